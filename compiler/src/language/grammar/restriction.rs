//! A grammar `&` or `-` a regular language: the rules of their product take the operator's place.

use glush_automata::finite::{Automaton, Context, StateId, Transition};
use glush_automata::regex::{CharSet, Expr, Kind, RuleId, Unit};
use glush_automata::support::{Budget, Exceeded, Limit, Limits, graph};
use glush_grammars::bar_hillel::Product;
use glush_grammars::lr::yacc_grammar::apply_yacc_precedence;
use glush_grammars::precedence::Settled;
use glush_grammars::{Symbol, bar_hillel, end_of_input};
use glush_notations::diagnostic::{Diagnostic, Span};

use super::ends::end;
use super::rules::{Rule, Rules};

/// A hidden rule that is to keep only its words that are in `filter`.
#[derive(Debug)]
pub struct Restriction {
    pub rule: RuleId,
    pub filter: Expr,
    pub span: Span,
}

/// The words outside `expr`.
pub fn complement(expr: Expr, unit: Unit) -> Expr {
    Expr::new(Kind::Not(expr, CharSet::any(unit)))
}

impl Rules {
    /// Applies each restriction that is needed, after those that its rule leads to.
    pub(super) fn restrict(
        &mut self,
        mut restrictions: Vec<Restriction>,
        limits: &Limits,
    ) -> Result<(), Diagnostic> {
        if restrictions.is_empty() {
            return Ok(());
        }
        let components = graph::components(&self.references());
        restrictions.sort_by_key(|it| components.of[it.rule.index()]);
        let mut budget = Budget::new(limits);
        for Restriction { rule, filter, span } in restrictions {
            if components.cyclic[rule.index()] {
                return Err(Diagnostic::error(span, "a rule cannot recur through `&` or `-`")
                    .help("apply the operator once, in a rule outside the recursion"));
            }
            let mut apply = || {
                let mut context = Context::new([&filter], &mut budget)?;
                let nfa = context.dfa(&filter)?.to_nfa(&mut context.alphabet);
                let mut automaton = Automaton::of(&nfa, &context.alphabet);
                let settled = self.settled_with_end(rule, &mut budget)?;
                // The filter does not see a `$`, which stays in the rules.
                if end_of_input::has_end(&settled.cfg) {
                    let stay =
                        |from| Transition { from, on: Some(end_of_input::terminal()), to: from };
                    automaton.transitions.extend(StateId::all(automaton.states()).map(stay));
                }
                let product = bar_hillel::intersect(&settled.cfg, &automaton, &mut budget)?;
                let copies = self.copies(&settled, &product, self.rules.len(), &budget)?;
                self.rules[rule.index()].alternatives =
                    vec![Expr::rule(RuleId::new(self.rules.len()))];
                self.rules.extend(copies);
                Ok(())
            };
            apply().map_err(|it: Exceeded| {
                Diagnostic::exceeded(it, span, "the grammar of this term")
            })?;
        }
        Ok(())
    }

    /// The plain grammar of `start`, with precedence written into it.
    pub(crate) fn settled(&self, start: RuleId, budget: &mut Budget) -> Result<Settled, Exceeded> {
        end_of_input::eliminate(self.settled_with_end(start, budget)?, budget)
    }

    fn settled_with_end(&self, start: RuleId, budget: &mut Budget) -> Result<Settled, Exceeded> {
        let needed = graph::reachable(&self.references(), [start.index()]);
        let mut lowered = self.lower(&needed, budget)?;
        lowered.cfg.start = start;
        let settled = lowered.ranked(budget)?.settle_all(budget)?;
        apply_yacc_precedence(settled, &self.yacc_precedence(&lowered), budget)
    }

    /// The nonterminals of a product as rules, numbered from `first`. A copy of one of these rules
    /// makes the same nodes in a tree.
    pub(super) fn copies(
        &self,
        settled: &Settled,
        product: &Product,
        first: usize,
        budget: &Budget,
    ) -> Result<Vec<Rule>, Exceeded> {
        let symbols = product.cfg.productions.iter().map(|it| 1 + it.right.len() as u64);
        budget.allow(Limit::Size, first as u64 + symbols.sum::<u64>())?;
        let owner = &self.rules[settled.cfg.start.index().min(self.rules.len() - 1)].name;
        let rule = |original: &Option<RuleId>| {
            let original = original.and_then(|it| settled.rules.get(it.index()));
            match original.and_then(|it| self.rules.get(it.index())) {
                Some(rule) => Rule {
                    is_hidden: rule.is_hidden,
                    label: rule.label.clone(),
                    ..Rule::hidden(rule.name.clone())
                },
                None => Rule::hidden(owner.clone()),
            }
        };
        let mut rules: Vec<Rule> = product.originals.iter().map(rule).collect();
        for production in &product.cfg.productions {
            let parts = production.right.iter().map(|symbol| match symbol {
                Symbol::Terminal(set) if *set == end_of_input::terminal() => end(),
                Symbol::Terminal(set) => Expr::set(set.clone()),
                Symbol::Nonterminal(rule) => Expr::rule(RuleId::new(first + rule.index())),
            });
            rules[production.left.index()].alternatives.push(Expr::sequence(parts));
        }
        Ok(rules)
    }
}
