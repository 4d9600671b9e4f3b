//! The bosses. The recorded runs prove that each can be beaten.

use mode13::prelude::*;
use mode13_formats::Value;
use undertow::play::{Controls, Life};

use crate::trial::*;

const ARENA: Rect = Rect::new(100.0, 16.0, 320.0, 176.0);

fn arena(boss: &str) -> Sketch {
    let room = if boss == "warden" { Sketch::flooded() } else { Sketch::room() };
    let room = room.over(boss, ARENA).at("gate", 92.0, FLOOR).with_harpoon();
    if boss == "boiler" { room.at("plug", 190.0, 120.0) } else { room }
}

fn left(trial: &Trial) -> f32 {
    trial.fight().unwrap().left
}

fn is_open(trial: &Trial) -> bool {
    trial.fight().unwrap().guards == 0
}

#[test]
fn each_sleeps_until_the_robot_is_inside_then_shuts_the_gate_and_wrecks_an_idler() {
    for boss in ["dredger", "boiler", "warden"] {
        let (mut trial, gate) = (arena(boss).start(), Rect::new(90.0, 170.0, 4.0, 4.0));
        assert!(trial.hold(IDLE, 200).fight().is_none() && !trial.world.terrain.is_blocked(gate));
        assert_eq!(left(trial.place(160.0, FLOOR).hold(IDLE, 3)), 1.0, "{boss}");
        assert!(trial.world.terrain.is_blocked(gate), "{boss}");
        assert!(!trial.hold(IDLE, 90).is_hurt(), "{boss} gave no warning");
        assert_eq!(trial.hold(IDLE, 6000).player.life(), Life::Destroyed, "{boss}");
    }
}

#[test]
fn the_dredger_is_hurt_only_after_its_ring_is_pulled() {
    let mut trial = arena("dredger").start();
    trial.place(260.0, FLOOR).hold(Controls { fire: true, ..UP }, 90).hold(LEFT, 30).hold(RIGHT, 1);
    trial.hold_until(IDLE, |it| it.player.sighted().is_some());
    assert_eq!(left(&trial), 1.0);
    trial.hold_until(HARPOON, is_open);
    trial.hold_until(FIRE, |it| left(it) < 1.0);
    assert!(!trial.is_hurt());
}

#[test]
fn the_boiler_opens_when_its_plugs_are_out_and_then_seats_them_again() {
    let mut trial = arena("boiler").start();
    assert_eq!(left(trial.place(160.0, FLOOR).hold(FIRE, 60)), 1.0);
    trial.hold_until(HARPOON, is_open);
    trial.hold_until(FIRE, |it| left(it) < 1.0);
    trial.hold_until(IDLE, |it| !is_open(it));
}

#[test]
fn the_pruner_catches_a_dawdler_and_is_wrecked_by_its_plug() {
    let sketch = Sketch::room().over("pruner", Rect::new(0.0, 0.0, 640.0, FLOOR));
    let sketch = sketch.with("circuit", Value::Int(1)).at("plug", 630.0, 150.0);
    let mut trial = sketch.with("circuit", Value::Int(1)).with_harpoon().start();
    assert!(trial.hold(IDLE, 100).fight().is_none());
    trial.hold_until(RIGHT, |it| it.fight().is_some());
    assert!(trial.hold_until(IDLE, Trial::is_hurt) > 90);
    trial.hold_until(Controls { x: 1.0, ..HARPOON }, |it| it.is_powered(1));
    trial.hold_until(IDLE, |it| it.fight().is_none());
    assert_eq!(trial.player.health(), FULL_HEALTH - 1);
}

#[test]
fn a_tug_on_the_wardens_lure_opens_its_throat_early() {
    let opens_after = |controls| {
        let mut trial = arena("warden").start();
        trial.place(140.0, 170.0).hold(FIRE, 100);
        assert_eq!(left(&trial), 1.0);
        trial.hold_until(controls, is_open)
    };
    assert!(opens_after(HARPOON) + 40 < opens_after(IDLE));
}

#[test]
fn a_ram_to_either_side_costs_a_cornered_robot_one_point_and_lets_it_out() {
    for wall in [ARENA.x + 6.0, ARENA.right() - 6.0] {
        let right = Rect::new(ARENA.right(), 0.0, 16.0, FLOOR);
        let mut trial = arena("warden").tiles("solid", right).start();
        let (near, side) = (|it: &Trial| it.fight().unwrap().weak_spot.x - wall, wall - 260.0);
        trial.place(260.0 + side * 0.8, 120.0).hold(IDLE, 3).place(wall, 120.0);
        let into_wall = Controls { x: side.signum(), ..IDLE };
        (0..1200).find(|_| near(trial.hold(into_wall, 1)).abs() < 30.0).expect("it never rammed");
        let before = trial.player.health();
        assert!(trial.hold(IDLE, 170).player.health() + 1 >= before, "at {wall}");
        assert!((trial.feet().x - wall).abs() > 60.0, "at {wall}");
    }
}
