//! The `video` scene: a new 320x200 frame in every update, as three planes or converted on the CPU.

use std::io::{self, Cursor, Read};

use mode13::prelude::*;
use mode13::{Image, Texture, Video};

const HEADER: &[u8] = b"YUV4MPEG2 W320 H200 F60:1 C420jpeg\n";
const MARK: &[u8] = b"FRAME\n";
const LUMA: usize = 320 * 200;
const CHROMA: usize = LUMA / 4;
const FRAME: usize = MARK.len() + LUMA + 2 * CHROMA;
const FRAMES: usize = 8;

pub fn start(assets: &mut Assets, is_naive: bool) -> mode13::Result<Box<dyn Game>> {
    let planes =
        |number| (0..LUMA + 2 * CHROMA).map(move |at| (64 + (at % 320 + number * 16) % 128) as u8);
    let reel = (0..FRAMES).flat_map(|number| MARK.iter().copied().chain(planes(number))).collect();
    if is_naive {
        let image = Image::new(320, 200, Color::BLACK);
        return Ok(Box::new(Converted { texture: assets.add_texture(&image)?, image, reel }));
    }
    Ok(Box::new(Planar(Video::new(assets, "the film", HEADER.chain(Endless(Cursor::new(reel))))?)))
}

struct Endless(Cursor<Vec<u8>>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.set_position(self.0.position() % (FRAME * FRAMES) as u64);
        self.0.read(buffer)
    }
}

struct Planar(Video);

impl Game for Planar {
    fn update(&mut self, ctx: &mut Context) {
        if let Err(error) = self.0.update(&mut ctx.assets) {
            ctx.fail(error);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.sprite(self.0.sprite(), Vec2::ZERO);
    }
}

struct Converted {
    reel: Vec<u8>,
    image: Image,
    texture: Texture,
}

impl Game for Converted {
    fn update(&mut self, ctx: &mut Context) {
        let planes = &self.reel[ctx.tick() as usize % FRAMES * FRAME + MARK.len()..];
        for (y, row) in self.image.bytes_mut().chunks_exact_mut(320 * 4).enumerate() {
            for (x, pixel) in row.chunks_exact_mut(4).enumerate() {
                let (light, chroma) =
                    (298 * (i32::from(planes[y * 320 + x]) - 16), LUMA + y / 2 * 160 + x / 2);
                let [u, v] = [chroma, chroma + CHROMA].map(|at| i32::from(planes[at]) - 128);
                let rgb = [409 * v, -100 * u - 208 * v, 516 * u]
                    .map(|color| ((light + color + 128) >> 8).clamp(0, 255) as u8);
                pixel[..3].copy_from_slice(&rgb);
            }
        }
        if let Err(error) = self.texture.update(&mut ctx.assets, &self.image) {
            ctx.fail(error);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.sprite(self.texture.sprite(), Vec2::ZERO);
    }
}
