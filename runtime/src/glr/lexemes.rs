//! The tokens of an input, as a lexer cuts them that hears from a parser.

use super::driver::Driver;
use super::tables::Glr;
use crate::lexer::{Buffer, Lexeme, Lexing, TokenSource};

impl Glr<'_> {
    /// Gives `each` the lexemes of `input` while it wants more. Bad text has terminal 0. Once the
    /// parser has failed, any token can come.
    pub fn lex(&self, lexing: impl Lexing, input: &[u8], each: &mut dyn FnMut(Lexeme) -> bool) {
        let (mut source, mut input) = (lexing.source(), Buffer::new(input));
        let (mut driver, mut at) = (Some(Driver::new(self)), 0);
        loop {
            let lexeme @ Lexeme { terminal, start, end } = match &mut driver {
                Some(driver) => source.next(&mut input, at, true, driver),
                None => source.next(&mut input, at, true, &mut ()),
            };
            if (terminal == 0 && start == end) || !each(lexeme) {
                return;
            }
            driver.take_if(|it| {
                terminal == 0 || it.step(self, terminal, start, end, &mut ()).is_err()
            });
            at = end;
        }
    }
}
