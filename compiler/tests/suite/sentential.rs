//! Derivations, the number of trees and the search for types 1 and 0, against plain enumeration.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Limit, Limits};
use glush_course::grammars::derivation::{Derivation, FormSymbol, Order, Recorder};
use glush_course::grammars::meter::Meter;
use glush_course::grammars::tree_count::{Natural, Trees};
use glush_course::grammars::{sentential, tree_count};
use glush_grammars::rewriting::{Rewrite, Rewriting};
use glush_grammars::{Cfg, Symbol};
use glush_notations::options::Engine;
use glush_test_support::{Rng, words};

use crate::harness;

#[derive(Debug, PartialEq)]
struct Small(u64);

impl From<u8> for Small {
    fn from(number: u8) -> Self {
        Self(number.into())
    }
}

impl Natural for Small {
    fn add_product(&mut self, one: &Self, other: &Self) {
        self.0 = self.0.saturating_add(one.0.saturating_mul(other.0));
    }

    fn words(&self) -> usize {
        1
    }
}

fn letters(word: &str) -> Vec<u32> {
    word.chars().map(u32::from).collect()
}

/// The trees of each nonterminal and span, up to some height.
type Counts = BTreeMap<(RuleId, usize, usize), u64>;

fn splits(symbols: &[Symbol], word: &[u32], start: usize, end: usize, lower: &Counts) -> u64 {
    let [first, rest @ ..] = symbols else { return u64::from(start == end) };
    let at = |middle: usize| match first {
        Symbol::Terminal(set) => u64::from(middle == start + 1 && set.contains(word[start])),
        Symbol::Nonterminal(rule) => lower.get(&(*rule, start, middle)).copied().unwrap_or(0),
    };
    let found = (start..=end).filter(|&middle| at(middle) > 0);
    let each =
        found.map(|middle| at(middle).saturating_mul(splits(rest, word, middle, end, lower)));
    each.fold(0, u64::saturating_add)
}

/// A path with no repeat is no longer than `tallest`, so a count that grows past it never stops.
fn naive_count(cfg: &Cfg, word: &[u32]) -> Trees<Small> {
    let tallest = cfg.nonterminals() * (word.len() + 1);
    let (mut counts, mut by_height) = (Counts::new(), Vec::new());
    for _ in 0..=2 * tallest {
        let lower = std::mem::take(&mut counts);
        for (start, end) in (0..=word.len()).flat_map(|end| (0..=end).map(move |it| (it, end))) {
            for production in &cfg.productions {
                let count = counts.entry((production.left, start, end)).or_default();
                *count = count.saturating_add(splits(&production.right, word, start, end, &lower));
            }
        }
        by_height.push(counts.get(&(cfg.start, 0, word.len())).copied().unwrap_or(0));
    }
    let (low, high) = (by_height[tallest], by_height[2 * tallest]);
    if low == high && low < u64::MAX { Trees::Finite(Small(low)) } else { Trees::Infinite }
}

fn spells(symbols: &[Symbol], pieces: &[FormSymbol]) -> bool {
    symbols.len() == pieces.len()
        && symbols.iter().zip(pieces).all(|pair| match pair {
            (Symbol::Terminal(set), FormSymbol::Letter(letter)) => set.contains(*letter),
            (Symbol::Nonterminal(one), FormSymbol::Nonterminal(other)) => one == other,
            _ => false,
        })
}

fn assert_derives(derivation: &Derivation, rules: &[Rewrite], word: &[u32]) {
    let forms: Vec<_> = derivation.forms().collect();
    for (step, form) in derivation.steps.iter().zip(&forms) {
        let removed = &form[step.at..step.at + step.removed];
        assert!(
            rules.iter().any(|it| spells(&it.left, removed) && spells(&it.right, &step.inserted))
        );
    }
    assert_eq!(forms.last(), Some(&word.iter().map(|&it| FormSymbol::Letter(it)).collect()));
    assert_eq!(derivation.size(), forms.iter().map(|form| form.len() as u64).sum::<u64>());
}

#[test]
fn counts_and_derivations_in_random_grammars() {
    let mut kinds = BTreeSet::new();
    for seed in 0..150 {
        let source = Rng::new(seed).grammar("ab", 0).to_glush("G");
        let parser = harness::text("glush", &source, Some(Engine::Glr)).unwrap().parser().unwrap();
        let cfg = &parser.lowered.cfg;
        let rules = cfg.productions.iter().cloned();
        let rules: Vec<_> = rules
            .map(|it| Rewrite { left: vec![Symbol::Nonterminal(it.left)], right: it.right })
            .collect();
        for text in words("ab", 3) {
            let word = letters(&text);
            let count = tree_count::count(cfg, &word, &mut Meter::new(&Limits::default())).unwrap();
            let letter = |_, span: Range<usize>| word[span.start];
            let mut recorder = Recorder::new(cfg, vec![true; cfg.nonterminals()], u64::MAX, letter);
            if parser.parse(text.as_bytes(), &mut recorder).is_err() {
                assert_eq!(count, Trees::Finite(Small(0)), "{text:?} in {source}");
                continue;
            }
            assert_eq!(count, naive_count(cfg, &word), "{text:?} in {source}");
            assert!(count == Trees::Finite(Small(1)) || !parser.conflicts.is_empty(), "{source}");
            kinds.insert(if let Trees::Finite(Small(count)) = count { count.min(2) } else { 3 });
            for order in [Order::Leftmost, Order::Rightmost] {
                let derivation = recorder.derivation(order);
                assert_derives(&derivation, &rules, &word);
                for (step, form) in derivation.steps.iter().zip(derivation.forms()) {
                    let passed = if order == Order::Leftmost {
                        &form[..step.at]
                    } else {
                        &form[step.at + 1..]
                    };
                    assert!(passed.iter().all(|piece| matches!(piece, FormSymbol::Letter(_))));
                }
            }
        }
    }
    assert_eq!(kinds, BTreeSet::from([1, 2, 3]), "one, several and infinitely many trees occur");
}

/// Capitals from `A` on are the nonterminals.
fn rewriting(rules: &[(String, String)]) -> Rewriting {
    let symbol = |sign: char| match sign {
        'A'..='Z' => Symbol::Nonterminal(RuleId(sign as u32 - 'A' as u32)),
        _ => Symbol::Terminal(CharSet::single(sign)),
    };
    let side = |side: &String| side.chars().map(symbol).collect();
    let rules = rules.iter().map(|(left, right)| Rewrite { left: side(left), right: side(right) });
    Rewriting {
        names: ["A", "B"].map(String::from).into(),
        start: RuleId(0),
        rules: rules.collect(),
    }
}

/// Every form that is reached through forms of at most `longest`.
fn naive_forms(rules: &[(String, String)], longest: usize) -> BTreeSet<String> {
    let (mut forms, mut pending) = (BTreeSet::new(), vec!["A".to_owned()]);
    while let Some(form) = pending.pop() {
        if form.len() > longest || !forms.insert(form.clone()) {
            continue;
        }
        for (at, (left, right)) in
            (0..form.len()).flat_map(|at| rules.iter().map(move |it| (at, it)))
        {
            let tail = form[at..].strip_prefix(left);
            pending.extend(tail.map(|tail| format!("{}{right}{tail}", &form[..at])));
        }
    }
    forms
}

#[test]
fn the_search_agrees_with_enumeration_in_random_grammars_of_types_1_and_0() {
    let (mut limits, mut found) = (Limits::default(), [0, 0]);
    for seed in 0..300 {
        let (mut rng, may_shorten) = (Rng::new(seed), seed % 3 == 0);
        let mut rule = |number: usize| {
            let mut side = |least: usize, more: usize| -> String {
                (0..least + rng.below(more + 1)).map(|_| rng.letter("ABab")).collect()
            };
            let left = if number < 2 { "A".to_owned() } else { side(1, 1) };
            let right = if may_shorten { side(0, 3) } else { side(left.len(), 2) };
            (left, right)
        };
        let rules: Vec<_> = (0..6).map(&mut rule).collect();
        let grammar = rewriting(&rules);
        let forms = naive_forms(&rules, if may_shorten { 6 } else { 4 });
        limits.set(Limit::Work, if may_shorten { 100_000 } else { u64::MAX });
        for text in words("ab", 4) {
            let (word, order) = (letters(&text), *rng.pick(&[Order::Leftmost, Order::Rightmost]));
            match sentential::search(&grammar, &word, order, &limits) {
                Ok(Some(derivation)) => {
                    assert_derives(&derivation, &grammar.rules, &word);
                    found[usize::from(may_shorten)] += 1;
                }
                Ok(None) => assert!(!forms.contains(&text), "{text:?} in {rules:?}"),
                Err(_) => assert!(may_shorten, "{text:?} in {rules:?}"),
            }
        }
    }
    assert!(found.iter().all(|&count| count > 100), "{found:?}");
}
