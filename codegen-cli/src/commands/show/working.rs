//! The working of the constructions on finite automata, as a course sets it out.

use std::collections::BTreeMap;

use glush_automata::finite::{Dfa, StateId};
use glush_automata::support::{Exceeded, Interner, Limit};
use glush_course::automata::moore;
use glush_course::notation::write;

use super::Job;
use super::given::Given;
use super::steps::{abridged, braces};

/// A row for each set but the empty one.
pub fn subsets(
    given: &Given,
    dfa: &Dfa,
    sets: &Interner,
    names: &[String],
    job: &mut Job<'_>,
) -> Result<(), Exceeded> {
    let members: usize = (0..sets.len()).map(|set| sets.get(set).len()).sum();
    job.budget.allow(Limit::Size, (members + dfa.next.len()) as u64)?;
    job.steps.heading("Subsets (→ start, * final)");
    if given.nfa.states.iter().any(|state| !state.epsilon.is_empty()) {
        job.steps.line("  Each is closed under ε-edges.");
    }
    if given.nfa.states.iter().any(|state| !state.subsumptions.is_empty()) {
        job.steps.line(
            "  A copy in a counted repeat is left out where another accepts all that it does.",
        );
    }
    let mut header = ["", "state", "subset"].map(str::to_owned).to_vec();
    let letters = given.alphabet.class_sets();
    header.extend(letters[1..].iter().map(|set| abridged(write::label(set, job.language.unit))));
    let mut rows = vec![header];
    for state in StateId::all(dfa.states()).skip(1) {
        let marks = [(state == dfa.start, "→"), (dfa.is_final(state), "*")];
        let marks = marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect();
        let members = sets.get(state.index()).iter().map(|&member| &given.names[member as usize]);
        let mut row = vec![marks, names[state.index()].clone(), braces(members)];
        row.extend(dfa.row(state)[1..].iter().map(|&to| names[to as usize].clone()));
        rows.push(row);
    }
    job.steps.table(&rows);
    Ok(())
}

/// Moore's rounds, and then the state of the minimal automaton that each block became.
pub fn rounds(
    dfa: &Dfa,
    names: &[String],
    numbers: &[u32],
    job: &mut Job<'_>,
) -> Result<(), Exceeded> {
    let lacks_a_move = |state| dfa.row(state)[1..].contains(&Dfa::DEAD.0);
    let needs_dead = dfa.states() == 1 || StateId::all(dfa.states()).skip(1).any(lacks_a_move);
    let blocks = |block_of: &[u32]| {
        let mut blocks: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for state in (1..dfa.states()).chain(needs_dead.then_some(0)) {
            blocks.entry(block_of[state]).or_default().push(state);
        }
        blocks
    };
    let spell = |block: &Vec<usize>| braces(block.iter().map(|&state| &names[state]));
    let rounds = moore::rounds(dfa, &mut job.budget)?;
    job.budget.allow(Limit::Size, (rounds.len() * dfa.states()) as u64)?;
    let in_order = |round: &Vec<u32>| {
        let mut blocks: Vec<_> = blocks(round).into_values().collect();
        blocks.sort_by_key(|block| (block[0] == 0, block[0]));
        blocks.iter().map(spell).collect::<Vec<_>>().join(" ")
    };
    let mut lines: Vec<String> = rounds.iter().map(in_order).collect();
    lines.dedup();
    job.steps.heading("Refinement: round k parts the states that a word of k letters tells apart");
    for (round, line) in lines.iter().enumerate() {
        job.steps.line(format!("  round {round}: {line}"));
    }
    job.steps.line(format!("  round {}: no change", lines.len()));
    for (number, block) in blocks(numbers) {
        job.steps.line(match number.checked_sub(1) {
            Some(state) => format!("  {} becomes state {state}", spell(&block)),
            None => format!("  {} accepts nothing, and is left out", spell(&block)),
        });
    }
    Ok(())
}
