//! How far each tile is from a goal, round the walls but as if the robot could fly.

use std::collections::VecDeque;

use mode13::prelude::*;
use mode13::world::Terrain;

pub const TILE: f32 = 16.0;

pub struct Field {
    size: IVec2,
    distances: Vec<f32>,
}

pub fn tile_of(at: Vec2) -> IVec2 {
    (at / TILE).floor().as_ivec2()
}

pub fn middle(tile: IVec2) -> Vec2 {
    (tile.as_vec2() + 0.5) * TILE
}

fn around(tile: IVec2) -> impl Iterator<Item = IVec2> {
    (0..9).map(move |n| tile + ivec2(n % 3 - 1, n / 3 - 1))
}

impl Field {
    pub fn new(terrain: &Terrain, goal: IVec2) -> Self {
        // Doors and blocks give way, so they do not count.
        let mut terrain = terrain.clone();
        terrain.set_platforms([]);
        let size = tile_of(terrain.bounds().max());
        let count = size.element_product();
        // The top of a tile, so that a slope is open.
        let top =
            |n| Rect::around(middle(ivec2(n % size.x, n / size.x)) - Vec2::Y * 7.0, Vec2::ONE);
        let open: Vec<_> = (0..count).map(|n| !terrain.is_blocked(top(n))).collect();
        let mut field = Self { size, distances: vec![f32::INFINITY; count as usize] };
        let mut queue = VecDeque::from([(goal, 0.0)]);
        while let Some((tile, distance)) = queue.pop_front() {
            let Some(index) = field.index(tile).filter(|&it| distance < field.distances[it]) else {
                continue;
            };
            field.distances[index] = distance;
            let is_open = |tile| field.index(tile).is_some_and(|index| open[index]);
            for next in around(tile).filter(|&next| is_open(next) && is_open(next.with_y(tile.y))) {
                queue.push_back((next, distance + middle(next).distance(middle(tile))));
            }
        }
        field
    }

    /// In pixels.
    pub fn distance(&self, from: Vec2) -> f32 {
        let by = |tile| Some(self.distances[self.index(tile)?] + middle(tile).distance(from));
        around(tile_of(from)).filter_map(by).fold(f32::INFINITY, f32::min)
    }

    fn index(&self, tile: IVec2) -> Option<usize> {
        let is_inside = tile.cmpge(IVec2::ZERO).all() && tile.cmplt(self.size).all();
        is_inside.then(|| (tile.y * self.size.x + tile.x) as usize)
    }
}
