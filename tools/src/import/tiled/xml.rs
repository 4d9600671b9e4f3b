//! Gives Tiled's XML the shape of its JSON, so that one importer reads both.

use std::path::Path;

use roxmltree::Node as Element;
use serde_json::{Map, Value as Json, json};

use crate::error::Result;
use crate::import::node::Attributes;
use crate::source::parse_xml;

type Fields = Map<String, Json>;

pub fn xml_to_json(path: &Path, text: &str) -> Result<Json> {
    let document = parse_xml(path, text)?;
    let root = document.root_element();
    let mut fields = convert(root, &Attributes::new(text));
    fields.insert("type".into(), root.tag_name().name().into());
    Ok(fields.into())
}

fn children<'a, 't>(element: Element<'a, 't>) -> impl Iterator<Item = Element<'a, 't>> {
    element.children().filter(Element::is_element)
}

fn text_of(element: Element) -> String {
    element.children().filter(Element::is_text).filter_map(|text| text.text()).collect()
}

fn push(fields: &mut Fields, list: &str, item: Fields) {
    if let Json::Array(items) = fields.entry(list).or_insert_with(|| json!([])) {
        items.push(item.into());
    }
}

fn convert(element: Element, attributes: &Attributes) -> Fields {
    let parent = element.tag_name().name();
    let mut fields = attributes.of(element);
    for child in children(element) {
        let inner = || convert(child, attributes);
        let mut set = |key: &str, value: Json| _ = fields.insert(key.into(), value);
        let copy = |name| child.attribute(name).map_or(Json::Null, Json::from);
        match (parent, child.tag_name().name()) {
            ("map" | "group", kind @ ("layer" | "objectgroup" | "imagelayer" | "group")) => {
                let mut layer = inner();
                layer
                    .insert("type".into(), if kind == "layer" { "tilelayer" } else { kind }.into());
                push(&mut fields, "layers", layer);
            }
            ("map", "tileset") => push(&mut fields, "tilesets", inner()),
            ("objecttypes", "objecttype") => push(&mut fields, "objecttypes", inner()),
            ("objecttype", "property") => {
                let mut property = inner();
                property.insert("value".into(), copy("default"));
                push(&mut fields, "properties", property);
            }
            ("tileset", "tile") => push(&mut fields, "tiles", inner()),
            ("objectgroup", "object") => push(&mut fields, "objects", inner()),
            (_, "properties") => {
                set("properties", children(child).map(|p| property(p, attributes)).collect());
            }
            (_, "animation") => {
                set("animation", children(child).map(|frame| attributes.of(frame)).collect());
            }
            (_, "image") => {
                set("image", copy("source"));
                set("imagewidth", copy("width"));
                set("transparentcolor", copy("trans"));
                let data = children(child).find(|data| data.has_tag_name("data"));
                set("imagedata", data.map(text_of).into());
            }
            (_, "data") => {
                set("encoding", copy("encoding"));
                set("compression", copy("compression"));
                set("data", cells(child));
                for chunk in children(child).filter(|chunk| chunk.has_tag_name("chunk")) {
                    let mut inner = attributes.of(chunk);
                    inner.insert("data".into(), cells(chunk));
                    push(&mut fields, "chunks", inner);
                }
            }
            (_, shape @ ("ellipse" | "point" | "capsule")) => set(shape, true.into()),
            (_, shape @ ("polygon" | "polyline")) => {
                let corner = |pair: &str| {
                    let (x, y) = pair.split_once(',').unwrap_or((pair, ""));
                    json!({ "x": x, "y": y })
                };
                let points = child.attribute("points").unwrap_or_default();
                set(shape, points.split_whitespace().map(corner).collect());
            }
            (_, "text") => {
                let mut text = inner();
                text.insert("text".into(), text_of(child).into());
                set("text", text.into());
            }
            (_, name @ ("tileoffset" | "objectgroup" | "object" | "tileset")) => {
                set(name, inner().into());
            }
            _ => {}
        }
    }
    fields
}

/// Encoded text, or the oldest form: an element for each cell.
fn cells(data: Element) -> Json {
    let tiles = children(data).filter(|tile| tile.has_tag_name("tile"));
    let gids: Vec<&str> = tiles.map(|tile| tile.attribute("gid").unwrap_or("0")).collect();
    if gids.is_empty() { text_of(data) } else { gids.join(",") }.into()
}

/// A class's members keep their types here, as its `properties`.
fn property(element: Element, attributes: &Attributes) -> Json {
    let mut fields = convert(element, attributes);
    match element.attribute("type") {
        Some("list") => {
            let items = children(element).map(|item| property(item, attributes));
            fields.insert("value".into(), items.collect());
        }
        Some("class") => {}
        _ => _ = fields.entry("value").or_insert_with(|| text_of(element).into()),
    }
    fields.into()
}
