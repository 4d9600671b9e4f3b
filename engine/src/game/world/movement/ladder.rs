//! Climbing.

use glam::{BVec2, IVec2, Vec2};

use super::mover::Mover;
use super::{bounded, pixels_crossed};
use crate::base::area::Area;
use crate::game::world::Body;

/// Pixels a tick at which a climber is drawn to the middle of its ladder.
const CENTERING: i32 = 2;
/// A ladder no wider than this, or than twice the body, is climbed at its middle. A wider one is
/// a net, on which a body can also go sideways.
const NARROW: i32 = 16;

impl Mover<'_> {
    /// The column at its middle, from its head to its feet.
    fn spine(&self) -> Area {
        self.area.column((self.area.min.x + self.area.max.x) >> 1)
    }

    /// Whether a ladder is at its middle, or just under it when `descending`.
    fn is_at_ladder(&self, descending: bool) -> bool {
        let spine = self.spine();
        self.terrain.ladder_in(Area { max: spine.max + IVec2::Y * i32::from(descending), ..spine })
    }

    /// Whether the ladder goes on below its feet.
    fn is_over_ladder(&self) -> bool {
        let feet = self.spine().beside(IVec2::Y);
        self.terrain.ladder_in(feet) && !self.terrain.solid_in(feet)
    }

    /// Takes or keeps hold of a ladder, if it can and wants to.
    pub(super) fn holds_ladder(&self, body: &mut Body, speed: f32, is_standing: bool) -> bool {
        let has_way = speed < 0.0 || speed > 0.0 && (!is_standing || self.is_over_ladder());
        let wants = body.climbing || has_way && body.velocity.y >= 0.0;
        body.climbing = wants && self.is_at_ladder(speed > 0.0);
        body.climbing
    }

    /// How far it is from the middle of its ladder, unless that is a net.
    fn off_center(&self) -> Option<i32> {
        let spine = self.spine().union(self.spine().moved(IVec2::Y));
        let narrow = NARROW.max(2 * self.area.size().x);
        let [left, right] = [IVec2::NEG_X, IVec2::X].map(|way| {
            (1..=narrow).take_while(|&far| self.terrain.ladder_in(spine.moved(way * far))).count()
                as i32
        });
        (left + right < narrow).then_some((right + 1 - left) >> 1)
    }

    /// Moves a body on a ladder. Gives the motion that it wanted, and the axes that cut it short.
    pub(super) fn climb(&mut self, body: &mut Body, position: Vec2, speed: f32) -> (Vec2, BVec2) {
        let off_center = self.off_center();
        let across = if off_center.is_some() { 0.0 } else { body.velocity.x };
        let wanted = bounded(Vec2::new(across, speed));
        let mut pixels = pixels_crossed(position, wanted);
        pixels.x = off_center.map_or(pixels.x, |off| off.clamp(-CENTERING, CENTERING));
        self.look_around(self.area.grown(pixels.abs().max_element() + 2));
        (self.lands_on_one_way, self.step, self.slip) = (false, 0, 0);

        let mut stopped = self.travel(pixels.with_y(0), false);
        let is_lining_up = off_center.is_some() && pixels.x != 0 && !stopped.x;
        // A one-way platform is passed where the ladder goes through it, and is its foot otherwise.
        let lands = |mover: &Self| body.lands_on_one_way && !mover.is_over_ladder();
        for _ in 0..pixels.y.abs() {
            self.lands_on_one_way = lands(self);
            stopped.y = !self.is_at_ladder(speed > 0.0)
                || self.shift(IVec2::Y * pixels.y.signum()).is_none();
        }
        self.lands_on_one_way = lands(self);
        let at_foot = speed > 0.0 && !is_lining_up && self.is_standing();
        body.climbing = !at_foot && self.is_at_ladder(speed > 0.0);
        body.velocity = if body.climbing { wanted } else { Vec2::ZERO };
        self.lands_on_one_way = body.lands_on_one_way;
        body.contacts.ground = !body.climbing && self.is_standing();
        (wanted, BVec2::new(stopped.x || off_center.is_some(), stopped.y || !body.climbing))
    }
}
