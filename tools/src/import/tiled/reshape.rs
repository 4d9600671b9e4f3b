//! Tiles and shapes that the editor stretches, turns or slants as it draws, and the engine does not.

use std::f64::consts::TAU;

use image::RgbaImage;
use mode13_formats::{Object, Shape};

use crate::picture::{Picture, check_size, scale};

const ELLIPSE_CORNERS: u32 = 32;

/// Scales a picture to `size`, or to the middle of that.
pub fn fit(picture: &Picture, size: [u32; 2], keeps_shape: bool) -> Result<Picture, String> {
    if picture.size == size {
        return Ok(picture.clone());
    }
    check_size(size)?;
    let [inner, [left, top]] = fitted(picture.size, size, keeps_shape);
    let mut cell = RgbaImage::new(size[0], size[1]);
    image::imageops::replace(
        &mut cell,
        &scale(&picture.to_image(), inner)?,
        left.into(),
        top.into(),
    );
    Ok(Picture::new(&cell))
}

/// The size that a picture gets in a box, and its corner there.
pub fn fitted(own: [u32; 2], size: [u32; 2], keeps_shape: bool) -> [[u32; 2]; 2] {
    let [x, y] = [0, 1].map(|i| f64::from(size[i]) / f64::from(own[i]));
    let inner = if keeps_shape {
        own.map(|side| (f64::from(side) * x.min(y)).round() as u32)
    } else {
        size
    };
    [inner, [0, 1].map(|i| size[i].saturating_sub(inner[i]) / 2)]
}

/// How a tile of a hexagonal map is flipped, and then turned about its middle.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    pub flips: [bool; 2],
    /// Clockwise.
    pub sixths: u8,
}

impl Turn {
    fn sin_cos(self) -> (f64, f64) {
        libm::sincos(f64::from(self.sixths) * TAU / 6.0)
    }

    /// The pixels that a picture of this size gains on each side.
    pub fn margin(self, size: [u32; 2]) -> [u32; 2] {
        let ((sin, cos), [width, height]) = (self.sin_cos(), size.map(f64::from));
        let gained = [
            width * (cos.abs() - 1.0) + height * sin.abs(),
            height * (cos.abs() - 1.0) + width * sin.abs(),
        ];
        gained.map(|pixels| (pixels / 2.0 - 1e-6).ceil() as u32)
    }

    /// Where a point of a picture of this size is in the turned one.
    pub fn point(self, size: [u32; 2], at: [f64; 2]) -> [f64; 2] {
        let ((sin, cos), margin) = (self.sin_cos(), self.margin(size));
        let [x, y] = [0, 1]
            .map(|i| (at[i] - f64::from(size[i]) / 2.0) * if self.flips[i] { -1.0 } else { 1.0 });
        let turned = [x * cos - y * sin, x * sin + y * cos];
        [0, 1].map(|i| turned[i] + f64::from(size[i]) / 2.0 + f64::from(margin[i]))
    }

    pub fn picture(self, picture: &Picture) -> Result<Picture, String> {
        let ((sin, cos), margin, image) =
            (self.sin_cos(), self.margin(picture.size), picture.to_image());
        let size = [0, 1].map(|i| picture.size[i] + 2 * margin[i]);
        check_size(size)?;
        Ok(Picture::new(&RgbaImage::from_fn(size[0], size[1], |x, y| {
            let [x, y] =
                [(x, 0), (y, 1)].map(|(at, i)| f64::from(at) + 0.5 - f64::from(size[i]) / 2.0);
            let back = [x * cos + y * sin, y * cos - x * sin];
            let [x, y] = [0, 1].map(|i| {
                let at = back[i] * if self.flips[i] { -1.0 } else { 1.0 }
                    + f64::from(picture.size[i]) / 2.0;
                at.floor() as i64 as u32
            });
            image.get_pixel_checked(x, y).copied().unwrap_or([0; 4].into())
        })))
    }
}

/// Stretches a shape, and then moves it.
pub fn stretch(object: &mut Object, factor: [f32; 2], shift: [f32; 2]) {
    let times = |pair: [f32; 2]| [pair[0] * factor[0], pair[1] * factor[1]];
    if object.rotation != 0.0 && factor[0] != factor[1] {
        return distort(
            object,
            |at| [0, 1].map(|i| at[i] * f64::from(factor[i]) + f64::from(shift[i])),
            true,
        );
    }
    object.size = times(object.size);
    object.position = [0, 1].map(|i| times(object.position)[i] + shift[i]);
    if let Shape::Polygon(corners) | Shape::Polyline(corners) = &mut object.shape {
        corners.iter_mut().for_each(|corner| *corner = times(*corner));
    }
}

/// Moves each point of a shape, which makes a polygon of a rectangle or an ellipse. Its own rotation
/// comes before that if `turns_first`, and otherwise after.
pub fn distort(object: &mut Object, moved: impl Fn([f64; 2]) -> [f64; 2], turns_first: bool) {
    let ([width, height], position) = (object.size.map(f64::from), object.position.map(f64::from));
    let corners: Vec<[f64; 2]> = match &object.shape {
        Shape::Polygon(corners) | Shape::Polyline(corners) => {
            corners.iter().map(|it| it.map(f64::from)).collect()
        }
        Shape::Rectangle if width * height != 0.0 => {
            vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]]
        }
        Shape::Ellipse | Shape::Capsule(()) if width * height != 0.0 => {
            let radii = if object.shape == Shape::Ellipse {
                [width, height]
            } else {
                [width.min(height); 2]
            }
            .map(|it| it / 2.0);
            let corner = |n| {
                let (sin, cos) =
                    libm::sincos((f64::from(n) + 0.5) * TAU / f64::from(ELLIPSE_CORNERS));
                [(cos, width, radii[0]), (sin, height, radii[1])].map(|(way, side, radius)| {
                    side / 2.0 + way.signum() * (side / 2.0 - radius) + way * radius
                })
            };
            (0..ELLIPSE_CORNERS).map(corner).collect()
        }
        _ => return object.position = moved(position).map(|n| n as f32),
    };
    let (sin, cos) = libm::sincos(std::mem::take(&mut object.rotation).into());
    let turned = |[x, y]: [f64; 2]| [x * cos - y * sin, x * sin + y * cos];
    let sum = |a: [f64; 2], b: [f64; 2]| [a[0] + b[0], a[1] + b[1]];
    let place = |corner| match turns_first {
        true => moved(sum(position, turned(corner))),
        false => sum(
            moved(position),
            turned(sum(moved(sum(position, corner)), moved(position).map(|n| -n))),
        ),
    };
    let corners: Vec<_> = corners.into_iter().map(place).collect();
    let extreme = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|i| corners.iter().map(|it| it[i]).reduce(pick).unwrap_or(moved(position)[i]))
    };
    let (min, max) = (extreme(f64::min), extreme(f64::max));
    (object.position, object.size) =
        (min.map(|n| n as f32), [0, 1].map(|i| (max[i] - min[i]) as f32));
    let corners = corners.iter().map(|at| [0, 1].map(|i| (at[i] - min[i]) as f32)).collect();
    object.shape = if matches!(object.shape, Shape::Polyline(_)) {
        Shape::Polyline(corners)
    } else {
        Shape::Polygon(corners)
    };
}
