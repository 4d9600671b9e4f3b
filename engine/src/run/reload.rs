//! The game's half of `mode13 run`, which only a debug build has.
//!
//! The host passes on the tool's [messages](mode13_formats::reload). The game ends when they do,
//! which is how it is restarted.

use std::sync::mpsc::{Receiver, TryRecvError};

use glam::vec2;
use mode13_formats::reload::{Message, VERSION};
use mode13_formats::{LayerContent, Map, Pack};

use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::geometry::Rect;
use crate::data::assets::AssetPack;
use crate::game::context::Context;
use crate::host::{Current, Host};
use crate::systems::draw::{Canvas, TextStyle};

/// About what fits on the canvas. The terminal has it all.
const MAX_SHOWN_CHARACTERS: usize = 600;
const MARGIN: f32 = 4.0;

/// A map with its sprites named, since their positions differ from pack to pack.
#[derive(PartialEq)]
struct NamedMap(Map, Vec<String>);

impl NamedMap {
    fn new(map: &Map, pack: &Pack) -> Self {
        let mut map = map.clone();
        let images = map.layers.iter_mut().filter_map(|layer| match &mut layer.content {
            LayerContent::Image(image) => Some(&mut image.sprite),
            _ => None,
        });
        let sprites = map.tiles.iter_mut().map(|tile| &mut tile.sprite).chain(images);
        let name = |sprite: &mut u32| pack.sprites[std::mem::take(sprite) as usize].name.clone();
        let names = sprites.map(name).collect();
        Self(map, names)
    }

    fn all(pack: &Pack) -> Vec<Self> {
        pack.maps.iter().map(|map| Self::new(map, pack)).collect()
    }
}

pub(crate) struct Reload {
    messages: Receiver<Vec<u8>>,
    /// The start of a message that has not all come.
    received: Vec<u8>,
    /// As last loaded. Those that come again unchanged keep the cells that the game has set.
    maps: Vec<NamedMap>,
    has_reloaded: bool,
    /// What the tool found.
    problems: String,
    /// What the engine or the game made of the last pack.
    refusal: String,
}

impl Reload {
    /// `None`, unless `mode13 run` started the game.
    pub fn start(pack: &AssetPack) -> Result<Option<Self>> {
        let Some((version, messages)) = Current::messages() else { return Ok(None) };
        if version != VERSION {
            return Err(Error::new(
                "the `mode13` command and this game's engine differ in version",
            ));
        }
        Self::new(messages, pack).map(Some)
    }

    fn new(messages: Receiver<Vec<u8>>, pack: &AssetPack) -> Result<Self> {
        let (received, problems, refusal) = Default::default();
        let maps = NamedMap::all(&pack.read()?);
        Ok(Self { messages, received, maps, has_reloaded: false, problems, refusal })
    }

    /// Acts on what the tool has sent.
    pub fn receive(&mut self, ctx: &mut Context) {
        loop {
            match self.messages.try_recv() {
                Ok(bytes) => self.received.extend(bytes),
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => return ctx.quit(),
            }
            while let Some(message) = Message::take(&mut self.received) {
                match message {
                    Message::Pack(bytes) => {
                        self.has_reloaded = true;
                        self.refusal.clear();
                        self.load(ctx, bytes).unwrap_or_else(|error| self.show(&error));
                    }
                    Message::Problems(text) => self.problems = shortened(&text),
                }
            }
        }
    }

    fn load(&mut self, ctx: &mut Context, bytes: Vec<u8>) -> Result<()> {
        let mut pack = AssetPack::from_bytes("the new assets", bytes).read()?;
        let maps = NamedMap::all(&pack);
        let mut changes = maps.iter().map(|map| !self.maps.contains(map));
        pack.maps.retain(|_| changes.next() == Some(true));
        ctx.merge_parts(pack, 1)?;
        self.maps = maps;
        Ok(())
    }

    /// Once assets have been replaced, a failure is shown over the game, and does not end it.
    pub fn forgive(&mut self, result: Result<()>) -> Result<()> {
        match result {
            Err(error) if self.has_reloaded => self.show(&error),
            other => return other,
        }
        Ok(())
    }

    /// The same for [`Context::fail`], which is how a game refuses new data.
    pub fn forgive_game(&mut self, ctx: &mut Context) {
        if let Some(failure) = ctx.end.take_if(|end| end.is_err()) {
            ctx.end = self.forgive(failure).err().map(Err);
        }
    }

    fn show(&mut self, error: &Error) {
        let text = shortened(&error.to_string());
        if text != self.refusal {
            log::error!("{error}");
            self.refusal = text;
        }
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let text = if self.problems.is_empty() { &self.refusal } else { &self.problems };
        if text.is_empty() {
            return;
        }
        canvas.begin_overlay();
        let size = canvas.size();
        let style = TextStyle::new().wrap(size.x - 2.0 * MARGIN);
        let height = canvas.assets().text_size(text, style).y + 2.0 * MARGIN;
        let top = (size.y - height).max(0.0);
        canvas.rect(Rect::new(0.0, top, size.x, height), Color::hex(0x701820));
        canvas.text_with(text, vec2(MARGIN, top + MARGIN), style);
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_SHOWN_CHARACTERS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.trim_end().into(),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use glam::IVec2;

    use super::*;
    use crate::data::assets::MapId;
    use crate::game::Game;
    use crate::run::app::App;
    use crate::run::testing::Harness;

    const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/samples/pack-v1.pack");

    struct Idle;

    impl Game for Idle {
        fn update(&mut self, _: &mut Context) {}
        fn draw(&self, _: &mut Canvas) {}
    }

    fn start() -> (Harness<Idle>, Reload, mpsc::Sender<Vec<u8>>, Pack) {
        let sample = AssetPack::open(SAMPLE).unwrap().read().unwrap();
        let silent = Pack { sounds: Vec::new(), music: Vec::new(), ..sample };
        let pack = AssetPack::from_bytes("sample", silent.to_bytes());
        let (tool, messages) = mpsc::channel();
        let test = Harness::without_gpu(App::new("Idle", pack.clone()), |_| Ok(Idle)).unwrap();
        (test, Reload::new(messages, &pack).unwrap(), tool, pack.read().unwrap())
    }

    #[test]
    fn a_map_keeps_its_set_cells_until_its_own_file_changes() {
        let (mut test, mut reload, tool, mut pack) = start();
        let (ctx, id) = (test.ctx(), MapId::from_index(0));
        let saved = ctx.assets.map(id).baked.clone();
        for layer in &saved.layers {
            if let LayerContent::Tiles(tiles) = &layer.content {
                for at in (0..64).map(|n| IVec2::new(n % 8, n / 8) + IVec2::from(tiles.grid.first))
                {
                    ctx.assets.set_cell(id, &layer.name, at, crate::data::map::Cell::EMPTY);
                }
            }
        }
        let played = ctx.assets.map(id).baked.clone();
        assert_ne!(played, saved);

        let revision = ctx.assets.revision();
        tool.send(Message::Pack(pack.to_bytes()).to_bytes()).unwrap();
        reload.receive(ctx);
        assert_eq!((ctx.assets.map(id).baked, ctx.assets.revision()), (&played, revision + 1));

        pack.maps[0].background = Some([1, 2, 3, 255]);
        tool.send(Message::Pack(pack.to_bytes()).to_bytes()).unwrap();
        reload.receive(ctx);
        assert_eq!(ctx.assets.map(id).baked, &pack.maps[0]);
    }

    #[test]
    fn a_pack_with_a_bad_page_replaces_no_sound() {
        let (mut test, _, _, mut pack) = start();
        pack.sounds = vec![crate::systems::audio::tests::wav("a.wav", 44_100, &[[1]; 9])];
        let name = pack.sounds[0].name.clone();
        let good = AssetPack::from_bytes("good", pack.to_bytes());
        pack.pages[0].png = b"no picture".to_vec().into();
        let error = test.ctx().load_pack(&AssetPack::from_bytes("bad", pack.to_bytes()));
        assert!(error.unwrap_err().to_string().starts_with("bad: page 0"));
        assert!(test.ctx().audio.find_sound(&name).is_none());
        test.ctx().load_pack(&good).unwrap();
        assert!(test.ctx().audio.find_sound(&name).is_some());
    }

    #[test]
    fn textures_that_were_dropped_leave_room_for_a_pack() {
        let (mut test, _, _, pack) = start();
        let assets = &mut test.ctx().assets;
        let surfaces: Vec<_> = std::iter::from_fn(|| assets.add_surface(1, 1).ok()).collect();
        let pack = AssetPack::from_bytes("sample", pack.to_bytes());
        assert!(test.ctx().load_pack(&pack).is_err());
        drop(surfaces);
        test.ctx().load_pack(&pack).unwrap();
    }

    #[test]
    fn a_failure_ends_the_game_only_before_the_first_reload() {
        let (mut test, mut reload, tool, pack) = start();
        test.ctx().fail(Error::new("early"));
        reload.forgive_game(test.ctx());
        assert_eq!(test.ctx().end.take(), Some(Err(Error::new("early"))));

        tool.send(Message::Pack(b"M13P".into()).to_bytes()).unwrap();
        reload.receive(test.ctx());
        assert!(reload.refusal.contains("cut off"), "{}", reload.refusal);
        test.ctx().fail(Error::new("late"));
        reload.forgive_game(test.ctx());
        assert_eq!((test.is_over(), &*reload.refusal), (false, "late"));

        tool.send(Message::Pack(pack.to_bytes()).to_bytes()).unwrap();
        drop(tool);
        reload.receive(test.ctx());
        assert_eq!((test.ctx().end.take(), &*reload.refusal), (Some(Ok(())), ""));
    }
}
