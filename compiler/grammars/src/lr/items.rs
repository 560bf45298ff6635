//! The LR(0) items of a reduced grammar. An *item* is a production with a dot in it. Items are
//! numbered so that moving the dot over a symbol adds one.

use glush_automata::finite::Alphabet;
use glush_automata::finite::alphabet::LabelId;
use glush_automata::regex::RuleId;
use glush_automata::support::{BitRows, Budget, Exceeded};

use crate::{Cfg, Symbol, derivable, end_of_input};

/// What stands after the dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Nonterminal(u32),
    Terminal(LabelId),
    /// The item is complete.
    Nothing,
}

/// The productions keep their numbers. After them comes `S' → S $`, whose left side is the last
/// nonterminal and whose `$` is the last terminal, and then one like it for each further entry.
#[derive(Debug)]
pub struct Items {
    pub terminals: usize,
    pub next: Vec<Next>,
    pub production_of: Vec<u32>,
    /// The first item of each production, and one past the last item.
    pub starts: Vec<u32>,
    pub lefts: Vec<u32>,
    pub by_left: Vec<Vec<u32>>,
    /// For each item, the terminals with which the rest of its production can start.
    pub first: BitRows,
    /// For each item, whether the rest of its production can be empty.
    pub rest_is_nullable: Vec<bool>,
    /// The productions `A → $`. Each is empty here, but no letter is seen through it.
    pub ends: Vec<u32>,
    /// If there are any, `rest_is_nullable` as it is at the end of the input.
    pub rest_is_nullable_at_end: Vec<bool>,
}

impl Items {
    pub fn of(cfg: &Cfg, alphabet: &mut Alphabet, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::with_entries(cfg, &[], alphabet, budget)
    }

    pub fn with_entries(
        cfg: &Cfg,
        entries: &[RuleId],
        alphabet: &mut Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let end = alphabet.classes() as u32;
        let mut items = Self {
            terminals: end as usize + 1,
            next: Vec::new(),
            production_of: Vec::new(),
            starts: vec![0],
            lefts: Vec::new(),
            by_left: vec![Vec::new(); cfg.nonterminals() + 1],
            first: BitRows::new(0, 0),
            rest_is_nullable: Vec::new(),
            ends: Vec::new(),
            rest_is_nullable_at_end: Vec::new(),
        };
        for production in &cfg.productions {
            if end_of_input::is_end(production) {
                items.ends.push(items.lefts.len() as u32);
                items.add(production.left.0, []);
                continue;
            }
            let right = production.right.iter().map(|symbol| match symbol {
                Symbol::Terminal(set) => Next::Terminal(alphabet.label(set)),
                Symbol::Nonterminal(rule) => Next::Nonterminal(rule.0),
            });
            items.add(production.left.0, right);
        }
        let end = Next::Terminal(alphabet.label_of_classes(&[end]));
        for start in [cfg.start].iter().chain(entries) {
            items.add(cfg.nonterminals() as u32, [Next::Nonterminal(start.0), end]);
        }
        budget.spend(items.next.len() * (32 + items.terminals / 8))?;
        if !items.ends.is_empty() {
            let mut at_end = cfg.clone();
            items.ends.iter().for_each(|&end| at_end.productions[end as usize].right.clear());
            items.find_first_sets(&derivable::nullable(&at_end), alphabet);
            items.rest_is_nullable_at_end = std::mem::take(&mut items.rest_is_nullable);
        }
        items.find_first_sets(&derivable::nullable(cfg), alphabet);
        Ok(items)
    }

    fn add(&mut self, left: u32, right: impl IntoIterator<Item = Next>) {
        let production = self.lefts.len() as u32;
        self.lefts.push(left);
        self.by_left[left as usize].push(production);
        self.next.extend(right.into_iter().chain([Next::Nothing]));
        self.production_of.resize(self.next.len(), production);
        self.starts.push(self.next.len() as u32);
    }

    /// Rows past the items hold the FIRST set of each nonterminal.
    fn find_first_sets(&mut self, nullable: &[bool], alphabet: &Alphabet) {
        let count = self.next.len();
        self.first = BitRows::new(count + self.nonterminals(), self.terminals);
        self.rest_is_nullable = vec![true; count];
        let mut includes = vec![Vec::new(); count];
        for item in (0..count).rev() {
            match self.next[item] {
                Next::Nothing => {}
                Next::Terminal(label) => {
                    self.rest_is_nullable[item] = false;
                    for &class in alphabet.classes_of(label) {
                        self.first.insert(item, class as usize);
                    }
                }
                Next::Nonterminal(rule) => {
                    let is_nullable = nullable[rule as usize];
                    self.rest_is_nullable[item] = is_nullable && self.rest_is_nullable[item + 1];
                    includes[item].push(count + rule as usize);
                    includes[item].extend(is_nullable.then_some(item + 1));
                }
            }
        }
        let start = |production: &u32| self.starts[*production as usize] as usize;
        includes.extend(self.by_left.iter().map(|own| own.iter().map(start).collect()));
        self.first.close_over(&includes);
    }

    pub fn nonterminals(&self) -> usize {
        self.by_left.len()
    }

    /// The productions of `S'`. Each has the start state of its place here.
    pub fn roots(&self) -> &[u32] {
        &self.by_left[self.by_left.len() - 1]
    }

    pub fn productions(&self) -> usize {
        self.lefts.len()
    }

    /// The number of symbols on the right of a production.
    pub fn length(&self, production: usize) -> u32 {
        self.starts[production + 1] - self.starts[production] - 1
    }

    /// The number of symbols before the dot.
    // This and `left_of` are called for each item of each transition, and macros run unoptimised.
    #[inline(always)]
    pub fn dot(&self, item: u32) -> u32 {
        item - self.starts.as_slice()[self.production_of.as_slice()[item as usize] as usize]
    }

    #[inline(always)]
    pub fn left_of(&self, item: u32) -> u32 {
        self.lefts.as_slice()[self.production_of.as_slice()[item as usize] as usize]
    }
}
