//! A game's icon and screenshot, in the sizes that each system asks for.

use image::imageops::{self, FilterType};
use image::{ImageEncoder, RgbaImage};

/// The picture in the middle of a PNG file of this size, as large as fits. Pixel art stays crisp.
pub fn fitted(source: &[u8], [width, height]: [u32; 2], backdrop: [u8; 4]) -> Vec<u8> {
    let mut result = RgbaImage::from_pixel(width, height, backdrop.into());
    // The settings have decoded it once already.
    let Ok(source) = image::load_from_memory(source) else { return png(&result) };
    let picture = match (width / source.width()).min(height / source.height()) {
        0 => source.resize(width, height, FilterType::Triangle),
        times => source.resize_exact(
            source.width() * times,
            source.height() * times,
            FilterType::Nearest,
        ),
    };
    let [x, y] = [width - picture.width(), height - picture.height()].map(|it| i64::from(it / 2));
    imageops::overlay(&mut result, &picture.into_rgba8(), x, y);
    png(&result)
}

pub fn square(icon: &[u8], side: u32) -> Vec<u8> {
    fitted(icon, [side; 2], [0; 4])
}

pub fn png(image: &RgbaImage) -> Vec<u8> {
    let mut bytes = Vec::new();
    let encoder = image::codecs::png::PngEncoder::new(&mut bytes);
    // Writing to memory cannot fail.
    _ = encoder.write_image(image, image.width(), image.height(), image::ExtendedColorType::Rgba8);
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_picture_grows_by_whole_times_and_shrinks_to_fit() {
        let (red, black) = ([255, 0, 0, 255], [0, 0, 0, 255]);
        for (size, shown) in
            [([320, 200], 640 * 400), ([300, 100], 600 * 200), ([1280, 80], 640 * 40)]
        {
            let source = png(&RgbaImage::from_pixel(size[0], size[1], red.into()));
            let result = image::load_from_memory(&fitted(&source, [640, 480], black)).unwrap();
            let count = |color| result.to_rgba8().pixels().filter(|it| it.0 == color).count();
            assert_eq!([count(red), count(black)], [shown, 640 * 480 - shown]);
        }
    }
}
