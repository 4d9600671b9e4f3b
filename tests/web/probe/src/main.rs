//! Uses what Undertow does not, and logs what it sees for the browser tests.

use mode13::prelude::*;
use mode13::storage::Saved;
use mode13::{AssetPack, Error, Result, Surface, Video};

mode13::include_assets!();

mode13::actions! {
    enum Action {
        Leap = [Key::Z, Pad::South],
        Type = [Key::T],
        Hoard = [Key::H],
        Panic = [Key::F1],
        Fail = [Key::F2],
        Quit = [Key::Q],
    }
}

#[derive(Default, serde::Serialize, serde::Deserialize)]
struct Visits(u32, String);

impl Saved for Visits {
    const VERSION: u32 = 1;
}

struct Probe<'a> {
    /// It borrows from `main`, as a game may on any host.
    greeting: &'a str,
    video: Video,
    surface: Surface,
    is_painted: std::cell::Cell<bool>,
    name: Option<String>,
    /// What was logged last.
    seen: String,
}

impl Game for Probe<'_> {
    fn update(&mut self, ctx: &mut Context) {
        self.video.update(&mut ctx.assets).unwrap_or_else(|error| ctx.fail(error));
        let input = &mut ctx.input;
        if input.pressed(Action::Leap) {
            input.rumble(0.5, 0.25);
            ctx.audio.play(sounds::JUMP);
        }
        if input.pressed(Action::Type) {
            self.name = Some(String::new());
        }
        if let Some(name) = &mut self.name {
            input.edit_text(name, 20);
        }
        assert!(!input.pressed(Action::Panic), "asked to panic");
        let (way, mouse) = (input.direction().round() + 0.0, input.mouse());
        let seen = format!(
            "way {way} leap {} as {} click {} at {:?} name {:?} full {}",
            input.held(Action::Leap),
            input.label(Action::Leap),
            mouse.held(MouseButton::Left),
            mouse.position().map(|at| at.to_array()),
            self.name,
            ctx.display.fullscreen,
        );
        if seen != self.seen {
            log::info!("{seen}");
            self.seen = seen;
        }
        if input.pressed(Action::Hoard) {
            log::info!("hoard {:?}", ctx.storage.save("visits", &Visits(99, "x".repeat(12 << 20))));
        } else if input.pressed(Action::Fail) {
            ctx.fail(Error::new("asked <b>to fail</b>"));
        } else if input.pressed(Action::Quit) {
            ctx.quit();
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        if !self.is_painted.replace(true) {
            canvas.draw_to(&self.surface, |canvas| {
                canvas.circle(vec2(24.0, 24.0), 22.0, Color::hex(0xe08040));
                canvas.sprite(sprites::crab::IDLE.frame(0), vec2(24.0, 32.0));
            });
        }
        canvas.sprite(sprites::bench::BACKDROP, Vec2::ZERO);
        canvas.text(self.greeting, vec2(8.0, 8.0));
        canvas.sprite(self.surface.sprite(), vec2(20.0, 40.0));
        canvas.sprite(self.video.sprite(), vec2(100.0, 50.0));
        canvas.with_shader(shaders::DISSOLVE, [0.0; 4], |canvas| {
            canvas.sprite(sprites::robot::RUN.frame(0), vec2(160.0, 80.0));
        });
        canvas.water(Rect::new(0.0, 150.0, 320.0, 50.0), Water::new().tint(Color::hex(0x80c0ff)));
    }
}

fn main() -> Result<()> {
    // A file that is there, and is no pack, shows that one can be opened before the game runs.
    AssetPack::open("clip.y4m")?;
    let greeting = ["Hello", "page"].join(", ");
    App::new("Probe", ASSETS).run(|ctx| {
        let visits = Visits(ctx.storage.load::<Visits>("visits").or_default().0 + 1, String::new());
        log::info!("visit {} {:?}", visits.0, ctx.storage.save("visits", &visits));
        Ok(Probe {
            greeting: &greeting,
            video: Video::open(&mut ctx.assets, "clip.y4m")?,
            surface: ctx.assets.add_surface(48, 48)?,
            is_painted: false.into(),
            name: None,
            seen: String::new(),
        })
    })
}
