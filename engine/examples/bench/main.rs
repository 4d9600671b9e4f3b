//! The scenes that `docs/performance.md` measures, written as a game would write them.

mod busy;
mod crowd;

use std::str::FromStr;

use mode13::Error;
use mode13::prelude::*;

mode13::include_assets!();

/// Their vertices alone are 320 MB.
const MAX_COUNT: u32 = 10_000_000;

#[derive(Clone, Copy)]
enum Scene {
    Busy,
    Water,
    Sprites,
}

impl FromStr for Scene {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "busy" => Ok(Self::Busy),
            "water" => Ok(Self::Water),
            "sprites" => Ok(Self::Sprites),
            _ => Err("expected one of busy, water, sprites"),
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

fn main() -> mode13::Result<()> {
    App::new("mode13 bench", ASSETS)
        .unthrottled()
        .flag::<Scene>("scene", "busy|water|sprites", "what to draw; busy by default")
        .flag::<Count>("count", "N", "sprites in the sprites scene; 10000 by default")
        .run(|ctx| -> mode13::Result<Box<dyn Game>> {
            let Count(count) = ctx.flags.get("count").unwrap_or(Count(10_000));
            Ok(match ctx.flags.get("scene").unwrap_or(Scene::Busy) {
                Scene::Busy => Box::new(busy::Busy::new(false)),
                Scene::Water => Box::new(busy::Busy::new(true)),
                Scene::Sprites => Box::new(crowd::Crowd::new(count, 16.0)),
            })
        })
}
