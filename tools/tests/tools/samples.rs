//! The frozen samples of the stored formats: what a release wrote must always read the same.

use std::fs;
use std::path::{Path, PathBuf};

use mode13_formats::{LayerContent, Pack, Value};
use serde_json::Value as Json;

use crate::atlas::Atlas;
use crate::scratch::*;
use crate::{aseprite, fonts};

pub fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/samples").join(name)
}

#[test]
fn a_version_1_pack_reads() {
    let pack = Pack::read(fs::read(sample("pack-v1.pack")).unwrap()).unwrap();
    assert_eq!(times(&pack, "hero/sway"), [10, 20, 30, 40, 30, 20]);
    let frame = &sprite(&pack, "hero").frames[1];
    assert_eq!(
        (frame.pivot, frame.center, &*frame.slices[1].name),
        ([2, 2], Some([2, 0, 1, 1]), "hit")
    );
    let cave = &pack.maps[0];
    assert_eq!(render(&pack, cave), pixels(4, &[RED, GREEN, BLUE, BLUE, BLUE, WHITE, BLUE, BLUE]));
    assert_eq!(
        cave.objects().next().unwrap().properties.get("glow"),
        Some(&Value::Color([16, 32, 48, 128]))
    );
    assert!(
        matches!(cave.layers[2].content, LayerContent::Image(sky) if sky.repeat == [true, false])
    );
    assert_eq!((fonts::glyph(&pack, '日').advance, pack.fonts[0].kerning[0].amount), (4, -1));
    let files =
        [&pack.sounds, &pack.music, &pack.shaders, &pack.data].map(|files| &*files[0].bytes);
    assert_eq!(files.map(<[u8]>::len), [46, 46, 9, 10]);
    assert_eq!(
        (&files[0][44..], files[2], files[3]),
        (&b"\x70\x90"[..], &b"// plain\n"[..], &b"(speed: 2)"[..])
    );
    assert_eq!(pack.to_bytes()[4], 1, "what version 1 can hold is written as version 1");
}

#[test]
fn a_version_2_pack_reads() {
    let scratch = crate::tiled_grids::with_everything_new();
    let made = scratch.bake();
    let frozen = fs::read(sample("pack-v2.pack")).unwrap();
    assert_eq!(frozen[4], 2);
    let pack = Pack::read(frozen).unwrap();
    assert_eq!(frames(&pack, "wide"), frames(&made, "wide"));
    assert_eq!(*pack.music[0].bytes, crate::sounds::module());
    assert_eq!(pack.maps, made.maps);
}

/// Where the packer puts a picture is free to change; nothing else is.
#[test]
fn an_atlas_is_still_written_as_version_1_was() {
    let scratch = Scratch::new();
    scratch.file("hero.ase", aseprite::hero()).run("pack hero.ase -o out");
    scratch.run("pack hero.ase -o out --format json");
    let folders = [sample("atlas-v1"), scratch.path("out")];
    let [old, new] = folders.each_ref().map(|folder| Atlas::read(folder));
    assert_eq!(
        (old.version, old.names(), &old.animations),
        (new.version, new.names(), &new.animations)
    );
    for ((name, a), b) in old.sprites.iter().zip(new.sprites.values()) {
        assert_eq!(
            (old.image(name), a.pivot, a.center, &a.slices),
            (new.image(name), b.pivot, b.center, &b.slices)
        );
    }
    let [old, new] = folders.map(|folder| {
        let mut json: Json =
            serde_json::from_slice(&fs::read(folder.join("atlas-0.json")).unwrap()).unwrap();
        json["meta"]["size"].take();
        for frame in json["frames"].as_object_mut().unwrap().values_mut() {
            (frame["frame"]["x"], frame["frame"]["y"]) = (0.into(), 0.into());
            // The sample's trimmed panels are drawn wrongly by PixiJS and Phaser.
            if frame.get("borders").is_some() {
                ["frame", "trimmed", "spriteSourceSize"]
                    .iter()
                    .for_each(|key| _ = frame[key].take());
            }
        }
        json
    });
    assert_eq!(old, new);
}
