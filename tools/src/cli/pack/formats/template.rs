//! Any other format, from the user's Jinja template.

use std::path::Path;

use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior};
use serde_json::{Value, json};

use super::{Export, Sheet, love};
use crate::cli::pack::catalog::Sprite;
use crate::cli::pack::marks::name_of;
use crate::error::{InFile, Problem, Result};
use crate::source::{Reader, identity};

/// The steps that a template may take, for each sprite or frame.
const STEPS_EACH: u64 = 20_000;

pub fn export(sheet: &Sheet, path: &Path) -> Result<Export> {
    let source = Reader::default().text(path)?;
    // `table.xml.j2` gives `atlas.xml`, and that ending also decides how names are escaped.
    let name = name_of(path).to_lowercase();
    let name = [".j2", ".jinja", ".jinja2", ".tmpl", ".template"]
        .iter()
        .find_map(|it| name.strip_suffix(it))
        .unwrap_or(&name);
    let ending = format!(".{}", name.rsplit_once('.').map_or("txt", |(_, ending)| ending));
    let catalog = sheet.catalog;
    let frames: usize = catalog.animations.values().map(|animation| animation.frames.len()).sum();

    let mut jinja = Environment::new();
    jinja.set_undefined_behavior(UndefinedBehavior::Strict);
    jinja.set_fuel(Some(STEPS_EACH * (100 + catalog.sprites.len() + frames) as u64));
    jinja.add_filter("lua", |text: &str| love::string(text));
    let text = jinja
        .render_named_str(&format!("atlas{ending}"), &source, Serde(context(sheet)))
        .map_err(|error| {
            let place =
                error.range().and_then(|range| source.get(range)).map(|it| format!(", at `{it}`"));
            let detail = error.detail().map(|detail| format!(": {detail}"));
            let cause = match error.kind() {
                minijinja::ErrorKind::OutOfFuel => {
                    format!("it takes over {STEPS_EACH} steps a sprite")
                }
                kind => {
                    format!("{kind}{}{}", detail.unwrap_or_default(), place.unwrap_or_default())
                }
            };
            Problem::new(path, cause).on_line(error.line())
        })?;
    let mut out = Export::default();
    // Jinja drops a template's last line break.
    out.add(
        sheet,
        &ending,
        if source.ends_with('\n') && !text.ends_with('\n') { text + "\n" } else { text },
    );
    if identity(&out.files[0].0) == identity(path) {
        return Err("the output would replace it; choose another folder or name").in_file(path);
    }
    Ok(out)
}

fn context(sheet: &Sheet) -> Value {
    let catalog = sheet.catalog;
    let page = |(index, sprites): (usize, Vec<(&str, &Sprite)>)| {
        let [width, height] = catalog.pages[index].size;
        let sprites: Value =
            sprites.into_iter().map(|(name, it)| sprite(sheet, name, it)).collect();
        json!({ "image": sheet.page_name(index), "width": width, "height": height, "sprites": sprites })
    };
    let animations = catalog.animations.iter().map(|(name, animation)| {
        let frames: Value =
            animation.frames.iter().map(|(name, it)| sprite(sheet, name, it)).collect();
        json!({ "name": name, "frames": frames })
    });
    json!({
        "name": sheet.stem(),
        "scale": sheet.scale,
        "premultiplied": sheet.job.premultiply,
        "pages": catalog.by_page().into_iter().enumerate().map(page).collect::<Value>(),
        "sprites": catalog.sprites.iter().map(|(name, it)| sprite(sheet, name, it)).collect::<Value>(),
        "animations": animations.collect::<Value>(),
    })
}

fn sprite(sheet: &Sheet, name: &str, sprite: &Sprite) -> Value {
    let frame = &sprite.frame;
    let borders = sprite.borders().map(|[left, top, right, bottom]| {
        json!({ "left": left, "top": top, "right": right, "bottom": bottom })
    });
    let slices = frame.slices.iter().map(|it| {
        json!({ "name": it.name, "x": it.at[0], "y": it.at[1], "width": it.size[0], "height": it.size[1] })
    });
    json!({
        "name": name,
        "page": frame.region.page,
        "image": sheet.page_name(frame.region.page.into()),
        "x": frame.region.at[0], "y": frame.region.at[1],
        "width": frame.region.size[0], "height": frame.region.size[1],
        "offset_x": frame.offset[0], "offset_y": frame.offset[1],
        "source_width": frame.size[0], "source_height": frame.size[1],
        "pivot_x": frame.pivot[0], "pivot_y": frame.pivot[1],
        "rotated": sprite.is_turned,
        "trimmed": sprite.is_trimmed(),
        "millis": frame.millis,
        "borders": borders,
        "slices": slices.collect::<Value>(),
    })
}
