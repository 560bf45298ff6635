//! Two trees of one word that differ in weight, by Earley's algorithm.

use glush_automata::id;
use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_grammars::{Cfg, Symbol};

use super::weight::{Reached, Weight};

/// What it costs to look an item up, in steps.
const ITEM_STEPS: usize = 64;

id! {
    ItemId
}

/// A step of a walk over a tree.
#[derive(Clone, Copy)]
pub enum Event {
    Open(RuleId),
    Terminal,
    Close(RuleId),
}

#[derive(Clone, Copy)]
struct Item {
    production: usize,
    dot: usize,
    /// The number of its nonterminal and its origin.
    call: usize,
    end: usize,
    weight: Weight,
    /// The item before the last symbol, and the complete one of that if it is no terminal.
    origin: Option<(ItemId, Option<ItemId>)>,
}

/// A nonterminal that is predicted at an offset.
#[derive(Clone, Default)]
struct Call {
    waiting: Vec<ItemId>,
    complete: Vec<ItemId>,
}

pub fn two_trees(
    cfg: &Cfg,
    weights: &[Weight],
    word: &[u32],
    budget: &mut Budget,
) -> Result<Option<[Vec<Event>; 2]>, Exceeded> {
    let mut chart = Chart {
        cfg,
        by_left: cfg.by_left(),
        weights,
        budget,
        call_numbers: Interner::default(),
        calls: Vec::new(),
        item_numbers: Interner::default(),
        reached: Vec::new(),
        items: Vec::new(),
    };
    let (root, mut next) = (chart.predict(cfg.start, 0)?, 0);
    while let Some(&item) = chart.items.get(next) {
        chart.advance(ItemId::new(next), item, word)?;
        next += 1;
    }
    let item = |id: ItemId| &chart.items[id.index()];
    let mut roots = chart.calls[root].complete.iter().filter(|&&it| item(it).end == word.len());
    let Some(&one) = roots.next() else { return Ok(None) };
    let Some(&other) = roots.find(|&&it| item(it).weight != item(one).weight) else {
        return Ok(None);
    };
    Ok(Some([chart.walk(one)?, chart.walk(other)?]))
}

struct Chart<'c> {
    cfg: &'c Cfg,
    by_left: Vec<Vec<usize>>,
    weights: &'c [Weight],
    budget: &'c mut Budget,
    call_numbers: Interner,
    calls: Vec<Call>,
    item_numbers: Interner,
    reached: Vec<Reached>,
    items: Vec<Item>,
}

impl Chart<'_> {
    fn add(&mut self, item: Item) -> Result<(), Exceeded> {
        self.budget.spend(ITEM_STEPS)?;
        let key = [item.production as u32, item.dot as u32, item.call as u32, item.end as u32];
        let number = self.item_numbers.intern(&key) as usize;
        if number == self.reached.len() {
            self.reached.push(Reached::Never);
        }
        if self.reached[number].insert(item.weight) {
            self.items.push(item);
        }
        Ok(())
    }

    fn predict(&mut self, rule: RuleId, end: usize) -> Result<usize, Exceeded> {
        let call = self.call_numbers.intern(&[rule.0, end as u32]) as usize;
        if call == self.calls.len() {
            self.calls.push(Call::default());
            let (productions, weight) = (&self.by_left[rule.index()], self.weights[rule.index()]);
            self.budget.spend(ITEM_STEPS * productions.len())?;
            for &production in productions {
                self.items.push(Item { production, dot: 0, call, end, weight, origin: None });
            }
        }
        Ok(call)
    }

    fn advance(&mut self, id: ItemId, item: Item, word: &[u32]) -> Result<(), Exceeded> {
        match self.cfg.productions[item.production].right.get(item.dot) {
            Some(Symbol::Terminal(set)) => {
                if !word.get(item.end).is_some_and(|&letter| set.contains(letter)) {
                    return Ok(());
                }
                self.add(Item {
                    dot: item.dot + 1,
                    end: item.end + 1,
                    origin: Some((id, None)),
                    ..item
                })
            }
            Some(&Symbol::Nonterminal(rule)) => {
                let call = self.predict(rule, item.end)?;
                self.calls[call].waiting.push(id);
                (0..self.calls[call].complete.len())
                    .try_for_each(|at| self.complete(id, self.calls[call].complete[at]))
            }
            None => {
                self.calls[item.call].complete.push(id);
                (0..self.calls[item.call].waiting.len())
                    .try_for_each(|at| self.complete(self.calls[item.call].waiting[at], id))
            }
        }
    }

    fn complete(&mut self, parent: ItemId, child: ItemId) -> Result<(), Exceeded> {
        let (outer, inner) = (self.items[parent.index()], self.items[child.index()]);
        let (weight, origin) = (outer.weight + inner.weight, Some((parent, Some(child))));
        self.add(Item { dot: outer.dot + 1, end: inner.end, weight, origin, ..outer })
    }

    fn walk(&mut self, root: ItemId) -> Result<Vec<Event>, Exceeded> {
        let left = |id: ItemId| self.cfg.productions[self.items[id.index()].production].left;
        let (mut events, mut pending) = (vec![Event::Close(left(root))], vec![root]);
        while let Some(id) = pending.pop() {
            self.budget.spend(ITEM_STEPS)?;
            let Some((before, child)) = self.items[id.index()].origin else {
                events.push(Event::Open(left(id)));
                continue;
            };
            events.push(child.map_or(Event::Terminal, |child| Event::Close(left(child))));
            pending.push(before);
            pending.extend(child);
        }
        events.reverse();
        Ok(events)
    }
}
