//! A style sheet. What was trimmed comes back as padding, and every scale has the same size in
//! CSS pixels, so a media query can choose between them.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{Export, Sheet};
use crate::cli::pack::catalog::Sprite;
use crate::cli::pack::marks::TEXT_MARK;

const IN_ADDRESS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'@');

pub fn write(sheet: &Sheet, out: &mut Export) {
    let atlas = identifier(&sheet.job.name.replace(char::is_whitespace, "-"));
    let shape = "display: inline-block; box-sizing: content-box;";
    let mut text = format!("@charset \"UTF-8\";\n/* {TEXT_MARK} */\n");
    for (name, sprite) in &sheet.catalog.sprites {
        // A class cannot hold a space.
        let class =
            (!name.contains(char::is_whitespace)).then(|| format!(".{atlas}-{}, ", escaped(name)));
        let (class, name, look) = (class.unwrap_or_default(), escaped(name), look(sheet, sprite));
        text += &format!("{class}.{atlas}[data-sprite=\"{name}\"] {{ {shape} {look} }}\n");
    }
    for (name, animation) in &sheet.catalog.animations {
        let (name, total, mut start) = (escaped(name), animation.total_millis(), 0.0);
        let play = format!("animation: {atlas}-{name} {total}ms step-end infinite;");
        text += &format!(
            ".{atlas}[data-animation=\"{name}\"] {{ {shape} {play} }}\n@keyframes {atlas}-{name} {{\n"
        );
        for (_, sprite) in &animation.frames {
            text += &format!("  {:.4}% {{ {} }}\n", 100.0 * start / total, look(sheet, sprite));
            start += f64::from(sprite.frame.millis);
        }
        // Without it, the page's image would change half way through the last frame.
        text.extend(
            animation.frames.last().map(|it| format!("  to {{ {} }}\n", look(sheet, &it.1))),
        );
        text += "}\n";
    }
    out.add(sheet, ".css", text);
    let cause =
        "CSS can stretch only a whole image as a nine-slice, so these have lost their borders";
    out.warn(cause, sheet.names_of(|sprite| sprite.borders().is_some()));
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        _ if c.is_alphanumeric() || c == '-' || c == '_' => c.to_string(),
        _ => format!("\\{:x} ", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

fn identifier(text: &str) -> String {
    match text.chars().next() {
        Some(first @ ('0'..='9' | '-')) => {
            format!("\\{:x} {}", u32::from(first), escaped(&text[1..]))
        }
        _ => escaped(text),
    }
}

fn look(sheet: &Sheet, sprite: &Sprite) -> String {
    let length = |pixels: i32| format!("{}px", f64::from(pixels) / sheet.scale);
    let (region, page) = (sprite.frame.region, usize::from(sprite.frame.region.page));
    let [x, y] = region.at.map(|n| length(-i32::from(n)));
    let [width, height] = region.size.map(|n| length(n.into()));
    let [left, top, right, bottom] = sprite.margins().map(|n| length(n.into()));
    let [page_width, page_height] = sheet.catalog.pages[page].size.map(|n| length(n as i32));
    let image = utf8_percent_encode(&sheet.page_name(page), IN_ADDRESS).to_string();
    let pivot = sprite
        .pivot()
        .map(|it| format!(" transform-origin: {};", it.map(|n| length(n.into())).join(" ")));
    format!(
        "width: {width}; height: {height}; padding: {top} {right} {bottom} {left}; \
         background: url(\"{image}\") {x} {y} / {page_width} {page_height} no-repeat content-box;{}",
        pivot.unwrap_or_default()
    )
}
