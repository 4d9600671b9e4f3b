//! Lines that show where things will take the robot: the tracks of lifts, and streaks in currents.

use crate::play::prelude::*;
use crate::play::things::current::Current;

const TRACK: Color = Color::rgba(130, 147, 171, 90);
const STREAK: Color = Color::hex(0xb4f5e0);
/// Streaks run in lanes this far apart, and follow each other at this distance.
const LANE: f32 = 6.0;
const SPACING: f32 = 56.0;
const LENGTH: f32 = 12.0;

pub fn draw_tracks(canvas: &mut Canvas, stage: &Stage) {
    for route in &mut stage.world.entities.query::<&Route>() {
        let on_deck = |point: Vec2| point + Vec2::Y * 4.0;
        for leg in route.points().windows(2) {
            canvas.line(on_deck(leg[0]), on_deck(leg[1]), TRACK);
        }
        for &point in route.points() {
            canvas.rect_outline(Rect::around(on_deck(point) + 0.5, Vec2::splat(5.0)), TRACK);
        }
    }
}

pub fn draw_currents(canvas: &mut Canvas, stage: &Stage) {
    for current in &mut stage.world.entities.query::<&Current>() {
        let Some(seen) = current.area.intersection(canvas.view()) else { continue };
        let (along, across) =
            if current.is_upright() { (Vec2::Y, Vec2::X) } else { (Vec2::X, Vec2::Y) };
        let size = along * LENGTH * current.strength.abs() + across;
        // The same lanes in every frame, each with its own start, pace and brightness.
        let mut random = Random::new(0);
        for lane in 0..(current.area.size().dot(across) / LANE) as u32 {
            let (start, pace) = (random.range(0.0..SPACING), random.range(1.0..1.8));
            let color = STREAK.opacity(random.range(0.25..0.6));
            let side = current.area.min().dot(across) + (lane as f32 + 0.5) * LANE;
            let edge = seen.min().dot(along) - LENGTH;
            let mut at =
                edge + (start + current.flowed.dot(along) * pace - edge).rem_euclid(SPACING);
            while at < seen.max().dot(along) {
                if let Some(streak) = Rect::at(along * at + across * side, size).intersection(seen)
                {
                    canvas.rect(streak, color);
                }
                at += SPACING;
            }
        }
    }
}
