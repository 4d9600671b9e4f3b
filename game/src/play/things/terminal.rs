//! Terminals, which show their text while the robot stands by. `view/message.rs` draws it.

use std::sync::Arc;

use crate::play::prelude::*;
use crate::sprites::terminal as art;

const REACH: Rect = Rect::new(-30.0, -44.0, 60.0, 44.0);

#[derive(Clone)]
pub struct Terminal {
    /// The key of its text.
    pub text: Arc<str>,
    /// For how many ticks it has been read.
    pub shown: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Properties {
    text: String,
}

pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let terminal = Terminal { text: object.read::<Properties>()?.text.into(), shown: 0 };
    Ok((
        terminal,
        Transform::at(object.feet()),
        art::IDLE,
        Light::raised(44.0, 18.0),
        depth::FIXTURE,
    ))
}

pub fn wake(stage: &mut Stage) {
    for (terminal, transform, sprite) in
        stage.world.entities.query_mut::<(&mut Terminal, &Transform, &mut Sprite)>()
    {
        let is_read = REACH.moved(transform.position).contains(stage.player.center());
        terminal.shown = if is_read { terminal.shown.saturating_add(1) } else { 0 };
        *sprite = if is_read { art::ACTIVE } else { art::IDLE };
        if terminal.shown == 1 {
            stage.cues.push(Cue::Sound(sounds::MENU_MOVE));
        }
    }
}
