use mode13::testing::Harness;

use super::*;

fn place(game: &Hills) -> Vec2 {
    game.world.position(game.hero).unwrap()
}

#[test]
fn running_on_takes_a_coin_and_the_spikes_send_the_hero_back() -> Result<()> {
    let mut test = Harness::without_gpu(App::new(TITLE, ASSETS), Hills::new)?;
    test.input().hold(Button::Right);
    test.step_until(120, |game| game.coins == 1);
    test.step_until(120, |game| game.coins == 0 && place(game).x < 32.0);
    Ok(())
}

#[test]
fn a_held_jump_goes_higher_than_a_tap() -> Result<()> {
    let mut test = Harness::without_gpu(App::new(TITLE, ASSETS), Hills::new)?;
    let [tapped, held] = [2, 30].map(|ticks| {
        let heights = (0..60).map(|tick| {
            test.input().set(Button::A, tick < ticks);
            test.step(1);
            place(test.game()).y
        });
        heights.fold(f32::MAX, f32::min)
    });
    assert!(held + 20.0 < tapped, "{held} {tapped}");
    Ok(())
}
