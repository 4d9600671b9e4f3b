use glam::Vec2;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::Deserialize;

use crate::*;

fn members<const N: usize>(members: [(&str, Value); N]) -> Properties {
    Properties(members.into_iter().map(|(name, value)| (name.into(), value)).collect())
}

fn text(text: &str) -> Value {
    Value::Text(text.into())
}

/// A pack with one of everything.
fn sample() -> Pack {
    let region = Region { page: 0, at: [2, 2], size: [6, 6] };
    let frame = Frame { region, offset: [1, 1], size: [8, 8], millis: 50, ..Frame::default() };
    let layer = |name: &str, content| Layer {
        properties: members([("path", Value::List(vec![Value::Float(0.5)]))]),
        ..Layer::new(name, content)
    };
    let tiles = TileLayer {
        grid: Grid { first: [-1, 0], count: [2, 1], cell_size: [8, 8] },
        planes: vec![vec![Cell::new(0, 5), Cell::EMPTY]],
        values: vec![0, 3],
        ..TileLayer::default()
    };
    let object = Object { id: 7, shape: Shape::Tile(Cell::new(0, 0)), ..Object::default() };
    let glyph = |character| Glyph { character, region, ..Glyph::default() };
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\0\x08\0\0\0\x08";
    Pack {
        pages: vec![Page { size: [8, 8], png: png[..].into() }],
        sprites: vec![Sprite { name: "crab".into(), frames: vec![frame] }],
        maps: vec![Map {
            name: "cave".into(),
            layers: vec![
                layer("ground", LayerContent::Tiles(tiles)),
                layer("sky", LayerContent::Image(ImageLayer::default())),
                layer("things", LayerContent::Objects(vec![object])),
            ],
            tiles: vec![Tile::default()],
            ..Map::default()
        }],
        fonts: vec![Font { glyphs: vec![glyph('a'), glyph('b')], ..Font::default() }],
        shaders: vec![File {
            name: "glow".into(),
            path: "glow.frag".into(),
            bytes: b"//"[..].into(),
        }],
        ..Pack::default()
    }
}

fn tiles(pack: &mut Pack) -> &mut TileLayer {
    let LayerContent::Tiles(tiles) = &mut pack.maps[0].layers[0].content else { unreachable!() };
    tiles
}

fn nest(depth: usize) -> Properties {
    members([("deep", (0..depth).fold(Value::Null, |inner, _| Value::List(vec![inner])))])
}

/// `index` in place of the sample's.
fn with_index(index: &[u8]) -> Vec<u8> {
    let whole = sample().to_bytes();
    let old = u32::from_le_bytes(whole[8..12].try_into().unwrap()) as usize;
    let index = miniz_oxide::deflate::compress_to_vec_zlib(index, 1);
    [&whole[..8], &(index.len() as u32).to_le_bytes(), &index, &whole[12 + old..]].concat()
}

#[test]
fn a_pack_reads_back() {
    let mut pack = sample();
    pack.maps[0].tiles[0]
        .shapes
        .push(Object { properties: nest(Value::MAX_DEPTH), ..Object::default() });
    assert_eq!(Pack::read(pack.to_bytes()).as_ref(), Ok(&pack));
    assert_eq!(pack.maps[0].layer("sky"), Some(&pack.maps[0].layers[1]));
    assert_eq!(pack.maps[0].objects().map(|object| object.id).collect::<Vec<_>>(), [7]);
}

#[test]
fn every_broken_promise_is_refused() {
    type Damage = fn(&mut Pack);
    let cases: [(Damage, &str); 18] = [
        (|pack| pack.pages[0].size = [0, 8], "out of range"),
        (|pack| pack.pages[0].size = [9, 8], "not a PNG file of its size"),
        (|pack| pack.sprites[0].frames.clear(), "sprite \"crab\": it has no frames"),
        (|pack| pack.sprites[0].frames[0].region.page = 1, "page does not exist"),
        (|pack| pack.sprites[0].frames[0].region.at = [65535, 0], "outside its page"),
        (|pack| pack.sprites[0].frames[0].offset = [3, 0], "outside its frame"),
        (|pack| pack.sprites[0].frames[0].center = Some([4, 4, 5, 1]), "outside its frame"),
        (|pack| pack.sprites.push(pack.sprites[0].clone()), "used twice"),
        (|pack| pack.fonts[0].glyphs.reverse(), "not sorted"),
        (|pack| pack.shaders[0].bytes = vec![0xff].into(), "not UTF-8"),
        (|pack| pack.maps[0].tiles[0].sprite = 1, "sprite that does not exist"),
        (
            |pack| pack.maps[0].layers[1].offset[0] = f32::NAN,
            "layer \"sky\": a number is not finite",
        ),
        (|pack| pack.maps[0].properties = nest(Value::MAX_DEPTH + 1), "nest too deep"),
        (|pack| tiles(pack).planes[0][1] = Cell::new(1, 0), "tile that does not exist"),
        (|pack| tiles(pack).planes.push(Vec::new()), "does not fill its grid"),
        (|pack| tiles(pack).values.push(0), "does not fill its grid"),
        (|pack| tiles(pack).grid.cell_size = [8, 0], "no size"),
        (|pack| tiles(pack).grid.first = [i32::MIN, 0], "too large"),
    ];
    for (damage, expected) in cases {
        let mut pack = sample();
        damage(&mut pack);
        let error = Pack::read(pack.to_bytes()).unwrap_err().to_string();
        assert!(error.contains(expected), "{error:?} lacks {expected:?}");
    }
}

#[test]
fn a_pack_cut_anywhere_or_from_the_future_is_refused() {
    let mut bytes = sample().to_bytes();
    assert!((0..bytes.len()).all(|length| Pack::read(bytes[..length].to_vec()).is_err()));
    bytes[4] = 3;
    assert_eq!(Pack::read(bytes), Err(PackError::TooNew(3)));
}

#[test]
fn endless_nesting_is_refused_before_the_stack_runs_out() {
    let map = Map { properties: nest(1), ..Map::default() };
    let mut index = postcard::to_stdvec(&Pack { maps: vec![map], ..Pack::default() }).unwrap();
    let list = index.windows(4).position(|name| name == b"deep").unwrap() + 4;
    let list_of_one = index[list..list + 2].repeat(500_000);
    index.splice(list..list, list_of_one);
    let error = Pack::read(with_index(&index)).unwrap_err();
    assert_eq!(error, PackError::Damaged("its values nest too deep".into()));
}

#[test]
fn a_list_that_would_fill_memory_is_refused_unread() {
    // No pages, no sprites, and eight million maps.
    let index = [&[0, 0, 0x80, 0x80, 0x80, 4][..], &vec![0; 8 << 20]].concat();
    let error = Pack::read(with_index(&index)).unwrap_err();
    assert_eq!(error, PackError::Damaged("it would take too much memory".into()));
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() })]

    /// The index is changed before it is compressed, or the checksum would catch every change.
    #[test]
    fn a_changed_index_is_refused_or_safe_to_follow(changes in prop::collection::vec(any::<(u16, u8)>(), 1..4)) {
        let mut index = postcard::to_stdvec(&sample()).unwrap();
        for (at, byte) in changes {
            let at = usize::from(at) % index.len();
            index[at] = if byte < 128 { byte % 10 } else { byte };
        }
        let Ok(pack) = Pack::read(with_index(&index)) else { return Ok(()) };
        for map in &pack.maps {
            for layer in &map.layers {
                let LayerContent::Tiles(tiles) = &layer.content else { continue };
                for plane in &tiles.planes {
                    prop_assert_eq!(plane.len() as u32, tiles.grid.count[0] * tiles.grid.count[1]);
                    for tile in plane.iter().filter_map(|cell| cell.tile()) {
                        let region = pack.sprites[map.tiles[tile].sprite as usize].frames[0].region;
                        prop_assert!(region.at[0] + region.size[0] <= pack.pages[usize::from(region.page)].size[0]);
                    }
                }
            }
        }
    }
}

#[derive(Debug, PartialEq, Deserialize)]
enum Mood {
    Calm,
    Angry,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Loot {
    coins: u8,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Crab {
    speed: f32,
    mood: Mood,
    moods: Vec<Mood>,
    loot: Loot,
    path: Vec<Vec2>,
    home: Vec2,
    shell: [u8; 4],
    friend: Option<u32>,
    motto: Option<String>,
    #[serde(default)]
    lives: u32,
}

#[test]
fn properties_read_into_a_struct() {
    let properties = members([
        ("speed", Value::Int(2)),
        ("mood", text("Angry")),
        ("moods", text("Calm,Angry")),
        ("loot", Value::Class(members([("coins", Value::Float(3.0))]))),
        ("path", Value::List(vec![Value::List(vec![Value::Float(1.5), Value::Int(2)])])),
        ("home", Value::Class(members([("y", Value::Int(4))]))),
        ("shell", text("#80102030")),
        ("lives", Value::Null),
        ("unknown", Value::Color([1; 4])),
    ]);
    let expected = Crab {
        speed: 2.0,
        mood: Mood::Angry,
        moods: vec![Mood::Calm, Mood::Angry],
        loot: Loot { coins: 3 },
        path: vec![Vec2::new(1.5, 2.0)],
        home: Vec2::new(0.0, 4.0),
        shell: [0x10, 0x20, 0x30, 0x80],
        friend: None,
        motto: None,
        lives: 0,
    };
    assert_eq!(properties.read_as(""), Ok(expected));
}

#[test]
fn an_error_names_the_property() {
    let error = Properties::default().read_as::<Loot>("").unwrap_err().to_string();
    assert_eq!(error, "property `coins`: it is missing");
    let loot = members([("loot", Value::Class(members([("coins", Value::Int(300))])))]);
    let error = loot.read_as::<Crab>("").unwrap_err().to_string();
    assert!(error.ends_with("`loot.coins`: invalid value: integer `300`, expected u8"), "{error}");
}

#[test]
fn names_match_whatever_their_case_and_an_exact_one_comes_first() {
    #[derive(serde::Deserialize, Debug, PartialEq)]
    enum Thing {
        TrapDoor { locked_with: Option<Key>, size: u8 },
    }
    #[derive(serde::Deserialize, Debug, PartialEq)]
    enum Key {
        DeepBlue,
    }
    let key = ("LockedWith", Value::Text("deep blue".into()));
    let door = members([key, ("Size", Value::Int(1)), ("size", Value::Int(2))]);
    let expected = Thing::TrapDoor { locked_with: Some(Key::DeepBlue), size: 2 };
    assert_eq!((door.read_as("trap_door"), door.read_one("SIZE")), (Ok(expected), Ok(1)));
}
