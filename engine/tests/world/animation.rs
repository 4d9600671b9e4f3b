use mode13::world::Animation;

use crate::{ROCK, RUN, assets};

fn frames(mut animation: Animation, ticks: usize) -> String {
    let assets = assets();
    let mut next = || {
        animation.tick(&assets);
        if animation.is_finished() {
            format!("{}!", animation.frame())
        } else {
            animation.frame().to_string()
        }
    };
    (0..ticks).map(|_| next()).collect()
}

#[test]
fn each_mode_plays_its_frames_for_their_time() {
    assert_eq!(frames(Animation::looping(RUN), 14), "00011122233300");
    assert_eq!(frames(Animation::once(RUN), 14), "0001112223333!3!");
    assert_eq!(frames(Animation::ping_pong(RUN).with_speed(3.0), 9), "012321012");
    assert_eq!(frames(Animation::ping_pong(ROCK), 7), "0000000");
    assert_eq!(frames(Animation::looping(RUN).with_speed(0.0), 5), "00000");
}

#[test]
fn an_event_fires_once_a_cycle_at_any_speed() {
    let assets = assets();
    for (speed, ticks) in [(0.5, 240), (1.0, 120), (8.0, 16)] {
        let run = Animation::looping(RUN).with_speed(speed).with_events(&[(2, "step")]);
        let mut animation = Animation::looping(ROCK);
        let steps = (0..ticks).filter(|_| {
            animation.play(run);
            animation.tick(&assets);
            animation.fired("step")
        });
        assert_eq!(steps.count(), 10, "at speed {speed}");
    }
}
