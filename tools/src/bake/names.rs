//! Writes `assets.rs`: a module for each kind of asset and each folder, and a constant for each
//! asset, so that a misspelt name does not compile.

use std::collections::{BTreeMap, BTreeSet};

use mode13_formats::Map;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::assets::{Assets, Item, Module};
use crate::error::Problem;

const HEADER: &str = r#"// Written by mode13-tools from the assets folder.

/// All of the game's assets.
#[allow(dead_code, unreachable_pub)]
pub const ASSETS: ::mode13::AssetPack =
    ::mode13::AssetPack::embedded(include_bytes!(concat!(env!("OUT_DIR"), "/assets.pack")));
"#;

/// Names are the artist's, and a game need not use every asset.
const ALLOW: &str = "#[allow(dead_code, unreachable_pub, non_snake_case, non_upper_case_globals, \
                     non_camel_case_types, clippy::all, clippy::pedantic)]";

/// Those that `r#` makes usable.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

#[derive(Default)]
struct Scope<'a> {
    constants: BTreeMap<String, Meaning<'a>>,
    scopes: BTreeMap<String, Scope<'a>>,
}

enum Meaning<'a> {
    /// An asset's position in its list, and its name.
    Asset(usize, &'a str),
    Absent(&'a Problem),
}

/// The code, for assets whose names are settled.
pub fn generate(assets: &Assets) -> String {
    fn scope<T>(items: &[Item<T>]) -> Scope<'_> {
        let mut root = Scope::default();
        for (index, item) in items.iter().enumerate() {
            root.insert(&item.spelling, Meaning::Asset(index, &item.name));
        }
        root
    }
    let mut code = String::from(HEADER);
    for (module, mut root) in [
        (Module::Sprites, scope(&assets.sprites)),
        (Module::Maps, scope(&assets.maps)),
        (Module::Fonts, scope(&assets.fonts)),
        (Module::Sounds, scope(&assets.sounds)),
        (Module::Music, scope(&assets.music)),
        (Module::Shaders, scope(&assets.shaders)),
        (Module::Data, scope(&assets.data)),
    ] {
        for (_, name, problem) in assets.absent.iter().filter(|absent| absent.0 == module) {
            root.insert(name, Meaning::Absent(problem));
        }
        let (module, kind) = module.names();
        code += &format!("\n/// The game's {module}.\n{ALLOW}\npub mod {module} {{\n");
        root.write(&mut code, kind, 1);
        code += "}\n";
    }
    code + &text_names(assets)
}

/// Modules of the names that a game gives as text. They come by a glob, so that a module of the
/// game's own with the same name hides one, and does not clash with it.
fn text_names(assets: &Assets) -> String {
    let maps = || assets.maps.iter().map(|item| &item.value.map);
    let layers = maps().flat_map(|map| &map.layers).map(|layer| &*layer.name).collect();
    let effects: Vec<_> =
        assets.data.iter().flat_map(|item| effect_names(&item.value.bytes)).collect();
    let modules: [(_, _, BTreeSet<&str>); 4] = [
        (
            "strings",
            "The keys of the string tables.",
            assets.messages.iter().map(String::as_str).collect(),
        ),
        ("layers", "The names of the layers of all maps.", layers),
        (
            "classes",
            "The classes and IntGrid values of all maps.",
            maps().flat_map(Map::classes).collect(),
        ),
        (
            "effects",
            "The names of all particle effects.",
            effects.iter().map(String::as_str).collect(),
        ),
    ];
    let mut code = format!(
        "\n#[allow(unused_imports, unreachable_pub, clippy::all, clippy::pedantic)]\npub use self::mode13_names::*;\n\n{ALLOW}\nmod mode13_names {{\n"
    );
    for (module, about, names) in modules {
        code += &format!("    /// {about}\n    pub mod {module} {{\n");
        let mut taken = BTreeSet::new();
        for name in names.into_iter().filter(|name| !name.is_empty()) {
            let plain = identifier(name).to_uppercase();
            let spellings = (2..).map(|number| format!("{plain}_{number}"));
            let constant =
                [plain.clone()].into_iter().chain(spellings).find(|it| taken.insert(it.clone()));
            code += &format!(
                "        {}\n        pub const {}: &str = {name:?};\n",
                doc_of(name),
                constant.unwrap_or(plain)
            );
        }
        code += "    }\n";
    }
    code + "}\n"
}

/// Returns nothing unless the file is one of particle effects.
fn effect_names(file: &[u8]) -> Vec<String> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct EffectFile {
        #[serde(rename = "version")]
        _version: u32,
        effects: BTreeMap<String, IgnoredAny>,
    }
    ron::de::from_bytes(file)
        .map_or(Vec::new(), |file: EffectFile| file.effects.into_keys().collect())
}

fn doc_of(name: &str) -> String {
    format!("/// `{}`", format!("{name:?}").replace('`', "'"))
}

/// The path of a name's constant, within its module.
pub fn constant_of(name: &str) -> String {
    let mut parts = name.split('/');
    let constant = identifier(parts.next_back().unwrap_or(name)).to_uppercase();
    parts.map(module_name).chain([constant]).collect::<Vec<_>>().join("::")
}

impl<'a> Scope<'a> {
    /// A constant keeps its first meaning.
    fn insert(&mut self, name: &str, meaning: Meaning<'a>) {
        let path = constant_of(name);
        let mut parts: Vec<_> = path.split("::").map(str::to_owned).collect();
        let constant = parts.pop().unwrap_or_default();
        let scope =
            parts.into_iter().fold(self, |scope, folder| scope.scopes.entry(folder).or_default());
        scope.constants.entry(constant).or_insert(meaning);
    }

    fn write(&self, code: &mut String, kind: &str, depth: usize) {
        let indent = "    ".repeat(depth);
        for (constant, meaning) in &self.constants {
            let lines = match meaning {
                Meaning::Asset(index, name) => vec![
                    doc_of(name),
                    format!(
                        "pub const {constant}: ::mode13::{kind} = ::mode13::{kind}::from_index({index});"
                    ),
                ],
                // With no capitals a folder can be spelt alike, and a module cannot share a type's name.
                Meaning::Absent(_) if self.scopes.contains_key(constant) => Vec::new(),
                // Naming it asks for a trait that nothing has, and the compiler's error is then the cause.
                Meaning::Absent(problem) => {
                    let message = problem.to_string().replace('{', "{{").replace('}', "}}");
                    vec![
                        format!(
                            "#[diagnostic::on_unimplemented(message = {message:?}, label = \"this was left out\")]"
                        ),
                        format!("#[doc(hidden)] pub trait Baked{constant} {{}}"),
                        "/// It was left out of the pack, and using it is an error that says why."
                            .into(),
                        format!("pub struct {constant} where for<'a> &'a (): Baked{constant};"),
                    ]
                }
            };
            lines.iter().for_each(|line| *code += &format!("{indent}{line}\n"));
        }
        for (name, scope) in &self.scopes {
            *code += &format!("{indent}/// What `{name}` holds.\n{indent}pub mod {name} {{\n");
            scope.write(code, kind, depth + 1);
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
