//! Pages of a story, typed out letter by letter.

use crate::screens::prelude::*;

const TICKS_PER_LETTER: u32 = 2;
/// How long a finished page stays, if the player presses nothing.
const READING_TIME: u32 = ticks(3.0);

pub struct Caption {
    /// Each with its own line breaks, so that no word jumps down as it is typed.
    pages: &'static [&'static str],
    page: usize,
    age: u32,
}

impl Caption {
    pub fn new(pages: &'static [&'static str]) -> Self {
        Self { pages, page: 0, age: 0 }
    }

    /// From 0. It stays at the last.
    pub fn page(&self) -> usize {
        self.page.min(self.pages.len() - 1)
    }

    pub fn is_over(&self) -> bool {
        self.page == self.pages.len()
    }

    /// Types on. Hurrying finishes the page, or turns a finished one. Returns whether it turned.
    pub fn update(&mut self, ctx: &mut Context, is_hurried: bool) -> bool {
        let Some(text) = self.pages.get(self.page) else { return false };
        let typing_time = text.chars().count() as u32 * TICKS_PER_LETTER;
        if self.age < typing_time {
            self.age = if is_hurried { typing_time } else { self.age + 1 };
            if self.age % 6 == 1 {
                ctx.audio.play(sounds::TALLY).volume(0.3);
            }
        } else if is_hurried || self.age == typing_time + READING_TIME {
            (self.page, self.age) = (self.page + 1, 0);
            return true;
        } else {
            self.age += 1;
        }
        false
    }

    /// Each line is centred on where it will be when it is whole.
    pub fn draw(&self, canvas: &mut Canvas, top: f32) {
        let Some(text) = self.pages.get(self.page) else { return };
        let mut letters = (self.age / TICKS_PER_LETTER) as usize;
        for (row, line) in text.lines().enumerate() {
            let end = line.char_indices().nth(letters).map_or(line.len(), |(end, _)| end);
            let left = MIDDLE - canvas.assets().text_size(line, TEXT).x / 2.0;
            canvas.text_with(&line[..end], vec2(left, top + row as f32 * 11.0), TEXT);
            letters = letters.saturating_sub(line.chars().count());
        }
    }
}
