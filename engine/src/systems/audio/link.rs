//! All that passes between the game and the mixer: two wait-free rings of fixed size.
//!
//! Orders go one way. What the mixer has finished with comes back the other way, because freeing
//! it could make the mixer wait for the allocator's lock.

use std::sync::Arc;

use rtrb::{Consumer, Producer, PushError, RingBuffer};

use super::decks::Deck;
use super::decode::Clip;
use super::listener::Listener;
use super::voices::{Change, Start};
use super::{Sound, Voice, Volumes};

/// The mixer empties the ring about once a frame, so only a burst or a stalled device fills it.
const ORDERS: usize = 512;
/// Kept free of passing effects, so that a burst of them never costs a stop or a change of music.
const RESERVED: usize = 128;

pub(super) enum Order {
    Start(Start),
    Change(Voice, Change),
    StopVoice(Voice),
    StopSound(Sound),
    StopEffects,
    PauseEffects(bool),
    Clips(Vec<Arc<Clip>>),
    Music { deck: Option<Box<Deck>>, fade_out: u32 },
    MusicGain(i32),
    PauseMusic(bool),
    Volumes(Volumes),
    Listener(Listener),
}

impl Order {
    /// Whether losing it does no lasting harm.
    fn is_passing(&self) -> bool {
        matches!(self, Self::Start(Start { looping: false, .. }) | Self::Change(..))
    }
}

#[expect(dead_code, reason = "the contents travel only to be dropped")]
pub(super) enum Spent {
    Clips(Vec<Arc<Clip>>),
    Deck(Box<Deck>),
}

/// The kinds of lasting order that found the ring full.
#[derive(Default)]
pub(super) struct Lost {
    pub music: bool,
    pub other: bool,
    pub listener: bool,
}

/// Orders about effects that a game gives as it starts, before the device has been opened.
pub(super) struct Early(Vec<Order>);

impl Default for Early {
    fn default() -> Self {
        Self(Vec::with_capacity(RESERVED))
    }
}

impl Early {
    pub fn keep(&mut self, order: Order) {
        use Order::*;
        // The others are state, which is sent whole when a link opens.
        let is_event = matches!(
            order,
            Start(_) | Change(..) | StopVoice(_) | StopSound(_) | StopEffects | PauseEffects(_)
        );
        if is_event && self.0.len() < RESERVED {
            self.0.push(order);
        }
    }

    #[cfg(any(test, target_family = "wasm"))]
    pub fn forget_passing(&mut self) {
        if self.0.len() < RESERVED {
            self.0.retain(|order| !order.is_passing());
        }
    }

    /// Nothing, if the list filled up: it may hold the start of a loop without its stop.
    pub fn take(&mut self) -> Vec<Order> {
        if self.0.len() < RESERVED { std::mem::take(&mut self.0) } else { Vec::new() }
    }
}

/// The game's end.
pub(super) struct Link {
    orders: Producer<Order>,
    spent: Consumer<Spent>,
    lost: Lost,
}

/// The mixer's end.
pub(super) struct Inbox {
    orders: Consumer<Order>,
    spent: Producer<Spent>,
}

pub(super) fn open() -> (Link, Inbox) {
    let (orders_in, orders_out) = RingBuffer::new(ORDERS);
    let (spent_in, spent_out) = RingBuffer::new(ORDERS);
    (
        Link { orders: orders_in, spent: spent_out, lost: Lost::default() },
        Inbox { orders: orders_out, spent: spent_in },
    )
}

impl Link {
    pub fn send(&mut self, order: Order) {
        if order.is_passing() && self.orders.slots() <= RESERVED {
            return;
        }
        // One comes with every update, so a stalled device would soon leave no room for the rest.
        if matches!(order, Order::Listener(_)) && self.orders.slots() <= RESERVED {
            self.lost.listener = true;
            return;
        }
        match self.orders.push(order) {
            Ok(()) | Err(PushError::Full(Order::Start(_))) => {}
            Err(PushError::Full(Order::Music { .. } | Order::MusicGain(_))) => {
                self.lost.music = true;
            }
            Err(_) => self.lost.other = true,
        }
    }

    /// Frees what has come back, and tells what was lost once there is room to send it again.
    pub fn maintain(&mut self) -> Lost {
        while self.spent.pop().is_ok() {}
        if (self.lost.music || self.lost.other || self.lost.listener)
            && self.orders.slots() > RESERVED
        {
            std::mem::take(&mut self.lost)
        } else {
            Lost::default()
        }
    }
}

impl Inbox {
    pub fn receive(&mut self) -> Option<Order> {
        self.orders.pop().ok()
    }

    pub fn give_back(&mut self, spent: Spent) {
        // If the game has stopped collecting, freeing it here is the lesser harm.
        let _ = self.spent.push(spent);
    }
}
