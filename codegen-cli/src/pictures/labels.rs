//! Letters and sets of letters as a picture shows them: `a-z`, `␣`, `\n`, `not "`.

use glush_automata::regex::{CharSet, FIRST_MARKER, Unit};

/// How many ranges of an ASCII set are written out. Others take more room, and get half.
const MOST_RANGES: usize = 12;
/// How many are, of a set that has more.
const RANGES_OF_MANY: usize = 4;

/// What the letters of a picture are.
#[derive(Clone, Copy)]
pub struct Letters<'a> {
    pub unit: Unit,
    /// The name of each marker: tokens, or nonterminals.
    pub markers: &'a [String],
}

impl Letters<'_> {
    pub fn letter(self, letter: u32) -> String {
        let Some(character) = char::from_u32(letter) else {
            let marker = letter.saturating_sub(FIRST_MARKER) as usize;
            return self.markers.get(marker).cloned().unwrap_or_else(|| format!("#{marker}"));
        };
        match character {
            ' ' => "␣".to_owned(),
            '\t' | '\n' | '\r' => character.escape_default().to_string(),
            '!'..='~' => character.to_string(),
            _ if character.is_ascii() || self.unit == Unit::Byte => format!("\\x{letter:02X}"),
            // These mean something else in a picture.
            'ε' | '␣' | '…' => format!("'{character}'"),
            _ if character.escape_debug().len() > 1 => format!("U+{letter:04X}"),
            _ => character.to_string(),
        }
    }

    /// A set that is most of the alphabet is named by what it lacks.
    pub fn set(self, set: &CharSet) -> String {
        let any = CharSet::any(self.unit);
        let lacking = any.difference(set);
        let mut parts = Vec::new();
        if lacking.is_empty() {
            parts.push("any".to_owned());
        } else if lacking.len() < any.len() / 4 {
            parts.push(format!("not {}", self.ranges(&lacking)));
        } else if lacking != any {
            parts.push(self.ranges(&set.intersection(&any)));
        }
        let markers = set.ranges().iter().flat_map(|&(first, last)| first.max(FIRST_MARKER)..=last);
        let markers: Vec<_> = markers.map(|marker| self.letter(marker)).collect();
        parts.extend((!markers.is_empty()).then(|| markers.join(", ")));
        if parts.is_empty() { "∅".to_owned() } else { parts.join("; ") }
    }

    fn ranges(self, set: &CharSet) -> String {
        let letter = |letter| match self.letter(letter) {
            text if set.len() > 1 && matches!(&*text, "," | "-") => format!("'{text}'"),
            text => text,
        };
        let is_ascii = set.last().is_some_and(|last| last < 0x80);
        let is_long = set.ranges().len() > if is_ascii { MOST_RANGES } else { MOST_RANGES / 2 };
        let shown = set.ranges().iter().take(if is_long { RANGES_OF_MANY } else { MOST_RANGES });
        let mut parts: Vec<_> = shown
            .map(|&(first, last)| match last - first {
                0 => letter(first),
                1 => format!("{}, {}", letter(first), letter(last)),
                _ => format!("{}-{}", letter(first), letter(last)),
            })
            .collect();
        parts.extend(is_long.then(|| format!("… ({} in all)", set.len())));
        parts.join(", ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_read_well() {
        let markers = ["S".to_owned()];
        let label = |unit, ranges: &[(u32, u32)]| {
            Letters { unit, markers: &markers }.set(&CharSet::from_ranges(ranges.iter().copied()))
        };
        assert_eq!(label(Unit::Char, &[(10, 10), (32, 32), (97, 122)]), r"\n, ␣, a-z");
        assert_eq!(label(Unit::Char, &[(43, 43), (45, 45)]), "+, '-'");
        assert_eq!(label(Unit::Char, &[(0, 33), (35, 0x10_FFFF)]), "not \"");
        assert_eq!(label(Unit::Char, &[(0x3B5, 0x3B5), (0xFFFF, 0xFFFF)]), "'ε', U+FFFF");
        assert_eq!(label(Unit::Byte, &[(0, 255)]), "any");
        assert_eq!(label(Unit::Byte, &[(128, 255)]), r"\x80-\xFF");
        assert_eq!(label(Unit::Char, &[(97, 97), (FIRST_MARKER, FIRST_MARKER)]), "a; S");
        let odd: Vec<_> = (0..13).map(|it| (97 + 2 * it, 97 + 2 * it)).collect();
        assert_eq!(label(Unit::Char, &odd), "a, c, e, g, … (13 in all)");
    }
}
