//! What covers what: layers, places within a layer, and stretches that are sorted on their own.

use super::Canvas;
use super::canvas::MAX_COORDINATE;
use crate::base::geometry::round;

/// From the top bit down: 8 of layer, 23 of depth, and one that is set in a crowd. A crowd is
/// drawing that is sorted sprite by sprite. That bit has no say in the order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Order(u32);

const IN_CROWD: u32 = 1;
const DEPTH_BITS: u32 = 0xff_fffe;
const LAYER_SHIFT: u32 = 24;

impl Order {
    /// That of what is drawn before any order is set.
    pub const FIRST: Self = Self::back_of(0);
    /// The bits that all of one crowd have in common.
    pub const CROWD_BITS: u32 = !DEPTH_BITS;

    #[inline(always)]
    pub const fn back_of(layer: i8) -> Self {
        Self(((layer as u8 ^ 0x80) as u32) << LAYER_SHIFT)
    }

    #[inline(always)]
    pub fn at(layer: i8, y: f32) -> Self {
        let depth = round(y.clamp(-MAX_COORDINATE.y, MAX_COORDINATE.y)) + MAX_COORDINATE.y as i32;
        Self(Self::back_of(layer).0 | (depth as u32) << 1 & DEPTH_BITS | IN_CROWD)
    }

    #[inline(always)]
    pub const fn in_crowd(self) -> Self {
        Self(self.0 | IN_CROWD)
    }

    /// Its layer and depth as one number.
    #[inline(always)]
    pub fn rank(self) -> u32 {
        self.0 >> 1
    }

    #[inline(always)]
    pub fn is_in_crowd(self) -> bool {
        self.0 & IN_CROWD != 0
    }

    #[inline(always)]
    pub fn bits(self) -> u32 {
        self.0
    }

    /// The rank of `outer`, and still in a crowd if it was.
    #[inline(always)]
    fn under(self, outer: Self) -> Self {
        Self(outer.0 | self.0 & IN_CROWD)
    }
}

impl Canvas<'_> {
    /// Sets the layer, or z-index, of what follows. It is drawn over every lower layer and under
    /// every higher one, whatever the order of the calls. Drawing starts on layer 0.
    #[doc(alias("z_index", "depth"))]
    #[inline]
    pub fn set_layer(&mut self, layer: i8) {
        self.batch.set_order(Order::back_of(layer));
    }

    /// Sets the layer as [`set_layer`](Self::set_layer) does, and y-sorts within it: what follows
    /// covers all with a smaller `y`. Ties stay in the order of their calls.
    ///
    /// The frame is sorted once at its end, before batching, and only if it is out of order.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, actors: &[(Sprite, Vec2)]) {
    /// for &(sprite, feet) in actors {
    ///     canvas.set_order(0, feet.y);
    ///     canvas.sprite(sprite, feet);
    /// }
    /// # }
    /// ```
    #[doc(alias("y_sort"))]
    #[inline(always)]
    pub fn set_order(&mut self, layer: i8, y: f32) {
        self.batch.set_order(Order::at(layer, y));
    }

    /// Sorts what `draw` draws on its own. It starts on layer 0, and its layers and orders count
    /// only against each other. The whole covers what came before, and is covered by what follows.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn draw(canvas: &mut Canvas, village: MapId, hero: Sprite, feet: Vec2) {
    /// canvas.map_layer(village, "ground");
    /// canvas.sorted(|canvas| {
    ///     canvas.map_layer_by_y(village, "trees", 0);
    ///     canvas.set_order(0, feet.y);
    ///     canvas.sprite(hero, feet);
    /// });
    /// canvas.map_layer(village, "clouds");
    /// # }
    /// ```
    pub fn sorted(&mut self, draw: impl FnOnce(&mut Self)) {
        let (first, outer) = self.sorted_apart(draw);
        self.batch.spans[first..].iter_mut().for_each(|span| span.order = span.order.under(outer));
    }

    /// Returns the first of the spans that `draw` made, and the order that is set again after it.
    pub(super) fn sorted_apart(&mut self, draw: impl FnOnce(&mut Self)) -> (usize, Order) {
        let outer = self.batch.set_order(Order::FIRST);
        let first = self.batch.spans.len();
        let settled = std::mem::replace(&mut self.settled, first);
        draw(self);
        self.settle();
        self.settled = settled;
        self.batch.set_order(outer);
        (first, outer)
    }

    /// Sorts all so far, for good: whatever follows covers it, and starts on layer 0.
    pub(super) fn settle(&mut self) {
        self.batch.set_order(Order::FIRST);
        self.list.sorter.sort(&mut self.batch.spans[self.settled..]);
        self.settled = self.batch.spans.len();
    }
}
