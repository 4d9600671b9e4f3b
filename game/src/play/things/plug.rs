//! Plugs, which the harpoon pulls. Each turns on a circuit: for good, or until it pops back.

use super::valve::Circuit;
use crate::play::hook::Hold;
use crate::play::prelude::*;
use crate::sprites::plug as art;

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Plug {
    /// The Boiler's plugs have none.
    circuit: Option<Circuit>,
    /// It stays out for this long.
    ticks: Option<u32>,
    #[serde(skip)]
    out_for: Timer,
}

/// One that was pulled for good before the last beacon is still out.
pub fn spawn(object: MapObject, circuits: u32) -> Result<impl DynamicBundle + use<>> {
    let plug: Plug = object.read()?;
    let is_out = plug.ticks.is_none() && plug.circuit.is_some_and(|it| it.is_on(circuits));
    let hook = Hook { is_open: !is_out, ..Hook::new(Hold::Handle, Vec2::ZERO) };
    Ok((plug, Transform::at(object.feet()), hook, art::IN, Light::new(36.0), depth::FIXTURE))
}

/// The circuits that are only on for a while, and so are no part of a checkpoint.
pub fn timed_circuits(world: &mut World) -> u32 {
    let timed = world.entities.query_mut::<&Plug>().into_iter().filter(|it| it.ticks.is_some());
    timed.filter_map(|it| it.circuit).fold(0, |all, circuit| all | circuit.bit())
}

/// How many plugs in `area` are still in, and the place of the one nearest to the robot.
pub fn seated_in(stage: &mut Stage, area: Rect) -> (u32, Option<Vec2>) {
    let (robot, mut count, mut nearest) = (stage.player.center(), 0, None::<Vec2>);
    for (transform, hook) in stage.world.entities.query_mut::<(&Transform, &Hook)>().with::<&Plug>()
    {
        let at = transform.position;
        if hook.is_open && area.grown(16.0).contains(at) {
            count += 1;
            nearest = nearest.filter(|it| it.distance(robot) < at.distance(robot)).or(Some(at));
        }
    }
    (count, nearest)
}

/// Puts back the plugs in `area`.
pub fn reseat_in(stage: &mut Stage, area: Rect) {
    let plugs = stage.world.entities.query_mut::<(&Transform, &mut Hook)>().with::<&Plug>();
    for (transform, hook) in plugs {
        hook.is_open |= area.grown(16.0).contains(transform.position);
    }
}

pub fn pull(stage: &mut Stage) {
    let Stage { world, cues, circuits, .. } = stage;
    for (plug, transform, hook, sprite) in
        world.entities.query_mut::<(&mut Plug, &Transform, &mut Hook, &mut Sprite)>()
    {
        let (at, bit) = (transform.position, plug.circuit.map_or(0, Circuit::bit));
        if std::mem::take(&mut hook.was_pulled) {
            (hook.is_open, *circuits) = (false, *circuits | bit);
            plug.out_for = Timer::after(plug.ticks.unwrap_or(0));
            world.particles.burst("spray", at);
            cues.extend([Cue::Sound(sounds::PLUG), Cue::Shake(2.0, 14)]);
        } else if plug.out_for.tick() {
            (hook.is_open, *circuits) = (true, *circuits & !bit);
            cues.push(Cue::Sound(sounds::LOCKED));
        } else if plug.out_for.is_running() {
            // It ticks, and twice as fast in its last two seconds.
            let left = plug.out_for.left();
            if left.is_multiple_of(if left < 120 { 15 } else { 30 }) {
                cues.push(Cue::Sound(sounds::TALLY));
            }
        }
        *sprite = if hook.is_open { art::IN } else { art::OUT };
    }
}
