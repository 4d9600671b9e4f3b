//! Going along a line of several points.

use std::sync::Arc;

use glam::Vec2;

/// A path of waypoints, along which an entity moves at a constant speed, with no collisions. With a
/// [`Platform`](super::Platform) it makes a lift.
///
/// ```
/// use mode13::{glam::vec2, world::Route};
///
/// let mut route = Route::back_and_forth([vec2(0.0, 0.0), vec2(8.0, 0.0), vec2(8.0, 8.0)], 2.0);
/// (0..6).for_each(|_| _ = route.tick());
/// assert_eq!(route.position(), vec2(8.0, 4.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    /// The speed, in pixels per tick.
    pub speed: f32,
    /// Whether it is running. While it is not, it neither moves nor counts down its pauses.
    pub running: bool,
    /// One round: the last leads back to the first.
    points: Arc<[Vec2]>,
    /// Where a round turns back, if it does.
    far_end: Option<usize>,
    pause: u32,
    waiting: u32,
    /// The point last passed, and how far it has come from there.
    leg: usize,
    along: f32,
}

impl Route {
    /// Makes a route that loops: from the last point it goes straight to the first. With no points
    /// it stays at the origin.
    pub fn round(points: impl IntoIterator<Item = Vec2>, speed: f32) -> Self {
        let points = points.into_iter().collect();
        Self {
            speed,
            running: true,
            points,
            far_end: None,
            pause: 0,
            waiting: 0,
            leg: 0,
            along: 0.,
        }
    }

    /// Makes a route that goes to the last point, and then back the way that it came.
    pub fn back_and_forth(points: impl IntoIterator<Item = Vec2>, speed: f32) -> Self {
        let out: Vec<_> = points.into_iter().collect();
        let back = out.iter().skip(1).rev().skip(1);
        let round = Self::round(out.iter().chain(back).copied(), speed);
        Self { far_end: out.len().checked_sub(1), ..round }
    }

    /// Makes it wait this many ticks at its first point, and at the one where it turns back.
    #[must_use]
    pub fn with_pause(self, pause: u32) -> Self {
        Self { pause, ..self }
    }

    /// Advances by one tick, and returns the new position.
    pub fn tick(&mut self) -> Vec2 {
        if self.running && self.waiting > 0 {
            self.waiting -= 1;
        } else if self.running {
            self.advance();
        }
        self.position()
    }

    /// Returns the current position.
    pub fn position(&self) -> Vec2 {
        let (from, to) = self.ends();
        from + (to - from).normalize_or_zero() * self.along
    }

    /// Returns the points as they were given, as for drawing a lift's track.
    pub fn points(&self) -> &[Vec2] {
        &self.points[..self.far_end.map_or(self.points.len(), |last| last + 1)]
    }

    /// Returns whether it is at its first point, where a lift waits for a passenger.
    pub fn is_at_start(&self) -> bool {
        self.leg == 0 && self.along == 0.0
    }

    fn advance(&mut self) {
        self.along += self.speed.max(0.0);
        // It stops at the first point, so no speed goes further than one round.
        loop {
            let (from, to) = self.ends();
            let length = from.distance(to);
            if self.along < length {
                return;
            }
            (self.leg, self.along) = (self.next(), self.along - length);
            if self.leg == 0 || Some(self.leg) == self.far_end {
                (self.along, self.waiting) = (0.0, self.pause);
                return;
            }
        }
    }

    fn next(&self) -> usize {
        if self.leg + 1 < self.points.len() { self.leg + 1 } else { 0 }
    }

    fn ends(&self) -> (Vec2, Vec2) {
        let point = |index: usize| self.points.get(index).copied().unwrap_or_default();
        (point(self.leg), point(self.next()))
    }
}

#[cfg(test)]
mod tests {
    use glam::vec2;

    use super::*;

    const CORNER: [Vec2; 3] = [vec2(0.0, 0.0), vec2(4.0, 0.0), vec2(4.0, 3.0)];

    fn places(mut route: Route, ticks: usize) -> Vec<[f32; 2]> {
        (0..ticks).map(|_| route.tick().round().into()).collect()
    }

    #[test]
    fn it_keeps_its_speed_round_corners_and_pauses_at_the_ends() {
        let route = Route::back_and_forth(CORNER, 3.0).with_pause(1);
        let (out, back) = ([[3., 0.], [4., 2.], [4., 3.], [4., 3.]], [[4., 0.], [1., 0.]]);
        assert_eq!(places(route, 9), [&out[..], &back, &[[0., 0.], [0., 0.], [3., 0.]]].concat());
    }

    #[test]
    fn a_round_goes_straight_home() {
        assert_eq!(places(Route::round(CORNER, 4.0), 4), [[4., 0.], [3., 2.], [0., 0.], [4., 0.]]);
    }

    #[test]
    fn a_stopped_route_and_one_with_nowhere_to_go_stay() {
        let stopped = Route { running: false, ..Route::round(CORNER, 1.0) };
        assert_eq!(places(stopped, 2), [[0.0; 2]; 2]);
        for count in 0..3 {
            let route = Route::back_and_forth(vec![Vec2::ZERO; count], f32::INFINITY);
            assert_eq!(places(route, 2), [[0.0; 2]; 2]);
        }
    }
}
