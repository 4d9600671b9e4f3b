//! Flattens the visible layers of an Aseprite frame into one image.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use flate2::bufread::ZlibDecoder;
use image::RgbaImage;
use mode13_formats::Rgba;

use super::blend::{blend, multiply};
use super::parse::{Cel, Content, Depth, Document, Layer};
use crate::import::binary::{Fields, Result, inflate};

/// Each level of groups that blend by themselves holds a whole canvas.
const MAX_GROUP_DEPTH: usize = 32;
/// As large as the largest image.
const MAX_TILESET_BYTES: u64 = 256 << 20;

/// Must be asked for frames in order, since each may change the palette.
pub struct Composer<'d> {
    document: &'d Document<'d>,
    palette: [Rgba; 256],
    tilesets: BTreeMap<u32, Vec<u8>>,
}

impl<'d> Composer<'d> {
    pub fn new(document: &'d Document) -> Self {
        Self { document, palette: [[0; 4]; 256], tilesets: BTreeMap::new() }
    }

    pub fn frame(&mut self, frame: usize) -> Result<RgbaImage> {
        for (&index, &color) in &self.document.frames[frame].colors {
            self.palette[usize::from(index)] = color;
        }
        self.group(frame, None, 0)
    }

    fn group(&mut self, frame: usize, group: Option<usize>, depth: usize) -> Result<RgbaImage> {
        if depth > MAX_GROUP_DEPTH {
            return Err(format!("groups nest more than {MAX_GROUP_DEPTH} deep"));
        }
        let Document { size, layers, frames, composes_groups, .. } = self.document;
        let cels = &frames[frame].cels;
        let is_member =
            |layer: &Layer| if *composes_groups { layer.parent == group } else { !layer.is_group };
        let mut members: Vec<_> = layers.iter().enumerate().collect();
        members.retain(|(_, layer)| layer.is_visible && is_member(layer));
        members.sort_by_key(|(index, layer)| {
            let z_index = cels.get(index).map_or(0, |cel| cel.z_index);
            (!layer.is_background, *index as i32 + i32::from(z_index), z_index)
        });
        let mut canvas = RgbaImage::new(size[0], size[1]);
        for (index, layer) in members {
            if layer.is_group {
                let inner = self.group(frame, Some(index), depth + 1)?;
                for (below, above) in canvas.pixels_mut().zip(inner.pixels()) {
                    below.0 = blend(layer.blend_mode, below.0, above.0, layer.opacity);
                }
            } else if let Some(cel) = cels.get(&index) {
                let place = |cause| format!("layer {:?}, frame {}: {cause}", layer.name, frame + 1);
                self.draw(&mut canvas, layer, cel).map_err(place)?;
            }
        }
        Ok(canvas)
    }

    fn draw(&mut self, canvas: &mut RgbaImage, layer: &Layer, cel: &Cel) -> Result<()> {
        let Document { depth, transparent_index, .. } = *self.document;
        let (stride, [width, height]) = (depth as usize, cel.size.map(usize::from));
        let palette = &self.palette;
        let opacity = multiply(cel.opacity.into(), layer.opacity.into()) as u8;
        // Blends the cel's pixels that are on the canvas; `pixel` finds the bytes of each.
        let mut paint = |size: [usize; 2],
                         pixels: &[u8],
                         find: &dyn Fn(usize, usize) -> Option<usize>| {
            let [left, top] = cel.at.map(i64::from);
            for y in top.max(0)..(top + size[1] as i64).min(canvas.height().into()) {
                for x in left.max(0)..(left + size[0] as i64).min(canvas.width().into()) {
                    let Some(at) = find((x - left) as usize, (y - top) as usize) else { continue };
                    let color = match pixels[at * stride..][..stride] {
                        [red, green, blue, alpha] => [red, green, blue, alpha],
                        [gray, alpha] => [gray, gray, gray, alpha],
                        [index] if index != transparent_index || layer.is_background => {
                            palette[usize::from(index)]
                        }
                        _ => continue,
                    };
                    let below = &mut canvas[(x as u32, y as u32)].0;
                    *below = blend(layer.blend_mode, *below, color, opacity);
                }
            }
        };
        let pixels = match cel.content {
            Content::Raw(bytes) => Cow::from(Fields(bytes).take(width * height * stride)?),
            Content::Compressed(bytes) => {
                inflate(ZlibDecoder::new(bytes), width * height * stride)?.into()
            }
            Content::Tiles { masks, compressed } => {
                let tileset =
                    self.document.tilesets.get(&layer.tileset).ok_or("it has no tileset")?;
                let pixels = match self.tilesets.entry(layer.tileset) {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => entry.insert(tileset_pixels(tileset, depth)?),
                };
                let cells = inflate(ZlibDecoder::new(compressed), width * height * 4)?;
                let (cells, _) = cells.as_chunks();
                let [across, down] = tileset.tile_size.map(usize::from);
                paint([width * across, height * down], pixels, &|x, y| {
                    let cell = u32::from_le_bytes(cells[y / down * width + x / across]);
                    let [tile, flip_x, flip_y, diagonal] = masks.map(|mask| cell & mask);
                    let x = if flip_x == 0 { x % across } else { across - 1 - x % across };
                    let y = if flip_y == 0 { y % down } else { down - 1 - y % down };
                    let (x, y) = if diagonal == 0 { (x, y) } else { (y, x) };
                    (tile < tileset.count && x < across && y < down)
                        .then(|| (tile as usize * down + y) * across + x)
                });
                return Ok(());
            }
        };
        paint([width, height], &pixels, &|x, y| Some(y * width + x));
        Ok(())
    }
}

fn tileset_pixels(tileset: &super::parse::Tileset, depth: Depth) -> Result<Vec<u8>> {
    let compressed = tileset.compressed.ok_or("its tileset is in another file; embed it")?;
    let [width, height] = tileset.tile_size.map(u64::from);
    let length = (width * height * depth as u64).saturating_mul(tileset.count.into());
    if length > MAX_TILESET_BYTES {
        return Err(format!("its tileset is over {} MB", MAX_TILESET_BYTES >> 20));
    }
    inflate(ZlibDecoder::new(compressed), length as usize)
}
