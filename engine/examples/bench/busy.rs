//! The `busy` and `water` scenes: all that a crowded moment of a game has.

use mode13::prelude::*;
use mode13::{Image, Texture};

use crate::crowd::Crowd;
use crate::{fonts, maps, sprites};

const SEA: Water = Water::new()
    .tint(Color::hex(0x80d0ff))
    .haze(Color::rgba(20, 90, 160, 90))
    .surface(Color::hex(0xd0f8ff))
    .waves(1);
const SIXTY_GLYPHS: &str = "012345678901234567890123456789\n987654321098765432109876543210";

pub struct Busy {
    has_water: bool,
    actors: Crowd,
    particles: Crowd,
    colors: Vec<Color>,
    /// One for each actor, to show what the atlas is worth. Otherwise none.
    own_textures: Vec<Texture>,
}

impl Busy {
    pub fn new(assets: &mut Assets, has_water: bool, is_naive: bool) -> mode13::Result<Self> {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/bench/large.png");
        let own =
            (0..if is_naive { 20 } else { 0 }).map(|_| assets.add_texture(&Image::open(path)?));
        let own_textures = own.collect::<mode13::Result<_>>()?;
        let color = |number: u32| Color::rgb(255, (number * 37) as u8, (number * 101) as u8);
        let colors = (0..500).map(color).collect();
        Ok(Self {
            has_water,
            actors: Crowd::new(20, 32.0),
            particles: Crowd::new(500, 1.0),
            colors,
            own_textures,
        })
    }
}

impl Game for Busy {
    fn update(&mut self, _: &mut Context) {
        self.actors.bounce();
        self.particles.bounce();
    }

    fn draw(&self, canvas: &mut Canvas) {
        // The map repeats after 320 pixels.
        let scroll = vec2((canvas.tick() % 320) as f32, 0.0);
        canvas.sprite(sprites::bench::BACKDROP, Vec2::ZERO);
        canvas.set_camera(scroll);
        canvas.map_behind(maps::bench::BUSY);
        canvas.clear_camera();
        for (number, &place) in self.actors.places.iter().enumerate() {
            let flash = if number % 10 == 5 { 1.0 } else { 0.0 };
            let sprite =
                self.own_textures.get(number).map_or(sprites::bench::LARGE, Texture::sprite);
            canvas.sprite_with(sprite, place, Look::new().flash(flash));
        }
        if self.has_water {
            canvas.water(Rect::new(0.0, 133.0, 320.0, 67.0), SEA);
        }
        canvas.set_camera(scroll);
        canvas.map_in_front(maps::bench::BUSY);
        canvas.clear_camera();
        for (&place, &color) in self.particles.places.iter().zip(&self.colors) {
            canvas.pixel(place, color);
        }
        let style = TextStyle::new().font(fonts::bench::DIGITS).color(Color::hex(0xffe060));
        canvas.text_with(SIXTY_GLYPHS, vec2((canvas.tick() % 80) as f32, 0.0), style);
    }
}
