//! The two descriptions of an atlas: `atlas.ron`, and TexturePacker's JSON hash.

use std::collections::BTreeMap;

use mode13_formats::{Frame, Slice};
use serde::Serialize;
use serde_json::{Value as Json, json};

use super::catalog::Catalog;

const VERSION: u32 = 1;
/// The first line of `atlas.ron`, by which a later run knows it.
pub const RON_MARK: &str = "// Written by mode13 pack.\n";
/// The `app` of a JSON file, by which a later run knows it.
pub const APP: &str = "mode13";

pub fn page_name(page: usize, extension: &str) -> String {
    format!("atlas-{page}.{extension}")
}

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

pub fn ron(catalog: &Catalog) -> Vec<u8> {
    let pages = catalog.pages.iter().enumerate();
    let sprites = catalog.sprites.iter().map(|(name, frame)| {
        let Frame { region, offset, size, pivot, center, ref slices, .. } = *frame;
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
        (&**name, animation.frames.iter().map(|(name, frame)| (&**name, frame.millis)).collect())
    });
    let atlas = Atlas {
        version: VERSION,
        pages: pages
            .map(|(at, page)| Page { image: page_name(at, "png"), size: page.size })
            .collect(),
        sprites: sprites.collect(),
        animations: animations.collect(),
    };
    let style = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
    let text = ron::ser::to_string_pretty(&atlas, style).expect("plain data always serialises");
    format!("{RON_MARK}{text}\n").into()
}

/// One file for each page.
pub fn json(catalog: &Catalog) -> Vec<Vec<u8>> {
    let mut sheets = vec![(BTreeMap::new(), BTreeMap::new()); catalog.pages.len()];
    let mut listed = std::collections::BTreeSet::new();
    // A sheet's animations can use only its own frames.
    for (name, animation) in &catalog.animations {
        let Some(page) = animation.page else { continue };
        let (frames, animations) = &mut sheets[usize::from(page)];
        animations.insert(name, animation.frames.iter().map(|(name, _)| name).collect::<Vec<_>>());
        for (name, frame) in &animation.frames {
            frames.entry(name).or_insert_with(|| json_frame(frame, true));
            listed.insert(name);
        }
    }
    for (name, frame) in catalog.sprites.iter().filter(|(name, _)| !listed.contains(name)) {
        sheets[usize::from(frame.region.page)].0.insert(name, json_frame(frame, false));
    }
    let file = |(page, (frames, animations))| {
        let [w, h] = catalog.pages.get(page).map_or([0; 2], |page: &crate::atlas::Page| page.size);
        let mut meta = json!({
            "app": APP,
            "version": VERSION.to_string(),
            "image": page_name(page, "png"),
            "format": "RGBA8888",
            "size": { "w": w, "h": h },
            "scale": "1",
        });
        if page == 0 && catalog.pages.len() > 1 {
            meta["related_multi_packs"] =
                (1..catalog.pages.len()).map(|n| page_name(n, "json")).collect();
        }
        let (frames, animations) = (one_per_line(frames), one_per_line(animations));
        format!("{{\n\"meta\": {meta},\n\"frames\": {frames},\n\"animations\": {animations}\n}}\n")
            .into()
    };
    sheets.into_iter().enumerate().map(file).collect()
}

/// A JSON object that reads well in a diff.
fn one_per_line<T: Serialize>(members: BTreeMap<&String, T>) -> String {
    let lines =
        members.iter().map(|(name, value)| format!("\n  {}: {}", json!(name), json!(value)));
    format!("{{{}\n}}", lines.collect::<Vec<_>>().join(","))
}

fn json_frame(frame: &Frame, is_animated: bool) -> Json {
    let rectangle = |[x, y]: [u16; 2], [w, h]: [u16; 2]| json!({ "x": x, "y": y, "w": w, "h": h });
    let [width, height] = frame.size;
    let mut json = json!({
        "frame": rectangle(frame.region.at, frame.region.size),
        "rotated": false,
        "trimmed": frame.region.size != frame.size,
        "spriteSourceSize": rectangle(frame.offset, frame.region.size),
        "sourceSize": { "w": width, "h": height },
    });
    if is_animated {
        json["duration"] = frame.millis.into();
    }
    if frame.pivot != [0, 0] {
        let [x, y] = [0, 1].map(|i| f64::from(frame.pivot[i]) / f64::from(frame.size[i]));
        (json["anchor"], json["pivot"]) = (json!({ "x": x, "y": y }), json!({ "x": x, "y": y }));
    }
    if let Some([x, y, w, h]) = frame.center {
        json["borders"] =
            json!({ "left": x, "top": y, "right": width - x - w, "bottom": height - y - h });
        json["scale9Borders"] = rectangle([x, y], [w, h]);
    }
    json
}
