//! What may come before a piece in a match.

use glush_runtime::engines as runtime;

use super::bytes::ByteSet;
use super::frequency::{Script, share};
use crate::machine::arena::Arena;

/// The texts over some bytes with a length between two bounds.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub bytes: ByteSet,
    pub shortest: u16,
    pub longest: Option<u16>,
    /// The bytes of which it may hold any number, and the most that it holds of the others. So
    /// a walk back over `\s+.{0,20}` ends after twenty letters that are not spaces.
    pub unlimited: ByteSet,
    pub most_others: u16,
}

impl Lead {
    pub const EMPTY: Self = Self {
        bytes: ByteSet::EMPTY,
        shortest: 0,
        longest: Some(0),
        unlimited: ByteSet::EMPTY,
        most_others: 0,
    };
    pub const ANY: Self =
        Self { bytes: ByteSet::ALL, longest: None, unlimited: ByteSet::ALL, ..Self::EMPTY };

    pub fn then(self, next: Self) -> Self {
        Self {
            shortest: self.shortest.saturating_add(next.shortest),
            longest: self.longest.zip(next.longest).and_then(|(a, b)| a.checked_add(b)),
            ..self.or(next)
        }
        .with_others(Some(u64::from(self.most_others + next.most_others)))
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.union(other.bytes),
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.zip(other.longest).map(|(a, b)| a.max(b)),
            unlimited: self.unlimited.union(other.unlimited),
            most_others: self.most_others.max(other.most_others),
        }
    }

    pub fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let times = |length: u16, count: u32| u16::try_from(u64::from(length) * u64::from(count));
        Self {
            shortest: times(self.shortest, min).unwrap_or(u16::MAX),
            longest: self.longest.zip(max).and_then(|(length, max)| times(length, max).ok()),
            ..self
        }
        .with_others(max.map(|max| u64::from(self.most_others) * u64::from(max)))
    }

    fn with_others(self, most: Option<u64>) -> Self {
        match most.filter(|&most| most <= u64::from(u8::MAX) * runtime::Lead::SCALE as u64) {
            Some(most) => Self { most_others: most as u16, ..self },
            None => Self { unlimited: self.bytes, most_others: 0, ..self },
        }
    }

    pub fn is_fixed(self) -> bool {
        self.longest == Some(self.shortest)
    }

    pub fn is_short(self) -> bool {
        self.longest.is_some_and(|longest| longest <= 32)
    }

    /// How far a walk back over it is likely to go.
    pub fn usual_length(self) -> f32 {
        let run_of = |bytes| 1.0 / (1.0 - share(bytes, Script::Foreign)).max(1e-5);
        let run = run_of(self.bytes).min(run_of(self.unlimited) * f32::from(self.most_others + 1));
        self.longest.map_or(run, |longest| run.min(longest.into()))
    }

    pub fn table(self, arena: &Arena) -> runtime::Lead<'_> {
        let limits_bytes = self.bytes != ByteSet::ALL
            || self.unlimited != ByteSet::ALL && self.longest != Some(self.most_others);
        let bytes = (!self.is_fixed() && limits_bytes).then(|| {
            let (mut table, mut unlimited) = ([0; 256], [0; 256]);
            let limit = usize::from(self.most_others).div_ceil(runtime::Lead::SCALE).max(2);
            self.bytes.mark(&mut table, limit as u8);
            self.unlimited.mark(&mut unlimited, 1);
            table.iter_mut().zip(unlimited).filter(|it| it.1 == 1).for_each(|it| *it.0 = 1);
            arena.keep(table)
        });
        runtime::Lead {
            shortest: self.shortest.into(),
            longest: self.longest.map(Into::into),
            bytes,
        }
    }
}
