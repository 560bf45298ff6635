//! `&`, `-` and `!` in rules. The rules in a regular operand are written out.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, Unit};
use glush_automata::support::graph;
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Grammar, Item, Name, Term, TermKind};

use crate::language::items::{Items, Lookup};
use crate::language::{Body, Language, term};

/// The rules of a grammar and then its tokens, and which of them each names.
pub struct Definitions<'g> {
    pub list: Vec<(Option<&'g Name>, Vec<&'g Term>)>,
    pub by_key: BTreeMap<String, usize>,
    grammar: &'g Grammar,
}

impl<'g> Definitions<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let of_rules = grammar
            .rules
            .iter()
            .map(|rule| (Some(&rule.name), rule.alternatives.iter().map(|it| &it.term).collect()));
        let of_tokens = grammar.tokens.iter().map(|token| (token.name.as_ref(), vec![&token.term]));
        let list: Vec<(Option<&Name>, Vec<&Term>)> = of_rules.chain(of_tokens).collect();
        let named = list.iter().enumerate();
        let by_key =
            named.filter_map(|(at, (name, _))| Some((grammar.key(&(*name)?.text), at))).collect();
        Self { list, by_key, grammar }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.by_key.get(&self.grammar.key(name)).copied()
    }

    /// For each definition, those among the `names` of its terms.
    pub fn uses(&self, names: fn(&Term) -> Vec<(&str, Span)>) -> Vec<Vec<usize>> {
        let uses = self.list.iter().map(|(_, terms)| {
            let names = terms.iter().flat_map(|term| names(term));
            names.filter_map(|(name, _)| self.find(name)).collect()
        });
        uses.collect()
    }
}

/// What the names under a grammar's Boolean operators stand for.
pub struct Operands<'s, 'd> {
    item: &'s Item,
    items: &'s Items<'d>,
    unit: Unit,
    definitions: Definitions<'s>,
    uses: Vec<Vec<usize>>,
    /// Each definition comes after those that it names.
    order: Vec<usize>,
    /// Whether a definition leads to recursion or to another grammar.
    is_grammar: Vec<bool>,
    written_out: Vec<Option<Expr>>,
}

impl<'s, 'd> Operands<'s, 'd> {
    pub fn new(item: &'s Item, grammar: &'s Grammar, unit: Unit, items: &'s Items<'d>) -> Self {
        let definitions = Definitions::new(grammar);
        let uses = definitions.uses(term::names);
        let components = graph::components(&uses);
        let mut operands = Self {
            item,
            items,
            unit,
            definitions,
            written_out: vec![None; uses.len()],
            uses,
            order: components.members.concat(),
            is_grammar: components.cyclic,
        };
        for &at in &operands.order {
            let terms = &operands.definitions.list[at].1;
            let names_one = terms.iter().any(|term| operands.grammar_in(term).is_some());
            operands.is_grammar[at] |= names_one;
        }
        operands
    }

    /// The expression of a regular `term`, or `None` if it or an item that it names has a mistake.
    pub fn resolve(&mut self, term: &Term, mistakes: &mut Vec<Diagnostic>) -> Option<Expr> {
        let named = term::names(term).into_iter().filter_map(|it| self.definitions.find(it.0));
        let needed = graph::reachable(&self.uses, named.collect::<Vec<_>>());
        for &at in self.order.iter().filter(|&&at| needed[at]) {
            if self.written_out[at].is_none() {
                let terms = &self.definitions.list[at].1;
                let parts = terms.iter().map(|term| self.regular(term, mistakes));
                self.written_out[at] = Some(Expr::choice(parts.collect::<Option<Vec<_>>>()?));
            }
        }
        self.regular(term, mistakes)
    }

    fn regular(&self, term: &Term, mistakes: &mut Vec<Diagnostic>) -> Option<Expr> {
        let own = |name: &str| self.written_out[self.definitions.find(name)?].clone();
        self.items.regular_with(self.item, term, self.unit, &own, mistakes)
    }

    /// The first name in `term` that keeps it from being regular, and why.
    fn grammar_in(&self, term: &Term) -> Option<(Span, String)> {
        term::names(term).into_iter().find_map(|(name, span)| {
            let why = match (self.definitions.find(name), self.items.get(name)) {
                (Some(at), _) if self.is_grammar[at] => "leads to recursion or to a grammar",
                (None, Lookup::Found(Language { body: Body::Grammar(_), .. })) => "is a grammar",
                _ => return None,
            };
            Some((span, format!("`{name}` {why}")))
        })
    }

    /// The operand of a Boolean `term` that is a grammar, and the regular one. `None` if all are regular.
    pub fn split<'t>(&self, term: &'t Term) -> Result<Option<(&'t Term, &'t Term)>, Diagnostic> {
        const COMPLEMENT: &str =
            "the words outside a context-free language need not be context-free";
        const INTERSECTION: &str =
            "the words that two context-free languages share need not be context-free";
        let parts = term.parts();
        let grammars: Vec<_> = parts.iter().map(|part| self.grammar_in(part)).collect();
        let (message, reason, (_, why)) = match (&term.kind, &grammars[..]) {
            (TermKind::Not(_), [Some(why)]) => ("cannot complement a grammar", COMPLEMENT, why),
            (TermKind::Minus(..), [_, Some(why)]) => ("cannot subtract a grammar", COMPLEMENT, why),
            (_, [Some(_), Some(why)]) => ("cannot intersect two grammars", INTERSECTION, why),
            (_, [Some(_), None]) => return Ok(Some((parts[0], parts[1]))),
            (_, [None, Some(_)]) => return Ok(Some((parts[1], parts[0]))),
            _ => return Ok(None),
        };
        Err(Diagnostic::error(term.span, format!("{message}: {why}"))
            .help(reason)
            .help("declare the operands as items, and combine their `accepts` in Rust"))
    }
}

/// The names that are not under `&`, `-` or `!`.
pub fn plain_names(term: &Term) -> Vec<(&str, Span)> {
    term::names_among(term.walk(|part| !part.is_boolean()))
}

/// The names that are.
pub fn operand_names(term: &Term) -> Vec<(&str, Span)> {
    let outermost = term.walk(|part| !part.is_boolean());
    outermost.into_iter().filter(|part| part.is_boolean()).flat_map(term::names).collect()
}
