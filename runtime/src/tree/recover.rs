//! The tree of a wrong input, from the pieces that recovery made of it.

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use super::arena::{NONE, Record, Tree};
use super::build::{Builder, Shape};
use super::lines::Lines;
use super::records::Records;
use super::weave::weave;
use crate::error::{Error, Found, Limit};
use crate::glr::{Code, Halt, Parser, Piece, PieceKind, Recovery, Repaired, Sink, Terminals};
use crate::position::Position;
use crate::text::Text;

impl<R> Shape<'static, R> {
    /// A tree and all errors, for an input whose `first` error is known. `root` is the start rule's kind.
    #[cold]
    pub fn recover<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        recovery: &'static Recovery<'static>,
        root: u32,
        input: &'input T,
        first: Error,
    ) -> (Tree<'input, R, T>, Vec<Error>) {
        self.recover_by(parser, recovery, root, input, first, &with_errors)
    }

    /// `finish` adds the leaves for the text that is no terminal.
    pub(super) fn recover_by<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        recovery: &'static Recovery<'static>,
        root: u32,
        input: &'input T,
        first: Error,
        finish: Finish<'_>,
    ) -> (Tree<'input, R, T>, Vec<Error>) {
        let (bytes, unit) = (input.as_ref(), parser.terminals.unit());
        let Repaired { pieces, mut errors } = match bytes.len() < NONE as usize {
            true => parser.repair(recovery, bytes, first),
            false => Repaired { pieces: None, errors: vec![first] },
        };
        let records = || Records::new(parser.glr.memory, bytes.len());
        let built = pieces.map(|pieces| {
            let mut mender = Mender { builder: self.builder(records()), pieces: pieces.iter() };
            parser.glr.replay(&pieces, &mut mender)?;
            finish(&mender.builder.finish()?.all, &pieces, records())
        });
        match built {
            Some(Ok(records)) => return (records.into_tree(self.rules, input, unit), errors),
            Some(Err(halt)) => {
                let end = Position::START.after(bytes, unit);
                errors.push(Error::at_limit(end, Found::End, halt.limit().unwrap_or(Limit::Work)));
            }
            None => {}
        }
        let error = Record::leaf(root | Record::ERROR, 0, bytes.len().min(NONE as usize) as u32);
        let records = vec![error, Record { rule: root, first_child: 0, ..error }];
        // Both nodes start at the first byte.
        let lines = Lines::of(&[], unit);
        let (rules, length) = (self.rules, bytes.len());
        (Tree { records, rules, input, length, lines, bindings: None }, errors)
    }
}

/// Copies the tree of some pieces to new records.
pub(super) type Finish<'f> = &'f dyn Fn(&[Record], &[Piece], Records) -> Result<Records, Halt>;

/// The [`Finish`] that adds only error nodes.
#[inline]
pub(super) fn with_errors(
    old: &[Record],
    pieces: &[Piece],
    records: Records,
) -> Result<Records, Halt> {
    weave(old, &error_leaves(pieces), None, records)
}

/// The leaf of a piece, if it is skipped.
#[inline]
pub(super) fn error_leaf(piece: &Piece) -> Option<Record> {
    let leaf = Record::leaf(Record::OF_PARENT | Record::ERROR, piece.start, piece.end);
    (piece.kind == PieceKind::Skipped).then_some(leaf)
}

#[inline]
pub(super) fn error_leaves(pieces: &[Piece]) -> Vec<Record> {
    pieces.iter().filter_map(error_leaf).collect()
}

/// A builder that gives each missing terminal a leaf.
struct Mender<'p> {
    builder: Builder,
    /// Those that are not yet shifted.
    pieces: slice::Iter<'p, Piece>,
}

impl Sink for Mender<'_> {
    #[inline]
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt> {
        let piece = self.pieces.find(|piece| piece.kind != PieceKind::Skipped);
        let mark = self.builder.records.all.len();
        self.builder.shift(terminal, start, end)?;
        if piece.is_some_and(|piece| piece.kind == PieceKind::Missing) {
            let records = &mut self.builder.records;
            if records.all.len() == mark {
                let leaf = Record::leaf(Record::OF_PARENT, start as u32, end as u32);
                records.push(Record { next_sibling: mark as u32, ..leaf })?;
            }
            records.all[mark].rule |= Record::MISSING;
        }
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        self.builder.reduce(production, length)
    }
}
