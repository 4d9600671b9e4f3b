//! TexturePacker's JSON, as a hash or an array, with what Aseprite, PixiJS and Phaser add to it.

use std::fmt;
use std::path::Path;

use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};

use super::{Cut, Description};
use crate::error::Result;
use crate::import::aseprite::{SliceKey, Tag};
use crate::import::node::{Node, Tree};
use crate::source::parse_json;

/// The names of a hash in the file's own order, which is the order of playing.
struct Names(Vec<String>);

#[derive(Deserialize)]
struct Hashed {
    frames: Names,
}

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Names {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("frames by their names")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some((name, IgnoredAny)) = entries.next_entry()? {
            self.0.push(name);
        }
        Ok(self)
    }
}

pub fn read(path: &Path, text: String) -> Result<Option<Description>> {
    let tree = Tree { path: path.into(), json: parse_json(path, &text)?, text };
    let (root, mut description) = (tree.root(), Description::default());
    let meta = root.get("meta").unwrap_or(root);
    for page in root.list("textures").chain([root]) {
        let Some(frames) = page.get("frames") else { continue };
        let mut named: Vec<_> =
            frames.items().map(|it| (it.text("filename").to_owned(), it)).collect();
        if frames.json.is_object() {
            let Hashed { frames: Names(names) } = parse_json(path, &tree.text)?;
            named = names
                .into_iter()
                .filter_map(|name| frames.get(&name).map(|it| (name, it)))
                .collect();
        }
        for (name, frame) in named {
            let Some(cut) = cut(name, frame, description.pages.len())? else { return Ok(None) };
            description.cuts.push(cut);
        }
        description
            .pages
            .push(if page.get("image").is_some() { page } else { meta }.text("image").into());
    }
    // Aseprite's own default names a frame by its file and its number.
    let is_default = |cut: &Cut| cut.name.ends_with(".ase") || cut.name.ends_with(".aseprite");
    let is_unnamed = |cut: &Cut| cut.name.chars().all(|c| c.is_ascii_digit());
    let has_tags = meta.list("frameTags").next().is_some();
    description.is_timeline =
        has_tags || description.cuts.iter().all(|cut| is_default(cut) || is_unnamed(cut));
    description.tags = meta.list("frameTags").map(tag).collect::<Result<_>>()?;
    let related = meta.list("related_multi_packs").filter_map(|it| it.json.as_str());
    description.related = related.map(Into::into).collect();
    for slice in meta.list("slices") {
        let keys = slice.list("keys").map(slice_key).collect::<Result<_>>()?;
        description.slices.push((slice.text("name").into(), keys));
    }
    for (name, frames) in root.json["animations"].as_object().into_iter().flatten() {
        let frames = frames.as_array().into_iter().flatten().filter_map(|it| it.as_str());
        description.animations.push((name.clone(), frames.map(Into::into).collect()));
    }
    Ok(Some(description))
}

fn cut(name: String, node: Node, page: usize) -> Result<Option<Cut>> {
    let Some(frame) = node.get("frame").filter(|frame| frame.get("w").is_some()) else {
        return Ok(None);
    };
    let size = frame.ints(["w", "h"])?;
    let untrimmed = node.get("sourceSize").map(|it| it.ints(["w", "h"])).transpose()?;
    let whole: [u32; 2] = untrimmed.unwrap_or(size);
    let anchor = node.get("anchor").or(node.get("pivot")).map(|it| it.floats(["x", "y"], 0.0));
    let anchor = anchor.transpose()?.unwrap_or_default();
    let center = match (node.get("scale9Borders"), node.get("borders")) {
        (Some(middle), _) => Some([middle.ints(["x", "y"])?, middle.ints(["w", "h"])?]),
        (_, Some(borders)) => {
            let (near, far): ([u16; 2], [u16; 2]) =
                (borders.ints(["left", "top"])?, borders.ints(["right", "bottom"])?);
            Some([
                near,
                [0, 1].map(|i| (whole[i] as u16).saturating_sub(near[i]).saturating_sub(far[i])),
            ])
        }
        _ => None,
    };
    Ok(Some(Cut {
        name,
        page,
        at: frame.ints(["x", "y"])?,
        size,
        turns: node.flag("rotated", false).into(),
        offset: node.get("spriteSourceSize").map_or(Ok([0; 2]), |it| it.ints(["x", "y"]))?,
        untrimmed,
        millis: Some(node.int("duration")?).filter(|&millis| millis > 0),
        pivot: [0, 1].map(|i| (anchor[i] * whole[i] as f32).round() as i16),
        center: center.map(|[[x, y], [width, height]]| [x, y, width, height]),
    }))
}

fn tag(node: Node) -> Result<Tag> {
    Ok(Tag {
        name: node.text("name").into(),
        from: node.int("from")?,
        to: node.int("to")?,
        is_reversed: node.text("direction").ends_with("reverse"),
        is_ping_pong: node.text("direction").starts_with("pingpong"),
        repeats: node.int("repeat")?,
    })
}

fn slice_key(node: Node) -> Result<SliceKey> {
    let pair = |part, keys| node.get(part).map(|it| it.ints::<i32>(keys)).transpose();
    let center = pair("center", ["x", "y"])?.zip(pair("center", ["w", "h"])?);
    Ok(SliceKey {
        frame: node.int("frame")?,
        at: pair("bounds", ["x", "y"])?.unwrap_or_default(),
        size: pair("bounds", ["w", "h"])?.unwrap_or_default(),
        center: center.map(|([x, y], [width, height])| [x, y, width, height]),
        pivot: pair("pivot", ["x", "y"])?,
    })
}
