//! Unity's import settings for each page, which cut it into sprites. Unity measures from the
//! bottom left, and fills in the settings that are left out.

use std::fs;

use super::{Export, Sheet, quoted};
use crate::cli::pack::catalog::Sprite;
use crate::cli::pack::marks::UNITY_MARK;

/// Unity's number for the class `Sprite`.
const SPRITE_CLASS: u32 = 213;

/// FNV-1a. Scenes refer to sprites by numbers made with it, so it must never change.
fn hash(text: &str) -> u128 {
    let step = |hash: u128, byte| (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13b);
    text.bytes().chain([0; 8]).fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step)
}

fn id_of(name: &str) -> u64 {
    (hash(name) >> 65) as u64
}

pub fn write(sheet: &Sheet, out: &mut Export) {
    for (page, sprites) in sheet.catalog.by_page().into_iter().enumerate() {
        let ending = format!("-{page}.png.meta");
        let old = fs::read_to_string(sheet.job.output.join(sheet.stem() + &ending));
        out.add(sheet, &ending, meta(sheet, page, &sprites, old.unwrap_or_default()));
    }
    out.warn(
        "Unity keeps animations in clips, so make one for each of these",
        sheet.catalog.animations.keys(),
    );
}

fn meta(sheet: &Sheet, page: usize, sprites: &[(&str, &Sprite)], old: String) -> String {
    let [width, height] = sheet.catalog.pages[page].size;
    let list = |line: &dyn Fn(&str, &Sprite) -> String| -> String {
        sprites.iter().map(|(name, sprite)| line(name, sprite)).collect()
    };
    let cuts = list(&|name, sprite| cut(name, sprite, height));
    // Unity writes the file again in its own way, which is no reason to replace it.
    let mark = format!("{UNITY_MARK}{:016x}", id_of(&format!("{width} {cuts}")));
    if old.contains(&mark) {
        return old;
    }
    let kept = |key: &str, usual: String| {
        let value = old.lines().find_map(|line| line.trim().strip_prefix(key)?.strip_prefix(": "));
        format!("{key}: {}", value.map_or(usual, Into::into))
    };
    let folder = sheet.job.output.file_name().unwrap_or_default().to_string_lossy();
    let guid =
        kept("guid", format!("{:032x}", hash(&format!("{folder}/{}", sheet.page_name(page)))));
    let units = kept("spritePixelsToUnits", (100.0 * sheet.scale).to_string());
    let filter = kept("filterMode", "0".into());
    let side = width.max(height).next_power_of_two().max(32);
    let names = list(&|name, _| {
        format!("  - first:\n      {SPRITE_CLASS}: {}\n    second: {}\n", id_of(name), quoted(name))
    });
    let ids = list(&|name, _| format!("      {}: {}\n", quoted(name), id_of(name)));
    let is_straight = u8::from(!sheet.job.premultiply);
    format!(
        "fileFormatVersion: 2
{guid}
TextureImporter:
  internalIDToNameTable:
{names}  serializedVersion: 12
  mipmaps:
    enableMipMap: 0
    sRGBTexture: 1
  maxTextureSize: {side}
  textureSettings:
    serializedVersion: 2
    {filter}
    wrapU: 1
    wrapV: 1
  nPOTScale: 0
  spriteMode: 2
  spriteMeshType: 0
  {units}
  alphaUsage: 1
  alphaIsTransparency: {is_straight}
  textureType: 8
  textureShape: 1
  platformSettings:
  - serializedVersion: 3
    buildTarget: DefaultTexturePlatform
    maxTextureSize: {side}
    textureFormat: -1
    textureCompression: 0
  spriteSheet:
    serializedVersion: 2
    sprites:
{cuts}    nameFileIdTable:
{ids}  {mark}
"
    )
}

/// Unity knows nothing of trimming, so the pivot is moved to keep the picture where it was.
fn cut(name: &str, sprite: &Sprite, page_height: u32) -> String {
    let frame = &sprite.frame;
    let ([x, y], [width, height]) = (frame.region.at, frame.region.size);
    let y = page_height - u32::from(y + height);
    let middle = frame.size.map(|side| f64::from(side) / 2.0);
    let pivot = sprite.pivot().map_or(middle, |pivot| pivot.map(f64::from));
    let [across, down] =
        [0, 1].map(|i| (pivot[i] - f64::from(frame.offset[i])) / f64::from(frame.region.size[i]));
    let ([left, top, right, bottom], up) = (sprite.borders().unwrap_or_default(), 1.0 - down);
    let (id, long_id, name) = (id_of(name), hash(name), quoted(name));
    format!(
        "    - serializedVersion: 2
      name: {name}
      rect:
        serializedVersion: 2
        x: {x}
        y: {y}
        width: {width}
        height: {height}
      alignment: 9
      pivot: {{x: {across}, y: {up}}}
      border: {{x: {left}, y: {bottom}, z: {right}, w: {top}}}
      spriteID: {long_id:032x}
      internalID: {id}
"
    )
}
