use glam::vec2;
use mode13_formats::{Cell, Grid, Layer, LayerContent, Map, Object, Shape, Tile, TileLayer, Value};

use super::*;
use crate::base::error::Result;

fn import(map: &Map, rules: TerrainRules) -> Result<Terrain> {
    Terrain::import(map, rules, &|_| None)
}

fn grid(columns: usize, side: u16) -> Grid {
    Grid { first: [0; 2], count: [columns as u32, 1], cell_size: [side; 2] }
}

/// A map of one row.
fn row_of(side: u16, tiles: Vec<Tile>, cells: Vec<Cell>) -> Map {
    let size = [cells.len() as u32 * u32::from(side), side.into()];
    let content =
        TileLayer { grid: grid(cells.len(), side), planes: vec![cells], ..Default::default() };
    Map {
        size,
        tiles,
        layers: vec![Layer::new("Main", LayerContent::Tiles(content))],
        ..Map::default()
    }
}

fn tile(class: &str, corners: &[[f32; 2]]) -> Tile {
    let shape = Object { shape: Shape::Polygon(corners.to_vec()), ..Object::default() };
    let shapes = if corners.is_empty() { Vec::new() } else { vec![shape] };
    Tile { class: class.into(), shapes, ..Tile::default() }
}

fn dot(x: i32, y: i32) -> Rect {
    Rect::new(x as f32, y as f32, 1.0, 1.0)
}

fn standard(map: &Map) -> Terrain {
    import(map, TerrainRules::new()).unwrap()
}

#[test]
fn slopes_have_the_heights_of_their_polygons() {
    let steep = tile("solid", &[[0., 16.], [16., 0.], [16., 16.]]);
    let gentle = tile("", &[[0., 16.], [16., 8.], [16., 16.]]);
    let terrain =
        standard(&row_of(16, vec![steep, gentle], vec![Cell::new(0, 0), Cell::new(1, 0)]));
    let height = |x| (0..16).filter(|&y| terrain.is_blocked(dot(x, y))).count() as i32;
    assert!((0..16).all(|x| height(x) == x + 1 && height(16 + x) == (x + 1) / 2));
}

#[test]
fn all_eight_orientations_have_the_same_pixels_at_any_tile_size() {
    for side in [8, 16, 21, 40] {
        let s = side as f32;
        let shape =
            tile("solid", &[[0.5, 0.5], [s - 1.0, 2.0], [s, s], [s / 2.0, s / 2.0], [0.5, 6.5]]);
        let cells = (0..8).map(|flips| Cell::new(0, flips)).collect();
        let terrain = standard(&row_of(side as u16, vec![shape], cells));
        assert!(terrain.is_blocked(dot(2, 2)) && !terrain.is_blocked(dot(0, side - 1)));
        for (flips, n) in (0..8).flat_map(|flips| (0..side * side).map(move |n| (flips, n))) {
            let (x, y) = (n % side, n / side);
            let (u, v) = if flips & 4 != 0 { (y, x) } else { (x, y) };
            let u = if flips & 1 != 0 { side - 1 - u } else { u };
            let v = if flips & 2 != 0 { side - 1 - v } else { v };
            assert_eq!(terrain.is_blocked(dot(flips * side + u, v)), terrain.is_blocked(dot(x, y)));
        }
    }
}

#[test]
fn other_classes_are_felt_but_stop_nothing() {
    let spikes = tile("spikes", &[[0., 10.], [16., 10.], [16., 16.], [0., 16.]]);
    let terrain = standard(&row_of(16, vec![spikes], vec![Cell::new(0, 0)]));
    assert!(terrain.touches(dot(3, 10), "Spikes") && !terrain.touches(dot(3, 9), "spikes"));
    assert!(!terrain.is_blocked(terrain.bounds()));
    assert!(terrain.classes_at(vec2(3.9, 15.9)).eq(["spikes", "Main"]));
}

#[test]
fn a_whole_layer_can_be_solid_or_scenery() {
    let tiles = vec![tile("", &[]), tile("OneWay", &[]), tile("solid", &[])];
    let mut map = row_of(16, tiles, (0..3).map(|n| Cell::new(n, 0)).collect());
    let blocked = |map: &Map, rules| {
        let terrain = import(map, rules).unwrap();
        [0, 16, 32].map(|x| terrain.is_blocked(dot(x, 0)))
    };
    assert_eq!(blocked(&map, TerrainRules::new()), [false, false, true]);
    assert_eq!(blocked(&map, TerrainRules::new().solid("main")), [true, false, true]);
    assert_eq!(blocked(&map, TerrainRules::new().ignore("main")), [false; 3]);
    map.layers[0].properties.0.insert("collision".into(), Value::Bool(false));
    assert_eq!(blocked(&map, TerrainRules::new()), [false; 3]);
}

#[test]
fn int_grid_values_go_by_name_or_number() {
    let value_names = vec![(1, "walls".into()), (2, "water".into())];
    let grid = Grid { first: [-2, 0], ..grid(4, 8) };
    let values = TileLayer { grid, values: vec![1, 2, 3, 0], value_names, ..Default::default() };
    let layers = vec![Layer::new("Collisions", LayerContent::Tiles(values))];
    let map = Map { origin: [-16, 0], size: [32, 8], layers, ..Map::default() };
    let terrain = import(&map, TerrainRules::new().solid("walls").solid("3")).unwrap();
    assert_eq!([-9, -8, 0, 8].map(|x| terrain.is_blocked(dot(x, 7))), [true, false, true, false]);
    assert!(terrain.touches(dot(-1, 0), "water"));
}

#[test]
fn a_large_tile_reaches_up_from_its_cell() {
    let mut map =
        row_of(16, vec![tile("solid", &[])], vec![Cell::new(0, 0), Cell::EMPTY, Cell::EMPTY]);
    (map.origin, map.size) = ([0, -32], [48, 48]);
    let terrain =
        Terrain::import(&map, TerrainRules::new(), &|_| Some(IVec2::new(20, 40))).unwrap();
    assert_eq!(
        [dot(19, -24), dot(20, 0), dot(0, -25)].map(|at| terrain.is_blocked(at)),
        [true, false, false]
    );
}

#[test]
fn objects_can_be_terrain() {
    let object = |class: &str, x| Object {
        class: class.into(),
        position: [x, 0.0],
        size: [20.0; 2],
        shape: Shape::Ellipse,
        ..Object::default()
    };
    let objects = LayerContent::Objects(vec![object("", 0.0), object("crab", 20.0)]);
    let terrain = standard(&Map {
        size: [40, 20],
        layers: vec![Layer::new("solid", objects)],
        ..Map::default()
    });
    assert_eq!(
        [dot(10, 0), dot(1, 1), dot(30, 10)].map(|at| terrain.is_blocked(at)),
        [true, false, false]
    );
}

#[test]
fn edges_are_walls_unless_opened_and_holes_can_be_made() {
    let map = row_of(16, vec![tile("solid", &[])], vec![Cell::new(0, 0); 2]);
    let mut terrain = import(&map, TerrainRules::new().open(Side::Bottom)).unwrap();
    assert!(terrain.is_blocked(dot(0, -1)) && !terrain.is_blocked(dot(0, 16)));
    let hole = Rect::new(10.0, 2.0, 9.0, 5.0);
    terrain.clear(hole);
    assert!(!terrain.is_blocked(hole) && !terrain.touches(hole, "solid"));
    assert!(
        [dot(9, 2), dot(19, 2), dot(10, 1), dot(10, 7)].iter().all(|&at| terrain.is_blocked(at))
    );
}

#[test]
fn a_vast_map_is_refused_by_name() {
    let map = Map { name: "sea".into(), size: [u32::MAX; 2], ..Map::default() };
    let error = import(&map, TerrainRules::new()).unwrap_err().to_string();
    assert!(error.starts_with("map sea: ") && error.contains("limit"), "{error}");
}
