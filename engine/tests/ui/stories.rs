use mode13::story::Cutscene;
use mode13::ui::Speech;
use mode13::world::{Body, Terrain, Transform, World};

use super::*;

struct Play {
    scene: Cutscene<u32>,
    world: World,
    events: Vec<u32>,
}

const GOAL: Vec2 = vec2(70.0, 8.0);
const LONG: &str = "The pumps stopped eleven days ago. Nobody has come up since, so they are sending down the one \
    hand who does not need to breathe. That is you. Mind the crabs, the eels, and whatever keeps knocking. \
    The lift is out of order.";

fn play() -> Harness<Only<Play>> {
    let mut world = World::new(Terrain::sketch(16, &["..#.."]));
    let hero =
        world.spawn((Transform::at(vec2(8.0, 8.0)), Body::new(Rect::new(-2.0, -2.0, 4.0, 4.0))));
    let inner =
        Cutscene::new().ask("Sure?", [("Yes", Cutscene::new().event(21)), ("No", Cutscene::new())]);
    let answers = [("Stay", Cutscene::new().say("Good.").event(10)), ("Go", inner.event(20))];
    let scene = Cutscene::new()
        .walk(hero, GOAL, 2.0)
        .event(1)
        .wait(30)
        .say(Speech::new(LONG).speaker("Ito"));
    let scene = scene.ask("Well?", answers).event(2).wait_for(3).event(4);
    let update = |play: &mut Play, ctx: &mut Context| {
        play.events.extend(play.scene.update(ctx, &mut play.world));
        play.events.dedup();
        play.world.update(&ctx.assets);
    };
    let play = Play { scene, world, events: Vec::new() };
    Harness::new(app(), |_| Ok(Only(play, update, |play, canvas| play.scene.draw(canvas)))).unwrap()
}

fn hero(test: &Harness<Only<Play>>) -> Option<Vec2> {
    let world = &test.game().0.world;
    world.position(world.all::<Body>().next()?)
}

#[test]
fn it_walks_waits_for_the_player_and_branches_and_a_reload_disturbs_nothing() {
    let mut test = play();
    test.step(30);
    assert!(test.game().0.scene.walker().is_some());
    test.step(300);
    assert_eq!((hero(&test), &test.game().0.events[..]), (Some(GOAL), &[1][..]));
    test.ctx().load_pack(&AssetPack::NONE).unwrap();
    test.step(2);
    assert_eq!(allocation_counter::measure(|| test.step(5)).count_total, 0);
    assert_looks(&mut test, "dialogue");
    // The second page is hurried and closed, and then the question is hurried.
    tap(&mut test, [Key::Enter, Key::Z, Key::Enter, Key::Enter, Key::Down]);
    assert_looks(&mut test, "question");
    tap(&mut test, [Key::Enter, Key::Enter, Key::Z]);
    test.step(9);
    assert_eq!(test.game().0.events, [1, 21, 20, 2, 3]);
    test.game_mut().0.scene.resume();
    test.step(1);
    assert!(test.game().0.scene.is_finished() && test.game().0.events.ends_with(&[4]));
}

#[test]
fn skipping_keeps_every_event_and_stops_at_a_question() {
    let mut test = play();
    test.game_mut().0.scene.skip();
    test.step(20);
    assert_eq!((hero(&test), &test.game().0.events[..]), (Some(GOAL), &[1][..]));
    tap(&mut test, [Key::Enter]);
    test.game_mut().0.scene.skip();
    test.step(3);
    assert_eq!(test.game().0.events, [1, 10, 2, 3]);
}
