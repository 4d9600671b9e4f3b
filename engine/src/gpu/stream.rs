//! Gets each frame's vertices to the GPU in one upload, without waiting for the frames before it.
//!
//! Where the driver can map a buffer, as the Pi's can, they are written straight into it.

use std::ptr::NonNull;

use super::Streaming;
use super::gl::{Gl, gl};
use super::state::BufferRole;
use crate::base::ablation::Idea;
use crate::base::error::{Error, Result};
use crate::base::quad::Quad;

/// A ring has a part for the frame being written, and for two that the GPU may still be reading.
const PARTS: usize = 3;
/// Sizes are powers of two from this one, so that the driver's cache has few to keep.
const MIN_CAPACITY: usize = 128 << 10;
const TARGET: u32 = glow::ARRAY_BUFFER;
const PERSISTENT: u32 = glow::MAP_WRITE_BIT | glow::MAP_PERSISTENT_BIT | glow::MAP_COHERENT_BIT;

pub(super) struct Stream {
    pub mode: Streaming,
    buffer: glow::Buffer,
    /// Counts the buffers made, since GL may give a new one the name of an old one.
    pub generation: u32,
    /// Bytes for one frame. Zero until the first.
    capacity: usize,
    part: usize,
    fences: [Option<glow::Fence>; PARTS],
    mapping: Option<NonNull<u8>>,
    /// Where vertices are written, and copied from, if the buffer cannot be mapped.
    staging: Option<Vec<Quad>>,
}

impl Stream {
    /// Takes the best mode that the context has, and no better than `wanted`.
    pub fn new(gl: &mut Gl, wanted: Option<Streaming>) -> Result<Self> {
        let best = match gl.can {
            can if can.buffer_storage => Streaming::Persistent,
            can if can.is_modern => Streaming::Mapped,
            _ => Streaming::Orphan,
        };
        if let Some(wanted) = wanted.filter(|&wanted| wanted > best) {
            log::warn!("this context cannot stream vertices as `{wanted}`; using `{best}`");
        }
        let (mode, buffer) =
            (wanted.unwrap_or(best).min(best), gl!(gl, create_buffer()).map_err(Error::new)?);
        Ok(Self {
            mode,
            buffer,
            generation: 0,
            capacity: 0,
            part: 0,
            fences: [None; PARTS],
            mapping: None,
            staging: (!gl.can.map_buffers).then(Vec::new),
        })
    }

    /// Has `write` fill `count` places, and returns where in the buffer they start.
    pub fn upload(
        &mut self,
        gl: &mut Gl,
        count: usize,
        write: impl FnOnce(&mut [Quad]),
    ) -> Result<usize> {
        let bytes = count * size_of::<Quad>();
        loop {
            if bytes > self.capacity {
                self.allocate(gl, bytes.next_power_of_two().max(MIN_CAPACITY))?;
            }
            if let Some(staging) = &mut self.staging {
                staging.resize(staging.len().max(count), Quad::default());
                write(&mut staging[..count]);
                if cfg!(target_family = "wasm") {
                    // A browser would fill an empty buffer with zeros first.
                    let bytes = bytemuck::cast_slice(&staging[..count]);
                    gl!(gl, buffer_data_u8_slice(TARGET, bytes, glow::STREAM_DRAW));
                    return Ok(0);
                }
                if !Idea::Orphaning.is_off() {
                    gl!(gl, buffer_data_size(TARGET, self.capacity as i32, glow::STREAM_DRAW));
                }
                gl!(
                    gl,
                    buffer_sub_data_u8_slice(TARGET, 0, bytemuck::cast_slice(&staging[..count]))
                );
                return Ok(0);
            }
            let start = self.part * self.capacity;
            if let Some(first) = self.map(gl, start, bytes) {
                // SAFETY: the mapping is live and aligned, and has room, as a part holds `bytes`.
                // The GPU is done with it, nothing else refers to it, and any bits are a quad.
                write(unsafe { std::slice::from_raw_parts_mut(first.as_ptr(), count) });
                if self.mode != Streaming::Persistent {
                    gl!(gl, unmap_buffer(TARGET));
                }
                return Ok(start);
            }
            // The failure is dealt with, and must not be taken for a later call's.
            gl!(gl, get_error());
            if self.mode == Streaming::Persistent {
                self.mode = Streaming::Mapped;
            } else {
                (self.mode, self.staging) = (Streaming::Orphan, Some(Vec::new()));
            }
            self.capacity = 0;
            log::warn!("the vertex buffer could not be mapped; streaming as `{}`", self.mode);
        }
    }

    /// Marks the end of the draws that read this frame's part.
    pub fn end_frame(&mut self, gl: &mut Gl) {
        if self.mode != Streaming::Orphan {
            self.fences[self.part] = gl.fence();
            self.part = if self.part + 1 == PARTS { 0 } else { self.part + 1 };
        }
    }

    /// Makes a new buffer, because storage that can stay mapped cannot be resized.
    fn allocate(&mut self, gl: &mut Gl, capacity: usize) -> Result<()> {
        let too_many = |_| Error::new("a frame has more quads than the GPU can be given");
        let size = i32::try_from(capacity.saturating_mul(PARTS)).map_err(too_many)?;
        for fence in self.fences.iter_mut().filter_map(Option::take) {
            gl!(gl, delete_sync(fence));
        }
        self.mapping = None;
        gl.delete_buffer(self.buffer);
        self.buffer = gl!(gl, create_buffer()).map_err(Error::new)?;
        gl.bind_buffer(BufferRole::Vertices, Some(self.buffer));
        match self.mode {
            Streaming::Mapped => gl!(gl, buffer_data_size(TARGET, size, glow::STREAM_DRAW)),
            Streaming::Persistent => {
                gl!(gl, buffer_storage(TARGET, size, None, PERSISTENT));
                self.mapping = NonNull::new(gl!(gl, map_buffer_range(TARGET, 0, size, PERSISTENT)));
            }
            _ => gl!(gl, buffer_data_size(TARGET, capacity as i32, glow::STREAM_DRAW)),
        }
        (self.capacity, self.part, self.generation) = (capacity, 0, self.generation + 1);
        Ok(())
    }

    /// Memory that the GPU is done with, or `None` if mapping fails.
    fn map(&mut self, gl: &mut Gl, start: usize, bytes: usize) -> Option<NonNull<Quad>> {
        if let Some(fence) = self.fences[self.part].take() {
            gl.wait(fence);
        }
        let mut map = |access: u32| {
            gl!(
                gl,
                map_buffer_range(TARGET, start as i32, bytes as i32, glow::MAP_WRITE_BIT | access)
            )
        };
        let first = match self.mode {
            Streaming::Persistent => self.mapping?.as_ptr().wrapping_add(start),
            Streaming::Mapped => map(glow::MAP_UNSYNCHRONIZED_BIT | glow::MAP_INVALIDATE_RANGE_BIT),
            _ if Idea::Orphaning.is_off() => map(0),
            _ => map(glow::MAP_INVALIDATE_BUFFER_BIT),
        };
        NonNull::new(first.cast::<Quad>()).filter(|first| first.is_aligned())
    }
}
