//! A camera that follows.
//!
//! An ideal camera glides in fractions of a pixel. Rounding it and its target apart would make the
//! target shake, so the real camera is the target's pixel plus a whole offset, which changes only
//! when the ideal one is a full pixel away from it.

use glam::{IVec2, Vec2};

use crate::base::geometry::Rect;
use crate::base::math::{Ease, Tween};
use crate::game::world::area::near_pixel;

/// The share of its way that the look-ahead goes in a tick: most of it in half a second.
const LOOK_RATE: f32 = 0.06;

/// A camera that follows a target. At a steady speed, the target stays on the same pixel of the
/// screen.
///
/// It never learns the view's size until it is asked where to draw, so a change of window cannot
/// change the course of a game.
///
/// ```
/// use mode13::{Rect, glam::vec2, world::FollowCamera};
///
/// let mut camera = FollowCamera::new()
///     .with_dead_zone(vec2(24.0, 48.0))
///     .with_look_ahead(vec2(32.0, 0.0))
///     .with_bounds(Rect::new(0.0, 0.0, 2000.0, 400.0));
/// camera.follow(vec2(500.0, 390.0));
/// assert_eq!(camera.view(vec2(320.0, 200.0)), Rect::new(340.0, 200.0, 320.0, 200.0));
/// ```
#[doc(alias("Camera"))]
#[derive(Clone, Debug, PartialEq)]
pub struct FollowCamera {
    /// The size of the box in which the target moves without moving the camera.
    pub dead_zone: Vec2,
    /// How far it looks past the target, the way that the target last pushed the dead zone.
    pub look_ahead: Vec2,
    /// The smoothing: about how many ticks the camera trails behind. With 0 it is rigid.
    pub lag: f32,
    bounds: Option<Rect>,
    /// The bounds that it is gliding from, and how far it has come.
    glide: (Option<Rect>, Tween<f32>),
    started: bool,
    focus: Vec2,
    heading: Vec2,
    look: Vec2,
    ideal: Vec2,
    offset: IVec2,
    center: IVec2,
}

impl Default for FollowCamera {
    fn default() -> Self {
        Self::new()
    }
}

impl FollowCamera {
    /// Makes a rigid camera with no bounds. Its corner is at the origin until it has a target.
    pub const fn new() -> Self {
        Self {
            dead_zone: Vec2::ZERO,
            look_ahead: Vec2::ZERO,
            lag: 0.0,
            bounds: None,
            glide: (None, Tween::new(0.0, 1.0, 0)),
            started: false,
            focus: Vec2::ZERO,
            heading: Vec2::ZERO,
            look: Vec2::ZERO,
            ideal: Vec2::ZERO,
            offset: IVec2::ZERO,
            center: IVec2::ZERO,
        }
    }

    /// Returns it with this [`dead_zone`](Self::dead_zone).
    #[must_use]
    pub const fn with_dead_zone(self, dead_zone: Vec2) -> Self {
        Self { dead_zone, ..self }
    }

    /// Returns it with this [`look_ahead`](Self::look_ahead).
    #[must_use]
    pub const fn with_look_ahead(self, look_ahead: Vec2) -> Self {
        Self { look_ahead, ..self }
    }

    /// Returns it with this [`lag`](Self::lag).
    #[must_use]
    pub const fn with_lag(self, lag: f32) -> Self {
        Self { lag, ..self }
    }

    /// Confines the view to `bounds`. Bounds that are smaller than the view are shown in its
    /// middle.
    #[must_use]
    pub const fn with_bounds(self, bounds: Rect) -> Self {
        Self { bounds: Some(bounds), ..self }
    }

    /// Changes the bounds, gliding there over `ticks`, as on entering a boss's room. Giving the
    /// same bounds again does nothing.
    pub fn set_bounds(&mut self, bounds: Rect, ticks: u32) {
        if self.bounds != Some(bounds) {
            self.glide =
                (self.bounds.replace(bounds), Tween::new(0.0, 1.0, ticks).ease(Ease::SineInOut));
        }
    }

    /// Centres the camera on `target` at once.
    pub fn jump_to(&mut self, target: Vec2) {
        (self.started, self.focus, self.ideal) = (true, target, target);
        (self.heading, self.look) = (Vec2::ZERO, Vec2::ZERO);
        (self.offset, self.center) = (IVec2::ZERO, near_pixel(target));
    }

    /// Follows `target` for one tick. Call it after the target has moved.
    pub fn follow(&mut self, target: Vec2) {
        if !self.started || !self.ideal.is_finite() {
            self.jump_to(target);
        }
        self.glide.1.tick();
        let slack = self.dead_zone * 0.5;
        let focus = self.focus.max(target - slack).min(target + slack);
        self.heading =
            Vec2::select(focus.cmpeq(self.focus), self.heading, (focus - self.focus).signum());
        self.focus = focus;
        self.look += (self.heading * self.look_ahead - self.look) * LOOK_RATE;
        let (goal, lag) = (focus + self.look, self.lag.max(0.0));
        let ideal = goal + (self.ideal - goal) * (lag / (lag + 1.0));

        let wanted = ideal - target;
        let is_stale = (wanted - self.offset.as_vec2()).abs().cmpge(Vec2::ONE);
        let center = near_pixel(target) + IVec2::select(is_stale, near_pixel(wanted), self.offset);
        // It never steps against the ideal camera, or the scenery would shake instead.
        let center = IVec2::select(ideal.cmpge(self.ideal), center.max(self.center), center);
        self.center = IVec2::select(ideal.cmple(self.ideal), center.min(self.center), center);
        (self.ideal, self.offset) = (ideal, self.center - near_pixel(target));
    }

    /// Follows the middle of the box round several targets for one tick, as for two players on one
    /// screen. With none, it stays where it is.
    pub fn follow_all(&mut self, targets: impl IntoIterator<Item = Vec2>) {
        if let Some((min, max)) = super::jostle::extent(targets) {
            self.follow(min.midpoint(max));
        }
    }

    /// Returns the part of the world that a view of `size` shows. Its corner is on a whole pixel.
    pub fn view(&self, size: Vec2) -> Rect {
        let whole = near_pixel(size);
        let corner = |bounds: Option<Rect>| {
            let free = if self.started { self.center - (whole >> 1_i32) } else { IVec2::ZERO };
            let Some(bounds) = bounds else { return free.as_vec2() };
            let (first, last) = (near_pixel(bounds.min()), near_pixel(bounds.max()) - whole);
            IVec2::select(first.cmple(last), free.max(first).min(last), (first + last) >> 1)
                .as_vec2()
        };
        let (from, to) = (corner(self.glide.0), corner(self.bounds));
        Rect::at(near_pixel(from + (to - from) * self.glide.1.value()).as_vec2(), size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::geometry::pixel;
    use crate::base::math::Random;

    const VIEW: Vec2 = Vec2::new(320.0, 200.0);

    #[test]
    fn at_a_steady_speed_the_target_keeps_its_pixel_and_the_scenery_goes_one_way() {
        let mut random = Random::new(5);
        for case in 0..400 {
            let mut some =
                |most: f32| if random.chance(0.3) { 0.0 } else { random.range(0.0..most) };
            let mut camera = FollowCamera::new()
                .with_dead_zone(Vec2::splat(some(40.0)))
                .with_look_ahead(Vec2::splat(some(50.0)))
                .with_lag(some(12.0));
            let speed = random.range(0.2..4.0) * random.sign();
            let start = random.range(-3000.0..3000.0);
            let (mut on_screen, mut corners) = (Vec::new(), Vec::new());
            for tick in 0..700 {
                // A body on a lift or a slope moves in whole pixels.
                let x = start + speed * tick as f32;
                let target = Vec2::new(x, x.round());
                camera.follow(target);
                corners.push(camera.view(VIEW).min());
                on_screen.push(pixel(target) - pixel(camera.view(VIEW).min()));
            }
            assert!(on_screen[500..].iter().all(|at| *at == on_screen[500]), "case {case}");
            let forwards = |pair: &[Vec2]| ((pair[1] - pair[0]) * speed).min_element() >= 0.0;
            assert!(corners.windows(2).all(forwards), "case {case}");
        }
    }

    #[test]
    fn it_rests_in_the_dead_zone_and_looks_ahead_beyond_it() {
        let mut camera =
            FollowCamera::new().with_dead_zone(Vec2::splat(20.0)).with_look_ahead(Vec2::X * 30.0);
        for x in [0.0, 9.7, -9.7, 3.0] {
            camera.follow(Vec2::X * x);
            assert_eq!(camera.view(VIEW).center(), Vec2::ZERO);
        }
        (0..200).for_each(|_| camera.follow(Vec2::X * 100.0));
        assert!(camera.view(VIEW).center().distance(Vec2::X * 120.0) <= 1.0);
    }

    #[test]
    fn bounds_hold_for_any_view_and_change_smoothly() {
        let mut camera = FollowCamera::new().with_bounds(Rect::new(0.0, 0.0, 1000.0, 100.0));
        camera.follow(Vec2::new(990.0, 0.0));
        assert_eq!(camera.view(VIEW).min(), Vec2::new(680.0, -50.0));
        assert_eq!(camera.view(Vec2::new(385.0, 200.0)).right(), 1000.0);
        let mut last = 680.0;
        for _ in 0..40 {
            camera.set_bounds(Rect::new(900.0, 0.0, 320.0, 200.0), 40);
            camera.follow(Vec2::new(990.0, 0.0));
            let x = camera.view(VIEW).x;
            assert!((0.0..10.0).contains(&(x - std::mem::replace(&mut last, x))));
        }
        assert_eq!(last, 900.0);
    }
}
