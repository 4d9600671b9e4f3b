//! Switches that turn the engine's ideas off one at a time, so that `tools/benchmark` can say what
//! each is worth. They exist only if `MODE13_ABLATION` is set when the engine is compiled; the
//! variable `MODE13_WITHOUT` then names one when it runs.

use std::sync::LazyLock;

use crate::base::choice::choices;

choices! {
    pub(crate) enum Idea {
        SimpleShader = "simple-shader",
        StaticIndices = "static-indices",
        Culling = "culling",
        StateCache = "state-cache",
        Orphaning = "orphaning",
        TextureRotation = "texture-rotation",
        LateReadback = "late-readback",
    }
}

impl Idea {
    #[inline(always)]
    pub fn is_off(self) -> bool {
        static OFF: LazyLock<Option<Idea>> =
            LazyLock::new(|| std::env::var("MODE13_WITHOUT").ok()?.parse().ok());
        const IS_BUILT_IN: bool = option_env!("MODE13_ABLATION").is_some();
        IS_BUILT_IN && *OFF == Some(self)
    }
}
