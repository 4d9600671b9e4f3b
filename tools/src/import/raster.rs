//! PNG, GIF, BMP, TGA, QOI, JPEG and WebP, still or animated.

use std::io::Cursor;
use std::path::Path;

use image::codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder};
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageFormat, RgbaImage};
use mode13_formats::guard;

use super::{DEFAULT_MILLIS, Still};
use crate::picture::{Picture, check_size};
use crate::source::extension;

/// The pixels of all of one file's frames: a thousand frames of 512 by 512.
const MAX_ANIMATION_PIXELS: u64 = 1 << 28;

const DAMAGED: &str = "the image is cut off or damaged";

pub fn format_named_by(path: &Path) -> Option<ImageFormat> {
    Some(match &*extension(path) {
        "png" | "apng" => ImageFormat::Png,
        "gif" => ImageFormat::Gif,
        "bmp" => ImageFormat::Bmp,
        "tga" => ImageFormat::Tga,
        "qoi" => ImageFormat::Qoi,
        "jpg" | "jpeg" => ImageFormat::Jpeg,
        "webp" => ImageFormat::WebP,
        _ => return None,
    })
}

pub fn check_animation([width, height]: [u32; 2], frames: usize) -> Result<(), String> {
    if u64::from(width) * u64::from(height) * frames as u64 > MAX_ANIMATION_PIXELS {
        let limit = MAX_ANIMATION_PIXELS / 1_000_000;
        return Err(format!("{frames} frames of {width}x{height} is over {limit} million pixels"));
    }
    Ok(())
}

fn format_signed_in(bytes: &[u8]) -> Option<ImageFormat> {
    image::guess_format(bytes).ok().filter(ImageFormat::reading_enabled)
}

/// Whether `bytes` begin as a kind of picture that is read.
pub fn has_signature(bytes: &[u8]) -> bool {
    format_signed_in(bytes).is_some()
}

/// Content decides, since files get renamed. TGA has no signature, so only its name can.
fn format_of(path: &Path, bytes: &[u8]) -> Result<ImageFormat, String> {
    let named = format_named_by(path).filter(|&format| format == ImageFormat::Tga);
    let unknown = "it is not a PNG, GIF, BMP, TGA, QOI, JPEG or WebP image";
    format_signed_in(bytes).or(named).ok_or_else(|| unknown.into())
}

fn describe(error: ImageError) -> String {
    match error {
        ImageError::IoError(_) => DAMAGED.into(),
        ImageError::Limits(_) => "the image is too large".into(),
        _ => format!("the image cannot be read: {error}"),
    }
}

fn open(format: ImageFormat, bytes: &[u8]) -> Result<impl ImageDecoder, String> {
    if format == ImageFormat::Jpeg && !jpeg_is_whole(bytes) {
        return Err("the image is cut off".into());
    }
    let reader = image::ImageReader::with_format(Cursor::new(bytes), format);
    let decoder = reader.into_decoder().map_err(describe)?;
    check_size(decoder.dimensions().into())?;
    Ok(decoder)
}

/// The JPEG decoder makes up what is missing, so look for the end marker after the last scan.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    let mut at = 2;
    while let Some(&[0xff, marker, high, low]) = bytes.get(at..at + 4) {
        match marker {
            0xda => return bytes[at..].windows(2).any(|pair| pair == [0xff, 0xd9]),
            0xff => at += 1,
            _ => at += 2 + usize::from(u16::from_be_bytes([high, low])),
        }
    }
    at + 4 <= bytes.len()
}

/// The image, or an animation's first frame.
pub fn decode(path: &Path, bytes: &[u8]) -> Result<RgbaImage, String> {
    guard(|| first_frame(path, bytes)).ok_or(DAMAGED)?
}

/// Every frame: at least one.
pub fn decode_frames(path: &Path, bytes: &[u8]) -> Result<Vec<Still>, String> {
    guard(|| all_frames(path, bytes)).ok_or(DAMAGED)?
}

fn first_frame(path: &Path, bytes: &[u8]) -> Result<RgbaImage, String> {
    let format = format_of(path, bytes)?;
    let mut decoder = open(format, bytes)?;
    let orientation = decoder.orientation().unwrap_or(image::metadata::Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(describe)?;
    image.apply_orientation(orientation);
    if image.width() == 0 || image.height() == 0 {
        return Err("the image has no pixels".into());
    }
    if image.color().bytes_per_pixel() == image.color().channel_count() {
        let mut image = image.into_rgba8();
        // Some programs declare no alpha and still write it, so a fourth byte that varies is kept.
        let declares_none =
            format == ImageFormat::Tga && bytes.get(17).is_some_and(|it| it & 15 == 0);
        if declares_none && image.pixels().all(|pixel| pixel[3] == image[(0, 0)][3]) {
            image.pixels_mut().for_each(|pixel| pixel[3] = 255);
        }
        return Ok(image);
    }
    // The high byte of a 16-bit sample is what browsers and libpng show.
    let wide = image.into_rgba16();
    Ok(RgbaImage::from_fn(wide.width(), wide.height(), |x, y| {
        wide[(x, y)].0.map(|sample| (sample >> 8) as u8).into()
    }))
}

fn all_frames(path: &Path, bytes: &[u8]) -> Result<Vec<Still>, String> {
    let format = format_of(path, bytes)?;
    let size = open(format, bytes)?.dimensions().into();
    let Some(frames) = animation(format, bytes).map_err(describe)? else {
        return Ok(vec![Picture::new(&first_frame(path, bytes)?).into()]);
    };
    let mut stills = Vec::new();
    for frame in frames {
        check_animation(size, stills.len() + 1)?;
        let frame = frame.map_err(describe)?;
        let (numerator, denominator) = frame.delay().numer_denom_ms();
        let millis = (f64::from(numerator) / f64::from(denominator)).round() as u32;
        let millis = if millis == 0 { DEFAULT_MILLIS } else { millis };
        stills.push(Still::from(Picture::new(frame.buffer())).lasting(millis));
    }
    if stills.is_empty() { Err("the image has no frames".into()) } else { Ok(stills) }
}

fn animation(format: ImageFormat, bytes: &[u8]) -> Result<Option<image::Frames<'_>>, ImageError> {
    let bytes = Cursor::new(bytes);
    Ok(match format {
        ImageFormat::Gif => {
            let mut gif = GifDecoder::new(bytes)?;
            // A frame may claim to be larger than its file's canvas.
            gif.set_limits(image::Limits::default())?;
            Some(gif.into_frames())
        }
        ImageFormat::Png => {
            let png = PngDecoder::new(bytes)?;
            if png.is_apng()? { Some(png.apng()?.into_frames()) } else { None }
        }
        ImageFormat::WebP => {
            let webp = WebPDecoder::new(bytes)?;
            webp.has_animation().then(|| webp.into_frames())
        }
        _ => None,
    })
}
