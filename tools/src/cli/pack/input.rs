//! Finds and imports the images that a job names.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use indicatif::ProgressBar;
use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::job::Job;
use super::marks;
use crate::error::Problem;
use crate::import::artwork::Artwork;
use crate::import::settings::{NearNames, SettingsFiles};
use crate::import::sheet::Sheet;
use crate::import::{is_image, sequence};
use crate::source::{Reader, Rules, Source, extension, identity, is_stray, walk};

/// Pictures that people expect a packer to take, and that this one cannot read.
const UNREADABLE: [&str; 28] = [
    "afphoto", "ai", "astc", "avif", "basis", "clip", "dds", "exr", "hdr", "heic", "ico", "jxl",
    "kra", "ktx", "ktx2", "ora", "pcx", "piskel", "psb", "psd", "pvr", "pxo", "pyxel", "svg",
    "svgz", "tif", "tiff", "xcf",
];

#[derive(Default)]
pub struct Inputs {
    /// The images and their settings, by the prefix of their names.
    pub sources: BTreeMap<String, Vec<Source>>,
    pub problems: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

impl Inputs {
    pub fn find(job: &Job) -> Self {
        let mut found = Self::default();
        let inputs: Vec<_> = job.inputs.iter().map(|input| identity(input)).collect();
        for input in job.prefix.iter().flat_map(|prefix| &prefix.input) {
            if !inputs.contains(&identity(input)) {
                found.problems.push(Problem::new(input, "--prefix names it, but it is no input"));
            }
        }
        for (input, own) in job.inputs.iter().zip(inputs) {
            let given = |to| job.prefix.iter().rfind(|it| it.input.as_deref().map(identity) == to);
            let prefix = given(Some(own)).or(given(None)).map_or("", |it| &it.text).nfc().collect();
            let sources = found.list(job, input);
            found.sources.entry(prefix).or_default().extend(sources);
        }
        let output = identity(&job.output);
        for sources in found.sources.values_mut() {
            sources.sort();
            sources.dedup_by(|a, b| {
                a.relative == b.relative && identity(&a.path) == identity(&b.path)
            });
            let is_page = |path: &Path| {
                job.scale.iter().any(|&scale| marks::is_page_name(path, &job.stem(scale)))
                    && identity(path).parent() == Some(&output)
            };
            let cause = "the output would replace it; choose another folder";
            let pages = sources.iter().filter(|source| is_page(&source.path));
            found.problems.extend(pages.map(|source| Problem::new(&source.path, cause)));
            found.warnings.extend(misnamed_settings(sources));
        }
        if !found.files().any(is_image) && found.problems.is_empty() {
            let empty = job.inputs.iter().map(|input| Problem::new(input, "no images were found"));
            found.problems.extend(empty);
        }
        found
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.sources.values().flatten().map(|source| &*source.path)
    }

    fn list(&mut self, job: &Job, input: &Path) -> Vec<Source> {
        let mut sources = Vec::new();
        if input.is_dir() {
            let (found, unlisted) = walk(input, Some(&job.output));
            sources.extend(found.into_iter().filter(|source| !marks::is_own_page(&source.path)));
            self.problems.extend(unlisted);
        } else if !input.exists() {
            self.problems.push(Problem::new(input, "there is no such file or folder"));
        } else if !is_stray(input) {
            let settings = Some(input.with_extension("ron")).filter(|path| path.is_file());
            sources.extend([input].into_iter().chain(settings.as_deref()).map(Source::lone));
        }
        let mut rules = Rules::default();
        // The command line has checked these.
        job.exclude.iter().for_each(|line| _ = rules.add(Path::new(""), line));
        // A pattern may start at the input, or where the input's own path does.
        let is_excluded = |Source { relative, path }: &Source| {
            let paths = [Path::new(relative), path.strip_prefix(".").unwrap_or(path)];
            let ignores = |(part, depth)| rules.ignore(part, depth > 0);
            paths
                .iter()
                .zip([usize::MAX, 1])
                .any(|(path, depth)| path.ancestors().zip(0..).take(depth).any(ignores))
        };
        sources.retain(|source| job.exclude.is_empty() || !is_excluded(source));
        sources.retain(|Source { path, .. }| {
            let kind = extension(path);
            let is_read = is_image(path) || kind == "ron";
            if UNREADABLE.contains(&&*kind) {
                let cause = format!(
                    "passed over: .{kind} cannot be read; export it as PNG, or use --exclude"
                );
                self.warnings.push(Problem::new(path, cause));
            } else if !is_read && path == input {
                self.warnings.push(Problem::new(path, "passed over: it is not an image"));
            }
            is_read
        });
        sources
    }

    /// The artworks, under their final names, and the problem of every bad file.
    pub fn import(&self, job: &Job, progress: &ProgressBar) -> (Vec<Artwork>, Vec<Problem>) {
        progress.set_length(self.files().filter(|path| is_image(path)).count() as u64);
        let (mut artworks, mut problems) = (Vec::new(), self.problems.clone());
        for (prefix, sources) in &self.sources {
            for mut artwork in import(sources, progress, &mut problems) {
                artwork.name.insert_str(0, prefix);
                for (name, path) in &mut artwork.files {
                    *name = format!("{prefix}{name}{}", ending(job, path));
                }
                artworks.push(artwork);
            }
        }
        (artworks, problems)
    }
}

/// What follows the name of a sprite from `path`.
pub fn ending(job: &Job, path: &Path) -> String {
    let kept = path.extension().filter(|_| job.keep_extensions);
    kept.map(|it| format!(".{}", it.to_string_lossy())).unwrap_or_default()
}

/// Settings files whose names nearly match an image's: `hero.ron` for `Hero.png`, or `hero.png.ron`.
fn misnamed_settings(sources: &[Source]) -> Vec<Problem> {
    let (images, settings): (Vec<_>, Vec<_>) = sources.iter().partition(|it| is_image(&it.path));
    let names: BTreeSet<&str> = images.iter().map(|source| source.name()).collect();
    let strays: Vec<_> = settings.into_iter().filter(|it| !names.contains(it.name())).collect();
    if strays.is_empty() {
        return Vec::new();
    }
    let near_names = NearNames::of(&images);
    let warn = |source: &Source| {
        Some(Problem::new(&source.path, format!("passed over: {}", near_names.remedy(source)?)))
    };
    strays.into_iter().filter_map(warn).collect()
}

fn import(sources: &[Source], progress: &ProgressBar, problems: &mut Vec<Problem>) -> Vec<Artwork> {
    let settings = SettingsFiles::among(sources);
    let import = |source: &Source| {
        let reader = &mut Reader::default();
        let sheet = Sheet::read(&settings.of(source.name()), reader)?;
        Artwork::import(source, sheet.as_ref(), reader)
    };
    let images = sources.par_iter().filter(|source| is_image(&source.path));
    let mut artworks = Vec::new();
    for result in images.map(import).inspect(|_| progress.inc(1)).collect::<Vec<_>>() {
        result.map_or_else(|problem| problems.push(problem), |artwork| artworks.push(artwork));
    }

    // Sprites and animations are named apart, so `rock.png` does not stop `rock1` and `rock2`.
    let animated = artworks.iter().filter(|artwork| artwork.stills.len() > 1);
    let animated: BTreeSet<String> = animated.map(|artwork| artwork.name.clone()).collect();
    let may_join = |name: &str| !animated.contains(name);
    sequence::join(artworks, may_join, &settings, &mut Reader::default(), problems)
}
