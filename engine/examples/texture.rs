//! A texture whose pixels the game replaces in every update: a fire.

use mode13::prelude::*;
use mode13::{AssetPack, Image, Texture};

const WIDTH: u32 = 80;
const HEIGHT: u32 = 50;

struct Fire {
    image: Image,
    texture: Texture,
}

impl Game for Fire {
    fn update(&mut self, ctx: &mut Context) {
        for (y, x) in (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| (y, x))) {
            let from = (x + WIDTH - 1 + ctx.random.range(0..3u32)) % WIDTH;
            let Color { r, g, b, .. } =
                if y + 1 == HEIGHT { Color::WHITE } else { self.image.get(from, y + 1) };
            // Blue cools first, then green, then red.
            let mut loss = ctx.random.range(0..44);
            let [b, g, r] = [b, g, r].map(|channel| {
                let lost = channel.min(loss);
                loss -= lost;
                channel - lost
            });
            self.image.set(x, y, Color::rgb(r, g, b));
        }
        if let Err(error) = self.texture.update(&mut ctx.assets, &self.image) {
            ctx.fail(error);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.sprite_in(self.texture.sprite(), Rect::at(Vec2::ZERO, canvas.size()));
    }
}

fn main() -> mode13::Result<()> {
    App::new("Texture", AssetPack::NONE).run(|ctx| {
        let image = Image::new(WIDTH, HEIGHT, Color::BLACK);
        Ok(Fire { texture: ctx.assets.add_texture(&image)?, image })
    })
}
