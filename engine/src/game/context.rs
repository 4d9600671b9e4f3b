//! All that an update can see and change.

use glam::UVec2;
use mode13_formats::Pack;

use super::flags::Flags;
use super::painting::Easel;
use super::settings::{self, Settings};
use super::trial::Trial;
use crate::base::error::{Error, Result};
use crate::base::math::Random;
use crate::data::assets::{AssetId, AssetPack, Assets, Changes};
use crate::data::storage::Storage;
use crate::systems::audio::Audio;
use crate::systems::display::{Display, Screen};
use crate::systems::input::Input;

/// All of the engine that [`Game::update`](crate::Game::update) can use. It has no clock: count
/// time with [`tick`](Self::tick).
pub struct Context {
    /// The keyboard, mouse and gamepads.
    pub input: Input,
    /// Sound effects and music.
    pub audio: Audio,
    /// The game's sprites, maps, fonts and data files.
    pub assets: Assets,
    /// The canvas's size, fades and screen shake.
    pub screen: Screen,
    /// The player's display settings, such as full screen and scaling.
    pub display: Display,
    /// The storage for saved games.
    pub storage: Storage,
    /// The random number generator. Its seed is random, or 0 in a headless run, or `--seed`.
    pub random: Random,
    /// The game's own command-line flags.
    pub flags: Flags,
    pub(crate) tick: u32,
    /// How often the engine has called `Game::reload`.
    pub(super) reloads: u32,
    /// What has changed since the last reload that the game accepted.
    pub(super) changes: Changes,
    pub(super) easel: Easel,
    #[cfg(debug_assertions)]
    pub(super) inspector: super::inspector::Inspector,
    /// Why the game is to end.
    pub(crate) end: Option<Result<()>>,
    pub(super) trial: Option<Trial>,
    /// The settings as they are in storage.
    settings: Settings,
    /// The display settings at the last load or save, with the command line's laid over them.
    /// What differs from these is what the player changed.
    display_then: Display,
}

impl Context {
    pub(super) fn new(
        canvas: UVec2,
        with_flags: &dyn Fn(Display) -> Display,
        flags: Flags,
        mut storage: Storage,
        seed: u64,
    ) -> Self {
        let settings: Settings = storage.load(settings::NAME).or_default();
        let (mut input, mut audio) = (Input::new(), Audio::default());
        input.restore_bindings(settings.bindings.clone());
        audio.set_volumes(settings.volumes);
        let mut assets = Assets::empty();
        assets.prefer_language(&settings.language);
        let display = with_flags(settings.display);
        Self {
            input,
            audio,
            assets,
            screen: Screen::new(canvas),
            display,
            storage,
            random: Random::new(seed),
            flags,
            tick: 0,
            reloads: 0,
            changes: Changes::default(),
            easel: Easel::default(),
            #[cfg(debug_assertions)]
            inspector: Default::default(),
            end: None,
            trial: None,
            settings,
            display_then: display,
        }
    }

    /// Returns the number of updates that have run before this one. There are 60 in a second.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// let seconds_played = ctx.tick() / 60;
    /// # }
    /// ```
    #[doc(alias("time", "frame_count"))]
    pub fn tick(&self) -> u32 {
        self.tick
    }

    /// Ends the game after this update.
    #[doc(alias("exit", "close"))]
    pub fn quit(&mut self) {
        self.end.get_or_insert(Ok(()));
    }

    /// Ends the game after this update, and has [`run`](crate::run) return `error`.
    pub fn fail(&mut self, error: Error) {
        self.end = Some(Err(error));
    }

    /// Calls `work`, in which `?` can be used. An error goes to [`fail`](Self::fail), and this then
    /// returns `None`.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # struct Caves { minimap: Option<mode13::Surface> }
    /// # impl Game for Caves {
    /// fn update(&mut self, ctx: &mut Context) {
    ///     ctx.attempt(|ctx| {
    ///         if ctx.input.pressed(Button::A) {
    ///             self.minimap = Some(ctx.assets.add_surface(64, 40)?);
    ///         }
    ///         Ok(())
    ///     });
    /// }
    /// # fn draw(&self, _: &mut Canvas) {} }
    /// ```
    ///
    /// In a [`Scene`](crate::Scene), return `Ok(next)` and end with `.unwrap_or(Next::stay())`.
    #[doc(alias("try", "try_update", "TryGame"))]
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        work(self).map_err(|error| self.fail(error)).ok()
    }

    /// Returns whether an asset is among those that changed, during
    /// [`Game::reload`](crate::Game::reload) and the update after it.
    ///
    /// Under `mode13 run`, an asset has changed if its content differs. With
    /// [`load_pack`](Self::load_pack), all that the pack holds has changed. If a reload fails, its
    /// changes are reported again with the next.
    ///
    /// ```
    /// # use mode13::{DataFile, prelude::*};
    /// # fn reload(ctx: &mut Context, speed: &mut f32, tuning: DataFile) -> mode13::Result<()> {
    /// if ctx.has_changed(tuning) {
    ///     *speed = ctx.assets.data(tuning)?;
    /// }
    /// # Ok(()) }
    /// ```
    #[doc(alias("hot_reload", "modified", "changed"))]
    pub fn has_changed(&self, asset: impl Into<AssetId>) -> bool {
        self.changes.contains(asset.into())
    }

    /// Returns a number that you can change while the game runs, in the
    /// [inspector's](crate::App::inspector) overlay. Each change is logged, so that you can copy the
    /// value that feels right into your code. A release build just returns `default`.
    ///
    /// ```
    /// # fn example(ctx: &mut mode13::Context) {
    /// let speed = ctx.tune("hero speed", 1.5);
    /// # }
    /// ```
    #[doc(alias("tweak", "cvar"))]
    #[cfg_attr(not(debug_assertions), allow(unused_variables))]
    pub fn tune(&mut self, name: &'static str, default: f32) -> f32 {
        #[cfg(debug_assertions)]
        if self.inspector.is_on {
            return self.inspector.tune(name, default);
        }
        default
    }

    /// Turns the inspector on, in a debug build.
    pub(crate) fn inspect(&mut self) {
        #[cfg(debug_assertions)]
        {
            self.inspector.is_on = true;
            self.inspector.reserve_keys(&mut self.input);
        }
    }

    /// Saves [`display`](Self::display), the volumes and the bindings, if any has changed. The
    /// engine does this when the game ends. Call it sooner too, since a Pi is switched off by
    /// pulling its plug.
    pub fn save_settings(&mut self) -> Result<()> {
        let display = self.confirmed_display();
        let settings = Settings {
            display: settings::without_flags(display, self.display_then, self.settings.display),
            volumes: self.audio.volumes(),
            bindings: self.input.changed_bindings().clone(),
            language: self.assets.language.clone(),
        };
        if settings != self.settings {
            self.storage.save(settings::NAME, &settings)?;
        }
        (self.settings, self.display_then) = (settings, display);
        Ok(())
    }

    /// Loads a pack over the game's own, as a mod does. Its assets replace those of the same name,
    /// and the rest can be found by name. All handles stay valid. After an error, nothing has
    /// changed.
    pub fn load_pack(&mut self, pack: &AssetPack) -> Result<()> {
        self.merge(pack, 1)
    }

    /// Replaces sprites and tiles by those of a pack whose art is `factor` times the size: 2, 4 or
    /// 8. They keep their place, size and timing, and show their detail under [`Display::hi_res`].
    /// The pack's other assets are ignored.
    pub fn load_hi_res_pack(&mut self, pack: &AssetPack, factor: u32) -> Result<()> {
        if ![2, 4, 8].contains(&factor) {
            let cause = format_args!("art can be 2, 4 or 8 times the size, not {factor}");
            return Err(Error::about(pack.name(), cause));
        }
        self.merge(pack, factor)
    }

    pub(super) fn merge(&mut self, pack: &AssetPack, factor: u32) -> Result<()> {
        self.merge_parts(pack.read()?, factor).map_err(|cause| Error::about(pack.name(), cause))
    }

    /// The pictures are checked before the sounds are replaced, so that a failure changes nothing.
    pub(crate) fn merge_parts(&mut self, parts: Pack, factor: u32) -> Result<()> {
        self.assets.free_dropped();
        let images = self.assets.atlas.decode_pages(&parts.pages)?;
        if factor == 1 {
            self.audio.reload(&parts.sounds, &parts.music)?;
        }
        self.assets.merge_decoded(parts, images, factor as i32)
    }
}
