//! The filter of a list of words: the stride, the grams and the table that should cost least.

use glush_automata::regex::{Guard, Side, Unit};
use glush_runtime::engines::{Filter, Grams};

use super::keys::Keys;
use crate::machine::arena::Arena;

/// Rough cycles for looking up a gram, for missing the first cache, and for trying a start.
const LOOK_UP: f64 = 1.3;
const CACHE_MISS: f64 = 1.0;
const TRY: f64 = 40.0;
/// The entries that the first cache holds.
const CACHED: f64 = 16384.0;
/// The bits of an entry.
const BITS: usize = 16;

/// One table, for the keys whose lengths lie from `shortest` to `longest`.
#[derive(Clone, Copy, Debug)]
struct Layout {
    stride: usize,
    gram: usize,
    entries: usize,
    shortest: usize,
    longest: usize,
}

impl Layout {
    fn buckets(self) -> usize {
        4 / self.stride
    }

    /// Keys go by length, so that a short one does not cut the others short.
    fn bucket(self, length: usize) -> usize {
        ((length - self.shortest) / self.stride).min(self.buckets() - 1)
    }

    /// The lanes in which every key of a bucket has a gram.
    fn lanes(self, bucket: usize) -> usize {
        (self.shortest + bucket * self.stride + 1 - self.gram).min(BITS / self.buckets())
    }

    /// The cycles for a byte of text, given the number of keys of each length.
    fn cost(self, counts: &[usize], chance: f64) -> f64 {
        let (mut sizes, entries) = ([0; 4], self.entries as f64);
        (self.shortest..=self.longest).for_each(|it| sizes[self.bucket(it)] += counts[it]);
        let mut tries = 0.0;
        for (bucket, &size) in sizes.iter().enumerate().take(self.buckets()) {
            let hits = size as f64 * (chance.powi(self.gram as i32) + 1.0 / entries);
            let first = hits / (1.0 + hits);
            // Grams overlap, so one that follows a hit has only its last bytes to fail on.
            let next = (1.5 * first + chance.powi(self.stride.min(self.gram) as i32)).min(1.0);
            let (grams, more) =
                (self.lanes(bucket) / self.stride, self.lanes(bucket) % self.stride);
            let share = more as f64 / self.stride as f64;
            tries += first * next.powi(grams as i32 - 1) * (1.0 - share + share * next);
        }
        let memory = CACHE_MISS * (1.0 - CACHED / entries).max(0.0) + 0.05 * entries / CACHED;
        (LOOK_UP + memory) / self.stride as f64 + TRY * tries
    }

    fn grams<'t>(self, Keys { keys, fold, .. }: &Keys, arena: &'t Arena) -> Grams<'t> {
        let mask = u64::from_le_bytes([*fold; 8]) >> (64 - 8 * self.gram);
        let (mut entries, mut unused) = (vec![u16::MAX; self.entries], 0);
        let (slots, buckets) = (entries.as_mut_slice(), self.buckets());
        let mut is_filled = [false; 4];
        for key in keys.iter().filter(|key| (self.shortest..=self.longest).contains(&key.len())) {
            let (key, bucket) = (key.as_slice(), self.bucket(key.len()));
            let (end, mut gram, mut at) = (self.lanes(bucket) + self.gram - 1, 0, 0);
            while at < end {
                gram = gram >> 8 | (key[at] as u64) << (8 * self.gram - 8);
                at += 1;
                if at >= self.gram {
                    let bit = (at - self.gram) * buckets + bucket;
                    slots[Grams::hash(gram & mask) % self.entries] &= !(1 << bit);
                }
            }
            is_filled[bucket] = true;
        }
        for bit in 0..BITS {
            let is_past = is_filled[bit % buckets] && bit / buckets >= self.lanes(bit % buckets);
            unused |= u16::from(is_past) << bit;
        }
        let bytes: Vec<[u8; 2]> = entries.iter().map(|it| (it & !unused).to_le_bytes()).collect();
        Grams { entries: arena.keep_slice(bytes.as_flattened()), mask }
    }
}

/// The filter for words that start with `keys`.
pub fn filter<'t>(
    keys: &Keys,
    barred: Option<[u8; 256]>,
    is_small: bool,
    arena: &'t Arena,
) -> Filter<'t> {
    let mut counts = vec![0; keys.keys.iter().map(Vec::len).max().unwrap_or(0) + 1];
    keys.keys.iter().for_each(|key| counts[key.len()] += 1);
    let length_from = |least: usize| (least..counts.len()).find(|&length| counts[length] != 0);
    let (shortest, longest) = (length_from(0).unwrap_or(0), counts.len() - 1);
    let sizes: &[usize] =
        if is_small { &[1 << 9] } else { &[1 << 10, 1 << 12, 1 << 14, 1 << 15, 1 << 16] };
    let cheapest = |strides: &[usize], shortest: usize, longest: usize| {
        let mut best =
            (f64::MAX, Layout { stride: 1, gram: 1, entries: sizes[0], shortest, longest });
        for &stride in strides {
            for gram in 1..=(shortest + 1).saturating_sub(stride).min(8) {
                for &entries in sizes {
                    let layout = Layout { stride, gram, entries, shortest, longest };
                    let cost = layout.cost(&counts, keys.chance);
                    best = if cost < best.0 { (cost, layout) } else { best };
                }
            }
        }
        best
    };
    let ((mut least, mut long), mut short) = (cheapest(&[1, 2, 4], shortest, longest), None);
    for split in (shortest + 1..=longest.min(8)).filter(|&length| counts[length] != 0) {
        let (above, below) = (cheapest(&[1], split, longest), cheapest(&[1], shortest, split - 1));
        if above.0 + below.0 < least {
            (least, long, short) = (above.0 + below.0, above.1, Some(below.1));
        }
    }
    // A filter that leaves few starts anyway is quicker without.
    let is_leaky = long.stride == 1 && least > 3.0 * LOOK_UP;
    Filter {
        stride: long.stride,
        shortest,
        long: long.grams(keys, arena),
        short: short.map(|short| short.grams(keys, arena)),
        barred: barred.filter(|_| is_leaky).map(|table| arena.keep(table)),
    }
}

/// The bytes after which `before` lets no letter of these sides come, if there are any.
pub fn barred(before: Guard, firsts: &[Side], unit: Unit) -> Option<[u8; 256]> {
    let table: [u8; 256] = std::array::from_fn(|byte| {
        let side = Side::of(byte as u32, &Default::default());
        let is_letter = byte < 0x80 || unit == Unit::Byte;
        if is_letter && firsts.iter().all(|&first| !before.passes(side, first)) { 0xF } else { 0 }
    });
    table.contains(&0xF).then_some(table)
}
