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
    /// Towards smaller x.
    Left,
    /// Towards larger x.
    Right,
    /// Towards smaller y.
    Top,
    /// Towards larger y.
    Bottom,
}

/// How to read a map that has names of its own for what is solid.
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
    /// Only the standard names, and a wall all round the map.
    pub fn new() -> Self {
        Self::default()
    }

    /// What is called `name` stops bodies and rays.
    pub fn solid(self, name: &str) -> Self {
        self.with(name, Role::Solid)
    }

    /// What is called `name` can be stood on, and jumped through from below.
    pub fn one_way(self, name: &str) -> Self {
        self.with(name, Role::OneWay)
    }

    /// What is called `name` can be climbed, and its top stood on.
    pub fn ladder(self, name: &str) -> Self {
        self.with(name, Role::Ladder)
    }

    /// What is called `name` is only a picture: a layer of false walls, say.
    pub fn ignore(self, name: &str) -> Self {
        self.with(name, Role::Ignored)
    }

    /// Bodies can leave the map on this side.
    pub fn open(mut self, side: Side) -> Self {
        self.open.push(side);
        self
    }

    /// Bodies can leave the map on any side, as they do from one LDtk level to the next.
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
