//! `mode13 pack`: images in, an atlas for any engine out. `input` imports the images, `catalog`
//! packs and names their frames, `index` describes them, and `folder` writes the result.

mod catalog;
mod folder;
mod index;
mod input;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::value_parser;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{counted, output, say, warn, watch};
use crate::Error;
use crate::atlas::Options;
use crate::error::InFile;
use crate::picture::MAX_SIDE;
use crate::source::{identity, walk};
use catalog::Catalog;

/// Pack images and Aseprite files into atlas pages
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 pack art -o atlas
  mode13 pack art hero.aseprite -o public/atlas --format json --watch
  mode13 pack tiles -o atlas --no-trim --extrude 1 --pot --max-size 1024

A sprite's name is its path under the input folder, with no extension. The frames
of a file that has several are NAME#0, NAME#1... Numbered files (run0.png,
run1.png...) keep their names, and are also listed as the animation `run`.")]
pub struct Arguments {
    /// Folders and files: PNG, GIF, BMP, TGA, QOI, JPEG, WebP, Aseprite
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The folder for atlas-0.png, atlas-1.png... and their index
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// How to describe the pages
    #[arg(long, value_enum, default_value = "ron")]
    format: Format,
    /// The longest side of a page
    #[arg(long, value_name = "N", default_value_t = 2048, value_parser = value_parser!(u32).range(1..=i64::from(MAX_SIDE)))]
    max_size: u32,
    /// Transparent pixels between sprites
    #[arg(long, value_name = "N", default_value_t = 1)]
    padding: u8,
    /// Repeat each sprite's edge this many times, for smooth filtering
    #[arg(long, value_name = "N", default_value_t = 0)]
    extrude: u8,
    /// Keep transparent borders
    #[arg(long)]
    no_trim: bool,
    /// Make each side of a page a power of two
    #[arg(long)]
    pot: bool,
    /// Pack again whenever an input changes
    #[arg(long)]
    watch: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// One atlas.ron
    Ron,
    /// An atlas-N.json for each page, in TexturePacker's JSON-hash layout (PixiJS, Phaser)
    Json,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    if !arguments.watch {
        return pack(arguments);
    }
    for input in &arguments.inputs {
        input.metadata().in_file(input)?;
    }
    let files = |input: &PathBuf| match input.is_dir() {
        true => walk(input, None).0.into_iter().map(|source| source.path).collect(),
        false => vec![input.clone()],
    };
    let is_output = |path: &Path| {
        folder::is_output_name(path)
            && path.parent().map(identity) == Some(identity(&arguments.output))
    };
    let list = || arguments.inputs.iter().flat_map(files).filter(|path| !is_output(path)).collect();
    watch::repeat(list, || pack(arguments))
}

fn pack(arguments: &Arguments) -> Result<(), Error> {
    let options = Options {
        max_size: [arguments.max_size; 2],
        padding: arguments.padding.into(),
        extrude: arguments.extrude.into(),
        power_of_two: arguments.pot,
    };
    let progress = progress_bar();
    let (artworks, problems) = input::import(arguments, &options, &progress);
    let entries = catalog::name_frames(&artworks, problems)?;
    progress.set_message("packing");
    let catalog = Catalog::pack(entries, &options).in_file(&arguments.output)?;
    progress.set_message("writing");
    folder::write(&arguments.output, &catalog, arguments.format)?;
    progress.finish_and_clear();

    let split = catalog.animations.iter().filter(|(_, animation)| animation.page.is_none());
    for (name, _) in split.filter(|_| arguments.format == Format::Json) {
        warn(format_args!(
            "the frames of {name:?} do not fit on one page, so it is not listed as an animation; \
             raise --max-size"
        ));
    }
    say(summary(&catalog));
    Ok(())
}

/// It shows only on a terminal.
fn progress_bar() -> ProgressBar {
    let style =
        ProgressStyle::with_template("{spinner} {msg:8} {bar:30} {pos}/{len} files {elapsed}");
    let bar = ProgressBar::new(0).with_message("reading").with_finish(ProgressFinish::AndClear);
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}

fn summary(catalog: &Catalog) -> String {
    /// More page sizes than this would bury the rest of the line.
    const SIZES_SHOWN: usize = 4;
    let area = |[width, height]: [u32; 2]| f64::from(width) * f64::from(height);
    let pages = &catalog.pages;
    let pictures = pages.iter().flat_map(|page| &page.pictures);
    let used = pictures.fold(0.0, |sum, (pixels, _)| sum + area(pixels.size()));
    let sizes =
        pages.iter().take(SIZES_SHOWN).map(|page| format!("{}x{}", page.size[0], page.size[1]));
    format!(
        "{} ({} merged), {}, {} ({}{}), {:.1}% filled",
        counted(catalog.sprites.len(), "sprite"),
        counted(catalog.duplicates, "duplicate"),
        counted(catalog.animations.len(), "animation"),
        counted(pages.len(), "page"),
        sizes.collect::<Vec<_>>().join(", "),
        if pages.len() > SIZES_SHOWN { ", ..." } else { "" },
        100.0 * used / pages.iter().map(|page| area(page.size)).sum::<f64>(),
    )
}
