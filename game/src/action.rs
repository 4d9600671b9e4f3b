//! What the player can do in a level. Menus, and pausing, use the engine's own buttons.

mode13::actions! {
    /// The robot's controls.
    pub enum Action {
        /// Runs, swims or swings left.
        Left = [Key::Left, Key::A, Pad::Left, Pad::LeftStickLeft],
        /// Runs, swims or swings right.
        Right = [Key::Right, Key::D, Pad::Right, Pad::LeftStickRight],
        /// Climbs, swims, aims up or reels in; works a valve, a workbench or a hatch.
        Up = [Key::Up, Key::W, Pad::Up, Pad::LeftStickUp],
        /// Climbs, swims, looks down or pays out line; with a jump, drops through a platform.
        Down = [Key::Down, Key::S, Pad::Down, Pad::LeftStickDown],
        /// Jumps higher the longer it is held.
        Jump = [Key::Z, Key::Space, Key::K, Pad::South],
        /// Fires for as long as it is held.
        Fire = [Key::X, Key::J, Pad::West, Pad::RightTrigger],
        /// Throws the harpoon at whatever is in its sight, and hangs on while it is held.
        Harpoon = [Key::C, Key::L, Pad::East, Pad::RightShoulder, Pad::LeftTrigger],
        /// Shows the map.
        Map = [Key::M, Key::Tab, Pad::North],
    }
}
