//! A box that goes one pixel at a time.

use glam::{BVec2, IVec2};

use crate::base::area::Area;
use crate::game::world::platform::Placed;
use crate::game::world::{Body, Terrain};

/// A body's box during a move. Copy it to try something.
#[derive(Clone, Copy)]
pub(super) struct Mover<'a> {
    pub terrain: &'a Terrain,
    pub area: Area,
    /// Whether any platform is near enough to be worth asking about.
    pub among_platforms: bool,
    /// Set while moving platforms act on it, when their new places must not be in its way.
    pub shoved: bool,
    pub lands_on_one_way: bool,
    pub step: i32,
    pub slip: i32,
    has_weight: bool,
}

impl<'a> Mover<'a> {
    pub fn new(terrain: &'a Terrain, area: Area, body: &Body) -> Self {
        Self {
            terrain,
            area,
            among_platforms: false,
            shoved: false,
            lands_on_one_way: body.lands_on_one_way && body.dropping == 0 && !body.climbing,
            step: body.step.into(),
            slip: body.slip.into(),
            has_weight: body.gravity != 0.0,
        }
    }

    /// Notes whether there are platforms in `reach`, which it will not leave.
    pub fn look_around(&mut self, reach: Area) {
        self.among_platforms =
            !self.terrain.platforms.is_empty() && self.terrain.platforms_in(reach).next().is_some();
    }

    /// The first platform near `area` that is in its way and passes `test`. One that it is
    /// already inside is not in its way, so that it can walk out.
    fn find_platform(&self, area: Area, test: impl Fn(Placed) -> bool) -> Option<Placed> {
        if !self.among_platforms {
            return None;
        }
        let counts = |it: Placed| !(it.blocks(self.area) || self.shoved && it.is_moving());
        self.terrain.platforms_in(area).find(|&platform| counts(platform) && test(platform))
    }

    fn is_solid(&self, area: Area) -> bool {
        self.terrain.solid_in(area) || self.find_platform(area, |it| it.blocks(area)).is_some()
    }

    fn holds(&self, platform: Placed, row: Area) -> bool {
        let top = platform.now.row(platform.now.min.y);
        platform.blocks(row) || self.lands_on_one_way && top.overlaps(row)
    }

    /// Whether something in `row` would stop it from above.
    pub fn stops_fall(&self, row: Area) -> bool {
        self.terrain.solid_in(row)
            || self.lands_on_one_way && self.terrain.ledge_in(row)
            || self.find_platform(row, |platform| self.holds(platform, row)).is_some()
    }

    pub fn is_standing(&self) -> bool {
        self.stops_fall(self.area.beside(IVec2::Y))
    }

    pub fn platform_below(&self) -> Option<usize> {
        let row = self.area.beside(IVec2::Y);
        self.find_platform(row, |platform| self.holds(platform, row)).map(|it| it.index)
    }

    /// Goes one pixel along an axis, if that is free.
    pub fn shift(&mut self, direction: IVec2) -> Option<()> {
        let entered = self.area.beside(direction);
        let blocked =
            if direction.y > 0 { self.stops_fall(entered) } else { self.is_solid(entered) };
        (!blocked).then(|| self.area = self.area.moved(direction))
    }

    /// Goes aside by the fewest pixels, up to `most`, after which `then` succeeds.
    fn sidestep(
        &mut self,
        aside: IVec2,
        most: i32,
        then: impl Fn(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let mut trial = *self;
        for _ in 0..most {
            trial.shift(aside)?;
            if then(&mut trial).is_some() {
                *self = trial;
                return Some(());
            }
        }
        None
    }

    /// Goes one pixel along an axis, up a slope or round a corner if need be.
    pub fn advance(&mut self, direction: IVec2) -> Option<()> {
        let on = |mover: &mut Self| mover.shift(direction);
        let step = if direction.x != 0 { self.step } else { 0 };
        let slip = if !self.has_weight || direction.y < 0 { self.slip } else { 0 };
        on(self)
            .or_else(|| self.sidestep(IVec2::NEG_Y, step, on))
            .or_else(|| self.sidestep(direction.perp(), slip, on))
            .or_else(|| self.sidestep(-direction.perp(), slip, on))
    }

    /// After a pixel's walk, keeps to the ground: up a one-way slope, or down any.
    fn keep_footing(&mut self, direction: IVec2) -> bool {
        let toe = self.area.moved(-direction).beside(direction);
        let ledge = |lift: &i32| self.terrain.ledge_in(toe.row(self.area.max.y - lift));
        if let Some(lift) = (1..=self.step).rev().filter(|_| self.lands_on_one_way).find(ledge) {
            let mut trial = *self;
            if (0..lift).all(|_| trial.shift(IVec2::NEG_Y).is_some()) {
                *self = trial;
            }
        }
        let stands = |mover: &mut Self| mover.is_standing().then_some(());
        stands(self).or_else(|| self.sidestep(IVec2::Y, self.step, stands)).is_some()
    }

    /// Goes along a straight line, sliding along what it meets, and tells along which axes it was
    /// stopped.
    pub fn travel(&mut self, pixels: IVec2, mut walking: bool) -> BVec2 {
        let (length, sign) = (pixels.abs(), pixels.signum());
        let (mut left, mut stopped) = (length, BVec2::FALSE);
        while left != IVec2::ZERO {
            // The axis with the greater share of its way left goes next.
            let behind = (2 * left.x - 1) * length.y >= (2 * left.y - 1) * length.x;
            if left.y == 0 || left.x > 0 && behind {
                left.x -= 1;
                let blocked = self.advance(sign.with_y(0)).is_none();
                // A jumper that clears a wall keeps its speed; a shot that grazes one has hit it.
                stopped.x = blocked || stopped.x && !self.has_weight;
                walking = walking && (blocked || self.keep_footing(sign.with_y(0)));
            } else {
                left.y -= 1;
                stopped.y = self.advance(sign.with_x(0)).is_none();
                // A floor or ceiling ends the rise or fall; a wall may yet be cleared.
                left.y *= i32::from(!stopped.y);
            }
        }
        stopped
    }
}
