//! The flags that every game has.

use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::str::FromStr;

use glam::UVec2;

use super::app::App;
use crate::base::error::{Error, Result};
use crate::base::files::is_same;
use crate::game::flags::{Flag, Flags, describe};
use crate::gpu::Streaming;
use crate::host::{Current, Host, Pace};
use crate::run::capture::MoviePath;
use crate::systems::display::{
    Api, Display, DisplayMode, Enlarge, Filter, Rotation, Scale, ScreenShape,
};

/// The side of an 8K screen, and a little more.
const MAX_WINDOW_SIDE: u32 = 8192;
/// Each flag for a pack, with the texels that the pack has for a pixel.
const PACKS: [(&str, u32); 3] = [("pack", 1), ("pack-2x", 2), ("pack-4x", 4)];
/// The flags that name a file to write, which a page cannot do.
const WRITERS: [&str; 4] = ["screenshot", "screenshot-window", "capture", "record"];
const CONFLICTS: [(&str, &str); 5] = [
    ("fullscreen", "windowed"),
    ("fullscreen", "size"),
    ("replay", "seed"),
    ("test-card", "replay"),
    ("test-card", "record"),
];

fn standard_flags() -> Vec<Flag> {
    vec![
        Flag::with_value::<Size>("size", "WxH", "a window of this size"),
        Flag::switch("windowed", "start in a window"),
        Flag::switch("fullscreen", "start on the whole screen"),
        Flag::with_value::<DisplayMode>(
            "display-mode",
            "auto|720p|1080p",
            "the display's mode in full screen, at 60 Hz",
        ),
        Flag::with_value::<Scale>("scale", "integer|fit|4:3|wide", "how large the picture is"),
        Flag::with_value::<Filter>("filter", "nearest|sharp|linear", "how its pixels are enlarged"),
        Flag::with_value::<Enlarge>(
            "enlarge",
            "auto|gl|display",
            "what enlarges them on Linux's console",
        ),
        Flag::with_value::<Rotation>("rotate", "auto|0|90|180|270", "turn the picture clockwise"),
        Flag::with_value::<ScreenShape>(
            "screen-shape",
            "auto|square-pixels|4:3|16:9",
            "the screen's shape, if its pixels are not square",
        ),
        Flag::with_value::<Pace>(
            "pace",
            "late|early",
            "when a frame starts on Linux's console; late has less lag",
        ),
        Flag::switch("test-card", "show a pattern for judging the screen, and not the game"),
        Flag::switch("scanlines", "darken the foot of each row, as on a picture tube"),
        Flag::switch("hi-res", "draw at the output's resolution"),
        Flag::with_path("pack", "FILE", "replace assets by those of a pack"),
        Flag::with_path("pack-2x", "FILE", "replace art by art of twice the size; sets --hi-res"),
        Flag::with_path("pack-4x", "FILE", "the same, with art of four times the size"),
        Flag::with_value::<Api>("gl", "es2|es3|gl3", "use this kind of OpenGL and no other"),
        Flag::with_value::<Streaming>(
            "stream",
            "orphan|mapped|persistent|instanced",
            "how vertices reach the GPU",
        ),
        Flag::switch("headless", "no display, sound, settings or saves; unthrottled"),
        Flag::with_value::<NonZeroU32>("frames", "N", "stop after N frames"),
        Flag::with_path("screenshot", "F.png", "save the last frame's canvas"),
        Flag::with_path("screenshot-window", "F.png", "save the last frame's whole output"),
        Flag::with_value::<MoviePath>("capture", "F.gif|F.y4m", "record the run's picture"),
        Flag::with_path("record", "FILE", "record the run's input"),
        Flag::with_path("replay", "FILE", "play a recorded run, and stop at its end"),
        Flag::with_value::<u64>("seed", "N", "seed the game's random source"),
        Flag::with_value::<NonZeroU32>(
            "benchmark",
            "N",
            "time N frames with vsync off, after 30 of warm-up",
        ),
        Flag::switch("profiler", "start with the profiler showing"),
        Flag::switch("stats", "print counts as a line of JSON on exit"),
        Flag::switch("version", "print the engine's version"),
        Flag::switch("help", "print this"),
    ]
}

struct Size(UVec2);

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let side =
            |text: &str| text.parse().ok().filter(|side| (1..=MAX_WINDOW_SIDE).contains(side));
        let size =
            text.split_once(['x', 'X']).and_then(|(x, y)| Some(UVec2::new(side(x)?, side(y)?)));
        let expected =
            || format!("expected a size such as 1920x1080, up to {MAX_WINDOW_SIDE} a side");
        size.map(Self).ok_or_else(|| Error::new(expected()))
    }
}

pub(crate) struct Options {
    /// What to print in place of running.
    pub answer: Option<String>,
    pub size: Option<UVec2>,
    pub api: Option<Api>,
    pub streaming: Option<Streaming>,
    pub pace: Pace,
    pub test_card: bool,
    pub headless: bool,
    pub frames: Option<u32>,
    pub screenshot: Option<PathBuf>,
    pub screenshot_window: Option<PathBuf>,
    pub capture: Option<PathBuf>,
    pub record: Option<PathBuf>,
    pub replay: Option<PathBuf>,
    pub seed: Option<u64>,
    pub benchmark: Option<u32>,
    pub profiler: bool,
    pub stats: bool,
    pub packs: Vec<(PathBuf, u32)>,
    given: Flags,
}

impl Options {
    pub fn from_host(app: &App) -> Vec<OsString> {
        Current::arguments(&app.flags.iter().chain(&standard_flags()).collect::<Vec<_>>())
    }

    /// The engine's options, and the game's own flags.
    pub fn parse(app: &App, arguments: Vec<OsString>) -> Result<(Self, Flags)> {
        let standard = standard_flags();
        let [own, given] = Flags::parse([&app.flags, &standard], arguments)?;
        for (one, other) in CONFLICTS {
            if given.is_set(one) && given.is_set(other) {
                return Err(Error::new(format_args!("--{one} and --{other} do not go together")));
            }
        }
        if let Some(flag) = WRITERS.iter().find(|flag| Current::IS_PAGE && given.is_set(flag)) {
            return Err(Error::new(format_args!("--{flag} writes a file, which a page cannot do")));
        }
        refuse_overwriting(&given)?;
        let answer = match (given.is_set("help"), given.is_set("version")) {
            (true, _) => Some(help(app, &standard)),
            (_, true) => Some(format!("{}, on mode13 {}", app.title, env!("CARGO_PKG_VERSION"))),
            _ => None,
        };
        let packs = |(flag, density)| given.values(flag).map(move |path| (path.into(), density));
        let options = Self {
            answer,
            size: given.get("size").map(|Size(size)| size),
            api: given.get("gl"),
            streaming: given.get("stream"),
            pace: given.get("pace").unwrap_or(Pace::Late),
            test_card: given.is_set("test-card"),
            headless: given.is_set("headless"),
            frames: given.get("frames"),
            screenshot: given.path("screenshot"),
            screenshot_window: given.path("screenshot-window"),
            capture: given.path("capture"),
            record: given.path("record"),
            replay: given.path("replay"),
            seed: given.get("seed"),
            benchmark: given.get("benchmark"),
            profiler: given.is_set("profiler"),
            stats: given.is_set("stats"),
            packs: PACKS.into_iter().flat_map(packs).collect(),
            given,
        };
        Ok((options, own))
    }

    /// Whether the run is to go the same way every time: one update a frame, from seed 0, no saves.
    pub fn is_scripted(&self) -> bool {
        self.headless || Current::IS_PAGE && self.frames.is_some()
    }

    /// Whether the run comes to an end with nobody at the controls.
    pub fn ends_by_itself(&self) -> bool {
        self.frames.is_some() || self.benchmark.is_some() || self.replay.is_some()
    }

    /// The saved settings, with what the flags say in their place.
    pub fn display(&self, saved: Display) -> Display {
        let is_set = |name| self.given.is_set(name);
        let is_windowed = is_set("windowed") || is_set("size");
        Display {
            fullscreen: (saved.fullscreen || is_set("fullscreen")) && !is_windowed,
            mode: self.given.get("display-mode").unwrap_or(saved.mode),
            scale: self.given.get("scale").unwrap_or(saved.scale),
            filter: self.given.get("filter").unwrap_or(saved.filter),
            scanlines: saved.scanlines || is_set("scanlines"),
            hi_res: saved.hi_res || is_set("hi-res") || self.packs.iter().any(|pack| pack.1 > 1),
            enlarge: self.given.get("enlarge").unwrap_or(saved.enlarge),
            rotation: self.given.get("rotate").unwrap_or(saved.rotation),
            screen_shape: self.given.get("screen-shape").unwrap_or(saved.screen_shape),
        }
    }
}

/// Fails if a file that the run would write is also named by another flag.
fn refuse_overwriting(given: &Flags) -> Result<()> {
    let others = || WRITERS.into_iter().chain(PACKS.map(|(flag, _)| flag)).chain(["replay"]);
    for writer in WRITERS {
        let Some(path) = given.path(writer) else { continue };
        let is_named = |flag: &&str| given.values(flag).any(|it| is_same(it.as_ref(), &path));
        if let Some(other) = others().filter(|&other| other != writer).find(is_named) {
            let cause = format_args!("--{writer} would replace the file of --{other}");
            return Err(Error::about(path.display(), cause));
        }
    }
    Ok(())
}

fn help(app: &App, standard: &[Flag]) -> String {
    let mut text = format!("{}\n\n", app.title);
    if !app.flags.is_empty() {
        text += &format!("Flags of this game:{}\n\n", describe(app.flags.iter()));
    }
    let is_unhidden = |flag: &&Flag| app.flags.iter().all(|own| own.name != flag.name);
    text += &format!("Flags:{}\n\n", describe(standard.iter().filter(is_unhidden)));
    text += "Keys: Alt+Enter full screen";
    if app.has_engine_keys {
        text += ", F3 profiler, F9 start or stop a GIF, F12 screenshot";
    }
    text
}
