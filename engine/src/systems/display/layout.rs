//! Where the canvas goes in a window.

use glam::UVec2;

use super::{Display, Filter, Rotation, Scale};
use crate::base::area::Area;
use crate::data::assets::atlas::MAX_SIDE;

/// `wide` keeps a whole scale if that fills this many hundredths of the height.
const WIDE_MIN_FILL: u32 = 85;
/// `wide` stops at this many times the game's own width: a 32:9 screen needs 2.3.
const WIDE_MAX_FACTOR: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    /// In real pixels, as are `area`'s.
    pub window: UVec2,
    pub canvas: UVec2,
    /// From the top left. A wide canvas may overhang by less than one of its pixels.
    pub area: Area,
    /// Pixels of the picture in one of the canvas, along each side.
    pub detail: u32,
    /// Never `Auto`.
    pub filter: Filter,
    pub scanlines: bool,
    /// `window` and `area` are as the screen has them, and `canvas` is upright.
    pub rotation: Rotation,
    /// Whether nothing outside `area` is shown, so that the rest must be left untouched.
    pub is_corner: bool,
}

impl Layout {
    /// `base` is the game's own size of canvas. `width` is the one that a replay was played at.
    pub fn new(window: UVec2, base: UVec2, display: Display, width: Option<u32>) -> Self {
        let (window, rotation) = (window.max(UVec2::ONE), display.rotation);
        // The picture is fitted to an upright screen of square pixels, with the real one's lines.
        let width_if_square = |shape: UVec2| scaled(window.y, shape.x, shape.y);
        let square = window.with_x(display.screen_shape.ratio().map_or(window.x, width_if_square));
        let (canvas, size) = sized(rotation.turned(square), base, display.scale, width);
        let on_screen = rotation.turned(size);
        let on_screen = on_screen.with_x(scaled(on_screen.x, window.x, square.x));
        let size = rotation.turned(on_screen);
        let detail = if display.hi_res { (size / canvas).min_element().max(1) } else { 1 };
        let is_whole = size % (canvas * detail) == UVec2::ZERO;
        let filter = match display.filter {
            // At a whole scale `Sharp` gives the same pixels for twice the work.
            Filter::Auto | Filter::Sharp if is_whole => Filter::Nearest,
            Filter::Auto => Filter::Sharp,
            chosen => chosen,
        };
        let on_screen = on_screen.as_ivec2();
        let area = Area::at((window.as_ivec2() - on_screen) / 2, on_screen);
        // A row needs two pixels to have a light part and a dark one.
        let scanlines = display.scanlines && size.y >= 2 * canvas.y;
        Self { window, canvas, area, detail, filter, scanlines, rotation, is_corner: false }
    }

    /// The canvas at its own size.
    pub fn exact(canvas: UVec2) -> Self {
        Self::new(canvas, canvas, Display::default(), None)
    }

    /// The size at which the picture is drawn, measured along its own sides.
    pub fn upright_size(&self) -> UVec2 {
        self.rotation.turned(self.area.size().as_uvec2())
    }
}

/// The canvas, and its size in an upright window of square pixels.
fn sized(window: UVec2, base: UVec2, scale: Scale, width: Option<u32>) -> (UVec2, UVec2) {
    let (wide, wide_size) = widened(window, base);
    let own = if scale == Scale::Wide { wide } else { base };
    let canvas = width.map_or(own, |width| base.with_x(width.clamp(1, MAX_SIDE)));
    let whole = (window / canvas).min_element();
    let size = match scale {
        Scale::Wide if canvas == wide => wide_size,
        Scale::Integer if whole > 0 => canvas * whole,
        Scale::FourThree => fitted(window, UVec2::new(4 * canvas.x, 3 * base.x)),
        _ => fitted(window, canvas),
    };
    (canvas, size)
}

/// The largest size of this shape inside the window.
fn fitted(window: UVec2, shape: UVec2) -> UVec2 {
    let by_height = UVec2::new(scaled(window.y, shape.x, shape.y), window.y);
    let by_width = UVec2::new(window.x, scaled(window.x, shape.y, shape.x));
    if by_height.x <= window.x { by_height } else { by_width }
}

/// `value * times / over`, to the nearest, and one at least.
fn scaled(value: u32, times: u32, over: u32) -> u32 {
    ((value * times + over / 2) / over).max(1)
}

/// The canvas that fills the window's width, and its size there.
fn widened(window: UVec2, base: UVec2) -> (UVec2, UVec2) {
    let widest = (base.x * WIDE_MAX_FACTOR).min(MAX_SIDE);
    let whole = window.y / base.y;
    if whole * base.y * 100 >= window.y * WIDE_MIN_FILL {
        let canvas = base.with_x(window.x.div_ceil(whole));
        if (base.x..=widest).contains(&canvas.x) {
            return (canvas, canvas * whole);
        }
    }
    let wanted = scaled(window.x, base.y, window.y);
    let canvas = base.with_x(wanted.clamp(base.x, widest));
    (canvas, if canvas.x == wanted { window } else { fitted(window, canvas) })
}

#[cfg(test)]
mod tests {
    use glam::IVec2;

    use super::*;
    use crate::systems::display::ScreenShape;

    const BASE: UVec2 = UVec2::new(320, 200);

    fn layout(window: [u32; 2], scale: Scale) -> Layout {
        Layout::new(window.into(), BASE, Display { scale, ..Display::default() }, None)
    }

    #[test]
    fn each_scale_has_its_size() {
        for (window, scale, canvas_width, size, filter) in [
            ([1920, 1080], Scale::Integer, 320, [1600, 1000], Filter::Nearest),
            ([1920, 1080], Scale::Fit, 320, [1728, 1080], Filter::Sharp),
            ([1920, 1080], Scale::FourThree, 320, [1440, 1080], Filter::Sharp),
            ([1920, 1080], Scale::Wide, 384, [1920, 1000], Filter::Nearest),
            ([1600, 1200], Scale::FourThree, 320, [1600, 1200], Filter::Nearest),
            ([1280, 720], Scale::Wide, 356, [1280, 720], Filter::Sharp),
            ([3840, 2160], Scale::Integer, 320, [3200, 2000], Filter::Nearest),
            ([3840, 2160], Scale::Wide, 384, [3840, 2000], Filter::Nearest),
            ([1080, 1920], Scale::Integer, 320, [960, 600], Filter::Nearest),
            ([1080, 1920], Scale::Wide, 320, [1080, 675], Filter::Sharp),
            ([320, 200], Scale::Wide, 320, [320, 200], Filter::Nearest),
            ([160, 160], Scale::Integer, 320, [160, 100], Filter::Sharp),
        ] {
            let layout = layout(window, scale);
            let found = (layout.canvas.x, layout.area.size().to_array(), layout.filter);
            assert_eq!(found, (canvas_width, size, filter), "{window:?} {scale}");
        }
    }

    #[test]
    fn any_window_gets_a_centred_picture_that_fits() {
        let sides = || (0..40).chain((40..4500).step_by(37));
        for window in sides().flat_map(|x| sides().map(move |y| [x, y])) {
            for scale in [Scale::Integer, Scale::Fit, Scale::FourThree, Scale::Wide] {
                let Layout { window, canvas, area, .. } = layout(window, scale);
                let spare = window.as_ivec2() - area.size();
                let overhang =
                    if scale == Scale::Wide { area.size().x / canvas.x as i32 } else { 0 };
                assert!(
                    !area.is_empty() && spare.x >= -overhang && spare.y >= 0,
                    "{window} {scale}"
                );
                assert!((spare - area.min * 2).abs().max_element() <= 1, "{window} {scale}");
                assert!(canvas.x >= BASE.x && canvas.y == BASE.y);
            }
        }
    }

    #[test]
    fn the_picture_keeps_its_shape_on_a_television_and_on_a_turned_panel() {
        use {Rotation::*, ScreenShape::*};
        for (window, screen_shape, rotation, scale, size) in [
            ([720, 240], FourThree, Upright, Scale::Integer, [720, 200]),
            ([720, 240], FourThree, Upright, Scale::FourThree, [720, 240]),
            ([720, 480], FourThree, Upright, Scale::Integer, [720, 400]),
            ([720, 480], SixteenNine, Upright, Scale::Integer, [540, 400]),
            ([720, 576], FourThree, Upright, Scale::Fit, [720, 480]),
            ([720, 480], SquarePixels, Upright, Scale::Integer, [640, 400]),
            ([800, 1280], SquarePixels, Right, Scale::Integer, [800, 1280]),
            ([480, 640], SquarePixels, Left, Scale::Integer, [400, 640]),
            ([640, 480], SquarePixels, UpsideDown, Scale::Integer, [640, 400]),
            ([720, 480], FourThree, Right, Scale::Fit, [338, 480]),
        ] {
            let display = Display { screen_shape, rotation, scale, ..Display::default() };
            let found = Layout::new(window.into(), BASE, display, None).area.size();
            assert_eq!(found.to_array(), size, "{window:?} {screen_shape} {rotation} {scale}");
        }
    }

    #[test]
    fn a_replay_keeps_its_own_width() {
        let layout = Layout::new(UVec2::new(1920, 1080), BASE, Display::default(), Some(356));
        assert_eq!((layout.canvas.x, layout.area.size()), (356, IVec2::new(1780, 1000)));
    }
}
