//! The game that `tools/console-check` plays: a still picture that is known to the pixel.
//!
//! Left and right move a white square by its own width. O opens the options, M shows the pointer,
//! B changes the background, F fades out or in, U takes the next scale, I the next display mode,
//! P panics and Q quits.

use mode13::prelude::*;
use mode13::{DisplayMode, Scale};

const SIDE: f32 = 20.0;
const SCALES: [Scale; 4] = [Scale::Integer, Scale::Fit, Scale::FourThree, Scale::Wide];
const MODES: [DisplayMode; 3] = [DisplayMode::Auto, DisplayMode::Hd1080, DisplayMode::Hd720];

#[derive(Default)]
struct Probe {
    steps: f32,
    is_red: bool,
    is_faded: bool,
    options: OptionsScreen,
}

impl Game for Probe {
    fn update(&mut self, ctx: &mut Context) {
        if self.options.update(ctx) {
            return;
        }
        self.steps += f32::from(ctx.input.pressed(Button::Right));
        self.steps -= f32::from(ctx.input.pressed(Button::Left));
        self.is_red ^= ctx.input.pressed(Command::Background);
        self.is_faded ^= ctx.input.pressed(Command::Fade);
        if ctx.input.pressed(Command::Scale) {
            ctx.display.scale = after(ctx.display.scale, &SCALES);
        }
        if ctx.input.pressed(Command::Mode) {
            ctx.display.mode = after(ctx.display.mode, &MODES);
        }
        if ctx.input.pressed(Command::Options) {
            self.options.open(ctx);
        }
        if ctx.input.pressed(Command::Pointer) {
            ctx.screen.show_pointer(true);
        }
        if ctx.input.pressed(Command::Quit) {
            ctx.quit();
        }
        assert!(!ctx.input.pressed(Command::Panic), "the probe was told to panic");
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(if self.is_red { 0x802020 } else { 0x204080 }));
        canvas.rect(Rect::new(SIDE * (1.0 + self.steps), SIDE, SIDE, SIDE), Color::WHITE);
        self.options.draw(canvas);
        if self.is_faded {
            canvas.fade(Color::hex(0x00ff00));
        }
    }
}

fn after<T: Copy + PartialEq>(now: T, all: &[T]) -> T {
    all[all.iter().position(|&it| it == now).map_or(0, |place| (place + 1) % all.len())]
}

mode13::actions! {
    enum Command {
        Options = [Key::O],
        Pointer = [Key::M],
        Background = [Key::B],
        Fade = [Key::F],
        Scale = [Key::U],
        Mode = [Key::I],
        Panic = [Key::P],
        Quit = [Key::Q],
    }
}

fn main() -> mode13::Result<()> {
    App::new("Probe", mode13::AssetPack::NONE).run(|ctx| {
        ctx.input.declare::<Command>();
        Ok(Probe::default())
    })
}
