//! What no host here does by itself: drivers with faults, and drawing for a display controller.

use std::ffi::c_void;
use std::sync::Mutex;

use glam::vec2;

use super::*;
use crate::base::color::Color;
use crate::data::assets::AssetPack;
use crate::game::context::Context;
use crate::host::Pace;
use crate::systems::display::Api;
use crate::systems::draw::list::Moment;
use crate::systems::draw::{Canvas, Water};

/// A renderer whose GL has `replace`'s functions, where that gives one, in place of the driver's.
fn open(
    api: Api,
    canvas: UVec2,
    replace: impl Fn(&str, *const c_void) -> Option<*const c_void>,
) -> (Renderer, Current) {
    let request = Request {
        title: "",
        icon: None,
        canvas,
        size: Some(canvas),
        fullscreen: false,
        headless: true,
        listens: false,
        needs_controls: false,
        has_engine_keys: true,
        vsync: false,
        pace: Pace::Early,
        api: Some(api),
    };
    let accept = |context: &GlContext| {
        let load = |name: &str| {
            let real = (context.load)(name);
            replace(name, real).unwrap_or(real)
        };
        Renderer::new(&GlContext { load: &load, ..*context }, None)
    };
    let (host, renderer) = Current::open(request, accept).unwrap();
    (renderer, host)
}

fn capture(
    renderer: &mut Renderer,
    assets: &mut Assets,
    size: UVec2,
    draw: impl FnOnce(&mut Canvas),
) -> Image {
    let (mut list, mut image) = (DrawList::default(), Image::default());
    renderer.load(assets).unwrap();
    list.record(assets, Moment { size: size.as_ivec2(), ..Moment::default() }, 0.0, draw);
    renderer.draw(&list, assets, &Layout::exact(size), true, &|| Ok(())).unwrap();
    assert!(renderer.take_capture(true, &mut image));
    image
}

extern "system" fn refuse_to_map(_: u32, _: isize, _: isize, _: u32) -> *mut c_void {
    std::ptr::null_mut()
}

#[test]
fn a_driver_that_cannot_map_still_draws_and_captures() {
    let size = UVec2::new(8, 8);
    let replace = |name: &str, _| (name == "glMapBufferRange").then_some(refuse_to_map as _);
    let (mut renderer, _host) = open(Api::Gl3, size, replace);
    assert_eq!(renderer.streaming(), Streaming::Persistent);
    let image = capture(&mut renderer, &mut Assets::empty(), size, |canvas| {
        canvas.pixel(vec2(2.0, 1.0), Color::WHITE);
    });
    assert_eq!(renderer.streaming(), Streaming::Orphan);
    let dot = |x, y| if (x, y) == (2, 1) { Color::WHITE } else { Color::BLACK };
    assert_eq!(image, Image::from_fn(8, 8, dot));
}

/// Leaves the range and the precision at zero, which is how a driver says that it has none.
extern "system" fn no_precision(_: u32, _: u32, _: *mut i32, _: *mut i32) {}

type ShaderSource = extern "system" fn(u32, i32, &*const u8, &i32);
/// Set again for each context, since the driver may be unloaded and loaded elsewhere in between.
static SHADER_SOURCE: Mutex<Option<ShaderSource>> = Mutex::new(None);

/// Rounds the texture coordinates of fragment shaders to 16-bit floats. It finds the exponent by
/// doubling, since `log2` gives the wrong one in llvmpipe on emulated ARM.
#[allow(unsafe_code)]
extern "system" fn coarsen(shader: u32, _: i32, text: &*const u8, length: &i32) {
    const DECLARATION: &str = "varying vec2 v_uv;";
    const ROUNDED: &str = "varying vec2 v_uv;
        vec2 rounded(vec2 v) {
            vec2 steps = vec2(2048.0);
            for (int i = 0; i < 13; i++) steps *= 2.0 - step(1024.0, v * steps);
            return floor(v * steps + 0.5) / steps;
        }
        #define v_uv rounded(v_uv)\n";
    // SAFETY: glow passes one string, with its length.
    let mut text =
        String::from_utf8_lossy(unsafe { std::slice::from_raw_parts(*text, *length as usize) });
    if !text.contains("gl_Position") {
        text = text.replace(DECLARATION, ROUNDED).into();
    }
    SHADER_SOURCE.lock().unwrap().unwrap()(shader, 1, &text.as_ptr(), &(text.len() as i32));
}

#[test]
#[allow(unsafe_code)]
fn texels_stay_exact_with_no_high_precision() {
    let size = UVec2::new(320, 4);
    let color = |x: u32, y: u32| Color::rgb((x % 251) as u8, (x / 251) as u8, y as u8);
    for is_admitted in [false, true] {
        let (mut renderer, _host) = open(Api::Es2, size, |name, real| match name {
            "glGetShaderPrecisionFormat" if is_admitted => Some(no_precision as _),
            "glShaderSource" => {
                // SAFETY: that is the function's type.
                let real = unsafe { std::mem::transmute::<*const c_void, ShaderSource>(real) };
                *SHADER_SOURCE.lock().unwrap() = Some(real);
                Some(coarsen as _)
            }
            _ => None,
        });
        assert_eq!(renderer.can_sharpen(), !is_admitted);
        let mut assets = Assets::empty();
        let art = assets.add_sprite(Image::from_fn(2048, 4, color)).unwrap();
        let is_exact = [0, 860, 1728].into_iter().all(|left: u16| {
            let draw = |canvas: &mut Canvas| canvas.sprite(art, vec2(-f32::from(left), 0.0));
            capture(&mut renderer, &mut assets, size, draw)
                == Image::from_fn(size.x, size.y, |x, y| color(x + u32::from(left), y))
        });
        assert_eq!(is_exact, is_admitted);
    }
}

/// Goes through all that decides whether the last pass can be drawn straight into the corner.
struct Pageant;

impl Game for Pageant {
    fn update(&mut self, ctx: &mut Context) {
        match ctx.tick() {
            3 | 22 => ctx.screen.fade_through(Color::hex(0x803000), 2),
            8 | 26 => ctx.screen.cross_fade(3),
            13 => ctx.screen.fade_in(Color::WHITE, 2),
            _ => {}
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        let tick = canvas.tick() as f32;
        canvas.clear(Color::rgb(10, 7 * canvas.tick() as u8, 90));
        canvas.text("Corner", vec2(tick, 3.0));
        canvas.with_clip(Rect::new(20.0, 30.0, 100.0, 40.0 + tick), |canvas| {
            canvas.rect(Rect::new(0.0, 0.0, 60.0, 190.0), Color::rgba(255, 0, 0, 128));
        });
        if tick >= 18.0 {
            canvas.water(
                Rect::new(0.0, 50.0, 320.0, 150.0),
                Water::new().tint(Color::hex(0x70c0e0)).waves(2),
            );
            canvas.text("Above", vec2(9.0, 60.0));
        }
    }
}

/// The screen's top left `size` in each frame, and the passes of the second.
fn corners(flags: &str, has_nearest: Option<bool>, size: UVec2) -> (Vec<Image>, u32) {
    let app = App::new("Corner", AssetPack::NONE);
    let words = flags.split(' ').chain(["--headless"]).map(Into::into).collect();
    let (options, flags) = Options::parse(&app, words).unwrap();
    let mut session = app.start(&options, flags, |_| Ok(Pageant)).unwrap();
    let mut output = Output::open(&app, &options, session.ctx.display, Driver::Harness).unwrap();
    output.follow(&mut session);
    if let Some(has_nearest) = has_nearest {
        output.drawn = output.layout.in_corner(has_nearest).unwrap().0;
        assert_eq!(output.drawn.area.size().as_uvec2(), size);
    }
    let mut passes = 0;
    let mut frame = |number| {
        session.step();
        output.load(&mut session).unwrap();
        session.draw(output.layout.canvas, |_| {});
        let counts = output.render(&mut session, false).unwrap();
        passes = if number == 1 { counts.passes } else { passes };
        let screen = output.renderer.read_window(output.layout.window);
        Image::from_fn(size.x, size.y, |x, y| screen.get(x, y))
    };
    ((0..36).map(&mut frame).collect(), passes)
}

#[test]
fn the_corner_holds_what_a_screen_of_its_size_would() {
    for (flags, screen, has_nearest, size, passes) in [
        ("--gl es2", "640x480", true, [320, 200], 1),
        ("--gl es3 --stream instanced", "640x480", true, [320, 200], 1),
        ("--rotate 90", "480x640", true, [200, 320], 2),
        ("--gl es2", "1280x720", false, [640, 400], 2),
    ] {
        let [width, height] = size;
        let (expected, _) = corners(&format!("{flags} --size {width}x{height}"), None, size.into());
        let found = corners(&format!("{flags} --size {screen}"), Some(has_nearest), size.into());
        let wrong = expected.iter().zip(&found.0).position(|(expected, found)| expected != found);
        assert_eq!((wrong, found.1), (None, passes), "{flags} on {screen}");
    }
}
