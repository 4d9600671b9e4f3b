//! Cut-scenes: "walk there, wait, say this, branch on the answer", written in that order.

use std::fmt::Display;

use glam::Vec2;
use hecs::Entity;

use super::context::Context;
use super::ui::{DialogueBox, Speech};
use super::world::{Body, Transform, World};
use crate::systems::draw::Canvas;

enum Step<E> {
    Wait(u32),
    Walk {
        entity: Entity,
        to: Vec2,
        speed: f32,
    },
    Say(Speech),
    /// Each choice has the number of steps from here to its branch.
    Ask(Speech, Vec<(String, usize)>),
    Event(E),
    WaitFor(E),
    Skip(usize),
}

/// A cut-scene or conversation: a list of steps that run one after another.
///
/// `E` is a type of the game's own, usually an enum, for whatever else is to happen. A cut-scene
/// holds only text and handles, so it runs on when assets are reloaded.
///
/// ```
/// # use mode13::{hecs::Entity, prelude::*, story::Cutscene, world::World};
/// #[derive(Clone)]
/// enum Event { OpenGate }
///
/// # fn example(ctx: &mut Context, canvas: &mut Canvas, world: &mut World, guard: Entity) {
/// let mut scene = Cutscene::new()
///     .walk(guard, vec2(120.0, 80.0), 1.0)
///     .wait(20)
///     .ask("Friend or foe?", [
///         ("Friend", Cutscene::new().say("Then come in.").event(Event::OpenGate)),
///         ("Foe", Cutscene::new().say("Then stay out.")),
///     ]);
///
/// // In each update:
/// if ctx.input.pressed(Button::Back) {
///     scene.skip();
/// }
/// if let Some(Event::OpenGate) = scene.update(ctx, world) {
///     // Open it.
/// }
/// // In each frame:
/// scene.draw(canvas);
/// # }
/// ```
#[must_use]
#[doc(alias("Script", "Sequence", "Timeline"))]
pub struct Cutscene<E = ()> {
    steps: Vec<Step<E>>,
    /// The step that is running, and the updates that it has had.
    at: usize,
    age: u32,
    walk_start: Option<Vec2>,
    is_skipping: bool,
    dialogue: DialogueBox,
}

impl<E> Default for Cutscene<E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<E> Cutscene<E> {
    /// Makes a cut-scene with no steps, which is therefore finished.
    pub const fn new() -> Self {
        Self {
            steps: Vec::new(),
            at: 0,
            age: 0,
            walk_start: None,
            is_skipping: false,
            dialogue: DialogueBox::new(),
        }
    }

    /// Sets the box that it speaks in, for another theme or speed.
    pub fn dialogue(self, dialogue: DialogueBox) -> Self {
        Self { dialogue, ..self }
    }

    /// Adds a pause of this many ticks.
    pub fn wait(self, ticks: u32) -> Self {
        self.then(Step::Wait(ticks))
    }

    /// Adds a walk: the entity faces `to`, and goes straight there at `speed` pixels a tick. Nothing
    /// stops it, so a scene cannot get stuck. To go round a corner, add a walk for each leg.
    pub fn walk(self, entity: Entity, to: Vec2, speed: f32) -> Self {
        self.then(Step::Walk { entity, to, speed })
    }

    /// Adds a speech, which waits for the player.
    pub fn say(self, speech: impl Into<Speech>) -> Self {
        self.then(Step::Say(speech.into()))
    }

    /// Adds a question. The steps of the answer that the player chooses run next, and then the
    /// steps after this one.
    pub fn ask(
        mut self,
        question: impl Into<Speech>,
        answers: impl IntoIterator<Item = (impl Display, Self)>,
    ) -> Self {
        let (mut choices, mut branches, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for (answer, branch) in answers {
            choices.push((answer.to_string(), branches.len()));
            branches.extend(branch.steps);
            ends.push(branches.len());
            branches.push(Step::Skip(0));
        }
        for end in ends {
            branches[end] = Step::Skip(branches.len() - end - 1);
        }
        self.steps.push(Step::Ask(question.into(), choices));
        self.steps.extend(branches);
        self
    }

    /// Adds an event, which [`update`](Self::update) returns once, even when the scene is skipped.
    pub fn event(self, event: E) -> Self {
        self.then(Step::Event(event))
    }

    /// Adds a wait for the game. `update` returns this event in every tick, until the game calls
    /// [`resume`](Self::resume). Skipping stops here.
    pub fn wait_for(self, event: E) -> Self {
        self.then(Step::WaitFor(event))
    }

    fn then(mut self, step: Step<E>) -> Self {
        self.steps.push(step);
        self
    }

    /// Ends the current [`wait_for`](Self::wait_for).
    pub fn resume(&mut self) {
        if let Some(Step::WaitFor(_)) = self.steps.get(self.at) {
            self.advance(0);
        }
    }

    /// Skips to the next question or wait for the game, or to the end. Walkers arrive at once and
    /// every event is still returned, so the game ends up as it would have.
    pub fn skip(&mut self) {
        self.is_skipping = !self.is_finished();
    }

    /// Returns whether all its steps have run.
    pub fn is_finished(&self) -> bool {
        self.at >= self.steps.len()
    }

    /// Returns the entity that is walking now, so that the game can play its animation.
    pub fn walker(&self) -> Option<Entity> {
        if let Step::Walk { entity, .. } = self.steps.get(self.at)? { Some(*entity) } else { None }
    }

    /// Runs the scene for one tick, and returns an event if it has come to one. A game with no
    /// [`World`] passes `None`, and its walks are then left out.
    pub fn update<'w>(
        &mut self,
        ctx: &mut Context,
        world: impl Into<Option<&'w mut World>>,
    ) -> Option<E>
    where
        E: Clone,
    {
        let mut world = world.into();
        loop {
            let (step, is_new) = (self.steps.get(self.at)?, self.age == 0);
            self.is_skipping &= !matches!(step, Step::Ask(..) | Step::WaitFor(_));
            self.age = self.age.saturating_add(1);
            let skipped = match step {
                Step::Skip(count) => *count,
                Step::Wait(ticks) => (self.is_skipping || self.age > *ticks).then_some(0)?,
                &Step::Walk { entity, to, speed } => {
                    let distance =
                        if self.is_skipping { f32::INFINITY } else { speed * self.age as f32 };
                    world
                        .as_deref_mut()
                        .is_none_or(|world| {
                            has_arrived(world, entity, &mut self.walk_start, to, distance)
                        })
                        .then_some(0)?
                }
                Step::Say(_) if self.is_skipping => 0,
                Step::Say(speech) if is_new => {
                    self.dialogue.say(speech.clone());
                    return None;
                }
                Step::Ask(question, choices) if is_new => {
                    self.dialogue.ask(question.clone(), choices.iter().map(|it| &it.0));
                    return None;
                }
                Step::Say(_) => self.dialogue.update(ctx)?,
                Step::Ask(_, choices) => {
                    choices.get(self.dialogue.update(ctx)?).map_or(0, |it| it.1)
                }
                Step::WaitFor(event) => return Some(event.clone()),
                Step::Event(event) => {
                    let event = event.clone();
                    self.advance(0);
                    return Some(event);
                }
            };
            self.advance(skipped);
        }
    }

    /// Draws the dialogue box, if someone is speaking.
    pub fn draw(&self, canvas: &mut Canvas) {
        self.dialogue.draw(canvas);
    }

    fn advance(&mut self, skipped: usize) {
        (self.at, self.age, self.walk_start) = (self.at + 1 + skipped, 0, None);
        self.dialogue.close();
    }
}

/// Puts the entity `distance` along the way. It goes by where the walk began, since the terrain may
/// push a body back between two steps. An entity that is gone has arrived.
fn has_arrived(
    world: &mut World,
    entity: Entity,
    from: &mut Option<Vec2>,
    to: Vec2,
    distance: f32,
) -> bool {
    if let Some(body) = world.get_mut::<Body>(entity) {
        body.velocity = Vec2::ZERO;
    }
    let Some(transform) = world.get_mut::<Transform>(entity) else { return true };
    let way = to - *from.get_or_insert(transform.position);
    transform.face(way.x);
    let is_far = way.length() > distance && distance > 0.0;
    transform.position = if is_far { to - way + way.normalize() * distance } else { to };
    !is_far
}
