//! Turns a page into its image file.

use super::job::{Image, Job};
use crate::atlas::Page;
use crate::encode::encode_png;

/// Past oxipng's default, which is 2, and still seconds for a full page.
const OXIPNG_PRESET: u8 = 4;
const WEBP_MAX_SIDE: u32 = 16_383;

pub fn encode(page: &Page, job: &Job, comment: &str) -> Result<Vec<u8>, String> {
    let mut rgba = page.rgba();
    let pixels = rgba.as_chunks_mut().0;
    if job.bleed {
        bleed(pixels, page.size[0] as usize);
    }
    if job.premultiply {
        for [color @ .., alpha] in pixels {
            *color = color.map(|n| ((u16::from(n) * u16::from(*alpha) + 127) / 255) as u8);
        }
    }
    if job.image == Image::Webp {
        return webp(page.size, &rgba, job.optimize, comment);
    }
    let png = encode_png(page.size, &rgba, Some(comment));
    if !job.optimize {
        return Ok(png);
    }
    let optimized =
        oxipng::optimize_from_memory(&png, &oxipng::Options::from_preset(OXIPNG_PRESET));
    optimized.map_err(|error| format!("oxipng failed on it: {error}"))
}

/// Spreads colour into transparent pixels, ring by ring. Each copies one neighbour, so a palette
/// at most doubles.
fn bleed(pixels: &mut [[u8; 4]], width: usize) {
    let mut has_color: Vec<_> = pixels.iter().map(|pixel| pixel[3] > 0).collect();
    let mut ring: Vec<_> = (0..pixels.len()).filter(|&at| has_color[at]).collect();
    while !ring.is_empty() {
        let mut next = Vec::new();
        for at in ring {
            let [r, g, b, _] = pixels[at];
            let left = (at % width > 0).then(|| at - 1);
            let right = (at % width + 1 < width).then_some(at + 1);
            for near in [left, right, at.checked_sub(width), Some(at + width)].into_iter().flatten()
            {
                if has_color.get(near) == Some(&false) {
                    (pixels[near], has_color[near]) = ([r, g, b, 0], true);
                    next.push(near);
                }
            }
        }
        ring = next;
    }
}

fn webp(size: [u32; 2], rgba: &[u8], is_thorough: bool, comment: &str) -> Result<Vec<u8>, String> {
    if size.iter().any(|&side| side > WEBP_MAX_SIDE) {
        return Err(format!(
            "a WebP image is at most {WEBP_MAX_SIDE} pixels a side; lower --max-size"
        ));
    }
    let mut config = webp::WebPConfig::new().map_err(|()| "libwebp did not start")?;
    // `exact` keeps the colours that bleeding gave to transparent pixels.
    (config.lossless, config.exact) = (1, 1);
    (config.method, config.quality) = if is_thorough { (6, 99.0) } else { (4, 50.0) };
    let plain = webp::Encoder::from_rgba(rgba, size[0], size[1]).encode_advanced(&config);
    let plain = plain.map_err(|error| format!("libwebp failed on it: {error:?}"))?;

    // Only the extended container may hold a chunk of one's own, which readers pass over.
    const RIFF_HEADER: usize = 12;
    const HAS_ALPHA: u8 = 0x10;
    let chunk = |name: &[u8], body: &[u8]| {
        [name, &(body.len() as u32).to_le_bytes(), body, &[0][..body.len() % 2]].concat()
    };
    let [width, height] = size.map(|side| (side - 1).to_le_bytes());
    let header = chunk(b"VP8X", &[&[HAS_ALPHA, 0, 0, 0], &width[..3], &height[..3]].concat());
    let note = chunk(b"NOTE", comment.as_bytes());
    Ok(chunk(b"RIFF", &[b"WEBP", &*header, &plain[RIFF_HEADER..], &note].concat()))
}
