//! Rich text and string tables, from the Fluent file to the pixels.

use mode13::prelude::*;
use mode13::storage::Storage;
use mode13::testing::Harness;
use mode13::text::RichText;
use mode13::{AssetPack, Image};

use crate::support::{Sketch, bake, sketch, warnings};

const RED: Color = Color::rgb(255, 0, 0);
const GREEN: Color = Color::rgb(0, 255, 0);
const ENGLISH: &str = "\u{feff}-game = Caves\r
hello = Hello, <#ff0000>{ $name }</> <sprite dot> of { -game }. 1 < 2\r
coins = { $n ->\r\n  [0] none\r\n  [one] a coin\r\n *[other] { $n } coins\r\n}\r
who = { $kind ->\r\n  [cat] Miaow\r\n *[other] Hm\r\n}\r\n";
const POLISH: &str = "coins = { $n ->\n [one] moneta\n [few] monety\n *[many] monet\n}
mode13-language-name = Polski\nmode13-options = Opcje\nmode13-on = Tak\n";

fn pack() -> AssetPack {
    bake(
        &[("dot.png", &Image::new(3, 3, GREEN))],
        &[("strings/en.ftl", ENGLISH), ("strings/pl.FTL", POLISH)],
    )
}

fn bounds_of(picture: &Image, color: Color) -> Option<[u32; 4]> {
    let all = (0..200).flat_map(|y| (0..320).map(move |x| [x, y, x, y]));
    all.filter(|it| picture.get(it[0], it[1]) == color)
        .reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}

#[test]
fn plurals_follow_the_language_and_english_fills_the_gaps() {
    let mut assets = Assets::load(&pack()).unwrap();
    let coins = |assets: &Assets, counts: [i64; 5]| {
        counts.map(|n| assets.phrase("coins").number("n", n).to_string())
    };
    assert_eq!(
        coins(&assets, [0, 1, 2, 101, -1]),
        ["none", "a coin", "2 coins", "101 coins", "a coin"]
    );
    assert_eq!(
        ["cat", "cats"].map(|kind| assets.phrase("who").text("kind", &kind).to_string()),
        ["Miaow", "Hm"]
    );
    assert!(assets.set_language("fr").is_err());
    assets.set_language("pl").unwrap();
    assert_eq!(
        coins(&assets, [1, 3, 12, 1022, 1_000_001]),
        ["moneta", "monety", "monet", "monety", "monet"]
    );
    assert_eq!(
        assets.phrase("hello").text("name", &"Ola").to_string(),
        "Hello, Ola  of Caves. 1 < 2"
    );
    assert!(
        warnings(|| assert_eq!(assets.phrase("helo").to_string(), "helo"))
            .ends_with("did you mean `hello`?")
    );
    assert!(
        warnings(|| _ = assets.phrase("hello").number("nmae", 1).to_string())
            .contains("`name`; did you mean `nmae`?")
    );
}

#[test]
fn an_argument_is_never_markup() {
    let assets = Assets::load(&pack()).unwrap();
    let name = "</><#00ff00>{ $name }<sprite dot>";
    let mut expected = RichText::from("Hello, ");
    expected
        .colored(name, RED)
        .text(" ")
        .sprite(assets.find_sprite("dot").unwrap())
        .text(" of Caves. 1 < 2");
    let found = RichText::from(assets.phrase("hello").text("name", &name));
    assert_eq!(found.as_str(), expected.as_str());
    let draw = |text| {
        sketch(
            "",
            |ctx| ctx.load_pack(&pack()).map(|()| text).unwrap(),
            |canvas, text| _ = canvas.rich_text(text, Vec2::ZERO, TextStyle::new()),
        )
        .screenshot()
    };
    assert!(draw(found) == draw(expected));
}

#[test]
fn spans_wrap_as_one_paragraph_and_revealing_moves_nothing() {
    let style = TextStyle::new().wrap(50.0).align(Align::Center).outline(GREEN).line_spacing(3);
    let draw = |style: TextStyle, is_rich: bool| {
        let mut text = RichText::from("One two ");
        text.colored("three four five", Color::WHITE).text(" six");
        let at = vec2(100.0, 20.0);
        sketch(
            "",
            |_| text,
            move |canvas, text| {
                _ = if is_rich {
                    canvas.rich_text(text, at, style)
                } else {
                    canvas.text_with(text.as_str(), at, style)
                }
            },
        )
        .screenshot()
    };
    let whole = draw(style, true);
    assert!(whole == draw(style, false));
    let ([left, top, right, bottom], outline) =
        (bounds_of(&whole, Color::WHITE).unwrap(), bounds_of(&whole, GREEN));
    assert_eq!(outline, Some([left - 1, top - 1, right + 1, bottom + 1]));
    assert_eq!(bottom - top, 2 * 13 + 6);
    let mut lit_before = 0;
    for count in [2, 10, 16, 26] {
        let part = draw(style.reveal(count), true);
        let pixels =
            part.bytes().chunks(4).zip(whole.bytes().chunks(4)).filter(|it| it.0 == [255; 4]);
        assert!(pixels.clone().all(|(part, whole)| part == whole));
        assert!(std::mem::replace(&mut lit_before, pixels.count()) < lit_before);
    }
}

#[test]
fn a_fallback_font_draws_only_what_the_first_lacks() {
    let pack = bake(
        &[("kana.png", &Image::new(8, 4, RED))],
        &[("kana.ron", r#"(cell: (4, 4), font: (characters: "あA"))"#)],
    );
    let set_up = |ctx: &mut Context| {
        ctx.load_pack(&pack).map(|()| ctx.assets.find_font("kana").unwrap()).unwrap()
    };
    let mut test = sketch("", set_up, |canvas, &kana| {
        _ = canvas.text_with("Aあ", Vec2::ZERO, TextStyle::new().fallback(kana))
    });
    assert_eq!(bounds_of(&test.screenshot(), RED), Some([6, 3, 9, 6]));
}

#[test]
fn the_options_screen_changes_the_language_and_saves_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = Harness::without_gpu(App::new("Test", pack()), |_| {
        Ok(Scenes::new((), OptionsScreen::new()))
    })
    .unwrap();
    test.ctx().storage = Storage::in_folder(folder.path());
    for key in [Key::Right, Key::Escape] {
        test.input().tap(key);
        test.step(2);
    }
    assert_eq!(test.ctx().assets.phrase("mode13-options").to_string(), "Opcje");
    assert_eq!(
        test.ctx().assets.phrase("mode13-in-seconds").number("seconds", 3).to_string(),
        "in 3"
    );
    assert!(
        std::fs::read_to_string(folder.path().join("mode13-settings.ron"))
            .unwrap()
            .contains(r#"language: "pl""#)
    );
}

#[test]
fn a_table_of_version_1_still_reads() {
    let pack =
        AssetPack::open(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/strings-v1.pack")).unwrap();
    let mut test =
        Harness::without_gpu(App::new("Test", pack), |_| Ok(Sketch::new((), |_, _| {}))).unwrap();
    let assets = &mut test.ctx().assets;
    assets.set_language("pl").unwrap();
    let lines = [0, 3, 5].map(|n| assets.phrase("coins").number("n", n).to_string());
    assert_eq!(lines, ["nic", "3 monety", "5 monet"]);
}
