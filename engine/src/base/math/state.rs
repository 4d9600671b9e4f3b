//! A state, and how long it has lasted.

use serde::{Deserialize, Serialize};

/// A small state machine: one of the game's own states, and the number of ticks spent in it.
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
#[doc(alias("fsm", "StateMachine"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct State<T> {
    now: T,
    age: u32,
}

impl<T: Copy> State<T> {
    /// Makes a state machine that has just entered the state `now`.
    pub const fn new(now: T) -> Self {
        Self { now, age: 0 }
    }

    /// Advances by one tick, and returns the state and its age. The age is 1 in a state's first
    /// tick.
    pub const fn tick(&mut self) -> (T, u32) {
        self.age = self.age.saturating_add(1);
        (self.now, self.age)
    }

    /// Enters a state and resets its age, even if it is the current state.
    pub const fn set(&mut self, now: T) {
        *self = Self::new(now);
    }

    /// Returns the current state.
    pub const fn get(&self) -> T {
        self.now
    }

    /// Returns how many ticks have passed since the state was entered.
    pub const fn age(&self) -> u32 {
        self.age
    }
}
