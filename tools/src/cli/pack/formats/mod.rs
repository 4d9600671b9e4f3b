//! The ways to describe an atlas, with one module for each family of readers.

mod css;
mod defold;
mod gdx;
mod godot;
mod json;
mod love;
mod ron;
mod starling;
mod template;
mod unity;

use std::collections::BTreeMap;

use clap::ValueEnum;

use super::catalog::{Catalog, Sprite};
use super::folder::File;
use super::job::{Image, Job};
use crate::error::{InFile, Result};
pub use godot::sprite_folder;

/// Of the RON and JSON that this command writes.
const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    /// One atlas.ron
    Ron,
    /// An atlas-N.json for each page, in TexturePacker's JSON-hash layout (PixiJS, Phaser)
    Json,
    /// The same, with the frames in a list
    JsonArray,
    /// Phaser's multi-atlas, and its animations
    Phaser,
    /// One atlas.atlas, for libGDX 1.9.13 and later
    Libgdx,
    /// Godot 4's SpriteFrames, and an AtlasTexture for each sprite
    Godot,
    /// An atlas-N.xml for each page (Starling, Sparrow, HaxeFlixel)
    Starling,
    /// A Lua module for LÖVE
    Love,
    /// A .tpinfo and a .tpatlas, for Defold's Texture Packer extension
    Defold,
    /// A .meta file for each page, which cuts it into sprites
    Unity,
    /// A style sheet
    Css,
}

/// A packed atlas, at one of its job's scales.
pub struct Sheet<'a> {
    pub catalog: &'a Catalog,
    pub job: &'a Job,
    pub scale: f64,
}

#[derive(Default)]
pub struct Export {
    pub files: Vec<File>,
    /// Of what the format could not carry.
    pub warnings: Vec<String>,
}

pub fn export(sheet: &Sheet) -> Result<Export> {
    let Job { format, template, rotate, output, .. } = sheet.job;
    if let Some(path) = template {
        return template::export(sheet, path);
    }
    let mut export = format.export(sheet).in_file(output)?;
    if *rotate && format.turns() == 0 {
        let warning =
            format!("--format {} has no turned sprites, so none was turned", format.name());
        export.warnings.push(warning);
    }
    Ok(export)
}

impl Format {
    fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }

    /// The quarter turns clockwise with which its readers expect a turned sprite to be stored.
    pub fn turns(self) -> u8 {
        match self {
            // Phaser reads a turned sprite, but draws it as if it were upright.
            Self::Ron | Self::Phaser | Self::Godot | Self::Unity | Self::Css => 0,
            Self::Libgdx => 3,
            _ => 1,
        }
    }

    /// Says why, if its readers could not show the pages that `job` makes.
    pub fn accepts(self, job: &Job) -> Result<(), String> {
        use Format::{Defold, Libgdx, Love, Starling, Unity};
        match self {
            Libgdx | Starling | Love | Defold | Unity if job.image == Image::Webp => Err(format!(
                "what reads --format {} cannot load WebP; leave out --image",
                self.name()
            )),
            _ => Ok(()),
        }
    }

    /// Whether it could describe pages that were made for another format.
    pub fn suits(self, sheet: &Sheet) -> bool {
        let is_upright = !sheet.catalog.sprites.values().any(|sprite| sprite.is_turned);
        self.accepts(sheet.job).is_ok() && (is_upright || self.turns() == sheet.job.options().turns)
    }

    pub fn export(self, sheet: &Sheet) -> Result<Export, String> {
        let mut out = Export::default();
        match self {
            Self::Ron => ron::write(sheet, &mut out),
            Self::Json => json::write_pages(sheet, json::Layout::Hash, &mut out),
            Self::JsonArray => json::write_pages(sheet, json::Layout::Array, &mut out),
            Self::Phaser => json::write_multi_atlas(sheet, &mut out),
            Self::Libgdx => gdx::write(sheet, &mut out)?,
            Self::Godot => godot::write(sheet, &mut out)?,
            Self::Starling => starling::write(sheet, &mut out)?,
            Self::Love => love::write(sheet, &mut out),
            Self::Defold => defold::write(sheet, &mut out),
            Self::Unity => unity::write(sheet, &mut out),
            Self::Css => css::write(sheet, &mut out),
        }
        Ok(out)
    }
}

impl Sheet<'_> {
    pub fn stem(&self) -> String {
        self.job.stem(self.scale)
    }

    pub fn page_name(&self, page: usize) -> String {
        self.job.page_name(self.scale, page)
    }

    fn names_of(&self, is_wanted: impl Fn(&Sprite) -> bool) -> impl Iterator<Item = &String> {
        self.catalog.sprites.iter().filter(move |(_, it)| is_wanted(it)).map(|(name, _)| name)
    }
}

impl Export {
    /// Adds the file whose name is the atlas's, followed by `ending`.
    fn add(&mut self, sheet: &Sheet, ending: &str, text: String) {
        self.files.push((sheet.job.output.join(sheet.stem() + ending), text.into()));
    }

    /// One warning for all of `names`, if there are any.
    fn warn<N: AsRef<str>>(&mut self, cause: &str, names: impl IntoIterator<Item = N>) {
        const SHOWN: usize = 5;
        let names: Vec<_> = names.into_iter().map(|name| format!("{:?}", name.as_ref())).collect();
        let more = names.len().saturating_sub(SHOWN);
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        if !names.is_empty() {
            self.warnings
                .push(format!("{cause}: {}{more}", names[..names.len().min(SHOWN)].join(", ")));
        }
    }

    /// Each of `names` as `mend` makes it. Those that it changes get a warning that gives `rule`.
    fn rename<'n>(
        &mut self,
        names: impl Iterator<Item = &'n String>,
        rule: &str,
        mend: impl Fn(&str) -> String,
    ) -> Result<BTreeMap<&'n str, String>, String> {
        let renamed: BTreeMap<_, _> = names.map(|name| (&**name, mend(name))).collect();
        let mut owners = BTreeMap::new();
        for (name, new) in &renamed {
            if let Some(other) = owners.insert(new, name) {
                return Err(format!(
                    "{rule}, so {other:?} and {name:?} would be alike; rename one"
                ));
            }
        }
        let changed = renamed.iter().filter(|(name, new)| *name != new).map(|(name, _)| name);
        self.warn(&format!("{rule}, so `_` stands in for a part of these"), changed);
        Ok(renamed)
    }
}

/// Text in double quotes, with the escapes that JSON, YAML and Godot share.
fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}') => {
            format!("\\u{:04x}", u32::from(c))
        }
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// Text in double quotes, for a language that escapes an ASCII control character by its number.
fn quoted_with(text: &str, control: impl Fn(u32) -> String) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_ascii_control() => control(c.into()),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
