//! A beam search over short moves.
//!
//! Every few ticks, each of a handful of candidate runs tries every move. The best go on: those
//! nearest the goal, unhurt and with the most collected, but no two in the same place.

use mode13::prelude::*;
use mode13::world::{Platform, Transform};
use mode13::{Error, Result};
use undertow::play::{Controls, Enemy, Health, Life, Stage, Tally, Warden};

use crate::field::{Field, middle, tile_of};
use crate::route::Step;

/// How long a move lasts. A person changes their mind no faster.
const MOVE_TICKS: u32 = 8;
/// The numbers of candidates to try, until one gets through unhurt.
const WIDTHS: [usize; 3] = [6, 16, 40];
/// A leg of more ticks than this is too slow to search again for a scratch.
const LONG_LEG: usize = 900;
/// A leg that has come no nearer for this many moves has failed. A tide or a lift comes sooner.
const PATIENCE: u32 = 110;
/// What things are worth, in pixels of the way.
const HURT: f32 = 600.0;
const SALVAGE: f32 = 40.0;
const KILL: f32 = 60.0;
const WARDEN: f32 = 6000.0;
/// Without it, running ahead of a slow lift would look better than staying aboard.
const ON_FOOT: f32 = 300.0;
const JUMP: f32 = 4.0;
const TURN: f32 = 1.5;

struct Candidate {
    stage: Stage,
    /// Since the leg began.
    run: Vec<Controls>,
    last: Controls,
    /// For its hurts, and for fidgeting.
    penalty: f32,
    cost: f32,
}

struct Leg<'a> {
    step: Step,
    goal: IVec2,
    field: Field,
    assets: &'a Assets,
}

/// The controls of each tick, as far as it got; and the tally, if that was to the end.
pub fn follow(stage: Stage, route: &[Step], assets: &Assets) -> (Vec<Controls>, Result<Tally>) {
    let mut run = Vec::new();
    let outcome = play(stage, route, assets, &mut run);
    (run, outcome)
}

fn play(
    mut stage: Stage,
    route: &[Step],
    assets: &Assets,
    run: &mut Vec<Controls>,
) -> Result<Tally> {
    for &step in route {
        let here = tile_of(stage.player.center());
        let goal = match step {
            Step::Go(x, y) | Step::Pass(x, y) | Step::Ride(x, y) => ivec2(x.into(), y.into()),
            Step::Use | Step::Stay(_) | Step::Fight => here,
        };
        let leg = Leg { step, goal, field: Field::new(&stage.world.terrain, goal), assets };
        let best = leg.best(&stage, run.last().copied().unwrap_or_default())?;
        let best =
            best.ok_or_else(|| Error::new(format_args!("no way from {here} to {step:?}")))?;
        let hurt = if best.penalty >= HURT { ", hurt" } else { "" };
        println!("{step:?}: {} ticks{hurt}", best.run.len());
        run.extend(best.run);
        stage = best.stage;
    }
    if stage.player.life() != Life::Leaving {
        return Err(Error::new("the route ends before the level does"));
    }
    while !stage.player.is_gone() {
        stage.step(Controls::default(), assets);
        run.push(Controls::default());
    }
    Ok(stage.progress.tally)
}

impl Leg<'_> {
    fn best(&self, stage: &Stage, last: Controls) -> Result<Option<Candidate>> {
        let mut best: Option<Candidate> = None;
        for width in WIDTHS {
            let start =
                Candidate { stage: stage.fork()?, run: Vec::new(), last, penalty: 0.0, cost: 0.0 };
            let found = self.search(start, width)?.into_iter().chain(best);
            best = found.min_by(|a, b| a.penalty.total_cmp(&b.penalty));
            if best.as_ref().is_some_and(|best| best.penalty < HURT || best.run.len() > LONG_LEG) {
                break;
            }
        }
        Ok(best)
    }

    fn search(&self, start: Candidate, width: usize) -> Result<Option<Candidate>> {
        let (mut beam, mut record, mut waited) = (vec![start], f32::INFINITY, 0);
        let patience = if matches!(self.step, Step::Fight) { 4 * PATIENCE } else { PATIENCE };
        while waited < patience && !beam.is_empty() {
            let mut next = Vec::new();
            for candidate in &beam {
                for controls in self.moves(&candidate.stage) {
                    next.push(self.extend(candidate, controls)?);
                }
            }
            next.retain(|it| it.stage.player.life() != Life::Destroyed);
            next.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            let Some((cost, penalty)) = next.first().map(|it| (it.cost, it.penalty)) else { break };
            let arrived = |it: &Candidate| self.is_done(it) && it.penalty < penalty + HURT / 2.0;
            if let Some(index) = next.iter().position(arrived) {
                return Ok(Some(next.swap_remove(index)));
            }
            let is_better = cost < record - 1.0 || matches!(self.step, Step::Stay(_));
            (record, waited) = if is_better { (cost, 0) } else { (record, waited + 1) };
            beam = match self.step {
                Step::Fight => one_in_each_row(next),
                _ => choose(next, width),
            };
        }
        Ok(None)
    }

    fn moves(&self, stage: &Stage) -> Vec<Controls> {
        let of =
            |x: i8, y: i8, jump| Controls { x: x.into(), y: y.into(), jump, ..Controls::default() };
        if matches!(self.step, Step::Use) {
            return vec![of(0, -1, false)];
        }
        let mut moves =
            Vec::from([0, 1, -1].map(|x| [of(x, 0, false), of(x, 0, true)]).as_flattened());
        moves.push(of(0, -1, false));
        if stage.player.is_swimming() {
            moves
                .extend([(0, 1), (1, 1), (-1, 1), (1, -1), (-1, -1)].map(|(x, y)| of(x, y, false)));
        }
        if stage.player.has_footing() {
            moves.extend([of(0, 1, false), of(0, 1, true)]);
        }
        moves
    }

    fn extend(&self, from: &Candidate, wanted: Controls) -> Result<Candidate> {
        let mut next = Candidate { stage: from.stage.fork()?, run: from.run.clone(), ..*from };
        next.penalty += TURN * f32::from((wanted.x, wanted.y) != (from.last.x, from.last.y));
        next.penalty += JUMP * f32::from(wanted.jump && !from.last.jump);
        let fire = has_target(&next.stage, wanted);
        for _ in 0..MOVE_TICKS {
            let health = next.stage.player.health();
            next.last = Controls { fire, jump_pressed: wanted.jump && !next.last.jump, ..wanted };
            next.stage.step(next.last, self.assets);
            next.run.push(next.last);
            next.penalty += HURT * f32::from(next.stage.player.health() < health);
            if self.is_done(&next) {
                break;
            }
        }
        let Tally { salvage, enemies, .. } = next.stage.progress.tally;
        let worth = SALVAGE * salvage.found as f32 + KILL * enemies.found as f32;
        next.cost = self.distance(&next.stage) + next.penalty - worth;
        Ok(next)
    }

    fn distance(&self, stage: &Stage) -> f32 {
        let at = stage.player.center();
        match (self.step, Warden::throat(stage)) {
            (Step::Fight, Some((throat, forward))) => {
                let post = throat + Vec2::X * forward * 130.0;
                WARDEN * Warden::health_left(stage).unwrap_or(1.0) + 0.5 * at.distance(post)
            }
            (Step::Fight, None) => 0.0,
            (Step::Ride(..), _) if !stage.player.is_riding() => self.field.distance(at) + ON_FOOT,
            _ => self.field.distance(at),
        }
    }

    fn is_done(&self, candidate: &Candidate) -> bool {
        let player = &candidate.stage.player;
        let off = (player.center() - middle(self.goal)).abs();
        match self.step {
            Step::Go(..) => off.max_element() < 9.0 && player.has_footing(),
            Step::Pass(..) => off.max_element() < 12.0,
            Step::Ride(..) => {
                off.max_element() < 28.0 && player.is_riding() && player.velocity().x == 0.0
            }
            Step::Use => candidate.run.len() >= MOVE_TICKS as usize,
            Step::Stay(ticks) => candidate.run.len() >= ticks as usize,
            Step::Fight => Warden::throat(&candidate.stage).is_none(),
        }
    }
}

/// The best of `sorted`, no two alike. Half are in the air at most, since a leap to one's doom
/// looks good for a while.
fn choose(sorted: Vec<Candidate>, width: usize) -> Vec<Candidate> {
    let (mut places, mut room) = (Vec::new(), [width / 2; 2]);
    let is_chosen = |candidate: &Candidate| {
        let player = &candidate.stage.player;
        let place = (tile_of(player.center()), player.has_footing(), player.velocity().y < 0.0);
        let room = &mut room[usize::from(player.has_footing())];
        let is_chosen = *room > 0 && !places.contains(&place);
        if is_chosen {
            *room -= 1;
            places.push(place);
        }
        is_chosen
    };
    sorted.into_iter().filter(is_chosen).collect()
}

/// The best at each height, so that some are out of the way when the warden rams.
fn one_in_each_row(mut sorted: Vec<Candidate>) -> Vec<Candidate> {
    let row = |candidate: &Candidate| tile_of(candidate.stage.player.center()).y;
    let mut rows = std::collections::BTreeSet::new();
    sorted.retain(|candidate| rows.insert(row(candidate)));
    sorted
}

/// Whether something worth shooting is in the line of fire.
fn has_target(stage: &Stage, controls: Controls) -> bool {
    let (player, world) = (&stage.player, &stage.world);
    let facing = if controls.x == 0.0 { player.facing() } else { controls.x };
    let aim =
        if controls.y < 0.0 && player.is_on_ground() { Vec2::NEG_Y } else { Vec2::X * facing };
    let mut targets =
        world.entities.query::<(&Transform, Option<&Enemy>, Option<&Platform>)>().with::<&Health>();
    targets.iter().any(|(transform, enemy, block)| {
        let to = transform.position - player.center();
        let range = if enemy.is_none() && block.is_some() { 64.0 } else { 170.0 };
        (0.0..range).contains(&to.dot(aim)) && to.perp_dot(aim).abs() < 28.0
    })
}
