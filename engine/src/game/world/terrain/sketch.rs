//! Terrain written as text, for tests and first tries.

use glam::{IVec2, Vec2};
use mode13_formats::{Object, Shape};

use super::stencil::Stencil;
use super::{Terrain, TerrainRules};
use crate::base::area::Area;

impl Terrain {
    /// Makes a terrain from text, with one character for each square tile of `tile` pixels.
    ///
    /// `#` is solid, `/` and `\` are slopes, `-` is a one-way platform, `H` is a ladder, and `.`
    /// and space are empty. Any other character is a class of that name.
    pub fn sketch(tile: u8, rows: &[&str]) -> Self {
        let columns = rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
        let (tile, side) = (i32::from(tile), f32::from(tile));
        let bounds = Area::at(IVec2::ZERO, IVec2::new(columns as i32, rows.len() as i32) * tile);
        let mut terrain = Self::blank(bounds, TerrainRules::new());
        for (y, row) in rows.iter().enumerate() {
            for (x, letter) in row.chars().enumerate() {
                let cell = Area::at(IVec2::new(x as i32, y as i32) * tile, IVec2::splat(tile));
                let slope = |peak: f32| {
                    let shape = Shape::Polygon(vec![[0.0, side], [peak, 0.0], [side, side]]);
                    let place = |point: Vec2| point + cell.min.as_vec2();
                    Stencil::of(&Object { shape, ..Object::default() }, cell, place)
                };
                match letter {
                    '.' | ' ' => {}
                    '/' => terrain.paint(slope(side), &["solid"]),
                    '\\' => terrain.paint(slope(0.0), &["solid"]),
                    '#' => terrain.fill(cell.rect(), "solid"),
                    '-' => terrain.fill(cell.rect(), "one_way"),
                    'H' => terrain.fill(cell.rect(), "ladder"),
                    _ => terrain.fill(cell.rect(), &letter.to_string()),
                }
            }
        }
        terrain
    }
}
