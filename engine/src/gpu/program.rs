//! A compiled program, whose uniforms are looked up once and sent only when they change.

use glam::{Mat4, Vec4};
use mode13_shaders::{self as shaders, Dialect};

use super::gl::{Gl, gl};
use super::instances;
use super::state::{Unit, changes};
use super::vertices::{self, Attribute};
use crate::base::error::{Error, Result};

/// Every uniform but the matrix is four floats; each shader says what it makes of them.
#[derive(Clone, Copy)]
pub(super) enum Uniform {
    Scale,
    Params,
    Frame,
    Texel,
    Axes,
}

const UNIFORMS: [&str; 5] = ["u_scale", "u_params", "u_frame", "u_texel", "u_axes"];

pub(super) struct Program {
    pub handle: glow::Program,
    uniforms: [Option<(glow::UniformLocation, Vec4)>; UNIFORMS.len()],
    matrix: Option<(glow::UniformLocation, Mat4)>,
}

impl Program {
    /// A message names `path`, and counts lines from the start of a game's own source.
    pub fn compile(gl: &mut Gl, program: shaders::Program, path: &str) -> Result<Self> {
        let dialect = match (gl.can.is_desktop, gl.can.is_coarse) {
            (true, _) => Dialect::Desktop,
            (_, true) => Dialect::Coarse,
            _ => Dialect::Embedded,
        };
        let lines_ahead = match program {
            shaders::Program::Custom(_) => {
                shaders::Program::Custom("").fragment(dialect).lines().count()
            }
            _ => 0,
        };
        let handle = gl!(gl, create_program()).map_err(Error::new)?;
        let attributes: &[Attribute] = match program {
            shaders::Program::Instanced { .. } => &instances::ATTRIBUTES,
            _ => &vertices::ATTRIBUTES,
        };
        let sources = [program.vertex(dialect), program.fragment(dialect)];
        if let Err(log) = link(gl, handle, &sources, attributes) {
            gl.delete_program(handle);
            return Err(Error::new(explain(&log, path, lines_ahead)));
        }
        gl.use_program(handle);
        for (name, unit) in Unit::SAMPLERS.into_iter().zip(0..) {
            if let Some(location) = gl!(gl, get_uniform_location(handle, name)) {
                gl!(gl, uniform_1_i32(Some(&location), unit));
            }
        }
        let mut find = |name| gl!(gl, get_uniform_location(handle, name));
        let uniforms = UNIFORMS.map(|name| Some((find(name)?, Vec4::ZERO)));
        Ok(Self {
            handle,
            uniforms,
            matrix: find("u_matrix").map(|location| (location, Mat4::ZERO)),
        })
    }

    /// The program must be in use. A uniform that it lacks is passed over.
    #[inline]
    pub fn set(&mut self, gl: &mut Gl, uniform: Uniform, value: Vec4) {
        if let Some((location, sent)) = &mut self.uniforms[uniform as usize]
            && changes(sent, value)
        {
            gl!(gl, uniform_4_f32(Some(location), value.x, value.y, value.z, value.w));
        }
    }

    pub fn set_matrix(&mut self, gl: &mut Gl, value: Mat4) {
        if let Some((location, sent)) = &mut self.matrix
            && changes(sent, value)
        {
            gl!(gl, uniform_4_f32_slice(Some(location), &value.to_cols_array()));
        }
    }
}

fn link(
    gl: &mut Gl,
    program: glow::Program,
    sources: &[String; 2],
    attributes: &[Attribute],
) -> Result<(), String> {
    for (kind, source) in [glow::VERTEX_SHADER, glow::FRAGMENT_SHADER].into_iter().zip(sources) {
        let shader = gl!(gl, create_shader(kind))?;
        gl!(gl, shader_source(shader, source));
        gl!(gl, compile_shader(shader));
        gl!(gl, attach_shader(program, shader));
        let is_compiled = gl!(gl, get_shader_compile_status(shader));
        let log = (!is_compiled).then(|| gl!(gl, get_shader_info_log(shader)));
        gl!(gl, delete_shader(shader));
        log.map_or(Ok(()), Err)?;
    }
    for (attribute, location) in attributes.iter().zip(0..) {
        gl!(gl, bind_attrib_location(program, location, attribute.name));
    }
    gl!(gl, link_program(program));
    if gl!(gl, get_program_link_status(program)) {
        Ok(())
    } else {
        Err(gl!(gl, get_program_info_log(program)))
    }
}

/// Rewrites a driver's log as `path:line: message`, which editors can follow.
fn explain(log: &str, path: &str, lines_ahead: usize) -> String {
    let rewrite = |line: &str| match position(line) {
        Some((number, message)) if number > lines_ahead => {
            format!("{path}:{}: {message}", number - lines_ahead)
        }
        Some((_, message)) => format!("{path}: {message}"),
        None => format!("{path}: {line}"),
    };
    let lines = log.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut lines: Vec<_> = lines.map(rewrite).collect();
    if lines.is_empty() {
        lines.push(format!("{path}: the driver refused it, and gave no reason"));
    }
    lines.join("\n")
}

/// Mesa writes `0:12(5): `, NVIDIA `0(12) : `, and most others `ERROR: 0:12: `.
fn position(line: &str) -> Option<(usize, &str)> {
    let line = line.strip_prefix("ERROR: ").unwrap_or(line);
    let rest = line.strip_prefix("0:").or_else(|| line.strip_prefix("0("))?;
    let digits = rest.find(|character: char| !character.is_ascii_digit())?;
    Some((rest[..digits].parse().ok()?, rest.split_once(": ")?.1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_vendors_log_gives_the_games_own_line() {
        for (log, expected) in [
            ("0:42(7): error: `x' undeclared\n", "wave.glsl:2: error: `x' undeclared"),
            ("0(43) : error C1008: undefined", "wave.glsl:3: error C1008: undefined"),
            ("ERROR: 0:41: 'x' : undeclared", "wave.glsl:1: 'x' : undeclared"),
            ("0:12(1): error: in the engine's part", "wave.glsl: error: in the engine's part"),
            ("error: unresolved `effect'", "wave.glsl: error: unresolved `effect'"),
        ] {
            assert_eq!(explain(log, "wave.glsl", 40), expected);
        }
    }
}
