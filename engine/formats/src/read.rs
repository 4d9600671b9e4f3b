//! Reads properties into a game's own types, as a serde format.
//!
//! Editors are loose about types and names, so this is too, wherever the meaning is plain. An error gathers
//! the path to its value as it travels outwards.

use std::fmt;

use serde::de::value::{SeqDeserializer, StrDeserializer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};

use crate::{Properties, Value, same_name};

/// Why properties do not fit a type. It names the property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PropertyError {
    /// Innermost first.
    path: Vec<String>,
    cause: String,
}

const MISSING: &str = "it is missing";

type Result<T> = std::result::Result<T, PropertyError>;

impl Properties {
    /// Reads the properties into a struct, field by field; or into an enum, as its variant `class`.
    ///
    /// # Errors
    ///
    /// Names the property that is missing or of the wrong type.
    pub fn read_as<T: DeserializeOwned>(&self, class: &str) -> Result<T> {
        T::deserialize(Members { class, members: self }).map_err(|error| self.explain(error))
    }

    /// Reads one property. One that is absent or left empty reads only as an `Option`.
    ///
    /// # Errors
    ///
    /// If it is missing or of the wrong type.
    pub fn read_one<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        let value = self.get(name).unwrap_or(&Value::Null);
        T::deserialize(One(value)).map_err(|error| match value {
            Value::Null => self.explain(PropertyError::missing(name)),
            _ => error.inside(name),
        })
    }

    /// Beside a property that is missing, names those that are there.
    fn explain(&self, mut error: PropertyError) -> PropertyError {
        let set = self.0.iter().filter(|(_, value)| **value != Value::Null);
        let names: Vec<_> = set.map(|(name, _)| &**name).collect();
        if error.cause == MISSING && error.path.len() == 1 && !names.is_empty() {
            error.cause = format!("{MISSING}; there are: {}", names.join(", "));
        }
        error
    }
}

impl PropertyError {
    fn missing(name: &str) -> Self {
        Self { path: vec![name.into()], cause: MISSING.into() }
    }

    fn inside(mut self, name: &str) -> Self {
        self.path.push(name.into());
        self
    }
}

impl fmt::Display for PropertyError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.path.is_empty() {
            let path: Vec<&str> = self.path.iter().rev().map(String::as_str).collect();
            write!(f, "property `{}`: ", path.join("."))?;
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for PropertyError {}

impl de::Error for PropertyError {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self { path: Vec::new(), cause: cause.to_string() }
    }

    fn missing_field(name: &'static str) -> Self {
        Self::missing(name)
    }
}

#[derive(Clone, Copy)]
struct Members<'a> {
    class: &'a str,
    members: &'a Properties,
}

impl Members<'_> {
    /// Each goes by the name of the one of `fields` that it stands for, if any.
    fn visit<'de, V: Visitor<'de>>(self, fields: &[&str], visitor: V) -> Result<V::Value> {
        let set = self.members.0.iter().filter(|(_, value)| **value != Value::Null);
        let rest = set.map(|(name, value)| {
            let stands_for = |field: &&str| self.members.key(field) == Some(name);
            let exact = fields.iter().copied().find(|field| field == name);
            (exact.or_else(|| fields.iter().copied().find(stands_for)).unwrap_or(name), value)
        });
        visitor.visit_map(Entries { rest, current: None })
    }
}

/// The one of `variants` that `name` stands for, or else `name`.
fn variant<'a>(name: &'a str, variants: &[&'a str]) -> &'a str {
    let loose = || variants.iter().copied().find(|variant| same_name(variant, name));
    if variants.contains(&name) { name } else { loose().unwrap_or(name) }
}

impl<'de> Deserializer<'de> for Members<'_> {
    type Error = PropertyError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit(&[], visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        self.visit(fields, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_enum(Members { class: variant(self.class, variants), ..self })
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit seq
        tuple tuple_struct map identifier ignored_any
    }
}

impl<'de> de::EnumAccess<'de> for Members<'_> {
    type Error = PropertyError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        Ok((seed.deserialize(StrDeserializer::<PropertyError>::new(self.class))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Members<'_> {
    type Error = PropertyError;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_any(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &[&str], visitor: V) -> Result<V::Value> {
        self.visit(fields, visitor)
    }
}

struct Entries<'a, I> {
    rest: I,
    current: Option<(&'a str, &'a Value)>,
}

impl<'a, 'de, I: Iterator<Item = (&'a str, &'a Value)>> de::MapAccess<'de> for Entries<'a, I> {
    type Error = PropertyError;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.current = self.rest.next();
        self.current.map(|(name, _)| seed.deserialize(StrDeserializer::new(name))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let (name, value) =
            self.current.ok_or_else(|| <PropertyError as de::Error>::custom("it has no name"))?;
        seed.deserialize(One(value)).map_err(|error| error.inside(name))
    }
}

#[derive(Clone, Copy)]
struct One<'a>(&'a Value);

impl<'de> IntoDeserializer<'de, PropertyError> for One<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

fn visit_list<'de, V: Visitor<'de>>(
    items: impl IntoIterator<Item: IntoDeserializer<'de, PropertyError>>,
    visitor: V,
) -> Result<V::Value> {
    SeqDeserializer::new(items.into_iter()).deserialize_any(visitor)
}

/// `#AARRGGBB`: in Tiled's JSON, a colour inside a class is only text.
fn parse_color(text: &str) -> Option<[u8; 4]> {
    let digits = text.strip_prefix('#').filter(|digits| matches!(digits.len(), 6 | 8))?;
    let [alpha, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue, if digits.len() == 6 { 255 } else { alpha }])
}

macro_rules! whole_numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match *self.0 {
                Value::Float(number) if number as i64 as f64 == number => {
                    visitor.visit_i64(number as i64)
                }
                _ => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for One<'_> {
    type Error = PropertyError;

    /// So that a colour asks for its four channels, and never parses Tiled's text as its own.
    fn is_human_readable(&self) -> bool {
        false
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(flag) => visitor.visit_bool(*flag),
            Value::Int(number) | Value::Flags(number, _) => visitor.visit_i64(*number),
            Value::Float(number) => visitor.visit_f64(*number),
            Value::Text(text) => visitor.visit_str(text),
            Value::Color(color) => visit_list(*color, visitor),
            Value::List(items) => visit_list(items.iter().map(One), visitor),
            Value::Class(members) => Members { class: "", members }.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0 {
            Value::Null => visitor.visit_none(),
            Value::Text(text) if text.is_empty() => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        match *self.0 {
            Value::Text(ref name) => {
                visitor.visit_enum(StrDeserializer::new(variant(name, variants)))
            }
            Value::Int(index @ 0..=0xffff) | Value::Flags(index @ 0..=0xffff, _) => {
                visitor.visit_enum((index as u32).into_deserializer())
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0 {
            Value::Text(flags) | Value::Flags(_, flags) => {
                visit_list(flags.split_terminator(','), visitor)
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        match (self.0, length) {
            (Value::Class(point), 2) if point.0.keys().all(|name| name == "x" || name == "y") => {
                // Tiled leaves out a member that is at its default.
                let axis = |name| One(point.get(name).unwrap_or(&Value::Int(0)));
                visit_list(["x", "y"].map(axis), visitor)
            }
            (Value::Text(text), 4) => match parse_color(text) {
                Some(color) => visit_list(color, visitor),
                None => self.deserialize_any(visitor),
            },
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.0 {
            Value::Class(members) => Members { class: "", members }.visit(fields, visitor),
            _ => self.deserialize_any(visitor),
        }
    }

    whole_numbers! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
    }

    serde::forward_to_deserialize_any! {
        bool f32 f64 char str string bytes byte_buf unit unit_struct map identifier ignored_any
    }
}
