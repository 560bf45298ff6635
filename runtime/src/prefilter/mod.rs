//! Skipping the text in which no match can start.
//!
//! Every match holds a [`Piece`] of a few bytes, after a [`Lead`]. In `[a-z]+ing` the piece is
//! `ing` and the lead is lower-case letters. A [`Probe`] tests a few bytes of the piece at many
//! places at once, the whole piece is tested where it hits, and a walk back over the lead gives
//! the earliest place where a match could start.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod piece;
#[cfg(test)]
mod tests;

pub use piece::Piece;
use piece::byte_or_zero;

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
    /// Whether the matches are just the places of the piece, so that no automaton is needed.
    pub is_exact: bool,
    /// Always [`Prefilter::find_piece`]. A program with no prefilter then holds none of its code.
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
    /// One to three bytes, each looked up by its two halves.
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
}

impl Probe<'_> {
    /// The most bytes of a run that are tested.
    pub const LONGEST_RUN: usize = 32;
}

/// The part of a match before its [`Piece`].
#[derive(Debug)]
pub struct Lead<'t> {
    /// Its least length.
    pub shortest: usize,
    /// Its greatest length, if it has one.
    pub longest: Option<usize>,
    /// Not zero for the bytes that it may hold. `None` allows all.
    pub bytes: Option<&'t [u8; 256]>,
}

impl Prefilter<'_> {
    /// The first candidate from `at` on, or `None` if no match starts there or later.
    #[inline]
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<Candidate> {
        let from = at.saturating_add(self.lead.shortest);
        let place = from + (self.scan)(self, haystack.get(from..)?)?;
        Some(self.lead.walk_back(haystack, at, place))
    }

    /// The start and end of the first match from `at` on, if it [`is_exact`](Self::is_exact).
    #[inline]
    pub(crate) fn find_exact(&self, haystack: &[u8], at: usize) -> Option<[usize; 2]> {
        let start = at + (self.scan)(self, haystack.get(at..)?)?;
        let end = start + self.piece.columns.len() / 256;
        (end <= haystack.len()).then_some([start, end])
    }

    /// The first place of the piece. It is no method, so that one pointer to it serves every lifetime.
    #[inline]
    pub fn find_piece(prefilter: &Prefilter<'_>, text: &[u8]) -> Option<usize> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if crate::x86::cpu::has_avx2_and_bmi2() {
            // SAFETY: the processor has AVX2.
            unsafe {
                match prefilter.probe {
                    Probe::Byte { .. } => {}
                    Probe::Pair { offsets, bytes } => {
                        return avx2::by_pair(&prefilter.piece, offsets, bytes, text);
                    }
                    Probe::Run { length, table } => {
                        return avx2::by_run(&prefilter.piece, length.into(), table, text);
                    }
                    Probe::Nibbles { offsets, tables } => {
                        return match *offsets {
                            [a] => avx2::by_nibbles(&prefilter.piece, [a], tables, text),
                            [a, b] => avx2::by_nibbles(&prefilter.piece, [a, b], tables, text),
                            [a, b, c] => {
                                avx2::by_nibbles(&prefilter.piece, [a, b, c], tables, text)
                            }
                            _ => prefilter.find_piece_portably(text),
                        };
                    }
                }
            }
        }
        prefilter.find_piece_portably(text)
    }

    fn find_piece_portably(&self, text: &[u8]) -> Option<usize> {
        match self.probe {
            Probe::Byte { offset, byte }
            | Probe::Pair { offsets: [offset, _], bytes: [byte, _] } => {
                places_of(byte, text.get(offset.into()..)?)
                    .find(|&place| self.piece.starts(&text[place..]))
            }
            Probe::Nibbles { offsets: &[offset, ..], .. } => self.by_column(offset.into(), text),
            Probe::Nibbles { .. } | Probe::Run { .. } => self.by_column(0, text),
        }
    }

    #[inline]
    fn by_column(&self, offset: usize, text: &[u8]) -> Option<usize> {
        let column = self.piece.columns.as_chunks::<256>().0.get(offset)?;
        (0..text.len()).find(|&place| {
            column[usize::from(byte_or_zero(text, place + offset))] != 0
                && self.piece.starts(&text[place..])
        })
    }
}

impl Lead<'_> {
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
            haystack[earliest..place].iter().rposition(|&byte| allowed[usize::from(byte)] == 0)
        });
        Candidate { start: barrier.map_or(earliest, |barrier| earliest + barrier + 1), seen: place }
    }
}

#[cfg(feature = "memchr")]
use memchr::memchr_iter as places_of;

/// The compiler runs no searches, so it need not wait for `memchr` to be built.
#[cfg(not(feature = "memchr"))]
fn places_of(byte: u8, text: &[u8]) -> impl Iterator<Item = usize> {
    (0..text.len()).filter(move |&place| text[place] == byte)
}
