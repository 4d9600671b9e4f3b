//! The GL context: what it can do, and the one door through which every call goes and is counted.

use std::marker::PhantomData;

use super::loading;
use super::state::Bindings;
use crate::systems::display::GlContext;

/// Makes one GL call, and counts it.
macro_rules! gl {
    ($gl:expr, $function:ident($($argument:expr),* $(,)?)) => {{
        $gl.counts.gl_calls += 1;
        // SAFETY: The host keeps its context current, and `Gl` cannot leave its
        // thread. Callers that hand over a slice check that it is as long as GL will assume.
        unsafe { glow::HasContext::$function(&$gl.context, $($argument),*) }
    }};
}
pub(super) use gl;

/// Counts of the GL work in one frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameCounts {
    /// The number of targets that were cleared and drawn into, the screen included.
    pub passes: u32,
    /// The number of draw calls.
    pub draw_calls: u32,
    /// The number of quads drawn.
    pub quads: u32,
    /// The number of GL calls of any kind.
    pub gl_calls: u32,
    /// The number of bytes of vertices and textures that were sent to the GPU.
    pub bytes_uploaded: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Capabilities {
    pub is_desktop: bool,
    /// Fences and pixel buffers that can be mapped.
    pub is_modern: bool,
    /// Fragment shaders have no high precision.
    pub is_coarse: bool,
    pub vertex_arrays: bool,
    pub map_buffers: bool,
    /// With uniform blocks and `gl_VertexID`.
    pub instances: bool,
    pub buffer_storage: bool,
    pub timer_queries: bool,
}

pub(super) struct Gl {
    pub context: glow::Context,
    pub can: Capabilities,
    pub counts: FrameCounts,
    pub bound: Bindings,
    _stays_on_its_thread: PhantomData<*const ()>,
}

impl Gl {
    /// The host that made `context` must outlive all use of the result.
    pub fn new(context: &GlContext) -> Self {
        let ((context, can), (counts, bound)) = (loading::load(context), Default::default());
        Self { context, can, counts, bound, _stays_on_its_thread: PhantomData }
    }

    /// Waits until the GPU has passed `fence`, and deletes it.
    pub fn wait(&mut self, fence: glow::Fence) {
        // Two seconds: a GPU that takes longer has hung, and a wrong picture beats a hung game.
        gl!(self, client_wait_sync(fence, glow::SYNC_FLUSH_COMMANDS_BIT, i32::MAX));
        gl!(self, delete_sync(fence));
    }

    pub fn fence(&mut self) -> Option<glow::Fence> {
        gl!(self, fence_sync(glow::SYNC_GPU_COMMANDS_COMPLETE, 0)).ok()
    }
}
