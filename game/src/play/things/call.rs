//! Places where Ito calls on the radio, once. `overlays/mod.rs` shows what she says.

use std::sync::Arc;

use super::valve::Circuit;
use crate::play::Request;
use crate::play::prelude::*;

/// Something that is said while the stage waits.
#[derive(Clone)]
pub struct Call {
    /// The key of its text, each line of which fills one dialogue box.
    pub text: Arc<str>,
    /// Whose face it shows, and in which mood.
    pub mood: Mood,
    circuit: Option<Circuit>,
    with_ito: Option<bool>,
}

/// Which portrait goes with a call.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mood {
    /// Ito, as she usually is.
    #[default]
    Dry,
    /// Ito, worried.
    Worried,
    /// Ito, glad.
    Glad,
    /// One of her old logs.
    Taped,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Properties {
    text: String,
    #[serde(default)]
    mood: Mood,
    /// It waits until this is on.
    circuit: Option<Circuit>,
    /// It is made only if Ito has, or has not, been rescued.
    with_ito: Option<bool>,
}

impl Call {
    pub(in crate::play) fn new(text: &str, mood: Mood) -> Self {
        Self { text: text.into(), mood, circuit: None, with_ito: None }
    }
}

pub fn spawn(object: MapObject) -> Result<(Call, Hitbox)> {
    let Properties { text, mood, circuit, with_ito } = object.read()?;
    Ok((Call { circuit, with_ito, ..Call::new(&text, mood) }, Hitbox(object.local_bounds())))
}

/// A call waits for a footing, so that it never breaks into a jump or a swing.
pub fn ring(stage: &mut Stage) {
    if !stage.player.has_footing() || stage.player.anchor().is_some() {
        return;
    }
    let has_ito = stage.progress.tally.carry.has_ito;
    for entity in stage.touched::<Call>() {
        if let Some(call) = stage.world.get_mut::<Call>(entity)
            && stage.request.is_none()
            && call.circuit.is_none_or(|circuit| circuit.is_on(stage.circuits))
            && call.with_ito.is_none_or(|with_ito| with_ito == has_ito)
        {
            stage.request = Some(Request::Call(call.clone()));
            stage.remove_for_good(entity);
        }
    }
}
