//! A [`Glr`] together with what cuts its input into terminals.

use super::{Driver, Glr, Halt, Sink};
use crate::alphabet::Unit;
use crate::error::{Error, Found, Limit};
use crate::position::Position;
use crate::recognizer::{Session, Stream, stream};

/// What cuts an input into terminals: letter by letter, or with a lexer.
pub trait Terminals: Copy {
    /// The state of a stream.
    type Session: Session;

    /// What a letter is.
    fn unit(self) -> Unit;

    /// Gives `driver` every terminal of `input`, but not its end. An error has the offset of the
    /// terminal that was not taken.
    fn drive(
        self,
        input: &[u8],
        driver: &mut Driver,
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)>;

    /// Checks a whole input.
    fn check(self, glr: &'static Glr, input: &[u8]) -> Result<(), Error>;

    /// A session at the start of its input.
    fn session(self, glr: &'static Glr) -> Self::Session;
}

/// All that is needed to parse one language.
#[derive(Clone, Copy, Debug)]
pub struct Parser<T> {
    /// The tables.
    pub glr: &'static Glr,
    /// Where the terminals come from.
    pub terminals: T,
}

/// Why a parse gave no tree.
#[derive(Debug)]
pub enum Failure {
    /// The input is wrong, or a limit was met.
    Input(Error),
    /// The sink failed, and knows why.
    Sink,
}

impl<T: Terminals> Parser<T> {
    /// Whether the whole input is in the language; `false` at a limit.
    pub fn accepts(self, input: &[u8]) -> bool {
        self.run(Driver::new(self.glr), input, &mut ()).is_ok()
    }

    /// Like [`accepts`](Self::accepts), with the reason.
    pub fn check(self, input: &[u8]) -> Result<(), Error> {
        self.terminals.check(self.glr, input)
    }

    /// A stream at the start of its input.
    pub fn stream(self) -> Stream<T::Session> {
        stream(self.terminals.session(self.glr))
    }

    /// Gives `sink` the chosen tree of `input`. Its offsets fit in a `u32`, and are below `u32::MAX`.
    pub fn parse(self, input: &[u8], sink: &mut impl Sink) -> Result<(), Failure> {
        let outcome = match (input.len() as u64) < u32::MAX.into() {
            true => self.run(self.choosing_driver(input), input, sink),
            false => Err((Halt::Limit(Limit::Memory), 0)),
        };
        outcome.map_err(|(halt, at)| self.failure(input, halt, at))
    }

    #[inline]
    fn choosing_driver(self, input: &[u8]) -> Driver {
        let plain = || Driver::without_forks(self.glr);
        match self.glr.shifts_first() && self.run(plain(), input, &mut ()).is_ok() {
            true => plain(),
            false => Driver::new(self.glr),
        }
    }

    #[inline]
    fn run(
        self,
        mut driver: Driver,
        input: &[u8],
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)> {
        self.terminals.drive(input, &mut driver, sink)?;
        driver.finish(sink).map_err(|halt| (halt, input.len()))
    }

    /// Only a recognizer keeps what an exact expected set needs, so a wrong input is read again.
    #[cold]
    fn failure(self, input: &[u8], halt: Halt, at: usize) -> Failure {
        let at_limit = |limit: Limit| {
            let unit = self.terminals.unit();
            let position = Position::START.after(&input[..at], unit);
            Error::at_limit(position, Found::first_of(&input[at..], unit), limit)
        };
        match halt {
            Halt::Sink => Failure::Sink,
            Halt::Limit(limit) => Failure::Input(at_limit(limit)),
            Halt::Rejected => {
                Failure::Input(self.check(input).err().unwrap_or_else(|| at_limit(Limit::Work)))
            }
        }
    }
}
