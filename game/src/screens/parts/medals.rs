//! How medals look.

use crate::save::Medals;
use crate::screens::prelude::*;
use crate::sprites::hud::medal;

/// A medal, or the empty place for one.
pub struct Badge {
    pub is_won: bool,
    /// The key of its name.
    name: &'static str,
    picture: Sprite,
}

impl Badge {
    /// The three of a level, in the order that they are shown.
    pub fn all(medals: Medals) -> [Self; 3] {
        [
            Self { is_won: medals.time, name: strings::MEDAL_TIME, picture: medal::TIME },
            Self { is_won: medals.secrets, name: strings::MEDAL_SECRETS, picture: medal::SECRETS },
            Self {
                is_won: medals.unbroken,
                name: strings::MEDAL_UNBROKEN,
                picture: medal::UNBROKEN,
            },
        ]
    }

    /// With its centre at `at`.
    pub fn draw(&self, canvas: &mut Canvas, at: Vec2) {
        let picture = if self.is_won { self.picture } else { medal::NONE };
        canvas.sprite_with(picture, at, Look::new().centered());
    }

    pub fn draw_name(&self, canvas: &mut Canvas, at: Vec2, style: TextStyle) {
        write(canvas, self.name, at, style.color(if self.is_won { YELLOW } else { GREY }));
    }
}
