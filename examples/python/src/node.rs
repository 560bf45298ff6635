//! Making nodes.

use crate::check::Mistake;
use crate::tree::{Expr, Span, Stmt, StmtKind};
use crate::walk::Children;

/// The parser takes any depth, but dropping or printing a tree recurses. CPython stops near here too.
pub const MAX_HEIGHT: usize = 3000;

/// A statement, an expression or a pattern.
#[derive(Debug)]
pub struct Node<K> {
    pub span: Span,
    pub kind: Box<K>,
    pub(crate) height: usize,
}

pub(crate) trait Kind: Children + Sized {
    fn at(self, span: Span) -> Result<Node<Self>, Mistake> {
        let mut height = 1;
        self.visit(&mut |child| height = height.max(child.height() + 1));
        if height > MAX_HEIGHT {
            return Err(Mistake { span, message: "this is nested too deeply" });
        }
        Ok(Node { span, kind: Box::new(self), height })
    }
}

impl<K: Children> Kind for K {}

impl<'a> StmtKind<'a> {
    /// It ends with its last statement, and not with the line end and the dedent after that.
    pub(crate) fn compound_at(self, mut span: Span) -> Result<Stmt<'a>, Mistake> {
        self.visit(&mut |child| span.end = child.span().end);
        self.at(span)
    }
}

impl<'a> Stmt<'a> {
    pub(crate) fn decorated(mut self, written: Vec<Expr<'a>>) -> Result<Self, Mistake> {
        if let StmtKind::Function { decorators, .. } | StmtKind::Class { decorators, .. } =
            &mut *self.kind
        {
            *decorators = written;
        }
        (*self.kind).at(self.span)
    }
}
