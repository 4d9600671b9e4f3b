//! Palette swaps: three more robots from one file, in the same batch as the first.

use mode13::prelude::*;

mode13::include_assets!();

const PAINT: [u32; 4] = [0xc25e2e, 0xf0922f, 0xffcb4a, 0xfff3a8];
const OTHER_PAINTS: [[u32; 4]; 3] = [
    [0x19626a, 0x2a9490, 0x57d0bd, 0xb4f5e0],
    [0x5e3070, 0xa04589, 0xec7bac, 0xf4f8ec],
    [0x1c4a35, 0x2f7d3f, 0x6db843, 0xc3e562],
];

struct Team(Vec<Sprite>);

impl Game for Team {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x28304c));
        for (&robot, place) in self.0.iter().zip(0u8..) {
            canvas.sprite_with(
                robot,
                vec2(46.0 + f32::from(place) * 76.0, 136.0),
                Look::new().scale(3.0),
            );
        }
    }
}

fn main() -> mode13::Result<()> {
    App::new("Palette", ASSETS).run(|ctx| {
        let mut team = vec![sprites::robot::RUN];
        for paint in OTHER_PAINTS {
            let swaps =
                [0, 1, 2, 3].map(|shade| (Color::hex(PAINT[shade]), Color::hex(paint[shade])));
            team.push(ctx.assets.recolor(sprites::robot::RUN, &swaps)?);
        }
        Ok(Team(team))
    })
}
