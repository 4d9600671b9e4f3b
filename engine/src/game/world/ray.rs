//! Ray casts: lines of sight, lasers and instant shots.

use glam::{IVec2, Vec2};

use super::Terrain;
use crate::base::geometry::Rect;
use crate::game::world::area::pixel_under;

/// The result of a raycast.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RayHit {
    /// The point where the ray met the surface.
    pub point: Vec2,
    /// The surface normal, along x or y. It is zero if the ray began inside.
    pub normal: Vec2,
    /// The distance from the ray's start, in pixels.
    pub distance: f32,
}

impl RayHit {
    fn along(from: Vec2, to: Vec2, fraction: f32, normal: Vec2) -> Self {
        let travel = (to - from) * fraction;
        Self { point: from + travel, normal, distance: travel.length() }
    }
}

impl Terrain {
    /// Casts a ray from `from` to `to`, and returns the first solid pixel or solid platform that it
    /// hits. Rays pass one-way platforms and ladders. It costs one look-up for each pixel on the
    /// way.
    #[doc(alias("raycast"))]
    pub fn cast_ray(&self, from: Vec2, to: Vec2) -> Option<RayHit> {
        if !(to - from).is_finite() {
            return None;
        }
        let tile = self.cast_at_tiles(from, to);
        let end = tile.map_or(to, |hit| hit.point);
        let near =
            self.platforms.overlapping(Rect::at(from.min(end), (end - from).abs()).grown(1.0));
        near.filter(|platform| !platform.one_way)
            .filter_map(|platform| cast_at_rect(from, to, platform.now.rect()))
            .chain(tile)
            .min_by(|a, b| a.distance.total_cmp(&b.distance))
    }

    /// Tests line of sight: returns whether nothing solid lies between two points.
    #[doc(alias("line_of_sight"))]
    pub fn can_see(&self, from: Vec2, to: Vec2) -> bool {
        self.cast_ray(from, to).is_none()
    }

    fn cast_at_tiles(&self, from: Vec2, to: Vec2) -> Option<RayHit> {
        let (mut at, last) = (pixel_under(from), pixel_under(to));
        let (step, per_pixel) = ((last - at).signum(), (to - from).recip());
        let (mut fraction, mut normal) = (0.0, IVec2::ZERO);
        while !self.solid_at(at) {
            if at == last {
                return None;
            }
            let leaves = ((at + step.max(IVec2::ZERO)).as_vec2() - from) * per_pixel;
            let along_x = at.y == last.y || at.x != last.x && leaves.x < leaves.y;
            (fraction, normal) =
                if along_x { (leaves.x, -step.with_y(0)) } else { (leaves.y, -step.with_x(0)) };
            at -= normal;
        }
        Some(RayHit::along(from, to, fraction, normal.as_vec2()))
    }
}

pub(super) fn cast_at_rect(from: Vec2, to: Vec2, rect: Rect) -> Option<RayHit> {
    let (mut enters, mut leaves, mut normal) = (0.0, 1.0_f32, Vec2::ZERO);
    for axis in 0..2 {
        let (start, travel) = (from[axis], to[axis] - from[axis]);
        let (low, high) = (rect.min()[axis], rect.max()[axis]);
        if travel == 0.0 {
            (low..high).contains(&start).then_some(())?;
            continue;
        }
        let [a, b] = [low, high].map(|side| (side - start) / travel);
        if a.min(b) > enters {
            (enters, normal) = (a.min(b), Vec2::AXES[axis] * -travel.signum());
        }
        leaves = leaves.min(a.max(b));
    }
    (enters < leaves).then(|| RayHit::along(from, to, enters, normal))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::math::Random;
    use crate::game::world::Platform;

    #[test]
    fn a_ray_stops_at_the_first_solid_pixel() {
        let terrain = Terrain::sketch(8, &["......", "./#.-.", "...H\\.", ".#...."]);
        let pixels = (0..48 * 32).map(|n| Rect::new((n % 48) as f32, (n / 48) as f32, 1.0, 1.0));
        let solid: Vec<_> = pixels.filter(|&pixel| terrain.is_blocked(pixel)).collect();
        let mut random = Random::new(4);
        for _ in 0..2000 {
            let [from, to] = [(); 2].map(|()| random.point_in(terrain.bounds()));
            let hits = solid.iter().filter_map(|&pixel| cast_at_rect(from, to, pixel));
            let nearest = hits.min_by(|a, b| a.distance.total_cmp(&b.distance));
            match (terrain.cast_ray(from, to), nearest) {
                (Some(a), Some(b)) => {
                    assert!(a.point.distance(b.point) < 1e-3 && a.normal == b.normal)
                }
                (a, b) => assert_eq!(a, b),
            }
        }
    }

    #[test]
    fn doors_and_the_edge_of_the_map_stop_rays() {
        let mut terrain = Terrain::sketch(16, &["...."]);
        let (from, to) = (Vec2::new(4.0, 8.0), Vec2::new(132.0, 8.0));
        assert_eq!(terrain.cast_ray(from, to).unwrap().distance, 60.0);
        let mut door = Platform::solid(Rect::new(0.0, 0.0, 4.0, 16.0));
        terrain.set_platforms([(Vec2::new(20.0, 0.0), &mut door)]);
        assert_eq!(terrain.cast_ray(from, to).unwrap().distance, 16.0);
        assert!(terrain.can_see(from, from) && !terrain.can_see(from, to));
    }
}
