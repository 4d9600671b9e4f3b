use glam::{Vec2, vec2};

use crate::base::geometry::{Rect, pixel};
use crate::base::math::Random;
use crate::game::world::{Body, Contacts, Platform, Terrain};

const SHAPE: Rect = Rect::new(-5.0, -14.0, 10.0, 14.0);
const SLAB: Rect = Rect::new(0.0, 0.0, 32.0, 8.0);

struct Scene {
    terrain: Terrain,
    feet: Vec2,
    body: Body,
}

impl Scene {
    fn new(rows: &[&str], x: f32, y: f32) -> Self {
        let body = Body::walker(SHAPE, 0.25);
        let mut scene = Self { terrain: Terrain::sketch(16, rows), feet: vec2(x, y), body };
        scene.tick();
        scene
    }

    fn tick(&mut self) -> Contacts {
        self.terrain.move_body(&mut self.feet, &mut self.body);
        self.body.contacts
    }

    fn run(&mut self, ticks: u32, control: impl Fn(&mut Body)) -> Vec2 {
        for _ in 0..ticks {
            control(&mut self.body);
            self.tick();
        }
        self.feet
    }

    fn tick_with(&mut self, platform: &mut Platform, at: Vec2) -> Contacts {
        self.terrain.set_platforms([(at, platform)]);
        self.tick()
    }
}

const ROOM: &[&str] = &["........"; 6];

#[test]
fn no_speed_passes_a_wall_one_pixel_thick() {
    let mut random = Random::new(1);
    for case in 0..600 {
        let mut terrain = Terrain::sketch(16, &["................"; 16]);
        // A diamond of pixels that touch only at their corners, or a square.
        let diamond = random.chance(0.5);
        for n in -60..=60_i32 {
            let across = if diamond { 60 - n.abs() } else { 60 };
            for (x, y) in [(n, across), (n, -across), (across, n), (-across, n)] {
                terrain.fill(Rect::new((128 + x) as f32, (128 + y) as f32, 1.0, 1.0), "solid");
            }
        }
        let shape = Rect::new(0.0, 0.0, random.range(1..12) as f32, random.range(1..12) as f32);
        let mut body = if random.chance(0.5) { Body::walker(shape, 0.3) } else { Body::new(shape) };
        body.slip = random.range(0..4);
        let mut at = vec2(128.0, 128.0);
        for _ in 0..12 {
            let speed = *random.pick(&[0.4, 3.0, 17.0, 300.0, 1e9, f32::INFINITY]).unwrap();
            body.velocity = random.direction() * speed;
            terrain.move_body(&mut at, &mut body);
            let off = (pixel(at) - 128).abs();
            assert!(
                if diamond { off.element_sum() } else { off.max_element() } < 60,
                "case {case}"
            );
            assert!(!terrain.is_blocked(body.bounds(at)) && !body.contacts.crushed, "case {case}");
        }
    }
}

#[test]
fn a_fast_diagonal_shot_meets_what_is_on_its_line() {
    let terrain = Terrain::sketch(16, &[".....", ".....", "..#..", ".....", "....."]);
    let mut body = Body::new(Rect::new(0.0, 0.0, 2.0, 2.0)).with_velocity(vec2(60.0, 60.0));
    terrain.move_body(&mut vec2(4.0, 8.0), &mut body);
    assert!(body.contacts.any());
}

#[test]
fn walking_over_hills_never_leaves_the_ground_or_slows() {
    for speed in [0.3, 1.0, 1.7, 5.0, -0.6, -2.5] {
        let start = if speed > 0.0 { 8.0 } else { 152.0 };
        let mut scene =
            Scene::new(&["..........", "..../\\....", ".../##\\...", "##########"], start, 48.0);
        let mut top = 48.0_f32;
        for tick in 1..=(140.0 / f32::abs(speed)) as u32 {
            scene.body.velocity.x = speed;
            let contacts = scene.tick();
            assert!(contacts.ground && !contacts.wall() && !contacts.landed, "{speed} at {tick}");
            assert!((scene.feet.x - start - speed * tick as f32).abs() < 0.01);
            top = top.min(scene.feet.y);
        }
        assert_eq!((top, scene.feet.y), (16.0, 48.0));
    }
}

#[test]
fn leaning_on_a_wall_is_felt_on_every_tick() {
    let mut scene = Scene::new(&["..#", "###"], 27.0, 16.0);
    for _ in 0..10 {
        scene.body.velocity.x += 0.1;
        assert!(scene.tick().right && scene.body.contacts.ground);
        assert_eq!((scene.feet, scene.body.velocity), (vec2(27.0, 16.0), Vec2::ZERO));
    }
}

#[test]
fn one_way_platforms_hold_from_above_only() {
    let mut scene = Scene::new(&["...", "...", "---", "---", "###"], 24.0, 64.0);
    scene.body.jump(4.6);
    assert_eq!(scene.run(60, |_| ()).y, 32.0);
    for floor in [48.0, 64.0, 64.0] {
        scene.body.drop_through();
        assert_eq!(scene.run(30, |_| ()).y, floor);
    }
    (scene.feet.y, scene.body.velocity.y) = (15.0, 900.0);
    assert_eq!((scene.tick().impact.y, scene.feet.y), (900.25, 32.0));
}

#[test]
fn a_one_way_slope_is_walked_up_and_down() {
    let mut scene = Scene::new(ROOM, 10.0, 96.0);
    (0..40).for_each(|n| {
        scene.terrain.fill(Rect::new(30.0 + n as f32, 95.0 - n as f32, 1.0, 1.0), "one_way")
    });
    assert_eq!(scene.run(56, |body| body.velocity.x = 1.0), vec2(66.0, 56.0));
    assert_eq!(scene.run(56, |body| body.velocity.x = -1.0), vec2(10.0, 96.0));
}

#[test]
fn a_ladder_is_climbed_stood_on_and_descended() {
    let mut scene = Scene::new(&["...", "#H#", ".H.", ".H.", "###"], 17.0, 64.0);
    assert_eq!(scene.run(10, |body| body.climb(-1.0)), vec2(24.0, 54.0));
    assert_eq!(scene.run(10, |body| body.velocity.x = 1.0), vec2(24.0, 54.0));
    assert_eq!(scene.run(60, |body| body.climb(-1.3)), vec2(24.0, 16.0));
    assert!(scene.body.contacts.ground && !scene.body.is_climbing());
    scene.feet.x = 30.0;
    assert_eq!(scene.run(200, |body| body.climb(0.3)), vec2(24.0, 64.0));
    assert!(scene.body.contacts.ground && !scene.body.is_climbing());
    scene.run(5, |body| body.climb(-1.0));
    scene.body.jump(3.0);
    scene.run(5, |body| body.climb(-1.0));
    assert!(!scene.body.is_climbing());
}

#[test]
fn platforms_carry_their_riders_at_any_speed() {
    let mut random = Random::new(2);
    for mut lift in [Platform::solid(SLAB), Platform::one_way(SLAB)] {
        let mut scene = Scene::new(&["................"; 16], 116.0, 100.0);
        scene.tick_with(&mut lift, vec2(100.0, 100.0));
        let mut at = vec2(100.0, 100.0);
        for _ in 0..500 {
            let leap = random.point_in(Rect::new(20.0, 20.0, 180.0, 180.0));
            at += (leap - at) * *random.pick(&[0.0, 0.01, 1.0]).unwrap();
            let contacts = scene.tick_with(&mut lift, at);
            assert!(contacts.platform == Some(0) && !contacts.crushed);
            assert_eq!(pixel(scene.feet) - pixel(at), glam::ivec2(16, 0));
        }
    }
}

#[test]
fn a_rising_platform_catches_a_falling_body() {
    for mut lift in [Platform::solid(SLAB), Platform::one_way(SLAB)] {
        let mut scene = Scene::new(ROOM, 16.0, 40.0);
        scene.tick_with(&mut lift, vec2(0.0, 80.0));
        assert!(scene.tick_with(&mut lift, vec2(0.0, 20.0)).landed);
        assert_eq!(scene.feet.y, 20.0);
    }
}

#[test]
fn crushing_is_reported_when_the_room_runs_out() {
    let crushed_at = |mut platform: Platform, feet: Vec2, from: Vec2, way: Vec2| {
        let mut scene = Scene::new(ROOM, feet.x, feet.y);
        (0..100).find(|&n| scene.tick_with(&mut platform, from + way * n as f32).crushed)
    };
    let (solid, floor) = (Platform::solid(SLAB), vec2(100.0, 96.0));
    assert_eq!(crushed_at(solid, floor, vec2(90.0, 64.0), Vec2::Y), Some(11));
    assert_eq!(crushed_at(solid, floor, vec2(50.0, 86.0), Vec2::X), Some(37));
    assert_eq!(crushed_at(solid, vec2(16.0, 40.0), vec2(0.0, 40.0), Vec2::NEG_Y), Some(27));
    assert_eq!(
        crushed_at(Platform::one_way(SLAB), vec2(16.0, 40.0), vec2(0.0, 40.0), Vec2::NEG_Y),
        None
    );
}

#[test]
fn a_door_blocks_until_opened_and_shuts_nobody_in() {
    let mut scene = Scene::new(ROOM, 20.0, 96.0);
    let (mut door, at) = (Platform::solid(Rect::new(0.0, 0.0, 8.0, 96.0)), vec2(40.0, 0.0));
    scene.tick_with(&mut door, at);
    assert_eq!(scene.run(30, |body| body.velocity.x = 1.0).x, 35.0);
    door.enabled = false;
    scene.tick_with(&mut door, at);
    assert_eq!(scene.run(12, |body| body.velocity.x = 1.0).x, 47.0);
    (door.enabled, scene.body.velocity.x) = (true, 0.0);
    assert!(!scene.tick_with(&mut door, at).crushed);
    assert_eq!(scene.feet.x, 53.0);
}

#[test]
fn random_play_among_platforms_never_ends_inside_anything_unreported() {
    let rows =
        ["..........", "..H--..#..", "..H.......", "#.H../\\...", "..H./##\\.#", "##########"];
    for seed in 0..30 {
        let mut random = Random::new(seed);
        let mut scene = Scene::new(&rows, 20.0, 16.0);
        scene.body.slip = 3;
        let mut platforms = [Platform::solid(SLAB), Platform::solid(SLAB), Platform::one_way(SLAB)];
        let ways =
            [(); 3].map(|()| (random.point_in(scene.terrain.bounds()), random.direction() * 50.0));
        let mut input = Vec2::ZERO;
        for tick in 0..3000 {
            let places = ways.map(|(from, way)| from + way * crate::base::math::wave(tick, 150));
            scene.terrain.set_platforms(places.into_iter().zip(&mut platforms));
            match random.range(0..40) {
                0 => scene.body.jump(4.0),
                1 => scene.body.drop_through(),
                2..5 => input = random.direction() * 2.5,
                _ => scene.body.climb(input.y),
            }
            scene.body.velocity.x = input.x;
            let (crushed, bounds) = (scene.tick().crushed, scene.body.bounds(scene.feet));
            assert!(crushed || !scene.terrain.is_blocked(bounds), "seed {seed}, tick {tick}");
            assert!(
                !scene.terrain.solid_in(scene.body.area(scene.feet)),
                "seed {seed}, tick {tick}"
            );
        }
    }
}

#[test]
fn a_body_placed_in_the_floor_is_put_on_it() {
    assert_eq!(Scene::new(&["...", "###"], 24.0, 21.0).feet, vec2(24.0, 16.0));
    assert!(Scene::new(&["#####"; 5], 40.0, 47.0).body.contacts.crushed);
}

#[test]
fn a_patrol_sees_drops_but_not_slopes() {
    let mut scene = Scene::new(&[".......", "../#\\..", ".#####.", "......."], 26.0, 32.0);
    for (way, end) in [(1.0, 91.0), (-1.0, 21.0)] {
        for _ in 0..200 {
            let stops = scene.terrain.is_drop_ahead(scene.feet, &scene.body, way);
            scene.run(1, |body| body.velocity.x = if stops { 0.0 } else { way });
        }
        assert_eq!(scene.feet, vec2(end, 32.0));
    }
}

#[test]
fn seen_from_above_a_body_slips_into_a_doorway() {
    let mut scene = Scene::new(&["...", "#.#", "..."], 8.0, 14.0);
    for (x, end) in [(17.0, vec2(17.0, 16.0)), (18.0, vec2(21.0, 48.0))] {
        (scene.feet, scene.body) = (vec2(x, 14.0), Body::new(SHAPE).with_slip(3));
        assert_eq!(scene.run(60, |body| body.velocity.y = 1.0), end);
    }
}

#[test]
fn a_ball_bounces_to_rest_and_a_current_leaves_no_speed() {
    let mut scene = Scene::new(ROOM, 20.0, 20.0);
    scene.body.bounce = 0.7;
    assert!((0..40).any(|_| scene.tick().landed) && scene.body.velocity.y < -3.0);
    scene.run(400, |_| ());
    assert_eq!(scene.run(20, |body| body.drift.x = 0.5), vec2(30.0, 96.0));
    assert_eq!((scene.run(5, |_| ()).x, scene.body.velocity), (30.0, Vec2::ZERO));
}

#[test]
fn a_ladder_passes_one_one_way_platform_and_ends_on_another() {
    let mut scene = Scene::new(&["...", ".H.", ".H.", "---", "...", "###"], 24.0, 16.0);
    scene.terrain.fill(Rect::new(0.0, 32.0, 48.0, 4.0), "one_way");
    assert_eq!(scene.run(60, |body| body.climb(1.0)).y, 48.0);
    assert!(scene.body.contacts.ground && !scene.body.is_climbing());
}

#[test]
fn gentle_and_steep_slopes_are_walked_both_ways() {
    for height in [|n: i32| (n + 1) / 2, |n| n / 5, |n| 2 * n] {
        let mut scene = Scene::new(ROOM, 10.0, 96.0);
        for n in 0..98 {
            let top = (96 - height(n.min(32))) as f32;
            scene.terrain.fill(Rect::new(30.0 + n as f32, top, 1.0, 96.0), "solid");
        }
        for (speed, end) in [(1.5, vec2(100.0, (96 - height(32)) as f32)), (-1.5, vec2(10.0, 96.0))]
        {
            for _ in 0..60 {
                scene.body.velocity.x = speed;
                assert!(scene.tick().ground);
            }
            assert_eq!(scene.feet, end);
        }
    }
}

#[test]
fn wild_numbers_cause_no_panic_and_a_body_recovers_from_them() {
    for wild in [f32::NAN, f32::INFINITY, -1e30, 3e6] {
        let mut scene = Scene::new(ROOM, wild, wild);
        (scene.feet, scene.body.velocity, scene.body.drift) =
            (vec2(20.0, 20.0), Vec2::splat(wild), Vec2::splat(wild));
        scene.body.climb(wild);
        assert_eq!(scene.run(60, |_| ()).y, 96.0);
        scene.tick_with(&mut Platform::solid(Rect::new(wild, 0.0, wild, wild)), Vec2::splat(wild));
        scene.terrain.cast_ray(scene.feet, Vec2::splat(wild));
    }
}
