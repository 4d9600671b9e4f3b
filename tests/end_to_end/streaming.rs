//! Vertices and textures that change in every frame, by each way of getting them to the GPU.

use mode13::Image;
use mode13::prelude::*;

use crate::support::{apis, assert_close, assert_pixels, example, noise, sketch, stats, success};

/// It grows past the ring's size twice, and wraps the ring a hundred times.
fn count(tick: u32) -> u32 {
    1 + tick * 97 % 1000 + if tick % 100 == 99 { tick * 100 } else { 0 }
}

#[test]
fn every_way_of_streaming_vertices_gives_the_same_pixels() {
    let color = |number: u32, tick: u32| Color::hex(number * 31 + (tick << 15));
    for api in apis() {
        let modes: &[&str] = if *api == "es2" {
            &["orphan"]
        } else {
            &["orphan", "mapped", "persistent", "instanced"]
        };
        for mode in modes {
            let art = noise(320, 200, 1);
            let add = |ctx: &mut Context| ctx.assets.add_sprite(art.clone()).unwrap();
            let mut test =
                sketch(&format!("--gl {api} --stream {mode}"), add, move |canvas, &art| {
                    canvas.sprite(art, Vec2::ZERO);
                    for number in 0..count(canvas.tick()) {
                        canvas.pixel(
                            vec2((number % 320) as f32, (number / 320) as f32),
                            color(number, canvas.tick()),
                        );
                    }
                });
            for tick in [1, 2, 3, 4, 99, 100, 199, 200, 201, 299, 300, 301, 302] {
                let frames = tick - test.ctx().tick();
                test.step(frames);
                assert_pixels(&test.screenshot(), |x, y| match y * 320 + x {
                    number if number < count(tick) => color(number, tick),
                    _ => art.get(x, y),
                });
            }
        }
    }
}

#[test]
fn the_way_is_chosen_by_what_the_context_can_do() {
    let chosen = |flags: &str, hidden: &str| {
        let mut hello = example("hello", &format!("--headless --frames 2 {flags}"));
        stats(hello.env("MESA_EXTENSION_OVERRIDE", hidden))["stream"].as_str().unwrap().to_owned()
    };
    assert_eq!(chosen("--gl es2", ""), "orphan");
    assert_eq!(chosen("--gl es3", ""), "persistent");
    assert_eq!(chosen("--gl gl3", ""), "persistent");
    assert_eq!(chosen("--gl gl3", "-GL_ARB_buffer_storage"), "mapped");
    assert_eq!(chosen("--gl es3 --stream mapped", ""), "mapped");
    assert_eq!(chosen("--gl es3 --stream instanced", ""), "instanced");

    let output =
        example("hello", "--headless --frames 2 --gl es2 --stream mapped").output().unwrap();
    assert!(output.status.success());
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .contains("cannot stream vertices as `mapped`; using `orphan`")
    );
}

#[test]
fn instances_draw_the_examples_as_vertices_do() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["looks", "shapes", "map", "water", "surface", "shader", "video", "fades", "forest"]
    {
        let draw = |flags: &str| {
            let flags = format!("--headless --size 320x200 --frames 50 --screenshot a.png {flags}");
            success(example(name, &flags).current_dir(&folder));
            Image::open(folder.path().join("a.png")).unwrap()
        };
        println!("{name}");
        assert_close(&draw("--gl es3 --stream instanced"), &draw("--gl es3"), 0);
    }
}

#[test]
fn a_texture_shows_its_newest_pixels_and_is_uploaded_only_when_they_change() {
    for api in apis() {
        let add = |ctx: &mut Context| Some(ctx.assets.add_texture(&noise(319, 200, 0)).unwrap());
        let mut test = sketch(&format!("--gl {api}"), add, |canvas, texture| {
            canvas.sprite(texture.as_ref().unwrap().sprite(), Vec2::ZERO);
        });
        for seed in 1..=7 {
            let (image, texture) = (noise(319, 200, seed), test.game_mut().state.take().unwrap());
            texture.update(&mut test.ctx().assets, &image).unwrap();
            test.game_mut().state = Some(texture);
            test.step(1);
            assert!(test.counts().bytes_uploaded >= 319 * 200 * 4);
            assert_pixels(&test.screenshot(), |x, y| Color { a: 255, ..image.get(x, y) });
        }
        test.step(1);
        assert_eq!(test.counts().bytes_uploaded, 64);
    }
}
