//! Follows a route, leg by leg.

use mode13::prelude::*;
use mode13::{Error, Result};
use undertow::play::{Controls, Life, Stage, Tally};

use crate::field::tile_of;
use crate::memory::Memory;
use crate::route::Step;
use crate::search::{Candidate, HURT, Leg};

/// Adds the controls of each tick to `run`, as far as it gets; and returns the tally, if that is
/// to the end.
pub fn follow(
    stage: Stage,
    route: &[Step],
    assets: &Assets,
    memory: &mut Memory,
    run: &mut Vec<Controls>,
) -> Result<Tally> {
    let mut here = Candidate::new(stage, Controls::default());
    for (number, &step) in route.iter().enumerate() {
        let (leg, from) =
            (Leg::new(step, &here.stage, assets), tile_of(here.stage.player.center()));
        // A leg that hurts is searched for again, unless no better one was found the last time.
        let name = |hurts| format!("{from} {step:?}{}", if hurts { ", hurt" } else { "" });
        let recall = |hurts| memory.recall(&name(hurts)).map(|run| leg.verify(&here, &run));
        let harmless = recall(false).transpose()?.flatten().filter(|it| it.penalty < HURT);
        let known = harmless.or(recall(true).transpose()?.flatten());
        here = match known {
            Some(known) => known,
            None => leg.best(&here)?.map_err(|nearest| {
                let place = format_args!("step {number}: no way from {from} to {step:?}");
                Error::new(format_args!("{place}; the nearest was {nearest}"))
            })?,
        };
        memory.keep(name(here.penalty >= HURT), &here.run)?;
        run.extend(&here.run);
        let hurt = if here.penalty >= HURT { ", hurt" } else { "" };
        println!("{number}: {step:?}: {} ticks{hurt}, {} in all", here.run.len(), run.len());
    }
    let mut stage = here.stage;
    if stage.player.life() != Life::Leaving {
        return Err(Error::new("the route ends before the level does"));
    }
    while !stage.player.is_gone() {
        stage.step(Controls::default(), assets);
        run.push(Controls::default());
    }
    Ok(stage.progress.tally)
}
