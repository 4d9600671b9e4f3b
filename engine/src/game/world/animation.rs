//! Playing a sprite's frames under a game's control.

use crate::base::spelling;
use crate::data::assets::timeline::BEATS_PER_TICK;
use crate::data::assets::{Assets, Sprite};

/// The highest speed. It bounds the frames that one tick can pass.
const MAX_SPEED: f32 = 64.0;

/// An animation player, which plays a sprite in a loop, once, or back and forth. Each frame lasts
/// as long as its file says.
///
/// ```
/// # use mode13::{Assets, Sprite, world::Animation};
/// # fn update(animation: &mut Animation, assets: &Assets, run: Sprite) {
/// animation.play(Animation::looping(run).with_events(&[(1, "step"), (4, "step")]));
/// animation.tick(assets);
/// if animation.fired("step") {
///     // Play a footstep.
/// }
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Animation {
    /// The playback speed. At 1 the frames last as long as the file says, and at 0 the animation is
    /// paused.
    pub speed: f32,
    /// The index of its sprite.
    sprite: u32,
    mode: Mode,
    events: &'static [(u32, &'static str)],
    /// Zero until its first tick.
    frames: u32,
    /// The place in its cycle, which for ping-pong includes the way back.
    step: u32,
    /// How many steps began in the last tick.
    begun: u16,
    beats: f32,
    finished: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Loop,
    Once,
    PingPong,
}

impl Animation {
    /// Makes an animation that loops. Three frames play as 0 1 2 0 1 2.
    pub const fn looping(sprite: Sprite) -> Self {
        let (mode, sprite) = (Mode::Loop, sprite.index);
        Self {
            speed: 1.0,
            sprite,
            mode,
            events: &[],
            frames: 0,
            step: 0,
            begun: 0,
            beats: 0.0,
            finished: false,
        }
    }

    /// Makes an animation that plays once, and stays on its last frame.
    pub const fn once(sprite: Sprite) -> Self {
        Self { mode: Mode::Once, ..Self::looping(sprite) }
    }

    /// Makes an animation that goes back and forth. Three frames play as 0 1 2 1 0 1.
    pub const fn ping_pong(sprite: Sprite) -> Self {
        Self { mode: Mode::PingPong, ..Self::looping(sprite) }
    }

    /// Returns it with this [`speed`](Self::speed).
    #[must_use]
    pub const fn with_speed(self, speed: f32) -> Self {
        Self { speed, ..self }
    }

    /// Gives event names to the starts of some frames, for [`Animation::fired`].
    #[must_use]
    pub const fn with_events(self, events: &'static [(u32, &'static str)]) -> Self {
        Self { events, ..self }
    }

    /// Switches to the animation `next`, from its start. If that sprite is already playing in that
    /// mode, it carries on at the new speed, so you can call this every tick. A bare [`Sprite`]
    /// loops.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(animation: &mut Animation, speed: f32, idle: Sprite, run: Sprite) {
    /// animation.play(if speed == 0.0 { idle } else { run });
    /// # }
    /// ```
    pub fn play(&mut self, next: impl Into<Self>) {
        let next = next.into();
        let goes_on = (next.sprite, next.mode) == (self.sprite, self.mode);
        *self =
            if goes_on { Self { speed: next.speed, events: next.events, ..*self } } else { next };
    }

    /// Rewinds the animation to its start.
    pub const fn restart(&mut self) {
        *self = Self { frames: 0, step: 0, begun: 0, beats: 0.0, finished: false, ..*self };
    }

    /// Advances the animation by one tick. The first call shows frame 0 for its full time.
    #[inline]
    pub fn tick(&mut self, assets: &Assets) {
        let lengths = assets.sprites.lengths(Sprite::from_index(self.sprite));
        // In most ticks of most animations, the frame stays.
        let beats = self.beats + self.speed * BEATS_PER_TICK as f32;
        if lengths.get(self.step as usize).is_some_and(|&length| beats < length)
            && self.frames == lengths.len() as u32
            && self.speed.to_bits() <= MAX_SPEED.to_bits()
            && !self.finished
        {
            (self.beats, self.begun) = (beats, 0);
            return;
        }
        let is_first = std::mem::replace(&mut self.frames, lengths.len() as u32) == 0;
        self.begun = is_first.into();
        if is_first || self.finished || self.speed.is_nan() {
            return;
        }
        self.beats += self.speed.clamp(0.0, MAX_SPEED) * BEATS_PER_TICK as f32;
        loop {
            let length = lengths[self.frame() as usize];
            if self.beats < length {
                return;
            }
            let is_last = self.step + 1 >= self.cycle();
            if is_last && self.mode == Mode::Once {
                self.finished = true;
                return;
            }
            self.beats -= length;
            self.step = if is_last { 0 } else { self.step + 1 };
            self.begun += 1;
        }
    }

    /// Returns the current frame, as a sprite to draw.
    #[inline]
    pub fn sprite(&self) -> Sprite {
        Sprite::from_index(self.sprite).frame(self.frame())
    }

    /// Returns the number of the current frame.
    #[inline]
    pub fn frame(&self) -> u32 {
        self.frame_at(self.step)
    }

    /// Returns whether it is playing `sprite`.
    pub fn is_playing(&self, sprite: Sprite) -> bool {
        self.sprite == sprite.index && !self.finished
    }

    /// Returns whether an animation that plays once has reached the end of its last frame.
    pub const fn is_finished(&self) -> bool {
        self.finished
    }

    /// Returns whether `frame` began in the last tick, even if it was too short to be seen.
    pub fn reached(&self, frame: u32) -> bool {
        let steps = (0..=self.step).rev().chain((0..self.cycle()).rev());
        steps.take(self.begun.into()).any(|step| self.frame_at(step) == frame)
    }

    /// Returns whether a frame with the name `event` began in the last tick. A debug build warns if
    /// the name looks misspelt.
    pub fn fired(&self, event: &str) -> bool {
        spelling::warn_if_near("animation event", event, self.events.iter().map(|it| it.1));
        self.events.iter().any(|&(frame, name)| self.reached(frame) && name == event)
    }

    #[inline]
    fn cycle(&self) -> u32 {
        if self.mode == Mode::PingPong && self.frames > 1 {
            2 * self.frames - 2
        } else {
            self.frames
        }
    }

    #[inline]
    fn frame_at(&self, step: u32) -> u32 {
        if step < self.frames { step } else { self.cycle().saturating_sub(step) }
    }
}

impl From<Sprite> for Animation {
    fn from(sprite: Sprite) -> Self {
        Self::looping(sprite)
    }
}
