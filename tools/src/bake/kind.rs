//! What a file is taken for, by its name and its place.

use super::assets::Module;
use crate::import::{self, font, settings};
use crate::source::{Source, extension};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Image,
    Map,
    World,
    Font,
    Sound,
    Music,
    Shader,
    Data,
    Strings,
    /// A description of a sheet's frames, or nothing.
    Other,
}

impl Kind {
    pub fn of(source: &Source) -> Self {
        let mut folders = source.relative.split('/').rev().skip(1);
        let in_music = folders.any(|folder| folder.eq_ignore_ascii_case("music"));
        match &*extension(&source.path) {
            _ if source.is_under("data") => Self::Data,
            _ if settings::is_for_folder(source) => Self::Other,
            _ if import::is_image(&source.path) => Self::Image,
            "fnt" | "ttf" | "otf" | "ttc" => Self::Font,
            "xml" | "txt" | "bin" if font::looks_like_bmfont(&source.path) => Self::Font,
            "tmx" | "tmj" | "tsx" | "tsj" | "ldtk" | "json" => Self::Map,
            "ftl" if source.is_under("strings") && source.relative.matches('/').count() == 1 => {
                Self::Strings
            }
            "world" => Self::World,
            "mod" | "xm" | "s3m" | "it" => Self::Music,
            "wav" | "ogg" | "oga" | "mp3" | "flac" => {
                if in_music {
                    Self::Music
                } else {
                    Self::Sound
                }
            }
            other if unplayable(other).is_some() => {
                if in_music {
                    Self::Music
                } else {
                    Self::Sound
                }
            }
            "glsl" | "frag" => Self::Shader,
            "ron" => Self::Data,
            _ => Self::Other,
        }
    }

    /// Where its constant would be.
    pub fn module(self) -> Option<Module> {
        Some(match self {
            Self::Image => Module::Sprites,
            Self::Map => Module::Maps,
            Self::Font => Module::Fonts,
            Self::Sound => Module::Sounds,
            Self::Music => Module::Music,
            Self::Shader => Module::Shaders,
            Self::Data => Module::Data,
            Self::World | Self::Strings | Self::Other => return None,
        })
    }
}

/// The name of a kind of sound that is not read, by its files' extension.
pub fn unplayable(extension: &str) -> Option<&'static str> {
    Some(match extension {
        "opus" => "Opus",
        "m4a" | "aac" => "AAC",
        "aif" | "aiff" => "AIFF",
        "mid" | "midi" => "MIDI",
        "wma" => "WMA",
        _ => return None,
    })
}

/// Whether a file may describe a sheet's frames.
pub fn may_describe(source: &Source) -> bool {
    let is_named_so = matches!(&*extension(&source.path), "json" | "xml" | "atlas" | "pack")
        || source.name().ends_with(".atlas");
    is_named_so && !source.is_under("data")
}
