//! One frame: events, updates, drawing, and what the flags ask for when the game ends.

use std::time::Duration;

use super::WARM_UP_FRAMES;
use super::app::App;
use super::benchmark::Benchmark;
use super::capture::Capture;
use super::options::Options;
use super::output::{Driver, Output, check_screen};
use super::pad_screen;
use super::profiler::{Profiler, Stage};
use super::stats::Stats;
use super::timestep::Timestep;
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::game::Game;
use crate::game::context::Context;
use crate::game::flags::Flags;
use crate::game::session::Session;
use crate::host::{Current, Flow, Host, PadPrompt, Report};

/// How often a game that cannot be seen looks for events.
const UNSEEN_REST: Duration = Duration::from_millis(50);

/// The game is behind a pointer, so that all this is compiled once and not again in each game.
pub(super) type AnyGame<'a> = Box<dyn Game + 'a>;
pub(super) type Start<'a> = Box<dyn FnOnce(&mut Context) -> Result<AnyGame<'a>> + 'a>;

pub(super) struct Runner<'a, 'g> {
    output: Output,
    session: Session<AnyGame<'g>>,
    app: &'a App,
    options: &'a Options,
    /// `None` when unthrottled.
    timestep: Option<Timestep>,
    /// When the last frame began.
    last: Duration,
    /// `None` in a page.
    capture: Option<Capture>,
    profiler: Profiler,
    stats: Stats,
    started: Duration,
    benchmark: Option<Benchmark>,
    #[cfg(debug_assertions)]
    reload: Option<super::reload::Reload>,
}

impl<'a, 'g> Runner<'a, 'g> {
    pub fn new(app: &'a App, options: &'a Options, flags: Flags, start: Start<'g>) -> Result<Self> {
        let started = Current::now();
        let mut session = app.start(options, flags, start)?;
        let is_paced =
            !(options.is_scripted() || options.benchmark.is_some() || app.is_unthrottled);
        let driver = if is_paced { Driver::Clock } else { Driver::Haste };
        let mut output = Output::open(app, options, session.ctx.display, driver)?;
        output.host.play(&mut session.ctx.audio);
        let capture = || Capture::new(&app.title, is_paced, options.capture.as_deref());
        let benchmark = |frames| Benchmark::new(frames, output.host.describe().is_offscreen);
        Ok(Self {
            benchmark: options.benchmark.map(benchmark),
            output,
            session,
            app,
            options,
            timestep: is_paced.then(Timestep::default),
            last: started,
            capture: (!Current::IS_PAGE).then(capture).transpose()?,
            profiler: Profiler::new(options.profiler),
            stats: Stats::default(),
            started,
            #[cfg(debug_assertions)]
            reload: super::reload::Reload::start(&app.pack)?,
        })
    }

    pub fn frame(&mut self, now: Duration) -> Flow {
        let ran = match self.advance(now) {
            Ok(Some(rest)) => return Flow::Again(rest),
            Ok(None) => self.conclude(),
            // GL fails in any number of ways as its context goes.
            Err(_) if self.output.host.is_lost() => return Flow::Again(UNSEEN_REST),
            Err(error) => Err(error),
        };
        // Whatever went wrong, what was recorded and chosen so far is kept.
        let renderer = (!self.output.host.is_lost()).then_some(&mut self.output.renderer);
        let captured = in_use(&mut self.capture).map_or(Ok(()), |capture| capture.finish(renderer));
        Flow::Done(ran.and(self.session.finish()).and(captured))
    }

    /// Returns the rest before the next frame, or `None` once the last has been drawn.
    fn advance(&mut self, now: Duration) -> Result<Option<Duration>> {
        self.output.host.linger();
        self.profiler.begin_frame();
        let report = self.output.host.poll(&mut self.session.ctx.input);
        self.obey(report);
        let elapsed = now.saturating_sub(std::mem::replace(&mut self.last, now));
        let is_unseen = report.minimized && !report.quit && !self.options.headless;
        if is_unseen || !self.output.is_ready(&mut self.session.ctx.assets)? {
            self.output.host.play(&mut self.session.ctx.audio);
            self.last += UNSEEN_REST;
            return Ok((!report.quit).then_some(UNSEEN_REST));
        }
        self.profiler.end_stage(Stage::Events);
        let prompt = self.pad_prompt();
        let is_paused = matches!(prompt, Some(PadPrompt::Step { .. }));
        let steps = match &mut self.timestep {
            _ if report.quit || is_paused => 0,
            // The first two frames' time went into loading.
            Some(timestep) if self.stats.frames >= 2 => timestep.advance(elapsed),
            _ => 1,
        };
        self.update(steps);
        self.profiler.end_stage(Stage::Update);
        // A page is called at its display's rate, and goes on showing the last picture.
        if Current::IS_PAGE && steps == 0 && !self.output.is_stale {
            return Ok(Some(Duration::ZERO));
        }
        self.draw(steps, prompt.as_ref())?;
        let is_last =
            report.quit || self.session.is_over() || self.frame_limit() == Some(self.stats.frames);
        if let Some(path) =
            self.options.screenshot_window.as_ref().filter(|_| is_last && !Current::IS_PAGE)
        {
            self.output.screenshot_window(&self.session)?.save(path)?;
        }
        self.present();
        let timestep = self.timestep.as_mut().filter(|_| !Current::IS_PAGE);
        let rest = timestep.map(|timestep| timestep.rest(Current::now().saturating_sub(now)));
        Ok((!is_last).then_some(rest.unwrap_or_default()))
    }

    /// A change of scene ends first, since its pictures lie over all else.
    fn pad_prompt(&self) -> Option<PadPrompt> {
        let Self { output, session, .. } = self;
        let is_covered = || session.needs_last_picture() || session.ctx.screen.held_opacity() > 0.0;
        output.host.pad_prompt().filter(|_| !is_covered())
    }

    fn frame_limit(&self) -> Option<u32> {
        let measured = self.options.benchmark.map(|frames| frames.saturating_add(WARM_UP_FRAMES));
        self.options.frames.into_iter().chain(measured).min()
    }

    fn obey(&mut self, report: Report) {
        self.session.ctx.display.fullscreen ^= report.toggle_fullscreen;
        self.profiler.is_on ^= report.f3;
        let Some(capture) = in_use(&mut self.capture) else { return };
        if report.f12 {
            capture.request_screenshot();
        }
        if report.f9 {
            let suffix = if capture.toggle_gif() { " (recording a GIF: F9 stops)" } else { "" };
            self.output.host.set_title(&[&self.app.title, suffix].concat());
        }
    }

    fn update(&mut self, steps: u32) {
        self.output.follow(&mut self.session);
        for _ in 0..steps {
            if !self.session.is_over() {
                self.session.step();
            }
        }
        #[cfg(debug_assertions)]
        if let Some(reload) = &mut self.reload {
            reload.forgive_game(&mut self.session.ctx);
            reload.receive(&mut self.session.ctx);
        }
        self.output.follow(&mut self.session);
        self.output.host.play(&mut self.session.ctx.audio);
    }

    fn draw(&mut self, steps: u32, prompt: Option<&PadPrompt>) -> Result<()> {
        let Self { output, session, profiler, .. } = self;
        let mut capture = in_use(&mut self.capture);
        capture.as_mut().map_or(Ok(()), |capture| capture.collect(&mut output.renderer, false))?;
        let loaded = output.load(session);
        let renderer = &mut output.renderer;
        #[cfg(debug_assertions)]
        let loaded = match &mut self.reload {
            Some(reload) => reload.forgive(loaded),
            None => loaded,
        };
        loaded?;
        renderer.time_passes(profiler.is_on);
        profiler.end_stage(Stage::Upload);
        session.draw(output.layout.canvas, |canvas| {
            prompt.iter().for_each(|prompt| pad_screen::draw(canvas, prompt));
            profiler.draw(canvas, renderer.pass_times());
            #[cfg(debug_assertions)]
            self.reload.iter().for_each(|reload| reload.draw(canvas));
        });
        if let Some(PadPrompt::Step { .. }) = prompt {
            session.list.fade = Color::TRANSPARENT;
        }
        profiler.end_stage(Stage::Draw);
        let is_captured = capture.is_some_and(|capture| capture.wants_frame(session.steps));
        let counts = output.render(session, is_captured)?;
        profiler.counts = counts;
        profiler.end_stage(Stage::Submit);
        self.stats.add(counts, steps);
        Ok(())
    }

    fn present(&mut self) {
        self.benchmark.iter_mut().for_each(Benchmark::end_work);
        self.output.present();
        let Output { renderer, opened, .. } = &mut self.output;
        if let Some(benchmark) = &mut self.benchmark {
            if benchmark.is_offscreen {
                renderer.finish();
            }
            benchmark.end_frame();
        }
        if self.stats.frames == 1 {
            if self.options.stats {
                renderer.finish();
            }
            self.stats.first_frame = [self.started, *opened].map(|then| Current::now() - then);
        }
        self.profiler.end_stage(Stage::Present);
    }

    /// What the flags ask for at the end of a run.
    fn conclude(&mut self) -> Result<()> {
        let Options { screenshot, screenshot_window, .. } = &self.options;
        if let Some(capture) = in_use(&mut self.capture)
            && let Some(first) = screenshot.as_ref().or(screenshot_window.as_ref())
        {
            check_screen(&self.output.host)
                .map_err(|cause| Error::about(first.display(), cause))?;
            if let Some(path) = screenshot {
                capture.collect(&mut self.output.renderer, true)?;
                self.output.screenshot(&self.session)?.save(path)?;
            }
        }
        if let Some(benchmark) = &mut self.benchmark {
            Current::print(&benchmark.report(&self.app.title, &mut self.output))?;
        }
        if self.options.stats {
            Current::print(&self.stats.to_json(&self.output))?;
        }
        Ok(())
    }
}

/// Lets the compiler see that a page never captures, and leave the encoders out of it.
#[inline(always)]
fn in_use(capture: &mut Option<Capture>) -> Option<&mut Capture> {
    capture.as_mut().filter(|_| !Current::IS_PAGE)
}
