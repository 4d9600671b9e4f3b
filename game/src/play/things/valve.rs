//! Valves. Each turns on a numbered circuit, which water, currents, gates and lifts can wait for.

use mode13::Error;

use crate::play::prelude::*;
use crate::sprites::valve as art;

const REACH: Rect = Rect::new(-12.0, -24.0, 24.0, 24.0);
const TURN_TICKS: u32 = 50;

/// One bit of [`Stage::circuits`].
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "u32")]
pub struct Circuit(u32);

impl Circuit {
    pub fn new(number: u32) -> Result<Self> {
        let refusal = || Error::new(format_args!("a circuit is from 0 to 31, not {number}"));
        1_u32.checked_shl(number).map(Self).ok_or_else(refusal)
    }

    pub fn bit(self) -> u32 {
        self.0
    }

    pub fn is_on(self, circuits: u32) -> bool {
        circuits & self.0 != 0
    }
}

impl TryFrom<u32> for Circuit {
    type Error = Error;

    fn try_from(number: u32) -> Result<Self> {
        Self::new(number)
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Valve {
    pub circuit: Circuit,
    #[serde(skip)]
    turning: Timer,
}

pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let (valve, light) = (object.read::<Valve>()?, Light::raised(36.0, 14.0));
    Ok((valve, Transform::at(object.feet()), Hitbox(REACH), art::OFF, light, depth::FIXTURE))
}

pub fn turn(stage: &mut Stage) {
    for entity in stage.touched::<Valve>() {
        if let Some(valve) = stage.world.get_mut::<Valve>(entity)
            && stage.player.is_using()
            && !valve.circuit.is_on(stage.circuits)
        {
            stage.circuits |= valve.circuit.0;
            valve.turning.start(TURN_TICKS);
            stage.world.particles.burst("dust_cloud", stage.player.center());
            let rumble = Cue::Pitched(sounds::STEAM, 0.5);
            stage.cues.extend([Cue::Sound(sounds::SWITCH), rumble, Cue::Shake(2.0, TURN_TICKS)]);
        }
    }
    for (valve, sprite) in stage.world.entities.query_mut::<(&mut Valve, &mut Sprite)>() {
        valve.turning.tick();
        *sprite = match valve.circuit.is_on(stage.circuits) {
            true if valve.turning.is_running() => art::TURN,
            true => art::ON,
            false => art::OFF,
        };
    }
}
