//! Y4M at 60 frames a second, in limited-range BT.601, which is what ffmpeg takes it for.
//!
//! It is 4:4:4, because halving the colour's resolution would smear pixel art.

use std::io::{self, Write};

use super::movie::Writer;
use crate::base::image::Image;

/// For Y, U and V: the weights of red, green and blue in 65,536ths, and what is added.
const WEIGHTS: [[i32; 4]; 3] =
    [[16829, 33039, 6416, 16], [-9714, -19070, 28784, 128], [28784, -24103, -4681, 128]];

pub(super) struct Y4mWriter<W> {
    file: W,
    planes: Vec<u8>,
    written: u32,
}

impl<W: Write> Y4mWriter<W> {
    pub fn new(file: W) -> Self {
        Self { file, planes: Vec::new(), written: 0 }
    }

    /// Repeats the last picture up to `time`, which makes up for frames that were never drawn.
    fn write_until(&mut self, time: u32) -> io::Result<()> {
        while self.written < time && !self.planes.is_empty() {
            self.file.write_all(b"FRAME\n")?;
            self.file.write_all(&self.planes)?;
            self.written += 1;
        }
        Ok(())
    }
}

impl<W: Write + Send> Writer for Y4mWriter<W> {
    fn add(&mut self, image: &Image, time: u32) -> io::Result<()> {
        if self.planes.is_empty() {
            let size = image.size();
            writeln!(
                self.file,
                "YUV4MPEG2 W{} H{} F60:1 Ip A1:1 C444 XCOLORRANGE=LIMITED",
                size.x, size.y
            )?;
        }
        self.write_until(time)?;
        self.planes.clear();
        for [red, green, blue, offset] in WEIGHTS {
            self.planes.extend(image.pixels.iter().map(|pixel| {
                let [r, g, b, _] = pixel.map(i32::from);
                (((r * red + g * green + b * blue + (1 << 15)) >> 16) + offset) as u8
            }));
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>, time: u32) -> io::Result<()> {
        self.write_until(time)?;
        self.file.flush()
    }
}
