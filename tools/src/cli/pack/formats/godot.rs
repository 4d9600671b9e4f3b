//! Godot 4's text resources: one `SpriteFrames`, an `AtlasTexture` for each sprite, and a
//! `StyleBoxTexture` for each nine-slice panel. Paths are relative, so the folder can move.

use std::collections::BTreeMap;

use super::{Export, Sheet, quoted};
use crate::cli::output::portable;
use crate::cli::pack::catalog::Sprite;
use crate::cli::pack::marks::TEXT_MARK;

pub fn sprite_folder(stem: &str) -> String {
    format!("{stem}.sprites")
}

pub fn write(sheet: &Sheet, out: &mut Export) -> Result<(), String> {
    let rule = "a resource's file must have a name that every system allows";
    let files = out.rename(sheet.catalog.sprites.keys(), rule, portable)?;
    for (name, sprite) in &sheet.catalog.sprites {
        let file = &files[&**name];
        let up = "../".repeat(file.split('/').count());
        let page = page(sheet, sprite.frame.region.page.into(), &up);
        let mut add = |kind: &str, ending: &str, fields: String| {
            let text = format!(
                "{}{page}\n[resource]\nresource_name = {}\n{fields}",
                header(kind),
                quoted(name)
            );
            out.add(sheet, &format!("{}/{file}.{ending}", sprite_folder("")), text);
        };
        add("AtlasTexture", "tres", texture(sprite));
        if let Some(borders) = sprite.borders() {
            if sheet.catalog.sprites.contains_key(&format!("{name}.panel")) {
                return Err(format!(
                    "the panel {name:?} needs the file of \"{name}.panel\"; rename one"
                ));
            }
            add("StyleBoxTexture", "panel.tres", panel(sprite, borders));
        }
    }
    if !sheet.catalog.animations.is_empty() {
        out.add(sheet, ".tres", sprite_frames(sheet));
    }
    let cause = "Godot's textures have no pivot, so it is only in the metadata of these";
    out.warn(cause, sheet.names_of(|sprite| sprite.pivot().is_some()));
    Ok(())
}

fn header(kind: &str) -> String {
    format!("[gd_resource type=\"{kind}\" format=3]\n; {TEXT_MARK}\n\n")
}

fn page(sheet: &Sheet, number: usize, up: &str) -> String {
    let path = quoted(&format!("{up}{}", sheet.page_name(number)));
    format!("[ext_resource type=\"Texture2D\" path={path} id=\"page_{number}\"]\n")
}

fn rectangle([x, y]: [u16; 2], [width, height]: [u16; 2]) -> String {
    format!("Rect2({x}, {y}, {width}, {height})")
}

fn texture(sprite: &Sprite) -> String {
    let (region, [left, top, right, bottom]) = (sprite.frame.region, sprite.margins());
    let pivot = sprite.pivot().map(|[x, y]| format!("metadata/pivot = Vector2({x}, {y})\n"));
    format!(
        "atlas = ExtResource(\"page_{}\")\nregion = {}\nmargin = {}\n{}",
        region.page,
        rectangle(region.at, region.size),
        rectangle([left, top], [left + right, top + bottom]),
        pivot.unwrap_or_default(),
    )
}

fn panel(sprite: &Sprite, borders: [u16; 4]) -> String {
    let region = sprite.frame.region;
    let sides = ["left", "top", "right", "bottom"].iter().zip(borders);
    let margins: String =
        sides.map(|(side, it)| format!("texture_margin_{side} = {it}.0\n")).collect();
    let place = rectangle(region.at, region.size);
    format!("texture = ExtResource(\"page_{}\")\n{margins}region_rect = {place}\n", region.page)
}

fn sprite_frames(sheet: &Sheet) -> String {
    let mut text = header("SpriteFrames");
    text.extend((0..sheet.catalog.pages.len()).map(|number| page(sheet, number, "")));
    let (mut ids, mut animations) = (BTreeMap::new(), Vec::new());
    for (name, animation) in &sheet.catalog.animations {
        // A frame's duration is a multiple of the time that the speed gives it.
        let step = f64::from(animation.even_millis().unwrap_or(100));
        let mut frames = Vec::new();
        for (name, sprite) in &animation.frames {
            let next = ids.len();
            let id = *ids.entry(name).or_insert(next);
            if id == next {
                text += &format!(
                    "\n[sub_resource type=\"AtlasTexture\" id=\"frame_{id}\"]\n{}",
                    texture(sprite)
                );
            }
            let duration = f64::from(sprite.frame.millis.max(1)) / step;
            frames.push(format!(
                "{{\n\"duration\": {duration:?},\n\"texture\": SubResource(\"frame_{id}\")\n}}"
            ));
        }
        let (frames, name, speed) = (frames.join(", "), quoted(name), 1000.0 / step);
        animations.push(format!("{{\n\"frames\": [{frames}],\n\"loop\": true,\n\"name\": &{name},\n\"speed\": {speed:?}\n}}"));
    }
    format!("{text}\n[resource]\nanimations = [{}]\n", animations.join(", "))
}
