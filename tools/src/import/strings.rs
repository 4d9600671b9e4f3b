//! Turns a Fluent file into a string table. References and markup are resolved here, so a game
//! parses nothing, and an argument can never be taken for either.

use std::collections::BTreeMap;
use std::path::Path;

use fluent_syntax::ast::{
    Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey,
};
use fluent_syntax::unicode::unescape_unicode_to_string;
use intl_pluralrules::{PluralRuleType, PluralRules};
use mode13_formats::strings::{Case, Message, PLURALS, Part, Table};
use unic_langid::LanguageIdentifier;

use crate::error::{InFile, Problem, Result};
use crate::source::Reader;

/// How deep placeables and references may nest, and how many parts one message may come to.
const MAX_DEPTH: usize = 16;
const MAX_PARTS: usize = 4096;
/// A comment that starts with this names the fonts that the language is drawn in.
const FONTS: &str = "fonts:";

#[derive(Clone)]
pub struct Language {
    pub table: Table,
    pub fonts: Vec<String>,
}

pub fn import(path: &Path, language: &str, reader: &mut Reader) -> Result<Language> {
    let text = reader.text(path)?.replace("\r\n", "\n");
    let line_of = |byte: usize| text.bytes().take(byte).filter(|&it| it == b'\n').count() + 1;
    let line_at = |part: &str| line_of(part.as_ptr() as usize - text.as_ptr() as usize);
    check_nesting(&text).in_file(path)?;
    let resource = fluent_syntax::parser::parse(text.as_str()).map_err(|(_, errors)| {
        Problem::new(path, &errors[0]).on_line(line_of(errors[0].pos.start))
    })?;
    let (mut patterns, mut fonts) = (BTreeMap::new(), Vec::new());
    for entry in &resource.body {
        let (prefix, id, value, attributes) = match entry {
            Entry::Message(it) => ("", it.id.name, it.value.as_ref(), &it.attributes),
            Entry::Term(it) => ("-", it.id.name, Some(&it.value), &it.attributes),
            _ => continue,
        };
        let attributes =
            attributes.iter().map(|it| (format!("{prefix}{id}.{}", it.id.name), &it.value));
        for (key, pattern) in
            value.map(|it| (format!("{prefix}{id}"), it)).into_iter().chain(attributes)
        {
            if patterns.insert(key.clone(), (pattern, id)).is_some() {
                return Err(
                    Problem::new(path, format!("`{key}` is defined twice")).on_line(line_at(id))
                );
            }
        }
    }
    for comment in text.lines().filter(|line| line.starts_with('#')) {
        let names = comment.trim_start_matches(['#', ' ']).strip_prefix(FONTS);
        fonts.extend(names.into_iter().flat_map(|it| it.split(',')).map(|it| it.trim().to_owned()));
    }
    let mut messages = Vec::new();
    for (key, (pattern, id)) in patterns.iter().filter(|(key, _)| !key.starts_with('-')) {
        let mut writer = Writer { patterns: &patterns, parts: Vec::new(), steps: 0 };
        writer.pattern(pattern, 0).map_err(|cause| {
            Problem::new(path, format!("`{key}`: {cause}")).on_line(line_at(id))
        })?;
        messages.push(Message { key: key.clone(), parts: writer.parts });
    }
    let plurals = plurals(language).unwrap_or_else(|| {
        let cause =
            format!("the plural rules of `{language}` are not known, so English's are used");
        reader.warnings.push(Problem::new(path, cause));
        plurals("en").unwrap_or_default()
    });
    Ok(Language { table: Table { plurals, messages }, fonts })
}

/// The parser calls itself for each brace and bracket, and would run out of stack.
fn check_nesting(text: &str) -> Result<(), String> {
    let (mut braces, mut calls) = (0usize, 0usize);
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        if line.starts_with(|it: char| it.is_ascii_alphabetic() || it == '-') {
            (braces, calls) = (0, 0);
        }
        for byte in line.bytes() {
            braces = (braces + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
            calls = (calls + usize::from(byte == b'(' && braces > 0))
                .saturating_sub(usize::from(byte == b')'));
            if braces + calls > 4 * MAX_DEPTH {
                return Err(too_deep());
            }
        }
    }
    Ok(())
}

fn too_deep() -> String {
    format!("it nests more than {MAX_DEPTH} deep, or refers to itself")
}

fn plurals(language: &str) -> Option<Vec<u8>> {
    let whole: LanguageIdentifier = language.parse().ok()?;
    let rules = |id| PluralRules::create(id, PluralRuleType::CARDINAL).ok();
    let rules = rules(whole.clone()).or_else(|| rules(whole.language.as_str().parse().ok()?))?;
    (0..PLURALS).map(|number| Some(rules.select(number).ok()? as u8)).collect()
}

struct Writer<'a> {
    patterns: &'a BTreeMap<String, (&'a Pattern<&'a str>, &'a str)>,
    parts: Vec<Part>,
    steps: usize,
}

impl Writer<'_> {
    fn pattern(&mut self, pattern: &Pattern<&str>, depth: usize) -> Result<(), String> {
        pattern.elements.iter().try_for_each(|element| match element {
            PatternElement::TextElement { value } => self.marked_up(value),
            PatternElement::Placeable { expression } => self.expression(expression, depth + 1),
        })
    }

    fn expression(&mut self, expression: &Expression<&str>, depth: usize) -> Result<(), String> {
        self.steps += 1;
        if depth > MAX_DEPTH {
            return Err(too_deep());
        } else if self.steps.max(self.parts.len()) > MAX_PARTS {
            return Err(format!("it has more than {MAX_PARTS} parts"));
        }
        let (selector, variants) = match expression {
            Expression::Inline(inline) => return self.inline(inline, depth),
            Expression::Select { selector, variants } => (selector, variants),
        };
        let argument = variable(selector).ok_or("only a `$variable` can choose a variant")?;
        let mut ends = Vec::new();
        for variant in variants.iter().filter(|it| !it.default) {
            let case = match variant.key {
                VariantKey::Identifier { name } => Case::Word(name.into()),
                VariantKey::NumberLiteral { value } => Case::Number(
                    value.parse().map_err(|_| format!("`{value}` is not a whole number"))?,
                ),
            };
            let test = self.parts.len();
            self.parts.push(Part::Skip(0));
            self.pattern(&variant.value, depth)?;
            ends.push(self.parts.len());
            self.parts.push(Part::Skip(0));
            self.parts[test] =
                Part::Unless(argument.into(), case, (self.parts.len() - test - 1) as u32);
        }
        variants
            .iter()
            .filter(|it| it.default)
            .try_for_each(|it| self.pattern(&it.value, depth))?;
        for end in ends {
            self.parts[end] = Part::Skip((self.parts.len() - end - 1) as u32);
        }
        Ok(())
    }

    fn inline(&mut self, inline: &InlineExpression<&str>, depth: usize) -> Result<(), String> {
        let (prefix, id, attribute) = match inline {
            InlineExpression::MessageReference { id, attribute } => ("", id, attribute),
            InlineExpression::TermReference { id, attribute, arguments: None } => {
                ("-", id, attribute)
            }
            InlineExpression::Placeable { expression } => {
                return self.expression(expression, depth + 1);
            }
            InlineExpression::StringLiteral { value }
            | InlineExpression::NumberLiteral { value } => {
                self.parts.push(Part::Text(unescape_unicode_to_string(value).into()));
                return Ok(());
            }
            other => {
                let name = variable(other)
                    .ok_or("functions, and terms with arguments, are not supported")?;
                self.parts.push(Part::Argument(name.into()));
                return Ok(());
            }
        };
        let key = format!(
            "{prefix}{}{}",
            id.name,
            attribute.as_ref().map(|it| format!(".{}", it.name)).unwrap_or_default()
        );
        let (pattern, _) = self.patterns.get(&key).ok_or(format!("this file has no `{key}`"))?;
        self.pattern(pattern, depth)
    }

    /// Any `<` that does not start one of the three tags is text.
    fn marked_up(&mut self, mut text: &str) -> Result<(), String> {
        let next_tag =
            |text: &str| ["<#", "</>", "<sprite "].iter().filter_map(|tag| text.find(tag)).min();
        while let Some(start) = next_tag(text) {
            let (tag, rest) = text[start + 1..].split_once('>').ok_or("a tag has no `>`")?;
            self.parts.extend((start > 0).then(|| Part::Text(text[..start].into())));
            self.parts.push(match (tag.strip_prefix('#'), tag.strip_prefix("sprite ")) {
                (Some(hex), _) => Part::Color(Some(
                    color(hex).ok_or(format!("`<{tag}>` is not a colour such as `<#ff8800>`"))?,
                )),
                (_, Some(name)) => Part::Sprite(name.trim().into()),
                _ => Part::Color(None),
            });
            text = rest;
        }
        self.parts.extend((!text.is_empty()).then(|| Part::Text(text.into())));
        Ok(())
    }
}

/// The name in `$name`, or in `NUMBER($name)`.
fn variable<'a>(inline: &InlineExpression<&'a str>) -> Option<&'a str> {
    match inline {
        InlineExpression::VariableReference { id } => Some(id.name),
        InlineExpression::FunctionReference { id, arguments }
            if id.name == "NUMBER" && arguments.named.is_empty() =>
        {
            variable(arguments.positional.first()?)
        }
        _ => None,
    }
}

fn color(hex: &str) -> Option<[u8; 4]> {
    let number = u32::from_str_radix(hex, 16).ok()?;
    match hex.len() {
        6 => Some((number << 8 | 0xff).to_be_bytes()),
        8 => Some(number.to_be_bytes()),
        _ => None,
    }
}
