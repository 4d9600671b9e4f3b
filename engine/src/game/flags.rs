//! Reads a command line against a table of flags.

use std::ffi::{OsStr, OsString};
use std::fmt::{Display, Write};
use std::path::PathBuf;
use std::str::FromStr;

use lexopt::Arg;

use crate::base::error::{Error, Result};
use crate::base::spelling;

type Check = fn(&OsStr) -> Result<()>;

#[derive(Clone, Copy)]
pub(crate) struct Flag {
    pub name: &'static str,
    /// The value's name in the help, and its test.
    value: Option<(&'static str, Check)>,
    help: &'static str,
}

impl Flag {
    pub fn switch(name: &'static str, help: &'static str) -> Self {
        Self { name, value: None, help }
    }

    pub fn with_value<T: FromStr<Err: Display>>(
        name: &'static str,
        value: &'static str,
        help: &'static str,
    ) -> Self {
        let check =
            |text: &OsStr| text.to_string_lossy().parse::<T>().map(drop).map_err(Error::new);
        Self { name, value: Some((value, check)), help }
    }

    #[cfg(target_family = "wasm")]
    pub fn takes_value(&self) -> bool {
        self.value.is_some()
    }

    pub fn with_path(name: &'static str, value: &'static str, help: &'static str) -> Self {
        Self::with_value::<PathBuf>(name, value, help)
    }
}

/// The game's own command-line flags, which an update reaches as `ctx.flags`. Declare them with
/// [`App::flag`](crate::App::flag). Asking for a flag that was not declared logs a warning.
#[derive(Clone, Debug, Default)]
pub struct Flags {
    given: Vec<(&'static str, OsString)>,
    declared: Vec<&'static str>,
}

impl Flags {
    /// Returns the value of `--name`, or `None` if it was not given. If it was given twice, the
    /// last one counts.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// let level: u32 = ctx.flags.get("level").unwrap_or(1);
    /// # }
    /// ```
    pub fn get<T: FromStr>(&self, name: &str) -> Option<T> {
        let text = self.values(name).last()?.to_string_lossy();
        let value = text.parse().ok();
        if value.is_none() && spelling::is_first(("flag's type", name)) {
            log::warn!(
                "the game reads --{name} {text} as a {}, which it is not",
                std::any::type_name::<T>()
            );
        }
        value
    }

    /// Returns the value of `--name` as a path, which need not be valid Unicode.
    pub fn path(&self, name: &str) -> Option<PathBuf> {
        self.values(name).last().map(PathBuf::from)
    }

    /// Returns whether `--name` was given.
    pub fn is_set(&self, name: &str) -> bool {
        self.values(name).next().is_some()
    }

    pub(crate) fn values(&self, name: &str) -> impl Iterator<Item = &OsString> {
        if !self.declared.contains(&name) {
            spelling::warn_unknown("flag", name, self.declared.iter().copied());
        }
        self.given.iter().filter(move |(given, _)| *given == name).map(|(_, value)| value)
    }

    /// As arguments that would give the same again, for a replay to carry.
    pub(crate) fn to_arguments(&self) -> Vec<String> {
        let argument = |(name, value): &(&str, OsString)| match value.is_empty() {
            true => format!("--{name}"),
            false => format!("--{name}={}", value.display()),
        };
        self.given.iter().map(argument).collect()
    }

    /// Puts a replay's flags before these, which so have the last word.
    pub(crate) fn after_recorded(self, table: &[Flag], recorded: &[String]) -> Result<Self> {
        let mut flags = Vec::new();
        for argument in recorded {
            // The empty argument is the value of a flag that was given an empty one.
            let takes_value = |flag: &Flag| {
                flag.value.is_some() && argument.strip_prefix("--") == Some(flag.name)
            };
            let empty = table.iter().any(takes_value).then(OsString::new);
            let [own, _] =
                Self::parse([table, &[]], [argument.into()].into_iter().chain(empty).collect())?;
            flags.extend(own.given);
        }
        flags.extend(self.given);
        Ok(Self { given: flags, declared: self.declared })
    }

    /// What was given from each table. A name in both goes to the first.
    pub(crate) fn parse(tables: [&[Flag]; 2], arguments: Vec<OsString>) -> Result<[Self; 2]> {
        let mut parser = lexopt::Parser::from_args(arguments);
        let mut given = tables.map(|table| Self {
            given: Vec::new(),
            declared: table.iter().map(|flag| flag.name).collect(),
        });
        while let Some(argument) = parser.next().map_err(Error::new)? {
            let name = match argument {
                Arg::Long(name) => name,
                Arg::Short('h') => "help",
                Arg::Short('V') => "version",
                _ => return Err(Error::new(argument.unexpected())),
            };
            let find =
                |table: usize| Some((table, tables[table].iter().find(|flag| flag.name == name)?));
            let Some((table, flag)) = find(0).or_else(|| find(1)) else {
                return Err(Error::new(argument.unexpected()));
            };
            let mut value = OsString::new();
            if let Some((_, check)) = flag.value {
                value = parser.value().map_err(Error::new)?;
                check(&value).map_err(|cause| {
                    Error::about(format_args!("--{} {}", flag.name, value.display()), cause)
                })?;
            }
            given[table].given.push((flag.name, value));
        }
        Ok(given)
    }
}

pub(crate) fn describe<'a>(flags: impl Iterator<Item = &'a Flag>) -> String {
    flags.fold(String::new(), |mut text, flag| {
        let usage = format!("--{} {}", flag.name, flag.value.map_or("", |(name, _)| name));
        let _ = match usage.chars().count() {
            0..35 => write!(text, "\n  {usage:<35} {}", flag.help),
            _ => write!(text, "\n  {usage}\n  {:35} {}", "", flag.help),
        };
        text
    })
}
