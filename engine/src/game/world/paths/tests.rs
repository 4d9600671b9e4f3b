use super::*;
use crate::base::math::Random;
use crate::game::world::Body;

fn maze(random: &mut Random) -> Terrain {
    let row = |random: &mut Random| {
        (0..20).map(|_| if random.chance(0.15) { '#' } else { '.' }).collect()
    };
    let rows: Vec<String> = (0..14).map(|_| row(random)).collect();
    Terrain::sketch(16, &rows.iter().map(String::as_str).collect::<Vec<_>>())
}

fn square(side: f32) -> Rect {
    Rect::new(-(side / 2.0).floor(), -side, side, side)
}

#[test]
fn a_body_takes_the_gap_that_it_fits() {
    let mut terrain =
        Terrain::sketch(16, &["...#...", ".......", "...#...", ".......", ".......", "...#..."]);
    let (from, to, mut path) = (Vec2::new(24.0, 36.0), Vec2::new(88.0, 36.0), Vec::new());
    let mut lowest = |side| {
        let is_found =
            NavGrid::new(&terrain, square(side), 8).unwrap().find_path(from, to, &mut path);
        is_found.then(|| path.iter().map(|corner| corner.y).fold(0.0, f32::max))
    };
    assert!(lowest(16.0).unwrap() < 48.0 && lowest(17.0).unwrap() > 64.0 && lowest(32.0).is_some());
    assert_eq!(lowest(33.0), None);

    let (mut grid, gate) =
        (NavGrid::new(&terrain, square(20.0), 8).unwrap(), Rect::new(55.0, 48.0, 1.0, 32.0));
    terrain.fill(gate, "solid");
    grid.refresh(&terrain, gate);
    assert!(!grid.find_path(from, to, &mut path) && path.is_empty());
}

#[test]
fn paths_are_clear_and_a_chaser_arrives_wherever_there_is_one() {
    let (mut random, mut path, mut chases) = (Random::new(2), Vec::new(), 0);
    for _ in 0..300 {
        let (terrain, mut body) = (
            maze(&mut random),
            Body::new(square(*random.pick(&[6.0, 11.0, 14.0, 16.0, 22.0]).unwrap())),
        );
        let [mut from, to] = [(); 2].map(|()| random.point_in(terrain.bounds()));
        if [from, to].iter().any(|&at| terrain.is_blocked(body.bounds(at))) {
            continue;
        }
        let mut grid = NavGrid::new(&terrain, body.shape, 8).unwrap();
        let is_found = grid.find_path(from, to, &mut path);
        for leg in path.windows(2) {
            assert!((0..=64).all(|part| {
                !terrain.is_blocked(body.bounds(leg[0].lerp(leg[1], part as f32 / 64.0)))
            }));
        }
        let mut field = FlowField::new(grid, 9999.0);
        field.update([to]);
        assert_eq!(field.distance(from).is_some(), is_found);
        let length: f32 = path.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
        assert!(length <= field.distance(from).unwrap_or(0.0) + 0.01);
        for _ in 0..(2.0 * length) as u32 + 40 {
            body.velocity = field.direction(from);
            terrain.move_body(&mut from, &mut body);
        }
        assert!(
            !is_found || from.distance(to) < 8.0,
            "stuck at {from} on the way to {to}: {:?}",
            body.shape
        );
        chases += u32::from(is_found);
    }
    assert!(chases > 60, "{chases}");
}

#[test]
fn a_long_search_is_spread_over_updates_and_ends_at_its_range() {
    let row = ".".repeat(100);
    let grid = NavGrid::new(&Terrain::sketch(16, &[row.as_str(); 100]), square(8.0), 8).unwrap();
    let (mut field, target) = (FlowField::new(grid, 400.0), Vec2::splat(800.0));
    let updates = (1..).find(|_| {
        field.update([target]);
        field.distance(target).is_some()
    });
    assert_eq!(updates, Some(3));
    assert!(field.direction(target + Vec2::X * 390.0).x < -0.8);
    assert_eq!(field.direction(target + Vec2::X * 420.0), Vec2::ZERO);
}
