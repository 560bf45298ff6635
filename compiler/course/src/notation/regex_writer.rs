//! Writes a regex in the `regex` crate's syntax or in the textbook's, so that it reads back.

use std::cell::OnceCell;

use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::{Exceeded, Limit, Limits};
use glush_notations::unicode;
use regex_syntax::hir::HirKind;

use super::textbook_regex::is_special;
use crate::automata::algebra::{Algebra, Power, Regex, Shape};
use crate::notation::write::{class, in_class};

/// The most letters that the textbook's notation lists with `+`. More become a class.
const MOST_LISTED: usize = 10;

/// The precedence of a regex's outermost operator, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Union,
    Concat,
    Repeat,
    Atom,
}

struct RegexText(String, Tightness);

impl RegexText {
    /// In brackets, if it binds less tightly than its place needs.
    fn within(self, needed: Tightness) -> String {
        if self.1 < needed { format!("({})", self.0) } else { self.0 }
    }
}

pub struct RegexWriter {
    unit: Unit,
    textbook: bool,
    most_bytes: u64,
    named_classes: OnceCell<Vec<(CharSet, &'static str)>>,
}

impl RegexWriter {
    pub fn new(unit: Unit, textbook: bool, limits: &Limits) -> Self {
        let most_bytes = limits.get(Limit::FileBytes);
        Self { unit, textbook, most_bytes, named_classes: OnceCell::new() }
    }

    pub fn write(&self, algebra: &Algebra, regex: Regex) -> Result<String, Exceeded> {
        let mut has_octets = false;
        let text = self.text(algebra, regex, &mut has_octets)?.0;
        // With the flag, reading it over characters gives an error, not another language.
        Ok(if has_octets && !self.textbook { format!("(?-u){text}") } else { text })
    }

    fn allow(&self, bytes: usize) -> Result<(), Exceeded> {
        let exceeded = Exceeded { limit: Limit::FileBytes, value: self.most_bytes };
        if bytes as u64 > self.most_bytes { Err(exceeded) } else { Ok(()) }
    }

    fn text(
        &self,
        algebra: &Algebra,
        regex: Regex,
        octets: &mut bool,
    ) -> Result<RegexText, Exceeded> {
        let atom = |textbook: &str, usual: &str| {
            RegexText(if self.textbook { textbook } else { usual }.to_owned(), Tightness::Atom)
        };
        let (parts, tightness, separator) = match algebra.node(regex) {
            _ if regex == Regex::NOTHING => return Ok(atom("∅", r"[^\s\S]")),
            _ if regex == Regex::EPSILON => return Ok(atom("ε", "()")),
            Shape::Set(set) => {
                *octets |= self.unit == Unit::Byte && set.last() > Some(0x7F);
                return Ok(self.set(set));
            }
            &Shape::Repeat(power) => {
                let body = self.text(algebra, power.body, octets)?;
                return match self.textbook {
                    true => self.written_out(body, power),
                    false => Ok(counted(body, power)),
                };
            }
            Shape::Concat(parts) => (parts, Tightness::Concat, ""),
            Shape::Union(parts) => (parts, Tightness::Union, if self.textbook { "+" } else { "|" }),
        };
        let mut text = String::new();
        for (index, &part) in parts.iter().enumerate() {
            text += if index == 0 { "" } else { separator };
            text += &self.text(algebra, part, octets)?.within(tightness);
            self.allow(text.len())?;
        }
        Ok(RegexText(text, tightness))
    }

    /// Expands a counted repeat, as the textbook's notation has only the star.
    fn written_out(
        &self,
        body: RegexText,
        Power { min, max, .. }: Power,
    ) -> Result<RegexText, Exceeded> {
        self.allow((body.0.len() + 5).saturating_mul(max.unwrap_or(min + 1) as usize))?;
        let copies =
            RegexText(body.0.clone(), body.1).within(Tightness::Concat).repeat(min as usize);
        Ok(match (min, max) {
            (0, Some(1)) => RegexText(format!("ε+{}", body.0), Tightness::Union),
            (_, None) => RegexText(copies + &body.within(Tightness::Atom) + "*", Tightness::Concat),
            (_, Some(max)) => {
                let optional = format!("(ε+{})", body.0).repeat((max - min) as usize);
                RegexText(copies + &optional, Tightness::Concat)
            }
        })
    }

    fn set(&self, set: &CharSet) -> RegexText {
        if set.len() == 1 || (self.textbook && set.len() <= MOST_LISTED) {
            let letters = set.ranges().iter().flat_map(|&(first, last)| first..=last);
            let letters: Vec<String> = letters.map(|letter| self.letter(letter)).collect();
            let tightness = if letters.len() == 1 { Tightness::Atom } else { Tightness::Union };
            return RegexText(letters.join("+"), tightness);
        }
        let is_ascii = set.last() <= Some(0x7F);
        let named = (self.unit == Unit::Char && !is_ascii).then(|| self.name_of(set)).flatten();
        let text = match named {
            Some(".") if self.textbook => class(set, Unit::Char),
            Some(name) => name.to_owned(),
            None if self.textbook && *set == CharSet::any(Unit::Char) => r"[\s\S]".to_owned(),
            None => class(set, if self.textbook { Unit::Char } else { self.unit }),
        };
        RegexText(text, Tightness::Atom)
    }

    fn letter(&self, letter: u32) -> String {
        let is_sign = |sign: char| match self.textbook {
            true => is_special(sign) && (sign == ' ' || !sign.is_whitespace()),
            false => r"\.+*?()|[]{}^$".contains(sign),
        };
        match char::from_u32(letter).filter(|sign| self.unit == Unit::Char || sign.is_ascii()) {
            Some(sign) if is_sign(sign) && sign != ' ' => format!("\\{sign}"),
            // A space at either end of the text is easily lost.
            Some(' ') => r"\x20".to_owned(),
            Some(sign) if sign.is_ascii_graphic() => sign.to_string(),
            _ => in_class(letter, self.unit),
        }
    }

    /// Written out, `\w` has hundreds of ranges.
    fn name_of(&self, set: &CharSet) -> Option<&'static str> {
        const NAMES: [&str; 11] = [
            ".", r"\w", r"\W", r"\d", r"\D", r"\s", r"\S", r"\p{L}", r"\p{Lu}", r"\p{Ll}", r"\p{N}",
        ];
        let with_set = |name| match regex_syntax::parse(name).ok()?.kind() {
            HirKind::Class(class) => Some((unicode::class_set(class), name)),
            _ => None,
        };
        let named =
            self.named_classes.get_or_init(|| NAMES.into_iter().filter_map(with_set).collect());
        named.iter().find(|(known, _)| known == set).map(|&(_, name)| name)
    }
}

/// `a{3}`, or `aa` where that is no longer.
fn counted(body: RegexText, Power { min, max, .. }: Power) -> RegexText {
    let is_letter = body.0.chars().count() == 1;
    let body = body.within(Tightness::Atom);
    let suffix = match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (2, None) if is_letter => return RegexText(format!("{body}{body}+"), Tightness::Concat),
        (1, Some(2)) if is_letter => return RegexText(format!("{body}{body}?"), Tightness::Concat),
        (2 | 3, _) if is_letter && max == Some(min) => {
            return RegexText(body.repeat(min as usize), Tightness::Concat);
        }
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    RegexText(body + &suffix, Tightness::Repeat)
}
