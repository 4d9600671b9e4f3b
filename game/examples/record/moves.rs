//! The moves that the search can make, each of which holds some keys down for a few ticks.

use mode13::prelude::*;
use mode13::world::{Platform, Transform};
use undertow::play::{Controls, Enemy, Health, Stage};

/// Those worth trying in this state, after the move `last`.
pub fn all(stage: &Stage, last: Controls) -> Vec<Controls> {
    let of = |x: i8, y: i8| Controls { x: x.into(), y: y.into(), ..Controls::default() };
    let jumping = |controls| Controls { jump: true, ..controls };
    let holding = |controls| Controls { harpoon: true, ..controls };
    let (player, across) = (&stage.player, [0, 1, -1].map(|x| of(x, 0)));
    let mut moves = Vec::from(across);
    if player.has_footing() || player.anchor().is_some() || last.jump {
        moves.extend(across.map(jumping));
    }
    moves.push(of(0, -1));
    if player.is_swimming() {
        moves.extend([(0, 1), (1, 1), (-1, 1), (1, -1), (-1, -1)].map(|(x, y)| of(x, y)));
    } else if player.has_footing() {
        moves.extend([of(0, 1), jumping(of(0, 1))]);
    }
    if last.harpoon && player.spear().is_some() {
        moves.extend(across.into_iter().chain([of(0, -1)]).map(holding));
    } else if player.sighted().is_some() && !last.harpoon {
        // The sight shows what the keys that are down now would catch.
        moves.push(holding(Controls { jump: last.jump, ..of(last.x as i8, last.y as i8) }));
    }
    moves
}

/// Whether something worth shooting is in the line of fire.
pub fn has_target(stage: &Stage, controls: Controls) -> bool {
    let (player, world) = (&stage.player, &stage.world);
    let facing = if controls.x == 0.0 { player.facing() } else { controls.x };
    let aim =
        if controls.y < 0.0 && !player.is_swimming() { Vec2::NEG_Y } else { Vec2::X * facing };
    let mut targets =
        world.entities.query::<(&Transform, Option<&Enemy>, Option<&Platform>)>().with::<&Health>();
    let is_boss_open = stage.fight().is_some_and(|fight| fight.guards == 0);
    is_boss_open
        || targets.iter().any(|(transform, enemy, block)| {
            let to = transform.position - player.center();
            let range = match (enemy, block) {
                (Some(_), _) => 150.0,
                (None, Some(_)) => 64.0,
                // A lantern. A drifter would only answer with thorns.
                (None, None) => {
                    100.0 * f32::from(player.sighted().is_none() && player.spear().is_none())
                }
            };
            (0.0..range).contains(&to.dot(aim)) && to.perp_dot(aim).abs() < 28.0
        })
}
