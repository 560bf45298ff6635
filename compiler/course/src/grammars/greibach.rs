//! Greibach normal form (1965): every production is `A → a B₁ … Bₙ`, but for `S → ε`.
//!
//! Substituting for first symbols until a terminal leads can take exponential space. The left-corner
//! transform (Rosenkrantz and Lewis, 1970) takes polynomial space: it reads the left edge of a tree
//! from the bottom up, with a nonterminal `A/X` for what is left of an `A` that began with an `X`.
//!
//! ```text
//! A   → a β A/B    for each B → a β
//! A/X → γ A/B      for each B → X γ
//! ```
//!
//! `A/A` may also be left out. One substitution for the first symbol of `γ` then ends the work.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::{Cfg, Production, Symbol};

/// A grammar that grows within the limits, and takes no production twice.
struct Growing<'b> {
    cfg: Cfg,
    seen: BTreeSet<Production>,
    symbols: u64,
    budget: &'b mut Budget,
}

impl<'b> Growing<'b> {
    fn new(like: &Cfg, budget: &'b mut Budget) -> Self {
        Self { cfg: like.with_productions(Vec::new()), seen: BTreeSet::new(), symbols: 0, budget }
    }

    fn add(&mut self, left: RuleId, right: Vec<Symbol>) -> Result<(), Exceeded> {
        self.budget.spend(32 + 8 * right.len())?;
        let production = Production { left, right };
        if self.seen.insert(production.clone()) {
            self.symbols += production.right.len() as u64 + 1;
            self.cfg.productions.push(production);
        }
        self.budget.allow(Limit::Size, self.symbols)
    }
}

/// Takes a reduced grammar with no empty rule. Afterwards a terminal leads each production of its
/// nonterminals, and a terminal or one of those leads each production of the new ones.
pub fn left_corners(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let by_left = cfg.by_left();
    let mut result = Growing::new(cfg, budget);
    // What only ever stands first needs no productions of its own.
    let later = cfg.productions.iter().flat_map(|production| production.right.iter().skip(1));
    let goals: BTreeSet<RuleId> =
        later.filter_map(Symbol::nonterminal).chain([cfg.start]).collect();
    for goal in goals {
        let mut edge = LeftEdge::of(cfg, &by_left, goal, result.budget)?;
        for production in std::mem::take(&mut edge.lowest) {
            edge.add(goal, &production.right, production.left, &mut result)?;
        }
        while let Some((rest, ways)) = edge.pending.pop() {
            for production in ways.into_iter().map(|way| &cfg.productions[way]) {
                edge.add(rest, &production.right[1..], production.left, &mut result)?;
            }
        }
    }
    Ok(result.cfg)
}

/// The productions that can lie on the left edge of a tree of `goal`.
struct LeftEdge<'g> {
    cfg: &'g Cfg,
    goal: RuleId,
    /// Those that no nonterminal leads.
    lowest: Vec<&'g Production>,
    /// The others, by the nonterminal that leads them.
    led_by: BTreeMap<RuleId, Vec<usize>>,
    /// For each `X`, whether it can be all of the goal, and `goal/X` if it can be less.
    after: BTreeMap<RuleId, (bool, Option<RuleId>)>,
    /// Left corners with the same continuations share one nonterminal `goal/X`.
    rests: BTreeMap<Vec<usize>, RuleId>,
    /// The nonterminals `goal/X` that have no productions yet.
    pending: Vec<(RuleId, Vec<usize>)>,
}

impl<'g> LeftEdge<'g> {
    fn of(
        cfg: &'g Cfg,
        by_left: &[Vec<usize>],
        goal: RuleId,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let (mut lowest, mut led_by) = (Vec::new(), BTreeMap::from([(goal, Vec::new())]));
        let mut corners = vec![goal];
        while let Some(corner) = corners.pop() {
            for &index in &by_left[corner.index()] {
                budget.spend(32)?;
                let production = &cfg.productions[index];
                let Some(leader) = production.right.first().and_then(Symbol::nonterminal) else {
                    lowest.push(production);
                    continue;
                };
                let led = led_by.entry(leader).or_insert_with(|| {
                    corners.push(leader);
                    Vec::new()
                });
                led.push(index);
            }
        }
        let (after, rests, pending) = Default::default();
        Ok(Self { cfg, goal, lowest, led_by, after, rests, pending })
    }

    /// Adds `left → symbols goal/corner`, and the same without the rest if that can be empty.
    fn add(
        &mut self,
        left: RuleId,
        symbols: &[Symbol],
        corner: RuleId,
        result: &mut Growing,
    ) -> Result<(), Exceeded> {
        let (can_end, rest) = match self.after.get(&corner) {
            Some(&known) => known,
            None => self.climb(corner, result)?,
        };
        if can_end {
            result.add(left, symbols.to_vec())?;
        }
        rest.map_or(Ok(()), |rest| {
            result.add(left, [symbols, &[Symbol::Nonterminal(rest)]].concat())
        })
    }

    /// Goes up from `corner` through unit rules, which thus never reach the result.
    fn climb(
        &mut self,
        corner: RuleId,
        result: &mut Growing,
    ) -> Result<(bool, Option<RuleId>), Exceeded> {
        let (mut reached, mut open, mut ways) =
            (BTreeSet::from([corner]), vec![corner], Vec::new());
        while let Some(lower) = open.pop() {
            for &index in &self.led_by[&lower] {
                result.budget.spend(32)?;
                let Production { left, right } = &self.cfg.productions[index];
                if right.len() > 1 {
                    ways.push(index);
                } else if reached.insert(*left) {
                    open.push(*left);
                }
            }
        }
        ways.sort_unstable();
        let rest = (!ways.is_empty()).then(|| {
            *self.rests.entry(ways).or_insert_with_key(|ways| {
                let rest = result.cfg.add_nonterminal(self.goal);
                self.pending.push((rest, ways.clone()));
                rest
            })
        });
        let found = (reached.contains(&self.goal), rest);
        self.after.insert(corner, found);
        Ok(found)
    }
}

/// Replaces each nonterminal that leads a production by each of its right sides.
pub fn substitute_leaders(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let by_left = cfg.by_left();
    let mut result = Growing::new(cfg, budget);
    for Production { left, right } in &cfg.productions {
        let [Symbol::Nonterminal(leader), rest @ ..] = &right[..] else {
            result.add(*left, right.clone())?;
            continue;
        };
        for &index in &by_left[leader.index()] {
            result.add(*left, [&cfg.productions[index].right, rest].concat())?;
        }
    }
    Ok(result.cfg)
}
