//! Looping GIFs at 30 frames a second, since players slow down any that go at 60.
//!
//! A frame holds only the pixels that changed, in their exact colours if there are at most 255.

use std::io::{self, Write};

use glam::{IVec2, UVec2};

use super::movie::Writer;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::image::Image;

/// Sixtieths of a second in a frame.
const INTERVAL: u32 = 2;
/// Of the search for a palette, when a frame has too many colours: 1 is the best, 30 the quickest.
const QUANTIZER_SPEED: i32 = 10;

pub(super) struct GifWriter<W: Write> {
    /// Until the first picture gives the size.
    file: Option<W>,
    encoder: Option<gif::Encoder<W>>,
    shown: Image,
    /// The last frame and its time. It is written once its length is known.
    waiting: Option<(gif::Frame<'static>, u32)>,
}

impl<W: Write> GifWriter<W> {
    pub fn new(file: W) -> Self {
        Self { file: Some(file), encoder: None, shown: Image::default(), waiting: None }
    }

    fn write_waiting(&mut self, until: u32) -> io::Result<()> {
        let hundredths = |time: u32| (u64::from(time) * 100 + 30) / 60;
        if let (Some((mut frame, from)), Some(encoder)) = (self.waiting.take(), &mut self.encoder) {
            frame.delay = (hundredths(until) - hundredths(from)).clamp(2, u16::MAX.into()) as u16;
            encoder.write_frame(&frame).map_err(io::Error::other)?;
        }
        Ok(())
    }
}

impl<W: Write + Send> Writer for GifWriter<W> {
    fn add(&mut self, image: &Image, time: u32) -> io::Result<()> {
        let UVec2 { x: width, y: height } = image.size();
        if let Some(file) = self.file.take() {
            let mut encoder = gif::Encoder::new(file, width as u16, height as u16, &[])
                .map_err(io::Error::other)?;
            encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
            self.encoder = Some(encoder);
        }
        if self.waiting.as_ref().is_some_and(|(_, from)| time < from + INTERVAL) {
            return Ok(());
        }
        let differs = |x, y| image.get(x, y) != self.shown.get(x, y);
        let places = (0..height).flat_map(|y| (0..width).map(move |x| UVec2::new(x, y)));
        let dots =
            places.filter(|at| differs(at.x, at.y)).map(|at| Area::at(at.as_ivec2(), IVec2::ONE));
        let Some(changed) = dots.reduce(Area::union) else { return Ok(()) };
        let (corner, size) = (changed.min.as_uvec2(), changed.size().as_uvec2());
        let mut part = Image::from_fn(size.x, size.y, |x, y| {
            let (x, y) = (corner.x + x, corner.y + y);
            if differs(x, y) { image.get(x, y) } else { Color::TRANSPARENT }
        });
        let mut frame = gif::Frame::from_rgba_speed(
            size.x as u16,
            size.y as u16,
            part.bytes_mut(),
            QUANTIZER_SPEED,
        );
        (frame.left, frame.top, frame.dispose) =
            (corner.x as u16, corner.y as u16, gif::DisposalMethod::Keep);
        self.write_waiting(time)?;
        self.waiting = Some((frame, time));
        self.shown.clone_from(image);
        Ok(())
    }

    fn finish(mut self: Box<Self>, time: u32) -> io::Result<()> {
        self.write_waiting(time)?;
        self.encoder
            .map_or(Ok(()), |encoder| encoder.into_inner().map_err(io::Error::other)?.flush())
    }
}
