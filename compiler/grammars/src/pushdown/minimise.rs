//! Minimising a pushdown automaton by Hopcroft's refinement.

use glush_automata::finite::{StateId, hopcroft};
use glush_automata::support::{Budget, Exceeded, Interner};

use super::dpda::{Action, Pushdown};
use super::npda::StackSymbol;

/// Merges the states, and the stack symbols, that behave alike. Both become nodes of one table: a
/// state leads to its targets and to the symbols that it pushes, and a symbol to its returns.
pub fn minimise(machine: &Pushdown, budget: &mut Budget) -> Result<Pushdown, Exceeded> {
    let (states, classes) = (machine.finals.len(), machine.classes);
    let width = machine.returns.iter().map(Vec::len).fold(2 * classes, usize::max);
    let mut next = vec![0; (states + machine.returns.len()) * width];
    let mut shapes = Interner::default();
    let mut keys = vec![None];
    for (state, actions) in machine.actions.chunks(classes).enumerate().skip(1) {
        let row = &mut next[state * width..][..width];
        let mut shape = vec![u32::from(machine.finals[state])];
        for (class, action) in actions.iter().enumerate() {
            match *action {
                Action::Move(to) => row[class] = to.0,
                Action::Push(symbol, to) => {
                    (row[class], row[classes + class]) = (to.0, states as u32 + symbol.0)
                }
                Action::Pop(exit) => shape.extend([class as u32, exit]),
            }
        }
        keys.push(Some(shapes.intern(&shape)));
    }
    for (returns, row) in machine.returns.iter().zip(next[states * width..].chunks_mut(width)) {
        row.iter_mut().zip(returns).for_each(|(cell, to)| *cell = to.0);
        keys.push(Some(shapes.intern(&[])));
    }
    let blocks = hopcroft::equivalence(&next, width, &keys, budget)?;

    let mut number_of_block = vec![None; blocks.len() + 1];
    let (mut kept_states, mut kept_symbols) = (Vec::new(), Vec::new());
    let mut numbers = Vec::new();
    for (node, &block) in blocks.iter().enumerate() {
        let kept = if node < states { &mut kept_states } else { &mut kept_symbols };
        numbers.push(*number_of_block[block as usize].get_or_insert_with(|| {
            kept.push(node);
            kept.len() as u32 - 1
        }));
    }
    let state = |old: &StateId| StateId(numbers[old.index()]);
    let actions = kept_states.iter().flat_map(|&old| &machine.actions[old * classes..][..classes]);
    let actions = actions.map(|action| match action {
        Action::Move(to) => Action::Move(state(to)),
        Action::Push(symbol, to) => {
            Action::Push(StackSymbol(numbers[states + symbol.index()]), state(to))
        }
        Action::Pop(_) => *action,
    });
    Ok(Pushdown {
        classes,
        actions: actions.collect(),
        finals: kept_states.iter().map(|&old| machine.finals[old]).collect(),
        start: state(&machine.start),
        returns: kept_symbols
            .iter()
            .map(|&old| machine.returns[old - states].iter().map(state).collect())
            .collect(),
    })
}
