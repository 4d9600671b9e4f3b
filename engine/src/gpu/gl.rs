//! The GL context: what it can do, and the one door through which every call goes and is counted.

use std::ffi::c_void;
use std::marker::PhantomData;

use glow::HasContext;

use super::Api;
use super::state::Bindings;

/// Makes one GL call, and counts it.
macro_rules! gl {
    ($gl:expr, $function:ident($($argument:expr),* $(,)?)) => {{
        $gl.counts.gl_calls += 1;
        // SAFETY: `Gl::new` requires a context that stays current, and `Gl` cannot leave its
        // thread. Callers that hand over a slice check that it is as long as GL will assume.
        unsafe { glow::HasContext::$function(&$gl.context, $($argument),*) }
    }};
}
pub(super) use gl;

/// What one frame asked of GL.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameCounts {
    /// Targets cleared and drawn into, the screen included.
    pub passes: u32,
    /// Draw calls.
    pub draw_calls: u32,
    /// Quads drawn.
    pub quads: u32,
    /// GL calls of any kind.
    pub gl_calls: u32,
    /// Bytes of vertices and textures sent to the GPU.
    pub bytes_uploaded: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Capabilities {
    pub is_desktop: bool,
    /// Fences and pixel buffers.
    pub is_modern: bool,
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
    /// A driver may give a later version than was asked for; `is_forced` keeps to the one asked for.
    ///
    /// # Safety
    ///
    /// `load` must give the functions of a context that is current on this thread for as long as
    /// the result is used.
    pub unsafe fn new(
        api: Api,
        is_forced: bool,
        mut load: impl FnMut(&str) -> *const c_void,
    ) -> Self {
        // A name that loads is not always a function of the context: ask for the extension's own.
        let suffix = |name: &str| match api {
            Api::Gl3 => "",
            Api::Es2 if name.contains("VertexArray") && !name.ends_with("OES") => "OES",
            Api::Es2 if name == "glMapBufferRange" => "EXT",
            Api::Es2 if name == "glUnmapBuffer" => "OES",
            _ if name == "glBufferStorage" => "EXT",
            _ if name.contains("Quer") && !name.ends_with("EXT") => "EXT",
            _ => "",
        };
        // SAFETY: the caller's promise.
        let context = unsafe {
            glow::Context::from_loader_function(|name| match load(&[name, suffix(name)].concat()) {
                function if function.is_null() => load(name),
                function => function,
            })
        };
        let has = |name: &str| context.supported_extensions().contains(name);
        let version = context.version();
        let is_modern = api != Api::Es2 || (!is_forced && version.major >= 3);
        let can = Capabilities {
            is_desktop: api == Api::Gl3,
            is_modern,
            vertex_arrays: is_modern || has("GL_OES_vertex_array_object"),
            map_buffers: is_modern || (has("GL_EXT_map_buffer_range") && has("GL_OES_mapbuffer")),
            instances: is_modern && (api != Api::Gl3 || (version.major, version.minor) >= (3, 3)),
            buffer_storage: is_modern
                && (has("GL_ARB_buffer_storage") || has("GL_EXT_buffer_storage")),
            timer_queries: has("GL_ARB_timer_query") || has("GL_EXT_disjoint_timer_query"),
        };
        let (counts, bound) = Default::default();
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
