//! The host for desktops and Linux's console: the only code that names SDL.

mod alert;
mod audio;
#[cfg_attr(not(target_os = "linux"), path = "no_console.rs")]
mod console;
mod diagnosis;
mod drivers;
mod events;
mod lock;
mod machine;
mod modes;
mod signals;
mod underruns;
mod versions;
mod window;
mod x_server;

use std::ffi::OsString;
use std::fmt::Display as Text;
use std::hash::{BuildHasher, RandomState};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use self::audio::Speaker;
use self::console::Console;
use self::events::Events;
use self::window::Window;
use super::{Description, Flow, Host, Pace, PadPrompt, Report, Request};
use crate::base::error::{Error, Result};
use crate::game::flags::Flag;
use crate::systems::audio::Audio;
use crate::systems::display::{Display, Enlarge, GlContext, Layout, Panel};
use crate::systems::input::Input;

/// Fields drop in this order, and the window holds SDL itself.
pub(crate) struct Sdl {
    events: Option<Events>,
    speaker: Option<Speaker>,
    console: Option<Console>,
    /// Why GL is enlarging the picture, if the player asked for the display to.
    obstacle: Option<String>,
    window: Window,
    is_headless: bool,
}

impl Host for Sdl {
    const IS_PAGE: bool = false;

    fn prepare(title: &str) {
        alert::prepare(title);
    }

    fn arguments(_: &[&Flag]) -> Vec<OsString> {
        std::env::args_os().skip(1).collect()
    }

    fn entropy() -> u64 {
        RandomState::new().hash_one(0)
    }

    fn now() -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    /// Unlike `println!`, it does not panic on a closed pipe.
    fn print(text: &dyn Text) -> Result<()> {
        match writeln!(std::io::stdout(), "{text}") {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Error::about("standard output", error))
            }
            _ => Ok(()),
        }
    }

    fn log(level: log::Level, text: &dyn Text) {
        let label = match level {
            log::Level::Error => "error: ",
            log::Level::Warn => "warning: ",
            _ => "",
        };
        // There is nowhere left to report a failure.
        let _ = writeln!(std::io::stderr(), "{label}{text}");
    }

    fn refuse(error: Error) -> ! {
        Self::log(log::Level::Error, &format_args!("{error}\nTry --help."));
        alert::show(&error);
        std::process::exit(2)
    }

    fn run<F: FnMut(Duration) -> Flow>(
        _: &[PathBuf],
        start: impl FnOnce() -> Result<F>,
    ) -> Result<()> {
        let _watch = alert::PanicWatch;
        // The window has closed by the time that the box opens.
        start().and_then(repeat).inspect_err(|error| alert::show(error))
    }

    /// They end when standard input does, so a game never outlives the tool.
    #[cfg(debug_assertions)]
    fn messages() -> Option<(OsString, std::sync::mpsc::Receiver<Vec<u8>>)> {
        use std::io::BufRead;
        let version = std::env::var_os(mode13_formats::reload::VARIABLE)?;
        let (sender, receiver) = std::sync::mpsc::channel();
        std::thread::spawn(move || {
            let mut input = std::io::stdin().lock();
            loop {
                let count = match input.fill_buf() {
                    Ok(bytes @ [_, ..]) if sender.send(bytes.to_vec()).is_ok() => bytes.len(),
                    Err(error) if error.kind() == ErrorKind::Interrupted => 0,
                    _ => return,
                };
                input.consume(count);
            }
        });
        Some((version, receiver))
    }

    fn open<R>(request: Request, accept: impl FnMut(&GlContext) -> Result<R>) -> Result<(Self, R)> {
        let (listens, is_headless) = (request.listens, request.headless);
        let has_engine_keys = request.has_engine_keys;
        let starts_late = request.vsync && request.pace == Pace::Late;
        let (window, accepted) = Window::open(request, accept)?;
        let mut events = listens.then(|| window.events(!is_headless)).transpose()?;
        events.iter_mut().for_each(|events| events.has_engine_keys = has_engine_keys);
        let console = Console::behind(&window, starts_late);
        Ok((Self { events, speaker: None, console, obstacle: None, window, is_headless }, accepted))
    }

    fn is_lost(&self) -> bool {
        self.window.is_lost()
    }

    fn regain<R>(&mut self, _: impl FnOnce(&GlContext) -> Result<R>) -> Option<Result<R>> {
        None
    }

    fn linger(&mut self) {
        self.console.iter_mut().for_each(Console::linger);
    }

    fn poll(&mut self, input: &mut Input) -> Report {
        let report = self.events.as_mut().map(|events| events.poll(input)).unwrap_or_default();
        Report { quit: report.quit || x_server::is_lost(), ..report }
    }

    fn pad_prompt(&self) -> Option<PadPrompt> {
        self.events.as_ref()?.pad_prompt()
    }

    fn play(&mut self, audio: &mut Audio) {
        match &mut self.speaker {
            Some(speaker) => speaker.update(audio),
            None if self.is_headless => {}
            None => self.speaker = Some(self.window.speaker(audio)),
        }
    }

    fn follow(&mut self, display: &mut Display, shows_pointer: Option<bool>) -> Panel {
        if !self.is_headless && !x_server::is_lost() {
            display.fullscreen = self.window.set_fullscreen(display.fullscreen, display.mode);
            self.window.show_pointer(shows_pointer.unwrap_or(!display.fullscreen));
        }
        let panel = Panel {
            pixels: self.window.pixels(),
            points: self.window.points(),
            ..Panel::default()
        };
        self.console.as_ref().map_or(panel, |console| console.complete(panel))
    }

    fn arrange(&mut self, layout: Layout, enlarge: Enlarge, mut blank: impl FnMut()) -> Layout {
        let is_wanted = enlarge == Enlarge::Display;
        let drawn = match &mut self.console {
            Some(console) => console.arrange(layout, is_wanted, || {
                blank();
                self.window.present();
            }),
            None if is_wanted => Err("only on Linux's console can the display do it".into()),
            None => Ok(layout),
        };
        let before = std::mem::replace(&mut self.obstacle, drawn.as_ref().err().cloned());
        if let Some(obstacle) = self.obstacle.as_ref().filter(|&it| before.as_ref() != Some(it)) {
            log::warn!("enlarging in GL: {obstacle}");
        }
        drawn.unwrap_or(layout)
    }

    fn present(&mut self) -> bool {
        if !self.window.is_lost() {
            self.window.present();
        }
        self.console.as_mut().is_none_or(|console| console.after_swap(&self.window))
    }

    fn set_title(&mut self, title: &str) {
        self.window.set_title(title);
    }

    fn describe(&self) -> Description {
        let (video, showing) = (self.window.driver(), self.window.showing());
        let audio = self.speaker.as_ref().and_then(Speaker::describe).unwrap_or("none".into());
        let (part, filter) = self.console.as_ref().map(Console::describe).unzip();
        let way = match (part.flatten(), &self.obstacle) {
            (Some(part), _) => format!("by the display, {part}"),
            (None, Some(obstacle)) => format!("in GL ({obstacle})"),
            (None, None) => "in GL".into(),
        };
        let lines = vec![
            format!("board: {}", machine::board().as_deref().unwrap_or("unknown")),
            format!("system: {}", machine::system()),
            format!("SDL: {}, video {video}, audio {audio}", sdl2::version::version()),
            format!("display: {}", showing.map_or("none".into(), |mode| mode.to_string())),
        ];
        Description {
            lines,
            enlarging: filter.map_or(way.clone(), |filter| format!("{way}; {filter}")),
            hertz: showing.and_then(|mode| mode.hertz),
            is_offscreen: self.window.is_offscreen(),
        }
    }
}

fn repeat(mut frame: impl FnMut(Duration) -> Flow) -> Result<()> {
    loop {
        match frame(Sdl::now()) {
            Flow::Again(rest) => std::thread::sleep(rest),
            Flow::Done(result) => {
                // Closing a window waits for answers from the server.
                if x_server::is_lost() {
                    std::mem::forget(frame);
                }
                return result;
            }
        }
    }
}
