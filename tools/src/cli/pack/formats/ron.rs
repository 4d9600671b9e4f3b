//! `atlas.ron`, which holds all that is known of each sprite.

use std::collections::BTreeMap;

use mode13_formats::{Frame, Slice};
use serde::Serialize;

use super::{Export, Sheet, VERSION};
use crate::cli::pack::marks::TEXT_MARK;

#[derive(Serialize)]
struct Atlas<'a> {
    version: u32,
    pages: Vec<Page>,
    sprites: BTreeMap<&'a str, Sprite<'a>>,
    animations: BTreeMap<&'a str, Vec<(&'a str, u32)>>,
}

#[derive(Serialize)]
struct Page {
    image: String,
    size: [u32; 2],
}

#[derive(Serialize)]
struct Sprite<'a> {
    page: u16,
    at: [u16; 2],
    size: [u16; 2],
    offset: [u16; 2],
    source_size: [u16; 2],
    pivot: [i16; 2],
    #[serde(skip_serializing_if = "Option::is_none")]
    center: Option<[u16; 4]>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    slices: &'a [Slice],
}

pub fn write(sheet: &Sheet, out: &mut Export) {
    let catalog = sheet.catalog;
    let pages = catalog.pages.iter().enumerate();
    let sprites = catalog.sprites.iter().map(|(name, sprite)| {
        let Frame { region, offset, size, pivot, center, ref slices, .. } = sprite.frame;
        let (page, at) = (region.page, region.at);
        (
            &**name,
            Sprite {
                page,
                at,
                size: region.size,
                offset,
                source_size: size,
                pivot,
                center,
                slices,
            },
        )
    });
    let animations = catalog.animations.iter().map(|(name, animation)| {
        (&**name, animation.frames.iter().map(|(name, it)| (&**name, it.frame.millis)).collect())
    });
    let atlas = Atlas {
        version: VERSION,
        pages: pages
            .map(|(at, page)| Page { image: sheet.page_name(at), size: page.size })
            .collect(),
        sprites: sprites.collect(),
        animations: animations.collect(),
    };
    let style = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
    let text = ron::ser::to_string_pretty(&atlas, style).expect("plain data always serialises");
    out.add(sheet, ".ron", format!("// {TEXT_MARK}\n{text}\n"));
}
