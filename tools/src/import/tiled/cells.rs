//! The cells of a Tiled tile layer, in every encoding, whole or in chunks.

use std::collections::BTreeMap;

use base64::Engine;
use flate2::bufread::{GzDecoder, ZlibDecoder};
use mode13_formats::{CHUNK_SIDE, Cell, Grid, Projection, TileLayer, chunk_of};
use ruzstd::decoding::StreamingDecoder;
use serde_json::Value as Json;

use super::Importer;
use crate::error::Result;
use crate::import::binary::inflate;
use crate::import::map::MAX_EXTENT;
use crate::import::node::Node;

/// A larger layer that is mostly gaps is stored by its chunks, which is slower to draw.
const MAX_DENSE_CELLS: i64 = 512 * 512;
const SIDE: usize = CHUNK_SIDE as usize;

/// A rectangle of cells: the first, and the one past the last.
type Bounds = [[i64; 2]; 2];

pub fn decode_base64(text: &str) -> Result<Vec<u8>, String> {
    let decoded = base64::engine::general_purpose::STANDARD
        .decode(text.split_whitespace().collect::<String>());
    decoded.map_err(|_| "its data is not valid base64".into())
}

pub fn enclose(all: impl Iterator<Item = Bounds>) -> Option<Bounds> {
    all.reduce(|[a, b], [c, d]| [[0, 1].map(|i| a[i].min(c[i])), [0, 1].map(|i| b[i].max(d[i]))])
}

/// What an infinite map's layer covers in the editor: the chunks that have a tile in them.
pub fn painted_bounds(tiles: &TileLayer) -> Option<Bounds> {
    let painted = tiles.planes[0].iter().enumerate().filter(|(_, cell)| cell.tile().is_some());
    enclose(painted.map(|(index, _)| {
        let first = tiles.place(index).map(|n| i64::from(n & !(CHUNK_SIDE - 1)));
        [first, first.map(|n| n + i64::from(CHUNK_SIDE))]
    }))
}

pub fn reaches_too_far(projection: Projection, cell_size: [u16; 2], [first, end]: Bounds) -> bool {
    let longest = match projection {
        Projection::Orthogonal => 0,
        Projection::Staggered { side, .. } => side.max(cell_size[0]).max(cell_size[1]),
        Projection::Isometric { .. } => cell_size[0].max(cell_size[1]),
    };
    (0..2).any(|i| {
        first[i].abs().max(end[i].abs()) * i64::from(cell_size[i].max(longest)) > MAX_EXTENT
    })
}

impl Importer<'_> {
    pub(super) fn tile_layer(&mut self, layer: Node) -> Result<TileLayer> {
        let fault = |cause| layer.problem(format!("layer {:?}: {cause}", layer.text("name")));
        let is_chunked = self.is_infinite || layer.get("chunks").is_some();
        let chunks: Vec<Node> =
            if is_chunked { layer.list("chunks").collect() } else { vec![layer] };
        let bounds = |chunk: &Node| {
            let first = chunk.ints::<i32>(["x", "y"])?.map(i64::from);
            let count = chunk.ints::<u32>(["width", "height"])?.map(i64::from);
            Ok([first, [first[0] + count[0], first[1] + count[1]]])
        };
        let bounds = chunks.iter().map(bounds).collect::<Result<Vec<Bounds>>>()?;
        let [first, end] = enclose(bounds.iter().copied()).unwrap_or_default();
        let cell_size = self.cell_size;
        if reaches_too_far(self.loose.map.projection, cell_size, [first, end]) {
            return Err(fault(format!("it reaches over {MAX_EXTENT} pixels from the origin")));
        }
        let count = [0, 1].map(|i| (end[i] - first[i]) as u32);
        let area = |[from, to]: &Bounds| (to[0] - from[0]) * (to[1] - from[1]);
        let is_sparse = area(&[first, end])
            > MAX_DENSE_CELLS.max(bounds.iter().map(area).sum::<i64>().saturating_mul(4));
        let total = if is_sparse { 0 } else { self.loose.reserve(count).map_err(fault)? };
        let grid = Grid { first: first.map(|n| n as i32), count, cell_size };
        let (mut plane, mut sparse) = (Vec::new(), BTreeMap::new());
        for (&chunk, [from, to]) in chunks.iter().zip(bounds) {
            let [columns, rows] = [0, 1].map(|i| (to[i] - from[i]) as usize);
            if is_sparse {
                self.loose
                    .reserve([columns, rows].map(|count| count.next_multiple_of(SIDE) as u32))
                    .map_err(fault)?;
            }
            let gids = decode(layer, chunk, columns * rows).map_err(fault)?;
            // Only now, so that a layer cannot claim memory that its data does not fill.
            plane.resize(total, Cell::EMPTY);
            let mut last = (0, Cell::EMPTY);
            for (index, gid) in gids.into_iter().enumerate() {
                if gid != last.0 {
                    last = (gid, self.cell(chunk, gid)?);
                }
                let place = [
                    from[0] as i32 + (index % columns) as i32,
                    from[1] as i32 + (index / columns) as i32,
                ];
                if is_sparse {
                    let [x, y] = place.map(|n| n.rem_euclid(CHUNK_SIDE) as usize);
                    sparse.entry(chunk_of(place)).or_insert([Cell::EMPTY; SIDE * SIDE])
                        [y * SIDE + x] = last.1;
                } else if let Some(index) = grid.index(place) {
                    plane[index] = last.1;
                }
            }
        }
        plane.extend(sparse.values().flatten());
        let chunks: Vec<_> = sparse.into_keys().collect();
        // Chunks with no cells at all leave nothing to store.
        let grid =
            if is_sparse && chunks.is_empty() { Grid { count: [0; 2], ..grid } } else { grid };
        Ok(TileLayer {
            grid,
            planes: vec![plane],
            order: self.order,
            chunks,
            ..TileLayer::default()
        })
    }
}

fn decode(layer: Node, chunk: Node, count: usize) -> Result<Vec<u32>, String> {
    let bad = |cell: &dyn ToString| format!("{:?} is not a tile's number", cell.to_string());
    let gids: Vec<u32> = match chunk.json.get("data") {
        Some(Json::Array(cells)) => {
            let gid = |cell: &Json| {
                cell.as_u64().and_then(|n| n.try_into().ok()).ok_or_else(|| bad(cell))
            };
            cells.iter().map(gid).collect::<Result<_, _>>()?
        }
        Some(Json::String(text)) if layer.text("encoding") == "base64" => {
            let bytes = decompress(decode_base64(text)?, layer.text("compression"), count * 4)?;
            bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect()
        }
        Some(Json::String(text)) => {
            let cells = text.split([',', '\n']).map(str::trim).filter(|cell| !cell.is_empty());
            cells.map(|cell| cell.parse().map_err(|_| bad(&cell))).collect::<Result<_, _>>()?
        }
        _ => Vec::new(),
    };
    if gids.len() != count {
        return Err(format!("it has {} cells, and its size calls for {count}", gids.len()));
    }
    Ok(gids)
}

fn decompress(bytes: Vec<u8>, method: &str, length: usize) -> Result<Vec<u8>, String> {
    match method {
        "" => Ok(bytes),
        "zlib" => inflate(ZlibDecoder::new(&*bytes), length),
        "gzip" => inflate(GzDecoder::new(&*bytes), length),
        "zstd" => {
            let decoder = StreamingDecoder::new(&*bytes);
            inflate(decoder.map_err(|error| format!("its data is damaged: {error}"))?, length)
        }
        _ => Err(format!("{method:?} is not a known compression")),
    }
}
