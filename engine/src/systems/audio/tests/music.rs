use super::*;
use mode13_formats::sound::LoopPoints;

/// What looping `frames` from `start` to `end` must sound like.
fn looped(frames: &[Frame], start: usize, end: usize) -> Vec<Frame> {
    [&frames[..end], &frames[start..end].repeat(3)].concat()
}

#[test]
fn a_loop_adds_and_drops_no_sample() {
    // Short loops are kept in memory; long ones rewind, or change decoders.
    for (length, start) in [(1001, 0), (5000, 4999), (360_001, 0), (400_000, 12_345)] {
        let frames = counting(length);
        let mut desk = Desk::new(&[], &[wav("a.wav", 44_100, &frames)]);
        desk.audio.play_music(TUNES[0]).loop_from(start as f64 / 44_100.0);
        let expected = looped(&frames, start, length);
        assert_same(&desk.hear(expected.len()), &expected);
    }
}

#[test]
fn ogg_loops_exactly_where_its_tags_or_the_game_say() {
    let mut desk = Desk::new(&[], &[file("a.ogg", SWEEP)]);
    desk.audio.play_music(TUNES[0]).once();
    let frames = desk.hear(442_234);
    assert!(peak(&frames[442_200..]) > 1000);
    assert_eq!(peak(&desk.hear(1000)), 0);

    let mut untagged = SWEEP.to_vec();
    retag(&mut untagged, b"LOOPLENGTH", b"XXXXLENGTH");
    for (bytes, from, start, end) in [
        (SWEEP, None, 30_001, 430_004),
        (SWEEP, Some(0.0), 0, 430_004),
        (SWEEP, Some(9.0), 396_900, 430_004),
        (SWEEP, Some(60.0), 0, 442_234),
        (&untagged, None, 30_001, 442_234),
    ] {
        let mut desk = Desk::new(&[], &[file("a.ogg", bytes)]);
        match from {
            Some(seconds) => drop(desk.audio.play_music(TUNES[0]).loop_from(seconds)),
            None => drop(desk.audio.play_music(TUNES[0])),
        }
        let expected = looped(&frames, start, end);
        assert_same(&desk.hear(expected.len()), &expected);
    }
}

/// Changes text in an Ogg file's second page, and mends the page's checksum.
fn retag(ogg: &mut [u8], old: &[u8], new: &[u8]) {
    let pages: Vec<_> = (0..ogg.len()).filter(|&at| ogg[at..].starts_with(b"OggS")).collect();
    let page = &mut ogg[pages[1]..pages[2]];
    let at = page.windows(old.len()).position(|text| text == old).unwrap();
    page[at..][..new.len()].copy_from_slice(new);
    page[22..26].fill(0);
    let checksum = page.iter().fold(0, |sum: u32, &byte| {
        (0..8).fold(sum ^ u32::from(byte) << 24, |sum, _| sum << 1 ^ ((sum >> 31) * 0x04C1_1DB7))
    });
    page[22..26].copy_from_slice(&checksum.to_le_bytes());
}

#[test]
fn loop_tags_are_read_in_their_usual_spellings() {
    for (new, start, end) in [
        (b"loop_end=0:09.500", 30_001, Some(418_950)),
        (b"LoopEnd = 0123456", 30_001, Some(123_456)),
        (b"LOOP-START=1.5000", 66_150, None),
        (b"LOOPLENGTH=twelve", 30_001, None),
    ] {
        let mut bytes = SWEEP.to_vec();
        retag(&mut bytes, b"LOOPLENGTH=400003", new);
        assert_eq!(LoopPoints::read(&bytes, 44_100), LoopPoints { start, end });
    }
}

#[test]
fn a_wav_file_loops_where_its_sampler_chunk_says() {
    let fields = [60, 0, 0, 0, 60, 0, 0, 0, 1, 0, 0, 0, 100, 699, 0, 0].map(u32::to_le_bytes);
    let frames = counting(1000);
    let bytes = wav_with(44_100, &frames, &[b"smpl", fields.as_flattened()].concat());
    let mut desk = Desk::new(&[], &[file("a.wav", bytes)]);
    desk.audio.play_music(TUNES[0]);
    assert_same(&desk.hear(2500), &looped(&frames, 100, 700));
}

#[test]
fn resampled_music_stays_in_phase_over_many_loops() {
    let mut desk = Desk::new(&[], &[wav("a.wav", 48_000, &sine(48_000, 1000, 1e4, 4800))]);
    desk.audio.play_music(TUNES[0]);
    for (heard, expected) in desk.hear(200_000).iter().zip(sine(44_100, 1000, 1e4, 200_000)).skip(2)
    {
        assert!(heard[0].abs_diff(expected[0]) < 6);
    }
}

#[test]
fn a_module_loops_from_its_own_position_or_the_games_or_not_at_all() {
    const PATTERN: usize = 56_448;
    let sounding = |start: fn(&mut Audio)| {
        let mut desk = Desk::new(&[], &[module()]);
        start(&mut desk.audio);
        [(); 5].map(|()| peak(&desk.hear(PATTERN)[1000..PATTERN - 10]) > 1000)
    };
    assert_eq!(sounding(|it| drop(it.play_music(TUNES[0]))), [false, true, true, true, true]);
    assert_eq!(
        sounding(|it| drop(it.play_music(TUNES[0]).loop_from(0.0))),
        [false, true, false, true, false]
    );
    assert_eq!(
        sounding(|it| drop(it.play_music(TUNES[0]).once())),
        [false, true, false, false, false]
    );
}

fn left_and_right() -> Desk {
    let mut desk = Desk::new(&[], &[steady("a.wav", [10_000, 0]), steady("b.wav", [0, 10_000])]);
    desk.audio.play_music(TUNES[0]);
    assert_eq!(desk.hear(1)[0], [10_000, 0]);
    desk
}

#[test]
fn a_cross_fade_is_smooth_even_in_loudness_and_on_time() {
    let mut desk = left_and_right();
    desk.audio.play_music(TUNES[1]).fade(1.0);
    let heard = desk.hear(44_500);
    assert!(largest_step(&heard) < 3);
    for [left, right] in &heard {
        assert!((9600.0..10_100.0).contains(&libm::hypotf(f32::from(*left), f32::from(*right))));
    }
    assert!(heard[43_000][0] > 0);
    assert_eq!(heard[44_499], [0, 10_000]);
}

#[test]
fn changing_music_on_every_frame_ends_on_the_last() {
    let mut desk = left_and_right();
    for index in 0..100 {
        desk.audio.play_music(TUNES[index % 2]).fade(0.5);
        desk.hear(735);
    }
    assert_eq!(desk.hear(23_000)[22_999], [0, 10_000]);
}

#[test]
fn music_stops_with_a_fade() {
    let mut desk = left_and_right();
    desk.audio.stop_music(0.5);
    assert_eq!(desk.audio.music(), None);
    let heard = desk.hear(22_500);
    assert!(heard.is_sorted_by(|earlier, later| earlier[0] >= later[0]) && heard[21_000][0] > 0);
    assert_eq!(heard[22_499], [0; 2]);
}

#[test]
fn asking_again_carries_on_unless_told_to_restart() {
    let frames = counting(20_000);
    let mut desk = Desk::new(&[], &[wav("a.wav", 44_100, &frames)]);
    for expected in frames.chunks(1000).take(5) {
        desk.audio.play_music(TUNES[0]);
        assert_same(&desk.hear(1000), expected);
    }
    desk.audio.play_music(TUNES[0]).volume(0.5);
    assert_eq!(desk.settle()[0], 5512 / 2);
    desk.audio.play_music(TUNES[0]).fade(0.0).restart();
    assert!(desk.settle()[0] < 512);
}

#[test]
fn paused_music_keeps_its_place() {
    let mut desk = Desk::new(&[], &[wav("a.wav", 44_100, &counting(20_000))]);
    desk.audio.play_music(TUNES[0]);
    desk.hear(10_000);
    desk.audio.pause_music();
    let heard = desk.hear(5000);
    assert!(desk.audio.is_music_paused() && largest_step(&heard) < 100 && heard[4999] == [0; 2]);
    desk.audio.resume_music();
    assert!((10_000..11_000).contains(&desk.settle()[0]));
}

#[test]
fn new_music_ends_a_pause_without_waking_the_old() {
    let mut desk = left_and_right();
    desk.audio.pause_music();
    desk.settle();
    desk.audio.play_music(TUNES[1]);
    assert!(desk.hear(1000).iter().all(|frame| frame[0] == 0));
    assert_eq!(desk.settle(), [0, 10_000]);
}
