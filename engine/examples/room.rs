//! A walled room for the examples that are seen from above.

use mode13::prelude::*;
use mode13::world::Terrain;

const ROOM: [&str; 13] = [
    "####################",
    "#..................#",
    "#..................#",
    "#....##......#.....#",
    "#....##......#.....#",
    "#............#.....#",
    "#............####..#",
    "#..................#",
    "#...#....#.........#",
    "#...#....#.....#...#",
    "#...######.........#",
    "#..................#",
    "####################",
];

pub fn terrain() -> Terrain {
    Terrain::sketch(16, &ROOM)
}

pub fn draw(canvas: &mut Canvas) {
    canvas.clear(Color::hex(0x8890a0));
    for (row, y) in ROOM.iter().zip(0u8..) {
        for (_, x) in row.chars().zip(0u8..).filter(|it| it.0 == '#') {
            canvas.rect(
                Rect::at(vec2(x.into(), y.into()) * 16.0, Vec2::splat(16.0)),
                Color::hex(0x504868),
            );
        }
    }
}
