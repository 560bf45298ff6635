//! A parser for Python 3.11. The grammar is `python.glush`, and its actions build a [`tree`].
//!
//! ```
//! use python::tree::{ExprKind, StmtKind};
//!
//! let source = "if ready:\n    print(f'{count:>{width}} left')\n";
//! let block = python::parse(source)?;
//! assert!(matches!(*block[0].kind, StmtKind::If { .. }));
//!
//! let names = python::walk(&block).filter_map(|node| match *node.as_expr()?.kind {
//!     ExprKind::Name(name) => Some(name),
//!     _ => None,
//! });
//! assert_eq!(names.collect::<Vec<_>>(), ["ready", "print", "count", "width"]);
//! # Ok::<(), python::Error>(())
//! ```
//!
//! It takes all that `ast.parse` takes, and a little more. It does not look up the name in `\N{…}`, nor
//! check the escapes of an f-string, and a number may run into any keyword, as in `1as`.

mod check;
mod node;
pub mod tree;
mod walk;

mod grammar {
    use crate::check::{self, Mistake, Use, Written};
    use crate::node::Kind;
    use crate::tree::*;

    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

pub use check::Mistake;
pub use walk::{AnyNode, walk};

/// What the grammar does not take, or a [`Mistake`] that one of its actions found.
pub type Error = glush::EvaluateError<Mistake>;

/// Parses a module, as `ast.parse` does.
pub fn parse(mut source: &str) -> Result<tree::Block<'_>, Error> {
    grammar::Python.evaluate_with(source, &mut source).map_err(|error| narrowed(error, source))
}

/// Parses a module that may have syntax errors, and gives them all. Each broken statement is a
/// [`StmtKind::Error`](tree::StmtKind::Error). A [`Mistake`] leaves no tree, nor does a source of only stray text.
pub fn parse_partial(mut source: &str) -> (Option<tree::Block<'_>>, Vec<Error>) {
    let (block, errors) = grammar::Python.evaluate_recovering_with(source, &mut source);
    (block, errors.into_iter().map(|error| narrowed(error, source)).collect())
}

/// Parses what `eval` takes.
pub fn parse_expression(mut source: &str) -> Result<tree::Expr<'_>, Error> {
    grammar::PythonEval.evaluate_with(source, &mut source).map_err(|error| narrowed(error, source))
}

/// Points at a mistake itself, and not at the whole rule whose action found it.
fn narrowed(mut failure: Error, source: &str) -> Error {
    if let Error::Action { error, span, line, column, .. } = &mut failure {
        let before = &source[..error.span.start];
        *span = error.span.clone();
        *line = 1 + before.matches('\n').count();
        *column = 1 + before.chars().rev().take_while(|&letter| letter != '\n').count();
    }
    failure
}
