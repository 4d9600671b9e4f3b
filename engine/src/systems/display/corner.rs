//! What to draw, and what to ask of a display controller, for it to enlarge the picture.
//!
//! GL draws a small picture in the top left corner of the screen's buffer, and the controller shows
//! only that corner, stretched. A Raspberry Pi's does so as it sends the picture out, for nothing.

use glam::{IVec2, UVec2};

use super::{Filter, Layout};
use crate::base::area::Area;

/// The side of the squares in which a Pi's GPU loads and stores a target.
const TILE: u32 = 64;
/// A corner is worth its blur only if it moves at most this many hundredths of the screen's bytes.
const MAX_TRAFFIC: u32 = 60;
/// A smoothing filter that stretches by no more than this blurs an edge over under two pixels.
const MAX_SMOOTH_STRETCH: u32 = 2;

/// The part of the buffer that a display controller shows, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Crop {
    /// It always starts at the top left, since the Pi's driver loses any other place in a quick flip.
    pub source: UVec2,
    /// It never overhangs the screen.
    pub target: Area,
    /// Whether pixels are repeated. Otherwise the controller smooths them with its own filter.
    pub is_nearest: bool,
}

impl Crop {
    /// All of a buffer, as it is.
    pub fn none(screen: UVec2) -> Self {
        Self { source: screen, target: Area::at(IVec2::ZERO, screen.as_ivec2()), is_nearest: false }
    }
}

impl Layout {
    /// Splits the enlarging between GL and a display controller. The error says why GL should do it all.
    pub fn in_corner(&self, has_nearest: bool) -> Result<(Self, Crop), &'static str> {
        if self.scanlines {
            return Err("scanlines need it");
        }
        if self.detail > 1 {
            return Err("hi-res needs it");
        }
        let (picture, size) = (self.rotation.turned(self.canvas), self.area.size().as_uvec2());
        let is_nearest = has_nearest && self.filter == Filter::Nearest;
        // With a filter that smooths, GL repeats the pixels part of the way, to keep them sharp.
        let factors = if is_nearest || self.filter == Filter::Linear {
            1..=1
        } else {
            2..=(size / picture).max_element().div_ceil(MAX_SMOOTH_STRETCH).max(2)
        };
        // A corner is loaded as well as stored, since clearing it would touch the whole buffer.
        let is_cheap = |factor: &UVec2| {
            2 * tiles(picture * *factor) * 100 <= tiles(self.window) * MAX_TRAFFIC
                && (picture * *factor).cmple(size.min(self.window)).all()
        };
        let mut factors = factors.rev().map(|factor| (size / picture).min(UVec2::splat(factor)));
        let factor = factors
            .find(|factor| factor.min_element() > 0 && is_cheap(factor))
            .ok_or("this screen is too small to gain by the display")?;

        // A wide canvas may overhang by part of a pixel, which is left out.
        let shown = picture.min(picture * self.window / size);
        let target = (size * shown / picture).as_ivec2();
        let target = Area::at((self.window.as_ivec2() - target) / 2, target);
        let area = Area::at(IVec2::ZERO, (picture * factor).as_ivec2());
        let drawn = Self { area, filter: Filter::Nearest, is_corner: true, ..*self };
        Ok((drawn, Crop { source: shown * factor, target, is_nearest }))
    }
}

fn tiles(size: UVec2) -> u32 {
    size.map(|side| side.div_ceil(TILE)).element_product()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::systems::display::{Display, Rotation, Scale};

    const BASE: UVec2 = UVec2::new(320, 200);

    fn split(window: [u32; 2], display: Display, has_nearest: bool) -> Option<[i32; 6]> {
        let (_, Crop { source, target, .. }) =
            Layout::new(window.into(), BASE, display, None).in_corner(has_nearest).ok()?;
        let pairs = [source.as_ivec2(), target.min, target.size()].map(|pair| pair.to_array());
        pairs.as_flattened().try_into().ok()
    }

    #[test]
    fn each_scale_has_its_rectangles() {
        for (window, scale, has_nearest, expected) in [
            ([1920, 1080], Scale::Integer, true, Some([320, 200, 160, 40, 1600, 1000])),
            ([1920, 1080], Scale::Integer, false, Some([960, 600, 160, 40, 1600, 1000])),
            ([1920, 1080], Scale::Fit, true, Some([960, 600, 96, 0, 1728, 1080])),
            ([1920, 1080], Scale::FourThree, true, Some([960, 600, 240, 0, 1440, 1080])),
            ([1920, 1080], Scale::Wide, true, Some([384, 200, 0, 40, 1920, 1000])),
            ([1920, 1080], Scale::Wide, false, Some([768, 400, 0, 40, 1920, 1000])),
            ([1280, 720], Scale::Integer, false, Some([640, 400, 160, 60, 960, 600])),
            ([3840, 2160], Scale::Integer, false, Some([1600, 1000, 320, 80, 3200, 2000])),
            ([1366, 600], Scale::Wide, true, Some([455, 200, 0, 0, 1365, 600])),
            ([640, 480], Scale::Integer, true, Some([320, 200, 0, 40, 640, 400])),
            ([640, 480], Scale::Integer, false, None),
            ([240, 240], Scale::Integer, true, None),
        ] {
            let found = split(window, Display { scale, ..Display::default() }, has_nearest);
            assert_eq!(found, expected, "{window:?} {scale} {has_nearest}");
        }
    }

    #[test]
    fn what_needs_every_pixel_of_the_screen_stays_in_gl() {
        let plain = Display::default();
        assert_eq!(split([1920, 1080], Display { scanlines: true, ..plain }, true), None);
        assert_eq!(split([1920, 1080], Display { hi_res: true, ..plain }, true), None);
    }

    #[test]
    fn no_crop_leaves_the_screen_or_what_was_drawn() {
        let sides = || (1..4200).step_by(53);
        for window in sides().flat_map(|x| sides().map(move |y| UVec2::new(x, y))) {
            for (scale, rotation, has_nearest) in [
                (Scale::Integer, Rotation::Right, true),
                (Scale::Fit, Rotation::Upright, false),
                (Scale::Wide, Rotation::Upright, true),
                (Scale::Wide, Rotation::Left, false),
            ] {
                let display = Display { scale, rotation, ..Display::default() };
                let layout = Layout::new(window, BASE, display, None);
                let Ok((drawn, crop)) = layout.in_corner(has_nearest) else { continue };
                let screen = Crop::none(window).target;
                assert_eq!(crop.target.intersection(screen), crop.target, "{window} {scale}");
                assert_eq!(drawn.area.intersection(screen), drawn.area, "{window} {scale}");
                assert!(crop.source.as_ivec2().cmple(drawn.area.max).all(), "{window} {scale}");
            }
        }
    }
}
