//! The tables of the `dfa` engine.

use glush_automata::finite::{Alphabet, Dfa, StateId};
use glush_automata::regex::Unit;
use glush_runtime::engines as runtime;

use super::arena::Arena;
use super::classifier::{Columns, classifier};

/// The runtime tells a final state by its number, so those go last.
#[derive(Debug)]
pub struct FinalsLast {
    /// The old states in their new order.
    pub order: Vec<StateId>,
    /// The new number of each old state.
    pub number: Vec<u32>,
    pub first_final: usize,
}

impl FinalsLast {
    pub fn new(finals: &[bool]) -> Self {
        let (last, mut order): (Vec<_>, Vec<_>) =
            StateId::all(finals.len()).partition(|state| finals[state.index()]);
        let first_final = order.len();
        order.extend(last);
        let mut number = vec![0; finals.len()];
        for (new, old) in (0..).zip(&order) {
            number[old.index()] = new;
        }
        Self { order, number, first_final }
    }

    /// The runtime's automaton for a table whose rows are in the new order.
    pub fn pack<'t>(
        &self,
        table: &[u32],
        start: StateId,
        alphabet: &Alphabet,
        unit: Unit,
        arena: &'t Arena,
    ) -> runtime::Dfa<'t> {
        let columns = Columns::merged(table, table.len() / self.order.len());
        runtime::Dfa {
            alphabet: classifier(alphabet, &columns, unit, arena),
            next: arena.pack(&columns.select(table)),
            start: self.number[start.index()] as usize,
            first_final: self.first_final,
        }
    }
}

/// The runtime's tables for a minimal automaton.
pub fn tables<'t>(
    dfa: &Dfa,
    alphabet: &Alphabet,
    unit: Unit,
    arena: &'t Arena,
) -> &'t runtime::Dfa<'t> {
    arena.keep(table(dfa, alphabet, unit, arena))
}

/// Like [`tables`], for a part of a larger machine. Its states are in the order of [`FinalsLast`].
pub fn table<'t>(dfa: &Dfa, alphabet: &Alphabet, unit: Unit, arena: &'t Arena) -> runtime::Dfa<'t> {
    let states = FinalsLast::new(&dfa.tags.iter().map(|&tag| tag != 0).collect::<Vec<_>>());
    let rows = states.order.iter().flat_map(|&old| dfa.row(old));
    let table: Vec<u32> = rows.map(|&next| states.number[next as usize]).collect();
    states.pack(&table, dfa.start, alphabet, unit, arena)
}

/// The number of states, the dead one included.
pub fn state_count(dfa: &runtime::Dfa) -> usize {
    dfa.next.len() / dfa.alphabet.classes
}
