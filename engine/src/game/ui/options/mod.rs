//! The options screen: a page of settings, a page of controls, and the questions that they raise.

mod controls;
mod keep;
mod settings;

use super::{Menu, Theme};
use crate::base::color::Color;
use crate::game::context::Context;
use crate::game::scenes::{Next, Scene};
use crate::systems::draw::Canvas;
use crate::systems::input::{ActionId, MAX_PLAYERS};
use controls::Controls;
use keep::Keep;
use settings::Setting;

/// A ready-made settings menu for volumes, display and controls. Changes take effect at once, and
/// are saved when the player leaves.
///
/// On a scene stack it is `Next::push(OptionsScreen::new())`. Without one, keep it in the game:
///
/// ```
/// # use mode13::prelude::*;
/// #[derive(Default)]
/// struct Caves { options: OptionsScreen }
///
/// impl Game for Caves {
///     fn update(&mut self, ctx: &mut Context) {
///         if self.options.update(ctx) { return; }
///         if ctx.input.pressed(Button::Pause) { self.options.open(ctx); }
///     }
///
///     fn draw(&self, canvas: &mut Canvas) {
///         self.options.draw(canvas);
///     }
/// }
/// ```
#[derive(Default)]
#[must_use]
pub struct OptionsScreen {
    theme: Theme,
    actions: Option<Vec<ActionId>>,
    offers_hi_res: bool,
    players: Option<usize>,
    page: Page,
}

#[derive(Default)]
enum Page {
    #[default]
    Closed,
    Settings(Menu<Setting>),
    Controls(Box<Controls>),
    Keep(Keep),
    /// The answer is whether to try again.
    NotSaved(Menu<bool>),
}

impl OptionsScreen {
    /// Makes an options screen that is closed until it is [opened](Self::open) or becomes a scene.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets its colours, fonts and sounds.
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, ..self }
    }

    /// Sets the actions that the player can rebind. With none, there is no page of controls.
    ///
    /// Unless this is called, they are the game's own declared actions and `Pause`; or, if it has
    /// none, every [`Button`](crate::input::Button) but `Confirm` and `Back`.
    pub fn actions(self, actions: impl IntoIterator<Item: Into<ActionId>>) -> Self {
        Self { actions: Some(actions.into_iter().map(Into::into).collect()), ..self }
    }

    /// Lets this many players change their controls, and lists all the bindings of each action.
    /// Without this, the page of controls has only the first player's main bindings.
    pub fn players(self, count: usize) -> Self {
        Self { players: Some(count.clamp(1, MAX_PLAYERS)), ..self }
    }

    /// Adds a row for [`Display::hi_res`](crate::Display::hi_res), for a game that has
    /// high-resolution art.
    pub fn offer_hi_res(self) -> Self {
        Self { offers_hi_res: true, ..self }
    }

    /// Opens the screen, with the cursor on its first row.
    pub fn open(&mut self, ctx: &mut Context) {
        self.page = Page::Settings(self.settings(ctx));
    }

    /// Returns whether the screen is open.
    pub fn is_open(&self) -> bool {
        !matches!(self.page, Page::Closed)
    }

    /// Handles the player's input while the screen is open. It returns true if it used this
    /// update's input, which the game should then ignore. That includes the update in which it
    /// closes.
    pub fn update(&mut self, ctx: &mut Context) -> bool {
        match &mut self.page {
            Page::Closed => return false,
            Page::Settings(menu) => match settings::update(menu, ctx) {
                Some(Setting::Controls) => {
                    let actions =
                        self.actions.clone().unwrap_or_else(|| controls::usual(&ctx.input));
                    self.page = Page::Controls(Box::new(Controls::new(
                        ctx,
                        self.theme,
                        actions,
                        self.players,
                    )));
                }
                Some(Setting::Enlarge) if ctx.trial.is_some() => {
                    self.page = Page::Keep(Keep::new(ctx, self.theme));
                }
                Some(Setting::Language) => self.return_to(Setting::Language, ctx),
                Some(Setting::Done) => self.close(ctx),
                _ => {}
            },
            Page::Controls(controls) => {
                if !controls.update(ctx) {
                    self.return_to(Setting::Controls, ctx);
                }
            }
            Page::Keep(keep) => {
                if !keep.update(ctx) {
                    self.return_to(Setting::Enlarge, ctx);
                }
            }
            Page::NotSaved(menu) => match menu.update(ctx) {
                Some(true) => self.close(ctx),
                Some(false) => self.page = Page::Closed,
                None => {}
            },
        }
        true
    }

    /// Draws the screen over everything else, if it is open.
    pub fn draw(&self, canvas: &mut Canvas) {
        if self.is_open() {
            canvas.begin_overlay();
            canvas.fade(Color::TRANSPARENT);
        }
        match &self.page {
            Page::Closed => {}
            Page::Settings(menu) => menu.draw(canvas),
            Page::Controls(controls) => controls.draw(canvas),
            Page::Keep(keep) => keep.draw(canvas),
            Page::NotSaved(menu) => menu.draw(canvas),
        }
    }

    fn settings(&self, ctx: &Context) -> Menu<Setting> {
        let has_controls = self.actions.as_ref().is_none_or(|actions| !actions.is_empty());
        settings::menu(ctx, self.offers_hi_res, has_controls).theme(self.theme)
    }

    fn return_to(&mut self, row: Setting, ctx: &Context) {
        let mut menu = self.settings(ctx);
        menu.select(row);
        self.page = Page::Settings(menu);
    }

    fn close(&mut self, ctx: &mut Context) {
        self.page = match ctx.save_settings() {
            Ok(()) => Page::Closed,
            Err(error) => Page::NotSaved(
                Menu::new()
                    .theme(self.theme)
                    .title(ctx.assets.own_text("not-saved"))
                    .text(error)
                    .button(true, ctx.assets.own_text("try-again"))
                    .button(false, ctx.assets.own_text("go-on"))
                    .on_back(false),
            ),
        };
    }
}

impl<S> Scene<S> for OptionsScreen {
    fn enter(&mut self, ctx: &mut Context, _: &mut S) {
        self.open(ctx);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut S) -> Next<S> {
        self.update(ctx);
        if self.is_open() { Next::stay() } else { Next::pop() }
    }

    fn draw(&self, canvas: &mut Canvas, _: &S) {
        self.draw(canvas);
    }

    fn is_overlay(&self) -> bool {
        true
    }
}
