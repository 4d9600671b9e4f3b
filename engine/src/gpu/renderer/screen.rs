//! A frame's last pass, which is the only one that draws on the screen.

use glam::IVec2;

use super::Renderer;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::error::Result;
use crate::base::quad::PICTURE;
use crate::gpu::texture::Target;
use crate::gpu::upscale;
use crate::systems::display::{Filter, Layout, Rotation};
use crate::systems::draw::DrawList;
use crate::systems::draw::list::Pass;
use crate::systems::draw::runs::Program;

/// The list's last pass, if the screen is to show exactly what it draws.
pub(super) fn straight_pass<'a>(list: &'a DrawList, layout: &Layout) -> Option<&'a Pass> {
    let pass = list
        .passes
        .last()
        .filter(|pass| pass.target == PICTURE && layout.is_corner && list.fade.a == 0)?;
    let is_upright = layout.rotation.axes() == Rotation::Upright.axes();
    // A game's shader reads its place on the target, which would be upside down.
    let has_shader = list.runs[pass.runs.clone()]
        .iter()
        .any(|run| matches!(run.state.program, Program::Custom(..)));
    (is_upright && layout.area.size() == pass.size && !has_shader).then_some(pass)
}

/// GL counts the screen's rows from its foot.
pub(super) fn from_bottom(area: Area, height: i32) -> Area {
    Area::at(IVec2::new(area.min.x, height - area.max.y), area.size())
}

impl Renderer {
    pub(super) fn enlarge(
        &mut self,
        layout: &Layout,
        fade: Color,
        capture: bool,
        check_screen: &dyn Fn() -> Result<()>,
    ) -> Result<()> {
        let Self { gl, vertices, programs, .. } = self;
        let picture = match &mut self.pictures[self.shown] {
            Some(picture) => &mut picture.texture,
            // A transition may begin before any picture was drawn.
            slot @ None => {
                let blank = slot.insert(Target::new(gl, layout.canvas)?);
                blank.begin_pass(gl, Color::BLACK.into());
                &mut blank.texture
            }
        };
        let variant = usize::from(fade.a > 0);
        if capture {
            self.timers.begin_pass(gl);
            self.readback.request(gl, layout.canvas, self.frame, |gl| {
                let program = &mut programs.upscale(gl, false, false)?.0[variant];
                upscale::draw(gl, vertices, program, picture, &Layout::exact(layout.canvas), fade);
                Ok(())
            })?;
        }
        self.timers.begin_pass(gl);
        let (programs, are_new) =
            programs.upscale(gl, layout.filter == Filter::Sharp, layout.scanlines)?;
        let viewport = from_bottom(layout.area, layout.window.y as i32);
        if layout.is_corner {
            gl.begin_pass_over(None, viewport);
        } else {
            gl.begin_pass(None, viewport, Color::BLACK.into());
        }
        // Mesa measures the window as the pass begins. If its X server has gone by then, it finds
        // no pixels and crashes on the next draw. An earlier check could miss that.
        check_screen()?;
        if are_new {
            upscale::draw(gl, vertices, &mut programs[1 - variant], picture, layout, fade);
        }
        upscale::draw(gl, vertices, &mut programs[variant], picture, layout, fade);
        Ok(())
    }

    pub(super) fn draw_in_corner(
        &mut self,
        list: &DrawList,
        pass: &Pass,
        layout: &Layout,
    ) -> Result<()> {
        let (gl, height) = (&mut self.gl, layout.window.y as i32);
        self.timers.begin_pass(gl);
        let (fill, [r, g, b, _]) = (self.programs.fill(gl)?, pass.clear.premultiplied());
        gl.begin_pass_over(None, from_bottom(layout.area, height));
        upscale::fill(gl, &mut self.vertices, fill, [r, g, b, 255]);
        gl.blend(true);
        self.draw_runs(list, pass, 1, Some(height))
    }

    /// Makes sure that the last picture can be shown or read again. If it went straight to the
    /// screen it is drawn once more, so `list` and the textures must still be that frame's.
    pub fn keep_picture(&mut self, list: &DrawList) -> Result<()> {
        let is_needed = std::mem::take(&mut self.is_picture_on_screen_only);
        let Some(pass) = list.passes.last().filter(|_| is_needed) else { return Ok(()) };
        // The pass may read the one before it.
        let [first, second] = self.free_pictures();
        let picture = if first == self.shown { second } else { first };
        self.upload(list)?;
        self.begin_pass(pass, Some(picture), pass.size.as_uvec2())?;
        self.draw_runs(list, pass, 1, None)?;
        self.shown = picture;
        self.vertices.stream.end_frame(&mut self.gl);
        Ok(())
    }

    /// Makes the whole screen black.
    pub fn blank(&mut self) {
        self.gl.begin_pass(None, Area::at(IVec2::ZERO, IVec2::ONE), Color::BLACK.into());
    }
}
