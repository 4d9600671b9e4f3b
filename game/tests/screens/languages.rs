//! The string tables.

use std::collections::BTreeSet;

fn keys(table: &str) -> BTreeSet<&str> {
    let messages = table.lines().filter(|line| line.starts_with(char::is_alphabetic));
    messages.filter_map(|line| Some(line.split_once('=')?.0.trim())).collect()
}

#[test]
fn german_has_every_line_of_the_game_and_the_engine() {
    let german = keys(include_str!("../../../assets/strings/de.ftl"));
    let game = keys(include_str!("../../../assets/strings/en.ftl"));
    let engine = keys(include_str!("../../../engine/formats/src/english.ftl"));
    assert!(game.contains("new-game") && engine.contains("mode13-on"));
    let missing: Vec<_> = game.union(&engine).filter(|key| !german.contains(*key)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
