//! Running an LR table on one word, every way, until two ways accept.

use std::collections::VecDeque;

use glush_automata::support::{Budget, Exceeded};

use super::lr_paths::{Action, Paths};
use super::witness::Witness;

/// How many forks are taken for one word. It has no time for more, as other words are waiting.
const MOST_FORKS: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
struct Node {
    production: usize,
    start: usize,
    end: usize,
}

#[derive(Clone, Default)]
struct Run {
    states: Vec<u32>,
    /// The trees on the stack, one after another, each in preorder.
    nodes: Vec<Node>,
    /// For each symbol on the stack, its first node and its first terminal.
    symbols: Vec<(usize, usize)>,
    position: usize,
}

/// Two trees of `word`, a list of terminals, if the table has them.
pub fn two_trees(
    paths: &Paths<'_>,
    word: &[usize],
    budget: &mut Budget,
) -> Result<Option<Witness>, Exceeded> {
    let table = paths.table;
    let mut pending = VecDeque::from([(Run { states: vec![0], ..Run::default() }, None)]);
    let (mut trees, mut forks) = (Vec::new(), 0);
    while let Some((mut run, mut chosen)) = pending.pop_front().filter(|_| trees.len() < 2) {
        loop {
            budget.spend(32 + run.nodes.len() / 8)?;
            let terminal = word.get(run.position).copied().unwrap_or(table.items.terminals - 1);
            let actions = chosen.take().map_or_else(
                || paths.actions(run.states[run.states.len() - 1], terminal),
                |it| vec![it],
            );
            match actions[..] {
                [Action::Shift(_)] if run.position == word.len() => break trees.push(run.nodes),
                [Action::Shift(to)] => {
                    run.states.push(to);
                    run.symbols.push((run.nodes.len(), run.position));
                    run.position += 1;
                }
                [Action::Reduce(production)] => {
                    let kept = run.symbols.len() - table.items.length(production) as usize;
                    let (first, start) =
                        run.symbols.get(kept).copied().unwrap_or((run.nodes.len(), run.position));
                    run.nodes.insert(first, Node { production, start, end: run.position });
                    run.symbols.truncate(kept);
                    run.symbols.push((first, start));
                    paths.reduce(&mut run.states, production);
                }
                _ => {
                    forks += actions.len();
                    let taken = actions.into_iter().filter(|_| forks <= MOST_FORKS);
                    break pending.extend(taken.map(|it| (run.clone(), Some(it))));
                }
            }
        }
    }
    let [one, other] = &trees[..] else { return Ok(None) };
    // The trees differ below the last node that has one span in both, up to the first difference.
    let first = one.iter().zip(other).position(|it| it.0 != it.1).unwrap_or(0);
    let (start, end) = (one[first].start, one[first].end.max(other[first].end));
    let holds =
        |&at: &usize| one[at].end == other[at].end && one[at].start <= start && end <= one[at].end;
    let root = one[(0..=first).rfind(holds).unwrap_or(0)];
    Ok(Some(Witness {
        word: word.iter().map(|&terminal| table.classes[terminal].clone()).collect(),
        trees: [one, other].map(|tree| tree.iter().map(|node| node.production).collect()),
        rule: table.settled.cfg.productions[root.production].left,
        is_shortest: false,
    }))
}
