//! A beam search over short moves, for one leg of a route.
//!
//! Every few ticks, each of a handful of candidate runs tries every move. The best go on: those
//! nearest the goal, unhurt and with the most collected, but no two in the same place.

use mode13::Result;
use mode13::prelude::*;
use undertow::play::{Controls, Life, Request, Stage, Tally};

use crate::field::{Field, middle, tile_of};
use crate::moves;
use crate::route::Step;

/// How long a move lasts. A person changes their mind no faster.
const MOVE_TICKS: u32 = 8;
/// The numbers of candidates to try, until one gets through unhurt.
const WIDTHS: [usize; 3] = [6, 15, 36];
/// A leg of more ticks than this is too slow to search again for a scratch.
const LONG_LEG: usize = 500;
/// A leg that has come no nearer for this many moves has failed. A tide or a lift comes sooner.
const PATIENCE: u32 = 70;
/// What things are worth, in pixels of the way.
pub const HURT: f32 = 600.0;
const SALVAGE: f32 = 40.0;
const KILL: f32 = 60.0;
const BOSS: f32 = 12000.0;
const GUARD: f32 = 130.0;
/// Without it, running ahead of a slow lift would look better than staying aboard.
const ON_FOOT: f32 = 300.0;
const PRESS: f32 = 4.0;
const TURN: f32 = 1.5;
/// How far from a boss's weak spot the robot likes to be.
const RANGE: f32 = 70.0;

pub struct Candidate {
    pub stage: Stage,
    /// Since the leg began.
    pub run: Vec<Controls>,
    last: Controls,
    /// For its hurts, and for fidgeting.
    pub penalty: f32,
    cost: f32,
    /// The harpoon has caught what a `Pull` asks for.
    has_caught: bool,
}

pub struct Leg<'a> {
    step: Step,
    goal: IVec2,
    field: Field,
    assets: &'a Assets,
}

impl Candidate {
    pub fn new(stage: Stage, last: Controls) -> Self {
        Self { stage, run: Vec::new(), last, penalty: 0.0, cost: 0.0, has_caught: false }
    }
}

impl<'a> Leg<'a> {
    pub fn new(step: Step, stage: &Stage, assets: &'a Assets) -> Self {
        let goal = match step {
            Step::Go(x, y)
            | Step::Pass(x, y)
            | Step::Hang(x, y)
            | Step::Ride(x, y)
            | Step::Pull(x, y) => ivec2(x.into(), y.into()),
            Step::Use | Step::Stay(_) | Step::Fight => tile_of(stage.player.center()),
        };
        Self { step, goal, field: Field::new(&stage.world.terrain, goal), assets }
    }

    /// Plays `run` from `start`, and returns the result if it does this leg.
    pub fn verify(&self, start: &Candidate, run: &[Controls]) -> Result<Option<Candidate>> {
        let mut candidate = Candidate::new(start.stage.fork()?, start.last);
        run.iter().for_each(|&controls| self.play(&mut candidate, controls));
        Ok(Some(candidate).filter(|it| self.is_done(it) && is_sound(it)))
    }

    /// The best way through, or else the tile at which the search came nearest.
    pub fn best(&self, start: &Candidate) -> Result<Result<Candidate, IVec2>> {
        let (mut best, mut nearest) = (None::<Candidate>, IVec2::ZERO);
        for width in WIDTHS {
            let start = Candidate::new(start.stage.fork()?, start.last);
            let found = self.search(start, width, &mut nearest)?.into_iter().chain(best);
            best = found.min_by(|a, b| a.penalty.total_cmp(&b.penalty));
            let will_do = |best: &Candidate| {
                best.penalty < HURT || best.run.len() > LONG_LEG || width > WIDTHS[0]
            };
            if best.as_ref().is_some_and(will_do) {
                break;
            }
        }
        Ok(best.ok_or(nearest))
    }

    fn search(
        &self,
        start: Candidate,
        width: usize,
        nearest: &mut IVec2,
    ) -> Result<Option<Candidate>> {
        let (mut beam, mut record, mut waited) = (vec![start], f32::INFINITY, 0);
        let is_fight = matches!(self.step, Step::Fight);
        let (patience, width) =
            if is_fight { (4 * PATIENCE, width + 6) } else { (PATIENCE, width) };
        while waited < patience && !beam.is_empty() {
            let mut next = Vec::new();
            for candidate in &beam {
                let moves = match self.step {
                    Step::Use => vec![Controls { y: -1.0, ..Controls::default() }],
                    _ => moves::all(&candidate.stage, candidate.last),
                };
                for controls in moves {
                    next.push(self.extend(candidate, controls)?);
                }
            }
            next.retain(is_sound);
            next.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            let Some(first) = next.first() else { break };
            let (cost, penalty, place) = (first.cost, first.penalty, first.stage.player.center());
            let arrived = |it: &Candidate| self.is_done(it) && it.penalty < penalty + HURT / 2.0;
            if let Some(index) = next.iter().position(arrived) {
                return Ok(Some(next.swap_remove(index)));
            }
            if cost < record - 1.0 || matches!(self.step, Step::Stay(_)) {
                (record, waited, *nearest) = (cost, 0, tile_of(place));
            }
            waited += 1;
            beam = choose(next, width);
        }
        Ok(None)
    }

    fn extend(&self, from: &Candidate, wanted: Controls) -> Result<Candidate> {
        let mut next = Candidate { stage: from.stage.fork()?, run: from.run.clone(), ..*from };
        next.penalty += TURN * f32::from((wanted.x, wanted.y) != (from.last.x, from.last.y));
        next.penalty += PRESS * f32::from(wanted.jump && !from.last.jump);
        next.penalty += PRESS * f32::from(wanted.harpoon && !from.last.harpoon);
        let fire = !matches!(self.step, Step::Pull(..)) && moves::has_target(&next.stage, wanted);
        for _ in 0..MOVE_TICKS {
            self.play(&mut next, Controls { fire, ..wanted });
            if self.is_done(&next) {
                break;
            }
        }
        // Particles change nothing, and are slow to copy.
        next.stage.world.particles.clear();
        let Tally { salvage, enemies, .. } = next.stage.progress.tally;
        let worth = SALVAGE * salvage.found as f32 + KILL * enemies.found as f32;
        next.cost = self.distance(&next) + next.penalty - worth;
        Ok(next)
    }

    /// One tick, with the keys of `held` down.
    fn play(&self, candidate: &mut Candidate, held: Controls) {
        let Candidate { stage, last, .. } = candidate;
        let (health, feet) = (stage.player.health(), stage.player.feet());
        let (jump_pressed, harpoon_pressed) =
            (held.jump && !last.jump, held.harpoon && !last.harpoon);
        *last = Controls { jump_pressed, harpoon_pressed, ..held };
        stage.step(*last, self.assets);
        candidate.run.push(*last);
        let has_fallen = stage.player.feet().distance(feet) > 12.0;
        candidate.penalty += HURT * f32::from(stage.player.health() < health || has_fallen);
        if matches!(stage.request(), Some(Request::Workbench)) {
            candidate.penalty = f32::INFINITY;
        }
        let is_at_goal = |spear: Vec2| spear.distance(middle(self.goal)) < 24.0;
        candidate.has_caught |=
            stage.player.is_pulling() && stage.player.spear().is_some_and(is_at_goal);
    }

    fn distance(&self, candidate: &Candidate) -> f32 {
        let (stage, player) = (&candidate.stage, &candidate.stage.player);
        let at = player.center();
        match (self.step, stage.fight()) {
            (Step::Fight, Some(fight)) => {
                let off = (at - fight.weak_spot).abs();
                let is_level = if fight.guards == 0 { 0.5 } else { 0.15 };
                let guards = fight.guards as f32 - 0.5 * f32::from(player.is_pulling());
                BOSS * fight.left + GUARD * guards + 0.3 * (off.x - RANGE).abs() + is_level * off.y
            }
            (Step::Fight, None) => 0.0,
            (Step::Pull(..), _) if candidate.has_caught => 0.0,
            (Step::Pull(..), _) => self.field.distance(at).max(RANGE),
            (Step::Ride(..), _) if !player.is_riding() => self.field.distance(at) + ON_FOOT,
            _ => self.field.distance(at),
        }
    }

    fn is_done(&self, candidate: &Candidate) -> bool {
        let player = &candidate.stage.player;
        let off = (player.center() - middle(self.goal)).abs().max_element();
        match self.step {
            _ if player.life() == Life::Leaving => true,
            Step::Go(..) => off < 9.0 && player.has_footing(),
            Step::Pass(..) => off < 12.0,
            Step::Hang(..) => {
                let is_there = |spear: Vec2| spear.distance(middle(self.goal)) < 32.0;
                player.anchor().is_some() && player.spear().is_some_and(is_there)
            }
            Step::Ride(..) => off < 28.0 && player.is_riding() && player.velocity().x == 0.0,
            Step::Pull(..) => candidate.has_caught && !player.is_pulling(),
            Step::Use => candidate.run.len() >= MOVE_TICKS as usize,
            Step::Stay(ticks) => candidate.run.len() >= ticks as usize,
            Step::Fight => candidate.stage.fight().is_none() && candidate.run.len() > LONG_LEG / 5,
        }
    }
}

fn is_sound(candidate: &Candidate) -> bool {
    candidate.stage.player.life() != Life::Destroyed && candidate.penalty.is_finite()
}

/// The best of `sorted`, no two alike. A third each have a footing, are on the line and are in the
/// air, since a leap to one's doom looks good for a while.
fn choose(sorted: Vec<Candidate>, width: usize) -> Vec<Candidate> {
    let (mut places, mut room) = (Vec::new(), [width.div_ceil(3); 3]);
    let is_chosen = |candidate: &Candidate| {
        let player = &candidate.stage.player;
        let kind = if player.spear().is_some() { 2 } else { usize::from(player.has_footing()) };
        let is_rising = player.velocity().y < 0.0;
        let place = (tile_of(player.center()), kind, is_rising, player.sighted().is_some());
        let is_chosen = room[kind] > 0 && !places.contains(&place);
        if is_chosen {
            room[kind] -= 1;
            places.push(place);
        }
        is_chosen
    };
    sorted.into_iter().filter(is_chosen).collect()
}
