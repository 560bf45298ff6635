//! A grammar whose productions are split until each plays one part in precedence.

use std::collections::BTreeSet;

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Limit, graph};

use super::level::{Declared, Precedence};
use crate::{Cfg, Symbol};

/// A production as an operator. It is *open* on a side where its operand stands.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    /// Its own rule, or one that derives that by unit productions, as `e = sum` does.
    pub operand: RuleId,
    pub is_left_open: bool,
    pub is_right_open: bool,
    /// How tightly it holds an operand on its left, if it has one there.
    pub left: Option<Precedence>,
    pub right: Option<Precedence>,
}

impl Operator {
    pub fn is_infix(self) -> bool {
        self.is_left_open && self.is_right_open
    }

    pub fn precedence(self) -> Option<Precedence> {
        self.left.or(self.right)
    }
}

/// A production of the user's, or some of its trees.
#[derive(Clone, Debug, Default)]
pub struct Variant {
    pub origin: usize,
    pub right: Vec<Symbol>,
    pub operator: Option<Operator>,
    /// The classes that it belongs to, which `bars` name.
    pub classes: Vec<u32>,
    /// As (position, class): no production of that class may end the symbol there.
    pub bars: Vec<(usize, u32)>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    pub origin: RuleId,
    pub variants: Vec<Variant>,
    /// Whether it is a copy with only the empty word. Other symbols are *present*.
    pub is_absent: bool,
    /// Whether it is a copy that ends an operator, and itself ends in the operand.
    pub is_open_tail: bool,
}

#[derive(Clone, Debug)]
pub struct Split {
    /// The user's nonterminals, and then the copies.
    pub nonterminals: Vec<Nonterminal>,
    pub start: RuleId,
    /// For each of the user's productions.
    pub declared: Vec<Declared>,
    /// For each of the user's nonterminals, its strongly connected component.
    components: Vec<usize>,
    /// For each of the user's nonterminals, whether it could be a rule of operators.
    lists_operators: Vec<bool>,
    symbols: u64,
}

impl Split {
    pub fn new(cfg: &Cfg, declared: &[Declared]) -> Self {
        let plain = |origin| Nonterminal {
            origin,
            variants: Vec::new(),
            is_absent: false,
            is_open_tail: false,
        };
        let mut nonterminals: Vec<_> = RuleId::all(cfg.nonterminals()).map(plain).collect();
        let mut listing = Vec::new();
        for (origin, production) in cfg.productions.iter().enumerate() {
            let variant = Variant { origin, right: production.right.clone(), ..Variant::default() };
            nonterminals[production.left.index()].variants.push(variant);
            listing.extend((!declared[origin].is_empty()).then_some(production.left.index()));
        }
        let mut references = cfg.references();
        let components = graph::components(&references);
        // Inside a recursion only a unit production hands on the operators of another rule.
        references.iter_mut().for_each(Vec::clear);
        for production in &cfg.productions {
            let is_near =
                |rule: &RuleId| !components.cyclic[rule.index()] || production.right.len() == 1;
            let near = production.nonterminals().filter(is_near);
            near.for_each(|rule| references[rule.index()].push(production.left.index()));
        }
        Self {
            nonterminals,
            start: cfg.start,
            declared: declared.to_vec(),
            components: components.of,
            lists_operators: graph::reachable(&references, listing),
            symbols: 0,
        }
    }

    pub fn get(&self, rule: RuleId) -> &Nonterminal {
        &self.nonterminals[rule.index()]
    }

    pub fn rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        RuleId::all(self.nonterminals.len())
    }

    /// A copy of `rule` with no productions yet.
    pub fn copy(&mut self, rule: RuleId) -> RuleId {
        let origin = self.get(rule).origin;
        let copy =
            Nonterminal { origin, variants: Vec::new(), is_absent: false, is_open_tail: false };
        self.nonterminals.push(copy);
        RuleId::new(self.nonterminals.len() - 1)
    }

    /// `variant` with `rule` at `position`.
    pub fn with(
        &mut self,
        variant: &Variant,
        (position, rule): (usize, RuleId),
        budget: &Budget,
    ) -> Result<Variant, Exceeded> {
        self.symbols += variant.right.len() as u64;
        budget.allow(Limit::Size, self.symbols)?;
        let mut variant = variant.clone();
        variant.right[position] = Symbol::Nonterminal(rule);
        Ok(variant)
    }

    /// Whether each of the two leads to the other, or they are one.
    pub fn recur_together(&self, one: RuleId, other: RuleId) -> bool {
        let component = |rule: RuleId| self.components[self.get(rule).origin.index()];
        component(one) == component(other)
    }

    pub fn lists_operators(&self, rule: RuleId) -> bool {
        self.lists_operators[self.get(rule).origin.index()]
    }

    /// The positions of the symbols that are present.
    pub fn present(&self, variant: &Variant) -> Vec<usize> {
        let is_absent =
            |at: usize| variant.right[at].nonterminal().is_some_and(|it| self.get(it).is_absent);
        (0..variant.right.len()).filter(|&at| !is_absent(at)).collect()
    }

    /// The last symbol that is present, if it is a nonterminal.
    pub fn last(&self, variant: &Variant) -> Option<RuleId> {
        variant.right[*self.present(variant).last()?].nonterminal()
    }

    /// The right side of a unit production.
    pub fn unit(&self, variant: &Variant) -> Option<RuleId> {
        let [only] = self.present(variant)[..] else { return None };
        variant.right[only].nonterminal()
    }

    /// The precedence of the first listed operator that is present, from `position` on.
    pub fn first_operator(&self, variant: &Variant, position: usize) -> Option<Precedence> {
        let (mut listed, present) =
            (self.declared[variant.origin].operators.iter(), self.present(variant));
        listed.find(|it| it.0.start >= position && present.contains(&it.0.start)).map(|it| it.1)
    }

    /// For each rule whose one use is a unit production, the left side of that and its origin.
    pub fn parents(&self) -> Vec<Option<(RuleId, usize)>> {
        let count = self.nonterminals.len();
        let (mut parents, mut uses) = (vec![None; count], vec![0; count]);
        uses[self.start.index()] = 2;
        for rule in self.rules() {
            for variant in &self.get(rule).variants {
                for used in variant.right.iter().filter_map(Symbol::nonterminal) {
                    uses[used.index()] += 1;
                    let is_only = uses[used.index()] == 1 && variant.right.len() == 1;
                    parents[used.index()] = is_only.then_some((rule, variant.origin));
                }
            }
        }
        parents
    }

    /// For each nonterminal, those with a production in which `child` finds it.
    pub fn users(&self, child: fn(&Self, &Variant) -> Option<RuleId>) -> Vec<Vec<usize>> {
        let mut users = vec![Vec::new(); self.nonterminals.len()];
        for rule in self.rules() {
            let children = self.get(rule).variants.iter().filter_map(|it| child(self, it));
            children.for_each(|child| users[child.index()].push(rule.index()));
        }
        users
    }
}

/// `rule`, and all that `users` lead to from it.
pub fn ancestors(
    users: &[Vec<usize>],
    rule: RuleId,
    budget: &mut Budget,
) -> Result<BTreeSet<RuleId>, Exceeded> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![rule.index()]);
    while let Some(rule) = pending.pop() {
        budget.spend(8)?;
        if found.insert(RuleId::new(rule)) {
            pending.extend(&users[rule]);
        }
    }
    Ok(found)
}
