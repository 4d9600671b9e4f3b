//! What the levels ask of the machine.

use mode13::prelude::*;
use mode13::testing::Harness;
use undertow::play::{Carry, LEVELS, Level};

use crate::{Alone, app, level, play_run};

/// A frame is drawn this often, since a GPU in software is slow.
const SAMPLE_TICKS: u32 = 60;

/// Plays [`SAMPLE_TICKS`] for each frame.
struct Hurried(Alone);

impl Game for Hurried {
    fn update(&mut self, ctx: &mut Context) {
        self.0.update(ctx);
        for _ in 1..SAMPLE_TICKS {
            ctx.input.tick();
            self.0.update(ctx);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.0.draw(canvas);
    }
}

#[test]
fn frames_keep_to_four_passes_and_fourteen_draws() {
    for number in 1..=LEVELS.len() as u32 {
        let mut game = Harness::new(app(), |ctx| Alone::start(ctx, number).map(Hurried)).unwrap();
        let ticks = play_run(game.ctx(), number);
        // The first frame also loads.
        game.step(1);
        for _ in 1..ticks / SAMPLE_TICKS {
            game.step(1);
            let counts = game.counts();
            assert!(counts.passes <= 4 && counts.draw_calls <= 14, "level {number}: {counts:?}");
        }
        assert!(game.game().0.level.tally().salvage.found > 20, "the run went astray");
    }
}

/// The first run lets the engine's lists grow to their peak. In the second, on a level made
/// afresh, a change of music may allocate. So may a frame in which a log is found, or in which hecs
/// first meets a query. Any steady cause would show in far more frames than that.
#[test]
fn no_steady_frame_of_a_run_allocates() {
    const FIRST_NEEDS: usize = 10 * LEVELS.len();
    const SETTLING: u32 = 30;
    let mut found = Vec::new();
    for number in 1..=LEVELS.len() as u32 {
        let mut game = level(app(), number);
        let ticks = play_run(game.ctx(), number);
        game.step(ticks);
        let level = Level::new(game.ctx(), number, Carry::for_level(number)).unwrap().quiet();
        *game.game_mut() = Alone { level, outcome: None };
        play_run(game.ctx(), number);
        game.step(SETTLING);
        let allocating = (SETTLING..ticks - 1).filter(|_| {
            let music = game.ctx().audio.music();
            allocation_counter::measure(|| game.step(1)).count_total > 0
                && game.ctx().audio.music() == music
        });
        found.extend(allocating.map(|tick| (number, tick)));
    }
    assert!(found.len() <= FIRST_NEEDS, "{} frames, as (level, tick): {found:?}", found.len());
}
