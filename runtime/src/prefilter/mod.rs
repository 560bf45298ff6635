//! Skipping the text in which no match can start.
//!
//! Every match holds a [`Piece`] of a few bytes, after a [`Lead`]. In `[a-z]+ing` the piece is
//! `ing` and the lead is lower-case letters. A [`Probe`] tests a few bytes of the piece at many
//! places at once, the whole piece is tested where it hits, and a walk back over the lead gives
//! the earliest place where a match could start.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod block;
mod literals;
mod piece;
mod scan;
#[cfg(test)]
mod tests;

pub use literals::Literals;
pub use piece::Piece;

/// Where a search should go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// No match starts before this place, which may be inside a character.
    pub start: usize,
    /// The place of what was found, not before `start`. A search stays linear if it passes this
    /// place before it asks again.
    pub seen: usize,
}

/// A quick test for the places where a match may start.
#[derive(Debug)]
pub struct Prefilter<'t> {
    /// How the piece is looked for. It hits wherever a match holds it.
    pub probe: Probe<'t>,
    /// What every match holds.
    pub piece: Piece<'t>,
    /// What a match holds before the piece.
    pub lead: Lead<'t>,
    /// Whether the matches are just the places of the piece, or of the probe's literals, so that no
    /// automaton is needed.
    pub is_exact: bool,
    /// What [`Prefilter::find_piece`] does. Through a pointer, a program holds only the loops it runs.
    pub scan: fn(&Prefilter<'_>, &[u8]) -> Option<usize>,
}

/// A test of some bytes of a [`Piece`], by their offsets in it.
#[derive(Debug)]
pub enum Probe<'t> {
    /// One byte.
    Byte {
        /// Where it is.
        offset: u8,
        /// Its value.
        byte: u8,
    },
    /// Two bytes, the rarer first.
    Pair {
        /// Where they are.
        offsets: [u8; 2],
        /// Their values.
        bytes: [u8; 2],
    },
    /// Up to [`Probe::MOST_OFFSETS`] bytes, each looked up by its two halves.
    Nibbles {
        /// Where they are.
        offsets: &'t [u8],
        /// For each offset, the alternatives that allow each of the 16 low halves, and then those
        /// that allow each high half.
        tables: &'t [u8],
    },
    /// A run of one set, which may go on past the piece. Common bytes are rare as a long run.
    Run {
        /// Its least length, from 1 to [`Probe::LONGEST_RUN`].
        length: u8,
        /// The set, as one offset of `Nibbles` has it.
        table: &'t [u8],
    },
    /// The same for a run of characters, each judged by its first byte.
    Characters {
        /// Their least number, from 1 to [`Probe::LONGEST_RUN`].
        length: u8,
        /// The set of first bytes.
        table: &'t [u8],
    },
    /// Three bytes of the only literal that matches. It stands for the piece, which is empty.
    Literal {
        /// Where they are, the rarest first. A shorter literal has each of its offsets.
        offsets: [u8; 3],
        /// All its bytes.
        literal: &'t [u8],
    },
    /// `Nibbles`, for a pattern that matches a few literals.
    Literals {
        /// Where the bytes are.
        offsets: &'t [u8],
        /// As in `Nibbles`.
        tables: &'t [u8],
        /// Those of which the longest is the match.
        literals: Literals<'t>,
    },
}

impl Probe<'_> {
    /// The most bytes of a run that are tested.
    pub const LONGEST_RUN: usize = 32;
    /// Every offset is less than this.
    pub const REACH: usize = 32;
    /// The most bytes that are looked up.
    pub const MOST_OFFSETS: usize = 6;
}

/// The part of a match before its [`Piece`].
#[derive(Debug)]
pub struct Lead<'t> {
    /// Its least length.
    pub shortest: usize,
    /// Its greatest length, if it has one.
    pub longest: Option<usize>,
    /// Zero for the bytes that it cannot hold, and 1 for those of which it may hold any number. Of
    /// the others together it holds at most their entry times [`Lead::SCALE`]. `None` allows all.
    pub bytes: Option<&'t [u8; 256]>,
}

impl<'t> Prefilter<'t> {
    /// One with the loop that suits its probe.
    #[inline]
    pub const fn new(probe: Probe<'t>, piece: Piece<'t>, lead: Lead<'t>, is_exact: bool) -> Self {
        Self { scan: scan::for_probe::<64>(&probe), probe, piece, lead, is_exact }
    }

    /// The first candidate from `at` on, or `None` if no match starts there or later.
    #[inline]
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<Candidate> {
        let from = at.saturating_add(self.lead.shortest);
        let place = from + (self.scan)(self, haystack.get(from..)?)?;
        Some(self.lead.walk_back(haystack, at, place))
    }

    /// The start and end of the first match from `at` on, if it [`is_exact`](Self::is_exact).
    #[inline]
    pub(crate) fn find_exact(&self, haystack: &[u8], mut at: usize) -> Option<[usize; 2]> {
        loop {
            let start = at + (self.scan)(self, haystack.get(at..)?)?;
            let length = match &self.probe {
                Probe::Literal { literal, .. } => Some(literal.len()),
                Probe::Literals { literals, .. } => literals.longest_at_start(&haystack[start..]),
                _ => Some(self.piece.columns.len() / 256),
            };
            if let Some(length) = length {
                return (start + length <= haystack.len()).then_some([start, start + length]);
            }
            at = start + 1;
        }
    }

    /// The first place of the piece. It is no method, so that one pointer to it serves every lifetime.
    #[inline]
    pub fn find_piece(prefilter: &Prefilter<'_>, text: &[u8]) -> Option<usize> {
        scan::for_probe::<64>(&prefilter.probe)(prefilter, text)
    }
}

impl Lead<'_> {
    /// The bytes that one unit of an entry in [`bytes`](Self::bytes) stands for.
    pub const SCALE: usize = 4;

    /// The candidate for the first piece, at `place`. A match that holds a later piece and starts
    /// before this one has all the bytes between in its lead, so the walk covers it too.
    #[inline]
    fn walk_back(&self, haystack: &[u8], at: usize, place: usize) -> Candidate {
        if self.longest == Some(self.shortest) {
            let start = place - self.shortest;
            return Candidate { start, seen: start };
        }
        let earliest = self.longest.map_or(at, |longest| place.saturating_sub(longest).max(at));
        let barrier = self.bytes.and_then(|allowed| {
            let mut counted = 0;
            haystack[earliest..place].iter().rposition(|&byte| {
                let entry = usize::from(allowed[usize::from(byte)]);
                counted += usize::from(entry != 1);
                (entry != 1) & (counted > entry * Self::SCALE)
            })
        });
        Candidate { start: barrier.map_or(earliest, |barrier| earliest + barrier + 1), seen: place }
    }
}
