use super::*;

struct Host<T> {
    menu: Menu<T>,
    events: Vec<T>,
}

impl<T: Copy + PartialEq> Game for Host<T> {
    fn update(&mut self, ctx: &mut Context) {
        self.events.extend(self.menu.update(ctx));
    }

    fn draw(&self, canvas: &mut Canvas) {
        draw_stripes(canvas);
        self.menu.draw(canvas);
    }
}

fn host<T>(menu: Menu<T>) -> impl FnOnce(&mut Context) -> mode13::Result<Host<T>> {
    |_| Ok(Host { menu, events: Vec::with_capacity(64) })
}

fn every_kind() -> Menu<&'static str> {
    Menu::new()
        .title("New game")
        .button("continue", "Continue")
        .enabled(false)
        .button("play", "Play")
        .hint("Start in the first cave")
        .toggle("hints", "Hints", true)
        .choice("skill", "Skill", ["Easy", "Normal", "Hard"], 1)
        .slider("speed", "Speed", 0.8)
        .on_back("back")
}

fn long() -> Menu<u32> {
    let menu = Menu::new().title("Levels");
    (1..=40).fold(menu, |menu, level| menu.button(level, format_args!("Level {level}")))
}

/// The canvas's row in the middle of the row `id`, found by pointing.
fn row_y<T: Copy + PartialEq>(test: &mut Harness<Host<T>>, id: T) -> f32 {
    let mut rows = (0..200).rev().map(|y| y as f32);
    let is_on_it = |&y: &f32| {
        test.input().move_mouse(vec2(160.0, y));
        test.step(1);
        test.game().menu.selected() == Some(id)
    };
    rows.find(is_on_it).unwrap() - 5.0
}

#[test]
fn keys_and_a_gamepad_work_every_kind_of_row() {
    let keys = [Key::Down, Key::Right, Key::Enter, Key::Escape].map(Control::from);
    let pad = [Pad::LeftStickDown, Pad::Right, Pad::South, Pad::East].map(Control::from);
    for [down, right, confirm, back] in [keys, pad] {
        let mut test = Harness::without_gpu(app(), host(every_kind())).unwrap();
        tap(&mut test, [right, confirm, down, confirm, down, right, right]);
        tap(&mut test, [down, right, right, right, confirm, down, confirm, back]);
        let Host { menu, events } = test.game();
        assert_eq!(events, &["play", "hints", "skill", "skill", "speed", "speed", "play", "back"]);
        assert_eq!(
            (menu.is_on("hints"), menu.chosen("skill"), menu.level("speed")),
            (false, 0, 1.0)
        );
    }
}

#[test]
fn a_held_key_stops_at_the_end_and_a_leaning_stick_changes_no_value() {
    let mut test = Harness::without_gpu(app(), host(every_kind())).unwrap();
    test.input().push(Pad::LeftStickDown, 0.85).push(Pad::LeftStickLeft, 0.5);
    test.step(200);
    assert_eq!((test.game().menu.selected(), test.game().events.len()), (Some("speed"), 0));
}

#[test]
fn the_mouse_points_clicks_drags_and_backs_out() {
    let mut test = Harness::without_gpu(app(), host(every_kind())).unwrap();
    let y = row_y(&mut test, "speed");
    test.input().move_mouse(vec2(200.0, y)).hold(MouseButton::Left);
    test.step(1);
    test.input().move_mouse(vec2(5.0, 5.0));
    test.step(1);
    assert_eq!(test.game().menu.level("speed"), 0.0);
    test.input().release(MouseButton::Left);
    test.game_mut().events.clear();

    let y = row_y(&mut test, "play");
    tap(&mut test, [MouseButton::Left]);
    for missed in [vec2(160.0, y - 12.0), vec2(5.0, y)] {
        test.input().move_mouse(missed);
        tap(&mut test, [MouseButton::Left]);
    }
    test.input().move_mouse(vec2(160.0, y));
    tap(&mut test, [Key::Down, Key::Enter]);
    tap(&mut test, [MouseButton::Right]);
    assert_eq!(test.game().events, ["play", "hints", "back"], "a still pointer holds no row");
}

#[test]
fn the_wheel_scrolls_a_long_menu_to_its_ends() {
    let mut test = Harness::without_gpu(app(), host(long())).unwrap();
    for notches in [i32::MIN, i32::MAX] {
        let y = if notches < 0 { 184.0 } else { 28.0 };
        test.input().move_mouse(vec2(160.0, y)).scroll(notches);
        tap(&mut test, [MouseButton::Left]);
    }
    assert_eq!(test.game().events, [40, 1]);
}

#[test]
fn odd_menus_survive_any_input_on_any_canvas() {
    let menus: [fn() -> Menu<&'static str>; 4] = [
        every_kind,
        || Menu::new().on_back("back"),
        || Menu::new().button("off", "Off").enabled(false),
        || {
            let menu = every_kind().text("波é ".repeat(200)).offset(vec2(900.0, -900.0));
            menu.choice("none", "é".repeat(300), [""; 0], 7).slider("nan", "", f32::NAN)
        },
    ];
    let mut random = Random::new(13);
    for (menu, (width, height)) in
        menus.into_iter().flat_map(|it| [(1, 1), (40, 30), (160, 120)].map(|size| (it, size)))
    {
        let mut test =
            Harness::without_gpu(app().canvas_size(width, height), host(menu())).unwrap();
        for _ in 0..400 {
            let keys = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Enter];
            let at = vec2(random.range(0.0..width as f32), random.range(0.0..height as f32));
            test.input()
                .tap(keys[random.range(0..5) as usize])
                .move_mouse(at)
                .scroll(random.range(-1..2));
            test.input().set(MouseButton::Left, random.range(0..2) == 0);
            test.step(1);
        }
        assert!(test.game().events.iter().all(|&id| !["off", "continue", "none"].contains(&id)));
    }
}

#[test]
fn a_steady_frame_allocates_nothing() {
    let mut test = Harness::without_gpu(app(), host(every_kind())).unwrap();
    let mut tour =
        || tap(&mut test, [Key::Down, Key::Left, Key::Down, Key::Down, Key::Right, Key::Down]);
    tour();
    assert_eq!(allocation_counter::measure(tour).count_total, 0);
}

#[test]
fn the_default_theme() {
    let mut test = Harness::new(app(), host(every_kind())).unwrap();
    test.step(1);
    assert_looks(&mut test, "menu");
}

#[test]
fn a_long_menu_on_a_small_canvas_with_a_pointer() {
    let menu = long().button(41, "A level whose name is much too long to fit");
    let app = app().canvas_size(160, 120).arguments(["--fullscreen"]);
    let mut test = Harness::new(app, host(menu)).unwrap();
    tap(&mut test, [Key::Up]);
    test.input().move_mouse(vec2(90.0, 60.0));
    test.step(1);
    assert_looks(&mut test, "menu-long");
}

#[test]
fn a_second_button_confirms_only_if_the_theme_says_so() {
    let chosen = |theme| {
        let menu = Menu::new().theme(theme).button(7, "Go");
        let grid = mode13::ui::GridMenu::new(1, vec2(16.0, 16.0)).theme(theme).cell(8, "Go");
        let game = Only(
            (menu, grid, Vec::new()),
            |(menu, grid, chosen), ctx| {
                chosen.extend(menu.update(ctx).into_iter().chain(grid.update(ctx)))
            },
            |_, _| {},
        );
        let mut test = Harness::without_gpu(app(), |_| Ok(game)).unwrap();
        test.step(1);
        tap(&mut test, [Key::Z]);
        test.game().0.2.clone()
    };
    assert_eq!(chosen(Theme::new()), [0; 0]);
    assert_eq!(chosen(Theme::new().also_confirm(Button::A)), [7, 8]);
}
