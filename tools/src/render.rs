//! Draws a baked map in software, as its editor shows it: the reference for the engine's picture.

use std::path::Path;

use image::RgbaImage;
use mode13_formats::{
    Cell, Frame, Layer, LayerContent, Map, Object, Pack, Rgba, Shape, Tile, TileLayer,
};

use crate::error::{Error, InFile};

/// A gigabyte.
const MAX_PIXELS: u64 = 1 << 28;

/// A picture in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// Width and height.
    pub size: [u32; 2],
    /// Red, green, blue and straight alpha, row by row from the top.
    pub rgba: Vec<u8>,
}

/// Draws the visible tile layers, image layers and tile objects of `map`, one of the maps of
/// `pack`, at 1:1 on transparency. The image covers the map's `origin` and `size`. Animated tiles
/// show their first frame, and there is no parallax.
///
/// # Errors
///
/// If a page is damaged, or the image would have over 2^28 pixels.
pub fn render(pack: &Pack, map: &Map) -> Result<Image, Error> {
    Ok(render_on(pack, map, [0; 4]).in_file(Path::new(&map.name))?)
}

pub(crate) fn render_on(pack: &Pack, map: &Map, background: Rgba) -> Result<Image, String> {
    let [width, height] = map.size;
    let count = u64::from(width) * u64::from(height);
    if !(1..=MAX_PIXELS).contains(&count) {
        return Err(format!("a picture of {width}x{height} is empty, or over {MAX_PIXELS} pixels"));
    }
    let pages =
        pack.pages.iter().map(|page| crate::import::raster::decode(Path::new(""), &page.png));
    let pages = pages.collect::<Result<_, _>>()?;
    let mut painter = Painter { pack, map, pages, pixels: vec![background; count as usize] };
    map.layers.iter().filter(|layer| layer.visible).for_each(|layer| painter.layer(layer));
    Ok(Image { size: map.size, rgba: painter.pixels.into_flattened() })
}

struct Painter<'a> {
    pack: &'a Pack,
    map: &'a Map,
    pages: Vec<RgbaImage>,
    pixels: Vec<Rgba>,
}

/// A frame, flipped and tinted.
#[derive(Clone, Copy)]
struct Brush<'a> {
    frame: &'a Frame,
    flips: u8,
    tint: Rgba,
    adds: bool,
}

impl Brush<'_> {
    fn size(self) -> [i64; 2] {
        let [width, height] = self.frame.size.map(i64::from);
        if self.flips & Cell::FLIP_DIAGONAL == 0 { [width, height] } else { [height, width] }
    }

    fn sample(self, pages: &[RgbaImage], [x, y]: [i64; 2]) -> Option<Rgba> {
        let [width, height] = self.size();
        let x = if self.flips & Cell::FLIP_X == 0 { x } else { width - 1 - x };
        let y = if self.flips & Cell::FLIP_Y == 0 { y } else { height - 1 - y };
        let at = if self.flips & Cell::FLIP_DIAGONAL == 0 { [x, y] } else { [y, x] };
        let color = self.frame.regions().find_map(|(region, offset)| {
            let on_page = |i: usize| {
                let inside = u16::try_from(at[i] - i64::from(offset[i])).ok()?;
                (inside < region.size[i]).then(|| u32::from(region.at[i] + inside))
            };
            Some(pages[usize::from(region.page)][(on_page(0)?, on_page(1)?)].0)
        })?;
        Some([0, 1, 2, 3].map(|i| scale(color[i], self.tint[i])))
    }
}

fn scale(a: u8, b: u8) -> u8 {
    ((u32::from(a) * u32::from(b) + 127) / 255) as u8
}

fn over(below: Rgba, above: Rgba) -> Rgba {
    let (near, far) = (u32::from(above[3]) * 255, u32::from(below[3]) * u32::from(255 - above[3]));
    if near == 0 || far == 0 {
        return if near == 0 { below } else { above };
    }
    let total = near + far;
    let mix =
        |i: usize| (u32::from(above[i]) * near + u32::from(below[i]) * far + total / 2) / total;
    [mix(0), mix(1), mix(2), (total + 127) / 255].map(|channel| channel as u8)
}

fn add(below: Rgba, above: Rgba) -> Rgba {
    let alpha = u32::from(below[3].saturating_add(above[3]).max(1));
    let sum = |i: usize| {
        u32::from(below[i]) * u32::from(below[3]) + u32::from(above[i]) * u32::from(above[3])
    };
    let [red, green, blue] = [0, 1, 2].map(|i| ((sum(i) + alpha / 2) / alpha).min(255) as u8);
    [red, green, blue, below[3].saturating_add(above[3])]
}

impl<'a> Painter<'a> {
    fn layer(&mut self, layer: &Layer) {
        let shift = [0, 1].map(|i| f64::from(layer.offset[i]) - f64::from(self.map.origin[i]));
        let corner = shift.map(|n| i64::from((n + 0.5).floor() as i32));
        match &layer.content {
            LayerContent::Tiles(tiles) => self.tiles(tiles, corner, layer),
            LayerContent::Image(image) => {
                let frame = &self.pack.sprites[image.sprite as usize].frames[0];
                let brush = Brush { frame, flips: 0, tint: layer.tint, adds: layer.adds };
                let size = brush.size().map(|side| side.max(1));
                let wrap =
                    |i: usize, n: i64| if image.repeat[i] { n.rem_euclid(size[i]) } else { n };
                let whole = [[0, 0], self.map.size.map(i64::from)];
                self.fill(brush, whole, |at| [0, 1].map(|i| wrap(i, at[i] - corner[i])));
            }
            LayerContent::Objects(objects) => {
                objects.iter().filter(|o| o.visible).for_each(|o| self.object(o, shift, layer));
            }
        }
    }

    /// A cell's brush, and its tile.
    fn brush(&self, cell: Cell, layer: &Layer) -> Option<(Brush<'a>, &'a Tile)> {
        let (tile, mut tint) = (&self.map.tiles[cell.tile()?], layer.tint);
        tint[3] = scale(tint[3], tile.opacity);
        let frame = &self.pack.sprites[tile.sprite as usize].frames[0];
        Some((Brush { frame, flips: cell.flips(), tint, adds: layer.adds }, tile))
    }

    fn tiles(&mut self, tiles: &TileLayer, corner: [i64; 2], layer: &Layer) {
        let lattice = self.map.projection.of(tiles.grid.cell_size);
        for plane in &tiles.planes {
            lattice.visit(tiles.grid, tiles.order, [[i32::MIN; 2], [i32::MAX; 2]], |place| {
                let Some((brush, tile)) =
                    tiles.index(place).and_then(|it| self.brush(plane[it], layer))
                else {
                    return;
                };
                let at = [0, 1].map(|i| {
                    corner[i] + i64::from(lattice.corner(place)[i]) + i64::from(tile.offset[i])
                });
                let ([width, height], left, bottom) =
                    (brush.size(), at[0], at[1] + i64::from(lattice.size[1]));
                let top = bottom - height;
                self.fill(brush, [[left, top], [left + width, bottom]], |[x, y]| {
                    [x - left, y - top]
                });
            });
        }
    }

    /// The tile's offset is stretched and turned with the object.
    fn object(&mut self, object: &Object, shift: [f64; 2], layer: &Layer) {
        let Shape::Tile(cell) = object.shape else { return };
        let Some((mut brush, tile)) = self.brush(cell, layer) else { return };
        brush.tint[3] = scale(brush.tint[3], 255 - object.transparency);
        let corner = [0, 1].map(|i| f64::from(object.position[i]) + shift[i]);
        let size = brush.size().map(|side| side as f64);
        let inset = object.fit(tile, size.map(|side| side as f32))[1].map(f64::from);
        let stretch = [0, 1].map(|i| (f64::from(object.size[i]) - 2.0 * inset[i]) / size[i]);
        let offset = [0, 1].map(|i| f64::from(tile.offset[i]) + inset[i] / stretch[i]);
        if !stretch.iter().all(|factor| factor.is_normal()) {
            return;
        }
        let (sin, cos) = libm::sincos(object.rotation.into());
        let corners = [[0.0, 0.0], [size[0], 0.0], [0.0, size[1]], size].map(|at| {
            let [x, y] = [0, 1].map(|i| (at[i] + offset[i]) * stretch[i]);
            [corner[0] + x * cos - y * sin, corner[1] + x * sin + y * cos]
        });
        let extreme = |pick: fn(f64, f64) -> f64, margin: f64| {
            [0, 1].map(|i| {
                (corners.iter().fold(corners[0][i], |a, at| pick(a, at[i])) + margin) as i64
            })
        };
        self.fill(brush, [extreme(f64::min, -1.0), extreme(f64::max, 2.0)], |at| {
            let [x, y] = [0, 1].map(|i| at[i] as f64 + 0.5 - corner[i]);
            let turned = [x * cos + y * sin, y * cos - x * sin];
            // A pixel whose centre lies on a texel's edge shows the texel before it.
            [0, 1].map(|i| i64::from(((turned[i] / stretch[i] - offset[i]).ceil() - 1.0) as i32))
        });
    }

    /// Paints the pixels from one corner up to another; `texel` says what each shows.
    fn fill(&mut self, brush: Brush, corners: [[i64; 2]; 2], texel: impl Fn([i64; 2]) -> [i64; 2]) {
        let size = self.map.size.map(i64::from);
        let [from, to] = corners.map(|at| [0, 1].map(|i| at[i].clamp(0, size[i])));
        for y in from[1]..to[1] {
            for x in from[0]..to[0] {
                if let Some(color) = brush.sample(&self.pages, texel([x, y])) {
                    let pixel = &mut self.pixels[(y * size[0] + x) as usize];
                    *pixel = if brush.adds { add(*pixel, color) } else { over(*pixel, color) };
                }
            }
        }
    }
}
