//! Actions: what a player means, whichever key says it.

use std::fmt::{self, Write};

use super::Binding;

/// Declares an enum of actions, each with its default bindings.
///
/// A binding is a [`Key`](crate::input::Key), a [`MouseButton`](crate::input::MouseButton) or a
/// [`Pad`](crate::input::Pad); the macro brings those names in. Prompts show the first binding on
/// the player's device. The input learns of the enum when it is first used, or from
/// [`declare`](crate::input::Input::declare).
///
/// ```
/// mode13::actions! {
///     enum Action {
///         Jump = [Key::Space, Pad::South],
///         Fire = [Key::X, MouseButton::Left, Pad::RightTrigger],
///     }
/// }
///
/// let mut input = mode13::input::Input::new();
/// input.declare::<Action>();
/// assert_eq!(input.label(Action::Jump).to_string(), "Space");
/// ```
#[macro_export]
macro_rules! actions {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $set:ident {
            $($(#[$action_attribute:meta])* $action:ident = [$($binding:expr),* $(,)?]),+ $(,)?
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $visibility enum $set {
            $($(#[$action_attribute])* $action),+
        }

        impl $crate::input::Actions for $set {
            fn set() -> &'static $crate::input::ActionSet {
                #[allow(unused_imports)]
                use $crate::input::{Key, MouseButton, Pad};
                static SET: $crate::input::ActionSet = $crate::input::ActionSet {
                    name: stringify!($set),
                    actions: &[$(stringify!($action)),+],
                    defaults: |index| match index {
                        $(_ if index == $set::$action as usize => {
                            ::std::vec![$($crate::input::Binding::from($binding)),*]
                        })+
                        _ => ::std::vec::Vec::new(),
                    },
                };
                &SET
            }

            fn index(self) -> usize {
                self as usize
            }
        }
    };
}

actions! {
    /// The actions that every game has, with no set-up. The engine's menus use them.
    #[non_exhaustive]
    pub enum Button {
        /// Up arrow, W, d-pad or left stick.
        Up = [Key::Up, Key::W, Pad::Up, Pad::LeftStickUp],
        /// Down arrow, S, d-pad or left stick.
        Down = [Key::Down, Key::S, Pad::Down, Pad::LeftStickDown],
        /// Left arrow, A, d-pad or left stick.
        Left = [Key::Left, Key::A, Pad::Left, Pad::LeftStickLeft],
        /// Right arrow, D, d-pad or left stick.
        Right = [Key::Right, Key::D, Pad::Right, Pad::LeftStickRight],
        /// Chooses in a menu: Enter, Space or the bottom face button.
        Confirm = [Key::Enter, Key::Space, Key::NumEnter, Pad::South],
        /// Leaves a menu: Escape, Backspace or the right face button.
        Back = [Key::Escape, Key::Backspace, Pad::East],
        /// Escape, P or Start.
        Pause = [Key::Escape, Key::P, Pad::Start],
        /// Z, Space or the bottom face button.
        A = [Key::Z, Key::Space, Pad::South],
        /// X or the right face button.
        B = [Key::X, Pad::East],
        /// C or the left face button.
        X = [Key::C, Pad::West],
        /// V or the top face button.
        Y = [Key::V, Pad::North],
        /// Q or the left shoulder button.
        L = [Key::Q, Pad::LeftShoulder],
        /// E or the right shoulder button.
        R = [Key::E, Pad::RightShoulder],
    }
}

/// An enum made by [`actions!`](crate::actions).
pub trait Actions: Copy {
    #[doc(hidden)]
    fn set() -> &'static ActionSet;
    #[doc(hidden)]
    fn index(self) -> usize;

    /// Returns every action of the enum, in order.
    fn all() -> impl Iterator<Item = ActionId> {
        Self::set().ids()
    }
}

/// What [`actions!`](crate::actions) knows of an enum. It is a static, told apart by its address.
#[doc(hidden)]
pub struct ActionSet {
    pub name: &'static str,
    pub actions: &'static [&'static str],
    pub defaults: fn(usize) -> Vec<Binding>,
}

impl ActionSet {
    pub(super) fn ids(&'static self) -> impl Iterator<Item = ActionId> {
        (0..self.actions.len()).map(move |index| ActionId { set: self, index })
    }
}

/// An action of any enum, for code that lists actions. Every call that takes an action takes this
/// too.
///
/// It displays as words: `DropBomb` as "Drop bomb".
#[derive(Clone, Copy)]
pub struct ActionId {
    pub(super) set: &'static ActionSet,
    pub(super) index: usize,
}

impl ActionId {
    /// Returns the name of the action's enum variant.
    pub fn name(self) -> &'static str {
        self.set.actions[self.index]
    }

    /// Returns whether it is one of the engine's [`Button`]s.
    pub fn is_built_in(self) -> bool {
        std::ptr::eq(self.set, Button::set())
    }

    /// The name under which saved bindings and replays know it.
    pub(super) fn stored_name(self) -> String {
        if self.is_built_in() {
            self.name().to_owned()
        } else {
            format!("{}::{}", self.set.name, self.name())
        }
    }

    /// Whether one key doing both would be a mistake. Menus and play are never on at once.
    pub(super) fn competes_with(self, other: Self) -> bool {
        let in_menus = |id: Self| id == Button::Confirm.into() || id == Button::Back.into();
        let pauses = |one: Self, other: Self| one == Button::Pause.into() && !other.is_built_in();
        let are_on_together =
            std::ptr::eq(self.set, other.set) || pauses(self, other) || pauses(other, self);
        are_on_together && self != other && in_menus(self) == in_menus(other)
    }
}

impl<A: Actions> From<A> for ActionId {
    fn from(action: A) -> Self {
        Self { set: A::set(), index: action.index() }
    }
}

impl PartialEq for ActionId {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.set, other.set) && self.index == other.index
    }
}

impl Eq for ActionId {}

impl fmt::Debug for ActionId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}::{}", self.set.name, self.name())
    }
}

impl fmt::Display for ActionId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut letters = self.name().chars().peekable();
        let mut after_word = false;
        while let Some(letter) = letters.next() {
            let new_word = after_word && !letter.is_lowercase();
            if new_word {
                f.write_char(' ')?;
            }
            if new_word && letters.peek().is_some_and(|next| next.is_lowercase()) {
                write!(f, "{}", letter.to_lowercase())?;
            } else {
                f.write_char(letter)?;
            }
            after_word = letter.is_lowercase();
        }
        Ok(())
    }
}
