//! What platforms do to a body, and getting it out of walls.

use glam::IVec2;

use super::mover::Mover;
use crate::base::area::Area;
use crate::game::world::Contacts;
use crate::game::world::platform::Placed;

/// How deep a body can start inside something and be put outside: a tile.
const RESCUE: i32 = 16;

impl Mover<'_> {
    /// Lets platforms carry and push it. False if it is crushed.
    pub(super) fn ride(&mut self, before: Contacts) -> bool {
        if self.terrain.solid_in(self.area) && !self.escape(true) {
            return false;
        }
        self.look_around(self.area.grown(1));
        if !self.among_platforms {
            return true;
        }
        let (start, slip) = (self.area, std::mem::take(&mut self.slip));
        self.shoved = true;
        if before.ground {
            self.be_carried();
        }
        let mut gave_way = true;
        for platform in self.terrain.platforms_in(start.union(self.area)) {
            if platform.is_moving() && (platform.one_way || !platform.before.overlaps(start)) {
                gave_way &= self.be_pushed(platform, start);
            }
        }
        (self.shoved, self.slip) = (false, slip);

        let inside = || self.terrain.platforms_in(self.area).filter(|it| it.blocks(self.area));
        // A platform that appears on a body, as a door that shuts does, puts it aside.
        let may_escape = !before.crushed && !inside().any(|it| !it.before.overlaps(start));
        gave_way && (inside().next().is_none() || may_escape && self.escape(false))
    }

    fn be_carried(&mut self) {
        let feet = self.area.beside(IVec2::Y);
        let under = self.terrain.platforms_in(feet).filter(|platform| {
            platform.before.row(platform.before.min.y).overlaps(feet)
                && (self.lands_on_one_way || !platform.one_way)
        });
        // With a foot on firm ground it stays, unless it is lifted off.
        if let Some(motion) = under.map(Placed::motion).min_by_key(|motion| motion.y)
            && (motion.y < 0 || !self.is_standing())
        {
            self.shove(motion);
        }
    }

    /// False if it had no room to give way.
    fn be_pushed(&mut self, platform: Placed, start: Area) -> bool {
        // As the body sees it, having perhaps been moved itself.
        let (from, to) = (platform.before.moved(self.area.min - start.min), platform.now);
        if platform.one_way {
            let feet = self.area.max.y;
            let is_under = to.row(feet).overlaps(self.area.row(feet));
            if self.lands_on_one_way && is_under && (to.min.y..=from.min.y).contains(&feet) {
                self.shove(IVec2::Y * (to.min.y - feet));
            }
            return true;
        }
        // The platform is taken to go across first, then up or down.
        let across = Area { min: from.min.with_x(to.min.x), max: from.max.with_x(to.max.x) };
        [(0, from, across), (1, across, to)].into_iter().all(|(axis, from, to)| {
            if !from.union(to).overlaps(self.area) {
                return true;
            }
            let is_ahead = self.area.min[axis] >= from.max[axis];
            let push = if is_ahead { to.max - self.area.min } else { to.min - self.area.max };
            !self.shove(IVec2::AXES[axis] * push[axis])
        })
    }

    /// True if something stopped it.
    fn shove(&mut self, pixels: IVec2) -> bool {
        let limit = IVec2::splat(super::MAX_SPEED as i32);
        self.travel(pixels.clamp(-limit, limit), false).any()
    }

    /// Goes to the nearest free place straight up, aside or down. It passes through tiles only
    /// when it is `buried` in them.
    fn escape(&mut self, buried: bool) -> bool {
        let ways = [IVec2::NEG_Y, IVec2::NEG_X, IVec2::X, IVec2::Y];
        let places = (1..=RESCUE).flat_map(|far| ways.map(|way| self.area.moved(way * far)));
        let free = { places }.find(|&place| {
            !self.terrain.solid_in(if buried { place } else { place.union(self.area) })
                && !self.terrain.platforms_in(place).any(|platform| platform.blocks(place))
        });
        free.map(|place| self.area = place).is_some()
    }
}
