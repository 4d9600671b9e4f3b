//! A steady frame allocates nothing, and an hour keeps nothing.

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::world::{Animation, Depth, Transform, World};
use mode13::{AssetPack, Image, Surface, Texture};

use crate::support::{apis, bake, noise, tile_map};

/// Does a little of everything that a game does in a frame.
struct Everything {
    sprite: Sprite,
    map: MapId,
    surface: Surface,
    texture: Texture,
    image: Image,
    world: World,
}

fn app() -> App {
    let pack: AssetPack = bake(
        &[("tiles.png", &noise(32, 8, 0))],
        &[("map.tmx", &tile_map(80, 30, "", |x, y| (x + y) % 5))],
    );
    App::new("Everything", pack)
}

fn start(ctx: &mut Context) -> mode13::Result<Everything> {
    let (assets, image) = (&mut ctx.assets, noise(16, 16, 1));
    let (sprite, mut world) = (assets.add_sprite(image.clone())?, World::default());
    for _ in 0..100 {
        let at = Transform::at(ctx.random.point_in(Rect::new(0.0, 0.0, 320.0, 200.0)));
        world.spawn((at, Animation::looping(sprite), Depth::by_y(0)));
    }
    Ok(Everything {
        sprite,
        world,
        map: assets.find_map("map").unwrap(),
        surface: assets.add_surface(32, 32)?,
        texture: assets.add_texture(&image)?,
        image,
    })
}

impl Game for Everything {
    fn update(&mut self, ctx: &mut Context) {
        let is_pressed = ctx.random.chance(0.5);
        ctx.input.script().set(Button::A, is_pressed);
        self.texture.update(&mut ctx.assets, &self.image).unwrap();
        self.world.update(&ctx.assets);
        match ctx.tick() % 30 {
            0 => ctx.screen.shake(3.0, 5),
            8 => ctx.screen.cross_fade(5),
            16 => ctx.screen.fade_through(Color::WHITE, 3),
            _ => {}
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.set_camera(Vec2::X * (canvas.tick() % 30) as f32);
        canvas.map(self.map);
        self.world.draw_entities(canvas);
        canvas.map_layer_by_y(self.map, "ground", 0);
        self.world.interleave_entities(canvas);
        canvas.draw_to(&self.surface, |canvas| canvas.sprite(self.sprite, Vec2::ZERO));
        for (sprite, y) in [self.sprite, self.surface.sprite(), self.texture.sprite()]
            .into_iter()
            .zip([90.0, 70.0, 50.0])
        {
            canvas.set_order(0, y);
            canvas.sprite_with(sprite, vec2(90.0, y), Look::new().rotation(y).flash(0.5));
        }
        canvas.set_layer(1);
        canvas.water(Rect::new(0.0, 150.0, 400.0, 50.0), Water::new().ripple(1));
        canvas.text_with(
            format_args!("Tick {:06}", canvas.tick()),
            Vec2::ZERO,
            TextStyle::new().wrap(30.0),
        );
    }
}

#[test]
fn more_frames_of_the_real_loop_allocate_no_more() {
    crate::support::keep_log();
    for api in apis() {
        let count = |frames| {
            let app = app().arguments(["--headless", "--gl", api, "--frames", frames]);
            allocation_counter::measure(|| app.run(start).unwrap()).count_total
        };
        count("1");
        assert_eq!(count("400"), count("200"), "{api}");
    }
}

#[test]
fn an_hour_of_game_time_allocates_nothing() {
    let mut test = Harness::without_gpu(app(), start).unwrap();
    test.step(200);
    assert_eq!(allocation_counter::measure(|| test.step(60 * 60 * 60)).count_total, 0);
}
