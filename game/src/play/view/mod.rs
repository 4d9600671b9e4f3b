//! Drawing a stage. Nothing here has any effect on play.
//!
//! The order keeps a frame to four passes: the light map, where it is dark; the back of the map and
//! the sprites; all water, with the ground, darkness and the HUD on top of it; and the enlargement.

mod comfort;
mod darkness;
mod guides;
mod hud;
mod message;
mod pools;
mod radar;
mod robot;
mod weather;

use mode13::light::LightMap;
use mode13::map::LayerKind;

use self::message::Sign;
use self::pools::Pools;
use self::robot::Passenger;
use self::weather::Weather;
use super::overlays::Labels;
use super::prelude::*;
use super::things::secret::Secret;
use super::{Ghost, LevelInfo};
use crate::options::Options;
use crate::style::INK;

/// The layers that go over the sprites and the water, so that a pool can be a plain rectangle,
/// and spikes do not fade in it.
const GROUND: &str = "terrain";
const FRONT: &str = "front";
/// Ticks over which a stage fades in and out.
const FADE: u32 = 24;

/// What only the eye needs to remember.
pub struct View {
    info: &'static LevelInfo,
    weather: Weather,
    pools: Pools,
    sign: Sign,
    passenger: Passenger,
    hud: hud::Hud,
    light_map: LightMap,
    /// The opacity of the front layer, which hides secrets.
    cover: f32,
    /// From the robot to the middle of its lamp's beam, which swings round when it turns.
    beam: Vec2,
}

impl View {
    pub fn new(ctx: &mut Context, info: &'static LevelInfo, stage: &Stage) -> Result<Self> {
        Ok(Self {
            info,
            weather: Weather::new(&ctx.assets, info.map, stage)?,
            pools: Pools::default(),
            sign: Sign::new(),
            passenger: Passenger::default(),
            hud: hud::Hud::new(stage),
            light_map: darkness::light_map(ctx)?,
            cover: 1.0,
            beam: Vec2::ZERO,
        })
    }

    pub fn update(
        &mut self,
        assets: &Assets,
        stage: &mut Stage,
        labels: &Labels,
        options: Options,
    ) {
        comfort::apply(stage, options.flashes);
        self.weather.update(stage);
        self.pools.update(stage);
        self.sign.update(assets, stage, labels);
        self.passenger.update(stage);
        self.hud.update(stage);
        let is_hidden = stage.touched::<Secret>().next().is_some();
        self.cover = approach(self.cover, if is_hidden { 0.25 } else { 1.0 }, 0.06);
        self.beam = self.beam.lerp(Vec2::X * stage.player.facing() * darkness::BEAM_REACH, 0.14);
    }

    pub fn draw(&self, canvas: &mut Canvas, stage: &Stage, labels: &Labels, rival: Option<&Ghost>) {
        let world = &stage.world;
        world.aim(canvas);
        canvas.clear(INK);
        self.draw_map_behind(canvas);
        self.pools.draw_behind(canvas);
        guides::draw_tracks(canvas, stage);
        guides::draw_currents(canvas, stage);
        guides::draw_crane(canvas, stage);
        rival.into_iter().for_each(|it| robot::draw_ghost(canvas, it, stage.progress.tally.ticks));
        robot::draw_line(canvas, stage);
        self.passenger.draw(canvas, stage);
        world.draw_entities(canvas);
        robot::draw_gear(canvas, stage);
        world.particles.draw(canvas);
        self.pools.draw_in_front(canvas);
        canvas.map_layer(self.info.map, GROUND);
        canvas.map_layer_tinted(self.info.map, FRONT, Color::WHITE.opacity(self.cover));
        self.weather.draw_in_front(canvas);
        darkness::draw(canvas, &self.light_map, stage, self.beam);
        darkness::draw_glows(canvas, stage);
        robot::draw_sight(canvas, stage);
        message::draw_prompt(canvas, stage, labels);

        canvas.clear_camera();
        self.hud.draw(canvas, stage, self.info.name, rival);
        radar::draw(canvas, stage);
        self.sign.draw(canvas);
        let shown = stage.clock.min(stage.player.ticks_to_exit().unwrap_or(FADE));
        if shown < FADE {
            // Not `canvas.fade`, which would also hide a pause menu.
            canvas.rect(canvas.view(), INK.opacity(1.0 - shown as f32 / FADE as f32));
        }
    }

    /// Weather goes between the backdrops and the tiles, so that no rain falls indoors.
    fn draw_map_behind(&self, canvas: &mut Canvas) {
        let mut weather = Some(&self.weather);
        let layers = canvas.assets().map(self.info.map).layers();
        for layer in
            layers.filter(|layer| layer.is_visible() && ![GROUND, FRONT].contains(&layer.name()))
        {
            if layer.kind() == LayerKind::Tiles {
                weather.take().into_iter().for_each(|weather| weather.draw_behind(canvas));
            }
            canvas.map_layer(self.info.map, layer.name());
        }
    }
}
