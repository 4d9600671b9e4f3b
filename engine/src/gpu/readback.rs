//! Brings small pictures back from the GPU two frames late, when it has long finished them.

use std::collections::VecDeque;

use glam::{IVec2, UVec2};
use glow::PixelPackData;

use super::gl::{Gl, gl};
use super::state::BufferRole;
use super::texture::Target;
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::image::Image;

/// Frames between asking for a picture and taking it.
const DELAY: u32 = 2;
const TARGET: u32 = glow::PIXEL_PACK_BUFFER;

#[derive(Default)]
struct Shot {
    target: Option<Target>,
    pixel_buffer: Option<glow::Buffer>,
    fence: Option<glow::Fence>,
    frame: u32,
}

#[derive(Default)]
pub(super) struct Readback {
    pending: VecDeque<Shot>,
    spare: Vec<Shot>,
}

impl Readback {
    /// Starts a pass into a copy, lets `draw` fill it, and sets it on its way.
    pub fn request(
        &mut self,
        gl: &mut Gl,
        size: UVec2,
        frame: u32,
        draw: impl FnOnce(&mut Gl) -> Result<()>,
    ) -> Result<()> {
        let mut shot = Shot { frame, ..self.spare.pop().unwrap_or_default() };
        Target::sized(gl, &mut shot.target, size)?.begin_pass(gl, Color::BLACK.into());
        draw(gl)?;
        if gl.can.is_modern {
            if shot.pixel_buffer.is_none() {
                shot.pixel_buffer = Some(gl!(gl, create_buffer()).map_err(Error::new)?);
            }
            gl.bind_buffer(BufferRole::PixelsDown, shot.pixel_buffer);
            gl!(gl, buffer_data_size(TARGET, size.element_product() as i32 * 4, glow::STREAM_READ));
            read(gl, size, PixelPackData::BufferOffset(0));
            shot.fence = gl.fence();
        }
        self.pending.push_back(shot);
        Ok(())
    }

    /// Takes the oldest picture into `image`, if it is ready at `frame`; with no frame, waits for it.
    pub fn take(&mut self, gl: &mut Gl, frame: Option<u32>, image: &mut Image) -> bool {
        let is_early =
            |shot: &Shot| frame.is_some_and(|frame| frame.wrapping_sub(shot.frame) < DELAY);
        if self.pending.front().is_some_and(is_early) {
            return false;
        }
        let Some(mut shot) = self.pending.pop_front() else { return false };
        if let Some(target) = &shot.target {
            if image.size() != target.texture.size {
                *image = Image::new(target.texture.size.x, target.texture.size.y, Color::BLACK);
            }
            shot.fence.take().into_iter().for_each(|fence| gl.wait(fence));
            if !shot.pixel_buffer.is_some_and(|buffer| copy_from_buffer(gl, buffer, image)) {
                read_now(gl, Some(target.framebuffer), image);
            }
        }
        self.spare.push(shot);
        true
    }
}

/// False if the buffer cannot be mapped.
fn copy_from_buffer(gl: &mut Gl, buffer: glow::Buffer, image: &mut Image) -> bool {
    let bytes = image.bytes_mut();
    gl.bind_buffer(BufferRole::PixelsDown, Some(buffer));
    let source = gl!(gl, map_buffer_range(TARGET, 0, bytes.len() as i32, glow::MAP_READ_BIT));
    if source.is_null() {
        return false;
    }
    // SAFETY: GL mapped `bytes.len()` bytes, of its own memory, and they stay mapped until below.
    unsafe { source.copy_to_nonoverlapping(bytes.as_mut_ptr(), bytes.len()) };
    gl!(gl, unmap_buffer(TARGET));
    image.flip_vertically();
    true
}

/// Fills `image` from a framebuffer that was drawn top row up, waiting for the GPU if need be.
pub(super) fn read_now(gl: &mut Gl, framebuffer: Option<glow::Framebuffer>, image: &mut Image) {
    gl.bind_framebuffer(framebuffer);
    gl.bind_buffer(BufferRole::PixelsDown, None);
    read(gl, image.size(), PixelPackData::Slice(Some(image.bytes_mut())));
    image.flip_vertically();
}

fn read(gl: &mut Gl, size: UVec2, into: PixelPackData) {
    let IVec2 { x, y } = size.as_ivec2();
    gl!(gl, read_pixels(0, 0, x, y, glow::RGBA, glow::UNSIGNED_BYTE, into));
}
