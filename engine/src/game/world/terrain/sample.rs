//! Reads the solid terrain in bulk, for shadows and for the inspector.

use glam::IVec2;

use super::Terrain;
use super::chunks::SIDE;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::game::world::area::area_of;
use crate::systems::draw::Canvas;

impl Terrain {
    /// Sets bit `x` of `rows[y]` if the middle of the cell `home + way * (x, y)` is in a solid tile
    /// or platform. A cell is two to the power of `shift` pixels a side. `columns` is at most 64.
    pub(crate) fn sample_solid(
        &self,
        home: IVec2,
        way: IVec2,
        columns: i32,
        shift: i32,
        rows: &mut [u64],
    ) {
        let (side, count) = (1 << shift, IVec2::new(columns, rows.len() as i32));
        let first = home.min(home + way * (count - 1));
        let area = Area::at(first << shift, count << shift);
        let last_row = rows.len() - 1;
        // The first cell whose middle is at or after this pixel.
        let cell = |pixel: IVec2| {
            ((pixel - area.min + (side - 1 - side / 2)) >> shift).clamp(IVec2::ZERO, count)
        };
        let mut add = |y: i32, bits: u64| {
            rows[if way.y > 0 { y as usize } else { last_row - y as usize }] |= bits
        };
        let span = |min: IVec2, max: IVec2| {
            u64::MAX
                .checked_shr((64 - (max.x - min.x)) as u32)
                .unwrap_or(0)
                .wrapping_shl(min.x as u32)
        };
        self.chunks.each(area, |chunk, corner| {
            let (min, max) = (cell(corner), cell(corner + SIDE));
            let inside = area.min + (min << shift) + side / 2 - corner;
            for y in min.y..max.y {
                match chunk.solid[(inside.y + ((y - min.y) << shift)) as usize] {
                    0 => {}
                    u16::MAX => add(y, span(min, max)),
                    row => (min.x..max.x).for_each(|x| {
                        add(y, u64::from(row >> (inside.x + ((x - min.x) << shift)) & 1) << x)
                    }),
                }
            }
        });
        for platform in self.platforms_in(area).filter(|platform| !platform.one_way) {
            let (min, max) = (cell(platform.now.min), cell(platform.now.max));
            (min.y..max.y).for_each(|y| add(y, span(min, max)));
        }
        if way.x < 0 {
            rows.iter_mut().for_each(|row| *row = row.reverse_bits() >> (64 - columns));
        }
    }

    /// Draws the collision in view while the [inspector's](crate::App::inspector) overlay is on.
    /// Solid is red, one-way is yellow, a ladder is green, and any other class is violet.
    pub fn draw_debug(&self, canvas: &mut Canvas) {
        if !canvas.is_inspected() {
            return;
        }
        let is_special = |number: u32| {
            let name = &self.names[number as usize];
            !self.has_role(name) && !self.layer_names.contains(name)
        };
        self.chunks.each(area_of(canvas.view()), |chunk, corner| {
            let others =
                chunk.classes.iter().filter(|it| is_special(it.0)).map(|it| (&it.1, 0xc060ff));
            for (mask, color) in
                [(&chunk.solid, 0xff4040), (&chunk.ledge, 0xffe040), (&chunk.ladder, 0x40ff60)]
                    .into_iter()
                    .chain(others)
            {
                let mut at = corner.as_vec2();
                for rows in mask.chunk_by(|a, b| a == b) {
                    let mut bits = u32::from(rows[0]);
                    while bits != 0 {
                        let (left, width) = (
                            bits.trailing_zeros(),
                            (bits >> bits.trailing_zeros()).trailing_ones(),
                        );
                        canvas.rect(
                            Rect::new(at.x + left as f32, at.y, width as f32, rows.len() as f32),
                            Color::hex(color).opacity(0.35),
                        );
                        bits &= u32::MAX << (left + width);
                    }
                    at.y += rows.len() as f32;
                }
            }
        });
    }
}
