//! What the player can do in a level. Menus, and pausing, use the engine's own buttons.

mode13::actions! {
    /// The robot's controls.
    pub enum Action {
        /// Runs or swims left.
        Left = [Key::Left, Key::A, Pad::Left, Pad::LeftStickLeft],
        /// Runs or swims right.
        Right = [Key::Right, Key::D, Pad::Right, Pad::LeftStickRight],
        /// Climbs, swims or aims up; turns a valve; enters a hatch.
        Up = [Key::Up, Key::W, Pad::Up, Pad::LeftStickUp],
        /// Climbs, swims or looks down; with a jump, drops through a platform.
        Down = [Key::Down, Key::S, Pad::Down, Pad::LeftStickDown],
        /// Jumps higher the longer it is held.
        Jump = [Key::Z, Key::Space, Key::K, Pad::South],
        /// Fires for as long as it is held.
        Fire = [Key::X, Key::J, Pad::West, Pad::East, Pad::RightTrigger],
    }
}
