//! Playing a replay, in one of two places. A whole run takes the place of the devices. A demo lies
//! on top of them, and the real player is still there beneath it.

use super::change::Change;
use super::{RecordedAction, Replay};
use crate::base::error::{Error, Result};
use crate::systems::input::frame::{Frame, History};
use crate::systems::input::keymap::Keymap;
use crate::systems::input::{Input, MAX_PLAYERS, Player};

pub(in crate::systems::input) struct Playback {
    replay: Replay,
    /// How far into the replay's changes it is.
    offset: usize,
    /// Updates to go before the next change.
    run: u32,
    ticks_left: u32,
    /// The game's slot for each of the replay's actions so far.
    slots: Vec<Option<usize>>,
}

pub(in crate::systems::input) struct Demo {
    pub(in crate::systems::input) playback: Playback,
    pub(in crate::systems::input) history: History,
    stopped: bool,
}

impl Playback {
    /// Refuses a replay that uses an action which the game lacks and `should_have` by now.
    fn new(
        replay: &Replay,
        keymap: &Keymap,
        should_have: fn(&RecordedAction) -> bool,
    ) -> Result<Self> {
        let actions = &replay.0.actions;
        let mut needed = actions.iter().filter(|action| action.used && should_have(action));
        if let Some(action) = needed.find(|action| keymap.find(&action.name).is_none()) {
            return Err(unknown_action(replay, &action.name));
        }
        let slots = Vec::with_capacity(actions.len());
        Ok(Self { replay: replay.clone(), offset: 0, run: 0, ticks_left: replay.ticks(), slots })
    }

    /// Turns the last update's frame into the next one's. False, with nothing done, past the end.
    pub(in crate::systems::input) fn advance(
        &mut self,
        frame: &mut Frame,
        keymap: &Keymap,
    ) -> bool {
        if self.ticks_left == 0 {
            return false;
        }
        let contents = &*self.replay.0;
        let mut changes = &contents.changes[self.offset..];
        while self.run == 0 {
            match Change::take(&mut changes) {
                None => return false,
                Some(Change::Ticks(count)) => self.run = count,
                Some(Change::Declare(name)) => {
                    let slot = keymap.find(name);
                    if slot.is_none() && contents.actions[self.slots.len()].used {
                        log::warn!("{}", unknown_action(&self.replay, name));
                    }
                    self.slots.push(slot);
                }
                Some(change) => change.apply(frame, |action| self.slots[action]),
            }
        }
        self.offset = contents.changes.len() - changes.len();
        self.run -= 1;
        self.ticks_left -= 1;
        true
    }
}

fn unknown_action(replay: &Replay, name: &str) -> Error {
    let cause = format!("the replay uses the action {name:?}, which the game has not declared");
    Error::about(&replay.0.source, cause).invalid()
}

/// # Replays
impl Input {
    /// Plays a replay as a demo: from the next update to its end, queries answer from it.
    ///
    /// The game puts itself in the state that the recording began in, [`Replay::seed`] included.
    /// Labels stay those of the real player, and gamepads do not rumble.
    ///
    /// # Errors
    /// The replay uses an action that has not been declared.
    pub fn play(&mut self, replay: &Replay) -> Result<()> {
        let playback = Playback::new(replay, &self.keymap, |_| true)?;
        self.demo = Some(Box::new(Demo { playback, history: History::default(), stopped: false }));
        Ok(())
    }

    /// Returns whether queries are answered from a demo.
    pub fn is_playing(&self) -> bool {
        self.demo.as_ref().is_some_and(|demo| !demo.stopped)
    }

    /// Returns whether a demo is playing and a real player has just pressed something.
    pub fn interrupted(&self) -> bool {
        self.is_playing() && self.live.now.moment.any_pressed
    }

    /// Returns the real players' input, whether or not a demo is playing.
    pub fn real(&self) -> Player<'_> {
        Player { history: &self.live, ..self.view(0..MAX_PLAYERS) }
    }

    /// Ends a demo. The rest of this update sees nothing pressed, so the press that interrupted
    /// the demo does not also choose in a menu.
    pub fn stop_playing(&mut self) {
        if let Some(demo) = &mut self.demo {
            demo.playback.ticks_left = 0;
            demo.history = History::default();
            demo.stopped = true;
        }
    }

    /// Repeats a whole run, as `--replay` does: from the next update the replay stands in for the
    /// real players, with their bindings, labels and devices.
    ///
    /// Build the game first, from [`Replay::seed`] and [`Replay::storage`].
    ///
    /// # Errors
    /// The replay uses an action that the game should have declared by now.
    pub(crate) fn replay(&mut self, replay: &Replay) -> Result<()> {
        self.rerun = Some(Playback::new(replay, &self.keymap, |action| action.from_start)?);
        self.restore_bindings(replay.0.bindings.clone());
        *self.live = History::default();
        Ok(())
    }

    /// How many updates of a [`replay`](Self::replay) are still to come; `None` if none is on.
    /// A tick after the last hands back to the real players.
    pub(crate) fn replay_ticks_left(&self) -> Option<u32> {
        self.rerun.as_ref().map(|playback| playback.ticks_left)
    }
}
