//! The robot.
//!
//! Its entity has only what the engine moves and draws. The rest is in [`Player`], a field of the
//! stage, since nearly every system asks where the robot is.

mod gun;
pub mod harpoon;
pub mod land;
pub mod pit;
mod pose;
mod rope;
mod sight;
pub mod swim;

pub use pose::Pose;

use self::harpoon::Harpoon;
use super::prelude::*;
use super::{Controls, light};

/// Its box, from its feet.
const SHAPE: Rect = Rect::new(-5.0, -20.0, 10.0, 20.0);
/// Its head slides round a corner by up to this many pixels.
const SLIP: u8 = 4;
/// Ticks from being destroyed, or from reaching the way out, to the end of the stage.
const EXIT_TICKS: u32 = 120;
const HURT_FREEZE: u32 = 7;
/// As many as the levels hold.
const MOST_PLATES: u32 = 4;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    knockback: (f32, f32),
    stun: u32,
    mercy: u32,
}

/// Marks the robot's entity.
#[derive(Clone, Copy)]
pub struct Robot;

/// Whether the robot is still in play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Life {
    /// It answers the controls.
    Active,
    /// It has no health left.
    Destroyed,
    /// It has finished the level.
    Leaving,
}

/// The robot's state.
#[derive(Clone)]
pub struct Player {
    entity: Entity,
    life: State<Life>,
    /// The hits that it has taken, and how many would wreck it.
    damage: u32,
    full_health: u32,
    controls: Controls,
    /// As of its last move.
    feet: Vec2,
    facing: f32,
    body: Body,
    /// How far its feet are under the surface, while it swims.
    depth: Option<f32>,
    /// Where a pit puts it back.
    safe_place: Vec2,
    harpoon: Harpoon,
    /// It has its speed from the line, and keeps that until it lands.
    is_thrown: bool,
    /// Up has just gone down.
    is_up_pressed: bool,
    /// A press of jump that is not yet used.
    jump_wish: Timer,
    /// It can still jump, having just left the ground.
    grace: Timer,
    /// It is rising from a jump, which letting go would cut short.
    is_jumping: bool,
    stroke: Timer,
    landing: Timer,
    reload: Timer,
    scatter: Timer,
    seeker: Timer,
    /// The gun is still out.
    recoil: Timer,
    stun: Timer,
    /// Nothing hurts it.
    mercy: Timer,
}

pub fn spawn(object: MapObject) -> impl DynamicBundle + use<> {
    let body = Body::walker(SHAPE, 0.0).with_slip(SLIP);
    let picture = (Animation::looping(sprites::player::IDLE), Look::new(), Flash(0));
    let place = Transform::at(object.feet());
    (Robot, place, body, picture.0, picture.1, picture.2, Light::raised(62.0, 12.0), depth::ROBOT)
}

impl Player {
    pub(super) fn new(world: &World, entity: Entity) -> Self {
        let feet = world.position(entity).unwrap_or_default();
        Self {
            entity,
            life: State::new(Life::Active),
            damage: 0,
            full_health: 0,
            controls: Controls::default(),
            feet,
            safe_place: feet,
            harpoon: Harpoon::new(),
            is_thrown: false,
            is_up_pressed: false,
            facing: 1.0,
            body: Body::new(SHAPE),
            depth: None,
            jump_wish: Timer::default(),
            grace: Timer::default(),
            is_jumping: false,
            stroke: Timer::default(),
            landing: Timer::default(),
            reload: Timer::default(),
            scatter: Timer::default(),
            seeker: Timer::default(),
            recoil: Timer::default(),
            stun: Timer::default(),
            mercy: Timer::default(),
        }
    }

    /// Whether it is still in play.
    pub fn life(&self) -> Life {
        self.life.get()
    }

    /// Whether it has been out of play for long enough to end the stage.
    pub fn is_gone(&self) -> bool {
        self.ticks_to_exit() == Some(0)
    }

    /// The hits that it can take.
    pub fn health(&self) -> u32 {
        self.full_health.saturating_sub(self.damage)
    }

    /// The hits that it can take when it is whole.
    pub fn full_health(&self) -> u32 {
        self.full_health
    }

    /// The middle of the bottom of its box.
    pub fn feet(&self) -> Vec2 {
        self.feet
    }

    /// The middle of its box, at the height of its gun.
    pub fn center(&self) -> Vec2 {
        self.feet + SHAPE.center()
    }

    /// Its box.
    pub fn bounds(&self) -> Rect {
        self.body.bounds(self.feet)
    }

    /// In pixels a tick.
    pub fn velocity(&self) -> Vec2 {
        self.body.velocity
    }

    /// -1 for left, 1 for right.
    pub fn facing(&self) -> f32 {
        self.facing
    }

    /// Whether it stands on the ground or on a lift, out of deep water.
    pub fn is_on_ground(&self) -> bool {
        self.body.contacts.ground && !self.is_swimming()
    }

    /// Whether it stands on a lift or a block.
    pub fn is_riding(&self) -> bool {
        self.body.contacts.platform.is_some()
    }

    /// Whether its middle is under water.
    pub fn is_swimming(&self) -> bool {
        self.depth.is_some()
    }

    /// Whether its head is under water too.
    pub fn is_submerged(&self) -> bool {
        self.depth.is_some_and(|depth| depth > swim::SHALLOW)
    }

    /// Whether it stands, climbs or swims.
    pub fn has_footing(&self) -> bool {
        self.body.contacts.ground || self.body.is_climbing() || self.is_swimming()
    }

    pub(super) fn entity(&self) -> Entity {
        self.entity
    }

    pub(super) fn body(&self) -> &Body {
        &self.body
    }

    pub(super) fn controls(&self) -> Controls {
        self.controls
    }

    /// Whether it asks to work the valve or hatch in front of it.
    pub(super) fn is_using(&self) -> bool {
        self.controls.y < 0.0 && self.has_footing()
    }

    /// The same, but only in the tick in which it begins to ask.
    pub(super) fn begins_using(&self) -> bool {
        self.is_up_pressed && self.has_footing()
    }

    pub(super) fn is_hurt(&self) -> bool {
        self.damage > 0
    }

    /// For how many more ticks nothing hurts it.
    pub(super) fn mercy(&self) -> u32 {
        self.mercy.left()
    }

    pub(super) fn ticks_to_exit(&self) -> Option<u32> {
        (self.life() != Life::Active).then(|| EXIT_TICKS.saturating_sub(self.life.age()))
    }

    /// Takes the controls in, even while the stage is frozen, so that no press is lost.
    pub(super) fn listen(&mut self, controls: Controls, tuning: &Tuning) {
        self.is_up_pressed = controls.y < 0.0 && self.controls.y >= 0.0;
        self.controls = if self.life() == Life::Active { controls } else { Controls::default() };
        if self.controls.jump_pressed {
            self.jump_wish.start(tuning.run.jump_buffer + 1);
        }
        if self.controls.harpoon_pressed {
            (self.harpoon.is_pressed, self.harpoon.is_eager) = (true, true);
        }
    }

    /// Something else is lifting it now, which letting go of jump must not cut short.
    pub(super) fn end_jump(&mut self) {
        self.is_jumping = false;
    }

    pub(super) fn repair(&mut self, points: u32) {
        self.damage = self.damage.saturating_sub(points);
    }

    pub(super) fn place(&mut self, world: &mut World, feet: Vec2) {
        (self.feet, self.safe_place, self.harpoon) = (feet, feet, Harpoon::new());
        if let Ok((transform, body)) =
            world.entities.query_one_mut::<(&mut Transform, &mut Body)>(self.entity)
        {
            (transform.position, body.velocity) = (feet, Vec2::ZERO);
        }
    }
}

/// Works out its full health again, after a change of gear, plates or difficulty.
pub fn refit(stage: &mut Stage) {
    let armour = if stage.has(Gear::Armour) { stage.tuning.upgrades.armour.1 } else { 0 };
    let plates = stage.progress.tally.carry.plates.min(MOST_PLATES);
    let player = &mut stage.player;
    player.full_health = stage.hardship.health + armour + plates;
    if player.life() == Life::Active {
        player.damage = player.damage.min(player.full_health.saturating_sub(1));
    }
}

/// Turns the controls into motion and shots.
pub fn steer(stage: &mut Stage) {
    let Some(mut body) = stage.world.get_mut::<Body>(stage.player.entity).copied() else { return };
    let player = &mut stage.player;
    player.life.tick();
    if player.controls.x != 0.0 && !player.stun.is_running() {
        player.facing = player.controls.x;
    }
    let is_on_line = harpoon::work(stage, &mut body);
    match stage.player.depth {
        _ if is_on_line => {}
        Some(depth) => swim::steer(stage, &mut body, depth),
        None => land::steer(stage, &mut body),
    }
    if let Some(stored) = stage.world.get_mut::<Body>(stage.player.entity) {
        *stored = body;
    }
    gun::fire(stage);
    let Player { jump_wish, grace, stroke, landing, reload, recoil, stun, mercy, .. } =
        &mut stage.player;
    for timer in [jump_wish, grace, stroke, landing, reload, recoil, stun, mercy] {
        timer.tick();
    }
    stage.player.scatter.tick();
    stage.player.seeker.tick();
}

/// Takes note of where the move has led: ground, water, spikes.
pub fn feel(stage: &mut Stage) {
    let Stage { world, player, .. } = stage;
    if let Ok((transform, body)) =
        world.entities.query_one_mut::<(&Transform, &Body)>(player.entity)
    {
        (player.feet, player.body) = (transform.position, *body);
    }
    swim::feel(stage);
    land::feel(stage);
    pit::feel(stage);
    pose::show(stage);
}

/// Takes a point of health, and throws the robot away from `source`.
pub fn hurt(stage: &mut Stage, source: Vec2) {
    let Stage { world, player, cues, tuning, .. } = stage;
    if player.mercy.is_running() || player.life() != Life::Active {
        return;
    }
    let Settings { knockback, stun, mercy, .. } = tuning.robot;
    player.damage += 1;
    player.is_jumping = false;
    player.mercy.start(mercy);
    // A hit on the line costs only health: to fall as well would make it two.
    let hangs_on = player.anchor().is_some() && player.health() > 0;
    if let Some(body) = world.get_mut::<Body>(player.entity).filter(|_| !hangs_on) {
        player.stun.start(stun);
        player.harpoon.let_go();
        let away = player.center() - source;
        body.jump(knockback.1);
        body.velocity.x = knockback.0.copysign(away.x);
        if player.is_swimming() {
            body.velocity = away.normalize_or(Vec2::NEG_Y) * knockback.0;
        }
    }
    world.flash(player.entity, 2);
    world.particles.burst("embers", player.center());
    stage.freeze.start(HURT_FREEZE);
    if player.health() > 0 {
        return cues.extend([Cue::Sound(sounds::HURT), Cue::Shake(3.0, 14)]);
    }
    player.life.set(Life::Destroyed);
    world.particles.burst("debris_robot", player.center());
    world.spawn(light::flare(sprites::explosion_small::BURST, player.center(), 90.0));
    cues.extend([Cue::Sound(sounds::DIE), Cue::Shake(5.0, 30)]);
}

/// Ends the level, with a cheer.
pub fn leave(stage: &mut Stage) {
    stage.player.life.set(Life::Leaving);
    stage.world.particles.burst("confetti", stage.player.center());
    stage.cues.extend([Cue::Music(None), Cue::Sound(sounds::LEVEL_CLEAR)]);
}
