//! The two files of Defold's Texture Packer extension, in the text form of protocol buffers.

use super::{Export, Sheet, quoted_with};
use crate::cli::pack::catalog::Sprite;
use crate::cli::pack::marks::TEXT_MARK;
use crate::source::{absolute, way_from};

fn string(text: &str) -> String {
    quoted_with(text, |code| format!("\\{code:03o}"))
}

pub fn write(sheet: &Sheet, out: &mut Export) {
    let catalog = sheet.catalog;
    let mut info = format!("version: \"2.0\"\ndescription: \"{TEXT_MARK}\"\n");
    for (page, sprites) in catalog.by_page().into_iter().enumerate() {
        let (name, [width, height]) = (string(&sheet.page_name(page)), catalog.pages[page].size);
        let sprites: String = sprites.into_iter().map(sprite).collect();
        info += &format!(
            "pages {{\n  name: {name}\n  size {{ width: {width} height: {height} }}\n{sprites}}}\n"
        );
    }
    out.add(sheet, ".tpinfo", info);

    // Defold names a file from the top of its project.
    let (name, folder) = (sheet.stem() + ".tpinfo", absolute(&sheet.job.output));
    let project = folder.ancestors().find(|folder| folder.join("game.project").is_file());
    let path =
        project.map_or(name.clone(), |top| format!("/{}", way_from(top, &folder.join(&name))));
    let mut atlas = format!("# {TEXT_MARK}\nfile: {}\n", string(&path));
    let (hidden, animations): (Vec<_>, Vec<_>) =
        catalog.animations.iter().partition(|(name, _)| catalog.sprites.contains_key(*name));
    for (name, animation) in &animations {
        let images: String =
            animation.frames.iter().map(|it| format!("  images: {}\n", string(&it.0))).collect();
        let rate =
            (1000.0 * animation.frames.len() as f64 / animation.total_millis()).round().max(1.0);
        let id = string(name);
        atlas += &format!(
            "animations {{\n  id: {id}\n{images}  playback: PLAYBACK_LOOP_FORWARD\n  fps: {rate}\n}}\n"
        );
    }
    out.add(sheet, ".tpatlas", atlas);

    let cause = "these animations are left out, since Defold could not tell them from sprites of the same names";
    out.warn(cause, hidden.iter().map(|(name, _)| name));
    let uneven = animations.iter().filter(|(_, animation)| animation.even_millis().is_none());
    out.warn(
        "Defold shows all frames for the same time, so these play at their mean rate",
        uneven.map(|it| it.0),
    );
    let cause = "Defold keeps a nine-slice in the component that shows it, so set the borders of these there";
    out.warn(cause, sheet.names_of(|sprite| sprite.borders().is_some()));
}

fn sprite((name, sprite): (&str, &Sprite)) -> String {
    let frame = &sprite.frame;
    let point = |[x, y]: [i32; 2]| format!("x: {x} y: {y}");
    let size = |[width, height]: [u16; 2]| format!("width: {width} height: {height}");
    let [at, offset] = [frame.region.at, frame.offset].map(|it| point(it.map(i32::from)));
    let ([left, top], [width, height]) =
        (frame.offset.map(i32::from), frame.region.size.map(i32::from));
    let corners = [[width, height], [0, height], [0, 0], [width, 0]];
    let mut fields = vec![
        format!("name: {}", string(name)),
        format!("trimmed: {} rotated: {} is_solid: false", sprite.is_trimmed(), sprite.is_turned),
        format!("untrimmed_size {{ {} }}", size(frame.size)),
        format!("corner_offset {{ {offset} }}"),
        format!("source_rect {{ {offset} {} }}", size(frame.region.size)),
        format!("frame_rect {{ {at} {} }}", size(sprite.stored_size())),
        corners.map(|[x, y]| format!("vertices {{ {} }}", point([left + x, top + y]))).join(" "),
        "indices: [1, 2, 3, 0, 1, 3]".into(),
    ];
    // With no pivot of its own, a sprite turns about its middle, as all of Defold's do.
    let middle = frame.size.map(|side| f64::from(side) / 2.0);
    let [x, y] = sprite.pivot().map_or(middle, |pivot| pivot.map(f64::from));
    fields.push(format!("pivot {{ x: {x} y: {y} }}"));
    format!("  sprites {{\n    {}\n  }}\n", fields.join("\n    "))
}
