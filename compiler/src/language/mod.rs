//! Languages: declarations with their regexes parsed and their names resolved, whatever the notation.

pub mod actions;
mod advice;
mod boolean;
mod enums;
mod grammar;
mod items;
mod label;
mod lexicon;
mod octets;
mod pattern;
mod precedence;
mod restriction;
mod searched;
pub mod shape;
mod spelled;
mod term;
mod token_automaton;
mod tokens;
mod views;
mod warnings;
mod written;
mod yacc_precedence;

pub use items::{resolve, resolve_assertions};
pub use lexicon::{Lexicon, Token, TokenKind};
pub use token_automaton::TokenAutomaton;
pub use views::Obstacle;
pub use warnings::warnings;

use std::rc::Rc;

use glush_automata::regex::{Expr, Kind, RuleId, Unit};
use glush_automata::support::{Budget, Exceeded, graph};
use glush_grammars::lower::Lowered;
use glush_grammars::precedence::{Precedence, rejects_chains};
use glush_grammars::{Cfg, lower};
use glush_notations::options::Options;
use glush_notations::{Name, Written};

#[derive(Clone, Debug)]
pub struct Language {
    pub name: Name,
    pub unit: Unit,
    pub options: Options,
    pub body: Body,
    /// Whether it was declared as an enum, which gets a lexer and nothing else.
    pub is_enum: bool,
    pub written: Option<Rc<Written>>,
}

impl Language {
    /// The tokens of an enum, or of a grammar that has a lexer.
    pub fn lexicon(&self) -> Option<&Lexicon> {
        match &self.body {
            Body::Grammar(rules) => rules.lexicon.as_ref(),
            Body::Regular(_) => None,
        }
    }

    /// Those of its lexicon. There are none if its terminals are letters.
    pub fn tokens(&self) -> &[Token] {
        self.lexicon().map_or(&[], |lexicon| &lexicon.tokens)
    }
}

#[derive(Clone, Debug)]
pub enum Body {
    Regular(Expr),
    Grammar(Rules),
}

/// A grammar's own rules in their order, then those that it takes from other items.
#[derive(Clone, Debug)]
pub struct Rules {
    pub rules: Vec<Rule>,
    pub start: RuleId,
    /// The tokens, if the terminals are not letters.
    pub lexicon: Option<Lexicon>,
    pub actions: Box<actions::Actions>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    pub alternatives: Vec<Expr>,
    /// The precedence of each alternative. Empty if none has one.
    pub precedences: Vec<Option<Precedence>>,
    /// The same in yacc's sense.
    pub yacc_precedence: Vec<Option<Precedence>>,
    /// Whether yacc's tree wins when this is the start rule.
    pub shifts_first: bool,
    /// Whether the notation supplied it.
    pub implied: bool,
    /// Whether it makes no node in a tree. Rules of one name make nodes of one kind.
    pub is_hidden: bool,
}

impl Rule {
    pub fn new(name: Name, alternatives: Vec<Expr>) -> Self {
        Self {
            name,
            alternatives,
            precedences: Vec::new(),
            yacc_precedence: Vec::new(),
            shifts_first: false,
            implied: false,
            is_hidden: false,
        }
    }

    /// One that a construction needs, with no alternatives yet.
    fn hidden(name: Name) -> Self {
        Self { implied: true, is_hidden: true, ..Self::new(name, Vec::new()) }
    }
}

impl Rules {
    /// The right side of each rule as one expression.
    pub fn bodies(&self) -> Vec<Expr> {
        self.rules.iter().map(|rule| Expr::choice(rule.alternatives.iter().cloned())).collect()
    }

    /// For each rule, those that it needs: not the `x` of `x{0}`.
    pub fn references(&self) -> Vec<Vec<usize>> {
        let needs = |rule: &Rule| {
            let mut named = Vec::new();
            for alternative in &rule.alternatives {
                alternative.walk(&mut |expr| {
                    if let Kind::Rule(rule) = expr.kind() {
                        named.push(rule.index());
                    }
                    expr.has_rules()
                        && !matches!(expr.kind(), Kind::Repeat(repeat) if repeat.max == Some(0))
                });
            }
            named
        };
        self.rules.iter().map(needs).collect()
    }

    /// Whether precedence changes the language, and not only its trees.
    pub fn rejects_chains(&self) -> bool {
        self.rules.iter().any(|rule| rejects_chains(&rule.precedences))
    }

    /// The precedence of each production of `cfg`, which is their plain grammar.
    pub fn precedences(&self, cfg: &Cfg) -> Vec<Option<Precedence>> {
        self.by_production(cfg, |rule| &rule.precedences)
    }

    fn by_production(
        &self,
        cfg: &Cfg,
        of: fn(&Rule) -> &[Option<Precedence>],
    ) -> Vec<Option<Precedence>> {
        let mut precedences = vec![None; cfg.productions.len()];
        for (rule, productions) in self.rules.iter().zip(cfg.by_left()) {
            for (&precedence, production) in of(rule).iter().zip(productions) {
                precedences[production] = precedence;
            }
        }
        precedences
    }

    /// Whether the start rule needs each rule.
    pub fn needed(&self) -> Vec<bool> {
        graph::reachable(&self.references(), [self.start.index()])
    }

    /// The rules that the user wrote, and those of the notation that they name.
    pub fn listed(&self) -> Vec<bool> {
        let written = (0..self.rules.len()).filter(|&rule| !self.rules[rule].implied);
        graph::reachable(&self.references(), written.chain([self.start.index()]))
    }

    /// The plain grammar of the rules that are `wanted`.
    pub fn lower(&self, wanted: &[bool], budget: &mut Budget) -> Result<Lowered, Exceeded> {
        let rules = self.rules.iter().zip(wanted).map(|(rule, &wanted)| {
            (rule.name.text.as_str(), if wanted { rule.alternatives.as_slice() } else { &[] })
        });
        lower::lower(&rules.collect::<Vec<_>>(), self.start, budget)
    }
}
