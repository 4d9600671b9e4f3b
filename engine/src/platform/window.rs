//! The window and its GL context.

use glam::UVec2;
use sdl2::hint::{self, Hint};
use sdl2::video::{FullscreenType, GLContext, GLProfile, SwapInterval};
use sdl2::{Sdl, VideoSubsystem};

use super::SdlLock;
use super::audio::Speaker;
use super::events::Events;
use crate::audio::Audio;
use crate::gpu::{Api, Renderer, Streaming};
use crate::{Error, Image, Result};

const DRIVER_HINT: &str = "SDL_VIDEODRIVER";
/// A Pi's console can only do ES, and asking it for anything else first can spoil the retry.
const APIS: [Api; 3] = if cfg!(any(target_arch = "arm", target_arch = "aarch64")) {
    [Api::Es2, Api::Es3, Api::Gl3]
} else {
    [Api::Gl3, Api::Es3, Api::Es2]
};
const WHAT_TO_INSTALL: &str = "\
Install your GPU's driver, or Mesa, which also works with no GPU:
  Debian, Ubuntu, Raspberry Pi OS: sudo apt install libegl1 libgles2 libgl1 libgl1-mesa-dri
  Fedora: sudo dnf install mesa-dri-drivers mesa-libEGL mesa-libGL libglvnd-gles
  Arch: sudo pacman -S mesa";

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub title: &'a str,
    pub canvas: UVec2,
    /// With none, a whole multiple of the canvas that suits the desktop.
    pub size: Option<UVec2>,
    pub fullscreen: bool,
    pub headless: bool,
    pub vsync: bool,
    pub api: Option<Api>,
    pub streaming: Option<Streaming>,
}

/// Fields drop in this order, and the renderer must not outlive the context.
pub(crate) struct Window {
    pub renderer: Renderer,
    pub api: Api,
    _context: GLContext,
    window: sdl2::video::Window,
    sdl: Sdl,
    is_fullscreen: bool,
    shows_pointer: bool,
    _lock: SdlLock,
}

impl Window {
    pub fn open(request: Request) -> Result<Self> {
        let lock = SdlLock::take()?;
        let sdl = sdl2::init().map_err(|cause| Error::about("cannot start SDL", cause))?;
        let video = start_video(&sdl, request.headless)?;
        let request = match video.current_video_driver() {
            // The console has no windows, and another size would change the display's mode.
            "KMSDRM" => Request { fullscreen: true, size: None, ..request },
            _ => request,
        };
        let mut attempts = String::new();
        for api in APIS.into_iter().filter(|&api| request.api.is_none_or(|forced| forced == api)) {
            match attempt(&video, &request, api) {
                Ok((window, context, renderer)) => {
                    let is_fullscreen = request.fullscreen;
                    let (_context, _lock, shows_pointer) = (context, lock, true);
                    return Ok(Self {
                        renderer,
                        api,
                        _context,
                        window,
                        sdl,
                        is_fullscreen,
                        shows_pointer,
                        _lock,
                    });
                }
                Err(cause) => attempts += &format!("  {}: {cause}\n", describe(api)),
            }
        }
        let driver = video.current_video_driver();
        Err(Error::new(format_args!(
            "cannot get an OpenGL context from SDL's {driver} driver. Tried:\n{attempts}{WHAT_TO_INSTALL}"
        )))
    }

    pub fn events(&self, with_gamepads: bool) -> Result<Events> {
        if with_gamepads { Events::new(&self.sdl) } else { Events::without_gamepads(&self.sdl) }
    }

    pub fn speaker(&self, audio: &mut Audio) -> Speaker {
        Speaker::open(&self.sdl, audio)
    }

    /// The size in real pixels, which on a HiDPI display is more than in points.
    pub fn pixels(&self) -> UVec2 {
        self.window.drawable_size().into()
    }

    /// The size in the units of the mouse.
    pub fn points(&self) -> UVec2 {
        self.window.size().into()
    }

    fn driver(&self) -> &str {
        self.window.subsystem().current_video_driver()
    }

    /// Whether presenting a frame waits for nothing, because nothing shows it.
    pub fn is_offscreen(&self) -> bool {
        self.driver() == "offscreen"
    }

    /// Does nothing if it is so already. Returns what it is now.
    pub fn set_fullscreen(&mut self, wanted: bool) -> bool {
        if wanted != self.is_fullscreen && self.driver() != "KMSDRM" {
            let kind = if wanted { FullscreenType::Desktop } else { FullscreenType::Off };
            match self.window.set_fullscreen(kind) {
                Ok(()) => self.is_fullscreen = wanted,
                Err(cause) => log::warn!("cannot change to or from full screen: {cause}"),
            }
        }
        self.is_fullscreen
    }

    pub fn show_pointer(&mut self, is_shown: bool) {
        if std::mem::replace(&mut self.shows_pointer, is_shown) != is_shown {
            self.sdl.mouse().show_cursor(is_shown);
        }
    }

    pub fn set_title(&mut self, title: &str) {
        // Only a NUL can fail, and there is none left.
        let _ = self.window.set_title(&title.replace('\0', ""));
    }

    pub fn set_icon(&mut self, mut icon: Image) {
        let (UVec2 { x, y }, format) = (icon.size(), sdl2::pixels::PixelFormatEnum::RGBA32);
        match sdl2::surface::Surface::from_data(icon.bytes_mut(), x, y, x * 4, format) {
            Ok(surface) => self.window.set_icon(surface),
            Err(cause) => log::warn!("cannot set the window's icon: {cause}"),
        }
    }

    pub fn present(&self) {
        self.window.gl_swap_window();
    }
}

fn describe(api: Api) -> &'static str {
    match api {
        Api::Es2 => "OpenGL ES 2.0",
        Api::Es3 => "OpenGL ES 3.0",
        Api::Gl3 => "OpenGL 3.2 core",
    }
}

fn start_video(sdl: &Sdl, headless: bool) -> Result<VideoSubsystem> {
    // Where there is no EGL, as on macOS and Windows, a hidden window does instead.
    if headless && cfg!(not(any(windows, target_os = "macos"))) {
        hint::set_with_priority(DRIVER_HINT, "offscreen", &Hint::Override);
    }
    hint::set("SDL_WINDOWS_DPI_SCALING", "1");
    let no_display = |cause: &str| {
        Error::new(format_args!(
            "cannot open a display: {cause}\nRun it on a desktop or on the machine's own console, or pass --headless."
        ))
    };
    let video = sdl.video().map_err(|cause| no_display(&cause))?;
    // SDL falls back to these by itself, and the game would run where nobody can see it.
    let is_unseen = matches!(video.current_video_driver(), "offscreen" | "dummy" | "evdev");
    if is_unseen && hint::get(DRIVER_HINT).is_none_or(|chosen| chosen.is_empty()) {
        return Err(no_display("neither X11, Wayland nor the console answered"));
    }
    Ok(video)
}

/// Each attempt has a window of its own, because SDL ties a GL library to one.
fn attempt(
    video: &VideoSubsystem,
    request: &Request,
    api: Api,
) -> Result<(sdl2::video::Window, GLContext, Renderer)> {
    let attributes = video.gl_attr();
    let (profile, major, minor) = match api {
        Api::Es2 => (GLProfile::GLES, 2, 0),
        Api::Es3 => (GLProfile::GLES, 3, 0),
        Api::Gl3 => (GLProfile::Core, 3, 2),
    };
    attributes.set_context_profile(profile);
    attributes.set_context_version(major, minor);
    attributes.set_red_size(8);
    attributes.set_green_size(8);
    attributes.set_blue_size(8);
    attributes.set_depth_size(0);
    attributes.set_stencil_size(0);

    let desktop = video.desktop_display_mode(0).map(|mode| glam::ivec2(mode.w, mode.h).as_uvec2());
    let desktop = desktop.unwrap_or(request.canvas).max(UVec2::ONE);
    let size = match request.size {
        Some(size) => size,
        None if video.current_video_driver() == "KMSDRM" => desktop,
        None => request.canvas * (desktop * 4 / 5 / request.canvas).min_element().max(1),
    };
    let mut builder = video.window(&request.title.replace('\0', ""), size.x, size.y);
    builder.opengl().resizable().position_centered();
    if request.headless {
        builder.hidden();
    } else {
        builder.allow_highdpi();
    }
    if request.fullscreen {
        builder.fullscreen_desktop();
    }
    let window = builder.build().map_err(|error| match error {
        sdl2::video::WindowBuildError::SdlError(cause) => Error::new(cause),
        other => Error::new(other),
    })?;
    let context = window.gl_create_context().map_err(Error::new)?;
    let interval = if request.vsync { SwapInterval::VSync } else { SwapInterval::Immediate };
    // Without vsync the loop keeps time by itself.
    let _ = video.gl_set_swap_interval(interval);
    let load = |name: &str| video.gl_get_proc_address(name).cast();
    // SAFETY: a new context is current. `SdlLock` allows no other, and `Window` keeps this one for
    // as long as the renderer.
    let renderer = unsafe { Renderer::new(api, request.api.is_some(), request.streaming, load) }?;
    Ok((window, context, renderer))
}

#[cfg(test)]
mod tests {
    use std::ffi::c_void;

    use glam::Vec2;

    use super::*;
    use crate::display::Layout;
    use crate::draw::DrawList;
    use crate::draw::list::Moment;
    use crate::{Assets, Color};

    extern "system" fn refuse_to_map(_: u32, _: isize, _: isize, _: u32) -> *mut c_void {
        std::ptr::null_mut()
    }

    #[test]
    fn a_driver_that_cannot_map_still_draws_and_captures() {
        let canvas = UVec2::new(8, 8);
        let (api, streaming) = (Some(Api::Gl3), None);
        let (title, size) = ("", Some(canvas));
        let request = Request {
            title,
            canvas,
            size,
            fullscreen: false,
            headless: true,
            vsync: false,
            api,
            streaming,
        };
        let window = Window::open(request).unwrap();
        let load = |name: &str| match name {
            "glMapBufferRange" => refuse_to_map as *const c_void,
            _ => window.window.subsystem().gl_get_proc_address(name).cast(),
        };
        // SAFETY: the window's context is current, and outlives this renderer.
        let mut renderer = unsafe { Renderer::new(Api::Gl3, true, None, load) }.unwrap();
        assert_eq!(renderer.streaming(), Streaming::Persistent);

        let (mut assets, mut list, mut image) =
            (Assets::empty(), DrawList::default(), Image::default());
        let moment = Moment { size: canvas.as_ivec2(), ..Moment::default() };
        list.record(&assets, moment, 0.0, |canvas| canvas.pixel(Vec2::new(2.0, 1.0), Color::WHITE));
        renderer.load(&mut assets).unwrap();
        renderer.draw(&list, &assets, &Layout::exact(canvas), true).unwrap();
        assert!(renderer.take_capture(true, &mut image));
        assert_eq!(renderer.streaming(), Streaming::Orphan);
        let dot = |x, y| if (x, y) == (2, 1) { Color::WHITE } else { Color::BLACK };
        assert_eq!(image, Image::from_fn(8, 8, dot));
    }
}
