//! Recognition by definition: the least sets of spans that the rules allow, found by going round
//! until nothing changes. A set of places is a `u64`, so a word has at most 62 letters.

use crate::grammar::{Grammar, Part};

/// For one word: where each rule can end from each place. The place one past the end stands for
/// "after some more letters", so it says which prefixes can be completed.
pub(crate) struct Spans {
    word: Vec<char>,
    ends: Vec<Vec<u64>>,
}

impl Spans {
    pub(crate) fn new(grammar: &Grammar, word: &str) -> Self {
        let word: Vec<char> = word.chars().collect();
        assert!(word.len() <= 62);
        let mut spans = Self { ends: vec![vec![0; word.len() + 2]; grammar.rules.len()], word };
        for from in (0..spans.word.len() + 2).rev() {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (rule, alternatives) in grammar.rules.iter().enumerate() {
                    let ends = alternatives
                        .iter()
                        .fold(0, |ends, part| ends | spans.after(part, 1 << from));
                    changed |= std::mem::replace(&mut spans.ends[rule][from], ends) != ends;
                }
            }
        }
        spans
    }

    /// Where `part` can end if it starts at one of `starts`.
    pub(crate) fn after(&self, part: &Part, starts: u64) -> u64 {
        let beyond = self.word.len() + 1;
        let places = (0..=beyond).filter(|place| starts >> place & 1 == 1);
        match part {
            _ if starts == 0 => 0,
            Part::Letters(set) => places.fold(0, |ends, place| match self.word.get(place) {
                Some(letter) => ends | u64::from(set.contains(letter)) << (place + 1),
                None => ends | 1 << beyond,
            }),
            Part::Rule(rule) => places.fold(0, |ends, place| ends | self.ends[*rule][place]),
            Part::Sequence(parts) => {
                parts.iter().fold(starts, |starts, part| self.after(part, starts))
            }
            Part::Choice(parts) => {
                parts.iter().fold(0, |ends, part| ends | self.after(part, starts))
            }
            Part::Repeat(body, min, max) => {
                let mut ends = (0..*min).fold(starts, |starts, _| self.after(body, starts));
                for _ in *min..max.unwrap_or(usize::MAX) {
                    let more = ends | self.after(body, ends);
                    if std::mem::replace(&mut ends, more) == more {
                        break;
                    }
                }
                ends
            }
        }
    }
}

impl Grammar {
    pub fn accepts(&self, word: &str) -> bool {
        Spans::new(self, word).ends[0][0] >> word.chars().count() & 1 == 1
    }

    /// Whether some word of the language starts with `prefix`.
    pub fn can_complete(&self, prefix: &str) -> bool {
        Spans::new(self, prefix).ends[0][0] >> prefix.chars().count() != 0
    }

    /// For a word outside the language: the offset in bytes that ends its longest prefix that can be
    /// completed, and which of `letters` could come there.
    pub fn error(&self, word: &str, letters: &str) -> Option<(usize, String)> {
        if self.accepts(word) {
            return None;
        }
        let wrong = word
            .char_indices()
            .find(|(at, letter)| !self.can_complete(&word[..at + letter.len_utf8()]));
        let offset = wrong.map_or(word.len(), |(at, _)| at);
        Some((
            offset,
            letters
                .chars()
                .filter(|letter| self.can_complete(&format!("{}{letter}", &word[..offset])))
                .collect(),
        ))
    }
}
