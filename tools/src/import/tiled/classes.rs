//! The classes and enums of a Tiled project. A map stores only the members that differ from their
//! class's defaults, so the rest come from the nearest `.tiled-project` file, or from the file of
//! object types that Tiled had before version 1.9.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use mode13_formats::{Properties, Value};
use serde_json::Value as Json;

use super::properties::{Set, custom_type, inherit};
use crate::error::Result;
use crate::import::map::read_tree;
use crate::import::node::Node;
use crate::source::{Reader, Source, absolute, extension, folded};

/// Classes may hold each other, so that a small file could describe a huge value.
const MAX_MEMBERS: usize = 10_000;

#[derive(Default)]
pub struct Classes {
    /// The file of the map that is being read.
    pub map: PathBuf,
    /// The project's own entry for each class and enum.
    types: BTreeMap<String, Json>,
    defaults: BTreeMap<String, Properties>,
}

impl Classes {
    /// Looks from the map's folder up to the one that holds the assets folder.
    pub fn find(source: &Source, reader: &mut Reader) -> Result<Self> {
        let (map, mut classes) =
            (absolute(&source.path), Self { map: source.path.clone(), ..Self::default() });
        let folders = map.ancestors().skip(1).take(source.relative.split('/').count() + 1);
        let nearest = |is_wanted: fn(&Path) -> bool| {
            folders.clone().find_map(|folder| file_in(folder, is_wanted))
        };
        let project = nearest(|path| extension(path) == "tiled-project")
            .map(|path| read_tree(&path, reader))
            .transpose()?;
        let project = project.as_ref().map(|tree| tree.root());
        let types: BTreeMap<&str, Node> = project
            .iter()
            .flat_map(|it| it.list("propertyTypes"))
            .map(|it| (it.text("name"), it))
            .collect();
        classes.types =
            types.iter().map(|(name, node)| ((*name).into(), node.json.clone())).collect();
        for name in types.keys() {
            classes.define(name, &types, 0)?;
        }
        let old_types = match project.filter(|it| !it.text("objectTypesFile").is_empty()) {
            Some(project) => {
                Some(project.follow("objectTypesFile", "object types", reader, read_tree))
            }
            None => {
                nearest(|path| path.file_name().is_some_and(|it| folded(it) == "objecttypes.xml"))
                    .map(|path| read_tree(&path, reader))
            }
        };
        match old_types {
            Some(Ok(tree)) => classes.add_object_types(tree.root())?,
            Some(Err(problem)) => {
                reader.warn(problem.prefixed("objects lack their types' defaults"))
            }
            None => {}
        }
        Ok(classes)
    }

    /// Works out a class's defaults, after those of the classes that it holds.
    fn define(&mut self, name: &str, types: &BTreeMap<&str, Node>, depth: usize) -> Result<()> {
        let Some(class) = types.get(name).filter(|_| !self.defaults.contains_key(name)) else {
            return Ok(());
        };
        let refusal = || class.problem(format!("the class {name:?} holds itself, or is too large"));
        let (mut members, mut total) = (Properties::default(), 0);
        for member in class.list("members") {
            if depth > Value::MAX_DEPTH {
                return Err(refusal());
            }
            self.define(custom_type(member), types, depth + 1)?;
            let value = self.complete(member)?;
            total += count(&value);
            if value.depth() > Value::MAX_DEPTH || total > MAX_MEMBERS {
                return Err(refusal());
            }
            members.0.insert(member.text("name").into(), value);
        }
        self.defaults.insert(name.into(), members);
        Ok(())
    }

    fn add_object_types(&mut self, root: Node) -> Result<()> {
        for kind in root.items().chain(root.list("objecttypes")) {
            let defaults = self.fill("", self.read(kind)?);
            inherit(self.defaults.entry(kind.text("name").into()).or_default(), &defaults);
        }
        Ok(())
    }

    /// The project's entry for one member of a class, which has its type.
    pub fn member(&self, class: &str, name: &str) -> Option<&Json> {
        self.types.get(class)?["members"].as_array()?.iter().find(|member| member["name"] == name)
    }

    /// The value of a property whose `kind` may be an enum with flags.
    pub fn whole_number(&self, kind: &str, number: i64) -> Value {
        let kind = self.types.get(kind).filter(|kind| kind["valuesAsFlags"] == true);
        let Some(names) = kind.and_then(|kind| kind["values"].as_array()) else {
            return Value::Int(number);
        };
        let set = names.iter().zip(0..i64::BITS).filter(|(_, bit)| number >> bit & 1 != 0);
        Value::Flags(
            number,
            set.filter_map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(","),
        )
    }

    /// What was set, and then the defaults of its owner's `class`, and of the classes of its values.
    pub fn fill(&self, class: &str, Set { mut values, mut classes }: Set) -> Properties {
        classes.sort_by_key(|(path, _)| path.len());
        for (path, class) in [(Vec::new(), class.into())].into_iter().chain(classes) {
            let members =
                path.iter().try_fold(&mut values, |outer, name| match outer.0.get_mut(name) {
                    Some(Value::Class(members)) => Some(members),
                    _ => None,
                });
            members
                .zip(self.defaults.get(&class))
                .into_iter()
                .for_each(|(own, defaults)| inherit(own, defaults));
        }
        values
    }
}

fn count(value: &Value) -> usize {
    match value {
        Value::List(items) => 1 + items.iter().map(count).sum::<usize>(),
        Value::Class(members) => 1 + members.0.values().map(count).sum::<usize>(),
        _ => 1,
    }
}

fn file_in(folder: &Path, is_wanted: fn(&Path) -> bool) -> Option<PathBuf> {
    let files = folder.read_dir().ok()?.flatten().map(|entry| entry.path());
    let is_hidden =
        |path: &PathBuf| path.file_name().is_some_and(|n| n.to_string_lossy().starts_with('.'));
    files.filter(|path| is_wanted(path) && !is_hidden(path)).min()
}
