//! The classes of a Tiled project. A map stores only the members that differ from their class's
//! defaults, so the rest come from the nearest `.tiled-project` file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use mode13_formats::{Properties, Value};

use super::properties::{inherit, typed};
use crate::error::Result;
use crate::import::map::read_tree;
use crate::import::node::Node;
use crate::source::{Reader, Source, extension};

/// Classes may hold each other, so that a small file could describe a huge value.
const MAX_MEMBERS: usize = 10_000;

#[derive(Default)]
pub struct Classes(BTreeMap<String, Properties>);

impl Classes {
    /// Looks from the map's folder up to the one that holds the assets folder.
    pub fn find(source: &Source, reader: &mut Reader) -> Result<Self> {
        let map = crate::source::absolute(&source.path);
        let mut folders = map.ancestors().skip(1).take(source.relative.split('/').count() + 1);
        let Some(path) = folders.find_map(project_in) else { return Ok(Self::default()) };
        let project = read_tree(&path, reader)?;
        let types = project.root().list("propertyTypes").filter(|t| t.text("type") == "class");
        let types: BTreeMap<&str, Node> = types.map(|class| (class.text("name"), class)).collect();
        let class = |name: &&str| Ok(((*name).into(), defaults(name, &types, 0, &mut 0)?));
        types.keys().map(class).collect::<Result<_>>().map(Self)
    }

    /// Gives `properties` the members of `class` that it lacks.
    pub fn fill(&self, class: &str, properties: &mut Properties) {
        if let Some(defaults) = self.0.get(class) {
            inherit(properties, defaults);
        }
    }
}

fn project_in(folder: &Path) -> Option<PathBuf> {
    let files = folder.read_dir().ok()?.flatten().map(|entry| entry.path());
    let is_hidden =
        |path: &PathBuf| path.file_name().is_some_and(|n| n.to_string_lossy().starts_with('.'));
    files.filter(|path| extension(path) == "tiled-project" && !is_hidden(path)).min()
}

fn defaults(
    name: &str,
    types: &BTreeMap<&str, Node>,
    depth: usize,
    count: &mut usize,
) -> Result<Properties> {
    let mut members = Properties::default();
    for member in types.get(name).into_iter().flat_map(|class| class.list("members")) {
        let mut value = typed(member)?;
        *count += 1;
        if depth + value.depth() > Value::MAX_DEPTH || *count > MAX_MEMBERS {
            return Err(member.problem(format!("the class {name:?} holds itself, or is too large")));
        }
        if let Value::Class(own) = &mut value {
            inherit(own, &defaults(member.text("propertyType"), types, depth + 1, count)?);
        }
        members.0.insert(member.text("name").into(), value);
    }
    Ok(members)
}
