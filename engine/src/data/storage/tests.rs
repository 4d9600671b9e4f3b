mod interruptions;
mod misfits;

use std::fs;

use serde::{Deserialize, Serialize};

use super::*;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Progress {
    level: u32,
    name: String,
}

impl Saved for Progress {
    const VERSION: u32 = 2;

    fn migrate(old: Old) -> Result<Self> {
        match old.version() {
            1 => old.read().map(|(level, name)| Self { level, name }),
            other => Err(Error::new(format_args!("version {other} was never released"))),
        }
    }
}

fn progress(level: u32) -> Progress {
    Progress { level, name: "Ünder \"tow\"\n波".into() }
}

/// A folder that has had levels 1 and then 2 saved in it, and the path of the save.
fn saved_twice() -> (tempfile::TempDir, Storage, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let mut storage = Storage::in_folder(folder.path().join("not/yet/there"));
    assert_eq!(storage.load::<Progress>("slot"), Loaded::Empty);
    storage.save("slot", &progress(1)).unwrap();
    storage.save("slot", &progress(2)).unwrap();
    let path = storage.folder().unwrap().join("slot.ron");
    (folder, storage, path)
}

fn holding(text: impl Into<Vec<u8>>) -> Storage {
    Storage::from_snapshot(vec![("slot.ron".into(), text.into())])
}

#[test]
fn a_save_loads_again_until_it_is_deleted() {
    let (_folder, mut storage, path) = saved_twice();
    assert_eq!(Storage::in_folder(path.parent().unwrap()).load("slot"), Loaded::Valid(progress(2)));
    assert_eq!(storage.names().unwrap(), ["slot"]);
    storage.delete("slot").unwrap();
    storage.delete("slot").unwrap();
    assert_eq!(storage.load::<Progress>("slot"), Loaded::Empty);
    assert!(storage.list().unwrap().is_empty());
}

#[test]
fn the_frozen_samples_still_load() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/samples");
    let mut storage = holding(fs::read(format!("{folder}/save-v1.ron")).unwrap());
    assert_eq!(storage.load("slot"), Loaded::Valid(progress(7)));
}

#[test]
fn an_edited_file_reads_like_a_clean_one() {
    let text = "\u{feff}// mine\r\n(data: (name: \"A\", level: 5),\r\n version: 2, format: 1)";
    assert_eq!(holding(text).load("slot"), Loaded::Valid(Progress { level: 5, name: "A".into() }));
}

#[test]
fn an_old_version_goes_through_the_hook() {
    let loaded = holding("(format: 1, version: 1, data: (4, \"A\"))").load("slot");
    assert_eq!(loaded, Loaded::Valid(Progress { level: 4, name: "A".into() }));
    let loaded = holding("(format: 1, version: 0, data: ())").load::<Progress>("slot");
    let message = "slot.ron: this version of the game cannot use it (version 0 was never released)";
    assert_eq!(loaded, Loaded::Damaged(Error::new(message)));
}

#[test]
fn a_file_cut_at_any_byte_is_set_aside_and_the_previous_one_used() {
    let whole = saved_twice().1.snapshot().unwrap();
    for length in 0..whole[0].1.trim_ascii_end().len() {
        let mut files = whole.clone();
        files[0].1.truncate(length);
        let mut storage = Storage::from_snapshot(files.clone());
        let loaded = storage.load::<Progress>("slot");
        assert!(matches!(loaded, Loaded::Recovered(Progress { level: 1, .. }, _)), "{loaded:?}");
        assert_eq!(storage.disk.read("slot.ron.damaged-1").unwrap().unwrap(), files[0].1);
        assert_eq!(storage.load("slot"), Loaded::Valid(progress(1)));
    }
}

#[test]
fn with_no_whole_save_the_answer_is_damaged_and_every_file_is_kept() {
    let (_folder, mut storage, path) = saved_twice();
    fs::write(&path, [0; 64]).unwrap();
    fs::write(path.with_extension("ron.bak"), [0xff; 64]).unwrap();
    let Loaded::Damaged(error) = storage.load::<Progress>("slot") else { panic!() };
    assert!(error.to_string().starts_with(&format!("{}: damaged (", path.display())), "{error}");
    assert_eq!(fs::read(path.with_extension("ron.damaged-1")).unwrap(), [0; 64]);
    assert_eq!(fs::read(path.with_extension("ron.damaged-2")).unwrap(), [0xff; 64]);
}

#[test]
fn saving_over_a_damaged_file_keeps_the_last_good_one() {
    let (_folder, mut storage, path) = saved_twice();
    fs::write(&path, "(").unwrap();
    storage.save("slot", &progress(3)).unwrap();
    fs::write(&path, "(").unwrap();
    assert_eq!(storage.load("slot").ok(), Some(progress(1)));
}

#[test]
fn a_file_from_a_newer_version_is_never_touched() {
    for text in ["(format: 1, version: 3, data: <syntax to come>)", "(format: 2, pages: [])"] {
        for file in ["slot.ron", "slot.ron.bak"] {
            let files = vec![(file.to_owned(), text.into())];
            let mut storage = Storage::from_snapshot(files.clone());
            assert!(matches!(storage.load::<Progress>("slot"), Loaded::Newer(_)));
            let error = storage.save("slot", &progress(1)).unwrap_err().to_string();
            assert!(error.contains("cannot save: written by a newer version"), "{error}");
            assert_eq!(storage.snapshot().unwrap(), files);
        }
    }
}

#[test]
fn a_folder_that_cannot_be_used_gives_errors_that_name_it() {
    let (_folder, _, path) = saved_twice();
    let mut under_a_file = Storage::in_folder(&path);
    assert!(matches!(under_a_file.load::<Progress>("slot"), Loaded::Unreadable(_)));
    let error = under_a_file.save("slot", &progress(1)).unwrap_err().to_string();
    assert!(error.starts_with(path.to_str().unwrap()) && error.contains("cannot save"), "{error}");

    let mut homeless = Storage::on(Box::new(Folder(None)));
    assert_eq!(homeless.load::<Progress>("slot"), Loaded::Empty);
    let error = homeless.save("slot", &progress(1)).unwrap_err().to_string();
    assert!(error.contains("set MODE13_SAVE_DIR"), "{error}");
}

#[test]
fn any_name_stays_in_the_folder_and_apart_from_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let mut storage = Storage::in_folder(folder.path().join("saves"));
    let longest = "🌊".repeat(60);
    let mut names =
        ["../up", "a/b", "a%2Fb", "..", "NUL", "a", "a.ron", "a\0", " ", "セーブ", &longest];
    names.sort();
    for _ in 0..2 {
        for (level, name) in (0..).zip(names) {
            storage.save(name, &progress(level)).unwrap();
        }
    }
    for (level, name) in (0..).zip(names) {
        assert_eq!(storage.load(name), Loaded::Valid(progress(level)));
    }
    assert_eq!(storage.names().unwrap(), names);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    for name in ["", &"x".repeat(61)] {
        assert!(storage.save(name, &progress(0)).unwrap_err().to_string().contains("1 to 60"));
    }
}

#[test]
fn what_would_not_load_is_not_saved() {
    #[derive(Serialize, Deserialize)]
    struct Lopsided {
        #[serde(rename(serialize = "other"))]
        field: u8,
    }
    impl Saved for Lopsided {
        const VERSION: u32 = 1;
    }
    let mut storage = Storage::in_memory();
    let error = storage.save("slot", &Lopsided { field: 1 }).unwrap_err().to_string();
    assert!(error.contains("it would not load again"), "{error}");
    let huge = Progress { level: 0, name: "x".repeat(MAX_SIZE) };
    let error = storage.save("slot", &huge).unwrap_err().to_string();
    assert_eq!(error, "slot.ron: cannot save: larger than 16 MiB");
    assert!(storage.list().unwrap().is_empty());
}

#[test]
fn endless_nesting_is_damage() {
    for opening in ["[", "(", "(a:", "Some(", "{"] {
        for start in ["(", "(format: 1, version: 2, "] {
            let text = format!("{start}other: {}", opening.repeat(100_000));
            let Loaded::Damaged(error) = holding(text).load::<Progress>("slot") else { panic!() };
            assert!(error.to_string().contains("(line 1: nested too deeply)"), "{error}");
        }
    }
}
