//! Which screen leads to which, and what holds for all of them.

use std::process::Command;

use undertow::sounds;

use super::*;

#[test]
fn a_gamepad_alone_visits_every_menu_and_quits() {
    let mut test = start(&[]);
    tap(&mut test, [Pad::Down, Pad::South]);
    screen::<LevelSelect>(&test);
    tap(&mut test, [Pad::South]);
    screen::<Card>(&test);
    tap(&mut test, [Pad::East, Pad::East, Pad::Down, Pad::South]);
    screen::<Settings>(&test);
    tap(&mut test, [Pad::Up, Pad::Up, Pad::South]);
    screen::<OptionsScreen>(&test);
    tap(&mut test, [Pad::East, Pad::East, Pad::Up, Pad::Up, Pad::South]);
    screen::<NewGame>(&test);
    tap(&mut test, [Pad::South]);
    screen::<Opening>(&test);
    tap(&mut test, [Pad::East, Pad::South]);
    settle(&mut test);
    tap(&mut test, [Pad::Start, Pad::Up, Pad::Up, Pad::South]);
    screen::<Settings>(&test);
    tap(&mut test, [Pad::East, Pad::Down, Pad::South]);
    screen::<Question>(&test);
    tap(&mut test, [Pad::South]);
    screen::<Pause>(&test);
    tap(&mut test, [Pad::South, Pad::Down, Pad::South, Pad::East]);
    screen::<Title>(&test);
    assert!(!test.is_over(), "Back only points at Quit");
    tap(&mut test, [Pad::South]);
    assert!(test.is_over());
}

#[test]
fn enter_and_z_each_confirm_everywhere() {
    for key in [Key::Enter, Key::Z] {
        let mut test = start(&[]);
        tap_until::<Play>(&mut test, key);
        let mut test = start_on(|ctx| Cleared::new(ctx, 1, tally(), Mode::Race));
        tap_until::<Play>(&mut test, key);
    }
}

#[test]
fn the_tally_adds_the_same_bonus_whether_watched_or_hurried() {
    let under_par = LEVELS[0].par / 60 - 61;
    let score = 4200 + 750 + 2000 + 500 + under_par * 25;
    for is_hurried in [false, true] {
        let mut test = start_on(|ctx| Cleared::new(ctx, 1, tally(), Mode::Story));
        assert_eq!(test.ctx().audio.music(), Some(undertow::music::TALLY));
        if is_hurried {
            tap(&mut test, [Pad::South]);
        } else {
            test.step(600);
            assert_eq!(test.ctx().audio.times_played(sounds::MEDAL), 2);
        }
        screen::<Cleared>(&test);
        tap(&mut test, [Pad::South, Pad::South]);
        assert_eq!(screen::<Play>(&test).number(), 2);
        assert_eq!(level(&test).tally().carry, Carry { score, ..tally().carry });
        assert_eq!(save(&test).checkpoint().unwrap().tally.carry.score, score);
    }
}

#[test]
fn a_steady_frame_allocates_nothing() {
    #[track_caller]
    fn assert_steady<T: Scene<Shared>>(scene: fn(&Context) -> T) {
        // A first showing grows the engine's buffers.
        let mut test = start_on(scene);
        test.game_mut().scenes.shared_mut().save.report(&mode13::Error::new("no space left"));
        test.step(400);
        *test.game_mut() = game_on(test.ctx(), scene);
        test.step(30);
        test.game_mut().scenes.shared_mut().save.report(&mode13::Error::new("no space left"));
        test.step(10);
        let counted = allocation_counter::measure(|| test.step(300));
        assert_eq!(counted.count_total, 0, "{}", std::any::type_name::<T>());
    }
    assert_steady(Title::new);
    assert_steady(|ctx| NewGame::new(ctx, &Default::default()));
    assert_steady(|_| Settings::default());
    assert_steady(|ctx| LevelSelect::new(ctx, &Default::default(), 1));
    assert_steady(Opening::new);
    assert_steady(|ctx| Card::new(ctx, Checkpoint::start(LAST, Carry::default()), Mode::Story));
    assert_steady(|ctx| Pause::new(ctx, Checkpoint::start(1, Carry::default()), Mode::Story));
    assert_steady(|ctx| Cleared::new(ctx, 1, tally(), Mode::Story));
    assert_steady(|ctx| Ending::new(ctx, haul(true, 7)));
    assert_steady(|ctx| Credits::new(ctx, haul(true, 7)));
}

/// Runs the game itself for two seconds, and returns its exit code and what it had to say.
fn run(arguments: &[&str]) -> (Option<i32>, String) {
    let mut game = Command::new(env!("CARGO_BIN_EXE_undertow"));
    let output = game.args(["--headless", "--frames", "120"]).args(arguments).output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stderr).into())
}

#[test]
fn a_level_that_does_not_exist_is_a_wrong_command_line() {
    for level in ["0", "6", "two"] {
        let (code, message) = run(&["--level", level]);
        assert_eq!(code, Some(2), "{message}");
        assert!(message.contains(&format!("--level {level}")), "{message}");
    }
}

#[test]
fn a_replay_of_the_first_release_opens_with_a_warning_and_a_new_one_with_none() {
    const WARNING: &str = "made with another version";
    let released = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/released.replay");
    let (code, message) = run(&["--replay", released]);
    assert!(code == Some(0) && message.contains(WARNING), "{code:?}: {message}");

    let folder = tempfile::tempdir().unwrap();
    let new = folder.path().join("new.replay");
    start(&["--record", new.to_str().unwrap()]).finish().unwrap();
    let (code, message) = run(&["--replay", new.to_str().unwrap()]);
    assert!(code == Some(0) && !message.contains(WARNING), "{code:?}: {message}");
}

#[test]
fn random_input_never_fails_and_never_traps_the_player() {
    let keys = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Enter, Key::Escape, Key::Z, Key::M];
    let pad = [Pad::Up, Pad::Down, Pad::Right, Pad::South, Pad::East, Pad::Start];
    let mouse = [MouseButton::Left, MouseButton::Right];
    let controls =
        [&keys.map(Control::from)[..], &pad.map(Control::from), &mouse.map(Control::from)].concat();
    for seed in 0..8 {
        let mut random = Random::new(seed);
        let mut test = match seed % 4 {
            0 => start(&[]),
            1 => start_on(|ctx| Cleared::new(ctx, LAST, tally(), Mode::Story)),
            2 => start_on(|ctx| Cleared::new(ctx, 1, tally(), Mode::Race)),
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
            test.step(if is_on::<OptionsScreen>(test.game()) { 310 } else { 90 });
            if test.is_over() || is_home(test.game()) {
                break;
            }
            let wants_yes = is_on::<Cleared>(test.game());
            tap(&mut test, [if wants_yes { Pad::South } else { Pad::East }]);
        }
        assert!(test.is_over() || is_home(test.game()), "seed {seed}");
        assert!(!matches!(save(&test).news(), Some(Err(_))), "seed {seed}");
    }
}

#[test]
fn new_tuning_reaches_the_level_in_play() {
    let mut test = start(&["--level", "1"]);
    settle(&mut test);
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
    (0..40).for_each(|_| play_tick(&mut test));
    let walked = level(&test).stage().player.feet().x - before;
    assert!((8.0..=10.0).contains(&walked), "{walked}");
}
