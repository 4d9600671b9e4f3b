//! Scenes, menus, the options screen, and what a run keeps: through the public API.

mod menus;
mod options;
mod replacing;
mod runs;
mod scenes;

use mode13::AssetPack;
use mode13::input::Control;
use mode13::prelude::*;
use mode13::testing::{Harness, assert_picture};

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
