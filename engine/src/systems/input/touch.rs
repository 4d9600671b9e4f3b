//! The pad that a touch screen shows: a stick and buttons for the actions that the game uses.
//!
//! Each control holds a binding, as a real key or button does. So one button both jumps and
//! chooses in a menu, rebinding applies, and a replay sees only actions.

use super::keymap::Entry;
use super::{Binding, Button, Input, Key, Label, Pad, PadStyle};

/// For left, right, up and down: the d-pad, the stick, the arrow and the letter.
const DIRECTIONS: [[Binding; 4]; 4] = {
    const fn all(pad: Pad, stick: Pad, arrow: Key, letter: Key) -> [Binding; 4] {
        [Binding::Pad(pad), Binding::Pad(stick), Binding::Key(arrow), Binding::Key(letter)]
    }
    [
        all(Pad::Left, Pad::LeftStickLeft, Key::Left, Key::A),
        all(Pad::Right, Pad::LeftStickRight, Key::Right, Key::D),
        all(Pad::Up, Pad::LeftStickUp, Key::Up, Key::W),
        all(Pad::Down, Pad::LeftStickDown, Key::Down, Key::S),
    ]
};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TouchPad {
    /// What left, right, up and down each hold.
    pub stick: [Vec<Binding>; 4],
    pub buttons: Vec<TouchButton>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TouchButton {
    pub binding: Binding,
    /// The name of its action.
    pub name: String,
    /// Whether it belongs out of the thumb's way.
    pub is_rare: bool,
}

impl TouchButton {
    /// What the game's prompts call it.
    pub fn mark(&self) -> String {
        Label::of(self.binding, &[None; Key::ALL.len()], PadStyle::default()).to_string()
    }
}

impl Input {
    /// It changes whenever [`Input::touch_pad`] may have.
    pub(crate) fn touch_pad_revision(&self) -> u32 {
        self.keymap.revision.get()
    }

    /// Has all of the game's own actions, and those [`Button`]s that it has asked about so far.
    pub(crate) fn touch_pad(&self) -> TouchPad {
        let entries = &self.keymap.entries;
        let own = entries.iter().filter(|entry| !entry.id.is_built_in());
        let used = own
            .chain(entries.iter().filter(|entry| entry.id.is_built_in() && entry.is_asked.get()));
        // A letter alone is a direction only if its opposite is bound too.
        let is_bound = |binding| used.clone().any(|entry| entry.bound[0].contains(binding));
        let direction = |entry: &Entry| {
            DIRECTIONS.iter().enumerate().find_map(|(index, bindings)| {
                let count = if is_bound(&DIRECTIONS[index ^ 1][3]) { 4 } else { 3 };
                Some((index, *bindings[..count].iter().find(|it| entry.bound[0].contains(it))?))
            })
        };
        let mut pad = TouchPad::default();
        for entry in used.clone() {
            let bound = &entry.bound[0];
            if let Some((index, binding)) = direction(entry) {
                if !pad.stick[index].contains(&binding) {
                    pad.stick[index].push(binding);
                }
            } else if let Some(&binding) = bound.iter().find(|it| it.is_pad()).or(bound.first())
                && pad.buttons.iter().all(|button| button.binding != binding)
            {
                let is_rare = matches!(binding, Binding::Pad(Pad::Start | Pad::Select))
                    || entry.id == Button::Back.into();
                let name = if entry.id == Button::Confirm.into() {
                    "OK".into()
                } else {
                    entry.id.to_string()
                };
                pad.buttons.push(TouchButton { binding, name, is_rare });
            }
        }
        pad
    }

    /// Holds or lets go of a control of the pad. Prompts name a gamepad's buttons from then on.
    pub(crate) fn touch(&mut self, binding: Binding, is_down: bool) {
        self.devices.has_touch_pad = true;
        self.devices.shift(0, binding, f32::from(is_down), &self.keymap);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::actions! {
        enum Action {
            Port = [Key::A],
            Starboard = [Key::D],
            Jump = [Key::Z, Pad::South],
            Shield = [Key::S],
        }
    }

    fn names(input: &Input) -> Vec<String> {
        input.touch_pad().buttons.into_iter().map(|button| button.name).collect()
    }

    #[test]
    fn only_the_buttons_that_a_game_asks_about_are_shown() {
        let input = Input::new();
        assert_eq!(input.touch_pad(), TouchPad::default());
        let before = input.touch_pad_revision();
        _ = (input.direction(), input.pressed(Button::B), input.label(Button::X));
        assert_ne!(input.touch_pad_revision(), before);
        assert_eq!(names(&input), ["B"]);
        assert_eq!(input.touch_pad().stick[1], [Binding::Pad(Pad::Right)]);
    }

    #[test]
    fn a_games_own_actions_are_reached_whatever_they_are_bound_to() {
        let mut input = Input::new();
        input.declare::<Action>();
        _ = (input.pressed(Button::Confirm), input.pressed(Button::Pause));
        assert_eq!(names(&input), ["Jump", "Shield", "Pause"]);
        let pad = input.touch_pad();
        assert_eq!(pad.buttons[2].mark(), "Start");
        for binding in [pad.stick[0][0], pad.buttons[1].binding, pad.buttons[0].binding] {
            input.touch(binding, true);
        }
        input.tick();
        assert!(input.held(Action::Port) && input.held(Action::Jump) && input.held(Action::Shield));
        assert!(input.pressed(Button::Confirm) && !input.held(Action::Starboard));
        assert_eq!(input.label(Action::Jump).to_string(), "A");
    }
}
