//! Layer 5: draws a [`DrawList`](crate::systems::draw::DrawList) with OpenGL: the only code that names glow.
//!
//! A frame is one upload of vertices, a pass into the small picture, and a pass that enlarges it.
//! Nothing else is ever the size of the screen. `docs/architecture.md` has the rules of a tiled
//! GPU that this follows.

#![allow(unsafe_code)]

mod gl;
mod instances;
mod loading;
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

use crate::base::choice::choices;

choices! {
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
