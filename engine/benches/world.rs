//! What the world's parts cost: `cargo bench -p mode13 --bench world`.

use std::hint::black_box;
use std::time::Instant;

use mode13::math::Random;
use mode13::prelude::*;
use mode13::world::{Body, Emitter, Particles, Terrain, Transform, World};
use mode13::{AssetPack, DataFile};
use mode13_formats::{File, Pack};

const EFFECTS: &str = r#"(version: 1, effects: {
    "rain": (rate: 500, life: (40, 80), gravity: (0, 0.05), drag: 0.01, max: 600),
})"#;
/// The ground that each four bodies share.
const PLOT: [&str; 4] = ["............", "..---.......", "....../#\\...", "############"];

struct Walker;

/// The median time of a call, in nanoseconds.
fn time(mut work: impl FnMut()) -> f64 {
    const CALLS: u32 = 10;
    let mut batch = || {
        let start = Instant::now();
        (0..CALLS).for_each(|_| work());
        start.elapsed() / CALLS
    };
    let mut times: Vec<_> = (0..41).map(|_| batch()).collect();
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64() * 1e9
}

/// Walkers on `side` by `side` plots, in a map of `map_side` by `map_side`.
fn crowd(side: usize, map_side: usize, random: &mut Random) -> World {
    let rows = PLOT.map(|row| row.repeat(map_side));
    let rows: Vec<_> = rows.iter().map(String::as_str).cycle().take(4 * map_side).collect();
    let mut world = World::new(Terrain::sketch(16, &rows));
    for n in 0..4 * side * side {
        let feet = vec2(random.range(8.0..side as f32 * 192.0 - 8.0), (n % side * 64 + 15) as f32);
        let body = Body::walker(Rect::new(-5.0, -14.0, 10.0, 14.0), 0.25);
        world.spawn((Walker, Transform::at(feet).facing(random.sign()), body));
    }
    world
}

/// A small world that is run again and again stays in the CPU's caches, and has its branches
/// learned. Many `copies` in turn show what it costs without that help.
fn walkers(assets: &Assets, side: usize, map_side: usize, copies: usize) {
    let mut random = Random::new(1);
    let mut worlds: Vec<_> = (0..copies).map(|_| crowd(side, map_side, &mut random)).collect();
    let mut step = |world: &mut World| {
        for (transform, body) in world.entities.query_mut::<(&mut Transform, &mut Body)>() {
            transform.flip_x ^= body.contacts.wall();
            body.velocity.x = transform.forward() * 1.2;
            if body.contacts.ground && random.chance(0.01) {
                body.jump(3.0);
            }
        }
        world.update(assets);
    };
    let update = time(|| worlds.iter_mut().for_each(&mut step));
    let pairs = |world: &World| world.overlaps::<Walker, Walker>().count();
    let overlaps = time(|| _ = black_box(worlds.iter().map(pairs).sum::<usize>()));
    let count = 4 * side * side;
    let [update, overlaps] = [update, overlaps].map(|time| time / (copies * count) as f64);
    let map = worlds[0].terrain.bounds().size();
    println!(
        "{copies} x {count} in {map}: update {update:.0} ns each, overlaps {overlaps:.0} ns each"
    );
}

fn main() -> mode13::Result<()> {
    let effects = File { bytes: EFFECTS.as_bytes().into(), ..File::default() };
    let pack = Pack { data: vec![effects], ..Pack::default() };
    let assets = Assets::load(&AssetPack::from_bytes("bench", pack.to_bytes()))?;
    for (side, map_side, copies) in [(5, 5, 1), (5, 50, 1), (5, 5, 100), (16, 16, 10), (50, 50, 1)]
    {
        walkers(&assets, side, map_side, copies);
    }

    let mut particles = Particles::load(&assets, DataFile::from_index(0))?;
    let mut cloud = Emitter::new("rain");
    let tick = time(|| {
        particles.tick();
        particles.stream(&mut cloud, Vec2::ZERO);
    });
    println!("{} particles: {tick:.0} ns a tick", particles.count());
    Ok(())
}
