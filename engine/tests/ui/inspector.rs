use mode13::world::{Body, Hitbox, Terrain, Transform, World};

use super::*;

fn start(app: App) -> Harness<Only<(World, f32)>> {
    let mut world =
        World::new(Terrain::sketch(16, &["....H...", ".--.H...", "..^.H./#", "########"]));
    let shape = Rect::new(-4.0, -12.0, 8.0, 12.0);
    world.spawn((Transform::at(vec2(20.0, 48.0)), Body::new(shape), Hitbox(shape.grown(3.0))));
    let update = |it: &mut (World, f32), ctx: &mut Context| {
        it.1 = ctx.tune("jump", 4.0) + ctx.tune("speed", 2.0)
    };
    Harness::new(app, |_| Ok(Only((world, 0.0), update, |it, canvas| it.0.draw_debug(canvas))))
        .unwrap()
}

#[test]
#[cfg(debug_assertions)]
fn it_pauses_steps_slows_and_tunes() {
    let mut test = start(app().inspector());
    for (key, updates) in [(Key::F6, 0), (Key::F7, 1), (Key::F6, 8), (Key::F2, 2), (Key::F2, 8)] {
        let before = test.ctx().tick();
        test.input().tap(key);
        test.step(8);
        assert_eq!(test.ctx().tick() - before, updates, "{key:?}");
    }
    tap(&mut test, [Key::End, Key::F1, Key::PageDown, Key::End, Key::End]);
    assert_eq!(test.game().0.1, 6.2);
    assert_looks(&mut test, "inspector");
}

#[test]
fn a_game_that_does_not_ask_for_it_keeps_its_keys() {
    let mut test = start(app());
    let before = test.screenshot();
    test.input().tap(Key::F1).tap(Key::F6);
    test.step(1);
    assert!(
        test.ctx().input.any_pressed() && test.ctx().tick() == 1 && test.screenshot() == before
    );
}
