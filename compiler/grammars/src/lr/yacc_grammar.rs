//! The context-free grammar of the trees that yacc's precedence allows: the product of a grammar with
//! its LR(0) automaton, less the dropped actions.
//!
//! A dropped shift forbids a token in a state, and a dropped reduction forbids one as the lookahead
//! of a production. So a nonterminal gets a copy for each state in which it starts, each set of tokens
//! that are *barred* (may not come next) at its start, and each set that is barred at its end.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::finite::Alphabet;
use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Exceeded, Interner, Limit};

use super::automaton::Automaton;
use super::items::{Items, Next};
use super::operators::Dropped;
use super::yacc::YaccPrecedence;
use crate::precedence::Settled;
use crate::{Cfg, Symbol};

/// The steps that one move along a production counts for.
const MOVE_STEPS: usize = 40;

/// `settled`, less the trees that `yacc_precedence` rules out.
pub fn apply_yacc_precedence(
    settled: Settled,
    yacc_precedence: &YaccPrecedence,
    budget: &mut Budget,
) -> Result<Settled, Exceeded> {
    if yacc_precedence.is_empty() {
        return Ok(settled);
    }
    let markers = (0..yacc_precedence.tokens.len()).map(CharSet::marker).collect();
    let mut alphabet = Alphabet::of_sets(&markers, budget)?;
    let items = Items::of(&settled.cfg, &mut alphabet, budget)?;
    let lr0 = Automaton::of(&items, &alphabet, budget)?;
    let mut dropped = Dropped::default();
    let (lr0, _) = yacc_precedence.resolve(&settled.origins, &items, lr0, &mut dropped, budget)?;
    if dropped.shifts.is_empty() && dropped.reductions.is_empty() {
        return Ok(settled);
    }
    let (barred, calls, numbers, pending) = Default::default();
    let (cfg, lr) = (&settled.cfg, (&items, &lr0, &dropped));
    let mut walker = Walker { cfg, lr, barred, calls, numbers, pending, copies: Vec::new() };
    let nothing = walker.barred.intern(&[]);
    walker.call((0, cfg.start.0, nothing));
    while let Some(call) = walker.pending.pop_last() {
        walker.expand(call, budget)?;
    }
    walker.grammar(&settled, budget)
}

/// A state, a rule that starts in it, and the number of the set that is barred.
type Entry = (u32, u32, u32);

struct Call {
    entry: Entry,
    /// For each set that it can leave barred, its copy.
    exits: BTreeMap<u32, RuleId>,
    callers: BTreeSet<usize>,
    /// Each as a copy, a production, and its right side over copies and single tokens.
    productions: Vec<(RuleId, usize, Vec<Symbol>)>,
}

struct Walker<'g> {
    cfg: &'g Cfg,
    lr: (&'g Items, &'g Automaton, &'g Dropped),
    barred: Interner,
    calls: Vec<Call>,
    numbers: Interner,
    /// The calls that are new, or that make one which has a new exit.
    pending: BTreeSet<usize>,
    /// The rule of each copy. Copies are numbered after the rules.
    copies: Vec<RuleId>,
}

impl Walker<'_> {
    fn call(&mut self, entry: Entry) -> usize {
        let number = self.numbers.intern(&[entry.0, entry.1, entry.2]) as usize;
        if number == self.calls.len() {
            let (exits, callers, productions) = Default::default();
            self.pending.insert(number);
            self.calls.push(Call { entry, exits, callers, productions });
        }
        number
    }

    /// Walks each production of a call through the automaton, by the exits that are known so far.
    fn expand(&mut self, call: usize, budget: &mut Budget) -> Result<(), Exceeded> {
        let (items, lr0, dropped) = self.lr;
        let (start, rule, before) = self.calls[call].entry;
        self.calls[call].productions.clear();
        for &production in &items.by_left[rule as usize] {
            let right = &self.cfg.productions[production as usize].right;
            let mut paths = vec![(0, start as usize, before, Vec::new())];
            while let Some((dot, state, barred, children)) = paths.pop() {
                budget.spend(MOVE_STEPS + children.len())?;
                let next = items.next[items.starts[production as usize] as usize + dot];
                match (next, right.get(dot)) {
                    (Next::Nonterminal(child), _) => {
                        let callee = self.call((state as u32, child, barred));
                        self.calls[callee].callers.insert(call);
                        let goto = lr0.gotos[state].iter().find(|goto| goto.0 == child);
                        let to = goto.expect("the state predicts the rule").1 as usize;
                        paths.extend(self.calls[callee].exits.iter().map(|(&barred, &copy)| {
                            (
                                dot + 1,
                                to,
                                barred,
                                [children.as_slice(), &[Symbol::Nonterminal(copy)]].concat(),
                            )
                        }));
                    }
                    (Next::Terminal(_), Some(Symbol::Terminal(set))) => {
                        for token in set.markers() {
                            if !self.barred.get(barred as usize).contains(&(token as u32 + 1))
                                && !dropped.shifts.contains(&(state, token + 1))
                            {
                                let to = lr0.shifts_of(state)[token + 1] as usize;
                                let symbol = Symbol::Terminal(CharSet::marker(token));
                                paths.push((
                                    dot + 1,
                                    to,
                                    0,
                                    [children.as_slice(), &[symbol]].concat(),
                                ));
                            }
                        }
                    }
                    _ => {
                        let lost = dropped.reductions.range((state, production, 0)..);
                        let lost = lost.take_while(|it| (it.0, it.1) == (state, production));
                        let lost = lost.map(|it| it.2 as u32);
                        let mut after = self.barred.get(barred as usize).to_vec();
                        after.extend(lost);
                        after.sort_unstable();
                        after.dedup();
                        budget.spend(after.len())?;
                        let copy = self.exit(call, &after);
                        // The items have no symbol for a `$`.
                        let right = [&children, &right[dot..]].concat();
                        self.calls[call].productions.push((copy, production as usize, right));
                    }
                }
            }
        }
        Ok(())
    }

    fn exit(&mut self, call: usize, barred: &[u32]) -> RuleId {
        let Call { entry, exits, callers, .. } = &mut self.calls[call];
        *exits.entry(self.barred.intern(barred)).or_insert_with(|| {
            self.pending.extend(callers.iter());
            self.copies.push(RuleId(entry.1));
            RuleId::new(self.cfg.nonterminals() + self.copies.len() - 1)
        })
    }

    fn grammar(&self, settled: &Settled, budget: &Budget) -> Result<Settled, Exceeded> {
        let (mut cfg, mut rules) = (self.cfg.with_productions(Vec::new()), settled.rules.clone());
        for &rule in &self.copies {
            cfg.add_nonterminal(rule);
            rules.push(settled.rules[rule.index()]);
        }
        let (mut origins, mut symbols) = (Vec::new(), 0);
        for (number, call) in self.calls.iter().enumerate() {
            for (copy, production, right) in &call.productions {
                symbols += right.len() as u64 + 1;
                budget.allow(Limit::Size, symbols)?;
                // The end of the input is never barred, so the start rule is all its first copies.
                for left in [*copy].into_iter().chain((number == 0).then_some(cfg.start)) {
                    cfg.add(left, right.clone());
                    origins.push(settled.origins[*production]);
                }
            }
        }
        Ok(Settled { cfg, origins, rules }.reduced())
    }
}
