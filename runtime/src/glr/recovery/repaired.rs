//! What recovery makes of an input.

use alloc::vec::Vec;

use crate::error::Error;
use crate::glr::driver::Driver;
use crate::glr::sink::{Halt, Sink};
use crate::glr::tables::Glr;
use crate::lexer::Lexeme;

/// What became of a part of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PieceKind {
    /// It is a terminal, as in a right input.
    Taken,
    /// It is a terminal that a repair supplied, and has no text.
    Missing,
    /// A repair passed over it. It has no terminal, and is never empty.
    Skipped,
}

/// A terminal, or text that is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// What it is.
    pub kind: PieceKind,
    /// Its terminal, or 0.
    pub terminal: u32,
    /// Where it starts. An empty one lies at the end of the piece before it.
    pub start: u32,
    /// Where it ends.
    pub end: u32,
}

impl Piece {
    /// The piece after `earlier`.
    #[inline]
    pub(super) fn after(earlier: Option<&Self>, kind: PieceKind, lexeme: Lexeme) -> Self {
        let (terminal, start, end) =
            (lexeme.terminal as u32, lexeme.start as u32, lexeme.end as u32);
        let behind = earlier.map_or(0, |piece| piece.end);
        let (start, end) = if start == end { (behind, behind) } else { (start, end) };
        Self { kind, terminal, start, end }
    }
}

/// A wrong input as one that the parser takes.
#[derive(Clone, Debug)]
pub struct Repaired {
    /// In order. What the lexer skips lies between them. `None` if a limit was met, or if no input of
    /// the language could be made: the whole input is then an error.
    pub pieces: Option<Vec<Piece>>,
    /// In order, and never empty.
    pub errors: Vec<Error>,
}

impl Glr<'_> {
    /// Gives `sink` the tree of `pieces`. It is told of one shift for each that is not skipped.
    #[inline]
    pub fn replay(&self, pieces: &[Piece], sink: &mut impl Sink) -> Result<(), Halt> {
        let plain = self.shifts_first().then(|| run(Driver::without_forks(self), pieces, &mut ()));
        match plain {
            Some(Ok(())) => run(Driver::without_forks(self), pieces, sink),
            _ => run(Driver::new(self), pieces, sink),
        }
    }
}

#[inline]
fn run(mut driver: Driver<'_>, pieces: &[Piece], sink: &mut impl Sink) -> Result<(), Halt> {
    for piece in pieces.iter().filter(|piece| piece.kind != PieceKind::Skipped) {
        let (start, end) = (piece.start as usize, piece.end as usize);
        driver.step(driver.glr, piece.terminal as usize, start, end, sink)?;
    }
    driver.finish(sink)
}
