//! Sprites that come with numbers, such as a world's entities. Those of equal order are drawn by
//! their numbers, so they do not swap places when the order of their calls changes.

use glam::Vec2;

use super::batch::Span;
use super::order::Order;
use super::{Canvas, Look};
use crate::data::assets::Sprite;

pub(crate) struct Crowd<'a, 'b> {
    pub canvas: &'a mut Canvas<'b>,
    /// A place for the span of each number. Between crowds, all are empty.
    numbered: Vec<Span>,
    /// One more than the highest number so far.
    used: usize,
}

impl<'b> Canvas<'b> {
    /// Queues the sprites that `fill` numbers, and leaves the canvas's own order as it was.
    pub(crate) fn crowd(&mut self, fill: impl FnOnce(&mut Crowd<'_, 'b>)) {
        let outer = self.batch.set_order(Order::FIRST);
        self.batch.early_pieces.clear();
        let numbered = std::mem::take(&mut self.list.numbered);
        let mut crowd = Crowd { canvas: self, numbered, used: 0 };
        fill(&mut crowd);
        let Crowd { mut numbered, used, .. } = crowd;
        let mut count = 0;
        for number in 0..used {
            let span = numbered[number];
            numbered[count] = span;
            count += usize::from(span.end != 0);
        }
        for (early, end) in &self.batch.early_pieces {
            let last = numbered[..count].iter().find(|span| span.end == *end);
            for span in &mut self.batch.spans[early.clone()] {
                span.order = last.map_or(span.order, |last| last.order);
            }
        }
        self.batch.spans.extend_from_slice(&numbered[..count]);
        numbered[..used].fill(Span::default());
        self.list.numbered = numbered;
        self.batch.set_order(outer);
    }

    /// Queues sprites at the back of layer 0, in the order in which `fill` draws them.
    pub(crate) fn unnumbered_crowd(&mut self, fill: impl FnOnce(&mut Self)) {
        let outer = self.batch.set_order(Order::FIRST.in_crowd());
        fill(self);
        self.batch.set_order(outer);
    }

    /// Draws a sprite that is at most mirrored, if that is all there is to do. Says whether it did.
    #[inline(always)]
    pub(crate) fn adds_sprite(&mut self, sprite: Sprite, at: Vec2, is_mirrored: bool) -> bool {
        self.adds_plain(self.assets.sprites.stamp(sprite, self.moment.tick, is_mirrored), at)
    }

    /// As [`Canvas::sprite_with`], for when most are out of view.
    #[inline(always)]
    pub(crate) fn sprite_if_near(&mut self, sprite: Sprite, at: Vec2, look: Look) {
        if self.is_near(sprite, at) || !look.keeps_near() {
            self.sprite_with(sprite, at, look);
        }
    }
}

impl Crowd<'_, '_> {
    /// Numbers the one sprite that was drawn since the last call, if it was in view. Unless it is
    /// in pieces, it has one texture and one paint, and so makes one span.
    #[inline(always)]
    pub fn number(&mut self, number: u32, order: Order) {
        let (span, number) = (self.canvas.batch.take_span(order), number as usize);
        if span.start != span.end {
            if number >= self.numbered.len() {
                self.grow(number);
            }
            self.numbered[number] = span;
            self.used = self.used.max(number + 1);
        }
    }

    #[cold]
    fn grow(&mut self, number: usize) {
        self.numbered.resize((number + 1).next_power_of_two(), Span::default());
    }
}
