use super::*;

type Log = Vec<String>;

/// Fills a square on a high layer, far from the origin, and obeys buttons.
struct Card {
    number: u8,
    is_overlay: bool,
}

impl Scene<Log> for Card {
    fn enter(&mut self, _: &mut Context, log: &mut Log) {
        log.push(format!("enter {}", self.number));
    }

    fn update(&mut self, ctx: &mut Context, log: &mut Log) -> Next<Log> {
        let card = |is_overlay| Card { number: self.number + 1, is_overlay };
        let Some(action) = ctx.input.actions().find(|&it| ctx.input.pressed(it)) else {
            return Next::stay();
        };
        log.push(format!("{} saw {action}", self.number));
        match action.name() {
            "A" => Next::push(card(false)),
            "B" => Next::push(card(true)),
            "X" => Next::replace(card(false)),
            "Y" => Next::replace_all(card(false)).fade(4),
            "L" => Next::fail(mode13::Error::new(format_args!("card {} failed", self.number))),
            _ => Next::pop(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Log) {
        let color = Color::rgb(self.number, 0, 255);
        if self.is_overlay {
            return canvas.pixel(Vec2::ZERO, color);
        }
        canvas.set_camera(Vec2::splat(500.0));
        canvas.set_layer(9);
        canvas.fade(Color::WHITE);
        canvas.rect(Rect::new(500.0, 500.0, 9.0 - f32::from(self.number), 1.0), color);
    }

    fn reload(&mut self, _: &mut Context, log: &mut Log) -> mode13::Result<()> {
        log.push(format!("reload {}", self.number));
        Ok(())
    }

    fn is_overlay(&self) -> bool {
        self.is_overlay
    }
}

fn cards(_: &mut Context) -> mode13::Result<Scenes<Log>> {
    Ok(Scenes::new(Log::new(), Card { number: 1, is_overlay: false }))
}

#[test]
fn only_the_top_scene_sees_a_press_and_the_last_pop_quits() {
    let mut test = Harness::without_gpu(app(), cards).unwrap();
    tap(&mut test, [Button::A, Button::X, Button::Back]);
    let expected = "enter 1, 1 saw A, enter 2, 2 saw X, enter 3, 3 saw Back, enter 1";
    assert_eq!(test.game().shared().join(", "), expected);
    assert!(!test.is_over() && test.game().top::<OptionsScreen>().is_none());
    tap(&mut test, [Button::Back]);
    assert!(test.is_over());
}

#[test]
fn replacing_all_fades_and_leaves_nothing_beneath() {
    let mut test = Harness::without_gpu(app(), cards).unwrap();
    tap(&mut test, [Button::A, Button::A, Button::Y]);
    assert!(test.ctx().screen.is_fading());
    test.step(8);
    assert_eq!(test.game().top::<Card>().unwrap().number, 4);
    tap(&mut test, [Button::Back]);
    assert!(test.is_over());
}

#[test]
fn an_overlay_covers_every_layer_of_the_scene_beneath_and_has_no_camera() {
    let mut test = Harness::new(app(), cards).unwrap();
    tap(&mut test, [Button::A, Button::B]);
    let picture = test.screenshot();
    assert_eq!([0, 1].map(|x| picture.get(x, 0).r), [3, 2]);
    assert_eq!(picture.get(7, 0), Color::BLACK, "the first card is hidden by the second");
}

#[test]
#[should_panic(expected = "the game failed: card 2 failed")]
fn every_scene_hears_once_of_new_assets_and_a_failure_ends_the_game() {
    let mut test = Harness::without_gpu(app(), cards).unwrap();
    tap(&mut test, [Button::A]);
    test.game_mut().shared_mut().clear();
    test.ctx().load_pack(&mode13::AssetPack::NONE).unwrap();
    test.step(3);
    assert_eq!(test.game().shared().join(", "), "reload 1, reload 2");
    tap(&mut test, [Button::L]);
}

#[test]
fn scenes_hear_once_of_new_assets_in_a_game_that_does_not_pass_it_on() {
    struct Wrapper(Scenes<Log>);
    impl Game for Wrapper {
        fn update(&mut self, ctx: &mut Context) {
            self.0.update(ctx);
        }
        fn draw(&self, _: &mut Canvas) {}
    }
    let mut test = Harness::without_gpu(app(), |ctx| cards(ctx).map(Wrapper)).unwrap();
    test.step(2);
    test.ctx().load_pack(&AssetPack::NONE).unwrap();
    test.step(3);
    assert_eq!(test.game().0.shared().join(", "), "enter 1, reload 1");
}

#[test]
fn an_overlays_negative_layer_is_still_over_the_scene_beneath() {
    struct Low;
    impl Scene<Log> for Low {
        fn update(&mut self, _: &mut Context, _: &mut Log) -> Next<Log> {
            Next::stay()
        }
        fn draw(&self, canvas: &mut Canvas, _: &Log) {
            canvas.set_layer(-5);
            canvas.pixel(Vec2::ZERO, Color::rgb(7, 0, 0));
        }
        fn is_overlay(&self) -> bool {
            true
        }
    }
    struct Base;
    impl Scene<Log> for Base {
        fn update(&mut self, _: &mut Context, _: &mut Log) -> Next<Log> {
            Next::push(Low)
        }
        fn draw(&self, canvas: &mut Canvas, _: &Log) {
            canvas.rect(Rect::new(0.0, 0.0, 9.0, 9.0), Color::WHITE);
        }
    }
    let mut test = Harness::new(app(), |_| Ok(Scenes::new(Log::new(), Base))).unwrap();
    test.step(2);
    assert_eq!([0, 1].map(|x| test.screenshot().get(x, 0).r), [7, 255]);
}
