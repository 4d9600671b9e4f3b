//! A game being played, with no window: it turns input into updates, and state into draw lists.

use std::path::{Path, PathBuf};

use glam::UVec2;

use super::Game;
use super::context::Context;
use super::flags::{Flag, Flags};
use super::test_card::TestCard;
use crate::base::color::Color;
use crate::base::error::{Error, ErrorKind, Result};
use crate::data::assets::atlas::MAX_SIDE;
use crate::data::assets::{AssetPack, Changes};
use crate::data::storage::Storage;
use crate::systems::audio::Volumes;
use crate::systems::display::{Display, Screen};
use crate::systems::draw::list::Moment;
use crate::systems::draw::{Canvas, DrawList};
use crate::systems::input::{Recorder, Replay};

/// What a session starts from.
pub(crate) struct Setup<'a> {
    /// Names the save folder, and the game that a replay is of.
    pub id: &'a str,
    pub version: Option<&'a str>,
    pub canvas: UVec2,
    pub pack: &'a AssetPack,
    /// The packs to lay over it, each with the texels that it has for a pixel.
    pub packs: &'a [(PathBuf, u32)],
    /// The flags that the game takes, and those that it was given.
    pub known_flags: &'a [Flag],
    pub flags: Flags,
    pub replay: Option<&'a Path>,
    pub record: Option<&'a Path>,
    /// The seed that was asked for.
    pub seed: Option<u64>,
    /// A fresh seed, in a run that a player plays. Only such a run has the player's saves.
    pub entropy: Option<u64>,
    /// Lays the command line over the saved settings.
    pub display: &'a dyn Fn(Display) -> Display,
}

pub(crate) struct Session<G> {
    pub game: G,
    pub ctx: Context,
    pub list: DrawList,
    /// The game's own size of canvas.
    pub base: UVec2,
    /// Sixtieths of a second so far, those of a frozen picture included.
    pub steps: u32,
    /// If there is one, it is updated and drawn in place of the game.
    pub test_card: Option<TestCard>,
    recorder: Option<Recorder>,
    /// The edition of the assets that the game last saw. When it changes, `Game::reload` is called.
    edition: u32,
    /// Whether no update has run since the last reload. Wrapped scenes only reload in that update.
    is_reload_fresh: bool,
    /// What the game laid over the last picture that it drew.
    own_fade: Color,
}

impl<G: Game> Session<G> {
    pub fn new(setup: Setup, start: impl FnOnce(&mut Context) -> Result<G>) -> Result<Self> {
        let base = setup.canvas;
        if base.min_element() == 0 || base.max_element() > MAX_SIDE {
            let canvas = format!("a canvas of {}x{}", base.x, base.y);
            return Err(Error::about(
                canvas,
                format_args!("a side must be from 1 to {MAX_SIDE} pixels"),
            )
            .or_kind(ErrorKind::Limit));
        }
        let replay = setup.replay.map(|path| Replay::load(path, setup.id)).transpose()?;
        replay.iter().for_each(|replay| replay.warn_unless_of(setup.version));
        let (storage, seed) = match (&replay, setup.entropy) {
            (Some(replay), _) => (replay.storage(), replay.seed()),
            (None, Some(seed)) => (Storage::for_game(setup.id), seed),
            (None, None) => (Storage::in_memory(), 0),
        };
        let seed = setup.seed.unwrap_or(seed);
        let flags = match setup.replay.zip(replay.as_ref()) {
            Some((path, replay)) => {
                setup.flags.after_recorded(setup.known_flags, replay.flags()).map_err(|cause| {
                    Error::about(
                        path.display(),
                        format_args!("the game refuses the replay's flags: {cause}"),
                    )
                })?
            }
            None => setup.flags,
        };
        let record =
            |path| Recorder::with_flags(path, setup.id, seed, &storage, flags.to_arguments());
        let mut recorder = setup.record.map(record).transpose()?;
        if let Some((recorder, version)) = recorder.as_mut().zip(setup.version) {
            recorder.note_version(version);
        }

        let mut ctx = Context::new(base, setup.display, flags, storage, seed);
        ctx.load_pack(setup.pack)?;
        for (path, factor) in setup.packs {
            ctx.merge(&AssetPack::open(path)?, *factor)?;
        }
        let game = start(&mut ctx)?;
        ctx.assets.changes = Changes::default();
        if let Some(replay) = &replay {
            ctx.input.replay(replay)?;
        }
        Ok(Self {
            game,
            edition: ctx.assets.edition,
            ctx,
            list: DrawList::default(),
            base,
            steps: 0,
            test_card: None,
            recorder,
            is_reload_fresh: false,
            own_fade: Color::TRANSPARENT,
        })
    }

    /// Puts the test card in the game's place, with none of the fades and music that it began with.
    pub fn show_test_card(&mut self) {
        self.test_card = Some(TestCard::default());
        self.ctx.screen = Screen::new(self.base);
        self.ctx.input.stop_playing();
        self.ctx.audio.set_volumes(Volumes { master: 0.0, ..self.ctx.audio.volumes() });
    }

    /// Whether the next frame will show or read the picture of the last.
    pub fn needs_last_picture(&self) -> bool {
        self.ctx.screen.wants_hold || self.ctx.screen.is_frozen()
    }

    /// Whether the game has quit, or its replay has run out.
    pub fn is_over(&self) -> bool {
        self.ctx.end.is_some() || self.ctx.input.replay_ticks_left() == Some(0)
    }

    /// One sixtieth of a second.
    pub fn step(&mut self) {
        let ctx = &mut self.ctx;
        #[cfg(debug_assertions)]
        if !ctx.inspector.lets_update(&mut ctx.input, self.recorder.is_some()) {
            return;
        }
        ctx.input.tick();
        if let Some(Err(error)) = self.recorder.as_mut().map(|recorder| recorder.record(&ctx.input))
        {
            ctx.fail(error);
        }
        ctx.screen.size.x = ctx.input.canvas_width().unwrap_or(self.base.x);
        ctx.screen.advance();
        ctx.advance_trial();
        if self.edition != ctx.assets.edition {
            ctx.reloads = ctx.reloads.wrapping_add(1);
            ctx.changes.add(std::mem::take(&mut ctx.assets.changes));
            self.is_reload_fresh = true;
            self.game.reload(ctx).unwrap_or_else(|error| ctx.fail(error));
            self.edition = ctx.assets.edition;
        }
        if !ctx.screen.is_frozen() {
            match &self.test_card {
                Some(card) => card.update(ctx),
                None => self.game.update(ctx),
            }
            ctx.tick = ctx.tick.wrapping_add(1);
            if std::mem::take(&mut self.is_reload_fresh) && ctx.end.is_none() {
                ctx.changes = Changes::default();
            }
        }
        self.steps = self.steps.wrapping_add(1);
    }

    /// Fills the list with the game, and `overlay` on top of it.
    pub fn draw(&mut self, canvas: UVec2, overlay: impl FnOnce(&mut Canvas)) {
        #[cfg(debug_assertions)]
        {
            self.list.is_inspected = self.ctx.inspector.is_shown;
        }
        let Context {
            screen,
            assets,
            input,
            tick,
            easel,
            #[cfg(debug_assertions)]
            inspector,
            ..
        } = &mut self.ctx;
        let [held_offset, slide] = screen.slide_offsets();
        let moment =
            Moment { size: canvas.as_ivec2(), tick: *tick, shake: screen.shake_offset() + slide };
        self.list.held_offset = held_offset;
        if screen.wants_hold {
            self.list.held_fade = self.own_fade;
        }
        if screen.is_frozen() {
            self.list.record_nothing(moment);
        } else {
            self.list.record(assets, moment, screen.held_opacity(), |canvas| {
                match &self.test_card {
                    Some(card) => card.draw(canvas),
                    None => self.game.draw(canvas),
                }
                #[cfg(debug_assertions)]
                inspector.draw(canvas);
                overlay(canvas);
            });
            self.own_fade = self.list.fade;
            input.set_camera(self.list.camera);
        }
        easel.hand_over(&mut self.list, assets);
        self.list.fade = screen.fade().over(self.own_fade);
    }

    /// Closes the recording and saves the settings. Returns why the game ended.
    pub fn finish(&mut self) -> Result<()> {
        // What is tried on the test card is not a choice for the game.
        if self.test_card.is_none()
            && let Err(error) = self.ctx.save_settings()
        {
            log::warn!("{error}");
        }
        let recorded = self.recorder.take().map_or(Ok(()), Recorder::finish);
        self.ctx.end.take().unwrap_or(Ok(())).and(recorded)
    }
}
