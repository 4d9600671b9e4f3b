//! The last drawing on each surface, kept so that it can be made again after a lost GL context.

use crate::base::quad::{PICTURE, TextureId};
use crate::data::assets::Assets;
use crate::systems::draw::DrawList;

struct Painting {
    surface: TextureId,
    /// That of the surface's texture, which changes when the texture is used for something else.
    revision: u32,
    list: DrawList,
}

/// The oldest comes first, since a later one may show it.
#[derive(Default)]
pub(super) struct Paintings(Vec<Painting>);

impl Paintings {
    pub fn keep(&mut self, frame: &DrawList, assets: &Assets) {
        for pass in frame.passes.iter().filter(|pass| pass.target != PICTURE) {
            let old = self.0.iter().position(|painting| painting.surface == pass.target);
            let mut list = old.map(|old| self.0.remove(old).list).unwrap_or_default();
            list.record_nothing(frame.moment);
            list.insert_pass(0, frame, pass);
            self.0.push(Painting {
                surface: pass.target,
                revision: assets.atlas.revision(pass.target),
                list,
            });
        }
    }

    /// Those of the surfaces that still exist.
    pub fn of(&self, assets: &Assets) -> impl Iterator<Item = &DrawList> {
        let is_current = |it: &&Painting| it.revision == assets.atlas.revision(it.surface);
        self.0.iter().filter(is_current).map(|painting| &painting.list)
    }
}
