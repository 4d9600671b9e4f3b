//! Tiled's custom properties.

use mode13_formats::{Properties, Value};
use serde_json::Value as Json;

use crate::error::Result;
use crate::import::node::Node;

/// Tiled 1.9 alone calls this `class` on tiles and objects.
pub fn class_of(node: Node<'_>) -> &str {
    if node.text("class").is_empty() { node.text("type") } else { node.text("class") }
}

pub fn read(owner: Node) -> Result<Properties> {
    let properties = read_members(owner)?;
    let too_deep = || owner.problem(format!("properties nest over {} deep", Value::MAX_DEPTH));
    let fits = properties.0.values().all(|value| value.depth() <= Value::MAX_DEPTH);
    if fits { Ok(properties) } else { Err(too_deep()) }
}

fn read_members(owner: Node) -> Result<Properties> {
    // Before Tiled 1.2, JSON held properties as one object.
    if let Some(Value::Class(members)) =
        owner.get("properties").filter(|p| p.json.is_object()).map(|p| untyped(p.json))
    {
        return Ok(members);
    }
    let named = |property: Node| Ok((property.text("name").into(), typed(property)?));
    owner.list("properties").map(named).collect::<Result<_>>().map(Properties)
}

pub fn typed(property: Node) -> Result<Value> {
    let json = property.json.get("value").unwrap_or(&Json::Null);
    Ok(match property.text("type") {
        "int" => Value::Int(property.int("value")?),
        "float" => Value::Float(property.number("value")?.unwrap_or(0.0)),
        "bool" => Value::Bool(property.flag("value", false)),
        "color" => property.color("value")?.map_or(Value::Null, Value::Color),
        "object" => {
            Some(property.int("value")?).filter(|&id| id != 0).map_or(Value::Null, Value::Int)
        }
        "file" => Value::Text(property.text("value").replace('\\', "/")),
        "list" => Value::List(property.list("value").map(typed).collect::<Result<_>>()?),
        "class" if !json.is_object() => Value::Class(read_members(property)?),
        _ => untyped(json),
    })
}

/// JSON gives no types for the members of a class.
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
