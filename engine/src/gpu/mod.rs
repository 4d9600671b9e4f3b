//! Draws a [`DrawList`](crate::draw::DrawList) with OpenGL: the only code that names glow.
//!
//! A frame is one upload of vertices, a pass into the small picture, and a pass that enlarges it.
//! Nothing else is ever the size of the screen. `docs/architecture.md` has the rules of a tiled
//! GPU that this follows.

#![allow(unsafe_code)]

mod gl;
mod instances;
mod program;
mod programs;
mod readback;
mod renderer;
mod state;
mod stream;
mod texture;
mod textures;
mod timers;
mod upscale;
mod vertices;

pub use gl::FrameCounts;
pub(crate) use renderer::Renderer;

use crate::choice::choices;

choices! {
    /// A kind of GL context.
    pub(crate) enum Api {
        /// OpenGL ES 2.0.
        Es2 = "es2",
        /// OpenGL ES 3.0.
        Es3 = "es3",
        /// The core profile of desktop GL 3.2.
        Gl3 = "gl3",
    }

    /// How vertices reach the GPU, from the way that needs least of the driver to the one that
    /// needs most.
    pub(crate) enum Streaming {
        /// A new buffer every frame, from the driver's cache.
        Orphan = "orphan",
        /// A ring, part of which is mapped every frame with no wait, guarded by fences.
        Mapped = "mapped",
        /// The same ring, mapped once.
        Persistent = "persistent",
        /// The best of those, with one record for each sprite in place of four vertices.
        Instanced = "instanced",
    }
}
