//! Drawing on a surface during an update. The drawing waits here for the next frame.

use glam::IVec2;

use super::context::Context;
use crate::base::quad::PICTURE;
use crate::data::assets::{Assets, Surface};
use crate::systems::draw::list::Moment;
use crate::systems::draw::{Canvas, DrawList};

#[derive(Default)]
pub(super) struct Easel {
    /// They are used again, so that painting in every update allocates nothing.
    lists: Vec<DrawList>,
    /// How many of the lists are waiting.
    waiting: usize,
}

impl Context {
    /// Replaces the picture on `surface` by what `draw` draws, as [`Canvas::draw_to`] does, but from
    /// an update. Use it for a picture that is drawn once, or seldom, such as a minimap.
    ///
    /// `draw` is called at once. The GPU does the work before the next frame, which shows the new
    /// picture. It costs one pass of the surface's size.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn start(ctx: &mut Context) -> mode13::Result<()> {
    /// let badge = ctx.assets.add_surface(16, 16)?;
    /// ctx.paint(&badge, |canvas| canvas.circle(vec2(8.0, 8.0), 7.0, Color::WHITE));
    /// # Ok(()) }
    /// ```
    #[doc(alias("render_to_texture", "render_target"))]
    pub fn paint(&mut self, surface: &Surface, draw: impl FnOnce(&mut Canvas)) {
        let Easel { lists, waiting } = &mut self.easel;
        if *waiting == lists.len() {
            lists.push(DrawList::default());
        }
        let list = &mut lists[*waiting];
        *waiting += 1;
        let moment =
            Moment { size: self.screen.size.as_ivec2(), tick: self.tick, shake: IVec2::ZERO };
        list.record(&self.assets, moment, 0.0, |canvas| canvas.draw_to(surface, draw));
        list.passes.retain(|pass| pass.target != PICTURE);
        let targets = list.passes.iter().map(|pass| pass.target);
        for texture in list.runs.iter().map(|run| run.state.texture).chain(targets) {
            if let Some(slot) = self.assets.atlas.slots.get_mut(usize::from(texture)) {
                slot.is_pinned = true;
            }
        }
    }
}

impl Easel {
    /// Moves the waiting passes to the front of `frame`, in their order.
    pub fn hand_over(&mut self, frame: &mut DrawList, assets: &mut Assets) {
        if self.waiting == 0 {
            return;
        }
        let slots = &mut assets.atlas.slots;
        for list in self.lists[..std::mem::take(&mut self.waiting)].iter().rev() {
            for pass in list.passes.iter().rev() {
                // No texture is pinned if the game has since replaced all its assets.
                let textures = list.runs[pass.runs.clone()].iter().map(|run| run.state.texture);
                let is_kept = |it| slots.get(usize::from(it)).is_some_and(|slot| slot.is_pinned);
                if textures.chain([pass.target]).all(is_kept) {
                    frame.insert_pass(0, list, pass);
                }
            }
        }
        slots.iter_mut().for_each(|slot| slot.is_pinned = false);
    }
}
