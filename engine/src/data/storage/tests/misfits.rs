//! Saves that are whole, in a game whose update cannot read them.

use super::*;

/// `Progress` with a new field, whose `serde(default)` was forgotten.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Buggy {
    level: u32,
    coins: u32,
}

impl Saved for Buggy {
    const VERSION: u32 = 2;
}

fn kept_levels(storage: &Storage) -> Vec<u32> {
    storage.kept::<Progress>("slot").unwrap().iter().map(|kept| kept.value.level).collect()
}

#[test]
fn a_load_leaves_them_for_the_mended_game() {
    let (_folder, mut storage, _) = saved_twice();
    let before = storage.snapshot().unwrap();
    let Loaded::Damaged(error) = storage.load::<Buggy>("slot") else { panic!() };
    assert!(error.to_string().contains("coins"), "{error}");
    assert_eq!(storage.snapshot().unwrap(), before);
    assert_eq!(storage.load("slot"), Loaded::Valid(progress(2)));
}

#[test]
fn saving_over_them_keeps_each_once_and_a_replay_carries_them() {
    let (_folder, mut storage, _) = saved_twice();
    for coins in 0..4 {
        storage.save("slot", &Buggy { level: 0, coins }).unwrap();
    }
    assert_eq!(storage.load("slot"), Loaded::Valid(Buggy { level: 0, coins: 3 }));
    assert_eq!(storage.kept::<Buggy>("slot").unwrap(), []);
    assert_eq!(storage.kept::<Progress>("other").unwrap(), []);
    assert_eq!(kept_levels(&storage), [2, 1]);
    assert_eq!(kept_levels(&Storage::from_snapshot(storage.snapshot().unwrap())), [2, 1]);

    let first = storage.kept::<Progress>("slot").unwrap().remove(0);
    storage.discard(&first).unwrap();
    assert_eq!(kept_levels(&storage), [1]);
    assert_eq!(storage.names().unwrap(), ["slot"]);
}

#[test]
fn a_new_game_that_deletes_the_slot_keeps_them() {
    let (_folder, mut storage, _) = saved_twice();
    assert!(storage.load::<Buggy>("slot").problem().is_some());
    storage.delete("slot").unwrap();
    assert_eq!(storage.load::<Buggy>("slot"), Loaded::Empty);
    assert_eq!(kept_levels(&storage), [1, 2]);
}

#[test]
fn files_that_were_set_aside_as_damaged_are_found_and_migrated() {
    let storage = Storage::from_snapshot(vec![
        ("slot.ron.damaged-10".into(), "(format: 1, version: 1, data: (4, \"A\"))".into()),
        ("slot.ron.damaged-2".into(), "(format: 1, version: 1, data: (3, \"A\"))".into()),
        ("slot.ron.damaged-1".into(), "(format: 1, vers".into()),
    ]);
    assert_eq!(kept_levels(&storage), [3, 4]);
}

#[test]
fn a_save_of_any_shape_counts_as_whole() {
    let data = "(a: Boss(hp: 3), b: [Key, Pair(1, -2.5e3)], c: {(1, 2): Some('x')}, d: r#\"q\"#, \
                e: (), f: None, g: inf, h: 340282366920938463463374607431768211455, i: b\"z\")";
    let mut storage = holding(format!("\u{feff}(format: 1, version: 2, data: {data})"));
    assert!(storage.load::<Progress>("slot").problem().is_some());
    assert_eq!(storage.list().unwrap(), ["slot.ron"]);
}
