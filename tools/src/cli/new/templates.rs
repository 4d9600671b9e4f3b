//! The files of each kind of new game.

type Files = &'static [(&'static str, &'static [u8])];

macro_rules! files {
    ($folder:literal: $($path:literal),* $(,)?) => {
        &[$(($path, include_bytes!(concat!("../../../", $folder, "/", $path)))),*]
    };
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Template {
    /// A fox that picks berries, in 100 lines
    #[default]
    Meadow,
    /// A dungeon for two, with dialogue, light and pathfinding
    TopDown,
    /// Running, jumping and climbing
    Platformer,
}

impl Template {
    pub fn files(self) -> Vec<(&'static str, &'static [u8])> {
        match self {
            Self::Meadow => [COMMON, MEADOW].concat(),
            Self::TopDown => [COMMON, FORMAT, TOP_DOWN].concat(),
            Self::Platformer => [COMMON, FORMAT, PLATFORMER].concat(),
        }
    }
}

/// A package leaves out a folder with a `Cargo.toml`, and hidden files: two are stored renamed.
const COMMON: Files = files!["template": "Cargo.toml.in", "gitignore", "build.rs"];
const FORMAT: Files = files!["templates": "rustfmt.toml"];
const MEADOW: Files = files!["template":
    "README.md",
    "assets/data/tuning.ron",
    "assets/maps/meadow.tmx",
    "assets/maps/tiles.png",
    "assets/sounds/pick.wav",
    "assets/sprites/berry.png",
    "assets/sprites/berry.ron",
    "assets/sprites/fox.png",
    "assets/sprites/fox.ron",
    "src/main.rs",
    "src/tests.rs",
    "tests/first-frame.png",
];
const TOP_DOWN: Files = files!["templates/top-down":
    "README.md",
    "assets/data/effects.ron",
    "assets/maps/dungeon.tmx",
    "assets/maps/tiles.png",
    "assets/sounds/coin.wav",
    "assets/sounds/fire.wav",
    "assets/sounds/gate.wav",
    "assets/sounds/hit.wav",
    "assets/sounds/swing.wav",
    "assets/sprites/blue.png",
    "assets/sprites/blue.ron",
    "assets/sprites/brazier.png",
    "assets/sprites/brazier.ron",
    "assets/sprites/chest.png",
    "assets/sprites/chest.ron",
    "assets/sprites/coin.png",
    "assets/sprites/coin.ron",
    "assets/sprites/crate.png",
    "assets/sprites/crate.ron",
    "assets/sprites/face.png",
    "assets/sprites/face.ron",
    "assets/sprites/heart.png",
    "assets/sprites/keeper.png",
    "assets/sprites/keeper.ron",
    "assets/sprites/red.png",
    "assets/sprites/red.ron",
    "assets/sprites/slash.png",
    "assets/sprites/slash.ron",
    "assets/sprites/slime.png",
    "assets/sprites/slime.ron",
    "assets/sprites/tonic.png",
    "assets/strings/de.ftl",
    "assets/strings/en.ftl",
    "src/dungeon.rs",
    "src/main.rs",
    "src/tests.rs",
];
const PLATFORMER: Files = files!["templates/platformer":
    "README.md",
    "assets/maps/hills.tmx",
    "assets/maps/sky.png",
    "assets/maps/tiles.png",
    "assets/sounds/coin.wav",
    "assets/sounds/hit.wav",
    "assets/sounds/jump.wav",
    "assets/sprites/coin.png",
    "assets/sprites/coin.ron",
    "assets/sprites/flag.png",
    "assets/sprites/flag.ron",
    "assets/sprites/hero.png",
    "assets/sprites/hero.ron",
    "assets/sprites/lift.png",
    "assets/sprites/slime.png",
    "assets/sprites/slime.ron",
    "src/main.rs",
    "src/tests.rs",
];
