//! Starling's and Sparrow's XML, and TexturePacker's generic XML, which has the same root.

use std::path::Path;

use super::{Cut, Description};
use crate::error::Result;
use crate::import::node::{Attributes, Node, Tree};
use crate::source::parse_xml;

pub fn read(path: &Path, text: &str) -> Result<Description> {
    let (document, attributes) = (parse_xml(path, text)?, Attributes::new(text));
    let root = document.root_element();
    let frames =
        root.children().filter(|it| it.has_tag_name("SubTexture") || it.has_tag_name("sprite"));
    let tree = Tree {
        path: path.into(),
        json: frames.map(|it| attributes.of(it)).collect(),
        text: String::new(),
    };
    Ok(Description {
        pages: vec![root.attribute("imagePath").unwrap_or_default().into()],
        cuts: tree.root().items().map(cut).collect::<Result<_>>()?,
        ..Description::default()
    })
}

fn cut(node: Node) -> Result<Cut> {
    let is_generic = node.get("n").is_some();
    let turns = u8::from(node.flag("rotated", false) || node.text("r") == "y");
    // Both give the size as it lies on the page.
    let mut size = node.ints(if is_generic { ["w", "h"] } else { ["width", "height"] })?;
    size.rotate_left(turns.into());
    let untrimmed =
        node.ints(if is_generic { ["oW", "oH"] } else { ["frameWidth", "frameHeight"] })?;
    let offset = match is_generic {
        true => node.ints(["oX", "oY"])?,
        false => node.ints::<i32>(["frameX", "frameY"])?.map(i32::saturating_neg),
    };
    Ok(Cut {
        name: node.text(if is_generic { "n" } else { "name" }).into(),
        at: node.ints(["x", "y"])?,
        size,
        turns,
        offset,
        untrimmed: Some(untrimmed).filter(|size| !size.contains(&0)),
        pivot: node.floats(["pivotX", "pivotY"], 0.0)?.map(|n| n.round() as i16),
        ..Cut::default()
    })
}
