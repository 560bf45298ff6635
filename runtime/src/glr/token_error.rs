//! The error of a parser that did not take a token.

use super::trial::NextTerminals;
use crate::error::{Error, Found, Limit};
use crate::expected::Expected;
use crate::lexer::{Lexeme, Lexer, TokenSource, Trouble};
use crate::position::Position;

/// The error at `lexeme` of `text`, which starts at `start`, where `next` could have come. That lexeme is
/// the last that `source` gave.
#[inline]
pub(super) fn error_expecting(
    lexer: &'static Lexer<'static>,
    source: &impl TokenSource,
    start: Position,
    text: &[u8],
    lexeme: Lexeme,
    next: Result<NextTerminals, Limit>,
) -> Error {
    let ((before, rest), unit) = (text.split_at(lexeme.start), lexer.alphabet().unit);
    let position = start.after(before, unit);
    let is_bad = lexeme.terminal == 0 && lexeme.start < lexeme.end;
    let trouble = if is_bad { source.trouble() } else { Trouble::Refused(lexeme.terminal) };
    let found = match trouble {
        Trouble::Refused(terminal) if !rest.is_empty() && terminal != 0 => {
            Found::Token(lexer.names[source.token_of(terminal) - 1])
        }
        _ => Found::first_of(rest, unit),
    };
    let expected = match (trouble, next) {
        (Trouble::Limit(limit), _) | (_, Err(limit)) => {
            return Error::at_limit(position, found, limit);
        }
        (Trouble::Fault(fault), _) => {
            let span = position.offset..position.offset.saturating_add(lexeme.end - lexeme.start);
            return Error::faulty(position, found, span, fault);
        }
        (_, Ok(terminals)) => expected(lexer, source, terminals),
    };
    let is_cut_short = match trouble {
        Trouble::Refused(_) if !is_bad || lexeme.end == text.len() => false,
        Trouble::NoMatch | Trouble::Refused(_) => {
            source.starts_a_token(rest, &|terminal| expected.has(terminal))
        }
        trouble => trouble == Trouble::Unfinished,
    };
    Error::mismatch(position, if is_cut_short { Found::UnfinishedToken } else { found }, expected)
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
