//! What an item on the `pda`, `glr` or `cyk` engine, or one with trees, needs besides its recognizer.

use std::rc::Rc;

use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;
use glush_runtime::engines::Recovery;

use super::direct::Plan;
use super::direct::parser::{self as parser_code, Fragment};
use super::direct::pushdown::{self, StackEffect};
use super::evaluation::Evaluation;
use super::glr::{Parser, Terminals};
use super::lazy_parser::LazyParser;
use super::scanner::Scanner;
use super::trees::{Builder, Trees};
use super::views::ViewTables;
use super::{Compiled, Machine, recovery};

/// The most states that all the inlined copies of a lexer may have together.
const MAX_COPIED_STATES: usize = 1_000;

/// The methods that repair an input.
const RECOVERING: [Method; 3] =
    [Method::ParseRecovering, Method::EvaluateRecovering, Method::Complete];

#[derive(Debug, Default)]
pub struct GrammarMachines<'t> {
    /// The states of a `pda` as code.
    pub pda_code: Option<Plan<StackEffect>>,
    /// That of the recognizer, or one that only `parse` and `evaluate` run.
    pub parser: Option<PlannedParser<'t>>,
    /// The tables of `parse_recovering`, `evaluate_recovering` and `complete`. An entry point has its grammar's.
    pub recovery: Option<&'t Recovery<'t>>,
    /// Whether it has any of those methods. An entry point then has a parser of its own.
    pub recovers: bool,
    /// Whether any other method runs on the tables of the whole grammar.
    pub runs_parser: bool,
    /// Whether any needs at least its terminals.
    pub needs_parser: bool,
    pub trees: Option<Trees<'t>>,
    /// An entry point has its grammar's.
    pub views: Option<ViewTables<'t>>,
    pub evaluation: Option<Evaluation<'t>>,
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
    pub reading: Reading,
}

/// How the code of a parser reads a terminal after each shift.
#[derive(Clone, Copy, Debug)]
pub enum Reading {
    /// With a copy of the lexer.
    Inline,
    ByCall,
    /// With a call that tells a stateful lexer the state.
    InState,
}

impl<'t> GrammarMachines<'t> {
    /// All but the `parser`.
    pub fn of(compiled: &Compiled<'t>, parser: &LazyParser<'_, 't>) -> Result<Self, Diagnostic> {
        let Compiled { language, machine, .. } = compiled;
        let (options, mut machines) = (&language.options, Self::default());
        if let Machine::Pda { pda, .. } = machine
            && !options.is_for_size()
        {
            machines.pda_code = pushdown::plan(pda);
        }
        // Only one who names these methods is refused for want of a parser.
        machines.recovers = RECOVERING.iter().any(|&method| options.wants(method))
            && language.regular().is_none()
            && !language.is_extern()
            && (options.methods.is_some() || parser.get().is_ok());
        machines.trees = match Trees::of(compiled, parser, machines.recovers) {
            // Whoever draws a finite automaton wants its verdicts, and is not refused for want of trees.
            Err(_) if options.methods.is_none() && language.drawn().is_some() => None,
            trees => trees?,
        };
        machines.evaluation = Evaluation::of(compiled, parser)?;
        let tree_tables = machines.trees.as_ref().and_then(|trees| match &trees.builder {
            Builder::Parser(tables) => Some(tables),
            Builder::Tagged(..) => None,
        });
        let runs_parser = machines.evaluation.iter().any(|it| it.walker.is_err())
            || machine.parser().is_some_and(|parser| parser.recognizer.is_none())
            || tree_tables.is_some_and(|tables| tables.sparse.is_none());
        let needs_parser = runs_parser || machine.parser().is_some() || tree_tables.is_some();
        Ok(Self { runs_parser, needs_parser, ..machines })
    }

    /// Adds the `recovery`, and the `parser` if it or one of its `entries` needs that.
    pub fn plan_parser(
        &mut self,
        compiled: &Compiled<'t>,
        parser: &LazyParser<'_, 't>,
        entries: &[&Self],
    ) -> Result<(), Diagnostic> {
        let is_run = self.runs_parser || entries.iter().any(|it| it.runs_parser);
        let Compiled { language, arena, .. } = compiled;
        if self.recovers {
            self.recovery = Some(recovery::build(language, &*parser.get()?, arena));
        }
        if self.needs_parser || self.recovery.is_some() || entries.iter().any(|it| it.needs_parser)
        {
            self.parser = Some(PlannedParser::of(parser.get()?, is_run, self.recovery.is_some()));
        }
        Ok(())
    }
}

impl<'t> PlannedParser<'t> {
    fn of(tables: Rc<Parser<'t>>, is_run: bool, recovers: bool) -> Self {
        let code = (tables.may_be_code && is_run).then(|| parser_code::plan(tables.glr)).flatten();
        let fragments = code.iter().flat_map(|code| &code.fragments);
        let reads =
            fragments.filter(|it| matches!(it, Fragment::State { is_shifted: true, .. })).count();
        let (scanner, reading) = match tables.terminals {
            Terminals::Letters(_) => (None, Reading::Inline),
            Terminals::Tokens(lexer) => {
                let reading = match lexer.stateful {
                    Some(_) => Reading::InState,
                    None if reads * lexer.states() <= MAX_COPIED_STATES => Reading::Inline,
                    None => Reading::ByCall,
                };
                (Some(Scanner::of(lexer)), reading)
            }
        };
        Self { tables, is_run: is_run || recovers, scanner, code, reading }
    }
}
