//! The queue that all drawing goes into: quads in the order of their calls, and spans that label
//! them.
//!
//! A quad that is like the one before costs one comparison and a write. A change of order or of
//! state ends a span. Only spans are ever sorted, so a quad stays where it is until it is uploaded.
//! A sprite with an order of its own adds [only a span](super::lone).

use super::lone::Shared;
use super::order::Order;
use super::runs::{Program, State};
use super::span::{PAINTED, STATE_SHIFT, Span};
use crate::base::ablation::Idea;
use crate::base::area::Area;
use crate::base::quad::{Paint, Quad, TextureId};

/// Equal to no texture.
const CLOSED: u32 = u32::MAX;
/// How many of the latest states are searched for one to use again. A game that swaps between a
/// few pages for each sprite then still has few states.
const RECENT_STATES: usize = 8;

/// What a canvas's calls have set, for all that is drawn next.
#[derive(Clone, Copy, Default)]
pub(crate) struct Setting {
    pub clip: Area,
    /// Takes the place of `Plain` and `Painted`.
    pub special: Option<Program>,
}

// `order`, `kind` and `start` are kept apart. Side by side, two would be read as one number, and a
// CPU stalls on that when half of it has just been written.
#[derive(Default)]
#[repr(C)]
pub(crate) struct Batch {
    pub quads: Vec<Quad>,
    /// None is empty.
    pub spans: Vec<Span>,
    /// `Plain` here stands for `Painted` too: each span says which.
    pub states: Vec<State>,
    /// For each sprite in pieces: the spans that it ended, and where its last span ends.
    pub early_pieces: Vec<(std::ops::Range<usize>, u32)>,
    pub(super) shared: Shared,
    /// That of the span that is being added to, as are `kind` and `start`.
    order: Order,
    /// The texture of that span, if a plain quad may be appended to it.
    open_plain: u32,
    kind: u32,
    /// The same for a painted quad.
    open_painted: u32,
    start: u32,
    setting: Setting,
}

impl Batch {
    /// Empties it, but for `first`, which no span names.
    pub fn reset(&mut self, clip: Area, first: Quad) {
        self.quads.clear();
        self.spans.clear();
        self.states.clear();
        self.early_pieces.clear();
        self.quads.push(first);
        (self.order, self.kind, self.start) = (Order::FIRST, 0, 1);
        self.set(Setting { clip, special: None });
    }

    #[inline(always)]
    pub fn plain(&mut self, texture: TextureId, quad: Quad) {
        if self.takes_plain(texture.into()) {
            self.quads.push(quad);
        } else {
            self.plain_in_new_span(texture, quad);
        }
    }

    #[inline(always)]
    pub fn painted(&mut self, texture: TextureId, quad: Quad, paint: Paint) {
        if self.takes_painted(texture.into()) {
            self.quads.extend(paint.apply(&quad));
        } else {
            self.painted_in_new_span(texture, quad, paint);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, texture: TextureId, quad: Quad, paint: Paint) {
        match paint {
            Paint::NONE => self.plain(texture, quad),
            _ => self.painted(texture, quad, paint),
        }
    }

    /// Whether a plain quad with this texture, or [`Stamp::key`](crate::base::quad::Stamp::key), can be
    /// appended to the list as it is. Asking for room here lets the compiler drop the list's own
    /// call to grow, around which it would have to save the whole quad.
    #[inline(always)]
    pub fn takes_plain(&self, key: u32) -> bool {
        self.open_plain == key && self.quads.len() != self.quads.capacity()
    }

    /// The same for a painted quad.
    #[inline(always)]
    pub fn takes_painted(&self, key: u32) -> bool {
        self.open_painted == key && self.quads.capacity() - self.quads.len() >= 2
    }

    /// Whether [`Batch::either`] may be given this key.
    #[inline(always)]
    pub fn takes_either(&self, key: u32) -> bool {
        // At most one of the two is open, and the other has all its bits set.
        self.open_plain & self.open_painted == key
            && self.allows_plain()
            && self.quads.capacity() - self.quads.len() >= 2
    }

    /// As [`Batch::push`], when at most the layout differs from that of the last quad.
    #[inline(always)]
    pub fn either(&mut self, key: u32, quad: Quad, paint: Paint) {
        let was_painted = self.open_painted == key;
        if paint == Paint::NONE {
            self.quads.push(quad);
            if was_painted {
                self.lay_out_last(key, false);
            }
        } else {
            self.quads.extend(paint.apply(&quad));
            if !was_painted {
                self.lay_out_last(key, true);
            }
        }
    }

    /// Starts a span in the other layout, with the quad that was just added.
    #[inline(always)]
    fn lay_out_last(&mut self, key: u32, is_painted: bool) {
        self.close_at(self.quads.len() as u32 - (1 << u32::from(is_painted)));
        self.lay_out(key, is_painted);
    }

    #[inline(always)]
    fn lay_out(&mut self, key: u32, is_painted: bool) {
        self.kind = self.kind & !PAINTED | u32::from(is_painted);
        (self.open_plain, self.open_painted) =
            if is_painted { (CLOSED, key) } else { (key, CLOSED) };
    }

    #[inline(always)]
    fn allows_plain(&self) -> bool {
        self.setting.special.is_none() && !Idea::SimpleShader.is_off()
    }

    /// The list, if plain quads of `texture` may be appended to it.
    #[inline(always)]
    pub fn open_plain(&mut self, texture: TextureId) -> Option<&mut Vec<Quad>> {
        if self.open_plain != u32::from(texture) {
            if !self.allows_plain() {
                return None;
            }
            self.open(texture, false);
        }
        Some(&mut self.quads)
    }

    pub fn last_texture(&self) -> Option<TextureId> {
        let lone = self.spans.last().filter(|span| self.takes_lone() && span.is_lone());
        let kind = lone.map_or(self.kind, |span| span.kind);
        self.states.get(kind as usize >> STATE_SHIFT).map(|state| state.texture)
    }

    /// Whether a sprite is to be a span of its own: it is in a crowd, and no span is under way.
    #[inline(always)]
    pub fn takes_lone(&self) -> bool {
        self.order.is_in_crowd() && self.start == self.quads.len() as u32
    }

    /// The kind of a plain span of `texture`, if there can be one.
    #[inline(always)]
    pub(super) fn plain_kind(&mut self, texture: TextureId) -> Option<u32> {
        self.open_plain(texture)?;
        Some(self.kind)
    }

    /// Adds a quad for lone sprites to name, and returns its place. No span may be under way.
    #[inline(always)]
    pub(super) fn keep(&mut self, painted: [Quad; 2]) -> u32 {
        debug_assert_eq!(self.start as usize, self.quads.len());
        self.quads.extend(painted);
        std::mem::replace(&mut self.start, self.quads.len() as u32)
    }

    #[inline(always)]
    pub fn order(&self) -> Order {
        self.order
    }

    #[inline(always)]
    pub fn clip(&self) -> Area {
        self.setting.clip
    }

    pub fn set_clip(&mut self, clip: Area) {
        self.set(Setting { clip, ..self.setting });
    }

    /// Returns the one that it replaces.
    pub fn set_special(&mut self, special: Option<Program>) -> Option<Program> {
        self.set(Setting { special, ..self.setting }).special
    }

    /// Returns the one that it replaces.
    pub fn set(&mut self, setting: Setting) -> Setting {
        (self.open_plain, self.open_painted) = (CLOSED, CLOSED);
        self.shared.forget();
        std::mem::replace(&mut self.setting, setting)
    }

    /// Returns the one that it replaces.
    #[inline(always)]
    pub fn set_order(&mut self, order: Order) -> Order {
        self.close();
        std::mem::replace(&mut self.order, order)
    }

    /// Ends the span. The next one starts out like it.
    #[inline(always)]
    pub fn close(&mut self) {
        self.close_at(self.quads.len() as u32);
    }

    #[inline(always)]
    fn close_at(&mut self, end: u32) {
        if self.start != end {
            let (order, kind, start) = (self.order, self.kind, self.start);
            self.spans.push(Span { order, kind, start, end_or_offset: end });
            self.start = end;
        }
    }

    /// Ends the span, and leaves it to the caller to queue unless it is empty.
    #[inline(always)]
    pub fn take_span(&mut self, order: Order) -> Option<Span> {
        let end = self.quads.len() as u32;
        let start = std::mem::replace(&mut self.start, end);
        (start != end).then_some(Span { order, kind: self.kind, start, end_or_offset: end })
    }

    #[inline(never)]
    fn plain_in_new_span(&mut self, texture: TextureId, quad: Quad) {
        match self.open_plain(texture) {
            Some(quads) => quads.push(quad),
            None => self.painted(texture, quad, Paint::NONE),
        }
    }

    #[inline(never)]
    fn painted_in_new_span(&mut self, texture: TextureId, quad: Quad, paint: Paint) {
        if self.open_painted != u32::from(texture) {
            self.open(texture, true);
        }
        self.quads.extend(paint.apply(&quad));
    }

    #[inline(always)]
    fn open(&mut self, texture: TextureId, is_painted: bool) {
        self.close();
        let key = u32::from(texture);
        if self.open_plain & self.open_painted != key {
            self.kind = self.state_for(texture) << STATE_SHIFT;
        }
        self.lay_out(key, is_painted);
    }

    #[inline(never)]
    fn state_for(&mut self, texture: TextureId) -> u32 {
        let Setting { clip, special } = self.setting;
        let state = State { texture, program: special.unwrap_or(Program::Plain), clip };
        let mut recent = self.states.iter().enumerate().rev().take(RECENT_STATES);
        let known = recent.find(|(_, known)| **known == state).map(|(index, _)| index);
        known.unwrap_or_else(|| {
            self.states.push(state);
            self.states.len() - 1
        }) as u32
    }
}
