//! The cache in front of GL's state: a call is made only if it changes something.

use glam::IVec2;

use super::gl::{Gl, gl};
use crate::base::ablation::Idea;
use crate::base::area::Area;

/// The texture units, by the name of their sampler. The picture has one of its own, so that in a
/// frame with one atlas page no texture is bound at all.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Source,
    Second,
    Third,
    Picture,
}

impl Unit {
    pub const SAMPLERS: [&str; 4] = ["u_source", "u_second", "u_third", "u_picture"];
}

#[derive(Clone, Copy)]
pub(super) enum BufferRole {
    Vertices,
    PixelsUp,
    PixelsDown,
}

impl BufferRole {
    pub fn target(self) -> u32 {
        [glow::ARRAY_BUFFER, glow::PIXEL_UNPACK_BUFFER, glow::PIXEL_PACK_BUFFER][self as usize]
    }
}

/// The default is the state of a new context, but for the two areas, which no caller asks for.
#[derive(Default)]
pub(super) struct Bindings {
    framebuffer: Option<glow::Framebuffer>,
    program: Option<glow::Program>,
    vertex_array: Option<glow::VertexArray>,
    buffers: [Option<glow::Buffer>; 3],
    unit: usize,
    textures: [Option<glow::Texture>; 4],
    viewport: Area,
    scissor: Area,
    is_scissoring: bool,
    is_blending: bool,
    is_multiplying: bool,
    clear_color: [u8; 4],
}

/// Stores `new`, and says whether it differs.
pub(super) fn changes<T: PartialEq + Copy>(cached: &mut T, new: T) -> bool {
    std::mem::replace(cached, new) != new || Idea::StateCache.is_off()
}

impl Gl {
    /// Starts a pass with a full clear, which saves a tiled GPU from loading the old pixels.
    pub fn begin_pass(
        &mut self,
        target: Option<glow::Framebuffer>,
        viewport: Area,
        clear: [u8; 4],
    ) {
        self.begin_pass_over(target, viewport);
        if changes(&mut self.bound.clear_color, clear) {
            let [r, g, b, a] = clear.map(|channel| f32::from(channel) / 255.0);
            gl!(self, clear_color(r, g, b, a));
        }
        gl!(self, clear(glow::COLOR_BUFFER_BIT));
    }

    /// Starts a pass over what is there. A tiled GPU loads and stores only the tiles that are drawn
    /// in, whereas any clear, even under a scissor, makes it store them all.
    pub fn begin_pass_over(&mut self, target: Option<glow::Framebuffer>, viewport: Area) {
        self.counts.passes += 1;
        self.bind_framebuffer(target);
        self.scissor(None);
        if changes(&mut self.bound.viewport, viewport) {
            let (IVec2 { x, y }, size) = (viewport.min, viewport.size());
            gl!(self, viewport(x, y, size.x, size.y));
        }
    }

    pub fn bind_framebuffer(&mut self, framebuffer: Option<glow::Framebuffer>) {
        if changes(&mut self.bound.framebuffer, framebuffer) {
            gl!(self, bind_framebuffer(glow::FRAMEBUFFER, framebuffer));
        }
    }

    pub fn use_program(&mut self, program: glow::Program) {
        if changes(&mut self.bound.program, Some(program)) {
            gl!(self, use_program(Some(program)));
        }
    }

    pub fn bind_vertex_array(&mut self, array: glow::VertexArray) {
        if changes(&mut self.bound.vertex_array, Some(array)) {
            gl!(self, bind_vertex_array(Some(array)));
        }
    }

    /// A pixel buffer is the one thing ever unbound: with one bound, GL takes a pointer for an offset.
    pub fn bind_buffer(&mut self, role: BufferRole, buffer: Option<glow::Buffer>) {
        if changes(&mut self.bound.buffers[role as usize], buffer) {
            gl!(self, bind_buffer(role.target(), buffer));
        }
    }

    pub fn bind_texture(&mut self, unit: Unit, texture: glow::Texture) {
        if self.bound.textures[unit as usize] != Some(texture) || Idea::StateCache.is_off() {
            self.edit_texture(unit, texture);
        }
    }

    /// Binds a texture, and makes its unit the one that texture calls change.
    pub fn edit_texture(&mut self, unit: Unit, texture: glow::Texture) {
        if changes(&mut self.bound.unit, unit as usize) {
            gl!(self, active_texture(glow::TEXTURE0 + unit as u32));
        }
        if changes(&mut self.bound.textures[unit as usize], Some(texture)) {
            gl!(self, bind_texture(glow::TEXTURE_2D, Some(texture)));
        }
    }

    pub fn blend(&mut self, is_on: bool) {
        if changes(&mut self.bound.is_blending, is_on) {
            self.switch(glow::BLEND, is_on);
        }
    }

    pub fn multiply(&mut self, is_on: bool) {
        if std::mem::replace(&mut self.bound.is_multiplying, is_on) != is_on {
            let source = if is_on { glow::DST_COLOR } else { glow::ONE };
            gl!(self, blend_func(source, glow::ONE_MINUS_SRC_ALPHA));
        }
    }

    pub fn scissor(&mut self, area: Option<Area>) {
        if changes(&mut self.bound.is_scissoring, area.is_some()) {
            self.switch(glow::SCISSOR_TEST, area.is_some());
        }
        if let Some(area) = area
            && changes(&mut self.bound.scissor, area)
        {
            gl!(self, scissor(area.min.x, area.min.y, area.size().x, area.size().y));
        }
    }

    fn switch(&mut self, capability: u32, is_on: bool) {
        if is_on { gl!(self, enable(capability)) } else { gl!(self, disable(capability)) }
    }

    // GL unbinds what is deleted and may give its name out again, so the cache must forget it.

    pub fn delete_texture(&mut self, texture: glow::Texture) {
        self.bound
            .textures
            .iter_mut()
            .for_each(|bound| _ = bound.take_if(|bound| *bound == texture));
        gl!(self, delete_texture(texture));
    }

    pub fn delete_framebuffer(&mut self, framebuffer: glow::Framebuffer) {
        self.bound.framebuffer.take_if(|bound| *bound == framebuffer);
        gl!(self, delete_framebuffer(framebuffer));
    }

    pub fn delete_buffer(&mut self, buffer: glow::Buffer) {
        self.bound.buffers.iter_mut().for_each(|bound| _ = bound.take_if(|bound| *bound == buffer));
        gl!(self, delete_buffer(buffer));
    }

    pub fn delete_program(&mut self, program: glow::Program) {
        self.bound.program.take_if(|bound| *bound == program);
        gl!(self, delete_program(program));
    }
}
