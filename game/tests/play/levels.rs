//! The real levels, played through and played at random.

use mode13::math::ticks;
use mode13::prelude::*;
use undertow::ASSETS;
use undertow::play::{Carry, Checkpoint, Controls, LEVELS, LOGS, Level, Stage, Tally};

use crate::{app, level, play_run};

const NUMBERS: std::ops::RangeInclusive<u32> = 1..=LEVELS.len() as u32;

fn finish(app: App, number: u32, carry: Carry) -> Tally {
    let mut game = level(app, number);
    game.game_mut().level = Level::new(game.ctx(), number, carry).unwrap().quiet();
    let length = play_run(game.ctx(), number);
    game.step(length - 1);
    assert_eq!(game.game().outcome, None, "level {number} ended before its run");
    game.step(1);
    let stale = "the run no longer finishes; make it again with `cargo run --example record`";
    game.game().outcome.unwrap_or_else(|| panic!("level {number}: {stale}"))
}

#[test]
fn each_run_finds_every_secret_under_par_on_any_canvas_and_with_any_score() {
    let (mut carry, mut time) = (Carry::default(), 0);
    for (number, info) in NUMBERS.zip(LEVELS) {
        let alone = finish(app(), number, Carry::for_level(number));
        let in_turn = finish(app().canvas_size(460, 200), number, carry);
        assert!(alone.ticks < info.par && alone.wrecks == 0, "level {number}: {alone:?}");
        assert!(
            alone.secrets.found == alone.secrets.total && alone.secrets.found >= 2,
            "{alone:?}"
        );
        assert_eq!(Tally { carry: in_turn.carry, ..alone }, in_turn);
        (carry, time) = (in_turn.carry, time + alone.ticks);
    }
    assert!(carry.has_ito && carry.logs.count_ones() == LOGS && carry.plates == 4, "{carry:?}");
    assert!(time >= ticks(20.0 * 60.0), "{time}");
}

#[test]
fn there_is_no_level_zero_or_six() {
    let mut game = level(app(), 1);
    for number in [0, 6] {
        let error = Level::new(game.ctx(), number, Carry::default()).err().unwrap();
        assert_eq!(error.to_string(), format!("there is no level {number}: they are 1 to 5"));
    }
}

/// Twenty idle seconds at each beacon, with every enemy still in its place, and with every
/// circuit off and then on.
#[test]
fn an_idle_robot_is_safe_at_every_beacon() {
    let assets = Assets::load(&ASSETS).unwrap();
    let mut unsafe_beacons = Vec::new();
    for (number, info) in NUMBERS.zip(LEVELS) {
        let start = ron::to_string(&Checkpoint::start(number, Carry::least_for(number))).unwrap();
        let beacons: Vec<_> = assets.map(info.map).objects_of("beacon").collect();
        assert!(beacons.len() >= 6, "level {number}");
        for (beacon, circuits) in beacons.into_iter().flat_map(|it| [(it, 0), (it, u32::MAX)]) {
            let lit = format!("beacon:Some({}),circuits:{circuits}", beacon.id());
            let saved = ron::from_str(&start.replace("beacon:None,circuits:0", &lit)).unwrap();
            let mut stage = Stage::new(&assets, saved).unwrap();
            assert_eq!(stage.player.feet(), beacon.feet());
            // A beacon mends at once, so a hit shows only as the robot being thrown.
            let is_disturbed = (0..20 * 60).any(|_| {
                stage.step(Controls::default(), &assets);
                stage.player.feet().x != beacon.feet().x || stage.player.health() < 5
            });
            unsafe_beacons.extend(is_disturbed.then(|| (number, beacon.feet() / 16.0, circuits)));
        }
    }
    assert_eq!(unsafe_beacons, []);
}

#[test]
fn holding_right_and_fire_and_mashing_jump_gets_nowhere() {
    let assets = Assets::load(&ASSETS).unwrap();
    let mut stage = Stage::new(&assets, Checkpoint::start(1, Carry::default())).unwrap();
    for tick in 0..3 * 60 * 60 {
        let (jump, jump_pressed) = (tick % 30 < 22, tick % 30 == 0);
        stage.step(
            Controls { x: 1.0, fire: true, jump, jump_pressed, ..Controls::default() },
            &assets,
        );
        let share = stage.player.feet().x / stage.world.terrain.bounds().w;
        assert!(share < 0.25, "{share} of the way across");
    }
}

#[test]
fn all_that_the_maps_say_is_written_in_each_language() {
    let mut assets = Assets::load(&ASSETS).unwrap();
    let objects = assets.maps().flat_map(|map| map.objects());
    let mut keys: Vec<String> = objects.filter_map(|it| it.property("text").unwrap()).collect();
    keys.extend((1..=LOGS).map(|number| format!("log-{number}")));
    assert!(keys.len() > 30);
    let [english, german] = ["en", "de"].map(|language| {
        assets.set_language(language).unwrap();
        keys.iter().map(|key| assets.phrase(key).to_string()).collect::<Vec<_>>()
    });
    for ((key, english), german) in keys.iter().zip(english).zip(german) {
        assert!(!english.contains(key) && english != german, "{key}: {english}");
    }
}

/// An hour in all: twenty-four half-minutes in each level, begun at things all over it.
#[test]
fn an_hour_of_random_input_never_leaves_the_map_or_sticks_in_a_wall() {
    let (assets, mut random) = (Assets::load(&ASSETS).unwrap(), Random::new(6));
    for (number, info) in NUMBERS.zip(LEVELS) {
        let start = || Stage::new(&assets, Checkpoint::start(number, Carry::for_level(5))).unwrap();
        // Tiles alone: a crate may fall on the robot, which then walks out of it.
        let walls = start().world.terrain;
        let has_room =
            |feet: &Vec2| !walls.is_blocked(Rect::new(-5.0, -20.0, 10.0, 20.0).moved(*feet));
        let places: Vec<_> =
            assets.map(info.map).objects().map(MapObject::feet).filter(has_room).collect();
        let (mut stage, mut controls) = (start(), Controls::default());
        for tick in 0..60 * 60 * 12 {
            if tick % 1800 == 0 || stage.player.is_gone() {
                stage = start();
                stage.place_robot(*random.pick(&places).unwrap());
            }
            controls = fidget(controls, &mut random);
            stage.step(controls, &assets);
            let bounds = stage.player.bounds();
            assert!(!walls.is_blocked(bounds), "level {number}, tick {tick}: {bounds:?}");
            assert_eq!(walls.bounds().intersection(bounds), Some(bounds));
        }
    }
}

fn fidget(mut controls: Controls, random: &mut Random) -> Controls {
    for (axis, chance) in [(&mut controls.x, 0.03), (&mut controls.y, 0.05)] {
        if random.chance(chance) {
            *axis = random.range(-1..=1) as f32;
        }
    }
    controls.fire ^= random.chance(0.05);
    let toggles_jump = random.chance(0.07);
    controls.jump ^= toggles_jump;
    let toggles_harpoon = random.chance(0.04);
    controls.harpoon ^= toggles_harpoon;
    let harpoon_pressed = toggles_harpoon && controls.harpoon;
    Controls { jump_pressed: toggles_jump && controls.jump, harpoon_pressed, ..controls }
}
