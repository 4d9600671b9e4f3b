//! What a host hands to the renderer. Neither imports the other.

use crate::base::choice::choices;

choices! {
    /// A kind of GL context.
    pub(crate) enum Api {
        /// OpenGL ES 2.0, or WebGL 1.
        Es2 = "es2",
        /// OpenGL ES 3.0, or WebGL 2.
        Es3 = "es3",
        /// The core profile of desktop GL 3.2.
        Gl3 = "gl3",
    }
}

/// A GL context. Only a host makes one, and keeps it current on this thread until it is dropped.
pub(crate) struct GlContext<'a> {
    pub api: Api,
    /// A driver may give a later version than was asked for. This says to use none of that.
    #[cfg(not(target_family = "wasm"))]
    pub is_forced: bool,
    /// Finds one of the context's functions by its name.
    #[cfg(not(target_family = "wasm"))]
    pub load: &'a dyn Fn(&str) -> *const std::ffi::c_void,
    #[cfg(target_family = "wasm")]
    pub object: &'a wasm_bindgen::JsValue,
}
