//! Sprites that come with numbers, such as a world's entities. Those of equal order are drawn by
//! their numbers, so they do not swap places when the order of their calls changes.

use glam::Vec2;

use super::order::Order;
use super::span::Span;
use super::{Canvas, Look};
use crate::base::quad::Paint;
use crate::data::assets::Sprite;
use crate::data::assets::sprites::Sprites;

pub(crate) struct Crowd<'a, 'b> {
    pub canvas: &'a mut Canvas<'b>,
    /// A place for the span of each number, up to the highest that was in view in the last crowd
    /// or is in this one. Between crowds, all are empty.
    numbered: Vec<Span>,
}

/// What a crowd needs to know of a sprite that is at most mirrored.
pub(crate) struct Member {
    pub number: u32,
    pub order: Order,
    pub sprite: Sprite,
    pub at: Vec2,
    pub is_mirrored: bool,
}

impl<'b> Canvas<'b> {
    /// Queues the sprites that `fill` numbers, and leaves the canvas's own order as it was.
    pub(crate) fn crowd(&mut self, fill: impl FnOnce(&mut Crowd<'_, 'b>)) {
        let outer = self.batch.set_order(Order::FIRST);
        self.batch.early_pieces.clear();
        let numbered = std::mem::take(&mut self.list.numbered);
        let mut crowd = Crowd { canvas: self, numbered };
        fill(&mut crowd);
        let mut numbered = crowd.numbered;
        numbered.truncate(numbered.iter().rposition(|span| span.start != 0).map_or(0, |at| at + 1));
        // Those before the first gap are in their places already.
        let first_gap = numbered.iter().position(|span| span.start == 0).unwrap_or(numbered.len());
        let mut count = first_gap;
        for number in first_gap..numbered.len() {
            let span = numbered[number];
            numbered[count] = span;
            count += usize::from(span.start != 0);
        }
        for (early, end) in &self.batch.early_pieces {
            let is_last = |span: &&Span| !span.is_lone() && span.end_or_offset == *end;
            let last = numbered[..count].iter().find(is_last);
            for span in &mut self.batch.spans[early.clone()] {
                span.order = last.map_or(span.order, |last| last.order);
            }
        }
        self.batch.spans.extend_from_slice(&numbered[..count]);
        numbered.fill(Span::default());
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
    /// Draws `member` if another that shows the same frame came before it. Says whether it did.
    #[inline(always)]
    pub fn adds_again(&mut self, sprites: &Sprites, member: Member) -> bool {
        let Member { number, order, sprite, at, is_mirrored } = member;
        let Some(offset) = self.canvas.lens.offset(at) else { return false };
        let stamp = sprites.stamp_number(sprite, self.canvas.moment.tick, is_mirrored);
        let span = self.canvas.batch.shared.span(stamp, order, offset);
        span.zip(self.numbered.get_mut(number as usize)).map(|(span, to)| *to = span).is_some()
    }

    /// Draws `member` if it can be a lone sprite. Says whether it did.
    #[inline(always)]
    pub fn adds(&mut self, Member { number, order, sprite, at, is_mirrored }: Member) -> bool {
        let Canvas { batch, assets, lens, moment, .. } = self.canvas;
        let Some(offset) = lens.offset(at) else { return false };
        let stamp = assets.sprites.stamp_number(sprite, moment.tick, is_mirrored);
        let span = batch.lone((assets.sprites.stamps(), stamp), order, offset, Paint::NONE);
        span.map(|span| self.put(number, span)).is_some()
    }

    /// Numbers the one sprite that was drawn on the canvas since the last call, if it was in view.
    /// Unless it is in pieces, it has one texture and one paint, and so makes one span.
    #[inline(always)]
    pub fn number(&mut self, number: u32, order: Order) {
        if let Some(span) = self.canvas.batch.take_span(order) {
            self.put(number, span);
        }
    }

    #[inline(always)]
    fn put(&mut self, number: u32, span: Span) {
        let number = number as usize;
        if number >= self.numbered.len() {
            self.grow(number);
        }
        self.numbered[number] = span;
    }

    #[cold]
    fn grow(&mut self, number: usize) {
        self.numbered.resize(number + 1, Span::default());
    }
}
