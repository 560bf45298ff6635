//! How many nodes of each kind a tree has, as one number.

use std::ops::{Add, Neg};

use crate::language::NodeKind;

/// A sum of one scattered number for each node. Trees of unequal weight surely differ in their
/// nodes, and others could only by a coincidence of 64 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Weight(u64);

impl Weight {
    pub const ZERO: Self = Self(0);

    /// That of one node, or of none.
    pub fn of(kind: Option<NodeKind>) -> Self {
        let mix = |bits: u64| (bits ^ bits >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        Self(kind.map_or(0, |kind| mix(mix(mix(u64::from(kind.0) + 1))) | 1))
    }
}

impl Add for Weight {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Neg for Weight {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.wrapping_neg())
    }
}

/// The first two weights with which a search reaches one place. It needs no third: whatever is
/// added later, one of two unequal weights still differs from any given one.
#[derive(Clone, Copy, Debug, Default)]
pub enum Reached {
    #[default]
    Never,
    Once(Weight),
    Twice,
}

impl Reached {
    pub fn wants(self, weight: Weight) -> bool {
        match self {
            Self::Never => true,
            Self::Once(first) => first != weight,
            Self::Twice => false,
        }
    }

    /// Whether it was wanted.
    pub fn insert(&mut self, weight: Weight) -> bool {
        let is_wanted = self.wants(weight);
        if is_wanted {
            *self = if matches!(self, Self::Never) { Self::Once(weight) } else { Self::Twice };
        }
        is_wanted
    }
}
