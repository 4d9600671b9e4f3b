//! Assets that are replaced while a game runs, and a game that changes its name.

use mode13::Image;

use super::*;

#[derive(Default)]
struct Viewer {
    sprite: Option<Sprite>,
    reloads: u32,
}

impl Game for Viewer {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        self.sprite.into_iter().for_each(|sprite| canvas.sprite(sprite, Vec2::ZERO));
    }

    fn reload(&mut self, _: &mut Context) -> mode13::Result<()> {
        self.reloads += 1;
        Ok(())
    }
}

#[test]
fn new_assets_in_the_context_are_uploaded_and_announced() {
    let mut test = Harness::new(app(), |_| Ok(Viewer::default())).unwrap();
    for (color, reloads) in [Color::rgb(255, 0, 0), Color::rgb(0, 255, 0)].into_iter().zip(1..) {
        let mut assets = Assets::load(&AssetPack::NONE).unwrap();
        test.game_mut().sprite = Some(assets.add_sprite(Image::new(2, 2, color)).unwrap());
        test.ctx().assets = assets;
        test.step(1);
        assert_eq!((test.screenshot().get(0, 0), test.game().reloads), (color, reloads));
    }
}

#[test]
fn a_renamed_game_that_keeps_its_id_plays_its_old_replays() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.replay").display().to_string();
    let start = |app: App, flag| {
        Harness::without_gpu(app.arguments([flag, &*path]), |_| Ok(Viewer::default()))
    };
    let mut old = start(app(), "--record").unwrap();
    old.step(2);
    old.finish().unwrap();
    let renamed = App::new("Renamed", AssetPack::NONE);
    assert!(start(renamed.clone(), "--replay").is_err());
    assert!(start(renamed.id("Test"), "--replay").is_ok());
}
