//! Inputs that look random and are the same in every run.

use std::ops::RangeInclusive;

pub const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
pub const DIGITS: &str = "0123456789";
pub const HEX: &str = "0123456789abcdef";

/// A linear congruential generator.
#[derive(Default)]
pub struct Random(u64);

impl Random {
    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        range.start() + (self.0 >> 33) as usize % (range.end() - range.start() + 1)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.within(0..=choices.len() - 1)]
    }

    /// A word made of the ASCII `letters`.
    pub fn word(&mut self, letters: &str, length: RangeInclusive<usize>) -> String {
        (0..self.within(length)).map(|_| char::from(self.pick(letters.as_bytes()))).collect()
    }

    /// A date and a time of day, as in RFC 3339 but with no zone.
    pub fn date_time(&mut self) -> String {
        let [year, month, day, hour, minute, second] =
            [1970..=2069, 1..=12, 1..=28, 0..=23, 0..=59, 0..=59].map(|range| self.within(range));
        format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
    }

    pub fn ipv4(&mut self) -> String {
        [(); 4].map(|()| self.within(0..=255).to_string()).join(".")
    }
}
