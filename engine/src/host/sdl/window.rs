//! The window and its GL context.
//!
//! On Linux's console, with no desktop, SDL's KMSDRM driver gives the window the whole display and
//! mutes the terminal's keyboard. Dropping the [`Window`], as a panic also does, gives both back.

use std::ffi::{CStr, c_char};

use glam::UVec2;
use sdl2::video::{FullscreenType, GLContext, GLProfile, SwapInterval};
use sdl2::{Sdl, VideoSubsystem};

use super::audio::Speaker;
use super::diagnosis::{self, Controls};
use super::events::Events;
use super::lock::SdlLock;
use super::modes::{self, Showing};
use super::{drivers, machine, signals};
use crate::base::error::{Error, Result};
use crate::base::image::Image;
use crate::host::Request;
use crate::systems::audio::Audio;
use crate::systems::display::{Api, DisplayMode, GlContext};

/// A Pi's console can only do ES, and asking it for anything else first can spoil the retry.
const APIS: [Api; 3] = if cfg!(any(target_arch = "arm", target_arch = "aarch64")) {
    [Api::Es2, Api::Es3, Api::Gl3]
} else {
    [Api::Gl3, Api::Es3, Api::Es2]
};
const WHAT_TO_INSTALL: &str = if cfg!(any(windows, target_os = "macos")) {
    "Install the newest driver for your GPU. The game needs OpenGL 3.2."
} else {
    "\
Install your GPU's driver, or Mesa, which also works with no GPU:
  Debian, Ubuntu, Raspberry Pi OS: sudo apt install libegl1 libgles2 libgl1 libgl1-mesa-dri
  Fedora: sudo dnf install mesa-dri-drivers mesa-libEGL mesa-libGL libglvnd-gles
  Arch: sudo pacman -S mesa"
};

type Finish = Option<unsafe extern "system" fn()>;

/// Fields drop in this order.
pub(crate) struct Window {
    _context: GLContext,
    window: sdl2::video::Window,
    sdl: Sdl,
    is_console: bool,
    is_fullscreen: bool,
    /// The last that was asked for, which the display may lack.
    mode: DisplayMode,
    shows_pointer: bool,
    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    finish: Finish,
    #[cfg(target_os = "linux")]
    x_socket: Option<std::os::fd::RawFd>,
    _lock: SdlLock,
}

impl Window {
    pub fn open<R>(
        mut request: Request,
        mut accept: impl FnMut(&GlContext) -> Result<R>,
    ) -> Result<(Self, R)> {
        let lock = SdlLock::take()?;
        let sdl = sdl2::init().map_err(|cause| Error::about("cannot start SDL", cause))?;
        signals::quit_on_hangup();
        let video = drivers::start(&sdl, request.headless)?;
        let is_console = drivers::is_console(video.current_video_driver());
        if is_console {
            check_controls(request.needs_controls)?;
            // The console has no windows, and another size would change the display's mode.
            (request.fullscreen, request.size) = (true, None);
            // It would otherwise stand over the console's text for as long as the game loads.
            sdl.mouse().show_cursor(false);
        }
        let mut attempts = String::new();
        for api in APIS.into_iter().filter(|&api| request.api.is_none_or(|forced| forced == api)) {
            match attempt(&video, &request, api, &mut accept) {
                Ok((window, context, accepted)) => {
                    let finish = video.gl_get_proc_address("glFinish");
                    let mut opened = Self {
                        _context: context,
                        window,
                        sdl,
                        is_console,
                        is_fullscreen: request.fullscreen,
                        mode: DisplayMode::Auto,
                        shows_pointer: !is_console,
                        // SAFETY: that is the function's type.
                        finish: unsafe { std::mem::transmute::<*const (), Finish>(finish) },
                        #[cfg(target_os = "linux")]
                        x_socket: None,
                        _lock: lock,
                    };
                    if !request.headless && !opened.is_offscreen() {
                        opened.check_gpu();
                    }
                    if is_console {
                        modes::quicken(&mut opened.window);
                    }
                    #[cfg(target_os = "linux")]
                    opened.watch_x_server();
                    request.icon.into_iter().for_each(|icon| opened.set_icon(icon));
                    return Ok((opened, accepted));
                }
                Err(cause) => attempts += &format!("  {}: {cause}\n", describe(api)),
            }
        }
        let driver = video.current_video_driver();
        Err(Error::new(format_args!(
            "cannot get an OpenGL context from SDL's {driver} driver. Tried:\n{attempts}{WHAT_TO_INSTALL}"
        )))
    }

    fn gpu_name(&self) -> Option<String> {
        const RENDERER: u32 = 0x1f01;
        type GetString = Option<unsafe extern "system" fn(u32) -> *const c_char>;
        let function = self.window.subsystem().gl_get_proc_address("glGetString");
        // SAFETY: the context is current, and that is the function's type. It gives null, or a
        // terminated string that lasts as long as the context.
        unsafe {
            let name = std::mem::transmute::<*const (), GetString>(function)?(RENDERER);
            (!name.is_null()).then(|| CStr::from_ptr(name).to_string_lossy().into())
        }
    }

    fn check_gpu(&self) {
        let gpu = self.gpu_name().unwrap_or_default();
        if diagnosis::is_software(&gpu) {
            let is_forced = std::env::var("LIBGL_ALWAYS_SOFTWARE")
                .is_ok_and(|value| matches!(value.as_str(), "1" | "true"));
            log::warn!("{}", diagnosis::no_gpu(&gpu, is_forced, machine::denied_gpu().as_deref()));
        }
    }

    pub fn events(&self, with_gamepads: bool) -> Result<Events> {
        let open = if with_gamepads { Events::new } else { Events::without_gamepads };
        let mut events = open(&self.sdl)?;
        events.is_console = self.is_console;
        events.has_pad_quit = with_gamepads && machine::expects_pad_quit();
        Ok(events)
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

    /// SDL's name for what shows the window.
    pub fn driver(&self) -> &str {
        self.window.subsystem().current_video_driver()
    }

    /// The mode of the window's display, if it is on a real one.
    pub fn showing(&self) -> Option<Showing> {
        Showing::behind(&self.window).filter(|_| !self.is_offscreen())
    }

    /// Whether presenting a frame waits for nothing, because nothing shows it.
    pub fn is_offscreen(&self) -> bool {
        self.driver() == drivers::OFFSCREEN
    }

    /// Does nothing if it is so already. Returns whether it fills the screen now.
    pub fn set_fullscreen(&mut self, wanted: bool, mode: DisplayMode) -> bool {
        let is_console = self.is_console;
        let wanted = wanted || (self.is_fullscreen && is_console);
        let is_new_mode = std::mem::replace(&mut self.mode, mode) != mode;
        if wanted != self.is_fullscreen || (wanted && is_new_mode) {
            let changed = if wanted {
                modes::fill_screen(&mut self.window, mode, is_console)
            } else {
                self.window.set_fullscreen(FullscreenType::Off)
            };
            match changed {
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

    fn set_icon(&mut self, mut icon: Image) {
        let (UVec2 { x, y }, format) = (icon.size(), sdl2::pixels::PixelFormatEnum::RGBA32);
        match sdl2::surface::Surface::from_data(icon.bytes_mut(), x, y, x * 4, format) {
            Ok(surface) => self.window.set_icon(surface),
            Err(cause) => log::warn!("cannot set the window's icon: {cause}"),
        }
    }

    /// Whether the X server that showed it has gone.
    pub fn is_lost(&self) -> bool {
        #[cfg(target_os = "linux")]
        return self.x_socket.is_some_and(super::x_server::has_hung_up);
        #[cfg(not(target_os = "linux"))]
        false
    }

    pub fn present(&self) {
        self.window.gl_swap_window();
    }
}

#[cfg(target_os = "linux")]
impl Window {
    /// On the console, the open display device, and the number of the window's screen.
    pub fn console_device(&self) -> Option<(std::os::fd::RawFd, usize)> {
        // An older SDL does not tell, and leaves zeros that would be taken for a device.
        if !drivers::is_kms(self.driver()) || !super::versions::is_at_least(2, 0, 16) {
            return None;
        }
        let bytes = self.system_info()?;
        // The bindings lack the console's member, which starts with these two integers.
        let [_card_number, device]: [i32; 2] = bytemuck::pod_read_unaligned(&bytes[..8]);
        Some((device, self.window.display_index().ok()?.try_into().ok()?))
    }

    /// SDL's handles for the window, whose meaning depends on the driver.
    fn system_info(&self) -> Option<[u8; 64]> {
        // SAFETY: zeros are a valid `SDL_SysWMinfo`, and SDL is told the version before it fills it
        // in. Every byte of the union is then set.
        unsafe {
            let mut info = std::mem::zeroed::<sdl2::sys::SDL_SysWMinfo>();
            sdl2::sys::SDL_GetVersion(&raw mut info.version);
            let is_filled = sdl2::sys::SDL_GetWindowWMInfo(self.window.raw(), &raw mut info);
            (is_filled == sdl2::sys::SDL_bool::SDL_TRUE).then_some(info.info.dummy)
        }
    }

    fn watch_x_server(&mut self) {
        if let Some(bytes) = self.system_info().filter(|_| self.driver() == "x11") {
            let display: usize = bytemuck::pod_read_unaligned(&bytes[..size_of::<usize>()]);
            let display = std::ptr::with_exposed_provenance_mut(display);
            // SAFETY: the member for X11 starts with the window's open connection.
            self.x_socket = unsafe { super::x_server::watch(display) };
        }
    }

    /// Waits for the GPU.
    pub fn finish_drawing(&self) {
        // SAFETY: the context is current.
        self.finish.inspect(|finish| unsafe { finish() });
    }
}

fn describe(api: Api) -> &'static str {
    match api {
        Api::Es2 => "OpenGL ES 2.0",
        Api::Es3 => "OpenGL ES 3.0",
        Api::Gl3 => "OpenGL 3.2 core",
    }
}

fn check_controls(are_needed: bool) -> Result<()> {
    match diagnosis::controls(&machine::input_devices()) {
        Controls::LockedOut(advice) if are_needed => return Err(Error::new(advice)),
        Controls::LockedOut(advice) | Controls::Partial(advice) => log::warn!("{advice}"),
        Controls::Fine => {}
    }
    if are_needed && machine::is_started_elsewhere() {
        log::warn!("{}", diagnosis::KEYS_LEAK);
    }
    Ok(())
}

/// Each attempt has a window of its own, because SDL ties a GL library to one.
fn attempt<R>(
    video: &VideoSubsystem,
    request: &Request,
    api: Api,
    accept: impl FnOnce(&GlContext) -> Result<R>,
) -> Result<(sdl2::video::Window, GLContext, R)> {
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
        None if drivers::is_console(video.current_video_driver()) => desktop,
        None => {
            desktop.min(request.canvas * (desktop * 4 / 5 / request.canvas).min_element().max(1))
        }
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
    // The new context is current, and `SdlLock` allows no other for as long as the window lasts.
    let accepted = accept(&GlContext { api, is_forced: request.api.is_some(), load: &load })?;
    Ok((window, context, accepted))
}
