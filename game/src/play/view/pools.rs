//! Water, in two coats: a deep colour behind the sprites, so that they stand out, and the engine's
//! ripples over them.

use crate::play::prelude::*;
use crate::play::things::water::Pool;

const DEEP: Color = Color::rgba(14, 70, 104, 120);
const COLD: Water = Water::new()
    .tint(Color::hex(0xd0f0ff))
    .haze(Color::rgba(42, 148, 170, 26))
    .surface(Color::rgba(180, 245, 224, 220))
    .waves(1)
    .ripple(1);
const SCALDING: Water = Water::new()
    .tint(Color::hex(0xffb070))
    .haze(Color::rgba(224, 74, 40, 150))
    .surface(Color::hex(0xfff3a8))
    .waves(2)
    .ripple(2);

/// The stage's pools, the lowest first: a higher one hides the surface of any that it overlaps.
#[derive(Default)]
pub struct Pools(Vec<Pool>);

impl Pools {
    pub fn update(&mut self, stage: &Stage) {
        self.0.clear();
        self.0.extend(&mut stage.world.entities.query::<&Pool>());
        self.0.sort_unstable_by(|a, b| b.surface().total_cmp(&a.surface()));
    }

    pub fn draw_behind(&self, canvas: &mut Canvas) {
        for (index, pool) in self.0.iter().enumerate().filter(|(_, pool)| !pool.scalds) {
            // From under the waves.
            let area = Rect { y: pool.surface() + 1.0, ..pool.area() };
            fill_around(canvas, area, &self.0[index + 1..]);
        }
    }

    pub fn draw_in_front(&self, canvas: &mut Canvas) {
        for pool in &self.0 {
            canvas.water(pool.area(), if pool.scalds { SCALDING } else { COLD });
        }
    }
}

/// Colours what `others` leave of `area`, so that no place gets two coats.
fn fill_around(canvas: &mut Canvas, area: Rect, others: &[Pool]) {
    let Some(area) = area.intersection(canvas.view()) else { return };
    let Some((other, rest)) = others.split_first() else { return canvas.rect(area, DEEP) };
    let Some(cut) = other.area().intersection(area) else { return fill_around(canvas, area, rest) };
    for part in [
        Rect { h: cut.y - area.y, ..area },
        Rect { y: cut.bottom(), h: area.bottom() - cut.bottom(), ..area },
        Rect { x: area.x, w: cut.x - area.x, ..cut },
        Rect { x: cut.right(), w: area.right() - cut.right(), ..cut },
    ] {
        fill_around(canvas, part, rest);
    }
}
