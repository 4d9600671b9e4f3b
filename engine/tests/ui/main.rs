//! Scenes, menus, the options screen, and what a run keeps: through the public API.

mod co_op;
mod grids;
mod inspector;
mod menus;
mod options;
mod replacing;
mod runs;
mod scenes;
mod stories;

use mode13::AssetPack;
use mode13::input::Control;
use mode13::prelude::*;
use mode13::testing::{Harness, assert_picture};

/// A game that is one value, and the two functions that update and draw it.
struct Only<T>(T, fn(&mut T, &mut Context), fn(&T, &mut Canvas));

impl<T> Game for Only<T> {
    fn update(&mut self, ctx: &mut Context) {
        self.1(&mut self.0, ctx);
    }

    fn draw(&self, canvas: &mut Canvas) {
        draw_stripes(canvas);
        self.2(&self.0, canvas);
    }
}

fn app() -> App {
    App::new("Test", AssetPack::NONE)
}

/// Taps each in turn, with an update between for letting go.
fn tap<G: Game>(test: &mut Harness<G>, controls: impl IntoIterator<Item: Into<Control>>) {
    for control in controls {
        test.input().tap(control);
        test.step(2);
    }
}

#[track_caller]
fn assert_looks<G: Game>(test: &mut Harness<G>, name: &str) {
    let path = format!("{}/tests/ui/pictures/{name}.png", env!("CARGO_MANIFEST_DIR"));
    assert_picture(&test.screenshot(), path, 2);
}

/// Something for a menu to lie on.
fn draw_stripes(canvas: &mut Canvas) {
    canvas.clear(Color::hex(0x3c6e71));
    for stripe in 0..10 {
        canvas.rect(Rect::new(stripe as f32 * 40.0, 0.0, 20.0, 400.0), Color::hex(0x4f8a7b));
    }
}
