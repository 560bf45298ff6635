//! The words for an error and for its repair.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::reading::Reading;
use super::tables::Recovery;
use crate::alphabet::{Alphabet, Unit};
use crate::error::{Error, Found};
use crate::expected::Expected;
use crate::glr::sink::Halt;
use crate::glr::terminals::Vocabulary;
use crate::glr::token_error::Scene;
use crate::glr::trail::Trail;
use crate::glr::wording::reword;
use crate::lexer::{Lexeme, TokenSource};
use crate::position::Position;
use crate::repair::Repair;

pub(super) struct Describer<'input> {
    pub vocabulary: Vocabulary,
    pub recovery: &'static Recovery<'static>,
    pub input: &'input [u8],
}

impl Describer<'_> {
    /// The error of a `reading` that did not take `lexeme`.
    #[cold]
    pub fn error<S: TokenSource>(
        &self,
        Reading { driver, source, .. }: &mut Reading<S>,
        trail: &mut Trail,
        halt: Halt,
        lexeme: Lexeme,
    ) -> Error {
        let (start, text) = (Position::START, self.input);
        let trial = halt.limit().map_or_else(|| driver.trial(), Err);
        let error = match self.vocabulary {
            Vocabulary::Tokens(lexer) => {
                Scene { lexer, source, start, text, lexeme }.error(trial, trail)
            }
            Vocabulary::Letters(alphabet) => {
                let (before, rest) = text.split_at(lexeme.start);
                let position = trail.locate(start, before, alphabet.unit);
                let found = Found::first_of(rest, alphabet.unit);
                match trial.and_then(|mut trial| Ok((trial.expected()?, trial))) {
                    Ok((next, mut trial)) => {
                        let error =
                            Error::mismatch(position, found, Expected::classes(alphabet, next));
                        reword(error, &mut trial, trail, &[], 0)
                    }
                    Err(limit) => Error::at_limit(position, found, limit),
                }
            }
        };
        trail.blame_forks(error, driver)
    }

    /// The repair that puts `inserted` in the place of `span`.
    #[inline]
    pub fn repair(&self, span: Range<usize>, inserted: &[usize]) -> Repair {
        let (mut text, mut names) = (Vec::new(), Vec::new());
        let unit = match self.vocabulary {
            Vocabulary::Letters(alphabet) => {
                let mut letters = alloc::vec![None; alphabet.classes];
                for &class in inserted {
                    let letter = *letters[class].get_or_insert_with(|| likeliest(alphabet, class));
                    match alphabet.unit {
                        Unit::Byte => text.push(letter as u8),
                        Unit::Char => text.extend(String::from(letter).bytes()),
                    }
                }
                alphabet.unit
            }
            Vocabulary::Tokens(lexer) => {
                names.extend(inserted.iter().map(|&terminal| lexer.names[terminal - 1]));
                self.spell(&span, inserted, &mut text);
                lexer.alphabet().unit
            }
        };
        let start = Position::START.after(&self.input[..span.start], unit);
        Repair::new(start, &self.input[span], !inserted.is_empty(), names, text)
    }

    /// The texts of tokens, with skipped text wherever two could run together.
    #[inline]
    fn spell(&self, span: &Range<usize>, inserted: &[usize], text: &mut Vec<u8>) {
        let of = |terminal| self.recovery.texts.get(terminal).map(|byte| byte as u8);
        let is_apart = |byte: Option<&u8>| byte.is_none_or(|&byte| of(0).eq([byte]));
        let mut needs_a_gap = !is_apart(self.input[..span.start].last());
        for &terminal in inserted {
            text.extend(of(0).filter(|_| needs_a_gap).chain(of(terminal)));
            needs_a_gap = true;
        }
        text.extend(of(0).filter(|_| needs_a_gap && !is_apart(self.input.get(span.end))));
    }
}

/// A letter of `class` that a reader can see, if there is one.
#[inline]
fn likeliest(alphabet: &Alphabet<'_>, class: usize) -> char {
    let liked = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ', '\n']);
    let firsts = alphabet
        .runs()
        .filter(|run| run.2 == class)
        .filter_map(|run| char::from_u32(run.0).or(char::from_u32(run.1)));
    liked
        .filter(|&it| alphabet.class_of(it.into()) == class)
        .chain(firsts)
        .next()
        .unwrap_or_default()
}
