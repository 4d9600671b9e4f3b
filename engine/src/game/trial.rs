//! A change of the display that may leave the player with no picture, and so undoes itself.

use super::context::Context;
use crate::base::math::TICKS_PER_SECOND;
use crate::systems::display::{Display, Enlarge};

const SECONDS: u32 = 10;

#[derive(Clone, Copy)]
pub(super) struct Trial {
    before: Enlarge,
    ticks_left: u32,
}

impl Trial {
    pub fn seconds_left(self) -> u32 {
        self.ticks_left.div_ceil(TICKS_PER_SECOND)
    }
}

impl Context {
    pub(super) fn begin_trial(&mut self, enlarge: Enlarge) {
        let before = self.confirmed_display().enlarge;
        self.trial = Some(Trial { before, ticks_left: SECONDS * TICKS_PER_SECOND });
        self.display.enlarge = enlarge;
    }

    pub(super) fn end_trial(&mut self, is_kept: bool) {
        if !is_kept {
            self.display = self.confirmed_display();
        }
        self.trial = None;
    }

    /// The session counts the time, so that it runs out whatever becomes of the screen that asked.
    pub(super) fn advance_trial(&mut self) {
        match &mut self.trial {
            Some(Trial { ticks_left: 1, .. }) => self.end_trial(false),
            Some(trial) => trial.ticks_left -= 1,
            None => {}
        }
    }

    /// The settings without what is on trial.
    pub(super) fn confirmed_display(&self) -> Display {
        Display {
            enlarge: self.trial.map_or(self.display.enlarge, |trial| trial.before),
            ..self.display
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::assets::AssetPack;
    use crate::game::Game;
    use crate::game::flags::Flags;
    use crate::game::session::{Session, Setup};
    use crate::game::ui::OptionsScreen;
    use crate::systems::draw::Canvas;
    use crate::systems::input::Key;

    struct Menus(OptionsScreen);

    impl Game for Menus {
        fn update(&mut self, ctx: &mut Context) {
            self.0.update(ctx);
        }

        fn draw(&self, _: &mut Canvas) {}
    }

    fn step(test: &mut Session<Menus>, updates: u32) {
        (0..updates).for_each(|_| test.step());
    }

    fn tap(test: &mut Session<Menus>, keys: &[Key]) {
        for &key in keys {
            test.ctx.input.script().tap(key);
            step(test, 2);
        }
    }

    /// A game in which the player has just chosen the display.
    fn on_trial() -> Session<Menus> {
        let setup = Setup {
            id: "Trial",
            version: None,
            canvas: glam::uvec2(320, 200),
            pack: &AssetPack::NONE,
            packs: &[],
            known_flags: &[],
            flags: Flags::default(),
            replay: None,
            record: None,
            seed: None,
            entropy: None,
            display: &|display| display,
        };
        let mut test = Session::new(setup, |_| Ok(Menus(OptionsScreen::new()))).unwrap();
        test.ctx.input.set_has_scaler(true);
        test.step();
        test.game.0.open(&mut test.ctx);
        test.step();
        tap(&mut test, &[Key::Up, Key::Up, Key::Up, Key::Right, Key::Right]);
        assert_eq!(test.ctx.display.enlarge, Enlarge::Display);
        test
    }

    #[test]
    fn with_no_answer_it_goes_back_after_ten_seconds_and_is_never_saved() {
        let mut test = on_trial();
        step(&mut test, 595);
        assert_eq!(test.ctx.display.enlarge, Enlarge::Display);
        assert_eq!(test.ctx.confirmed_display().enlarge, Enlarge::Gl);
        step(&mut test, 5);
        assert_eq!(test.ctx.display.enlarge, Enlarge::Gl);
    }

    #[test]
    fn only_the_second_answer_keeps_it() {
        for (keys, expected) in [
            (&[Key::Enter][..], Enlarge::Gl),
            (&[Key::Escape], Enlarge::Gl),
            (&[Key::Down, Key::Enter], Enlarge::Display),
        ] {
            let mut test = on_trial();
            tap(&mut test, keys);
            assert_eq!(test.ctx.display.enlarge, expected);
            step(&mut test, 700);
            assert_eq!(test.ctx.confirmed_display().enlarge, expected);
        }
    }
}
