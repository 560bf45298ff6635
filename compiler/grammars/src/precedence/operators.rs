//! Finding the operators, and splitting each until it has one level.
//!
//! With `op = "+" | "*"`, the production `e = e op e` becomes one for each *piece* of `op`: a copy
//! with the alternatives of one level. A rule that ends a production is also split by whether it
//! ends in the operand, as `("escape" e)?` does.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded};

use super::level::Precedence;
use super::split::{Operator, Split, Variant, ancestors};

/// How many rules deep an operator is looked for.
const MOST_DEPTH: usize = 100;

/// What a part of an operator contributes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Kind {
    precedence: Option<Precedence>,
    is_right_open: bool,
    /// How tightly it holds that operand.
    right: Option<Precedence>,
}

/// A rule, and the operand that it may end in.
type RuleAndOperand = (RuleId, Option<RuleId>);

struct Finder<'s> {
    split: &'s mut Split,
    budget: &'s mut Budget,
    /// For each rule, those that have a unit production for it.
    unit_users: Vec<Vec<usize>>,
    /// The rules that some production has as its operand.
    operands: BTreeSet<RuleId>,
    pieces: BTreeMap<RuleAndOperand, Vec<(RuleId, Kind)>>,
    depth: usize,
}

/// Gives each variant that is an operator its `operator`.
pub fn find(split: &mut Split, budget: &mut Budget) -> Result<(), Exceeded> {
    let (unit_users, parents) = (split.users(Split::unit), split.parents());
    let mut finder = Finder {
        split,
        budget,
        unit_users,
        operands: BTreeSet::new(),
        pieces: BTreeMap::new(),
        depth: 0,
    };
    let mut candidates = Vec::new();
    for rule in finder.split.rules() {
        let mut each = Vec::new();
        for variant in finder.split.get(rule).variants.clone() {
            each.push((finder.operand(rule, &variant)?, variant));
        }
        candidates.push(each);
    }
    let mut results = Vec::new();
    for (rule, each) in finder.split.rules().zip(candidates) {
        // `e = negation %prec NEG` speaks for the productions of `negation`.
        let above = std::iter::successors(parents[rule.index()], |it| parents[it.0.index()]);
        let inherited = above.take(MOST_DEPTH).find_map(|it| finder.split.declared[it.1].own);
        let mut variants = Vec::new();
        for (operand, variant) in each {
            match operand {
                Some(operand) => variants.extend(finder.operators(variant, operand, inherited)?),
                None => variants.push(variant),
            }
        }
        results.push(variants);
    }
    split
        .nonterminals
        .iter_mut()
        .zip(results)
        .for_each(|(rule, variants)| rule.variants = variants);
    Ok(())
}

impl Finder<'_> {
    /// The rule at `position`, or the one for which that is only another name.
    fn rule_at(&self, variant: &Variant, position: usize) -> Option<RuleId> {
        let named = |rule: &RuleId| match &self.split.get(*rule).variants[..] {
            [only] => self.split.unit(only),
            _ => None,
        };
        std::iter::successors(variant.right[position].nonterminal(), named).take(MOST_DEPTH).last()
    }

    /// The rule of which `variant`, a production of `rule`, could be an operator.
    fn operand(&mut self, rule: RuleId, variant: &Variant) -> Result<Option<RuleId>, Exceeded> {
        let present = self.split.present(variant);
        let [first, .., last] = present[..] else { return Ok(None) };
        let at = |position: usize| {
            self.rule_at(variant, position).filter(|&it| self.split.recur_together(it, rule))
        };
        let (ends, all): (_, Vec<_>) =
            ([at(first), at(last)], present.iter().filter_map(|&it| at(it)).collect());
        if ends == [None; 2] {
            return Ok(None);
        }
        let above = ancestors(&self.unit_users, rule, self.budget)?;
        let own = ends.contains(&Some(rule)).then_some(rule);
        let at_an_end = own.or(ends.into_iter().flatten().find(|it| above.contains(it)));
        self.operands.extend(at_an_end);
        Ok(at_an_end.or(all.into_iter().find(|it| above.contains(it))).or(Some(rule)))
    }

    fn operators(
        &mut self,
        variant: Variant,
        operand: RuleId,
        inherited: Option<Precedence>,
    ) -> Result<Vec<Variant>, Exceeded> {
        let is_left_open = self.rule_at(&variant, self.split.present(&variant)[0]) == Some(operand);
        let own = self.split.declared[variant.origin].own.or(inherited);
        let mut kinds = self.kinds(&variant, Some(operand), own, Some(is_left_open))?;
        if !is_left_open && kinds.iter().all(|it| !it.1.is_right_open) {
            kinds = vec![(variant, Kind::default())];
        }
        let operator = |(variant, kind): (Variant, Kind)| {
            let Kind { precedence, is_right_open, right } = kind;
            let left = precedence.filter(|_| is_left_open);
            let operator = Operator { operand, is_left_open, is_right_open, left, right };
            Variant { operator: (is_left_open || is_right_open).then_some(operator), ..variant }
        };
        Ok(kinds.into_iter().map(operator).collect())
    }

    /// `variant`, split by kind. `is_left_open` is given for a whole operator, and not for a part.
    fn kinds(
        &mut self,
        variant: &Variant,
        operand: Option<RuleId>,
        own: Option<Precedence>,
        is_left_open: Option<bool>,
    ) -> Result<Vec<(Variant, Kind)>, Exceeded> {
        let present = self.split.present(variant);
        let precedence = own.or(self.split.first_operator(variant, 0));
        let mut kinds = vec![(variant.clone(), Kind { precedence, ..Kind::default() })];
        let Some(&last) = present.last() else { return Ok(kinds) };
        let ends_in_operand = operand.is_some() && self.rule_at(variant, last) == operand;
        // The `type` of `e "as" type` is no operator, whatever it holds.
        let inner = present[usize::from(is_left_open == Some(true))..].iter().copied();
        let mut inner =
            inner.take_while(|&at| ends_in_operand || variant.right[at].nonterminal().is_some());
        let lists =
            |at: &usize| self.part(variant, *at).is_some_and(|it| self.split.lists_operators(it));
        let giver = inner.find(lists).filter(|_| precedence.is_none());
        if let Some(at) = giver.filter(|&at| at != last) {
            kinds.clear();
            for (piece, kind) in self.pieces(self.part(variant, at), None)? {
                kinds.push((self.split.with(variant, (at, piece), self.budget)?, kind));
            }
        }
        if ends_in_operand {
            let open = |kind: &mut Kind| (kind.is_right_open, kind.right) = (true, kind.precedence);
            kinds.iter_mut().for_each(|it| open(&mut it.1));
            return Ok(kinds);
        }
        let is_ranked = precedence.is_some() || giver.is_some() || is_left_open.is_none();
        let tail = self.part(variant, last);
        let operand = operand.filter(|&it| {
            is_ranked && tail.is_some_and(|tail| self.split.recur_together(it, tail))
        });
        if tail.is_none() || operand.is_none() && giver != Some(last) {
            return Ok(kinds);
        }
        let pieces = self.pieces(tail, operand)?;
        if giver != Some(last) && pieces.iter().all(|it| !it.1.is_right_open) {
            return Ok(kinds);
        }
        let mut all = Vec::new();
        for (variant, outer) in kinds {
            for &(piece, inner) in &pieces {
                let precedence =
                    if giver == Some(last) { inner.precedence } else { outer.precedence };
                let right = own.or(inner.right).or(precedence).filter(|_| inner.is_right_open);
                let kind = Kind { precedence, right, ..inner };
                all.push((self.split.with(&variant, (last, piece), self.budget)?, kind));
            }
        }
        Ok(all)
    }

    /// The rule at `position`, if it can be a part of an operator: it has no operators of its own.
    fn part(&self, variant: &Variant, position: usize) -> Option<RuleId> {
        let is_operand = self.operands.contains(&self.rule_at(variant, position)?);
        variant.right[position]
            .nonterminal()
            .filter(|it| !is_operand && it.index() < self.unit_users.len())
    }

    fn pieces(
        &mut self,
        rule: Option<RuleId>,
        operand: Option<RuleId>,
    ) -> Result<Vec<(RuleId, Kind)>, Exceeded> {
        let Some(rule) = rule else { return Ok(Vec::new()) };
        if let Some(known) = self.pieces.get(&(rule, operand)) {
            return Ok(known.clone());
        }
        // This stands while the rule is being split, and so ends a recursion.
        let whole = vec![(rule, Kind::default())];
        self.pieces.insert((rule, operand), whole.clone());
        let above = ancestors(&self.unit_users, rule, self.budget)?;
        if self.depth == MOST_DEPTH || operand.is_some_and(|it| above.contains(&it)) {
            return Ok(whole);
        }
        self.depth += 1;
        let mut groups: Vec<(Kind, Vec<Variant>)> = Vec::new();
        for variant in self.split.get(rule).variants.clone() {
            let own = self.split.declared[variant.origin].own;
            for (variant, kind) in self.kinds(&variant, operand, own, None)? {
                self.budget.spend(16 + groups.len())?;
                match groups.iter_mut().find(|group| group.0 == kind) {
                    Some(group) => group.1.push(variant),
                    None => groups.push((kind, vec![variant])),
                }
            }
        }
        self.depth -= 1;
        let (mut pieces, is_whole) = (Vec::new(), groups.len() == 1 && !groups[0].0.is_right_open);
        for (kind, variants) in groups {
            let piece = if is_whole { rule } else { self.split.copy(rule) };
            if !is_whole {
                let copy = &mut self.split.nonterminals[piece.index()];
                (copy.variants, copy.is_open_tail) = (variants, kind.is_right_open);
            }
            pieces.push((piece, kind));
        }
        self.pieces.insert((rule, operand), pieces.clone());
        Ok(pieces)
    }
}
