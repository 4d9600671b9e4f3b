//! The packer. Equal pictures are merged, `paging` shares the rest among pages, and `search` finds
//! the smallest layout of each page, trying `skyline` and `max_rects` at many widths.
//!
//! Every choice depends on the input alone, never on time or on the number of cores.

mod max_rects;
mod paging;
mod search;
mod skyline;

use std::collections::HashMap;

use mode13_formats::Region;
use rayon::prelude::*;

use crate::picture::Pixels;

type Size = [u32; 2];

fn area([width, height]: Size) -> u64 {
    u64::from(width) * u64::from(height)
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub max_size: Size,
    /// Transparent pixels between pictures.
    pub padding: u32,
    /// How many times each picture's edge is repeated around it.
    pub extrude: u32,
    pub power_of_two: bool,
}

impl Options {
    fn page_limit(&self) -> Size {
        self.max_size.map(|side| if self.power_of_two { 1 << side.ilog2() } else { side })
    }

    /// Says why, if `pixels` cannot go on any page.
    pub fn check(&self, pixels: &Pixels) -> Result<(), String> {
        let ([width, height], [max_width, max_height]) = (pixels.size(), self.page_limit());
        let border = 2 * self.extrude;
        if pixels.is_empty() || width + border <= max_width && height + border <= max_height {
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
    /// Where each picture of each group is.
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
    pub fn pack(groups: &[Vec<&Pixels>], options: &Options) -> Result<Self, String> {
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
        let sizes: Vec<Size> = distinct.iter().map(|p| p.size().map(|s| s + border)).collect();
        let limit = options.page_limit().map(|side| side + options.padding);
        let contents = paging::share(&sizes, &group_ids, limit);
        if contents.len() > usize::from(u16::MAX) {
            return Err(format!("the atlas would need {} pages", contents.len()));
        }
        let page_size = |used: Size| {
            let size = used.map(|side| side.saturating_sub(options.padding).max(1));
            if options.power_of_two { size.map(u32::next_power_of_two) } else { size }
        };
        let lay_out = |members: &Vec<usize>| {
            let sizes: Vec<Size> = members.iter().map(|&id| sizes[id]).collect();
            let effort = sizes.len() as f64 / distinct.len().max(1) as f64;
            let layout = search::smallest(&sizes, limit, options, &page_size, effort);
            let places = layout.places.iter().map(|at| at.map(|side| side + options.extrude));
            let pictures = members.iter().map(|&id| distinct[id].clone()).zip(places).collect();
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
    fn rgba(&self) -> Vec<u8> {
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

    /// The page as a PNG file, with a comment if one is given.
    pub fn to_png(&self, comment: Option<&str>) -> Vec<u8> {
        encode_png(self.size, &self.rgba(), comment)
    }
}

/// Sprites repeat exactly far more than they vary smoothly, so they compress best unfiltered.
pub fn encode_png(size: Size, rgba: &[u8], comment: Option<&str>) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, size[0], size[1]);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    let write = || {
        if let Some(comment) = comment {
            encoder.add_text_chunk("Comment".into(), comment.into())?;
        }
        let mut writer = encoder.write_header()?;
        writer.write_image_data(rgba)?;
        writer.finish()
    };
    write().expect("pixels that match their size always encode");
    file
}
