//! Bodies that act on each other: crates that are pushed, crowds that spread, and a party on a leash.

use glam::Vec2;
use hecs::Entity;

use super::{Body, Platform, Transform, World};
use crate::base::geometry::Rect;

/// How many of its neighbours along x one body is compared with, so that a heap costs no more.
const MAX_NEIGHBOURS: usize = 24;

/// A component that lets an entity's [`Body`] push a [`Pushable`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pusher;

/// A component that makes a crate of an entity with a [`Body`] and a solid [`Platform`]. While a
/// [`Pusher`] walks into it, it slides at this many pixels per tick, until something stops it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "crate")]
pub struct Pushable(pub f32);

/// A component that spreads a crowd out. Bodies that have it and overlap drift apart, by up to this
/// many pixels per tick. They never push each other into a wall.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias("separation", "avoidance"))]
pub struct KeepApart(pub f32);

/// A body in a crowd: its box, its place in the query, and the way that it is shoved.
pub(super) type Member = (Rect, usize, Vec2);

impl World {
    pub(super) fn push_crates(&mut self) {
        let mut pushers =
            self.entities.query::<(&Transform, &Body)>().with::<&Pusher>().without::<&Pushable>();
        for (transform, body) in &mut pushers {
            // A walker's weight on a crate is no push.
            let impact = body.contacts.impact * Vec2::new(1.0, f32::from(body.gravity == 0.0));
            let way =
                if impact.x.abs() >= impact.y.abs() { Vec2::X } else { Vec2::Y } * impact.signum();
            let ahead = body.area(transform.position).moved(way.as_ivec2());
            let touched = self
                .terrain
                .platforms_in(ahead)
                .filter(|it| impact != Vec2::ZERO && it.blocks(ahead));
            for entity in touched.filter_map(|it| self.platforms.get(it.index)) {
                if let Some(speed) = self.get::<Pushable>(*entity).map(|it| it.0) {
                    self.shoves.push((*entity, way * speed));
                }
            }
        }
        drop(pushers);
        for (entity, shove) in self.shoves.drain(..) {
            if let Ok((body, _)) = self.entities.query_one_mut::<(&mut Body, &Platform)>(entity) {
                body.drift += shove;
            }
        }
    }

    pub(super) fn keep_apart(&mut self) {
        let bodies = self.entities.query_mut::<(&Transform, &Body)>().with::<&KeepApart>();
        let crowd = &mut self.crowd;
        crowd.clear();
        crowd.extend(
            bodies
                .into_iter()
                .zip(0..)
                .map(|((at, body), index)| (body.shape.moved(at.position), index, Vec2::ZERO)),
        );
        if crowd.len() < 2 {
            return;
        }
        self.by_x.clear();
        self.by_x.extend(
            crowd.iter().map(|it| u64::from((it.0.x as i32 ^ i32::MIN) as u32) << 32 | it.1 as u64),
        );
        self.by_x.sort_unstable();
        for (place, &one) in self.by_x.iter().enumerate() {
            let one = one as u32 as usize;
            let own = crowd[one].0;
            for other in
                self.by_x[place + 1..].iter().take(MAX_NEIGHBOURS).map(|&it| it as u32 as usize)
            {
                let near = crowd[other].0;
                if near.x >= own.right() + 1.0 {
                    break;
                }
                if near.overlaps(own) {
                    // Two on one spot part in a way that depends only on which they are.
                    let apart =
                        (near.center() - own.center()).normalize_or(Vec2::AXES[(one ^ other) & 1]);
                    crowd[one].2 -= apart;
                    crowd[other].2 += apart;
                }
            }
        }
        let bodies = self.entities.query_mut::<(&Transform, &mut Body, &KeepApart)>();
        for ((_, body, strength), member) in
            bodies.into_iter().zip(crowd).filter(|it| it.1.2 != Vec2::ZERO)
        {
            body.drift += member.2.clamp_length_max(1.0) * strength.0;
        }
    }

    /// Makes the camera frame several entities, by following the middle of them all. Their bodies
    /// cannot walk further than `spread` apart along each axis, so all stay in a view that is a
    /// little larger than that. Pass `Vec2::INFINITY` for no limit.
    ///
    /// This takes the place of [`camera_target`](Self::camera_target). The camera pans to them.
    #[doc(alias("co_op", "multiplayer_camera"))]
    pub fn follow_all(&mut self, entities: impl IntoIterator<Item = Entity>, spread: Vec2) {
        self.party.0.clear();
        self.party.0.extend(entities);
        (self.party.1, self.camera_target) = (spread, None);
    }

    pub(super) fn leash_party(&mut self) {
        let (party, spread) = &self.party;
        for &entity in party.iter().filter(|_| self.camera_target.is_none()) {
            let others =
                party.iter().filter(|&&it| it != entity).filter_map(|&it| self.position(it));
            let Some((min, max)) = extent(others) else { continue };
            if let Ok((at, body)) = self.entities.query_one_mut::<(&Transform, &mut Body)>(entity) {
                let (least, most) = (max - *spread - at.position, min + *spread - at.position);
                let free = body.velocity.y;
                body.velocity = body.velocity.max(least.min(Vec2::ZERO)).min(most.max(Vec2::ZERO));
                // One who falls must not hang in the air.
                body.velocity.y = if body.gravity == 0.0 { body.velocity.y } else { free };
            }
        }
    }
}

/// The corners of the box round some points.
pub(super) fn extent(points: impl IntoIterator<Item = Vec2>) -> Option<(Vec2, Vec2)> {
    points.into_iter().map(|it| (it, it)).reduce(|all, it| (all.0.min(it.0), all.1.max(it.1)))
}
