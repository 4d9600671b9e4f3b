//! What the kernel knows of the screen: how it is mounted, and whether it is a television.

use drm_sys::{
    DRM_MODE_CONNECTOR_9PinDIN, DRM_MODE_CONNECTOR_Component, DRM_MODE_CONNECTOR_Composite,
    DRM_MODE_CONNECTOR_DPI, DRM_MODE_CONNECTOR_DSI, DRM_MODE_CONNECTOR_LVDS,
    DRM_MODE_CONNECTOR_SPI, DRM_MODE_CONNECTOR_SVIDEO, DRM_MODE_CONNECTOR_TV,
    DRM_MODE_CONNECTOR_eDP,
};
use glam::UVec2;

use super::card::Card;
use super::plane::Planes;
use crate::systems::display::{Rotation, ScreenShape};

const ANALOGUE: [u32; 5] = [
    DRM_MODE_CONNECTOR_Composite,
    DRM_MODE_CONNECTOR_SVIDEO,
    DRM_MODE_CONNECTOR_Component,
    DRM_MODE_CONNECTOR_9PinDIN,
    DRM_MODE_CONNECTOR_TV,
];
/// These come in any size, and their pixels are square.
const BUILT_IN: [u32; 5] = [
    DRM_MODE_CONNECTOR_LVDS,
    DRM_MODE_CONNECTOR_eDP,
    DRM_MODE_CONNECTOR_DSI,
    DRM_MODE_CONNECTOR_DPI,
    DRM_MODE_CONNECTOR_SPI,
];

#[derive(Clone, Copy, Default)]
pub(super) struct Socket {
    kind: u32,
    pub rotation: Rotation,
}

impl Socket {
    /// `display` is SDL's number for it.
    pub fn find(card: Card, display: usize) -> Option<Self> {
        let &(object, kind) = card.screens().ok()?.get(display)?;
        let properties = card.properties(object).ok()?;
        let mounting = properties.iter().find(|property| property.name == "panel orientation");
        // The kernel names the side of the panel that is uppermost.
        let rotation = match mounting.map(|property| property.value) {
            Some(1) if !Planes::new(card).is_upside_down() => Rotation::UpsideDown,
            Some(2) => Rotation::Left,
            Some(3) => Rotation::Right,
            _ => Rotation::Upright,
        };
        Some(Self { kind, rotation })
    }

    pub fn shape(self, size: UVec2) -> ScreenShape {
        let is_television = match size.to_array() {
            _ if BUILT_IN.contains(&self.kind) => false,
            [_, 0..=576] if ANALOGUE.contains(&self.kind) => true,
            [720 | 1440 | 2880, 480 | 576] | [640..=u32::MAX, 224..=288] => true,
            _ => false,
        };
        if is_television { ScreenShape::FourThree } else { ScreenShape::SquarePixels }
    }
}

#[cfg(test)]
mod tests {
    use drm_sys::DRM_MODE_CONNECTOR_HDMIA as HDMI;

    use super::*;

    #[test]
    fn only_a_televisions_modes_have_pixels_that_are_not_square() {
        for (kind, size, is_television) in [
            (DRM_MODE_CONNECTOR_Composite, [720, 240], true),
            (DRM_MODE_CONNECTOR_Composite, [720, 480], true),
            (DRM_MODE_CONNECTOR_Composite, [704, 576], true),
            (DRM_MODE_CONNECTOR_Component, [1280, 720], false),
            (HDMI, [720, 576], true),
            (HDMI, [2560, 240], true),
            (HDMI, [800, 480], false),
            (HDMI, [1920, 480], false),
            (HDMI, [1920, 1080], false),
            (DRM_MODE_CONNECTOR_DSI, [720, 480], false),
        ] {
            let shape = Socket { kind, ..Socket::default() }.shape(size.into());
            assert_eq!(shape == ScreenShape::FourThree, is_television, "{kind} {size:?}");
        }
    }
}
