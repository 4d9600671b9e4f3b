//! Glimpses of the Warden, long before it is fought: its shadow passes once along a polyline.

use mode13::Error;

use crate::play::prelude::*;

/// It sets out when the robot is this near to the middle of its way.
const NOTICE: f32 = 144.0;
const SPEED: f32 = 1.7;
/// It fades in and out over this distance.
const FADE: f32 = 60.0;
const SHADOW: Color = Color::hex(0x506088);

#[derive(Clone, Copy)]
pub struct Glimpse {
    ends: [Vec2; 2],
    is_passing: bool,
}

pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let (from, to) = object
        .points()
        .next()
        .zip(object.points().last())
        .ok_or_else(|| Error::new("a glimpse is a polyline"))?;
    Ok((
        Glimpse { ends: [from, to], is_passing: false },
        Transform::at(from).facing(to.x - from.x),
        sprites::warden::IDLE,
        Look::new().opacity(0.0),
        Light::new(0.0).moved(vec2(52.0, -29.0)),
        depth::DISTANT,
    ))
}

pub fn pass(stage: &mut Stage) {
    let mut passed = None;
    type Parts<'a> = (&'a mut Transform, &'a mut Look, &'a mut Light);
    for (entity, glimpse, (transform, look, light)) in
        stage.world.entities.query_mut::<(Entity, &mut Glimpse, Parts)>()
    {
        let ([from, to], at) = (glimpse.ends, &mut transform.position);
        if !glimpse.is_passing && from.midpoint(to).distance(stage.player.center()) < NOTICE {
            glimpse.is_passing = true;
            stage.cues.extend([Cue::Sound(sounds::GROAN), Cue::Shake(1.5, 90)]);
        }
        if glimpse.is_passing {
            *at = at.move_towards(to, SPEED);
            let shown = (at.distance(from).min(at.distance(to)) / FADE).min(1.0);
            *look = Look::new().tint(SHADOW).opacity(shown);
            (light.radius, light.glow) = (90.0 * shown, Some(Color::hex(0xffcb4a).opacity(shown)));
            passed = passed.or((*at == to).then_some(entity));
        }
    }
    if let Some(entity) = passed {
        stage.remove_for_good(entity);
    }
}
