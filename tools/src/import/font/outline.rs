//! Draws a glyph's outline, and finds the grid that a pixel font was made on.

use ab_glyph_rasterizer::{Point, Rasterizer, point};
use image::RgbaImage;
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::picture::Picture;

const MAX_GLYPH_SIDE: f32 = 2048.0;
/// The sizes, in pixels to the em, at which a font may turn out to be made of pixels.
const PIXEL_SIZES: std::ops::RangeInclusive<u16> = 4..=64;
/// Past a size of 32, letters that are taller than this many pixels are not pixel art.
const MAX_LETTER: f32 = 20.0;
/// How far a corner may be from a whole pixel, since a font's units are rounded.
const ON_GRID: f32 = 0.06;
/// A stroke that covers less of a pixel's width than this is not kept by hard edges.
const THINNEST: f32 = 0.15;

/// How a font's units become pixels.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub scale: f32,
    /// In pixels. Some fonts' grids do not pass through their origin.
    shift: [f32; 2],
}

impl Ruler {
    pub fn at(face: &Face, size: f32) -> Self {
        Self { scale: size / f32::from(face.units_per_em()), shift: [0.0; 2] }
    }

    /// The coarsest on which the corners of these glyphs lie on whole pixels, if there is one.
    pub fn native(face: &Face, ids: &[GlyphId]) -> Option<Self> {
        let outlines: Vec<_> = ids
            .iter()
            .map(|&id| Outline::of(face, id, Self { scale: 1.0, shift: [0.0; 2] }))
            .collect();
        let corners: Vec<Point> =
            outlines.iter().flat_map(|it| &it.curves).map(|curve| curve[0]).collect();
        let first = *corners.first()?;
        let is_whole = |pixels: f32| (pixels - pixels.round()).abs() < ON_GRID;
        let fits = |ruler: &Self, points: &[Point]| {
            let is_off = |at: &&Point| {
                !is_whole(at.x * ruler.scale + ruler.shift[0])
                    || !is_whole(at.y * ruler.scale + ruler.shift[1])
            };
            points.iter().filter(is_off).count() <= points.len() / 50
        };
        // A pixel's side is some distance between two corners, whether or not it divides the em.
        let mut sides: Vec<_> = corners
            .windows(2)
            .flat_map(|it| [it[1].x - it[0].x, it[1].y - it[0].y])
            .map(|it| it.abs() as u16)
            .collect();
        sides.sort_unstable();
        sides.dedup();
        let by_side =
            sides.iter().rev().map(|&side| f32::from(face.units_per_em()) / f32::from(side));
        let by_side = by_side.filter(|&size| PIXEL_SIZES.contains(&(size as u16)));
        let mut sizes: Vec<f32> = PIXEL_SIZES.map(f32::from).chain(by_side).collect();
        // Of two that are nearly the same, the whole number comes first.
        sizes.sort_by_key(|size| size.round() as u16);
        // On a fine enough grid, any font of straight lines has its corners.
        let tallest =
            ids.iter().filter_map(|&id| face.glyph_bounding_box(id)).map(|it| it.y_max).max()?;
        sizes.retain(|&size| {
            size <= 32.0 || Self::at(face, size).scale * f32::from(tallest) <= MAX_LETTER
        });
        let rulers = sizes.iter().map(|&size| Self::at(face, size));
        let shifted = |ruler: Self| Self {
            shift: [first.x, first.y].map(|n| (n * ruler.scale).round() - n * ruler.scale),
            ..ruler
        };
        let exact =
            rulers.flat_map(|ruler| [ruler, shifted(ruler)]).find(|ruler| fits(ruler, &corners));
        // Pixels that are round, or have gaps between them, still show in the glyphs' boxes.
        exact.or_else(|| {
            let boxes = ids.iter().filter_map(|&id| face.glyph_bounding_box(id));
            let ends = boxes.flat_map(|it| [(it.x_min, it.y_min), (it.x_max, it.y_max)]);
            let ends: Vec<_> = ends.map(|(x, y)| point(x.into(), y.into())).collect();
            let least = (4..=32).find(|&size: &u16| fits(&Self::at(face, size.into()), &ends))?;
            (least > 5).then(|| Self::at(face, least.into()))
        })
    }
}

/// The glyph's picture, and its corner from the pen on the baseline. `None` if it is too large.
pub fn draw(
    face: &Face,
    id: GlyphId,
    ruler: Ruler,
    is_smooth: bool,
) -> Option<(Picture, [i16; 2])> {
    let outline = Outline::of(face, id, ruler);
    let points = || outline.curves.iter().flatten().copied();
    let edge =
        |of: fn(Point) -> f32| points().map(of).reduce(f32::min).unwrap_or(0.0).floor() - 1.0;
    let (left, top) = (edge(|at| at.x), edge(|at| at.y));
    let (width, height) = (-edge(|at| -at.x) - left, -edge(|at| -at.y) - top);
    if width.max(height) > MAX_GLYPH_SIDE {
        return None;
    }
    let mut rasterizer = Rasterizer::new(width as usize, height as usize);
    for curve in &outline.curves {
        match curve.iter().map(|at| point(at.x - left, at.y - top)).collect::<Vec<_>>()[..] {
            [a, b] => rasterizer.draw_line(a, b),
            [a, b, c] => rasterizer.draw_quad(a, b, c),
            [a, b, c, d] => rasterizer.draw_cubic(a, b, c, d),
            _ => {}
        }
    }
    let mut covered = Vec::new();
    rasterizer.for_each_pixel(|_, coverage| covered.push(coverage.min(1.0)));
    let coverage = |x: i32, y: i32| {
        let is_inside = (0..width as i32).contains(&x) && (0..height as i32).contains(&y);
        if is_inside { covered[(y * width as i32 + x) as usize] } else { 0.0 }
    };
    let image = RgbaImage::from_fn(width as u32, height as u32, |x, y| {
        let near = |dx: i32, dy: i32| coverage(x as i32 + dx, y as i32 + dy);
        let is_upright = |dy| is_thin_stroke(|x, y| near(x, y + dy));
        let is_level = |dx| is_thin_stroke(|x, y| near(y + dx, x));
        // Where two thin strokes meet, neither stands out, so each is carried across.
        let is_on = |is_stroke: &dyn Fn(i32) -> bool| {
            is_stroke(0) || near(0, 0) > THINNEST && is_stroke(-1) && is_stroke(1)
        };
        let is_lit = || near(0, 0) >= 0.5 || is_on(&is_upright) || is_on(&is_level);
        let alpha = if is_smooth { near(0, 0) } else { f32::from(is_lit()) };
        [255, 255, 255, (alpha * 255.0).round() as u8].into()
    });
    Some((Picture::new(&image), [left as i16, top as i16]))
}

/// Whether a pixel is the best covered across an upright stroke that is too thin to light any.
/// `near` gives the coverage about it.
fn is_thin_stroke(near: impl Fn(i32, i32) -> f32) -> bool {
    const SLIGHT: f32 = 0.01;
    let [left, here, right] = [-1, 0, 1].map(|dx| near(dx, 0));
    let is_peak = here + SLIGHT >= left && here > right + SLIGHT && left < 0.5;
    let falls_off =
        |way: i32| near(way, 0).min(near(2 * way, 0)) < here / 2.0 && near(2 * way, 0) < 0.5;
    let is_alone = falls_off(-1) && falls_off(1);
    // The blur past the end of a thicker stroke is not one.
    let is_tip = near(0, -1).max(near(0, 1)) >= 0.5 && near(0, -1).min(near(0, 1)) < SLIGHT;
    is_peak && is_alone && !is_tip && left + here + right >= THINNEST
}

/// A glyph's lines and curves in pixels, y down.
struct Outline {
    ruler: Ruler,
    start: Point,
    pen: Point,
    curves: Vec<Vec<Point>>,
}

impl Outline {
    fn of(face: &Face, id: GlyphId, ruler: Ruler) -> Self {
        let mut outline =
            Self { ruler, start: Point::default(), pen: Point::default(), curves: Vec::new() };
        face.outline_glyph(id, &mut outline);
        outline
    }

    fn place(&self, [x, y]: [f32; 2]) -> Point {
        let Ruler { scale, shift } = self.ruler;
        point(x * scale + shift[0], -y * scale + shift[1])
    }

    fn add(&mut self, points: &[[f32; 2]]) {
        let scaled = points.iter().map(|&at| self.place(at));
        let curve: Vec<Point> = [self.pen].into_iter().chain(scaled).collect();
        self.pen = curve[points.len()];
        self.curves.push(curve);
    }
}

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.start = self.place([x, y]);
        self.pen = self.start;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(&[[x, y]]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add(&[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add(&[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {
        self.curves.push(vec![self.pen, self.start]);
    }
}
