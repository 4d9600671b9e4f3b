//! A game that does what the tests of other systems need to see, and Undertow does not do on request.

use mode13::prelude::*;
use mode13::storage::{Loaded, Saved};
use mode13::{AssetPack, Error, Result};

/// Large enough that a kill is likely to fall inside a save.
#[derive(Default, serde::Serialize, serde::Deserialize)]
struct Count {
    saves: u32,
    copies: Vec<u32>,
}

impl Saved for Count {
    const VERSION: u32 = 1;
}

struct Probe {
    saves: u32,
}

impl Game for Probe {
    fn update(&mut self, ctx: &mut Context) {
        assert!(!ctx.flags.is_set("panic"), "it was asked to panic");
        if ctx.flags.is_set("save") {
            self.saves += 1;
            let count = Count { saves: self.saves, copies: vec![self.saves; 20_000] };
            match ctx.storage.save("count", &count) {
                Ok(()) => println!("saved {}", self.saves),
                Err(error) => ctx.fail(error),
            }
        }
        for button in [Button::Left, Button::Confirm] {
            if ctx.input.pressed(button) {
                println!("pressed {button:?}");
            }
        }
    }

    /// Stripes a pixel wide, which any smoothing turns grey.
    fn draw(&self, canvas: &mut Canvas) {
        for x in (0..320_u16).step_by(2) {
            canvas.rect(Rect::new(x.into(), 0.0, 1.0, 200.0), Color::WHITE);
        }
    }
}

fn main() -> Result<()> {
    let app = App::new("Probe", AssetPack::NONE).switch("save", "save in every update");
    app.switch("panic", "panic in the first update").run(|ctx| {
        let count = match ctx.storage.load("count") {
            Loaded::Empty => Count::default(),
            Loaded::Valid(count) => count,
            _ => return Err(Error::new("the save is damaged")),
        };
        println!("loaded {}", count.saves);
        Ok(Probe { saves: count.saves })
    })
}
