//! The host and its renderer, kept in step with a session's settings, and shown its frames.

use std::time::Duration;

use glam::{UVec2, Vec2};

use super::app::App;
use super::options::Options;
use super::paintings::Paintings;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::geometry::Rect;
use crate::base::image::Image;
use crate::data::assets::Assets;
use crate::game::Game;
use crate::game::session::Session;
use crate::gpu::{FrameCounts, Renderer, Streaming};
use crate::host::{Current, Host, Request};
use crate::systems::display::{Display, Filter, GlContext, Layout, Panel};
use crate::systems::draw::DrawList;

/// The output of a headless run that is looked at and has no `--size` or display mode.
const HEADLESS_SIZE: UVec2 = UVec2::new(1920, 1080);
const MAX_ICON_SIDE: u32 = 1024;

/// Fields drop in this order, and the renderer must not outlive the host's context.
pub(crate) struct Output {
    pub renderer: Renderer,
    pub host: Current,
    /// When there was first a GL context.
    pub opened: Duration,
    /// Where the canvas goes in the output, and the part of that which the host has left to GL.
    pub layout: Layout,
    pub drawn: Layout,
    /// What `layout` was worked out from.
    causes: Option<(Panel, Display, Option<u32>)>,
    /// Whether the layout or the context has changed since the last frame was drawn.
    pub is_stale: bool,
    streaming: Option<Streaming>,
    paintings: Paintings,
}

/// Who drives an output.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Driver {
    /// The runner, at 60 updates a second.
    Clock,
    /// The runner, as fast as it can.
    Haste,
    Harness,
}

impl Output {
    pub fn open(app: &App, options: &Options, display: Display, driver: Driver) -> Result<Self> {
        let is_looked_at = options.screenshot_window.is_some() || options.benchmark.is_some();
        // Enlarging is most of a headless frame's time, so it is left out when nothing depends on it.
        let headless_size = if is_looked_at || display != Display::default() {
            display.mode.size().unwrap_or(HEADLESS_SIZE)
        } else {
            app.canvas
        };
        let icon = app.icon.filter(|_| !options.headless && !Current::IS_PAGE).map(|png| {
            Image::decode(png, MAX_ICON_SIDE).map_err(|error| Error::about("the icon", error))
        });
        let request = Request {
            title: &app.title,
            icon: icon.transpose()?,
            canvas: app.canvas,
            size: options.size.or(options.headless.then_some(headless_size)),
            fullscreen: display.fullscreen && !options.headless,
            headless: options.headless,
            listens: driver != Driver::Harness,
            needs_controls: !options.ends_by_itself(),
            vsync: driver == Driver::Clock,
            has_engine_keys: app.has_engine_keys,
            pace: options.pace,
            api: options.api,
        };
        let streaming = options.streaming;
        let accept = |context: &GlContext| Ok((Current::now(), Renderer::new(context, streaming)?));
        let (host, (opened, renderer)) =
            Current::open(request, accept).map_err(|error| error.or_kind(ErrorKind::Platform))?;
        let (layout, paintings) = (Layout::exact(app.canvas), Paintings::default());
        Ok(Self {
            renderer,
            host,
            opened,
            layout,
            drawn: layout,
            causes: None,
            is_stale: true,
            streaming,
            paintings,
        })
    }

    /// Whether there is a context to draw with. If it was lost and is back, this starts on it anew.
    pub fn is_ready(&mut self, assets: &mut Assets) -> Result<bool> {
        if let Some(renderer) = self.host.regain(|context| Renderer::new(context, self.streaming)) {
            (self.renderer, self.is_stale) = (renderer?, true);
            self.renderer.load(assets)?;
            for list in self.paintings.of(assets) {
                self.renderer.repaint(list, assets, &self.drawn)?;
            }
        }
        Ok(!self.host.is_lost())
    }

    /// Follows the window's size and the player's settings, and tells the input where the canvas is.
    pub fn follow<G: Game>(&mut self, session: &mut Session<G>) {
        let ctx = &mut session.ctx;
        let panel = self.host.follow(&mut ctx.display, ctx.screen.shows_pointer);
        let replayed_width = ctx.input.replay_ticks_left().map(|_| ctx.screen.size.x);
        let causes = (panel, ctx.display, replayed_width);
        if self.causes.replace(causes) != Some(causes) {
            let display = ctx.display.on(&panel);
            self.layout = Layout::new(panel.pixels, session.base, display, replayed_width);
            if self.layout.filter == Filter::Sharp && !self.renderer.can_sharpen() {
                self.layout.filter = Filter::Nearest;
            }
            self.drawn = self.host.arrange(self.layout, display.enlarge, || self.renderer.blank());
            self.is_stale = true;
            ctx.input.set_axes(display.rotation.axes());
            ctx.input.set_has_scaler(panel.has_scaler);
            if let Some(card) = &mut session.test_card {
                card.caption = self.describe();
            }
        }
        let Layout { window, area, canvas, .. } = self.layout;
        let points = panel.points.as_vec2() / window.as_vec2();
        ctx.input.set_viewport(
            Rect::at(area.min.as_vec2() * points, area.size().as_vec2() * points),
            canvas,
        );
    }

    /// Says in two lines how the picture reaches the screen.
    pub fn describe(&self) -> String {
        let (layout, size) = (&self.layout, self.layout.upright_size());
        let is_turned = layout.rotation.axes() != Vec2::AXES;
        format!(
            "picture: {}x{} shown at {}x{}, filter {}{}{}{}\nenlarged: {}",
            layout.canvas.x,
            layout.canvas.y,
            size.x,
            size.y,
            layout.filter,
            if layout.scanlines { ", scanlines" } else { "" },
            if layout.detail > 1 { ", hi-res" } else { "" },
            if is_turned { format!(", turned by {}", layout.rotation) } else { String::new() },
            self.host.describe().enlarging,
        )
    }

    /// Readies the renderer for the session's next list. The last one must not have been replaced yet.
    pub fn load<G: Game>(&mut self, session: &mut Session<G>) -> Result<()> {
        if session.needs_last_picture() {
            self.renderer.keep_picture(&session.list)?;
        }
        self.renderer.load(&mut session.ctx.assets)
    }

    pub fn present(&mut self) {
        if !self.host.present() {
            self.causes = None;
        }
    }

    /// Draws the session's list, which must have been made since its assets were last loaded.
    pub fn render<G: Game>(
        &mut self,
        session: &mut Session<G>,
        capture: bool,
    ) -> Result<FrameCounts> {
        let renderer = &mut self.renderer;
        if std::mem::take(&mut session.ctx.screen.wants_hold) {
            renderer.hold();
        }
        let check = || check_screen(&self.host);
        renderer.draw(&session.list, &session.ctx.assets, &self.drawn, capture, &check)?;
        if Current::IS_PAGE {
            self.paintings.keep(&session.list, &session.ctx.assets);
        }
        self.is_stale = false;
        Ok(renderer.take_counts())
    }

    /// The canvas of the last frame, with its fade. No capture may be on its way.
    pub fn screenshot<G: Game>(&mut self, session: &Session<G>) -> Result<Image> {
        let mut image = Image::default();
        self.show_again(session, self.drawn, true)?;
        self.renderer.take_capture(true, &mut image);
        self.renderer.take_counts();
        Ok(image)
    }

    /// The whole output of the last frame, which must not have been presented yet.
    pub fn screenshot_window<G: Game>(&mut self, session: &Session<G>) -> Result<Image> {
        // What a display controller makes of a corner cannot be read, so GL stands in for it.
        if self.drawn.is_corner {
            self.show_again(session, self.layout, false)?;
        }
        let image = self.renderer.read_window(self.drawn.window);
        if self.drawn.is_corner {
            self.show_again(session, self.drawn, false)?;
        }
        self.renderer.take_counts();
        Ok(image)
    }

    fn show_again<G: Game>(
        &mut self,
        session: &Session<G>,
        layout: Layout,
        capture: bool,
    ) -> Result<()> {
        self.renderer.keep_picture(&session.list)?;
        let mut again = DrawList::default();
        again.record_nothing(session.list.moment);
        again.fade = session.list.fade;
        self.renderer
            .draw(&again, &session.ctx.assets, &layout, capture, &|| check_screen(&self.host))
    }
}

/// Fails if the screen has been lost since [`Output::is_ready`].
pub(super) fn check_screen(host: &Current) -> Result<()> {
    match host.is_lost() {
        true => Err(Error::new("the display has gone, so there is no picture")),
        false => Ok(()),
    }
}

#[cfg(test)]
mod tests;
