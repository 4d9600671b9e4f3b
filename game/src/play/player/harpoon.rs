//! The harpoon: its flight, and what it does once it has caught something.
//!
//! An anchor swings the robot, or winches it if it is in water. A load is dragged in, and a handle
//! is tugged. `sight.rs` picks the target, and `rope.rs` moves the robot.

use super::{Player, rope, sight};
use crate::play::combat::{self, Hit};
use crate::play::hook::Hold;
use crate::play::prelude::*;

/// Ticks for which a load is dragged at most, and the distance at which it has arrived.
const HAUL: (u32, f32) = (34, 30.0);
const TUG_TICKS: u32 = 14;
/// Ticks for which the sight passes over an anchor that was just let go of.
const PARTING: u32 = 22;
/// The share of its reach that the spear flies with no target.
const MISS: f32 = 0.6;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub(super) reach: f32,
    speed: f32,
    haul: f32,
    daze: u32,
    pub(super) rope: rope::Settings,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Stowed,
    /// On its way to a target, or straight ahead.
    Flying(Option<Entity>),
    Swinging(Entity),
    Winching(Entity),
    Hauling(Entity),
    Tugging(Entity),
    Returning,
}

#[derive(Clone)]
pub struct Harpoon {
    pub(super) line: State<Line>,
    /// Where the spear is, while it is out.
    pub(super) tip: Vec2,
    /// The line's length, and the length that the reel is taking it to.
    pub(super) length: f32,
    pub(super) wanted_length: f32,
    /// What a throw would go for.
    pub(super) sighted: Option<(Entity, Vec2)>,
    /// The button is down and has caught nothing yet. So a press that comes early still works.
    pub(super) is_eager: bool,
    /// The press is not yet answered by a throw.
    pub(super) is_pressed: bool,
    left: Option<(Entity, Timer)>,
}

impl Harpoon {
    pub(super) fn new() -> Self {
        Self {
            line: State::new(Line::Stowed),
            tip: Vec2::ZERO,
            length: 0.0,
            wanted_length: 0.0,
            sighted: None,
            is_eager: false,
            is_pressed: false,
            left: None,
        }
    }

    pub(super) fn has_just_left(&self, entity: Entity) -> bool {
        self.left.is_some_and(|(anchor, timer)| anchor == entity && timer.is_running())
    }

    pub(super) fn anchor(&self) -> Option<Entity> {
        match self.line.get() {
            Line::Swinging(anchor) | Line::Winching(anchor) => Some(anchor),
            _ => None,
        }
    }

    pub(super) fn let_go(&mut self) {
        self.left = self.anchor().map(|anchor| (anchor, Timer::after(PARTING)));
        if self.line.get() != Line::Stowed {
            self.line.set(Line::Returning);
        }
    }
}

impl Player {
    /// Where the line leaves the robot.
    pub(in crate::play) fn hand(&self) -> Vec2 {
        self.feet - Vec2::Y * 15.0
    }

    /// Where the spear is, while it is out.
    pub fn spear(&self) -> Option<Vec2> {
        (self.harpoon.line.get() != Line::Stowed).then_some(self.harpoon.tip)
    }

    /// Where the target is that a throw would go for.
    pub fn sighted(&self) -> Option<Vec2> {
        self.harpoon.sighted.map(|(_, point)| point)
    }

    /// Whether it is dragging or tugging something.
    pub fn is_pulling(&self) -> bool {
        matches!(self.harpoon.line.get(), Line::Hauling(_) | Line::Tugging(_))
    }

    /// The ring, or other anchor, that the robot hangs from or is being winched to.
    pub fn anchor(&self) -> Option<Entity> {
        self.harpoon.anchor()
    }
}

/// Works the harpoon for one tick, and returns whether the line is moving the robot.
pub fn work(stage: &mut Stage, body: &mut Body) -> bool {
    if !stage.has(Gear::Harpoon) {
        return false;
    }
    throw(stage);
    let (hand, speed) = (stage.player.hand(), stage.tuning.harpoon.speed);
    let (line, age) = stage.player.harpoon.line.tick();
    let target = match line {
        Line::Stowed => return false,
        Line::Flying(None) => return fly_wide(stage),
        Line::Returning => {
            let harpoon = &mut stage.player.harpoon;
            harpoon.tip = harpoon.tip.move_towards(hand, speed * 1.5);
            if harpoon.tip == hand {
                harpoon.line.set(Line::Stowed);
            }
            return false;
        }
        Line::Flying(Some(it))
        | Line::Swinging(it)
        | Line::Winching(it)
        | Line::Hauling(it)
        | Line::Tugging(it) => it,
    };
    let Stage { world, player, tuning, .. } = stage;
    let parts = world.entities.query_one_mut::<(&Transform, &mut Hook)>(target);
    let Some((transform, hook)) = parts.ok().filter(|it| it.1.is_open) else {
        player.harpoon.let_go();
        return false;
    };
    let (point, harpoon) = (hook.point(transform), &mut player.harpoon);
    harpoon.tip = if age < 12 { harpoon.tip.move_towards(point, speed) } else { point };
    match line {
        Line::Flying(_) if harpoon.tip == point => catch(stage, target),
        Line::Swinging(_) => return rope::swing(stage, body, target),
        Line::Winching(_) => return rope::winch(stage, body, age),
        Line::Hauling(_) if age < HAUL.0 && point.distance(hand) > HAUL.1 => {
            hook.pull = Some((hand - point).normalize_or_zero() * tuning.harpoon.haul);
        }
        Line::Tugging(_) if age < TUG_TICKS => {}
        Line::Hauling(_) | Line::Tugging(_) => {
            hook.was_pulled = true;
            harpoon.let_go();
        }
        _ => {}
    }
    false
}

/// Sights a target, and throws the spear if the button asks for that.
fn throw(stage: &mut Stage) {
    let Stage { world, player, cues, tuning, .. } = stage;
    let is_free =
        matches!(player.harpoon.line.get(), Line::Stowed | Line::Returning | Line::Flying(None))
            && !player.stun.is_running();
    let sighted = is_free.then(|| sight::choose(world, player, tuning.harpoon.reach)).flatten();
    let (hand, harpoon) = (player.hand(), &mut player.harpoon);
    harpoon.sighted = sighted;
    harpoon.left.iter_mut().for_each(|(_, timer)| _ = timer.tick());
    let is_pressed = std::mem::take(&mut harpoon.is_pressed);
    if is_free && (is_pressed || harpoon.is_eager && sighted.is_some()) {
        harpoon.is_eager &= sighted.is_none();
        harpoon.tip = hand;
        harpoon.line = State::new(Line::Flying(sighted.map(|(target, _)| target)));
        cues.push(Cue::Sound(sounds::HARPOON_FIRE));
    }
    harpoon.is_eager &= player.controls.harpoon;
}

fn fly_wide(stage: &mut Stage) -> bool {
    let Stage { world, player, tuning, .. } = stage;
    let (hand, harpoon) = (player.hand(), &mut player.harpoon);
    let next = harpoon.tip + Vec2::X * player.facing * tuning.harpoon.speed;
    let wall = world.terrain.cast_ray(harpoon.tip, next);
    harpoon.tip = wall.map_or(next, |hit| hit.point);
    if let Some(hit) = wall {
        world.particles.burst_towards("ricochet", hit.point, hit.normal);
    }
    if wall.is_some() || next.distance(hand) > tuning.harpoon.reach * MISS {
        harpoon.let_go();
    }
    false
}

fn catch(stage: &mut Stage, target: Entity) {
    let has_barb = stage.has(Gear::Barb);
    let Stage { world, player, cues, tuning, .. } = stage;
    let Some(hook) = world.get_mut::<Hook>(target) else { return };
    let (hand, at, hold) = (player.hand(), player.harpoon.tip, hook.hold);
    if hold == Hold::Load {
        hook.daze.start(tuning.harpoon.daze);
    }
    player.harpoon.line.set(match hold {
        Hold::Anchor if player.is_swimming() => Line::Winching(target),
        Hold::Anchor => Line::Swinging(target),
        Hold::Load => Line::Hauling(target),
        Hold::Handle => Line::Tugging(target),
    });
    rope::take_up(&mut player.harpoon, hand, tuning.harpoon.rope);
    world.particles.burst_towards("sparks", at, hand - at);
    cues.extend([Cue::Sound(sounds::HARPOON_HIT), Cue::Sound(sounds::HARPOON_REEL)]);
    if has_barb && hold == Hold::Load && world.has::<Harmful>(target) {
        let damage = tuning.upgrades.barb.1;
        world.get_mut::<Health>(target).into_iter().for_each(|it| it.armour = Armour::None);
        combat::hit(stage, target, Hit { damage, at, heading: at - hand, is_piercing: true });
    }
}
