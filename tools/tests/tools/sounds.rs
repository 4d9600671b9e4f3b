//! Sounds, which ffmpeg writes and judges.

use std::process::Command;

use mode13_formats::sound::{LoopPoints, PlainWav, ogg_length};

use crate::baking::WAV;
use crate::scratch::*;

fn ffmpeg(scratch: &Scratch, arguments: &str) {
    succeed(
        Command::new("ffmpeg")
            .args(["-v", "error", "-y"])
            .args(arguments.split_whitespace())
            .current_dir(scratch.path("")),
    );
}

/// A tone on the left and another on the right, at 22,050 Hz, in the format that `name` ends with.
pub fn encoded(name: &str, seconds: f32, flags: &str) -> Vec<u8> {
    let scratch = Scratch::new();
    ffmpeg(
        &scratch,
        &format!(
            "-f lavfi -i aevalsrc=0.5*sin(2000*t)|0.3*sin(3100*t):s=22050:d={seconds} -bitexact {flags} {name}"
        ),
    );
    scratch.read(name)
}

fn heard(file: &[u8]) -> Vec<i16> {
    let scratch = Scratch::new();
    ffmpeg(scratch.file("in", file), "-i in -f s16le out");
    scratch.read("out").as_chunks().0.iter().map(|it| i16::from_le_bytes(*it)).collect()
}

fn largest_error(a: &[i16], b: &[i16]) -> u16 {
    a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).max().unwrap()
}

/// A ProTracker module of one empty pattern.
pub fn module() -> Vec<u8> {
    let mut file = vec![0; 1084 + 1024];
    file[950] = 1;
    file[1080..1084].copy_from_slice(b"M.K.");
    file
}

#[test]
fn every_encoding_becomes_the_samples_that_ffmpeg_hears() {
    let wavs = "pcm_u8 pcm_s16le pcm_s24le pcm_s32le pcm_s64le pcm_f32le pcm_f64le pcm_alaw pcm_mulaw adpcm_ms adpcm_ima_wav";
    let wavs = wavs
        .split(' ')
        .flat_map(|codec| [1, 2].map(|channels| ("a.wav", format!("-c:a {codec} -ac {channels}"))));
    let others = [
        ("a.flac", ""),
        ("a.mp3", ""),
        ("a.mp3", "-ac 1 -ar 44100"),
        ("a.wav", "-rf64 always"),
        ("a.wav", "-c:a libmp3lame"),
    ];
    for (name, flags) in wavs.chain(others.map(|(name, flags)| (name, flags.into()))) {
        let file = encoded(name, 0.5, &flags);
        let (pack, expected) = (Scratch::new().file(name, &file).bake(), heard(&file));
        let found: Vec<_> = PlainWav::read(&pack.sounds[0].bytes)
            .unwrap()
            .samples
            .iter()
            .map(|it| i16::from_le_bytes(*it))
            .collect();
        // ffmpeg also plays what fills up the last block.
        let slack = if flags.contains("adpcm") || flags.contains("lame") { 4096 } else { 0 };
        assert!(
            expected.len().abs_diff(found.len()) <= slack,
            "{name} {flags}: {} of {}",
            found.len(),
            expected.len()
        );
        assert!(
            largest_error(&found, &expected) <= 4,
            "{name} {flags}: {}",
            largest_error(&found, &expected)
        );
    }
}

#[test]
fn a_wrong_header_is_forgiven_and_half_a_file_is_not() {
    let good = encoded("a.wav", 0.1, "");
    let with = |at: usize, bytes: &[u8]| [&good[..at], bytes, &good[at + bytes.len()..]].concat();
    let odd_chunk = [&good[..36], b"note\x01\0\0\0x", &good[36..]].concat();
    for file in [
        with(28, &[0; 4]),
        with(32, &[0; 2]),
        with(40, &[0; 4]),
        with(40, &[255; 4]),
        with(40, &[0, 0, 1, 0]),
        odd_chunk,
    ] {
        assert!(*Scratch::new().file("a.wav", file).bake().sounds[0].bytes == good);
    }
    assert_has(
        &Scratch::new().file("a.wav", &good[..good.len() - 8]).warnings(),
        "it is 8 bytes shorter than it says",
    );
    for (name, whole) in [
        ("a.wav", good),
        ("a.flac", encoded("a.flac", 3.0, "")),
        ("a.ogg", encoded("a.ogg", 1.0, "")),
    ] {
        assert_has(&Scratch::new().file(name, &whole[..whole.len() / 2]).bake_error(), "cut off");
    }
    let mut ogg = encoded("a.ogg", 5.0, "");
    assert_eq!(Scratch::new().file("a.ogg", &ogg).warnings(), "");
    let late = ogg.len() * 2 / 3;
    ogg[late] ^= 1;
    assert_has(&Scratch::new().file("a.ogg", ogg).warnings(), "a part of it is damaged");
    assert_has(&Scratch::new().file("a.mod", &module()[..1090]).bake_error(), "damaged");
}

#[test]
fn music_is_compressed_and_keeps_its_length_and_its_loop() {
    let tags = "-metadata LOOPSTART=1000 -metadata LOOPLENGTH=5000";
    for (name, seconds, flags) in [("a.flac", 12.0, tags), ("a.wav", 12.0, ""), ("a.mp3", 2.0, "")]
    {
        let (scratch, file) = (Scratch::new(), encoded(name, seconds, flags));
        let (pack, original) = (scratch.file(&format!("music/{name}"), &file).bake(), heard(&file));
        let music = &pack.music[0].bytes;
        assert_eq!(ogg_length(music), Some(original.len() as u32 / 2), "{name}");
        assert!(
            music.len() < original.len() / 4
                && largest_error(&heard(music)[2000..40_000], &original[2000..]) < 2000,
            "{name}"
        );
        let repeat = if flags.is_empty() {
            LoopPoints::default()
        } else {
            LoopPoints { start: 1000, end: Some(6000) }
        };
        assert_eq!(LoopPoints::read(music, 22_050), repeat);
        let pack = scratch.file("music/mode13.ron", "(lossless: true)").bake();
        assert!(largest_error(&heard(&pack.music[0].bytes), &original) <= 4);
        assert_eq!(LoopPoints::read(&pack.music[0].bytes, 22_050), repeat);
    }
    assert_eq!(*Scratch::new().file("music/a.wav", WAV).bake().music[0].bytes, *WAV);
}

#[test]
fn a_long_file_is_music_wherever_it_lies() {
    for name in ["a.ogg", "a.wav"] {
        let scratch = Scratch::new();
        let pack =
            scratch.file(&format!("sounds/{name}"), encoded(name, 61.0, "-ac 1 -ar 8000")).bake();
        assert_eq!((pack.sounds.len(), &*pack.music[0].name), (0, "a"));
        assert_has(&scratch.run("bake . --names"), "it is too long for an effect");
    }
}

#[test]
fn an_encoding_that_is_not_read_is_left_out_with_a_way_to_convert_it() {
    for (name, flags) in [("a.ogg", "-c:a libopus -ar 48000"), ("a.wav", "-c:a adpcm_yamaha")] {
        assert_has(
            &Scratch::new().file(name, encoded(name, 0.1, flags)).warnings(),
            "is not read; convert it, as `ffmpeg",
        );
    }
}
