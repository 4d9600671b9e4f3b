//! Tells of a save, over whichever screen is showing, without stopping play.

use crate::save::Save;
use crate::screens::prelude::*;

/// A longer message is cut off, and leaves most of the screen to the game.
const MAX_HEIGHT: f32 = 60.0;

pub fn draw(canvas: &mut Canvas, save: &Save) {
    let Some(news) = save.news() else { return };
    let size = canvas.size();
    canvas.clear_camera();
    let Err(problem) = news else {
        let saved = canvas.assets().phrase(strings::SAVED);
        canvas.text_with(saved, vec2(4.0, size.y - 12.0), TEXT.color(TEAL).outline(INK));
        return;
    };
    let style = TEXT.color(SALMON).wrap(size.x - 8.0);
    let height = canvas.assets().text_size(problem, style).y.min(MAX_HEIGHT) + 4.0;
    let strip = Rect::new(0.0, size.y - height, size.x, height);
    canvas.rect(strip, INK);
    canvas.rect(Rect { h: 1.0, ..strip }, SALMON);
    canvas.text_with(problem, strip.min() + vec2(4.0, 4.0), style);
}
