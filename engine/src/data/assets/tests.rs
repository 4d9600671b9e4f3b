//! What replacing assets again and again leaves behind.

use super::atlas::Content;
use super::*;
use crate::base::color::Color;
use crate::base::quad::{SUBTEXELS, unpack};

const RED: Color = Color::rgb(255, 0, 0);
const GREEN: Color = Color::rgb(0, 255, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

/// A pack with one sprite of two pixels: a red one, and one of `second`.
fn pack(second: Color) -> Pack {
    let file = tempfile::NamedTempFile::new().unwrap();
    Image::from_fn(2, 1, |x, _| if x == 0 { RED } else { second }).save(&file).unwrap();
    let region = mode13_formats::Region { page: 0, at: [0, 0], size: [2, 1] };
    let frames = vec![mode13_formats::Frame { region, size: [2, 1], ..Default::default() }];
    Pack {
        pages: vec![mode13_formats::Page {
            size: [2, 1],
            png: files::read(file.path()).unwrap().into(),
        }],
        sprites: vec![mode13_formats::Sprite { name: "dot".into(), frames }],
        ..Pack::default()
    }
}

fn pixels(assets: &mut Assets, sprite: Sprite) -> [Color; 2] {
    let patch = assets.sprites.frame(sprite, 0).patch;
    let (page, at) =
        (assets.atlas.compose(patch.texture).unwrap(), unpack(patch.uv[0]) / SUBTEXELS);
    [0, 1].map(|x| page.get(at.x as u32 + x, at.y as u32))
}

#[test]
fn recoloured_sprites_follow_their_originals_and_keep_no_old_page() {
    let mut assets = Assets::empty();
    assets.merge(pack(Color::BLACK), 1).unwrap();
    let dot = assets.find_sprite("dot").unwrap();
    let green = assets.recolor(dot, &[(RED, GREEN)]).unwrap();
    let blue = assets.recolor(green, &[(GREEN, BLUE)]).unwrap();
    for shade in (0..300).map(|round| Color::rgb(9, 9, round as u8)) {
        assets.merge(pack(shade), 1).unwrap();
        assert_eq!(assets.recolor(dot, &[(RED, GREEN)]), Ok(green));
        assert_eq!(
            [green, blue].map(|it| pixels(&mut assets, it)),
            [[GREEN, shade], [BLUE, shade]]
        );
    }
    let pages = assets.atlas.slots.iter().filter(|slot| !matches!(slot.content, Content::Free));
    assert_eq!((pages.count(), assets.sprites.load()), (1, [3, 3]));
}

#[test]
fn dropped_surfaces_leave_a_bounded_number_of_sprites() {
    let mut assets = Assets::empty();
    let stale = assets.add_surface(3, 3).unwrap().sprite();
    let kept = assets.add_surface(7, 5).unwrap();
    assert!(assets.sprites.frame(stale, 0).patch.area.is_empty());
    for side in (1..=50).cycle().take(5000) {
        let surface = assets.add_surface(side, 2).unwrap();
        assert_eq!(assets.size(surface.sprite()), surface.size());
    }
    assert_eq!(assets.size(kept.sprite()), kept.size());
    assert!(assets.sprites.load().iter().all(|&count| count < 1030));
}
