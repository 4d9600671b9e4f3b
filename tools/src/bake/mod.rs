//! Baking: an assets folder becomes one [`Pack`], and Rust constants that name what is in it.
//!
//! `gather` imports every file, `link` packs the pictures and ties the parts together, and `names`
//! writes the constants.

mod account;
mod assets;
mod cache;
mod gather;
mod kind;
mod link;
mod names;
mod sprites;
mod strings;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

use mode13_formats::Pack;

use crate::error::{Error, InFile, Problem};
use crate::source::{IGNORE_FILE, walk};
use account::Account;
use assets::{Assets, Item, Module};
pub use cache::Cache;

pub const FOLDER_VARIABLE: &str = "MODE13_ASSETS_FOLDER";

/// What a bake learned on its way, whether or not it succeeded.
#[derive(Debug, Default)]
pub struct Log {
    pub files_read: BTreeSet<PathBuf>,
    pub warnings: Vec<Problem>,
    pub account: Account,
    /// A folder in which slow results are kept from one bake to the next.
    pub store: Option<PathBuf>,
    /// Handed on from bake to bake, it spares them the files that have not changed.
    pub cache: Cache,
    /// If there is a list, files that cannot be imported go on it, and do not fail the bake.
    pub forgiven: Option<Vec<Problem>>,
}

pub struct Baked {
    pub pack: Pack,
    /// The pack as a file.
    pub bytes: Vec<u8>,
    /// The text of `assets.rs`.
    pub code: String,
}

/// Bakes the assets under `folder` into the bytes of a pack's file, the same for the same content:
/// for a mod or hi-res art, which `mode13::AssetPack` takes.
///
/// # Errors
///
/// Names every damaged file, with the cause. One that is whole but cannot be used is left out, as
/// `mode13 bake` would say.
pub fn bake(folder: impl AsRef<Path>) -> Result<Vec<u8>, Error> {
    Ok(bake_folder(folder.as_ref(), &mut Log::default())?.bytes)
}

/// The same, as plain data.
pub fn bake_pack(folder: impl AsRef<Path>) -> Result<Pack, Error> {
    Ok(bake_folder(folder.as_ref(), &mut Log::default())?.pack)
}

/// The whole of a game's build script: bakes `folder`, a path from the game's `Cargo.toml`, into
/// the pack and the constants that `mode13::include_assets!()` includes.
///
/// Cargo runs it again when an asset changes. A damaged asset fails the build, with a message that
/// names the file and the cause. One that is whole but cannot be used gets a warning, and fails the
/// build only if the game names it.
pub fn build(folder: impl AsRef<Path>) {
    let folder = folder.as_ref();
    let Some(out) = env::var_os("OUT_DIR").map(PathBuf::from) else {
        eprintln!("mode13_tools::build belongs in a build script: OUT_DIR is not set");
        process::exit(1);
    };
    let mut log = Log { store: Some(store_in(&out)), ..Log::default() };
    let result = bake_folder(folder, &mut log).and_then(|Baked { bytes, code, .. }| {
        for (name, bytes) in [("assets.pack", bytes), ("assets.rs", code.into_bytes())] {
            fs::write(out.join(name), bytes).in_file(&out.join(name))?;
        }
        Ok(())
    });
    // Cargo watches all that a folder holds, so only files outside it need a line.
    let is_inside =
        |path: &Path| path.strip_prefix(folder).is_ok_and(|rest| !rest.starts_with(".."));
    let outside = log.files_read.iter().map(PathBuf::as_path).filter(|path| !is_inside(path));
    for path in [folder].into_iter().chain(outside) {
        println!("cargo::rerun-if-changed={}", path.to_string_lossy().replace('\n', "?"));
    }
    // `mode13 run` learns from this which folder to watch.
    let whole = crate::source::absolute(folder);
    println!("cargo::rustc-env={FOLDER_VARIABLE}={}", whole.to_string_lossy().replace('\n', "?"));
    log.warnings.iter().for_each(|warning| println!("cargo::warning={warning}"));
    if let Err(error) = result {
        error.to_string().lines().for_each(|line| println!("cargo::error={line}"));
    }
}

/// Where a build script keeps its slow results, given its `OUT_DIR`.
pub fn store_in(out: &Path) -> PathBuf {
    out.join("encoded")
}

pub fn bake_folder(folder: &Path, log: &mut Log) -> Result<Baked, Error> {
    if !folder.is_dir() {
        return Err(Problem::new(folder, "there is no such folder").into());
    }
    let (sources, problems) = walk(folder, None);
    let folders: BTreeSet<_> = sources
        .iter()
        .flat_map(|it| it.path.ancestors().skip(1).take(it.relative.split('/').count()))
        .chain([folder])
        .collect();
    log.files_read.extend(folders.into_iter().map(|it| it.join(IGNORE_FILE)));
    let (assets, mut problems) = gather::gather(&sources, problems, log);
    log.warnings.sort();
    log.warnings.dedup();
    log.forgiven.iter_mut().for_each(|forgiven| forgiven.append(&mut problems));
    let code = names::generate(&assets);
    let (pack, bytes) = read_back(folder, &link::link(folder, assets, problems)?)?;
    Ok(Baked { pack, bytes, code })
}

/// A pack for each map in one file, as `mode13 render` bakes them.
pub fn bake_maps(path: &Path) -> Result<Vec<Pack>, Error> {
    let source = crate::source::Source::lone(path);
    let maps = crate::import::map::import(&source, &mut Default::default())?;
    maps.into_iter().map(|map| bake_map(path, map)).collect()
}

/// A pack that holds one map, from the file at `path`.
pub fn bake_map(path: &Path, map: crate::import::LooseMap) -> Result<Pack, Error> {
    map.absence.clone().map_or(Ok(()), Err)?;
    let name = map.map.name.clone();
    let maps = vec![Item { name: name.clone(), ..Item::new(Module::Maps, path, &name, map) }];
    let assets = Assets { maps, ..Assets::default() };
    Ok(read_back(path, &link::link(path, assets, Vec::new())?)?.0)
}

/// A pack of all that the file at `path` gives, with the settings beside it.
#[cfg(feature = "view")]
pub fn bake_file(path: &Path) -> Result<Pack, Error> {
    let settings = Some(path.with_extension("ron")).filter(|ron| ron != path && ron.is_file());
    let files = [path].into_iter().chain(settings.as_deref());
    let sources: Vec<_> = files.map(crate::source::Source::lone).collect();
    let mut log = Log::default();
    let (assets, mut problems) = gather::gather(&sources, Vec::new(), &mut log);
    problems.append(&mut log.account.left_out);
    Ok(read_back(path, &link::link(path, assets, problems)?)?.0)
}

/// What the engine would refuse when the game starts is refused now.
fn read_back(source: &Path, pack: &Pack) -> Result<(Pack, Vec<u8>), Problem> {
    let bytes = pack.to_bytes();
    let refused = |error| format!("the engine would refuse what this bakes to ({error})");
    Ok((Pack::read(bytes.clone()).map_err(refused).in_file(source)?, bytes))
}
