//! Water: still, tidal, or raised or drained by a circuit, or a flood that chases the robot;
//! and cold, or scalding.

use super::valve::Circuit;
use crate::play::prelude::*;

/// Pools further than this from the robot do not steam.
const STEAM_RANGE: f32 = 220.0;
/// A flood that is further than this under the robot's feet hurries, by so many times.
const LEAD: (f32, f32) = (72.0, 3.0);
/// How far under the robot's feet a flood falls back to, after a pit or a wreck.
const RESPITE: f32 = 88.0;
/// How fast a flood ebbs once the robot has stepped out of its way.
const EBB: f32 = 2.0;

/// The map object's rectangle is the water as it starts.
#[derive(Clone, Copy, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pool {
    /// How far the surface goes up, in pixels; or down, if negative.
    rise: f32,
    /// The ticks of a whole tide. With none, it rises once, at `speed`.
    period: Option<u32>,
    speed: f32,
    /// It stays as it starts until this is on.
    circuit: Option<Circuit>,
    /// It hurts.
    pub scalds: bool,
    /// It rises only while the robot is over it, and away from a beacon.
    chases: bool,
    #[serde(skip)]
    basin: Rect,
    #[serde(skip)]
    risen: f32,
    #[serde(skip)]
    age: u32,
}

impl Default for Pool {
    fn default() -> Self {
        let (basin, scalds) = (Rect::default(), false);
        Self {
            rise: 0.0,
            period: None,
            speed: 0.6,
            circuit: None,
            scalds,
            chases: false,
            basin,
            risen: 0.0,
            age: 0,
        }
    }
}

impl Pool {
    pub fn surface(&self) -> f32 {
        self.basin.y - self.risen
    }

    pub fn area(&self) -> Rect {
        Rect { y: self.surface(), h: self.basin.h + self.risen, ..self.basin }
    }

    /// All that it covers now, or will at high tide.
    pub fn high_water(&self) -> Rect {
        let tide = if self.period.is_some() { self.rise.max(0.0) } else { self.risen };
        Self { risen: tide, ..*self }.area()
    }

    /// Whether `point` is in the column that a flood rises through, or just over it.
    fn threatens(&self, point: Vec2) -> bool {
        self.chases && Self { risen: self.rise + RESPITE, ..*self }.area().contains(point)
    }
}

/// Water whose valve was turned before the last beacon has already arrived.
pub fn spawn(object: MapObject, circuits: u32) -> Result<(Pool,)> {
    let pool = Pool { basin: object.bounds(), ..object.read()? };
    let pool = Pool { scalds: pool.scalds || pool.chases, ..pool };
    let has_arrived =
        pool.period.is_none() && !pool.chases && pool.circuit.is_some_and(|it| it.is_on(circuits));
    Ok((Pool { risen: if has_arrived { pool.rise } else { 0.0 }, ..pool },))
}

/// Where pools overlap, as a shaft does a flooded tunnel, the highest counts.
pub fn pool_at(pools: &[Pool], point: Vec2) -> Option<Pool> {
    let here = pools.iter().filter(|pool| pool.area().contains(point));
    here.min_by(|a, b| a.surface().total_cmp(&b.surface())).copied()
}

/// Gives a robot that has been put somewhere its head start on any flood.
pub fn hold_back(stage: &mut Stage) {
    let feet = stage.player.feet();
    for pool in stage.world.entities.query_mut::<&mut Pool>() {
        if pool.threatens(feet) && pool.circuit.is_none_or(|it| it.is_on(stage.circuits)) {
            pool.risen = (pool.basin.y - feet.y - RESPITE).min(pool.rise).max(-pool.basin.h);
        }
    }
}

pub fn flow(stage: &mut Stage) {
    let Stage { world, player, random, pools, .. } = stage;
    pools.clear();
    for pool in world.entities.query_mut::<&mut Pool>() {
        if pool.circuit.is_none_or(|circuit| circuit.is_on(stage.circuits)) {
            pool.age += 1;
            pool.risen = match pool.period {
                // From low water, and with its crests cut off, so that it stands a while at each.
                Some(period) => {
                    let tide = wave(pool.age + period / 4 * 3, period);
                    pool.rise * (0.5 + 0.62 * tide).clamp(0.0, 1.0)
                }
                // Otherwise it could drown the only way back in.
                None if pool.chases && !pool.threatens(player.feet()) => {
                    let clear = (pool.basin.y - player.feet().y - RESPITE).max(0.0);
                    approach(pool.risen, pool.risen.min(clear), EBB)
                }
                None if pool.chases => {
                    let is_behind = pool.surface() - player.feet().y > LEAD.0;
                    let pace = if is_behind { LEAD.1 } else { stage.hardship.chase };
                    approach(
                        pool.risen,
                        pool.rise,
                        pool.speed * pace * f32::from(!stage.is_at_beacon),
                    )
                }
                None => approach(pool.risen, pool.rise, pool.speed),
            };
        }
        pools.push(*pool);
        if pool.scalds && pool.area().h > 0.0 {
            let x = player.feet().x + random.range(-STEAM_RANGE..STEAM_RANGE);
            let at = vec2(x, pool.surface());
            if pool.area().contains(at) && !world.terrain.is_blocked(Rect::at(at, Vec2::ONE)) {
                world.particles.burst("steam", at);
            }
        }
    }
}
