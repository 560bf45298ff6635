//! An LR automaton as a graph of code: recursive ascent (Pennello, 1986), with jumps for calls.
//!
//! It is chosen for a small parser that never forks, or that tries the first actions alone. With
//! tables a reduction waits for five loads in a row, and then chooses the action to run. In code
//! the length, the action and often the next state are constants.

use glush_runtime::engines::Glr;

use super::layout::Layout;
use super::machine::StateId;
use super::plan::MAX_SIZE;

/// The most states and productions together. Past it rustc's time outweighs the gain.
const MAX_FRAGMENTS: usize = 400;

/// The values on which a fragment goes to each other fragment.
pub type Arms = Vec<(Vec<usize>, StateId)>;

/// A piece of the parser's code, which ends in a jump to another.
#[derive(Debug)]
pub enum Fragment {
    /// A state of the automaton, which chooses by the terminal ahead.
    State {
        /// Whether a terminal leads here, so that the next is still to be read.
        is_shifted: bool,
        /// Whether a reduction can come back to it.
        is_origin: bool,
        /// Whether it shifts the end of the input.
        accepts: bool,
        arms: Arms,
    },
    /// A reduction by the production that a sink knows as `label`.
    Reduce { label: usize, length: usize, then: StateId },
    /// The way on after a nonterminal, which chooses by the state under it.
    Goto(Arms),
}

/// The fragments are the states, then the productions, then the nonterminals. So a cell of the table
/// of actions is the number of a fragment.
#[derive(Debug)]
pub struct Plan {
    pub fragments: Vec<Fragment>,
    pub layout: Layout,
}

/// The plan of `glr`, or `None` if it is better left as tables.
pub fn plan(glr: &Glr) -> Option<Plan> {
    let (states, first_goto) = (glr.first_reduce, glr.first_fork);
    // Only a table that is stored whole tells which gotos exist.
    if !glr.has_a_plain_run() || first_goto > MAX_FRAGMENTS || !glr.gotos.starts.is_empty() {
        return None;
    }
    let (mut is_origin, mut is_shifted) = (vec![false; states], vec![true; states]);
    // The last productions were added for the start states, and are never reduced.
    let productions = first_goto - states;
    let is_added = |it: &usize| glr.lefts.get(*it) == glr.lefts.get(productions - 1);
    let starts: Vec<StateId> = StateId::all((0..productions).filter(is_added).count()).collect();
    is_shifted[..starts.len()].fill(false);
    let mut gotos = Vec::new();
    for rule in 0..glr.gotos.values.len() / states {
        let arms = arms(states, &|state| glr.gotos.get(rule, state));
        for (origins, to) in &arms {
            is_shifted[to.index()] = false;
            origins.iter().for_each(|&state| is_origin[state] = true);
        }
        gotos.push(Fragment::Goto(arms));
    }
    let mut fragments = Vec::new();
    for state in 0..states {
        let accepts = (1..states).contains(&glr.first_action(state, glr.end()));
        let terminals = glr.end() + usize::from(!accepts);
        let arms = arms(terminals, &|terminal| glr.first_action(state, terminal));
        let (is_shifted, is_origin) = (is_shifted[state], is_origin[state]);
        fragments.push(Fragment::State { is_shifted, is_origin, accepts, arms });
    }
    for production in 0..productions - starts.len() {
        let (label, length) = (glr.label(production), glr.lengths.get(production));
        let then = StateId::new(first_goto + glr.lefts.get(production));
        fragments.push(Fragment::Reduce { label, length, then });
    }
    fragments.extend(starts.iter().map(|_| Fragment::Goto(Arms::new())));
    fragments.append(&mut gotos);
    let (mut successors, mut size) = (Vec::new(), 0);
    for fragment in &fragments {
        let mut next = Vec::new();
        match fragment {
            Fragment::Reduce { then, .. } => next.push(*then),
            Fragment::State { arms, .. } | Fragment::Goto(arms) => {
                for (values, to) in arms {
                    next.push(*to);
                    size += 1 + values.len();
                }
            }
        }
        successors.push(next);
    }
    (size <= MAX_SIZE / 2).then(|| Plan { layout: Layout::of(&successors, &starts), fragments })
}

/// The values below `count`, grouped by their `cell` unless that is 0.
fn arms(count: usize, cell: &dyn Fn(usize) -> usize) -> Arms {
    let mut arms = Arms::new();
    for value in 0..count {
        let to = StateId::new(cell(value));
        match arms.iter_mut().find(|arm| arm.1 == to) {
            Some(arm) => arm.0.push(value),
            None if to.0 != 0 => arms.push((vec![value], to)),
            None => {}
        }
    }
    arms
}
