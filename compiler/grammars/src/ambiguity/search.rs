//! Two leftmost derivations side by side, by branch and bound.
//!
//! Take a smallest subtree in which two trees of one word differ. Either its root has two
//! productions, or it has one and some child ends at two places. So the search starts from each
//! nonterminal and from each tail of a production, and adds the length of its shortest context.
//! The two derivations start equal, *diverge* by taking different productions, and have *converged*
//! when what is left to derive is equal again. That proves an ambiguity.
//!
//! Pairs are tried by *effort*, about the logarithm of the number of choices that led to them, so
//! that a rule with many alternatives cannot starve the others (Levin search, 1973).
//! Once there is a word, only shorter ones are looked for.

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Interner};

use super::sentential_forms::{EMPTY, Stack, StackId, Stacks};
use crate::Cfg;
use crate::shortest::{Place, Shortest};

/// No longer word is looked for.
const MOST_TERMINALS: u32 = 10_000;

/// How a pair came from the one before it.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// Both start as this nonterminal.
    FromRule(RuleId),
    /// Both start as the symbols from this place on.
    FromPlace(Place),
    /// Each replaces its head by this production, if it has one.
    Expand([Option<usize>; 2]),
    /// Both heads derive the same shortest word.
    Match,
}

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub stacks: [StackId; 2],
    pub made_by: Move,
    pub previous: Option<usize>,
    has_diverged: bool,
    /// The terminals of the context, and those matched so far.
    length: u32,
    /// Its number in `seen`.
    key: usize,
}

pub struct Search<'c> {
    pub cfg: &'c Cfg,
    pub shortest: Shortest,
    pub stacks: Stacks,
    pub pairs: Vec<Pair>,
    by_left: Vec<Vec<usize>>,
    /// The right side of each production as a stack.
    rights: Vec<StackId>,
    /// The pairs to try, by their effort.
    queues: Vec<Vec<usize>>,
    effort: usize,
    seen: Interner,
    least_lengths: Vec<u32>,
    /// Words must be shorter than this.
    pub bound: u32,
}

impl<'c> Search<'c> {
    pub fn new(cfg: &'c Cfg, budget: &mut Budget) -> Result<Self, Exceeded> {
        let by_left = cfg.by_left();
        let shortest = Shortest::new(cfg, &by_left);
        let mut stacks = Stacks::new(cfg, &shortest, budget)?;
        let rights = (0..cfg.productions.len()).map(|it| stacks.push_right(it, EMPTY, budget));
        let mut search = Self {
            cfg,
            shortest,
            rights: rights.collect::<Result<_, _>>()?,
            stacks,
            pairs: Vec::new(),
            by_left,
            queues: Vec::new(),
            effort: 0,
            seen: Interner::default(),
            least_lengths: Vec::new(),
            bound: MOST_TERMINALS,
        };
        search.seed();
        Ok(search)
    }

    fn seed(&mut self) {
        let start = |stack: StackId, made_by: Move, length: u32| Pair {
            stacks: [stack; 2],
            made_by,
            previous: None,
            has_diverged: false,
            length,
            key: 0,
        };
        for rule in RuleId::all(self.cfg.nonterminals()) {
            let (stack, around) =
                (self.stacks.push(rule.0, EMPTY), self.shortest.contexts[rule.index()].0);
            self.offer(start(stack, Move::FromRule(rule), around), 0);
        }
        for (production, whole) in self.cfg.productions.iter().enumerate() {
            let mut length = self.shortest.contexts[whole.left.index()].0;
            let mut stack = self.rights[production];
            for (position, symbol) in whole.right.iter().enumerate() {
                let Stack { head, tail, .. } = *self.stacks.get(stack);
                let (own, rest) = (*self.stacks.bounds_of(head), self.stacks.get(tail).bounds);
                // Some text must be able both to end this symbol and to start the rest.
                let overlap = own.anywhere & rest.first != 0 && own.last & rest.anywhere != 0;
                if overlap && symbol.nonterminal().is_some() {
                    let place = Place { production, position };
                    self.offer(start(stack, Move::FromPlace(place), length), 0);
                }
                (stack, length) = (tail, length.saturating_add(own.length));
            }
        }
    }

    /// The least length of a word that `pair` can lead to.
    // Called several times for each pair, and macros run unoptimised.
    #[inline(always)]
    pub fn least(&self, pair: &Pair) -> u32 {
        let [left, right] = pair.stacks;
        let rest = self.stacks.get(left).bounds.length.max(self.stacks.get(right).bounds.length);
        pair.length.saturating_add(rest)
    }

    fn offer(&mut self, mut pair: Pair, effort: usize) {
        let [left, right] = pair.stacks;
        let can_meet = self.stacks.get(left).bounds.may_meet(&self.stacks.get(right).bounds);
        if !can_meet || self.least(&pair) >= self.bound {
            return;
        }
        let key = [left.0.min(right.0), left.0.max(right.0), pair.has_diverged.into()];
        pair.key = self.seen.intern(&key) as usize;
        self.least_lengths.resize(self.seen.len(), u32::MAX);
        if pair.length >= self.least_lengths[pair.key] {
            return;
        }
        self.least_lengths[pair.key] = pair.length;
        let effort = self.effort + if self.has_converged(&pair) { 0 } else { effort };
        if effort >= self.queues.len() {
            self.queues.resize(effort + 1, Vec::new());
        }
        self.queues[effort].push(self.pairs.len());
        self.pairs.push(pair);
    }

    fn has_converged(&self, pair: &Pair) -> bool {
        let [left, right] = pair.stacks;
        pair.has_diverged && (left == right || self.least(pair) == pair.length)
    }

    /// The next pair that has converged within the bound, or `None` if there is none.
    pub fn next(&mut self, budget: &mut Budget) -> Result<Option<usize>, Exceeded> {
        while self.effort < self.queues.len() {
            let Some(index) = self.queues[self.effort].pop() else {
                self.effort += 1;
                continue;
            };
            let pair = self.pairs[index];
            if pair.length > self.least_lengths[pair.key] || self.least(&pair) >= self.bound {
                continue;
            }
            if self.has_converged(&pair) {
                return Ok(Some(index));
            }
            self.branch(Pair { previous: Some(index), ..pair }, budget)?;
        }
        Ok(None)
    }

    fn branch(&mut self, pair: Pair, budget: &mut Budget) -> Result<(), Exceeded> {
        budget.spend(128)?;
        let [left, right] = pair.stacks.map(|stack| *self.stacks.get(stack));
        let is_rule = |side: usize, top: &Stack| {
            pair.stacks[side] != EMPTY && self.stacks.terminal(top.head).is_none()
        };
        let are_rules = [is_rule(0, &left), is_rule(1, &right)];
        let mut effort = 0;
        if !pair.stacks.contains(&EMPTY) && self.heads_match(left.head, right.head) {
            let length = pair.length + self.stacks.bounds_of(left.head).length;
            let stacks = [left.tail, right.tail];
            // Before they diverge, the rest of a seed need not be tried: it is a seed itself.
            if pair.has_diverged || matches!(pair.made_by, Move::Expand(_) | Move::Match) {
                self.offer(Pair { stacks, made_by: Move::Match, length, ..pair }, 0);
            }
            // Two derivations seldom differ inside a nonterminal that both have come to.
            effort = if pair.has_diverged { 6 } else { 0 };
        }
        let moves = match are_rules {
            [false, false] => return Ok(()),
            _ if !pair.has_diverged => self.divergences(&pair, budget)?,
            [true, true] => {
                let height = |top: Stack| self.stacks.heights[top.head as usize];
                self.expansions(&pair, usize::from(height(right) > height(left)), budget)?
            }
            [_, is_right] => self.expansions(&pair, is_right.into(), budget)?,
        };
        effort += 1 + 2 * moves.len().next_power_of_two().ilog2() as usize;
        for productions in moves {
            let mut next = Pair { made_by: Move::Expand(productions), ..pair };
            next.has_diverged |= productions[0] != productions[1];
            for (side, tail) in [left.tail, right.tail].into_iter().enumerate() {
                if let Some(production) = productions[side] {
                    next.stacks[side] = self.stacks.push_right(production, tail, budget)?;
                }
            }
            budget.spend(64)?;
            // Short words come first, but a long keyword must not hide what lies behind it.
            let growth = self.least(&next).saturating_sub(self.least(&pair)).min(3);
            self.offer(next, effort + 2 * growth as usize);
        }
        Ok(())
    }

    fn heads_match(&self, left: u32, right: u32) -> bool {
        let (Some(one), Some(other)) = (self.stacks.terminal(left), self.stacks.terminal(right))
        else {
            return left == right;
        };
        left == right || !one.intersection(other).is_empty()
    }

    /// The productions for the head of one side after which the two could still converge.
    fn expansions(
        &self,
        pair: &Pair,
        side: usize,
        budget: &mut Budget,
    ) -> Result<Vec<[Option<usize>; 2]>, Exceeded> {
        let (own, other) =
            (self.stacks.get(pair.stacks[side]), self.stacks.get(pair.stacks[1 - side]));
        let productions = &self.by_left[own.head as usize];
        budget.spend(8 * productions.len())?;
        let mut moves = Vec::new();
        for &production in productions {
            let bounds = self.stacks.joined(self.rights[production], own.tail);
            if bounds.may_meet(&other.bounds)
                && pair.length.saturating_add(bounds.length) < self.bound
            {
                moves.push(if side == 0 {
                    [Some(production), None]
                } else {
                    [None, Some(production)]
                });
            }
        }
        Ok(moves)
    }

    /// The ways for two derivations that are still equal to replace their head.
    fn divergences(
        &self,
        pair: &Pair,
        budget: &mut Budget,
    ) -> Result<Vec<[Option<usize>; 2]>, Exceeded> {
        let top = self.stacks.get(pair.stacks[0]);
        let productions = &self.by_left[top.head as usize];
        let bounds: Vec<_> =
            productions.iter().map(|&it| self.stacks.joined(self.rights[it], top.tail)).collect();
        // Equal productions for a lone nonterminal need not be tried: the seeds cover its inside.
        let goes_inside = top.tail != EMPTY;
        let mut moves = Vec::new();
        for (one, own) in bounds.iter().enumerate() {
            budget.spend(8 + 2 * (bounds.len() - one))?;
            for other in one + usize::from(!goes_inside)..bounds.len() {
                if own.may_meet(&bounds[other]) {
                    budget.spend(32)?;
                    moves.push([Some(productions[one]), Some(productions[other])]);
                }
            }
        }
        Ok(moves)
    }
}
