//! What an item on the `pda`, `glr` or `cyk` engine, or one with trees, needs besides its recognizer.

use std::rc::Rc;

use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;

use super::direct::Plan;
use super::direct::parser::{self as parser_code, Fragment};
use super::direct::pushdown::{self, StackEffect};
use super::evaluator::Evaluator;
use super::glr::{Parser, Terminals};
use super::scanner::Scanner;
use super::trees::{Builder, Trees};
use super::{Compiled, Machine};
use crate::language::Body;

/// The most states that all the inlined copies of a lexer may have together.
const MAX_COPIED_STATES: usize = 1_000;

#[derive(Debug, Default)]
pub struct GrammarMachines<'t> {
    /// The states of a `pda` as code.
    pub pda_code: Option<Plan<StackEffect>>,
    /// That of the recognizer, or one that only `parse` and `evaluate` run.
    pub parser: Option<PlannedParser<'t>>,
    pub trees: Option<Trees<'t>>,
    pub evaluator: Option<Evaluator>,
}

#[derive(Debug)]
pub struct PlannedParser<'t> {
    pub tables: Rc<Parser<'t>>,
    /// Whether any method runs on the tables of the whole grammar.
    pub is_run: bool,
    /// `None` if its terminals are letters.
    pub scanner: Option<Scanner<'t>>,
    /// `None` if it runs on its tables.
    pub code: Option<parser_code::Plan>,
    /// Whether the code has a copy of the lexer after each shift, and not a call.
    pub inlines_lexer: bool,
}

impl<'t> GrammarMachines<'t> {
    pub fn of(compiled: &Compiled<'t>) -> Result<Self, Diagnostic> {
        let Compiled { language, machine, .. } = compiled;
        let (options, mut machines) = (&language.options, Self::default());
        if let Machine::Pda { pda, .. } = machine
            && !options.is_for_size()
        {
            machines.pda_code = pushdown::plan(pda);
        }
        let mut parser = machine.parser().cloned();
        let mut build = || match &parser {
            Some(built) => Ok(built.clone()),
            None => Ok(parser
                .insert(compiled.parser().map_err(|error| {
                    error.help(
                        "or, if you need no trees, `#[glush(methods(accepts, check, stream))]`",
                    )
                })?)
                .clone()),
        };
        machines.trees = match Trees::of(compiled, &mut build) {
            // Whoever draws a finite automaton wants its verdicts, and is not refused for want of trees.
            Err(_) if options.methods.is_none() && language.drawn().is_some() => None,
            trees => trees?,
        };
        if let Body::Grammar(rules) = &language.body
            && options.wants(Method::Evaluate)
            && rules.actions.signature.is_some()
        {
            machines.evaluator = Evaluator::of(&rules.actions, &build()?.lowered, language.unit);
        }
        let is_run = machines.evaluator.is_some()
            || machine.parser().is_some_and(|parser| parser.recognizer.is_none())
            || (machines.trees.iter())
                .any(|it| matches!(&it.builder, Builder::Parser(own) if own.sparse.is_none()));
        Ok(Self { parser: parser.map(|parser| PlannedParser::of(parser, is_run)), ..machines })
    }
}

impl<'t> PlannedParser<'t> {
    fn of(tables: Rc<Parser<'t>>, is_run: bool) -> Self {
        let code = tables.may_be_code.then(|| parser_code::plan(tables.glr)).flatten();
        let fragments = code.iter().flat_map(|code| &code.fragments);
        let reads =
            fragments.filter(|it| matches!(it, Fragment::State { is_shifted: true, .. })).count();
        let (scanner, inlines_lexer) = match tables.terminals {
            Terminals::Letters(_) => (None, true),
            Terminals::Tokens(lexer) => {
                (Some(Scanner::of(lexer)), reads * lexer.states() <= MAX_COPIED_STATES)
            }
        };
        Self { tables, is_run, scanner, code, inlines_lexer }
    }
}
