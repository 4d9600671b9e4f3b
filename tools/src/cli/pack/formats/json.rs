//! TexturePacker's JSON: a file for each page, or Phaser's one for all.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::{Export, Sheet, VERSION};
use crate::cli::pack::catalog::{Animation, Sprite};
use crate::cli::pack::marks::{APP, TEXT_MARK};

#[derive(Clone, Copy)]
pub enum Layout {
    Hash,
    Array,
}

pub fn write_pages(sheet: &Sheet, layout: Layout, out: &mut Export) {
    let catalog = sheet.catalog;
    let mut pages = vec![(BTreeMap::new(), BTreeMap::new()); catalog.pages.len()];
    let mut listed = BTreeSet::new();
    // A sheet's animations can use only its own frames.
    for (name, animation) in &catalog.animations {
        let Some(page) = animation.page else { continue };
        let (frames, animations) = &mut pages[usize::from(page)];
        animations.insert(&**name, animation.frames.iter().map(|(name, _)| &**name).collect());
        for (name, sprite) in &animation.frames {
            frames.entry(&**name).or_insert_with(|| frame(sprite, true));
            listed.insert(name);
        }
    }
    for (name, sprite) in catalog.sprites.iter().filter(|(name, _)| !listed.contains(name)) {
        pages[usize::from(sprite.frame.region.page)].0.insert(name, frame(sprite, false));
    }
    for (page, (frames, animations)) in pages.into_iter().enumerate() {
        let mut meta = page_fields(sheet, page);
        (meta["app"], meta["version"]) = (APP.into(), VERSION.to_string().into());
        meta["scale"] = sheet.scale.to_string().into();
        if page == 0 && catalog.pages.len() > 1 {
            let others = (1..catalog.pages.len()).map(|n| format!("{}-{n}.json", sheet.stem()));
            meta["related_multi_packs"] = others.collect();
        }
        let frames = match layout {
            Layout::Hash => object(frames),
            Layout::Array => named_list(frames),
        };
        let animations = object(animations);
        let text = format!(
            "{{\n\"meta\": {meta},\n\"frames\": {frames},\n\"animations\": {animations}\n}}\n"
        );
        out.add(sheet, &format!("-{page}.json"), text);
    }
    let split = catalog.animations.iter().filter(|(_, animation)| animation.page.is_none());
    let cause =
        "these do not fit on one page, so they are not listed as animations; raise --max-size";
    out.warn(cause, split.map(|(name, _)| name));
}

pub fn write_multi_atlas(sheet: &Sheet, out: &mut Export) {
    let meta = json!({ "app": APP, "version": VERSION.to_string(), "comment": TEXT_MARK });
    let texture = |(page, sprites): (usize, Vec<(&str, &Sprite)>)| {
        let mut fields = page_fields(sheet, page);
        fields["scale"] = sheet.scale.into();
        let frames = named_list(sprites.into_iter().map(|(name, it)| (name, frame(it, false))));
        format!("{{\"frames\": {frames}, {}", &fields.to_string()[1..])
    };
    let textures = lines(sheet.catalog.by_page().into_iter().enumerate().map(texture));
    out.add(sheet, ".json", format!("{{\n\"meta\": {meta},\n\"textures\": [{textures}]\n}}\n"));

    let playback = |(name, animation): (&String, &Animation)| {
        // Before Phaser 3.80 a frame's duration is added to that of the rate, so that is kept small.
        let even = animation.even_millis();
        let frame = |(name, sprite): &(String, Sprite)| {
            let duration = if even.is_some() { 0 } else { sprite.frame.millis };
            json!({ "key": sheet.job.name, "frame": name, "duration": duration })
        };
        let frames: Value = animation.frames.iter().map(frame).collect();
        let rate = 1000.0 / f64::from(even.unwrap_or(1));
        json!({ "key": name, "type": "frame", "frames": frames, "frameRate": rate, "repeat": -1 })
            .to_string()
    };
    if !sheet.catalog.animations.is_empty() {
        let list = lines(sheet.catalog.animations.iter().map(playback));
        out.add(
            sheet,
            ".animations.json",
            format!("{{\n\"meta\": {meta},\n\"anims\": [{list}]\n}}\n"),
        );
    }
}

fn page_fields(sheet: &Sheet, page: usize) -> Value {
    let [w, h] = sheet.catalog.pages[page].size;
    json!({ "image": sheet.page_name(page), "format": "RGBA8888", "size": { "w": w, "h": h } })
}

/// One item to a line, which reads well in a diff.
fn lines(items: impl Iterator<Item = String>) -> String {
    items.map(|item| format!("\n  {item}")).collect::<Vec<_>>().join(",") + "\n"
}

fn object(members: BTreeMap<&str, Value>) -> String {
    format!(
        "{{{}}}",
        lines(members.iter().map(|(name, value)| format!("{}: {value}", json!(name))))
    )
}

fn named_list<'n>(frames: impl IntoIterator<Item = (&'n str, Value)>) -> String {
    let named = |(name, mut frame): (&str, Value)| {
        frame["filename"] = name.into();
        frame.to_string()
    };
    format!("[{}]", lines(frames.into_iter().map(named)))
}

fn frame(sprite: &Sprite, is_animated: bool) -> Value {
    let rectangle = |[x, y]: [u16; 2], [w, h]: [u16; 2]| json!({ "x": x, "y": y, "w": w, "h": h });
    let frame = &sprite.frame;
    let mut json = json!({
        "frame": rectangle(frame.region.at, frame.region.size),
        "rotated": sprite.is_turned,
        "trimmed": sprite.is_trimmed(),
        "spriteSourceSize": rectangle(frame.offset, frame.region.size),
        "sourceSize": { "w": frame.size[0], "h": frame.size[1] },
    });
    if is_animated {
        json["duration"] = frame.millis.into();
    }
    if let Some(pivot) = sprite.pivot() {
        let [x, y] = [0, 1].map(|i| f64::from(pivot[i]) / f64::from(frame.size[i]));
        (json["anchor"], json["pivot"]) = (json!({ "x": x, "y": y }), json!({ "x": x, "y": y }));
    }
    if let Some(([left, top, right, bottom], [x, y, w, h])) = sprite.borders().zip(frame.center) {
        json["borders"] = json!({ "left": left, "top": top, "right": right, "bottom": bottom });
        json["scale9Borders"] = rectangle([x, y], [w, h]);
    }
    json
}
