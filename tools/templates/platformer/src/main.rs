//! A platformer: run, jump and climb to the flag.

use mode13::hecs::Entity;
use mode13::math::approach;
use mode13::prelude::*;
use mode13::world::*;
use mode13::{Error, Result};

// Names all that is in `assets/`: `sprites::COIN`, `maps::HILLS`, `classes::SPIKES`...
mode13::include_assets!();

/// The name of the window, and of the folder for saves.
const TITLE: &str = "My Game";
const GRAVITY: f32 = 0.25;
/// A jump still works this many ticks after a ledge, and this many before a landing.
const GRACE: u32 = 6;
const TEXT: TextStyle = TextStyle::new().outline(Color::hex(0x1c1626));

struct Hero;
struct Slime;
struct Coin;
struct Flag;

struct Hills {
    world: World,
    hero: Entity,
    coins: u32,
    has_won: bool,
    on_ground: Timer,
    wants_jump: Timer,
    options: OptionsScreen,
}

impl Hills {
    fn new(ctx: &mut Context) -> Result<Self> {
        let mut world = World::load(&ctx.assets, maps::HILLS, TerrainRules::new())?;
        let at = |it: MapObject| Transform::at(it.feet());
        let walker = |height: f32| Body::walker(Rect::new(-4.0, -height, 8.0, height), GRAVITY);
        let (idle, reach) =
            (Animation::looping(sprites::hero::IDLE), Rect::new(-5.0, -14.0, 10.0, 14.0));
        let lift = Platform::one_way(Rect::new(0.0, 0.0, 32.0, 6.0));
        let track = |it: MapObject| Route::back_and_forth(it.points(), 0.8).with_pause(40);
        Spawner::new()
            .on(classes::START, |it| Ok((Hero, at(it), walker(13.0).with_max_fall(5.0), idle)))
            .on(classes::SLIME, |it| Ok((Slime, at(it), walker(8.0), sprites::SLIME)))
            .on(classes::COIN, |it| Ok((Coin, at(it), Hitbox(reach), sprites::COIN)))
            .on(classes::FLAG, |it| Ok((Flag, at(it), Hitbox(reach), sprites::FLAG)))
            .on(classes::LIFT, |it| Ok((lift, track(it), sprites::LIFT)))
            .spawn(&mut world, ctx.assets.map(maps::HILLS))?;
        let hero = world.all::<Hero>().next().ok_or(Error::new("the map has no start"))?;
        (world.camera.look_ahead.x, world.camera.lag) = (24.0, 6.0);
        world.follow(hero);
        let (on_ground, wants_jump, options) = Default::default();
        Ok(Self { world, hero, coins: 0, has_won: false, on_ground, wants_jump, options })
    }

    fn steer(&mut self, ctx: &mut Context) {
        let (speed, jump) = (ctx.tune("run speed", 1.7), ctx.tune("jump speed", 4.8));
        type Parts<'a> = (&'a mut Transform, &'a mut Body, &'a mut Animation);
        let Ok((at, body, animation)) = self.world.entities.query_one_mut::<Parts>(self.hero)
        else {
            return;
        };
        let way = ctx.input.axis(Button::Left, Button::Right);
        body.velocity.x = approach(body.velocity.x, way * speed, 0.2);
        body.climb(ctx.input.axis(Button::Up, Button::Down));
        at.face(way);
        animation.play(if way == 0.0 { sprites::hero::IDLE } else { sprites::hero::RUN });

        self.on_ground.tick();
        self.wants_jump.tick();
        if body.contacts.ground || body.is_climbing() {
            self.on_ground.start(GRACE);
        }
        if ctx.input.pressed(Button::A) {
            self.wants_jump.start(GRACE);
        }
        if self.wants_jump.is_running() && self.on_ground.stop() {
            self.wants_jump.stop();
            body.jump(jump);
            ctx.audio.play(sounds::JUMP);
        }
        // Letting go early makes a short hop.
        if ctx.input.released(Button::A) {
            body.velocity.y = body.velocity.y.max(-1.5);
        }
    }

    /// Returns whether the hero is hurt.
    fn collide(&mut self, ctx: &mut Context) -> bool {
        for (_, coin) in self.world.overlaps::<Hero, Coin>() {
            self.world.despawn(coin);
            self.coins += 1;
            ctx.audio.play(sounds::COIN);
        }
        for (hero, slime) in self.world.overlaps::<Hero, Slime>() {
            match self.world.get_mut::<Body>(hero) {
                Some(body) if body.velocity.y > 0.0 => body.jump(3.5),
                _ => return true,
            }
            self.world.despawn(slime);
            ctx.audio.play(sounds::HIT);
        }
        self.has_won |= self.world.overlaps::<Hero, Flag>().next().is_some();
        self.world
            .bounds(self.hero)
            .is_some_and(|it| self.world.terrain.touches(it, classes::SPIKES))
    }
}

impl Game for Hills {
    fn update(&mut self, ctx: &mut Context) {
        if self.options.update(ctx) {
            return;
        } else if ctx.input.pressed(Button::Pause) {
            self.options.open(ctx);
        }
        self.steer(ctx);
        for (at, body, _) in self.world.entities.query_mut::<(&mut Transform, &mut Body, &Slime)>()
        {
            let is_at_edge = self.world.terrain.is_drop_ahead(at.position, body, at.forward());
            at.flip_x ^= body.contacts.wall() || is_at_edge;
            body.velocity.x = at.forward() * 0.4;
        }
        self.world.update(&ctx.assets);
        if self.collide(ctx) || (self.has_won && ctx.input.pressed(Button::B)) {
            ctx.audio.play(sounds::HIT).pitch(0.6);
            ctx.screen.fade_through(Color::BLACK, 15);
            if let Some(fresh) = ctx.attempt(Self::new) {
                *self = fresh;
            }
        }
    }

    /// Takes in a map that was saved under `mode13 run`, and leaves the hero where they stand.
    fn reload(&mut self, ctx: &mut Context) -> Result<()> {
        if ctx.has_changed(maps::HILLS) {
            let place = self.world.position(self.hero).unwrap_or_default();
            *self = Self::new(ctx)?;
            self.world.commands.insert_one(self.hero, Transform::at(place));
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.world.draw(canvas);
        self.world.draw_debug(canvas);
        canvas.clear_camera();
        canvas.text_with(format_args!("Coins {}", self.coins), vec2(6.0, 5.0), TEXT);
        if self.has_won {
            let at = vec2(canvas.size().x / 2.0, 50.0);
            canvas.text_with("You made it! X starts again.", at, TEXT.align(Align::Center));
        }
        self.options.draw(canvas);
    }
}

fn main() -> Result<()> {
    App::new(TITLE, ASSETS).inspector().run(Hills::new)
}

#[cfg(test)]
mod tests;
