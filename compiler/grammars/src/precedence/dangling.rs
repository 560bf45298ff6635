//! The dangling `else`. Beside a *short* production `α s` stands a *long* one, `α s β`.
//!
//! Where one ends the `s` of the other, either could have the *tail* `β`. So barring one of the two
//! nestings takes no word out of the language. This is the textbook's grammar of matched and
//! unmatched statements (Aho, Sethi and Ullman, "Compilers", 1986, section 4.3).

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded};

use super::level::{Precedence, Winner};
use super::split::{Split, Variant};
use crate::Symbol;

/// A variant, by its rule and its place there.
type Address = (RuleId, usize);

struct Pair {
    short: Address,
    long: Address,
    /// Where `s` stands in each.
    positions: [usize; 2],
    /// `Later` if the short one, as the inner of two, takes the tail.
    winner: Winner,
}

/// Gives the variants their classes and bars. Returns the precedences that had a say.
pub fn bar(split: &mut Split, budget: &mut Budget) -> Result<Vec<Precedence>, Exceeded> {
    let parents = split.parents();
    // Rules that are only alternatives of one rule can stand in for each other.
    let mut families: BTreeMap<RuleId, Vec<Address>> = BTreeMap::new();
    for rule in split.rules() {
        let mut head = rule;
        while let Some((parent, _)) = parents[head.index()].filter(|it| it.0 != rule) {
            budget.spend(8)?;
            head = parent;
        }
        families
            .entry(head)
            .or_default()
            .extend((0..split.get(rule).variants.len()).map(|it| (rule, it)));
    }
    let (mut by_tail, mut used) = (BTreeMap::<Vec<Symbol>, Vec<Pair>>::new(), Vec::new());
    for family in families.values() {
        let variant = |it: Address| &split.get(it.0).variants[it.1];
        let present: Vec<Vec<usize>> =
            family.iter().map(|&it| split.present(variant(it))).collect();
        let symbols: Vec<Vec<Symbol>> = (family.iter().zip(&present))
            .map(|(&it, present)| present.iter().map(|&at| variant(it).right[at].clone()).collect())
            .collect();
        for (one, &short) in family.iter().enumerate() {
            let recurs =
                split.last(variant(short)).is_some_and(|it| split.recur_together(it, short.0));
            let length = symbols[one].len();
            for (other, &long) in family.iter().enumerate().filter(|_| recurs && length > 1) {
                budget.spend(4)?;
                let Some(tail @ [_, ..]) = symbols[other].strip_prefix(&symbols[one][..]) else {
                    continue;
                };
                let earlier = of_short(split, variant(short));
                let later = of_tail(split, variant(long), present[other][length]);
                // An infix operator has no outer and inner: its level says which of two is which.
                let is_infix = symbols[one][0] == symbols[one][length - 1];
                let lists =
                    |it: &Symbol| it.nonterminal().is_some_and(|it| split.lists_operators(it));
                let winner = match (earlier, later) {
                    (Some(earlier), Some(later)) if !is_infix => earlier.against(later),
                    (None, None)
                        if !(is_infix
                            && symbols[one].iter().skip(1).take(length - 2).any(lists)) =>
                    {
                        continue;
                    }
                    _ => Winner::Later,
                };
                used.extend(earlier.into_iter().chain(later).filter(|_| winner != Winner::Neither));
                let positions = [present[one][length - 1], present[other][length - 1]];
                by_tail.entry(tail.to_vec()).or_default().push(Pair {
                    short,
                    long,
                    positions,
                    winner,
                });
            }
        }
    }
    // Tails that bar the same productions share a class, so that the parser need not tell them apart.
    let mut classes: Vec<Vec<Address>> = Vec::new();
    for (tail, pairs) in &by_tail {
        // Were one tail sent both inwards and outwards, a word could be left with no tree.
        let goes_outwards = pairs.iter().all(|pair| pair.winner == Winner::Earlier);
        let (mut members, mut places) = (Vec::new(), Vec::new());
        for pair in pairs {
            if goes_outwards {
                members.push(pair.long);
                places.push((pair.short, pair.positions[0]));
            } else {
                members.extend((pair.winner == Winner::Later).then_some(pair.short));
                places.push((pair.long, pair.positions[1]));
            }
        }
        // In `s ("elif" s)*`, one that has a list can take more of it, and an element ends before the next.
        if let (Some(list), [pair], false) = (list(split, &tail[0]), &pairs[..], goes_outwards)
            && pair.winner == Winner::Later
        {
            let with_list = by_tail.get(&tail[..1]).into_iter().flatten();
            members.extend(with_list.filter(|it| it.short == pair.short).map(|it| it.long));
            for rule in [list, split.get(list).origin] {
                let variants = split.get(rule).variants.iter().enumerate();
                places.extend(
                    variants.filter(|it| !it.1.right.is_empty()).map(|it| ((rule, it.0), 0)),
                );
            }
        }
        members.sort();
        budget.spend(8 * classes.len())?;
        let class = classes.iter().position(|it| *it == members).unwrap_or(classes.len());
        for ((rule, variant), position) in places {
            split.nonterminals[rule.index()].variants[variant].bars.push((position, class as u32));
        }
        classes.extend((class == classes.len()).then_some(members));
    }
    for (class, members) in (0..).zip(classes) {
        for (rule, variant) in members {
            split.nonterminals[rule.index()].variants[variant].classes.push(class);
        }
    }
    Ok(used)
}

/// `symbol`, if it is the copy without the empty word of `L → L x | ε`, and only one production names `L`.
fn list(split: &Split, symbol: &Symbol) -> Option<RuleId> {
    let copy = symbol.nonterminal()?;
    let list = split.get(copy).origin;
    let is_list = |it: &Symbol| it.nonterminal().is_some_and(|it| split.get(it).origin == list);
    let mut own = split.get(list).variants.iter();
    let has_its_form =
        own.all(|it| it.right.first().is_none_or(|it| it.nonterminal() == Some(list)));
    if copy == list || list == split.start || !has_its_form {
        return None;
    }
    let mut uses = BTreeSet::new();
    for rule in &split.nonterminals {
        for variant in &rule.variants {
            let places = variant.right.iter().enumerate().skip(usize::from(rule.origin == list));
            uses.extend(places.filter(|it| is_list(it.1)).map(|it| (variant.origin, it.0)));
        }
    }
    (uses.len() == 1).then_some(copy)
}

/// As in yacc: that of its `%prec`, or of the `%prec` of the empty tail, or of its last terminal.
fn of_short(split: &Split, short: &Variant) -> Option<Precedence> {
    let declared = &split.declared[short.origin];
    let absent =
        short.right.last()?.nonterminal().map(|it| split.get(it)).filter(|it| it.is_absent);
    let of_absent = absent.and_then(|it| split.declared[it.variants.first()?.origin].own);
    let (present, terminal) =
        (split.present(short), short.right.iter().rposition(|it| it.nonterminal().is_none()));
    let last =
        declared.operators.iter().rfind(|it| present[..present.len() - 1].contains(&it.0.start));
    declared.own.or(of_absent).or(last.filter(|it| Some(it.0.end) > terminal).map(|it| it.1))
}

/// That of the first operator of the tail, which starts at `position`, or else of the `%prec`.
fn of_tail(split: &Split, long: &Variant, position: usize) -> Option<Precedence> {
    let (mut variant, mut position) = (long, position);
    // A tail may be a rule, or an option of one. The count ends a cycle of left recursion.
    for _ in 0..8 {
        let found = split.first_operator(variant, position);
        let inner = variant.right.get(position).and_then(Symbol::nonterminal);
        match (found, inner.and_then(|it| split.get(it).variants.first())) {
            (None, Some(inner)) => (variant, position) = (inner, 0),
            (None, None) => break,
            (found, _) => return found,
        }
    }
    split.declared[long.origin].own
}
