//! Effects on the whole picture, which run by updates.

use glam::{IVec2, UVec2, Vec2};

use crate::base::color::Color;
use crate::base::math::Random;

/// The canvas's size, and effects on the whole picture such as fades and shake. An update reaches
/// it as `ctx.screen`.
///
/// A transition works on the last picture drawn, so a game starts one and changes its state in
/// the same update, and never draws the old scene again.
///
/// ```
/// # use mode13::prelude::*;
/// # fn update(ctx: &mut Context, level: &mut u32) {
/// *level += 1;
/// ctx.screen.fade_through(Color::BLACK, 20);
/// # }
/// ```
pub struct Screen {
    pub(crate) size: UVec2,
    pub(crate) shows_pointer: Option<bool>,
    /// A transition has begun, and the renderer has yet to keep the last picture for it.
    pub(crate) wants_hold: bool,
    shake: Countdown,
    strength: f32,
    offset: IVec2,
    /// Its own, so that shaking leaves the game's chances as they were.
    random: Random,
    phase: Phase,
    transition: Countdown,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Out(Color),
    In(Color),
    Across,
    /// The view moves this way, and the last picture goes out on the other side.
    Slide(IVec2),
}

#[derive(Clone, Copy, Default)]
struct Countdown {
    left: u32,
    length: u32,
}

impl Countdown {
    fn new(ticks: u32) -> Self {
        Self { left: ticks, length: ticks }
    }

    /// From 1 down to 0.
    fn part_left(self) -> f32 {
        self.left as f32 / self.length.max(1) as f32
    }
}

impl Screen {
    pub(crate) fn new(size: UVec2) -> Self {
        Self {
            size,
            shows_pointer: None,
            wants_hold: false,
            shake: Countdown::default(),
            strength: 0.0,
            offset: IVec2::ZERO,
            random: Random::new(0),
            phase: Phase::Across,
            transition: Countdown::default(),
        }
    }

    /// Returns the canvas's width and height. The width follows the window if the player chose
    /// `wide`, and a replay brings back the width that it was recorded at.
    pub fn size(&self) -> Vec2 {
        self.size.as_vec2()
    }

    /// Shows or hides the system's mouse cursor. By default it shows in a window, and not in full
    /// screen.
    pub fn show_pointer(&mut self, is_shown: bool) {
        self.shows_pointer = Some(is_shown);
    }

    /// Shakes the camera by up to `pixels`, dying down over `ticks` updates. A weaker shake does
    /// not cut a stronger one short.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// ctx.screen.shake(3.0, 20);
    /// # }
    /// ```
    #[doc(alias("screen_shake"))]
    pub fn shake(&mut self, pixels: f32, ticks: u32) {
        if pixels >= self.strength * self.shake.part_left() {
            (self.strength, self.shake) = (pixels.min(self.size.y as f32), Countdown::new(ticks));
            self.jolt();
        }
    }

    /// Fades the last picture to `color` over `ticks` updates, then the game in over as many. While
    /// the last picture shows, the game is neither updated nor drawn.
    pub fn fade_through(&mut self, color: Color, ticks: u32) {
        self.begin(Phase::Out(color), ticks);
    }

    /// Fades the game in from `color` over `ticks` updates: at the start, or as a flash.
    pub fn fade_in(&mut self, color: Color, ticks: u32) {
        self.begin(Phase::In(color), ticks);
    }

    /// Cross-fades from the last picture into the running game over `ticks` updates. It costs one
    /// more quad.
    pub fn cross_fade(&mut self, ticks: u32) {
        self.begin(Phase::Across, ticks);
        self.wants_hold = true;
    }

    /// Slides from the last picture to the running game over `ticks` updates, as on walking into
    /// the next room. The view moves along the larger part of `direction`. The game moves as it does
    /// in a shake, so what follows `clear_camera` stays put. It costs one more quad.
    #[doc(alias("scroll_transition", "room_transition"))]
    pub fn slide(&mut self, direction: Vec2, ticks: u32) {
        let axis = if direction.x.abs() >= direction.y.abs() { Vec2::X } else { Vec2::Y };
        self.begin(Phase::Slide((direction.signum() * axis).as_ivec2()), ticks);
        self.wants_hold = true;
    }

    /// Returns how far a slide has moved the last picture, and what it adds to the camera.
    pub(crate) fn slide_offsets(&self) -> [IVec2; 2] {
        let Phase::Slide(direction) = self.phase else { return [IVec2::ZERO; 2] };
        let (whole, left) = (direction * self.size.as_ivec2(), self.transition.part_left());
        let to_go =
            crate::base::geometry::pixel(whole.as_vec2() * (left * left * (3.0 - 2.0 * left)));
        [to_go - whole, -to_go]
    }

    /// Returns whether a fade, a cross-fade or a slide is under way.
    pub fn is_fading(&self) -> bool {
        self.transition.left > 0
    }

    fn begin(&mut self, phase: Phase, ticks: u32) {
        (self.phase, self.transition) = (phase, Countdown::new(ticks));
    }

    fn jolt(&mut self) {
        let reach = self.strength * self.shake.part_left();
        // Up and down in turn: chance alone would often stay put.
        let side = if self.offset.y > 0 { -1.0 } else { 1.0 };
        let direction = Vec2::new(self.random.range(-1.0..1.0), side * self.random.range(0.5..1.0));
        self.offset = crate::base::geometry::pixel(direction * reach);
    }

    /// Moves on by one update.
    pub(crate) fn advance(&mut self) {
        if self.shake.left > 0 {
            self.shake.left -= 1;
            self.jolt();
        }
        self.transition.left = self.transition.left.saturating_sub(1);
        if let (Phase::Out(color), 0) = (self.phase, self.transition.left) {
            self.begin(Phase::In(color), self.transition.length);
        }
    }

    pub(crate) fn shake_offset(&self) -> IVec2 {
        self.offset
    }

    /// Whether the last picture shows in place of the game.
    pub(crate) fn is_frozen(&self) -> bool {
        matches!(self.phase, Phase::Out(_)) && self.is_fading()
    }

    /// How much of the held picture lies over the game.
    pub(crate) fn held_opacity(&self) -> f32 {
        match self.phase {
            Phase::Across => self.transition.part_left(),
            Phase::Slide(_) => self.is_fading().into(),
            _ => 0.0,
        }
    }

    /// What a transition lays over the picture.
    pub(crate) fn fade(&self) -> Color {
        match self.phase {
            Phase::Out(color) if self.is_fading() => {
                color.opacity(1.0 - self.transition.part_left())
            }
            Phase::In(color) => color.opacity(self.transition.part_left()),
            _ => Color::TRANSPARENT,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fade_freezes_the_game_on_the_way_out_only() {
        let mut screen = Screen::new(UVec2::new(320, 200));
        screen.fade_through(Color::WHITE, 2);
        let mut step = || {
            let seen = (screen.is_frozen(), screen.fade().a);
            screen.advance();
            seen
        };
        let expected = [(true, 0), (true, 128), (false, 255), (false, 128), (false, 0)];
        assert_eq!(std::array::from_fn(|_| step()), expected);
    }

    #[test]
    fn a_shake_stays_within_its_reach_and_ends_at_rest() {
        let mut screen = Screen::new(UVec2::new(320, 200));
        screen.shake(4.0, 20);
        screen.shake(1.0, 2);
        for tick in 0..20 {
            let reach = screen.shake_offset().abs().max_element();
            assert!(reach <= 4 && (reach > 0 || tick > 10), "{reach} at {tick}");
            screen.advance();
        }
        assert_eq!(screen.shake_offset(), IVec2::ZERO);
    }
}
