//! Radio calls, the map, the workbench, the ghost and the options, in a real level.

use mode13::prelude::*;
use mode13::testing::{Harness, assert_picture};
use mode13::world::Flash;
use undertow::action::Action;
use undertow::options::Options;
use undertow::play::{Carry, Gear, LEVELS, Level, Overlay};
use undertow::sounds;

use crate::{Alone, app, level, play_run};

/// Puts the robot on the first object of this class.
fn go_to(game: &mut Harness<Alone>, class: &str) {
    let feet = game.ctx().assets.map(LEVELS[0].map).objects_of(class).next().unwrap().feet();
    game.game_mut().level.stage_mut().place_robot(feet);
    game.step(40);
}

fn tap(game: &mut Harness<Alone>, keys: impl IntoIterator<Item = Key>) {
    for key in keys {
        game.input().tap(key);
        game.step(2);
    }
}

#[track_caller]
fn assert_looks(game: &mut Harness<Alone>, name: &str) {
    let path = format!("{}/tests/play/pictures/{name}.png", env!("CARGO_MANIFEST_DIR"));
    assert_picture(&game.screenshot(), path, 2);
}

#[test]
fn a_call_stops_the_clock_and_waits_for_the_player() {
    let mut game = level(app(), 1);
    game.game_mut().level = Level::new(game.ctx(), 1, Carry::default()).unwrap();
    play_run(game.ctx(), 1);
    game.step_until(60 * 60, |it| it.level.overlay().is_some());
    game.ctx().input.stop_playing();
    let ticks = game.game().level.tally().ticks;
    game.step(3000);
    assert!(matches!(game.game().level.overlay(), Some(Overlay::Call(_))));
    assert_eq!(game.game().level.tally().ticks, ticks);
    tap(&mut game, [Key::Z; 8]);
    assert!(game.game().level.overlay().is_none());
}

#[test]
fn the_workbench_sells_each_upgrade_once_to_those_who_can_pay() {
    let mut game = Harness::new(app(), |ctx| Alone::start(ctx, 1)).unwrap();
    let carry = Carry { salvage: 105, ..Carry::default() };
    game.game_mut().level = Level::new(game.ctx(), 1, carry).unwrap().quiet();
    go_to(&mut game, "workbench");
    let purse = game.game().level.tally().carry.salvage;
    tap(&mut game, [Key::Up, Key::Z, Key::Z, Key::Right, Key::Right, Key::Z]);
    assert_looks(&mut game, "workbench");
    tap(&mut game, [Key::Left, Key::Z, Key::Escape]);
    let Carry { salvage, kit, .. } = game.game().level.tally().carry;
    assert_eq!([Gear::Magnet, Gear::Fins, Gear::Barb].map(|it| kit.has(it)), [true, true, false]);
    assert!(salvage == purse - 100 && game.game().level.overlay().is_none());
}

#[test]
fn the_map_shows_what_has_been_seen() {
    let mut game = level(app(), 1);
    play_run(game.ctx(), 1);
    game.step(6000);
    let checkpoint = game.game().level.checkpoint().clone();
    let start = |ctx: &mut Context| {
        ctx.input.declare::<Action>();
        Ok(Alone { level: Level::resume(ctx, checkpoint)?.quiet(), outcome: None })
    };
    let mut game = Harness::new(app(), start).unwrap();
    tap(&mut game, [Key::M]);
    assert_looks(&mut game, "map");
    tap(&mut game, [Key::M]);
    assert!(game.game().level.overlay().is_none());
}

#[test]
fn a_ghost_goes_where_the_robot_went_even_after_being_written_down() {
    let mut game = level(app(), 1);
    play_run(game.ctx(), 1);
    let path: Vec<_> = (0..2000)
        .map(|_| {
            game.step(1);
            game.game().level.stage().player.feet()
        })
        .collect();
    let text = ron::to_string(&game.game_mut().level.take_trail().unwrap()).unwrap();
    let ghost: undertow::play::Ghost = ron::from_str(&text).unwrap();
    for (tick, feet) in (1..).zip(&path[..1990]) {
        assert!(ghost.feet(tick).unwrap().distance(*feet) < 8.0, "tick {tick}");
    }
    assert_eq!((ghost.ticks, ghost.feet(2010)), (2000, None));
}

#[test]
fn with_flashes_off_nothing_flashes_and_the_run_is_the_same() {
    let play = |flashes| {
        let mut game = level(app(), 1);
        game.game_mut().level.set_options(Options {
            flashes,
            shake: flashes,
            ..Options::default()
        });
        play_run(game.ctx(), 1);
        let flashing = (0..5000).filter(|_| {
            game.step(1);
            game.game().level.stage().world.entities.query::<&Flash>().iter().any(|it| it.0 > 0)
        });
        (flashing.count() > 0, *game.game().level.tally())
    };
    let (on, off) = (play(true), play(false));
    assert_eq!((on.0, off.0, on.1), (true, false, off.1));
}

#[test]
fn each_level_starts_its_ambience() {
    for (number, info) in (1..).zip(LEVELS) {
        let mut game = level(app(), number);
        assert_eq!(game.ctx().audio.times_played(info.ambience), 1);
        assert_eq!(game.ctx().audio.times_played(sounds::RADIO), 0);
    }
}
