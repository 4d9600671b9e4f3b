//! A real window, with real keys.

use std::process::{Command, Stdio};

use mode13::{Color, Image};

use crate::capture::read_gif;
use crate::support::{Desktop, Running, example, failure, program, stats, wait_for};

fn leftmost_lit(image: &Image) -> u32 {
    (0..320).find(|&x| (0..200).any(|y| image.get(x, y) != Color::BLACK)).unwrap()
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_real_key_moves_the_player_and_the_run_replays() {
    let desktop = Desktop::start();
    let game = desktop.play(&mut example("hello", "--record run --screenshot played.png"), "Hello");
    let start = leftmost_lit(&desktop.screenshot());
    wait_for("the robot to move", || {
        // Held through a slow screenshot, the key would walk it off the picture.
        desktop.xdotool("keydown Left sleep 0.2 keyup Left");
        (leftmost_lit(&desktop.screenshot()) + 20 < start).then_some(())
    });
    game.stop("TERM");

    stats(
        example("hello", "--headless --replay run --screenshot replayed.png")
            .current_dir(desktop.home()),
    );
    let [played, replayed] =
        ["played.png", "replayed.png"].map(|name| Image::open(desktop.home().join(name)).unwrap());
    assert!(played == replayed && leftmost_lit(&played) + 20 < start);
}

#[test]
fn a_real_key_moves_undertows_robot() {
    let desktop = Desktop::start();
    let game =
        desktop.play(&mut program("undertow", "--level 1 --seed 0 --record run"), "Undertow");
    // The pier under the robot changes only if the camera follows the robot.
    // Any pixel counts: a whole tile further on, most of them are the same again.
    let moved =
        |a: &Image, b: &Image| (142..158).any(|y| (0..320).any(|x| a.get(x, y) != b.get(x, y)));
    let headless = |flags: &str| {
        let mut game = program("undertow", &format!("--headless --screenshot end.bin {flags}"));
        let frames = stats(game.current_dir(desktop.home()))["frames"].to_string();
        (Image::open(desktop.home().join("end.bin")).unwrap(), frames)
    };
    let (at_rest, _) = headless("--level 1 --frames 400");
    wait_for("the level to show", || (!moved(&desktop.screenshot(), &at_rest)).then_some(()));
    desktop.xdotool("keydown Right");
    wait_for("the camera to follow", || moved(&desktop.screenshot(), &at_rest).then_some(()));
    game.stop("TERM");

    let (played, frames) = headless("--replay run");
    assert!(moved(&played, &at_rest));
    assert!(!moved(&headless(&format!("--level 1 --frames {frames}")).0, &at_rest));
}

#[test]
fn the_window_resizes_and_alt_enter_is_remembered_but_flags_are_not() {
    let desktop = Desktop::start();
    let game = desktop.play(&mut example("map", "--stats --scale wide"), "Map");
    desktop.wait_for_size("960x600");
    desktop.xdotool("getactivewindow windowsize 800 400");
    wait_for("a wider canvas", || (desktop.screenshot().size().x == 400).then_some(()));
    desktop.xdotool("key alt+Return");
    desktop.wait_for_size("1280x800");
    wait_for("the first canvas again", || (desktop.screenshot().size().x == 320).then_some(()));
    assert_eq!(json(&game.stop("INT"))["window"], json("[1280, 800]"));

    let game = desktop.play(&mut example("map", "--stats"), "Map");
    desktop.wait_for_size("1280x800");
    desktop.xdotool("key alt+Return");
    desktop.wait_for_size("960x600");
    desktop.xdotool("getactivewindow windowsize 800 400");
    desktop.wait_for_size("800x400");
    desktop.screenshot();
    let stats = json(&game.stop("TERM"));
    assert_eq!((&stats["window"], &stats["canvas"]), (&json("[800, 400]"), &json("[320, 200]")));
}

#[test]
fn a_mode_that_the_display_lacks_and_software_drawing_each_get_one_warning() {
    let desktop = Desktop::start();
    let mut game = example("hello", "--stats --display-mode 1080p");
    let mut game = desktop.play(game.stderr(Stdio::piped()), "Hello");
    desktop.wait_for_size("960x600");
    desktop.xdotool("key alt+Return");
    desktop.wait_for_size("1280x800");
    desktop.screenshot();
    let errors = game.0.stderr.take().unwrap();
    // A closed terminal ends it as cleanly as a closed window.
    assert_eq!(json(&game.stop("HUP"))["window"], json("[1280, 800]"));
    let errors = std::io::read_to_string(errors).unwrap();
    for warning in ["warning: cannot show 1080p, so", "warning: drawing in software, with "] {
        assert_eq!(errors.matches(warning).count(), 1, "{errors}");
    }
}

#[test]
fn f3_shows_the_profiler_and_f9_records_a_gif() {
    let desktop = Desktop::start();
    let game = desktop.play(&mut example("hello", ""), "Hello");
    desktop.xdotool("key F9");
    assert!(leftmost_lit(&desktop.screenshot()) > 100);
    desktop.xdotool("key F3");
    assert_eq!(leftmost_lit(&desktop.screenshot()), 2);
    desktop.xdotool("sleep 0.2 key F9");
    desktop.screenshot();
    // It is whole while the game still runs.
    let frames = read_gif(&desktop.files("gif").next().unwrap());
    assert!(leftmost_lit(&frames[0].0) > 100 && leftmost_lit(&frames[frames.len() - 1].0) == 2);
    game.stop("TERM");
}

#[test]
fn a_minimised_game_draws_no_frames() {
    let desktop = Desktop::start();
    let game = desktop.play(&mut example("hello", "--capture run.y4m"), "Hello");
    desktop.xdotool("getactivewindow windowminimize");
    let length = || desktop.home().join("run.y4m").metadata().unwrap().len();
    wait_for("the frames to stop", || {
        let before = length();
        desktop.xdotool("sleep 1");
        (length() == before).then_some(())
    });
    game.stop("TERM");
}

#[test]
fn a_hidpi_window_is_drawn_in_all_its_pixels() {
    // X11 has no such windows. Weston runs inside it because SDL needs a seat, which a headless one lacks.
    let desktop = Desktop::start();
    let folder = desktop.home();
    let mut weston = Command::new("weston");
    weston.args(
        "--backend=x11-backend.so --use-pixman --no-config --socket=hidpi --scale=2".split(' '),
    );
    weston.env("XDG_RUNTIME_DIR", folder).env("DISPLAY", &desktop.display).stderr(Stdio::null());
    let _weston = Running::start(&mut weston);
    wait_for("Weston", || folder.join("hidpi").exists().then_some(()));
    let mut game = example(
        "map",
        "--size 640x400 --frames 60 --stats --screenshot canvas.png --screenshot-window window.png",
    );
    game.envs([("SDL_VIDEODRIVER", "wayland"), ("WAYLAND_DISPLAY", "hidpi")]).current_dir(folder);
    let output =
        game.env("XDG_RUNTIME_DIR", folder).env("MODE13_SAVE_DIR", folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let [canvas, window] =
        ["canvas.png", "window.png"].map(|name| Image::open(folder.join(name)).unwrap());
    assert_eq!(window, Image::from_fn(1280, 800, |x, y| canvas.get(x / 4, y / 4)));
}

/// On a console with a GPU, SDL would find one.
#[test]
fn with_no_display_the_message_says_so() {
    let error = failure(example("hello", "--frames 1").env("SDL_VIDEODRIVER", "x11"), 1);
    assert!(error.contains("cannot open a display") && error.contains("--headless"), "{error}");
}

/// Changes a setting, kills the X server, and checks that the game then ends and has saved.
fn outlive_the_x_server(desktop: &Desktop, command: &mut Command, code: i32) -> Running {
    let mut game = desktop.play(command, "Hello");
    desktop.xdotool("key alt+Return");
    desktop.wait_for_size("1280x800");
    desktop.crash();
    let status = wait_for("the game to end", || game.0.try_wait().unwrap());
    assert_eq!(status.code(), Some(code), "{status}: {command:?}");
    let settings =
        std::fs::read_to_string(desktop.home().join("saves/mode13-settings.ron")).unwrap();
    assert!(settings.contains("fullscreen: true"), "{settings}");
    game
}

#[test]
fn when_the_x_server_dies_the_settings_are_saved_and_the_gif_is_closed() {
    for api in ["gl3", "es2", "es3"] {
        let desktop = Desktop::start();
        let flags = format!("--gl {api} --capture run.gif");
        outlive_the_x_server(&desktop, &mut example("hello", &flags), 0);
        let file = std::fs::File::open(desktop.home().join("run.gif")).unwrap();
        let frames = gif::Decoder::new(file).unwrap().into_iter().map(Result::unwrap);
        assert!(frames.count() > 0);
    }
}

#[test]
fn when_the_x_server_dies_a_screenshot_that_cannot_be_taken_is_named() {
    for flag in ["--screenshot", "--screenshot-window"] {
        let desktop = Desktop::start();
        let mut command = example("hello", &format!("--gl es2 {flag} last.png"));
        let mut game = outlive_the_x_server(&desktop, command.stderr(Stdio::piped()), 1);
        let error = std::io::read_to_string(game.0.stderr.take().unwrap()).unwrap();
        assert!(error.contains("last.png: the display has gone"), "{error}");
        assert!(!desktop.home().join("last.png").exists());
    }
}
