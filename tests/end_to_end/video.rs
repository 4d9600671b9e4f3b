//! Y4M video, against ffmpeg's own conversion.

use std::io::Cursor;
use std::process::Command;

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::{AssetPack, ColorMatrix, Image, Video};

use crate::support::{apis, assert_close, success};

struct Player(Video);

impl Game for Player {
    fn update(&mut self, ctx: &mut Context) {
        self.0.update(&mut ctx.assets).unwrap();
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.sprite(self.0.sprite(), Vec2::ZERO);
    }
}

fn play(y4m: &[u8], [width, height]: [u32; 2], api: &str, matrix: ColorMatrix) -> Harness<Player> {
    let app =
        App::new("Video", AssetPack::NONE).canvas_size(width, height).arguments(["--gl", api]);
    let start = |ctx: &mut Context| {
        let mut video = Video::new(&mut ctx.assets, "film", Cursor::new(y4m.to_vec()))?;
        video.set_matrix(&mut ctx.assets, matrix);
        Ok(Player(video))
    };
    Harness::new(app, start).unwrap()
}

/// Grey frames of 2x2 pixels, in full range.
fn greys(rate: &str, levels: &[u8]) -> Vec<u8> {
    let frames =
        levels.iter().flat_map(|&level| [*b"FRAME\n", [level, level, level, level, 128, 128]]);
    format!("YUV4MPEG2 W2 H2 F{rate} C420jpeg XCOLORRANGE=FULL\n")
        .bytes()
        .chain(frames.flatten())
        .collect()
}

#[test]
fn colours_agree_with_ffmpeg() {
    let folder = tempfile::tempdir().unwrap();
    let ffmpeg = |words: &str| {
        success(
            Command::new("ffmpeg")
                .args(["-v", "error", "-y"])
                .args(words.split(' '))
                .current_dir(&folder),
        )
    };
    for size @ [width, height] in [[64, 48], [65, 47]] {
        // Colour changes slowly, since where a chroma sample lies is a matter of taste; light does not.
        let pixel = |x: u32, y: u32| {
            let light = (x + y) % 2 * 40;
            Color::rgb(
                (x * 3 + light) as u8,
                (y * 4 + light) as u8,
                (200 - x - y * 2 + light) as u8,
            )
        };
        Image::from_fn(width, height, pixel).save(folder.path().join("source.png")).unwrap();
        for (matrix, name) in [(ColorMatrix::Bt601, "bt601"), (ColorMatrix::Bt709, "bt709")] {
            for range in ["tv", "pc"] {
                let exactly = "flags=bilinear+accurate_rnd+full_chroma_int";
                ffmpeg(&format!(
                    "-i source.png -vf scale=out_color_matrix={name}:out_range={range}:{exactly} -color_range {range} -pix_fmt yuv420p film.y4m"
                ));
                ffmpeg(&format!(
                    "-i film.y4m -vf scale=in_color_matrix={name}:{exactly} -pix_fmt rgb24 expected.png"
                ));
                let y4m = std::fs::read(folder.path().join("film.y4m")).unwrap();
                let expected = Image::open(folder.path().join("expected.png")).unwrap();
                for api in apis() {
                    println!("{width}x{height} {name} {range} {api}");
                    // ffmpeg stretches an odd picture's chroma by half a sample, and we do not.
                    assert_close(
                        &play(&y4m, size, api, matrix).screenshot(),
                        &expected,
                        if width % 2 == 0 { 2 } else { 5 },
                    );
                }
            }
        }
    }
}

#[test]
fn frames_keep_their_rate_and_only_new_ones_are_uploaded() {
    let mut test = play(&greys("24:1", &[10, 20, 20, 40]), [2, 2], "es2", ColorMatrix::Bt601);
    test.screenshot();
    let mut step = || {
        test.step(1);
        (
            test.counts().bytes_uploaded - 64,
            test.screenshot().get(1, 1).g,
            test.game().0.is_finished(),
        )
    };
    let (same, new) = (|level| (0, level, false), |level| (6, level, false));
    let expected = [
        same(10),
        same(10),
        new(20),
        same(20),
        same(20),
        same(20),
        same(20),
        new(40),
        same(40),
        (0, 40, true),
    ];
    assert_eq!(std::array::from_fn(|_| step()), expected);
}

#[test]
fn bad_video_is_refused_with_its_name_and_the_cause() {
    let mut assets = Assets::load(&AssetPack::NONE).unwrap();
    for (bytes, cause) in [
        (&b""[..], "it is empty"),
        (b"RIFF....AVI LIST\n", "it is not a Y4M video"),
        (b"YUV4MPEG2 W2 H2 F30:1 C444\n", "not 8-bit 4:2:0"),
        (b"YUV4MPEG2 W4000 H4000 F30:1\n", "4000x4000"),
        (b"YUV4MPEG2 W60000 H60000 F30:1\n", "2048"),
        (b"YUV4MPEG2 W18446744073709551615 H18446744073709551615 F30:1\n", "2048"),
        (b"YUV4MPEG2 W2 H2 F30:0\n", "frame rate"),
        (b"YUV4MPEG2 W2 H2 F30:1\n", "it has no frame"),
        (b"YUV4MPEG2 W2 H2 F30:1\nFRAME\n123", "cut off in frame 1"),
    ] {
        let error = Video::new(&mut assets, "intro.y4m", bytes).err().unwrap().to_string();
        assert!(error.starts_with("intro.y4m: ") && error.contains(cause), "{cause}: {error}");
    }
    let mut cut = greys("60:1", &[1, 2]);
    cut.pop();
    let mut video = Video::new(&mut assets, "intro.y4m", Cursor::new(cut)).unwrap();
    assert_eq!(
        video.update(&mut assets).unwrap_err().to_string(),
        "intro.y4m: it is cut off in frame 2"
    );
    assert!(video.is_finished());
}
