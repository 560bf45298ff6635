//! Skipping the text in which no match can start.

/// Where a search should go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// No match starts before this place, which may be inside a character.
    pub start: usize,
    /// The place of what was found. Asking again before it is passed would find it again.
    pub seen: usize,
}

/// A quick test for the places where a match may start.
#[derive(Debug)]
pub struct Prefilter {
    /// The byte that every match starts with.
    pub first: usize,
}

impl Prefilter {
    /// The first candidate from `at` on, or `None` if no match starts there or later.
    #[inline]
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<Candidate> {
        let seen = at + memchr::memchr(self.first as u8, haystack.get(at..)?)?;
        Some(Candidate { start: seen, seen })
    }
}
