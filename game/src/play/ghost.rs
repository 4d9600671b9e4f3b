//! The ghost of a run: where the robot was, and in which pose, a few times a second.
//!
//! It is a trail and not a replay, so it stays true whatever gear or difficulty either robot has.

use std::fmt::Write;

use mode13::math::ticks;
use mode13::storage::Saved;
use serde::Serialize;

use super::player::Pose;
use super::prelude::*;

/// Ticks from one mark to the next.
const STRIDE: u32 = 4;
/// A longer run's ghost stops where it was at this time.
const LONGEST: u32 = ticks(30.0 * 60.0);
/// Marks that are further apart than this have a pit or a wreck between them.
const LEAP: f32 = 48.0;
/// Hexadecimal digits in a saved mark: four for each coordinate, and two for the pose and facing.
const DIGITS: usize = 10;

/// A run of one level.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Ghost {
    /// The time that the run took.
    pub ticks: u32,
    marks: Marks,
}

impl Saved for Ghost {
    const VERSION: u32 = 1;
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Mark {
    feet: [u16; 2],
    pose: Pose,
    faces_left: bool,
}

/// Saved as one string, which is a tenth of the size of a list.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
struct Marks(Vec<Mark>);

impl Ghost {
    /// An empty trail that will never need to grow.
    pub(super) fn with_room() -> Self {
        Self { ticks: 0, marks: Marks(Vec::with_capacity((LONGEST / STRIDE) as usize)) }
    }

    pub(super) fn follow(&mut self, stage: &Stage) {
        let (player, marks) = (&stage.player, &mut self.marks.0);
        self.ticks = stage.progress.tally.ticks;
        if marks.len() as u32 * STRIDE < self.ticks.min(LONGEST) {
            let feet = player.feet().round().to_array().map(|it| it as u16);
            marks.push(Mark { feet, pose: player.pose(), faces_left: player.facing() < 0.0 });
        }
    }

    /// Where its feet were after so many ticks of the run. It is nowhere once the run is over.
    pub fn feet(&self, ticks: u32) -> Option<Vec2> {
        let (index, along) = (Self::index(ticks), ticks.saturating_sub(1) % STRIDE);
        let place = |index| self.marks.0.get(index).map(|it: &Mark| it.feet.map(f32::from).into());
        let from: Vec2 = place(index)?;
        let to = place(index + 1).filter(|&to| from.distance(to) < LEAP).unwrap_or(from);
        Some(from.lerp(to, along as f32 / STRIDE as f32))
    }

    /// How it looked then, and whether it faced left.
    pub(super) fn pose(&self, ticks: u32) -> Option<(Pose, bool)> {
        self.marks.0.get(Self::index(ticks)).map(|mark| (mark.pose, mark.faces_left))
    }

    fn index(ticks: u32) -> usize {
        (ticks.saturating_sub(1) / STRIDE) as usize
    }
}

impl From<Marks> for String {
    fn from(marks: Marks) -> Self {
        marks.0.iter().fold(Self::new(), |mut text, Mark { feet: [x, y], pose, faces_left }| {
            _ = write!(text, "{x:04x}{y:04x}{:x}{:x}", *pose as u8, u8::from(*faces_left));
            text
        })
    }
}

impl TryFrom<String> for Marks {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let read = |start: usize| {
            let number = u64::from_str_radix(text.get(start..start + DIGITS)?, 16).ok()?;
            Some(Mark {
                feet: [(number >> 24) as u16, (number >> 8) as u16],
                pose: *Pose::ALL.get((number >> 4 & 15) as usize)?,
                faces_left: number & 1 != 0,
            })
        };
        let marks: Option<_> = (0..text.len()).step_by(DIGITS).map(read).collect();
        marks.map(Self).ok_or("the ghost's trail is damaged")
    }
}
