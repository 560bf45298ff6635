//! Terminals as sequences of character sets, which is how automata and rewriting rules hold them.

use std::collections::BTreeMap;

use glush_automata::regex::{CharSet, Unit, word};
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::{Error, ParserBuilder, hir};

use super::lexer::{Token, TokenKind};
use super::spelling::is_epsilon;
use crate::diagnostic::{Diagnostic, Span};
use crate::{Term, TermKind, unicode};

/// Whether a regex names an octet that is no character, which makes all terminals octets.
pub(super) fn has_octets(lines: &[Vec<Token>]) -> bool {
    lines.iter().flatten().any(|token| match &token.kind {
        TokenKind::Regex { pattern, .. } if pattern.contains("-u") => matches!(
            regex_syntax::parse(pattern),
            Err(Error::Translate(error)) if *error.kind() == hir::ErrorKind::InvalidUtf8
        ),
        _ => false,
    })
}

pub(super) struct TerminalReader {
    pub unit: Unit,
    /// The edges of a large automaton share a few classes.
    regexes: BTreeMap<String, Vec<CharSet>>,
}

impl TerminalReader {
    pub fn new(unit: Unit) -> Self {
        Self { unit, regexes: BTreeMap::new() }
    }

    /// The letters of a terminal. `∅` is one set with no letter.
    pub fn of(&mut self, token: &Token) -> Result<Vec<CharSet>, Diagnostic> {
        match &token.kind {
            TokenKind::Sign('∅') => Ok(vec![CharSet::default()]),
            TokenKind::Sign(sign) if is_epsilon(*sign) => Ok(Vec::new()),
            TokenKind::Sign(sign) => Ok(self.of_bytes(sign.encode_utf8(&mut [0; 4]).as_bytes())),
            TokenKind::Text(text) => Ok(self.of_bytes(text.as_bytes())),
            TokenKind::Regex { pattern, .. } => {
                if !self.regexes.contains_key(pattern) {
                    self.regexes.insert(pattern.clone(), self.of_regex(pattern, token.span)?);
                }
                Ok(self.regexes[pattern].clone())
            }
            TokenKind::Arrow => {
                Err(Diagnostic::error(token.span, "expected a label, not an arrow"))
            }
        }
    }

    fn of_bytes(&self, bytes: &[u8]) -> Vec<CharSet> {
        word::letters(bytes, self.unit).into_iter().map(CharSet::single).collect()
    }

    fn of_regex(&self, pattern: &str, span: Span) -> Result<Vec<CharSet>, Diagnostic> {
        let over_chars = self.unit == Unit::Char;
        let parsed =
            ParserBuilder::new().unicode(over_chars).utf8(over_chars).build().parse(pattern);
        let hir = parsed.map_err(|error| {
            let reason = match &error {
                Error::Parse(error) => error.kind().to_string(),
                Error::Translate(error) => error.kind().to_string(),
                _ => error.to_string(),
            };
            Diagnostic::error(span, format!("invalid regex: {reason}"))
        })?;
        self.of_hir(&hir).ok_or_else(|| {
            Diagnostic::error(span, "here a regex can only be letters and classes in a row")
                .help("write a choice or a repeat with further lines")
        })
    }

    fn of_hir(&self, hir: &Hir) -> Option<Vec<CharSet>> {
        Some(match hir.kind() {
            HirKind::Empty => Vec::new(),
            HirKind::Literal(hir::Literal(bytes)) => self.of_bytes(bytes),
            HirKind::Class(Class::Unicode(class))
                if self.unit == Unit::Byte && !class.is_ascii() =>
            {
                return None;
            }
            HirKind::Class(class) => vec![unicode::class_set(class)],
            HirKind::Capture(group) => self.of_hir(&group.sub)?,
            HirKind::Concat(parts) => {
                parts.iter().map(|part| self.of_hir(part)).collect::<Option<Vec<_>>>()?.concat()
            }
            _ => return None,
        })
    }
}

/// A term for `set` that keeps its meaning where an `include` changes the unit.
pub(super) fn term(set: &CharSet, unit: Unit, span: Span) -> Term {
    let only = set.first().filter(|_| set.len() == 1).and_then(char::from_u32);
    let ranges = set.ranges().iter();
    let regex = |pattern| TermKind::Regex { pattern, offset: span.start };
    let kind = match (unit, only) {
        _ if set.last() < Some(0x80) => TermKind::Set(set.clone()),
        (Unit::Char, Some(only)) => TermKind::Literal { text: only.into(), ignore_case: false },
        (Unit::Char, None) => {
            let ranges = ranges.map(|(first, last)| format!(r"\u{{{first:X}}}-\u{{{last:X}}}"));
            regex(format!("(?u:[{}])", ranges.collect::<String>()))
        }
        (Unit::Byte, _) => {
            let ranges = ranges.map(|(first, last)| format!(r"\x{first:02X}-\x{last:02X}"));
            regex(format!("(?-u:[{}])", ranges.collect::<String>()))
        }
    };
    Term { kind, span }
}
