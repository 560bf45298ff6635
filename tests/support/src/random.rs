//! Random regexes and grammars from a seed.

use crate::grammar::{Grammar, Part};

/// SplitMix64, after a script if it has one.
#[derive(Clone, Debug)]
pub struct Rng {
    state: u64,
    script: std::vec::IntoIter<u8>,
}

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self { state: seed, script: Default::default() }
    }

    /// Makes a choice for each byte of `script` first, so that a fuzzer can steer the generators.
    pub fn scripted(script: &[u8]) -> Self {
        Self { state: 0, script: Vec::from(script).into_iter() }
    }

    /// A number from 0 up to `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        if let Some(choice) = self.script.next() {
            return usize::from(choice) % bound;
        }
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<'i, T>(&mut self, items: &'i [T]) -> &'i T {
        &items[self.below(items.len())]
    }

    pub fn letter(&mut self, letters: &str) -> char {
        *self.pick(&letters.chars().collect::<Vec<_>>())
    }

    /// A word over `letters` of at most `length`.
    pub fn word(&mut self, letters: &str, length: usize) -> String {
        (0..self.below(length + 1)).map(|_| self.letter(letters)).collect()
    }

    /// An expression over `letters` and the first `rules` rules.
    pub fn part(&mut self, letters: &str, rules: usize, depth: usize) -> Part {
        let several = |rng: &mut Self| {
            (0..2 + rng.below(2)).map(|_| rng.part(letters, rules, depth - 1)).collect()
        };
        match self.below(if depth == 0 { 5 } else { 12 }) {
            0 | 1 if rules > 0 => Part::Rule(self.below(rules)),
            2 if self.below(3) == 0 => Part::Sequence(Vec::new()),
            2 => Part::Letters(vec![self.letter(letters), self.letter(letters)]),
            0..=4 => Part::Letters(vec![self.letter(letters)]),
            5..=7 => Part::Sequence(several(self)),
            8 => Part::Choice(several(self)),
            _ => {
                let counts = [
                    (0, None),
                    (0, None),
                    (1, None),
                    (0, Some(1)),
                    (2, Some(2)),
                    (0, Some(3)),
                    (1, Some(3)),
                    (2, None),
                    (2, Some(4)),
                ];
                let (min, max) = *self.pick(&counts);
                Part::Repeat(Box::new(self.part(letters, rules, depth - 1)), min, max)
            }
        }
    }

    /// A grammar of one rule that names none: a regex.
    pub fn regex(&mut self, letters: &str) -> Grammar {
        Grammar { rules: vec![vec![self.part(letters, 0, 3)]] }
    }

    /// A grammar that is likely to have empty rules, cycles and useless symbols. At `depth` 0 its
    /// productions are plain; deeper, they have groups and repeats.
    pub fn grammar(&mut self, letters: &str, depth: usize) -> Grammar {
        let count = 1 + self.below(4);
        let alternative = |rng: &mut Self| {
            Part::Sequence((0..rng.below(4)).map(|_| rng.part(letters, count, depth)).collect())
        };
        Grammar {
            rules: (0..count)
                .map(|_| (0..1 + self.below(3)).map(|_| alternative(self)).collect())
                .collect(),
        }
    }

    /// A grammar over `ab()[]` whose recursion is mostly between brackets or at the ends.
    pub fn bracket_grammar(&mut self) -> Grammar {
        let count = 1 + self.below(3);
        let letter = |letter: char| Part::Letters(vec![letter]);
        let alternative = |rng: &mut Self, own: usize| {
            Part::Sequence(match rng.below(7) {
                0 | 1 => vec![rng.part("ab", 0, 1)],
                2 => vec![Part::Rule(own), rng.part("ab", 0, 0), Part::Rule(own)],
                3 => vec![rng.part("ab()", 0, 0), Part::Rule(rng.below(count))],
                _ => {
                    let (open, close) =
                        *rng.pick(&[('(', ')'), ('(', ')'), ('[', ']'), ('(', ']')]);
                    let inside = Part::Sequence(vec![
                        Part::Rule(rng.below(count)),
                        rng.part("ab", count, 1),
                    ]);
                    vec![letter(open), inside, letter(close), rng.part("ab", count, 0)]
                }
            })
        };
        Grammar {
            rules: (0..count)
                .map(|own| (0..2 + self.below(3)).map(|_| alternative(self, own)).collect())
                .collect(),
        }
    }

    /// A word of at most `length` that is often in the language of `grammar`, or nearly.
    pub fn likely_word(&mut self, grammar: &Grammar, letters: &str, length: usize) -> String {
        let mut word = Vec::new();
        let start = Part::Rule(0);
        let mut pending = vec![&start];
        for _ in 0..length * 10 {
            match pending.pop() {
                None => break,
                Some(Part::Letters(set)) => word.push(*self.pick(set)),
                Some(Part::Rule(rule)) => pending.push(self.pick(&grammar.rules[*rule])),
                Some(Part::Sequence(parts)) => pending.extend(parts.iter().rev()),
                Some(Part::Choice(parts)) => pending.push(self.pick(parts)),
                Some(Part::Repeat(body, min, max)) => {
                    pending.extend(std::iter::repeat_n(
                        &**body,
                        min + self.below(max.unwrap_or(min + 2) - min + 1),
                    ));
                }
            }
        }
        word.truncate(length);
        if !word.is_empty() && self.below(4) == 0 {
            let place = self.below(word.len());
            word[place] = self.letter(letters);
        }
        word.into_iter().collect()
    }
}
