//! All the programs of a game, compiled while it loads.
//!
//! A Pi's driver does the real compiling at a program's first draw, so each new one is also noted
//! for a draw that nobody sees.

use mode13_formats::Bytes;
use mode13_shaders as shaders;

use super::gl::Gl;
use super::program::Program;
use crate::base::error::{Error, Result};
use crate::base::quad::TextureId;
use crate::data::assets::Assets;
use crate::data::assets::atlas::Content;
use crate::systems::draw::runs;

pub(super) const BUILT_IN: &str = "the engine's own shader";

pub(super) struct Programs {
    plain: Program,
    painted: Program,
    water: Program,
    /// Compiled with the first texture that needs it.
    water_table: Option<Program>,
    /// Plain and painted.
    video: Option<[Program; 2]>,
    /// By the game's [`Shader`](crate::Shader), each with the last source that compiled.
    custom: Vec<Option<(Program, Bytes)>>,
    /// Compiled when a frame is first drawn straight to the screen.
    fill: Option<Program>,
    /// By sharpness and scanlines; without and with a fade.
    upscales: [Option<[Program; 2]>; 4],
    has_multiplied: bool,
    /// Those that have never drawn, each with the texture to draw, if a page will not do.
    pub cold: Vec<(runs::Program, Option<TextureId>)>,
}

impl Programs {
    pub fn new(gl: &mut Gl) -> Result<Self> {
        let cold = [runs::Program::Plain, runs::Program::Painted, runs::Program::Water(None)];
        Ok(Self {
            plain: Program::compile(gl, shaders::Program::Plain, BUILT_IN)?,
            painted: Program::compile(gl, shaders::Program::Painted, BUILT_IN)?,
            water: Program::compile(gl, shaders::Program::Water { table: false }, BUILT_IN)?,
            water_table: None,
            video: None,
            custom: Vec::new(),
            fill: None,
            has_multiplied: false,
            upscales: Default::default(),
            cold: cold.map(|program| (program, None)).into(),
        })
    }

    /// Compiles what a new texture will need.
    pub fn prepare_for(
        &mut self,
        gl: &mut Gl,
        texture: TextureId,
        content: &Content,
    ) -> Result<()> {
        let mut compile = |program| Program::compile(gl, program, BUILT_IN);
        match content {
            Content::ColorTable(_) if self.water_table.is_none() => {
                self.water_table = Some(compile(shaders::Program::Water { table: true })?);
                self.cold.push((runs::Program::Water(Some(texture)), None));
            }
            // A light map is a surface, and is drawn with the other blend mode.
            Content::Surface if !self.has_multiplied => {
                self.has_multiplied = true;
                self.cold.push((runs::Program::Multiplied, None));
            }
            Content::Video(_) if self.video.is_none() => {
                let video = |painted| shaders::Program::Video { painted };
                self.video = Some([compile(video(false))?, compile(video(true))?]);
                let both = [runs::Program::Plain, runs::Program::Painted];
                self.cold.extend(both.map(|program| (program, Some(texture))));
            }
            _ => {}
        }
        Ok(())
    }

    /// Compiles the game's shaders that changed. One that fails keeps its last good program.
    pub fn compile_custom(&mut self, gl: &mut Gl, assets: &Assets) -> Result<()> {
        let mut failures = Vec::new();
        self.custom.resize_with(assets.shaders.items.len(), || None);
        for ((file, slot), index) in assets.shaders.items.iter().zip(&mut self.custom).zip(0..) {
            if slot.as_ref().is_some_and(|(_, source)| *source == file.bytes) {
                continue;
            }
            let source = String::from_utf8_lossy(&file.bytes);
            match Program::compile(gl, shaders::Program::Custom(&source), &file.path) {
                Ok(program) => {
                    if let Some((old, _)) = slot.replace((program, file.bytes.clone())) {
                        gl.delete_program(old.handle);
                    }
                    self.cold.push((runs::Program::Custom(index, [0.0; 4]), None));
                }
                Err(error) => failures.push(error.to_string()),
            }
        }
        if failures.is_empty() { Ok(()) } else { Err(Error::new(failures.join("\n"))) }
    }

    /// Video has its own programs, whatever the run asks for.
    pub fn get(&mut self, program: runs::Program, is_video: bool) -> &mut Program {
        let is_painted = program != runs::Program::Plain;
        let special = match program {
            _ if is_video => self.video.as_mut().map(|video| &mut video[usize::from(is_painted)]),
            runs::Program::Plain => return &mut self.plain,
            runs::Program::Painted | runs::Program::Multiplied => None,
            runs::Program::Water(None) => return &mut self.water,
            runs::Program::Water(Some(_)) => self.water_table.as_mut(),
            runs::Program::Custom(index, _) => {
                self.custom.get_mut(index as usize).and_then(|slot| Some(&mut slot.as_mut()?.0))
            }
        };
        special.unwrap_or(&mut self.painted)
    }

    pub fn fill(&mut self, gl: &mut Gl) -> Result<&mut Program> {
        match &mut self.fill {
            Some(program) => Ok(program),
            slot => Ok(slot.insert(Program::compile(gl, shaders::Program::Fill, BUILT_IN)?)),
        }
    }

    /// The programs without and with a fade, and whether they are new. They are compiled when the
    /// player chooses them, because all eight would slow the start.
    pub fn upscale(
        &mut self,
        gl: &mut Gl,
        sharp: bool,
        scanlines: bool,
    ) -> Result<(&mut [Program; 2], bool)> {
        let slot = &mut self.upscales[usize::from(sharp) * 2 + usize::from(scanlines)];
        let mut compile = |fade| {
            Program::compile(gl, shaders::Program::Upscale { sharp, fade, scanlines }, BUILT_IN)
        };
        match slot {
            Some(programs) => Ok((programs, false)),
            None => Ok((slot.insert([compile(false)?, compile(true)?]), true)),
        }
    }
}
