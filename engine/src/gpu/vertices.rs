//! Draws ranges of the frame's quads against the one static index buffer.
//!
//! ES 2.0 cannot add a base to indices. A range is reached by starting further into the index
//! buffer, and attributes are pointed anew only when it lies past the last index.

use std::ops::Range;

use super::Streaming;
use super::gl::{Gl, gl};
use super::state::changes;
use super::stream::Stream;
use crate::base::ablation::Idea;
use crate::base::error::{Error, Result};
use crate::base::quad::Quad;

/// All that 16-bit indices can reach.
const MAX_QUADS: usize = 1 << 14;
const INDICES: [u16; 6] = [0, 1, 2, 2, 1, 3];

pub(super) struct Attribute {
    pub name: &'static str,
    pub components: i32,
    pub kind: u32,
}

impl Attribute {
    /// Points the first locations at `attributes`, which lie side by side from `base` on.
    pub fn point_all(gl: &mut Gl, attributes: &[Self], base: usize) {
        let (stride, mut offset) = (attributes.iter().map(Self::bytes).sum(), base as i32);
        for (attribute @ &Self { components, kind, .. }, location) in attributes.iter().zip(0..) {
            let is_fraction = kind == glow::UNSIGNED_BYTE;
            gl!(
                gl,
                vertex_attrib_pointer_f32(location, components, kind, is_fraction, stride, offset)
            );
            offset += attribute.bytes();
        }
    }

    fn bytes(&self) -> i32 {
        if self.kind == glow::UNSIGNED_BYTE { self.components } else { 2 * self.components }
    }
}

/// Four bytes each. A plain vertex has the first two.
pub(super) const ATTRIBUTES: [Attribute; 4] = [
    Attribute { name: "a_uv", components: 2, kind: glow::UNSIGNED_SHORT },
    Attribute { name: "a_position", components: 2, kind: glow::UNSIGNED_SHORT },
    Attribute { name: "a_multiply", components: 4, kind: glow::UNSIGNED_BYTE },
    Attribute { name: "a_add", components: 4, kind: glow::UNSIGNED_BYTE },
];

/// Where the attributes of a vertex array point.
#[derive(Clone, Copy, Default, PartialEq)]
struct Pointers {
    generation: u32,
    base: usize,
    /// How many are enabled.
    count: usize,
}

pub(super) struct Vertices {
    pub stream: Stream,
    /// For plain and painted quads. Without them, both use `pointers[0]`.
    arrays: Option<[glow::VertexArray; 2]>,
    pointers: [Pointers; 2],
    /// Where this frame's quads start.
    pub start: usize,
}

impl Vertices {
    pub fn new(gl: &mut Gl, streaming: Option<Streaming>) -> Result<Self> {
        let has_arrays = gl.can.vertex_arrays;
        let mut create = || gl!(gl, create_vertex_array()).map_err(Error::new);
        let arrays = if has_arrays { Some([create()?, create()?]) } else { None };
        let buffer = gl!(gl, create_buffer()).map_err(Error::new)?;
        for array in arrays.into_iter().flatten() {
            gl.bind_vertex_array(array);
            gl!(gl, bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(buffer)));
        }
        if arrays.is_none() {
            gl!(gl, bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(buffer)));
        }
        fill_indices(gl, MAX_QUADS);
        Ok(Self {
            stream: Stream::new(gl, streaming)?,
            arrays,
            pointers: Default::default(),
            start: 0,
        })
    }

    pub fn upload(
        &mut self,
        gl: &mut Gl,
        places: u32,
        write: impl FnOnce(&mut [Quad]),
    ) -> Result<()> {
        self.start = self.stream.upload(gl, places as usize, write)?;
        Ok(())
    }

    /// Draws the places `range` of what was uploaded, in one call for every 16,384 quads.
    pub fn draw(&mut self, gl: &mut Gl, is_painted: bool, range: Range<u32>) {
        let layout = usize::from(is_painted);
        let quad_shift = size_of::<Quad>().ilog2() as usize + layout;
        if let Some(arrays) = self.arrays {
            gl.bind_vertex_array(arrays[layout]);
        }
        let pointers = &mut self.pointers[if self.arrays.is_some() { layout } else { 0 }];
        let [mut from, end] =
            [range.start, range.end].map(|at| self.start + at as usize * size_of::<Quad>());
        while from < end {
            let count = ((end - from) >> quad_shift).min(MAX_QUADS);
            let reaches =
                |base: usize| base <= from && ((from - base) >> quad_shift) + count <= MAX_QUADS;
            // A base has to be a whole number of quads back, in this layout.
            let kept = if pointers.count == 2 << layout { pointers.base } else { 0 };
            let base = [kept, 0].into_iter().find(|&base| reaches(base)).unwrap_or(from);
            point(
                gl,
                pointers,
                Pointers { generation: self.stream.generation, base, count: 2 << layout },
            );
            let offset = ((from - base) >> quad_shift) * size_of_val(&INDICES);
            if Idea::StaticIndices.is_off() {
                fill_indices(gl, offset / size_of_val(&INDICES) + count);
            }
            let indices = (count * INDICES.len()) as i32;
            gl!(gl, draw_elements(glow::TRIANGLES, indices, glow::UNSIGNED_SHORT, offset as i32));
            gl.counts.draw_calls += 1;
            gl.counts.quads += count as u32;
            from += count << quad_shift;
        }
    }
}

fn fill_indices(gl: &mut Gl, quads: usize) {
    let quad = |number: usize| INDICES.map(|corner| (number * 4) as u16 + corner);
    let indices: Vec<_> = (0..quads).map(quad).collect();
    let bytes = bytemuck::cast_slice(&indices);
    gl!(gl, buffer_data_u8_slice(glow::ELEMENT_ARRAY_BUFFER, bytes, glow::STATIC_DRAW));
}

fn point(gl: &mut Gl, current: &mut Pointers, wanted: Pointers) {
    let enabled = current.count;
    if !changes(current, wanted) {
        return;
    }
    Attribute::point_all(gl, &ATTRIBUTES[..wanted.count], wanted.base);
    (enabled..wanted.count)
        .for_each(|location| gl!(gl, enable_vertex_attrib_array(location as u32)));
    (wanted.count..enabled)
        .for_each(|location| gl!(gl, disable_vertex_attrib_array(location as u32)));
}
