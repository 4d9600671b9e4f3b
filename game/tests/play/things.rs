//! Hazards, pickups and machinery.

use mode13::prelude::*;
use mode13_formats::{Shape, Value};
use undertow::options::Difficulty;
use undertow::play::{Controls, Gear, Life};

use crate::trial::*;

const ADVANCE: Controls = Controls { fire: true, ..RIGHT };

fn colour(name: &str) -> Value {
    Value::Text(name.into())
}

fn pit() -> Trial {
    let ledge = Sketch::room().tiles("solid", Rect::new(0.0, 128.0, 128.0, 64.0));
    let mut trial = ledge.tiles("spikes", Rect::new(128.0, 184.0, 512.0, 8.0)).start();
    trial.place(80.0, 128.0);
    trial
}

#[test]
fn a_pit_costs_a_point_and_returns_the_robot_to_its_edge() {
    let mut trial = pit();
    trial.hold_until(RIGHT, Trial::is_hurt);
    let feet = trial.hold(IDLE, 200).feet();
    assert!((108.0..128.0).contains(&feet.x) && feet.y == 128.0, "{feet}");
    assert_eq!(trial.player.health(), FULL_HEALTH - 1);
    assert_eq!(trial.hold(RIGHT, 1200).player.life(), Life::Destroyed);
}

#[test]
fn the_difficulty_sets_the_health_and_whether_pits_hurt() {
    let after_a_fall = |difficulty| {
        let mut trial = pit();
        trial.on(difficulty).hold(RIGHT, 70).hold(IDLE, 100).player.health()
    };
    assert_eq!(Difficulty::ALL.map(after_a_fall), [8, 4, 2]);
}

fn flood() -> Sketch {
    let ledge = Sketch::room().tiles("solid", Rect::new(200.0, 64.0, 440.0, 16.0));
    let water = ledge.over("water", Rect::new(200.0, FLOOR, 440.0, 0.0));
    water.with("chases", Value::Bool(true)).with("rise", Value::Int(180))
}

#[test]
fn a_flood_catches_a_robot_that_dawdles_and_then_falls_back() {
    let mut trial = flood().start();
    let first = trial.place(300.0, 64.0).hold_until(IDLE, Trial::is_hurt);
    let second = trial.hold_until(IDLE, |it| it.player.health() == FULL_HEALTH - 2);
    assert!(first > 100 && second >= first, "{first} {second}");
}

#[test]
fn a_flood_waits_at_a_beacon_and_ebbs_when_the_robot_steps_aside() {
    let mut trial = flood().at("beacon", 300.0, 64.0).start();
    assert!(!trial.place(300.0, 64.0).hold(IDLE, 1000).is_hurt());
    let mut trial = flood().start();
    trial.place(210.0, 64.0).hold(IDLE, 60).hold(LEFT, 40).hold(IDLE, 100);
    trial.hold_until(RIGHT, |it| it.feet().x > 200.0);
    assert!(!trial.is_hurt());
}

#[test]
fn a_lit_beacon_mends_the_robot_again() {
    let mut trial = Sketch::room().at("beacon", 40.0, FLOOR).at("vent", 200.0, FLOOR).start();
    trial.place(200.0, FLOOR).hold_until(IDLE, Trial::is_hurt);
    assert!(!trial.hold(IDLE, 20).place(40.0, FLOOR).hold(IDLE, 2).is_hurt());
}

#[test]
fn plates_and_armour_add_health_and_logs_are_kept() {
    let sketch = Sketch::room().fitted(Gear::Armour).at("plate", 60.0, 184.0);
    let mut trial = sketch.at("log", 100.0, 184.0).with("number", Value::Int(3)).start();
    trial.hold_until(RIGHT, |it| it.request().is_some());
    assert_eq!((trial.player.health(), trial.progress.tally.carry.logs), (FULL_HEALTH + 3, 0b100));
}

#[test]
fn each_upgrade_and_weapon_does_what_it_says() {
    let with_and_without = |gear,
                            sketch: &dyn Fn() -> Sketch,
                            measure: &dyn Fn(&mut Trial) -> f32| {
        let [without, with] = [sketch(), sketch().fitted(gear)].map(|it| measure(&mut it.start()));
        assert!(with > without, "{gear:?}: {with} against {without}");
    };
    with_and_without(Gear::Fins, &Sketch::flooded, &|it| it.hold(RIGHT, 90).feet().x);
    with_and_without(Gear::Magnet, &|| Sketch::room().at("salvage", 70.0, 170.0), &|it| {
        it.hold(IDLE, 30).progress.tally.salvage.found as f32
    });
    let eel = |x, y| move || Sketch::room().at("eel", x, y).with_harpoon();
    let damage = |it: &mut Trial| -(it.hold(FIRE, 38).enemy().1 as f32);
    with_and_without(Gear::Coil, &eel(100.0, 182.0), &damage);
    with_and_without(Gear::Scatter, &eel(105.0, 166.0), &damage);
    with_and_without(Gear::Seeker, &eel(110.0, 130.0), &damage);
    with_and_without(
        Gear::Barb,
        &|| Sketch::room().at("stoker", 120.0, FLOOR).with_harpoon(),
        &|it| -(it.hold(HARPOON, 20).enemy().1 as f32),
    );
}

#[test]
fn a_call_comes_once_and_only_to_a_robot_with_a_footing() {
    let sketch = Sketch::room().over("call", Rect::new(100.0, 0.0, 60.0, FLOOR));
    let mut trial = sketch.with("text", Value::Text("hello".into())).start();
    trial.place(120.0, 60.0).hold_until(IDLE, |it| it.request().is_some());
    assert_eq!(trial.feet().y, FLOOR);
    assert!((0..60).all(|_| trial.hold(IDLE, 1).request().is_none()));
}

#[test]
fn vents_and_arcs_hurt_only_on_their_beat() {
    for class in ["vent", "arc"] {
        let mut trial = Sketch::room().at(class, 40.0, FLOOR).start();
        assert_eq!(trial.hold_until(IDLE, Trial::is_hurt), 113, "{class}");
    }
}

#[test]
fn only_scalding_water_hurts() {
    let hurts = |scalds| Sketch::flooded().with("scalds", Value::Bool(scalds)).start().is_hurt();
    assert_eq!([false, true].map(hurts), [false, true]);
}

#[test]
fn a_valve_raises_water_which_lifts_the_robot() {
    let sketch = Sketch::room().at("valve", 40.0, FLOOR).with("circuit", Value::Int(3));
    let sketch = sketch.over("water", Rect::new(0.0, FLOOR, 640.0, 0.0));
    let mut trial = sketch.with("circuit", Value::Int(3)).with("rise", Value::Int(100)).start();
    assert!(!trial.hold(IDLE, 200).player.is_swimming() && !trial.is_powered(3));
    assert_eq!(trial.hold(UP, 1).hold(IDLE, 300).feet().y.round(), FLOOR - 100.0 + 14.0);
}

#[test]
fn a_tide_comes_and_goes() {
    let sketch = Sketch::room().over("water", Rect::new(0.0, FLOOR, 640.0, 0.0));
    let mut trial = sketch.with("rise", Value::Int(64)).with("period", Value::Int(400)).start();
    assert_eq!(trial.hold(IDLE, 200).feet().y.round(), FLOOR - 50.0);
    assert!(trial.hold(IDLE, 200).player.is_on_ground());
}

#[test]
fn a_current_carries_a_swimmer_until_its_valve_turns_it_round() {
    let sketch = Sketch::flooded().over("current", Rect::new(60.0, 0.0, 500.0, FLOOR));
    let sketch = sketch.with("push_x", Value::Int(-2)).with("reverse", Value::Int(1));
    let mut trial = sketch.at("valve", 40.0, FLOOR).with("circuit", Value::Int(1)).start();
    assert!(trial.hold(IDLE, 30).hold(RIGHT, 200).feet().x < 64.0);
    assert!(trial.place(40.0, FLOOR).hold(UP, 2).hold(RIGHT, 200).feet().x > 400.0);
}

#[test]
fn a_draught_lifts_the_robot_to_its_top() {
    let sketch = Sketch::room().over("current", Rect::new(16.0, 64.0, 48.0, 128.0));
    let mut trial =
        sketch.with("push_y", Value::Float(-2.4)).with("air", Value::Bool(true)).start();
    assert!((118.0..145.0).contains(&trial.peak(IDLE, 200)));
}

#[test]
fn letting_go_of_jump_does_not_slow_a_draught() {
    let sketch = Sketch::room().over("current", Rect::new(16.0, 0.0, 48.0, 170.0));
    let mut trial = sketch.with("push_y", Value::Int(-3)).with("air", Value::Bool(true)).start();
    assert!(trial.hold(JUMP, 10).hold(IDLE, 20).player.velocity().y < -2.5);
}

#[test]
fn a_lift_waits_for_its_rider_and_takes_it_round_a_corner() {
    let track = Shape::Polyline(vec![[0.0, 0.0], [0.0, -64.0], [100.0, -64.0]]);
    let sketch = Sketch::room().at("lift", 200.0, 170.0).edit(|lift| lift.shape = track);
    let mut trial = sketch.with("waits", Value::Bool(true)).start();
    trial.hold(IDLE, 100).place(200.0, 160.0);
    trial.hold_until(IDLE, |it| it.feet() == vec2(300.0, 106.0));
}

#[test]
fn a_door_opens_only_to_its_own_key() {
    let passes = |key| {
        let sketch = Sketch::room().at("key", 80.0, 184.0).with("colour", colour(key));
        let mut trial = sketch.at("door", 160.0, FLOOR).with("colour", colour("red")).start();
        trial.hold(RIGHT, 150).feet().x > 170.0
    };
    assert_eq!(["red", "blue"].map(passes), [true, false]);
}

#[test]
fn crates_give_way_to_the_gun_and_stone_to_the_cutter() {
    let passes = |sketch: Sketch, class| {
        let sketch = sketch.at(class, 120.0, FLOOR).at(class, 120.0, FLOOR - 16.0);
        sketch.start().hold(ADVANCE, 150).feet().x > 140.0
    };
    assert!(passes(Sketch::room(), "crate") && !passes(Sketch::room(), "cracked_block"));
    assert!(passes(
        Sketch::room().at("gear", 60.0, 184.0).with("kind", Value::Text("cutter".into())),
        "cracked_block"
    ));
}

#[test]
fn a_repair_kit_is_left_until_it_is_needed() {
    let sketch = Sketch::room().at("repair", 40.0, 184.0);
    let mut trial = sketch.at("vent", 300.0, FLOOR).start();
    trial.hold(IDLE, 10).place(300.0, FLOOR).hold_until(IDLE, Trial::is_hurt);
    assert!(!trial.place(40.0, FLOOR).hold(IDLE, 12).is_hurt());
}

#[test]
fn a_wrecked_robot_begins_at_the_beacon_and_finds_nothing_twice() {
    let sketch = || {
        let sketch = Sketch::room().at("beacon", 100.0, FLOOR).at("salvage", 140.0, 184.0);
        sketch.over("secret", Rect::new(160.0, 160.0, 32.0, 32.0))
    };
    let progress = sketch().start().hold(RIGHT, 120).progress.clone();
    assert_eq!((progress.tally.salvage.found, progress.tally.secrets.found), (1, 1));
    let mut again = sketch().resuming(progress.clone()).start();
    assert_eq!(again.feet(), vec2(100.0, FLOOR));
    assert_eq!(again.hold(RIGHT, 120).progress.tally.carry, progress.tally.carry);
}

#[test]
fn a_hatch_is_entered_with_up() {
    let mut trial = Sketch::room().at("hatch", 40.0, FLOOR).start();
    assert_eq!(trial.hold(IDLE, 60).player.life(), Life::Active);
    assert_eq!(trial.hold(UP, 1).player.life(), Life::Leaving);
}

#[test]
fn a_mistake_in_a_map_is_named() {
    let refusal = |sketch: Sketch| sketch.try_start().err().unwrap().to_string();
    for (sketch, cause) in [
        (Sketch::room().at("crabb", 0.0, 0.0), "its class is none of"),
        (Sketch::room().at("key", 0.0, 0.0).with("colour", colour("pink")), "pink"),
        (Sketch::room().at("valve", 0.0, 0.0).with("circuit", Value::Int(32)), "from 0 to 31"),
        (Sketch::room().at("vent", 0.0, 0.0).with("perod", Value::Int(9)), "perod"),
        (Sketch::room().at("log", 0.0, 0.0).with("number", Value::Int(0)), "from 1 to 7"),
        (Sketch::room().at("lift", 0.0, 0.0), "polyline"),
    ] {
        let message = refusal(sketch);
        assert!(
            message.starts_with("map sketch: object 2") && message.contains(cause),
            "{message}"
        );
    }
}
