//! Writing precedence into a grammar: a rule gets a copy for each context, with only the productions
//! that may stand there. In `1 + • * 2` those are the operators that beat both `+` and `*`.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Limit};

use super::level::{Precedence, Winner};
use super::ranked::Ranked;
use super::split::{Operator, Variant};
use crate::{Cfg, Symbol, reduce};

/// A reduced grammar with the same trees as another, less those that precedence rules out.
#[derive(Clone, Debug)]
pub struct Settled {
    pub cfg: Cfg,
    /// For each production, the one of the other grammar that it copies.
    pub origins: Vec<usize>,
    /// For each nonterminal, the one of the other grammar that it copies.
    pub rules: Vec<RuleId>,
}

impl Settled {
    pub(crate) fn reduced(self) -> Self {
        let useful = reduce::useful_productions(&self.cfg);
        self.with_only(useful)
    }

    fn with_only(mut self, useful: Vec<bool>) -> Self {
        let all = self.cfg.productions.into_iter().zip(self.origins).zip(useful);
        (self.cfg.productions, self.origins) = all.filter(|it| it.1).map(|it| it.0).unzip();
        self
    }
}

/// An operator next to a nonterminal, which competes for the outer operand of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Neighbour {
    operand: RuleId,
    precedence: Precedence,
    /// After `statement = sum ";"` the root must stay a `sum`, so only the infix operators of that
    /// rule can take its place, and only they compete.
    within: Option<RuleId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    before: Option<Neighbour>,
    after: Option<Neighbour>,
    /// The top of the unit productions that led here, if an operator below needs to know.
    entry: Option<RuleId>,
    /// The classes of productions that may not end it.
    barred: Vec<u32>,
}

struct Settler<'r> {
    ranked: &'r Ranked,
    chosen: &'r BTreeSet<RuleId>,
    /// For each rule, the operands of the operators that it derives by unit productions.
    operands_below: Vec<Vec<RuleId>>,
    operators: Vec<Operator>,
}

impl Ranked {
    /// The grammar of the trees that precedence leaves.
    pub fn settle_all(&self, budget: &mut Budget) -> Result<Settled, Exceeded> {
        let settled = self.settle(&self.operands, budget)?.0;
        Ok(if self.entries.is_empty() { settled } else { settled.reduced() })
    }

    /// Settles each dangling tail and the operators of the `chosen` operands. With that come the
    /// operators that are left, by production. What the entries need is kept too.
    pub fn settle(
        &self,
        chosen: &BTreeSet<RuleId>,
        budget: &mut Budget,
    ) -> Result<(Settled, Vec<Option<Operator>>), Exceeded> {
        let (split, settler) = (&self.split, Settler::new(self, chosen));
        let mut cfg = Cfg { names: Vec::new(), productions: Vec::new(), start: split.start };
        let mut copies: Vec<_> = split.rules().map(|rule| (rule, Context::default())).collect();
        let (mut numbers, mut kept, mut symbols) = (BTreeMap::new(), Vec::new(), 0);
        while let Some((rule, context)) = copies.get(cfg.names.len()).cloned() {
            let left = RuleId::new(cfg.names.len());
            cfg.names.push(self.names[split.get(rule).origin.index()].clone());
            for variant in &split.get(rule).variants {
                let Some(contexts) = settler.contexts(rule, variant, &context) else { continue };
                let mut right = variant.right.clone();
                for (position, context) in contexts {
                    let Some(child) = right[position].nonterminal() else { continue };
                    let context = settler.as_it_matters_to(child, context);
                    if context != Context::default() {
                        let copy = numbers.entry((child, context)).or_insert_with_key(|key| {
                            copies.push(key.clone());
                            RuleId::new(copies.len() - 1)
                        });
                        right[position] = Symbol::Nonterminal(*copy);
                    }
                }
                symbols += right.len() as u64 + 1;
                budget.allow(Limit::Size, symbols)?;
                cfg.add(left, right);
                kept.push((
                    variant.origin,
                    variant.operator.filter(|it| !chosen.contains(&it.operand)),
                ));
            }
        }
        let useful = reduce::useful_from(&cfg, &self.entries);
        let operators = kept.iter().zip(&useful).filter(|it| *it.1).map(|it| it.0.1).collect();
        let origins = kept.iter().map(|it| it.0).collect();
        let rules = copies.iter().map(|copy| split.get(copy.0).origin).collect();
        Ok((Settled { cfg, origins, rules }.with_only(useful), operators))
    }
}

impl<'r> Settler<'r> {
    fn new(ranked: &'r Ranked, chosen: &'r BTreeSet<RuleId>) -> Self {
        let mut operands_below = vec![Vec::new(); ranked.split.nonterminals.len()];
        for (rule, above) in &ranked.above {
            let operators = ranked.split.get(*rule).variants.iter().filter_map(|it| it.operator);
            for operand in operators.map(|it| it.operand).filter(|it| chosen.contains(it)) {
                for below in above.iter().map(|it| it.index()) {
                    if !operands_below[below].contains(&operand) {
                        operands_below[below].push(operand);
                    }
                }
            }
        }
        Self {
            ranked,
            chosen,
            operands_below,
            operators: ranked.operators().map(|it| it.1).collect(),
        }
    }

    /// Whether `upper` is `lower`, or derives it by unit productions.
    fn derives(&self, upper: RuleId, lower: RuleId) -> bool {
        self.ranked.above[&lower].contains(&upper)
    }

    /// Forgets what cannot rule out a production of `rule`, so that fewer copies are made.
    fn as_it_matters_to(&self, rule: RuleId, mut context: Context) -> Context {
        let can_end_in = |class: &u32| {
            self.ranked.can_end_in.get(*class as usize).is_some_and(|it| it[rule.index()])
        };
        context.barred.retain(can_end_in);
        context.barred.sort_unstable();
        context.barred.dedup();
        let (below, is_tail) =
            (&self.operands_below[rule.index()], self.ranked.split.get(rule).is_open_tail);
        let matters = |it: &Neighbour| is_tail || below.contains(&it.operand);
        Context {
            before: context.before.filter(matters),
            after: context.after.filter(matters),
            entry: context.entry.filter(|_| below.iter().any(|&it| !self.derives(rule, it))),
            barred: context.barred,
        }
    }

    /// The contexts of the symbols of `variant`, by position, or `None` if it is ruled out.
    fn contexts(
        &self,
        rule: RuleId,
        variant: &Variant,
        context: &Context,
    ) -> Option<Vec<(usize, Context)>> {
        if variant.classes.iter().any(|class| context.barred.contains(class)) {
            return None;
        } else if self.chosen.is_empty() && self.ranked.can_end_in.is_empty() {
            return Some(Vec::new());
        }
        let split = &self.ranked.split;
        let mut contexts: Vec<_> =
            split.present(variant).into_iter().map(|at| (at, Context::default())).collect();
        let Some(last) = contexts.len().checked_sub(1) else { return Some(contexts) };
        let entry = context.entry.unwrap_or(rule);
        if let Some(own) = variant.operator.filter(|it| self.chosen.contains(&it.operand)) {
            let [before, after] =
                [context.before, context.after].map(|it| it.filter(|it| it.operand == own.operand));
            let rival = |neighbour: Option<Neighbour>| {
                let competes = |top: RuleId| own.is_infix() && self.derives(top, rule);
                neighbour.filter(|it| it.within.is_none_or(competes)).map(|it| it.precedence)
            };
            let loses = |pair: Option<(Precedence, Precedence)>, winner: Winner| {
                pair.is_some_and(|(earlier, later)| earlier.against(later) != winner)
            };
            if loses(rival(before).zip(own.left), Winner::Later)
                || loses(own.right.zip(rival(after)), Winner::Earlier)
            {
                return None;
            }
            let within = (!self.derives(entry, own.operand)).then_some(entry);
            let itself = |precedence: Option<Precedence>| {
                let precedence = precedence.filter(|_| within.is_none() || own.is_infix())?;
                Some(Neighbour { operand: own.operand, precedence, within })
            };
            // One that loses to every operator, like the `then` of an `if`, needs no copies.
            let beats_any = |earlier: &Precedence| {
                let rivals = self.operators.iter().filter(|it| it.operand == own.operand);
                rivals.filter_map(|it| it.left).any(|it| earlier.against(it) != Winner::Later)
            };
            if own.is_left_open {
                contexts[0].1 = Context { before, after: itself(own.left), ..Context::default() };
            }
            if own.is_right_open {
                contexts[last].1 = Context {
                    before: itself(own.right.filter(beats_any)),
                    after,
                    ..Context::default()
                };
            }
        } else if split.get(rule).is_open_tail {
            contexts[last].1 = context.clone();
        } else if last == 0 {
            contexts[0].1 = Context { entry: Some(entry), ..context.clone() };
        }
        contexts[last].1.barred.clone_from(&context.barred);
        for (position, context) in &mut contexts {
            context
                .barred
                .extend(variant.bars.iter().filter(|it| it.0 == *position).map(|it| it.1));
        }
        Some(contexts)
    }
}
