//! Reads an XM file. Anything unusual or damaged gives `None`, and xmrsplayer has the last word.

use super::cell::{Cell, effect};

/// FastTracker's own limits.
const MAX_CHANNELS: usize = 32;
const MAX_ROWS: usize = 256;
const MAX_PATTERNS: usize = 256;
const MAX_INSTRUMENTS: usize = 128;
const MAX_SAMPLES: usize = 16;
const MAX_ENVELOPE_POINTS: usize = 12;
/// A pattern that the order list names and the file leaves out is this long, and empty.
const BLANK_ROWS: usize = 64;
const MIN_TEMPO: u8 = 32;

pub(in crate::systems::audio) struct Module {
    pub(super) channels: usize,
    /// Every row in the order of playing, with jumps followed, until one would come again.
    pub(super) timeline: Vec<Row>,
    pub(super) loop_to: usize,
    pub(super) instruments: Vec<Instrument>,
    cells: Vec<Cell>,
}

pub(super) struct Row {
    first_cell: usize,
    pub ticks: u8,
    pub tempo: u8,
}

#[derive(Default)]
pub(super) struct Instrument {
    pub sample_of_note: Vec<u8>,
    pub samples: Vec<Sample>,
    pub volume: Envelope,
    pub pan: Envelope,
    pub vibrato_sweep: u8,
    pub vibrato_depth: u8,
    pub vibrato_rate: u8,
    pub fade_out: i32,
}

/// Switched off if it has no points. Positions are in ticks.
#[derive(Default)]
pub(super) struct Envelope {
    pub points: Vec<(i32, i32)>,
    pub sustain: Option<i32>,
    pub repeat: Option<(i32, i32)>,
}

pub(super) struct Sample {
    /// It ends with a copy of what follows the last sample, to interpolate towards.
    pub data: Vec<i16>,
    /// The loop is this much of the end. One that goes back and forth is written out both ways.
    pub loop_length: usize,
    pub volume: i32,
    pub pan: i32,
    /// In 64ths of a semitone.
    pub tuning: i32,
}

impl Module {
    pub(in crate::systems::audio) fn read(bytes: &[u8]) -> Option<Self> {
        let mut rest = bytes.strip_prefix(b"Extended Module: ")?;
        let version = number::<2>(rest.split_off(..43)?, 41)?;
        let header = take_sized(&mut rest)?;
        let field = |index: usize| number::<2>(header, 4 + 2 * index);
        let (orders, restart, channels) = (header.get(20..20 + field(0)?)?, field(1)?, field(2)?);
        let (pattern_count, instrument_count, linear) = (field(3)?, field(4)?, field(5)? & 1 == 1);
        let (ticks, tempo) = (u8::try_from(field(6)?).ok()?, u8::try_from(field(7)?).ok()?);
        let usual = version == 0x104
            && linear
            && (1..=MAX_CHANNELS).contains(&channels)
            && (1..=MAX_PATTERNS).contains(&orders.len())
            && pattern_count <= MAX_PATTERNS
            && instrument_count <= MAX_INSTRUMENTS
            && ticks > 0
            && tempo >= MIN_TEMPO;
        if !usual {
            return None;
        }

        let mut cells = vec![Cell::default(); BLANK_ROWS * channels];
        let patterns: Vec<_> = (0..pattern_count)
            .map(|_| Some((cells.len(), read_pattern(&mut rest, channels, &mut cells)?)))
            .collect::<Option<_>>()?;
        let orders: Vec<_> = orders
            .iter()
            .map(|&pattern| patterns.get(usize::from(pattern)).copied().unwrap_or((0, BLANK_ROWS)))
            .collect();
        let instruments =
            (0..instrument_count).map(|_| read_instrument(&mut rest)).collect::<Option<_>>()?;
        let mut module = Self { channels, timeline: Vec::new(), loop_to: 0, instruments, cells };
        module.lay_out(&orders, if restart < orders.len() { restart } else { 0 }, ticks, tempo);
        Some(module)
    }

    pub(super) fn cells(&self, row: &Row) -> &[Cell] {
        &self.cells[row.first_cell..][..self.channels]
    }

    /// The row that starts nearest to `time`, or the first if that is past the end.
    pub(super) fn row_nearest(&self, mut time: f64) -> usize {
        let is_nearest = |row: &Row| {
            let length = f64::from(row.ticks) * 2.5 / f64::from(row.tempo);
            time -= length;
            time < -length / 2.0
        };
        self.timeline.iter().position(is_nearest).unwrap_or(0)
    }

    /// `orders` holds each pattern's first cell and its count of rows.
    fn lay_out(&mut self, orders: &[(usize, usize)], restart: usize, mut ticks: u8, mut tempo: u8) {
        let mut visited = vec![None; orders.len() * MAX_ROWS];
        let (mut order, mut row) = (0, 0);
        self.loop_to = loop {
            if let Some(earlier) = visited[order * MAX_ROWS + row].replace(self.timeline.len()) {
                break earlier;
            }
            let first_cell = orders[order].0 + row * self.channels;
            let mut jump = (row + 1 == orders[order].1).then_some((order + 1, 0));
            for &Cell { effect, value, .. } in &self.cells[first_cell..][..self.channels] {
                match effect {
                    effect::SPEED if value < MIN_TEMPO => ticks = value,
                    effect::SPEED => tempo = value,
                    effect::JUMP => jump = Some((value.into(), 0)),
                    effect::BREAK => {
                        let decimal = (value >> 4) * 10 + (value & 15);
                        jump = Some((jump.map_or(order + 1, |jump| jump.0), decimal.into()));
                    }
                    _ => {}
                }
            }
            self.timeline.push(Row { first_cell, ticks, tempo });
            (order, row) = jump.unwrap_or((order, row + 1));
            order = if order < orders.len() { order } else { restart };
            row = if row < orders[order].1 { row } else { 0 };
        };
    }
}

/// Adds a pattern to `cells`, and returns its count of rows.
fn read_pattern(rest: &mut &[u8], channels: usize, cells: &mut Vec<Cell>) -> Option<usize> {
    let header = take_sized(rest)?;
    let rows = number::<2>(header, 5).filter(|rows| (1..=MAX_ROWS).contains(rows))?;
    let mut packed = rest.split_off(..number::<2>(header, 7)?)?;
    for _ in 0..rows * channels {
        // A first byte with its top bit set tells which of the five fields follow.
        let present = match packed.first() {
            None => 0,
            Some(0x80..) => *packed.split_off_first()?,
            Some(_) => 0x1F,
        };
        let mut fields = [0; 5];
        for (bit, field) in fields.iter_mut().enumerate() {
            if present >> bit & 1 == 1 {
                *field = *packed.split_off_first()?;
            }
        }
        cells.push(Cell::new(fields)?);
    }
    Some(rows)
}

fn read_instrument(rest: &mut &[u8]) -> Option<Instrument> {
    const SAMPLE_HEADER: usize = 40;
    let header = take_sized(rest)?;
    let count = number::<2>(header, 27).filter(|&count| count <= MAX_SAMPLES)?;
    if count == 0 {
        return Some(Instrument::default());
    }
    let header = header.first_chunk::<241>()?;
    let [vibrato_shape, vibrato_sweep, vibrato_depth, vibrato_rate] =
        *header[235..].first_chunk()?;
    if vibrato_shape != 0 && vibrato_depth != 0 {
        return None;
    }
    let (sample_headers, _) = rest.split_off(..count * SAMPLE_HEADER)?.as_chunks();
    Some(Instrument {
        sample_of_note: header[33..129].to_vec(),
        samples: sample_headers.iter().map(|it| read_sample(it, rest)).collect::<Option<_>>()?,
        volume: read_envelope(&header[129..], header[225], &header[227..], header[233])?,
        pan: read_envelope(&header[177..], header[226], &header[230..], header[234])?,
        vibrato_sweep,
        vibrato_depth,
        vibrato_rate,
        fade_out: number::<2>(header, 239)? as i32,
    })
}

/// `marks` starts with the points at which it sustains, and at which its loop starts and ends.
fn read_envelope(table: &[u8], count: u8, marks: &[u8], flags: u8) -> Option<Envelope> {
    if flags & 1 == 0 {
        return Some(Envelope::default());
    }
    let field = |index: usize| Some(number::<2>(table, 2 * index)? as i32);
    let points: Vec<_> = (0..MAX_ENVELOPE_POINTS.min(count.into()))
        .map(|index| Some((field(2 * index)?, field(2 * index + 1)?.min(64))))
        .collect::<Option<_>>()?;
    let tick = |mark: usize| points.get(usize::from(marks[mark])).map(|point| point.0);
    let sustain = tick(0).filter(|_| flags & 2 != 0);
    let repeat = tick(1).zip(tick(2)).filter(|_| flags & 4 != 0);
    let is_orderly = points.first()?.0 == 0 && points.is_sorted_by(|a, b| a.0 < b.0);
    is_orderly.then_some(Envelope { points, sustain, repeat })
}

fn read_sample(header: &[u8; 40], rest: &mut &[u8]) -> Option<Sample> {
    const PING_PONG: u8 = 2;
    const WIDE: u8 = 16;
    const STEREO: u8 = 32;
    const ADPCM: u8 = 0xAD;
    let [volume, fine_tuning, flags, pan, transposition, packing] = *header[12..].first_chunk()?;
    if flags & STEREO != 0 || packing == ADPCM {
        return None;
    }
    let deltas = rest.split_off(..number::<4>(header, 0)?)?;
    let mut level = 0_i16;
    let mut add = |delta: [u8; 2]| {
        level = level.wrapping_add(i16::from_le_bytes(delta));
        level
    };
    let (width, mut data): (usize, Vec<_>) = match flags & WIDE {
        0 => (1, deltas.iter().map(|&delta| add([0, delta])).collect()),
        _ => (2, deltas.as_chunks().0.iter().map(|&delta| add(delta)).collect()),
    };

    let start = data.len().min(number::<4>(header, 4)? / width);
    let length = (data.len() - start).min(number::<4>(header, 8)? / width);
    let mut loop_length = 0;
    if flags & 3 != 0 && length > 0 {
        data.truncate(start + length);
        if flags & PING_PONG != 0 {
            data.extend_from_within(start..);
            data[start + length..].reverse();
        }
        loop_length = data.len() - start;
    }
    data.reserve_exact(1);
    data.push(if loop_length > 0 { data[start] } else { 0 });
    // FastTracker ignores the lowest three bits of the fine tuning.
    let tuning = i32::from(transposition as i8) * 64 + i32::from(fine_tuning as i8 >> 3) * 4;
    Some(Sample { data, loop_length, volume: volume.min(64).into(), pan: pan.into(), tuning })
}

/// A little-endian number of `N` bytes.
fn number<const N: usize>(bytes: &[u8], at: usize) -> Option<usize> {
    let bytes = bytes.get(at..)?.first_chunk::<N>()?;
    Some(bytes.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
}

/// A header that starts with its own size.
fn take_sized<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    rest.split_off(..number::<4>(rest, 0)?)
}
