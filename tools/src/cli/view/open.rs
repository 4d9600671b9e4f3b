//! Turns each kind of file into a pack.

use std::collections::BTreeMap;
use std::path::Path;

use mode13_formats::{Frame, MAX_PAGE_SIZE, Pack, Page, Region, Slice, Sprite};
use serde::Deserialize;
use serde_json::Value as Json;

use crate::Error;
use crate::bake::bake_file;
use crate::encode::encode_png;
use crate::error::{InFile, Result};
use crate::import::artwork::read_image;
use crate::source::{Reader, extension, parse_json, parse_ron, resolve};

/// The newest `atlas.ron` that this reads.
const ATLAS_VERSION: u32 = 1;
const DEFAULT_MILLIS: u32 = 100;

/// The pack, and the map or sprite to start at, if not at the first page.
pub fn open(path: &Path) -> Result<(Pack, Option<String>), Error> {
    if path.is_dir() {
        return Ok((crate::bake::bake_pack(path)?, None));
    }
    let mut reader = Reader::default();
    let bytes = reader.bytes(path)?;
    let atlas = match &*extension(path) {
        _ if bytes.starts_with(b"M13P") => return Ok((Pack::read(bytes).in_file(path)?, None)),
        "ron" => Some(parse_ron::<Atlas>(path, &reader.text(path)?)?),
        "json" => {
            let json: Json = parse_json(path, &reader.text(path)?)?;
            // The importer reads the other layouts, and sets turned sprites upright.
            let frames = json["frames"].as_object();
            let is_sheet =
                frames.is_some_and(|it| it.values().all(|frame| frame["rotated"] != true));
            is_sheet.then(|| Sheet::deserialize(json).in_file(path)).transpose()?.map(Atlas::from)
        }
        _ => None,
    };
    if let Some(atlas) = atlas {
        return Ok((atlas.into_pack(path)?, None));
    }
    let pack = bake_file(path)?;
    let maps = pack.maps.iter().map(|map| &map.name);
    let first = maps.chain(pack.sprites.iter().map(|sprite| &sprite.name)).next().cloned();
    if first.is_none() && pack.fonts.is_empty() {
        Err("it is not an atlas, an image, a map or a pack").in_file(path)?;
    }
    Ok((pack, first))
}

/// `atlas.ron`.
#[derive(Deserialize)]
struct Atlas {
    version: u32,
    pages: Vec<Image>,
    sprites: BTreeMap<String, Placed>,
    animations: BTreeMap<String, Vec<(String, u32)>>,
}

#[derive(Deserialize)]
struct Image {
    image: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Placed {
    page: u16,
    at: [u16; 2],
    size: [u16; 2],
    offset: [u16; 2],
    source_size: [u16; 2],
    pivot: [i16; 2],
    slices: Vec<Slice>,
}

/// One page in TexturePacker's JSON-hash layout.
#[derive(Deserialize)]
struct Sheet {
    meta: Image,
    frames: BTreeMap<String, SheetFrame>,
    #[serde(default)]
    animations: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SheetFrame {
    frame: Area,
    sprite_source_size: Area,
    source_size: Area,
    duration: Option<u32>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Area {
    x: u16,
    y: u16,
    w: u16,
    h: u16,
}

impl From<Sheet> for Atlas {
    fn from(Sheet { meta, frames, animations }: Sheet) -> Self {
        let timed = |name: String| {
            let millis = frames.get(&name).and_then(|frame| frame.duration);
            (name, millis.unwrap_or(DEFAULT_MILLIS))
        };
        let animation = |(name, names): (_, Vec<_>)| (name, names.into_iter().map(timed).collect());
        let animations = animations.into_iter().map(animation).collect();
        let placed = |it: SheetFrame| Placed {
            at: [it.frame.x, it.frame.y],
            size: [it.frame.w, it.frame.h],
            offset: [it.sprite_source_size.x, it.sprite_source_size.y],
            source_size: [it.source_size.w, it.source_size.h],
            ..Placed::default()
        };
        let sprites = frames.into_iter().map(|(name, frame)| (name, placed(frame))).collect();
        Self { version: ATLAS_VERSION, pages: vec![meta], sprites, animations }
    }
}

impl Atlas {
    fn into_pack(self, path: &Path) -> Result<Pack> {
        if self.version > ATLAS_VERSION {
            return Err("a newer mode13 wrote it").in_file(path);
        }
        let page = |page: &Image| read_page(&resolve(path, &page.image));
        let pages = self.pages.iter().map(page).collect::<Result<_>>()?;
        let frame = |(name, millis): (String, u32)| {
            let it = self.sprites.get(&name).ok_or(format!("it has no sprite {name:?}"))?;
            let region = Region { page: it.page, at: it.at, size: it.size };
            let (offset, size, pivot) = (it.offset, it.source_size, it.pivot);
            let slices = it.slices.clone();
            Ok(Frame { region, offset, size, pivot, millis, slices, ..Frame::default() })
        };
        let still = |name: &String| (name.clone(), vec![(name.clone(), DEFAULT_MILLIS)]);
        let mut named: BTreeMap<_, _> = self.sprites.keys().map(still).collect();
        named.extend(self.animations.clone());
        let sprite = |(name, frames): (String, Vec<_>)| {
            Ok(Sprite {
                name,
                frames: frames.into_iter().map(frame).collect::<Result<_, String>>()?,
            })
        };
        let sprites = named.into_iter().map(sprite).collect::<Result<_, String>>().in_file(path)?;
        Ok(Pack { pages, sprites, ..Pack::default() })
    }
}

fn read_page(path: &Path) -> Result<Page> {
    let image = read_image(path, &mut Reader::default())?;
    let size = [image.width(), image.height()];
    if size.iter().any(|&side| side > MAX_PAGE_SIZE.into()) {
        return Err(format!("the engine shows pages of up to {MAX_PAGE_SIZE} a side"))
            .in_file(path);
    }
    Ok(Page { size: size.map(|side| side as u16), png: encode_png(size, &image, None).into() })
}
