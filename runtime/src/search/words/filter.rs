//! Shift-or over hashed q-grams (Salmela, Tarhio and Kytöjoki, 2006), with the buckets and strides
//! of Hyperscan's FDR (Wang and others, 2019).
//!
//! A *gram* is the few bytes at some offset of the text. Its entry in a table has a *lane* for each
//! offset in a word, and in each lane a bit for each *bucket* of words: 0 if one of them may have that
//! gram there. Entries are shifted so that the lanes of one start meet, and joined by `|`. A 0 that
//! is left is a start worth trying.
//!
//! If every word is long, only every second or fourth gram is looked up. An entry has 4 lanes of 4
//! buckets, 8 of 2, or 16 of 1, so one stride is always four bits.

use crate::search::span::Span;

/// The grams that are looked up between two branches.
const BLOCK: usize = 8;

/// The grams of one length.
#[derive(Debug)]
pub struct Grams<'t> {
    /// Entries of two bytes, as many as a power of two.
    pub entries: &'t [u8],
    /// The bits of eight bytes that belong to a gram. Those in which cases differ do not.
    pub mask: u64,
}

impl Grams<'_> {
    /// The entry of a gram is this, modulo the number of entries.
    #[inline(always)]
    pub const fn hash(gram: u64) -> usize {
        (gram.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48) as usize
    }

    /// The entries of one block, shifted and joined. The last is lowest.
    #[inline(always)]
    fn block(&self, bytes: impl Fn(usize) -> u64) -> u64 {
        let (entries, _) = self.entries.as_chunks();
        let Some(last) = entries.len().checked_sub(1) else { return 0 };
        let mut lanes = 0;
        for step in 0..BLOCK {
            let entry = entries[Self::hash(bytes(step) & self.mask) & last];
            lanes |= u64::from(u16::from_le_bytes(entry)) << (4 * (BLOCK - 1 - step));
        }
        lanes
    }
}

/// Passes over text in which no word starts.
#[derive(Debug)]
pub struct Filter<'t> {
    /// 1, 2 or 4.
    pub stride: usize,
    /// The bytes that every word has.
    pub shortest: usize,
    /// The grams of the words.
    pub long: Grams<'t>,
    /// At a stride of 1, shorter grams for the words that have none of those.
    pub short: Option<Grams<'t>>,
    /// At a stride of 1, a full lane for each byte after which no word starts, and otherwise 0.
    pub barred: Option<&'t [u8; 256]>,
}

impl Filter<'_> {
    /// The bytes that one gram is loaded from.
    pub(super) const LOAD: usize = 8;

    /// The first start from `at` on for which `end_from` gives an end. The haystack must fill a load.
    #[inline(always)]
    pub(super) fn find(
        &self,
        haystack: &[u8],
        at: usize,
        end_from: impl Fn(usize) -> Option<usize>,
    ) -> Option<Span> {
        match self.stride {
            4 => self.scan::<4, false>(haystack, at, end_from),
            2 => self.scan::<2, false>(haystack, at, end_from),
            _ if self.short.is_none() && self.barred.is_none() => {
                self.scan::<1, false>(haystack, at, end_from)
            }
            _ => self.scan::<1, true>(haystack, at, end_from),
        }
    }

    #[inline(never)]
    fn scan<const STRIDE: usize, const HAS_MORE: bool>(
        &self,
        haystack: &[u8],
        mut at: usize,
        end_from: impl Fn(usize) -> Option<usize>,
    ) -> Option<Span> {
        let (buckets, last_load) = (4 / STRIDE, haystack.len() - Self::LOAD);
        let load = |bytes: &[u8]| u64::from_le_bytes(*bytes.first_chunk().unwrap_or(&[0; 8]));
        let mut state = [u64::MAX, u64::MAX, 0];
        // A start is decided three strides after its first gram.
        while at + self.shortest <= haystack.len() + 3 * STRIDE {
            let offset = |step: usize| STRIDE * step + STRIDE - 1;
            let lanes = match haystack.get(at..at + offset(BLOCK - 1) + Self::LOAD) {
                Some(window) => {
                    self.advance::<HAS_MORE>(&mut state, |step| load(&window[offset(step)..]))
                }
                // No word has a gram that passes the end, so such a one may be anything.
                None => self.advance::<HAS_MORE>(&mut state, |step| {
                    let from = last_load.min(at + offset(step));
                    load(&haystack[from..]).wrapping_shr(8 * (at + offset(step) - from) as u32)
                }),
            };
            at += STRIDE * BLOCK;
            let mut open = !(lanes >> 12) as u32;
            while open != 0 {
                let lane = open.ilog2() as usize / buckets;
                open &= (1 << (lane * buckets)) - 1;
                let start = at - 1 - 3 * STRIDE - lane;
                if start < haystack.len()
                    && let Some(end) = end_from(start)
                {
                    return Some([start, end]);
                }
            }
        }
        None
    }

    /// Takes a block into the lanes of `long`, `short` and `barred`, and gives their joint verdict.
    #[inline(always)]
    fn advance<const HAS_MORE: bool>(
        &self,
        [long, short, barred]: &mut [u64; 3],
        bytes: impl Fn(usize) -> u64 + Copy,
    ) -> u64 {
        *long = *long << (4 * BLOCK) | self.long.block(bytes);
        if !HAS_MORE {
            return *long;
        }
        if let Some(grams) = &self.short {
            *short = *short << (4 * BLOCK) | grams.block(bytes);
        }
        if let Some(table) = self.barred {
            for step in 0..BLOCK {
                *barred = *barred << 4 | u64::from(table[usize::from(bytes(step) as u8)]);
            }
        }
        *long & *short | *barred >> 4
    }
}
