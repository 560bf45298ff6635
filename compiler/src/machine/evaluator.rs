//! What `evaluate` does at each reduction: which values it pops, which action it calls, and what it pushes.
//!
//! Values wait on one stack for each type, so they need no enum, `Box` or `Clone`, and a parse
//! that fails drops each of them once.

use glush_automata::id;
use glush_automata::regex::{RuleId, Unit};
use glush_automata::support::graph;
use glush_grammars::{Production, Symbol, derivable};
use glush_notations::Signature;

use crate::language::Rules;
use crate::language::grammar::actions::Actions;
use crate::language::grammar::lower::Lowered;
use crate::language::grammar::value::Value;
use crate::language::grammar::value_type::ValueType;

id! {
    /// A stack of values.
    StackId
}

#[derive(Debug)]
pub struct Evaluator {
    pub signature: Signature,
    /// The type of the values on each stack.
    pub stacks: Vec<ValueType>,
    /// Where the start rule leaves its value.
    pub result: Option<StackId>,
    /// For each production. `None` if it leaves the stacks as they are.
    pub reductions: Vec<Option<Reduction>>,
    /// For each production, whether its span is needed, for a text or for the error of an action.
    pub keeps_span: Vec<bool>,
    pub recovered: Vec<Recovered>,
}

/// A rule for which `recover` stands where it is broken.
#[derive(Debug)]
pub struct Recovered {
    pub rule: RuleId,
    /// Its own, of which there are some.
    pub productions: Vec<usize>,
    /// Where its value goes, if it has a type.
    pub stack: Option<StackId>,
}

#[derive(Debug)]
pub struct Reduction {
    /// The length of the right side.
    pub length: usize,
    /// The values of the right side, from left to right.
    pub pops: Vec<Pop>,
    /// What is made of those.
    pub values: Vec<Value>,
    /// The rule and the alternative that turns `values` into the rule's own. A helper has none, and
    /// pushes them as they are.
    pub meaning: Option<(RuleId, usize)>,
    pub pushes: Vec<StackId>,
}

/// Where a [`Value::Part`] waits.
#[derive(Debug)]
pub struct Pop {
    pub symbol: usize,
    pub index: usize,
    pub stack: StackId,
}

impl Evaluator {
    /// `None` if the grammar has no types and no actions.
    pub fn of(rules: &Rules, lowered: &Lowered, unit: Unit) -> Option<Self> {
        let actions = &*rules.actions;
        let signature = actions.signature.clone()?;
        let (stacks, stacks_of) = stacks(lowered, unit);
        let productions = 0..lowered.cfg.productions.len();
        let reductions = productions.map(|it| reduction(it, actions, lowered, &stacks_of));
        let is_in_text = in_texts(lowered);
        let lefts = lowered.cfg.productions.iter().map(|production| production.left.index());
        Some(Self {
            stacks,
            result: stacks_of[lowered.cfg.start.index()].first().copied(),
            reductions: reductions.collect(),
            keeps_span: lefts.map(|left| is_in_text[left] || signature.error.is_some()).collect(),
            recovered: recovered(rules, lowered, &stacks_of),
            signature,
        })
    }

    /// For each nonterminal, whether it or one below it has a reduction that does anything.
    pub fn needed(&self, lowered: &Lowered) -> Vec<bool> {
        let (mut users, mut acting) = (vec![Vec::new(); lowered.cfg.nonterminals()], Vec::new());
        for (production, reduction) in lowered.cfg.productions.iter().zip(&self.reductions) {
            acting.extend(reduction.as_ref().map(|_| production.left.index()));
            for rule in production.right.iter().filter_map(Symbol::nonterminal) {
                users[rule.index()].push(production.left.index());
            }
        }
        graph::reachable(&users, acting)
    }

    /// Whether it matters where the symbols of a production lie.
    pub fn is_spanned(&self, lowered: &Lowered, production: usize) -> bool {
        self.keeps_span[production] || !lowered.texts(production).is_empty()
    }

    /// For each production, its symbols that a tagged automaton puts on the stack.
    pub fn lengths(&self, lowered: &Lowered) -> Vec<usize> {
        let needed = self.needed(lowered);
        let length = |(number, production): (usize, &Production)| {
            let rules = production.right.iter().filter_map(Symbol::nonterminal);
            let reduced = rules.filter(|rule| needed[rule.index()]).count();
            if self.is_spanned(lowered, number) { production.right.len() } else { reduced }
        };
        lowered.cfg.productions.iter().enumerate().map(length).collect()
    }
}

/// A stack for each type, and those that each nonterminal's values go to.
fn stacks(lowered: &Lowered, unit: Unit) -> (Vec<ValueType>, Vec<Vec<StackId>>) {
    let (mut stacks, mut spellings) = (Vec::new(), Vec::new());
    let mut stack_of = |value_type: &ValueType| {
        let spelling = value_type.spelling(unit);
        let known = spellings.iter().position(|known| *known == spelling);
        StackId::new(known.unwrap_or_else(|| {
            stacks.push(value_type.clone());
            spellings.push(spelling);
            stacks.len() - 1
        }))
    };
    let stacks_of = lowered.yields.iter().map(|all| all.iter().map(&mut stack_of).collect());
    let stacks_of = stacks_of.collect();
    (stacks, stacks_of)
}

fn recovered(rules: &Rules, lowered: &Lowered, stacks_of: &[Vec<StackId>]) -> Vec<Recovered> {
    let mut recovered = Vec::new();
    for (at, productions) in lowered.cfg.by_left().into_iter().enumerate() {
        if rules.rules.get(at).is_some_and(|rule| rule.recovers) && !productions.is_empty() {
            let (rule, stack) = (RuleId::new(at), stacks_of[at].first().copied());
            recovered.push(Recovered { rule, productions, stack });
        }
    }
    recovered
}

fn reduction(
    number: usize,
    actions: &Actions,
    lowered: &Lowered,
    stacks_of: &[Vec<StackId>],
) -> Option<Reduction> {
    let production = &lowered.cfg.productions[number];
    let mut pops = Vec::new();
    for (symbol, rule) in production.right.iter().enumerate() {
        let stacks = rule.nonterminal().map_or(&[][..], |rule| &stacks_of[rule.index()]);
        pops.extend(stacks.iter().enumerate().map(|(index, &stack)| Pop { symbol, index, stack }));
    }
    let (values, pushes) = (&lowered.values[number], &stacks_of[production.left.index()]);
    let meaning = actions.rules.get(&production.left).zip(lowered.alternatives[number]);
    let is_passed_on = meaning.is_none_or(|(rule, index)| rule.only_passes_on(index));
    let parts = pops.iter().map(|&Pop { symbol, index, .. }| Value::Part { symbol, index });
    let stay = parts.eq(values.iter().cloned()) && pops.iter().map(|it| &it.stack).eq(pushes);
    (!(is_passed_on && stay)).then(|| Reduction {
        length: production.right.len(),
        pops,
        values: values.clone(),
        meaning: meaning.map(|(_, index)| (production.left, index)),
        pushes: pushes.clone(),
    })
}

/// Whether the span of each nonterminal is part of some text that an action takes.
fn in_texts(lowered: &Lowered) -> Vec<bool> {
    let cfg = &lowered.cfg;
    let mut pending: Vec<&[Symbol]> = Vec::new();
    for (number, production) in cfg.productions.iter().enumerate() {
        pending.extend(lowered.texts(number).into_iter().map(|text| &production.right[text]));
    }
    let (nullable, by_left) = (derivable::nullable(cfg), cfg.by_left());
    // An empty text lies at the end of whatever symbol came before it.
    let may_be_empty = |text: &&[Symbol]| text.iter().all(|symbol| symbol.is_nullable(&nullable));
    let mut is_in_text = vec![pending.iter().any(may_be_empty); cfg.nonterminals()];
    while let Some(symbols) = pending.pop() {
        for rule in symbols.iter().filter_map(Symbol::nonterminal) {
            if !std::mem::replace(&mut is_in_text[rule.index()], true) {
                pending
                    .extend(by_left[rule.index()].iter().map(|&it| &cfg.productions[it].right[..]));
            }
        }
    }
    is_in_text
}
