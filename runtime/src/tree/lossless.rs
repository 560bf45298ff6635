//! Trees whose leaves spell the input.
//!
//! The [`Shape`] of such a tree has a leaf for every token, skips included. A parser is never told of
//! skips, so the gaps between its terminals are cut again. With no lexer there are no gaps, and the
//! letters between two nodes are one leaf. Text that has no token is of the kind `filler`.

use alloc::vec::Vec;

use super::arena::{Record, Tree};
use super::build::{Both, Builder, Shape, error_of, no_room, push};
use super::records::Records;
use super::recover::{error_leaf, error_leaves};
use super::weave::weave;
use crate::alphabet::Unit;
use crate::cells::Cells;
use crate::error::Error;
use crate::glr::{Code, Halt, Parser, Piece, PieceKind, Recovery, Sink, Terminals, Vocabulary};
use crate::lexer::{Buffer, Lexeme, TokenSource};
use crate::text::Text;

/// The tree of a grammar with no lexer, with a leaf for each stretch of letters between its nodes.
#[inline]
pub fn with_letters<R, T: Text + ?Sized>(
    tree: Tree<'_, R, T>,
    filler: u32,
    (unit, memory): (Unit, u64),
) -> Result<Tree<'_, R, T>, Error> {
    let woven = weave(&tree.records, &[], Some(filler), Records::new(memory, tree.length));
    let no_room = |_| no_room(tree.input.as_ref(), unit);
    let (records, kind) = (woven.map_err(no_room)?, |node: usize| tree.records[node].rule);
    let bindings = tree.bindings.map(|it| it.placed(&kind, &records.all, memory));
    let bindings = bindings.transpose().map_err(no_room)?;
    Ok(Tree { bindings, ..records.into_tree(tree.rules, tree.input, unit) })
}

impl<R> Shape<'static, R> {
    /// Like [`parse`](Self::parse) for a grammar with a lexer, with a leaf for each skip.
    #[inline]
    pub fn parse_lossless<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        filler: u32,
        input: &'input T,
    ) -> Result<Tree<'input, R, T>, Error> {
        self.parse_lossless_with(parser, filler, input, &mut ())
    }

    /// `other` is told of the tree too.
    #[inline]
    pub(super) fn parse_lossless_with<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        filler: u32,
        input: &'input T,
        other: &mut impl Sink,
    ) -> Result<Tree<'input, R, T>, Error> {
        let (bytes, source) = (input.as_ref(), parser.terminals.tokenizer());
        let records = || Records::new(parser.glr.memory, bytes.len());
        let mut noter = Noter { builder: self.builder(records()), pieces: Vec::new() };
        parser.parse(bytes, &mut Both(&mut noter, other)).map_err(error_of)?;
        let Noter { builder, pieces } = noter;
        let records = builder.finish().and_then(|old| {
            let leaves = between(&pieces, source, bytes, (self.terminals, filler), old.memory)?;
            weave(&old.all, &leaves, None, records())
        });
        self.tree(records, input, parser.terminals.unit())
    }

    /// Like [`recover`](Self::recover), with a lexer or without.
    #[cold]
    pub fn recover_lossless<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        recovery: &'static Recovery<'static>,
        (root, filler): (u32, u32),
        input: &'input T,
        first: Error,
    ) -> (Tree<'input, R, T>, Vec<Error>) {
        let finish = self.with_all_leaves(parser.terminals, filler, input.as_ref());
        self.recover_by(parser, recovery, root, input, first, &finish)
    }

    /// What adds error nodes, and skips or letters, to the tree of some pieces.
    #[inline]
    pub(super) fn with_all_leaves(
        &self,
        terminals: impl Terminals,
        filler: u32,
        input: &[u8],
    ) -> impl Fn(&[Record], &[Piece], Records) -> Result<Records, Halt> {
        move |old, pieces, records| {
            if let Vocabulary::Letters(_) = terminals.vocabulary() {
                return weave(old, &error_leaves(pieces), Some(filler), records);
            }
            let (source, kinds) = (terminals.tokenizer(), (self.terminals, filler));
            let leaves = between(pieces, source, input, kinds, records.memory)?;
            weave(old, &leaves, None, records)
        }
    }
}

/// The leaves for all the text that is in no terminal. `source` is at the start of `input`.
fn between(
    pieces: &[Piece],
    mut source: impl TokenSource,
    input: &[u8],
    (terminals, filler): (Cells<'_>, u32),
    memory: u64,
) -> Result<Vec<Record>, Halt> {
    let (mut buffer, mut leaves, mut at) = (Buffer::new(input), Vec::new(), 0);
    for piece in pieces.iter().map(Some).chain([None]) {
        let next = piece.map_or(input.len(), |piece| piece.start as usize);
        while at < next {
            let Lexeme { terminal, start, end } = source.skip_in(&mut buffer, at..next);
            let kind = if terminal == 0 { filler } else { terminals.get(terminal) as u32 - 1 };
            let leaf = Record::leaf(kind | Record::TRIVIA, start as u32, end as u32);
            push(&mut leaves, leaf, memory)?;
            at = end;
        }
        let Some(piece) = piece else { break };
        let (terminal, end) = (piece.terminal as usize, piece.end as usize);
        match error_leaf(piece) {
            Some(leaf) => push(&mut leaves, leaf, memory)?,
            None if piece.kind == PieceKind::Missing => source.supply(terminal),
            None => source.follow(&mut buffer, Lexeme { terminal, start: next, end }),
        }
        at = end;
    }
    Ok(leaves)
}

/// A builder that keeps its terminals.
struct Noter {
    builder: Builder,
    pieces: Vec<Piece>,
}

impl Sink for Noter {
    #[inline]
    fn restart(&mut self) -> bool {
        self.pieces = Vec::new();
        self.builder.restart()
    }

    #[inline]
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.builder.shift(terminal, start, end)?;
        let (terminal, start, end) = (terminal as u32, start as u32, end as u32);
        let piece = Piece { kind: PieceKind::Taken, terminal, start, end };
        push(&mut self.pieces, piece, self.builder.records.memory)
    }

    #[inline]
    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        self.builder.reduce(production, length)
    }
}
