//! The host for desktops and Linux's console: the only code that names SDL.

mod audio;
mod diagnosis;
mod events;
mod lock;
mod machine;
mod modes;
mod signals;
mod window;

use std::ffi::OsString;
use std::fmt::Display as Text;
use std::hash::{BuildHasher, RandomState};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use glam::UVec2;

use self::audio::Speaker;
use self::events::Events;
use self::window::Window;
use super::{Description, Flow, Host, Report, Request};
use crate::base::error::{Error, Result};
use crate::game::flags::Flag;
use crate::systems::audio::Audio;
use crate::systems::display::{Display, GlContext, Layout};
use crate::systems::input::Input;

/// Fields drop in this order, and the window holds SDL itself.
pub(crate) struct Sdl {
    events: Option<Events>,
    speaker: Option<Speaker>,
    window: Window,
    is_headless: bool,
}

impl Host for Sdl {
    const IS_PAGE: bool = false;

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
        std::process::exit(2)
    }

    fn run<F: FnMut(Duration) -> Flow>(
        _: &[PathBuf],
        start: impl FnOnce() -> Result<F>,
    ) -> Result<()> {
        let mut frame = start()?;
        loop {
            match frame(Self::now()) {
                Flow::Again(rest) => std::thread::sleep(rest),
                Flow::Done(result) => return result,
            }
        }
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
        let (window, accepted) = Window::open(request, accept)?;
        let events = listens.then(|| window.events(!is_headless)).transpose()?;
        Ok((Self { events, speaker: None, window, is_headless }, accepted))
    }

    fn is_lost(&self) -> bool {
        false
    }

    fn regain<R>(&mut self, _: impl FnOnce(&GlContext) -> Result<R>) -> Option<Result<R>> {
        None
    }

    fn poll(&mut self, input: &mut Input) -> Report {
        self.events.as_mut().map(|events| events.poll(input)).unwrap_or_default()
    }

    fn play(&mut self, audio: &mut Audio) {
        match &mut self.speaker {
            Some(speaker) => speaker.update(audio),
            None if self.is_headless => {}
            None => self.speaker = Some(self.window.speaker(audio)),
        }
    }

    fn follow(&mut self, display: &mut Display, shows_pointer: Option<bool>) -> [UVec2; 2] {
        if !self.is_headless {
            display.fullscreen = self.window.set_fullscreen(display.fullscreen, display.mode);
            self.window.show_pointer(shows_pointer.unwrap_or(!display.fullscreen));
        }
        [self.window.pixels(), self.window.points()]
    }

    fn arrange(&mut self, layout: Layout) -> Layout {
        layout
    }

    fn present(&mut self) {
        self.window.present();
    }

    fn set_title(&mut self, title: &str) {
        self.window.set_title(title);
    }

    fn describe(&self) -> Description {
        let (video, showing) = (self.window.driver(), self.window.showing());
        let audio = self.speaker.as_ref().and_then(Speaker::driver).unwrap_or("none");
        let lines = vec![
            format!("board: {}", machine::board().as_deref().unwrap_or("unknown")),
            format!("system: {}", machine::system()),
            format!("SDL: {}, video {video}, audio {audio}", sdl2::version::version()),
            format!("display: {}", showing.map_or("none".into(), |mode| mode.to_string())),
        ];
        Description {
            lines,
            hertz: showing.and_then(|mode| mode.hertz),
            is_offscreen: self.window.is_offscreen(),
        }
    }
}
