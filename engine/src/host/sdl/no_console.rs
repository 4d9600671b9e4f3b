//! Stands in for Linux's console on the other systems, where there never is one.

use super::window::Window;
use crate::systems::display::{Layout, Panel};

pub(super) enum Console {}

impl Console {
    pub fn behind(_: &Window, _: bool) -> Option<Self> {
        None
    }

    pub fn complete(&self, _: Panel) -> Panel {
        match *self {}
    }

    pub fn arrange(&mut self, _: Layout, _: bool, _: impl FnMut()) -> Result<Layout, String> {
        match *self {}
    }

    pub fn linger(&mut self) {
        match *self {}
    }

    pub fn after_swap(&mut self, _: &Window) -> bool {
        match *self {}
    }

    pub fn describe(&self) -> (Option<String>, &'static str) {
        match *self {}
    }
}
