//! A frame, pass by pass.

mod screen;

use std::time::Duration;

use glam::{IVec2, UVec2, Vec2, Vec4};

use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::error::Result;
use crate::base::image::Image;
use crate::base::math::TICKS_PER_SECOND;
use crate::base::quad::{HELD_PICTURE, PICTURE, Quad, SUBPIXELS, SUBTEXELS};
use crate::data::assets::Assets;
use crate::data::assets::atlas::chroma_size;
use crate::gpu::Streaming;
use crate::gpu::gl::{FrameCounts, Gl, gl};
use crate::gpu::instances::Instances;
use crate::gpu::program::Uniform;
use crate::gpu::programs::Programs;
use crate::gpu::readback::{self, Readback};
use crate::gpu::state::{Unit, changes};
use crate::gpu::texture::Target;
use crate::gpu::textures::{Entry, Streamed, Textures};
use crate::gpu::timers::Timers;
use crate::gpu::vertices::Vertices;
use crate::systems::display::{Api, GlContext, Layout};
use crate::systems::draw::DrawList;
use crate::systems::draw::list::Pass;
use crate::systems::draw::runs::{Program, Run};

/// A shader's `time` starts again after an hour, while a float still tells its updates apart.
const TIME_WRAP: u32 = 3600 * TICKS_PER_SECOND;
const COARSE: &str = "this GPU has no high precision, so the sharp filter is off, and scaled or \
    turned sprites and shaders may be a texel out";

pub(crate) struct Renderer {
    pub api: Api,
    gl: Gl,
    vertices: Vertices,
    /// Only if sprites are streamed as instances.
    instances: Option<Instances>,
    programs: Programs,
    textures: Textures,
    /// One is held for a transition. Passes take the other two in turn, each reading the last.
    pictures: [Option<Target>; 3],
    held: usize,
    /// The last that was finished.
    shown: usize,
    /// The last frame's last pass went straight to the screen, so `shown` is not its picture.
    is_picture_on_screen_only: bool,
    readback: Readback,
    timers: Timers,
    assets_edition: u32,
    frame: u32,
}

/// What the runs of one pass share.
struct Setting {
    size: IVec2,
    /// Pixels of the target in a pixel of the canvas.
    detail: i32,
    tick: u32,
    /// The screen's height, if the target is its top left corner.
    screen_height: Option<i32>,
}

impl Renderer {
    /// The host that made `context` must outlive all use of the renderer.
    pub fn new(context: &GlContext, streaming: Option<Streaming>) -> Result<Self> {
        let mut gl = Gl::new(context);
        gl!(gl, disable(glow::DITHER));
        // One blend mode serves all but multiplying, since a Pi compiles each into every shader.
        gl!(gl, blend_func(glow::ONE, glow::ONE_MINUS_SRC_ALPHA));
        gl!(gl, pixel_store_i32(glow::UNPACK_ALIGNMENT, 1));
        if gl.can.is_coarse {
            log::warn!("{COARSE}");
        }
        let is_instanced = streaming == Some(Streaming::Instanced) && gl.can.instances;
        Ok(Self {
            api: context.api,
            vertices: Vertices::new(&mut gl, streaming.filter(|_| !is_instanced))?,
            instances: is_instanced.then(|| Instances::new(&mut gl)).transpose()?,
            programs: Programs::new(&mut gl)?,
            gl,
            textures: Textures::default(),
            pictures: Default::default(),
            held: 2,
            shown: 0,
            is_picture_on_screen_only: false,
            readback: Readback::default(),
            timers: Timers::default(),
            assets_edition: 0,
            frame: 0,
        })
    }

    /// The driver's name for the GPU, and its version.
    pub fn driver(&mut self) -> [String; 2] {
        [glow::RENDERER, glow::VERSION].map(|name| gl!(self.gl, get_parameter_string(name)))
    }

    /// Whether its shaders are exact enough for [`Filter::Sharp`](crate::Filter::Sharp).
    pub fn can_sharpen(&self) -> bool {
        !self.gl.can.is_coarse
    }

    pub fn streaming(&self) -> Streaming {
        if self.instances.is_some() { Streaming::Instanced } else { self.vertices.stream.mode }
    }

    /// Uploads and compiles whatever changed. After an error in a game's shader, it can still draw.
    pub fn load(&mut self, assets: &mut Assets) -> Result<()> {
        assets.free_dropped();
        self.textures.update(&mut self.gl, &mut assets.atlas, &mut self.programs)?;
        if changes(&mut self.assets_edition, assets.edition) {
            self.programs.compile_custom(&mut self.gl, assets)?;
        }
        Ok(())
    }

    /// Keeps the last picture, for a transition to read.
    pub fn hold(&mut self) {
        self.held = self.shown;
    }

    /// Draws a list made with the assets last loaded. With `capture`, a copy of the canvas will
    /// come out of [`Renderer::take_capture`]. If `check_screen` fails, nothing is enlarged.
    pub fn draw(
        &mut self,
        list: &DrawList,
        assets: &Assets,
        layout: &Layout,
        capture: bool,
        check_screen: &dyn Fn() -> Result<()>,
    ) -> Result<()> {
        let straight = screen::straight_pass(list, layout).filter(|_| !capture);
        let passes = &list.passes[..list.passes.len() - usize::from(straight.is_some())];
        self.draw_passes(list, passes, assets, layout)?;
        self.is_picture_on_screen_only = straight.is_some();
        match straight {
            Some(pass) => self.draw_in_corner(list, pass, layout)?,
            None => self.enlarge(layout, list.fade, capture, check_screen)?,
        }
        self.timers.end_frame(&mut self.gl);
        self.vertices.stream.end_frame(&mut self.gl);
        self.frame = self.frame.wrapping_add(1);
        Ok(())
    }

    /// Draws a list of surfaces' passes, and shows nothing.
    pub fn repaint(&mut self, list: &DrawList, assets: &Assets, layout: &Layout) -> Result<()> {
        self.draw_passes(list, &list.passes, assets, layout)?;
        self.vertices.stream.end_frame(&mut self.gl);
        Ok(())
    }

    fn draw_passes(
        &mut self,
        list: &DrawList,
        passes: &[Pass],
        assets: &Assets,
        layout: &Layout,
    ) -> Result<()> {
        self.upload(list)?;
        if !self.programs.cold.is_empty() {
            self.warm_up(assets)?;
        }
        let mut next = self.free_pictures().into_iter().cycle();
        for pass in passes {
            self.timers.begin_pass(&mut self.gl);
            let (picture, detail) = match pass.target {
                PICTURE => (next.next(), layout.detail as i32),
                _ => (None, 1),
            };
            if self.begin_pass(pass, picture, layout.canvas * layout.detail)? {
                self.draw_runs(list, pass, detail, None)?;
            }
            self.shown = picture.unwrap_or(self.shown);
        }
        Ok(())
    }

    fn free_pictures(&self) -> [usize; 2] {
        [[1, 2], [0, 2], [0, 1]][self.held]
    }

    fn draw_runs(
        &mut self,
        list: &DrawList,
        pass: &Pass,
        detail: i32,
        screen_height: Option<i32>,
    ) -> Result<()> {
        let setting = Setting { size: pass.size, detail, tick: list.moment.tick, screen_height };
        list.runs[pass.runs.clone()].iter().try_for_each(|run| self.draw_run(run, &setting))
    }

    fn upload(&mut self, list: &DrawList) -> Result<()> {
        let mut bytes = size_of::<Quad>();
        // WebGL refuses a warm-up draw, of one painted quad, that reaches past the buffer.
        self.vertices.upload(&mut self.gl, list.places.max(2), |places| {
            list.write(places, |run, places| {
                bytes += if self.instances.is_some()
                    && Instances::takes(run, self.textures.is_video(run.state.texture))
                {
                    Instances::write(&list.batch, run, places)
                } else {
                    list.batch.write(run, places);
                    size_of_val(places)
                };
            });
        })?;
        self.gl.counts.bytes_uploaded += bytes as u32;
        Ok(())
    }

    /// False if the pass is for a surface that was dropped.
    fn begin_pass(&mut self, pass: &Pass, picture: Option<usize>, size: UVec2) -> Result<bool> {
        let gl = &mut self.gl;
        if let Some(index) = picture {
            let [r, g, b, _] = pass.clear.premultiplied();
            Target::sized(gl, &mut self.pictures[index], size)?.begin_pass(gl, [r, g, b, 255]);
        } else if let Entry::Surface(target) = self.textures.get(pass.target) {
            target.begin_pass(gl, pass.clear.premultiplied());
        } else {
            return Ok(false);
        }
        gl.blend(true);
        Ok(true)
    }

    fn draw_run(&mut self, run: &Run, setting: &Setting) -> Result<()> {
        let (gl, state) = (&mut self.gl, &run.state);
        let mut to_rgb = None;
        let source_size = if let PICTURE | HELD_PICTURE = state.texture {
            let index = if state.texture == PICTURE { self.shown } else { self.held };
            let Some(picture) = &mut self.pictures[index] else { return Ok(()) };
            picture.texture.bind(gl, Unit::Source, false);
            setting.size.as_uvec2()
        } else {
            let entry = self.textures.get(state.texture);
            if let Entry::Streamed(Streamed { to_rgb: matrix, .. }) = entry {
                to_rgb = *matrix;
            }
            let Some(size) = entry.bind(gl, Unit::Source) else { return Ok(()) };
            size
        };
        let is_clipped = state.clip != Area::at(IVec2::ZERO, setting.size);
        let (mut size, source) = (setting.size.as_vec2(), source_size.as_vec2());
        let mut clip = state.clip.times(setting.detail);
        if let Some(height) = setting.screen_height {
            (size.y, clip) = (-size.y, screen::from_bottom(clip, height));
        }
        gl.multiply(state.program == Program::Multiplied);
        gl.scissor(is_clipped.then_some(clip));
        let steps = Vec4::from((size * (SUBPIXELS / 2) as f32, source * SUBTEXELS as f32));
        if let Some(instances) = &mut self.instances
            && Instances::takes(run, to_rgb.is_some())
        {
            return instances.draw(gl, &self.vertices, run, steps.recip());
        }
        let program = self.programs.get(state.program, to_rgb.is_some());
        gl.use_program(program.handle);
        program.set(gl, Uniform::Scale, steps.recip());
        match (to_rgb, state.program) {
            (Some(to_rgb), _) => {
                let covered = source / (chroma_size(source_size) * 2).as_vec2();
                program.set(gl, Uniform::Params, Vec4::from((covered, Vec2::ZERO)));
                program.set_matrix(gl, to_rgb);
            }
            (_, Program::Water(Some(table))) => _ = self.textures.get(table).bind(gl, Unit::Second),
            (_, Program::Custom(_, params)) => {
                let seconds = (setting.tick % TIME_WRAP) as f32 / TICKS_PER_SECOND as f32;
                let frame = Vec4::new(source.x, source.y, seconds, 1.0 / setting.detail as f32);
                program.set(gl, Uniform::Params, params.into());
                program.set(gl, Uniform::Frame, frame);
                program.set(gl, Uniform::Texel, Vec4::from((source.recip(), Vec2::ZERO)));
            }
            _ => {}
        }
        self.vertices.draw(gl, run.is_painted(), run.start..run.end);
        Ok(())
    }

    /// Draws once with each new program, into a target that is thrown away.
    fn warm_up(&mut self, assets: &Assets) -> Result<()> {
        let scratch = Target::new(&mut self.gl, UVec2::ONE)?;
        scratch.begin_pass(&mut self.gl, [0; 4]);
        self.gl.blend(true);
        let setting = Setting { size: IVec2::ONE, detail: 1, tick: 0, screen_height: None };
        while let Some((program, texture)) = self.programs.cold.pop() {
            let mut run = Run { end: 2, ..Run::copy_picture(Area::at(IVec2::ZERO, IVec2::ONE)) };
            (run.state.program, run.state.texture) =
                (program, texture.unwrap_or(assets.atlas.strip_page));
            self.draw_run(&run, &setting)?;
            // A run with quads of its own may take an instanced program.
            if self.instances.is_some() {
                self.draw_run(&Run { spans: 0..1, ..run }, &setting)?;
            }
        }
        scratch.delete(&mut self.gl);
        Ok(())
    }

    /// Takes the oldest capture into `image`, if the GPU is sure to be done with it, or if `wait`.
    pub fn take_capture(&mut self, wait: bool, image: &mut Image) -> bool {
        self.readback.take(&mut self.gl, (!wait).then_some(self.frame), image)
    }

    /// The output just drawn and not yet presented. It waits for the GPU.
    pub fn read_window(&mut self, size: UVec2) -> Image {
        let mut image = Image::new(size.x, size.y, Color::BLACK);
        readback::read_now(&mut self.gl, None, &mut image);
        // A window has no alpha to speak of, whatever its buffer holds.
        image.pixels.iter_mut().for_each(|pixel| pixel[3] = 255);
        image
    }

    /// Waits for all drawing, as presenting does where there is a display to wait for.
    pub fn finish(&mut self) {
        gl!(self.gl, finish());
    }

    pub fn time_passes(&mut self, is_on: bool) {
        self.timers.is_on = is_on;
    }

    /// Empty unless passes are timed, and the GPU can.
    pub fn pass_times(&self) -> &[Duration] {
        &self.timers.times
    }

    /// All since the last call.
    pub fn take_counts(&mut self) -> FrameCounts {
        std::mem::take(&mut self.gl.counts)
    }
}
