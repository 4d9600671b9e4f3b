//! A stage made for one test, from a sketch and a few objects.

use std::ops::Deref;

use mode13::AssetPack;
use mode13::prelude::*;
use mode13::world::{Terrain, World};
use mode13_formats::{Layer, LayerContent, Map, Object, Pack, Value};
use undertow::ASSETS;
use undertow::options::Difficulty;
use undertow::play::{Checkpoint, Controls, Enemy, Gear, Health, Stage};

/// The height of the floor in [`Sketch::room`].
pub const FLOOR: f32 = 192.0;
pub const FULL_HEALTH: u32 = 5;

pub const IDLE: Controls = Controls {
    x: 0.0,
    y: 0.0,
    jump: false,
    jump_pressed: false,
    fire: false,
    harpoon: false,
    harpoon_pressed: false,
};
pub const LEFT: Controls = Controls { x: -1.0, ..IDLE };
pub const HARPOON: Controls = Controls { harpoon: true, ..IDLE };
pub const RIGHT: Controls = Controls { x: 1.0, ..IDLE };
pub const UP: Controls = Controls { y: -1.0, ..IDLE };
pub const DOWN: Controls = Controls { y: 1.0, ..IDLE };
pub const JUMP: Controls = Controls { jump: true, ..IDLE };
pub const FIRE: Controls = Controls { fire: true, ..IDLE };

pub struct Sketch {
    terrain: Terrain,
    objects: Vec<Object>,
    progress: Checkpoint,
}

pub struct Trial {
    stage: Stage,
    assets: Assets,
    last: Controls,
}

impl Sketch {
    /// 640 pixels of bare floor, with the robot standing at x = 40.
    pub fn room() -> Self {
        let (air, ground) = (".".repeat(40), "#".repeat(40));
        let mut rows = vec![air.as_str(); 12];
        rows.push(&ground);
        let terrain = Terrain::sketch(16, &rows);
        Self { terrain, objects: Vec::new(), progress: Checkpoint::default() }
            .at("player", 40.0, FLOOR)
    }

    pub fn flooded() -> Self {
        Self::room().over("water", Rect::new(0.0, 0.0, 640.0, FLOOR))
    }

    pub fn tiles(mut self, class: &str, area: Rect) -> Self {
        self.terrain.fill(area, class);
        self
    }

    pub fn at(self, class: &str, x: f32, y: f32) -> Self {
        self.over(class, Rect::new(x, y, 0.0, 0.0))
    }

    pub fn over(mut self, class: &str, area: Rect) -> Self {
        let (id, class) = (self.objects.len() as u32 + 1, class.into());
        let (position, size) = (area.min().into(), area.size().into());
        self.objects.push(Object { id, class, position, size, ..Object::default() });
        self
    }

    /// Changes the last object.
    pub fn edit(mut self, change: impl FnOnce(&mut Object)) -> Self {
        change(self.objects.last_mut().unwrap());
        self
    }

    pub fn with(self, property: &str, value: Value) -> Self {
        self.edit(|object| _ = object.properties.0.insert(property.into(), value))
    }

    pub fn fitted(mut self, gear: Gear) -> Self {
        let carry = &mut self.progress.tally.carry;
        carry.kit = carry.kit.with(gear);
        self
    }

    pub fn with_cutter(self) -> Self {
        self.fitted(Gear::Cutter)
    }

    pub fn with_harpoon(self) -> Self {
        self.fitted(Gear::Harpoon)
    }

    pub fn resuming(self, progress: Checkpoint) -> Self {
        Self { progress, ..self }
    }

    pub fn try_start(self) -> mode13::Result<Trial> {
        let layer = Layer::new("objects", LayerContent::Objects(self.objects));
        let map = Map { name: "sketch".into(), layers: vec![layer], ..Map::default() };
        let pack = Pack { maps: vec![map], ..Pack::default() }.to_bytes();
        let sketch = Assets::load(&AssetPack::from_bytes("sketch", pack))?;
        let (assets, map) = (Assets::load(&ASSETS)?, sketch.maps().next().unwrap());
        let stage = Stage::with_objects(&assets, World::new(self.terrain), map, self.progress)?;
        let mut trial = Trial { stage, assets, last: IDLE };
        trial.hold(IDLE, 2);
        Ok(trial)
    }

    pub fn start(self) -> Trial {
        self.try_start().unwrap()
    }
}

impl Trial {
    pub fn hold(&mut self, controls: Controls, ticks: u32) -> &mut Self {
        for _ in 0..ticks {
            let last = std::mem::replace(&mut self.last, controls);
            let jump_pressed = controls.jump && !last.jump;
            let harpoon_pressed = controls.harpoon && !last.harpoon;
            self.stage.step(Controls { jump_pressed, harpoon_pressed, ..controls }, &self.assets);
        }
        self
    }

    /// Gives the ticks that it took, and panics after ten seconds.
    #[track_caller]
    pub fn hold_until(&mut self, controls: Controls, is_done: impl Fn(&Self) -> bool) -> u32 {
        (1..=600).find(|_| is_done(self.hold(controls, 1))).expect("it never happened")
    }

    /// How far over the floor the robot's feet get.
    pub fn peak(&mut self, controls: Controls, ticks: u32) -> f32 {
        (0..ticks).map(|_| FLOOR - self.hold(controls, 1).feet().y).fold(0.0, f32::max)
    }

    pub fn place(&mut self, x: f32, y: f32) -> &mut Self {
        self.stage.place_robot(vec2(x, y));
        self
    }

    pub fn on(&mut self, difficulty: Difficulty) -> &mut Self {
        self.stage.set_difficulty(difficulty);
        self
    }

    pub fn feet(&self) -> Vec2 {
        self.player.feet()
    }

    pub fn is_hurt(&self) -> bool {
        self.player.health() < self.player.full_health()
    }

    pub fn enemies(&self) -> usize {
        self.world.all::<Enemy>().count()
    }

    /// The place and health of the first enemy.
    pub fn enemy(&self) -> (Vec2, u32) {
        let enemy = self.world.all::<Enemy>().next().unwrap();
        (
            self.world.position(enemy).unwrap(),
            self.world.entities.get::<&Health>(enemy).unwrap().points,
        )
    }
}

impl Deref for Trial {
    type Target = Stage;

    fn deref(&self) -> &Stage {
        &self.stage
    }
}
