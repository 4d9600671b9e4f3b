//! Which screen leads to which.

use mode13::world::Transform;
use undertow::play::Enemy;

use super::*;

#[test]
fn a_gamepad_alone_visits_every_menu_and_quits() {
    let mut test = start(&[]);
    tap(&mut test, [Pad::Down, Pad::South]);
    screen::<BestTimes>(&test);
    tap(&mut test, [Pad::East, Pad::Down, Pad::South]);
    screen::<OptionsScreen>(&test);
    tap(&mut test, [Pad::East, Pad::Up, Pad::Up, Pad::South]);
    screen::<Opening>(&test);
    tap(&mut test, [Pad::East, Pad::South, Pad::Start, Pad::Down, Pad::South]);
    screen::<OptionsScreen>(&test);
    tap(&mut test, [Pad::East, Pad::Down, Pad::South, Pad::South]);
    screen::<Pause>(&test);
    tap(&mut test, [Pad::South, Pad::Down, Pad::South, Pad::East]);
    screen::<Title>(&test);
    assert!(!test.is_over(), "Back only points at Quit");
    tap(&mut test, [Pad::South]);
    assert!(test.is_over());
}

#[test]
fn the_opening_and_the_card_go_on_by_themselves_or_by_clicks() {
    let mut test = start_on(Opening::default());
    test.step_until(25 * 60, is_on::<Play>);
    let mut test = start_on(Opening::default());
    tap(&mut test, [MouseButton::Left; 7]);
    screen::<Play>(&test);
}

#[test]
fn a_pause_stops_the_clock_and_its_last_press_does_not_jump() {
    let mut test = start(&["--level", "1"]);
    test.step(120);
    let (ticks, feet) = (level(&test).tally().ticks, level(&test).stage().player.feet());
    for leave in [Control::from(Pad::Start), Key::Escape.into(), Pad::East.into()] {
        tap(&mut test, [Key::Escape]);
        test.step(100);
        screen::<Pause>(&test);
        tap(&mut test, [leave]);
    }
    assert_eq!(level(&test).tally().ticks, ticks + 3);
    tap(&mut test, [Pad::Start]);
    test.input().hold(Pad::South);
    test.step(30);
    assert!(level(&test).tally().ticks > ticks + 3);
    assert_eq!(level(&test).stage().player.feet(), feet);
}

#[test]
fn the_tally_adds_the_same_bonus_whether_watched_or_hurried() {
    let under_par = undertow::play::LEVELS[0].par / 60 - 61;
    let score = 4200 + 750 + 2000 + 500 + under_par * 25;
    for is_hurried in [false, true] {
        let mut test = start_on(Cleared::new(1, tally()));
        if is_hurried {
            tap(&mut test, [Pad::South])
        } else {
            test.step(600)
        }
        screen::<Cleared>(&test);
        tap(&mut test, [Pad::South, Pad::South]);
        assert_eq!(screen::<Play>(&test).number(), 2);
        assert_eq!(level(&test).tally().carry, Carry { score, ..tally().carry });
    }
}

#[test]
fn the_last_life_leads_to_game_over() {
    let carry = Carry { lives: 1, ..Carry::default() };
    let mut test = start_on(Card::new(Checkpoint::start(1, carry)));
    tap(&mut test, [Pad::South]);
    for _ in 0..3000 {
        let Some(play) = test.game_mut().scenes.top_mut::<Play>() else { break };
        let stage = play.level.stage_mut();
        let enemies = stage.world.entities.query_mut::<(&Enemy, &Transform)>();
        let (_, &Transform { position, .. }) = enemies.into_iter().next().unwrap();
        stage.place_robot(position);
        test.step(1);
    }
    screen::<GameOver>(&test);
    assert_eq!(save(&test).checkpoint(), Some(&Checkpoint::start(1, Carry::default())));
}

#[test]
fn game_over_ignores_a_late_jump_then_offers_the_level_again() {
    let mut test = start_on(GameOver::new(4, 900));
    tap(&mut test, [Pad::South]);
    test.step(90);
    assert_eq!(save(&test).best_score(), 900);
    tap(&mut test, [Pad::South, Pad::South]);
    assert_eq!(screen::<Play>(&test).number(), 4);
    assert_eq!(level(&test).tally().carry, Carry::for_level(4));

    let mut test = start_on(GameOver::new(4, 900));
    test.step(90);
    tap(&mut test, [Pad::East]);
    screen::<Title>(&test);
}

#[test]
fn a_steady_frame_allocates_nothing() {
    fn assert_steady<T: Scene<Shared>>(scene: fn() -> T) {
        // A first showing grows the engine's buffers.
        let mut test = start_on(scene());
        test.step(300);
        *test.game_mut() = game_on(test.ctx(), scene()).unwrap();
        test.step(100);
        let counted = allocation_counter::measure(|| test.step(30));
        assert_eq!(counted.count_total, 0);
    }
    assert_steady(|| Pause::new(1, tally()));
    assert_steady(BestTimes::default);
    assert_steady(Title::default);
    assert_steady(Opening::default);
    assert_steady(|| Cleared::new(1, tally()));
    assert_steady(|| Ending::new(0));
    assert_steady(|| GameOver::new(1, 0));
}

#[test]
fn a_level_that_does_not_exist_is_a_wrong_command_line() {
    for level in ["0", "5", "two"] {
        let mut game = std::process::Command::new(env!("CARGO_BIN_EXE_undertow"));
        let output = game.args(["--headless", "--frames", "1", "--level", level]).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{message}");
        assert!(message.contains(&format!("--level {level}")), "{message}");
    }
}

#[test]
fn random_input_never_fails_and_never_traps_the_player() {
    let keys = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Enter, Key::Escape, Key::Z];
    let pad = [Pad::Up, Pad::Down, Pad::Right, Pad::South, Pad::East, Pad::Start];
    let mouse = [MouseButton::Left, MouseButton::Right];
    let controls =
        [&keys.map(Control::from)[..], &pad.map(Control::from), &mouse.map(Control::from)].concat();
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let mut test = match seed % 4 {
            0 => start(&[]),
            1 => start_on(Cleared::new(4, tally())),
            2 => start_on(GameOver::new(2, 0)),
            _ => start(&["--level", "3"]),
        };
        for _ in 0..1500 {
            let at = random.point_in(Rect::new(0.0, 0.0, 320.0, 200.0));
            test.input().set(*random.pick(&controls).unwrap(), random.chance(0.4));
            if random.chance(0.05) {
                test.input().move_mouse(at).scroll(random.range(-1..2));
            }
            test.step(1);
        }
        test.input().release_all();
        // Whatever was rebound, backing out leads to a screen that the player knows.
        let is_home = |game: &Undertow| is_on::<Title>(game) || is_on::<Play>(game);
        for _ in 0..12 {
            test.step(310);
            if test.is_over() || is_home(test.game()) {
                break;
            }
            let wants_yes = is_on::<Ending>(test.game()) || is_on::<Cleared>(test.game());
            tap(&mut test, [if wants_yes { Pad::South } else { Pad::East }]);
        }
        assert!(test.is_over() || is_home(test.game()), "seed {seed}");
        assert!(!matches!(save(&test).news(), Some(Err(_))), "seed {seed}");
    }
}

#[test]
fn new_tuning_reaches_the_level_in_play() {
    let mut test = start(&["--level", "1"]);
    test.step(60);
    let tuning =
        include_str!("../../../assets/data/tuning.ron").replace("speed: 1.75", "speed: 0.25");
    let file = mode13_formats::File {
        name: "tuning".into(),
        path: "tuning.ron".into(),
        bytes: tuning.into_bytes().into(),
    };
    let pack = mode13_formats::Pack { data: vec![file], ..Default::default() };
    test.ctx().load_pack(&mode13::AssetPack::from_bytes("slow", pack.to_bytes())).unwrap();
    let before = level(&test).stage().player.feet().x;
    test.input().hold(Pad::Right);
    test.step(40);
    let walked = level(&test).stage().player.feet().x - before;
    assert!((8.0..=10.0).contains(&walked), "{walked}");
}
