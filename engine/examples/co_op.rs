//! Press-to-join for two at a keyboard and any gamepads, with a camera that frames them all.

use mode13::input::Lobby;
use mode13::prelude::*;
use mode13::world::FollowCamera;

mode13::include_assets!();

struct Party {
    lobby: Lobby,
    robots: Vec<Vec2>,
    camera: FollowCamera,
    options: OptionsScreen,
}

fn start(ctx: &mut Context) -> mode13::Result<Party> {
    let buttons = [Button::Up, Button::Down, Button::Left, Button::Right, Button::A];
    let keys = [Key::Up, Key::Down, Key::Left, Key::Right, Key::RightShift];
    ctx.input.share_keyboard(1, buttons.into_iter().zip(keys));
    let camera =
        FollowCamera::new().with_lag(8.0).with_bounds(ctx.assets.map(maps::FOREST).bounds());
    Ok(Party {
        lobby: Lobby::new(4),
        robots: Vec::new(),
        camera,
        options: OptionsScreen::new().players(4),
    })
}

impl Game for Party {
    fn update(&mut self, ctx: &mut Context) {
        if self.options.update(ctx) {
            return;
        } else if ctx.input.pressed(Button::Pause) {
            self.options.open(ctx);
        }
        if self.lobby.update(&mut ctx.input, Button::A).is_some() {
            self.robots.push(self.camera.view(ctx.screen.size()).center());
        }
        for (robot, player) in self.robots.iter_mut().zip(self.lobby.players()) {
            *robot += ctx.input.player(player).direction() * 1.5;
        }
        self.camera.follow_all(self.robots.iter().copied());
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.set_camera(self.camera.view(canvas.size()).min());
        canvas.map(maps::FOREST);
        self.robots.iter().for_each(|&robot| canvas.sprite(sprites::robot::RUN, robot));
        canvas.clear_camera();
        let hint = "Z, Right Shift or a gamepad joins. Escape rebinds.";
        canvas.text_with(hint, vec2(6.0, 6.0), TextStyle::new().outline(Color::BLACK));
        self.options.draw(canvas);
    }
}

fn main() -> mode13::Result<()> {
    App::new("Co op", ASSETS).run(start)
}
