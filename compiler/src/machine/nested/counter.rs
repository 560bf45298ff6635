//! The counter automaton of a token whose stacks differ only in how often their last call repeats.
//!
//! A state is a configuration that has its last call once, with a count of 0, or twice, with a count of
//! the repeats.

use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_runtime::engines::NestedCounter;

use crate::language::{Configuration, Network};
use crate::machine::arena::Arena;
use crate::machine::classifier::{Columns, classifier};

/// Enough repeats to tell one return from a run of them.
const SAMPLE: usize = 3;

/// `None` if a call can repeat beneath another.
pub fn tables<'t>(
    network: &Network,
    unit: Unit,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Option<NestedCounter<'t>>, Exceeded> {
    let (mut states, mut lists, mut finals) = (Interner::default(), Vec::new(), Vec::new());
    states.intern(&network.start()[0]);
    while finals.len() < states.len() {
        budget.allow_states(states.len())?;
        let (base, repeats) = without_repeats(states.get(finals.len()));
        let before = repeats * SAMPLE;
        let set = [with_repeats(&base, before)];
        finals.push(network.can_end(&set).into());
        for class in 0..network.alphabet.classes() {
            let mut edges = Vec::new();
            for next in network.step(&set, class, budget)? {
                let (base, after) = without_repeats(&next);
                let calls = &base[..base.len() - 1];
                budget.spend(100 + calls.len() * calls.len())?;
                if (1..calls.len()).any(|at| calls[..at].contains(&calls[at])) {
                    return Ok(None);
                }
                let mut add = |repeats, operation| {
                    let to = states.intern(&with_repeats(&base, repeats));
                    edges.push(to * NestedCounter::STATE as u32 + operation as u32);
                };
                match after {
                    _ if after == before => add(repeats, NestedCounter::KEEP),
                    _ if after > before => add(1, NestedCounter::UP),
                    0 => add(0, NestedCounter::CLEAR),
                    1 => add(1, NestedCounter::BELOW),
                    _ => {
                        add(1, NestedCounter::DOWN);
                        add(0, NestedCounter::LAST);
                    }
                }
            }
            lists.push(edges);
        }
    }
    let (starts, edges) = arena.pack_lists(&lists, 1);
    let columns = Columns::all(network.alphabet.classes());
    let alphabet = classifier(&network.alphabet, &columns, unit, arena);
    Ok(Some(NestedCounter { alphabet, starts, edges, finals: arena.pack(&finals) }))
}

/// `configuration` with its last call once, and how many more times it had that.
fn without_repeats(configuration: &[u32]) -> (Configuration, usize) {
    let mut base = configuration.to_vec();
    while matches!(base[..], [.., before, last, _] if before == last) {
        base.remove(base.len() - 2);
    }
    let repeats = configuration.len() - base.len();
    (base, repeats)
}

fn with_repeats(base: &[u32], repeats: usize) -> Configuration {
    let mut configuration = base.to_vec();
    (0..repeats).for_each(|_| configuration.insert(base.len() - 1, base[base.len() - 2]));
    configuration
}
