//! Numbered files (`run0.png`, `run1.png`...) become one animation, in the order of the numbers'
//! values.

use std::collections::{BTreeMap, BTreeSet};

use super::artwork::Artwork;
use super::settings::{Settings, SettingsFiles};
use super::sheet::Sheet;
use crate::error::Problem;
use crate::source::Reader;

/// The name of the animation that a file would belong to, and its number without leading zeros.
pub fn split(name: &str) -> Option<(&str, &str)> {
    let numbered = name.strip_suffix(')').unwrap_or(name);
    let stem = numbered.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = &numbered[stem.len()..];
    // `coin/1.png` is a frame of `coin`.
    let base = stem.trim_end_matches(['_', '-', '.', ' ', '(']).trim_end_matches('/');
    (!number.is_empty() && !base.is_empty()).then(|| (base, number.trim_start_matches('0')))
}

/// Joins every run of two or more numbered files, except those whose name `may_join` refuses.
pub fn join(
    artworks: Vec<Artwork>,
    may_join: impl Fn(&str) -> bool,
    settings: &SettingsFiles,
    reader: &mut Reader,
    problems: &mut Vec<Problem>,
) -> Vec<Artwork> {
    let mut result = Vec::new();
    let mut runs = BTreeMap::<String, Vec<Artwork>>::new();
    for artwork in artworks {
        match split(&artwork.name).filter(|_| artwork.is_plain) {
            Some((base, _)) => runs.entry(base.into()).or_default().push(artwork),
            None => result.push(artwork),
        }
    }
    let taken: BTreeSet<_> = result.iter().map(|a| a.name.clone()).collect();
    for (name, mut files) in runs {
        if files.len() < 2 || !may_join(&name) {
            result.extend(files);
            continue;
        }
        // Beside `run.png`, `run.ron` describes that file.
        let own = settings.of(&name).own.filter(|_| !taken.contains(&name));
        // Each file has had its folders' settings already.
        let sheet = Sheet::read(&Settings { own, folders: Vec::new() }, reader);
        let sheet = sheet.map_err(|problem| problems.push(problem)).ok().flatten();
        if !sheet.as_ref().is_some_and(Sheet::is_separate) {
            files.sort_by_cached_key(|file| {
                split(&file.name).map(|(_, number)| (number.len(), number.to_owned()))
            });
            files = vec![Artwork {
                name,
                path: files[0].path.clone(),
                files: files.iter().map(|file| (file.name.clone(), file.path.clone())).collect(),
                stills: files.into_iter().flat_map(|file| file.stills).collect(),
                ..Artwork::default()
            }];
        }
        if let Some(sheet) = sheet {
            problems.extend(files.iter_mut().filter_map(|artwork| sheet.apply(artwork).err()));
        }
        result.extend(files);
    }
    result.sort_by(|a, b| a.name.cmp(&b.name));
    result
}
