//! A grammar with the part that each production plays in precedence.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, graph};

use super::level::{Associativity, Declared, Precedence};
use super::split::{Operator, Split, Variant, ancestors};
use super::{dangling, operators, optional};
use crate::{Cfg, Symbol, derivable};

#[derive(Clone, Debug)]
pub struct Ranked {
    pub(super) names: Vec<String>,
    pub(super) split: Split,
    /// The other nonterminals at which a parser can start.
    pub entries: Vec<RuleId>,
    /// For each operand and each rule with an operator, the rules that derive it by unit productions.
    pub(super) above: BTreeMap<RuleId, BTreeSet<RuleId>>,
    /// For each class of [`Variant::classes`], whether each rule can end in a production of it.
    pub(super) can_end_in: Vec<Vec<bool>>,
    /// The operands that have an operator with a precedence.
    pub operands: BTreeSet<RuleId>,
    /// Those of them that the tables cannot settle.
    pub irregular: BTreeSet<RuleId>,
    /// The precedences that decide which production gets a tail.
    pub of_tails: Vec<Precedence>,
}

impl Ranked {
    /// `declared` has an entry for each production.
    pub fn new(cfg: &Cfg, declared: &[Declared], budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::with_entries(cfg, Vec::new(), declared, budget)
    }

    pub fn with_entries(
        cfg: &Cfg,
        entries: Vec<RuleId>,
        declared: &[Declared],
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut ranked = Self {
            entries,
            names: cfg.names.clone(),
            split: Split::new(cfg, declared),
            above: BTreeMap::new(),
            can_end_in: Vec::new(),
            operands: BTreeSet::new(),
            irregular: BTreeSet::new(),
            of_tails: Vec::new(),
        };
        if !declared.iter().all(Declared::is_empty) {
            optional::split(&mut ranked.split, &derivable::nullable(cfg), budget)?;
            ranked.of_tails = dangling::bar(&mut ranked.split, budget)?;
            operators::find(&mut ranked.split, budget)?;
            ranked.find_ends(budget)?;
            ranked.find_operands(budget)?;
        }
        Ok(ranked)
    }

    /// The same with one of its entries as the start.
    pub fn entered(&self, start: RuleId) -> Self {
        let mut ranked = self.clone();
        ranked.split.start = start;
        ranked
    }

    fn find_ends(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        let mut members: Vec<Vec<usize>> = Vec::new();
        for (rule, nonterminal) in self.split.nonterminals.iter().enumerate() {
            for &class in nonterminal.variants.iter().flat_map(|it| &it.classes) {
                members.resize(members.len().max(class as usize + 1), Vec::new());
                members[class as usize].push(rule);
            }
        }
        let users = self.split.users(Split::last);
        budget.spend(4 * members.len() * users.len())?;
        self.can_end_in = members.into_iter().map(|it| graph::reachable(&users, it)).collect();
        Ok(())
    }

    fn find_operands(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        let (split, mut parents) = (&self.split, self.split.parents());
        // An entry is more than an operand, as the root of its trees is always that rule.
        self.entries.iter().for_each(|entry| parents[entry.index()] = None);
        let unit_users = split.users(Split::unit);
        for rule in split.rules() {
            for variant in &split.get(rule).variants {
                let Some(operator) = variant.operator else { continue };
                let operand = operator.operand;
                for rule in [rule, operand] {
                    if let Entry::Vacant(unknown) = self.above.entry(rule) {
                        unknown.insert(ancestors(&unit_users, rule, budget)?);
                    }
                }
                self.operands.extend(operator.precedence().map(|_| operand));
                let is_operand = |end: Option<&Symbol>| end == Some(&Symbol::Nonterminal(operand));
                let chain = std::iter::successors(Some(rule), |it| Some(parents[it.index()]?.0));
                let is_only_an_operand =
                    chain.take(self.above[&rule].len()).any(|it| it == operand);
                let is_regular = is_operand(variant.right.first()) == operator.is_left_open
                    && is_operand(variant.right.last()) == operator.is_right_open
                    && (is_only_an_operand || operator.precedence().is_none())
                    && !self.can_end_in.iter().any(|rules| rules[operand.index()]);
                self.irregular.extend((!is_regular).then_some(operand));
            }
        }
        self.irregular.retain(|it| self.operands.contains(it));
        Ok(())
    }

    /// Each operator, with the production that it is or is a part of.
    pub fn operators(&self) -> impl Iterator<Item = (usize, Operator)> {
        let variants = self.split.nonterminals.iter().flat_map(|it| &it.variants);
        variants.filter_map(|it: &Variant| Some((it.origin, it.operator?)))
    }

    /// The productions whose precedence changes the language, and not only its trees.
    pub fn rejecting_chains(&self) -> impl Iterator<Item = usize> {
        let nonassoc = |it: &Precedence| it.associativity == Associativity::Nonassoc;
        let chains = move |one: Operator| {
            let meets = |other: Operator| other.operand == one.operand && other.left == one.right;
            one.right.filter(nonassoc).is_some() && self.operators().any(|it| meets(it.1))
        };
        self.operators().filter(move |it| chains(it.1)).map(|it| it.0)
    }
}
