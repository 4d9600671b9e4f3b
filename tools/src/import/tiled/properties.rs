//! Tiled's custom properties.

use std::path::Path;

use mode13_formats::{Properties, Value};
use serde_json::{Value as Json, json};

use super::classes::Classes;
use crate::error::Result;
use crate::import::node::Node;
use crate::source::{resolve, way_from};

/// Tiled 1.9 alone calls this `class` on tiles and objects.
pub fn class_of(node: Node<'_>) -> &str {
    if node.text("class").is_empty() { node.text("type") } else { node.text("class") }
}

/// A project spells it one way, and a map the other.
pub fn custom_type(property: Node<'_>) -> &str {
    property.text(if property.get("propertyType").is_some() {
        "propertyType"
    } else {
        "propertytype"
    })
}

impl Classes {
    /// Those that are set on `owner`. A class's members that are left at their defaults are absent,
    /// so that a template's can come first: [`Classes::fill`] adds them.
    pub fn read(&self, owner: Node) -> Result<Set> {
        let mut set = Set::default();
        set.values = self.members(owner, "", &mut set.classes, &mut Vec::new())?;
        if set.values.0.values().any(|value| value.depth() > Value::MAX_DEPTH) {
            return Err(owner.problem(format!("properties nest over {} deep", Value::MAX_DEPTH)));
        }
        Ok(set)
    }

    /// `path` is that of the class value that they are the members of, if any.
    fn members(
        &self,
        owner: Node,
        class: &str,
        classes: &mut Vec<(Vec<String>, String)>,
        path: &mut Vec<String>,
    ) -> Result<Properties> {
        // JSON has a class's members in one object with no types, as it had all properties before Tiled 1.2.
        let plain = owner
            .get(if path.is_empty() { "properties" } else { "value" })
            .and_then(|it| it.json.as_object());
        let with_type = |(name, value): (&String, &Json)| {
            let mut property = self.member(class, name).cloned().unwrap_or(json!({ "name": name }));
            property["value"] = value.clone();
            property
        };
        let plain: Vec<Json> = plain.into_iter().flatten().map(with_type).collect();
        let mut members = Properties::default();
        for property in
            plain.iter().map(|json| Node { json, ..owner }).chain(owner.list("properties"))
        {
            path.push(property.text("name").into());
            let value = self.typed(property, classes, path)?;
            members.0.extend(path.pop().map(|name| (name, value)));
        }
        Ok(members)
    }

    fn typed(
        &self,
        property: Node,
        classes: &mut Vec<(Vec<String>, String)>,
        path: &mut Vec<String>,
    ) -> Result<Value> {
        Ok(match property.text("type") {
            "int" => self.whole_number(custom_type(property), property.int("value")?),
            "float" => Value::Float(property.number("value")?.unwrap_or(0.0)),
            "bool" => Value::Bool(property.flag("value", false)),
            "color" => property.color("value")?.map_or(Value::Null, Value::Color),
            "object" => {
                Some(property.int("value")?).filter(|&id| id != 0).map_or(Value::Null, Value::Int)
            }
            "file" => {
                Value::Text(self.as_map_names_it(&property.tree.path, property.text("value")))
            }
            // A list replaces its template's as a whole, so its items get their defaults at once.
            "list" => Value::List(
                property.list("value").map(|item| self.complete(item)).collect::<Result<_>>()?,
            ),
            "class" => {
                classes.push((path.clone(), custom_type(property).into()));
                Value::Class(self.members(property, custom_type(property), classes, path)?)
            }
            _ => untyped(property.json.get("value").unwrap_or(&Json::Null)),
        })
    }

    /// One property's value, with the defaults of its class.
    pub fn complete(&self, property: Node) -> Result<Value> {
        let mut set = Set::default();
        let value = self.typed(property, &mut set.classes, &mut vec![String::new()])?;
        set.values.0.insert(String::new(), value);
        Ok(self.fill("", set).0.remove("").unwrap_or(Value::Null))
    }

    /// A game cannot know which template or tileset a path was written in.
    fn as_map_names_it(&self, written_in: &Path, file: &str) -> String {
        let (file, folder) = (file.replace('\\', "/"), self.map.with_file_name(""));
        let is_relative = !file.is_empty() && !file.starts_with('/') && !file.contains(':');
        if is_relative && written_in != self.map {
            way_from(&folder, &resolve(written_in, &file))
        } else {
            file
        }
    }
}

/// The properties that were set on something.
#[derive(Clone, Default)]
pub struct Set {
    pub values: Properties,
    /// The path to each value that is of a class, and that class. Outer ones come first.
    pub classes: Vec<(Vec<String>, String)>,
}

impl Set {
    pub fn inherit(&mut self, other: &Self) {
        inherit(&mut self.values, &other.values);
        self.classes.extend_from_slice(&other.classes);
    }
}

fn untyped(json: &Json) -> Value {
    match json {
        Json::Null => Value::Null,
        Json::Bool(flag) => Value::Bool(*flag),
        Json::Number(n) => n.as_i64().map_or(Value::Float(n.as_f64().unwrap_or(0.0)), Value::Int),
        Json::String(text) => Value::Text(text.clone()),
        Json::Array(items) => {
            // An item of a list comes wrapped with its type.
            let bare =
                |item: &Json| untyped(item.get("type").and(item.get("value")).unwrap_or(item));
            Value::List(items.iter().map(bare).collect())
        }
        Json::Object(members) => {
            let members = members.iter().map(|(name, value)| (name.clone(), untyped(value)));
            Value::Class(Properties(members.collect()))
        }
    }
}

/// Gives `own` whatever it lacks of `defaults`, member by member.
pub fn inherit(own: &mut Properties, defaults: &Properties) {
    for (name, default) in &defaults.0 {
        match (own.0.get_mut(name), default) {
            (Some(Value::Class(own)), Value::Class(defaults)) => inherit(own, defaults),
            (Some(_), _) => {}
            (None, _) => _ = own.0.insert(name.clone(), default.clone()),
        }
    }
}
