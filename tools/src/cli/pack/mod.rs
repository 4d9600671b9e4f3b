//! `mode13 pack`: images in, an atlas for any engine out. `input` imports the images, `catalog`
//! names and packs their frames, `page` and `formats` make the files, and `folder` writes them.

mod catalog;
mod folder;
mod formats;
mod input;
mod job;
mod marks;
mod memo;
mod page;
mod prepare;
mod project;
mod report;

use std::path::PathBuf;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use super::output::Turn;
use super::{counted, say, warn, watch};
use crate::Error;
use crate::error::{InFile, Problem};
use crate::import::artwork::Artwork;
use catalog::Catalog;
use folder::{Changes, File};
use formats::Sheet;
use input::Inputs;
use job::Job;
use memo::{Memo, Outcome};

/// Pack images and Aseprite files into atlas pages
#[derive(clap::Args)]
#[command(override_usage = "mode13 pack <INPUT>... -o <DIR> [OPTIONS]
       mode13 pack --project <FILE> [--check | --watch]")]
#[command(after_help = "Examples:
  mode13 pack art -o atlas
  mode13 pack art hero.aseprite -o public/atlas --format json --watch
  mode13 pack tiles -o atlas --no-trim --extrude 1 --pot --max-size 1024
  mode13 pack ui -o assets --name ui --format libgdx --rotate --scale 1,2
  mode13 pack --project atlases.ron --check

A sprite's name is its path under the input folder, with no extension. The frames
of a file that has several are NAME#0, NAME#1... Numbered files (run0.png,
run1.png...) keep their names, and are also listed as the animation `run`.")]
pub struct Arguments {
    /// Pack the atlases that this RON file lists
    #[arg(long, value_name = "FILE", conflicts_with = "Job")]
    project: Option<PathBuf>,
    /// Write nothing, and fail if a file is not as it would be written
    #[arg(long, conflicts_with = "watch")]
    check: bool,
    /// Pack again whenever an input changes
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    job: Option<Job>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let jobs = || {
        arguments
            .project
            .as_deref()
            .map_or(Ok(arguments.job.iter().cloned().collect()), project::read)
    };
    let pack_all = || Error::gather(jobs()?.iter().map(|job| pack(job, arguments.check)));
    if !arguments.watch {
        return pack_all();
    }
    for input in jobs()?.iter().flat_map(|job| &job.inputs) {
        input.metadata().in_file(input)?;
    }
    let files = |job: Job| {
        let is_index =
            |path: &_| job.scale.iter().any(|&it| marks::is_own_index(path, &job.stem(it)));
        let inputs = Inputs::find(&job);
        let files = inputs.files().filter(|path| !is_index(path)).map(PathBuf::from);
        files.chain(job.template.clone()).collect::<Vec<_>>()
    };
    let list =
        || jobs().into_iter().flatten().flat_map(files).chain(arguments.project.clone()).collect();
    watch::repeat(list, pack_all)
}

fn pack(job: &Job, only_check: bool) -> Result<(), Error> {
    job.built_in().map_or(Ok(()), |format| format.accepts(job)).in_file(&job.output)?;
    let inputs = Inputs::find(job);
    inputs.warnings.iter().for_each(warn);
    let memo = (!only_check && inputs.problems.is_empty()).then(|| Memo::of(job, &inputs));
    let outcome = match memo.as_ref().and_then(Memo::recall) {
        Some(Outcome { warnings, summaries }) => Outcome {
            warnings,
            summaries: summaries.into_iter().map(|it| it + "; up to date").collect(),
        },
        None => make(job, &inputs, memo, only_check)?,
    };
    outcome.warnings.iter().for_each(warn);
    outcome.summaries.iter().for_each(say);
    Ok(())
}

fn make(
    job: &Job,
    inputs: &Inputs,
    memo: Option<Memo>,
    only_check: bool,
) -> Result<Outcome, Error> {
    let progress = progress_bar();
    let (artworks, problems) = inputs.import(job, &progress);
    let mut scales = job.scale.clone();
    scales.sort_by(f64::total_cmp);
    scales.dedup();
    progress.set_message("packing");
    let lay_out = |&scale: &f64| lay_out(artworks.clone(), job, scale, problems.clone());
    let catalogs = scales.iter().map(lay_out).collect::<Result<Vec<_>, _>>()?;

    progress.set_message("writing");
    let (mut outcome, mut atlases, mut sections) = (Outcome::default(), Vec::new(), Vec::new());
    for (catalog, &scale) in catalogs.iter().zip(&scales) {
        let sheet = Sheet { catalog, job, scale };
        let mut export = formats::export(&sheet)?;
        let mut files = pages(&sheet, &export.files)?;
        sections.extend(job.report.is_some().then(|| report::section(&sheet, &files)));
        files.append(&mut export.files);
        let cause = "it does not fit on one page; raise --max-size";
        export
            .warnings
            .extend(catalog.split_folders.iter().map(|it| Problem::new(it, cause).to_string()));
        export.warnings.retain(|warning| !outcome.warnings.contains(warning));
        outcome.warnings.append(&mut export.warnings);
        let label = if sheet.stem() == "atlas" { String::new() } else { sheet.stem() + ": " };
        outcome.summaries.push(label + &summary(catalog));
        atlases.push((sheet, files));
    }
    let report = job.report_path().map(|path| (path, report::html(&sections)));
    let files = atlases.iter().flat_map(|(_, files)| files).chain(&report);
    let outputs = files.map(|(path, bytes)| (path.clone(), memo::digest(bytes))).collect();

    let turn = (!only_check).then(|| Turn::take(&job.output)).transpose()?;
    let mut changes = Changes::default();
    atlases.into_iter().try_for_each(|(sheet, files)| changes.add_atlas(&sheet, files))?;
    report.map_or(Ok(()), |report| changes.add_report(report))?;
    match turn {
        Some(turn) => changes.apply(&turn)?,
        None => {
            let fault =
                |(path, fault)| Problem::new(path, format!("{fault}; pack without --check"));
            Error::check(changes.faults().into_iter().map(fault).collect())?;
        }
    }
    Ok(match memo {
        Some(memo) => memo.keep(outputs, outcome),
        None => outcome,
    })
}

/// Fails with `problems` and its own, if there are any.
fn lay_out(
    mut artworks: Vec<Artwork>,
    job: &Job,
    scale: f64,
    mut problems: Vec<Problem>,
) -> Result<Catalog, Error> {
    let prepare = |artwork: &mut Artwork| {
        let results: Vec<_> =
            artwork.stills.iter_mut().map(|it| prepare::prepare(it, job, scale)).collect();
        let results = results.into_iter().enumerate();
        results
            .filter_map(|(index, it)| it.in_file(artwork.path_of(index)).err())
            .collect::<Vec<_>>()
    };
    problems.par_extend(artworks.par_iter_mut().flat_map(prepare));
    let groups = catalog::name_frames(&artworks, job, problems)?;
    Ok(Catalog::pack(&groups, job).in_file(&job.output)?)
}

fn pages(sheet: &Sheet, indexes: &[File]) -> Result<Vec<File>, Problem> {
    let encode = |(number, page)| {
        let name = sheet.page_name(number);
        let companion = indexes.first().filter(|_| number == 0 && sheet.job.template.is_some());
        let companion = companion.map(|(path, _)| marks::companion_mark(marks::name_of(path)));
        let (path, mark) = (
            sheet.job.output.join(&name),
            marks::page_mark(&name) + &companion.unwrap_or_default(),
        );
        page::encode(page, sheet.job, &mark).in_file(&path).map(|bytes| (path, bytes))
    };
    sheet.catalog.pages.par_iter().enumerate().map(encode).collect()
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
    let pages = &catalog.pages;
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
        catalog.percent_filled(),
    )
}
