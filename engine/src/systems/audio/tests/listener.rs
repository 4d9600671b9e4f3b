use glam::{Vec2, vec2};

use super::*;

#[test]
fn a_placed_loop_follows_the_listener_and_its_own_moves() {
    let mut desk = Desk::new(&[steady("a.wav", [10_000; 2])], &[]);
    desk.audio.set_hearing(100.0, 300.0);
    let hum = desk.audio.play(SOUNDS[0]).at(vec2(1000.0, 50.0)).looping();
    assert_eq!(desk.settle(), [0; 2]);
    desk.audio.set_listener(vec2(1000.0, 0.0));
    assert_eq!(desk.settle(), [10_000; 2]);
    desk.audio.adjust(hum).at(vec2(1200.0, 0.0));
    let [left, right] = desk.settle();
    assert!(left.abs_diff(500) < 5 && right == 2500, "{left} {right}");
    desk.audio.set_listener(Vec2::NAN);
    assert_eq!(desk.settle(), [0; 2]);
}

#[test]
fn the_listener_arrives_after_a_device_has_stalled() {
    let mut desk = Desk::new(&[steady("a.wav", [10_000; 2])], &[]);
    desk.audio.play(SOUNDS[0]).at(vec2(2000.0, 0.0)).looping();
    (0..=2000).for_each(|x| desk.audio.set_listener(vec2(x as f32, 0.0)));
    desk.settle();
    assert_eq!(desk.settle(), [10_000; 2]);
}

#[test]
fn the_low_pass_takes_3_db_at_its_cut_off_and_then_lets_go() {
    for (hertz, share) in [(100, 0.95..1.0), (1000, 0.68..0.74), (8000, 0.0..0.05)] {
        for is_whole_mix in [true, false] {
            let mut desk =
                Desk::new(&[wav("a.wav", 44_100, &sine(44_100, hertz, 10_000.0, 44_100))], &[]);
            let tone = desk.audio.play(SOUNDS[0]).looping();
            let mut level = |cut_off| {
                match is_whole_mix {
                    true => desk.audio.set_low_pass(cut_off),
                    false => _ = desk.audio.adjust(tone).low_pass(cut_off),
                }
                let change = desk.hear(4410);
                assert!(hertz > 100 || largest_step(&change) < 200, "it clicks");
                f32::from(peak(&desk.hear(4410))) / 10_000.0
            };
            let (muffled, open) = (level(Some(1000.0)), level(None));
            assert!(share.contains(&muffled) && open > 0.99, "{hertz}: {muffled} {open}");
        }
    }
}
