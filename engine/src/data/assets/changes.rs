//! Which assets a reload or a pack has changed.

use super::AssetId;

pub(crate) enum Changes {
    /// The game has put other `Assets` in its context.
    All,
    Only(Vec<AssetId>),
}

impl Default for Changes {
    fn default() -> Self {
        Self::Only(Vec::new())
    }
}

impl Changes {
    pub fn add(&mut self, more: Self) {
        match (self, more) {
            (Self::Only(some), Self::Only(more)) => some.extend(more),
            (all, _) => *all = Self::All,
        }
    }

    pub fn contains(&self, asset: AssetId) -> bool {
        match self {
            Self::All => true,
            Self::Only(some) => some.contains(&asset),
        }
    }
}
