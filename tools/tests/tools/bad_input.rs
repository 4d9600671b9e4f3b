//! Every bad file is named, with its cause, and nothing huge is attempted.

use crate::scratch::*;
use crate::{aseprite, baking, fonts, tiled};

const LFS: &str = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n";
const SIZE: &str = r#"width="1" height="1""#;

#[test]
fn pack_names_every_bad_file() {
    let scratch = Scratch::new();
    scratch.image("art/wide1.png", &art(1, 2, 2)).image("art/wide2.png", &art(1, 65, 2));
    scratch.file("art/empty.png", "").file("art/lfs.png", LFS).file("art/words.png", "hello");
    image::RgbImage::from_fn(64, 64, |x, y| [(x * y) as u8; 3].into())
        .save(scratch.path("cut.jpg"))
        .unwrap();
    scratch.image("cut.png", &art(1, 40, 40)).file("cut.ase", aseprite::hero());
    for (kind, lost) in [("png", 30), ("jpg", 200), ("ase", 9)] {
        let whole = scratch.read(&format!("cut.{kind}"));
        scratch.file(&format!("art/cut.{kind}"), &whole[..whole.len() - lost]);
    }
    scratch
        .image("art/sheet.png", &art(1, 2, 2))
        .file("art/sheet.ron", "(\ncell: (1, 1),\npivto: (0, 0))");
    let error = scratch.fail("pack art -o out --max-size 64");
    let expected = [
        "art/cut.ase: the file is cut off",
        "art/cut.jpg: the image is cut off",
        "art/cut.png: the image is cut off",
        "art/empty.png: the file is empty",
        "art/lfs.png: it is a Git LFS pointer",
        "art/sheet.ron:3: Unexpected field named `pivto`",
        "art/wide2.png: a sprite of 65x2 is larger than a page (64x64)",
        "art/words.png: it is not a PNG",
    ];
    assert_eq!(error.lines().count(), expected.len(), "{error}");
    error.lines().zip(expected).for_each(|(line, part)| assert_has(line, part));
    assert!(!scratch.path("out").exists());
}

#[test]
fn the_baker_names_every_bad_file_with_its_line() {
    let good = tiled::map(SIZE, &tiled::row("1"));
    let using = |template| {
        tiled::map(SIZE, &format!("<objectgroup>\n<object template=\"{template}\"/></objectgroup>"))
    };
    let cases: [(&str, Vec<u8>, &str); 10] = [
        (
            "c.tmx",
            using("self.tx").into(),
            ":5: its template maps/self.tx:2: the template refers to itself",
        ),
        ("e.tmx", good[..good.len() - 3].into(), ":5: the file is cut off"),
        ("f.tmj", tiled::JSON_MAP[..100].into(), ":2: the file is cut off"),
        (
            "h.tmx",
            good.replace(">1<", ">1,1<").into(),
            ":4: layer \"row\": it has 2 cells, and its size calls for 1",
        ),
        (
            "i.tmx",
            tiled::map(SIZE, &"<group>".repeat(50_000)).into(),
            ":4: elements nest more than 100 deep",
        ),
        ("j.ron", "(\na: 1\nb: 2)".into(), ":3: Expected comma"),
        ("k.ron", b"(\na: \"\xe9\")".into(), ":2: it is not valid UTF-8"),
        ("l.ldtk", LFS.into(), ": it is a Git LFS pointer"),
        ("m.wav", baking::WAV[..45].into(), ": the file is cut off"),
        ("n.ttf", fonts::truetype()[..250].into(), ": the f"),
    ];
    let scratch = tiled::with_tileset();
    scratch.file("maps/self.tx", "<template>\n<object template=\"self.tx\"/></template>");
    cases.iter().for_each(|(name, content, _)| _ = scratch.file(&format!("maps/{name}"), content));
    let error = scratch.bake_error();
    assert_eq!(error.lines().count(), cases.len(), "{error}");
    for (line, (name, _, cause)) in error.lines().zip(cases) {
        assert_has(line, &format!("maps/{name}{cause}"));
    }
}

/// A gigabyte of zeros in zlib, from one block said many times.
#[cfg(target_os = "linux")]
fn bomb() -> Vec<u8> {
    let mut compressor = flate2::Compress::new(flate2::Compression::best(), false);
    let mut block = Vec::with_capacity(1 << 16);
    compressor.compress_vec(&vec![0; 1 << 20], &mut block, flate2::FlushCompress::Full).unwrap();
    [vec![0x78, 0x9c], block.repeat(1024)].concat()
}

#[test]
#[cfg(target_os = "linux")]
fn huge_claims_are_refused_in_little_memory() {
    let scratch = tiled::with_tileset();
    let mut png = scratch.read("art/tiles.png");
    png[16..24].copy_from_slice(&60_000_u32.to_be_bytes().repeat(2));
    let mut crc = flate2::Crc::new();
    crc.update(&png[12..29]);
    png[29..33].copy_from_slice(&crc.sum().to_be_bytes());
    let mut gif = crate::packing::gif(&[RED]);
    gif[6..10].copy_from_slice(&60_000_u16.to_le_bytes().repeat(2));
    scratch
        .file("a.png", png)
        .file("b.gif", gif)
        .file("c.ase", aseprite::file([60_000; 2], 1, &[vec![]]));
    for (name, side) in [("d", 10), ("e", 16_384)] {
        let data = format!(
            "<data encoding=\"base64\" compression=\"zlib\">{}</data>",
            tiled::base64(&bomb())
        );
        let layer = format!("<layer width=\"{side}\" height=\"{side}\">{data}</layer>");
        scratch.file(&format!("maps/{name}.tmx"), tiled::map(SIZE, &layer));
    }
    let mut limited = std::process::Command::new("sh");
    limited
        .args(["-c", "ulimit -d 65536; exec \"$0\" bake .", MODE13])
        .env("RAYON_NUM_THREADS", "2");
    let output = limited.current_dir(scratch.path("")).output().unwrap();
    let error = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{error}");
    for name in ["a.png", "b.gif", "c.ase"] {
        assert_has(&error, &format!("{name}: 60000x60000 pixels is too large"));
    }
    assert_has(&error, "d.tmx:4: layer \"\": data inflates past the 400 bytes");
    assert_has(&error, "e.tmx:4: layer \"\": a layer of 16384x16384 takes the map past its limit");
}
