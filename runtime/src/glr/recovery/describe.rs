//! The words for an error and for its repair.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::reading::Reading;
use super::tables::Recovery;
use crate::alphabet::{Alphabet, Unit};
use crate::counter::Counted;
use crate::error::{Error, Found};
use crate::expected::Expected;
use crate::glr::sink::Halt;
use crate::glr::terminals::Vocabulary;
use crate::glr::token_error::Scene;
use crate::glr::trail::Trail;
use crate::glr::wording::reword;
use crate::lexer::{Lexeme, Lexer, TokenSource};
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

    /// The repair that puts `inserted` in the place of `span`. The token `before` it, if any, touches it.
    #[inline]
    pub fn repair(&self, before: Range<usize>, span: Range<usize>, inserted: &[usize]) -> Repair {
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
                text = self.spell(lexer, &self.input[before], inserted, &self.input[span.end..]);
                lexer.alphabet().unit
            }
        };
        let start = Position::START.after(&self.input[..span.start], unit);
        Repair::new(start, &self.input[span], !inserted.is_empty(), names, text)
    }

    /// The texts of tokens, with skipped text wherever two would run together.
    #[inline]
    fn spell(&self, lexer: &Lexer<'_>, before: &[u8], inserted: &[usize], after: &[u8]) -> Vec<u8> {
        let of = |terminal| self.recovery.texts.get(terminal).map(|byte| byte as u8);
        let (mut text, mut last) = (Vec::new(), before.to_vec());
        for &terminal in inserted {
            let next: Vec<u8> = of(terminal).collect();
            text.extend(of(0).filter(|_| would_join(lexer, &last, &next)).chain(of(terminal)));
            last = next;
        }
        text.extend(of(0).filter(|_| would_join(lexer, &last, after)));
        text
    }
}

/// Whether `token` and the first letter of `rest` are one word, or start a longer token.
#[inline]
fn would_join(lexer: &Lexer<'_>, token: &[u8], rest: &[u8]) -> bool {
    let (Some(last), Some(first)) = (token.last(), rest.first()) else { return false };
    let state = lexer.walk(Counted::at(lexer.dfa.start), token, token.len()).0;
    lexer.walk(state, rest, 1).0.state != 0
        || last.is_ascii_alphanumeric() && first.is_ascii_alphanumeric()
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
