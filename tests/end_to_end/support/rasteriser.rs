//! Draws a draw list with no GPU, in the plainest way that can be right.

use std::collections::HashMap;

use mode13::glam::{IVec2, Vec2, Vec4};
use mode13::internals::{
    self, BIAS, DrawList, PICTURE, Program, Run, SUBPIXELS, SUBTEXELS, TextureId,
};
use mode13::{Assets, Color, Image};

/// A sample this near the edge of a quad or of a texel may go either way on a GPU.
const DOUBT: f32 = 0.02;

/// Premultiplied, from 0 to 255.
#[derive(Clone)]
struct Layer {
    size: IVec2,
    pixels: Vec<Vec4>,
    is_doubtful: Vec<bool>,
}

impl Layer {
    fn new(size: IVec2, colors: impl Iterator<Item = Color>) -> Self {
        let premultiplied = |color: Color| {
            let color = Vec4::from(<[u8; 4]>::from(color).map(f32::from));
            (color.truncate() * color.w / 255.0).round().extend(color.w)
        };
        let count = size.element_product() as usize;
        Self {
            size,
            pixels: colors.take(count).map(premultiplied).collect(),
            is_doubtful: vec![false; count],
        }
    }

    fn index(&self, at: IVec2) -> usize {
        let at = at.clamp(IVec2::ZERO, self.size - 1);
        (at.y * self.size.x + at.x) as usize
    }
}

/// The list's picture. A pixel on which GPUs may differ is transparent.
pub fn rasterise(list: &DrawList, assets: &mut Assets) -> Image {
    let mut textures = HashMap::<TextureId, Layer>::new();
    let quads = list.quads();
    for pass in &list.passes {
        let mut target = Layer::new(pass.size, std::iter::repeat(pass.clear));
        for run in &list.runs[pass.runs.clone()] {
            let source = textures.entry(run.state.texture).or_insert_with(|| {
                let page = internals::page(assets, run.state.texture).unwrap();
                let colors = page.bytes().as_chunks::<4>().0.iter().map(|&pixel| pixel.into());
                Layer::new(page.size().as_ivec2(), colors)
            });
            let words = quads[run.start as usize..run.end as usize].as_flattened();
            for quad in words.chunks(if run.is_painted() { 16 } else { 8 }) {
                draw_quad(&mut target, source, run, quad);
            }
        }
        textures.insert(pass.target, target);
    }
    let picture = &textures[&PICTURE];
    Image::from_fn(picture.size.x as u32, picture.size.y as u32, |x, y| {
        let index = picture.index(IVec2::new(x as i32, y as i32));
        let color = picture.pixels[index].to_array().map(|channel| channel as u8).into();
        if picture.is_doubtful[index] { Color::TRANSPARENT } else { color }
    })
}

fn draw_quad(target: &mut Layer, source: &Layer, run: &Run, quad: &[u32]) {
    assert!(matches!(run.state.program, Program::Plain | Program::Painted | Program::Water(None)));
    let stride = quad.len() / 4;
    let pair = |word: u32| Vec2::new((word & 0xffff) as f32, (word >> 16) as f32);
    let corners = [0, 1, 2, 3]
        .map(|corner| (pair(quad[corner * stride + 1]) - BIAS as f32) / SUBPIXELS as f32);
    let uvs = [0, 1, 2, 3].map(|corner| pair(quad[corner * stride]) / SUBTEXELS as f32);
    let fractions = |word: u32| Vec4::from(word.to_le_bytes().map(f32::from)) / 255.0;
    let (multiply, add) = if stride == 4 {
        (fractions(quad[2]), fractions(quad[3]))
    } else {
        (Vec4::ONE, Vec4::ZERO)
    };

    let min =
        corners.into_iter().reduce(Vec2::min).unwrap().floor().as_ivec2().max(run.state.clip.min);
    let max =
        corners.into_iter().reduce(Vec2::max).unwrap().ceil().as_ivec2().min(run.state.clip.max);
    for at in (min.y..max.y).flat_map(|y| (min.x..max.x).map(move |x| IVec2::new(x, y))) {
        let (center, index) = (at.as_vec2() + 0.5, target.index(at));
        let turn = (corners[1] - corners[0]).perp_dot(corners[2] - corners[0]).signum();
        let inside = |from: usize, to: usize| {
            (corners[to] - corners[from]).normalize_or_zero().perp_dot(center - corners[from])
                * turn
        };
        let depth = inside(0, 1).min(inside(1, 3)).min(inside(3, 2)).min(inside(2, 0));
        target.is_doubtful[index] |= depth.abs() < DOUBT;
        if depth < DOUBT {
            continue;
        }
        let [a, b, c] = if inside(1, 2) >= 0.0 { [0, 1, 2] } else { [3, 2, 1] };
        let (along, down, offset) =
            (corners[b] - corners[a], corners[c] - corners[a], center - corners[a]);
        let weights =
            Vec2::new(offset.perp_dot(down), along.perp_dot(offset)) / along.perp_dot(down);
        let uv = uvs[a] + (uvs[b] - uvs[a]) * weights.x + (uvs[c] - uvs[a]) * weights.y;
        let texel = source.index(uv.floor().as_ivec2());
        let color = source.pixels[texel] * multiply + add * source.pixels[texel].w;
        let is_doubtful =
            source.is_doubtful[texel] || (uv - uv.round()).abs().min_element() < DOUBT;
        target.is_doubtful[index] = is_doubtful || (target.is_doubtful[index] && color.w < 255.0);
        let blended = color + target.pixels[index] * (1.0 - color.w / 255.0);
        target.pixels[index] = blended.round().min(Vec4::splat(255.0));
    }
}
