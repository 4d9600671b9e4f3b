//! The ending, which is one of four.

use super::Credits;
use super::parts::film::{Film, Voice};
use super::parts::morning;
use super::prelude::*;
use crate::play::LOGS;

/// How the story ends, from the least done to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The core came up, and nothing else.
    Job,
    /// All of Ito's logs came up, and she did not.
    Word,
    /// Ito came up, without all of her logs.
    Rescue,
    /// Ito came up, with the proof of what the company knew.
    Truth,
}

impl Fate {
    /// What a robot that finishes with `carry` has earned.
    pub fn of(carry: Carry) -> Self {
        match (carry.has_ito, carry.logs.count_ones() >= LOGS) {
            (false, false) => Self::Job,
            (false, true) => Self::Word,
            (true, false) => Self::Rescue,
            (true, true) => Self::Truth,
        }
    }

    /// The key of its name in the string tables.
    pub(super) fn name(self) -> &'static str {
        use strings::*;
        [ENDING_JOB, ENDING_WORD, ENDING_RESCUE, ENDING_TRUTH][self as usize]
    }

    fn film(self, ctx: &Context) -> Film<()> {
        use strings::*;
        let (dry, glad) = (Voice::Ito(portrait::ITO), Voice::Ito(portrait::ITO_GLAD));
        let (film, narrator) = (Film::new(ctx), Voice::Narrator);
        match self {
            Self::Job => film
                .say(ctx, narrator, ENDING_ALONE)
                .radio()
                .say(ctx, dry, ENDING_JOB_ITO)
                .say(ctx, narrator, ENDING_JOB_AFTER),
            Self::Word => film
                .say(ctx, narrator, ENDING_ALONE)
                .say(ctx, Voice::Tape, ENDING_WORD_TAPE)
                .say(ctx, narrator, ENDING_WORD_AFTER),
            Self::Rescue => film
                .say(ctx, narrator, ENDING_TOGETHER)
                .say(ctx, glad, ENDING_SKY)
                .say(ctx, Voice::Ito(portrait::ITO_WORRIED), ENDING_RESCUE_ITO)
                .say(ctx, narrator, ENDING_RESCUE_AFTER),
            Self::Truth => film
                .say(ctx, narrator, ENDING_TOGETHER)
                .say(ctx, glad, ENDING_SKY)
                .say(ctx, dry, ENDING_TRUTH_ITO)
                .say(ctx, narrator, ENDING_TRUTH_AFTER),
        }
    }
}

/// After the last level.
pub struct Ending {
    film: Film<()>,
    carry: Carry,
}

impl Ending {
    /// With what the robot brought up.
    pub fn new(ctx: &Context, carry: Carry) -> Self {
        Self { film: Fate::of(carry).film(ctx), carry }
    }

    /// Which of the four it is.
    pub fn fate(&self) -> Fate {
        Fate::of(self.carry)
    }
}

impl Scene<Shared> for Ending {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        ctx.audio.play_music(music::ENDING);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        self.film.update(ctx);
        if !self.film.is_over() {
            return Next::stay();
        }
        ctx.screen.cross_fade(40);
        Next::replace(Credits::new(ctx, self.carry))
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        self.film.draw(canvas, |canvas| morning::draw(canvas, self.carry.has_ito));
    }
}
