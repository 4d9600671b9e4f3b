//! Brings an imported frame to the scale and the trimming that a job and its format need.

use image::RgbaImage;
use image::imageops::{self, FilterType};

use super::formats::Format;
use super::job::Job;
use crate::atlas::Options;
use crate::import::Still;
use crate::picture::{self, Picture, check_size};

/// Says why, if the frame then fits no page.
pub fn prepare(still: &mut Still, job: &Job, scale: f64) -> Result<(), String> {
    if scale != 1.0 {
        resize(still, scale)?;
    }
    let Still { picture, frame } = still;
    let format = job.built_in();
    // Other engines measure a panel's borders on the trimmed picture.
    if job.no_trim || frame.center.is_some() {
        *picture = picture.untrimmed();
    }
    // To Godot and others, a region with no size means the whole page.
    if picture.pixels.is_empty() && !matches!(format, Some(Format::Ron | Format::Json)) {
        picture.pixels = Picture::new(&RgbaImage::new(1, 1)).untrimmed().pixels;
    }
    let options = job.options();
    let turns = if frame.center.is_some() { 0 } else { options.turns };
    Options { turns, ..options }.check(&picture.pixels)
}

fn resize(Still { picture, frame }: &mut Still, scale: f64) -> Result<(), String> {
    let old = picture.size;
    let size = old.map(|side| ((f64::from(side) * scale).round() as u32).max(1));
    check_size(size).map_err(|cause| format!("at --scale {scale}, {cause}"))?;
    let image = picture.to_image();
    let image =
        if scale.fract() == 0.0 { picture::scale(&image, size)? } else { smooth(&image, size) };
    *picture = Picture::new(&image);

    let moved =
        |n: i32, axis: usize| (f64::from(n) * f64::from(size[axis]) / f64::from(old[axis])).round();
    let length = |start: i32, length: u16, axis| {
        (moved(start + i32::from(length), axis) - moved(start, axis)) as u16
    };
    frame.pivot = [0, 1].map(|i| moved(frame.pivot[i].into(), i) as i16);
    frame.center = frame.center.map(|[x, y, width, height]| {
        let [x, y] = [x, y].map(i32::from);
        [moved(x, 0) as u16, moved(y, 1) as u16, length(x, width, 0), length(y, height, 1)]
    });
    for slice in &mut frame.slices {
        slice.size = [0, 1].map(|i| length(slice.at[i].into(), slice.size[i], i));
        slice.at = [0, 1].map(|i| moved(slice.at[i].into(), i) as i16);
    }
    Ok(())
}

/// Colours are weighed by their alpha, so that transparent pixels do not darken an edge.
fn smooth(image: &RgbaImage, [width, height]: [u32; 2]) -> RgbaImage {
    let weighed = image::Rgba32FImage::from_fn(image.width(), image.height(), |x, y| {
        let [r, g, b, a] = image[(x, y)].0.map(|n| f32::from(n) / 255.0);
        [r * a, g * a, b * a, a].into()
    });
    let resized = imageops::resize(&weighed, width, height, FilterType::Triangle);
    RgbaImage::from_fn(width, height, |x, y| {
        let [r, g, b, a] = resized[(x, y)].0;
        [r / a, g / a, b / a, a].map(|n| (n * 255.0).round() as u8).into()
    })
}
