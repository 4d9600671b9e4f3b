//! A list in which a name keeps its position for good.

use std::collections::BTreeMap;
use std::ops::Index;

pub(crate) struct Named<T> {
    pub items: Vec<T>,
    positions: BTreeMap<String, u32>,
}

impl<T> Named<T> {
    /// Replaces the item called `name`, or adds one. Returns its position.
    pub fn insert(&mut self, name: String, item: T) -> u32 {
        let position = *self.positions.entry(name).or_insert(self.items.len() as u32);
        match self.items.get_mut(position as usize) {
            Some(old) => *old = item,
            None => self.items.push(item),
        }
        position
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.positions.get(name).copied()
    }
}

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self { items: Vec::new(), positions: BTreeMap::new() }
    }
}

impl<T> Index<u32> for Named<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, position: u32) -> &T {
        &self.items[position as usize]
    }
}
