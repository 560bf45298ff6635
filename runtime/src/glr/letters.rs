//! The `glr` engine on a grammar with no lexer, where each class of letters is a terminal.

use super::{Driver, Glr, Halt, Sink, Terminals};
use crate::alphabet::{Alphabet, Unit};
use crate::error::Error;
use crate::expected::Expected;
use crate::lexer::Lexeme;
use crate::run::{self, Letters, Run, Stop};

impl Terminals for &'static Alphabet {
    type Session = Letters<GlrRun>;
    type Cutter = ();

    #[inline(always)]
    fn cutter(self) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cut(self, (): &mut (), input: &[u8], at: usize, last: usize) -> Lexeme {
        let (terminal, length) =
            if at < input.len() { self.classify(input, at) } else { (last, 0) };
        Lexeme { terminal, start: at, end: at + length }
    }

    fn unit(self) -> Unit {
        self.unit
    }

    #[inline(always)]
    fn drive(
        self,
        glr: &Glr,
        input: &[u8],
        driver: &mut Driver,
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)> {
        let mut at = 0;
        while at < input.len() {
            let (class, length) = self.classify(input, at);
            driver.step(glr, class, at, at + length, sink).map_err(|halt| (halt, at))?;
            at += length;
        }
        Ok(())
    }

    fn check(self, glr: &'static Glr, input: &[u8]) -> Result<(), Error> {
        run::check(GlrRun { alphabet: self, driver: Driver::new(glr) }, input)
    }

    fn session(self, glr: &'static Glr) -> Self::Session {
        Letters::new(GlrRun { alphabet: self, driver: Driver::new(glr) })
    }
}

/// A [`Glr`] part of the way through an input of letters.
#[derive(Clone, Debug)]
pub struct GlrRun {
    alphabet: &'static Alphabet,
    driver: Driver,
}

impl Run for GlrRun {
    fn unit(&self) -> Unit {
        self.alphabet.unit
    }

    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        let stop = |(halt, at): (Halt, usize)| Stop { at, limit: halt.limit() };
        self.alphabet.drive(self.driver.glr, input, &mut self.driver, &mut ()).map_err(stop)
    }

    fn is_complete(&self) -> bool {
        self.driver.is_complete()
    }

    fn expected(&self) -> Expected {
        Expected::classes(self.alphabet, self.driver.expected())
    }
}
