//! The player's own keys or buttons, for text that names them.

use mode13::Context;
use mode13::input::Label;
use mode13::text::Phrase;

use crate::action::Action;
use crate::style::key_name;

/// Each action, by the argument that stands for it in the string tables.
const ARGUMENTS: [(&str, Action); 8] = [
    ("left", Action::Left),
    ("right", Action::Right),
    ("up", Action::Up),
    ("down", Action::Down),
    ("jump", Action::Jump),
    ("fire", Action::Fire),
    ("harpoon", Action::Harpoon),
    ("map", Action::Map),
];

/// What is printed on the key or button of each action, in the player's language.
#[derive(Default)]
pub struct Labels {
    names: [(Option<Label>, String); ARGUMENTS.len()],
    language: String,
}

impl Labels {
    /// Follows the device and the language. It allocates only when one of them has changed.
    pub fn update(&mut self, ctx: &Context) {
        let language = ctx.assets.language().unwrap_or_default();
        if self.language != language {
            *self = Self { language: language.into(), ..Self::default() };
        }
        for ((known, name), (_, action)) in self.names.iter_mut().zip(ARGUMENTS) {
            let label = ctx.input.label(action);
            if known.replace(label) != Some(label) {
                *name = key_name(&ctx.assets, label);
            }
        }
    }

    /// Gives a phrase all of them as arguments.
    pub fn fill<'a>(&'a self, phrase: Phrase<'a>) -> Phrase<'a> {
        let named = ARGUMENTS.iter().zip(&self.names);
        named.fold(phrase, |phrase, ((argument, _), (_, name))| phrase.text(argument, name))
    }
}
