use mode13::testing::Harness;

use super::*;

#[test]
fn the_fox_picks_a_berry() -> Result<()> {
    let mut test = Harness::without_gpu(App::new(TITLE, ASSETS), Meadow::new)?;
    let berries = test.game().berries.len();
    test.input().hold(Button::Down);
    test.step_until(60, |game| game.berries.len() < berries);
    assert_eq!(test.ctx().audio.times_played(sounds::PICK), 1);
    Ok(())
}

#[test]
fn the_first_frame_looks_right() -> Result<()> {
    let mut test = Harness::new(App::new(TITLE, ASSETS), Meadow::new)?;
    test.step(1);
    test.assert_screenshot("tests/first-frame.png");
    Ok(())
}
