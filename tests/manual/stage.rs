//! What the manual's blocks take for granted: a game's assets, types and variables.

pub use mode13::input::{Input, Replay};
pub use mode13::light::*;
pub use mode13::map::{Cell, Map};
pub use mode13::prelude::*;
pub use mode13::storage::{Old, Saved};
pub use mode13::story::*;
pub use mode13::testing::Harness;
pub use mode13::ui::*;
pub use mode13::world::*;
pub use serde::{Deserialize, Serialize};

pub const ASSETS: mode13::AssetPack = mode13::AssetPack::NONE;

/// Stands for any value. No block is run.
pub fn any<T>() -> T {
    unreachable!()
}

macro_rules! names {
    ($kind:ident: $($name:ident)*) => { $(pub const $name: mode13::$kind = mode13::$kind::from_index(0);)* };
}

pub mod sprites {
    names!(Sprite: ROBOT CRAB RUN PANEL HAND BERRY);
    pub mod robot {
        names!(Sprite: RUN DIE);
    }
    pub mod fox {
        names!(Sprite: RUN IDLE);
    }
}
pub mod maps {
    names!(MapId: DOCKS FIELD MEADOW);
    pub mod world {
        names!(MapId: CAVE);
    }
}
pub mod sounds {
    names!(Sound: JUMP HIT STEAM TICK CHOOSE BACK PICK);
}
pub mod music {
    names!(Music: DOCKS);
}
pub mod fonts {
    names!(Font: HEADING);
}
pub mod strings {
    pub const GREETING: &str = "";
    pub const COINS: &str = "";
}
pub mod data {
    names!(DataFile: TUNING);
}

pub struct Props<'a> {
    pub ctx: &'a mut Context,
    pub canvas: &'a mut Canvas<'a>,
    pub assets: &'a Assets,
    pub world: &'a mut World,
    pub map: Map<'a>,
    pub animation: &'a mut Animation,
    pub hero: mode13::hecs::Entity,
    pub at: Vec2,
    pub top_left: Vec2,
    pub feet: Vec2,
    pub direction: Vec2,
    pub position: Vec2,
    pub pool: Rect,
    pub boss_room: Rect,
    pub ticks_dead: u32,
    pub has_save: bool,
}

/// Declares a game with these methods.
macro_rules! game {
    ($($method:tt)*) => {
        struct Stage {
            at: Vec2,
            feet: Vec2,
            name: String,
            message: String,
            level: MapId,
            cave: Cave,
            tuning: f32,
            menu: Menu<Item>,
            options: OptionsScreen,
            dialogue: DialogueBox,
            minimap: mode13::Surface,
        }

        impl Stage {
            fn jump(&mut self) {}
            fn show_title(&mut self) {}
            fn start(&mut self, skill: usize, speed: f32) {}
            fn enter(&mut self, _: &mut Context, _: MapId, _: Vec2) -> mode13::Result<()> {
                any()
            }
            $($method)*
        }
    };
}

// The file that a block embeds is the reader's own.
macro_rules! include_bytes {
    ($path:literal) => {
        &[]
    };
}

mode13::actions! {
    pub enum Action {
        Jump = [],
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Continue,
    Play,
    Hints,
    Skill,
    Speed,
    Leave,
}

#[derive(Default)]
pub struct Save {
    pub level: u32,
    pub best: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Progress;

#[derive(Deserialize)]
pub struct ProgressV1;

impl From<ProgressV1> for Progress {
    fn from(_: ProgressV1) -> Self {
        Self
    }
}

pub struct Cave;

impl Cave {
    pub fn new(_: impl Sized) -> Self {
        Self
    }
}

impl Scene<Save> for Cave {
    fn update(&mut self, _: &mut Context, _: &mut Save) -> Next<Save> {
        any()
    }
    fn draw(&self, _: &mut Canvas, _: &Save) {}
}

pub struct Caves {
    pub at_door: bool,
    pub has_won: bool,
}

impl Caves {
    pub fn new(_: &mut Context) -> mode13::Result<Self> {
        any()
    }
}

impl Game for Caves {
    fn update(&mut self, _: &mut Context) {}
    fn draw(&self, _: &mut Canvas) {}
}

pub mod caves {
    pub fn app() -> mode13::App {
        super::any()
    }
}

pub fn add_coin(_: Vec2) {}
pub fn add_crab(_: Vec2, _: f32, _: Vec<Vec2>, _: Option<u32>) {}
