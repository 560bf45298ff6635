//! A file with one token dropped, doubled or replaced by another of its tokens.

use std::ops::Range;

/// A linear congruential generator, so that every run has the same mutants.
pub struct Random(pub u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}

pub struct Mutant {
    pub text: String,
    /// The bytes of the unbroken file that changed, and how many stand in their place.
    pub changed: Range<usize>,
    pub length: usize,
}

impl Mutant {
    /// `tokens` are those of `file`.
    pub fn random(file: &str, tokens: &[Range<usize>], random: &mut Random) -> Self {
        let mut changed = tokens[random.below(tokens.len())].clone();
        let new = match random.below(3) {
            0 => {
                // At the start of a line, a blank would be a second change.
                changed.end += usize::from(
                    starts_a_line(file, changed.start) && file[changed.end..].starts_with(' '),
                );
                String::new()
            }
            1 => format!("{0} {0}", &file[changed.clone()]),
            _ => file[tokens[random.below(tokens.len())].clone()].to_owned(),
        };
        // Blanks keep the neighbours from running together.
        let new = match starts_a_line(file, changed.start) {
            true if new.is_empty() => new,
            true => format!("{new} "),
            false => format!(" {new} "),
        };
        let text = [&file[..changed.start], &new, &file[changed.end..]].concat();
        Self { text, changed, length: new.len() }
    }

    /// Where an offset of the unbroken file now is, unless it is at the token that changed.
    pub fn moved(&self, offset: usize) -> Option<usize> {
        match offset {
            _ if offset < self.changed.start => Some(offset),
            _ if offset > self.changed.end => Some(offset - self.changed.len() + self.length),
            _ => None,
        }
    }
}

fn starts_a_line(file: &str, at: usize) -> bool {
    file[..at].trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|it| it == '\n')
}
