//! The searcher of a regular grammar. It starts from the recognizer's minimal DFA, if there is one.

use std::collections::BTreeSet;

use glush_automata::finite::{Alphabet, Dfa, StateId};
use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::{Budget, Exceeded};
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines as runtime;

use super::dfa::state_count;
use super::search::{Purpose, Searcher, Source};
use super::{Compiled, Machine};

/// A grammar that lists no methods is never refused for the sake of these. It goes without them.
pub fn searcher<'t>(compiled: &Compiled<'t>) -> Result<Option<Searcher<'t>>, Diagnostic> {
    Ok(match compiled.machine {
        _ if compiled.language.options.methods.is_some() => Some(build(compiled, Purpose::Item)?),
        Machine::Dfa(_) | Machine::Counter(_) | Machine::Nfa(_) => {
            build(compiled, Purpose::Extra).ok()
        }
        _ => None,
    })
}

fn build<'t>(compiled: &Compiled<'t>, purpose: Purpose) -> Result<Searcher<'t>, Diagnostic> {
    let Compiled { language, machine, arena, .. } = compiled;
    let expr = &language.searchable("leave the methods that search out of `methods(…)`")?;
    let budget = &mut Budget::new(&language.options.limits);
    // To a recognizer's assertions, the ends of a match would be those of the input.
    let minimal = match machine {
        Machine::Dfa(tuned) if !expr.has_assertions() => unpacked(tuned.dfa, budget).ok(),
        _ => None,
    };
    let source = match &minimal {
        Some((alphabet, dfa)) => Source::Minimal(expr, alphabet, dfa),
        None => Source::Unordered(expr),
    };
    Searcher::for_purpose(purpose, language, source, arena)
}

/// The automaton of a table, over an alphabet in which every letter has a class.
fn unpacked(table: &runtime::Dfa<'_>, budget: &mut Budget) -> Result<(Alphabet, Dfa), Exceeded> {
    let runtime::Alphabet { unit, classes, single, run_starts, .. } = table.alphabet;
    let longer = (0..run_starts.len()).map(|run| run_starts.get(run) as u32);
    let end = match unit {
        Unit::Char if !run_starts.is_empty() => u32::from(char::MAX) + 1,
        _ => single.len() as u32,
    };
    let starts: Vec<u32> = (0..single.len() as u32).chain(longer).chain([end]).collect();
    let mut ranges = vec![Vec::new(); classes];
    for run in starts.windows(2) {
        ranges[table.alphabet.class_of(run[0])].push((run[0], run[1] - 1));
    }
    let mut sets: BTreeSet<CharSet> = ranges.into_iter().map(CharSet::from_ranges).collect();
    sets.insert(CharSet::any(unit));
    let alphabet = Alphabet::of_sets(&sets, budget)?;
    let column = |set: &CharSet| set.first().map_or(0, |letter| table.alphabet.class_of(letter));
    let (columns, states): (Vec<usize>, _) =
        (alphabet.class_sets().iter().map(column).collect(), 0..state_count(table));
    let row = |state| columns.iter().map(move |&column| table.step(state, column) as u32);
    let dfa = Dfa {
        classes: columns.len(),
        next: states.clone().flat_map(row).collect(),
        tags: states.map(|state| table.is_final(state).into()).collect(),
        start: StateId::new(table.start),
    };
    Ok((alphabet, dfa))
}
