//! What may come before a piece in a match.

use glush_runtime::engines as runtime;

use super::bytes::ByteSet;
use crate::machine::arena::Arena;

/// The texts over some bytes with a length between two bounds.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub bytes: ByteSet,
    pub shortest: u16,
    pub longest: Option<u16>,
}

impl Lead {
    pub const EMPTY: Self = Self { bytes: ByteSet::EMPTY, shortest: 0, longest: Some(0) };
    pub const ANY: Self = Self { bytes: ByteSet::ALL, shortest: 0, longest: None };

    pub fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes.union(next.bytes),
            shortest: self.shortest.saturating_add(next.shortest),
            longest: self.longest.zip(next.longest).and_then(|(a, b)| a.checked_add(b)),
        }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.union(other.bytes),
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.zip(other.longest).map(|(a, b)| a.max(b)),
        }
    }

    pub fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let times = |length: u16, count: u32| u16::try_from(u64::from(length) * u64::from(count));
        Self {
            bytes: self.bytes,
            shortest: times(self.shortest, min).unwrap_or(u16::MAX),
            longest: self.longest.zip(max).and_then(|(length, max)| times(length, max).ok()),
        }
    }

    pub fn is_fixed(self) -> bool {
        self.longest == Some(self.shortest)
    }

    /// How far a walk back over it is likely to go.
    pub fn usual_length(self) -> f32 {
        let run = 1.0 / (1.0 - self.bytes.share()).max(1e-5);
        self.longest.map_or(run, |longest| run.min(longest.into()))
    }

    pub fn table(self, arena: &Arena) -> runtime::Lead<'_> {
        let bytes = (!self.is_fixed() && self.bytes != ByteSet::ALL).then(|| {
            let mut table = [0; 256];
            self.bytes.mark(&mut table, 1);
            arena.keep(table)
        });
        runtime::Lead {
            shortest: self.shortest.into(),
            longest: self.longest.map(Into::into),
            bytes,
        }
    }
}
