//! Art and maps made for a test, and baked as a game's would be.

use mode13::math::Random;
use mode13::{AssetPack, Color, Image};

/// Opaque pixels that all differ, as good as, so that any misplaced one shows.
pub fn noise(width: u32, height: u32, seed: u64) -> Image {
    let mut random = Random::new(seed);
    Image::from_fn(width, height, |_, _| Color::hex(random.bits() >> 8))
}

pub fn bake(images: &[(&str, &Image)], texts: &[(&str, &str)]) -> AssetPack {
    let folder = tempfile::tempdir().unwrap();
    for (name, image) in images {
        image.save(folder.path().join(name)).unwrap();
    }
    for (name, text) in texts {
        std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    AssetPack::from_bytes("the test's pack", mode13_tools::bake(folder.path()).unwrap())
}

/// A Tiled map of 8x8 tiles from `tiles.png`, which is 32x8. `tileset` goes inside its tileset.
pub fn tile_map(columns: u32, rows: u32, tileset: &str, gid: impl Fn(u32, u32) -> u32) -> String {
    let gids: Vec<_> =
        (0..columns * rows).map(|at| gid(at % columns, at / columns).to_string()).collect();
    format!(
        r#"<map version="1.10" orientation="orthogonal" width="{columns}" height="{rows}" tilewidth="8" tileheight="8">
 <tileset firstgid="1" name="tiles" tilewidth="8" tileheight="8" tilecount="4" columns="4">
  <image source="tiles.png" width="32" height="8"/>{tileset}
 </tileset>
 <layer id="1" name="ground" width="{columns}" height="{rows}"><data encoding="csv">{}</data></layer>
</map>"#,
        gids.join(",")
    )
}
