//! A Lua module for LÖVE: the atlas as plain tables, and the functions of `love.lua` that draw it.

use super::{Export, Sheet, quoted_with};
use crate::cli::pack::catalog::{Animation, Sprite};
use crate::cli::pack::marks::TEXT_MARK;

/// LuaJIT allows a function 65,536 constants, so long tables are filled in parts.
const PART: usize = 2000;

pub fn string(text: &str) -> String {
    quoted_with(text, |code| format!("\\{code:03}"))
}

pub fn write(sheet: &Sheet, out: &mut Export) {
    let catalog = sheet.catalog;
    let images: Vec<_> = (0..catalog.pages.len()).map(|it| string(&sheet.page_name(it))).collect();
    let mut text = format!(
        "-- {TEXT_MARK}\nlocal atlas = {{ scale = {}, premultiplied = {}, pages = {{ {} }}, sprites = {{}}, animations = {{}} }}\n\n{}",
        sheet.scale,
        sheet.job.premultiply,
        images.join(", "),
        include_str!("love.lua"),
    );
    let sprites = catalog.sprites.iter().map(|(name, it)| (name, sprite(it))).collect();
    let animations = catalog.animations.iter().map(|(name, it)| (name, animation(it))).collect();
    for (table, entries) in [("sprites", sprites), ("animations", animations)] as [(_, Vec<_>); 2] {
        for part in entries.chunks(PART) {
            let lines: String = part
                .iter()
                .map(|(name, it)| format!("  [{}] = {{ {it} }},\n", string(name)))
                .collect();
            text += &format!("\nfill(atlas.{table}, function() return {{\n{lines}}} end)\n");
        }
    }
    out.add(sheet, ".lua", text + "\nreturn atlas\n");
}

fn sprite(sprite: &Sprite) -> String {
    let frame = &sprite.frame;
    let ([x, y], [w, h], page) = (frame.region.at, sprite.stored_size(), frame.region.page + 1);
    let ([offset_x, offset_y], [width, height], [pivot_x, pivot_y]) =
        (frame.offset, frame.size, frame.pivot);
    let turned = if sprite.is_turned { ", rotated = true" } else { "" };
    let borders =
        sprite.borders().map(|[a, b, c, d]| format!(", borders = {{ {a}, {b}, {c}, {d} }}"));
    format!(
        "page = {page}, x = {x}, y = {y}, w = {w}, h = {h}, offset_x = {offset_x}, offset_y = {offset_y}, \
         width = {width}, height = {height}, pivot_x = {pivot_x}, pivot_y = {pivot_y}{turned}{}",
        borders.unwrap_or_default()
    )
}

fn animation(animation: &Animation) -> String {
    let (names, times): (Vec<_>, Vec<_>) = animation
        .frames
        .iter()
        .map(|(name, it)| (string(name), it.frame.millis.to_string()))
        .unzip();
    let (names, times, total) = (names.join(", "), times.join(", "), animation.total_millis());
    format!("frames = {{ {names} }}, millis = {{ {times} }}, total = {total}")
}
