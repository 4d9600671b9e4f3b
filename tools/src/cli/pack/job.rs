//! What one atlas is made from, and how: the flags of `mode13 pack`.

use std::path::{Path, PathBuf};

use super::formats::Format;
use crate::atlas::Options;
use crate::picture::MAX_SIDE;
use crate::source::Rules;

/// Smaller than this leaves nothing of a sprite, and larger fits no page.
const SCALES: std::ops::RangeInclusive<f64> = 0.01..=64.0;

#[derive(Clone, Debug, clap::Args)]
pub struct Job {
    /// Folders and files: PNG, GIF, BMP, TGA, QOI, JPEG, WebP, Aseprite
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The folder for atlas-0.png, atlas-1.png... and their index
    #[arg(short, long, value_name = "DIR")]
    pub output: PathBuf,
    /// How to describe the pages
    #[arg(long, value_enum, default_value = "ron")]
    pub format: Format,
    /// Describe them with this Jinja template instead
    #[arg(long, value_name = "FILE", conflicts_with = "format")]
    pub template: Option<PathBuf>,
    /// Write a page that shows what takes the space [default: DIR/NAME-report.html]
    #[arg(long, value_name = "FILE")]
    pub report: Option<Option<PathBuf>>,

    /// What the files' names begin with
    #[arg(long, default_value = "atlas", value_parser = file_stem, help_heading = "Names")]
    pub name: String,
    /// Leave out what matches, as a line of .gitignore would; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = pattern, help_heading = "Names")]
    pub exclude: Vec<String>,
    /// Put TEXT before the names from one input, or from all; may be repeated
    #[arg(long, value_name = "[INPUT=]TEXT", value_parser = prefix, help_heading = "Names")]
    pub prefix: Vec<Prefix>,
    /// Call a sprite hero.png, not hero
    #[arg(long, help_heading = "Names")]
    pub keep_extensions: bool,

    /// The largest page
    #[arg(long, value_name = "N|WxH", default_value = "2048", value_parser = size, help_heading = "Layout")]
    max_size: [u32; 2],
    /// Make every page as large as --max-size
    #[arg(long, help_heading = "Layout")]
    pub fixed: bool,
    /// Make every page square
    #[arg(long, help_heading = "Layout")]
    square: bool,
    /// Make each side of a page a power of two
    #[arg(long, help_heading = "Layout")]
    pot: bool,
    /// Transparent pixels between sprites
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Layout")]
    padding: u8,
    /// Repeat each sprite's edge this many times, for smooth filtering
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Layout")]
    extrude: u8,
    /// Keep transparent borders
    #[arg(long, help_heading = "Layout")]
    pub no_trim: bool,
    /// Turn sprites where that saves space, if the format can say so
    #[arg(long, help_heading = "Layout")]
    pub rotate: bool,
    /// Keep the sprites of each folder on one page
    #[arg(long, help_heading = "Layout")]
    pub keep_folders: bool,

    /// The kind of file that a page is
    #[arg(long, value_enum, default_value = "png", help_heading = "Pictures")]
    pub image: Image,
    /// Take longer, for smaller files with the same pixels
    #[arg(long, help_heading = "Pictures")]
    pub optimize: bool,
    /// Give transparent pixels the nearest colour, so that filtering leaves no dark edge
    #[arg(long, conflicts_with = "premultiply", help_heading = "Pictures")]
    pub bleed: bool,
    /// Multiply colours by their alpha
    #[arg(long, help_heading = "Pictures")]
    pub premultiply: bool,
    /// Write an atlas for each scale: NAME for 1, NAME@2x for 2
    #[arg(long, value_name = "N[,N...]", default_value = "1", value_delimiter = ',', value_parser = scale, help_heading = "Pictures")]
    pub scale: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Image {
    /// With a palette, if there are at most 256 colours
    Png,
    /// Lossless
    Webp,
}

#[derive(Clone, Debug)]
pub struct Prefix {
    /// `None` for every input that has no prefix of its own.
    pub input: Option<PathBuf>,
    pub text: String,
}

impl Job {
    /// The format, unless a template takes its place.
    pub fn built_in(&self) -> Option<Format> {
        self.template.is_none().then_some(self.format)
    }

    pub fn options(&self) -> Options {
        Options {
            max_size: self.max_size,
            padding: self.padding.into(),
            extrude: self.extrude.into(),
            power_of_two: self.pot,
            square: self.square,
            is_thorough: true,
            turns: if self.rotate { self.built_in().map_or(1, Format::turns) } else { 0 },
        }
    }

    /// What the names of one scale's files begin with.
    pub fn stem(&self, scale: f64) -> String {
        if scale == 1.0 { self.name.clone() } else { format!("{}@{scale}x", self.name) }
    }

    pub fn page_name(&self, scale: f64, page: usize) -> String {
        let extension = if self.image == Image::Png { "png" } else { "webp" };
        format!("{}-{page}.{extension}", self.stem(scale))
    }

    pub fn report_path(&self) -> Option<PathBuf> {
        let usual = || self.output.join(format!("{}-report.html", self.name));
        self.report.clone().map(|path| path.unwrap_or_else(usual))
    }

    /// Takes its paths as being from `folder`.
    pub fn move_to(&mut self, folder: &Path) {
        let prefixed = self.prefix.iter_mut().flat_map(|prefix| &mut prefix.input);
        let files = self.template.iter_mut().chain(self.report.iter_mut().flatten());
        for path in self.inputs.iter_mut().chain([&mut self.output]).chain(prefixed).chain(files) {
            *path = folder.join(&*path);
        }
    }
}

fn size(text: &str) -> Result<[u32; 2], String> {
    let (width, height) = text.split_once(['x', 'X']).unwrap_or((text, text));
    let side = |text: &str| text.parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
    let size = side(width).zip(side(height)).map(Into::into);
    size.ok_or(format!("give a side from 1 to {MAX_SIDE}, or two, as in 2048x1024"))
}

fn scale(text: &str) -> Result<f64, String> {
    let scale = text.trim().parse().ok().filter(|scale| SCALES.contains(scale));
    scale.ok_or(format!("give a number from {} to {}", SCALES.start(), SCALES.end()))
}

fn file_stem(text: &str) -> Result<String, &'static str> {
    let is_portable = crate::cli::output::portable(text) == text && !text.contains('/');
    match is_portable && text.trim() == text && !text.starts_with('.') && text.len() <= 200 {
        true => Ok(text.into()),
        false => Err("give a name that a file can have on any system, with no folder"),
    }
}

fn pattern(text: &str) -> Result<String, &'static str> {
    Rules::default().add(Path::new(""), text).map(|()| text.into())
}

fn prefix(text: &str) -> Result<Prefix, std::convert::Infallible> {
    let (input, text) = text.rsplit_once('=').map_or((None, text), |(it, text)| (Some(it), text));
    Ok(Prefix { input: input.map(Into::into), text: text.into() })
}
