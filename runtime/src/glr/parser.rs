//! A [`Glr`] together with what cuts its input into terminals.

use super::ascent::Code;
use super::driver::Driver;
use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::terminals::Terminals;
use super::trail::Trail;
use crate::error::{Error, Found, Limit};
use crate::lexer::StaticLexing;
use crate::lexer::outside::{ExternToken, ExternTokens, Outside};
use crate::position::Position;
use crate::recognizer::{Session, Stream, stream};

/// All that is needed to parse one language.
#[derive(Clone, Copy, Debug)]
pub struct Parser<T, C = ()> {
    /// The tables.
    pub glr: &'static Glr<'static>,
    /// Where the terminals come from.
    pub terminals: T,
    /// What is known of them when the program is compiled, or `()`.
    pub code: C,
}

/// Why a parse gave no tree.
#[derive(Debug)]
pub enum Failure {
    /// The input is wrong, or a limit was met.
    Input(Error),
    /// The sink failed, and knows why.
    Sink,
}

impl<T: StaticLexing, C: Code> Parser<T, C> {
    /// Calls `run` with the same parser on the tokens of the user's own lexer.
    #[inline]
    pub fn with_tokens<K: ExternToken, R>(
        self,
        tokens: impl ExternTokens<K>,
        run: impl FnOnce(Parser<Outside<'_, '_>, C>) -> R,
    ) -> R {
        let Self { glr, terminals, code } = self;
        let lexer = terminals.static_lexer();
        Outside::with(lexer, glr.memory, tokens, |terminals| run(Parser { glr, terminals, code }))
    }
}

impl<T: Terminals, C: Code> Parser<T, C> {
    /// Where its terminals come from.
    #[inline(always)]
    pub const fn terminals(self) -> T {
        self.terminals
    }

    /// Whether the whole input is in the language; `false` at a limit.
    pub fn accepts(self, input: &[u8]) -> bool {
        self.run(input, &mut (), &mut None).is_ok()
    }

    /// Like [`accepts`](Self::accepts), with the reason.
    pub fn check(self, input: &[u8]) -> Result<(), Error> {
        if self.glr.has_a_plain_run() && self.run_plain(input, &mut ()).is_ok() {
            return Ok(());
        }
        self.terminals.check(self.glr, self.code.guide(), input)
    }

    /// A stream at the start of its input.
    pub fn stream(self) -> Stream<T::Session>
    where
        T::Session: Session,
    {
        stream(self.terminals.session(self.glr, self.code.guide()))
    }

    /// Gives `sink` the chosen tree of `input`. Its offsets fit in a `u32`, and are below `u32::MAX`.
    pub fn parse(self, input: &[u8], sink: &mut impl Sink) -> Result<(), Failure> {
        let mut forking = None;
        let outcome = match (input.len() as u64) < u32::MAX.into() {
            true => self.run(input, sink, &mut forking),
            false => Err((Halt::Limit(Limit::Memory), 0)),
        };
        outcome.map_err(|(halt, at)| {
            // The error is described by a second run, which needs the room.
            sink.restart();
            self.failure(input, halt, at, forking)
        })
    }

    /// Where the first actions may fail though others would not, only a sink that can start again
    /// is given their tree before it is known to be whole. A driver that may fork is left in `forking`.
    #[inline]
    fn run<S: Sink>(
        self,
        input: &[u8],
        sink: &mut S,
        forking: &mut Option<Driver<'static>>,
    ) -> Result<(), (Halt, usize)> {
        if !self.glr.has_a_plain_run() {
            return self.drive(forking.insert(Driver::new(self.glr)), input, sink);
        }
        let may_fail = self.glr.shifts_first();
        if may_fail && !sink.restart() && self.run_plain(input, &mut ()).is_err() {
            return self.drive(forking.insert(Driver::new(self.glr)), input, sink);
        }
        let outcome = self.run_plain(input, sink);
        if may_fail && outcome.is_err() && sink.restart() {
            return self.drive(forking.insert(Driver::new(self.glr)), input, sink);
        }
        outcome
    }

    #[inline]
    fn run_plain(self, input: &[u8], sink: &mut impl Sink) -> Result<(), (Halt, usize)> {
        match C::HAS_STATES {
            true => self.code.run_on(self.terminals, input, sink),
            false => self.drive(&mut Driver::without_forks(self.glr), input, sink),
        }
    }

    #[inline]
    fn drive(
        self,
        driver: &mut Driver<'_>,
        input: &[u8],
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)> {
        self.terminals.drive(C::TABLES.unwrap_or(self.glr), input, driver, sink)?;
        driver.finish(sink).map_err(|halt| (halt, input.len()))
    }

    #[cold]
    pub(super) fn at_limit(self, input: &[u8], at: usize, limit: Limit) -> Error {
        let unit = self.terminals.unit();
        let position = Position::START.after(&input[..at], unit);
        Error::at_limit(position, Found::first_of(&input[at..], unit), limit)
    }

    /// Only a recognizer keeps what an exact expected set needs, so a wrong input is read again.
    #[cold]
    fn failure(self, input: &[u8], halt: Halt, at: usize, forking: Option<Driver<'_>>) -> Failure {
        let at_limit = |limit| self.at_limit(input, at, limit);
        match halt {
            Halt::Sink => Failure::Sink,
            Halt::Limit(limit) => {
                let (error, mut trail) = (at_limit(limit), Trail::new(self.code.guide()));
                let Some(mut driver) = forking else { return Failure::Input(error) };
                trail.follow_forks(&mut driver);
                trail.locate(Position::START, input, self.terminals.unit());
                Failure::Input(trail.blame_forks(error, &driver))
            }
            Halt::Rejected => {
                drop(forking);
                let error = self.terminals.check(self.glr, self.code.guide(), input).err();
                Failure::Input(error.unwrap_or_else(|| at_limit(Limit::Work)))
            }
        }
    }
}
