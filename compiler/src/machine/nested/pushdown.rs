//! A subset construction over configurations, each a stack and a state.
//!
//! The calls at the bottom, on which all of a set agree, go on the real stack, and come back when one
//! of the set returns. After `/* /` one reading has made a call and one has not, so nothing is pushed
//! until the next letter tells.

use glush_automata::finite::StateId;
use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_runtime::engines::NestedPushdown;

use crate::language::{Configuration, Network};
use crate::machine::arena::Arena;
use crate::machine::dfa::FinalsLast;

/// Readings that have disagreed on this many calls are taken to go on so.
const MOST_UNSHARED: usize = 10;

/// State 0 is dead, and state 1 is the start.
#[derive(Default)]
pub struct Automaton {
    numbers: Interner,
    /// For each state: its set, and the newest call on the real stack as the state to return to, or 0.
    /// A frame holds the call before.
    subsets: Vec<(Vec<Configuration>, u32)>,
    moves: Vec<Move>,
    frames: Interner,
    /// The state from which each was first reached, and by which letter.
    origins: Vec<(usize, Option<u32>)>,
    /// Those that have no move yet, by the length of their longest configuration.
    pending: [Vec<usize>; MOST_UNSHARED + 1],
}

enum Move {
    /// The row has the next state for each class.
    Read {
        row: Vec<u32>,
        is_final: bool,
    },
    Push {
        frame: u32,
        to: u32,
    },
    /// The next state for each frame. Those that cannot be on top are dead, or left out.
    Pop(Vec<u32>),
}

/// The automaton, or the letters of a text whose readings it cannot keep together.
pub fn determinise(
    network: &Network,
    budget: &mut Budget,
) -> Result<Result<Automaton, Vec<u32>>, Exceeded> {
    let (letters, mut it) = (network.alphabet.class_sets(), Automaton::default());
    it.add(Vec::new(), 0, (0, None));
    it.add(network.start(), 0, (0, None));
    // Each call with each frame that can be pushed for it, and each pop with its call and its set.
    let (mut pushes, mut pops) = (Vec::new(), Vec::new());
    // The deepest go first, so that a clash shows before the sets that lead to it multiply.
    while let Some(state) = it.pending.iter_mut().rev().find_map(Vec::pop) {
        budget.allow_states(it.subsets.len())?;
        budget.spend(100 + pushes.len() + pops.len())?;
        let (set, call) = it.subsets[state].clone();
        let (known_pushes, known_pops) = (pushes.len(), pops.len());
        it.moves[state] = if depth(&set) == MOST_UNSHARED {
            return Ok(Err(it.text(state)));
        } else if call != 0 && network.can_end(&set) {
            let unshared = set.iter().map(|it| [&[call], &it[..]].concat()).collect();
            pops.push((state, call, network.closed(unshared)));
            Move::Pop(Vec::new())
        } else if state != 0 && set.iter().all(|it| it.len() > 1 && it[0] == set[0][0]) {
            let (frame, call) = (it.frames.intern(&[call]), set[0][0]);
            if !pushes.contains(&(call, frame)) {
                pushes.push((call, frame));
            }
            let shared = set.iter().map(|it| it[1..].to_vec()).collect();
            Move::Push { frame, to: it.add(shared, call, (state, None)) }
        } else {
            let mut row = Vec::new();
            for (class, letters) in letters.iter().enumerate() {
                let next = network.step(&set, class, budget)?;
                budget.spend(40 * next.len())?;
                // One that can be read in a message, if there is any.
                let letter = (0x61..0x7F).find(|&it| letters.contains(it)).or(letters.first());
                row.push(if next.is_empty() { 0 } else { it.add(next, call, (state, letter)) });
            }
            Move::Read { row, is_final: network.can_end(&set) }
        };
        for (number, (pop, call, set)) in pops.iter().enumerate() {
            let new = &pushes[if number < known_pops { known_pushes } else { 0 }..];
            for &(_, frame) in new.iter().filter(|it| it.0 == *call) {
                let to = it.add(set.clone(), it.frames.get(frame as usize)[0], (*pop, None));
                if let Move::Pop(row) = &mut it.moves[*pop] {
                    row.resize(it.frames.len(), 0);
                    row[frame as usize] = to;
                }
            }
        }
    }
    Ok(Ok(it))
}

fn depth(set: &[Configuration]) -> usize {
    set.iter().map(Vec::len).max().unwrap_or(0).min(MOST_UNSHARED)
}

impl Automaton {
    fn add(&mut self, set: Vec<Configuration>, call: u32, origin: (usize, Option<u32>)) -> u32 {
        let mut key = set.join(&0);
        key.push(call);
        let number = self.numbers.intern(&key);
        if number as usize == self.subsets.len() {
            self.pending[depth(&set)].push(number as usize);
            self.subsets.push((set, call));
            self.moves.push(Move::Pop(Vec::new()));
            self.origins.push(origin);
        }
        number
    }

    fn text(&self, mut state: usize) -> Vec<u32> {
        let mut text = Vec::new();
        while state != 0 {
            text.extend(self.origins[state].1);
            state = self.origins[state].0;
        }
        text.reverse();
        text
    }

    /// Numbers the states as the runtime does: those that read, those that push, those that pop.
    pub fn tables<'t>(
        &self,
        network: &Network,
        unit: Unit,
        arena: &'t Arena,
    ) -> NestedPushdown<'t> {
        let (moves, frames) = (&self.moves, self.frames.len());
        let (mut number, mut count, mut firsts) = (vec![0; moves.len()], 0, [0; 4]);
        let group = |it: &Move| match it {
            Move::Read { is_final, .. } => usize::from(*is_final),
            Move::Push { .. } => 2,
            Move::Pop(_) => 3,
        };
        let mut order = Vec::new();
        for (wanted, first) in firsts.iter_mut().enumerate() {
            *first = count as usize;
            for (state, it) in moves.iter().enumerate().filter(|it| group(it.1) == wanted) {
                (number[state], count) = (count, count + 1);
                order.push(it);
            }
        }
        let (mut next, mut pushes, mut returns) = (Vec::new(), Vec::new(), Vec::new());
        for it in order {
            match it {
                Move::Read { row, .. } => next.extend(row.iter().map(|&to| number[to as usize])),
                &Move::Push { frame, to } => pushes.extend([frame, number[to as usize]]),
                Move::Pop(row) => {
                    let target = |frame| row.get(frame).map_or(0, |&to| number[to as usize]);
                    returns.extend((0..frames).map(target));
                }
            }
        }
        let [_, first_final, first_push, first_pop] = firsts;
        let reading = FinalsLast { order: StateId::all(first_push).collect(), number, first_final };
        NestedPushdown {
            control: reading.pack(&next, StateId(1), &network.alphabet, unit, arena),
            first_push,
            first_pop,
            pushes: arena.pack(&pushes),
            frames,
            returns: arena.pack(&returns),
        }
    }
}
