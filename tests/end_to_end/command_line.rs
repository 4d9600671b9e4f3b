//! The flags that every game has, and its messages.

use mode13::Image;

use crate::support::{assert_close, example, failure, stats, success};

#[test]
fn screenshots_have_the_canvass_and_the_outputs_size() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, window) in [
        ("", [1920, 1080]),
        ("--size 800x601 --windowed", [800, 601]),
        ("--fullscreen", [1920, 1080]),
    ] {
        let mut map = example(
            "map",
            &format!("--headless --frames 3 --screenshot a.png --screenshot-window b.png {flags}"),
        );
        assert_eq!(stats(map.current_dir(&folder))["frames"], 3);
        let size = |name| Image::open(folder.path().join(name)).unwrap().size().to_array();
        assert_eq!((size("a.png"), size("b.png")), ([320, 200], window));
    }
}

#[test]
fn a_benchmark_warms_up_and_prints_frame_times() {
    let output = success(&mut example("bench", "--headless --size 640x400 --benchmark 20 --stats"));
    for part in [
        "over 20 frames: mean ",
        " ms, deviation ",
        " ms, median ",
        " ms, 99th percentile ",
        "\nboard: ",
        "\nsystem: ",
        ", video offscreen, audio none\ndisplay: none\npicture: 320x200 shown at 640x400, ",
        "\"frames\":50,",
    ] {
        assert!(output.contains(part), "{output}");
    }
}

#[test]
fn a_headless_output_has_the_size_of_its_display_mode() {
    let stats = stats(&mut example("hello", "--headless --frames 1 --display-mode 720p"));
    assert_eq!(stats["window"].to_string(), "[1280,720]");
}

#[test]
fn help_lists_the_games_flags_and_the_engines() {
    let help = success(&mut example("bench", "--help"));
    assert!(
        help.contains("--scene busy|water|sprites")
            && help.contains("--scale integer|fit|4:3|wide"),
        "{help}"
    );
}

#[test]
fn a_wrong_command_line_is_status_2_and_says_what_is_wrong() {
    for (flags, message) in [
        ("--sise 1x1", "'--sise'"),
        ("level.tmx", "level.tmx"),
        ("--size", "missing argument for option '--size'"),
        ("--size 0x200", "--size 0x200: expected a size such as 1920x1080"),
        ("--size 99999x99999", "up to 8192"),
        ("--scale huge", "--scale huge: expected one of integer, fit, 4:3, wide"),
        ("--frames 0", "--frames 0: "),
        ("--stats=yes", "--stats"),
        ("--capture run.mp4", ".gif or .y4m"),
        ("--fullscreen --size 640x400", "do not go together"),
        ("--scene calm", "--scene calm: expected one of busy"),
        ("--count 99999999999", "expected a number up to"),
    ] {
        let error = failure(&mut example("bench", flags), 2);
        assert!(error.contains(message), "{flags}: {error}");
    }
}

#[test]
fn a_bad_file_is_status_1_and_is_named() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("notes.txt"), "not what was asked for").unwrap();
    for (flags, message) in [
        ("--screenshot nowhere/a.png", "nowhere/a.png: "),
        ("--screenshot-window nowhere/a.png", "nowhere/a.png: "),
        ("--record nowhere/a.replay", "nowhere/a.replay: "),
        ("--replay notes.txt", "notes.txt: "),
        ("--pack notes.txt", "notes.txt: it is not a mode13 pack"),
    ] {
        let error = failure(
            example("hello", &format!("--headless --frames 1 {flags}")).current_dir(&folder),
            1,
        );
        assert!(error.contains(message) && error.lines().count() == 1, "{flags}: {error}");
    }
}

#[test]
fn with_no_gl_the_message_lists_each_attempt_and_what_to_install() {
    let error = failure(
        example("hello", "--headless")
            .env("SDL_VIDEO_EGL_DRIVER", "/nowhere/libEGL.so")
            .env("__EGL_VENDOR_LIBRARY_FILENAMES", "/nowhere.json"),
        1,
    );
    for part in [
        "OpenGL 3.2 core: ",
        "OpenGL ES 3.0: ",
        "OpenGL ES 2.0: ",
        "apt install libegl1",
        "dnf",
        "pacman",
    ] {
        assert!(error.contains(part), "{error}");
    }
}

#[test]
fn a_replay_repeats_a_run_and_ends_with_it() {
    let folder = tempfile::tempdir().unwrap();
    success(
        example("texture", "--headless --seed 5 --frames 50 --record run --screenshot a.png")
            .current_dir(&folder),
    );
    assert_eq!(
        stats(
            example("texture", "--headless --replay run --screenshot b.png").current_dir(&folder)
        )["frames"],
        50
    );
    success(example("texture", "--headless --frames 50 --screenshot c.png").current_dir(&folder));
    let [recorded, replayed, other] =
        ["a.png", "b.png", "c.png"].map(|name| Image::open(folder.path().join(name)).unwrap());
    assert_close(&replayed, &recorded, 0);
    assert_ne!(other, recorded);
    let error = failure(example("hello", "--headless --replay run").current_dir(&folder), 1);
    assert!(error.contains("Texture"), "{error}");
}

#[test]
fn a_run_never_writes_over_a_file_that_another_flag_names() {
    let folder = tempfile::tempdir().unwrap();
    let hello = |flags: &str| {
        let mut command = example("hello", &format!("--headless --frames 2 {flags}"));
        command.current_dir(&folder);
        command
    };
    success(&mut hello("--record run"));
    let recorded = std::fs::read(folder.path().join("run")).unwrap();
    std::fs::hard_link(folder.path().join("run"), folder.path().join("link")).unwrap();
    for (flags, message) in [
        ("--replay run --record ./run", "--record would replace the file of --replay"),
        ("--replay run --screenshot link", "--screenshot would replace the file of --replay"),
        ("--pack run --record run", "--record would replace the file of --pack"),
        ("--screenshot new.png --screenshot-window ./new.png", "would replace the file of"),
    ] {
        let output = hello(flags).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && said.contains(message), "{flags}: {said}");
    }
    assert_eq!(std::fs::read(folder.path().join("run")).unwrap(), recorded);
    success(&mut hello("--replay run --record other"));
}
