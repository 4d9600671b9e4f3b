//! Results that do not borrow the world, so that a loop over them may change it.

use std::cell::RefCell;

use hecs::Entity;

type Pair = (Entity, Entity);

thread_local! {
    /// The lists of finished loops, kept so that a steady frame allocates nothing.
    static SPARE: RefCell<Vec<Vec<Pair>>> = const { RefCell::new(Vec::new()) };
}

pub(super) struct Found {
    pairs: Vec<Pair>,
    next: usize,
}

impl Found {
    pub fn collect(fill: impl FnOnce(&mut Vec<Pair>)) -> Self {
        let mut pairs = SPARE.with_borrow_mut(Vec::pop).unwrap_or_default();
        pairs.clear();
        fill(&mut pairs);
        Self { pairs, next: 0 }
    }

    pub fn entities(entities: impl Iterator<Item = Entity>) -> Self {
        Self::collect(|pairs| pairs.extend(entities.map(|entity| (entity, entity))))
    }

    pub fn firsts(self) -> impl Iterator<Item = Entity> {
        self.map(|(first, _)| first)
    }
}

impl Iterator for Found {
    type Item = Pair;

    fn next(&mut self) -> Option<Pair> {
        self.next += 1;
        self.pairs.get(self.next - 1).copied()
    }
}

impl Drop for Found {
    fn drop(&mut self) {
        // This fails only while the thread ends, when the list is no longer wanted.
        _ = SPARE.try_with(|spare| spare.borrow_mut().push(std::mem::take(&mut self.pairs)));
    }
}
