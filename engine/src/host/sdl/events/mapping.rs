//! Asks a player for each button of a joystick that SDL does not know, and writes SDL's mapping.

use std::fmt;
use std::time::Duration;

use crate::host::PadPrompt;
use crate::systems::input::Pad;

/// How far an axis must move from its rest to count as pressed: half of a stick's travel.
const TRAVEL: i32 = 16_000;
/// With no press for this long it gives up, since the device may not be a gamepad at all.
const PATIENCE: Duration = Duration::from_secs(15);

/// Each part, with SDL's name for it and the player's. Every pad has the first [`NEEDED`].
const STEPS: [(Pad, &str, &str); 18] = [
    (Pad::Up, "dpup", "Press up"),
    (Pad::Down, "dpdown", "Press down"),
    (Pad::Left, "dpleft", "Press left"),
    (Pad::Right, "dpright", "Press right"),
    (Pad::South, "a", "Press the bottom button"),
    (Pad::East, "b", "Press the right button"),
    (Pad::West, "x", "Press the left button"),
    (Pad::North, "y", "Press the top button"),
    (Pad::Select, "back", "Press Select"),
    (Pad::Start, "start", "Press Start"),
    (Pad::LeftShoulder, "leftshoulder", "Press the left shoulder"),
    (Pad::RightShoulder, "rightshoulder", "Press the right shoulder"),
    (Pad::LeftTrigger, "lefttrigger", "Pull the left trigger"),
    (Pad::RightTrigger, "righttrigger", "Pull the right trigger"),
    (Pad::LeftStickRight, "leftx", "Push the left stick right"),
    (Pad::LeftStickDown, "lefty", "Push the left stick down"),
    (Pad::RightStickRight, "rightx", "Push the right stick right"),
    (Pad::RightStickDown, "righty", "Push the right stick down"),
];
const NEEDED: usize = 5;
const SOUTH: usize = 4;
const FIRST_STICK: usize = 14;

/// The state of a joystick.
pub(super) struct Reading {
    pub buttons: Vec<bool>,
    /// A bit for each of up, right, down and left.
    pub hats: Vec<u8>,
    pub axes: Vec<i16>,
}

/// Something on a joystick that can be pressed.
#[derive(Clone, Copy, PartialEq)]
enum Control {
    Button(usize),
    Hat(usize, u8),
    /// One side of an axis that rests in its middle. It is true for the positive one.
    Side(usize, bool),
    /// An axis that rests at an end. It is true if it moves towards the positive one.
    Lever(usize, bool),
}

impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Button(button) => write!(f, "b{button}"),
            Self::Hat(hat, bit) => write!(f, "h{hat}.{bit}"),
            Self::Side(axis, rises) => write!(f, "{}a{axis}", if rises { '+' } else { '-' }),
            Self::Lever(axis, rises) => write!(f, "a{axis}{}", if rises { "" } else { "~" }),
        }
    }
}

impl Reading {
    /// Whether a button has gone down since `before`. An axis may drift, so it does not count.
    pub fn has_press_since(&self, before: &Self) -> bool {
        self.buttons.iter().zip(&before.buttons).any(|(now, before)| *now && !before)
    }

    /// An axis comes first, since a trigger may be both that and a button.
    fn pressed(&self, rest: &[i16]) -> Vec<Control> {
        let axes = self.axes.iter().zip(rest).enumerate().filter_map(|(axis, (&now, &rest))| {
            let (moved, rest) = (i32::from(now) - i32::from(rest), i32::from(rest));
            let kind = if rest.abs() > TRAVEL { Control::Lever } else { Control::Side };
            (moved.abs() > TRAVEL).then(|| kind(axis, moved > 0))
        });
        let hats = self.hats.iter().enumerate().flat_map(|(hat, &bits)| {
            let held = [1, 2, 4, 8].into_iter().filter(move |bit| bits & bit != 0);
            held.map(move |bit| Control::Hat(hat, bit))
        });
        let buttons = self.buttons.iter().enumerate().filter(|(_, is_down)| **is_down);
        axes.chain(hats).chain(buttons.map(|(button, _)| Control::Button(button))).collect()
    }
}

pub(super) enum Outcome {
    Asking,
    GivenUp,
    /// The part of SDL's mapping that follows the name.
    Mapped(String),
}

pub(super) struct Mapping {
    rest: Vec<i16>,
    pressed: Vec<Control>,
    /// The last answer, until it is let go. Nothing else counts meanwhile.
    held: Option<Control>,
    /// One for each step so far. It is `None` for a step that was passed over.
    answers: Vec<Option<Control>>,
    is_kept: bool,
    last_press: Duration,
}

impl Mapping {
    /// `rest` has the axes as they are with nobody touching them.
    pub fn new(rest: Vec<i16>, reading: &Reading, now: Duration) -> Self {
        let pressed = reading.pressed(&rest);
        Self { rest, pressed, held: None, answers: Vec::new(), is_kept: false, last_press: now }
    }

    pub fn follow(&mut self, reading: &Reading, now: Duration) -> Outcome {
        let before = std::mem::replace(&mut self.pressed, reading.pressed(&self.rest));
        let fresh = self.pressed.iter().copied().find(|control| !before.contains(control));
        self.held = self.held.filter(|held| self.pressed.contains(held));
        match fresh {
            // The game must not see the press that keeps the mapping.
            _ if self.is_kept && self.held.is_none() => return Outcome::Mapped(self.text()),
            Some(control) if self.held.is_none() => {
                (self.held, self.last_press) = (Some(control), now);
                self.answer(control);
            }
            _ if now.saturating_sub(self.last_press) > PATIENCE => return Outcome::GivenUp,
            _ => {}
        }
        Outcome::Asking
    }

    fn answer(&mut self, control: Control) {
        let step = self.answers.len();
        let is_south = self.answers.get(SOUTH) == Some(&Some(control));
        match control {
            _ if step == STEPS.len() && is_south => self.is_kept = true,
            _ if step == STEPS.len() => self.answers.clear(),
            _ if step >= NEEDED && is_south => self.answers.push(None),
            _ if self.answers.contains(&Some(control)) => {}
            // A stick that springs back may overshoot to its other side.
            Control::Side(axis, rises) if step >= FIRST_STICK => {
                if !self.answers.contains(&Some(Control::Side(axis, !rises))) {
                    self.answers.push(Some(control));
                }
            }
            _ if step >= FIRST_STICK => {}
            _ => self.answers.push(Some(control)),
        }
    }

    fn text(&self) -> String {
        let entry = |(step, answer): (usize, &Option<Control>)| {
            let control = match (*answer)? {
                // SDL is given the whole axis of a stick, turned over if need be.
                Control::Side(axis, rises) if step >= FIRST_STICK => Control::Lever(axis, rises),
                control => control,
            };
            Some(format!("{}:{control},", STEPS[step].1))
        };
        self.answers.iter().enumerate().filter_map(entry).collect()
    }

    pub fn prompt(&self, name: &str) -> PadPrompt {
        let step = self.answers.len();
        let (part, request, hint) = match STEPS.get(step) {
            Some(&(part, _, request)) if step < NEEDED => (part, request, "Wait to give up."),
            Some(&(part, _, request)) => {
                (part, request, "If it has none, press the bottom button.")
            }
            None => (Pad::South, "Press the bottom button to keep this", "Any other starts again."),
        };
        PadPrompt::Step { name: name.into(), part, request, hint }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Its third axis is a trigger, and its last button is stuck.
    fn rest() -> Reading {
        let buttons = (0..8).map(|button| button == 7).collect();
        Reading { buttons, hats: vec![0], axes: vec![0, 300, i16::MIN, 0] }
    }

    /// Presses and lets go each word in turn. Those joined by `&` are pressed together.
    fn play(words: &str) -> Option<String> {
        let mut mapping = Mapping::new(rest().axes, &rest(), Duration::ZERO);
        for word in words.split(' ') {
            let mut reading = rest();
            for part in word.split('&') {
                let number: usize = part[1..].parse().unwrap();
                match &part[..1] {
                    "b" => reading.buttons[number] = true,
                    "h" => reading.hats[0] = number as u8,
                    "+" => reading.axes[number] = i16::MAX,
                    _ => reading.axes[number] = i16::MIN,
                }
                assert!(matches!(mapping.follow(&reading, Duration::ZERO), Outcome::Asking));
            }
            if let Outcome::Mapped(text) = mapping.follow(&rest(), Duration::ZERO) {
                return Some(text);
            }
        }
        None
    }

    #[test]
    fn hats_triggers_and_sticks_are_written_as_sdl_reads_them() {
        assert_eq!(
            play("h1 h4 h8 h2 b0 b1 b0 b0 b2 b3 b0 b0 +2&b4 b0 +0 -0 b5 -1 b0 b0 b0").unwrap(),
            "dpup:h0.1,dpdown:h0.4,dpleft:h0.8,dpright:h0.2,a:b0,b:b1,back:b2,start:b3,\
             lefttrigger:a2,leftx:a0,lefty:a1~,"
        );
    }

    #[test]
    fn a_cross_may_be_two_axes_and_nothing_serves_twice() {
        let text = play(&format!("-1 -1 +1 -0 +0 +0 b3{}", " b3".repeat(14))).unwrap();
        assert_eq!(text, "dpup:-a1,dpdown:+a1,dpleft:-a0,dpright:+a0,a:b3,");
    }

    #[test]
    fn a_mistake_is_put_right_by_starting_again() {
        let skips = " b0".repeat(13);
        let text = play(&format!("h4 h1 h8 h2 b0{skips} b1 h1 h4 h8 h2 b0{skips} b0")).unwrap();
        assert!(text.starts_with("dpup:h0.1,"), "{text}");
    }

    #[test]
    fn it_gives_up_when_nothing_is_pressed() {
        let mut mapping = Mapping::new(rest().axes, &rest(), PATIENCE);
        assert!(matches!(mapping.follow(&rest(), PATIENCE * 2), Outcome::Asking));
        assert!(matches!(mapping.follow(&rest(), PATIENCE * 3), Outcome::GivenUp));
    }
}
