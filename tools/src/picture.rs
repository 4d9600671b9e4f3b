//! Pictures between import and packing: trimmed at once, so that empty space costs no memory, and
//! hashed once, so that equal ones are held once.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use image::RgbaImage;

/// The longest side of any image: the largest texture of a desktop GPU.
pub const MAX_SIDE: u32 = 16_384;
/// 8,192 by 8,192, which is 256 MB decoded.
const MAX_PIXELS: u64 = 1 << 26;

/// Refuses a size before any memory is set aside for it.
pub fn check_size([width, height]: [u32; 2]) -> Result<(), String> {
    if width.max(height) > MAX_SIDE || u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(format!(
            "{width}x{height} pixels is too large: the limit is {MAX_SIDE} a side, and 8192x8192 \
             in all"
        ));
    }
    Ok(())
}

/// Every image that is in use, by its checksum.
static HELD: Mutex<BTreeMap<u32, Vec<Weak<RgbaImage>>>> = Mutex::new(BTreeMap::new());

/// An image without its transparent border. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub pixels: Pixels,
    /// Where the pixels start in the untrimmed image.
    pub offset: [u32; 2],
    /// The size before trimming.
    pub size: [u32; 2],
}

/// Pixels that compare by content. Fully transparent ones are black, so that they compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    checksum: u32,
    image: Arc<RgbaImage>,
}

impl Pixels {
    fn new(image: RgbaImage) -> Self {
        let mut crc = flate2::Crc::new();
        crc.update(&image);
        let mut held = HELD.lock().unwrap_or_else(PoisonError::into_inner);
        let alike = held.entry(crc.sum()).or_default();
        alike.retain(|other| other.strong_count() > 0);
        let equal = alike.iter().filter_map(Weak::upgrade).find(|other| **other == image);
        let image = equal.unwrap_or_else(|| {
            let image = Arc::new(image);
            alike.push(Arc::downgrade(&image));
            image
        });
        Self { checksum: crc.sum(), image }
    }

    pub fn size(&self) -> [u32; 2] {
        self.image.dimensions().into()
    }

    pub fn is_empty(&self) -> bool {
        self.image.is_empty()
    }

    /// The same pixels after 0, 1 or 3 quarter turns clockwise.
    pub fn turned(&self, turns: u8) -> Self {
        match turns {
            0 => self.clone(),
            1 => Self::new(image::imageops::rotate90(&*self.image)),
            _ => Self::new(image::imageops::rotate270(&*self.image)),
        }
    }

    pub fn row(&self, y: u32) -> &[u8] {
        let length = self.image.width() as usize * 4;
        &self.image.as_raw()[y as usize * length..][..length]
    }
}

impl Hash for Pixels {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.checksum.hash(state);
    }
}

impl Picture {
    pub fn new(image: &RgbaImage) -> Self {
        Self::cut(image, [0, 0], image.dimensions().into())
    }

    /// A rectangle of `image`. What lies outside the image is transparent.
    pub fn cut(image: &RgbaImage, at: [u32; 2], size: [u32; 2]) -> Self {
        let width = size[0].min(image.width().saturating_sub(at[0])) as usize;
        let height = size[1].min(image.height().saturating_sub(at[1])) as usize;
        let (all, _) = image.as_raw().as_chunks::<4>();
        let stride = image.width() as usize;
        let row = |y: usize| &all[(at[1] as usize + y) * stride + at[0] as usize..][..width];
        let (mut left, mut right, mut top, mut bottom) = (width, 0, height, 0);
        for y in (0..height).filter(|_| width > 0) {
            let Some(first) = row(y).iter().position(|pixel| pixel[3] != 0) else { continue };
            let last = row(y).iter().rposition(|pixel| pixel[3] != 0).unwrap_or(first);
            (left, right, top, bottom) = (left.min(first), right.max(last + 1), top.min(y), y + 1);
        }
        if right == 0 {
            return Self { pixels: Pixels::new(RgbaImage::new(0, 0)), offset: [0, 0], size };
        }
        let mut trimmed = RgbaImage::new((right - left) as u32, (bottom - top) as u32);
        let rows = trimmed.as_chunks_mut::<4>().0.chunks_exact_mut(right - left);
        for (y, out) in (top..).zip(rows) {
            for (out, pixel) in out.iter_mut().zip(&row(y)[left..]) {
                *out = if pixel[3] == 0 { [0; 4] } else { *pixel };
            }
        }
        Self { pixels: Pixels::new(trimmed), offset: [left as u32, top as u32], size }
    }

    /// A rectangle of the untrimmed picture.
    pub fn part(&self, at: [u32; 2], size: [u32; 2]) -> Self {
        if (at, size) == ([0; 2], self.size) {
            return self.clone();
        }
        let before = [0, 1].map(|i| self.offset[i].saturating_sub(at[i]).min(size[i]));
        let from = [0, 1].map(|i| at[i].saturating_sub(self.offset[i]));
        let inner = Self::cut(&self.pixels.image, from, [0, 1].map(|i| size[i] - before[i]));
        let offset =
            [0, 1].map(|i| if inner.pixels.is_empty() { 0 } else { before[i] + inner.offset[i] });
        Self { offset, size, ..inner }
    }

    /// Squares of the untrimmed picture, each with its corner. Three fit across a page and down it.
    pub fn pieces(&self) -> impl Iterator<Item = ([u32; 2], Self)> {
        const SIDE: u32 = 670;
        let starts = |axis: usize| (0..self.size[axis]).step_by(SIDE as usize);
        let corners = starts(1).flat_map(move |y| starts(0).map(move |x| [x, y]));
        corners.map(|at| (at, self.part(at, [0, 1].map(|i| SIDE.min(self.size[i] - at[i])))))
    }

    /// Whether a rectangle (x, y, width, height) lies inside the untrimmed picture.
    pub fn holds(&self, rectangle: [u16; 4]) -> bool {
        let [x, y, width, height] = rectangle.map(u32::from);
        x + width <= self.size[0] && y + height <= self.size[1]
    }

    /// The image with its border back.
    pub fn to_image(&self) -> RgbaImage {
        let mut image = RgbaImage::new(self.size[0], self.size[1]);
        let [x, y] = self.offset.map(i64::from);
        image::imageops::replace(&mut image, &*self.pixels.image, x, y);
        image
    }

    /// The same picture, whose pixels include its border.
    pub fn untrimmed(&self) -> Self {
        Self { pixels: Pixels::new(self.to_image()), offset: [0, 0], size: self.size }
    }
}

/// Makes every pixel of one colour transparent.
pub fn apply_color_key(image: &mut RgbaImage, key: [u8; 3]) {
    for pixel in image.pixels_mut().filter(|pixel| pixel.0[..3] == key) {
        pixel.0 = [0; 4];
    }
}

/// Scales by taking the pixel under the centre of each new one.
pub fn scale(image: &RgbaImage, size: [u32; 2]) -> Result<RgbaImage, String> {
    check_size(size)?;
    let pick = |to: u32, from: u32, of: u32| (2 * to + 1) * from / (2 * of);
    Ok(RgbaImage::from_fn(size[0], size[1], |x, y| {
        let (x, y) = (pick(x, image.width(), size[0]), pick(y, image.height(), size[1]));
        image.get_pixel_checked(x, y).copied().unwrap_or([0; 4].into())
    }))
}
