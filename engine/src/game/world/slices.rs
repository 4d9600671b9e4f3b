//! Hitboxes that come from the slices of a sprite's frames.

use hecs::{Entity, Or};

use super::found::Found;
use super::jostle::extent;
use super::{Animation, Hitbox, Transform, World};
use crate::base::geometry::Rect;
use crate::data::assets::{Assets, Sprite};
use crate::systems::draw::Look;

/// A component that keeps an entity's [`Hitbox`] on the slice of this name in the frame that shows.
/// It follows the entity's flips, rotation and scale. On a frame with no such slice, the entity
/// overlaps nothing. A bare [`Sprite`] counts as its first frame, so use an [`Animation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias("hurtbox", "attack_box"))]
pub struct SliceHitbox(pub &'static str);

type Picture<'a> = (&'a Transform, Or<&'a Animation, &'a Sprite>, Option<&'a Look>);

impl World {
    /// Returns where the slice called `name` of an entity's current frame is in the world, such as
    /// the reach of a sword. If the entity is rotated, it is the box around the slice.
    pub fn slice(&self, assets: &Assets, entity: Entity, name: &str) -> Option<Rect> {
        let mut query = self.entities.query_one::<Picture>(entity);
        let picture = query.get().ok()?;
        Some(slice_of(assets, picture, name)?.moved(picture.0.position))
    }

    pub(super) fn follow_slices(&mut self, assets: &Assets) {
        let lacking =
            self.entities.query_mut::<Entity>().with::<&SliceHitbox>().without::<&Hitbox>();
        for entity in Found::entities(lacking.into_iter()).firsts() {
            _ = self.entities.insert_one(entity, Hitbox::default());
        }
        for (picture, name, hitbox) in
            self.entities.query_mut::<(Picture, &SliceHitbox, &mut Hitbox)>()
        {
            hitbox.0 = slice_of(assets, picture, name.0).unwrap_or_default();
        }
    }
}

fn slice_of(assets: &Assets, (transform, source, look): Picture, name: &str) -> Option<Rect> {
    let sprite = match source {
        Or::Left(animation) | Or::Both(animation, _) => animation.sprite(),
        Or::Right(sprite) => *sprite,
    };
    let look = transform.applied_to(look.copied().unwrap_or_default());
    let (min, max) = extent(assets.slice_corners(sprite, name, look)?)?;
    Some(Rect::at(min, max - min))
}
