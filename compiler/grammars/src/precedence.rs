//! Precedence between the prefix, infix and postfix alternatives of one rule.
//!
//! Two operators compete for the operand between them. The tables can often settle that by
//! themselves ([`lr::operators`](super::lr::operators)); [`settle`] always can, by giving a rule a
//! copy for each pair of neighbours, with only the alternatives that may stand between those two.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Limit};

use crate::{Cfg, Production, Symbol, reduce};

/// How tightly an alternative binds. A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// Bison's `%precedence`, which leaves a conflict within one level as it is.
    Undeclared,
}

/// Which of two operators gets the operand between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    Earlier,
    Later,
    Neither,
}

impl Precedence {
    pub fn against(self, later: Self) -> Winner {
        match later.associativity {
            _ if self.level > later.level => Winner::Earlier,
            _ if self.level < later.level => Winner::Later,
            Associativity::Left => Winner::Earlier,
            Associativity::Right => Winner::Later,
            Associativity::Nonassoc | Associativity::Undeclared => Winner::Neither,
        }
    }
}

/// A production as an operator. It is *open* on a side where its own rule stands.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub precedence: Option<Precedence>,
    pub is_left_open: bool,
    pub is_right_open: bool,
}

impl Operator {
    pub fn of(production: &Production, precedence: Option<Precedence>) -> Self {
        let is_own = |end: Option<&Symbol>| {
            production.right.len() > 1 && end == Some(&Symbol::Nonterminal(production.left))
        };
        let (first, last) = (production.right.first(), production.right.last());
        Self { precedence, is_left_open: is_own(first), is_right_open: is_own(last) }
    }

    /// How tightly it holds an operand on its left.
    pub fn on_the_left(self) -> Option<Precedence> {
        self.precedence.filter(|_| self.is_left_open)
    }

    pub fn on_the_right(self) -> Option<Precedence> {
        self.precedence.filter(|_| self.is_right_open)
    }
}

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
    pub(super) fn reduced(mut self) -> Self {
        let useful = reduce::useful_productions(&self.cfg);
        let all = self.cfg.productions.into_iter().zip(self.origins).zip(useful);
        (self.cfg.productions, self.origins) = all.filter(|it| it.1).map(|it| it.0).unzip();
        self
    }
}

/// Settles every rule. `precedences` has an entry for each production.
pub fn settle_all(
    cfg: &Cfg,
    precedences: &[Option<Precedence>],
    budget: &mut Budget,
) -> Result<Settled, Exceeded> {
    let operators = cfg.productions.iter().zip(precedences).filter(|(_, level)| level.is_some());
    let mut chosen = BTreeSet::new();
    chosen.extend(operators.map(|(production, _)| production.left));
    settle(cfg, precedences, &chosen, budget)
}

/// The precedences of the operators before and after a nonterminal, which compete for its outer operands.
type Neighbours = (Option<Precedence>, Option<Precedence>);

/// Settles the `chosen` rules, and leaves the others as they are.
pub fn settle(
    cfg: &Cfg,
    precedences: &[Option<Precedence>],
    chosen: &BTreeSet<RuleId>,
    budget: &mut Budget,
) -> Result<Settled, Exceeded> {
    let by_left = cfg.by_left();
    let (mut copy, mut origins) = (cfg.with_productions(Vec::new()), Vec::new());
    let mut copies: Vec<(RuleId, Neighbours)> =
        RuleId::all(cfg.nonterminals()).map(|rule| (rule, (None, None))).collect();
    let mut numbers = BTreeMap::new();
    let (mut done, mut symbols) = (0, 0);
    while let Some(&(rule, (before, after))) = copies.get(done) {
        for &origin in &by_left[rule.index()] {
            let mut right = cfg.productions[origin].right.clone();
            if chosen.contains(&rule) {
                let own = Operator::of(&cfg.productions[origin], precedences[origin]);
                let loses = |pair: Option<(Precedence, Precedence)>, winner: Winner| {
                    pair.is_some_and(|(earlier, later)| earlier.against(later) != winner)
                };
                if loses(before.zip(own.on_the_left()), Winner::Later)
                    || loses(own.on_the_right().zip(after), Winner::Earlier)
                {
                    continue;
                }
                let mut between = |neighbours: Neighbours| {
                    Symbol::Nonterminal(match neighbours {
                        (None, None) => rule,
                        _ => *numbers.entry((rule, neighbours)).or_insert_with(|| {
                            copies.push((rule, neighbours));
                            copy.add_nonterminal(rule)
                        }),
                    })
                };
                if own.is_left_open {
                    right[0] = between((before, own.precedence));
                }
                if let (true, Some(last)) = (own.is_right_open, right.last_mut()) {
                    *last = between((own.precedence, after));
                }
            }
            symbols += right.len() as u64 + 1;
            budget.allow(Limit::Size, symbols)?;
            copy.add(RuleId::new(done), right);
            origins.push(origin);
        }
        done += 1;
    }
    Ok(Settled { cfg: copy, origins, rules: copies.into_iter().map(|copy| copy.0).collect() }
        .reduced())
}

/// Whether precedence changes the language, and not only its trees.
pub fn rejects_chains(precedences: &[Option<Precedence>]) -> bool {
    precedences.iter().flatten().any(|it| it.associativity == Associativity::Nonassoc)
}
