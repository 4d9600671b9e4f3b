//! The few inner loops that gain from a CPU's vector instructions, where the compiler does not
//! find them.
//!
//! `scalar` says what each computes. A CPU's own version gives the same bits, and replaces it.

#![allow(unsafe_code)]

#[cfg(all(target_arch = "arm", target_abi = "eabihf"))]
mod armv6;
#[cfg(target_arch = "aarch64")]
mod neon;
#[allow(dead_code, reason = "a function that this CPU replaces is kept for the tests")]
mod scalar;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

#[cfg(all(target_arch = "arm", target_abi = "eabihf"))]
pub(crate) use armv6::{add_gliding, add_resampled, add_scaled, narrow};
#[cfg(target_arch = "aarch64")]
pub(crate) use neon::{quad_at, rounded};
pub(crate) use scalar::*;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::{Viewport, copy_painted, plain_moved, prefetch, quad_at, rounded, turned};

#[cfg(test)]
mod tests {
    use glam::{IVec2, UVec2, Vec2, Vec4};

    use super::*;
    use crate::base::geometry::ROUNDING_OFFSET;
    use crate::base::math::Random;
    use crate::base::quad::SUBPIXELS;

    fn any_sample(random: &mut Random) -> i16 {
        let any = random.bits() as i16;
        *random.pick(&[i16::MIN, i16::MAX, any, any, any]).unwrap()
    }

    fn any_sums(random: &mut Random, most: i32) -> Vec<[i32; 2]> {
        (0..random.range(0..20)).map(|_| [(); 2].map(|()| random.range(-most..most))).collect()
    }

    #[test]
    fn corners_are_those_of_the_scalar_code() {
        let mut random = Random::new(1);
        for _ in 0..20_000 {
            // Sixteenths of a pixel fall exactly between two steps.
            let mut any = || match random.chance(0.5) {
                true => random.range(-4095.0..4095.0),
                false => random.range(-65_000..65_000) as f32 / 16.0,
            };
            let [x, y] = [(); 2].map(|()| Vec4::new(any(), any(), any(), any()));
            let uv = [(); 4].map(|()| random.bits());
            assert_eq!(turned(x, y, x.x), scalar::turned(x, y, x.x), "{x} {y}");
            assert_eq!(rounded(x), scalar::rounded(x), "{x}");
            let [x, y] = [x, y].map(|pixels| pixels * SUBPIXELS as f32);
            assert_eq!(quad_at(uv, x, y), scalar::quad_at(uv, x, y), "{x} {y}");
        }
    }

    #[test]
    fn a_quad_is_placed_as_the_scalar_code_places_it() {
        let (mut random, mut seen) = (Random::new(4), 0);
        for _ in 0..20_000 {
            let camera = IVec2::new(random.range(-99_999..99_999), random.range(-99..99));
            let size = UVec2::new(random.range(0..=2048), random.range(0..20));
            let near = Vec2::new(random.range(-9.0..2060.0), random.range(-8..90) as f32 / 4.0);
            let wild = *random.pick(&[f32::NAN, f32::INFINITY, -1e30, 65_536.0, -8192.0]).unwrap();
            let at = camera.as_vec2() + near + if random.chance(0.1) { wild } else { 0.0 };
            let (corner, origin) = (camera + ROUNDING_OFFSET, random.bits());
            let quad = [(); 8].map(|()| random.bits());
            let found = Viewport::new(corner, size, origin);
            let plain = scalar::Viewport::new(corner, size, origin);
            let expected = plain.placed(&quad, at);
            assert_eq!(found.placed(&quad, at), expected, "{at}");
            assert_eq!((found.offset(at), found.pixel(at)), (plain.offset(at), plain.pixel(at)));
            let painted = [quad, quad.map(|word| !word)];
            let mut copies = [[[0; 8]; 2]; 2];
            copy_painted(&painted, origin, &mut copies[0]);
            scalar::copy_painted(&painted, origin, &mut copies[1]);
            assert_eq!(copies[0], copies[1]);
            assert_eq!(plain_moved(&painted, origin), scalar::plain_moved(&painted, origin));
            seen += u32::from(expected.is_some());
        }
        assert!((2_000..18_000).contains(&seen), "{seen}");
    }

    #[test]
    fn resampled_sound_is_that_of_the_scalar_code() {
        type Add = fn(&mut [[i32; 2]], &[i16], &mut Playhead) -> usize;
        let pairs: [[Add; 2]; 2] =
            [[add_resampled, scalar::add_resampled], [add_gliding, scalar::add_gliding]];
        let mut random = Random::new(2);
        for pair in pairs.into_iter().cycle().take(8_000) {
            let data: Vec<_> = (0..random.range(0..40)).map(|_| any_sample(&mut random)).collect();
            let (sums, any_step) = (any_sums(&mut random, 1 << 20), random.range(0..200_000u32));
            let head = Playhead {
                at: random.range(0..1u32 << STEP_BITS),
                step: *random.pick(&[0, 1, 1 << STEP_BITS, any_step, any_step]).unwrap(),
                gains: [(); 2].map(|()| random.range(20_000..1 << (GAIN_BITS + GLIDE_BITS))),
                slopes: [(); 2].map(|()| random.range(-1000..1000)),
            };
            let [found, expected] = pair.map(|add| {
                let (mut sums, mut head) = (sums.clone(), head);
                (add(&mut sums, &data, &mut head), sums, head)
            });
            assert_eq!(found, expected, "{head:?} in {data:?}");
        }
    }

    #[test]
    fn scaled_and_narrowed_sound_is_that_of_the_scalar_code() {
        let (mut random, mut fitted) = (Random::new(3), 0);
        for _ in 0..4_000 {
            let sums = any_sums(&mut random, 34_000);
            let frames: Vec<_> = (0..random.range(0..20))
                .map(|_| [(); 2].map(|()| any_sample(&mut random)))
                .collect();
            let gains = [(); 2].map(|()| random.range(0..=2 << GAIN_BITS));
            let (mut found, mut expected) = (sums.clone(), sums.clone());
            add_scaled(&mut found, &frames, gains);
            scalar::add_scaled(&mut expected, &frames, gains);
            assert_eq!(found, expected);

            let (mut found, mut expected) = (frames.clone(), frames);
            let fits = narrow(&sums, &mut found);
            assert_eq!((fits, found), (scalar::narrow(&sums, &mut expected), expected));
            fitted += u32::from(fits);
        }
        assert!((500..3_500).contains(&fitted), "{fitted}");
    }
}
