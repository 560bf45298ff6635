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
use super::trees::{self, Builder, Trees, Visitor};
use super::{Compiled, Machine, tree};
use crate::language::Body;
use crate::language::grammar::nodes::Nodes;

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
    /// `None` if its terminals are letters.
    pub scanner: Option<Scanner<'t>>,
    /// `None` if it runs on its tables.
    pub code: Option<parser_code::Plan>,
    /// Whether the code has a copy of the lexer after each shift, and not a call.
    pub inlines_lexer: bool,
}

impl<'t> GrammarMachines<'t> {
    pub fn of(compiled: &Compiled<'t>) -> Result<Self, Diagnostic> {
        let Compiled { language, machine, arena, .. } = compiled;
        let (options, mut machines) = (&language.options, Self::default());
        if let Machine::Pda { pda, .. } = machine
            && !options.is_for_size()
        {
            machines.pda_code = pushdown::plan(pda);
        }
        let mut parser = machine.parser().cloned();
        if let Body::Grammar(rules) = &language.body {
            let (nodes, is_visited) = (Nodes::of(language)?, trees::is_visited(language));
            let has_trees = options.wants(Method::Parse) || is_visited;
            let has_actions = options.wants(Method::Evaluate) && rules.actions.signature.is_some();
            let tagged = has_trees.then(|| trees::tagged(compiled, &nodes));
            if parser.is_none() && (has_actions || matches!(tagged, Some(Err(_)))) {
                parser = match compiled.parser() {
                    Ok(built) => Some(built),
                    // Whoever draws a finite automaton wants its verdicts, and is not refused for want of trees.
                    Err(_) if options.methods.is_none() && language.drawn().is_some() => {
                        return Ok(machines);
                    }
                    Err(error) => {
                        return Err(error.help(
                            "or, if you need no trees, `#[glush(methods(accepts, check, stream))]`",
                        ));
                    }
                };
            }
            if let Some(built) = parser.as_ref().filter(|_| has_actions) {
                machines.evaluator = Evaluator::of(&rules.actions, &built.lowered, language.unit);
            }
            machines.trees = tagged.map(|tagged| Trees {
                names: tree::names(&nodes, arena),
                visitor: is_visited.then(|| Visitor::of(tagged.as_ref()?, compiled)),
                fields: if options.wants(Method::Fields) {
                    nodes.fields(rules)
                } else {
                    Vec::new()
                },
                builder: match (tagged, &parser) {
                    (Ok(tagged), _) => Builder::Tagged(tagged.trace),
                    (Err(why), Some(built)) => {
                        Builder::Parser(tree::shape(&nodes, built, arena), why)
                    }
                    (Err(_), None) => unreachable!("the parser has just been built"),
                },
            });
        }
        Ok(Self { parser: parser.map(PlannedParser::of), ..machines })
    }
}

impl<'t> PlannedParser<'t> {
    fn of(tables: Rc<Parser<'t>>) -> Self {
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
        Self { tables, scanner, code, inlines_lexer }
    }
}
