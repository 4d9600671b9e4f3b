//! The inspector of a debug build: an overlay, pause, single steps, slow motion and live tuning.
//!
//! It decides only when updates run, so a run that is paused or slowed still replays.

use glam::vec2;

use crate::base::color::Color;
use crate::systems::draw::{Canvas, TextStyle};
use crate::systems::input::{Input, Key};

/// In slow motion, one update in this many runs.
const SLOWNESS: u32 = 4;
const KEYS: [Key; 4] = [Key::F1, Key::F2, Key::F6, Key::F7];
/// These are the inspector's too, while its overlay is on.
const TUNING_KEYS: [Key; 4] = [Key::PageUp, Key::PageDown, Key::Home, Key::End];
/// How many values the overlay lists at once.
const ROWS: usize = 8;

#[derive(Default)]
pub(crate) struct Inspector {
    pub is_on: bool,
    pub is_shown: bool,
    is_paused: bool,
    is_slow: bool,
    /// Whether a replay is being recorded or played, which a changed value would spoil.
    is_locked: bool,
    beat: u32,
    values: Vec<Value>,
    selected: usize,
}

struct Value {
    name: &'static str,
    default: f32,
    /// How many twentieths of the default have been added.
    notches: i16,
}

impl Value {
    fn now(&self) -> f32 {
        let unit = if self.default == 0.0 { 1.0 } else { self.default.abs() };
        self.default + unit * f32::from(self.notches) / 20.0
    }
}

impl Inspector {
    /// Acts on the inspector's keys, and returns whether the game is to be updated now.
    pub fn lets_update(&mut self, input: &mut Input, is_recording: bool) -> bool {
        if !self.is_on {
            return true;
        }
        self.is_locked = is_recording || input.replay_ticks_left().is_some();
        let mut is_stepped = false;
        while let Some(key) = input.take_reserved_press() {
            match key {
                Key::F1 => self.is_shown ^= true,
                Key::F2 => self.is_slow ^= true,
                Key::F6 => self.is_paused ^= true,
                Key::F7 => is_stepped = std::mem::replace(&mut self.is_paused, true),
                Key::PageUp => self.selected = self.selected.saturating_sub(1),
                Key::PageDown => {
                    self.selected = (self.selected + 1).min(self.values.len().saturating_sub(1))
                }
                _ => self.nudge(if key == Key::End { 1 } else { -1 }),
            }
        }
        self.reserve_keys(input);
        self.beat = (self.beat + 1) % SLOWNESS;
        is_stepped || !(self.is_paused || (self.is_slow && self.beat != 0))
    }

    pub fn reserve_keys(&self, input: &mut Input) {
        input.reserve_keys(
            KEYS.into_iter().chain(TUNING_KEYS.into_iter().filter(|_| self.is_shown)),
        );
    }

    pub fn tune(&mut self, name: &'static str, default: f32) -> f32 {
        let known = self.values.iter().find(|value| value.name == name).map(Value::now);
        known.unwrap_or_else(|| {
            self.values.push(Value { name, default, notches: 0 });
            default
        })
    }

    fn nudge(&mut self, notches: i16) {
        if let Some(value) = self.values.get_mut(self.selected).filter(|_| !self.is_locked) {
            value.notches = value.notches.saturating_add(notches);
            log::info!("{} is now {}", value.name, value.now());
        }
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        if !(self.is_shown || self.is_paused || self.is_slow) {
            return;
        }
        canvas.begin_overlay();
        let (style, tick) = (TextStyle::new().outline(Color::BLACK), canvas.tick());
        let mut at = vec2(3.0, canvas.size().y - 11.0);
        let pace = if self.is_paused {
            "Paused"
        } else if self.is_slow {
            "Slow"
        } else {
            "Running"
        };
        canvas.text_with(
            format_args!("{pace} {tick}   F1 overlay  F2 slow  F6 pause  F7 step"),
            at,
            style,
        );
        if !self.is_shown || self.values.is_empty() {
            return;
        }
        at.y -= 10.0;
        let keys = if self.is_locked {
            "A replay fixes these"
        } else {
            "Page Up/Down choose  Home/End change"
        };
        canvas.text_with(keys, at, style);
        let first = self.selected.saturating_sub(ROWS - 1);
        for (index, value) in self.values.iter().enumerate().skip(first).take(ROWS).rev() {
            at.y -= 10.0;
            let color = if index == self.selected { Color::hex(0xffd866) } else { Color::WHITE };
            canvas.text_with(
                format_args!("{} {:.3}", value.name, value.now()),
                at,
                style.color(color),
            );
        }
    }
}
