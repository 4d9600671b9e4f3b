//! Each enemy: how it attacks, and how it is beaten.

use mode13::prelude::*;
use mode13_formats::Value;
use undertow::play::Controls;

use crate::trial::*;

/// No attack lands sooner than this after the robot is first seen.
const FAIR_WARNING: u32 = 30;

#[test]
fn each_enemy_warns_and_then_hurts_a_robot_that_stands_still() {
    for (class, sketch, y) in [
        ("crab", Sketch::room(), FLOOR),
        ("drone", Sketch::room(), 130.0),
        ("turret", Sketch::room(), FLOOR),
        ("gull", Sketch::room(), 110.0),
        ("porter", Sketch::room(), FLOOR),
        ("stoker", Sketch::room(), FLOOR),
        ("jelly", Sketch::flooded(), 150.0),
        ("eel", Sketch::flooded(), 180.0),
    ] {
        let mut trial = sketch.at(class, 120.0, y).start();
        assert!(!trial.hold(IDLE, FAIR_WARNING).is_hurt(), "{class} gave no warning");
        assert!(trial.hold(IDLE, 600).is_hurt(), "{class} is harmless");
    }
}

#[test]
fn each_enemy_can_be_shot_and_is_counted() {
    for class in ["crab", "drone", "turret", "jelly", "eel", "mine", "stoker", "angler"] {
        let y = if matches!(class, "crab" | "turret" | "stoker") { FLOOR } else { 182.0 };
        let mut trial = Sketch::flooded().at(class, 140.0, y).with_cutter().start();
        trial.hold_until(FIRE, |it| it.enemies() == 0);
        let tally = &trial.progress.tally;
        assert_eq!(
            (tally.enemies.found, tally.enemies.total, tally.carry.score),
            (1, 1, 100),
            "{class}"
        );
    }
}

#[test]
fn walls_hide_the_robot() {
    let sketch = Sketch::room().tiles("solid", Rect::new(64.0, 0.0, 16.0, FLOOR));
    let mut trial = sketch.at("turret", 120.0, FLOOR).at("drone", 120.0, 150.0).start();
    assert!(!trial.hold(IDLE, 600).is_hurt());
}

#[test]
fn a_crab_keeps_to_its_ledge() {
    let sketch = Sketch::room().tiles("solid", Rect::new(400.0, 96.0, 48.0, 16.0));
    let mut trial = sketch.at("crab", 424.0, 96.0).start();
    let places: Vec<_> = (0..400).map(|_| trial.hold(IDLE, 1).enemy().0).collect();
    assert!(places.iter().all(|at| at.y == 96.0));
    assert!(places.iter().any(|at| at.x < 412.0) && places.iter().any(|at| at.x > 436.0));
}

#[test]
fn a_crabs_claw_stops_the_gun_but_not_the_cutter() {
    let health_lost_behind_the_claw = |sketch: Sketch| {
        let mut trial = sketch.at("crab", 180.0, FLOOR).start();
        trial.hold_until(FIRE, |it| it.enemy().1 < 4);
        let before = trial.enemy().1;
        before - if trial.hold(FIRE, 30).enemies() == 0 { 0 } else { trial.enemy().1 }
    };
    assert_eq!(health_lost_behind_the_claw(Sketch::room()), 0);
    assert_eq!(health_lost_behind_the_claw(Sketch::room().with_cutter()), 2);
}

#[test]
fn a_shut_turret_cannot_be_hurt() {
    let mut trial = Sketch::room().at("turret", 190.0, FLOOR).with_cutter().start();
    assert_eq!(trial.hold(FIRE, 200).enemy().1, 4);
}

#[test]
fn a_hanging_turret_is_shot_from_below() {
    let mut trial =
        Sketch::room().at("turret", 44.0, 112.0).with("hangs", Value::Bool(true)).start();
    trial.hold_until(Controls { fire: true, ..UP }, |it| it.enemies() == 0);
}

#[test]
fn a_drone_goes_back_to_its_post() {
    let post = vec2(120.0, 130.0);
    let mut trial = Sketch::room().at("drone", post.x, post.y).start();
    trial.hold_until(IDLE, |it| it.enemy().0.distance(post) > 60.0);
    trial.place(400.0, FLOOR).hold_until(IDLE, |it| it.enemy().0.distance(post) < 5.0);
}

#[test]
fn an_eel_lets_a_swimmer_pass_at_another_height() {
    let mut trial = Sketch::flooded().at("eel", 160.0, 120.0).start();
    assert_eq!(trial.hold(RIGHT, 240).enemy().0, vec2(160.0, 120.0));
    assert!(trial.feet().x > 300.0);
}

#[test]
fn a_jelly_stays_in_its_water() {
    let sketch = Sketch::room().over("water", Rect::new(0.0, 120.0, 640.0, 72.0));
    let mut trial = sketch.at("jelly", 80.0, 130.0).start();
    trial.place(40.0, 134.0);
    assert!((0..400).all(|_| trial.hold(IDLE, 1).enemy().0.y > 112.0));
}

#[test]
fn a_mine_hurts_whoever_lingers_and_spares_whoever_runs_on() {
    let trial = || Sketch::room().at("mine", 60.0, 180.0).start();
    assert!(trial().hold(IDLE, 60).is_hurt());
    assert!(!trial().hold(RIGHT, 60).is_hurt());
}

#[test]
fn mines_set_each_other_off_and_break_stone() {
    let sketch = Sketch::room().at("mine", 140.0, 182.0).at("mine", 170.0, 160.0);
    let mut trial = sketch.at("cracked_block", 200.0, 168.0).start();
    trial.hold(FIRE, 1).hold_until(IDLE, |it| it.enemies() == 0);
    assert!(!trial.hold(IDLE, 10).world.terrain.is_blocked(Rect::new(196.0, 156.0, 8.0, 8.0)));
}

#[test]
fn a_porters_shield_stops_the_gun_until_the_harpoon_pulls_it_down() {
    let mut trial = Sketch::room().at("porter", 140.0, FLOOR).with_harpoon().start();
    assert_eq!(trial.hold(FIRE, 40).enemy().1, 5);
    trial.hold(HARPOON, 20).hold_until(FIRE, |it| it.enemies() == 0);
    assert!(!trial.is_hurt());
}

#[test]
fn only_a_dazed_urchin_can_be_hurt() {
    let sketch = || Sketch::flooded().at("urchin", 120.0, 176.0).with_cutter().with_harpoon();
    assert_eq!(sketch().start().hold(FIRE, 60).enemy().1, 4);
    assert_eq!(sketch().start().hold(HARPOON, 20).hold(FIRE, 80).enemies(), 0);
}

#[test]
fn a_snapper_bites_what_jumps_over_it_slowly_and_is_shot_while_it_is_open() {
    let sketch = || Sketch::flooded().at("snapper", 160.0, FLOOR);
    let mut trial = sketch().start();
    assert!(!trial.place(160.0, 164.0).hold(IDLE, FAIR_WARNING).is_hurt());
    assert!(trial.hold(IDLE, 100).is_hurt());
    let mut trial = sketch().start();
    assert_eq!(trial.hold(FIRE, 120).enemy().1, 4);
    trial.place(130.0, FLOOR).hold_until(FIRE, |it| it.enemies() == 0);
}

#[test]
fn a_leaper_jumps_on_its_beat_and_goes_back_under() {
    let sketch = Sketch::room().over("water", Rect::new(100.0, 160.0, 200.0, 32.0));
    let mut trial = sketch.at("leaper", 200.0, 160.0).start();
    let heights: Vec<_> = (0..280).map(|_| 160.0 - trial.hold(IDLE, 1).enemy().0.y).collect();
    assert!(heights[..140].iter().chain(&heights[260..]).all(|&height| height < 0.0));
    assert!((64.0..88.0).contains(&heights.into_iter().fold(0.0, f32::max)));
}

#[test]
fn an_angler_lies_still_until_its_lure_is_harpooned() {
    let mut trial = Sketch::flooded().at("angler", 140.0, 170.0).with_harpoon().start();
    assert_eq!(trial.hold(IDLE, 200).enemy().0, vec2(140.0, 170.0));
    trial.hold(HARPOON, 2).hold_until(IDLE, Trial::is_hurt);
}

#[test]
fn a_drifter_sinks_under_the_robot_and_spits_if_it_is_shot() {
    let mut trial = Sketch::room().at("drifter", 80.0, 90.0).with_harpoon().start();
    let height = trial.hold(HARPOON, 20).player.spear().unwrap().y;
    assert!(trial.hold(HARPOON, 50).player.spear().unwrap().y > height + 15.0);
    let mut trial = Sketch::room().at("drifter", 110.0, 182.0).start();
    trial.hold(FIRE, 1).hold_until(IDLE, Trial::is_hurt);
}

#[test]
fn what_is_far_off_sleeps_and_wakes_as_it_was() {
    let mut trial = Sketch::room().at("turret", 600.0, FLOOR).start();
    assert_eq!((trial.enemies(), trial.progress.tally.enemies.total), (0, 1));
    trial.place(500.0, FLOOR).hold_until(FIRE, |it| it.enemy().1 < 4);
    let before = trial.enemy();
    assert_eq!(trial.place(40.0, FLOOR).enemies(), 0);
    assert_eq!(trial.place(300.0, FLOOR).enemy(), before);
}
