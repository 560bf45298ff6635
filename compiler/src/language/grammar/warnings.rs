//! Warnings about rules that are unused or derive nothing.
//!
//! Many users deny warnings, so where there is doubt there is none.

use std::collections::BTreeMap;

use glush_automata::regex::RuleId;
use glush_automata::support::graph;
use glush_grammars::{Cfg, Symbol, derivable};
use glush_notations::diagnostic::{Diagnostic, did_you_mean};
use glush_notations::options::Engine;
use glush_notations::{Grammar, Item, Rule, Supply, Term, TermKind};

use crate::language::lints::are_allowed;

/// A grammar that is cut off near its start has a warning for nearly every rule.
const MOST_WARNINGS: usize = 100;

/// The warnings for an item that has no mistake, in the order of its rules.
pub fn warnings(item: &Item) -> Vec<Diagnostic> {
    // The rules of an automaton are of our own making.
    let Some(grammar) = item.grammar().filter(|it| it.written.is_none() && !are_allowed(item))
    else {
        return Vec::new();
    };
    let rules = Numbered::new(grammar);
    let start = grammar.start.as_ref().and_then(|start| rules.find(&start.text)).unwrap_or(0);
    let is_here = |rule: &Rule| rule.name.span.source == item.name.span.source;
    // What flags supply is no part of the item, so it does not make the file the user's own.
    let all_here = matches!(grammar.supply, Supply::Flags { .. })
        || grammar.rules.iter().all(|rule| rule.implied || is_here(rule));
    // A published file, or one that is entered at another rule, serves more than this one start.
    let serves_others = all_here && (grammar.is_library() || start != 0);
    let is_exempt = |rule: &Rule| rule.implied || rule.name.text.starts_with('_');
    let is_spare = |rule: &Rule| serves_others || !is_here(rule) || is_exempt(rule);

    let references: Vec<_> = grammar.rules.iter().map(|it| rules.named_in(it.terms())).collect();
    let mut roots = rules.named_in(grammar.tokens.iter().map(|token| &token.term));
    roots.extend((start < references.len()).then_some(start));
    roots.extend(grammar.entries());
    let needed = graph::reachable(&references, roots.iter().copied());
    roots.extend((0..references.len()).filter(|&at| is_spare(&grammar.rules[at])));
    let used = graph::reachable(&references, roots);
    let productive = derivable::productive(&rules.skeleton());

    let warning = |(at, rule): (usize, &Rule)| {
        let is_concerned = at == start || (is_here(rule) && (needed[at] || !serves_others));
        let matters = is_concerned && !is_exempt(rule);
        let barren = matters && !productive[at] && !rule.terms().all(is_empty_language);
        let blame = || references[at].iter().copied().find(|&it| it != at && !productive[it]);
        let barren = barren.then(|| derives_nothing(rule, blame().map(|it| &grammar.rules[it])));
        let others = grammar.rules.iter().filter(|other| !is_here(other) && !other.implied);
        let unused = (!used[at]).then(|| unused(rule, &grammar.rules[start], others));
        unused.into_iter().chain(barren)
    };
    let labelled = grammar.rules.iter().find(|rule| rule.label.is_some());
    let in_vain = labelled.filter(|_| item.options.engine == Some(Engine::Nfa)).map(|rule| {
        Diagnostic::warning(rule.name.span, "the `nfa` engine knows no labels")
            .help("leave out the `engine` option, and one that does is chosen")
    });
    grammar.rules.iter().enumerate().flat_map(warning).chain(in_vain).take(MOST_WARNINGS).collect()
}

/// `included` are the rules that it may have been meant to replace.
fn unused<'g>(rule: &Rule, start: &Rule, included: impl Iterator<Item = &'g Rule>) -> Diagnostic {
    let (name, start) = (&rule.name.text, &start.name.text);
    let warning = Diagnostic::warning(rule.name.span, format!("the rule `{name}` is unused"));
    warning.help(match did_you_mean(name, included.map(|other| other.name.text.as_str())) {
        Some(close) => format!("did you mean to replace `{close}`?"),
        None => format!("the start rule `{start}` never leads to it"),
    })
}

fn derives_nothing(rule: &Rule, needs: Option<&Rule>) -> Diagnostic {
    let message = format!("the rule `{}` derives nothing", rule.name.text);
    Diagnostic::warning(rule.name.span, message).help(match needs {
        Some(other) => format!("it needs `{}`, which matches no input either", other.name.text),
        None => "no input matches it: add an alternative that ends the recursion".to_owned(),
    })
}

/// Whether it is `∅`, which is meant to derive nothing.
fn is_empty_language(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Choice(parts) if parts.is_empty())
}

/// The rules of a grammar by their places.
struct Numbered<'g> {
    grammar: &'g Grammar,
    by_key: BTreeMap<String, usize>,
}

impl<'g> Numbered<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let keys = grammar.rules.iter().map(|rule| grammar.key(&rule.name.text));
        Self { grammar, by_key: keys.zip(0..).collect() }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.by_key.get(&self.grammar.key(name)).copied()
    }

    fn named_in<'t>(&self, terms: impl Iterator<Item = &'t Term>) -> Vec<usize> {
        let rule = |term: &Term| match &term.kind {
            TermKind::Name(name) => self.find(name),
            _ => None,
        };
        terms.flat_map(|term| term.walk(|_| true)).filter_map(rule).collect()
    }

    /// The grammar with only what each alternative cannot do without, and no terminals.
    fn skeleton(&self) -> Cfg {
        let rules = &self.grammar.rules;
        let names = vec![String::new(); rules.len()];
        let mut cfg = Cfg { names, productions: Vec::new(), start: RuleId(0) };
        let mut pending: Vec<(RuleId, &Term)> = RuleId::all(rules.len())
            .zip(rules)
            .flat_map(|(id, rule)| rule.terms().map(move |term| (id, term)))
            .collect();
        while let Some((left, alternative)) = pending.pop() {
            let (mut right, mut parts) = (Vec::new(), vec![alternative]);
            while let Some(term) = parts.pop() {
                match &term.kind {
                    TermKind::Name(name) => right.extend(self.find(name).map(RuleId::new)),
                    TermKind::Choice(choices) => {
                        let group = cfg.add_nonterminal(left);
                        pending.extend(choices.iter().map(|choice| (group, choice)));
                        right.push(group);
                    }
                    TermKind::Repeat { min: 0, .. } | TermKind::Not(_) => {}
                    // The rule may do without its arguments.
                    TermKind::Call(call) => parts.push(&call[0]),
                    TermKind::Minus(kept, _) => parts.push(kept),
                    _ => parts.extend(term.parts()),
                }
            }
            cfg.add(left, right.into_iter().map(Symbol::Nonterminal).collect());
        }
        cfg
    }
}
