//! A game that is only a drawing function, and comparisons of pictures.

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::{AssetPack, Image};

/// Set in a process whose driver can do nothing but ES 2.0.
pub const ONLY_ES2: &str = "MESA_GLES_VERSION_OVERRIDE";

/// Each kind of context that this process can have.
pub fn apis() -> &'static [&'static str] {
    if std::env::var_os(ONLY_ES2).is_some() { &["es2"] } else { &["es2", "es3", "gl3"] }
}

type Draw<T> = Box<dyn Fn(&mut Canvas, &T)>;

pub struct Sketch<T> {
    pub state: T,
    draw: Draw<T>,
}

impl<T> Sketch<T> {
    pub fn new(state: T, draw: impl Fn(&mut Canvas, &T) + 'static) -> Self {
        Self { state, draw: Box::new(draw) }
    }
}

impl<T> Game for Sketch<T> {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        (self.draw)(canvas, &self.state);
    }
}

/// On ES 2.0, as on a Pi, unless `flags` say otherwise.
pub fn sketch<T>(
    flags: &str,
    set_up: impl FnOnce(&mut Context) -> T,
    draw: impl Fn(&mut Canvas, &T) + 'static,
) -> Harness<Sketch<T>> {
    let flags = ["--gl", "es2"].into_iter().chain(flags.split_whitespace());
    let app = App::new("Sketch", AssetPack::NONE).arguments(flags);
    Harness::new(app, |ctx| Ok(Sketch::new(set_up(ctx), draw))).unwrap()
}

/// One frame of `draw`, which is given `image` as a sprite.
pub fn picture(image: &Image, draw: impl Fn(&mut Canvas, Sprite) + 'static) -> Image {
    let add = |ctx: &mut Context| ctx.assets.add_sprite(image.clone()).unwrap();
    sketch("", add, move |canvas, &sprite| draw(canvas, sprite)).screenshot()
}

/// Every pixel is exactly what `expected` says.
#[track_caller]
pub fn assert_pixels(found: &Image, expected: impl FnMut(u32, u32) -> Color) {
    assert_close(found, &Image::from_fn(found.size().x, found.size().y, expected), 0);
}

#[track_caller]
pub fn assert_close(found: &Image, expected: &Image, tolerance: u8) {
    assert_eq!(found.size(), expected.size());
    let mut channels = found.bytes().iter().zip(expected.bytes());
    if let Some(index) = channels.position(|(a, b)| a.abs_diff(*b) > tolerance) {
        let (x, y) = (index as u32 / 4 % found.size().x, index as u32 / 4 / found.size().x);
        panic!("at {x},{y}: found {}, expected {}", found.get(x, y), expected.get(x, y));
    }
}
