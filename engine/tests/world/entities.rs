use mode13::Error;
use mode13::internals::DrawList;
use mode13::math::Tween;
use mode13::prelude::*;
use mode13::world::*;
use mode13_formats::{LayerContent, Map, Object};

use crate::{CAVE, EFFECTS, ROCK, RUN, assets, assets_of, drawn, layer, record};

const SHAPE: Rect = Rect::new(-4.0, -8.0, 8.0, 8.0);

struct Crab;
struct Shot;

fn room() -> World {
    World::new(Terrain::sketch(16, &["........", "........", "......#.", "########"]))
}

fn at(x: f32, y: f32) -> Transform {
    Transform::at(vec2(x, y))
}

#[test]
fn a_tweened_lift_carries_a_crate_that_carries_a_crab() {
    let (assets, mut world) = (assets(), room());
    let path = Tween::new(vec2(0.0, 40.0), vec2(30.0, 24.0), 60).delay(5);
    let lift = world.spawn((at(0.0, 40.0), Platform::solid(Rect::new(0., 0., 32., 4.)), path));
    let walker = Body::walker(SHAPE, 0.25);
    let load = world.spawn((at(10.0, 40.0), walker, Platform::solid(SHAPE)));
    let crab = world.spawn((at(10.0, 32.0), walker));
    for _ in 0..70 {
        world.update(&assets);
        assert!(!world.get_mut::<Body>(crab).unwrap().contacts.crushed);
    }
    assert_eq!(world.position(crab), Some(vec2(40.0, 16.0)));
    let bodies = [crab, load].map(|entity| *world.get_mut::<Body>(entity).unwrap());
    assert_eq!(bodies.map(|body| world.platform_under(&body)), [Some(load), Some(lift)]);
}

#[test]
fn lifetimes_end_on_their_tick() {
    let (assets, mut world) = (assets(), room());
    world.spawn((Lifetime::Ticks(3),));
    world.spawn((Lifetime::Animation, Animation::once(RUN)));
    let alive = (0..14).map(|_| {
        world.update(&assets);
        world.entities.len().to_string()
    });
    assert_eq!(alive.collect::<String>(), "22111111111100");
}

#[test]
fn searches_find_the_living_of_one_kind_and_walls_hide_them() {
    let (assets, mut world) = (assets(), room());
    let [near, far] = [40.0, 120.0].map(|x| world.spawn((Crab, at(x, 48.0), Hitbox(SHAPE))));
    let shot = world.spawn((Shot, at(30.0, 48.0), Hitbox(SHAPE), Velocity(vec2(3.0, 0.0))));
    world.update(&assets);
    assert!(world.overlaps::<Shot, Crab>().eq([(shot, near)]));
    assert_eq!(world.overlaps::<Crab, Crab>().count(), 0);
    let sighted =
        |world: &World| world.cast_ray::<Crab>(vec2(0., 44.), vec2(127., 44.)).map(|it| it.0);
    assert_eq!(sighted(&world), Some(near));
    world.despawn(near);
    assert_eq!(sighted(&world), None);
    assert!(world.overlapping::<Crab>(world.terrain.bounds()).eq([far]));
}

#[test]
fn entities_are_drawn_by_depth_with_their_looks() {
    let (assets, mut world) = (assets(), World::default());
    let red = Look::new().tint(Color::hex(0xff0000));
    world.spawn((at(1.0, 9.0), ROCK, Depth::by_y(0)));
    world.spawn((at(2.0, 5.0), ROCK, Depth::by_y(0)));
    let runner = world.spawn((at(3.0, 0.0).facing(-1.0), Animation::looping(RUN), red));
    world.spawn((at(4.0, 0.0), ROCK, Depth::layer(-1)));
    world.spawn((at(5.0, 0.0), ROCK, Hidden));
    world.flash(runner, 5);
    (0..4).for_each(|_| world.update(&assets));
    let expected = drawn(&assets, |canvas| {
        // Sorted sprites, as entities are, share one layout of vertices.
        canvas.set_order(0, 0.0);
        canvas.sprite(ROCK, vec2(4.0, 0.0));
        canvas.sprite_with(RUN.frame(1), vec2(3.0, 0.0), red.flip_x(true).flash(1.0));
        canvas.sprite(ROCK, vec2(2.0, 5.0));
        canvas.sprite(ROCK, vec2(1.0, 9.0));
    });
    assert_eq!(drawn(&assets, |canvas| world.draw(canvas)), expected);
}

#[test]
fn an_entity_that_hangs_into_view_is_drawn_whatever_its_look() {
    let (assets, plain) = (assets(), Look::new());
    let far = plain.anchor(vec2(-2.0, 0.0));
    for look in [plain, plain.flip_x(true), plain.anchor(Vec2::ONE), far, plain.scale(4.0)] {
        for x in (-40..8).chain(312..340).map(|x| x as f32) {
            let mut world = World::default();
            world.spawn((at(x, 50.0), ROCK, look, Depth::layer(1)));
            let expected = drawn(&assets, |canvas| canvas.sprite_with(ROCK, vec2(x, 50.0), look));
            assert_eq!(drawn(&assets, |canvas| world.draw_entities(canvas)), expected, "{x}");
        }
    }
}

#[test]
fn the_followed_sprite_is_drawn_at_one_place() {
    let (assets, mut world) = (assets(), World::default());
    let hero = world.spawn((at(0.0, 0.0), ROCK, Velocity(vec2(1.37, -0.41))));
    world.follow(hero);
    (world.camera.lag, world.camera.look_ahead) = (6.0, vec2(30.0, 0.0));
    (0..300).for_each(|_| world.update(&assets));
    let first = drawn(&assets, |canvas| world.draw(canvas));
    assert_ne!(first, drawn(&assets, |_| ()));
    for _ in 0..300 {
        world.update(&assets);
        assert_eq!(drawn(&assets, |canvas| world.draw(canvas)), first);
    }
}

fn docks_with(classes: &[&str]) -> Assets {
    let object = |(class, id): (&&str, u32)| Object {
        id,
        class: class.to_string(),
        position: [16.0 * id as f32, 0.0],
        size: [16.0; 2],
        ..Object::default()
    };
    let layer = layer(LayerContent::Objects(classes.iter().zip(1..).map(object).collect()));
    assets_of(vec![Map { name: "docks".into(), layers: vec![layer], ..Map::default() }])
}

#[test]
fn objects_are_spawned_by_class() {
    let mut spawner = Spawner::new()
        .on("crab", |crab| Ok((Crab, Transform::at(crab.feet()))))
        .on("door", |door| Ok((Platform::solid(door.local_bounds()),)))
        .on("mine", |_| Err::<(), _>(Error::new("it has no fuse")))
        .on("vent", |vent| Ok((vent.property::<u32>("beat")?,)))
        .ignore("note");
    let mut world = room();
    let assets = docks_with(&["Crab", "door", "note", "", "solid", "vent"]);
    spawner.spawn_where(&mut world, assets.map(CAVE), |it| it.id() < 6).unwrap();
    assert_eq!(world.position(world.find_object(1).unwrap()), Some(vec2(24.0, 20.0)));
    assert_eq!(world.bounds(world.find_object(2).unwrap()), Some(Rect::new(32., 4., 16., 16.)));

    let mut error = |class| {
        let assets = docks_with(&["crab", class]);
        spawner.spawn(&mut world, assets.map(CAVE)).unwrap_err().to_string()
    };
    let unknown = "map docks: object 2 (`carb` at [32, 4]): its class is none of crab, door, mine, vent, note";
    assert_eq!(error("carb"), unknown);
    let missing = "map docks: object 2 (`vent` at [32, 4]): property `beat`: it is missing";
    assert_eq!(error("vent"), missing);
    assert!(error("mine").ends_with("it has no fuse"));
    assert_eq!(world.entities.len(), 2);
}

#[test]
fn a_steady_frame_allocates_nothing() {
    let (assets, mut world, mut list) = (assets(), room(), DrawList::default());
    world.particles = Particles::load(&assets, EFFECTS).unwrap();
    let path = Tween::new(vec2(0.0, 10.0), vec2(60.0, 20.0), 30).ping_pong();
    world.spawn((at(0.0, 10.0), Platform::one_way(SHAPE), path, Emitter::new("bubbles")));
    for x in [40.0, 60.0, 80.0] {
        let body = Body::walker(SHAPE, 0.25);
        let crab = world.spawn((Crab, at(x, 48.0), body, Animation::looping(RUN), Depth::by_y(0)));
        world.follow(crab);
    }
    let mut hits = 0;
    let mut frames = |count| {
        for _ in 0..count {
            let body = Body::new(SHAPE).with_velocity(vec2(9.0, 0.0));
            world.commands.spawn((Shot, at(8.0, 44.0), body, ROCK, Lifetime::Ticks(5)));
            world.update(&assets);
            for (shot, crab) in world.overlaps::<Shot, Crab>() {
                hits += world.overlapping::<Crab>(world.terrain.bounds()).count();
                world.particles.burst("sparks", world.position(shot).unwrap());
                world.flash(crab, 4);
                world.commands.despawn(shot);
            }
            record(&mut list, &assets, |canvas| world.draw(canvas));
        }
    };
    frames(1000);
    assert_eq!(allocation_counter::measure(|| frames(1000)).count_total, 0);
    assert!(hits > 5000, "{hits}");
}

#[test]
fn a_loaded_map_is_solid_where_it_is_drawn() {
    let assets = assets();
    let world = World::load(&assets, CAVE, TerrainRules::new()).unwrap();
    let rock = Rect::new(8.0, 8.0, 8.0, 8.0);
    assert_eq!(
        drawn(&assets, |it| world.draw(it)),
        drawn(&assets, |it| it.sprite(ROCK, rock.min()))
    );
    for point in (0..400).map(|n| ivec2(n % 20, n / 20).as_vec2()) {
        assert_eq!(world.terrain.is_blocked(Rect::at(point, Vec2::ONE)), rock.contains(point));
    }
}
