//! The GPU's copy of the table of textures, brought up to date before a frame's first pass.

use glam::{Mat4, UVec2};
use glow::PixelUnpackData;

use super::gl::{Gl, gl};
use super::programs::Programs;
use super::state::{BufferRole, Unit};
use super::texture::{Channels, Target, Texture};
use crate::base::ablation::Idea;
use crate::base::error::{Error, Result};
use crate::base::quad::TextureId;
use crate::data::assets::atlas::{Atlas, Content, chroma_size, premultiply};

/// Writing a texture that a frame in flight reads makes ES 2.0 wait, so it takes this many in turn.
const ROTATION: usize = 3;
const PLANE_UNITS: [Unit; 3] = [Unit::Source, Unit::Second, Unit::Third];

#[derive(Default)]
pub(super) enum Entry {
    #[default]
    Free,
    Still(Texture),
    Surface(Target),
    Streamed(Streamed),
}

/// One plane of RGBA, or three of video.
pub(super) struct Streamed {
    /// Each holds all the planes. The first is the newest.
    copies: Vec<Vec<Texture>>,
    pixel_buffer: Option<glow::Buffer>,
    pub to_rgb: Option<Mat4>,
}

impl Streamed {
    fn new(gl: &mut Gl, size: UVec2, is_video: bool) -> Result<Self> {
        let (sizes, channels): (&[UVec2], _) = match is_video {
            true => (&[size, chroma_size(size), chroma_size(size)], Channels::One),
            false => (&[size], Channels::Four),
        };
        let pixel_buffer =
            gl.can.is_modern.then(|| gl!(gl, create_buffer())).transpose().map_err(Error::new)?;
        let planes = |_| sizes.iter().map(|&size| Texture::new(gl, size, channels, None)).collect();
        let count =
            if pixel_buffer.is_some() || Idea::TextureRotation.is_off() { 1 } else { ROTATION };
        Ok(Self {
            copies: (0..count).map(planes).collect::<Result<_>>()?,
            pixel_buffer,
            to_rgb: None,
        })
    }

    fn write(&mut self, gl: &mut Gl, bytes: &[u8]) {
        gl.counts.bytes_uploaded += bytes.len() as u32;
        self.copies.rotate_left(1);
        if self.pixel_buffer.is_some() {
            gl.bind_buffer(BufferRole::PixelsUp, self.pixel_buffer);
            gl!(gl, buffer_data_u8_slice(BufferRole::PixelsUp.target(), bytes, glow::STREAM_DRAW));
        }
        let mut start = 0;
        for (plane, unit) in self.copies[0].iter_mut().zip(PLANE_UNITS) {
            let end = start + plane.byte_count();
            let pixels = match self.pixel_buffer {
                Some(_) => PixelUnpackData::BufferOffset(start as u32),
                None => PixelUnpackData::Slice(Some(&bytes[start..end])),
            };
            plane.write(gl, unit, pixels);
            start = end;
        }
    }
}

impl Entry {
    /// Returns its size, unless it is free.
    #[inline]
    pub fn bind(&mut self, gl: &mut Gl, unit: Unit) -> Option<UVec2> {
        match self {
            Self::Free => None,
            Self::Still(texture) | Self::Surface(Target { texture, .. }) => {
                texture.bind(gl, unit, false);
                Some(texture.size)
            }
            Self::Streamed(Streamed { copies, to_rgb, .. }) => {
                for (plane, unit) in copies[0].iter_mut().zip(PLANE_UNITS) {
                    plane.bind(gl, unit, to_rgb.is_some());
                }
                Some(copies[0][0].size)
            }
        }
    }

    fn delete(&mut self, gl: &mut Gl) {
        match std::mem::take(self) {
            Self::Free => {}
            Self::Still(texture) => texture.delete(gl),
            Self::Surface(target) => target.delete(gl),
            Self::Streamed(streamed) => {
                streamed.copies.into_iter().flatten().for_each(|texture| texture.delete(gl));
                streamed.pixel_buffer.into_iter().for_each(|buffer| gl.delete_buffer(buffer));
            }
        }
    }

    fn stream(
        &mut self,
        gl: &mut Gl,
        size: UVec2,
        bytes: &[u8],
        to_rgb: Option<Mat4>,
    ) -> Result<()> {
        let fits = |old: &Streamed| {
            old.copies[0][0].size == size && old.to_rgb.is_some() == to_rgb.is_some()
        };
        if !matches!(self, Self::Streamed(old) if fits(old)) {
            self.delete(gl);
            *self = Self::Streamed(Streamed::new(gl, size, to_rgb.is_some())?);
        }
        if let Self::Streamed(streamed) = self {
            streamed.to_rgb = to_rgb;
            streamed.write(gl, bytes);
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Textures {
    /// By [`TextureId`], each with the revision that it holds.
    entries: Vec<(Entry, u32)>,
}

impl Textures {
    pub fn get(&mut self, texture: TextureId) -> &mut Entry {
        &mut self.entries[usize::from(texture)].0
    }

    pub fn is_video(&self, texture: TextureId) -> bool {
        let entry = self.entries.get(usize::from(texture));
        matches!(entry, Some((Entry::Streamed(Streamed { to_rgb: Some(_), .. }), _)))
    }

    pub fn update(
        &mut self,
        gl: &mut Gl,
        atlas: &mut Atlas,
        programs: &mut Programs,
    ) -> Result<()> {
        // The table is shorter only if the game has replaced all its assets.
        self.entries.iter_mut().skip(atlas.slots.len()).for_each(|(entry, _)| entry.delete(gl));
        self.entries.resize_with(atlas.slots.len(), Default::default);
        for ((entry, revision), texture) in self.entries.iter_mut().zip(0..) {
            let slot = &atlas.slots[usize::from(texture)];
            if *revision == slot.revision {
                continue;
            }
            *revision = slot.revision;
            programs.prepare_for(gl, texture, &slot.content)?;
            let size = slot.size;
            let still =
                |gl: &mut Gl, bytes: &[u8]| Texture::new(gl, size, Channels::Four, Some(bytes));
            if !matches!(slot.content, Content::Stream(_) | Content::Video(_)) {
                entry.delete(gl);
            }
            match &slot.content {
                Content::Free => {}
                Content::Stream(image) => entry.stream(gl, size, image.bytes(), None)?,
                Content::Video(planes) => {
                    entry.stream(gl, size, &planes.bytes, Some(planes.to_rgb))?
                }
                Content::Surface => {
                    let target = Target::new(gl, size)?;
                    target.begin_pass(gl, [0; 4]);
                    *entry = Entry::Surface(target);
                }
                Content::ColorTable(image) => *entry = Entry::Still(still(gl, image.bytes())?),
                Content::Page(_) => {
                    let mut image = atlas.compose(texture)?;
                    premultiply(&mut image);
                    *entry = Entry::Still(still(gl, image.bytes())?);
                }
            }
        }
        Ok(())
    }
}
