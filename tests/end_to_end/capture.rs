//! `--capture`, against screenshots of the same frames.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use mode13::{Color, Image};

use crate::support::{apis, assert_close, example, failure, success};

/// Each frame as it is shown, with its time in hundredths of a second.
pub fn read_gif(path: &Path) -> Vec<(Image, u16)> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoder = options.read_info(File::open(path).unwrap()).unwrap();
    let mut shown = Image::new(decoder.width().into(), decoder.height().into(), Color::TRANSPARENT);
    let show = |frame: gif::Frame| {
        let (left, top, width) =
            (u32::from(frame.left), u32::from(frame.top), u32::from(frame.width));
        for (&pixel, at) in
            frame.buffer.as_chunks::<4>().0.iter().zip(0..).filter(|(pixel, _)| pixel[3] > 0)
        {
            shown.set(left + at % width, top + at / width, pixel.into());
        }
        (shown.clone(), frame.delay)
    };
    decoder.into_iter().map(Result::unwrap).map(show).collect()
}

fn screenshot(folder: &Path, name: &str, frames: u32) -> Image {
    success(
        example(name, &format!("--headless --frames {frames} --screenshot shot.png"))
            .current_dir(folder),
    );
    Image::open(folder.join("shot.png")).unwrap()
}

#[test]
fn a_gif_has_every_second_frame_exactly_and_the_runs_length() {
    let folder = tempfile::tempdir().unwrap();
    let (first, last) =
        (screenshot(folder.path(), "order", 1), screenshot(folder.path(), "order", 59));
    for api in apis() {
        success(
            example("order", &format!("--headless --frames 60 --gl {api} --capture run.GIF"))
                .current_dir(&folder),
        );
        let frames = read_gif(&folder.path().join("run.GIF"));
        assert_eq!((frames.len(), frames.iter().map(|frame| frame.1).sum::<u16>()), (30, 100));
        assert_close(&frames[0].0, &first, 1);
        assert_close(&frames[29].0, &last, 1);
    }
}

#[test]
fn ffmpeg_reads_every_frame_of_a_y4m_with_its_fades() {
    let folder = tempfile::tempdir().unwrap();
    success(
        example("fades", "--headless --frames 220 --gl es2 --capture run.y4m").current_dir(&folder),
    );
    let words = "-v error -i run.y4m -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 -compression_level 0 %d.png";
    success(Command::new("ffmpeg").args(words.split(' ')).current_dir(&folder));
    assert!(!folder.path().join("221.png").exists());
    for frame in [1, 45, 220] {
        let found = Image::open(folder.path().join(format!("{frame}.png"))).unwrap();
        assert_close(&found, &screenshot(folder.path(), "fades", frame), 3);
    }
}

#[test]
fn a_capture_that_cannot_be_written_ends_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let error =
        failure(example("hello", "--headless --capture nowhere/run.gif").current_dir(&folder), 1);
    assert!(error.contains("nowhere/run.gif: No such file"), "{error}");
    #[cfg(target_os = "linux")]
    {
        std::os::unix::fs::symlink("/dev/full", folder.path().join("full.y4m")).unwrap();
        let error =
            failure(example("hello", "--headless --capture full.y4m").current_dir(&folder), 1);
        assert!(error.contains("full.y4m: No space left"), "{error}");
    }
}
