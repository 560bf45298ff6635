//! The forms that are finite automata.

use glush_compiler::language::Obstacle;
use glush_compiler::regular::Automaton;

use super::Job;

pub fn minimal(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    let (mut alphabet, dfa) = job.language.minimal_dfa(&mut job.budget)?;
    Ok(Automaton::of(&dfa.to_nfa(&mut alphabet), &alphabet))
}
