//! Sparks, smoke and bubbles: effects described in a RON file, each with a pool of fixed size.

mod effect;
mod pool;

use std::borrow::Cow;

use glam::Vec2;

use self::effect::EffectFile;
use self::pool::Pool;
use crate::base::error::{Error, Result};
use crate::base::geometry::Rect;
use crate::base::math::{Random, TICKS_PER_SECOND};
use crate::base::spelling;
use crate::data::assets::{Assets, DataFile};
use crate::systems::draw::Canvas;

/// A particle system, which holds all of a game's effects. It has its own random number generator,
/// so changing an effect changes nothing else. Particles collide with nothing.
///
/// ```
/// # use mode13::{Assets, Canvas, DataFile, glam::Vec2, world::Particles};
/// // (version: 1, effects: {
/// //     "sparks": (count: 12, speed: (0.5, 2), life: (10, 25), colors: ["#ffffff", "#ff8800"]),
/// // })
/// # fn run(assets: &Assets, file: DataFile, canvas: &mut Canvas, at: Vec2) -> mode13::Result<()> {
/// let mut particles = Particles::load(assets, file)?;
/// particles.burst("sparks", at);
/// particles.tick();
/// particles.draw(canvas);
/// # Ok(()) }
/// ```
#[derive(Clone, Debug, Default)]
pub struct Particles {
    /// In the order of their names, which is the order of drawing.
    pools: Vec<Pool>,
    random: Random,
}

impl Particles {
    /// Reads a file of effects, and sets aside all the memory that they will need.
    ///
    /// # Errors
    /// If a field is unknown or out of range, a sprite is missing, or the file is of another version.
    pub fn load(assets: &Assets, file: DataFile) -> Result<Self> {
        let pools = assets.data::<EffectFile>(file)?.effects.into_iter().map(|(name, effect)| {
            let pool = Pool::new(name.clone(), effect.0, assets);
            pool.map_err(|cause| Error::about(format_args!("particle effect `{name}`"), cause))
        });
        Ok(Self { pools: pools.collect::<Result<_>>()?, ..Self::default() })
    }

    /// Emits the effect's `count` of particles at once. An unknown name logs one warning.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(world: &mut World, at: Vec2) {
    /// world.particles.burst("sparks", at);
    /// # }
    /// ```
    pub fn burst(&mut self, effect: &str, at: Vec2) {
        self.burst_towards(effect, at, Vec2::X);
    }

    /// Emits a burst aimed along `heading`, for an effect that is written as if aimed to the right.
    pub fn burst_towards(&mut self, effect: &str, at: Vec2, heading: Vec2) {
        if let Some((pool, random)) = self.find(effect) {
            let [from, to] = pool.effect.count.ends().map(|count| count as u32);
            let count = random.range(from.min(to)..=from.max(to));
            pool.emit(count, Rect::at(at, Vec2::ZERO), heading.normalize_or(Vec2::X), random);
        }
    }

    /// Emits one tick's share of the effect's `rate`, for an `emitter` at `position`.
    pub fn stream(&mut self, emitter: &mut Emitter, position: Vec2) {
        if emitter.enabled
            && let Some((pool, random)) = self.find(&emitter.effect)
        {
            emitter.owed += pool.effect.rate;
            let count = (emitter.owed * (1.0 / TICKS_PER_SECOND as f32)) as u32;
            if count > 0 {
                emitter.owed -= (count * TICKS_PER_SECOND) as f32;
                let heading = emitter.heading.normalize_or(Vec2::X);
                pool.emit(count, emitter.area.moved(position), heading, random);
            }
        }
    }

    /// Moves and ages every particle.
    pub fn tick(&mut self) {
        self.pools.iter_mut().filter(|pool| !pool.positions().is_empty()).for_each(Pool::tick);
    }

    /// Draws every particle, effect by effect in the order of their names.
    pub fn draw(&self, canvas: &mut Canvas) {
        self.pools.iter().for_each(|pool| pool.draw(canvas));
    }

    /// Returns the number of live particles.
    pub fn count(&self) -> usize {
        self.pools.iter().map(|pool| pool.positions().len()).sum()
    }

    /// Returns the positions of one effect's particles, for a game that draws or tests them itself.
    pub fn positions(&self, effect: &str) -> &[Vec2] {
        self.position(effect).map_or(&[], |index| self.pools[index].positions())
    }

    /// Removes all particles.
    pub fn clear(&mut self) {
        self.pools.iter_mut().for_each(Pool::clear);
    }

    fn position(&self, effect: &str) -> Option<usize> {
        let found = self.pools.iter().position(|pool| pool.name == effect);
        if found.is_none() {
            spelling::warn_unknown(
                "particle effect",
                effect,
                self.pools.iter().map(|pool| &*pool.name),
            );
        }
        found
    }

    fn find(&mut self, effect: &str) -> Option<(&mut Pool, &mut Random)> {
        let found = self.position(effect);
        Some((&mut self.pools[found?], &mut self.random))
    }
}

/// A steady source of particles: a component, or a value to give to [`Particles::stream`].
#[derive(Clone, Debug, PartialEq)]
pub struct Emitter {
    /// Whether it emits particles.
    pub enabled: bool,
    /// The area where particles start, measured from the emitter's position. The effect's own
    /// `area` adds to it.
    pub area: Rect,
    /// The direction to aim in, as in [`Particles::burst_towards`].
    pub heading: Vec2,
    effect: Cow<'static, str>,
    /// In sixtieths of a particle.
    owed: f32,
}

impl Emitter {
    /// Makes an emitter of the effect called `effect`.
    pub fn new(effect: impl Into<Cow<'static, str>>) -> Self {
        let effect = effect.into();
        Self { enabled: true, area: Rect::default(), heading: Vec2::X, effect, owed: 0.0 }
    }

    /// Returns it with this [`area`](Self::area).
    #[must_use]
    pub fn with_area(self, area: Rect) -> Self {
        Self { area, ..self }
    }

    /// Returns it with this [`heading`](Self::heading).
    #[must_use]
    pub fn with_heading(self, heading: Vec2) -> Self {
        Self { heading, ..self }
    }
}
