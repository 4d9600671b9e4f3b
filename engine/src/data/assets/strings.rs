//! String tables: the game's text in the player's language.

use std::fmt::{self, Display, Write};

use mode13_formats::strings::{self, Case, Part, Table};

use super::{Assets, Sprite};
use crate::base::color::Color;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::spelling;

/// The most arguments that one [`Phrase`] can have.
const MAX_ARGUMENTS: usize = 8;
/// The language that is used first, and for what another lacks.
const USUAL: &str = "en";

/// The tables in use: the chosen language's, and then the usual one's.
pub(super) type Tables = Vec<Table>;

#[derive(Clone, Copy)]
enum Argument<'a> {
    Number(i64),
    Text(&'a dyn Display),
    Sprite(Sprite),
}

/// What a phrase is written as.
pub(crate) enum Piece<'a> {
    Text(&'a dyn Display),
    Color(Option<Color>),
    Sprite(Sprite),
}

/// A message of the string tables with its arguments, from [`Assets::phrase`].
///
/// It displays as plain text. [`Canvas::phrase`](crate::Canvas::phrase) and
/// [`RichText`](crate::text::RichText) also keep its colours and sprites. An argument is never read
/// as markup. A phrase can have eight arguments, and allocates nothing.
#[derive(Clone, Copy)]
#[must_use]
pub struct Phrase<'a> {
    assets: &'a Assets,
    key: &'a str,
    arguments: [Option<(&'a str, Argument<'a>)>; MAX_ARGUMENTS],
}

impl Assets {
    /// Looks up a message of the string tables, in the current language. A message that the
    /// language lacks comes from English. An unknown key shows as itself, and logs one warning.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # mod strings { pub const COINS: &str = "coins"; }
    /// # fn example(canvas: &mut Canvas, coins: u32) {
    /// let line = canvas.assets().phrase(strings::COINS).number("count", coins);
    /// canvas.text(line, vec2(4.0, 4.0));
    /// # }
    /// ```
    #[doc(alias("translate", "localize", "i18n", "tr"))]
    pub fn phrase<'a>(&'a self, key: &'a str) -> Phrase<'a> {
        Phrase { assets: self, key, arguments: [None; MAX_ARGUMENTS] }
    }

    /// Returns the languages that have a string table, such as `"en"` and `"pt-BR"`.
    pub fn languages(&self) -> impl Iterator<Item = &str> + Clone {
        self.data.items.iter().filter_map(strings::language)
    }

    /// Returns the current language. Until one is chosen it is English, or else the first.
    pub fn language(&self) -> Option<&str> {
        self.languages().find(|it| *it == self.language).or_else(|| self.usual_language())
    }

    /// Chooses the language of all phrases, and of the engine's own screens. The choice is saved
    /// with the player's settings.
    ///
    /// # Errors
    /// There is no string table for that language.
    #[doc(alias("locale"))]
    pub fn set_language(&mut self, language: &str) -> Result<()> {
        if !self.languages().any(|it| it == language) {
            let file = format_args!("{}{language}{}", strings::FOLDER, strings::EXTENSION);
            return Err(
                Error::about(file, "the assets have no such file").or_kind(ErrorKind::NotFound)
            );
        }
        self.prefer_language(language);
        Ok(())
    }

    /// Chooses a language that may arrive only with a later pack.
    pub(crate) fn prefer_language(&mut self, language: &str) {
        language.clone_into(&mut self.language);
        self.tables.take();
    }

    /// Returns what a language calls itself.
    pub(crate) fn name_of_language(&self, language: &str) -> String {
        match self.table(language).as_ref().and_then(|table| table.get("mode13-language-name")) {
            Some([Part::Text(name)]) => name.clone(),
            _ if language == USUAL => "English".into(),
            _ => language.into(),
        }
    }

    /// Returns one of the engine's own messages, by its key without the `mode13-`.
    pub(crate) fn own_text(&self, key: &str) -> String {
        self.phrase(&format!("mode13-{key}")).to_string()
    }

    /// Translates the English name of an action or a key, if the game has a message for it.
    pub(crate) fn translated(&self, prefix: &str, name: impl Display) -> String {
        let name = name.to_string();
        let key = [prefix, &name.to_ascii_lowercase().replace(' ', "-")].concat();
        if self.message(&key).is_some() { self.phrase(&key).to_string() } else { name }
    }

    fn usual_language(&self) -> Option<&str> {
        self.languages().min_by_key(|language| *language != USUAL)
    }

    fn table(&self, language: &str) -> Option<Table> {
        let file = self.data.items.iter().find(|it| strings::language(it) == Some(language))?;
        let table = Table::read(&file.bytes);
        if table.is_none() {
            log::warn!("{}: the table is damaged, or is from a later version of mode13", file.path);
        }
        table
    }

    fn tables(&self) -> &[Table] {
        self.tables.get_or_init(|| {
            let (chosen, usual) = (self.language(), self.usual_language());
            let both = chosen.into_iter().chain(usual.filter(|_| usual != chosen));
            both.filter_map(|language| self.table(language)).collect()
        })
    }

    fn message(&self, key: &str) -> Option<(&Table, &[Part])> {
        self.tables().iter().find_map(|table| Some((table, table.get(key)?)))
    }
}

impl<'a> Phrase<'a> {
    /// Gives the argument `name` a whole number, which can also choose a plural form.
    pub fn number(self, name: &'a str, number: impl TryInto<i64>) -> Self {
        self.with(name, Argument::Number(number.try_into().unwrap_or(i64::MAX)))
    }

    /// Gives the argument `name` any text, such as a player's name or a button's label.
    pub fn text(self, name: &'a str, text: &'a dyn Display) -> Self {
        self.with(name, Argument::Text(text))
    }

    /// Gives the argument `name` a sprite, which is drawn in the line.
    pub fn sprite(self, name: &'a str, sprite: Sprite) -> Self {
        self.with(name, Argument::Sprite(sprite))
    }

    fn with(mut self, name: &'a str, argument: Argument<'a>) -> Self {
        // One too many is missed when the phrase is written, and is warned of then.
        if let Some(free) = self.arguments.iter_mut().find(|it| it.is_none_or(|it| it.0 == name)) {
            *free = Some((name, argument));
        }
        self
    }

    fn argument(&self, name: &str) -> Option<Argument<'a>> {
        let given = || self.arguments.iter().flatten();
        let found = given().find(|it| it.0 == name).map(|it| it.1);
        if found.is_none() && spelling::is_first((self.key, name)) {
            let kind = format!("argument of the message `{}` called", self.key);
            spelling::warn_unknown(&kind, name, given().map(|it| it.0));
        }
        found
    }

    pub(crate) fn write(&self, out: &mut dyn FnMut(Piece)) {
        let Some((table, mut parts)) = self.assets.message(self.key) else {
            return self.write_english(out);
        };
        while let [part, rest @ ..] = parts {
            let mut skipped = 0;
            match part {
                Part::Text(text) => out(Piece::Text(text)),
                Part::Argument(name) => self.write_argument(name, out),
                Part::Color(color) => out(Piece::Color(color.map(Color::from))),
                Part::Sprite(name) => {
                    self.assets.find_sprite(name).into_iter().for_each(|it| out(Piece::Sprite(it)))
                }
                Part::Unless(name, case, _) if self.is_case(table, name, case) => {}
                Part::Unless(_, _, count) | Part::Skip(count) => skipped = *count as usize,
            }
            parts = rest.get(skipped..).unwrap_or_default();
        }
    }

    fn write_argument(&self, name: &str, out: &mut dyn FnMut(Piece)) {
        match self.argument(name) {
            Some(Argument::Number(number)) => out(Piece::Text(&number)),
            Some(Argument::Text(text)) => out(Piece::Text(text)),
            Some(Argument::Sprite(sprite)) => out(Piece::Sprite(sprite)),
            None => out(Piece::Text(&format_args!("{{${name}}}"))),
        }
    }

    /// Writes the engine's own English for the key, or else the key itself.
    fn write_english(&self, out: &mut dyn FnMut(Piece)) {
        let Some((_, mut english)) = strings::english().find(|it| it.0 == self.key) else {
            let known = self.assets.tables().iter().flat_map(|table| &table.messages);
            spelling::warn_unknown("message", self.key, known.map(|it| &*it.key));
            return out(Piece::Text(&self.key));
        };
        while let Some((before, rest)) = english.split_once("{ $")
            && let Some((name, after)) = rest.split_once(" }")
        {
            out(Piece::Text(&before));
            self.write_argument(name, out);
            english = after;
        }
        out(Piece::Text(&english));
    }

    fn is_case(&self, table: &Table, name: &str, case: &Case) -> bool {
        match (self.argument(name), case) {
            (Some(Argument::Number(number)), Case::Number(wanted)) => number == *wanted,
            (Some(Argument::Number(number)), Case::Word(form)) => table.plural(number) == form,
            (Some(Argument::Text(text)), Case::Word(word)) => {
                let mut rest = Expected(word);
                write!(rest, "{text}").is_ok() && rest.0.is_empty()
            }
            _ => false,
        }
    }
}

/// Compares what is written with this text, and needs no buffer for it.
struct Expected<'a>(&'a str);

impl Write for Expected<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
        Ok(())
    }
}

impl Display for Phrase<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut result = Ok(());
        self.write(&mut |piece| {
            if let Piece::Text(text) = piece {
                result = result.and_then(|()| write!(f, "{text}"));
            }
        });
        result
    }
}
