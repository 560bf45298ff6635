//! Sets of letters.
//!
//! A letter is a character or a byte. Numbers past Unicode are *markers*: they stand for tokens,
//! calls or nonterminals, so that the same automata serve over those too.

use std::cmp::Ordering;
use std::rc::Rc;

pub use glush_runtime::engines::Unit;

/// The first letter that is no character.
pub const FIRST_MARKER: u32 = char::MAX as u32 + 1;

/// A set of letters, as sorted inclusive ranges that do not touch. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Rc<[(u32, u32)]>);

impl CharSet {
    /// The union of any inclusive ranges, without the surrogates, which are no characters.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::from_list(ranges.into_iter().collect())
    }

    // Not generic, so that it is compiled once.
    fn from_list(ranges: Vec<(u32, u32)>) -> Self {
        let mut sorted = Vec::new();
        for (first, last) in ranges {
            for (first, last) in [(first, last.min(0xD7FF)), (first.max(0xE000), last)] {
                if first <= last {
                    sorted.push((first, last));
                }
            }
        }
        sorted.sort_unstable();
        sorted.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(sorted.into())
    }

    pub fn range(first: u32, last: u32) -> Self {
        Self::from_ranges([(first, last)])
    }

    pub fn single(letter: impl Into<u32>) -> Self {
        let letter = letter.into();
        Self::range(letter, letter)
    }

    /// The set of the marker with this number.
    pub fn marker(number: usize) -> Self {
        Self::single(FIRST_MARKER + number as u32)
    }

    /// Every character, or every octet.
    pub fn any(unit: Unit) -> Self {
        match unit {
            Unit::Char => Self::range(0, char::MAX.into()),
            Unit::Byte => Self::range(0, 0xFF),
        }
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.0.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    pub fn first(&self) -> Option<u32> {
        self.0.first().map(|range| range.0)
    }

    pub fn last(&self) -> Option<u32> {
        self.0.last().map(|range| range.1)
    }

    /// The number of the marker, if the set starts with one.
    pub fn as_marker(&self) -> Option<usize> {
        self.first()?.checked_sub(FIRST_MARKER).map(|number| number as usize)
    }

    /// The numbers of the markers in it.
    pub fn markers(&self) -> Vec<usize> {
        let letters = self.0.iter().flat_map(|&(first, last)| first.max(FIRST_MARKER)..=last);
        letters.map(|letter| (letter - FIRST_MARKER) as usize).collect()
    }

    pub fn contains(&self, letter: u32) -> bool {
        let after = self.0.partition_point(|range| range.0 <= letter);
        after > 0 && letter <= self.0[after - 1].1
    }

    /// Whether the two share a letter.
    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().any(|&(first, last)| {
            let later = other.0.get(other.0.partition_point(|range| range.1 < first));
            later.is_some_and(|range| range.0 <= last)
        })
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(other.0.iter()).copied())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(mut first, last) in self.ranges() {
            let overlapping = &other.0[other.0.partition_point(|hole| hole.1 < first)..];
            for hole in overlapping.iter().take_while(|hole| hole.0 <= last) {
                if first < hole.0 {
                    kept.push((first, hole.0 - 1));
                }
                first = hole.1 + 1;
            }
            kept.push((first, last));
        }
        Self::from_ranges(kept)
    }
}

impl Ord for CharSet {
    fn cmp(&self, other: &Self) -> Ordering {
        // The copies of a repeated Unicode class share their hundreds of ranges.
        if Rc::ptr_eq(&self.0, &other.0) { Ordering::Equal } else { self.0.cmp(&other.0) }
    }
}

impl PartialOrd for CharSet {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
