//! The scenes that `docs/performance.md` measures, written as a game would write them.

mod actors;
mod busy;
mod chasers;
mod crowd;
mod film;
mod large_map;
mod walkers;

use std::str::FromStr;

use actors::{Actors, Entities, Manner};
use mode13::Error;
use mode13::prelude::*;

mode13::include_assets!();

/// Their vertices alone are 320 MB.
const MAX_COUNT: u32 = 10_000_000;

const SCENES: &str =
    "busy|water|sprites|still|animated|flipped|actors|world|turned|map|bodies|chasers|video";

#[derive(Clone, Copy)]
enum Scene {
    Busy,
    Water,
    Crowd(Manner),
    World,
    Map,
    Bodies,
    Chasers,
    Video,
}

impl FromStr for Scene {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "busy" => Ok(Self::Busy),
            "water" => Ok(Self::Water),
            "still" | "sprites" => Ok(Self::Crowd(Manner::Still)),
            "animated" => Ok(Self::Crowd(Manner::Animated)),
            "flipped" => Ok(Self::Crowd(Manner::Flipped)),
            "actors" => Ok(Self::Crowd(Manner::Sorted)),
            "turned" => Ok(Self::Crowd(Manner::Turned)),
            "world" => Ok(Self::World),
            "map" => Ok(Self::Map),
            "bodies" => Ok(Self::Bodies),
            "chasers" => Ok(Self::Chasers),
            "video" => Ok(Self::Video),
            _ => Err(format!("expected one of {}", SCENES.replace('|', ", "))),
        }
    }
}

struct Count(u32);

impl FromStr for Count {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let count = text.parse().ok().filter(|&count| count <= MAX_COUNT);
        count
            .map(Self)
            .ok_or_else(|| Error::new(format_args!("expected a number up to {MAX_COUNT}")))
    }
}

fn start(ctx: &mut Context) -> mode13::Result<Box<dyn Game>> {
    let count = |default| ctx.flags.get("count").map_or(default, |Count(count)| count);
    let is_naive = ctx.flags.is_set("naive");
    Ok(match ctx.flags.get("scene").unwrap_or(Scene::Busy) {
        Scene::Busy => Box::new(busy::Busy::new(&mut ctx.assets, false, is_naive)?),
        Scene::Water => Box::new(busy::Busy::new(&mut ctx.assets, true, is_naive)?),
        Scene::Crowd(manner) => Box::new(Actors::new(count(10_000), manner)),
        Scene::World => Box::new(Entities::new(count(10_000), &ctx.assets)),
        Scene::Map => Box::new(large_map::LargeMap::new(count(1000), ctx)?),
        Scene::Bodies => Box::new(walkers::Walkers::new(count(1000), &mut ctx.random)?),
        Scene::Chasers => Box::new(chasers::Chasers::new(count(200), &mut ctx.random)?),
        Scene::Video => film::start(&mut ctx.assets, is_naive)?,
    })
}

fn main() -> mode13::Result<()> {
    App::new("mode13 bench", ASSETS)
        .unthrottled()
        .flag::<Scene>("scene", SCENES, "what to draw; busy by default")
        .flag::<Count>(
            "count",
            "N",
            "sprites (10000), bodies (1000), chasers (200), or tiles a side (1000)",
        )
        .switch("naive", "a texture for each sprite; video converted on the CPU")
        .run(start)
}
