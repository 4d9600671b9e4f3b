//! The sprites of a folder: from images, from runs of numbered images, and from described sheets.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::assets::{Item, Module, rank};
use super::gather::Gatherer;
use super::kind::{Kind, may_describe};
use crate::error::Problem;
use crate::import::artwork::Artwork;
use crate::import::described::{self, Described};
use crate::import::settings::Settings;
use crate::import::sheet::Sheet;
use crate::import::{font, sequence};
use crate::source::{Reader, Source, identity};

impl<'a> Gatherer<'a> {
    /// Returns the RON files that describe runs of numbered files.
    pub fn sprites(&mut self) -> BTreeSet<PathBuf> {
        for backdrop in self.assets.maps.iter().flat_map(|item| &item.value.backdrops) {
            self.used.remove(&identity(backdrop));
        }
        let is_free = |source: &&Source| {
            source.is_under("sprites") || !self.used.contains(&identity(&source.path))
        };
        let (mut free, mut shared): (Vec<_>, Vec<_>) =
            self.of_kind(Kind::Image).into_iter().partition(is_free);
        shared.retain(|source| self.pictures.contains(&identity(&source.path)));
        let only_frames = self.described_sheets();
        for sources in [&mut free, &mut shared] {
            sources.retain(|source| !only_frames.contains(&identity(&source.path)));
        }
        self.accounted.extend(only_frames);
        let mut reader = Reader { folder: Some(self.folder.clone()), ..Reader::default() };
        self.images(&free, false, &mut reader);
        self.images(&shared, true, &mut reader);
        self.log.files_read.extend(reader.files.clone());
        self.log.warnings.extend(reader.warnings);
        reader.files
    }

    fn images(&mut self, sources: &[&'a Source], are_extra: bool, reader: &mut Reader) {
        // Beside its export, a source does not take the export's settings.
        let mut first_ranks = BTreeMap::new();
        for source in sources {
            let least = first_ranks.entry(source.name()).or_insert(usize::MAX);
            *least = rank(&source.path).min(*least);
        }
        let imported = self.import(sources, |source, settings, reader| {
            let own =
                settings.own.clone().filter(|_| first_ranks[source.name()] == rank(&source.path));
            let sheet = Sheet::read(&Settings { own, ..settings.clone() }, reader)?;
            let artwork = Artwork::import(source, sheet.as_ref(), reader)?;
            let font = sheet.map(|sheet| font::from_grid(&sheet, &artwork)).transpose()?.flatten();
            Ok(Some((artwork, font)))
        });
        let mut artworks = Vec::new();
        for (source, (artwork, font)) in imported {
            match font {
                Some(font) => self.assets.fonts.push(Item::new(
                    Module::Fonts,
                    &source.path,
                    source.name(),
                    font,
                )),
                None => artworks.push(artwork),
            }
        }
        let taken: BTreeSet<String> = artworks.iter().map(|artwork| artwork.name.clone()).collect();
        // Beside `rock.png`, `rock1.png` and `rock2.png` are more likely kinds of rock than frames.
        let may_join = |name: &str| !taken.contains(name) && !name.eq_ignore_ascii_case("sprites");
        for artwork in
            sequence::join(artworks, may_join, &self.settings, reader, &mut self.problems)
        {
            self.add(&artwork, Some(&artwork.name), are_extra);
            self.add_numbered(&artwork);
        }
    }

    fn add_sprite(
        &mut self,
        path: &std::path::Path,
        name: &str,
        stills: Vec<crate::import::Still>,
        is_extra: bool,
    ) {
        self.assets
            .sprites
            .push(Item { is_extra, ..Item::new(Module::Sprites, path, name, stills) });
    }

    /// Adds its animations and panels, and all its frames if they are given a name.
    fn add(&mut self, artwork: &Artwork, whole: Option<&str>, is_extra: bool) {
        // A file called `sprites` is not the folder of that name.
        let folder = format!("sprites/{}", Module::Sprites.within(&artwork.name));
        let path = &artwork.path;
        for animation in &artwork.animations {
            self.add_sprite(
                path,
                &format!("{folder}/{}", animation.name),
                artwork.stills_of(animation),
                is_extra,
            );
        }
        for counted in &artwork.counted {
            self.add_sprite(
                path,
                &format!("{folder}/{}_counted", counted.name),
                artwork.stills_of(counted),
                true,
            );
        }
        for panel in &artwork.panels {
            self.add_sprite(
                path,
                &format!("{folder}/{}", panel.name),
                panel.stills.clone(),
                is_extra,
            );
        }
        whole.inspect(|name| self.add_sprite(path, name, artwork.stills.clone(), is_extra));
    }

    fn add_numbered(&mut self, run: &Artwork) {
        for ((name, path), still) in run.files.iter().zip(&run.stills) {
            self.add_sprite(path, name, vec![still.clone()], true);
        }
        let [width, height] = run.stills[0].picture.size;
        let other = run
            .files
            .iter()
            .zip(&run.stills)
            .find(|(_, still)| still.picture.size != [width, height]);
        if let Some(((_, path), still)) = other {
            let ([x, y], name) = (still.picture.size, &run.name);
            self.log.warnings.push(Problem::new(path, format!(
                "it is {x}x{y}, in an animation whose first frame is {width}x{height}; if these are not frames, \
                 put `(separate: true)` in {name}.ron"
            )));
        }
    }

    /// Returns the images that are not also to be kept whole.
    fn described_sheets(&mut self) -> BTreeSet<PathBuf> {
        let mut sources: Vec<_> =
            self.sources.iter().filter(|it| it.0 != Kind::Font).map(|it| it.1).collect();
        sources.retain(|source| may_describe(source));
        let imported = self.import(&sources, |source, settings, reader| {
            // Its image is a sprite all the same, so no fault of a description stops a bake.
            let Some(sheet) = described::import(source, reader).map_err(Problem::without_damage)?
            else {
                return Ok(None);
            };
            Ok(Some((
                sheet,
                Sheet::read(settings, reader).ok().flatten().is_some_and(|it| it.is_frames_only()),
            )))
        });
        let mut only_frames = BTreeSet::new();
        for (source, (Described { mut artwork, names, pages, .. }, is_frames_only)) in imported {
            artwork.name = source.name().trim_end_matches(".atlas").into();
            let folder = format!("sprites/{}", Module::Sprites.within(&artwork.name));
            let all = if is_frames_only { folder.clone() } else { format!("{folder}/frames") };
            self.add(&artwork, (is_frames_only || names.is_empty()).then_some(&all), true);
            for (name, still) in names.iter().zip(&artwork.stills) {
                self.add_sprite(
                    &source.path,
                    &format!("{folder}/{name}"),
                    vec![still.clone()],
                    true,
                );
            }
            only_frames.extend(pages.iter().filter(|_| is_frames_only).map(|page| identity(page)));
        }
        only_frames
    }
}
