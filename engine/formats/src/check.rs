//! Holds a decoded pack to all that its types' documentation says, so that readers need not.

use std::collections::BTreeSet;

use crate::map::CHUNK_CELLS;
use crate::{
    CHUNK_SIDE, Cell, Font, Layer, LayerContent, MAX_PAGE_SIZE, Map, Object, Pack, Page,
    Projection, Properties, Region, Shape, Sprite, TileLayer, Value,
};

/// No map reaches this far from zero, so two positions can be added in an `i32`.
const MAX_REACH: i64 = 1 << 29;

type Checked = Result<(), String>;

fn ensure(holds: bool, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(fault.into()) }
}

fn finite<'a>(numbers: impl IntoIterator<Item = &'a f32>) -> Checked {
    ensure(numbers.into_iter().all(|number| number.is_finite()), "a number is not finite")
}

/// Checks each of a list of named things, and that no two have one name.
fn each<T>(
    kind: &str,
    items: &[T],
    name: fn(&T) -> &str,
    check: impl Fn(&T) -> Checked,
) -> Checked {
    let mut names = BTreeSet::new();
    items.iter().try_for_each(|item| {
        let checked = ensure(names.insert(name(item)), "the name is used twice").and(check(item));
        checked.map_err(|fault| format!("{kind} {:?}: {fault}", name(item)))
    })
}

pub fn pack(pack: &Pack) -> Checked {
    pack.pages.iter().try_for_each(page)?;
    each("sprite", &pack.sprites, |sprite| &sprite.name, |item| sprite(pack, item))?;
    each("map", &pack.maps, |map| &map.name, |item| map(pack, item))?;
    each("font", &pack.fonts, |font| &font.name, |item| font(pack, item))?;
    for (kind, files) in [
        ("sound", &pack.sounds),
        ("music", &pack.music),
        ("shader", &pack.shaders),
        ("data", &pack.data),
    ] {
        each(
            kind,
            files,
            |file| &file.name,
            |file| {
                let is_text = kind == "shader" || file.path.to_lowercase().ends_with(".ron");
                ensure(!is_text || str::from_utf8(&file.bytes).is_ok(), "it is not UTF-8")
            },
        )?;
    }
    Ok(())
}

fn page(page: &Page) -> Checked {
    let is_legal = page.size.iter().all(|side| (1..=MAX_PAGE_SIZE).contains(side));
    ensure(is_legal, "a page's size is out of range")?;
    let [width, height] = page.size.map(|side| u32::from(side).to_be_bytes());
    let header = [&b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR"[..], &width, &height].concat();
    ensure(page.png.starts_with(&header), "a page is not a PNG file of its size")
}

fn lies_within(at: [u16; 2], size: [u16; 2], outer: [u16; 2]) -> bool {
    (0..2).all(|i| u32::from(at[i]) + u32::from(size[i]) <= outer[i].into())
}

fn region(pack: &Pack, region: Region) -> Checked {
    let page = pack.pages.get(usize::from(region.page)).ok_or("its page does not exist")?;
    ensure(lies_within(region.at, region.size, page.size), "it reaches outside its page")
}

fn sprite(pack: &Pack, sprite: &Sprite) -> Checked {
    ensure(!sprite.frames.is_empty(), "it has no frames")?;
    sprite.frames.iter().try_for_each(|frame| {
        frame.regions().try_for_each(|(part, _)| region(pack, part))?;
        let [x, y, width, height] = frame.center.unwrap_or_default();
        let fits = frame.regions().all(|(part, offset)| lies_within(offset, part.size, frame.size));
        ensure(
            fits && lies_within([x, y], [width, height], frame.size),
            "a part is outside its frame",
        )
    })
}

fn font(pack: &Pack, font: &Font) -> Checked {
    let glyphs_rise = font.glyphs.is_sorted_by(|a, b| a.character < b.character);
    ensure(glyphs_rise && font.kerning.is_sorted_by(|a, b| a.pair < b.pair), "it is not sorted")?;
    font.glyphs.iter().try_for_each(|glyph| region(pack, glyph.region))
}

fn has_sprite(pack: &Pack, sprite: u32) -> Checked {
    ensure((sprite as usize) < pack.sprites.len(), "it uses a sprite that does not exist")
}

fn in_reach(first: [i32; 2], count: [u32; 2], unit: [u16; 2]) -> Checked {
    let reach = |i: usize| (i64::from(first[i]).abs() + i64::from(count[i])) * i64::from(unit[i]);
    ensure(reach(0).max(reach(1)) <= MAX_REACH, "it is too large")
}

fn map(pack: &Pack, map: &Map) -> Checked {
    in_reach(map.origin, map.size, [1, 1])?;
    finite(&map.parallax_origin)?;
    properties(&map.properties)?;
    if let Projection::Isometric { top_x } = map.projection {
        in_reach([top_x, 0], [0; 2], [1; 2])?;
    }
    map.tilesets.iter().try_for_each(|tileset| properties(&tileset.properties))?;
    for tile in &map.tiles {
        let has_tileset = tile.tileset.is_none_or(|index| (index as usize) < map.tilesets.len());
        ensure(has_tileset, "it uses a tileset that does not exist")?;
        has_sprite(pack, tile.sprite)?;
        properties(&tile.properties)?;
        tile.shapes.iter().try_for_each(|shape| object(pack, map, shape))?;
    }
    map.layers.iter().try_for_each(|item| {
        layer(pack, map, item).map_err(|fault| format!("layer {:?}: {fault}", item.name))
    })
}

fn layer(pack: &Pack, map: &Map, layer: &Layer) -> Checked {
    finite(layer.offset.iter().chain(&layer.parallax))?;
    properties(&layer.properties)?;
    match &layer.content {
        LayerContent::Tiles(tiles) => tile_layer(map, tiles),
        LayerContent::Image(image) => has_sprite(pack, image.sprite),
        LayerContent::Objects(objects) => {
            objects.iter().try_for_each(|item| object(pack, map, item))
        }
    }
}

fn has_tiles<'a>(map: &Map, cells: impl IntoIterator<Item = &'a Cell>) -> Checked {
    let exists = |cell: &Cell| cell.tile().is_none_or(|tile| tile < map.tiles.len());
    ensure(cells.into_iter().all(exists), "it uses a tile that does not exist")
}

fn tile_layer(map: &Map, TileLayer { grid, planes, values, chunks, .. }: &TileLayer) -> Checked {
    ensure(!grid.cell_size.contains(&0), "its cells have no size")?;
    in_reach(grid.first, grid.count, grid.cell_size)?;
    if map.projection != Projection::Orthogonal {
        // A slanted grid reaches further than an upright one.
        in_reach(grid.first, grid.count, [grid.cell_size[0].max(grid.cell_size[1]).max(2); 2])?;
    }
    ensure(
        chunks.is_sorted_by(|a, b| a < b) && (chunks.is_empty() || values.is_empty()),
        "its chunks are wrong",
    )?;
    chunks.iter().try_for_each(|&[y, x]| {
        in_reach(
            [x, y].map(|n| n.saturating_mul(CHUNK_SIDE)),
            [CHUNK_SIDE as u32; 2],
            grid.cell_size,
        )
    })?;
    let cells = match chunks.len() {
        0 => u64::from(grid.count[0]) * u64::from(grid.count[1]),
        count => count as u64 * CHUNK_CELLS as u64,
    };
    let fills = |length: usize| length as u64 == cells;
    let planes_fill = planes.iter().all(|plane| fills(plane.len()));
    ensure(planes_fill && (values.is_empty() || fills(values.len())), "it does not fill its grid")?;
    has_tiles(map, planes.iter().flatten())
}

fn object(pack: &Pack, map: &Map, object: &Object) -> Checked {
    object.icon.map_or(Ok(()), |icon| has_sprite(pack, icon))?;
    finite(object.position.iter().chain(&object.size).chain([&object.rotation]))?;
    properties(&object.properties)?;
    match &object.shape {
        Shape::Polygon(corners) | Shape::Polyline(corners) => finite(corners.iter().flatten()),
        Shape::Tile(cell) => {
            ensure(cell.tile().is_some(), "a tile object is empty").and(has_tiles(map, [cell]))
        }
        _ => Ok(()),
    }
}

fn properties(properties: &Properties) -> Checked {
    fn is_finite(value: &Value) -> bool {
        match value {
            Value::Float(number) => number.is_finite(),
            Value::List(items) => items.iter().all(is_finite),
            Value::Class(members) => members.0.values().all(is_finite),
            _ => true,
        }
    }
    properties.0.values().try_for_each(|value| {
        ensure(value.depth() <= Value::MAX_DEPTH, "its values nest too deep")?;
        ensure(is_finite(value), "a number is not finite")
    })
}
