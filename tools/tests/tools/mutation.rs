//! Damages a good file of each format in seeded ways. The baker may accept it or refuse it; it may
//! not panic, and it may not make a pack that the engine would refuse.

use base64::Engine;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestRunner;
use serde_json::json;

use crate::scratch::*;
use crate::{aseprite, baking, fonts, ldtk, tiled};

const NUMBERS: [&str; 10] =
    ["0", "1", "-1", "3", "255", "65535", "65536", "4294967295", "-2147483648", "1e30"];

/// In text, most changes put an awkward number in place of another, which keeps the syntax whole.
fn damage(bytes: &mut Vec<u8>, is_text: bool, (at, how, byte): (Index, u8, u8)) {
    let digits: Vec<usize> =
        (0..bytes.len()).filter(|&i| is_text && bytes[i].is_ascii_digit()).collect();
    let anywhere = at.index(bytes.len());
    match how {
        0 => bytes.truncate(anywhere + 1),
        1 => bytes.insert(anywhere, byte),
        2 | 3 => bytes[anywhere] = byte,
        _ if digits.is_empty() => {
            bytes[anywhere] = [0, 1, 2, 0x7f, 0x80, 0xff][usize::from(byte) % 6]
        }
        _ => {
            let at = *at.get(&digits);
            bytes.splice(at..=at, NUMBERS[usize::from(byte) % NUMBERS.len()].bytes());
        }
    }
}

fn survives(scratch: &Scratch, name: &str, good: impl Into<Vec<u8>>) {
    let good = good.into();
    scratch.file(name, &good).bake();
    // Set MUTATIONS for a longer hunt.
    let cases = std::env::var("MUTATIONS").map_or(300, |count| count.parse().unwrap());
    let changes = prop::collection::vec((any::<Index>(), 0..16_u8, any::<u8>()), 1..4);
    let outcome = TestRunner::new(seeded(cases)).run(&changes, |changes| {
        let mut bytes = good.clone();
        changes.into_iter().for_each(|change| damage(&mut bytes, !good.contains(&0), change));
        match mode13_tools::internals::bake_pack(scratch.file(name, bytes).path("")) {
            Ok(pack) => {
                let small = pack
                    .maps
                    .iter()
                    .filter(|map| map.size.iter().all(|side| (1..500).contains(side)));
                small.for_each(|map| _ = render(&pack, map));
            }
            Err(error) => {
                prop_assert!(!error.to_string().contains("engine would refuse"), "{error}")
            }
        }
        Ok(())
    });
    outcome.unwrap();
    scratch.file(name, good);
}

#[test]
fn aseprite() {
    survives(&Scratch::new(), "a.ase", aseprite::hero());
    survives(&Scratch::new(), "a.ase", aseprite::tilemap());
}

#[test]
fn tiled() {
    let scratch = tiled::with_tileset();
    let layers = [&tiled::row("1,2"), tiled::OBJECTS].concat();
    survives(&scratch, "maps/m.tmx", tiled::map(r#"width="8" height="8""#, &layers));
    survives(&scratch, "maps/t.tsx", tiled::TILESET);
    survives(&scratch, "maps/trap.tx", tiled::TEMPLATE);
    survives(&scratch, "game.tiled-project", tiled::PROJECT);
    survives(&scratch, "maps/m.tmx", tiled::map(r#"infinite="1""#, tiled::CHUNKS));
    survives(&scratch, "maps/m.tmx", tiled::JSON_MAP);
}

#[test]
fn ldtk() {
    let project =
        ldtk::project(json!([ldtk::level("A", json!([ldtk::tile(0, 0, 0), ldtk::tile(1, 1, 3)]))]));
    survives(&ldtk::with_project(&project), "world.ldtk", project.to_string());
}

#[test]
fn fonts() {
    for form in [fonts::TEXT.into(), fonts::XML.into(), fonts::binary()] {
        survives(&fonts::with_page(), "fonts/f.fnt", form);
    }
    survives(&Scratch::new(), "t.ttf", fonts::truetype());
}

/// An animated WebP whose frame is 2 pixels wide, and says 1.
#[test]
fn a_file_that_breaks_its_decoder_is_reported() {
    let scratch = Scratch::new();
    let webp = "UklGRoQAAABXRUJQVlA4WAoAAAASAAAAAQAAAQAAQU5JTQYAAAAAAAAAAABBTk1GWAAAAAAAAAAAAAAAAAEA\
        AAAAAAJBTFBIBQAAAACAgICAAFZQOCAyAAAAMAEAnQEqAgACAAFAJiWgAANwAP7y63//+bA/9vP/BHoB///S\
        4P/+lwf/9Lg/9KQAAAA=";
    scratch.file("art/a.webp", base64::engine::general_purpose::STANDARD.decode(webp).unwrap());
    assert!(scratch.fail("pack art -o out").starts_with("error: art/a.webp: the image "));
}

#[test]
fn sheets_and_sounds() {
    survives(&baking::with_sheet(), "s.ron", baking::SHEET);
    survives(&Scratch::new(), "a.wav", baking::WAV);
    survives(&Scratch::new(), "a.mod", crate::sounds::module());
    for (name, codec) in
        [("a.ogg", "libvorbis"), ("a.mp3", "libmp3lame"), ("a.flac", "flac"), ("a.wav", "adpcm_ms")]
    {
        survives(
            &Scratch::new(),
            name,
            crate::sounds::encoded(name, 0.05, &format!("-c:a {codec}")),
        );
    }
    for (name, description) in crate::sheets::DESCRIPTIONS {
        survives(&crate::sheets::with_page(), name, description);
    }
    let shader = "#define TWICE(x) (x * 2.0)\nvec4 effect(vec2 at) { for (int i = 0; i < 3; i++) at.x += TWICE(1.5); return texel(at); }";
    survives(&Scratch::new(), "a.glsl", shader);
}
