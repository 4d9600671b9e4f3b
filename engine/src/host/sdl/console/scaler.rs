//! Has the display controller enlarge the picture, for as long as it will.

use std::io;

use crate::systems::display::{Crop, Layout};

pub(super) trait Controller {
    /// Whether it can repeat pixels. Otherwise it smooths them.
    fn has_nearest(&self) -> bool;
    fn is_showing(&self, crop: Crop) -> bool;
    /// Fails with `PermissionDenied` while another terminal has the screen.
    fn show(&mut self, crop: Crop) -> io::Result<()>;
}

pub(super) struct Scaler<C> {
    pub controller: C,
    /// What the controller should be showing, unless that is the whole buffer.
    pub crop: Option<Crop>,
    /// It is not asked again until the player has chosen GL and then the display once more.
    refusal: Option<String>,
}

impl<C: Controller> Scaler<C> {
    pub fn new(controller: C) -> Self {
        Self { controller, crop: None, refusal: None }
    }

    /// Returns what GL is to draw, or why it must draw all of `layout` against the player's wish.
    /// `show_black` presents a black frame, which looks the same under every crop.
    pub fn arrange(
        &mut self,
        layout: Layout,
        is_wanted: bool,
        mut show_black: impl FnMut(),
    ) -> Result<Layout, String> {
        self.refusal.take_if(|_| !is_wanted);
        let split = (is_wanted && self.refusal.is_none())
            .then(|| layout.in_corner(self.controller.has_nearest()))
            .transpose();
        let crop = split.ok().flatten().map(|(_, crop)| crop);
        if std::mem::replace(&mut self.crop, crop) != crop {
            show_black();
            if crop.is_none() || !self.restore() {
                self.crop = None;
                // If even this fails, the controller has never left the whole buffer or has gone back.
                let _ = self.controller.show(Crop::none(layout.window));
            }
        }
        match &self.refusal {
            Some(refusal) => Err(refusal.clone()),
            None => Ok(split?.map_or(layout, |(drawn, _)| drawn)),
        }
    }

    /// Call after each swap, since a change of mode or of terminal drops the crop. Returns false if
    /// it cannot be set again.
    pub fn keep(&mut self) -> bool {
        self.crop.is_none_or(|crop| self.controller.is_showing(crop)) || self.restore()
    }

    fn restore(&mut self) -> bool {
        match self.crop.map(|crop| self.controller.show(crop)) {
            Some(Err(error)) if error.kind() != io::ErrorKind::PermissionDenied => {
                self.refusal = Some(format!("the kernel refused to enlarge: {error}"));
                false
            }
            _ => true,
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::UVec2;

    use super::*;
    use crate::systems::display::{Display, Scale};

    const SCREEN: UVec2 = UVec2::new(1920, 1080);

    struct Fake {
        shown: Crop,
        /// What it answers to any crop but the whole buffer.
        failure: Option<io::ErrorKind>,
        requests: u32,
    }

    impl Controller for Fake {
        fn has_nearest(&self) -> bool {
            true
        }

        fn is_showing(&self, crop: Crop) -> bool {
            self.shown == crop
        }

        fn show(&mut self, crop: Crop) -> io::Result<()> {
            self.requests += 1;
            match self.failure {
                Some(kind) if crop != Crop::none(SCREEN) => return Err(kind.into()),
                _ => self.shown = crop,
            }
            Ok(())
        }
    }

    fn scaler(failure: Option<io::ErrorKind>) -> Scaler<Fake> {
        Scaler::new(Fake { shown: Crop::none(SCREEN), failure, requests: 0 })
    }

    fn layout(display: Display) -> Layout {
        Layout::new(SCREEN, UVec2::new(320, 200), display, None)
    }

    #[test]
    fn each_change_of_crop_is_hidden_by_one_black_frame() {
        let (mut scaler, plain) = (scaler(None), Display::default());
        for (display, is_wanted, expected_blacks, width) in [
            (plain, false, 0, 1920),
            (plain, true, 1, 320),
            (plain, true, 0, 320),
            (Display { scale: Scale::Wide, ..plain }, true, 1, 384),
            (Display { scanlines: true, ..plain }, true, 1, 1920),
            (plain, true, 1, 320),
            (plain, false, 1, 1920),
        ] {
            let mut blacks = 0;
            let drawn = scaler.arrange(layout(display), is_wanted, || blacks += 1);
            assert_eq!(drawn.is_err(), display.scanlines);
            assert_eq!(drawn.is_ok_and(|drawn| drawn.is_corner), width != 1920);
            assert_eq!((blacks, scaler.controller.shown.source.x), (expected_blacks, width));
            assert!(scaler.keep());
            assert_eq!(scaler.controller.shown.is_nearest, width != 1920);
        }
        assert_eq!(scaler.controller.requests, 5);
    }

    #[test]
    fn a_refusal_stands_until_the_player_asks_again() {
        let (mut scaler, plain) = (scaler(Some(io::ErrorKind::InvalidInput)), Display::default());
        let refusal = scaler.arrange(layout(plain), true, || {}).unwrap_err();
        scaler.controller.failure = None;
        let wide = layout(Display { scale: Scale::Wide, ..plain });
        assert_eq!(scaler.arrange(wide, true, || panic!("it blinked")), Err(refusal));
        assert_eq!(scaler.arrange(wide, false, || {}), Ok(wide));
        assert!(scaler.arrange(wide, true, || {}).unwrap().is_corner);
    }

    #[test]
    fn a_lost_crop_is_set_again_or_given_up() {
        let (mut scaler, layout) = (scaler(None), layout(Display::default()));
        scaler.arrange(layout, true, || {}).unwrap();
        let crop = scaler.controller.shown;
        for (failure, is_kept, shown) in [
            (Some(io::ErrorKind::PermissionDenied), true, Crop::none(SCREEN)),
            (None, true, crop),
            (Some(io::ErrorKind::StorageFull), false, Crop::none(SCREEN)),
        ] {
            (scaler.controller.shown, scaler.controller.failure) = (Crop::none(SCREEN), failure);
            assert_eq!((scaler.keep(), scaler.controller.shown), (is_kept, shown));
        }
        assert!(scaler.arrange(layout, true, || {}).is_err());
        assert!(scaler.keep());
    }
}
