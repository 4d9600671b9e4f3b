//! Writes `assets.rs`: a module for each kind of asset and each folder, and a constant for each
//! asset, so that a misspelt name does not compile.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::PathBuf;

use super::gather::{Assets, FILE_MODULES};
use crate::error::Problem;

const HEADER: &str = r#"// Written by mode13-tools from the assets folder.

/// All of the game's assets.
#[allow(dead_code, unreachable_pub)]
pub const ASSETS: ::mode13::AssetPack =
    ::mode13::AssetPack::embedded(include_bytes!(concat!(env!("OUT_DIR"), "/assets.pack")));
"#;

/// Names are the artist's, and a game need not use every asset.
const ALLOW: &str = "#[allow(dead_code, unreachable_pub, non_snake_case, non_upper_case_globals, \
                     clippy::all, clippy::pedantic)]";

/// Those that `r#` makes usable.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

#[derive(Default)]
struct Module<'a> {
    constants: BTreeMap<String, (usize, &'a str, &'a PathBuf)>,
    modules: BTreeMap<String, Module<'a>>,
}

/// The code. Two assets that would get one constant are added to `problems`.
pub fn generate(assets: &Assets, problems: &mut Vec<Problem>) -> String {
    let mut code = String::from(HEADER);
    let mut add = |(module, kind): (&str, &str), items: Vec<(&PathBuf, &str)>| {
        let mut root = Module::default();
        for (index, (path, name)) in items.into_iter().enumerate() {
            problems.extend(root.insert(module, index, name, path).err());
        }
        code += &format!("\n/// The game's {module}.\n{ALLOW}\npub mod {module} {{\n");
        root.write(&mut code, kind, 1);
        code += "}\n";
    };
    add(("sprites", "Sprite"), assets.sprites.iter().map(|(p, s)| (p, &*s.name)).collect());
    add(("maps", "MapId"), assets.maps.iter().map(|(p, m)| (p, &*m.map.name)).collect());
    add(("fonts", "Font"), assets.fonts.iter().map(|(p, f)| (p, &*f.font.name)).collect());
    for (module, files) in FILE_MODULES.into_iter().zip(&assets.files) {
        add(module, files.iter().map(|(path, file)| (path, &*file.name)).collect());
    }
    code
}

impl<'a> Module<'a> {
    fn insert(
        &mut self,
        top: &str,
        index: usize,
        name: &'a str,
        path: &'a PathBuf,
    ) -> Result<(), Problem> {
        let mut parts = name.split('/');
        let constant = identifier(parts.next_back().unwrap_or(name)).to_uppercase();
        let (mut module, mut full) = (self, top.to_owned());
        for folder in parts.map(module_name) {
            full = format!("{full}::{folder}");
            module = module.modules.entry(folder).or_default();
        }
        match module.constants.entry(constant) {
            Entry::Vacant(entry) => _ = entry.insert((index, name, path)),
            Entry::Occupied(entry) => {
                let (_, other_name, other) = entry.get();
                let cause = format!(
                    "{name:?} and {other_name:?}, from {}, would both be called {full}::{}; \
                     rename one",
                    other.display(),
                    entry.key()
                );
                return Err(Problem::new(path, cause));
            }
        }
        Ok(())
    }

    fn write(&self, code: &mut String, kind: &str, depth: usize) {
        let indent = "    ".repeat(depth);
        for (constant, (index, name, _)) in &self.constants {
            let name = format!("{name:?}").replace('`', "'");
            let kind = format!("::mode13::{kind}");
            *code += &format!("{indent}/// `{name}`\n");
            *code +=
                &format!("{indent}pub const {constant}: {kind} = {kind}::from_index({index});\n");
        }
        for (name, module) in &self.modules {
            *code += &format!("{indent}/// What `{name}` holds.\n{indent}pub mod {name} {{\n");
            module.write(code, kind, depth + 1);
            *code += &format!("{indent}}}\n");
        }
    }
}

/// The words of `name` in any script, joined by `_`. A symbol outside ASCII becomes its code.
fn identifier(name: &str) -> String {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in name.chars() {
        if c.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        match c {
            _ if c != '_' && unicode_ident::is_xid_continue(c) => spaced.push(c),
            _ if c.is_ascii() || c.is_whitespace() => spaced.push(' '),
            _ => spaced += &format!(" u{:x} ", u32::from(c)),
        }
        previous = c;
    }
    let words = spaced.split_whitespace().collect::<Vec<_>>().join("_");
    match words.chars().next() {
        Some(first) if unicode_ident::is_xid_start(first) => words,
        Some(_) => format!("_{words}"),
        None => name.chars().fold("u".into(), |all, c| format!("{all}{:x}", u32::from(c))),
    }
}

fn module_name(folder: &str) -> String {
    let name = identifier(folder).to_lowercase();
    match &*name {
        "crate" | "self" | "super" => name + "_",
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => format!("r#{name}"),
        _ => name,
    }
}
