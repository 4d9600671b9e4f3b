//! Reads `atlas.ron` as another engine would, from its description in the manual.

use std::collections::BTreeMap;
use std::path::Path;

use image::RgbaImage;
use mode13_formats::{Region, Slice};
use serde::Deserialize;

use crate::scratch::untrim;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Atlas {
    pub version: u32,
    pub pages: Vec<Page>,
    pub sprites: BTreeMap<String, Sprite>,
    pub animations: BTreeMap<String, Vec<(String, u32)>>,
    #[serde(skip)]
    pub images: Vec<RgbaImage>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Page {
    image: String,
    pub size: [u32; 2],
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sprite {
    pub page: u16,
    pub at: [u16; 2],
    pub size: [u16; 2],
    offset: [u16; 2],
    source_size: [u16; 2],
    pub pivot: [i16; 2],
    pub center: Option<[u16; 4]>,
    #[serde(default)]
    pub slices: Vec<Slice>,
}

impl Atlas {
    pub fn read(folder: &Path) -> Self {
        let text = std::fs::read_to_string(folder.join("atlas.ron")).unwrap();
        let mut atlas: Self = ron::from_str(&text).unwrap();
        for page in &atlas.pages {
            let image = image::open(folder.join(&page.image)).unwrap().into_rgba8();
            assert_eq!(image.dimensions(), page.size.into());
            atlas.images.push(image);
        }
        atlas
    }

    pub fn image(&self, name: &str) -> RgbaImage {
        let Sprite { page, at, size, offset, source_size, .. } = self.sprites[name];
        untrim(&self.images[usize::from(page)], Region { page, at, size }, offset, source_size)
    }

    pub fn names(&self) -> Vec<&str> {
        self.sprites.keys().map(String::as_str).collect()
    }

    pub fn frames_of(&self, animation: &str) -> Vec<&str> {
        self.animations[animation].iter().map(|(name, _)| &**name).collect()
    }

    /// The area of the pages over that of the distinct sprites.
    pub fn area_over_floor(&self) -> f64 {
        let distinct: BTreeMap<_, _> =
            self.sprites.values().map(|s| ((s.page, s.at, s.size), s.size)).collect();
        let floor: f64 =
            distinct.values().map(|size| f64::from(size[0]) * f64::from(size[1])).sum();
        self.pages.iter().map(|page| f64::from(page.size[0] * page.size[1])).sum::<f64>() / floor
    }
}
