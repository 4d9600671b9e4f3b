//! A level select in a grid. Choosing a level asks for a name, which a gamepad can enter too.

use mode13::prelude::*;
use mode13::ui::{GridMenu, NameEntry};

mode13::include_assets!();

struct Levels {
    grid: GridMenu<u32>,
    entry: Option<NameEntry>,
}

fn start(_: &mut Context) -> mode13::Result<Levels> {
    let grid =
        (1..=18).fold(
            GridMenu::new(6, vec2(26.0, 24.0)).title("Levels"),
            |grid, level| match level {
                ..4 => grid
                    .cell(level, level)
                    .icon(sprites::salvage::SPIN)
                    .hint("All its salvage is found"),
                _ => grid.cell(level, level).enabled(level < 9),
            },
        );
    Ok(Levels { grid, entry: None })
}

impl Game for Levels {
    fn update(&mut self, ctx: &mut Context) {
        if let Some(entry) = &mut self.entry {
            if let (Some(is_accepted), Some(level)) = (entry.update(ctx), self.grid.selected()) {
                if is_accepted {
                    self.grid.set_hint(level, format_args!("Played by {}", entry.text()));
                }
                self.entry = None;
            }
        } else if self.grid.update(ctx).is_some() {
            self.entry = Some(NameEntry::new("Who is playing?", 10));
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x3c5078));
        match &self.entry {
            Some(entry) => entry.draw(canvas),
            None => self.grid.draw(canvas),
        }
    }
}

fn main() -> mode13::Result<()> {
    App::new("Grid", ASSETS).run(start)
}
