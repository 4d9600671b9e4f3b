//! Gathers every Rust block of the manual, for the test `manual` to compile.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../docs\ncargo::rerun-if-changed=../README.md");
    let mut pages: Vec<_> = fs::read_dir("../docs")?.flatten().map(|entry| entry.path()).collect();
    pages.retain(|page| page.extension().is_some_and(|it| it == "md"));
    pages.push("../README.md".into());
    let (mut code, mut count) = (String::new(), 0);
    for page in pages {
        let name = page.file_stem().unwrap_or_default().to_string_lossy().replace('-', "_");
        let text = fs::read_to_string(&page)?;
        let mut program = "";
        for (start, _) in text.match_indices("```rust") {
            let block = text[start..].split_once('\n').and_then(|it| it.1.split("```").next());
            let block = block.ok_or("a block has no end")?;
            // A test goes with the whole program before it, if the page has one.
            let before = if block.starts_with("#[test]") { program } else { "" };
            program = if block.contains("fn main") { block } else { program };
            let line = text[..start].lines().count() + 1;
            code += &format!(
                "mod {name}_line_{line} {{\nuse crate::stage::*;\n{}\n}}\n",
                wrapped(&[before, block].concat())
            );
            count += 1;
        }
    }
    code += &format!("const BLOCKS: usize = {count};\n");
    Ok(fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("manual.rs"), code)?)
}

/// Puts a block where it makes sense: in a module, among a game's methods, or in one of them.
fn wrapped(block: &str) -> String {
    let block = block.replace("mode13::include_assets!();", "").replace("#[test]", "");
    let result = match () {
        _ if block.starts_with("use ") || block.contains("fn main") => return block,
        _ if block.starts_with("fn ") => return format!("game!({block});"),
        _ if block.contains("return Next") => "Next",
        _ if block.contains("return;") => "()",
        _ => "mode13::Result<()>",
    };
    format!(
        "game!(fn block(&mut self) -> {result} {{\nlet Props {{ {PROPS} }} = any();\n{{\n{block}}};\nany()\n}});"
    )
}

/// The variables that a block may use without making them.
const PROPS: &str = "ctx, canvas, assets, world, map, animation, at, top_left, feet, direction, \
                     mut position, pool, boss_room, ticks_dead, has_save, hero, ..";
