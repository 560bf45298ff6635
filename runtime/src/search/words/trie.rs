//! A trie of bytes as a double array (Aoe, 1989), in which equal subtrees are shared.

use core::hint::select_unpredictable;

/// The rows of all nodes, laid over one another. The edge on a byte is the cell at the node's *base*
/// plus that byte, if the cell has that byte as its label. No two nodes have one base.
#[derive(Debug)]
pub struct Trie<'t> {
    /// Four bytes an edge: its label, [`USED`](Self::USED), [`FINAL`](Self::FINAL), and the base of
    /// its target.
    pub cells: &'t [u8],
    /// The base of the root.
    pub root: usize,
}

impl Trie<'_> {
    /// Marks a cell that holds an edge.
    pub const USED: u32 = 1 << 8;
    /// Marks an edge at which a word ends.
    pub const FINAL: u32 = 1 << 9;
    /// The bits of a cell below the base.
    pub const BASE_SHIFT: u32 = 10;

    /// Where the longest word from `start` ends, or the shortest if any is enough.
    #[inline(always)]
    pub(super) fn longest(
        &self,
        haystack: &[u8],
        start: usize,
        is_any_enough: bool,
    ) -> Option<usize> {
        let (mut end, enough) = (0, if is_any_enough { 1 } else { usize::MAX });
        self.walk(haystack, start, |at, is_final| {
            end = select_unpredictable(is_final, at, end);
            end < enough
        });
        (end != 0).then_some(end)
    }

    /// The last place at which a word from `start` ends and `may_end` agrees.
    #[inline(always)]
    pub(super) fn longest_where(
        &self,
        haystack: &[u8],
        start: usize,
        may_end: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        // A bit for each of the last 64 bytes, so that the walk does not branch on where words end.
        let mut ends = 0_u64;
        let stop = self.walk(haystack, start, |_, is_final| {
            ends = ends << 1 | u64::from(is_final);
            true
        });
        while ends != 0 {
            let end = stop - ends.trailing_zeros() as usize;
            if may_end(end) {
                return Some(end);
            }
            ends &= ends - 1;
        }
        let mut end = None;
        if stop - start > 64 {
            self.walk(haystack, start, |at, is_final| {
                end = (is_final && may_end(at)).then_some(at).or(end);
                true
            });
        }
        end
    }

    /// Tells `goes_on` of the place after each edge, and whether a word ends there. Gives the last.
    #[inline(always)]
    fn walk(
        &self,
        haystack: &[u8],
        mut at: usize,
        mut goes_on: impl FnMut(usize, bool) -> bool,
    ) -> usize {
        let (cells, mut base) = (self.cells.as_chunks().0, self.root);
        while let Some(&byte) = haystack.get(at)
            && let Some(&cell) = cells.get(base + usize::from(byte))
            && let cell = u32::from_le_bytes(cell)
            && cell % Self::FINAL == Self::USED | u32::from(byte)
        {
            (base, at) = ((cell >> Self::BASE_SHIFT) as usize, at + 1);
            if !goes_on(at, cell & Self::FINAL != 0) {
                break;
            }
        }
        at
    }
}
