//! Finds and imports the images that the command line names.

use std::collections::BTreeSet;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::{Arguments, folder, warn};
use crate::atlas::Options;
use crate::error::{InFile, Problem};
use crate::import::artwork::Artwork;
use crate::import::settings::SettingsFiles;
use crate::import::sheet::Sheet;
use crate::import::{is_image, sequence};
use crate::source::{Reader, Source, extension, identity, is_stray, walk};

/// The artworks in the order of their names, and the problem of every bad file.
pub fn import(
    arguments: &Arguments,
    options: &Options,
    progress: &ProgressBar,
) -> (Vec<Artwork>, Vec<Problem>) {
    let (sources, mut problems) = find(arguments, progress);
    let settings = SettingsFiles::among(&sources);
    let images: Vec<&Source> = sources.iter().filter(|source| is_image(&source.path)).collect();
    if images.is_empty() && problems.is_empty() {
        problems.extend(
            arguments.inputs.iter().map(|input| Problem::new(input, "no images were found")),
        );
    }
    progress.set_length(images.len() as u64);
    let import = |source: &&Source| {
        let reader = &mut Reader::default();
        let sheet = Sheet::read(&settings.of(source.name()), reader)?;
        Artwork::import(source, sheet.as_ref(), reader)
    };
    let mut artworks = Vec::new();
    for result in images.par_iter().map(import).inspect(|_| progress.inc(1)).collect::<Vec<_>>() {
        result.map_or_else(|problem| problems.push(problem), |artwork| artworks.push(artwork));
    }

    // Sprites and animations are named apart, so `rock.png` does not stop `rock1` and `rock2`.
    let animated = artworks.iter().filter(|artwork| artwork.stills.len() > 1);
    let animated: BTreeSet<String> = animated.map(|artwork| artwork.name.clone()).collect();
    let may_join = |name: &str| !animated.contains(name);
    let mut artworks =
        sequence::join(artworks, may_join, &settings, &mut Reader::default(), &mut problems);
    let prepare = |artwork: &mut Artwork| {
        if arguments.no_trim {
            artwork.stills.iter_mut().for_each(|still| still.picture = still.picture.untrimmed());
        }
        let frames = artwork.stills.iter().enumerate();
        let check = |(index, still): (usize, &crate::import::Still)| {
            options.check(&still.picture.pixels).in_file(artwork.path_of(index)).err()
        };
        frames.filter_map(check).collect::<Vec<_>>()
    };
    problems.par_extend(artworks.par_iter_mut().flat_map(prepare));
    (artworks, problems)
}

fn find(arguments: &Arguments, progress: &ProgressBar) -> (Vec<Source>, Vec<Problem>) {
    let (mut sources, mut problems) = (Vec::new(), Vec::new());
    for input in &arguments.inputs {
        if input.is_dir() {
            let (found, unlisted) = walk(input, Some(&arguments.output));
            sources.extend(found.into_iter().filter(|source| !folder::is_own(&source.path)));
            problems.extend(unlisted);
        } else if !input.exists() {
            problems.push(Problem::new(input, "there is no such file or folder"));
        } else if !is_stray(input) {
            let settings = Some(input.with_extension("ron")).filter(|path| path.is_file());
            sources.extend([input].into_iter().chain(&settings).map(|path| Source::lone(path)));
            if !is_image(input) && extension(input) != "ron" {
                progress.suspend(|| warn(Problem::new(input, "passed over: it is not an image")));
            }
        }
    }
    sources.sort();
    sources.dedup_by(|a, b| a.relative == b.relative && identity(&a.path) == identity(&b.path));
    let output = identity(&arguments.output);
    for Source { path, .. } in sources.iter().filter(|source| folder::is_output_name(&source.path))
    {
        if is_image(path) && identity(path).parent() == Some(&output) {
            problems.push(Problem::new(path, "the output would replace it; choose another folder"));
        }
    }
    (sources, problems)
}
