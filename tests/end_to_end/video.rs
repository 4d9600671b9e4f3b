//! Y4M video, against ffmpeg's own conversion.

use std::io::Cursor;
use std::process::Command;

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::{AssetPack, ColorMatrix, Image, Video};

use crate::support::{apis, assert_close, noise, success};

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
    let colors = noise(4, 3, 1);
    for size @ [width, height] in [[64, 48], [65, 49]] {
        // Blocks of colour under a fine pattern of light. Where two colours meet, converters
        // differ in where they take a chroma sample to lie, so only the middles are compared.
        let block = |at: u32, side: u32| (at / 16).min(side / 16 - 1);
        let pixel = |x: u32, y: u32| {
            let color = colors.get(block(x, width), block(y, height));
            let [r, g, b] =
                [color.r, color.g, color.b].map(|part| part / 6 * 5 + (x + y) as u8 % 2 * 40);
            Color::rgb(r, g, b)
        };
        let is_even = |at: u32, side| block(at.saturating_sub(4), side) == block(at + 4, side);
        let middles = |image: Image| {
            let is_middle = |x, y| is_even(x, width) && is_even(y, height);
            Image::from_fn(width, height, |x, y| {
                if is_middle(x, y) { image.get(x, y) } else { Color::BLACK }
            })
        };
        Image::from_fn(width, height, pixel).save(folder.path().join("source.png")).unwrap();
        for (matrix, name) in [(ColorMatrix::Bt601, "bt601"), (ColorMatrix::Bt709, "bt709")] {
            for range in ["tv", "pc"] {
                // By way of 4:4:4, or ffmpeg mixes black into the last column of an odd picture.
                let exactly = "flags=bilinear+accurate_rnd+full_chroma_int";
                ffmpeg(&format!(
                    "-i source.png -vf scale=out_color_matrix={name}:out_range={range}:{exactly},format=yuv444p,scale=in_range={range}:out_range={range}:flags=area -color_range {range} -pix_fmt yuv420p film.y4m"
                ));
                ffmpeg(&format!(
                    "-i film.y4m -vf scale=in_color_matrix={name}:{exactly} -pix_fmt rgb24 expected.png"
                ));
                let y4m = std::fs::read(folder.path().join("film.y4m")).unwrap();
                let expected = middles(Image::open(folder.path().join("expected.png")).unwrap());
                for api in apis() {
                    println!("{width}x{height} {name} {range} {api}");
                    assert_close(
                        &middles(play(&y4m, size, api, matrix).screenshot()),
                        &expected,
                        2,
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
