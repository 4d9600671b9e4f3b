//! Which names in a map mean what.

use mode13_formats::same_name;

/// What a part of the terrain does to a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Solid,
    OneWay,
    Ladder,
    Ignored,
}

/// One of a rectangle's four sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The side with the smallest x.
    Left,
    /// The side with the largest x.
    Right,
    /// The side with the smallest y.
    Top,
    /// The side with the largest y.
    Bottom,
}

/// Rules that say which of a map's own names are solid, one-way or ladders.
///
/// A name is the class of a tile, collision shape or object, the name or class of a layer, or the
/// name of an IntGrid value (its number, such as `"1"`, if it has none). Case, spaces, `-` and
/// `_` make no difference. `solid`, `one_way` and `ladder` need no rule.
///
/// ```
/// use mode13::world::{Side, TerrainRules};
///
/// let rules = TerrainRules::new().solid("Walls").one_way("bridge").open(Side::Bottom);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct TerrainRules {
    pub(super) roles: Vec<(String, Role)>,
    pub(super) open: Vec<Side>,
}

impl TerrainRules {
    /// Makes rules that know only the standard names, and put a wall all round the map.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes what is called `name` solid, so that it stops bodies and rays.
    pub fn solid(self, name: &str) -> Self {
        self.with(name, Role::Solid)
    }

    /// Makes what is called `name` a one-way platform, which can be stood on and jumped through
    /// from below.
    pub fn one_way(self, name: &str) -> Self {
        self.with(name, Role::OneWay)
    }

    /// Makes what is called `name` a ladder, which can be climbed, and whose top can be stood on.
    pub fn ladder(self, name: &str) -> Self {
        self.with(name, Role::Ladder)
    }

    /// Turns off collision for what is called `name`, such as a layer of false walls.
    pub fn ignore(self, name: &str) -> Self {
        self.with(name, Role::Ignored)
    }

    /// Removes the wall on this side of the map, so that bodies can leave.
    pub fn open(mut self, side: Side) -> Self {
        self.open.push(side);
        self
    }

    /// Removes the wall on every side, so that bodies can go from one LDtk level to the next.
    pub fn open_all(self) -> Self {
        [Side::Left, Side::Right, Side::Top, Side::Bottom].into_iter().fold(self, Self::open)
    }

    fn with(mut self, name: &str, role: Role) -> Self {
        self.roles.push((name.to_owned(), role));
        self
    }

    pub(super) fn role(&self, name: &str) -> Option<Role> {
        let standard =
            [("solid", Role::Solid), ("one_way", Role::OneWay), ("ladder", Role::Ladder)];
        let own = self.roles.iter().rev().map(|(name, role)| (name.as_str(), *role));
        own.chain(standard).find(|(known, _)| same_name(known, name)).map(|(_, role)| role)
    }
}
