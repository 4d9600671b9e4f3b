//! Bakes the string tables, and checks each one's keys, arguments, sprites and glyphs.

use std::collections::BTreeSet;

use mode13_formats::strings::{self, BUILT_IN_CHARACTERS, FOLDER, NAME_PREFIXES, Part, Table};

use super::assets::Module;
use super::gather::{Gatherer, carried};
use super::kind::Kind;
use crate::error::Problem;
use crate::import::strings::{Language, import};
use crate::source::Source;

/// What stands for the engine's own font in a file's list of fonts.
const BUILT_IN: &str = "built-in";
/// How many keys or characters one warning lists.
const MAX_LISTED: usize = 12;

fn language(source: &Source) -> &str {
    &source.name()[FOLDER.len()..]
}

impl Gatherer<'_> {
    /// Call it once the sprites and fonts have their names.
    pub fn strings(&mut self) {
        let all = self.import(&self.of_kind(Kind::Strings), |source, _, reader| {
            import(&source.path, language(source), reader).map(Some)
        });
        let Some((usual_source, usual)) =
            all.iter().min_by_key(|it| (language(it.0) != "en", it.0.name()))
        else {
            return;
        };
        for (source, own) in &all {
            let mut faults = compare(&own.table, &usual.table, &usual_source.relative);
            faults.extend(self.missing_pictures(own));
            self.log
                .warnings
                .extend(faults.into_iter().map(|cause| Problem::new(&source.path, cause)));
            let mut item = carried(Module::Data, source, own.table.to_bytes().into());
            item.is_extra = true;
            self.assets.data.push(item);
        }
        self.assets.messages = usual.table.messages.iter().map(|it| it.key.clone()).collect();
    }

    fn missing_pictures(&self, Language { table, fonts: named }: &Language) -> Vec<String> {
        let parts = || table.messages.iter().flat_map(|message| &message.parts);
        let is_used = |name: &str| named.is_empty() || named.iter().any(|it| it == name);
        let baked = self.assets.fonts.iter().filter(|font| is_used(&font.name));
        let mut glyphs: BTreeSet<char> =
            baked.flat_map(|it| &it.value.font.glyphs).map(|it| it.character).collect();
        glyphs.extend((' '..='~').chain(BUILT_IN_CHARACTERS.chars()).filter(|_| is_used(BUILT_IN)));
        let is_drawn = |it: &char| {
            it.is_ascii_whitespace()
                || glyphs.contains(it)
                || glyphs.contains(&it.to_ascii_uppercase())
        };
        let texts =
            parts().filter_map(|part| if let Part::Text(text) = part { Some(text) } else { None });
        let lacking: BTreeSet<_> =
            texts.flat_map(|it| it.chars()).filter(|it| !is_drawn(it)).map(String::from).collect();
        let is_sprite = |name: &String| self.assets.sprites.iter().any(|it| it.name == *name);
        let sprites = parts()
            .filter_map(|part| if let Part::Sprite(name) = part { Some(name) } else { None });
        let is_font = |name: &&String| {
            *name == BUILT_IN || self.assets.fonts.iter().any(|it| it.name == **name)
        };
        [
            list(
                "no font has these characters; a TrueType font takes them by `characters_in`",
                lacking,
            ),
            list("there are no such sprites", sprites.filter(|it| !is_sprite(it)).cloned()),
            list("there are no such fonts", named.iter().filter(|it| !is_font(it)).cloned()),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

fn compare(own: &Table, usual: &Table, usual_name: &str) -> Vec<String> {
    let is_engines = |key: &str| {
        strings::english().any(|it| it.0 == key)
            || NAME_PREFIXES.iter().any(|it| key.starts_with(it))
    };
    let is_games = |key: &str| usual.get(key).is_some() && !key.starts_with("mode13-");
    let known = || {
        usual.messages.iter().map(|it| &*it.key).chain(strings::english().map(|it| it.0 as &str))
    };
    let strays =
        own.messages.iter().filter(|it| !is_games(&it.key) && !is_engines(&it.key)).map(|stray| {
            let nearest = known()
                .filter(|it| *it != stray.key)
                .min_by_key(|it| strsim::osa_distance(it, &stray.key));
            let near = nearest.filter(|it| strsim::osa_distance(it, &stray.key) <= 2);
            near.map_or(stray.key.clone(), |near| format!("{} (did you mean {near}?)", stray.key))
        });
    let missing =
        usual.messages.iter().filter(|it| is_games(&it.key) && own.get(&it.key).is_none());
    let new_arguments = own.messages.iter().flat_map(|message| {
        let english = strings::english().find(|it| it.0 == message.key).map_or("", |it| it.1);
        let is_given = move |name: &&str| {
            english.contains(&format!("{{ ${name} }}"))
                || usual
                    .get(&message.key)
                    .map_or(english.is_empty(), |parts| arguments(parts).any(|it| it == *name))
        };
        arguments(&message.parts)
            .filter(move |name| !is_given(name))
            .map(|name| format!("${name} in {}", message.key))
    });
    [
        list(&format!("these keys are neither the engine's nor in {usual_name}"), strays),
        list(
            &format!("these messages are missing, and will come from {usual_name}"),
            missing.map(|it| it.key.clone()),
        ),
        list(
            &format!("these arguments are not in {usual_name}, so the game may not give them"),
            new_arguments.collect::<BTreeSet<_>>(),
        ),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn arguments(parts: &[Part]) -> impl Iterator<Item = &str> {
    parts.iter().filter_map(|part| match part {
        Part::Argument(name) | Part::Unless(name, ..) => Some(&**name),
        _ => None,
    })
}

fn list(heading: &str, items: impl IntoIterator<Item = String>) -> Option<String> {
    let mut items: Vec<_> = items.into_iter().collect();
    let more = items.len().saturating_sub(MAX_LISTED);
    items.truncate(MAX_LISTED);
    items.extend((more > 0).then(|| format!("and {more} more")));
    (!items.is_empty()).then(|| format!("{heading}: {}", items.join(", ")))
}
