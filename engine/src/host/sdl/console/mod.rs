//! What the engine does with the display behind SDL's back, on Linux's console.

mod card;
mod pacer;
mod plane;
mod scaler;
mod socket;

use self::card::Card;
use self::pacer::Pacer;
use self::plane::Planes;
use self::scaler::{Controller, Scaler};
use self::socket::Socket;
use super::Sdl;
use super::window::Window;
use crate::host::Host;
use crate::systems::display::{Layout, Panel};

/// A flip that takes more of the display's periods than this is not coming.
const PATIENCE: u32 = 3;

/// It must not outlive the window, which holds the device open.
pub(super) struct Console {
    card: Card,
    socket: Socket,
    scaler: Scaler<Planes>,
    starts_late: bool,
    /// It is made once a frame has been shown, since only that sets the mode.
    pacer: Option<Pacer>,
}

impl Console {
    /// `None` if the window is not on the console.
    pub fn behind(window: &Window, starts_late: bool) -> Option<Self> {
        let (device, display) = window.console_device()?;
        let card = Card(device);
        let socket = Socket::find(card, display).unwrap_or_default();
        let scaler = Scaler::new(Planes::new(card));
        Some(Self { card, socket, scaler, starts_late, pacer: None })
    }

    pub fn complete(&self, panel: Panel) -> Panel {
        let (rotation, shape) = (self.socket.rotation, self.socket.shape(panel.pixels));
        Panel { rotation, shape, has_scaler: true, ..panel }
    }

    /// As [`Scaler::arrange`].
    pub fn arrange(
        &mut self,
        layout: Layout,
        is_wanted: bool,
        show_black: impl FnMut(),
    ) -> Result<Layout, String> {
        // The display's rate and the cost of a frame may both have changed.
        self.pacer = None;
        self.scaler.arrange(layout, is_wanted, show_black)
    }

    pub fn linger(&mut self) {
        if let Some(pacer) = &mut self.pacer {
            std::thread::sleep(pacer.rest(Sdl::now()));
        }
    }

    /// Call after each swap. As [`Scaler::keep`].
    pub fn after_swap(&mut self, window: &Window) -> bool {
        if let Some(pacer) = &mut self.pacer {
            if pacer.waits() {
                window.finish_drawing();
                let drawn = Sdl::now();
                pacer.shown(drawn, self.card.await_flip(PATIENCE * pacer.period).then(Sdl::now));
            }
        } else if self.starts_late {
            self.pacer = window.showing().and_then(|mode| mode.hertz).map(Pacer::new);
        }
        self.scaler.keep()
    }

    /// The part of the enlarging that the display does, if any, and the filter that it could use.
    pub fn describe(&self) -> (Option<String>, &'static str) {
        let part = self.scaler.crop.map(|crop| {
            let filter = if crop.is_nearest { "nearest" } else { "smoothed" };
            format!("from {}x{}, {filter}", crop.source.x, crop.source.y)
        });
        let has_nearest = self.scaler.controller.has_nearest();
        (
            part,
            if has_nearest {
                "the kernel has the nearest filter"
            } else {
                "the kernel has no nearest filter"
            },
        )
    }
}
