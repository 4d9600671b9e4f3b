//! The fields of LDtk's levels and entities, as properties.

use std::collections::BTreeMap;

use mode13_formats::{Properties, Value};
use serde_json::Value as Json;

use crate::error::Result;
use crate::import::node::{Node, parse_color};

/// The cells that points are given in.
#[derive(Clone, Copy)]
pub struct Grid {
    pub side: f32,
    pub offset: [f32; 2],
}

/// A number for each entity of a project, so that a reference to another level stays unique.
pub struct EntityIds<'a>(BTreeMap<&'a str, u32>);

impl<'a> EntityIds<'a> {
    pub fn new(levels: impl Iterator<Item = Node<'a>>) -> Self {
        let layers = levels.flat_map(|level| level.list("layerInstances"));
        let iids = layers.flat_map(|layer| layer.list("entityInstances")).map(|e| e.text("iid"));
        Self(iids.filter(|iid| !iid.is_empty()).zip(1..).collect())
    }

    pub fn get(&self, iid: &str) -> Option<u32> {
        self.0.get(iid).copied()
    }

    pub fn fields(&self, owner: Node, grid: Grid) -> Result<Properties> {
        let field = |field: Node| {
            let kind = field.text("__type");
            let value = match (field.get("__value"), kind.strip_prefix("Array<")) {
                (Some(list), Some(kind)) => {
                    let item = |item| self.value(item, kind.trim_end_matches('>'), grid);
                    Value::List(list.items().map(item).collect::<Result<_>>()?)
                }
                (Some(value), None) => self.value(value, kind, grid)?,
                (None, _) => Value::Null,
            };
            Ok((field.text("__identifier").into(), value))
        };
        owner.list("fieldInstances").map(field).collect::<Result<_>>().map(Properties)
    }

    fn value(&self, node: Node, kind: &str, grid: Grid) -> Result<Value> {
        Ok(match (kind, node.json) {
            (_, Json::Bool(flag)) => Value::Bool(*flag),
            ("Int", Json::Number(number)) => number.as_i64().map_or(Value::Null, Value::Int),
            (_, Json::Number(number)) => number.as_f64().map_or(Value::Null, Value::Float),
            ("Color", Json::String(text)) => parse_color(text).map_or(Value::Null, Value::Color),
            (_, Json::String(text)) => Value::Text(text.clone()),
            ("Point", Json::Object(_)) => {
                let cell = node.floats(["cx", "cy"], 0.0)?;
                let middle =
                    |i: usize| Value::Float(((cell[i] + 0.5) * grid.side + grid.offset[i]).into());
                Value::List([0, 1].map(middle).into())
            }
            ("EntityRef", _) => {
                self.get(node.text("entityIid")).map_or(Value::Null, |id| Value::Int(id.into()))
            }
            ("Tile", Json::Object(_)) => {
                let member = |key: &str| Ok((key.into(), Value::Int(node.int(key)?)));
                Value::Class(Properties(
                    ["tilesetUid", "x", "y", "w", "h"]
                        .into_iter()
                        .map(member)
                        .collect::<Result<_>>()?,
                ))
            }
            _ => Value::Null,
        })
    }
}
