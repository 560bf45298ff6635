//! The rules of a grammar, with their names resolved.

use glush_automata::regex::{Expr, Kind, RuleId};
use glush_automata::support::{Budget, Exceeded, graph};
use glush_grammars::precedence::Precedence;
use glush_notations::Name;

use super::actions::Actions;
use super::lower::{self, Listing, Lowered, Marked, Source};
use super::naming::Naming;
use crate::language::Lexicon;

/// A grammar's own rules in their order, then those that it takes from other items.
#[derive(Clone, Debug)]
pub struct Rules {
    pub rules: Vec<Rule>,
    pub start: RuleId,
    /// The `pub` rules, which share the parser of the start rule.
    pub entries: Vec<RuleId>,
    /// The tokens, if the terminals are not letters.
    pub lexicon: Option<Lexicon>,
    pub actions: Box<Actions>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    /// What messages call an instance of a rule with parameters: `list<name>`.
    pub instance: Option<String>,
    pub alternatives: Vec<Expr>,
    /// The `%prec` of each alternative. It may be empty.
    pub precedences: Vec<Option<Precedence>>,
    /// The listed operators of each alternative. It may be empty.
    pub listings: Vec<Listing>,
    /// The names in each alternative. It may be empty.
    pub namings: Vec<Naming>,
    /// Whether a `nonassoc` operator of its own changes the language, and not only the trees.
    pub rejects_chains: bool,
    /// The precedence of each alternative in yacc's sense.
    pub yacc_precedence: Vec<Option<Precedence>>,
    /// Whether yacc's tree wins when this is the start rule.
    pub shifts_first: bool,
    /// Where each alternative stands in its file, if it says. Yacc reduces by the earliest.
    pub positions: Vec<Option<usize>>,
    /// Whether its file asks for the conflicts of LR(1).
    pub is_canonical: bool,
    /// Whether the notation supplied it.
    pub implied: bool,
    /// Whether it makes no node in a tree. Rules of one name make nodes of one kind.
    pub is_hidden: bool,
    /// Whether recovery had best go on after it.
    pub is_hint: bool,
    /// Whether `recover` stands for it where it is broken, so that the rule above it is not.
    pub recovers: bool,
    /// What an error calls it.
    pub label: Option<String>,
}

impl Rule {
    pub fn new(name: Name, alternatives: Vec<Expr>) -> Self {
        Self {
            name,
            instance: None,
            alternatives,
            precedences: Vec::new(),
            listings: Vec::new(),
            namings: Vec::new(),
            rejects_chains: false,
            yacc_precedence: Vec::new(),
            shifts_first: false,
            positions: Vec::new(),
            is_canonical: false,
            implied: false,
            is_hidden: false,
            is_hint: false,
            recovers: false,
            label: None,
        }
    }

    /// One that a construction needs, with no alternatives yet.
    pub(super) fn hidden(name: Name) -> Self {
        Self { implied: true, is_hidden: true, ..Self::new(name, Vec::new()) }
    }
}

/// The rules that `expr` names, but for the `x` of `x{0}`.
pub fn needs(expr: &Expr) -> Vec<usize> {
    let mut named = Vec::new();
    expr.walk(&mut |expr| {
        if let Kind::Rule(rule) = expr.kind() {
            named.push(rule.index());
        }
        expr.has_rules() && !matches!(expr.kind(), Kind::Repeat(repeat) if repeat.max == Some(0))
    });
    named
}

impl Rules {
    /// The right side of each rule as one expression.
    pub fn bodies(&self) -> Vec<Expr> {
        self.rules.iter().map(|rule| Expr::choice(rule.alternatives.iter().cloned())).collect()
    }

    /// For each rule, those that it [`needs`].
    pub fn references(&self) -> Vec<Vec<usize>> {
        self.rules.iter().map(|rule| rule.alternatives.iter().flat_map(needs).collect()).collect()
    }

    /// Whether precedence changes the language, and not only its trees.
    pub fn rejects_chains(&self) -> bool {
        self.rules.iter().any(|rule| rule.rejects_chains)
    }

    pub(super) fn by_production(
        &self,
        lowered: &Lowered,
        of: fn(&Rule) -> &[Option<Precedence>],
    ) -> Vec<Option<Precedence>> {
        let productions = lowered.cfg.productions.iter().zip(&lowered.alternatives);
        let precedences = productions.map(|(production, &alternative)| {
            *of(self.rules.get(production.left.index())?).get(alternative?)?
        });
        precedences.collect()
    }

    /// Whether the start rule needs each rule.
    pub fn needed(&self) -> Vec<bool> {
        graph::reachable(&self.references(), [self.start.index()])
    }

    /// Whether it or an entry point does.
    pub fn needed_by_any(&self) -> Vec<bool> {
        let starts = self.entries.iter().chain([&self.start]);
        graph::reachable(&self.references(), starts.map(|start| start.index()))
    }

    /// The same rules, with one of the entry points as the start.
    pub fn entered(&self, start: RuleId) -> Self {
        let mut rules = Self { start, ..self.clone() };
        rules.entries.push(self.start);
        let value = self.actions.rules.get(&start).and_then(|rule| rule.written_type.as_ref());
        rules.actions.signature.iter_mut().for_each(|it| it.value = value.cloned());
        rules
    }

    /// The rules that the user wrote, and those of the notation that they name.
    pub fn listed(&self) -> Vec<bool> {
        let written = (0..self.rules.len()).filter(|&rule| !self.rules[rule].implied);
        graph::reachable(&self.references(), written.chain([self.start.index()]))
    }

    /// The plain grammar of the rules that are `wanted`.
    pub fn lower(&self, wanted: &[bool], budget: &mut Budget) -> Result<Lowered, Exceeded> {
        self.lower_marked(wanted, &Marked::default(), budget)
    }

    /// The same productions, and where the `marked` parts of these very rules lie in them.
    pub fn lower_marked<'r>(
        &'r self,
        wanted: &[bool],
        marked: &Marked,
        budget: &mut Budget,
    ) -> Result<Lowered, Exceeded> {
        let source = |(id, rule): (RuleId, &'r Rule)| Source {
            name: rule.instance.as_ref().unwrap_or(&rule.name.text),
            alternatives: if wanted[id.index()] { &rule.alternatives } else { &[] },
            meanings: self.actions.rules.get(&id),
            precedences: &rule.precedences,
            listings: &rule.listings,
        };
        let sources = RuleId::all(self.rules.len()).zip(&self.rules).map(source);
        lower::lower(&sources.collect::<Vec<_>>(), self.start, marked, budget)
    }
}
