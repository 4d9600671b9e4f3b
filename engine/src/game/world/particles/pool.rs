//! The living particles of one effect.
//!
//! Each number of a particle has its own list, so that a tick is a few straight loops. Age runs
//! from 0 to [`OLD`] in whole numbers, and its top bits pick the look from a ready table.

use glam::Vec2;

use super::effect::Effect;
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::base::math::{self, Random};
use crate::data::assets::{Assets, Sprite};
use crate::systems::draw::{Canvas, Look};

const OLD: u32 = 1 << 30;
/// A life is cut into 64 stages, each with its colour, size and frame.
const STAGES: usize = 64;
const STAGE_SHIFT: u32 = OLD.ilog2() - STAGES.ilog2();

#[derive(Clone, Copy, Debug, PartialEq)]
struct Stage {
    color: Color,
    size: f32,
    frame: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Pool {
    pub name: String,
    pub effect: Effect,
    sprite: Option<Sprite>,
    stages: [Stage; STAGES],
    /// Whether they are all the same.
    is_steady: bool,
    positions: Vec<Vec2>,
    velocities: Vec<Vec2>,
    ages: Vec<u32>,
    /// What a tick adds to each age.
    paces: Vec<u32>,
}

impl Pool {
    pub fn new(name: String, effect: Effect, assets: &Assets) -> Result<Self, String> {
        let find =
            |name: &String| assets.find_sprite(name).ok_or(format!("there is no sprite `{name}`"));
        let sprite = effect.sprite.as_ref().map(find).transpose()?;
        let frames = sprite.map_or(1, |sprite| assets.frame_count(sprite));
        let stages: [Stage; STAGES] = std::array::from_fn(|stage| {
            let (colors, age) = (&effect.colors, stage as f32 / (STAGES - 1) as f32);
            let place = age * (colors.len() - 1) as f32;
            let [from, to] = [0, 1].map(|n| colors[(place as usize + n).min(colors.len() - 1)]);
            let stepped = colors[stage * colors.len() / STAGES];
            let color = if effect.blend { from.lerp(to, place.fract()) } else { stepped };
            Stage { color, size: effect.size.at(age), frame: stage as u32 * frames / STAGES as u32 }
        });
        let max = effect.max as usize;
        let [positions, velocities] = [(); 2].map(|()| Vec::with_capacity(max));
        let [ages, paces] = [(); 2].map(|()| Vec::with_capacity(max));
        let is_steady = stages.iter().all(|stage| *stage == stages[0]);
        Ok(Self { name, effect, sprite, stages, is_steady, positions, velocities, ages, paces })
    }

    pub fn positions(&self) -> &[Vec2] {
        &self.positions
    }

    /// Adds as many of `count` as there is room for, turned so that right becomes `heading`.
    pub fn emit(&mut self, count: u32, source: Rect, heading: Vec2, random: &mut Random) {
        let effect = &self.effect;
        let area = Rect::around(source.center(), source.size() + Vec2::from(effect.area));
        for _ in 0..count.min(effect.max - self.ages.len() as u32) {
            let way = math::direction(effect.angle.at(random.float()).to_radians());
            // An effect that faces left is mirrored, not upside down.
            let way = if heading.x < 0.0 { way.with_y(-way.y) } else { way };
            self.positions.push(random.point_in(area));
            self.velocities.push(heading.rotate(way) * effect.speed.at(random.float()));
            self.ages.push(0);
            self.paces.push((OLD as f32 / effect.life.at(random.float())) as u32 + 1);
        }
    }

    pub fn tick(&mut self) {
        let (gravity, kept) = (Vec2::from(self.effect.gravity), 1.0 - self.effect.drag);
        // Slowed for long enough, a speed would become so small that CPUs handle it slowly.
        let gravity = gravity + 1e-20;
        for (position, velocity) in self.positions.iter_mut().zip(&mut self.velocities) {
            *velocity = *velocity * kept + gravity;
            *position += *velocity;
        }
        let mut all_ages = 0;
        for (age, pace) in self.ages.iter_mut().zip(&self.paces) {
            *age += pace;
            all_ages |= *age;
        }
        if all_ages >= OLD {
            let mut end = self.ages.len();
            while let Some(dead) = self.ages[..end].iter().rposition(|&age| age >= OLD) {
                self.positions.swap_remove(dead);
                self.velocities.swap_remove(dead);
                self.ages.swap_remove(dead);
                self.paces.swap_remove(dead);
                end = dead;
            }
        }
    }

    pub fn clear(&mut self) {
        self.positions.clear();
        self.velocities.clear();
        self.ages.clear();
        self.paces.clear();
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let stage = |age: &u32| &self.stages[(age >> STAGE_SHIFT) as usize % STAGES];
        let particles = self.positions.iter().copied().zip(self.ages.iter().map(stage));
        if let Some(sprite) = self.sprite {
            let look = if self.effect.additive { Look::new().additive() } else { Look::new() };
            let mut draw = |places: &[Vec2], stage: &Stage| {
                let look = look.centered().tint(stage.color).scale(stage.size);
                canvas.sprites_with(sprite.frame(stage.frame), places, look);
            };
            match self.is_steady {
                true if !self.positions.is_empty() => draw(&self.positions, &self.stages[0]),
                _ => particles.for_each(|(at, stage)| draw(&[at], stage)),
            }
        } else if self.effect.size.ends() == [1.0; 2] {
            particles.for_each(|(at, stage)| canvas.pixel(at, stage.color));
        } else {
            for (at, stage) in particles {
                let side = crate::base::geometry::round(stage.size);
                let corner = crate::base::geometry::pixel(at).as_vec2() - (side >> 1) as f32;
                canvas.rect(Rect::at(corner, Vec2::splat(side as f32)), stage.color);
            }
        }
    }
}
