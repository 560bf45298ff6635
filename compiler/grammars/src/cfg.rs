//! Plain context-free grammars.

use glush_automata::regex::{CharSet, RuleId};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    /// Any one letter of a set that is not empty.
    Terminal(CharSet),
    Nonterminal(RuleId),
}

impl Symbol {
    pub fn nonterminal(&self) -> Option<RuleId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(rule) => Some(*rule),
        }
    }

    /// Whether it derives the empty word, given the nonterminals that do.
    pub fn is_nullable(&self, nullable: &[bool]) -> bool {
        self.nonterminal().is_some_and(|rule| nullable[rule.index()])
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Production {
    pub left: RuleId,
    pub right: Vec<Symbol>,
}

impl Production {
    /// The nonterminals on the right, in order.
    pub fn nonterminals(&self) -> impl Iterator<Item = RuleId> + '_ {
        self.right.iter().filter_map(Symbol::nonterminal)
    }

    /// Each `B` of `A → α B β` where `α` and `β` are nullable, as (position, `B`).
    pub fn spanning(&self, nullable: &[bool]) -> Vec<(usize, RuleId)> {
        let not_nullable = self.right.iter().filter(|symbol| !symbol.is_nullable(nullable)).count();
        let mut spanning = Vec::new();
        for (place, symbol) in self.right.iter().enumerate() {
            if let Some(rule) = symbol.nonterminal()
                && not_nullable == usize::from(!nullable[rule.index()])
            {
                spanning.push((place, rule));
            }
        }
        spanning
    }
}

/// Passes keep the numbers of nonterminals and only add new ones, so some may have no production.
#[derive(Clone, Debug)]
pub struct Cfg {
    /// The name of each nonterminal. One that a pass made is named after its origin, so names may repeat.
    pub names: Vec<String>,
    pub productions: Vec<Production>,
    pub start: RuleId,
}

impl Cfg {
    pub fn nonterminals(&self) -> usize {
        self.names.len()
    }

    /// A new nonterminal, named after `origin`.
    pub fn add_nonterminal(&mut self, origin: RuleId) -> RuleId {
        self.names.push(self.names[origin.index()].clone());
        RuleId::new(self.names.len() - 1)
    }

    pub fn add(&mut self, left: RuleId, right: Vec<Symbol>) {
        self.productions.push(Production { left, right });
    }

    /// The same nonterminals with other productions.
    pub fn with_productions(&self, productions: Vec<Production>) -> Self {
        Self { names: self.names.clone(), productions, start: self.start }
    }

    /// For each nonterminal, the indices of its productions.
    pub fn by_left(&self) -> Vec<Vec<usize>> {
        let mut indices = vec![Vec::new(); self.nonterminals()];
        for (index, production) in self.productions.iter().enumerate() {
            indices[production.left.index()].push(index);
        }
        indices
    }

    /// For each nonterminal, the index of a production for each time that it stands on the right.
    pub fn by_right(&self) -> Vec<Vec<usize>> {
        let mut indices = vec![Vec::new(); self.nonterminals()];
        for (index, production) in self.productions.iter().enumerate() {
            production.nonterminals().for_each(|rule| indices[rule.index()].push(index));
        }
        indices
    }

    /// For each nonterminal, those that its productions name.
    pub fn references(&self) -> Vec<Vec<usize>> {
        let mut references = vec![Vec::new(); self.nonterminals()];
        for production in &self.productions {
            references[production.left.index()]
                .extend(production.nonterminals().map(RuleId::index));
        }
        references
    }

    /// The sets of all terminals, with repeats.
    pub fn terminals(&self) -> impl Iterator<Item = &CharSet> {
        self.productions.iter().flat_map(|production| &production.right).filter_map(|symbol| {
            match symbol {
                Symbol::Terminal(set) => Some(set),
                Symbol::Nonterminal(_) => None,
            }
        })
    }
}
