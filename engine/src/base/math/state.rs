//! A state, and how long it has lasted.

use serde::{Deserialize, Serialize};

/// One of a game's own states with its age in ticks: the whole of a small state machine.
///
/// ```
/// use mode13::math::State;
///
/// #[derive(Clone, Copy, PartialEq, Debug)]
/// enum Trap { Open, Shut }
///
/// let mut trap = State::new(Trap::Open);
/// for _ in 0..40 {
///     match trap.tick() {
///         (Trap::Open, 30) => trap.set(Trap::Shut),
///         (Trap::Shut, 90) => trap.set(Trap::Open),
///         _ => {}
///     }
/// }
/// assert_eq!((trap.get(), trap.age()), (Trap::Shut, 10));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct State<T> {
    now: T,
    age: u32,
}

impl<T: Copy> State<T> {
    /// In the state `now`, which has just begun.
    pub const fn new(now: T) -> Self {
        Self { now, age: 0 }
    }

    /// Lets one tick pass, and gives the state and its age: 1 in its first tick.
    pub const fn tick(&mut self) -> (T, u32) {
        self.age = self.age.saturating_add(1);
        (self.now, self.age)
    }

    /// Begins a state, afresh even if it is the same.
    pub const fn set(&mut self, now: T) {
        *self = Self::new(now);
    }

    /// The state.
    pub const fn get(&self) -> T {
        self.now
    }

    /// How many ticks have passed since it began.
    pub const fn age(&self) -> u32 {
        self.age
    }
}
