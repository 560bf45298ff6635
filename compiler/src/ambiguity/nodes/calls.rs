//! A call of a rule as a letter, so that finite automata can hold it.

use glush_automata::regex::{CharSet, Expr, FIRST_MARKER, RuleId};

/// The markers after those of the tokens.
#[derive(Clone, Copy)]
pub struct Calls {
    first: u32,
}

impl Calls {
    pub fn after(tokens: usize) -> Self {
        Self { first: FIRST_MARKER + tokens as u32 }
    }

    pub fn of(self, rule: RuleId) -> Expr {
        Expr::set(CharSet::single(self.first + rule.0))
    }

    pub fn are_in(self, set: &CharSet) -> bool {
        set.last() >= Some(self.first)
    }

    /// The rules that `set` calls.
    pub fn rules(self, set: &CharSet) -> Vec<RuleId> {
        if !self.are_in(set) {
            return Vec::new();
        }
        let letters = set.ranges().iter().flat_map(|&(first, last)| first.max(self.first)..=last);
        letters.map(|letter| RuleId(letter - self.first)).collect()
    }

    /// The rest of `set`.
    pub fn terminals(self, set: &CharSet) -> CharSet {
        match set.last() {
            Some(last) if last >= self.first => set.difference(&CharSet::range(self.first, last)),
            _ => set.clone(),
        }
    }
}
