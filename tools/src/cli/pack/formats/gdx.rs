//! libGDX's `.atlas`. An animation is a run of regions with its name and an index each, which is
//! what `findRegions` returns.

use super::{Export, Sheet};
use crate::cli::pack::catalog::Sprite;
use crate::cli::pack::marks::TEXT_MARK;

pub fn write(sheet: &Sheet, out: &mut Export) -> Result<(), String> {
    let catalog = sheet.catalog;
    let rule = "libGDX reads no colon or line break in a name, and no space at its ends";
    let names = out.rename(catalog.sprites.keys().chain(catalog.animations.keys()), rule, mend)?;
    let mut pages = vec![String::new(); catalog.pages.len()];
    for (name, sprite) in &catalog.sprites {
        pages[usize::from(sprite.frame.region.page)] += &region(&names[&**name], sprite);
    }
    let (hidden, animations): (Vec<_>, Vec<_>) =
        catalog.animations.iter().partition(|(name, _)| catalog.sprites.contains_key(*name));
    for (name, animation) in animations {
        for (index, (_, sprite)) in animation.frames.iter().enumerate() {
            let fields = format!("  index: {index}\n  millis: {}\n", sprite.frame.millis);
            pages[usize::from(sprite.frame.region.page)] +=
                &(region(&names[&**name], sprite) + &fields);
        }
    }
    let cause = "these animations are left out, since libGDX could not tell them from sprites of the same names";
    out.warn(cause, hidden.iter().map(|(name, _)| name));

    let page = |(number, regions): (usize, &String)| {
        let ([width, height], name) = (catalog.pages[number].size, sheet.page_name(number));
        let alpha = if sheet.job.premultiply { "pma: true\n" } else { "" };
        format!(
            "{name}\nsize: {width}, {height}\nformat: RGBA8888\nfilter: Nearest, Nearest\n\
             repeat: none\n{alpha}comment: {TEXT_MARK}\n{regions}"
        )
    };
    out.add(sheet, ".atlas", pages.iter().enumerate().map(page).collect::<Vec<_>>().join("\n"));
    Ok(())
}

fn mend(name: &str) -> String {
    let is_at_end = |at: usize| at == 0 || at + 1 == name.len();
    let is_lost = |at, c: char| c == ':' || c.is_control() || c == ' ' && is_at_end(at);
    name.char_indices().map(|(at, c)| if is_lost(at, c) { '_' } else { c }).collect()
}

/// Offsets and the origin are from the bottom left.
fn region(name: &str, sprite: &Sprite) -> String {
    let ([x, y], [width, height]) = (sprite.frame.region.at, sprite.frame.region.size);
    let ([left, .., bottom], [full_width, full_height]) = (sprite.margins(), sprite.frame.size);
    let mut text = format!("{name}\n  bounds: {x}, {y}, {width}, {height}\n");
    if sprite.is_trimmed() {
        text += &format!("  offsets: {left}, {bottom}, {full_width}, {full_height}\n");
    }
    if sprite.is_turned {
        text += "  rotate: true\n";
    }
    if let Some([left, top, right, bottom]) = sprite.borders() {
        text += &format!("  split: {left}, {right}, {top}, {bottom}\n");
    }
    if let Some([x, y]) = sprite.pivot() {
        text += &format!("  origin: {x}, {}\n", i32::from(full_height) - i32::from(y));
    }
    text
}
