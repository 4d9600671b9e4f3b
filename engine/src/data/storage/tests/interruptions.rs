//! Saves that do not get to finish.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Duration;

use super::*;

/// A disk that fails for good once it has done so many steps. A step is a byte or a call.
struct Failing {
    files: Memory,
    steps: usize,
    failure: ErrorKind,
}

impl Failing {
    fn step(&mut self) -> io::Result<&mut Memory> {
        self.steps = self.steps.checked_sub(1).ok_or(self.failure)?;
        Ok(&mut self.files)
    }
}

impl Disk for Failing {
    fn folder(&self) -> Option<&Path> {
        None
    }

    fn list(&self) -> io::Result<Vec<String>> {
        self.files.list()
    }

    fn read(&self, file: &str) -> io::Result<Option<Vec<u8>>> {
        self.files.read(file)
    }

    fn write(&mut self, file: &str, bytes: &[u8]) -> io::Result<()> {
        (0..=bytes.len()).try_for_each(|length| self.step()?.write(file, &bytes[..length]))
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        self.step()?.rename(from, to)
    }

    fn remove(&mut self, file: &str) -> io::Result<()> {
        self.step()?.remove(file)
    }

    fn sync(&mut self) -> io::Result<()> {
        self.step()?.sync()
    }
}

fn failing(files: &Snapshot, steps: usize, failure: ErrorKind) -> Storage {
    let files = Memory(files.iter().cloned().collect());
    Storage::on(Box::new(Failing { files, steps, failure }))
}

#[test]
fn a_save_cut_short_at_any_point_leaves_the_old_value_or_the_new() {
    let sound = saved_twice().1.snapshot().unwrap();
    let mut damaged = sound.clone();
    damaged[0].1.truncate(40);
    for (files, old) in [(Snapshot::new(), None), (sound, Some(2)), (damaged, Some(1))] {
        for steps in 0.. {
            let mut storage = failing(&files, steps, ErrorKind::StorageFull);
            let outcome = storage.save("slot", &progress(3));
            let left = storage.list().unwrap().into_iter();
            let left = left.map(|file| (file.clone(), storage.disk.read(&file).unwrap().unwrap()));
            let mut restarted = Storage::from_snapshot(left.collect());
            let level =
                restarted.load::<Progress>("slot").into_result().unwrap().map(|it| it.level);
            let Err(error) = outcome else {
                assert!(level == Some(3) && steps > 50);
                break;
            };
            assert_eq!(error.to_string(), "slot.ron: cannot save: no storage space");
            assert!(level == old || level == Some(3), "{level:?} after {steps} steps");

            restarted.save("slot", &progress(4)).unwrap();
            assert_eq!(restarted.load("slot"), Loaded::Valid(progress(4)));
            assert!(!restarted.list().unwrap().iter().any(|file| file.ends_with(".new")));
        }
    }
}

#[test]
fn a_read_only_disk_still_loads_and_recovers() {
    let mut files = saved_twice().1.snapshot().unwrap();
    files[0].1.clear();
    let mut storage = failing(&files, 0, ErrorKind::ReadOnlyFilesystem);
    let damage = Error::new("slot.ron: damaged (the file is empty)");
    assert_eq!(storage.load("slot"), Loaded::Recovered(progress(1), damage));
    assert!(storage.save("slot", &progress(3)).unwrap_err().to_string().contains("read-only"));
    assert!(storage.delete("slot").is_err());
}

#[test]
#[cfg(unix)]
fn saves_at_the_same_time_all_succeed() {
    let folder = tempfile::tempdir().unwrap();
    let save_often = || {
        let mut storage = Storage::in_folder(folder.path().join("new"));
        (1..=40).for_each(|level| storage.save("slot", &progress(level)).unwrap());
    };
    std::thread::scope(|scope| (0..3).for_each(|_| drop(scope.spawn(save_often))));
    let mut storage = Storage::in_folder(folder.path().join("new"));
    assert_eq!(storage.load("slot"), Loaded::Valid(progress(40)));
    assert_eq!(storage.list().unwrap().len(), 2);
}

/// The test starts copies of itself that save for ever, and kills them.
#[test]
fn killing_a_process_in_mid_save_loses_nothing() {
    const ROLE: &str = "MODE13_TEST_SAVE_FOR_EVER";
    let bulky = |level| Progress { level, name: level.to_string().repeat(2000) };
    if std::env::var_os(ROLE).is_some() {
        let mut storage = Storage::for_game("Test");
        for level in storage.load::<Progress>("slot").ok().map_or(0, |it| it.level) + 1.. {
            storage.save("slot", &bulky(level)).unwrap();
            println!("saved {level}");
        }
    }

    let folder = tempfile::tempdir().unwrap();
    let mut storage = Storage::in_folder(folder.path());
    let mut caught_in_the_act = 0;
    for round in 0..300 {
        let mut child = crate::base::rerun::these_tests()
            .args(["killing_a_process_in_mid_save_loses_nothing", "--nocapture"])
            .env(ROLE, "1")
            .env(FOLDER_VARIABLE, folder.path())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines().map_while(io::Result::ok);
        let mut saved = lines.filter_map(|line| line.rsplit_once("saved ")?.1.parse::<u32>().ok());
        let first = saved.next();
        std::thread::sleep(Duration::from_micros(round * 17));
        child.kill().unwrap();
        child.wait().unwrap();
        let promised = saved.last().or(first).unwrap();

        let Loaded::Valid(found) = storage.load::<Progress>("slot") else {
            panic!("round {round}")
        };
        assert!(found == bulky(promised) || found == bulky(promised + 1), "round {round}");
        let files = storage.list().unwrap();
        assert!(files.len() <= 3, "{files:?}");
        caught_in_the_act += u32::from(files.iter().any(|file| file.ends_with(".new")));
    }
    assert!(caught_in_the_act > 0, "no kill landed in a save");
}
