use std::slice;

use super::*;

#[test]
fn a_bad_file_is_refused_with_its_path_and_the_cause() {
    let good = wav_with(44_100, &counting(100), &[]);
    for (bytes, cause) in [
        (Vec::new(), "it is not a WAV"),
        (b"ID3 an MP3 file".to_vec(), "it is not a WAV"),
        (good[..30].to_vec(), "cut off"),
        (SWEEP[..2000].to_vec(), "cut off"),
        (wav_with(7, &counting(100), &[]), "its rate is 7 Hz"),
    ] {
        let files = [file("deep/音.wav", bytes)];
        for error in [Audio::new(&files, &[]), Audio::new(&[], &files)].map(Result::unwrap_err) {
            let message = error.to_string();
            assert!(message.starts_with("deep/音.wav: ") && message.contains(cause), "{message}");
        }
    }
    let error = Audio::new(&[], &[file("a.xm", *b"Extended Module: cut")]).unwrap_err();
    assert!(error.to_string().starts_with("a.xm: the XM module is damaged"), "{error}");
    let error = Audio::new(&[wav("a.wav", 1000, &counting(60_001))], &[]).unwrap_err();
    assert!(error.to_string().contains("60 seconds at most"), "{error}");
}

/// Plays damaged copies of a file, and returns how many were refused.
pub(super) fn play_damaged(original: &File, copies: usize) -> usize {
    let mut dice = Dice(13);
    let refused = |_: &usize| {
        let mut bytes = original.bytes.to_vec();
        for _ in 0..3 {
            let reach = bytes.len().min(48 << dice.below(8));
            bytes[dice.below(reach)] = [0, 255, dice.below(256) as u8][dice.below(3)];
        }
        if dice.below(3) == 0 {
            bytes.truncate(dice.below(bytes.len()));
        }
        let mut desk = Desk::new(&[], &[]);
        let files = [file(&original.path, bytes)];
        if original.path.ends_with(".wav") && desk.audio.reload(&files, &[]).is_ok() {
            desk.audio.play(SOUNDS[0]).looping();
        }
        let result = desk.audio.reload(&[], &files);
        desk.audio.play_music(TUNES[0]);
        desk.hear(4000);
        result.inspect_err(|error| assert!(error.to_string().starts_with(&original.path))).is_err()
    };
    (0..copies).filter(refused).count()
}

#[test]
fn a_damaged_file_plays_or_is_refused() {
    for original in [wav("a.wav", 22_050, &counting(500)), file("a.ogg", SWEEP), module()] {
        assert!(play_damaged(&original, 100) > 0);
    }
}

#[test]
fn a_wav_file_with_an_odd_chunk_or_wrong_sizes_reads_like_a_clean_one() {
    let frames = counting(100);
    let clean = wav_with(44_100, &frames, &[]);
    let odd_chunk = [&clean[..36], b"note\x03\0\0\0abc\0", &clean[36..]].concat();
    let piped = [b"RIFF", &[255; 4], &clean[8..40], &[255; 4], &clean[44..]].concat();
    for bytes in [odd_chunk, piped] {
        let mut desk = Desk::new(&[file("a.WAV", bytes)], &[]);
        desk.audio.play(SOUNDS[0]);
        assert_same(&desk.hear(100), &frames);
    }
}

#[test]
fn reloading_matches_by_name_and_keeps_handles() {
    let (a, b) = (steady("a.wav", [1, 0]), steady("b.wav", [2, 0]));
    let mut desk = Desk::new(&[a, b], &[steady("tune.wav", [0, 100])]);
    desk.audio.play(SOUNDS[1]).looping();
    desk.audio.play_music(TUNES[0]);
    desk.hear(5000);

    let sounds = [steady("new.wav", [30, 0]), wav("b.wav", 44_100, &[[20, 0]; 10])];
    desk.audio.reload(&sounds, &[steady("tune.wav", [0, 200])]).unwrap();
    assert_eq!(desk.hear(12_000)[11_999], [20, 200]);
    let found = ["a", "b", "new", "tune"].map(|name| desk.audio.find_sound(name));
    assert_eq!(found, [Some(SOUNDS[0]), Some(SOUNDS[1]), Some(Sound::from_index(2)), None]);
    assert_eq!(desk.audio.find_music("tune"), Some(TUNES[0]));

    assert!(desk.audio.reload(&[steady("b.wav", [9, 0])], &[file("tune.ogg", *b"bad")]).is_err());
    desk.audio.play(SOUNDS[0]);
    assert_eq!(desk.settle(), [21, 200]);
}

#[test]
fn reloading_leaves_unchanged_music_playing() {
    let frames = counting(4000);
    let tune = wav("a.wav", 44_100, &frames);
    let mut desk = Desk::new(&[], slice::from_ref(&tune));
    desk.audio.play_music(TUNES[0]);
    desk.hear(2000);
    desk.audio.reload(&[], &[tune]).unwrap();
    assert_same(&desk.hear(2000), &frames[2000..]);
}

#[test]
fn an_ogg_file_of_one_page_has_no_padding() {
    // It was made by ffmpeg from 4,410 frames.
    let short = file("a.ogg", include_bytes!("one-page.ogg"));
    assert_eq!(super::super::decode::Clip::decode(&short).unwrap().frames(), 4410);
}
