//! One self-contained web page that shows what takes an atlas's space.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use minijinja::value::Serde;
use serde_json::{Value, json};

use super::folder::File;
use super::formats::Sheet;
use super::job::Image;
use super::marks::TEXT_MARK;

/// Rows past this many would make the page slow, and each would be a small share.
const ROWS: usize = 200;

/// The part of the report for one scale. `pages` are its image files.
pub fn section(sheet: &Sheet, pages: &[File]) -> Value {
    let area = |size: [u32; 2]| u64::from(size[0]) * u64::from(size[1]);
    let whole: u64 = sheet.catalog.pages.iter().map(|page| area(page.size)).sum();
    // Equal pictures are stored once, so they count once, under the first of their names.
    let mut pictures = BTreeMap::<_, Vec<&str>>::new();
    for (name, sprite) in &sheet.catalog.sprites {
        let region = sprite.frame.region;
        pictures.entry((region.page, region.at, sprite.stored_size())).or_default().push(name);
    }
    let mut folders = BTreeMap::<&str, u64>::new();
    let (mut sprites, mut boxes) = (Vec::new(), vec![Vec::new(); pages.len()]);
    for (&(page, at, size), names) in &pictures {
        let pixels = area(size.map(u32::from));
        *folders.entry(names[0].rsplit_once('/').map_or(".", |it| it.0)).or_default() += pixels;
        sprites.push((names.join(", "), pixels));
        boxes[usize::from(page)].push(json!({ "name": names.join(", "), "at": at, "size": size }));
    }
    let table = |mut rows: Vec<(String, u64)>| {
        rows.sort_by_key(|&(_, pixels)| Reverse(pixels));
        let percent = |pixels| format!("{:.1}", 100.0 * pixels as f64 / whole as f64);
        let row = |(name, pixels): &(String, u64)| json!({ "name": name, "pixels": pixels, "percent": percent(*pixels) });
        json!({ "rows": rows.iter().take(ROWS).map(row).collect::<Value>(), "more": rows.len().saturating_sub(ROWS) })
    };
    let kind = if sheet.job.image == Image::Png { "png" } else { "webp" };
    let page = |(number, ((_, bytes), boxes)): (usize, (&File, _))| {
        json!({
            "name": sheet.page_name(number),
            "size": sheet.catalog.pages[number].size,
            "kilobytes": bytes.len().div_ceil(1000),
            "address": format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(bytes)),
            "boxes": boxes,
        })
    };
    json!({
        "name": sheet.stem(),
        "summary": super::summary(sheet.catalog),
        "video_megabytes": format!("{:.2}", whole as f64 * 4.0 / 1e6),
        "pages": pages.iter().zip(boxes).enumerate().map(page).collect::<Value>(),
        "folders": table(folders.into_iter().map(|(name, pixels)| (name.into(), pixels)).collect()),
        "sprites": table(sprites),
    })
}

pub fn html(sections: &[Value]) -> Vec<u8> {
    let context = Serde(json!({ "mark": TEXT_MARK, "atlases": sections }));
    let page = minijinja::Environment::new().render_named_str(
        "report.html",
        include_str!("report.html"),
        context,
    );
    page.expect("the report's template fits its data").into()
}
