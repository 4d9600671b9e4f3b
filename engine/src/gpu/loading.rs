//! Takes over a host's context, and finds out what it can do.

use glow::HasContext;

use super::gl::Capabilities;
use crate::systems::display::{Api, GlContext};

#[cfg(not(target_family = "wasm"))]
pub(super) fn load(
    &GlContext { api, is_forced, load }: &GlContext,
) -> (glow::Context, Capabilities) {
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
    // SAFETY: a host gives the functions of a context that is current.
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
        is_coarse: api == Api::Es2 && is_coarse(&context),
        vertex_arrays: is_modern || has("GL_OES_vertex_array_object"),
        map_buffers: is_modern || (has("GL_EXT_map_buffer_range") && has("GL_OES_mapbuffer")),
        instances: is_modern && (api != Api::Gl3 || (version.major, version.minor) >= (3, 3)),
        buffer_storage: is_modern && (has("GL_ARB_buffer_storage") || has("GL_EXT_buffer_storage")),
        timer_queries: has("GL_ARB_timer_query") || has("GL_EXT_disjoint_timer_query"),
    };
    (context, can)
}

/// WebGL cannot map a buffer or wait for a fence, so both versions stream as ES 2.0 does.
#[cfg(target_family = "wasm")]
pub(super) fn load(&GlContext { api, object }: &GlContext) -> (glow::Context, Capabilities) {
    use wasm_bindgen::JsCast;
    let context = match api {
        Api::Es2 => glow::Context::from_webgl1_context(object.clone().unchecked_into()),
        _ => glow::Context::from_webgl2_context(object.clone().unchecked_into()),
    };
    let can = Capabilities {
        vertex_arrays: api != Api::Es2
            || context.supported_extensions().contains("OES_vertex_array_object"),
        instances: api != Api::Es2,
        is_coarse: api == Api::Es2 && is_coarse(&context),
        ..Capabilities::default()
    };
    (context, can)
}

fn is_coarse(context: &glow::Context) -> bool {
    // SAFETY: the context is current, and every ES context has this function.
    let format =
        unsafe { context.get_shader_precision_format(glow::FRAGMENT_SHADER, glow::HIGH_FLOAT) };
    format.is_none_or(|format| format.precision == 0)
}
