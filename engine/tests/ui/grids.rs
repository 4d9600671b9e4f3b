use mode13::ui::{GridMenu, NameEntry};

use super::*;

fn levels(count: u32) -> Harness<Only<(GridMenu<u32>, Option<u32>)>> {
    let empty = GridMenu::new(4, vec2(30.0, 30.0)).title("Levels").on_back(0);
    let grid = (1..=count)
        .fold(empty, |grid, it| grid.cell(it, it).enabled(it != 2).hint(format_args!("Cave {it}")));
    let update = |(grid, chosen): &mut (GridMenu<u32>, Option<u32>), ctx: &mut Context| {
        *chosen = grid.update(ctx).or(*chosen)
    };
    Harness::new(app(), |_| Ok(Only((grid, None), update, |it, canvas| it.0.draw(canvas)))).unwrap()
}

#[test]
fn the_cursor_goes_round_a_grid_whose_last_row_is_short() {
    let mut test = levels(30);
    for (button, selected) in [
        (Pad::Left, 4),
        (Pad::Up, 30),
        (Pad::Right, 29),
        (Pad::Down, 1),
        (Pad::Right, 2),
        (Pad::South, 2),
    ] {
        tap(&mut test, [button]);
        assert_eq!((test.game().0.0.selected(), test.game().0.1), (Some(selected), None));
    }
    tap(&mut test, [Pad::Up, Pad::South]);
    assert_eq!(test.game().0.1, Some(30));
    assert_looks(&mut test, "grid");
    test.input().move_mouse(vec2(110.0, 36.0));
    tap(&mut test, [MouseButton::Left]);
    assert_eq!(test.game().0.1, Some(13));
    assert_eq!(allocation_counter::measure(|| tap(&mut test, [Pad::Down, Pad::Up])).count_total, 0);
    drop(test);
    let mut empty = levels(0);
    tap(&mut empty, [Pad::Down, Pad::South, Pad::East]);
    assert_eq!(empty.game().0.1, Some(0));
}

fn entry() -> Harness<Only<(NameEntry, Option<bool>)>> {
    let update = |(entry, end): &mut (NameEntry, Option<bool>), ctx: &mut Context| {
        *end = end.or(entry.update(ctx))
    };
    Harness::new(app(), |_| {
        Ok(Only((NameEntry::new("Your name", 3), None), update, |it, canvas| it.0.draw(canvas)))
    })
    .unwrap()
}

#[test]
fn a_gamepad_alone_enters_a_name() {
    let mut test = entry();
    tap(
        &mut test,
        [
            Pad::Start,
            Pad::South,
            Pad::Down,
            Pad::South,
            Pad::East,
            Pad::Right,
            Pad::South,
            Pad::South,
        ],
    );
    assert_looks(&mut test, "name");
    // A letter too many goes to OK.
    tap(&mut test, [Pad::South]);
    assert_eq!((test.game().0.0.text(), test.game().0.1), ("ALL", None));
    tap(&mut test, [Pad::South]);
    assert_eq!(test.game().0.1, Some(true));
}

#[test]
fn a_keyboard_types_what_the_font_has() {
    let mut test = entry();
    tap(&mut test, [Key::Enter]);
    test.input().type_text("あああZあx");
    tap(&mut test, [Key::Backspace]);
    test.input().type_text("oë!");
    tap(&mut test, [Key::S, Key::Enter]);
    assert_eq!((test.game().0.0.text(), test.game().0.1), ("Zoë", Some(true)));
}
