//! `parse_recovering` on tables.

use std::rc::Rc;

use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::language::{Language, NodeKind};
use glush_compiler::machine::glr::{Parser, Terminals};
use glush_compiler::machine::{Arena, recovery, shape};
use glush_compiler::with_lexing;
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::Error;
use glush_runtime::engines::{self as runtime, Recovery, Shape};

use crate::run::NamedTree;

/// What makes the trees of a language's wrong inputs.
#[derive(Debug)]
pub struct Recoverer {
    parser: Rc<Parser<'static>>,
    tables: &'static Recovery<'static>,
    shape: Shape<'static, &'static str>,
    root: NodeKind,
    filler: Option<NodeKind>,
}

impl Recoverer {
    pub fn of(
        language: &Language,
        parser: Rc<Parser<'static>>,
        arena: &'static Arena,
    ) -> Result<Self, Diagnostic> {
        let nodes = Nodes::of(language)?;
        let no_root = || Diagnostic::error(language.name.span, "this rule makes no node");
        Ok(Self {
            tables: recovery::build(language, &parser, arena),
            shape: shape::shape(&nodes, &parser, arena),
            root: nodes.root.ok_or_else(no_root)?,
            filler: nodes.filler,
            parser,
        })
    }

    /// A tree and all errors, for an input whose `first` error is known.
    pub fn recover<'input>(
        &self,
        input: &'input [u8],
        first: Error,
    ) -> (NamedTree<'input>, Vec<Error>) {
        match self.parser.terminals {
            Terminals::Letters(letters) => self.recover_on(letters, input, first),
            Terminals::Tokens(tokens) => {
                with_lexing!(tokens, |lexing| self.recover_on(lexing, input, first))
            }
        }
    }

    fn recover_on<'input>(
        &self,
        terminals: impl runtime::Terminals,
        input: &'input [u8],
        first: Error,
    ) -> (NamedTree<'input>, Vec<Error>) {
        let Self { tables, shape, root, .. } = self;
        let parser = runtime::Parser { glr: self.parser.glr, terminals, code: self.parser.guide };
        match self.filler {
            Some(filler) => {
                shape.recover_lossless(parser, tables, (root.0, filler.0), input, first)
            }
            None => shape.recover(parser, tables, root.0, input, first),
        }
    }
}
