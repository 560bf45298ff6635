//! The `pda` engine: trying ways to cut a grammar's recursion until one is deterministic, and its tables.

use std::collections::BTreeMap;

use glush_automata::finite::{Alphabet, Context, Dfa, StateId};
use glush_automata::regex::{CharSet, Expr, RuleId, Unit};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::brackets::{Cut, Strategy};
use glush_grammars::linear::{SelfEmbedding, Solved};
use glush_grammars::pushdown::{Action, Failure, Pushdown};
use glush_grammars::{brackets, finite, linear, pushdown};
use glush_runtime::engines as runtime;

use super::arena::Arena;
use super::dfa::{FinalsLast, state_count};
use super::labels::Labelled;

/// Why a grammar has no deterministic machine of this kind.
#[derive(Debug)]
pub enum Refusal {
    /// This rule's recursion has no terminal on one side.
    Unbracketed(RuleId),
    /// This letter is a bracket in one reading and not in another.
    Conflict(u32),
    Exceeded(Exceeded),
}

/// The tables, and those of the labels if there are any.
pub type Built<'t> = (&'t runtime::Pda<'t>, Option<&'t runtime::Labels<'t>>);

/// The tables for reduced `bodies`, in which the groups of `embedding` are not regular.
pub(super) fn build<'t>(
    bodies: &[Expr],
    start: RuleId,
    embedding: &SelfEmbedding,
    labelled: &Labelled<'_>,
    unit: Unit,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Built<'t>, Refusal> {
    let mut strategies: Vec<Strategy> = [(true, true), (true, false), (false, false)]
        .map(|(alike, late_close)| Strategy { alike, late_close, ..Strategy::default() })
        .into();
    let mut first_refusal = None;
    while let Some(strategy) = strategies.pop() {
        let cut = brackets::cut(bodies, &embedding.0, &strategy);
        budget.spend(bodies.len() * 400).map_err(Refusal::Exceeded)?;
        let roots: Vec<RuleId> = cut.calls.iter().map(|call| call.callee).chain([start]).collect();
        let refusal = match linear::solve(&cut.bodies, &roots)
            .map(|solved| determinise(&cut, &solved, &roots, labelled, unit, budget, arena))
        {
            Ok(Ok(pda)) => return Ok(pda),
            Ok(Err(Failure::Exceeded(exceeded))) => {
                return Err(first_refusal.unwrap_or(Refusal::Exceeded(exceeded)));
            }
            Ok(Err(Failure::Conflict(letter, brackets))) => {
                // In `"let" e ";"` the `t` is a poor bracket, and others may hold the recursion without it.
                let mut without = strategy;
                without.shunned.insert(brackets);
                strategies.push(without);
                Refusal::Conflict(letter)
            }
            Err(SelfEmbedding(groups)) => Refusal::Unbracketed(groups[0][0]),
        };
        first_refusal.get_or_insert(refusal);
    }
    Err(first_refusal.expect("there is at least one strategy"))
}

fn determinise<'t>(
    cut: &Cut,
    solved: &Solved,
    roots: &[RuleId],
    labelled: &Labelled<'_>,
    unit: Unit,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Built<'t>, Failure> {
    let letters = cut.calls.iter().enumerate().flat_map(|(number, call)| {
        [call.brackets.open.clone(), call.brackets.close.clone(), CharSet::marker(number)]
    });
    let letters: Vec<Expr> = letters.map(Expr::set).collect();
    let mut context = Context::new(
        solved.order.iter().map(|rule| &solved.bodies[rule.index()]).chain(&letters),
        budget,
    )?;
    let mut dfas = finite::dfas(solved, &mut context)?;
    let procedures: Vec<_> = roots.iter().filter_map(|root| dfas[root.index()].take()).collect();
    let watched = labelled.classes(&context.alphabet);
    let machine = pushdown::determinise(
        &procedures,
        &cut.calls,
        &watched,
        &mut context.alphabet,
        context.budget,
    )?;
    let mut machine = pushdown::minimise(&machine, context.budget)?;
    if machine.returns.len() > usize::from(u16::MAX) {
        return Err(Exceeded { limit: Limit::States, value: u16::MAX.into() }.into());
    }
    let (columns, letters) = (machine.classes, machine.classes - watched.len());
    let has = |state: StateId, column: u32| {
        machine.actions[state.index() * columns + column as usize] != Action::Move(Dfa::DEAD)
    };
    let markers: Vec<u32> = (letters as u32..columns as u32).collect();
    let labels =
        labelled.table(&FinalsLast::new(&machine.finals), &has, &markers, &context.alphabet, arena);
    for row in machine.actions.chunks_mut(columns) {
        row[letters..].fill(Action::Move(Dfa::DEAD));
    }
    Ok((tables(&machine, &context.alphabet, unit, arena), labels))
}

fn tables<'t>(
    machine: &Pushdown,
    alphabet: &Alphabet,
    unit: Unit,
    arena: &'t Arena,
) -> &'t runtime::Pda<'t> {
    let states = FinalsLast::new(&machine.finals);
    let mut push_numbers = BTreeMap::new();
    let mut pushes = Vec::new();
    for action in &machine.actions {
        if let Action::Push(symbol, to) = *action {
            push_numbers.entry((symbol, to)).or_insert_with(|| {
                pushes.extend([symbol.0, states.number[to.index()]]);
                pushes.len() / 2 - 1
            });
        }
    }
    let first_push = machine.finals.len();
    let first_pop = first_push + push_numbers.len();
    let rows = states
        .order
        .iter()
        .flat_map(|old| &machine.actions[old.index() * machine.classes..][..machine.classes]);
    let cell = |action: &Action| match *action {
        Action::Move(to) => states.number[to.index()],
        Action::Push(symbol, to) => (first_push + push_numbers[&(symbol, to)]) as u32,
        Action::Pop(exit) => first_pop as u32 + exit,
    };
    let control =
        states.pack(&rows.map(cell).collect::<Vec<_>>(), machine.start, alphabet, unit, arena);
    let exits = machine.returns.iter().map(Vec::len).max().unwrap_or(0);
    let returns = machine.returns.iter().flat_map(|row| {
        (0..exits).map(|exit| row.get(exit).map_or(0, |to| states.number[to.index()]))
    });
    let returns = arena.pack(&returns.collect::<Vec<_>>());
    arena.keep(runtime::Pda {
        control,
        first_push,
        first_pop,
        pushes: arena.pack(&pushes),
        exits,
        returns,
    })
}

/// A finite automaton as a pushdown automaton that never uses its stack.
pub fn without_stack<'t>(dfa: &runtime::Dfa<'t>, arena: &'t Arena) -> &'t runtime::Pda<'t> {
    let states = state_count(dfa);
    let control = runtime::Dfa { alphabet: runtime::Alphabet { ..dfa.alphabet }, ..*dfa };
    let empty = runtime::Cells::EMPTY;
    arena.keep(runtime::Pda {
        control,
        first_push: states,
        first_pop: states,
        pushes: empty,
        exits: 0,
        returns: empty,
    })
}
