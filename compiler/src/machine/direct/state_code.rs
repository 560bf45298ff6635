//! What each state reads: a run that it loops on, then a literal or one letter.

use glush_runtime::engines::{Alphabet, Unit};

use super::machine::{Machine, Move, StateId};

/// The bytes from the first to the last. In a [`Skip`] it may wrap past `0xFF`.
pub type ByteRange = (u8, u8);

/// A vector test of more ranges than this is no quicker than the state's own `match`.
const MAX_SKIP_RANGES: usize = 6;
/// A loop on fewer bytes than this is padding between things, which is often absent, rather than
/// the body of a thing.
const FEW_BYTES: usize = 8;

/// How to pass over the bytes on which a state stays as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Skip {
    /// While in the ranges, expecting a short run.
    Few(Vec<ByteRange>),
    While(Vec<ByteRange>),
    Until(Vec<ByteRange>),
    /// While in the ranges, which are too many for a vector test.
    Among(Vec<ByteRange>),
}

/// The moves of a state on the characters that take more than one byte.
#[derive(Clone, Debug)]
pub enum Long<E> {
    /// None has a move.
    None,
    /// All have this move, so a character need only be valid.
    Any(Move<E>),
    /// The move for each set of classes.
    ByClass(Vec<(Vec<usize>, Move<E>)>),
}

/// What a state reads to leave.
#[derive(Clone, Debug)]
pub enum Read<E> {
    /// The only text that can follow.
    Literal(Vec<u8>, Move<E>),
    /// A letter, or the end of the input if the state is final.
    Letter { bytes: Vec<(Vec<ByteRange>, Move<E>)>, long: Long<E>, is_final: bool },
}

/// The code of one state.
#[derive(Clone, Debug)]
pub struct StateCode<E> {
    pub skip: Option<Skip>,
    pub read: Read<E>,
}

impl<E: Copy> StateCode<E> {
    /// The next state of each arm that has one, so a state may come more than once.
    pub fn successors(&self) -> impl Iterator<Item = StateId> {
        self.moves().into_iter().filter_map(|action| action.to)
    }

    /// The move of each arm.
    pub fn moves(&self) -> Vec<Move<E>> {
        let mut moves = Vec::new();
        match &self.read {
            Read::Literal(_, only) => moves.push(*only),
            Read::Letter { bytes, long, .. } => {
                moves.extend(bytes.iter().map(|arm| arm.1));
                match long {
                    Long::None => {}
                    Long::Any(only) => moves.push(*only),
                    Long::ByClass(arms) => moves.extend(arms.iter().map(|arm| arm.1)),
                }
            }
        }
        moves
    }

    /// A measure of rustc's work on it: its arms and their patterns.
    pub fn size(&self) -> usize {
        let Read::Letter { bytes, long, .. } = &self.read else { return 1 };
        let long = match long {
            Long::None => 0,
            Long::Any(_) => 2,
            Long::ByClass(arms) => arms.iter().map(|arm| 1 + arm.0.len()).sum(),
        };
        1 + long + bytes.iter().map(|arm| 1 + arm.0.len()).sum::<usize>()
    }
}

/// The code of every state of `machine`.
pub fn of_machine<M: Machine>(machine: &M, entries: &[StateId]) -> Vec<StateCode<M::Effect>> {
    let (runs, long) = (byte_runs(machine.alphabet()), long_classes(machine.alphabet()));
    let mut states: Vec<_> = StateId::all(machine.states())
        .map(|state| of_state(machine, state, &runs, &long))
        .collect();
    join_literals(&mut states, entries, M::IS_TAGGED);
    states
}

/// The letters of one byte, as ranges that have one class.
fn byte_runs(alphabet: &Alphabet) -> Vec<(ByteRange, usize)> {
    let mut runs: Vec<(ByteRange, usize)> = Vec::new();
    for byte in 0..alphabet.single.len() {
        let class = alphabet.single.get(byte);
        match runs.last_mut() {
            Some((range, last_class)) if *last_class == class => range.1 = byte as u8,
            _ => runs.push(((byte as u8, byte as u8), class)),
        }
    }
    runs
}

/// The classes that hold a character of more than one byte.
fn long_classes(alphabet: &Alphabet) -> Vec<usize> {
    if alphabet.unit == Unit::Byte {
        return Vec::new();
    }
    // A run that starts among the surrogates holds a character only if it holds the next one.
    let starts = (0..alphabet.run_starts.len()).map(|run| alphabet.run_starts.get(run) as u32);
    let mut classes: Vec<usize> = starts
        .filter(|&start| char::from_u32(start).is_some())
        .chain([0x80, 0xE000])
        .map(|letter| alphabet.class_of(letter))
        .collect();
    classes.sort_unstable();
    classes.dedup();
    classes
}

fn of_state<M: Machine>(
    machine: &M,
    state: StateId,
    runs: &[(ByteRange, usize)],
    long_classes: &[usize],
) -> StateCode<M::Effect> {
    let mut bytes = Vec::new();
    for &((first, last), class) in runs {
        let Some(action) = machine.on(state, class) else { continue };
        let ranges: &mut Vec<ByteRange> = arm_of(&mut bytes, action);
        match ranges.last_mut() {
            Some(range) if range.1 + 1 == first => range.1 = last,
            _ => ranges.push((first, last)),
        }
    }
    let mut by_class = Vec::new();
    for &class in long_classes {
        if let Some(action) = machine.on(state, class) {
            arm_of(&mut by_class, action).push(class);
        }
    }
    let long = match by_class.as_slice() {
        [] => Long::None,
        [(classes, only)] if classes.len() == long_classes.len() => Long::Any(*only),
        _ => Long::ByClass(by_class),
    };
    let stay = Move { effect: None, to: Some(state) };
    let skip = bytes
        .iter()
        .position(|(ranges, action)| {
            *action == stay && (ranges.len() <= MAX_SKIP_RANGES || M::IS_TAGGED)
        })
        .map(|arm| skip(bytes.remove(arm).0));
    let is_final = machine.is_final(state);
    let read = match (bytes.as_slice(), &long) {
        ([(ranges, only)], Long::None) if !is_final && count(ranges) == 1 => {
            Read::Literal(vec![ranges[0].0], *only)
        }
        _ => Read::Letter { bytes, long, is_final },
    };
    StateCode { skip, read }
}

/// The patterns of the arm that does `action`, which is added if it is new.
fn arm_of<P, E: Eq>(arms: &mut Vec<(Vec<P>, Move<E>)>, action: Move<E>) -> &mut Vec<P> {
    let arm = arms.iter().position(|arm| arm.1 == action).unwrap_or_else(|| {
        arms.push((Vec::new(), action));
        arms.len() - 1
    });
    &mut arms[arm].0
}

fn count(ranges: &[ByteRange]) -> usize {
    ranges.iter().map(|&(first, last)| usize::from(last - first) + 1).sum()
}

/// Tests for the bytes of `ranges` or for all others, whichever has more lone bytes: they are cheaper.
fn skip(ranges: Vec<ByteRange>) -> Skip {
    if ranges.len() > MAX_SKIP_RANGES {
        return Skip::Among(ranges);
    }
    if count(&ranges) < FEW_BYTES {
        return Skip::Few(ranges);
    }
    let gaps: Vec<ByteRange> = (0..ranges.len())
        .map(|at| (ranges[at].1.wrapping_add(1), ranges[(at + 1) % ranges.len()].0))
        .filter(|(first, end)| first != end)
        .map(|(first, end)| (first, end.wrapping_sub(1)))
        .collect();
    let cost = |ranges: &[ByteRange]| -> usize {
        ranges.iter().map(|(first, last)| if first == last { 2 } else { 3 }).sum()
    };
    if cost(&gaps) < cost(&ranges) { Skip::Until(gaps) } else { Skip::While(ranges) }
}

/// Appends to each literal those that follow it and that nothing else leads to.
fn join_literals<E: Copy>(states: &mut [StateCode<E>], entries: &[StateId], is_tagged: bool) {
    let mut ways_in = vec![0; states.len()];
    for state in states.iter().flat_map(StateCode::successors).chain(entries.iter().copied()) {
        ways_in[state.index()] += 1;
    }
    for state in 0..states.len() {
        while let Read::Literal(_, Move { effect: None, to: Some(next) }) = states[state].read
            && next.index() != state
            && ways_in[next.index()] == 1
            && let StateCode { skip: None, read: Read::Literal(more, last) } =
                states[next.index()].clone()
            && !(is_tagged && last.effect.is_some())
            && let Read::Literal(text, action) = &mut states[state].read
        {
            text.extend(more);
            *action = last;
            states[next.index()].read =
                Read::Letter { bytes: Vec::new(), long: Long::None, is_final: false };
        }
    }
}
