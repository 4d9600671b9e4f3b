//! Imports every file of an assets folder, each by itself, and gives what it yields a name.
//!
//! Maps and fonts go first, since the images that they cut up are not sprites. RON files go last,
//! since those that describe an image or a font are not data.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mode13_formats::{Bytes, File};
use rayon::prelude::*;

use super::Log;
use super::assets::{Assets, Item, Module};
use super::kind::{Kind, unplayable};
use crate::error::{Problem, Result};
use crate::import::settings::{NearNames, Settings, SettingsFiles};
use crate::import::sheet::Sheet;
use crate::import::sound::Wish;
use crate::import::{self, font, shader, sound};
use crate::source::{Folder, Reader, Source, extension, identity, parse_ron};

pub struct Gatherer<'a> {
    pub sources: Vec<(Kind, &'a Source)>,
    pub settings: SettingsFiles<'a>,
    pub folder: Arc<Folder>,
    pub log: &'a mut Log,
    pub problems: Vec<Problem>,
    pub assets: Assets,
    /// What the imports so far have read, and those of them that are whole pictures.
    pub used: BTreeSet<PathBuf>,
    pub pictures: BTreeSet<PathBuf>,
    /// The files that gave something, or were spoken of.
    pub accounted: BTreeSet<PathBuf>,
}

/// What could be imported, and the damage that was found.
pub fn gather(sources: &[Source], problems: Vec<Problem>, log: &mut Log) -> (Assets, Vec<Problem>) {
    let mut gatherer = Gatherer {
        sources: sources.iter().map(|source| (Kind::of(source), source)).collect(),
        settings: SettingsFiles::among(sources),
        folder: Arc::new(Folder::new(sources, log.store.clone())),
        log,
        problems,
        assets: Assets::default(),
        used: BTreeSet::new(),
        pictures: BTreeSet::new(),
        accounted: BTreeSet::new(),
    };
    gatherer.maps();
    gatherer.worlds();
    gatherer.fonts();
    let settings_of_runs = gatherer.sprites();
    gatherer.sounds();
    gatherer.strings();
    gatherer.shaders_and_data(&settings_of_runs);
    let Gatherer { mut assets, problems, log, accounted, sources, .. } = gatherer;
    assets.settle(&mut log.warnings);
    for (kind, source) in
        sources.iter().filter(|(_, source)| !accounted.contains(&identity(&source.path)))
    {
        let list = if *kind == Kind::Image {
            &mut log.account.tiles
        } else {
            &mut log.account.passed_over
        };
        list.push(source.relative.clone());
    }
    (assets, problems)
}

impl<'a> Gatherer<'a> {
    pub fn of_kind(&self, kind: Kind) -> Vec<&'a Source> {
        self.sources.iter().filter(|it| it.0 == kind).map(|it| it.1).collect()
    }

    /// Imports files side by side, and returns those that succeed. An import gives `None` for a file
    /// that turns out to be of no concern.
    pub fn import<T: Clone + Send + Sync + 'static>(
        &mut self,
        sources: &[&'a Source],
        import: impl Fn(&Source, &Settings, &mut Reader) -> Result<Option<T>> + Sync,
    ) -> Vec<(&'a Source, T)> {
        let run = |&source: &&'a Source| {
            let settings = self.settings.of(source.name());
            let import = |reader: &mut Reader| import(source, &settings, reader);
            (source, self.log.cache.get_or(&source.path, &settings, &self.folder, import))
        };
        let mut items = Vec::new();
        for (source, imported) in sources.par_iter().map(run).collect::<Vec<_>>() {
            let Reader { files, pictures, warnings, notes, .. } = imported.reader;
            self.log.files_read.extend(files.iter().cloned());
            if !matches!(imported.item, Some(None)) {
                let others = files.iter().filter(|path| !import::is_image(path));
                self.accounted.extend(others.chain([&source.path]).map(|path| identity(path)));
            }
            match imported.problem {
                Some(problem) if !problem.is_damage() && imported.item.is_none() => {
                    self.leave_out(Kind::of(source).module(), source.name(), problem);
                    continue;
                }
                problem => self.problems.extend(problem),
            }
            self.used.extend(files.iter().map(|path| identity(path)));
            self.pictures.extend(pictures.iter().map(|path| identity(path)));
            self.log.warnings.extend(warnings);
            self.log.account.notes.extend(notes);
            items.extend(imported.item.flatten().map(|item| (source, item)));
        }
        items
    }

    fn leave_out(&mut self, module: Option<Module>, name: &str, problem: Problem) {
        self.log.warnings.push(problem.clone().prefixed("left out"));
        self.log.account.left_out.push(problem.clone());
        self.assets
            .absent
            .extend(module.map(|module| (module, module.within(name).into(), problem)));
    }

    fn maps(&mut self) {
        let import = |source: &Source, _: &Settings, reader: &mut Reader| {
            Ok(Some(import::map::import(source, reader)?).filter(|maps| !maps.is_empty()))
        };
        for (source, maps) in self.import(&self.of_kind(Kind::Map), import) {
            for mut loose in maps {
                let name = loose.map.name.clone();
                match loose.absence.take() {
                    Some(problem) => {
                        self.leave_out(Some(Module::Maps), &name, problem.prefixed(&name))
                    }
                    None => {
                        self.assets.maps.push(Item::new(Module::Maps, &source.path, &name, loose))
                    }
                }
            }
        }
    }

    fn worlds(&mut self) {
        let import = |source: &Source, _: &Settings, reader: &mut Reader| {
            import::world::import(&source.path, reader).map(Some).map_err(Problem::without_damage)
        };
        let worlds = self.import(&self.of_kind(Kind::World), import);
        let maps = self
            .assets
            .maps
            .iter_mut()
            .filter(|it| extension(&it.path) != "ldtk" && !worlds.is_empty());
        let mut maps: BTreeMap<_, _> =
            maps.map(|item| (identity(&item.path), &mut item.value.map)).collect();
        for (source, places) in worlds {
            for (path, place) in places {
                let Some(map) = maps.get_mut(&identity(&path)) else { continue };
                if map.world.is_empty() {
                    (map.world, map.world_position) = (source.name().into(), Some(place));
                } else if map.world != source.name() {
                    let cause = format!(
                        "{} stays in the world {}, since a map can be in only one",
                        map.name, map.world
                    );
                    self.log.warnings.push(Problem::new(&source.path, cause));
                }
            }
        }
    }

    fn fonts(&mut self) {
        let import = |source: &Source, settings: &Settings, reader: &mut Reader| {
            font::import(source, settings.own.as_deref(), reader).map(Some)
        };
        for (source, font) in self.import(&self.of_kind(Kind::Font), import) {
            self.assets.fonts.push(Item::new(Module::Fonts, &source.path, source.name(), font));
        }
    }

    fn sounds(&mut self) {
        let import = |source: &Source, settings: &Settings, reader: &mut Reader| {
            if let Some(kind) = unplayable(&extension(&source.path)) {
                return Err(sound::unplayable(&source.path, kind));
            }
            let sheet = Sheet::read(&Settings { own: None, ..settings.clone() }, reader)?;
            let wish = Wish {
                is_music: Kind::of(source) == Kind::Music,
                is_lossless: sheet.is_some_and(|it| it.is_lossless()),
            };
            sound::import(&source.path, wish, reader).map(Some)
        };
        for (source, sound) in
            self.import(&[self.of_kind(Kind::Sound), self.of_kind(Kind::Music)].concat(), import)
        {
            if !sound.is_music {
                self.assets.sounds.push(carried(Module::Sounds, source, sound.bytes));
                continue;
            }
            let mut item = carried(Module::Music, source, sound.bytes);
            if Kind::of(source) == Kind::Sound {
                let name = Module::Sounds.within(source.name());
                item = Item {
                    is_extra: true,
                    ..Item::new(Module::Music, &source.path, name, item.value)
                };
                let cause = "it is too long for an effect, so its constant is in `music`";
                self.assets.absent.push((
                    Module::Sounds,
                    name.into(),
                    Problem::new(&source.path, cause),
                ));
            }
            self.assets.music.push(item);
        }
    }

    fn shaders_and_data(&mut self, settings_of_runs: &BTreeSet<PathBuf>) {
        let import = |source: &Source, _: &Settings, reader: &mut Reader| {
            shader::import(&source.path, reader).map(Some)
        };
        for (source, text) in self.import(&self.of_kind(Kind::Shader), import) {
            self.assets.shaders.push(carried(Module::Shaders, source, text.into_bytes().into()));
        }
        let described = [self.of_kind(Kind::Image), self.of_kind(Kind::Font)].concat();
        let names: BTreeSet<&str> = described.iter().map(|source| source.name()).collect();
        let near_names = NearNames::of(&described);
        let mut data = self.of_kind(Kind::Data);
        data.retain(|source| {
            let is_ron = extension(&source.path) == "ron";
            let is_settings =
                is_ron && names.contains(source.name()) || settings_of_runs.contains(&source.path);
            if is_settings {
                self.accounted.insert(identity(&source.path));
            } else if let Some(remedy) = near_names.remedy(source).filter(|_| is_ron) {
                let cause = format!("taken as data: {remedy}");
                self.log.warnings.push(Problem::new(&source.path, cause));
            }
            !is_settings
        });
        for (source, bytes) in
            self.import(&data, |source, _, reader| read_data(&source.path, reader).map(Some))
        {
            self.assets.data.push(carried(Module::Data, source, bytes));
        }
    }
}

pub fn carried(module: Module, source: &Source, bytes: Bytes) -> Item<File> {
    Item::new(
        module,
        &source.path,
        source.name(),
        File { path: source.relative.clone(), bytes, ..File::default() },
    )
}

fn read_data(path: &Path, reader: &mut Reader) -> Result<Bytes> {
    if extension(path) != "ron" {
        return reader.bytes_or_empty(path).map(Into::into);
    }
    let text = reader.text(path)?;
    parse_ron::<serde::de::IgnoredAny>(path, &text)?;
    Ok(text.into_bytes().into())
}
