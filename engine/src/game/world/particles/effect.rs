//! The RON file that describes particle effects.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, de};

use crate::base::color::Color;

/// The version of the file that this engine reads.
const VERSION: u32 = 1;
/// The most particles that one effect can ask to have alive: more than a canvas has pixels.
const MAX_PARTICLES: u32 = 100_000;

/// All is checked while it is read, so that a message has the file and the line.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct EffectFile {
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: (),
    pub effects: BTreeMap<String, Checked>,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(()),
        other => {
            Err(de::Error::custom(format!("it is of version {other}; this engine reads {VERSION}")))
        }
    }
}

pub(super) struct Checked(pub Effect);

impl<'de> Deserialize<'de> for Checked {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let effect = Effect::deserialize(deserializer)?;
        effect.fault().map_or(Ok(Self(effect)), |fault| Err(de::Error::custom(fault)))
    }
}

/// The fields are described in the manual's page on the world.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Effect {
    pub count: Spread,
    pub rate: f32,
    pub life: Spread,
    pub speed: Spread,
    pub angle: Spread,
    pub area: (f32, f32),
    pub gravity: (f32, f32),
    pub drag: f32,
    pub colors: Vec<Color>,
    pub blend: bool,
    pub size: Spread,
    pub sprite: Option<String>,
    pub additive: bool,
    pub max: u32,
}

impl Default for Effect {
    fn default() -> Self {
        Self {
            count: Spread::Exactly(8.0),
            rate: 10.0,
            life: Spread::Exactly(30.0),
            speed: Spread::Exactly(1.0),
            angle: Spread::Between(0.0, 360.0),
            area: (0.0, 0.0),
            gravity: (0.0, 0.0),
            drag: 0.0,
            colors: vec![Color::WHITE],
            blend: false,
            size: Spread::Exactly(1.0),
            sprite: None,
            additive: false,
            max: 512,
        }
    }
}

/// `3`, or `(2, 5)`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(untagged, expecting = "a number, or two such as (2, 5)")]
pub(super) enum Spread {
    Exactly(f32),
    Between(f32, f32),
}

impl Spread {
    pub fn ends(self) -> [f32; 2] {
        match self {
            Self::Exactly(value) => [value; 2],
            Self::Between(from, to) => [from, to],
        }
    }

    pub fn at(self, fraction: f32) -> f32 {
        let [from, to] = self.ends();
        from + (to - from) * fraction
    }
}

impl Effect {
    /// What is wrong with it, if anything.
    fn fault(&self) -> Option<String> {
        let most = MAX_PARTICLES as f32;
        let limits = [
            ("count", self.count.ends(), 0.0, most),
            ("rate", [self.rate; 2], 0.0, most),
            ("life", self.life.ends(), 1.0, most),
            ("speed", self.speed.ends(), -most, most),
            ("angle", self.angle.ends(), -720.0, 720.0),
            ("area", self.area.into(), 0.0, most),
            ("gravity", self.gravity.into(), -most, most),
            ("drag", [self.drag; 2], 0.0, 1.0),
            ("size", self.size.ends(), 0.0, 1024.0),
            ("max", [self.max as f32; 2], 1.0, most),
        ];
        if self.colors.is_empty() {
            return Some("`colors` needs at least one colour".into());
        }
        if self.additive && self.sprite.is_none() {
            return Some("`additive` needs a `sprite`".into());
        }
        limits.into_iter().find_map(|(field, values, low, high)| {
            let value = values.into_iter().find(|value| !(low..=high).contains(value))?;
            Some(format!("`{field}` is {value}, and must be from {low} to {high}"))
        })
    }
}
