//! `mode13 render`. The map is baked and read back first, so the picture comes from the same data
//! that the engine draws.

use std::path::PathBuf;

use super::{counted, output, say, warn};
use crate::Error;
use crate::bake::bake_map;
use crate::encode::encode_png;
use crate::error::InFile;
use crate::import::{LooseMap, map};
use crate::render::render_on;
use crate::source::{Reader, Source, identity};

/// Draw a Tiled map or an LDtk level at 1:1, as its editor would
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 render cave.tmx -o cave.png
  mode13 render world.ldtk -o start.png --level Level_0 --background
  mode13 render cave.tmj -o walls.png --layer Walls")]
pub struct Arguments {
    /// A .tmx, .tmj, .json or .ldtk file
    map: PathBuf,
    /// The PNG file to write
    #[arg(short, long, value_name = "F.png")]
    output: PathBuf,
    /// The LDtk level, as NAME or WORLD/NAME [default: the first]
    #[arg(long, value_name = "NAME")]
    level: Option<String>,
    /// Draw only this layer, even if it is hidden; may be repeated
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// Draw on the map's background colour, not on transparency
    #[arg(long)]
    background: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let (path, mut reader) = (&arguments.map, Reader::default());
    let maps = map::import(&Source::lone(path), &mut reader)?;
    if reader.files.iter().any(|read| identity(read) == identity(&arguments.output)) {
        Err("the map uses this file, so it was not replaced").in_file(&arguments.output)?;
    }
    let total = maps.len();
    let mut loose = choose(maps, arguments.level.as_deref()).in_file(path)?;
    loose.absence.take().map_or(Ok(()), Err)?;
    reader.warnings.iter().for_each(warn);
    show_only(&mut loose, &arguments.layer).in_file(path)?;
    let [before, after] = loose.overhang;
    for i in 0..2 {
        loose.map.origin[i] -= i32::from(before[i]);
        loose.map.size[i] += u32::from(before[i]) + u32::from(after[i]);
    }
    let pack = bake_map(path, loose)?;
    let map = &pack.maps[0];
    let background = map.background.filter(|_| arguments.background).unwrap_or_default();
    let image = render_on(&pack, map, background).in_file(path)?;
    output::write_all(&[(arguments.output.clone(), encode_png(image.size, &image.rgba, None))])?;
    let among =
        if total > 1 { format!(" (of {})", counted(total, "level")) } else { String::new() };
    say(format_args!("{}{among}: {}x{}", map.name, image.size[0], image.size[1]));
    Ok(())
}

fn choose(maps: Vec<LooseMap>, level: Option<&str>) -> Result<LooseMap, String> {
    let name = |loose: &LooseMap| {
        loose.map.name.split_once('/').map_or(&*loose.map.name, |(_, rest)| rest).to_owned()
    };
    let list = |maps: &[LooseMap]| maps.iter().map(name).collect::<Vec<_>>().join(", ");
    let Some(level) = level.filter(|_| !maps.is_empty()) else {
        return maps
            .into_iter()
            .next()
            .ok_or("it is not a Tiled map, or an LDtk project with levels".into());
    };
    let is_named =
        |loose: &LooseMap| format!("/{}", loose.map.name).ends_with(&format!("/{level}"));
    let (mut found, others): (Vec<_>, Vec<_>) = maps.into_iter().partition(is_named);
    match found.len() {
        0 => Err(format!("it has no level {level:?}, only: {}", list(&others))),
        1 => Ok(found.remove(0)),
        _ => Err(format!("several worlds have a level {level:?}; name one of: {}", list(&found))),
    }
}

fn show_only(loose: &mut LooseMap, wanted: &[String]) -> Result<(), String> {
    let layers = &mut loose.map.layers;
    let names: Vec<&str> = layers.iter().map(|layer| &*layer.name).collect();
    if let Some(name) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("it has no layer {name:?}, only: {}", names.join(", ")));
    }
    if !wanted.is_empty() {
        layers.iter_mut().for_each(|layer| layer.visible = wanted.contains(&layer.name));
    }
    Ok(())
}
