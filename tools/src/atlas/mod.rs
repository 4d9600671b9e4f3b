//! The packer. Equal pictures are merged, `paging` shares the rest among pages, and `search` finds
//! the smallest layout of each page, trying `skyline` and `max_rects` at many widths.
//!
//! Every choice depends on the input alone, never on time or on the number of cores.

mod max_rects;
mod paging;
mod search;
mod shuffle;
mod skyline;

use std::collections::{HashMap, HashSet};

use mode13_formats::Region;
use rayon::prelude::*;

use crate::picture::Pixels;

type Size = [u32; 2];

fn area([width, height]: Size) -> u64 {
    u64::from(width) * u64::from(height)
}

fn swapped([width, height]: Size) -> Size {
    [height, width]
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub max_size: Size,
    /// Transparent pixels between pictures.
    pub padding: u32,
    /// How many times each picture's edge is repeated around it.
    pub extrude: u32,
    pub power_of_two: bool,
    pub square: bool,
    /// The quarter turns clockwise, 1 or 3, with which a picture may be stored. With 0, none is.
    pub turns: u8,
    /// Spends about a tenth of a second more, for about 1% less area. A game that reloads cannot.
    pub is_thorough: bool,
}

impl Options {
    /// Upright pictures, one pixel apart, on pages of any shape.
    pub fn plain(max_size: Size) -> Self {
        Self {
            max_size,
            padding: 1,
            extrude: 0,
            power_of_two: false,
            square: false,
            turns: 0,
            is_thorough: false,
        }
    }

    pub fn page_limit(&self) -> Size {
        let [width, height] = self.max_size;
        let size = if self.square { [width.min(height); 2] } else { self.max_size };
        size.map(|side| if self.power_of_two { 1 << side.ilog2() } else { side })
    }

    /// Says why, if `pixels` cannot go on any page.
    pub fn check(&self, pixels: &Pixels) -> Result<(), String> {
        let ([width, height], [max_width, max_height]) = (pixels.size(), self.page_limit());
        let border = 2 * self.extrude;
        let fits = |width, height| width + border <= max_width && height + border <= max_height;
        if pixels.is_empty() || fits(width, height) || self.turns > 0 && fits(height, width) {
            return Ok(());
        }
        let extruded = if border > 0 { " and its extruded edge" } else { "" };
        Err(format!(
            "a sprite of {width}x{height}{extruded} is larger than a page \
             ({max_width}x{max_height})"
        ))
    }
}

#[derive(Debug)]
pub struct Atlas {
    /// At least one.
    pub pages: Vec<Page>,
    /// Where each picture of each group is. One that is stored turned has its sides swapped.
    pub regions: Vec<Vec<Region>>,
}

#[derive(Debug)]
pub struct Page {
    pub size: Size,
    pub pictures: Vec<(Pixels, [u32; 2])>,
    extrude: u32,
}

impl Atlas {
    /// Packs pictures that have passed [`Options::check`]. Each group lies on one page if it can.
    /// Those in `upright` are never turned.
    pub fn pack(
        groups: &[Vec<&Pixels>],
        upright: &HashSet<&Pixels>,
        options: &Options,
    ) -> Result<Self, String> {
        let (mut distinct, mut ids) = (Vec::new(), HashMap::new());
        let mut group_ids = Vec::new();
        for group in groups {
            let mut members = Vec::new();
            for &pixels in group.iter().filter(|pixels| !pixels.is_empty()) {
                let id = *ids.entry(pixels).or_insert(distinct.len());
                if id == distinct.len() {
                    distinct.push(pixels);
                }
                members.push(id);
            }
            group_ids.push(members);
        }

        // Each picture carries padding on two sides, which may hang over the page's edge.
        let border = 2 * options.extrude + options.padding;
        let limit = options.page_limit().map(|side| side + options.padding);
        let fits = |size: Size| size[0] <= limit[0] && size[1] <= limit[1];
        let padded = |pixels: &Pixels| pixels.size().map(|side| side + border);
        let fitting = |size: Size| if fits(size) { size } else { swapped(size) };
        let sizes: Vec<Size> = distinct.iter().map(|pixels| fitting(padded(pixels))).collect();
        let may_turn = |id: usize| {
            options.turns > 0 && !upright.contains(distinct[id]) && fits(swapped(sizes[id]))
        };
        let contents = paging::share(&sizes, &group_ids, limit);
        if contents.len() > usize::from(u16::MAX) {
            return Err(format!("the atlas would need {} pages", contents.len()));
        }
        let page_size = |used: Size| {
            let size = used.map(|side| side.saturating_sub(options.padding).max(1));
            let size = if options.square { [size[0].max(size[1]); 2] } else { size };
            if options.power_of_two { size.map(u32::next_power_of_two) } else { size }
        };
        let lay_out = |members: &Vec<usize>| {
            let effort = members.len() as f64 / distinct.len().max(1) as f64;
            let boxes: Vec<_> = members.iter().map(|&id| (sizes[id], may_turn(id))).collect();
            let layout = search::smallest(&boxes, limit, options, &page_size, effort);
            let place = |(&id, &(at, size)): (&usize, &([u32; 2], Size))| {
                let turns = if size == padded(distinct[id]) { 0 } else { options.turns };
                (distinct[id].turned(turns), at.map(|side| side + options.extrude))
            };
            let pictures = members.iter().zip(&layout.places).map(place).collect();
            Page { size: page_size(layout.used), pictures, extrude: options.extrude }
        };
        let pages: Vec<Page> = contents.par_iter().map(lay_out).collect();

        let mut copies = vec![Vec::new(); distinct.len()];
        for (page, (members, Page { pictures, .. })) in contents.iter().zip(&pages).enumerate() {
            for (&id, (pixels, at)) in members.iter().zip(pictures) {
                let (at, size) = (at.map(|n| n as u16), pixels.size().map(|n| n as u16));
                copies[id].push(Region { page: page as u16, at, size });
            }
        }
        let groups = groups.iter().zip(&group_ids);
        let regions = groups.map(|(group, ids)| locate(group, ids, &copies)).collect();
        Ok(Self { pages, regions })
    }
}

/// A picture that two large groups share may be on two pages: take the copy among its own group.
fn locate(group: &[&Pixels], ids: &[usize], copies: &[Vec<Region>]) -> Vec<Region> {
    let on_page = |id: usize, page| copies[id].iter().find(|copy| copy.page == page).copied();
    let mut pages = ids.first().into_iter().flat_map(|&id| &copies[id]).map(|copy| copy.page);
    let page = pages.find(|&page| ids.iter().all(|&id| on_page(id, page).is_some())).unwrap_or(0);
    let mut regions = ids.iter().map(|&id| on_page(id, page).unwrap_or(copies[id][0]));
    let region = |pixels: &&Pixels| if pixels.is_empty() { None } else { regions.next() };
    group.iter().map(region).map(|r| r.unwrap_or(Region { page, ..Region::default() })).collect()
}

impl Page {
    pub fn rgba(&self) -> Vec<u8> {
        let (stride, extrude) = (self.size[0] as usize, self.extrude as usize);
        let mut page = vec![[0; 4]; stride * self.size[1] as usize];
        for (pixels, at) in &self.pictures {
            let [width, height] = pixels.size().map(|side| side as usize);
            let [left, top] = at.map(|side| side as usize - extrude);
            for y in 0..height + 2 * extrude {
                let from = y.saturating_sub(extrude).min(height - 1);
                let (row, _) = pixels.row(from as u32).as_chunks::<4>();
                let out = &mut page[(top + y) * stride + left..][..width + 2 * extrude];
                out[..extrude].fill(row[0]);
                out[extrude..][..width].copy_from_slice(row);
                out[extrude + width..].fill(row[width - 1]);
            }
        }
        page.into_flattened()
    }
}
