//! Effects that are placed in the world, and the ear that hears them.

use glam::Vec2;

use super::link::Order;
use super::volumes::UNITY;
use super::{Audio, low_pass};

/// A sound far to one side is still a little in the other ear.
const WIDEST_PAN: f32 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Listener {
    at: [f32; 2],
    near: f32,
    far: f32,
    /// The low-pass filter's share for the whole mix.
    pub muffle: i32,
}

impl Default for Listener {
    fn default() -> Self {
        Self { at: [0.0; 2], near: 80.0, far: 320.0, muffle: low_pass::OPEN }
    }
}

impl Listener {
    /// Returns the gain and the pan of a sound at `place`.
    pub fn hears(&self, place: [f32; 2]) -> (i32, i32) {
        let offset = Vec2::from(place) - Vec2::from(self.at);
        let nearness =
            ((self.far - offset.length()) / (self.far - self.near).max(1.0)).clamp(0.0, 1.0);
        let pan = (2.0 * offset.x / self.far).clamp(-1.0, 1.0) * WIDEST_PAN;
        ((nearness * nearness * UNITY as f32) as i32, (pan * UNITY as f32) as i32)
    }
}

impl Audio {
    /// Moves the listener, from which the effects that have a [place](super::Play::at) are heard.
    /// Call it in each update with the hero's position or the camera's centre.
    #[doc(alias("spatial", "positional"))]
    pub fn set_listener(&mut self, position: Vec2) {
        self.listen(Listener { at: position.into(), ..self.listener });
    }

    /// Sets how far the listener hears, in pixels. A placed effect is at full volume within `near`,
    /// and fades to silence at `far`. The defaults are 80 and 320.
    pub fn set_hearing(&mut self, near: f32, far: f32) {
        self.listen(Listener { near, far, ..self.listener });
    }

    /// Muffles all sound above `hertz`, as under water. `None` turns the filter off, and it then
    /// costs nothing. For one effect alone, see [`Play::low_pass`](super::Play::low_pass).
    #[doc(alias("muffle", "filter"))]
    pub fn set_low_pass(&mut self, hertz: Option<f32>) {
        self.listen(Listener { muffle: low_pass::share(hertz), ..self.listener });
    }

    fn listen(&mut self, listener: Listener) {
        if std::mem::replace(&mut self.listener, listener) != listener {
            self.send(Order::Listener(listener));
        }
    }
}
