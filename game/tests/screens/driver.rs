//! Starts the game, presses its buttons, and gets through its levels.

use mode13::input::{Input, Replay};
use mode13::storage::Storage;
use mode13::testing::Harness;
use undertow::action::Action;
use undertow::play::{Level, Overlay};
use undertow::save::Save;

use super::*;

pub type Test = Harness<Undertow>;

/// From a title with no saved game: "New game", the usual difficulty, and skip the opening.
pub const TO_FIRST_CARD: [Pad; 3] = [Pad::South, Pad::South, Pad::East];

pub fn start(arguments: &[&str]) -> Test {
    let mut test =
        Harness::without_gpu(undertow::app().arguments(arguments), Undertow::new).unwrap();
    test.step(1);
    test
}

/// With its saves in `folder`.
pub fn start_in(folder: impl AsRef<Path>, arguments: &[&str]) -> Test {
    let start = |ctx: &mut Context| {
        ctx.storage = Storage::in_folder(folder.as_ref());
        Undertow::new(ctx)
    };
    let mut test = Harness::without_gpu(undertow::app().arguments(arguments), start).unwrap();
    test.step(1);
    test
}

/// A game that is on a scene, as if it had got there from the title.
pub fn game_on<T: Scene<Shared>>(ctx: &mut Context, scene: impl FnOnce(&Context) -> T) -> Undertow {
    ctx.input.declare::<Action>();
    let mut shared = Shared::default();
    shared.save.open(&mut ctx.storage);
    Undertow { scenes: Scenes::new(shared, scene(ctx)) }
}

pub fn start_on<T: Scene<Shared>>(scene: impl FnOnce(&Context) -> T) -> Test {
    let mut test = Harness::without_gpu(undertow::app(), |ctx| Ok(game_on(ctx, scene))).unwrap();
    test.step(1);
    test
}

/// Taps each in turn, and waits out any fade that it starts.
pub fn tap(test: &mut Test, controls: impl IntoIterator<Item: Into<Control>>) {
    for control in controls {
        test.input().tap(control);
        test.step(2);
        wait_for_fade(test);
    }
}

fn wait_for_fade(test: &mut Test) {
    while test.ctx().screen.is_fading() && !test.is_over() {
        test.step(1);
    }
}

/// Taps until the screen is a `T`, and returns how often that was.
#[track_caller]
pub fn tap_until<T: Scene<Shared>>(test: &mut Test, control: impl Into<Control> + Copy) -> u32 {
    let mut taps = 0;
    while !is_on::<T>(test.game()) && taps < 40 {
        tap(test, [control]);
        taps += 1;
    }
    screen::<T>(test);
    taps
}

pub fn is_on<T: Scene<Shared>>(game: &Undertow) -> bool {
    game.scenes.top::<T>().is_some()
}

#[track_caller]
pub fn screen<T: Scene<Shared>>(test: &Test) -> &T {
    test.game().scenes.top().unwrap_or_else(|| panic!("not on {}", std::any::type_name::<T>()))
}

#[track_caller]
pub fn level(test: &Test) -> &Level {
    &screen::<Play>(test).level
}

pub fn save(test: &Test) -> &Save {
    &test.game().scenes.shared().save
}

pub fn is_on_call(test: &Test) -> bool {
    let play = test.game().scenes.top::<Play>();
    play.is_some_and(|play| matches!(play.level.overlay(), Some(Overlay::Call(_))))
}

/// Plays one tick of the stage, and skips any call that it brings. Start does that, and unlike the
/// button that confirms, it means nothing to the robot.
pub fn play_tick(test: &mut Test) {
    test.step(1);
    if is_on_call(test) {
        test.input().tap(Pad::Start);
        test.step(1);
        assert!(level(test).overlay().is_none(), "Start skips a call");
    }
}

/// Lets the robot stand for a second, and hear whatever there is to hear.
pub fn settle(test: &mut Test) {
    (0..60).for_each(|_| play_tick(test));
}

/// The feet of the level's map objects of this class.
pub fn places(test: &mut Test, class: &str) -> Vec<Vec2> {
    let map = LEVELS[screen::<Play>(test).number() as usize - 1].map;
    let objects = test.ctx().assets.map(map).objects();
    objects.filter(|object| object.class() == class).map(|object| object.feet()).collect()
}

pub fn put_robot(test: &mut Test, feet: Vec2) {
    test.game_mut().scenes.top_mut::<Play>().unwrap().level.stage_mut().place_robot(feet);
}

/// Takes the robot to a beacon, and returns where that is.
pub fn go_to_beacon(test: &mut Test) -> Vec2 {
    let beacon = *places(test, "beacon").last().unwrap();
    put_robot(test, beacon);
    settle(test);
    beacon
}

/// Takes the robot to the hatch and through it, whatever the map is like.
pub fn go_through_hatch(test: &mut Test) {
    let hatch = places(test, "hatch")[0];
    put_robot(test, hatch);
    for tick in 0..600 {
        let is_playing = is_on::<Play>(test.game());
        test.input().set(Pad::Up, is_playing && tick % 2 == 0);
        if !is_playing {
            break;
        }
        play_tick(test);
    }
    wait_for_fade(test);
    screen::<Cleared>(test);
}

/// Leaves a level's card, and presses on the gamepad what the level's recorded run pressed.
pub fn play_run(test: &mut Test, number: u32) {
    const BUTTONS: [(Action, Pad); 7] = [
        (Action::Left, Pad::Left),
        (Action::Right, Pad::Right),
        (Action::Up, Pad::Up),
        (Action::Down, Pad::Down),
        (Action::Jump, Pad::South),
        (Action::Fire, Pad::West),
        (Action::Harpoon, Pad::RightShoulder),
    ];
    screen::<Card>(test);
    test.input().tap(Pad::South);
    // The last of these leaves the picture black, and the level's first update is the next.
    test.step(FADE);
    assert_eq!((screen::<Play>(test).number(), level(test).tally().ticks), (number, 0));

    let bytes = test.ctx().assets.bytes(LEVELS[number as usize - 1].run);
    let (run, mut recorded) = (Replay::from_bytes(bytes, undertow::TITLE).unwrap(), Input::new());
    recorded.declare::<Action>();
    recorded.play(&run).unwrap();
    for _ in 0..run.ticks() {
        recorded.tick();
        for (action, button) in BUTTONS {
            test.input().set(button, recorded.held(action));
        }
        play_tick(test);
    }
    test.input().release_all();
    test.step(2 * FADE);
    assert!(is_on::<Cleared>(test.game()), "the run does not finish level {number}");
}
