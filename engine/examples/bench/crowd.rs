//! Things that bounce off the edges of the canvas.

use mode13::prelude::*;

const CANVAS: Vec2 = vec2(320.0, 200.0);

pub struct Crowd {
    pub places: Vec<Vec2>,
    pub speeds: Vec<Vec2>,
    /// The furthest that a top left can go.
    pub limit: Vec2,
}

impl Crowd {
    /// They start where a few multiplications put them, which is easy to repeat in another engine.
    pub fn new(count: u32, size: f32) -> Self {
        let limit = CANVAS - size;
        let fraction = |number: u32, prime: u32| {
            ((number % 1021 * prime + number / 1021 * 389) % 1021) as f32 / 1024.0
        };
        let pair = |number, x, y| vec2(fraction(number, x), fraction(number + number / 1021, y));
        Self {
            places: (0..count).map(|number| pair(number, 631, 277) * limit).collect(),
            speeds: (0..count).map(|number| pair(number, 157, 839) * 3.0 - 1.5).collect(),
            limit,
        }
    }

    pub fn bounce(&mut self) {
        for (place, speed) in self.places.iter_mut().zip(&mut self.speeds) {
            *place += *speed;
            *speed = rebound(*place, *speed, self.limit);
        }
    }
}

/// The speed of something that bounces between zero and `limit`.
pub fn rebound(place: Vec2, speed: Vec2, limit: Vec2) -> Vec2 {
    Vec2::select(place.cmplt(Vec2::ZERO) | place.cmpgt(limit), -speed, speed)
}
