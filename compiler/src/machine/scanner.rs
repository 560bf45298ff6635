//! A lexer as generated code has it: its tables, and its states as code.

use std::convert::Infallible;

use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Limit};
use glush_notations::Name;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::{Engine, Options};
use glush_runtime::engines::{Lexer, StatefulLexer};

use super::direct::Plan;
use super::direct::lexer::Started;
use super::lexer::{self, LexerMachine};
use super::{Arena, small};
use crate::language::{Enumeration, Lexicon};

#[derive(Debug)]
pub struct Scanner<'t> {
    pub lexer: &'t Lexer<'t>,
    pub stateful: Option<&'t StatefulLexer<'t>>,
    /// `None` if it runs on its table.
    pub code: Option<Plan<Infallible>>,
}

impl<'t> Scanner<'t> {
    pub fn of(LexerMachine { lexer, stateful, may_be_code, .. }: LexerMachine<'t>) -> Self {
        let code = may_be_code.then(|| Plan::of(&Started::of(lexer, stateful))).flatten();
        Self { lexer, stateful, code }
    }

    pub fn of_enum(enumeration: &Enumeration, arena: &'t Arena) -> Result<Self, Diagnostic> {
        let Enumeration { name, unit, options, lexicon } = enumeration;
        require_dfa(name, options)?;
        standalone(lexicon, *unit, name, options, arena).map(Self::of)
    }
}

/// Refuses any other engine for the enum `name`.
pub fn require_dfa(name: &Name, options: &Options) -> Result<(), Diagnostic> {
    let Some(engine) = options.engine.filter(|&engine| engine != Engine::Dfa) else {
        return Ok(());
    };
    let message = format!("the `{}` engine cannot take the enum `{}`", engine.name(), name.text);
    Err(Diagnostic::error(name.span, message).help("a lexer always runs on a `dfa`"))
}

/// A lexer with no parser, which has the item's limits to itself.
pub fn standalone<'t>(
    lexicon: &Lexicon,
    unit: Unit,
    name: &Name,
    options: &Options,
    arena: &'t Arena,
) -> Result<LexerMachine<'t>, Diagnostic> {
    let mut budget = Budget::new(&options.limits);
    let machine =
        small::lexer(lexer::build(lexicon, unit, name, None, &mut budget, arena)?, options, arena);
    budget.allow(Limit::TableBytes, machine.table_bytes() as u64).map_err(|exceeded| {
        Diagnostic::exceeded(exceeded, name.span, &format!("the lexer for `{}`", name.text))
    })?;
    Ok(machine)
}
