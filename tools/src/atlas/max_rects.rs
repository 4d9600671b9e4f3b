//! MaxRects: keeps every largest empty rectangle of the page, and puts each picture in the best.
//! It finds every hole, but its time grows with the square of the number of pictures.

use std::cmp::Reverse;

use super::{Size, area, swapped};

/// Which pictures go first: the greatest by this measure.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    Height,
    Width,
    Area,
    LongSide,
}

/// Which empty rectangle is best.
#[derive(Clone, Copy, Debug)]
pub enum Fit {
    Topmost,
    Leftmost,
    ShortSide,
}

#[derive(Clone, Copy, PartialEq)]
struct Rect {
    min: [u32; 2],
    max: [u32; 2],
}

impl Rect {
    fn size(&self) -> Size {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }

    fn has_room_for(&self, size: Size) -> bool {
        (self.size()[0] >= size[0]) & (self.size()[1] >= size[1])
    }

    fn contains(&self, other: &Self) -> bool {
        (0..2).all(|i| (self.min[i] <= other.min[i]) & (self.max[i] >= other.max[i]))
    }

    fn overlaps(&self, other: &Self) -> bool {
        (0..2).all(|i| (self.min[i] < other.max[i]) & (other.min[i] < self.max[i]))
    }

    /// The four largest parts of it that lie outside `hole`, which overlaps it. Some may be empty.
    fn around(self, hole: &Self) -> [Self; 4] {
        let mut parts = [self; 4];
        for i in 0..2 {
            parts[i].max[i] = hole.min[i].max(self.min[i]);
            parts[2 + i].min[i] = hole.max[i].min(self.max[i]);
        }
        parts
    }
}

/// The corner and size of each of `sizes` on a page of size `page`, if all fit. Those that
/// `may_turn` marks lie whichever way fits best.
pub fn place(
    sizes: &[Size],
    may_turn: &[bool],
    page: Size,
    order: Order,
    fit: Fit,
) -> Option<Vec<([u32; 2], Size)>> {
    let mut queue: Vec<usize> = (0..sizes.len()).collect();
    queue.sort_by_key(|&id| {
        let [width, height] = sizes[id].map(u64::from);
        Reverse(match order {
            Order::Height => (height, width),
            Order::Width => (width, height),
            Order::Area => (area(sizes[id]), height),
            Order::LongSide => (width.max(height), width.min(height)),
        })
    });
    let mut least = [0, 1].map(|i| sizes.iter().map(|size| size[i]).min().unwrap_or(1));
    if may_turn.contains(&true) {
        least = [least[0].min(least[1]); 2];
    }
    let mut places = vec![([0, 0], [0, 0]); sizes.len()];
    let (mut free, mut parts) = (vec![Rect { min: [0, 0], max: page }], Vec::new());
    for id in queue {
        let cost = |rect: &Rect, size: Size| match fit {
            Fit::Topmost => (rect.min[1] + size[1], rect.min[0]),
            Fit::Leftmost => (rect.min[0] + size[0], rect.min[1]),
            Fit::ShortSide => {
                let [x, y] = [0, 1].map(|i| rect.size()[i] - size[i]);
                (x.min(y), x.max(y))
            }
        };
        let best = |size: Size| {
            let roomy = free.iter().filter(|rect| rect.has_room_for(size));
            roomy.map(|rect| (cost(rect, size), rect.min, size)).min_by_key(|it| it.0)
        };
        let turned = may_turn.get(id).filter(|&&may| may).and_then(|_| best(swapped(sizes[id])));
        let (_, min, size) = best(sizes[id]).into_iter().chain(turned).min_by_key(|it| it.0)?;
        places[id] = (min, size);
        let taken = Rect { min, max: [min[0] + size[0], min[1] + size[1]] };
        free.retain(|rect| {
            let overlaps = rect.overlaps(&taken);
            if overlaps {
                parts.extend(rect.around(&taken).into_iter().filter(|p| p.has_room_for(least)));
            }
            !overlaps
        });
        while let Some(part) = parts.pop() {
            if !parts.iter().chain(free.iter().rev()).any(|rect| rect.contains(&part)) {
                free.push(part);
            }
        }
    }
    Some(places)
}
