//! The GLSL of the mode13 engine: one source for OpenGL ES 2.0 and desktop GL 3.
//!
//! The files are written in GLSL ES 1.00, with `FRAG_COLOR` for the output. A [`Dialect`] puts a
//! few lines in front that make them whatever the context needs.
//!
//! Games do not need this crate, and it follows the engine's needs from one release to the next.

/// The GLSL that a context takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// GLSL ES 1.00, for OpenGL ES 2.0 and 3; or 3.00, in a program that needs it.
    Embedded,
    /// The same, for a GPU whose fragment shaders have no high precision, such as a Mali-400.
    Coarse,
    /// GLSL 1.50, for the core profile of GL 3.2.
    Desktop,
}

/// One of the engine's programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program<'a> {
    /// One texture fetch.
    Plain,
    /// Tint, opacity, flash and additive light.
    Painted,
    /// `Plain` or `Painted`, with one instance for each quad. It needs ES 3 or GL 3.3.
    Instanced {
        /// Whether it takes painted quads.
        painted: bool,
    },
    /// The picture so far, recoloured.
    Water {
        /// Whether colours are looked up in a table first.
        table: bool,
    },
    /// Three planes of Y, U and V.
    Video {
        /// Whether it takes painted quads.
        painted: bool,
    },
    /// A game's own `effect` function, painted. Its source ends the fragment shader.
    Custom(&'a str),
    /// One colour over the whole viewport.
    Fill,
    /// The picture, enlarged to the screen.
    Upscale {
        /// Whether only the edges of texels are blended.
        sharp: bool,
        /// Whether a colour is laid over it.
        fade: bool,
        /// Whether the foot of each row is darker.
        scanlines: bool,
    },
}

impl Program<'_> {
    /// The whole vertex shader.
    pub fn vertex(self, dialect: Dialect) -> String {
        let head = match (dialect, self) {
            (Dialect::Embedded | Dialect::Coarse, Self::Instanced { .. }) => {
                "#version 300 es\n#define attribute in\n#define varying out\n"
            }
            (Dialect::Embedded, _) => "#version 100\n",
            (Dialect::Coarse, _) => "#version 100\n#define COARSE\n",
            (Dialect::Desktop, _) => "#version 150\n#define attribute in\n#define varying out\n",
        };
        let body = match self {
            Self::Fill | Self::Upscale { .. } => include_str!("upscale.vert"),
            _ => include_str!("quad.vert"),
        };
        [head, &self.defines(), body].concat()
    }

    /// The whole fragment shader.
    pub fn fragment(self, dialect: Dialect) -> String {
        const PLAIN: &str = include_str!("plain.frag");
        const PAINTED: &str = include_str!("painted.frag");
        const SPRITE: &str = include_str!("shade_sprite.glsl");
        let head = match (dialect, self) {
            (Dialect::Embedded | Dialect::Coarse, Self::Instanced { .. }) => {
                include_str!("head_es3.glsl")
            }
            (Dialect::Embedded | Dialect::Coarse, _) => include_str!("head_embedded.glsl"),
            (Dialect::Desktop, _) => include_str!("head_desktop.glsl"),
        };
        let body: &[&str] = match self {
            Self::Plain | Self::Instanced { painted: false } => &[SPRITE, PLAIN],
            Self::Painted | Self::Instanced { painted: true } => &[SPRITE, PAINTED],
            Self::Water { .. } => &[include_str!("water.frag")],
            Self::Video { painted } => {
                &[include_str!("shade_video.glsl"), if painted { PAINTED } else { PLAIN }]
            }
            Self::Custom(source) => &[include_str!("shade_custom.glsl"), PAINTED, source],
            Self::Fill => &[include_str!("fill.frag")],
            Self::Upscale { .. } => &[include_str!("upscale.frag")],
        };
        [head, &self.defines(), &body.concat()].concat()
    }

    fn defines(self) -> String {
        let switches: &[(&str, bool)] = match self {
            Self::Plain | Self::Fill => &[],
            Self::Painted | Self::Custom(_) => &[("PAINTED", true)],
            Self::Instanced { painted } => &[("INSTANCED", true), ("PAINTED", painted)],
            Self::Video { painted } => &[("PAINTED", painted)],
            Self::Water { table } => &[("PAINTED", true), ("ADDS_COLOR", true), ("TABLE", table)],
            Self::Upscale { sharp, fade, scanlines } => {
                &[("SHARP", sharp), ("FADE", fade), ("SCANLINES", scanlines)]
            }
        };
        switches
            .iter()
            .filter(|(_, is_on)| *is_on)
            .map(|(name, _)| format!("#define {name}\n"))
            .collect()
    }
}
