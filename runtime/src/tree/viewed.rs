//! Building a tree together with the side table of its views.

use alloc::vec::Vec;
use core::cell::Cell;

use super::arena::Tree;
use super::binder::{Binder, Marks};
use super::build::{Both, Shape, error_of, no_room};
use super::records::Records;
use super::recover::{Finish, with_errors};
use crate::alphabet::Unit;
use crate::error::Error;
use crate::glr::{Code, Parser, Recovery, Terminals};
use crate::text::Text;

/// What builds the trees of a grammar that has views.
#[derive(Debug)]
pub struct Viewed<R: 'static> {
    /// What would build them otherwise.
    pub shape: Shape<'static, R>,
    /// For the same productions.
    pub marks: Marks<'static>,
}

impl<R> Viewed<R> {
    /// As [`Shape::parse`].
    #[inline]
    pub fn parse<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        input: &'input T,
    ) -> Result<Tree<'input, R, T>, Error> {
        let (bytes, memory, unit) = (input.as_ref(), parser.glr.memory, parser.terminals.unit());
        let mut builder = self.shape.builder(Records::new(memory, bytes.len()));
        let mut binder = Binder::new(self.marks, memory, &[]);
        parser.parse(bytes, &mut Both(&mut builder, &mut binder)).map_err(error_of)?;
        bound(self.shape.tree(builder.finish(), input, unit)?, binder, unit)
    }

    /// As [`Shape::parse_lossless`].
    #[inline]
    pub fn parse_lossless<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        filler: u32,
        input: &'input T,
    ) -> Result<Tree<'input, R, T>, Error> {
        let mut binder = Binder::new(self.marks, parser.glr.memory, &[]);
        let tree = self.shape.parse_lossless_with(parser, filler, input, &mut binder)?;
        bound(tree, binder, parser.terminals.unit())
    }

    /// As [`Shape::recover`].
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

    /// As [`Shape::recover_lossless`].
    #[cold]
    pub fn recover_lossless<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        recovery: &'static Recovery<'static>,
        (root, filler): (u32, u32),
        input: &'input T,
        first: Error,
    ) -> (Tree<'input, R, T>, Vec<Error>) {
        let finish = self.shape.with_all_leaves(parser.terminals, filler, input.as_ref());
        self.recover_by(parser, recovery, root, input, first, &finish)
    }

    fn recover_by<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        recovery: &'static Recovery<'static>,
        root: u32,
        input: &'input T,
        first: Error,
        finish: Finish<'_>,
    ) -> (Tree<'input, R, T>, Vec<Error>) {
        let (glr, bindings) = (parser.glr, Cell::new(None));
        let (mut tree, errors) =
            self.shape.recover_by(parser, recovery, root, input, first, &|old, pieces, records| {
                let records = finish(old, pieces, records)?;
                let mut binder = Binder::new(self.marks, glr.memory, pieces);
                glr.replay(pieces, &mut binder)?;
                bindings.set(Some(binder.finish(&records.all)?));
                Ok(records)
            });
        tree.bindings = bindings.take();
        (tree, errors)
    }
}

/// `tree`, with what `binder` has recorded of it.
#[inline]
fn bound<'input, R, T: Text + ?Sized>(
    tree: Tree<'input, R, T>,
    binder: Binder<'_>,
    unit: Unit,
) -> Result<Tree<'input, R, T>, Error> {
    let bindings = binder.finish(&tree.records).map_err(|_| no_room(tree.input.as_ref(), unit))?;
    Ok(Tree { bindings: Some(bindings), ..tree })
}
