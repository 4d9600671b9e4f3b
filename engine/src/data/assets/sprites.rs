//! The table of sprites and their frames.

use std::collections::VecDeque;

use glam::{IVec2, Vec2Swizzles, Vec4};
use mode13_formats::{self as formats, Cell, Tile};

use super::atlas::PagePlace;
use super::handles::{Pick, Sprite};
use super::named::Named;
use super::timeline::{Clip, Timelines};
use crate::base::area::Area;
use crate::base::quad::{NO_KEY, PIECES, Patch, SUBPIXELS, Stamp, TextureId};

/// How many retired stills wait before one is used again. Until then, a handle that a game has kept
/// from a dropped surface draws nothing.
const QUARANTINE: usize = 1024;

#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// From the top left of the untrimmed picture.
    pub patch: Patch,
    /// The rest of a picture that is larger than a page.
    pub pieces: Box<[Patch]>,
    pub size: IVec2,
    pub pivot: IVec2,
    pub center: Area,
    pub slices: Vec<(String, Area)>,
    pub millis: u32,
}

/// A frame made ready to be turned. Its measures are pixels, with x and y twice over.
#[derive(Clone, Copy)]
pub(crate) struct Outline {
    /// The left, top, right and bottom of its patch. They are NaN if it is empty or in pieces.
    pub edges: Vec4,
    pub size: Vec4,
    pub pivot: Vec4,
    pub uv: [u32; 4],
    pub texture: TextureId,
}

impl Frame {
    pub fn still(patch: Patch) -> Self {
        let size = patch.area.size() / SUBPIXELS;
        let center = middle_third(size);
        Self {
            patch,
            pieces: Box::default(),
            size,
            pivot: IVec2::ZERO,
            center,
            slices: Vec::new(),
            millis: 0,
        }
    }

    fn baked(frame: formats::Frame, pages: &[PagePlace], density: i32) -> Self {
        let pair = |pair: [u16; 2]| IVec2::from(pair.map(i32::from));
        let signed = |pair: [i16; 2]| IVec2::from(pair.map(i32::from));
        let area =
            |min: IVec2, size: IVec2| Area { min: min / density, max: (min + size) / density };
        let size = (pair(frame.size) + density - 1) / density;
        let center = frame.center.map(|[x, y, w, h]| area(pair([x, y]), pair([w, h])));
        let slice = |slice: formats::Slice| (slice.name, area(signed(slice.at), pair(slice.size)));
        let patch = |(region, offset)| PagePlace::patch(pages, region, pair(offset), density);
        Self {
            patch: patch((frame.region, frame.offset)),
            pieces: frame.pieces.into_iter().map(patch).collect(),
            size,
            pivot: signed(frame.pivot) / density,
            center: center.unwrap_or(middle_third(size)),
            slices: frame.slices.into_iter().map(slice).collect(),
            millis: frame.millis,
        }
    }

    #[inline(always)]
    pub fn patches(&self) -> impl Iterator<Item = Patch> + Clone {
        std::iter::once(self.patch).chain(self.pieces.iter().copied())
    }

    /// The furthest that it is from where it is drawn, however it is flipped or anchored.
    fn reach(&self) -> u32 {
        let bounds = self.patches().map(|patch| patch.stamp().bounds).filter(|it| !it.is_empty());
        let extent = bounds.fold(IVec2::ZERO, |all, Area { min, max }| all.max(min.abs()).max(max));
        (extent + self.size + self.pivot.abs()).max_element() as u32
    }

    /// One of its patches with a cell's flips applied, and its own size then.
    pub fn oriented(&self, mut patch: Patch, flips: u8) -> (Patch, IVec2) {
        let mut size = self.size;
        if flips & Cell::FLIP_DIAGONAL != 0 {
            (patch, size) = (patch.transposed(), IVec2::new(size.y, size.x));
        }
        if flips & Cell::FLIP_X != 0 {
            patch = patch.flipped_x(size.x * SUBPIXELS);
        }
        if flips & Cell::FLIP_Y != 0 {
            patch = patch.flipped_y(size.y * SUBPIXELS);
        }
        (patch, size)
    }

    /// One of its patches about the pivot: as it is, and with left and right swapped.
    fn stamps(&self, patch: Patch) -> [Stamp; 2] {
        let patch = patch.moved(-self.pivot * SUBPIXELS);
        let extent = if self.pivot.x == 0 { self.size.x * SUBPIXELS } else { 0 };
        [patch.stamp(), patch.flipped_x(extent).stamp()]
    }

    fn outline(&self) -> Outline {
        let Patch { area, uv, texture } = self.patch;
        let edges = match area.is_empty() || !self.pieces.is_empty() {
            true => Vec4::NAN,
            false => Vec4::from((area.min.as_vec2(), area.max.as_vec2())) / SUBPIXELS as f32,
        };
        let [size, pivot] = [self.size, self.pivot].map(|pair| pair.as_vec2().xyxy());
        Outline { edges, size, pivot, uv, texture }
    }

    /// One of its patches, placed about the bottom left of a cell.
    pub fn as_tile(&self, patch: Patch, tile: &Tile, flips: u8) -> Patch {
        let (patch, size) = self.oriented(patch, flips);
        patch.moved((IVec2::from(tile.offset.map(i32::from)) - IVec2::Y * size.y) * SUBPIXELS)
    }
}

fn middle_third(size: IVec2) -> Area {
    Area { min: size / 3, max: size - size / 3 }
}

#[derive(Clone, Copy)]
struct Entry {
    clip: Clip,
    /// The greatest reach of its frames.
    reach: u32,
    /// A copy of its first frame's stamps, which saves a still the look in another table.
    first_stamps: [Stamp; 2],
}

/// Each frame has two `stamps`, and one of `outlines` and of `frames`. They are apart so that
/// drawing a sprite pulls as little as it can into the cache.
#[derive(Default)]
pub(crate) struct Sprites {
    entries: Named<Entry>,
    timelines: Timelines,
    stamps: Vec<Stamp>,
    outlines: Vec<Outline>,
    frames: Vec<Frame>,
    /// The stills whose textures are gone, the oldest first.
    retired: VecDeque<Sprite>,
}

impl Sprites {
    pub fn add(&mut self, sprite: formats::Sprite, pages: &[PagePlace], density: i32) -> u32 {
        let mut frames: Vec<_> =
            sprite.frames.into_iter().map(|frame| Frame::baked(frame, pages, density)).collect();
        // Hi-res art changes the picture alone: the game goes on by the original's measures.
        if let Some(original) = self.find(&sprite.name).filter(|_| density > 1) {
            let replaced = |(frame, art): (&Frame, &Frame)| Frame {
                patch: art.patch,
                pieces: art.pieces.clone(),
                ..frame.clone()
            };
            frames =
                self.frames(original).iter().zip(frames.iter().cycle()).map(replaced).collect();
        }
        let entry = self.append(frames);
        self.entries.insert(sprite.name, entry)
    }

    /// Adds a sprite that has no name.
    pub fn add_frames(&mut self, frames: Vec<Frame>) -> Sprite {
        let entry = self.append(frames);
        self.entries.items.push(entry);
        Sprite::from_index(self.entries.items.len() as u32 - 1)
    }

    /// Adds the still of a texture, which is to be [retired](Self::retire) when that goes.
    pub fn add_still(&mut self, patch: Patch) -> Sprite {
        let is_due = self.retired.len() > QUARANTINE;
        let Some(sprite) = is_due.then(|| self.retired.pop_front()).flatten() else {
            return self.add_frames(vec![Frame::still(patch)]);
        };
        self.set_still(sprite, Frame::still(patch));
        sprite
    }

    /// Makes a still show nothing, because its texture is gone.
    pub fn retire(&mut self, sprite: Sprite) {
        self.set_still(sprite, Frame { patch: Patch::EMPTY, ..self.frames(sprite)[0].clone() });
        self.retired.push_back(sprite);
    }

    fn set_still(&mut self, sprite: Sprite, frame: Frame) {
        let entry = &mut self.entries.items[sprite.index as usize];
        let first = entry.clip.first as usize;
        entry.reach = frame.reach();
        entry.first_stamps = frame.stamps(frame.patch);
        self.stamps[2 * first..][..2].copy_from_slice(&entry.first_stamps);
        self.outlines[first] = frame.outline();
        self.frames[first] = frame;
    }

    /// Gives a sprite other frames. The old ones take up room until [`Sprites::compact`].
    pub fn replace(&mut self, sprite: Sprite, frames: Vec<Frame>) {
        self.entries.items[sprite.index as usize] = self.append(frames);
    }

    /// Frees the frames of the sprites that were replaced. The positions of frames change.
    pub fn compact(&mut self) {
        let in_use: u32 = self.entries.items.iter().map(|entry| entry.clip.count).sum();
        if in_use as usize == self.frames.len() {
            return;
        }
        let old = std::mem::take(&mut self.frames);
        (self.stamps, self.outlines, self.timelines) = Default::default();
        for sprite in (0..self.entries.items.len() as u32).map(Sprite::from_index) {
            let Clip { first, count, .. } = *self.clip(sprite);
            self.replace(sprite, old[first as usize..][..count as usize].to_vec());
        }
    }

    /// How many sprites and frames it holds.
    #[cfg(test)]
    pub fn load(&self) -> [usize; 2] {
        [self.entries.items.len(), self.frames.len()]
    }

    fn append(&mut self, frames: Vec<Frame>) -> Entry {
        let clip = self.timelines.add(frames.iter().map(|frame| frame.millis));
        let mut reach = 0;
        for frame in frames {
            reach = reach.max(frame.reach());
            let mut stamps = frame.stamps(frame.patch);
            for (stamp, side) in stamps.iter_mut().zip(0..).filter(|_| !frame.pieces.is_empty()) {
                (stamp.key, stamp.texture) = (NO_KEY, PIECES);
                stamp.quad[..2].copy_from_slice(&[self.frames.len() as u32, side]);
            }
            self.stamps.extend(stamps);
            self.outlines.push(frame.outline());
            self.frames.push(frame);
        }
        let first = self.stamps[2 * clip.first as usize..].first_chunk();
        Entry { clip, reach, first_stamps: *first.unwrap_or(&[Patch::EMPTY.stamp(); 2]) }
    }

    pub fn find(&self, name: &str) -> Option<Sprite> {
        self.entries.find(name).map(Sprite::from_index)
    }

    #[inline(always)]
    pub fn stamp(&self, sprite: Sprite, tick: u32, is_mirrored: bool) -> &Stamp {
        let Entry { clip, first_stamps, .. } = &self.entries[sprite.index];
        match sprite.pick {
            Pick::Clock if clip.count == 1 => &first_stamps[usize::from(is_mirrored)],
            _ => &self.stamps[self.stamp_number(sprite, tick, is_mirrored)],
        }
    }

    /// Its place among [`Sprites::stamps`].
    #[inline(always)]
    pub fn stamp_number(&self, sprite: Sprite, tick: u32, is_mirrored: bool) -> usize {
        2 * self.position(sprite, tick) + usize::from(is_mirrored)
    }

    #[inline(always)]
    pub fn stamps(&self) -> &[Stamp] {
        &self.stamps
    }

    #[inline(always)]
    pub fn outline(&self, sprite: Sprite, tick: u32) -> &Outline {
        &self.outlines[self.position(sprite, tick)]
    }

    /// What a stamp whose texture is [`PIECES`] stands for.
    pub fn pieces(&self, stamp: &Stamp) -> impl Iterator<Item = Stamp> + use<'_> {
        let (frame, side) = (&self.frames[stamp.quad[0] as usize], stamp.quad[1] as usize);
        frame.patches().map(move |patch| frame.stamps(patch)[side])
    }

    #[inline(always)]
    pub fn frame(&self, sprite: Sprite, tick: u32) -> &Frame {
        &self.frames[self.position(sprite, tick)]
    }

    #[inline(always)]
    pub fn reach(&self, sprite: Sprite) -> u32 {
        self.entries[sprite.index].reach
    }

    pub fn frames(&self, sprite: Sprite) -> &[Frame] {
        let clip = self.clip(sprite);
        &self.frames[clip.first as usize..][..clip.count as usize]
    }

    /// How many beats each frame lasts.
    #[inline(always)]
    pub fn lengths(&self, sprite: Sprite) -> &[f32] {
        self.timelines.lengths(self.clip(sprite))
    }

    pub fn duration(&self, sprite: Sprite) -> u32 {
        self.clip(sprite).duration
    }

    /// The texture of every frame that can still be drawn.
    pub fn textures(&self) -> impl Iterator<Item = TextureId> {
        let sprites = (0..self.entries.items.len() as u32).map(Sprite::from_index);
        let patches = sprites.flat_map(|sprite| self.frames(sprite)).flat_map(Frame::patches);
        patches.filter(|patch| !patch.area.is_empty()).map(|patch| patch.texture)
    }

    #[inline(always)]
    fn clip(&self, sprite: Sprite) -> &Clip {
        &self.entries[sprite.index].clip
    }

    #[inline(always)]
    fn position(&self, sprite: Sprite, tick: u32) -> usize {
        self.timelines.position(self.clip(sprite), sprite.pick, tick)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_keep_their_own_times() {
        let mut sprites = Sprites::default();
        let frame = |millis| Frame { millis, ..Frame::still(Patch::EMPTY) };
        let walk = sprites.add_frames(vec![frame(50), frame(100), frame(25)]);
        let millis = |sprite, tick| sprites.frame(sprite, tick).millis;
        let looped: Vec<_> = (0..12).map(|tick| millis(walk, tick)).collect();
        assert_eq!(looped, [50, 50, 50, 100, 100, 100, 100, 100, 100, 25, 25, 50]);
        assert_eq!(millis(walk.after(3), 0), 100);
        assert_eq!(millis(walk.after(21 * 100_000_000 + 3), 0), 100);
        assert_eq!(millis(walk.once(u32::MAX), 0), 25);
        assert_eq!(millis(walk.frame(4), 0), 100);
        assert_eq!(sprites.duration(walk), 11);
        // It comes round every 21 ticks, on both sides of where 32 bits of beats run out.
        for tick in (0..200_000_000).step_by(9973) {
            assert_eq!(millis(walk, tick), millis(walk, tick % 21), "{tick}");
        }
    }
}
