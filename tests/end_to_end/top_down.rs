//! The parts of the world that a view from above needs, on baked assets.

use mode13::map::Cell;
use mode13::prelude::*;
use mode13::world::*;
use mode13::{AssetPack, Image};

use crate::support::{bake, noise, sketch, tile_map};

const BOX: Rect = Rect::new(-4.0, -4.0, 8.0, 8.0);

fn run(world: &mut World, ticks: u32, mut steer: impl FnMut(&mut World)) {
    let assets = Assets::load(&AssetPack::NONE).unwrap();
    for _ in 0..ticks {
        steer(world);
        world.update(&assets);
    }
}

#[test]
fn after_any_changes_of_cells_the_terrain_is_what_a_fresh_load_gives() {
    let tiles = r#"<tile id="0" type="solid"/><tile id="1" type="ladder"/>
        <tile id="2" type="spikes"><objectgroup><object id="1" x="1" y="3" width="5" height="4"/></objectgroup></tile>"#;
    let wall = r#"<objectgroup><object id="1" type="solid" x="11" y="11" width="20" height="3"/></objectgroup></map>"#;
    let map = tile_map(7, 5, tiles, |x, y| (x * 3 + y) % 5).replace("</map>", wall);
    let mut assets =
        Assets::load(&bake(&[("tiles.png", &noise(32, 8, 1))], &[("cave.tmx", &map)])).unwrap();
    let (cave, mut random) = (assets.find_map("cave").unwrap(), Random::new(1));
    let cells: Vec<_> =
        assets.map(cave).tiles().map(|tile| tile.cell()).chain([Cell::EMPTY]).collect();
    let mut world = World::load(&assets, cave, TerrainRules::new()).unwrap();
    for _ in 0..60 {
        let (place, cell) =
            (ivec2(random.range(0..7), random.range(0..5)), *random.pick(&cells).unwrap());
        world.set_cell(&mut assets, "ground", place, cell).unwrap();
        assert_eq!(assets.map(cave).layer("ground").unwrap().cell(place), cell);
        let fresh = Terrain::load(&assets, cave, TerrainRules::new()).unwrap();
        for pixel in (0..56 * 40).map(|n| Rect::new((n % 56) as f32, (n / 56) as f32, 1.0, 1.0)) {
            let what = |it: &Terrain| {
                (
                    it.is_blocked(pixel),
                    ["ladder", "spikes", "ground"].map(|class| it.touches(pixel, class)),
                )
            };
            assert_eq!(what(&world.terrain), what(&fresh), "{pixel:?}");
        }
    }
    assert_eq!(world.set_cell(&mut assets, "ground", ivec2(99, 0), Cell::EMPTY), None);
}

#[test]
fn a_slice_hitbox_lies_on_the_pixels_that_are_drawn() {
    let art = Image::from_fn(20, 12, |x, y| {
        if (12..18).contains(&x) && (2..5).contains(&y) { Color::WHITE } else { Color::TRANSPARENT }
    });
    for pivot in ["(0, 0)", "(7, 12)"] {
        let pack = bake(
            &[("sword.png", &art)],
            &[("sword.ron", &format!(r#"(pivot: {pivot}, slices: {{"hit": (12, 2, 6, 3)}})"#))],
        );
        let (plain, turn) = (Transform::at(vec2(100.0, 100.0)), std::f32::consts::FRAC_PI_2);
        for (transform, look) in [
            (plain, Look::new()),
            (plain.facing(-1.0), Look::new()),
            (plain.with_rotation(turn).with_flip_x(true), Look::new().flip_y(true)),
            (plain.with_scale(vec2(2.0, 3.0)).with_rotation(-turn), Look::new().centered()),
        ] {
            let set_up = |ctx: &mut Context| {
                ctx.load_pack(&pack).unwrap();
                let mut world = World::default();
                let sword = world.spawn((
                    transform,
                    look,
                    ctx.assets.find_sprite("sword").unwrap(),
                    SliceHitbox("hit"),
                ));
                world.update(&ctx.assets);
                (world, sword)
            };
            let mut test = sketch("", set_up, |canvas, (world, _)| world.draw(canvas));
            let (picture, (world, sword)) = (test.screenshot(), &test.game().state);
            assert_eq!(
                world.overlapping::<SliceHitbox>(Rect::new(0.0, 0.0, 320.0, 200.0)).count(),
                1
            );
            let hitbox = world.bounds(*sword).unwrap();
            for (x, y) in (50..150).flat_map(|y| (50..150).map(move |x| (x, y))) {
                assert_eq!(
                    picture.get(x, y) == Color::WHITE,
                    hitbox.contains(vec2(x as f32, y as f32) + 0.5),
                    "{transform:?} {hitbox:?}"
                );
            }
        }
    }
}

#[test]
fn a_pusher_slides_a_crate_to_the_wall_from_any_side_and_others_do_not() {
    for way in [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y] {
        for is_pusher in [true, false] {
            let (mut world, middle) =
                (World::new(Terrain::sketch(16, &["....."; 5])), Vec2::splat(40.0));
            let the_crate = world.spawn((
                Transform::at(middle),
                Body::new(BOX),
                Platform::solid(BOX),
                Pushable(0.5),
            ));
            let hero = world.spawn((Transform::at(middle - way * 20.0), Body::new(BOX)));
            if is_pusher {
                world.commands.insert_one(hero, Pusher);
            }
            run(&mut world, 120, |world| world.get_mut::<Body>(hero).unwrap().velocity = way * 1.3);
            let end = middle + way * 36.0 * f32::from(is_pusher);
            assert_eq!(
                [the_crate, hero].map(|it| world.position(it).unwrap().round()),
                [end, end - way * 8.0]
            );
        }
    }
}

#[test]
fn a_heap_of_bodies_spreads_out_and_stays_out_of_walls() {
    let mut world = World::new(Terrain::sketch(16, &["......"; 6]));
    (0..20).for_each(|_| {
        _ = world.spawn((Transform::at(vec2(6.0, 6.0)), Body::new(BOX), KeepApart(0.5)))
    });
    run(&mut world, 400, |_| {});
    let boxes: Vec<_> = world.all::<Body>().map(|it| world.bounds(it).unwrap()).collect();
    for one in &boxes {
        assert!(!world.terrain.is_blocked(*one));
        assert_eq!(boxes.iter().filter(|other| other.overlaps(one.grown(-1.0))).count(), 1);
    }
}

#[test]
fn a_tween_lets_go_only_if_asked() {
    let mut world = World::default();
    let tween = Tween::new(Vec2::ZERO, vec2(10.0, 0.0), 5);
    let both = [tween, tween.let_go()]
        .map(|it| world.spawn((Transform::at(Vec2::ZERO), it, Velocity(Vec2::Y))));
    run(&mut world, 8, |_| {});
    assert_eq!(both.map(|it| world.position(it).unwrap()), [vec2(10.0, 1.0), vec2(10.0, 4.0)]);
}

#[test]
fn the_camera_frames_a_party_that_cannot_part() {
    let mut world = World::default();
    let party = [(); 2].map(|()| world.spawn((Transform::at(Vec2::ZERO), Body::new(BOX))));
    world.follow_all(party, vec2(200.0, 100.0));
    run(&mut world, 300, |world| {
        world.get_mut::<Body>(party[0]).unwrap().velocity = vec2(2.0, -1.0)
    });
    assert_eq!(world.position(party[0]), Some(vec2(200.0, -100.0)));
    assert_eq!(world.camera.view(vec2(320.0, 200.0)).center(), vec2(100.0, -50.0));
}

#[test]
fn the_camera_glides_from_room_to_room() {
    let (view, mut camera) = (vec2(320.0, 200.0), FollowCamera::new());
    let mut rooms = RoomTracker::new([0.0, 310.0].map(|x| Rect::at(vec2(x, 0.0), view)), 10);
    let mut go = |x, ticks| {
        let entered = (0..ticks)
            .filter_map(|_| {
                (rooms.update(&mut camera, vec2(x, 50.0)), camera.follow(vec2(x, 50.0))).0
            })
            .last();
        (entered, rooms.is_gliding(), camera.view(view).x)
    };
    assert_eq!(go(315.0, 1), (Some(0), false, 0.0));
    assert_eq!(go(321.0, 5), (Some(1), true, 155.0));
    assert_eq!(go(315.0, 6), (None, false, 310.0));
}
