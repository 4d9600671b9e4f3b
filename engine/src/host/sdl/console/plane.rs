//! The plane that shows SDL's buffers, as the kernel has it.

use std::io;

use drm_sys::drm_mode_set_plane;

use super::card::{Card, Object, Property};
use super::scaler::Controller;
use crate::systems::display::Crop;

const FILTER: &str = "SCALING_FILTER";
const NEAREST: &str = "Nearest Neighbor";
/// In the order of [`rectangles`].
const RECTANGLES: [&str; 6] = ["SRC_W", "SRC_H", "CRTC_X", "CRTC_Y", "CRTC_W", "CRTC_H"];

pub(super) struct Planes {
    card: Card,
    /// The one that was last cropped.
    own: Option<Plane>,
}

struct Plane {
    object: Object,
    properties: Vec<Property>,
}

impl Plane {
    fn property(&self, name: &str) -> Option<&Property> {
        self.properties.iter().find(|property| property.name == name)
    }

    fn value(&self, name: &str) -> u32 {
        self.property(name).map_or(0, |property| property.value as u32)
    }

    /// The filter's property, and its value for nearest or for the default.
    fn filter(&self, is_nearest: bool) -> Option<(&Property, u64)> {
        let property = self.property(FILTER)?;
        let (_, nearest) = property.choices.iter().find(|(name, _)| name == NEAREST)?;
        Some((property, if is_nearest { *nearest } else { 0 }))
    }
}

impl Planes {
    pub fn new(card: Card) -> Self {
        Self { card, own: None }
    }

    /// The console has the display turn an upside-down panel's picture if it can, and that lasts.
    pub fn is_upside_down(&self) -> bool {
        let is_turned = |plane: &Plane| plane.value("rotation") & drm_sys::DRM_MODE_ROTATE_180 != 0;
        self.primary().is_ok_and(|planes| planes.iter().any(is_turned))
    }

    /// Each screen has one primary plane, which is under the pointer's.
    fn primary(&self) -> io::Result<Vec<Plane>> {
        self.card.enable(drm_sys::DRM_CLIENT_CAP_UNIVERSAL_PLANES)?;
        let read = |object| Ok(Plane { object, properties: self.card.properties(object)? });
        let mut planes =
            self.card.planes()?.into_iter().map(read).collect::<io::Result<Vec<_>>>()?;
        planes.retain(|plane| plane.value("type") == drm_sys::DRM_PLANE_TYPE_PRIMARY);
        Ok(planes)
    }
}

impl Controller for Planes {
    fn has_nearest(&self) -> bool {
        let has_it = |plane: &Plane| plane.filter(true).is_some();
        self.primary().is_ok_and(|planes| !planes.is_empty() && planes.iter().all(has_it))
    }

    fn is_showing(&self, crop: Crop) -> bool {
        let Some(plane) = &self.own else { return false };
        let Ok(values) = self.card.values(plane.object) else { return false };
        let is = |property: &Property, wanted| values.get(property.id) == Some(wanted);
        let has = |(name, wanted)| plane.property(name).is_some_and(|it| is(it, u64::from(wanted)));
        RECTANGLES.into_iter().zip(rectangles(crop)).all(has)
            && plane.filter(crop.is_nearest).is_none_or(|(property, wanted)| is(property, wanted))
    }

    fn show(&mut self, crop: Crop) -> io::Result<()> {
        // Without this, the kernel keeps a plane's buffer and rectangles to itself.
        self.card.enable(drm_sys::DRM_CLIENT_CAP_ATOMIC)?;
        let buffers = self.card.own_buffers()?;
        let own = self.primary()?.into_iter().find(|plane| buffers.contains(&plane.value("FB_ID")));
        let plane = self.own.insert(own.ok_or(io::ErrorKind::PermissionDenied)?);
        if let Some((property, wanted)) = plane.filter(crop.is_nearest)
            && property.value != wanted
        {
            self.card.set_property(plane.object, property.id, wanted)?;
        }
        let [src_w, src_h, x, y, crtc_w, crtc_h] = rectangles(crop);
        self.card.set_plane(drm_mode_set_plane {
            plane_id: plane.object.id,
            crtc_id: plane.value("CRTC_ID"),
            fb_id: plane.value("FB_ID"),
            crtc_x: x as i32,
            crtc_y: y as i32,
            crtc_w,
            crtc_h,
            src_w,
            src_h,
            ..Default::default()
        })
    }
}

impl Drop for Planes {
    /// The console sets its own rectangles, but the filter would outlast the game.
    fn drop(&mut self) {
        if let Some(plane) = &self.own
            && let Some((property, default)) = plane.filter(false)
        {
            let _ = self.card.set_property(plane.object, property.id, default);
        }
    }
}

/// The source has sixteen bits of fraction.
fn rectangles(Crop { source, target, .. }: Crop) -> [u32; 6] {
    let (place, size) = (target.min.as_uvec2(), target.size().as_uvec2());
    [source.x << 16, source.y << 16, place.x, place.y, size.x, size.y]
}
