//! A parser: the `glr` engine's tables, and what cuts its input into terminals.

use glush_runtime::v1::{self as runtime, Failure, Sink};

use super::cells::keep;
use super::classifier::{Columns, classifier};
use super::lexer::LexerMachine;
use super::lr::{Conflict, Tables};
use super::size::TableBytes;
use super::{lexer, lr};
use crate::budget::{Budget, Exceeded};
use crate::charset::CharSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::lower::Lowered;
use crate::grammar::lr::ranks::Ranks;
use crate::grammar::lr::surviving::surviving;
use crate::grammar::precedence::{Precedence, Settled, settle_all};
use crate::grammar::{Cfg, lower};
use crate::language::{Body, Language};
use crate::options::Limit;
use crate::regular::Alphabet;

#[derive(Debug)]
pub struct Parser {
    /// The grammar whose productions a [`Sink`] is told of.
    pub lowered: Lowered,
    /// The precedence of each of those productions.
    pub precedences: Vec<Option<Precedence>>,
    /// And that in yacc's sense.
    pub ranks: Ranks,
    pub glr: &'static runtime::Glr,
    pub terminals: Terminals,
    /// Whether its states are written as code, if they are few enough.
    pub may_be_code: bool,
    pub conflicts: Vec<Conflict>,
}

#[derive(Debug)]
pub enum Terminals {
    Letters(&'static runtime::Alphabet),
    Tokens(LexerMachine),
}

/// The plain grammar of what the start rule needs. A regular item is one rule.
pub fn lowered(language: &Language, budget: &mut Budget) -> Result<Lowered, Exceeded> {
    match &language.body {
        Body::Grammar(rules) => rules.lower(&rules.needed(), budget),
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

impl Parser {
    pub fn of(language: &Language) -> Result<Self, Diagnostic> {
        language.require_context_free()?;
        let too_large = |exceeded: Exceeded| {
            let what = format!("the parser for `{}`", language.name.text);
            exceeded.diagnostic(language.name.span, &what)
        };
        let budget = &mut Budget::new(&language.options.limits);
        let lowered = lowered(language, budget).map_err(too_large)?;
        let (precedences, ranks) = match &language.body {
            Body::Grammar(rules) => (rules.precedences(&lowered.cfg), rules.ranks(&lowered.cfg)),
            Body::Regular(_) => (vec![None; lowered.cfg.productions.len()], Ranks::default()),
        };
        let mut alphabet = alphabet(language, &lowered.cfg, budget).map_err(too_large)?;
        let terminals = match language.lexicon() {
            Some(lexicon) => {
                let lexer = lexer::build(lexicon, language.unit, &language.name, budget)?;
                Terminals::Tokens(super::small::lexer(lexer, &language.options))
            }
            None => {
                let columns = Columns::all(alphabet.classes());
                let letters = classifier(&alphabet, &columns, language.unit);
                Terminals::Letters(keep(super::small::alphabet(letters, &language.options)))
            }
        };
        let Tables { glr, conflicts } =
            lr::tables(&lowered, &precedences, &ranks, &mut alphabet, budget).map_err(too_large)?;
        let may_be_code = !language.options.is_for_size();
        let parser = Self { lowered, precedences, ranks, glr, terminals, may_be_code, conflicts };
        budget.allow(Limit::TableBytes, parser.table_bytes() as u64).map_err(too_large)?;
        Ok(parser)
    }

    /// The plain grammar of the trees that precedence leaves.
    pub fn settled(&self, budget: &mut Budget) -> Result<Settled, Exceeded> {
        surviving(settle_all(&self.lowered.cfg, &self.precedences, budget)?, &self.ranks, budget)
    }

    pub fn states(&self) -> usize {
        self.glr.first_reduce
    }

    pub fn table_bytes(&self) -> usize {
        self.glr.table_bytes()
            + match &self.terminals {
                Terminals::Letters(alphabet) => alphabet.table_bytes(),
                Terminals::Tokens(tokens) => tokens.table_bytes(),
            }
    }

    /// Gives `sink` the chosen tree of `input`.
    pub fn parse(&self, input: &[u8], sink: &mut impl Sink) -> Result<(), Failure> {
        let glr = self.glr;
        match self.terminals {
            Terminals::Letters(terminals) => {
                runtime::Parser { glr, terminals, code: () }.parse(input, sink)
            }
            Terminals::Tokens(LexerMachine { lexer, .. }) => {
                runtime::Parser { glr, terminals: lexer, code: () }.parse(input, sink)
            }
        }
    }
}
