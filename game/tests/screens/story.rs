//! The opening, the cards, the endings and the credits.

use undertow::play::LOGS;

use super::*;

#[test]
fn the_opening_and_the_card_wait_for_the_player() {
    let mut test = start_on(Opening::new);
    test.step(60 * 60);
    let clicks = tap_until::<Card>(&mut test, MouseButton::Left);
    assert!(clicks >= 7, "{clicks} clicks for seven speeches");
    assert_eq!(test.ctx().audio.times_played(undertow::sounds::RADIO), 1);
    test.step(60 * 60);
    screen::<Card>(&test);
    tap(&mut test, [MouseButton::Left]);
    screen::<Play>(&test);
}

#[test]
fn the_ending_depends_on_ito_and_on_all_of_her_logs() {
    for (has_ito, logs, fate) in [
        (false, 0, Fate::Job),
        (false, LOGS - 1, Fate::Job),
        (false, LOGS, Fate::Word),
        (true, LOGS - 1, Fate::Rescue),
        (true, LOGS, Fate::Truth),
    ] {
        let tally = Tally { carry: haul(has_ito, logs), ..tally() };
        let mut test = start_on(|ctx| Cleared::new(ctx, LAST, tally, Mode::Story));
        tap(&mut test, [Pad::South; 2]);
        assert_eq!(screen::<Ending>(&test).fate(), fate);
        assert!(tap_until::<Credits>(&mut test, Pad::South) >= 4);
        assert!(save(&test).checkpoint().is_none() && save(&test).best_score() > 61_250);
    }
}

#[test]
fn the_credits_roll_to_an_end_that_waits() {
    let mut test = start_on(|ctx| Credits::new(ctx, haul(true, 0)));
    assert_eq!(test.ctx().audio.music(), Some(undertow::music::CREDITS));
    tap(&mut test, [Pad::South; 5]);
    test.step(60 * 60);
    screen::<Credits>(&test);
    tap(&mut test, [Pad::South]);
    screen::<Title>(&test);
}

#[test]
fn a_press_that_skips_the_credits_does_not_skip_their_end() {
    let mut test = start_on(|ctx| Credits::new(ctx, haul(true, 0)));
    tap(&mut test, [Pad::East; 3]);
    test.step(60);
    screen::<Credits>(&test);
    tap(&mut test, [Pad::East]);
    screen::<Title>(&test);
}

#[test]
fn ito_calls_in_the_story_and_not_in_a_race() {
    for mode in [Mode::Story, Mode::Race] {
        let mut test = start_on(|ctx| Card::new(ctx, Checkpoint::start(1, Carry::default()), mode));
        tap(&mut test, [Pad::South]);
        let mut has_called = false;
        for place in places(&mut test, "call").into_iter().take(3) {
            put_robot(&mut test, place);
            test.step(30);
            has_called |= is_on_call(&test);
        }
        assert_eq!(has_called, mode == Mode::Story);
    }
}
