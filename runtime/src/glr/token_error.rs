//! The error of a parser that did not take a token.

use alloc::format;

use super::trail::Trail;
use super::trial::{NextTerminals, Trial};
use super::wording::reword;
use crate::error::{Error, Found, Limit};
use crate::expected::{Expected, Letter, List, MEMBERS_SHOWN, Member};
use crate::lexer::{Inside, Lexeme, Lexer, TokenSource, Trouble};
use crate::note::{Note, NoteKind};
use crate::position::Position;

/// A lexeme that was not taken, in its text.
pub(super) struct Scene<'s, S> {
    pub lexer: &'static Lexer<'static>,
    /// The lexeme is the last that it gave.
    pub source: &'s S,
    /// Where `text` starts.
    pub start: Position,
    pub text: &'s [u8],
    pub lexeme: Lexeme,
}

impl<S: TokenSource> Scene<'_, S> {
    /// The error of the parser that `trial` is a view of, or of the limit that it met. The parser is
    /// left as it was, so it may go on.
    #[cold]
    pub fn error(&self, trial: Result<Trial<'_>, Limit>, trail: &mut Trail) -> Error {
        let Self { lexer, source, lexeme, .. } = *self;
        let ((before, rest), unit) = (self.text.split_at(lexeme.start), lexer.alphabet().unit);
        let (position, own) = (
            trail.locate(self.start, before, unit),
            rest.get(..lexeme.end - lexeme.start).unwrap_or(rest),
        );
        let is_bad = lexeme.terminal == 0 && lexeme.start < lexeme.end;
        let trouble = if is_bad { source.trouble() } else { Trouble::Refused(lexeme.terminal) };
        let token = match trouble {
            Trouble::Refused(terminal) if !rest.is_empty() && terminal != 0 => {
                source.token_of(terminal)
            }
            _ => 0,
        };
        let found = match token {
            0 => Found::first_of(rest, unit),
            _ => Found::Token(lexer.names[token - 1]),
        };
        let spanning =
            |error: Error| if token == 0 { error } else { error.spanning(position, own) };
        let (mut trial, expected) =
            match (trouble, trial.and_then(|mut it| Ok((it.expected()?, it)))) {
                (Trouble::Limit(limit), _) | (_, Err(limit)) => {
                    return spanning(Error::at_limit(position, found, limit));
                }
                (Trouble::Fault(fault), _) => return Error::faulty(position, found, own, fault),
                (_, Ok((terminals, trial))) => (trial, expected(lexer, source, terminals)),
            };
        let can_come = |token| {
            (1..=lexer.names.len()).any(|it| source.token_of(it) == token && expected.has(it))
        };
        // More input cannot help a token that could not stand there.
        let trouble = match trouble {
            Trouble::Unfinished(terminal) if terminal != 0 && !can_come(terminal) => {
                Trouble::Refused(0)
            }
            trouble => trouble,
        };
        let inside = || source.inside(rest, &|terminal| expected.has(terminal));
        let inside = match trouble {
            Trouble::NoMatch => inside(),
            // A longer token that the parser could take was most likely meant.
            Trouble::Refused(_) if is_bad => inside().filter(|it| it.read > own.len()),
            Trouble::Unfinished(_) => inside().map(|it| Inside::beyond(it.terminal, rest.len())),
            Trouble::Inside { terminal, length } => {
                Some(Inside::beyond(terminal, length.min(rest.len())))
            }
            _ => None,
        };
        let is_cut_short = matches!(trouble, Trouble::Unfinished(_))
            || inside.as_ref().is_some_and(|it| it.read == rest.len());
        let found = if is_cut_short { Found::UnfinishedToken } else { found };
        let error = spanning(Error::mismatch(position, found, expected));
        let error = reword(error, &mut trial, trail, lexer.names, token);
        match inside {
            Some(inside) => {
                let label = trail.guide.and_then(|guide| guide.label(inside.terminal));
                blame(error, lexer, &inside, label, rest)
            }
            None if is_cut_short => error.spanning(position, rest),
            None => error,
        }
    }
}

/// Moves the blame of `error` to the place `inside` the token at the start of `text`.
#[inline]
fn blame(
    mut error: Error,
    lexer: &'static Lexer<'static>,
    inside: &Inside,
    label: Option<&'static str>,
    text: &[u8],
) -> Error {
    let (start, unit, read) = (error.position(), lexer.alphabet().unit, inside.read);
    let name = label.unwrap_or(match lexer.names[inside.terminal - 1] {
        "skip" => "skipped text",
        name => name,
    });
    let found = Found::first_of(&text[read..], unit);
    let letters =
        inside.letters.iter().map(|it| Member::Range(Letter(it.0, unit), Letter(it.1, unit)));
    let mut members = letters.chain(inside.has_other_text.then_some(Member::Token("other text")));
    let list = List(members.clone(), MEMBERS_SHOWN);
    let details = error.details();
    details.message = Some(match members.next() {
        Some(_) => format!("unexpected {found} in {name}, expected {list}"),
        None => format!("unexpected {found} in {name}"),
    });
    // No bracket is to blame.
    details.notes.clear();
    if read == text.len() {
        return error.spanning(start, text);
    }
    details.notes.push(Note { kind: NoteKind::Token, name, start, length: read });
    error.spanning(start.after(&text[..read], unit), &text[read..read + found.length()])
}

/// The terminals by name. Where a token may come, its form with nothing skipped before it adds nothing.
#[inline]
pub(super) fn expected(
    lexer: &'static Lexer<'static>,
    source: &impl TokenSource,
    (mut bits, allows_end): NextTerminals,
) -> Expected {
    for terminal in (1..=lexer.names.len()).filter(|&it| source.token_of(it) != it) {
        let token = source.token_of(terminal);
        if bits.get(token / 64).is_some_and(|word| word >> (token % 64) & 1 == 1) {
            bits[terminal / 64] &= !(1 << (terminal % 64));
        }
    }
    Expected::among(lexer.names, (bits, allows_end))
}
