//! The error of a parser that did not take a token.

use alloc::vec;
use alloc::vec::Vec;

use super::trial::NextTerminals;
use crate::counter::Counted;
use crate::error::{Error, Found, Limit};
use crate::expected::Expected;
use crate::lexer::{Lexeme, Lexer};
use crate::position::Position;

/// The error at `lexeme` of `text`, which starts at `start`, where `next` could have come.
#[inline]
pub(super) fn error_expecting(
    lexer: &'static Lexer<'static>,
    start: Position,
    text: &[u8],
    lexeme: Lexeme,
    next: Result<NextTerminals, Limit>,
) -> Error {
    let ((before, rest), unit) = (text.split_at(lexeme.start), lexer.alphabet().unit);
    let position = start.after(before, unit);
    let found = match lexeme.terminal {
        0 => Found::first_of(rest, unit),
        terminal => Found::Token(lexer.names[terminal - 1]),
    };
    let expected = match next {
        Ok(terminals) => Expected::among(lexer.names, terminals),
        Err(limit) => return Error::at_limit(position, found, limit),
    };
    let is_cut_short = lexeme.terminal == 0 && starts_a_token(lexer, rest, &expected);
    Error::mismatch(position, if is_cut_short { Found::UnfinishedToken } else { found }, expected)
}

/// Whether more input could make all of `text` a token that is skipped or `expected`.
#[inline]
fn starts_a_token(lexer: &Lexer<'_>, text: &[u8], expected: &Expected) -> bool {
    let dfa = &lexer.dfa;
    let state = lexer.walk(Counted::at(dfa.start), text, text.len()).0.state;
    let mut seen = vec![false; lexer.states()];
    let mut pending = if state != 0 && !text.is_empty() { vec![state] } else { Vec::new() };
    while let Some(state) = pending.pop() {
        if dfa.is_final(state)
            && (lexer.has(state, Lexer::SKIPPED) || expected.has(lexer.terminal(state)))
        {
            return true;
        }
        let next = (0..dfa.alphabet.classes).map(|class| dfa.step(state, class));
        let next = next.flat_map(|next| [next, lexer.counter().map_or(0, |it| it.beyond(next))]);
        pending.extend(next.filter(|&next| !core::mem::replace(&mut seen[next], true)));
    }
    false
}
