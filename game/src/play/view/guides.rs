//! What shows where things will go: the tracks of lifts and of the crane, and streaks in currents.

use crate::play::bosses::dredger::Dredger;
use crate::play::prelude::*;
use crate::play::things::current::Current;
use crate::sprites::{dredger_grab, lift_track};

const LINK: f32 = 4.0;
/// From the Dredger's middle up to its wheels, and from its grab's tips up to its chain.
const WHEELS: f32 = 19.0;
const GRAB_HEIGHT: f32 = 24.0;
const STREAK: Color = Color::hex(0xb4f5e0);
const WIND_SHADOW: Color = Color::hex(0x2a9490);
/// Streaks run in lanes this far apart, and follow each other at this distance.
const LANE: f32 = 6.0;
const SPACING: f32 = 56.0;
const LENGTH: f32 = 12.0;

/// The chains that lifts and travelling rings run on.
pub fn draw_tracks(canvas: &mut Canvas, stage: &Stage) {
    for (route, deck) in &mut stage.world.entities.query::<(&Route, Option<&Platform>)>() {
        let offset = Vec2::Y * if deck.is_some() { 4.0 } else { -8.0 };
        for leg in route.points().windows(2) {
            draw_chain(canvas, leg[0] + offset, leg[1] + offset);
        }
        route.points().iter().for_each(|&point| canvas.sprite(lift_track::WHEEL, point + offset));
    }
}

/// The Dredger's rail, chain and grab, which are no entities of their own.
pub fn draw_crane(canvas: &mut Canvas, stage: &Stage) {
    for (dredger, cab) in &mut stage.world.entities.query::<(&Dredger, &Transform)>() {
        let trolley = cab.position.with_y(dredger.rail - WHEELS);
        draw_chain(canvas, trolley.with_x(dredger.span.0), trolley.with_x(dredger.span.1));
        draw_chain(canvas, trolley, dredger.grab - Vec2::Y * GRAB_HEIGHT);
        let sprite = if dredger.is_grab_open() { dredger_grab::OPEN } else { dredger_grab::SHUT };
        canvas.sprite(sprite, dredger.grab);
    }
}

fn draw_chain(canvas: &mut Canvas, from: Vec2, to: Vec2) {
    let view = canvas.view().grown(LINK);
    if Rect::at(from.min(to), (to - from).abs()).grown(1.0).overlaps(view) {
        let step = (to - from).normalize_or_zero() * LINK;
        let links = (0..(from.distance(to) / LINK) as u32).map(|link| from + step * link as f32);
        links.filter(|&at| view.contains(at)).for_each(|at| canvas.sprite(lift_track::LINK, at));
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
                    // Wind has to show against daylight, so its streaks are solid and have a shadow.
                    if current.air {
                        canvas.rect(streak.moved(across), WIND_SHADOW);
                    }
                    canvas.rect(streak, if current.air { Color::WHITE } else { color });
                }
                at += SPACING;
            }
        }
    }
}
