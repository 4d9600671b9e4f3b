//! The harpoon. The levels are built on these measures.

use mode13::prelude::*;
use mode13::world::Platform;
use mode13_formats::{Shape, Value};
use undertow::play::Controls;

use crate::trial::*;

const SWING: Controls = Controls { x: 1.0, ..HARPOON };

/// A ledge with its edge at x = 96 and its top at y = 128, over spikes.
fn gap() -> Sketch {
    let ledge = Sketch::room().tiles("solid", Rect::new(0.0, 128.0, 96.0, 64.0));
    ledge.tiles("spikes", Rect::new(96.0, 184.0, 544.0, 8.0)).with_harpoon()
}

#[test]
fn it_sights_what_is_ahead_in_reach_and_in_view() {
    let sighted = |sketch: Sketch| sketch.with_harpoon().start().player.sighted().map(|it| it.x);
    assert_eq!(sighted(Sketch::room().at("ring", 100.0, 110.0)), Some(100.0));
    assert_eq!(sighted(Sketch::room().at("ring", 170.0, 110.0)), None);
    assert_eq!(sighted(Sketch::room().at("ring", 2.0, 170.0)), None);
    let wall = Sketch::room().tiles("solid", Rect::new(64.0, 0.0, 16.0, FLOOR));
    assert_eq!(sighted(wall.at("ring", 100.0, 110.0)), None);
    assert_eq!(Sketch::room().at("ring", 100.0, 110.0).start().player.sighted(), None);
}

#[test]
fn up_picks_the_ring_overhead() {
    let sketch = Sketch::room().at("ring", 120.0, 130.0).at("ring", 44.0, 90.0);
    let mut trial = sketch.with_harpoon().start();
    assert_eq!(trial.player.sighted().unwrap().x, 120.0);
    assert_eq!(trial.hold(UP, 1).player.sighted().unwrap().x, 44.0);
}

/// A person lets go roughly, so a third of a second has to be good enough.
#[test]
fn a_swing_crosses_nine_tiles_wherever_in_a_wide_window_it_is_let_go() {
    let crosses = |held_for| {
        let far_side = gap().tiles("solid", Rect::new(240.0, 128.0, 400.0, 64.0));
        let mut trial = far_side.at("ring", 168.0, 48.0).start();
        trial.place(88.0, 128.0).hold(IDLE, 2).hold(SWING, held_for).hold(RIGHT, 70);
        trial.feet().x > 240.0 && !trial.is_hurt()
    };
    let window = (5..90).filter(|&held_for| crosses(held_for)).count();
    assert!(window >= 20, "{window} ticks");
}

#[test]
fn a_robot_that_hangs_on_never_drops_and_can_reel_itself_up() {
    let mut trial = gap().at("ring", 168.0, 48.0).start();
    trial.place(88.0, 128.0).hold(IDLE, 2).hold(HARPOON, 500);
    assert!(!trial.is_hurt() && trial.player.anchor().is_some());
    assert!(trial.hold(Controls { y: -1.0, ..HARPOON }, 60).feet().y < 84.0);
}

#[test]
fn a_press_that_comes_early_catches_the_ring_as_it_comes_into_reach() {
    let mut trial = Sketch::room().at("ring", 260.0, 100.0).with_harpoon().start();
    trial.hold_until(SWING, |it| it.player.anchor().is_some());
}

#[test]
fn a_ring_over_water_throws_the_robot_out_and_past_it() {
    let sketch = Sketch::room().over("water", Rect::new(0.0, 144.0, 640.0, 48.0));
    let mut trial = sketch.at("ring", 50.0, 96.0).with_harpoon().start();
    trial.hold(UP, 1).hold(Controls { y: -1.0, ..HARPOON }, 2);
    assert!(trial.peak(IDLE, 90) > FLOOR - 96.0 + 32.0);
}

#[test]
fn the_winch_beats_a_current_that_no_swimmer_can() {
    let sketch = Sketch::flooded().over("current", Rect::new(50.0, 0.0, 500.0, FLOOR));
    let sketch = sketch.with("push_x", Value::Float(-2.5)).at("ring", 140.0, 160.0);
    let mut trial = sketch.with_harpoon().start();
    assert!(trial.hold(RIGHT, 100).feet().x < 60.0);
    assert!((trial.hold(HARPOON, 200).feet().x - 140.0).abs() < 8.0);
}

#[test]
fn a_travelling_ring_carries_the_robot() {
    let track = Shape::Polyline(vec![[0.0, 0.0], [300.0, 0.0]]);
    let mut trial =
        Sketch::room().at("ring", 60.0, 90.0).edit(|it| it.shape = track).with_harpoon().start();
    trial.hold_until(HARPOON, |it| it.feet().x > 300.0);
}

#[test]
fn it_drags_cargo_and_leaves_an_enemy_dazed_and_harmless() {
    let mut trial = Sketch::room().at("cargo", 140.0, FLOOR).with_harpoon().start();
    trial.hold(HARPOON, 1).hold(IDLE, 80);
    let cargo = trial.world.position(trial.world.all::<Platform>().next().unwrap()).unwrap();
    assert!((52.0..80.0).contains(&cargo.x), "{cargo}");

    let mut trial = Sketch::room().at("crab", 140.0, FLOOR).with_harpoon().start();
    assert!(trial.hold(HARPOON, 1).hold(IDLE, 40).enemy().0.x < 80.0);
    assert!(!trial.hold(RIGHT, 50).is_hurt() && trial.feet().x > 100.0);
    trial.hold_until(IDLE, Trial::is_hurt);
}

#[test]
fn a_plug_opens_its_gate_and_a_timed_one_shuts_it_again() {
    let gate = Rect::new(298.0, 170.0, 4.0, 4.0);
    let sketch = Sketch::room().at("gate", 300.0, FLOOR).with("circuit", Value::Int(2));
    let sketch = sketch.at("plug", 110.0, 140.0).with("circuit", Value::Int(2));
    let mut trial = sketch.with("ticks", Value::Int(100)).with_harpoon().start();
    assert!(trial.world.terrain.is_blocked(gate));
    assert!(!trial.hold(HARPOON, 1).hold(IDLE, 60).world.terrain.is_blocked(gate));
    assert!(trial.hold(IDLE, 100).world.terrain.is_blocked(gate));
    assert!(trial.hold(HARPOON, 1).hold(IDLE, 60).is_powered(2));
}

#[test]
fn it_rescues_ito() {
    let mut trial = Sketch::room().at("ito", 130.0, FLOOR).with_harpoon().start();
    trial.hold(HARPOON, 1).hold_until(IDLE, |it| it.request().is_some());
    assert!(trial.progress.tally.carry.has_ito);
}
