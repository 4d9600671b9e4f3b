//! The host for browsers. Each file here has a JavaScript half, which alone touches the page.
//!
//! The page comes from `mode13 bundle`. It has a `#screen` canvas and a `#message`, shows them by
//! `<html data-state>`, and calls `main`.

mod address;
mod controls;
mod files;
mod page;
mod screen;
mod sound;
mod touch;

use std::ffi::OsString;
use std::fmt::Display as Text;
use std::path::PathBuf;
use std::time::Duration;

use wasm_bindgen::prelude::*;

use self::controls::Controls;
use self::screen::Screen;
use self::sound::Sound;
use self::touch::Touch;
use super::{Description, Flow, Host, Report, Request};
use crate::base::error::{Error, Result};
use crate::game::flags::Flag;
use crate::systems::audio::Audio;
use crate::systems::display::{Display, Enlarge, GlContext, Layout, Panel};
use crate::systems::input::Input;

pub(crate) struct Web {
    screen: Screen,
    /// A headless run has none of these.
    controls: Option<(Controls, Touch)>,
    sound: Option<Sound>,
}

/// Runs before `main`, so that a game can load, save and panic before it calls `run`.
#[wasm_bindgen(start)]
fn prepare() {
    std::panic::set_hook(Box::new(|panic| page::fail(&format!("The game {panic}"))));
    files::install();
}

/// The page asks this after a `main` that failed, whose own message went nowhere.
#[wasm_bindgen]
pub fn mode13_last_error() -> String {
    crate::base::error::LAST_PRINTED.take()
}

impl Host for Web {
    const IS_PAGE: bool = true;

    fn arguments(known: &[&Flag]) -> Vec<OsString> {
        address::arguments(known)
    }

    fn entropy() -> u64 {
        u64::from(page::random()) << 32 | u64::from(page::random())
    }

    fn now() -> Duration {
        from_millis(page::now())
    }

    fn print(text: &dyn Text) -> Result<()> {
        page::print(&text.to_string());
        Ok(())
    }

    fn log(level: log::Level, text: &dyn Text) {
        page::log(level as u32, &text.to_string());
    }

    fn refuse(error: Error) -> ! {
        page::fail(&format!("The address is wrong: {error}\nTry ?help."));
        page::leave()
    }

    fn run<F: FnMut(Duration) -> Flow>(
        files: &[PathBuf],
        start: impl FnOnce() -> Result<F>,
    ) -> Result<()> {
        let (mut start, mut frame) = (Some(start), None);
        page::call_each_frame(files::fetch_ahead(files), move |millis| {
            let flow = match (start.take().map(|start| start()), &mut frame) {
                (Some(Ok(started)), frame) => frame.insert(started)(from_millis(millis)),
                (Some(Err(error)), _) => Flow::Done(Err(error)),
                (None, Some(frame)) => frame(from_millis(millis)),
                (None, None) => return false,
            };
            match flow {
                Flow::Again(_) => return true,
                Flow::Done(Ok(())) => page::end(),
                Flow::Done(Err(error)) => page::fail(&error.to_string()),
            }
            frame = None;
            false
        })
    }

    #[cfg(debug_assertions)]
    fn messages() -> Option<(OsString, std::sync::mpsc::Receiver<Vec<u8>>)> {
        let (sender, receiver) = std::sync::mpsc::channel();
        let receive = Closure::<dyn FnMut(Vec<u8>)>::new(move |bytes| _ = sender.send(bytes));
        Some((page::listen_to_tool(receive.into_js_value())?.into(), receiver))
    }

    fn open<R>(request: Request, accept: impl FnMut(&GlContext) -> Result<R>) -> Result<(Self, R)> {
        let (screen, accepted) = Screen::open(&request, accept)?;
        page::begin(request.title, request.headless, request.needs_controls);
        let controls =
            (!request.headless).then(|| (Controls::new(request.has_engine_keys), Touch::new()));
        Ok((Self { screen, controls, sound: (!request.headless).then(Sound::new) }, accepted))
    }

    fn is_lost(&self) -> bool {
        self.screen.is_lost()
    }

    fn regain<R>(&mut self, accept: impl FnOnce(&GlContext) -> Result<R>) -> Option<Result<R>> {
        self.screen.regain(accept)
    }

    fn linger(&mut self) {}

    fn poll(&mut self, input: &mut Input) -> Report {
        let Some((controls, touch)) = &mut self.controls else { return Report::default() };
        touch.poll(input);
        controls.poll(input)
    }

    fn play(&mut self, audio: &mut Audio) {
        self.sound.iter_mut().for_each(|sound| sound.play(audio));
    }

    fn follow(&mut self, display: &mut Display, shows_pointer: Option<bool>) -> Panel {
        self.screen.follow(display, shows_pointer)
    }

    fn arrange(&mut self, layout: Layout, _: Enlarge, _: impl FnMut()) -> Layout {
        self.screen.arrange(layout)
    }

    /// The browser shows what was drawn as soon as the frame returns.
    fn present(&mut self) -> bool {
        true
    }

    fn set_title(&mut self, title: &str) {
        page::set_title(title);
    }

    fn describe(&self) -> Description {
        Description {
            lines: vec![format!("browser: {}", page::browser())],
            enlarging: "by the browser where pixels are only repeated, and otherwise by GL".into(),
            hertz: None,
            is_offscreen: false,
        }
    }
}

fn from_millis(millis: f64) -> Duration {
    Duration::from_micros((millis * 1e3) as u64)
}
