//! Moore's refinement (1956): after round `k`, two states share a block if no word of at most `k`
//! letters tells them apart. It is quadratic, but it is how courses minimise, and it checks
//! [`hopcroft`](glush_automata::finite::hopcroft).

use glush_automata::finite::{Dfa, StateId};
use glush_automata::support::{Budget, Exceeded, Interner};

/// The block of each state in each round, up to the last that split one. Blocks are numbered by
/// their least state.
pub fn rounds(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<Vec<u32>>, Exceeded> {
    let mut tags = Interner::default();
    let mut rounds = vec![dfa.tags.iter().map(|&tag| tags.intern(&[tag])).collect::<Vec<_>>()];
    loop {
        budget.spend(dfa.states() * (32 + dfa.classes))?;
        let blocks = &rounds[rounds.len() - 1];
        let mut signatures = Interner::default();
        let refined = StateId::all(dfa.states()).map(|state| {
            let targets = dfa.row(state).iter().map(|&to| blocks[to as usize]);
            signatures.intern(&targets.chain([blocks[state.index()]]).collect::<Vec<_>>())
        });
        let refined: Vec<u32> = refined.collect();
        if refined == *blocks {
            return Ok(rounds);
        }
        rounds.push(refined);
    }
}
