//! Membership for grammars of types 1 and 0, by bidirectional search over sentential forms.
//!
//! One search rewrites the start symbol and another undoes rules from the word, each taking its
//! shortest form first. The word is in the language if they meet, and is not if either runs out of forms.
//! In type 1 no form is longer than the word, so one of those must happen; in type 0 neither need.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use glush_automata::finite::Alphabet;
use glush_automata::regex::{CharSet, FIRST_MARKER, RuleId};
use glush_automata::support::{Budget, Exceeded, Interner, Limits};
use glush_grammars::Symbol;
use glush_grammars::rewriting::Rewriting;

use super::derivation::{Derivation, DerivationStep, FormSymbol, Order};
use crate::grammars::meter::Meter;

/// A derivation of `word`, if it has one. Of two steps in a row that do not touch, `order` says
/// which comes first.
pub fn search(
    grammar: &Rewriting,
    word: &[u32],
    order: Order,
    limits: &Limits,
) -> Result<Option<Derivation>, Exceeded> {
    let mut meter = Meter::new(limits);
    let rules = spelled_out(grammar, &classes(grammar, word, limits)?, &mut meter)?;
    let is_bounded = grammar.is_context_sensitive();
    let sieve = Sieve::new(&rules, word, is_bounded);
    let (forms, links) = Default::default();
    let mut search = Search { rules: &rules, sieve, forms, links, meter };
    let Some(path) = search.run(FIRST_MARKER + grammar.start.0)? else { return Ok(None) };
    let piece = |&symbol: &u32| match symbol.checked_sub(FIRST_MARKER) {
        Some(rule) => FormSymbol::Nonterminal(RuleId(rule)),
        None => FormSymbol::Letter(symbol),
    };
    let step = |Use { rule, at }| {
        let [left, right] = &rules[rule];
        DerivationStep { at, removed: left.len(), inserted: right.iter().map(piece).collect() }
    };
    let mut steps: Vec<DerivationStep> = path.into_iter().map(step).collect();
    sort(&mut steps, order);
    Ok(Some(Derivation { start: grammar.start, steps }))
}

/// The left and right side, with nonterminals as markers. A search reads the side with its own number.
type Rule = [Vec<u32>; 2];

const FORWARD: usize = 0;
const BACKWARD: usize = 1;

/// The classes of letters that the rules and the word tell apart.
pub(crate) fn classes(
    grammar: &Rewriting,
    word: &[u32],
    limits: &Limits,
) -> Result<Vec<CharSet>, Exceeded> {
    let symbols = grammar.rules.iter().flat_map(|rule| rule.left.iter().chain(&rule.right));
    let sets = symbols.filter_map(|symbol| match symbol {
        Symbol::Terminal(set) => Some(set.clone()),
        Symbol::Nonterminal(_) => None,
    });
    let used: BTreeSet<u32> = word.iter().copied().collect();
    let sets = sets.chain(used.into_iter().map(CharSet::single)).collect();
    Ok(Alphabet::of_sets(&sets, &mut Budget::new(limits))?.class_sets())
}

/// The rules with single letters for sets: the first of each class.
pub(crate) fn spelled_out(
    grammar: &Rewriting,
    classes: &[CharSet],
    meter: &mut Meter,
) -> Result<Vec<Rule>, Exceeded> {
    let letters: Vec<u32> = classes.iter().filter_map(CharSet::first).collect();
    let mut rules = Vec::new();
    for rule in &grammar.rules {
        let mut copies = vec![Rule::default()];
        for (side, symbols) in [&rule.left, &rule.right].into_iter().enumerate() {
            for symbol in symbols {
                let choices: Vec<u32> = match symbol {
                    Symbol::Terminal(set) => {
                        letters.iter().copied().filter(|&letter| set.contains(letter)).collect()
                    }
                    Symbol::Nonterminal(rule) => vec![FIRST_MARKER + rule.0],
                };
                let cells =
                    copies.len() * choices.len() * (32 + rule.left.len() + rule.right.len());
                meter.spend(letters.len() + 4 * cells)?;
                meter.hold(if choices.len() > 1 { 4 * cells } else { 0 })?;
                let longer = |copy: &Rule, choice: u32| {
                    let mut copy = copy.clone();
                    copy[side].push(choice);
                    copy
                };
                let each = choices.iter().flat_map(|&it| copies.iter().map(move |c| longer(c, it)));
                copies = each.collect();
            }
        }
        rules.extend(copies);
    }
    Ok(rules)
}

/// Prunes the forms that cannot derive the word.
struct Sieve<'w> {
    word: &'w [u32],
    is_bounded: bool,
    /// The letters that some rule rewrites or moves. All others stay, and so do their neighbours.
    loose: BTreeSet<u32>,
}

impl<'w> Sieve<'w> {
    fn new(rules: &[Rule], word: &'w [u32], is_bounded: bool) -> Self {
        let mut loose = BTreeSet::new();
        for [left, right] in rules {
            // Letters that both sides have at an end are only context.
            let (mut left, mut right) = (&left[..], &right[..]);
            while left.len() > 1 && left[0] < FIRST_MARKER && left.first() == right.first() {
                (left, right) = (&left[1..], &right[1..]);
            }
            while left.len() > 1 && left.last() < Some(&FIRST_MARKER) && left.last() == right.last()
            {
                (left, right) = (&left[..left.len() - 1], &right[..right.len() - 1]);
            }
            loose.extend(left.iter().filter(|&&symbol| symbol < FIRST_MARKER));
        }
        Self { word, is_bounded, loose }
    }

    /// Whether the runs of letters that stay lie in the word in their order, as the parts of a glob do.
    fn passes(&self, form: &[u32]) -> bool {
        if self.is_bounded && form.len() > self.word.len() {
            return false;
        }
        let mut runs = form.split(|symbol| *symbol >= FIRST_MARKER || self.loose.contains(symbol));
        let Some(rest) = runs.next().and_then(|first| self.word.strip_prefix(first)) else {
            return false;
        };
        let Some(last) = runs.next_back() else { return rest.is_empty() };
        let skip = |rest: &'w [u32], run: &[u32]| {
            let at = rest.windows(run.len()).position(|window| window == run)?;
            Some(&rest[at + run.len()..])
        };
        let middle = rest.strip_suffix(last);
        middle
            .and_then(|middle| runs.filter(|run| !run.is_empty()).try_fold(middle, skip))
            .is_some()
    }
}

#[derive(Clone, Copy)]
struct Use {
    rule: usize,
    at: usize,
}

/// Which search found a form, and from which other form.
#[derive(Clone, Copy)]
struct Link {
    side: usize,
    from: Option<(usize, Use)>,
}

struct Search<'r> {
    rules: &'r [Rule],
    sieve: Sieve<'r>,
    forms: Interner,
    links: Vec<Link>,
    meter: Meter,
}

impl Search<'_> {
    fn run(&mut self, start: u32) -> Result<Option<Vec<Use>>, Exceeded> {
        let mut by_first = [BTreeMap::new(), BTreeMap::new()];
        let mut queues = [BinaryHeap::new(), BinaryHeap::new()];
        for (side, root) in [(FORWARD, &[start][..]), (BACKWARD, self.sieve.word)] {
            for (index, rule) in self.rules.iter().enumerate() {
                by_first[side].entry(rule[side].first()).or_insert_with(Vec::new).push(index);
            }
            queues[side].push(Reverse((root.len(), self.forms.intern(root) as usize)));
            self.links.push(Link { side, from: None });
        }
        let (mut spent, mut next) = ([0, 0], Vec::new());
        loop {
            let side = if spent[FORWARD] <= spent[BACKWARD] { FORWARD } else { BACKWARD };
            let Some(Reverse((_, number))) = queues[side].pop() else { return Ok(None) };
            let form = self.forms.get(number).to_vec();
            // In type 1 only the empty word comes from an empty right side.
            let empty =
                by_first[side].get(&None).filter(|_| !self.sieve.is_bounded || form.is_empty());
            for at in 0..=form.len() {
                let led = form.get(at).and_then(|first| by_first[side].get(&Some(first)));
                let mut work = 16;
                for &rule in led.into_iter().chain(empty).flatten() {
                    let (old, new) = (&self.rules[rule][side], &self.rules[rule][1 - side]);
                    work += 4 + old.len();
                    let Some(tail) = form[at..].strip_prefix(&old[..]) else { continue };
                    next.clear();
                    [&form[..at], new, tail].iter().for_each(|part| next.extend_from_slice(part));
                    work += 96 + 4 * next.len();
                    if side == FORWARD && !self.sieve.passes(&next) {
                        continue;
                    }
                    let (found, used) = (self.forms.intern(&next) as usize, Use { rule, at });
                    if found == self.links.len() {
                        self.meter.hold(128 + 8 * next.len())?;
                        self.links.push(Link { side, from: Some((number, used)) });
                        queues[side].push(Reverse((next.len(), found)));
                    } else if self.links[found].side != side {
                        let ends = if side == FORWARD { [number, found] } else { [found, number] };
                        return Ok(Some(self.path(ends, used)));
                    }
                }
                spent[side] += work;
                self.meter.spend(work)?;
            }
        }
    }

    /// From the start symbol to one end of `bridge`, and from its other end to the word.
    fn path(&self, ends: [usize; 2], bridge: Use) -> Vec<Use> {
        let to_root = |end: usize| {
            let links = std::iter::successors(self.links[end].from, |link| self.links[link.0].from);
            links.map(|(_, used)| used)
        };
        let mut path: Vec<Use> = to_root(ends[FORWARD]).collect();
        path.reverse();
        path.push(bridge);
        path.extend(to_root(ends[BACKWARD]));
        path
    }
}

/// Insertion sort, where only steps that do not touch can pass each other.
fn sort(steps: &mut [DerivationStep], order: Order) {
    for last in 1..steps.len() {
        for place in (0..last).rev() {
            let [earlier, later] = &mut steps[place..place + 2] else { break };
            match order {
                Order::Leftmost if later.at + later.removed <= earlier.at => {
                    earlier.at = earlier.at + later.inserted.len() - later.removed;
                }
                Order::Rightmost if later.at >= earlier.at + earlier.inserted.len() => {
                    later.at = later.at + earlier.removed - earlier.inserted.len();
                }
                _ => break,
            }
            std::mem::swap(earlier, later);
        }
    }
}
