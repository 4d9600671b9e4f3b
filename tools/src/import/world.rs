//! Tiled's `.world` files, which say where maps lie beside each other.

use std::path::{Path, PathBuf};

use super::map::read_tree;
use super::node::Node;
use crate::error::{InFile, Result};
use crate::source::Reader;

/// The file of each map, and where its zero is.
pub fn import(path: &Path, reader: &mut Reader) -> Result<Vec<(PathBuf, [i32; 2])>> {
    let tree = read_tree(path, reader)?;
    let mut places = Vec::new();
    for map in tree.root().list("maps") {
        match map.follow("fileName", "map", reader, |path, _| Ok(path.into())) {
            Ok(path) => places.push((path, map.ints(["x", "y"])?)),
            Err(problem) => reader.do_without(problem, "the world has a gap")?,
        }
    }
    for pattern in tree.root().list("patterns") {
        places.extend(matching(pattern)?);
    }
    Ok(places)
}

/// The maps beside the world whose names hold their column and row.
fn matching(pattern: Node) -> Result<Vec<(PathBuf, [i32; 2])>> {
    let world = &pattern.tree.path;
    let regex = regex_lite::Regex::new(pattern.text("regexp"));
    let regex =
        regex.map_err(|cause| pattern.problem(format!("a pattern cannot be read: {cause}")))?;
    let (step, offset) = (
        pattern.floats(["multiplierX", "multiplierY"], 1.0)?,
        pattern.ints::<i32>(["offsetX", "offsetY"])?,
    );
    let place = |name: String| {
        let found = regex.captures(&name)?;
        let axis = |i: usize| {
            found
                .get(i + 1)?
                .as_str()
                .parse::<i32>()
                .ok()?
                .checked_mul(step[i] as i32)?
                .checked_add(offset[i])
        };
        Some((world.with_file_name(&name), [axis(0)?, axis(1)?]))
    };
    let beside = world.with_file_name("").join(".").read_dir().in_file(world)?.flatten();
    Ok(beside.filter_map(|entry| entry.file_name().into_string().ok()).filter_map(place).collect())
}
