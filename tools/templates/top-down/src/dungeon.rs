//! The dungeon: its heroes, slimes, crates, gates and light.

use mode13::hecs::{Component, Entity};
use mode13::light::{Light, LightMap};
use mode13::map::Cell;
use mode13::math::angle_of;
use mode13::world::*;

use super::*;

const HEALTH: u32 = 6;
/// The box of whatever walks, about its feet.
const FEET: Rect = Rect::new(-5.0, -6.0, 10.0, 6.0);
const CRATE: Rect = Rect::new(-7.0, -14.0, 14.0, 14.0);
/// The animations of each hero, standing and running.
const HEROES: [[Sprite; 2]; 2] =
    [[sprites::red::IDLE, sprites::red::RUN], [sprites::blue::IDLE, sprites::blue::RUN]];
const UPRIGHT: Depth = Depth::by_y(0);

/// The way that a hero last walked.
struct Hero(Vec2);
struct Slime;
struct Sword;
struct Coin;
struct Plate;
pub struct Keeper;
pub struct Chest;

pub struct Dungeon {
    pub world: World,
    pub heroes: Vec<Entity>,
    /// The heroes share these three.
    pub health: u32,
    pub coins: u32,
    pub tonics: u32,
    /// The pots and gates that are gone from the map, for a restart to put back.
    pub cleared: Vec<(IVec2, Cell)>,
    start: Vec2,
    mercy: Timer,
    rooms: RoomTracker,
    field: FlowField,
    light_map: LightMap,
}

impl Dungeon {
    pub fn new(ctx: &mut Context) -> Result<Self> {
        let (light_map, map) = (LightMap::new(ctx, 2)?, ctx.assets.map(maps::DUNGEON));
        let mut world =
            World::load(&ctx.assets, map.id(), TerrainRules::new().solid(classes::POT))?;
        world.particles = Particles::load(&ctx.assets, data::EFFECTS)?;
        let at = |it: MapObject| Transform::at(it.feet());
        let glow =
            |radius, color| Light::new(vec2(0.0, -8.0), radius).with_color(Color::hex(color));
        let (fire, near) = (glow(104.0, 0xb86820).with_shadows(), Hitbox(FEET.grown(14.0)));
        let embers = Emitter::new(effects::EMBERS).with_area(Rect::new(0.0, -12.0, 0.0, 0.0));
        let slime = Body::new(FEET).with_slip(2);
        Spawner::new()
            .on(classes::KEEPER, |it| Ok((Keeper, at(it), sprites::KEEPER, near, UPRIGHT)))
            .on(classes::KEEPER, |_| Ok((glow(48.0, 0x605030),)))
            .on(classes::CHEST, |it| Ok((Chest, at(it), sprites::CHEST, Hitbox(CRATE), UPRIGHT)))
            .on(classes::BRAZIER, |it| {
                Ok((at(it), sprites::BRAZIER, fire, embers.clone(), UPRIGHT))
            })
            .on(classes::SLIME, |it| Ok((Slime, at(it), sprites::SLIME, slime, UPRIGHT)))
            .on(classes::SLIME, |_| Ok((KeepApart(0.6), glow(18.0, 0x40a050))))
            .on(classes::CRATE, |it| Ok((at(it), sprites::CRATE, Body::new(CRATE), UPRIGHT)))
            .on(classes::CRATE, |_| Ok((Platform::solid(CRATE), Pushable(0.6))))
            .on(classes::PLATE, |it| Ok((Plate, Hitbox(it.local_bounds().grown(-5.0)))))
            .ignore(classes::START)
            .ignore(classes::GATE)
            .ignore(classes::ROOM)
            .spawn(&mut world, map)?;
        let start = map.objects_of(classes::START).next().map_or(Vec2::ZERO, MapObject::feet);
        world.camera.lag = 8.0;
        world.camera.jump_to(start + vec2(120.0, -8.0));
        ctx.audio.stop_effects();
        for brazier in map.objects_of(classes::BRAZIER).step_by(2) {
            ctx.audio.play(sounds::FIRE).at(brazier.feet()).looping();
        }
        Ok(Self {
            field: FlowField::new(NavGrid::new(&world.terrain, FEET, 8)?, 220.0),
            rooms: RoomTracker::new(map.objects_of(classes::ROOM).map(MapObject::bounds), 30),
            world,
            heroes: Vec::new(),
            health: HEALTH,
            coins: 0,
            tonics: 0,
            cleared: Vec::new(),
            start,
            mercy: Timer::default(),
            light_map,
        })
    }

    pub fn add_hero(&mut self, place: usize) {
        let at = self.heroes.first().and_then(|&it| self.world.position(it)).unwrap_or(self.start);
        let lantern = Light::new(vec2(0.0, -3.0), 76.0).with_color(Color::hex(0x988858));
        let moves = (Transform::at(at), Body::new(FEET).with_slip(4), Pusher, KeepApart(0.3));
        let hero = self.world.spawn(moves);
        let looks = (Animation::looping(HEROES[place][0]), lantern.with_shadows(), UPRIGHT);
        self.world.commands.insert(hero, looks);
        self.world.commands.insert_one(hero, Hero(Vec2::X));
        self.heroes.push(hero);
        self.world.follow_all(self.heroes.iter().copied(), vec2(280.0, 160.0));
    }

    /// Runs one tick. With no `players`, as in a cut-scene, everyone stands still.
    pub fn update(&mut self, ctx: &mut Context, players: Option<&Lobby>) {
        for place in 0..self.heroes.len() {
            self.steer(ctx, place, players.and_then(|it| it.players().nth(place)));
        }
        let speed = ctx.tune("slime speed", 0.55) * f32::from(players.is_some());
        self.field.update(self.heroes.iter().filter_map(|&hero| self.world.position(hero)));
        for (at, body, _) in self.world.entities.query_mut::<(&mut Transform, &mut Body, &Slime)>()
        {
            body.velocity = self.field.direction(at.position) * speed;
            at.face(body.velocity.x);
        }
        self.world.update(&ctx.assets);
        self.fight(ctx);
        for (_, coin) in self.world.overlaps::<Hero, Coin>() {
            self.coins += u32::from(self.world.despawn(coin));
            ctx.audio.play(sounds::COIN);
        }
        for (plate, _) in self.world.overlaps::<Plate, Pushable>() {
            self.world.despawn(plate);
            self.open_gate(ctx, "cellar");
        }
        self.follow_leader(ctx);
    }

    fn steer(&mut self, ctx: &mut Context, place: usize, player: Option<usize>) {
        let speed = ctx.tune("hero speed", 1.3);
        // A player past the last one presses nothing.
        let input = ctx.input.player(player.unwrap_or(usize::MAX));
        let way = input.vector(Action::Left, Action::Right, Action::Up, Action::Down);
        type Parts<'a> = (&'a mut Transform, &'a mut Body, &'a mut Animation, &'a mut Hero);
        let parts = self.world.entities.query_one_mut::<Parts>(self.heroes[place]);
        let Ok((at, body, animation, Hero(heading))) = parts else { return };
        (body.velocity, *heading) = (way * speed, way.normalize_or(*heading));
        at.face(way.x);
        animation.play(HEROES[place][usize::from(way != Vec2::ZERO)]);
        if input.pressed(Action::Sword) {
            let at = Transform::at(at.position - vec2(0.0, 6.0)).with_rotation(angle_of(*heading));
            let swing = Animation::once(sprites::SLASH);
            self.world.spawn((Sword, at, swing, SliceHitbox("hit"), Lifetime::Animation, UPRIGHT));
            ctx.audio.play(sounds::SWING).at(at.position);
        }
    }

    fn fight(&mut self, ctx: &mut Context) {
        for (_, slime) in self.world.overlaps::<Sword, Slime>() {
            if let Some(at) = self.world.position(slime) {
                self.world.despawn(slime);
                self.leave_coin(ctx, at, effects::GOO);
            }
        }
        for sword in self.world.all::<Sword>() {
            let blade = self.world.bounds(sword).unwrap_or_default().grown(-4.0);
            if self.world.terrain.touches(blade, classes::POT) {
                self.clear(ctx, blade, classes::POT);
            }
        }
        self.mercy.tick();
        if let Some((hero, _)) = self.world.overlaps::<Hero, Slime>().next()
            && !self.mercy.is_running()
        {
            (self.health, self.mercy) = (self.health.saturating_sub(1), Timer::after(60));
            self.world.flash(hero, 8);
            ctx.screen.shake(3.0, 12);
            ctx.audio.play(sounds::HIT).pitch(0.6);
        }
    }

    /// The camera and the ear keep to the first hero's room, and the other hero is drawn into it.
    fn follow_leader(&mut self, ctx: &mut Context) {
        let Some(leader) = self.heroes.first().and_then(|&it| self.world.position(it)) else {
            return;
        };
        if self.rooms.update(&mut self.world.camera, leader).is_some() {
            for &other in &self.heroes[1..] {
                let glide = Tween::new(self.world.position(other).unwrap_or(leader), leader, 20);
                self.world.commands.insert_one(other, glide.ease(Ease::QuadOut).let_go());
            }
        }
        let is_wading = self.world.terrain.touches(FEET.moved(leader), classes::WATER);
        ctx.audio.set_listener(leader);
        ctx.audio.set_low_pass(is_wading.then_some(900.0));
    }

    /// Takes the tiles of one class out of `area`: their pictures, their collision and their shadows.
    fn clear(&mut self, ctx: &mut Context, area: Rect, class: &str) {
        let (first, last) =
            ((area.min() / 16.0).as_ivec2(), ((area.max() - 1.0) / 16.0).as_ivec2());
        for place in (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| ivec2(x, y))) {
            let layer = ctx.assets.map(maps::DUNGEON).layer(layers::THINGS);
            if layer.and_then(|it| it.tile(place)).is_some_and(|tile| tile.class() == class) {
                let old = self.world.set_cell(&mut ctx.assets, layers::THINGS, place, Cell::EMPTY);
                self.cleared.extend(old.map(|cell| (place, cell)));
                self.leave_coin(ctx, place.as_vec2() * 16.0 + 8.0, effects::SHARDS);
            }
        }
        self.field.refresh(&self.world.terrain, area.grown(16.0));
    }

    fn leave_coin(&mut self, ctx: &mut Context, at: Vec2, effect: &str) {
        self.world.particles.burst(effect, at);
        ctx.audio.play(sounds::HIT).at(at);
        if ctx.random.chance(0.6) {
            self.world.spawn((Coin, Transform::at(at), sprites::COIN, Hitbox(FEET), UPRIGHT));
        }
    }

    pub fn open_gate(&mut self, ctx: &mut Context, name: &str) {
        let gate =
            ctx.assets.map(maps::DUNGEON).objects_of(classes::GATE).find(|it| it.name() == name);
        if let Some(gate) = gate.map(MapObject::bounds) {
            self.clear(ctx, gate, classes::SOLID);
            ctx.audio.play(sounds::GATE).at(gate.center());
            ctx.screen.shake(2.0, 30);
        }
    }

    /// Returns the `T` that a hero has just come to, once.
    pub fn meet<T: Component>(&mut self) -> Option<Entity> {
        let (_, met) = self.world.overlaps::<Hero, T>().next()?;
        self.world.entities.remove_one::<T>(met).ok().map(|_| met)
    }

    pub fn drink(&mut self) {
        (self.tonics, self.health) = (self.tonics - 1, HEALTH);
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        self.world.draw(canvas);
        self.world.draw_lights(canvas, &self.light_map, Color::hex(0x504c7c));
        self.world.draw_debug(canvas);
        self.field.draw_debug(canvas);
    }
}
