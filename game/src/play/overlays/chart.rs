//! The map: what the robot has seen of the level, at two pixels to a tile.

use mode13::{Image, Texture};

use super::Labels;
use crate::action::Action;
use crate::play::LevelInfo;
use crate::play::prelude::*;
use crate::play::things::secret::Secret;
use crate::play::things::water::pool_at;
use crate::sprites::hud::{self, mark};
use crate::style::{CENTERED, GREY, HEADING, INK};

const TILE: f32 = 16.0;
/// The side of the squares in which the level is remembered as seen, in pixels.
const PATCH: f32 = 64.0;
/// How far the robot sees along each axis. It is the same on any canvas, as a save must be.
const SIGHT: Vec2 = vec2(170.0, 100.0);
/// Pixels of the map to a tile, and pixels that it scrolls in a tick.
const ZOOM: f32 = 2.0;
const SCROLL: f32 = 3.0;
/// The classes of object that are marked, once seen.
const MARKS: [(&str, Sprite); 10] = [
    ("beacon", mark::BEACON),
    ("workbench", mark::BENCH),
    ("hatch", mark::HATCH),
    ("valve", mark::VALVE),
    ("ito", mark::ITO),
    ("dredger", mark::BOSS),
    ("boiler", mark::BOSS),
    ("warden", mark::BOSS),
    ("key", hud::blip::ITEM),
    ("ring", hud::blip::ITEM),
];

pub struct Chart {
    info: &'static LevelInfo,
    /// A texel for each tile. It is painted when the map is opened.
    picture: Texture,
    tiles: Vec2,
    /// The tile that is in the middle of the screen.
    middle: Vec2,
}

fn patches(stage: &Stage) -> IVec2 {
    (stage.world.terrain.bounds().max() / PATCH).ceil().as_ivec2()
}

/// The word and the bit of [`Checkpoint::seen`](crate::play::Checkpoint) for a patch.
fn bit_of(patch: IVec2, patches: IVec2) -> (usize, u32) {
    let index = (patch.y * patches.x + patch.x) as usize;
    (index / 32, 1 << (index % 32))
}

fn is_seen(stage: &Stage, at: Vec2) -> bool {
    let (word, bit) = bit_of((at / PATCH).as_ivec2(), patches(stage));
    stage.progress.seen.get(word).is_some_and(|word| word & bit != 0)
}

impl Chart {
    pub fn new(ctx: &mut Context, info: &'static LevelInfo, stage: &mut Stage) -> Result<Self> {
        let words = (patches(stage).element_product() as usize).div_ceil(32);
        stage.progress.seen.resize(words, 0);
        let tiles = (stage.world.terrain.bounds().max() / TILE).as_uvec2();
        let picture = ctx.assets.add_texture(&Image::new(tiles.x, tiles.y, Color::TRANSPARENT))?;
        Ok(Self { info, picture, tiles: tiles.as_vec2(), middle: Vec2::ZERO })
    }

    /// Remembers what is round the robot.
    pub fn explore(&self, stage: &mut Stage) {
        let (eye, patches) = (stage.player.center(), patches(stage));
        let [first, last] = [eye - SIGHT, eye + SIGHT]
            .map(|corner| (corner / PATCH).as_ivec2().min(patches - 1).max(IVec2::ZERO));
        for (x, y) in (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| (x, y))) {
            let (word, bit) = bit_of(ivec2(x, y), patches);
            stage.progress.seen.get_mut(word).into_iter().for_each(|word| *word |= bit);
        }
    }

    pub fn open(&mut self, ctx: &mut Context, stage: &Stage) {
        let mut secrets = stage.world.entities.query::<(Entity, &Secret)>();
        let unfound = secrets.iter().filter(|(_, secret)| !secret.is_found);
        let hidden: Vec<_> = unfound.filter_map(|(entity, _)| stage.world.bounds(entity)).collect();
        let size = self.tiles.as_uvec2();
        let image = Image::from_fn(size.x, size.y, |x, y| {
            color_of(stage, &hidden, Rect::at(vec2(x as f32, y as f32) * TILE, Vec2::splat(TILE)))
        });
        self.picture.update(&mut ctx.assets, &image).unwrap_or_else(|error| ctx.fail(error));
        self.middle = stage.player.center() / TILE;
        ctx.audio.play(sounds::MENU_CONFIRM);
    }

    /// Scrolls, and returns whether the map is still open.
    pub fn update(&mut self, ctx: &mut Context) -> bool {
        let moved = self.middle + ctx.input.direction() * SCROLL / ZOOM;
        self.middle = moved.clamp(Vec2::ZERO, self.tiles);
        let closers = [Button::Back, Button::Pause, Button::Confirm];
        !ctx.input.pressed(Action::Map) && !closers.into_iter().any(|it| ctx.input.pressed(it))
    }

    pub fn draw(&self, canvas: &mut Canvas, stage: &Stage, labels: &Labels) {
        let (assets, size) = (canvas.assets(), canvas.size());
        canvas.clear_camera();
        canvas.rect(canvas.view(), INK.opacity(0.6));
        canvas.panel(hud::PANEL, Rect::at(Vec2::ZERO, size).grown(-4.0));
        canvas.text_with(assets.phrase(self.info.name), vec2(size.x / 2.0, 12.0), HEADING);
        let hint = labels.fill(assets.phrase(strings::MAP_HINT));
        canvas.phrase(hint, vec2(size.x / 2.0, size.y - 21.0), CENTERED.color(GREY));

        let window = Rect::new(12.0, 28.0, size.x - 24.0, size.y - 52.0);
        let corner = (window.center() - self.middle * ZOOM).round();
        let place = |at: Vec2| corner + at * (ZOOM / TILE);
        canvas.with_clip(window, |canvas| {
            canvas.sprite_in(self.picture.sprite(), Rect::at(corner, self.tiles * ZOOM));
            for object in assets.map(self.info.map).objects() {
                let at = object.bounds().center();
                let mark = MARKS.iter().find(|(class, _)| *class == object.class());
                if let Some(&(_, sprite)) = mark
                    && is_seen(stage, at)
                    && !stage.progress.gone.contains(&object.id())
                {
                    canvas.sprite(sprite, place(at) - Vec2::Y * ZOOM);
                }
            }
            canvas.sprite(mark::ROBOT, place(stage.player.center()));
        });
    }
}

/// A secret that is not yet found is drawn as the ground that it pretends to be.
fn color_of(stage: &Stage, hidden: &[Rect], tile: Rect) -> Color {
    let (terrain, at) = (&stage.world.terrain, tile.center());
    if !is_seen(stage, at) {
        return Color::TRANSPARENT;
    }
    let is_ground = terrain.is_blocked(Rect::at(at + Vec2::Y * 2.0, Vec2::ONE));
    Color::hex(match pool_at(&stage.pools, at) {
        _ if is_ground || hidden.iter().any(|secret| secret.contains(at)) => 0x566585,
        _ if terrain.touches(tile, "spikes") => 0xe0363f,
        _ if terrain.touches(tile, "one_way") || terrain.touches(tile, "ladder") => 0x8293ab,
        Some(pool) if pool.scalds => 0xc25e2e,
        Some(_) => 0x27489c,
        None => 0x0b0a16,
    })
}
