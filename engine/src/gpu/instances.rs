//! Sprites as instances, on ES 3 and GL 3.3: one record for each, in place of four vertices.
//!
//! A record has four positions, and the texture coordinates of two opposite corners; a painted
//! one adds its paint. A run's records start where its vertices would.

use glam::Vec4;
use mode13_shaders as shaders;

use super::gl::{Gl, gl};
use super::program::Program;
use super::programs::BUILT_IN;
use super::state::changes;
use super::vertices::{Attribute, Vertices};
use crate::base::error::{Error, Result};
use crate::base::quad::{Paint, Quad};
use crate::systems::draw::batch::Batch;
use crate::systems::draw::runs::{self, Run};

/// A plain record has the first three.
pub(super) const ATTRIBUTES: [Attribute; 5] = [
    Attribute { name: "a_top", components: 4, kind: glow::UNSIGNED_SHORT },
    Attribute { name: "a_bottom", components: 4, kind: glow::UNSIGNED_SHORT },
    Attribute { name: "a_uvs", components: 4, kind: glow::UNSIGNED_SHORT },
    Attribute { name: "a_multiply", components: 4, kind: glow::UNSIGNED_BYTE },
    Attribute { name: "a_add", components: 4, kind: glow::UNSIGNED_BYTE },
];
/// A game has few sizes of target and of texture. Past this many pairs, the oldest is dropped.
const MAX_BLOCKS: usize = 32;

type Plain = [u32; 6];
type Painted = [u32; 8];

struct Layout {
    program: Program,
    array: glow::VertexArray,
    attributes: &'static [Attribute],
    /// The generation of the buffer that they point into, and where.
    pointed: (u32, usize),
}

pub(super) struct Instances {
    /// Plain and painted.
    layouts: [Layout; 2],
    /// Uniform blocks, each with the scale that it holds. None is ever written again, which would
    /// wait for the frames that read it.
    blocks: Vec<(Vec4, glow::Buffer)>,
    bound: Vec4,
}

impl Instances {
    pub fn new(gl: &mut Gl) -> Result<Self> {
        let mut layout = |painted| -> Result<Layout> {
            let program = Program::compile(gl, shaders::Program::Instanced { painted }, BUILT_IN)?;
            let array = gl!(gl, create_vertex_array()).map_err(Error::new)?;
            let attributes = &ATTRIBUTES[..if painted { 5 } else { 3 }];
            gl.bind_vertex_array(array);
            for location in 0..attributes.len() as u32 {
                gl!(gl, enable_vertex_attrib_array(location));
                gl!(gl, vertex_attrib_divisor(location, 1));
            }
            Ok(Layout { program, array, attributes, pointed: (0, 0) })
        };
        Ok(Self { layouts: [layout(false)?, layout(true)?], blocks: Vec::new(), bound: Vec4::ZERO })
    }

    /// Water, video and a game's own shaders keep their vertices.
    pub fn takes(run: &Run, is_video: bool) -> bool {
        let is_sprites = matches!(run.state.program, runs::Program::Plain | runs::Program::Painted);
        is_sprites && !is_video && !run.spans.is_empty()
    }

    /// Writes a run's records over the start of its places, and returns their size in bytes.
    pub fn write(batch: &Batch, run: &Run, places: &mut [Quad]) -> usize {
        let (spans, quads) = (&batch.spans[run.spans.clone()], &batch.quads[..]);
        if !run.is_painted() {
            let mut records = places.as_flattened_mut().as_chunks_mut().0.iter_mut();
            let mut put = |quad: &Quad| records.next().into_iter().for_each(|to| *to = plain(quad));
            for span in spans {
                match span.is_lone() {
                    true => put(&span.plain_quad(quads)),
                    false => quads[span.places()].iter().for_each(&mut put),
                }
            }
            return run.quads() as usize * size_of::<Plain>();
        }
        let mut records = places.iter_mut();
        let mut put =
            |(paint, quad)| records.next().into_iter().for_each(|to| *to = painted(&quad, paint));
        for span in spans {
            if span.is_lone() {
                put((span.paint(quads), span.plain_quad(quads)));
            } else if span.is_painted() {
                quads[span.places()].as_chunks().0.iter().map(Paint::split).for_each(&mut put);
            } else {
                quads[span.places()].iter().for_each(|quad| put((Paint::NONE, *quad)));
            }
        }
        run.quads() as usize * size_of::<Painted>()
    }

    pub fn draw(&mut self, gl: &mut Gl, vertices: &Vertices, run: &Run, scale: Vec4) -> Result<()> {
        if changes(&mut self.bound, scale) {
            let block = self.block(gl, scale)?;
            gl!(gl, bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(block)));
        }
        let layout = &mut self.layouts[usize::from(run.is_painted())];
        gl.use_program(layout.program.handle);
        gl.bind_vertex_array(layout.array);
        // ES 3 cannot start at any instance but the first, so the attributes move instead.
        let start = vertices.start + run.start as usize * size_of::<Quad>();
        if changes(&mut layout.pointed, (vertices.stream.generation, start)) {
            Attribute::point_all(gl, layout.attributes, start);
        }
        gl!(gl, draw_arrays_instanced(glow::TRIANGLE_STRIP, 0, 4, run.quads() as i32));
        gl.counts.draw_calls += 1;
        gl.counts.quads += run.quads();
        Ok(())
    }

    fn block(&mut self, gl: &mut Gl, scale: Vec4) -> Result<glow::Buffer> {
        if let Some(&(_, block)) = self.blocks.iter().find(|(held, _)| *held == scale) {
            return Ok(block);
        }
        if self.blocks.len() == MAX_BLOCKS {
            gl.delete_buffer(self.blocks.remove(0).1);
        }
        let (block, floats) = (gl!(gl, create_buffer()).map_err(Error::new)?, scale.to_array());
        gl!(gl, bind_buffer(glow::UNIFORM_BUFFER, Some(block)));
        gl!(
            gl,
            buffer_data_u8_slice(
                glow::UNIFORM_BUFFER,
                bytemuck::cast_slice(&floats),
                glow::STATIC_DRAW
            )
        );
        self.blocks.push((scale, block));
        Ok(block)
    }
}

#[inline(always)]
fn plain(&[first_uv, a, second_uv, b, _, c, last_uv, d]: &Quad) -> Plain {
    // The shader takes the second corner to be along the texture's x from the first. In a tile
    // that is flipped diagonally it is the third, and swapping the two leaves the same triangles.
    let is_transposed = second_uv != (last_uv & 0xffff | first_uv & !0xffff);
    let (b, c) = if is_transposed { (c, b) } else { (b, c) };
    [a, b, c, d, first_uv, last_uv]
}

#[inline(always)]
fn painted(quad: &Quad, paint: Paint) -> Painted {
    let [a, b, c, d, first_uv, last_uv] = plain(quad);
    [a, b, c, d, first_uv, last_uv, paint.multiply, paint.add]
}
