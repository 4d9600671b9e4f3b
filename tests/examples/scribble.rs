//! Seeded random drawing with every call of the released API, a new picture in each frame.
//!
//! `tools/check-release` builds this on the released engine and on today's, gives both a pack of
//! Undertow's art and the examples' shaders, and requires the same frames. So it may use nothing
//! that is newer than the release.

use std::path::PathBuf;

use mode13::prelude::*;
use mode13::world::{Animation, Depth, Flash, Hidden, Transform, World};
use mode13::{AssetPack, Error, Image, Shader, Surface};

const SPRITES: [&str; 6] =
    ["player/run", "crab/walk", "explosion_large/burst", "logo", "eel/lunge", "crate"];
const LAYERS: [&str; 5] = ["near", "back", "decor", "terrain", "objects"];

struct Scribble {
    sprites: Vec<Sprite>,
    map: MapId,
    shaders: [Shader; 2],
    surface: Surface,
    world: World,
    camera: Vec2,
    seed: u32,
}

impl Scribble {
    fn new(ctx: &mut Context) -> mode13::Result<Self> {
        let path: PathBuf = ctx.flags.get("art").ok_or(Error::new("--art is needed"))?;
        ctx.load_pack(&AssetPack::open(path)?)?;
        let assets = &mut ctx.assets;
        let missing = |name: &str| Error::new(format_args!("--art must give `{name}`"));
        let find = |name| assets.find_sprite(name).ok_or_else(|| missing(name));
        let mut sprites = SPRITES.into_iter().map(find).collect::<mode13::Result<Vec<_>>>()?;
        // This one is so tall that it has a page to itself.
        let stripes = Image::from_fn(5, 2048, |x, y| Color::hex(x * 0x30_0000 + y * 0x0517));
        sprites.push(assets.add_sprite(stripes)?);
        let shader = |name| assets.find_shader(name).ok_or_else(|| missing(name));
        Ok(Self {
            sprites,
            map: assets.find_map("docks").ok_or_else(|| missing("docks"))?,
            shaders: [shader("dissolve")?, shader("old_film")?],
            surface: assets.add_surface(60, 50)?,
            world: World::default(),
            camera: Vec2::ZERO,
            seed: 0,
        })
    }

    fn any_sprite(&self, random: &mut Random) -> Sprite {
        // Most are on one page, so that long batches come up too.
        let count = self.sprites.len() - usize::from(random.chance(0.9));
        let sprite = self.sprites[random.range(0..count as u32) as usize];
        let number = random.bits() >> random.range(0..32);
        [sprite, sprite.frame(number), sprite.after(number), sprite.once(number)]
            [random.range(0..4u32) as usize]
    }

    fn spawn(&mut self, random: &mut Random) {
        let mut transform = Transform::at(self.any_place(random)).facing(random.sign());
        if random.chance(0.1) {
            (transform.rotation, transform.scale) = (random.range(-4.0..4.0), random.direction());
        }
        let (entity, sprite) = (self.world.spawn((transform,)), self.any_sprite(random));
        let (entities, layer) = (&mut self.world.entities, random.range(-2..2) as i8);
        _ = match random.range(0..4) {
            0 => entities.insert_one(entity, sprite),
            1 => entities.insert_one(entity, Animation::looping(sprite)),
            2 => entities.insert_one(entity, Animation::once(sprite).with_speed(0.37)),
            _ => entities.insert_one(entity, Animation::ping_pong(sprite).with_speed(9.0)),
        };
        for _ in 0..3 {
            _ = match random.range(0..12) {
                0..4 => entities.insert_one(entity, Depth::by_y(layer)),
                4 | 5 => entities.insert_one(entity, Depth::layer(layer)),
                6 | 7 => entities.insert_one(entity, any_look(random)),
                8 => entities.insert_one(entity, Flash(9)),
                9 if random.chance(0.3) => entities.insert_one(entity, Hidden),
                _ => Ok(()),
            };
        }
    }

    /// On a coarse grid half the time, so that many have the same y.
    fn any_place(&self, random: &mut Random) -> Vec2 {
        let at = random.point_in(Rect::at(self.camera, vec2(320.0, 200.0)).grown(40.0));
        if random.chance(0.5) { (at / 16.0).round() * 16.0 } else { at }
    }

    fn scribble(&self, canvas: &mut Canvas, random: &mut Random, count: u32, orders: f32) {
        for _ in 0..count {
            let (at, sprite) = (self.any_place(random), self.any_sprite(random));
            if random.chance(orders) {
                let layer = *random.pick(&[0, 0, 0, 0, -1, 1, i8::MIN, i8::MAX]).unwrap_or(&0);
                match random.range(0..20) {
                    0 | 1 => canvas.set_layer(layer),
                    2 if self.seed.is_multiple_of(3) => canvas.set_order(layer, any_far(random)),
                    _ => canvas.set_order(layer, at.y),
                }
            }
            match random.range(0..10) {
                0..3 => canvas.sprite(sprite, at),
                3..8 => canvas.sprite_with(sprite, at, any_look(random)),
                _ => self.rarer(canvas, random, count > 4, orders),
            }
        }
    }

    fn rarer(&self, canvas: &mut Canvas, random: &mut Random, may_nest: bool, orders: f32) {
        let (at, sprite, color) =
            (self.any_place(random), self.any_sprite(random), any_color(random));
        let rect = Rect::at(at, vec2(random.range(0.0..90.0), random.range(0.0..90.0)));
        let params = [random.range(0..3) as f32 / 3.0, 0.0, 0.0, 0.0];
        match random.range(0..18) {
            0 => canvas.rect(rect, color),
            1 => canvas.line(at, rect.max(), color),
            2 => canvas.circle_outline(at, rect.w, color),
            3 => _ = canvas.text("Sphinx of quartz", at),
            4 => _ = canvas.text_with("Vow", at, TextStyle::new().shadow(color).scale(2)),
            5 => canvas.panel(sprite, rect),
            6 => canvas.sprite_in(sprite, rect),
            7 => canvas.backdrop(sprite, at - self.camera, Vec2::X, Repeat::X),
            8 => canvas.sprite(self.surface.sprite(), at),
            9 => canvas.map_layer(self.map, LAYERS[random.range(1..LAYERS.len())]),
            10 if may_nest => canvas.with_clip(rect, |it| self.scribble(it, random, 4, orders)),
            11 if may_nest => canvas
                .with_shader(self.shaders[0], params, |it| self.scribble(it, random, 4, orders)),
            12 if may_nest && random.chance(0.3) => canvas.water(rect, Water::new().tint(color)),
            13 if may_nest && random.chance(0.1) => canvas.filter(self.shaders[1], params),
            14 if random.chance(0.2) => self.world.draw_entities(canvas),
            15 => canvas.map_layer_tinted(self.map, LAYERS[random.range(0..LAYERS.len())], color),
            _ => canvas.pixel(at, color),
        }
    }
}

fn any_color(random: &mut Random) -> Color {
    Color::hex(random.bits()).opacity(random.range(0.3..2.0))
}

fn any_far(random: &mut Random) -> f32 {
    let far = [f32::NEG_INFINITY, -3e6, -2e6, -70_000.0, 5000.0, 2e6, 3e6, f32::INFINITY];
    far[random.range(0..far.len())]
}

fn any_look(random: &mut Random) -> Look {
    let mut look = Look::new().flip_x(random.chance(0.5));
    for _ in 0..random.range(0..4) {
        let pair = vec2(random.range(-0.5..1.5), random.range(-0.5..1.5));
        look = match random.range(0..12) {
            0 => look.flip_y(true),
            1 => look.centered(),
            2 => look.anchor(pair.round()),
            3 => look.anchor(pair),
            4 => look.rotation(random.range(-900.0..900.0)),
            5 => look.stretch(pair * 2.0),
            6 => look.crop(Rect::at(pair * 8.0, vec2(12.0, 9.0))),
            7 => look.tint(any_color(random)),
            8 => look.opacity(random.float()),
            9 => look.flash(random.float()),
            10 => look.additive(),
            _ => look,
        };
    }
    look
}

impl Game for Scribble {
    fn update(&mut self, ctx: &mut Context) {
        let random = &mut ctx.random;
        if random.chance(0.02) {
            self.camera = vec2(random.range(-200.0..2800.0), random.range(400.0..800.0));
        }
        for entity in self.world.all::<Transform>().filter(|_| random.chance(0.02)) {
            self.world.despawn(entity);
        }
        (0..3).for_each(|_| self.spawn(random));
        self.world.update(&ctx.assets);
        self.seed = random.bits();
        if random.chance(0.01) {
            ctx.screen.cross_fade(4);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        let random = &mut Random::new(self.seed.into());
        let orders = [0.0, 0.05, 1.0][random.range(0..3u32) as usize];
        canvas.set_camera(self.camera);
        self.scribble(canvas, random, 10, orders);
        canvas.draw_to(&self.surface, |canvas| {
            canvas.set_camera(self.camera + 100.0);
            self.scribble(canvas, random, 20, orders);
        });
        self.world.draw_entities(canvas);
        let count = [0, 5, 40, 300][random.range(0..4u32) as usize];
        self.scribble(canvas, random, count, orders);
    }
}

fn main() -> mode13::Result<()> {
    App::new("Scribble", AssetPack::NONE)
        .flag::<PathBuf>("art", "F", "the pack to draw from")
        .run(Scribble::new)
}
