//! The working of Glushkov's construction: nullable, first, last and follow.

use glush_automata::finite::Automaton;
use glush_automata::regex::CharSet;
use glush_course::notation::write;

use super::Job;
use super::steps::{abridged, braces};

/// State 0 of `automaton` is its start, and the others are positions.
pub fn explain(automaton: &Automaton, is_plain: bool, job: &mut Job<'_>) {
    let mut follow = vec![Vec::new(); automaton.states()];
    let mut letters = vec![CharSet::default(); automaton.states()];
    for edge in &automaton.transitions {
        follow[edge.from.index()].push(edge.to.0);
        match (&mut letters[edge.to.index()], &edge.on) {
            (known, Some(on)) if known != on => *known = known.union(on),
            _ => {}
        }
    }
    follow.iter_mut().for_each(Vec::dedup);
    job.steps.heading("Positions");
    if !is_plain {
        job.steps.line(
            "  Assertions split positions, and `&`, `-` and `!` bring automata of their own.",
        );
    }
    let finals = automaton.finals.iter().map(|state| state.0);
    let is_nullable = finals.clone().any(|state| state == 0);
    job.steps.line(format!("  nullable: {}", if is_nullable { "yes" } else { "no" }));
    job.steps.line(format!("  first: {}", braces(&follow[0])));
    job.steps.line(format!("  last: {}", braces(finals.filter(|&state| state != 0))));
    let mut rows = vec![["position", "letter", "follow"].map(str::to_owned).to_vec()];
    for position in 1..automaton.states() {
        let letter = match &letters[position] {
            unreached if unreached.is_empty() => "-".to_owned(),
            letters => abridged(write::label(letters, job.language.unit)),
        };
        rows.push(vec![position.to_string(), letter, braces(&follow[position])]);
    }
    job.steps.table(&rows);
}
