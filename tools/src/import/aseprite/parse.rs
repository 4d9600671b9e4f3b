//! The chunks of an Aseprite file, as its published specification lays them out. Pixels stay
//! compressed until a frame needs them.

use std::collections::BTreeMap;

use mode13_formats::Rgba;

use crate::import::binary::{Fields, Result};
use crate::picture::check_size;

/// Far more tags, slices or layers than the editor can show. Each costs work on every frame.
const MAX_PARTS: usize = 4_096;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Depth {
    #[default]
    Rgba = 4,
    Gray = 2,
    Indexed = 1,
}

#[derive(Default)]
pub struct Document<'b> {
    pub size: [u32; 2],
    /// The width and height of a pixel, with no common factor.
    pub pixel: [u32; 2],
    pub depth: Depth,
    pub transparent_index: u8,
    /// Whether a group is flattened first, then blended with its own mode and opacity.
    pub composes_groups: bool,
    pub layers: Vec<Layer>,
    /// At least one.
    pub frames: Vec<Frame<'b>>,
    pub tags: Vec<Tag>,
    pub slices: Vec<Slice>,
    pub tilesets: BTreeMap<u32, Tileset<'b>>,
}

pub struct Layer {
    pub name: String,
    /// False for a reference layer, and inside a hidden group.
    pub is_visible: bool,
    pub is_background: bool,
    pub is_group: bool,
    pub parent: Option<usize>,
    level: u16,
    pub blend_mode: u16,
    pub opacity: u8,
    pub tileset: u32,
}

pub struct Frame<'b> {
    pub millis: u16,
    /// By layer.
    pub cels: BTreeMap<usize, Cel<'b>>,
    /// The palette entries that change on this frame.
    pub colors: BTreeMap<u8, Rgba>,
}

impl Frame<'_> {
    /// What decides its picture, under a given palette. Linked cels share their bytes.
    pub fn makeup(&self) -> Vec<(usize, [i16; 3], u8, *const u8)> {
        let part = |(&layer, cel): (&usize, &Cel)| {
            let (Content::Raw(bytes)
            | Content::Compressed(bytes)
            | Content::Tiles { compressed: bytes, .. }) = cel.content;
            (layer, [cel.at[0], cel.at[1], cel.z_index], cel.opacity, bytes.as_ptr())
        };
        self.cels.iter().map(part).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Cel<'b> {
    pub at: [i16; 2],
    pub opacity: u8,
    pub z_index: i16,
    /// In pixels, or in tiles.
    pub size: [u16; 2],
    pub content: Content<'b>,
}

#[derive(Clone, Copy)]
pub enum Content<'b> {
    Raw(&'b [u8]),
    Compressed(&'b [u8]),
    /// The masks are for the tile's number and its x, y and diagonal flips.
    Tiles {
        masks: [u32; 4],
        compressed: &'b [u8],
    },
}

pub struct Tileset<'b> {
    pub count: u32,
    pub tile_size: [u16; 2],
    /// None if the tiles are in another file.
    pub compressed: Option<&'b [u8]>,
}

pub struct Tag {
    pub name: String,
    pub from: u16,
    pub to: u16,
    pub is_reversed: bool,
    pub is_ping_pong: bool,
    /// How many times it is played. Zero is for ever.
    pub repeats: u16,
}

pub struct Slice {
    pub name: String,
    pub keys: Vec<SliceKey>,
}

/// A slice from one frame on. Its centre and pivot are measured from its corner.
pub struct SliceKey {
    pub frame: u32,
    pub at: [i32; 2],
    pub size: [i32; 2],
    pub center: Option<[i32; 4]>,
    pub pivot: Option<[i32; 2]>,
}

fn string(fields: &mut Fields) -> Result<String> {
    let length = fields.u16()?;
    Ok(String::from_utf8_lossy(fields.take(length.into())?).into())
}

/// A frame or chunk, whose length counts its own four bytes.
fn block<'b>(fields: &mut Fields<'b>) -> Result<Fields<'b>> {
    let length = fields.u32()? as usize;
    fields.take(length.saturating_sub(4)).map(Fields)
}

impl<'b> Document<'b> {
    pub fn parse(bytes: &'b [u8]) -> Result<Self> {
        if bytes.get(4..6) != Some(&[0xe0, 0xa5]) {
            return Err("it is not an Aseprite file".into());
        }
        let mut file = Fields(bytes);
        let mut header = Fields(&file.take(128)?[6..]);
        let frame_count = header.u16()?;
        let size = [header.u16()?, header.u16()?].map(u32::from);
        check_size(size)?;
        if frame_count == 0 || size.contains(&0) {
            return Err("it has no pixels".into());
        }
        let depth = match header.u16()? {
            32 => Depth::Rgba,
            16 => Depth::Gray,
            8 => Depth::Indexed,
            other => return Err(format!("{other} bits a pixel is not a known colour mode")),
        };
        let flags = header.u32()?;
        let default_millis = header.u16()?;
        header.take(8)?;
        let (transparent_index, composes_groups) = (header.u8()?, flags & 2 != 0);
        let [.., wide, high] = header.array::<7>()?.map(u32::from);
        let common = (1..=wide.min(high)).rfind(|factor| wide % factor == 0 && high % factor == 0);
        let pixel = common.map_or([1, 1], |common| [wide / common, high / common]);
        check_size([size[0] * pixel[0], size[1] * pixel[1]])?;
        let mut document =
            Self { size, pixel, depth, transparent_index, composes_groups, ..Self::default() };
        let mut has_new_palette = false;
        for _ in 0..frame_count {
            let mut fields = block(&mut file)?;
            if fields.u16()? != 0xf1fa {
                return Err(format!("frame {} is damaged", document.frames.len() + 1));
            }
            let (old_count, millis, _, count) =
                (fields.u16()?, fields.u16()?, fields.u16()?, fields.u32()?);
            let millis = if millis == 0 { default_millis } else { millis };
            let mut frame = Frame { millis, cels: BTreeMap::new(), colors: BTreeMap::new() };
            for _ in 0..if count == 0 { old_count.into() } else { count } {
                let chunk = &mut block(&mut fields)?;
                match chunk.u16()? {
                    0x0004 if !has_new_palette => old_palette(chunk, &mut frame, |n| n)?,
                    0x0011 if !has_new_palette => {
                        old_palette(chunk, &mut frame, |n| n << 2 | n >> 4)?
                    }
                    0x2004 => document.layer(chunk, flags & 1 != 0)?,
                    0x2005 => frame.cels.extend(document.cel(chunk)?),
                    0x2018 => document.tags(chunk)?,
                    0x2019 => {
                        has_new_palette = true;
                        palette(chunk, &mut frame)?;
                    }
                    0x2022 => document.slice(chunk)?,
                    0x2023 => document.tileset(chunk)?,
                    _ => {}
                }
                if document.layers.len().max(document.tags.len()).max(document.slices.len())
                    > MAX_PARTS
                {
                    return Err(format!("it has over {MAX_PARTS} layers, tags or slices"));
                }
            }
            document.frames.push(frame);
        }
        Ok(document)
    }

    fn layer(&mut self, chunk: &mut Fields, has_opacity: bool) -> Result<()> {
        let (flags, kind, level) = (chunk.u16()?, chunk.u16()?, chunk.u16()?);
        chunk.take(4)?;
        let (blend_mode, [opacity, ..]) = (chunk.u16()?, chunk.array::<4>()?);
        let name = string(chunk)?;
        let parent = self.layers.iter().rposition(|layer| layer.level < level);
        let is_background = flags & 8 != 0;
        self.layers.push(Layer {
            name,
            is_visible: flags & (1 | 64) == 1 && parent.is_none_or(|at| self.layers[at].is_visible),
            is_background,
            is_group: kind == 1,
            parent,
            level,
            blend_mode: if is_background { 0 } else { blend_mode },
            opacity: if has_opacity && !is_background { opacity } else { 255 },
            tileset: if kind == 2 { chunk.u32()? } else { 0 },
        });
        Ok(())
    }

    fn cel(&self, chunk: &mut Fields<'b>) -> Result<Option<(usize, Cel<'b>)>> {
        let layer = usize::from(chunk.u16()?);
        let (at, opacity) = ([chunk.i16()?, chunk.i16()?], chunk.u8()?);
        let (kind, z_index) = (chunk.u16()?, chunk.i16()?);
        chunk.take(5)?;
        if layer >= self.layers.len() {
            return Err(format!("a cel is on layer {layer}, which does not exist"));
        }
        if kind == 1 {
            let frame = self.frames.get(usize::from(chunk.u16()?));
            let linked = frame.and_then(|frame| frame.cels.get(&layer));
            return Ok(linked.map(|&cel| (layer, Cel { at, opacity, z_index, ..cel })));
        }
        let size = [chunk.u16()?, chunk.u16()?];
        check_size(size.map(u32::from))?;
        let content = match kind {
            0 => Content::Raw(chunk.0),
            2 => Content::Compressed(chunk.0),
            3 if chunk.u16()? == 32 => {
                let masks = [chunk.u32()?, chunk.u32()?, chunk.u32()?, chunk.u32()?];
                chunk.take(10)?;
                Content::Tiles { masks, compressed: chunk.0 }
            }
            _ => return Err(format!("a cel is of an unknown kind ({kind})")),
        };
        Ok(Some((layer, Cel { at, opacity, z_index, size, content })))
    }

    fn tags(&mut self, chunk: &mut Fields) -> Result<()> {
        let count = chunk.u16()?;
        chunk.take(8)?;
        for _ in 0..count {
            let (from, to, direction, repeats) =
                (chunk.u16()?, chunk.u16()?, chunk.u8()?, chunk.u16()?);
            chunk.take(10)?;
            let (is_reversed, is_ping_pong) = (direction & 1 != 0, direction & 2 != 0);
            self.tags.push(Tag {
                name: string(chunk)?,
                from,
                to,
                is_reversed,
                is_ping_pong,
                repeats,
            });
        }
        Ok(())
    }

    fn slice(&mut self, chunk: &mut Fields) -> Result<()> {
        let (count, flags, _) = (chunk.u32()?, chunk.u32()?, chunk.u32()?);
        let name = string(chunk)?;
        let key = |_| {
            let frame = chunk.u32()?;
            let [wide, high] = self.pixel.map(|side| side as i32);
            let mut pair = || -> Result<_> {
                Ok([chunk.i32()?.saturating_mul(wide), chunk.i32()?.saturating_mul(high)])
            };
            let (at, size) = (pair()?, pair()?);
            let center = if flags & 1 != 0 { Some((pair()?, pair()?)) } else { None };
            let center = center.map(|([x, y], [width, height])| [x, y, width, height]);
            let pivot = if flags & 2 != 0 { Some(pair()?) } else { None };
            Ok(SliceKey { frame, at, size, center, pivot })
        };
        let keys = (0..count).map(key).collect::<Result<_>>()?;
        self.slices.push(Slice { name, keys });
        Ok(())
    }

    fn tileset(&mut self, chunk: &mut Fields<'b>) -> Result<()> {
        let (id, flags, count) = (chunk.u32()?, chunk.u32()?, chunk.u32()?);
        let tile_size = [chunk.u16()?, chunk.u16()?];
        chunk.take(16)?;
        string(chunk)?;
        chunk.take(if flags & 1 != 0 { 8 } else { 0 })?;
        let length = if flags & 2 != 0 { Some(chunk.u32()? as usize) } else { None };
        let compressed = length.map(|length| chunk.take(length)).transpose()?;
        self.tilesets.insert(id, Tileset { count, tile_size, compressed });
        Ok(())
    }
}

fn palette(chunk: &mut Fields, frame: &mut Frame) -> Result<()> {
    let (_, first, last) = (chunk.u32()?, chunk.u32()?, chunk.u32()?);
    chunk.take(8)?;
    for index in first..=last.min(255) {
        let has_name = chunk.u16()? & 1 != 0;
        frame.colors.insert(index as u8, chunk.array()?);
        if has_name {
            string(chunk)?;
        }
    }
    Ok(())
}

fn old_palette(chunk: &mut Fields, frame: &mut Frame, widen: fn(u8) -> u8) -> Result<()> {
    let mut index = 0_u8;
    for _ in 0..chunk.u16()? {
        index = index.wrapping_add(chunk.u8()?);
        // A count of 0 means 256.
        for _ in 0..=chunk.u8()?.wrapping_sub(1) {
            let [red, green, blue] = chunk.array()?.map(widen);
            frame.colors.insert(index, [red, green, blue, 255]);
            index = index.wrapping_add(1);
        }
    }
    Ok(())
}
