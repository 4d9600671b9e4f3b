//! Warnings about names that a game gives as text, which the compiler cannot check.

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};

use mode13_formats::same_name;

/// A game that makes up names without end is warned of this many, and then left in peace.
const MAX_WARNINGS: usize = 256;
/// How many of the known names a warning lists, if none is near.
const MAX_LISTED: usize = 12;

thread_local! {
    /// The hashes of the names that have been looked into.
    static SEEN: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
}

/// Returns true the first time that it is given `key`. After that it allocates nothing.
pub(crate) fn is_first(key: impl Hash) -> bool {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    SEEN.with_borrow_mut(|seen| {
        let is_new = seen.len() < MAX_WARNINGS && !seen.contains(&hasher.finish());
        seen.extend(is_new.then(|| hasher.finish()));
        is_new
    })
}

/// Warns, once, that there is no `kind` of thing called `name`.
#[cold]
pub(crate) fn warn_unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) {
    if is_first((kind, name)) {
        log::warn!("{}", complaint(kind, name, known.collect()));
    }
}

/// Warns, once, if `name` is not known but is very like a name that is. This is for names that
/// may rightly be missing, as spikes are from some levels. A release build does not check.
#[inline]
pub(crate) fn warn_if_near<'a>(
    kind: &str,
    name: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) {
    let is_known = || known.clone().any(|it| same_name(it, name));
    // The same question may be asked of several lists, and only one may hold the near name.
    let list =
        || known.clone().fold(0, |sum: usize, it| sum.wrapping_mul(31).wrapping_add(it.len()));
    if cfg!(debug_assertions)
        && !is_known()
        && known.clone().any(|it| could_be_near(name, it))
        && is_first((kind, name, list()))
        && nearest(name, known.clone()).is_some()
    {
        warn_unknown(kind, name, known);
    }
}

fn allowed_edits(name: &str) -> usize {
    (name.chars().count() / 3).min(2)
}

/// A conservative test that allocates nothing: false only if too many of the letters differ.
fn could_be_near(name: &str, known: &str) -> bool {
    let lacks = |letter: &char| !known.chars().any(|it| it.eq_ignore_ascii_case(letter));
    name.chars().filter(lacks).count() <= allowed_edits(name)
        && name.chars().count().abs_diff(known.chars().count()) <= allowed_edits(name)
}

fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_ascii_lowercase();
    let edits = known.map(|it| (strsim::osa_distance(&name, &it.to_ascii_lowercase()), it));
    edits.min().filter(|(edits, _)| *edits <= allowed_edits(&name)).map(|(_, it)| it)
}

fn complaint(kind: &str, name: &str, all: Vec<&str>) -> String {
    let start = format!("there is no {kind} `{name}`");
    if let Some(near) = nearest(name, all.iter().copied()) {
        return format!("{start}; did you mean `{near}`?");
    }
    let mut known = Vec::new();
    for name in all.into_iter().filter(|it| !it.is_empty()) {
        if known.len() == MAX_LISTED {
            known.push("...");
            break;
        }
        known.extend((!known.contains(&name)).then_some(name));
    }
    if known.is_empty() { start } else { format!("{start}; there are: {}", known.join(", ")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_complaint_gives_the_nearest_name_or_else_all_of_them() {
        let of = |name| complaint("layer", name, vec!["Walls", "", "sky", "Walls", "Water"]);
        assert_eq!(of("wals"), "there is no layer `wals`; did you mean `Walls`?");
        assert_eq!(of("wtaer"), "there is no layer `wtaer`; did you mean `Water`?");
        assert_eq!(of("lava"), "there is no layer `lava`; there are: Walls, sky, Water");
        assert_eq!(complaint("flag", "x", Vec::new()), "there is no flag `x`");
    }
}
