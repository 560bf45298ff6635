//! Random choices that are the same on every machine: SplitMix64 (Steele, Lea and Flood, 2014).

use glush_automata::regex::CharSet;

pub struct Rng(u64);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number from 0 up to `bound`, which is not 0.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = self.0;
        for (shift, factor) in [(30, 0xBF58_476D_1CE4_E5B9), (27, 0x94D0_49BB_1331_11EB)] {
            bits = (bits ^ bits >> shift).wrapping_mul(factor);
        }
        ((u128::from(bits ^ bits >> 31) * bound as u128) >> 64) as usize
    }

    pub fn one_in(&mut self, cases: usize) -> bool {
        self.below(cases) == 0
    }

    pub fn pick<'i, T>(&mut self, items: &'i [T]) -> &'i T {
        &items[self.below(items.len())]
    }

    /// A letter of `set`, which is not empty. If `is_plain`, it is as readable as the set allows.
    pub fn letter(&mut self, set: &CharSet, is_plain: bool) -> u32 {
        const ALPHANUMERIC: &[(u32, u32)] = &[(0x30, 0x39), (0x41, 0x5A), (0x61, 0x7A)];
        const PRINTABLE: &[(u32, u32)] = &[(0x20, 0x7E)];
        /// Latin, Greek and Cyrillic.
        const ALPHABETS: &[(u32, u32)] = &[(0xA1, 0x17F), (0x391, 0x3C9), (0x410, 0x44F)];
        let preferences: &[_] = match (is_plain, self.below(8)) {
            (false, 0 | 1) => &[],
            (false, 2) => &[ALPHABETS],
            (false, 3) => &[&[(0, 0x7F)][..]],
            (_, 4..7) => &[ALPHANUMERIC, PRINTABLE, ALPHABETS],
            _ => &[PRINTABLE, ALPHABETS],
        };
        let mut narrowed = preferences
            .iter()
            .map(|ranges| CharSet::from_ranges(ranges.iter().copied()).intersection(set));
        let set = narrowed.find(|it| !it.is_empty()).unwrap_or_else(|| set.clone());
        let mut place = self.below(set.len()) as u32;
        for &(first, last) in set.ranges() {
            if place <= last - first {
                return first + place;
            }
            place -= last - first + 1;
        }
        unreachable!("the place is within the set")
    }
}
