//! From Y, U and V to red, green and blue, as one matrix for the shader.

use glam::{Mat4, Vec4};

/// The standard by which a video's colours were encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColorMatrix {
    /// BT.601, which standard-definition video uses.
    Bt601,
    /// BT.709, which high-definition video uses.
    Bt709,
}

/// Multiplies (y, u, v, 1), with each sample as a fraction of 255, into an opaque colour.
pub(super) fn to_rgb(matrix: ColorMatrix, is_full_range: bool) -> Mat4 {
    let (red, blue) = match matrix {
        ColorMatrix::Bt601 => (0.299, 0.114),
        ColorMatrix::Bt709 => (0.2126, 0.0722),
    };
    let green = 1.0 - red - blue;
    let (black, luma, chroma) = match is_full_range {
        true => (0.0, 1.0, 1.0),
        false => (16.0 / 255.0, 255.0 / 219.0, 255.0 / 224.0),
    };
    let y = Vec4::new(1.0, 1.0, 1.0, 0.0) * luma;
    let u = Vec4::new(0.0, -blue / green, 1.0, 0.0) * 2.0 * (1.0 - blue) * chroma;
    let v = Vec4::new(1.0, -red / green, 0.0, 0.0) * 2.0 * (1.0 - red) * chroma;
    Mat4::from_cols(y, u, v, Vec4::W - y * black - (u + v) * (128.0 / 255.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_standards_red_comes_out_red() {
        for (matrix, is_full_range, [y, u, v]) in [
            (ColorMatrix::Bt601, false, [81.0, 90.0, 240.0]),
            (ColorMatrix::Bt709, false, [63.0, 102.0, 240.0]),
            (ColorMatrix::Bt601, true, [76.0, 85.0, 255.0]),
            (ColorMatrix::Bt709, true, [54.0, 99.0, 255.0]),
        ] {
            let rgb = to_rgb(matrix, is_full_range) * Vec4::new(y, u, v, 255.0);
            assert!(rgb.abs_diff_eq(Vec4::new(255.0, 0.0, 0.0, 255.0), 1.5), "{matrix:?} {rgb}");
        }
    }
}
