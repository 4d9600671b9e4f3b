//! Moving a body through the terrain.
//!
//! A tick has three parts: platforms carry and push the body; it takes hold of a ladder or falls;
//! and it goes along its path one pixel at a time, so that no speed can skip a wall.

mod ladder;
mod mover;
mod ride;
#[cfg(test)]
mod tests;

use glam::{BVec2, IVec2, Vec2};

use self::mover::Mover;
use super::{Body, Contacts, Terrain};
use crate::game::world::area::near_pixel;

/// The furthest that a body goes in a tick, along each axis. It bounds the time that a move takes.
const MAX_SPEED: f32 = 4096.0;
/// A rebound slower than this is no rebound, so that bouncing things come to rest.
const MIN_REBOUND: f32 = 0.5;

impl Terrain {
    /// Moves `body` from `position` by one tick, and fills in its [`Contacts`].
    ///
    /// It costs a few look-ups for each pixel moved near something, and one in open air. A body
    /// that starts up to 16 pixels inside something is first put outside it.
    #[doc(alias("move_and_slide"))]
    pub fn move_body(&self, position: &mut Vec2, body: &mut Body) {
        let start = body.area(*position);
        let before = std::mem::take(&mut body.contacts);
        let mut mover = Mover::new(self, start, body);
        body.contacts.crushed = !mover.ride(before);

        let climb = std::mem::take(&mut body.climb);
        let (wanted, stopped) = if mover.holds_ladder(body, climb, before.ground) {
            mover.climb(body, *position, climb)
        } else {
            accelerate(body);
            let wanted = bounded(body.velocity + body.drift);
            (wanted, mover.fly(body, *position, wanted, before))
        };
        body.drift = Vec2::ZERO;
        body.dropping = body.dropping.saturating_sub(1);
        body.contacts.landed = body.contacts.ground && !before.ground;

        // The fraction of a pixel is kept, unless something was in the way.
        let target = *position + wanted;
        let fraction = Vec2::select(stopped, Vec2::ZERO, target - near_pixel(target).as_vec2());
        let whole = near_pixel(*position) + mover.area.min - start.min;
        *position = whole.as_vec2() + fraction;
        // The sum can round up to a half, which belongs to the next pixel.
        *position = Vec2::select(near_pixel(*position).cmpeq(whole), *position, whole.as_vec2());
    }

    /// Returns whether the ground ends just ahead of a standing body, which is where a patrol
    /// should turn round. A negative `direction` looks left, and a positive one right. A slope that
    /// the body can walk is not a drop.
    pub fn is_drop_ahead(&self, position: Vec2, body: &Body, direction: f32) -> bool {
        let area = body.area(position);
        let mut mover = Mover::new(self, area, body);
        mover.look_around(area.grown(area.size().x * i32::from(body.step) + 2));
        let ahead = if direction < 0.0 { -1 } else { 1 };
        let front = area.beside(IVec2::X * ahead).min.x;
        let floor = |x, y| mover.stops_fall(area.column(x).row(y));
        // On a slope a box stands on one corner: follow the ground from there to its front.
        let mut behind = (0..=area.size().x).map(|back| (back, front - back * ahead));
        let Some((back, x)) = behind.find(|&(_, x)| floor(x, area.max.y)) else { return false };
        let follow = |y, n| (y..=y + i32::from(body.step)).find(|&y| floor(x + n * ahead, y));
        let rises = mover.stops_fall(area.column(front).row(area.max.y - 1));
        !rises && (1..=back).try_fold(area.max.y, follow).is_none()
    }
}

fn accelerate(body: &mut Body) {
    let fall = body.velocity.y;
    body.velocity.y = (fall + body.gravity).min(body.max_fall.max(fall));
    body.velocity = bounded(body.velocity * (1.0 - body.drag));
}

/// Within the speed limit, in the same direction.
fn bounded(motion: Vec2) -> Vec2 {
    if motion.abs().cmple(Vec2::splat(MAX_SPEED)).all() {
        return motion;
    }
    let motion = Vec2::select(motion.is_nan_mask(), Vec2::ZERO, motion).clamp(Vec2::MIN, Vec2::MAX);
    motion / (motion.abs().max_element() / MAX_SPEED).max(1.0)
}

/// The whole pixels that moving by `wanted` crosses.
fn pixels_crossed(position: Vec2, wanted: Vec2) -> IVec2 {
    near_pixel(position + wanted) - near_pixel(position)
}

impl Mover<'_> {
    /// Moves a body that is not on a ladder, and tells along which axes it was stopped.
    fn fly(&mut self, body: &mut Body, position: Vec2, wanted: Vec2, before: Contacts) -> BVec2 {
        let mut pixels = pixels_crossed(position, wanted);
        if body.dropping > 0 && before.ground && wanted.y >= 0.0 {
            pixels.y = pixels.y.max(1);
        }
        let path = self.area.union(self.area.moved(pixels));
        // Each pixel of the way can shift it by a step or a slip.
        let shift = i32::from(body.step.max(body.slip));
        self.look_around(path.grown((pixels.abs().element_sum() + 1) * shift + 1));
        if !before.ground && !self.among_platforms && self.terrain.is_open(path.grown(1)) {
            self.area = self.area.moved(pixels);
            return BVec2::FALSE;
        }

        let walking = before.ground && wanted.y >= 0.0 && body.step > 0 && body.gravity > 0.0;
        let mut stopped = self.travel(pixels, walking);
        // Leaning on something counts on every tick, not only on those that cross a pixel.
        let leans = |direction| { *self }.advance(direction).is_none();
        let sign = |speed: f32| if speed < 0.0 { -1 } else { 1 };
        stopped.x |= wanted.x != 0.0 && leans(IVec2::X * sign(wanted.x));
        let sinks = wanted.y > 0.0 || wanted.y == 0.0 && body.lands_on_one_way;
        let stands = sinks && self.is_standing();
        let may_be_stopped = wanted.y < 0.0 || wanted.y > 0.0 && stands;
        stopped.y |=
            may_be_stopped && (stands && body.gravity != 0.0 || leans(IVec2::Y * sign(wanted.y)));

        let contacts = &mut body.contacts;
        contacts.left = stopped.x && wanted.x < 0.0;
        contacts.right = stopped.x && wanted.x > 0.0;
        contacts.ceiling = stopped.y && wanted.y < 0.0;
        contacts.ground = stands;
        contacts.platform = if contacts.ground { self.platform_below() } else { None };
        for axis in 0..2 {
            let speed = body.velocity[axis];
            // Held against a wall by a current, it can still gather speed to swim away.
            if stopped.test(axis) && speed * wanted[axis] > 0.0 {
                let rebound = -speed * body.bounce;
                let rests =
                    axis == 1 && body.gravity != 0.0 && rebound.abs() < MIN_REBOUND + body.gravity;
                contacts.impact[axis] = speed;
                body.velocity[axis] = if rests || body.bounce == 0.0 { 0.0 } else { rebound };
            }
        }
        stopped
    }
}
