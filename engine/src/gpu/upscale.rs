//! The draws that cover a viewport: the picture, enlarged and faded, or one colour.

use glam::{Vec2, Vec4};

use super::gl::Gl;
use super::program::{Program, Uniform};
use super::state::Unit;
use super::texture::Texture;
use super::vertices::Vertices;
use crate::base::color::Color;
use crate::systems::display::{Filter, Layout, Rotation};

/// Fills the viewport, which must be the size of `layout.area`.
pub(super) fn draw(
    gl: &mut Gl,
    vertices: &mut Vertices,
    program: &mut Program,
    picture: &mut Texture,
    layout: &Layout,
    fade: Color,
) {
    gl.blend(false);
    gl.use_program(program.handle);
    picture.bind(gl, Unit::Picture, layout.filter != Filter::Nearest);
    if layout.filter == Filter::Sharp {
        let size = picture.size.as_vec2();
        // Shrinking, no texel has a middle to keep sharp, and this is plain linear.
        let scale = (layout.upright_size().as_vec2() / size).max(Vec2::ONE);
        program.set(gl, Uniform::Scale, Vec4::from((size, 0.5 / scale)));
        program.set(gl, Uniform::Texel, Vec4::from((1.0 / size, scale)));
    }
    program.set(gl, Uniform::Axes, axes(layout.rotation));
    program.set(gl, Uniform::Frame, Vec4::X * layout.canvas.y as f32);
    let [r, g, b, a] = fade.premultiplied();
    let fade = Vec4::from([r, g, b, 255 - a].map(f32::from)) * (1.0 / 255.0);
    program.set(gl, Uniform::Params, fade);
    vertices.draw(gl, false, 0..1);
}

pub(super) fn fill(gl: &mut Gl, vertices: &mut Vertices, program: &mut Program, color: [u8; 4]) {
    gl.blend(false);
    gl.use_program(program.handle);
    program.set(gl, Uniform::Axes, axes(Rotation::Upright));
    program.set(gl, Uniform::Params, Vec4::from(color.map(f32::from)) * (1.0 / 255.0));
    vertices.draw(gl, false, 0..1);
}

/// In clip space, whose y points up.
fn axes(rotation: Rotation) -> Vec4 {
    let [across, down] = rotation.axes();
    Vec4::new(across.x, -across.y, down.x, -down.y)
}
