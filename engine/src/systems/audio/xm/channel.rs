//! One column of a module: its notes, effects and envelopes, by FastTracker 2's rules.
//!
//! Volumes run to 64 and pans to 255. A pitch is in 64ths of a semitone above C-0.

use super::Clock;
use super::cell::{Cell, KEY_OFF, effect};
use super::file::{Envelope, Instrument, Module, Sample};
use super::sampler::Sampler;
use crate::base::vector::STEP_BITS;
use crate::systems::audio::RATE;
use crate::systems::audio::volumes::{UNITY, scale};

/// At C-4, a sample is played at 8,363 Hz.
const C4: (i32, f32) = (48 * 64, 8363.0);
const MAX_PITCH: i32 = 120 * 64 - 1;
const UNFADED: i32 = 1 << 15;
/// xmrsplayer's level for XM, so that a module is as loud with either player.
const MIX_GAIN: i32 = UNITY * 57 / 128;
/// Glides last 2 to these powers in frames: 0.4 ms, which spares a drum's attack, then 3 and 6 ms.
const ATTACK_BITS: u32 = 4;
const CUT_BITS: u32 = 7;
const CHANGE_BITS: u32 = 8;

/// An instrument, and one of its samples.
#[derive(Clone, Copy)]
struct Patch(usize, usize);

impl Patch {
    fn of(self, module: &Module) -> (&Instrument, &Sample) {
        let instrument = &module.instruments[self.0];
        (instrument, &instrument.samples[self.1])
    }
}

#[derive(Default)]
pub(super) struct Channel {
    instrument: u8,
    patch: Option<Patch>,
    sampler: Option<Sampler>,
    /// The note before, while it dies away.
    fading: Option<(Patch, Sampler)>,
    struck: bool,
    pitch: i32,
    goal: i32,
    volume: i32,
    pan: i32,
    /// What arpeggio and vibrato add to the pitch, and tremolo to the volume.
    bend: i32,
    swell: i32,
    vibrato: Wave,
    tremolo: Wave,
    life: Life,
    remembered: Remembered,
}

/// How far a note has come through its instrument's envelopes.
#[derive(Default)]
struct Life {
    released: bool,
    faded: i32,
    ticks: i32,
    volume_tick: i32,
    pan_tick: i32,
}

/// An effect whose value is 0 uses the last one that it was given.
#[derive(Default)]
struct Remembered {
    slide_up: u8,
    slide_down: u8,
    slide_to_note: u8,
    offset: u8,
    volume_slide: u8,
    global_volume_slide: u8,
    nudges: [u8; 4],
}

fn recall(memory: &mut u8, value: u8) -> i32 {
    if value != 0 {
        *memory = value;
    }
    (*memory).into()
}

/// The upper digit slides up. If it is 0, the lower slides down.
fn up_or_down(value: i32) -> i32 {
    if value > 15 { value >> 4 } else { -value }
}

#[derive(Default)]
struct Wave {
    speed: u8,
    depth: u8,
    phase: u8,
}

impl Wave {
    fn set(&mut self, value: u8) {
        recall(&mut self.speed, value >> 4);
        recall(&mut self.depth, value & 15);
    }

    fn advance(&mut self) -> i32 {
        let value = sine(self.phase) * i32::from(self.depth);
        self.phase = self.phase.wrapping_add(self.speed * 4);
        value
    }
}

/// Up to 255, with 256 phases to a turn.
fn sine(phase: u8) -> i32 {
    (libm::sinf(f32::from(phase) * (std::f32::consts::TAU / 256.0)) * 255.0) as i32
}

impl Channel {
    /// Does one tick of what `cell` says.
    pub fn obey(&mut self, module: &Module, cell: &Cell, clock: &mut Clock) {
        let delay = if cell.effect == effect::DELAY { cell.value } else { 0 };
        if clock.tick == 0 {
            self.bend = if cell.has_vibrato() { self.bend } else { 0 };
            self.swell = if cell.effect == effect::TREMOLO { self.swell } else { 0 };
        }
        if clock.tick == delay {
            self.take_note(module, cell);
        }
        self.obey_column(cell.column, clock.tick == delay, clock.tick == 0);
        if clock.tick == 0 {
            self.begin_effect(cell, clock);
        } else {
            self.continue_effect(cell, clock);
        }
        match cell.effect {
            effect::CUT if clock.tick == cell.value => self.volume = 0,
            effect::RELEASE if clock.tick == cell.value => self.release(module),
            _ => {}
        }
        self.pitch = self.pitch.clamp(-MAX_PITCH, MAX_PITCH);
        self.volume = self.volume.clamp(0, 64);
        self.pan = self.pan.clamp(0, 255);
        clock.global_volume = clock.global_volume.clamp(0, 64);
    }

    fn take_note(&mut self, module: &Module, cell: &Cell) {
        recall(&mut self.instrument, cell.instrument);
        if cell.note == KEY_OFF {
            self.release(module);
        } else if cell.note != 0 {
            if !cell.slides_to_note() {
                self.strike(module, cell);
            }
            if let Some(patch) = self.patch {
                let pitch = i32::from(cell.note - 1) * 64 + patch.of(module).1.tuning;
                *if cell.slides_to_note() { &mut self.goal } else { &mut self.pitch } = pitch;
            }
        }
        if let Some(patch) = self.patch.filter(|_| cell.instrument != 0) {
            let (_, sample) = patch.of(module);
            (self.volume, self.pan) = (sample.volume, sample.pan);
            if cell.note != KEY_OFF {
                self.life = Life::default();
                (self.vibrato.phase, self.tremolo.phase, self.swell) = (0, 0, 0);
            }
        }
    }

    fn strike(&mut self, module: &Module, cell: &Cell) {
        let offset = match cell.effect {
            effect::OFFSET => recall(&mut self.remembered.offset, cell.value) as usize * 256,
            _ => 0,
        };
        self.restart(offset);
        self.bend = 0;
        self.patch = usize::from(self.instrument).checked_sub(1).and_then(|index| {
            let instrument = module.instruments.get(index)?;
            let sample = usize::from(*instrument.sample_of_note.get(usize::from(cell.note - 1))?);
            (offset + 1 < instrument.samples.get(sample)?.data.len())
                .then_some(Patch(index, sample))
        });
    }

    fn restart(&mut self, offset: usize) {
        self.fading = self.patch.zip(self.sampler.replace(Sampler::at(offset)));
        if let Some((_, sampler)) = &mut self.fading {
            sampler.glide([0; 2], CUT_BITS);
        }
        self.struck = true;
    }

    fn release(&mut self, module: &Module) {
        self.life.released = true;
        if self.patch.is_none_or(|patch| patch.of(module).0.volume.points.is_empty()) {
            self.volume = 0;
        }
    }

    fn obey_column(&mut self, column: u8, with_note: bool, first_tick: bool) {
        let value = column & 15;
        let amount = i32::from(value);
        match (column >> 4, first_tick) {
            (1..=5, _) if with_note => self.volume = i32::from(column) - 16,
            (6, false) | (8, true) => self.volume -= amount,
            (7, false) | (9, true) => self.volume += amount,
            (0xA, true) => self.vibrato.set(value << 4),
            (0xB, true) => self.vibrato.set(value),
            (0xB, false) => self.vibrate(),
            (0xC, _) if with_note => self.pan = amount << 4,
            (0xD, false) => self.pan -= amount,
            (0xE, false) => self.pan += amount,
            (0xF, true) => _ = recall(&mut self.remembered.slide_to_note, value << 4),
            (0xF, false) => self.slide_to_note(),
            _ => {}
        }
    }

    fn begin_effect(&mut self, &Cell { effect, value, .. }: &Cell, clock: &mut Clock) {
        let Remembered { slide_to_note, nudges, .. } = &mut self.remembered;
        match effect {
            effect::SLIDE_TO_NOTE => _ = recall(slide_to_note, value),
            effect::VIBRATO => self.vibrato.set(value),
            effect::TREMOLO => self.tremolo.set(value),
            effect::PAN => self.pan = value.into(),
            effect::VOLUME => self.volume = value.into(),
            effect::GLOBAL_VOLUME => clock.global_volume = value.into(),
            effect::NUDGE_UP => self.pitch += 4 * recall(&mut nudges[0], value),
            effect::NUDGE_DOWN => self.pitch -= 4 * recall(&mut nudges[1], value),
            effect::NUDGE_LOUDER => self.volume += recall(&mut nudges[2], value),
            effect::NUDGE_SOFTER => self.volume -= recall(&mut nudges[3], value),
            _ => {}
        }
    }

    fn continue_effect(&mut self, &Cell { effect, value, .. }: &Cell, clock: &mut Clock) {
        use effect::*;
        let memory = &mut self.remembered;
        if matches!(effect, VOLUME_SLIDE | SLIDE_TO_NOTE_AND_VOLUME | VIBRATO_AND_VOLUME) {
            self.volume += up_or_down(recall(&mut memory.volume_slide, value));
        }
        match effect {
            ARPEGGIO if value != 0 => {
                // FastTracker counts a row's ticks downwards.
                let turn = usize::from((clock.ticks_per_row - clock.tick) % 3);
                self.bend = 64 * i32::from([0, value >> 4, value & 15][turn]);
            }
            SLIDE_UP => self.pitch += 4 * recall(&mut memory.slide_up, value),
            SLIDE_DOWN => self.pitch -= 4 * recall(&mut memory.slide_down, value),
            SLIDE_TO_NOTE | SLIDE_TO_NOTE_AND_VOLUME => self.slide_to_note(),
            VIBRATO | VIBRATO_AND_VOLUME => self.vibrate(),
            TREMOLO => self.swell = self.tremolo.advance() / 64,
            GLOBAL_VOLUME_SLIDE => {
                clock.global_volume += up_or_down(recall(&mut memory.global_volume_slide, value));
            }
            RETRIGGER if clock.tick.is_multiple_of(value) => {
                self.restart(0);
                self.life = Life::default();
            }
            _ => {}
        }
    }

    fn slide_to_note(&mut self) {
        let speed = 4 * i32::from(self.remembered.slide_to_note);
        if self.goal != 0 {
            self.pitch += (self.goal - self.pitch).clamp(-speed, speed);
        }
    }

    fn vibrate(&mut self) {
        self.bend = -self.vibrato.advance() / 32;
    }

    /// Steps the envelopes, and sets the sampler's pitch and gains for this tick.
    pub fn settle(&mut self, module: &Module, global_volume: i32) {
        let (Some(patch), Some(sampler)) = (self.patch, &mut self.sampler) else { return };
        let (instrument, _) = patch.of(module);
        let life = &mut self.life;
        if life.released {
            life.faded = UNFADED.min(life.faded + instrument.fade_out);
        }
        life.ticks = life.ticks.wrapping_add(1) & i32::MAX;

        let shape = instrument.volume.advance(&mut life.volume_tick, life.released);
        let volume = (self.volume + self.swell).clamp(0, 64) * global_volume * (UNITY / 64 / 64);
        let factors = [volume, shape.unwrap_or(UNITY), (UNFADED - life.faded) / 2];
        let gain = factors.into_iter().fold(MIX_GAIN, scale);

        let sway = instrument.pan.advance(&mut life.pan_tick, life.released);
        let room = 128 - (self.pan - 128).abs();
        let pan = self.pan + sway.map_or(0, |sway| scale(2 * sway - UNITY, room));
        let gains = [256 - pan, pan].map(|share| (gain * share) >> 8);
        sampler.glide(gains, if self.struck { ATTACK_BITS } else { CHANGE_BITS });
        self.struck = false;

        let pitch = MAX_PITCH.min(self.pitch + self.bend + instrument.vibrato(life.ticks));
        let hertz = C4.1 * libm::exp2f((pitch - C4.0) as f32 * (1.0 / 768.0));
        sampler.head.step = (hertz * ((1 << STEP_BITS) as f32 / RATE as f32) + 0.5) as u32;
    }

    pub fn mix(&mut self, module: &Module, sums: &mut [[i32; 2]]) {
        if let Some(patch) = self.patch {
            self.sampler.take_if(|sampler| !sampler.mix(patch.of(module).1, sums));
        }
        self.fading.take_if(|(patch, sampler)| {
            sampler.is_silent() || !sampler.mix(patch.of(module).1, sums)
        });
    }
}

impl Instrument {
    fn vibrato(&self, ticks: i32) -> i32 {
        if self.vibrato_depth == 0 {
            return 0;
        }
        let full =
            sine((ticks as u8).wrapping_mul(self.vibrato_rate)) * i32::from(self.vibrato_depth);
        let sweep = i32::from(self.vibrato_sweep).max(1);
        full * ticks.min(sweep) / (sweep * 256)
    }
}

impl Envelope {
    /// The value at `tick`, up to `UNITY`. Moves `tick` on.
    fn advance(&self, tick: &mut i32, released: bool) -> Option<i32> {
        let &(last_tick, _) = self.points.last()?;
        if let Some((start, end)) = self.repeat
            && *tick == end
            && !(released && self.sustain == Some(end))
        {
            *tick = start;
        }
        let at = self.points.iter().rposition(|point| point.0 <= *tick)?;
        let (from_tick, from) = self.points[at];
        let mut value = from * (UNITY / 64);
        if let Some(&(to_tick, to)) = self.points.get(at + 1) {
            value += (to - from) * (UNITY / 64) * (*tick - from_tick) / (to_tick - from_tick);
        }
        if *tick < last_tick && (released || self.sustain != Some(*tick)) {
            *tick += 1;
        }
        Some(value)
    }
}
