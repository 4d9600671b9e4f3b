//! One row of a menu, and the value that it holds.

/// The notches of a slider.
pub(super) const SLIDER_STEPS: usize = 10;

pub(super) struct Row<T> {
    pub id: T,
    pub label: String,
    pub hint: String,
    pub is_enabled: bool,
    pub kind: Kind,
    /// A toggle's 0 or 1, a choice's place in its list, or a slider's notch.
    pub value: usize,
}

pub(super) enum Kind {
    /// With text in up to two columns at its right.
    Button([String; 2]),
    Toggle,
    Choice(Vec<String>),
    Slider,
}

impl<T> Row<T> {
    pub fn is_button(&self) -> bool {
        matches!(self.kind, Kind::Button(_))
    }

    /// Sets the value, or the nearest that the row can hold. Returns whether it changed.
    pub fn set(&mut self, value: usize) -> bool {
        let value = value.min(self.last_value());
        std::mem::replace(&mut self.value, value) != value
    }

    /// One step up or down: a slider stops at its ends, and the others go round.
    pub fn nudge(&mut self, is_up: bool) -> bool {
        let (last, goes_round) = (self.last_value(), !matches!(self.kind, Kind::Slider));
        self.set(match (is_up, self.value) {
            (true, value) if value == last && goes_round => 0,
            (false, 0) if goes_round => last,
            (true, value) => value + 1,
            (false, value) => value.saturating_sub(1),
        })
    }

    fn last_value(&self) -> usize {
        match &self.kind {
            Kind::Button(_) => 0,
            Kind::Toggle => 1,
            Kind::Choice(names) => names.len().saturating_sub(1),
            Kind::Slider => SLIDER_STEPS,
        }
    }
}

/// The notch nearest to a level from 0 to 1.
pub(super) fn notch(level: f32) -> usize {
    (level * SLIDER_STEPS as f32 + 0.5) as usize
}
