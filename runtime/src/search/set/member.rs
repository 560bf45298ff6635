//! One pattern of a set, and trying it at a place.

use crate::cells::Cells;
use crate::search::automaton::Automaton;
use crate::search::classes::Classes;
use crate::search::dfa::SearchDfa;
use crate::search::program::Program;
use crate::search::span::Span;

/// The tables of one pattern. Its *lead* is what a match has before the row that the filter finds.
#[derive(Debug)]
pub struct Member<'t> {
    /// For each byte, [`FIRST`](Self::FIRST) and [`LEAD`](Self::LEAD). Above those bits is its column
    /// in `dfa`, if it is a letter by itself and that fits, or else 0.
    pub bytes: &'t [u8; 256],
    /// The least length of the lead.
    pub shortest: usize,
    /// Its greatest length, if it has one.
    pub longest: Option<usize>,
    /// Whether a match can only start where the haystack does.
    pub is_anchored: bool,
    /// Tries one start, if there is such an automaton of a fair size.
    pub dfa: Option<SearchDfa<'t>>,
    /// The column of `dfa` for each class of the set, and for the edge.
    pub columns: Cells<'t>,
    /// Tries many starts at once.
    pub program: Program<'t>,
}

impl Member<'_> {
    /// A match may start at the byte.
    pub const FIRST: u8 = 1;
    /// The lead may hold it.
    pub const LEAD: u8 = 2;
    /// The bits of those two.
    pub const FLAG_BITS: u32 = 2;

    #[inline(always)]
    fn has(&self, byte: u8, flag: u8) -> bool {
        self.bytes[usize::from(byte)] & flag != 0
    }

    /// The first and the last start of a match whose row is at `place`.
    #[inline(always)]
    pub(super) fn starts(&self, haystack: &[u8], place: usize) -> Option<Span> {
        let last = place.checked_sub(self.shortest)?;
        let earliest = self.longest.map_or(0, |longest| place.saturating_sub(longest));
        let barrier = haystack[earliest..last].iter().rposition(|&it| !self.has(it, Self::LEAD));
        Some([barrier.map_or(earliest, |barrier| earliest + barrier + 1), last])
    }

    /// Whether a match starts from `first` to `last`. The bytes that it reads come off `allowance`,
    /// and it gives no answer once that is spent.
    #[inline(always)]
    pub(super) fn try_starts(
        &self,
        classes: &Classes<'_>,
        haystack: &[u8],
        [first, last]: Span,
        allowance: &mut usize,
    ) -> Option<bool> {
        *allowance = allowance.checked_sub(last - first)?;
        let mut at = first;
        while at <= last {
            let skipped = haystack[at..last].iter().position(|&it| self.has(it, Self::FIRST));
            at = skipped.map_or(last, |skipped| at + skipped);
            if self.may_start(haystack, at) && classes.floor(haystack, at) == at {
                let ((found, read), tried) = match &self.dfa {
                    Some(dfa) => (self.run::<false>(dfa, classes, haystack, at, 0), at),
                    None => (self.program.has_match(classes, haystack, [at, last], None), last),
                };
                if found {
                    return Some(true);
                }
                (*allowance, at) = (allowance.checked_sub(read - at)?, tried);
            }
            at += 1;
        }
        Some(false)
    }

    /// Whether it matches just this span. It may say no if it prefers another from the same start.
    #[inline]
    pub(super) fn spans(&self, classes: &Classes<'_>, haystack: &[u8], [start, end]: Span) -> bool {
        self.may_start(haystack, start)
            && match &self.dfa {
                Some(dfa) => self.run::<true>(dfa, classes, haystack, start, end).0,
                None => self.program.has_match(classes, haystack, [start; 2], Some(end)).0,
            }
    }

    #[inline(always)]
    fn may_start(&self, haystack: &[u8], at: usize) -> bool {
        haystack.get(at).is_none_or(|&byte| self.has(byte, Self::FIRST))
    }

    /// Whether a match starts at `at` and, if `EXACT`, ends at `end`; and how far it read to know.
    #[inline(always)]
    fn run<const EXACT: bool>(
        &self,
        mut dfa: &SearchDfa<'_>,
        classes: &Classes<'_>,
        haystack: &[u8],
        mut at: usize,
        end: usize,
    ) -> (bool, usize) {
        let side = if dfa.starts.len() > 1 { classes.side_before(haystack, at) } else { 0 };
        let mut state = dfa.starts.get(side);
        let text = if EXACT { &haystack[..end] } else { haystack };
        let column = |at: usize| {
            let column = self.bytes[usize::from(*text.get(at)?)] >> Self::FLAG_BITS;
            (column != 0).then_some(usize::from(column))
        };
        loop {
            while let Some(next) = column(at).map(|column| dfa.peek(state, column)) {
                if next == 0 || !EXACT && next >= dfa.first_matched {
                    return (next != 0, at);
                }
                at += 1;
                if next == state {
                    // While it stays, no step waits for the one before.
                    while column(at).is_some_and(|column| dfa.peek(state, column) == state) {
                        at += 1;
                    }
                }
                state = next;
            }
            let (class, length) = classes.after(haystack, at);
            state = dfa.step(state, self.columns.get(class));
            let has_matched = state >= dfa.first_matched;
            if state == 0 || length == 0 || if EXACT { at >= end } else { has_matched } {
                return (has_matched, at);
            }
            at += length;
        }
    }
}
