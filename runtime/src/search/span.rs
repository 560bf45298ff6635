//! Offsets in a haystack.

/// A start and an end.
pub type Span = [usize; 2];

/// The offset of a group that took no part in a match.
pub(super) const UNSET: usize = usize::MAX;
