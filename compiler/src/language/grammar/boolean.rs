//! `&`, `-` and `!` in rules. The rules in a regular operand are written out, and so is a grammar
//! that is regular by its form, where the operator needs a regular operand.

use std::collections::BTreeMap;

use glush_automata::finite::{Automaton, Dfa};
use glush_automata::regex::{Expr, Kind, RuleId, Unit};
use glush_automata::support::{Budget, graph};
use glush_grammars::linear;
use glush_grammars::precedence::Associativity;
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Grammar, Item, Name, Term, TermKind};

use crate::language::items::{self, Items, Lookup};
use crate::language::{Body, Language, Obstacle, term};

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
    components: graph::Components,
    /// Whether a definition leads to recursion or to another grammar.
    is_grammar: Vec<bool>,
    written_out: Vec<Option<Expr>>,
    /// The other items that were written out.
    grammars: BTreeMap<String, Expr>,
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
            is_grammar: components.cyclic.clone(),
            components,
            grammars: BTreeMap::new(),
        };
        for at in operands.components.members.concat() {
            let terms = &operands.definitions.list[at].1;
            let names_one = terms.iter().any(|term| operands.grammar_in(term).is_some());
            operands.is_grammar[at] |= names_one;
        }
        operands
    }

    /// The expression of a regular `term`, or `None` if it or an item that it names has a mistake.
    pub fn resolve(&mut self, term: &Term, mistakes: &mut Vec<Diagnostic>) -> Option<Expr> {
        let named = term::names(term).into_iter().filter_map(|it| self.definitions.find(it.0));
        let named: Vec<usize> = named.collect();
        let needed = graph::reachable(&self.uses, named.iter().copied());
        // Of rules that recur together, only those that are named from outside are written out.
        let mut is_entry = vec![false; needed.len()];
        named.iter().for_each(|&at| is_entry[at] = true);
        let component = &self.components.of;
        for at in (0..needed.len()).filter(|&at| needed[at]) {
            self.uses[at].iter().for_each(|&it| is_entry[it] |= component[it] != component[at]);
        }
        for at in self.components.members.concat().into_iter().filter(|&at| is_entry[at]) {
            if self.written_out[at].is_none() {
                self.written_out[at] = Some(match self.components.cyclic[at] {
                    true => self.solve(at, mistakes)?,
                    false => self.body(at, &[], mistakes)?,
                });
            }
        }
        self.regular(term, &[], mistakes)
    }

    /// The expression of a recursive rule, if its recursion is a loop.
    fn solve(&mut self, rule: usize, mistakes: &mut Vec<Diagnostic>) -> Option<Expr> {
        // A lexer or `nonassoc` gives the rules another language than their form shows.
        let Grammar { tokens, levels, .. } = self.definitions.grammar;
        if !tokens.is_empty() || levels.iter().any(|it| it.associativity == Associativity::Nonassoc)
        {
            return None;
        }
        let mut members = self.components.members[self.components.of[rule]].clone();
        members.sort_unstable();
        let mut bodies = Vec::new();
        for &member in &members {
            let (body, mut is_plain) = (self.body(member, &members, mistakes)?, true);
            body.walk(&mut |part| {
                let is_boolean =
                    matches!(part.kind(), Kind::And(..) | Kind::Minus(..) | Kind::Not(..));
                is_plain &= !(is_boolean && part.has_rules());
                part.has_rules()
            });
            bodies.push(is_plain.then(|| body.substitute(&|_| None))?);
        }
        let root = RuleId::new(members.binary_search(&rule).ok()?);
        linear::solve(&bodies, &[root]).ok()?.inlined()
    }

    fn body(&mut self, at: usize, open: &[usize], mistakes: &mut Vec<Diagnostic>) -> Option<Expr> {
        let terms = self.definitions.list[at].1.clone();
        let parts = terms.iter().map(|term| self.regular(term, open, mistakes));
        Some(Expr::choice(parts.collect::<Option<Vec<_>>>()?))
    }

    /// The definitions in `open`, which is sorted, stay rules, numbered by their places there.
    fn regular(
        &mut self,
        term: &Term,
        open: &[usize],
        mistakes: &mut Vec<Diagnostic>,
    ) -> Option<Expr> {
        for (name, span) in term::names(term) {
            if self.definitions.find(name).is_none()
                && !self.grammars.contains_key(name)
                && let Lookup::Found(language @ Language { body: Body::Grammar(_), .. }) =
                    self.items.get(name)
            {
                let expr = self.of_grammar(language, span).map_err(|it| mistakes.extend(it));
                self.grammars.insert(name.to_owned(), expr.ok()?);
            }
        }
        let own = |name: &str| match self.definitions.find(name) {
            Some(at) => match open.binary_search(&at) {
                Ok(place) => Some(Expr::rule(RuleId::new(place))),
                Err(_) => self.written_out[at].clone(),
            },
            None => self.grammars.get(name).cloned(),
        };
        self.items.regular_with(self.item, term, self.unit, &own, mistakes)
    }

    /// The minimal automaton of another item. There is no mistake if it is just not regular by its form.
    fn of_grammar(&self, language: &Language, span: Span) -> Result<Expr, Option<Diagnostic>> {
        let budget = &mut Budget::new(&self.item.options.limits);
        let (mut alphabet, dfa) =
            language.minimal_dfa(budget).map_err(|obstacle| match obstacle {
                Obstacle::Shape(_) => None,
                Obstacle::Exceeded(exceeded) => {
                    let what = format!("the automaton of `{}`", language.name.text);
                    Some(Diagnostic::exceeded(exceeded, span, &what))
                }
            })?;
        if dfa.start == Dfa::DEAD {
            return Ok(Expr::nothing());
        }
        let expr = Automaton::of(&dfa.to_nfa(&mut alphabet), &alphabet).to_expr();
        items::in_unit(&expr, language, self.unit, span).map_err(Some)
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
    pub fn split<'t>(
        &mut self,
        term: &'t Term,
    ) -> Result<Option<(&'t Term, &'t Term)>, Diagnostic> {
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
        let mut mistakes = Vec::new();
        let mut is_regular = |part: &Term| self.resolve(part, &mut mistakes).is_some();
        match (&term.kind, &grammars[..]) {
            (_, [Some(_), _]) if is_regular(parts[1]) => return Ok(Some((parts[0], parts[1]))),
            (TermKind::And(..), _) if is_regular(parts[0]) => {
                return Ok(Some((parts[1], parts[0])));
            }
            (_, [_] | [None, _]) if is_regular(parts[parts.len() - 1]) => return Ok(None),
            _ => Diagnostic::all(mistakes)?,
        }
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
