//! The level select: each level's records, and the start of a race against its ghost.

use mode13::ui::GridMenu;

use super::parts::medals::Badge;
use super::prelude::*;
use super::{Card, Title};

const PANEL: Rect = Rect::new(20.0, 12.0, 280.0, 168.0);
const CELL: Vec2 = vec2(48.0, 34.0);
/// From one cell to the next, with the gap that the engine leaves.
const PITCH: f32 = CELL.x + 2.0;
/// The left edge of the grid, which the engine centres.
const LEFT: f32 = MIDDLE - (PITCH * LEVELS.len() as f32 - 2.0) / 2.0;

/// Offers the levels that have been reached.
pub struct LevelSelect {
    /// Of the levels' numbers. `None` goes back.
    grid: GridMenu<Option<u32>>,
    race: Prompt,
    back: Prompt,
}

impl LevelSelect {
    /// With the cursor on the level of this number.
    pub fn new(ctx: &Context, save: &Save, cursor: u32) -> Self {
        let theme = THEME.bare().highlight(STEEL);
        let mut grid = GridMenu::new(LEVELS.len(), CELL).theme(theme).on_back(None);
        for (number, info) in (1..).zip(&LEVELS) {
            let is_open = save.has_reached(number);
            let picture = if is_open { info.picture } else { sprites::hud::level::LOCKED };
            grid = grid.cell(Some(number), "").icon(picture).enabled(is_open);
        }
        grid.select(Some(cursor));
        let race = Prompt::confirm(ctx, strings::RACE);
        Self { grid, race, back: Prompt::new(ctx, Button::Back, strings::BACK) }
    }

    /// The number of the level that the cursor is on.
    pub fn number(&self) -> u32 {
        self.grid.selected().flatten().unwrap_or(1)
    }

    fn draw_records(&self, canvas: &mut Canvas, save: &Save) {
        let (info, record) = (info(self.number()), save.record(self.number()));
        let row = |x: f32, row: usize| vec2(x, 140.0 + row as f32 * 11.0);
        write_row(canvas, strings::PAR, Time(Some(info.par)), row(LEFT, 0), 116.0);
        write_row(canvas, strings::BEST, Time(record.time), row(LEFT, 1), 116.0);
        if record.old_time.is_some() {
            write_row(canvas, strings::OLD_COURSE, Time(record.old_time), row(LEFT, 2), 116.0);
        }
        for (index, badge) in Badge::all(record.medals).iter().enumerate() {
            badge.draw_name(canvas, row(WIDTH - LEFT, index), FIGURES);
        }
    }
}

/// Each level's medals hang under its picture.
fn draw_medals(canvas: &mut Canvas, save: &Save) {
    for number in (1..=LEVELS.len() as u32).filter(|&number| save.has_reached(number)) {
        let middle = LEFT + (number - 1) as f32 * PITCH + CELL.x / 2.0;
        for (badge, x) in Badge::all(save.record(number).medals).iter().zip([-14.0, 0.0, 14.0]) {
            badge.draw(canvas, vec2(middle + x, 127.0));
        }
    }
}

impl Scene<Shared> for LevelSelect {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        ctx.audio.play_music(music::TITLE).fade(0.5);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        self.race.update(ctx);
        self.back.update(ctx);
        match self.grid.update(ctx) {
            Some(Some(number)) => {
                let least = Carry::least_for(number);
                let carry = Carry { kit: least.kit.union(shared.save.kit()), ..least };
                let start = Checkpoint::start(number, carry);
                Next::replace(Card::new(ctx, start, Mode::Race)).fade(FADE)
            }
            Some(None) => Next::replace(Title::back_from_levels(ctx)),
            None => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, Shared { save, .. }: &Shared) {
        center(canvas);
        scenery::sea(canvas);
        scenery::bubbles(canvas);
        canvas.panel(sprites::hud::PANEL, PANEL);
        let line = |y| vec2(MIDDLE, y);
        write(canvas, strings::LEVELS, line(22.0), HEADING);
        let score = Score(save.best_score());
        let best = canvas.assets().phrase(strings::BEST_SCORE).text("score", &score);
        canvas.text_with(best, line(38.0), CENTERED.color(GREY));
        let info = info(self.number());
        if save.has_reached(self.number()) {
            write(canvas, info.name, line(57.0), CENTERED.color(TEAL));
            write(canvas, info.motto, line(68.0), CENTERED);
            self.draw_records(canvas, save);
        } else {
            write(canvas, strings::NOT_REACHED, line(68.0), CENTERED.color(GREY));
        }
        draw_medals(canvas, save);
        prompt::draw_bar(canvas, &self.back, &self.race);
        self.grid.draw(canvas);
    }
}
