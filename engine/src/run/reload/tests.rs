use std::sync::mpsc;

use glam::IVec2;

use mode13_formats::{LayerContent, Pack};

use super::*;
use crate::base::image::Image;
use crate::data::assets::{AssetId, DataFile, Font, MapId, Sprite};
use crate::game::Game;
use crate::run::app::App;
use crate::run::options::Options;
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
            for at in (0..64).map(|n| IVec2::new(n % 8, n / 8) + IVec2::from(tiles.grid.first)) {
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
    // The header stays, since reading a pack checks that much.
    pack.pages[0].png = pack.pages[0].png[..40].to_vec().into();
    let error = test.ctx().load_pack(&AssetPack::from_bytes("bad", pack.to_bytes()));
    let error = error.unwrap_err().to_string();
    assert!(error.starts_with("bad: page 0"), "{error}");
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

#[test]
fn a_game_is_told_only_of_what_differs_until_it_accepts_it() {
    #[derive(Default)]
    struct Watcher {
        assets: Vec<AssetId>,
        told: Vec<usize>,
        refuses: bool,
    }
    impl Game for Watcher {
        fn update(&mut self, _: &mut Context) {}
        fn draw(&self, _: &mut Canvas) {}
        fn reload(&mut self, ctx: &mut Context) -> Result<()> {
            self.told =
                (0..self.assets.len()).filter(|&it| ctx.has_changed(self.assets[it])).collect();
            if self.refuses { Err(Error::new("no")) } else { Ok(()) }
        }
    }
    let (_, mut reload, tool, mut pack) = start();
    let assets = vec![
        Sprite::from_index(0).into(),
        MapId::from_index(0).into(),
        DataFile::from_index(0).into(),
        Font::from_index(0).into(),
    ];
    let app = App::new("Watcher", AssetPack::from_bytes("sample", pack.to_bytes()));
    let (options, flags) = Options::parse(&app, vec!["--headless".into()]).unwrap();
    let mut session =
        app.start(&options, flags, |_| Ok(Watcher { assets, ..Watcher::default() })).unwrap();
    let mut told = |pack: &Pack, refuses| {
        session.game.refuses = refuses;
        tool.send(Message::Pack(pack.to_bytes()).to_bytes()).unwrap();
        reload.receive(&mut session.ctx);
        session.step();
        reload.forgive_game(&mut session.ctx);
        session.step();
        session.game.told.clone()
    };
    assert_eq!(told(&pack, false), [0usize; 0]);
    pack.data[0].bytes = b"()".to_vec().into();
    assert_eq!(told(&pack, true), [2]);
    pack.sprites[0].frames[0].millis += 1;
    assert_eq!(told(&pack, false), [0, 2]);
    pack.maps[0].background = Some([1, 2, 3, 255]);
    pack.fonts[0].line_height += 1;
    assert_eq!(told(&pack, false), [1, 3]);

    let file = tempfile::NamedTempFile::new().unwrap();
    let region = pack.sprites[0].frames[0].region;
    let page = &mut pack.pages[usize::from(region.page)];
    let old = Image::decode(&page.png, 2048).unwrap();
    let pixel = |x, y| {
        if [x, y] == region.at.map(u32::from) { Color::hex(0x123456) } else { old.get(x, y) }
    };
    Image::from_fn(old.size().x, old.size().y, pixel).save(&file).unwrap();
    page.png = std::fs::read(file).unwrap().into();
    assert_eq!(told(&pack, false), [0]);
}
