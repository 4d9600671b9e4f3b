//! Filled triangles and polygons. Like the other shapes, they are rows of whole pixels.

use glam::{IVec2, Vec2};

use super::Canvas;
use super::canvas::MAX_COORDINATE;
use crate::base::area::Area;
use crate::base::color::Color;

impl Canvas<'_> {
    /// Fills a triangle. See [`polygon`](Self::polygon).
    pub fn triangle(&mut self, a: Vec2, b: Vec2, c: Vec2, color: Color) {
        self.polygon(&[a, b, c], color);
    }

    /// Fills a polygon, which may be concave or cross itself. A pixel is filled if its centre is
    /// inside by the even-odd rule, so polygons that share an edge neither overlap nor leave a gap.
    ///
    /// It costs a quad for each run of pixels in each row, and does not end the batch.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas) {
    /// let arrow = [vec2(10.0, 0.0), vec2(20.0, 20.0), vec2(10.0, 14.0), vec2(0.0, 20.0)];
    /// canvas.polygon(&arrow, Color::WHITE);
    /// # }
    /// ```
    pub fn polygon(&mut self, corners: &[Vec2], color: Color) {
        if !corners.iter().all(|corner| corner.is_finite()) {
            return;
        }
        let (camera, clip) = (self.camera.as_vec2(), self.batch.clip());
        let placed = corners.iter().map(|it| it.clamp(-MAX_COORDINATE, MAX_COORDINATE) - camera);
        let (top, bottom) = placed
            .clone()
            .fold((f32::MAX, f32::MIN), |(top, bottom), it| (top.min(it.y), bottom.max(it.y)));
        let mut crossings = std::mem::take(&mut self.list.crossings);
        for y in clip.min.y.max(top as i32)..clip.max.y.min((bottom as i32).saturating_add(1)) {
            let middle = y as f32 + 0.5;
            let edges = placed.clone().zip(placed.clone().cycle().skip(1));
            crossings.clear();
            crossings.extend(edges.filter(|(a, b)| (a.y <= middle) != (b.y <= middle)).map(
                |(a, b)| {
                    // Both polygons on an edge must get the same answer, whichever way they go round.
                    let (a, b) = if a.y < b.y { (a, b) } else { (b, a) };
                    let x = a.x + (middle - a.y) * (b.x - a.x) / (b.y - a.y);
                    (x.max(0.0) + 0.5) as i32
                },
            ));
            crossings.sort_unstable();
            for &[left, right] in crossings.as_chunks().0 {
                self.fill(Area { min: IVec2::new(left, y), max: IVec2::new(right, y + 1) }, color);
            }
        }
        self.list.crossings = crossings;
    }
}
