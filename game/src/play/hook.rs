//! What the harpoon can catch, and what becomes of it. `player/harpoon.rs` is the other end.

use super::prelude::*;

/// The share of its speed that a dragged thing loses in a tick, once the line lets go.
const SLIDE: f32 = 0.25;

/// Which end of the line moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hold {
    /// The robot does: it swings, or is winched.
    Anchor,
    /// The thing does, and is dazed.
    Load,
    /// Neither. The thing is tugged, and its owner decides what that means.
    Handle,
}

/// Lets the harpoon catch an entity.
#[derive(Clone, Copy, Debug)]
pub struct Hook {
    pub hold: Hold,
    /// From the entity's position, mirrored with its sprite.
    pub offset: Vec2,
    /// While it is false, the harpoon passes it by.
    pub is_open: bool,
    /// Set by a tug, for its owner to take.
    pub was_pulled: bool,
    /// The velocity that the line gives it in this tick.
    pub pull: Option<Vec2>,
    /// While it runs, an enemy does nothing, hurts nobody, and has no armour.
    pub daze: Timer,
}

impl Hook {
    pub fn new(hold: Hold, offset: Vec2) -> Self {
        Self { hold, offset, is_open: true, was_pulled: false, pull: None, daze: Timer::default() }
    }

    /// A load whose middle is `height` over its position.
    pub fn load(height: f32) -> Self {
        Self::new(Hold::Load, vec2(0.0, -height))
    }

    pub fn is_dazed(&self) -> bool {
        self.daze.is_running()
    }

    /// Where the spear sticks.
    pub fn point(&self, transform: &Transform) -> Vec2 {
        transform.position + self.offset * vec2(transform.forward(), 1.0)
    }
}

/// Moves what is on the line, over whatever it had decided for itself.
pub fn drag(stage: &mut Stage) {
    type Threat<'a> = (&'a mut Harmful, &'a mut Health);
    for (hook, body, threat) in
        stage.world.entities.query_mut::<(&mut Hook, &mut Body, Option<Threat>)>()
    {
        if !hook.is_dazed() {
            continue;
        }
        // What can fall keeps falling.
        let axes = vec2(1.0, f32::from(body.gravity == 0.0));
        body.velocity = hook.pull.take().unwrap_or(body.velocity * (1.0 - axes * SLIDE));
        let has_recovered = hook.daze.tick();
        if has_recovered {
            body.velocity.x = 0.0;
        }
        if let Some((harmful, health)) = threat {
            (harmful.0, health.armour) = (has_recovered, Armour::None);
        }
    }
}
