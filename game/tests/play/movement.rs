//! How the robot handles. The levels are built on these measures.

use mode13::prelude::*;
use undertow::play::Controls;

use crate::trial::*;

const LEAP: Controls = Controls { x: 1.0, ..JUMP };

#[test]
fn it_gathers_speed_in_a_sixth_of_a_second_and_stops_within_half_a_tile() {
    let mut trial = Sketch::room().start();
    assert_eq!(trial.hold_until(RIGHT, |it| it.player.velocity().x == 1.75), 10);
    let from = trial.feet().x;
    assert!((3.0..8.0).contains(&(trial.hold(IDLE, 30).feet().x - from)));
}

#[test]
fn a_jump_is_as_high_as_its_button_is_held() {
    let height = |ticks| {
        let mut trial = Sketch::room().start();
        trial.peak(JUMP, ticks).max(trial.peak(IDLE, 60))
    };
    let [tap, half, full] = [1, 6, 40].map(height);
    assert!(tap < 16.0 && (tap + 10.0..full - 10.0).contains(&half), "{tap} {half} {full}");
    assert!((52.0..60.0).contains(&full), "three tiles with some to spare, never four: {full}");
}

#[test]
fn a_running_jump_crosses_four_tiles() {
    let mut trial = Sketch::room().start();
    let from = trial.hold(RIGHT, 20).feet().x;
    trial.hold_until(LEAP, |it| it.player.is_on_ground());
    assert!((72.0..84.0).contains(&(trial.feet().x - from)));
}

#[test]
fn a_jump_still_works_just_after_a_ledge() {
    let jumps_after = |ticks| {
        let mut trial = Sketch::room().tiles("solid", Rect::new(0.0, 64.0, 80.0, 16.0)).start();
        trial.place(40.0, 64.0).hold_until(RIGHT, |it| !it.player.is_on_ground());
        trial.hold(RIGHT, ticks).hold(LEAP, 1).player.velocity().y < 0.0
    };
    assert_eq!([0, 5, 6].map(jumps_after), [true, true, false]);
}

#[test]
fn a_jump_pressed_just_before_landing_is_kept() {
    let fall =
        Sketch::room().start().place(40.0, 100.0).hold_until(IDLE, |it| it.feet().y == FLOOR);
    let jumps_when_early_by = |ticks| {
        let mut trial = Sketch::room().start();
        trial.place(40.0, 100.0).hold(IDLE, fall - ticks).hold(JUMP, ticks + 4).feet().y < FLOOR
    };
    assert_eq!([1, 7, 8].map(jumps_when_early_by), [true, true, false]);
}

#[test]
fn holding_jump_does_not_jump_again() {
    assert_eq!(Sketch::room().start().hold(JUMP, 60).peak(JUMP, 60), 0.0);
}

#[test]
fn it_climbs_a_ladder_and_stands_on_top() {
    let mut trial = Sketch::room().tiles("ladder", Rect::new(32.0, 96.0, 16.0, 96.0)).start();
    assert_eq!(trial.hold(UP, 120).hold(IDLE, 30).feet(), vec2(40.0, 96.0));
    assert_eq!(trial.hold(DOWN, 120).feet().y, FLOOR);
}

#[test]
fn it_jumps_up_through_a_platform_and_drops_back() {
    let mut trial = Sketch::room().tiles("one_way", Rect::new(0.0, 144.0, 96.0, 4.0)).start();
    assert_eq!(trial.hold(JUMP, 60).hold(DOWN, 30).feet().y, 144.0);
    assert_eq!(trial.hold(Controls { jump: true, ..DOWN }, 40).feet().y, FLOOR);
}

#[test]
fn it_hangs_in_deep_water_floats_at_the_top_and_leaps_out() {
    let mut trial = Sketch::room().over("water", Rect::new(0.0, 96.0, 640.0, 96.0)).start();
    assert_eq!(
        trial.place(40.0, 160.0).hold(IDLE, 20).feet().y.round(),
        trial.hold(IDLE, 60).feet().y.round()
    );
    assert_eq!(trial.hold(UP, 120).feet().y.round(), 110.0);
    assert!(trial.player.is_swimming());
    assert!(trial.peak(JUMP, 40) > 96.0 + 32.0, "it clears a bank two tiles high");
}

#[test]
fn a_stroke_is_faster_than_swimming() {
    let reach = |controls| Sketch::flooded().start().hold(controls, 25).feet().x;
    assert!(reach(LEAP) > reach(RIGHT) + 16.0);
}
