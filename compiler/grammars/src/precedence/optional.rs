//! Splitting at an optional head or tail, so that an operand is at the end of a production in all
//! its trees or in none. `e "like" e escape?` becomes `e "like" e absent | e "like" e escape`.

use std::collections::BTreeMap;

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded};

use super::split::{Split, Variant};

struct Splitter<'s> {
    split: &'s mut Split,
    budget: &'s mut Budget,
    nullable: &'s [bool],
    /// The copies of a nullable rule: with only the empty word, and without it.
    copies: BTreeMap<RuleId, [RuleId; 2]>,
    unfilled: Vec<RuleId>,
}

pub fn split(split: &mut Split, nullable: &[bool], budget: &mut Budget) -> Result<(), Exceeded> {
    let mut splitter =
        Splitter { split, budget, nullable, copies: BTreeMap::new(), unfilled: Vec::new() };
    for rule in splitter.split.rules() {
        let mut variants = Vec::new();
        for variant in splitter.split.get(rule).variants.clone() {
            variants.extend(splitter.at_both_ends(rule, variant)?);
        }
        splitter.split.nonterminals[rule.index()].variants = variants;
    }
    while let Some(rule) = splitter.unfilled.pop() {
        splitter.fill_copies(rule)?;
    }
    Ok(())
}

impl Splitter<'_> {
    /// The symbol at `position`, if it may be empty and may be not.
    fn optional(&self, variant: &Variant, position: usize) -> Option<RuleId> {
        variant.right[position]
            .nonterminal()
            .filter(|it| self.nullable.get(it.index()) == Some(&true))
    }

    fn at_both_ends(&mut self, rule: RuleId, variant: Variant) -> Result<Vec<Variant>, Exceeded> {
        let length = variant.right.len();
        let is_required = |at: &usize| self.optional(&variant, *at).is_none();
        let Some((first, last)) = (0..length).find(is_required).zip((0..length).rfind(is_required))
        else {
            return Ok(vec![variant]);
        };
        let recurs = |at: usize| {
            variant.right[at].nonterminal().is_some_and(|it| self.split.recur_together(rule, it))
        };
        let lists = |at: usize| {
            variant.right[at].nonterminal().is_some_and(|it| self.split.lists_operators(it))
        };
        let is_ranked = !self.split.declared[variant.origin].is_empty()
            || (0..length).any(|at| lists(at) && !(recurs(at) && is_required(&at)));
        // The production of a list is no operator, though the list before it may be empty.
        let head = (0..first)
            .filter(|_| is_ranked && recurs(first) && variant.right[0].nonterminal() != Some(rule));
        let tail = (last + 1..length).filter(|_| is_ranked && recurs(last));
        let (head, tail): (Vec<_>, Vec<_>) = (head.collect(), tail.collect());
        let mut variants = Vec::new();
        for variant in self.by_first_present(variant, &head)? {
            let mut each = vec![variant];
            // Each part of a short tail is split by itself, as any of them may end in the operand.
            for positions in tail.chunks(if tail.len() <= 3 { 1 } else { tail.len() }) {
                for variant in std::mem::take(&mut each) {
                    each.extend(self.by_first_present(variant, positions)?);
                }
            }
            variants.extend(each);
        }
        Ok(variants)
    }

    /// A variant in which all of `positions` are absent, and then one for each that can be the first present.
    fn by_first_present(
        &mut self,
        mut variant: Variant,
        positions: &[usize],
    ) -> Result<Vec<Variant>, Exceeded> {
        let mut variants = Vec::new();
        for &at in positions {
            let Some(rule) = self.optional(&variant, at) else { continue };
            let [absent, present] = *self.copies.entry(rule).or_insert_with(|| {
                self.unfilled.push(rule);
                [self.split.copy(rule), self.split.copy(rule)]
            });
            self.split.nonterminals[absent.index()].is_absent = true;
            variants.push(self.split.with(&variant, (at, present), self.budget)?);
            variant = self.split.with(&variant, (at, absent), self.budget)?;
        }
        variants.insert(0, variant);
        Ok(variants)
    }

    fn fill_copies(&mut self, rule: RuleId) -> Result<(), Exceeded> {
        let [absent, present] = self.copies[&rule];
        for variant in self.split.get(rule).variants.clone() {
            let all: Vec<usize> = (0..variant.right.len()).collect();
            let mut variants = vec![variant];
            if all.iter().all(|&at| self.optional(&variants[0], at).is_some()) {
                variants = self.by_first_present(variants.remove(0), &all)?;
                self.split.nonterminals[absent.index()].variants.push(variants.remove(0));
            }
            self.split.nonterminals[present.index()].variants.extend(variants);
        }
        Ok(())
    }
}
