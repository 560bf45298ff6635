//! The limits that a user can set, and their defaults.

use crate::named;

named! {
    /// A bound on what the compiler or an engine may spend.
    Limit {
        /// How deep groups may nest in a declaration.
        Nesting = "nesting",
        /// The largest count of a repeat.
        Repeat = "repeat",
        /// The bytes of one grammar file.
        FileBytes = "file_bytes",
        /// The positions of an expression, or the symbols of a grammar, once repeats are written out.
        Size = "size",
        /// The states of one machine.
        States = "states",
        /// The bytes of one item's tables.
        TableBytes = "table_bytes",
        /// The compiler's work on one machine. It counts steps, not seconds, so builds are reproducible.
        Steps = "steps",
        /// An engine's work on one input.
        Work = "work",
        /// An engine's bytes of heap for one input.
        Memory = "memory",
    }
}

impl Limit {
    pub const fn default_value(self) -> u64 {
        match self {
            Self::Nesting => 250,
            Self::Repeat => 100_000,
            Self::FileBytes => 8 << 20,
            Self::Size => 500_000,
            Self::States => 50_000,
            Self::TableBytes => 16 << 20,
            Self::Steps => 60_000_000,
            Self::Work => 300_000_000,
            Self::Memory => 512 << 20,
        }
    }

    /// The most that a user may set. Beyond it the compiler's own stack or its 32-bit ids would not last.
    pub const fn ceiling(self) -> u64 {
        match self {
            Self::Nesting => 500,
            Self::Repeat | Self::FileBytes | Self::Size | Self::States | Self::TableBytes => {
                1 << 30
            }
            Self::Steps | Self::Work | Self::Memory => u64::MAX,
        }
    }
}

/// The limits that were set; the others have their defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits([Option<u64>; Limit::ALL.len()]);

impl Limits {
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize].unwrap_or(limit.default_value())
    }

    pub fn set(&mut self, limit: Limit, value: u64) {
        self.0[limit as usize] = Some(value.min(limit.ceiling()));
    }

    /// Replaces the limits that `stronger` sets.
    pub fn override_with(&mut self, stronger: &Self) {
        for (own, stronger) in self.0.iter_mut().zip(stronger.0) {
            *own = stronger.or(*own);
        }
    }
}
