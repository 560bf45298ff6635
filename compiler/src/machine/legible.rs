//! Which letters to show where any of several would do.

use glush_automata::regex::CharSet;

/// The letters that read best, in that order.
const LEGIBLE: [(char, char); 7] =
    [('a', 'z'), ('1', '9'), ('0', '0'), ('A', 'Z'), (' ', '~'), ('\n', '\n'), ('\t', '\t')];

pub fn legible() -> impl Iterator<Item = u32> {
    LEGIBLE.into_iter().flat_map(|(first, last)| u32::from(first)..=u32::from(last))
}

/// The letter that stands for `set`.
pub fn letter_of(set: &CharSet) -> u32 {
    legible().find(|&letter| set.contains(letter)).or(set.first()).unwrap_or(0)
}
