//! The table of textures: atlas pages, and those that a game makes while it runs.
//!
//! Each page that has room starts with the same strip: a white texel and the built-in font. Shapes
//! and text can then use whichever page the sprites around them use, and never end a batch.

use std::sync::Weak;
use std::sync::atomic::{AtomicU32, Ordering};

use glam::{IVec2, Mat4, UVec2};
use mode13_formats::{self as formats, Bytes, MAX_PAGE_SIZE, Region};

use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::image::Image;
use crate::base::quad::{self, Patch, STRIP, SUBPIXELS, SUBTEXELS, TextureId};
use crate::data::assets::Sprite;

pub(crate) const MAX_SIDE: u32 = MAX_PAGE_SIZE as u32;
pub(crate) const STRIP_SIZE: UVec2 = UVec2::new(512, 32);
/// The middle of the strip's first texel, which is white.
pub(crate) const WHITE_UV: u32 = quad::pack(SUBTEXELS / 2, SUBTEXELS / 2);
/// 4 GB of full pages: far more than a GPU of this class holds.
const MAX_TEXTURES: usize = 256;

/// A number that no texture has had before, even in another atlas: the renderer may outlive this one.
pub(super) fn next_revision() -> u32 {
    static NEXT: AtomicU32 = AtomicU32::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

pub(crate) enum Content {
    Free,
    Page(Page),
    /// Drawn by the GPU.
    Surface,
    /// Premultiplied, and replaced often.
    Stream(Image),
    Video(VideoPlanes),
    ColorTable(Image),
}

/// What the renderer needs of a video's frame.
pub(crate) struct VideoPlanes {
    /// Y, then U and V at [`chroma_size`].
    pub bytes: Vec<u8>,
    pub to_rgb: Mat4,
}

pub(crate) fn chroma_size(size: UVec2) -> UVec2 {
    (size + 1) / 2
}

pub(crate) struct Slot {
    pub size: UVec2,
    pub content: Content,
    /// A number that changes whenever the pixels do.
    pub revision: u32,
    /// The value that keeps it alive, if one does, and the sprite that shows it.
    pub owner: Option<(Weak<()>, Sprite)>,
    /// Whether a painting that the GPU has not drawn yet uses it, so that it must not be freed.
    pub is_pinned: bool,
}

/// How to make a page's pixels, which are only kept until the GPU has them.
#[derive(Default)]
pub(crate) struct Page {
    has_strip: bool,
    png: Option<Bytes>,
    decoded: Option<Image>,
    /// Pictures added below the baked ones, each with its top left.
    additions: Vec<(UVec2, Image)>,
    /// Where the next addition goes, if it fits this shelf.
    shelf: UVec2,
}

/// Where a pack's page went.
#[derive(Clone, Copy)]
pub(crate) struct PagePlace {
    texture: TextureId,
    top: i32,
}

impl PagePlace {
    /// A region of a pack, placed at `offset` texels from the origin.
    pub fn patch(pages: &[Self], region: Region, offset: IVec2, density: i32) -> Patch {
        let [at, size] = [region.at, region.size].map(|pair| IVec2::from(pair.map(i32::from)));
        match pages.get(usize::from(region.page)) {
            Some(page) if size.min_element() > 0 => Patch::new(
                page.texture,
                Area::at(at + IVec2::Y * page.top, size),
                Area::at(offset, size).times(SUBPIXELS / density),
            ),
            _ => Patch::EMPTY,
        }
    }
}

pub(crate) struct Atlas {
    pub slots: Vec<Slot>,
    /// A page that has the strip: the first of the game's own, if there is one.
    pub strip_page: TextureId,
    strip: Image,
}

impl Atlas {
    pub fn new(strip: Image) -> Self {
        let mut atlas = Self { slots: Vec::new(), strip_page: 0, strip };
        atlas.add_blank_page(true).expect("an empty table has room");
        atlas
    }

    pub fn add(&mut self, size: UVec2, content: Content) -> Result<TextureId> {
        if size.min_element() == 0 || size.max_element() > MAX_SIDE {
            let message = format!("a side must be from 1 to {MAX_SIDE} pixels");
            return Err(Error::about(format_args!("a texture of {}x{}", size.x, size.y), message)
                .or_kind(ErrorKind::Limit));
        }
        let free = self.slots.iter().position(|slot| matches!(slot.content, Content::Free));
        let index = free.unwrap_or(self.slots.len());
        if index == MAX_TEXTURES {
            return Err(too_many());
        }
        let slot = Slot { size, content, revision: 0, owner: None, is_pinned: false };
        match free {
            Some(index) => self.slots[index] = slot,
            None => self.slots.push(slot),
        }
        self.change(index as TextureId);
        Ok(index as TextureId)
    }

    /// The texture, marked as changed.
    pub fn change(&mut self, texture: TextureId) -> &mut Slot {
        let slot = &mut self.slots[usize::from(texture)];
        slot.revision = next_revision();
        slot
    }

    pub fn free(&mut self, texture: TextureId) {
        let slot = self.change(texture);
        (slot.content, slot.owner) = (Content::Free, None);
    }

    fn add_blank_page(&mut self, has_strip: bool) -> Result<TextureId> {
        let size = if has_strip { STRIP_SIZE } else { UVec2::ONE };
        let shelf = UVec2::Y * STRIP_SIZE.y * u32::from(has_strip);
        self.add(size, Content::Page(Page { has_strip, shelf, ..Page::default() }))
    }

    /// Does all that can fail in adding these pages, and changes nothing.
    pub fn decode_pages(&self, pages: &[formats::Page]) -> Result<Vec<Image>> {
        let used = self.slots.iter().filter(|slot| !matches!(slot.content, Content::Free)).count();
        if used + pages.len() >= MAX_TEXTURES {
            return Err(too_many());
        }
        let decode = |(number, page): (usize, &formats::Page)| {
            let about = |cause| Error::about(format_args!("page {number}"), cause);
            let image = Image::decode(&page.png, MAX_SIDE).map_err(about)?;
            let is_right = image.size() == UVec2::from(page.size.map(u32::from));
            is_right
                .then_some(image)
                .ok_or_else(|| about(Error::new("it has the wrong size").invalid()))
        };
        pages.iter().enumerate().map(decode).collect()
    }

    pub fn add_pages(
        &mut self,
        pages: &[formats::Page],
        images: Vec<Image>,
    ) -> Result<Vec<PagePlace>> {
        let add = |(page, image): (&formats::Page, Image)| {
            let has_strip = image.size().y + STRIP_SIZE.y <= MAX_SIDE;
            let strip = STRIP_SIZE * u32::from(has_strip);
            let size = UVec2::new(image.size().x.max(strip.x), image.size().y + strip.y);
            let (png, decoded) = (Some(page.png.clone()), Some(image));
            let page =
                Page { has_strip, png, decoded, additions: Vec::new(), shelf: UVec2::Y * size.y };
            Ok(PagePlace { texture: self.add(size, Content::Page(page))?, top: strip.y as i32 })
        };
        pages.iter().zip(images).map(add).collect()
    }

    /// Frees every page but those `used`, and one with the strip.
    pub fn keep_pages(&mut self, used: impl Iterator<Item = TextureId>) {
        let mut is_used = vec![false; self.slots.len()];
        used.filter(|&page| page != STRIP).for_each(|page| is_used[usize::from(page)] = true);
        let all = 0..self.slots.len() as TextureId;
        let strip_page =
            all.clone().find(|&page| is_used[usize::from(page)] && self.has_strip(page));
        self.strip_page = strip_page.unwrap_or(self.strip_page);
        is_used[usize::from(self.strip_page)] = true;
        for (page, is_used) in all.zip(is_used) {
            if !is_used && self.page(page).is_some() && !self.slots[usize::from(page)].is_pinned {
                self.free(page);
            }
        }
    }

    /// Returns the revision of a texture, or 0 if there is no such texture.
    pub fn revision(&self, texture: TextureId) -> u32 {
        self.slots.get(usize::from(texture)).map_or(0, |slot| slot.revision)
    }

    fn page(&self, texture: TextureId) -> Option<&Page> {
        match &self.slots.get(usize::from(texture))?.content {
            Content::Page(page) => Some(page),
            _ => None,
        }
    }

    pub fn has_strip(&self, texture: TextureId) -> bool {
        self.page(texture).is_some_and(|page| page.has_strip)
    }

    /// Finds room for a picture: on the page `near` if it can grow, so that they share a batch.
    pub fn place(&mut self, image: Image, near: TextureId) -> Result<(TextureId, Area)> {
        let size = image.size();
        if size.min_element() == 0 || size.max_element() > MAX_SIDE {
            return self.add(size, Content::Free).map(|texture| (texture, Area::NOWHERE));
        }
        let corner_on = |texture: TextureId| {
            let (page, page_size) = (self.page(texture)?, self.slots[usize::from(texture)].size);
            let fits_shelf = page.shelf.x + size.x <= page_size.x;
            let corner = if fits_shelf { page.shelf } else { UVec2::Y * (page_size.y + 1) };
            (corner.y + size.y <= MAX_SIDE).then_some((texture, corner))
        };
        let place = [near].into_iter().chain(0..self.slots.len() as TextureId).find_map(corner_on);
        let (texture, corner) = match place {
            Some(place) => place,
            None if size.y + STRIP_SIZE.y > MAX_SIDE => (self.add_blank_page(false)?, UVec2::ZERO),
            None => (self.add_blank_page(true)?, UVec2::Y * STRIP_SIZE.y),
        };
        let slot = self.change(texture);
        slot.size = slot.size.max(corner + size);
        if let Content::Page(page) = &mut slot.content {
            // The gap keeps a turned sprite from showing its neighbour.
            page.shelf = corner + UVec2::X * (size.x + 1);
            page.additions.push((corner, image));
        }
        Ok((texture, Area::at(corner.as_ivec2(), size.as_ivec2())))
    }

    /// A page's pixels, with straight alpha. Other textures give an empty picture.
    pub fn compose(&mut self, texture: TextureId) -> Result<Image> {
        let slot = &mut self.slots[usize::from(texture)];
        let Content::Page(page) = &mut slot.content else { return Ok(Image::default()) };
        let mut image = Image::new(slot.size.x, slot.size.y, Color::TRANSPARENT);
        if page.has_strip {
            image.paste(&self.strip, UVec2::ZERO);
        }
        if let Some(png) = &page.png {
            let baked = match page.decoded.take() {
                Some(baked) => baked,
                None => Image::decode(png, MAX_SIDE)?,
            };
            image.paste(&baked, UVec2::Y * STRIP_SIZE.y * u32::from(page.has_strip));
        }
        page.additions.iter().for_each(|(corner, addition)| image.paste(addition, *corner));
        Ok(image)
    }
}

fn too_many() -> Error {
    Error::new(format_args!("there can be at most {MAX_TEXTURES} textures"))
        .or_kind(ErrorKind::Limit)
}

/// The one place where alpha is premultiplied.
pub(crate) fn premultiply(image: &mut Image) {
    image.pixels.iter_mut().for_each(|pixel| *pixel = Color::from(*pixel).premultiplied());
}
