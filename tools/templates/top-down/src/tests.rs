use mode13::testing::Harness;
use mode13::world::{FlowField, NavGrid, Pushable};

use super::*;

type Test = Harness<Quest>;

fn start() -> Result<Test> {
    let mut test = Harness::without_gpu(App::new(TITLE, ASSETS), Quest::new)?;
    tap(&mut test, Key::Space);
    Ok(test)
}

fn tap(test: &mut Test, control: impl Into<mode13::input::Control>) {
    test.input().tap(control);
    test.step(2);
}

fn hero(test: &Test, place: usize) -> Vec2 {
    let dungeon = &test.game().dungeon;
    dungeon.world.position(dungeon.heroes[place]).unwrap()
}

fn push(test: &mut Test, way: Vec2) {
    test.input().push(Action::Left, -way.x).push(Action::Right, way.x);
    test.input().push(Action::Up, -way.y).push(Action::Down, way.y);
}

/// Walks the first hero to `goal` with the sword swinging, or until something takes the controls.
fn walk(test: &mut Test, goal: Vec2) -> Result<()> {
    let feet = Rect::new(-5.0, -6.0, 10.0, 6.0);
    let mut field =
        FlowField::new(NavGrid::new(&test.game().dungeon.world.terrain, feet, 8)?, 2000.0);
    for tick in 0..1500 {
        let game = test.game();
        if hero(test, 0).distance(goal) < 2.0 || !game.scene.is_finished() || game.book.is_some() {
            push(test, Vec2::ZERO);
            return Ok(());
        }
        field.update([goal]);
        push(test, field.direction(hero(test, 0)));
        test.input().set(Action::Sword, tick % 8 == 0);
        test.step(1);
    }
    panic!("stuck at {} on the way to {goal}", hero(test, 0));
}

#[test]
fn two_join_at_one_keyboard_and_each_has_their_own_keys() -> Result<()> {
    let mut test = start()?;
    tap(&mut test, Key::Enter);
    test.input().hold(Key::W).hold(Key::Down);
    test.step(20);
    assert!(hero(&test, 0).y < 110.0 && hero(&test, 1).y > 146.0);
    Ok(())
}

#[test]
fn the_keeper_gives_a_tonic_that_heals() -> Result<()> {
    let mut test = start()?;
    walk(&mut test, vec2(168.0, 128.0))?;
    while !test.game().scene.is_finished() {
        tap(&mut test, Key::Space);
    }
    test.game_mut().dungeon.health = 1;
    tap(&mut test, Key::Tab);
    tap(&mut test, Key::Space);
    assert_eq!((test.game().dungeon.health, test.game().dungeon.tonics), (6, 0));
    Ok(())
}

#[test]
fn the_dungeon_can_be_won_and_then_starts_afresh() -> Result<()> {
    let mut test = start()?;
    walk(&mut test, vec2(168.0, 128.0))?;
    for key in [Key::Escape, Key::Space, Key::Space, Key::Space, Key::Escape, Key::Z] {
        tap(&mut test, key);
    }
    // The crate goes right, and then down onto its plate.
    let world = &test.game().dungeon.world;
    let the_crate = world.all::<Pushable>().next().unwrap();
    for (behind, axis, end) in [(vec2(-20.0, -4.0), 0, 616.0), (vec2(0.0, -22.0), 1, 176.0)] {
        let place = |game: &Quest| game.dungeon.world.position(the_crate).unwrap();
        let goal = place(test.game()) + behind;
        walk(&mut test, goal)?;
        push(&mut test, Vec2::AXES[axis]);
        test.step_until(300, |game| place(game)[axis] >= end);
    }
    // Pots block the last door.
    walk(&mut test, vec2(392.0, 356.0))?;
    push(&mut test, Vec2::NEG_X);
    (0..20).for_each(|_| tap(&mut test, Key::Space));
    walk(&mut test, vec2(72.0, 364.0))?;
    assert!(test.game().dungeon.coins > 0);

    test.step(1);
    test.input().release_all().type_text("Ada");
    test.step(2);
    (0..4).for_each(|_| tap(&mut test, Key::Enter));
    test.step(90);
    assert_eq!((test.game().dungeon.coins, hero(&test, 0).x < 100.0), (0, true));
    assert!(test.game().dungeon.world.terrain.is_blocked(Rect::new(352.0, 112.0, 8.0, 8.0)));
    Ok(())
}
