//! What the bake says of string tables.

use crate::scratch::{Scratch, assert_has};

#[test]
fn keys_arguments_sprites_and_glyphs_are_checked() {
    let scratch = Scratch::new();
    scratch.file("strings/en.ftl", "hello = Hi { $name }\nbye = Bye\nmode13-optoins = Set-up\n");
    scratch.file(
        "strings/ja.ftl",
        "hello = やあ { $nom } <sprite coin>\nbey = Ciao\nmode13-action-jump = J\n",
    );
    let warnings = scratch.warnings();
    for part in [
        "mode13-optoins (did you mean mode13-options?)",
        "bey (did you mean bye?)",
        "will come from strings/en.ftl: bye",
        "$nom in hello",
        "no such sprites: coin",
        ": あ, や",
    ] {
        assert_has(&warnings, part);
    }
    assert_eq!(warnings.lines().count(), 6, "{warnings}");
    assert_has(&scratch.run("bake . --names"), r#"HELLO: &str = "hello";"#);
}

#[test]
fn a_mistake_names_its_file_and_line() {
    let deep = format!("a = {}", "{ ".repeat(100_000));
    let doubling: String =
        (0..15).map(|n| format!("m{n} = {{ m{0} }}{{ m{0} }}\n", n + 1)).collect();
    for (text, cause) in [
        ("a = A\nb = { $x\n", "en.ftl:"),
        ("a = A\n\na = B\n", "en.ftl:3: `a` is defined twice"),
        ("a = { b }\n", "en.ftl:1: `a`: this file has no `b`"),
        ("a = { a }\n", "refers to itself"),
        ("a = <#red>x</>\n", "`<#red>` is not a colour"),
        ("a = { DATETIME($x) }\n", "not supported"),
        (&deep, "nests more than"),
        (&(doubling + "m15 = x\n"), "more than 4096 parts"),
    ] {
        assert_has(&Scratch::new().file("strings/en.ftl", text).bake_error(), cause);
    }
}
