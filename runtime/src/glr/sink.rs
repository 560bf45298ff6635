//! What a parser tells of the tree that it chose.

use crate::error::Limit;

/// Why a parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// No input of the language goes on with this terminal.
    Rejected,
    /// The parser or its sink met a limit.
    Limit(Limit),
    /// The sink failed, and knows why.
    Sink,
}

impl Halt {
    /// Whether a recognizer went on, or the limit that it met.
    #[inline]
    pub(super) fn verdict(outcome: Result<(), Self>) -> Result<bool, Limit> {
        outcome.map_or_else(|halt| halt.limit().map_or(Ok(false), Err), |()| Ok(true))
    }

    #[inline]
    pub(crate) fn limit(self) -> Option<Limit> {
        match self {
            Self::Limit(limit) => Some(limit),
            Self::Rejected | Self::Sink => None,
        }
    }
}

/// Takes the chosen tree in postorder, as a deterministic LR parser would find it. Nothing is
/// taken back but by a [`restart`](Self::restart): while the stack is forked the calls wait.
pub trait Sink {
    /// Whether it wants the tree at all. If not, the parser keeps no forest.
    const BUILDS: bool = true;

    /// A terminal, at these bytes of the input, becomes the last symbol.
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt>;

    /// The last `length` symbols become one, by the production with this number.
    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt>;

    /// Forgets all that it was given, and says so, if it can.
    #[inline(always)]
    fn restart(&mut self) -> bool {
        !Self::BUILDS
    }
}

/// The sink of a recognizer.
impl Sink for () {
    const BUILDS: bool = false;

    #[inline(always)]
    fn shift(&mut self, _: usize, _: usize, _: usize) -> Result<(), Halt> {
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, _: usize, _: usize) -> Result<(), Halt> {
        Ok(())
    }
}
