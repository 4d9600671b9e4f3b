//! Aseprite files. `parse` reads the chunks, `compose` flattens each frame as the editor does, and
//! this module turns tags into animations, and slices into pivots, hit boxes and nine-slices.

mod blend;
mod compose;
mod parse;

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use image::RgbaImage;
use mode13_formats::Slice;

use super::artwork::{Animation, Artwork};
use super::binary::Result;
use super::{LooseSprite, Still};
use crate::picture::{Picture, scale};
use compose::Composer;
use parse::Document;
pub use parse::{SliceKey, Tag};

/// A tag that would repeat past this many frames is as good as endless, and stops there.
const MAX_COUNTED_FRAMES: usize = 4_096;

pub fn first_frame(bytes: &[u8]) -> Result<RgbaImage> {
    Composer::new(&Document::parse(bytes)?).frame(0)
}

pub fn import(bytes: &[u8]) -> Result<Artwork> {
    let document = Document::parse(bytes)?;
    let size = [0, 1].map(|i| document.size[i] * document.pixel[i]);
    let mut composer = Composer::new(&document);
    let mut artwork = Artwork::default();
    let mut names = BTreeSet::new();
    // The editor allows two tags with one name.
    let mut unique = |name: &str| {
        let mut candidates = (2..).map(|number| format!("{name}_{number}"));
        let free =
            if names.contains(name) { candidates.find(|n| !names.contains(n)) } else { None };
        let name = free.unwrap_or_else(|| name.into());
        names.insert(name.clone());
        name
    };
    for tag in &document.tags {
        artwork.add_tag(&mut unique, tag, document.frames.len());
    }
    let mut panels = vec![Vec::new(); document.slices.len()];
    let (mut composed, mut count) = (BTreeMap::new(), 0);
    for (index, frame) in document.frames.iter().enumerate() {
        if !frame.colors.is_empty() {
            composed.clear();
        }
        let picture = match composed.entry(frame.makeup()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                count += 1;
                super::raster::check_animation(size, count)?;
                let image = composer.frame(index)?;
                entry.insert(Picture::new(&if size == document.size {
                    image
                } else {
                    scale(&image, size)?
                }))
            }
        };
        let mut still = Still::from(picture.clone()).lasting(frame.millis.into());
        for (slice, panel) in document.slices.iter().zip(&mut panels) {
            let key = slice.keys.iter().rfind(|key| key.frame as usize <= index);
            if let Some(key) = key.filter(|key| key.size[0] > 0 && key.size[1] > 0) {
                mark(&mut still, &slice.name, key);
                panel.extend(cut_panel(picture, key).map(|p| p.lasting(frame.millis.into())));
            }
        }
        artwork.stills.push(still);
    }
    for (slice, stills) in document.slices.iter().zip(panels).filter(|(_, p)| !p.is_empty()) {
        artwork.panels.push(LooseSprite { name: unique(&slice.name), stills });
    }
    Ok(artwork)
}

impl Artwork {
    /// Adds a tag as a loop, and also as often as it repeats, if it says. `name` makes its name unique.
    pub fn add_tag(&mut self, name: impl FnOnce(&str) -> String, tag: &Tag, frame_count: usize) {
        let mut pass: Vec<usize> =
            (tag.from.into()..frame_count.min(usize::from(tag.to) + 1)).collect();
        if pass.is_empty() {
            return;
        }
        if tag.is_reversed {
            pass.reverse();
        }
        // Ping-pong does not repeat its ends, and each of its ways counts as one time.
        let turns = tag.is_ping_pong && pass.len() > 1;
        let repeats = usize::from(tag.repeats).min(MAX_COUNTED_FRAMES / pass.len());
        let counted = if turns { repeats * (pass.len() - 1) + 1 } else { repeats * pass.len() };
        let back = pass.iter().rev().skip(1).take(if turns { pass.len() - 2 } else { 0 });
        let frames: Vec<usize> = pass.iter().chain(back).copied().collect();
        let name = name(&tag.name);
        if repeats > 0 {
            let frames = frames.iter().copied().cycle().take(counted).collect();
            self.counted.push(Animation { name: name.clone(), frames, millis: None });
        }
        self.animations.push(Animation { name, frames, millis: None });
    }
}

fn short(pair: [i32; 2]) -> [i16; 2] {
    pair.map(|n| n.clamp(i16::MIN.into(), i16::MAX.into()) as i16)
}

/// The nine-slice centre of `key`, moved by `origin`, if it then lies inside `picture`.
fn center_of(key: &SliceKey, origin: [i32; 2], picture: &Picture) -> Option<[u16; 4]> {
    let [x, y, width, height] = key.center?;
    let rectangle = [x.saturating_add(origin[0]), y.saturating_add(origin[1]), width, height];
    let [x, y, width, height] = rectangle.map(|n| u16::try_from(n).ok());
    Some([x?, y?, width?, height?]).filter(|&center| picture.holds(center))
}

/// The first slice with a pivot gives the frame's, unless a slice is called "pivot".
pub fn mark(Still { picture, frame }: &mut Still, name: &str, key: &SliceKey) {
    let is_named = name.eq_ignore_ascii_case("pivot");
    let pivot = key.pivot.or(is_named.then_some(key.size.map(|side| side / 2)));
    if let Some(pivot) = pivot.filter(|_| is_named || frame.pivot == [0, 0]) {
        frame.pivot = short([0, 1].map(|i| key.at[i].saturating_add(pivot[i])));
    }
    frame.center = frame.center.or(center_of(key, key.at, picture));
    let size = short(key.size).map(|side| side as u16);
    frame.slices.push(Slice { name: name.into(), at: short(key.at), size });
}

/// A nine-slice that covers part of the canvas is a sprite of its own.
fn cut_panel(picture: &Picture, key: &SliceKey) -> Option<Still> {
    let [x, y] = key.at.map(|n| u32::try_from(n).ok());
    let (at, size) = ([x?, y?], key.size.map(|side| side as u32));
    let canvas = picture.size;
    if key.center.is_none() || size == canvas || (0..2).any(|i| at[i] + size[i] > canvas[i]) {
        return None;
    }
    let mut still = Still::from(picture.part(at, size));
    still.frame.center = center_of(key, [0, 0], &still.picture);
    still.frame.pivot = short(key.pivot.unwrap_or_default());
    Some(still)
}
