//! One texture, and one texture that can be drawn into.

use glam::{IVec2, UVec2};
use glow::{PixelUnpackData, TEXTURE_2D, UNSIGNED_BYTE};

use super::gl::{Gl, gl};
use super::state::{BufferRole, Unit, changes};
use crate::base::area::Area;
use crate::base::error::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Channels {
    One = 1,
    Four = 4,
}

pub(super) struct Texture {
    handle: glow::Texture,
    pub size: UVec2,
    channels: Channels,
    is_smooth: bool,
}

impl Texture {
    /// With no `pixels`, they are undefined until written.
    pub fn new(
        gl: &mut Gl,
        size: UVec2,
        channels: Channels,
        pixels: Option<&[u8]>,
    ) -> Result<Self> {
        let handle = gl!(gl, create_texture()).map_err(Error::new)?;
        let mut texture = Self { handle, size, channels, is_smooth: true };
        texture.bind(gl, Unit::Source, false);
        // ES 2.0 takes a side that is no power of two only with these.
        for axis in [glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T] {
            gl!(gl, tex_parameter_i32(TEXTURE_2D, axis, glow::CLAMP_TO_EDGE as i32));
        }
        assert!(pixels.is_none_or(|pixels| pixels.len() == texture.byte_count()));
        gl.counts.bytes_uploaded += pixels.map_or(0, <[u8]>::len) as u32;
        gl.bind_buffer(BufferRole::PixelsUp, None);
        let (format, IVec2 { x, y }) = (texture.format(gl), size.as_ivec2());
        let pixels = PixelUnpackData::Slice(pixels);
        gl!(gl, tex_image_2d(TEXTURE_2D, 0, format as i32, x, y, 0, format, UNSIGNED_BYTE, pixels));
        if let glow::OUT_OF_MEMORY | glow::INVALID_VALUE = gl!(gl, get_error()) {
            texture.delete(gl);
            return Err(Error::new(format_args!("the GPU has no room for a texture of {x}x{y}")));
        }
        Ok(texture)
    }

    pub fn byte_count(&self) -> usize {
        self.size.element_product() as usize * self.channels as usize
    }

    fn format(&self, gl: &Gl) -> u32 {
        match self.channels {
            Channels::Four => glow::RGBA,
            Channels::One if gl.can.is_desktop => glow::RED,
            Channels::One => glow::LUMINANCE,
        }
    }

    #[inline]
    pub fn bind(&mut self, gl: &mut Gl, unit: Unit, is_smooth: bool) {
        gl.bind_texture(unit, self.handle);
        if changes(&mut self.is_smooth, is_smooth) {
            gl.edit_texture(unit, self.handle);
            let filter = if is_smooth { glow::LINEAR } else { glow::NEAREST };
            for direction in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
                gl!(gl, tex_parameter_i32(TEXTURE_2D, direction, filter as i32));
            }
        }
    }

    /// Replaces all its pixels, from memory or from the pixel buffer that is bound.
    pub fn write(&mut self, gl: &mut Gl, unit: Unit, pixels: PixelUnpackData) {
        if let PixelUnpackData::Slice(pixels) = pixels {
            assert_eq!(pixels.map(<[u8]>::len), Some(self.byte_count()));
        }
        gl.edit_texture(unit, self.handle);
        let (format, IVec2 { x, y }) = (self.format(gl), self.size.as_ivec2());
        gl!(gl, tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, x, y, format, UNSIGNED_BYTE, pixels));
    }

    pub fn delete(self, gl: &mut Gl) {
        gl.delete_texture(self.handle);
    }
}

/// Colour alone: depth or stencil would double what a tiled GPU stores.
pub(super) struct Target {
    pub texture: Texture,
    pub framebuffer: glow::Framebuffer,
}

impl Target {
    /// Its pixels are undefined until its first pass.
    pub fn new(gl: &mut Gl, size: UVec2) -> Result<Self> {
        let texture = Texture::new(gl, size, Channels::Four, None)?;
        let framebuffer = gl!(gl, create_framebuffer()).map_err(Error::new)?;
        gl.bind_framebuffer(Some(framebuffer));
        let (attachment, handle) = (glow::COLOR_ATTACHMENT0, Some(texture.handle));
        gl!(gl, framebuffer_texture_2d(glow::FRAMEBUFFER, attachment, TEXTURE_2D, handle, 0));
        let target = Self { texture, framebuffer };
        if gl!(gl, check_framebuffer_status(glow::FRAMEBUFFER)) != glow::FRAMEBUFFER_COMPLETE {
            target.delete(gl);
            return Err(Error::new(format_args!("the GPU cannot draw into {}x{}", size.x, size.y)));
        }
        Ok(target)
    }

    /// The target in `slot`, made anew unless it has this size.
    pub fn sized<'a>(gl: &mut Gl, slot: &'a mut Option<Self>, size: UVec2) -> Result<&'a mut Self> {
        if let Some(old) = slot.take_if(|target| target.texture.size != size) {
            old.delete(gl);
        }
        match slot {
            Some(target) => Ok(target),
            None => Ok(slot.insert(Self::new(gl, size)?)),
        }
    }

    pub fn begin_pass(&self, gl: &mut Gl, clear: [u8; 4]) {
        let whole = Area::at(IVec2::ZERO, self.texture.size.as_ivec2());
        gl.begin_pass(Some(self.framebuffer), whole, clear);
    }

    pub fn delete(self, gl: &mut Gl) {
        gl.delete_framebuffer(self.framebuffer);
        self.texture.delete(gl);
    }
}
