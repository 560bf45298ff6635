//! The assertions round a word.

use crate::search::classes::Classes;

/// Two assertions. Each has seven bits for each side before a place, one for each side after it.
#[derive(Debug)]
pub struct Guards<'t> {
    /// The one before a word.
    pub before: u64,
    /// The one after it.
    pub after: u64,
    /// The side of each ASCII letter. The edge is side 0.
    pub ascii_sides: &'t [u8; 128],
    /// Those of all letters.
    pub classes: Classes<'t>,
}

impl Guards<'_> {
    pub(super) const fn is_anchored(&self) -> bool {
        self.before >> 7 == 0
    }

    #[inline(always)]
    pub(super) fn holds(&self, guard: u64, haystack: &[u8], at: usize) -> bool {
        let side = |byte: u8| usize::from(self.ascii_sides[usize::from(byte & 0x7F)]);
        let bit = match (haystack.get(at.wrapping_sub(1)), haystack.get(at)) {
            (Some(&last), Some(&next)) if (last | next).is_ascii() => 7 * side(last) + side(next),
            _ => self.bit_by_classes(haystack, at),
        };
        guard >> bit & 1 == 1
    }

    #[inline(never)]
    fn bit_by_classes(&self, haystack: &[u8], at: usize) -> usize {
        let classes = &self.classes;
        7 * classes.side_before(haystack, at) + classes.side(classes.after(haystack, at).0)
    }
}
