//! The longest prefix of an input that a [`Parser`] accepts.

use super::ascent::Code;
use super::driver::Driver;
use super::parser::Parser;
use super::sink::Halt;
use super::terminals::Terminals;
use crate::error::{Error, Limit};
use crate::lexer::{Buffer, Closing, Lexeme, TokenSource, Trouble};

/// Where a pass asks whether the input could end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ask {
    WhereItStops,
    BeforeEachTerminal,
}

impl<T: Terminals, C: Code> Parser<T, C> {
    /// The length of the longest prefix in the language, or else the error of [`check`](Self::check).
    /// With a lexer it ends where a token of the whole input does, skipped or not.
    pub fn prefix(self, input: &[u8]) -> Result<usize, Error> {
        // Asking costs more than a step, and most prefixes end where the parser stops.
        for ask in [Ask::WhereItStops, Ask::BeforeEachTerminal] {
            match self.last_end(input, ask) {
                Ok(Some(length)) => return Ok(length),
                Ok(None) => {}
                Err((limit, at)) => return Err(self.at_limit(input, at, limit)),
            }
        }
        self.terminals.check(self.glr, self.code.guide(), input).map(|()| input.len())
    }

    /// The last offset asked about at which the input could end, or a limit and where it was met.
    fn last_end(self, input: &[u8], ask: Ask) -> Result<Option<usize>, (Limit, usize)> {
        let (glr, terminals) = (C::TABLES.unwrap_or(self.glr), self.terminals);
        let (mut driver, mut tokenizer) = (Driver::new(self.glr), terminals.tokenizer());
        let (mut buffer, mut at, mut longest) = (Buffer::new(input), 0, None);
        loop {
            let closing = tokenizer.closing();
            let Lexeme { terminal, start, end } =
                tokenizer.next(&mut buffer, at, true, &mut driver);
            let here = |limit| (limit, start);
            if let (0, Trouble::Limit(limit)) = (terminal, tokenizer.trouble()) {
                return Err(here(limit));
            }
            if ask == Ask::BeforeEachTerminal && could_end(&mut driver, closing).map_err(here)? {
                longest = Some(start);
            }
            let is_taken = terminal != 0
                && Halt::verdict(driver.step(glr, terminal, start, end, &mut ())).map_err(here)?;
            if !is_taken {
                return Ok(could_end(&mut driver, closing)
                    .map_err(here)?
                    .then_some(start)
                    .or(longest));
            }
            at = end;
        }
    }
}

#[inline]
fn could_end(driver: &mut Driver<'_>, closing: Closing) -> Result<bool, Limit> {
    driver.trial()?.could_end(closing)
}
