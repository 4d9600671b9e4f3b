//! Writes small PNG files quickly: with a palette whenever that is exact, and otherwise with the
//! filter that does best on a sample of the rows.

mod zlib;

use std::borrow::Cow;
use std::collections::BTreeMap;

use png::{BitDepth, ColorType};
use rayon::prelude::*;

/// libdeflate's levels. From 10 it searches for the best parse, which is ten times as slow. At 6,
/// flat art is up to a sixth larger than optipng makes it. 9 takes a third longer than 8, for 1%.
const TRIAL_LEVEL: i32 = 2;
const LEVEL: i32 = 8;
const SMALL_IMAGE_LEVEL: i32 = 10;
const SMALL_IMAGE_BYTES: usize = 1 << 19;
/// The sample is bands of this many rows, and is about this large.
const BAND_ROWS: usize = 16;
const SAMPLE_BYTES: usize = 1 << 19;

/// Pixels in the narrowest form that loses nothing.
struct Reduced<'a> {
    color: ColorType,
    depth: BitDepth,
    palette: Vec<[u8; 4]>,
    bytes: Cow<'a, [u8]>,
}

#[derive(Clone, Copy)]
enum Filter {
    None = 0,
    Left = 1,
    Up = 2,
    Paeth = 4,
}

/// The filters that a row may choose from. Pixel art does best with none, and smooth art with all.
const STRATEGIES: [&[Filter]; 4] = [
    &[Filter::None],
    &[Filter::Left],
    &[Filter::Up],
    &[Filter::None, Filter::Left, Filter::Up, Filter::Paeth],
];

pub fn encode_png(size: [u32; 2], rgba: &[u8], comment: Option<&str>) -> Vec<u8> {
    let pixels = rgba.as_chunks().0;
    let reduced = indexed(pixels, size[0] as usize).unwrap_or_else(|| direct(pixels));
    let rows: Vec<_> = reduced.bytes.chunks(reduced.bytes.len() / size[1] as usize).collect();
    let filtered = |strategy, every: usize| {
        let mut out = Vec::with_capacity(reduced.bytes.len() / every + rows.len());
        let blank = vec![0; rows[0].len()];
        for y in (0..rows.len()).filter(|y| (y / BAND_ROWS).is_multiple_of(every)) {
            let above = if y == 0 { &blank } else { rows[y - 1] };
            filter_row(strategy, [rows[y], above], reduced.color.samples(), &mut out);
        }
        out
    };
    let every = reduced.bytes.len().div_ceil(SAMPLE_BYTES);
    let trials =
        STRATEGIES.par_iter().map(|it| zlib::compress(&filtered(it, every), TRIAL_LEVEL).len());
    let best = trials.enumerate().min_by_key(|&(index, length)| (length, index));
    let level = if reduced.bytes.len() <= SMALL_IMAGE_BYTES { SMALL_IMAGE_LEVEL } else { LEVEL };
    let data = zlib::compress(&filtered(STRATEGIES[best.map_or(0, |it| it.0)], 1), level);
    reduced.file(size, &data, comment).expect("pixels that match their size always encode")
}

/// `None` past 256 colours.
fn indexed(pixels: &[[u8; 4]], width: usize) -> Option<Reduced<'_>> {
    // Translucent colours go first, since only they need an entry in the table of alphas.
    let key = |pixel: &[u8; 4]| u32::from_le_bytes(*pixel);
    let runs = || pixels.chunk_by(|a, b| a == b);
    let mut places = BTreeMap::new();
    for run in runs() {
        places.insert(key(&run[0]), 0);
        if places.len() > 256 {
            return None;
        }
    }
    places.values_mut().zip(0..=u8::MAX).for_each(|(place, index)| *place = index);
    let mut bytes = Vec::with_capacity(pixels.len());
    runs().for_each(|run| bytes.resize(bytes.len() + run.len(), places[&key(&run[0])]));
    let bits = [1, 2, 4].into_iter().find(|bits| places.len() <= 1 << bits).unwrap_or(8);
    if bits < 8 {
        let join = |indexes: &[u8]| {
            indexes.iter().zip(1..).fold(0, |byte, (index, n)| byte | index << (8 - bits * n))
        };
        let per_byte = usize::from(8 / bits);
        bytes = bytes.chunks(width).flat_map(|row| row.chunks(per_byte).map(join)).collect();
    }
    let palette = places.into_keys().map(u32::to_le_bytes).collect();
    Some(Reduced {
        color: ColorType::Indexed,
        depth: BitDepth::from_u8(bits)?,
        palette,
        bytes: bytes.into(),
    })
}

fn direct(pixels: &[[u8; 4]]) -> Reduced<'_> {
    let (color, bytes) = if pixels.iter().all(|pixel| pixel[3] == 255) {
        (ColorType::Rgb, pixels.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect())
    } else if pixels.iter().all(|[r, g, b, _]| r == g && g == b) {
        (ColorType::GrayscaleAlpha, pixels.iter().flat_map(|&[r, .., a]| [r, a]).collect())
    } else {
        (ColorType::Rgba, pixels.as_flattened().into())
    };
    Reduced { color, depth: BitDepth::Eight, palette: Vec::new(), bytes }
}

/// Appends a row, with the filter that leaves the smallest numbers. `step` is a pixel's bytes.
fn filter_row(filters: &[Filter], [row, above]: [&[u8]; 2], step: usize, out: &mut Vec<u8>) {
    let apply = |&filter: &Filter| {
        let mut line = [&[filter as u8], row].concat();
        let (first, rest) = line[1..].split_at_mut(step);
        let take = |(byte, guess): (&mut u8, &u8)| *byte = byte.wrapping_sub(*guess);
        match filter {
            Filter::None => {}
            Filter::Left => rest.iter_mut().zip(row).for_each(take),
            Filter::Up => line[1..].iter_mut().zip(above).for_each(take),
            Filter::Paeth => {
                first.iter_mut().zip(above).for_each(take);
                let around = row.iter().zip(&above[step..]).zip(above);
                for (byte, ((&left, &up), &corner)) in rest.iter_mut().zip(around) {
                    take((byte, &paeth(left, up, corner)));
                }
            }
        }
        line
    };
    let weight = |line: &Vec<u8>| match filters {
        [_] => 0,
        _ => line.iter().map(|&byte| u32::from((byte as i8).unsigned_abs())).sum::<u32>(),
    };
    out.append(&mut filters.iter().map(apply).min_by_key(weight).unwrap_or_default());
}

fn paeth(left: u8, up: u8, corner: u8) -> u8 {
    let [down, across] = [up, left].map(|it| i16::from(it) - i16::from(corner));
    let [to_left, to_up, to_corner] = [down, across, down + across].map(i16::abs);
    match to_left <= to_up.min(to_corner) {
        true => left,
        false if to_up <= to_corner => up,
        false => corner,
    }
}

impl Reduced<'_> {
    fn file(
        &self,
        [width, height]: [u32; 2],
        data: &[u8],
        comment: Option<&str>,
    ) -> Result<Vec<u8>, png::EncodingError> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(self.color);
        encoder.set_depth(self.depth);
        let alphas: Vec<_> = self.palette.iter().map(|it| it[3]).filter(|&it| it < 255).collect();
        if !self.palette.is_empty() {
            let colors = self.palette.iter().flat_map(|&[r, g, b, _]| [r, g, b]);
            encoder.set_palette(colors.collect::<Vec<_>>());
        }
        if !alphas.is_empty() {
            encoder.set_trns(alphas);
        }
        match comment {
            Some(text) if text.is_ascii() => {
                encoder.add_text_chunk("Comment".into(), text.into())?
            }
            Some(text) => encoder.add_itxt_chunk("Comment".into(), text.into())?,
            None => {}
        }
        let mut writer = encoder.write_header()?;
        writer.write_chunk(png::chunk::IDAT, data)?;
        writer.finish().map(|()| file)
    }
}
