//! Sprites that come with numbers, such as a world's entities. Those of equal order are drawn by
//! their numbers, so they do not swap places when the order of their calls changes.

use glam::Vec2;

use super::order::Order;
use super::{Canvas, Look};
use crate::Sprite;

pub(crate) struct Crowd<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    /// One for each span that it has made.
    numbers: Vec<u32>,
}

impl<'b> Canvas<'b> {
    /// Queues the sprites that `fill` adds, and leaves the canvas's own order as it was.
    pub(crate) fn crowd(&mut self, fill: impl FnOnce(&mut Crowd<'_, 'b>)) {
        let outer = self.batch.set_order(Order::FIRST);
        let (first, numbers) = (self.batch.spans.len(), std::mem::take(&mut self.list.numbers));
        let mut crowd = Crowd { canvas: self, numbers };
        crowd.numbers.clear();
        fill(&mut crowd);
        let numbers = crowd.numbers;
        self.list.sorter.arrange(&mut self.batch.spans[first..], &numbers);
        self.list.numbers = numbers;
        self.batch.set_order(outer);
    }

    /// Queues sprites at the back of layer 0, in the order in which `fill` draws them.
    pub(crate) fn unnumbered_crowd(&mut self, fill: impl FnOnce(&mut Self)) {
        let outer = self.batch.set_order(Order::FIRST.in_crowd());
        fill(self);
        self.batch.set_order(outer);
    }

    /// As [`Canvas::sprite_with`], for when most are out of view.
    #[inline(always)]
    pub(crate) fn sprite_if_near(&mut self, sprite: Sprite, at: Vec2, look: Look) -> bool {
        let may_show = self.may_show(sprite, at, &look);
        if may_show {
            self.sprite_with(sprite, at, look);
        }
        may_show
    }
}

impl Crowd<'_, '_> {
    /// No two may have the same `number`. `order` is not asked of those that are out of view.
    #[inline(always)]
    pub fn add(
        &mut self,
        number: u32,
        (sprite, at, look): (Sprite, Vec2, Look),
        order: impl FnOnce() -> Order,
    ) {
        // However it is cut up, a sprite has one texture and one paint, and so makes one span.
        if self.canvas.sprite_if_near(sprite, at, look) && self.canvas.batch.close_as(order()) {
            self.numbers.push(number);
        }
    }
}
