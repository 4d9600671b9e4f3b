//! What a frame asks of GL, by count.

use mode13::internals::Program;
use mode13::prelude::*;

use crate::support::{bake, example, noise, sketch, stats, tile_map};

/// The program and the number of quads of each draw call into the picture.
fn runs(draw: impl Fn(&mut Canvas, Sprite) + 'static) -> Vec<(Program, u32)> {
    let add = |ctx: &mut Context| ctx.assets.add_sprite(noise(8, 8, 0)).unwrap();
    let mut test = sketch("", add, move |canvas, &sprite| draw(canvas, sprite));
    test.step(1);
    test.draw_list().0.runs.iter().map(|run| (run.state.program, run.quads())).collect()
}

#[test]
fn flipping_turning_and_white_text_keep_the_simple_shader() {
    let found = runs(|canvas, sprite| {
        canvas.sprite(sprite, Vec2::ZERO);
        canvas.sprite_with(sprite, Vec2::ONE, Look::new().flip_x(true).rotation(1.0).scale(2.0));
        canvas.text("a b", Vec2::ZERO);
    });
    assert_eq!(found, [(Program::Plain, 4)]);
}

#[test]
fn effects_shapes_and_text_share_one_batch() {
    let found = runs(|canvas, sprite| {
        let new = Look::new();
        for look in [new.tint(Color::BLACK), new.opacity(0.5), new, new.flash(1.0), new.additive()]
        {
            canvas.sprite_with(sprite, Vec2::ZERO, look);
        }
        canvas.rect(Rect::new(0.0, 0.0, 9.0, 9.0), Color::WHITE);
        canvas.text_with("ab", Vec2::ZERO, TextStyle::new().color(Color::BLACK));
    });
    assert_eq!(found, [(Program::Painted, 8)]);
}

#[test]
fn a_shape_takes_the_page_of_the_sorted_sprite_before_it() {
    for last in 0..2 {
        // Two of these do not fit on one page.
        let add = |ctx: &mut Context| {
            [0, 1].map(|seed| ctx.assets.add_sprite(noise(1100, 1100, seed)).unwrap())
        };
        let mut test = sketch("", add, move |canvas, sprites| {
            canvas.set_order(0, 1.0);
            canvas.sprite(sprites[1 - last], Vec2::ZERO);
            canvas.set_order(0, 2.0);
            canvas.sprite(sprites[last], Vec2::ZERO);
            canvas.pixel(Vec2::ZERO, Color::WHITE);
        });
        test.step(1);
        let quads: Vec<_> = test.draw_list().0.runs.iter().map(|run| run.quads()).collect();
        assert_eq!(quads, [1, 2], "with page {last} last");
    }
}

#[test]
fn only_a_short_plain_run_joins_its_painted_neighbours() {
    let between = |count: u32| {
        runs(move |canvas, sprite| {
            canvas.pixel(Vec2::ZERO, Color::WHITE);
            (0..count).for_each(|_| canvas.sprite(sprite, Vec2::ZERO));
            canvas.pixel(Vec2::ZERO, Color::WHITE);
        })
    };
    assert_eq!(between(128), [(Program::Painted, 130)]);
    assert_eq!(between(129), [(Program::Painted, 1), (Program::Plain, 129), (Program::Painted, 1)]);
}

#[test]
fn sorting_batches_by_the_final_order() {
    let found = runs(|canvas, sprite| {
        for y in 0..200u8 {
            canvas.set_order(0, -f32::from(y));
            canvas.sprite(sprite, Vec2::ZERO);
            canvas.set_layer(-1);
            canvas.pixel(Vec2::ZERO, Color::BLACK);
        }
    });
    assert_eq!(found, [(Program::Painted, 200), (Program::Plain, 200)]);
}

#[test]
fn what_is_out_of_view_costs_no_quad() {
    let found = runs(|canvas, sprite| {
        canvas.set_camera(vec2(100.0, 100.0));
        for at in [vec2(92.0, 150.0), vec2(420.0, 150.0), vec2(200.0, 92.0), vec2(200.0, 300.0)] {
            canvas.sprite(sprite, at);
            canvas.sprite_with(sprite, at, Look::new().flip_x(true));
            canvas.rect(Rect::at(at, vec2(8.0, 8.0)), Color::WHITE);
            canvas.water(Rect::at(at, vec2(8.0, 8.0)), Water::new());
        }
        canvas.sprite_with(sprite, vec2(80.0, 80.0), Look::new().rotation(1.0));
    });
    assert_eq!(found, []);
}

#[test]
fn a_map_costs_the_same_whatever_its_size() {
    for side in [50, 500] {
        let pack = bake(
            &[("tiles.png", &noise(32, 8, 0))],
            &[("map.tmx", &tile_map(side, side, "", |_, _| 1))],
        );
        let mut test = sketch(
            "",
            |ctx| ctx.load_pack(&pack).unwrap(),
            |canvas, ()| {
                canvas.set_camera(vec2(12.0, 16.0));
                canvas.map(canvas.assets().find_map("map").unwrap());
            },
        );
        test.step(2);
        assert_eq!((test.counts().quads, test.counts().draw_calls), (41 * 25 + 1, 2));
    }
}

#[test]
fn the_benchmarks_scenes_keep_their_counts() {
    for (scene, passes, draws, calls, quads) in
        [("busy", 2, 3, 16, 1313), ("water", 3, 8, 35, 1345), ("sprites", 2, 2, 12, 10_001)]
    {
        let stats = stats(&mut example(
            "bench",
            &format!("--headless --gl es2 --frames 80 --scene {scene}"),
        ));
        let found = ["passes_max", "draw_calls_max", "gl_calls_max", "quads_max"]
            .map(|name| stats[name].as_u64());
        assert_eq!(found, [passes, draws, calls, quads].map(Some), "{scene}");
    }
}

#[test]
fn a_crowd_takes_one_draw_however_it_is_drawn() {
    let sorted = [500, 2_000, 10_000].map(|count| ("actors", count));
    let others = ["still", "animated", "flipped", "world", "turned"].map(|scene| (scene, 500));
    for (scene, count) in sorted.into_iter().chain(others) {
        let flags =
            format!("--headless --size 320x200 --frames 40 --scene {scene} --count {count}");
        let stats = stats(&mut example("bench", &flags));
        // The other draw, and the other quad, enlarge the picture.
        let found = ["draw_calls_max", "quads_max"].map(|name| stats[name].as_u64());
        assert_eq!(found, [2, count + 1].map(Some), "{scene} at {count}");
    }
}

#[test]
fn a_few_tinted_sprites_do_not_slow_a_whole_crowd() {
    let crowd = |tinted: u32| {
        runs(move |canvas, sprite| {
            for number in 0..1000 {
                let is_tinted = number % (1000 / tinted) == 0;
                canvas.set_order(0, number as f32);
                let look = Look::new().tint(if is_tinted { Color::BLACK } else { Color::WHITE });
                canvas.sprite_with(sprite, Vec2::ZERO, look);
            }
        })
    };
    assert_eq!(crowd(1), [(Program::Painted, 1), (Program::Plain, 999)]);
    assert_eq!(crowd(50), [(Program::Painted, 1000)]);
}

/// apitrace stands between the program and the driver, and counts for itself.
#[test]
fn the_count_of_gl_calls_is_the_true_one() {
    let folder = tempfile::tempdir().unwrap();
    let trace = folder.path().join("busy.trace");
    let bench = example("bench", "--headless --gl es2 --frames 40 --stats");
    let apitrace = || std::process::Command::new("apitrace");
    let mut record = apitrace();
    record
        .args(["trace", "--api", "egl", "--output"])
        .arg(&trace)
        .arg(bench.get_program())
        .args(bench.get_args());
    let stats: serde_json::Value =
        serde_json::from_slice(&record.output().unwrap().stdout).unwrap();
    let calls =
        String::from_utf8(apitrace().arg("dump").arg(&trace).output().unwrap().stdout).unwrap();
    let frame = calls.split("eglSwapBuffers(").nth(35).unwrap();
    let names: Vec<_> = frame
        .lines()
        .filter_map(|line| line.split([' ', '(']).nth(1)?.strip_prefix("gl"))
        .collect();
    assert_eq!(Some(names.len() as u64), stats["gl_calls_max"].as_u64(), "{names:?}");
    let uploads = names.iter().filter(|name| name.contains("MapBuffer") || name.contains("Data"));
    assert_eq!(uploads.count(), 1, "{names:?}");
    assert!(
        !names.iter().any(|name| name.starts_with("Uniform") || name.starts_with("Get")),
        "{names:?}"
    );
}
