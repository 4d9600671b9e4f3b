//! Starling's and Sparrow's XML, with one file for each page.

use super::{Export, Sheet};
use crate::cli::pack::catalog::Sprite;
use crate::cli::pack::marks::TEXT_MARK;

pub fn write(sheet: &Sheet, out: &mut Export) -> Result<(), String> {
    let is_barred =
        |c: char| c < ' ' && !"\t\n\r".contains(c) || matches!(c, '\u{fffe}' | '\u{ffff}');
    let rule = "XML cannot hold a control character";
    let names = out.rename(sheet.catalog.sprites.keys(), rule, |it| it.replace(is_barred, "_"))?;
    for (page, sprites) in sheet.catalog.by_page().into_iter().enumerate() {
        let lines: String =
            sprites.iter().map(|(name, it)| sub_texture(&names[name], it)).collect();
        let (image, [width, height]) =
            (escaped(&sheet.page_name(page)), sheet.catalog.pages[page].size);
        let text = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {TEXT_MARK} -->\n\
             <TextureAtlas imagePath=\"{image}\" width=\"{width}\" height=\"{height}\">\n{lines}</TextureAtlas>\n"
        );
        out.add(sheet, &format!("-{page}.xml"), text);
    }
    let cause = "Starling's XML has no animations, so choose the frames of these by their names";
    out.warn(cause, sheet.catalog.animations.keys());
    let cause = "Starling's XML has no nine-slices, so these have lost their borders";
    out.warn(cause, sheet.names_of(|sprite| sprite.borders().is_some()));
    Ok(())
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\t' | '\n' | '\r' => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

fn sub_texture(name: &str, sprite: &Sprite) -> String {
    let (name, [x, y], [width, height]) =
        (escaped(name), sprite.frame.region.at, sprite.stored_size());
    let mut text =
        format!(r#"  <SubTexture name="{name}" x="{x}" y="{y}" width="{width}" height="{height}""#);
    if sprite.is_trimmed() {
        let ([x, y], [width, height]) =
            (sprite.frame.offset.map(|n| -i32::from(n)), sprite.frame.size);
        text +=
            &format!(r#" frameX="{x}" frameY="{y}" frameWidth="{width}" frameHeight="{height}""#);
    }
    if sprite.is_turned {
        text += r#" rotated="true""#;
    }
    if let Some([x, y]) = sprite.pivot() {
        text += &format!(r#" pivotX="{x}" pivotY="{y}""#);
    }
    text + "/>\n"
}
