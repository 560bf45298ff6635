//! A parser: the `glr` engine's tables, and what cuts its input into terminals.

use std::rc::Rc;

use glush_automata::finite::Alphabet;
use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::lr::table::Table;
use glush_grammars::lr::yacc::YaccPrecedence;
use glush_grammars::lr::yacc_grammar::apply_yacc_precedence;
use glush_grammars::precedence::{Ranked, Settled};
use glush_grammars::{Cfg, end_of_input};
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::{self as runtime, Failure, Sink, TableScanner};

use super::arena::Arena;
use super::classifier::{Columns, classifier};
use super::guide::{self, Guided};
use super::lexer::LexerMachine;
use super::lr::{Conflict, Tables};
use super::size::TableBytes;
use super::{lexer, lr};
use crate::language::grammar::lower::{self, Lowered};
use crate::language::{Body, Language};
use crate::with_lexing;

#[derive(Clone, Debug)]
pub struct Parser<'t> {
    /// The grammar whose productions a [`Sink`] is told of.
    pub lowered: Lowered,
    /// The part that each of those productions plays in precedence.
    pub ranked: Ranked,
    /// Their precedence in yacc's sense.
    pub yacc_precedence: YaccPrecedence,
    pub glr: &'t runtime::Glr<'t>,
    pub guide: Option<&'t runtime::Guide<'t>>,
    /// Tables that give no tree, and are faster for it.
    pub recognizer: Option<Guided<'t>>,
    pub terminals: Terminals<'t>,
    /// Whether its states are written as code, if they are few enough.
    pub may_be_code: bool,
    pub conflicts: Vec<Conflict>,
    /// What `glr` was packed from.
    pub table: Rc<Table>,
}

#[derive(Clone, Copy, Debug)]
pub enum Terminals<'t> {
    Letters(&'t runtime::Alphabet<'t>),
    Tokens(LexerMachine<'t>),
}

/// The plain grammar of what the start rule and the entry points need. A regular item is one rule.
pub fn lowered(language: &Language, budget: &mut Budget) -> Result<Lowered, Exceeded> {
    match &language.body {
        Body::Grammar(rules) => rules.lower(&rules.needed_by_any(), budget),
        Body::Regular(expr) => lower::regex(&language.name.text, expr, budget),
    }
}

/// The terminals of `cfg`, a grammar of `language`, as classes. Token `i` is class `i + 1`.
pub fn alphabet(language: &Language, cfg: &Cfg, budget: &mut Budget) -> Result<Alphabet, Exceeded> {
    let sets = match language.lexicon() {
        Some(lexicon) => (0..lexicon.tokens.len()).map(CharSet::marker).collect(),
        None => cfg.terminals().cloned().collect(),
    };
    Alphabet::of_sets(&sets, budget)
}

impl<'t> Parser<'t> {
    pub fn of(language: &Language, arena: &'t Arena) -> Result<Self, Diagnostic> {
        language.require_context_free()?;
        let too_large = |exceeded: Exceeded| {
            let what = format!("the parser for `{}`", language.name.text);
            Diagnostic::exceeded(exceeded, language.name.span, &what)
        };
        let budget = &mut Budget::new(&language.options.limits);
        let lowered = lowered(language, budget).map_err(too_large)?;
        let (yacc_precedence, mut entries) = match &language.body {
            Body::Grammar(rules) => (rules.yacc_precedence(&lowered), rules.entries.clone()),
            Body::Regular(_) => Default::default(),
        };
        entries.retain(|&entry| entry != lowered.cfg.start);
        let ranked = Ranked::with_entries(&lowered.with_end(), entries, &lowered.declared, budget)
            .map_err(too_large)?;
        let mut alphabet = alphabet(language, &lowered.cfg, budget).map_err(too_large)?;
        let Tables { glr, conflicts, table } =
            lr::tables(&lowered, &ranked, &yacc_precedence, &mut alphabet, budget, arena)
                .map_err(too_large)?;
        let terminals = match language.lexicon() {
            Some(lexicon) => {
                let Language { unit, name, options, .. } = language;
                let first = &|state, terminal| glr.first_action(state, terminal);
                let actions = Some(lexer::ParserActions { states: glr.first_reduce, first });
                let lexer = lexer::build(lexicon, *unit, name, actions, budget, arena)?;
                Terminals::Tokens(super::small::lexer(lexer, options, arena))
            }
            None => {
                let columns = Columns::all(alphabet.classes());
                let letters = classifier(&alphabet, &columns, language.unit, arena);
                Terminals::Letters(arena.keep(super::small::alphabet(letters, &language.options)))
            }
        };
        let may_be_code = !language.options.is_for_size();
        let rules = match &language.body {
            Body::Grammar(rules) => &rules.rules[..],
            Body::Regular(_) => &[],
        };
        let guide = guide::build(language, rules, &lowered, &table, arena);
        let parser = Self {
            lowered,
            ranked,
            yacc_precedence,
            glr,
            guide,
            recognizer: None,
            terminals,
            may_be_code,
            conflicts,
            table: table.into(),
        };
        budget.allow(Limit::TableBytes, parser.table_bytes() as u64).map_err(too_large)?;
        Ok(parser)
    }

    /// The same tables, from the start state of an entry point.
    pub fn entered(&self, start: RuleId, arena: &'t Arena) -> Self {
        let state = self.ranked.entries.iter().position(|&it| it == start).map_or(0, |at| at + 1);
        let glr = arena.keep(self.glr.starting_in(arena.pack(&[state as u32])));
        let mut parser = Self { glr, recognizer: None, ..self.clone() };
        (parser.lowered.cfg.start, parser.ranked) = (start, self.ranked.entered(start));
        parser
    }

    /// The plain grammar of the trees that precedence leaves.
    pub fn settled(&self, budget: &mut Budget) -> Result<Settled, Exceeded> {
        let settled = self.ranked.settle_all(budget)?;
        end_of_input::eliminate(
            apply_yacc_precedence(settled, &self.yacc_precedence, budget)?,
            budget,
        )
    }

    /// The kind of its tables.
    pub fn method(&self) -> &'static str {
        if self.yacc_precedence.is_canonical { "LR(1)" } else { "LALR(1)" }
    }

    pub fn states(&self) -> usize {
        self.glr.first_reduce
    }

    pub fn table_bytes(&self) -> usize {
        self.glr.table_bytes()
            + self.recognizer.map_or(0, |it| it.glr.table_bytes())
            + match &self.terminals {
                Terminals::Letters(alphabet) => alphabet.table_bytes(),
                Terminals::Tokens(tokens) => tokens.table_bytes(),
            }
    }

    /// The tables that `accepts`, `check`, `prefix` and streams run on.
    pub fn recognizing(&self) -> Guided<'t> {
        self.recognizer.unwrap_or(self.whole())
    }

    /// The tables of the whole grammar.
    pub fn whole(&self) -> Guided<'t> {
        Guided { glr: self.glr, guide: self.guide }
    }

    /// Whether the whole input is in the language, or the limit that was met.
    pub fn verdict(&self, input: &[u8]) -> Result<bool, runtime::Limit> {
        match self.terminals {
            Terminals::Letters(alphabet) => self.recognizing().glr.verdict(alphabet, input),
            Terminals::Tokens(tokens) => {
                with_lexing!(tokens, TableScanner, |lexing| self.glr.verdict_tokens(lexing, input))
            }
        }
    }
}

impl Parser<'static> {
    /// Repairs an input whose `first` error is known.
    pub fn repair(
        &self,
        tables: &'static runtime::Recovery<'static>,
        input: &[u8],
        first: runtime::Error,
    ) -> runtime::Repaired {
        let (glr, code) = (self.glr, self.guide);
        match self.terminals {
            Terminals::Letters(terminals) => {
                runtime::Parser { glr, terminals, code }.repair(tables, input, first)
            }
            Terminals::Tokens(tokens) => with_lexing!(tokens, |terminals| {
                runtime::Parser { glr, terminals, code }.repair(tables, input, first)
            }),
        }
    }

    /// What can stand at `offset`.
    pub fn complete<T: glush_runtime::Text + ?Sized>(
        &self,
        tables: &'static runtime::Recovery<'static>,
        input: &T,
        offset: usize,
    ) -> glush_runtime::Completions {
        let (glr, code) = (self.glr, self.guide);
        match self.terminals {
            Terminals::Letters(terminals) => {
                runtime::Parser { glr, terminals, code }.complete(tables, input, offset)
            }
            Terminals::Tokens(tokens) => with_lexing!(tokens, |terminals| {
                runtime::Parser { glr, terminals, code }.complete(tables, input, offset)
            }),
        }
    }

    /// Gives `sink` the chosen tree of `input`.
    pub fn parse(&self, input: &[u8], sink: &mut impl Sink) -> Result<(), Failure> {
        let glr = self.glr;
        match self.terminals {
            Terminals::Letters(terminals) => {
                runtime::Parser { glr, terminals, code: self.guide }.parse(input, sink)
            }
            Terminals::Tokens(tokens) => with_lexing!(tokens, |terminals| {
                runtime::Parser { glr, terminals, code: self.guide }.parse(input, sink)
            }),
        }
    }
}
