//! What a pattern tells one channel on one row.

pub(super) const KEY_OFF: u8 = 97;

/// The effects that are played here. `Exy` is numbered `0xE0 + x`, with the value `y`.
pub(super) mod effect {
    pub const ARPEGGIO: u8 = 0;
    pub const SLIDE_UP: u8 = 1;
    pub const SLIDE_DOWN: u8 = 2;
    pub const SLIDE_TO_NOTE: u8 = 3;
    pub const VIBRATO: u8 = 4;
    pub const SLIDE_TO_NOTE_AND_VOLUME: u8 = 5;
    pub const VIBRATO_AND_VOLUME: u8 = 6;
    pub const TREMOLO: u8 = 7;
    pub const PAN: u8 = 8;
    pub const OFFSET: u8 = 9;
    pub const VOLUME_SLIDE: u8 = 10;
    pub const JUMP: u8 = 11;
    pub const VOLUME: u8 = 12;
    pub const BREAK: u8 = 13;
    pub const EXTENDED: u8 = 14;
    pub const SPEED: u8 = 15;
    pub const GLOBAL_VOLUME: u8 = 16;
    pub const GLOBAL_VOLUME_SLIDE: u8 = 17;
    pub const RELEASE: u8 = 20;
    pub const NUDGE_UP: u8 = 0xE1;
    pub const NUDGE_DOWN: u8 = 0xE2;
    pub const RETRIGGER: u8 = 0xE9;
    pub const NUDGE_LOUDER: u8 = 0xEA;
    pub const NUDGE_SOFTER: u8 = 0xEB;
    pub const CUT: u8 = 0xEC;
    pub const DELAY: u8 = 0xED;
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    pub note: u8,
    pub instrument: u8,
    /// The volume column.
    pub column: u8,
    pub effect: u8,
    pub value: u8,
}

impl Cell {
    /// `None` if it asks for something that is not played here.
    pub fn new([note, instrument, column, effect, value]: [u8; 5]) -> Option<Self> {
        use effect::*;
        let (effect, value) = match effect {
            EXTENDED => (0xE0 + (value >> 4), value & 15),
            0xE0.. => return None,
            _ => (effect, value),
        };
        let known = match effect {
            SPEED | RETRIGGER => value != 0,
            DELAY => note != 0,
            ..=GLOBAL_VOLUME_SLIDE | RELEASE | NUDGE_UP | NUDGE_DOWN | NUDGE_LOUDER..=CUT => true,
            _ => false,
        };
        (known && note <= KEY_OFF).then_some(Self { note, instrument, column, effect, value })
    }

    pub fn slides_to_note(&self) -> bool {
        matches!(self.effect, effect::SLIDE_TO_NOTE | effect::SLIDE_TO_NOTE_AND_VOLUME)
            || self.column >= 0xF0
    }

    pub fn has_vibrato(&self) -> bool {
        matches!(self.effect, effect::VIBRATO | effect::VIBRATO_AND_VOLUME)
            || self.column >> 4 == 0xB
    }
}
