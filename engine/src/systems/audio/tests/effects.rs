use super::*;
use crate::systems::audio::voices::{MAX_OF_ONE_SOUND, MAX_VOICES};
use crate::systems::audio::{Voice, Volumes};

#[test]
fn an_effect_comes_out_sample_for_sample_and_ends() {
    let frames = counting(1000);
    let mut desk = Desk::new(&[wav("a.wav", 44_100, &frames)], &[]);
    desk.audio.play(SOUNDS[0]);
    assert_same(&desk.hear(1000), &frames);
    assert_eq!(peak(&desk.hear(1000)), 0);
}

#[test]
fn volume_and_pan_scale_each_side() {
    let mut desk = Desk::new(&[wav("a.wav", 44_100, &[[8000]; 9000])], &[]);
    let voice = desk.audio.play(SOUNDS[0]).volume(0.5).pan(-0.5).voice();
    assert_eq!(desk.hear(1)[0], [4000, 2000]);
    desk.audio.adjust(voice).volume(2.0).pan(1.0);
    assert!(largest_step(&desk.hear(600)) < 40);
    assert_eq!(desk.settle(), [0, 16_000]);
}

#[test]
fn any_rate_and_pitch_gives_the_right_tone_and_length() {
    let cases = [(8000, 1.0), (22_050, 1.0), (48_000, 1.0), (96_000, 1.0), (44_100, 2.0)];
    for (rate, pitch) in cases.into_iter().chain([(44_100, 0.75), (11_025, 1.25)]) {
        let mut desk = Desk::new(&[wav("a.wav", rate, &sine(rate, 400, 1e4, rate as usize))], &[]);
        desk.audio.play(SOUNDS[0]).pitch(pitch);
        let length = (44_100.0 / pitch) as usize;
        let expected = sine(44_100, (400.0 * pitch) as u32, 1e4, length);
        let heard = desk.hear(length);
        let error = heard.iter().zip(&expected).map(|(a, b)| a[0].abs_diff(b[0])).take(length - 2);
        assert!(error.max().unwrap() < 16, "{rate} Hz at pitch {pitch}");
        assert_eq!(peak(&desk.hear(100)), 0);
    }
}

#[test]
fn a_loop_repeats_exactly_and_stops_without_a_click() {
    let frames: Vec<Frame> = (0..50).map(|at| [20_000 + at; 2]).collect();
    let mut desk = Desk::new(&[wav("a.wav", 44_100, &frames)], &[]);
    let stops: [fn(&mut Audio, Voice); 3] =
        [Audio::stop, |audio, _| audio.stop_sound(SOUNDS[0]), |audio, _| audio.stop_effects()];
    for stop in stops {
        let voice = desk.audio.play(SOUNDS[0]).looping();
        desk.audio.stop(Voice::default());
        let heard = desk.hear(2000);
        let first = heard.iter().position(|frame| frame[0] != 0).unwrap();
        assert_same(&heard[first..][..1500], &frames.repeat(30));
        stop(&mut desk.audio, voice);
        assert!(largest_step(&desk.hear(500)) < 220);
        assert_eq!(desk.settle(), [0; 2]);
    }
}

#[test]
fn paused_effects_wait_while_later_ones_play() {
    let mut desk = Desk::new(&[steady("a.wav", [100, 0]), steady("b.wav", [0, 100])], &[]);
    desk.audio.play(SOUNDS[0]);
    desk.audio.pause_effects();
    desk.audio.play(SOUNDS[1]);
    assert_eq!(desk.settle(), [0, 100]);
    desk.hear(50_000);
    desk.audio.resume_effects();
    assert_eq!(desk.settle(), [100, 0]);
}

#[test]
fn voices_are_limited_and_loops_give_way_last() {
    let mut sounds = vec![steady("loop.wav", [0, 100])];
    sounds.extend((0..10).map(|index| steady(&format!("{index}.wav"), [100, 0])));
    let mut desk = Desk::new(&sounds, &[]);
    desk.audio.play(SOUNDS[0]).looping();
    for _ in 0..50 {
        desk.audio.play(SOUNDS[1]);
    }
    assert_eq!(desk.settle(), [100 * MAX_OF_ONE_SOUND as i16, 100]);
    for index in 0..50 {
        desk.audio.play(Sound::from_index(1 + index % 10));
    }
    assert_eq!(desk.settle(), [100 * (MAX_VOICES as i16 - 1), 100]);
}

#[test]
fn many_loud_sounds_are_turned_down_not_wrapped_or_flattened() {
    let tone = sine(44_100, 100, 32_000.0, 44_100);
    let mut desk = Desk::new(&[wav("a.wav", 44_100, &tone), steady("b.wav", [1000; 2])], &[]);
    for _ in 0..MAX_VOICES {
        desk.audio.play(SOUNDS[0]).volume(2.0).looping();
    }
    let heard = desk.hear(20_000);
    for (heard, tone) in heard.iter().zip(&tone) {
        assert_eq!(heard[0].signum(), tone[0].signum());
    }
    for (heard, tone) in heard.iter().zip(&tone).skip(500) {
        assert!(heard[0].abs_diff(tone[0]) < 800, "{heard:?} has lost the shape of {tone:?}");
    }
    desk.audio.stop_effects();
    desk.audio.play(SOUNDS[1]);
    assert_eq!(desk.hear(30_000)[29_999], [1000; 2]);
}

#[test]
fn the_limiter_never_wraps_whatever_the_levels() {
    // Nothing here is negative, so a negative sample can only be one that wrapped.
    let mut random = Dice(1);
    let mut frames = Vec::new();
    while frames.len() < 400_000 {
        let height = (random.below(32_768) >> random.below(4)) as i16;
        frames.extend(std::iter::repeat_n([height], 1 + random.below(3000)));
    }
    let mut desk = Desk::new(&[wav("a.wav", 44_100, &frames)], &[]);
    for pitch in [1.0, 0.7, 1.3] {
        desk.audio.play(SOUNDS[0]).volume(2.0).pitch(pitch);
    }
    let heard = desk.hear(400_000);
    assert!(peak(&heard) > 32_700);
    assert!(heard.iter().all(|frame| frame[0] >= 0));
}

#[test]
fn each_volume_reaches_its_own_sounds() {
    let mut desk = Desk::new(&[steady("a.wav", [16_000, 0])], &[steady("b.wav", [0, 16_000])]);
    desk.audio.play(SOUNDS[0]);
    desk.audio.play_music(TUNES[0]);
    for ([master, effects, music], expected) in [
        ([1.0, 0.5, 1.0], [4000, 16_000]),
        ([0.5, 1.0, 0.5], [4000, 1000]),
        ([7.0, f32::NAN, -1.0], [0, 0]),
    ] {
        desk.audio.set_volumes(Volumes { master, effects, music });
        assert_eq!(desk.settle(), expected);
    }
    let saved = ron::to_string(&desk.audio.volumes()).unwrap();
    assert_eq!(saved, "(master:1.0,effects:0.0,music:0.0)");
    assert_eq!(ron::from_str("(music: 0.5)"), Ok(Volumes { music: 0.5, ..Volumes::default() }));
}

#[test]
fn wild_numbers_and_unknown_handles_do_no_harm() {
    let sounds = [steady("a.wav", [100; 2]), wav::<1>("empty.wav", 22_050, &[])];
    let mut desk = Desk::new(&sounds, &[steady("b.wav", [100; 2])]);
    for wild in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 0.0, -1e30, 1e30] {
        for sound in [SOUNDS[0], SOUNDS[1], Sound::from_index(99)] {
            desk.audio.play(sound).volume(wild).pan(wild).pitch(wild).looping();
        }
        desk.audio.play_music(TUNES[0]).fade(wild).volume(wild).loop_from(wild.into()).restart();
        assert!(peak(&desk.hear(2000)) < 2000);
        desk.audio.stop_music(wild);
        desk.audio.play_music(Music::from_index(99));
    }
}

#[test]
fn a_burst_of_effects_costs_no_lasting_order() {
    let mut desk = Desk::new(&[steady("a.wav", [100, 0])], &[steady("b.wav", [0, 100])]);
    for _ in 0..10_000 {
        desk.audio.play(SOUNDS[0]);
    }
    desk.audio.play_music(TUNES[0]);
    assert_eq!(desk.hear(1)[0], [400, 100]);
}

#[test]
fn orders_lost_to_a_stalled_device_are_made_up_for() {
    let mut desk = Desk::new(&[steady("a.wav", [100, 0])], &[steady("b.wav", [0, 400])]);
    let voice = desk.audio.play(SOUNDS[0]).looping();
    for _ in 0..10_000 {
        desk.audio.resume_effects();
    }
    desk.audio.stop(voice);
    desk.audio.play_music(TUNES[0]);
    desk.audio.set_volumes(Volumes { music: 0.5, ..Volumes::default() });
    desk.hear(1000);
    assert_eq!(desk.settle(), [0, 100]);
}

#[test]
fn the_game_reads_the_same_with_a_mixer_and_without() {
    let (sounds, music) = ([steady("a.wav", [1; 2])], [steady("b.wav", [1; 2])]);
    let mut desk = Desk::new(&sounds, &music);
    let mut silent = Audio::new(&sounds, &music).unwrap();
    let voices = [&mut desk.audio, &mut silent].map(|audio| {
        audio.play_music(TUNES[0]).once();
        audio.play(SOUNDS[0]).voice()
    });
    desk.hear(50_000);
    assert_eq!(voices[0], voices[1]);
    for audio in [&desk.audio, &silent] {
        assert_eq!((audio.music(), audio.times_played(SOUNDS[0])), (Some(TUNES[0]), 1));
    }
}

#[test]
fn a_loop_started_before_the_device_opens_is_heard() {
    let mut audio =
        Audio::new(&[steady("a.wav", [100, 0]), steady("b.wav", [0, 100])], &[]).unwrap();
    audio.play(SOUNDS[0]).looping();
    let stopped = audio.play(SOUNDS[1]).looping();
    audio.stop(stopped);
    let mut desk = Desk { mixer: audio.connect(), audio, delay: BLOCK };
    assert_eq!(desk.settle(), [100, 0]);
}
