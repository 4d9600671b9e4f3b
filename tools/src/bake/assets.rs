//! What a folder holds once it is imported, and how each thing comes by a name of its own.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use mode13_formats::File;

use super::names::constant_of;
use crate::error::Problem;
use crate::import::{LooseFont, LooseMap, Still};
use crate::source::extension;

/// Of two files with one name, the earlier kind here has it: mostly an export before its source.
const PRECEDENCE: &str = "fnt png apng gif webp qoi tga bmp jpg jpeg aseprite ase ttf otf tmx tmj ldtk \
    ogg wav it xm s3m mod mp3 flac glsl frag ron";

/// A module of constants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Module {
    Sprites,
    Maps,
    Fonts,
    Sounds,
    Music,
    Shaders,
    Data,
}

impl Module {
    /// Its own name, and that of its constants' type.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Sprites => ("sprites", "Sprite"),
            Self::Maps => ("maps", "MapId"),
            Self::Fonts => ("fonts", "Font"),
            Self::Sounds => ("sounds", "Sound"),
            Self::Music => ("music", "Music"),
            Self::Shaders => ("shaders", "Shader"),
            Self::Data => ("data", "DataFile"),
        }
    }

    /// `name`, less a leading folder named as this module.
    pub fn within(self, name: &str) -> &str {
        let rest = name.split_once('/').filter(|(top, _)| top.eq_ignore_ascii_case(self.names().0));
        rest.map_or(name, |(_, rest)| rest)
    }
}

pub struct Item<T> {
    pub path: PathBuf,
    pub name: String,
    /// What its constant is made from: its name, unless another's makes the same constant.
    pub spelling: String,
    /// It is a second way to reach what a file holds, and gives way to any file's own name.
    pub is_extra: bool,
    pub value: T,
}

impl<T> Item<T> {
    pub fn new(module: Module, path: &Path, name: &str, value: T) -> Self {
        let name = module.within(name).to_owned();
        Self { path: path.into(), spelling: name.clone(), name, is_extra: false, value }
    }
}

#[derive(Default)]
pub struct Assets {
    pub sprites: Vec<Item<Vec<Still>>>,
    pub maps: Vec<Item<LooseMap>>,
    pub fonts: Vec<Item<LooseFont>>,
    pub sounds: Vec<Item<File>>,
    pub music: Vec<Item<File>>,
    pub shaders: Vec<Item<File>>,
    pub data: Vec<Item<File>>,
    /// The keys of the string table that the others fall back on.
    pub messages: Vec<String>,
    /// The names that stand for nothing, each with the reason.
    pub absent: Vec<(Module, String, Problem)>,
}

pub fn rank(path: &Path) -> usize {
    let extension = extension(path);
    PRECEDENCE.split(' ').position(|kind| kind == extension).unwrap_or(usize::MAX)
}

impl Assets {
    /// Gives each item a name and a constant of its own, and sorts each list by name.
    pub fn settle(&mut self, warnings: &mut Vec<Problem>) {
        settle(Module::Sprites, &mut self.sprites, warnings);
        settle(Module::Maps, &mut self.maps, warnings);
        settle(Module::Fonts, &mut self.fonts, warnings);
        settle(Module::Sounds, &mut self.sounds, warnings);
        settle(Module::Music, &mut self.music, warnings);
        settle(Module::Shaders, &mut self.shaders, warnings);
        settle(Module::Data, &mut self.data, warnings);
    }
}

fn settle<T>(module: Module, items: &mut [Item<T>], warnings: &mut Vec<Problem>) {
    items.sort_by_cached_key(|item| {
        (item.is_extra, rank(&item.path), item.path.clone(), item.name.matches('/').count())
    });
    let (mut owners, mut names, mut losers) = (BTreeMap::new(), BTreeSet::new(), Vec::new());
    for (index, item) in items.iter().enumerate() {
        let owner = *owners.entry(constant_of(&item.name)).or_insert(index);
        let has_name = names.insert(item.name.clone());
        losers.extend((owner != index).then_some((index, owner, has_name)));
    }
    let mut said = BTreeSet::new();
    for (index, owner, has_name) in losers {
        let (other, item) = (items[owner].path.clone(), &mut items[index]);
        let stem = format!(
            "{}_{}",
            item.name,
            Some(extension(&item.path)).filter(|it| !it.is_empty()).unwrap_or("file".into())
        );
        let mut choices =
            [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}_{number}")));
        item.spelling = choices.find(|it| !owners.contains_key(&constant_of(it))).unwrap_or(stem);
        owners.insert(constant_of(&item.spelling), index);
        if said.insert((item.path.clone(), other.clone())) {
            let [wanted, given] = [&item.name, &item.spelling]
                .map(|it| format!("{}::{}", module.names().0, constant_of(it)));
            let cause = format!(
                "{wanted} is {}, so this is {given}; rename one, or list one in .mode13ignore",
                other.display()
            );
            warnings.push(Problem::new(&item.path, cause));
        }
        if !has_name {
            item.name.clone_from(&item.spelling);
        }
    }
    items.sort_by(|a, b| a.name.cmp(&b.name));
}
