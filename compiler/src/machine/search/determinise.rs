//! The subset construction for a search, where a state is a list of threads in order of preference.
//! It is apart from the one for recognizers, whose states are sets and so know no preference.
//!
//! A *thread* is a path through the program, as in the Pike VM. One that matches ends those after it,
//! and no new ones start. The threads that began where the automaton last was idle come first, up to a
//! mark, so a state knows if a match started there. Where the longest match wins, a mark stands between
//! all threads that began at different places.

use glush_automata::finite::subset::Moves;
use glush_automata::finite::{Alphabet, hopcroft};
use glush_automata::regex::Side;
use glush_automata::support::{Budget, Exceeded, Interner, graph};
use glush_runtime::engines::SearchDfa;

use crate::language::regex::closure::Closure;
use crate::language::regex::program::{ClassSides, InstructionId, Program};
use crate::machine::arena::Arena;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// A match may start anywhere.
    Anywhere,
    /// It starts where the automaton does.
    Anchored,
}

const MARK: u32 = u32::MAX;

/// The kinds of state, in the runtime's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Idle,
    Plain,
    Matched,
    Sure,
}

#[derive(Clone, Copy, Debug)]
struct State {
    kind: Kind,
    /// Whether a new thread starts at each letter.
    restarts: bool,
    before: Side,
    /// A number from `States::lists`; 0 is the empty list.
    threads: u32,
}

#[derive(Default)]
struct States {
    lists: Interner,
    numbers: Interner,
    all: Vec<State>,
}

impl States {
    fn number(&mut self, mut state: State) -> u32 {
        if state.threads == 0 && !state.restarts {
            state.before = Side::Edge;
        } else if state.threads == 0 {
            state.kind = Kind::Idle;
        }
        let key = [state.kind as u32, state.restarts.into(), state.before as u32, state.threads];
        let number = self.numbers.intern(&key);
        self.all.resize(self.numbers.len(), state);
        number
    }
}

/// The automaton, or `None` if its table would be too large for the runtime's 16 bits.
pub fn determinise<'t>(
    program: &Program,
    start: Start,
    sides: &ClassSides,
    alphabet: &Alphabet,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Option<SearchDfa<'t>>, Exceeded> {
    let columns = alphabet.classes() + 1;
    let mut states = States::default();
    let dead = State {
        kind: Kind::Plain,
        restarts: false,
        before: Side::Edge,
        threads: states.lists.intern(&[]),
    };
    states.number(dead);
    let start = match start {
        Start::Anywhere => State { restarts: true, ..dead },
        Start::Anchored => State { threads: states.lists.intern(&[program.start.0]), ..dead },
    };
    let start_after = |before: Side| match sides.distinct.contains(&before) {
        true => states.number(State { before, ..start }),
        false => 0,
    };
    let used = if sides.distinct.len() > 1 { Side::ALL.len() } else { 1 };
    let starts: Vec<u32> = Side::ALL[..used].iter().copied().map(start_after).collect();

    let mut expander = Expander::new(program, alphabet);
    let (mut table, mut lists) = (Vec::new(), vec![0; columns]);
    while let Some(&state) = states.all.get(table.len() / columns) {
        let row = table.len();
        table.resize(row + columns, 0);
        for &after in &sides.distinct {
            let (kind, steps) = expander.expand(state, after, &mut states.lists, &mut lists);
            let next = State {
                kind,
                restarts: state.restarts && kind == Kind::Plain,
                before: after,
                threads: 0,
            };
            let mut last = (MARK, 0);
            for class in (0..columns).filter(|&class| sides.of_class[class] == after) {
                if lists[class] != last.0 {
                    last = (lists[class], states.number(State { threads: lists[class], ..next }));
                }
                table[row + class] = last.1;
            }
            budget.spend(steps + 4 * columns)?;
        }
        budget.allow_states(states.all.len())?;
        if states.all.len() * columns > 2 * usize::from(u16::MAX) {
            return Ok(None);
        }
    }
    // Nothing comes after the edge, so only a match matters there.
    for row in table.chunks_mut(columns) {
        row[columns - 1] *= u32::from(states.all[row[columns - 1] as usize].kind >= Kind::Matched);
    }
    let kinds: Vec<Kind> = states.all.iter().map(|state| state.kind).collect();
    minimal(&table, &kinds, &starts, &mut Budget::new(budget.limits()), arena)
}

/// Finds where the threads of a state go on each class.
struct Expander<'p> {
    program: &'p Program,
    closure: Closure<'p>,
    moves: Moves<'p>,
    /// For each letter of the closure, how many marks are before its thread.
    ages: Vec<u32>,
    list: Vec<u32>,
    listed_in: Vec<usize>,
    lists_made: usize,
}

impl<'p> Expander<'p> {
    fn new(program: &'p Program, alphabet: &'p Alphabet) -> Self {
        let (closure, moves) = (Closure::new(program), Moves::new(alphabet));
        let listed_in = vec![0; program.steps.len()];
        Self {
            program,
            closure,
            moves,
            ages: Vec::new(),
            list: Vec::new(),
            listed_in,
            lists_made: 0,
        }
    }

    /// Fills `row` with the next list of threads for each class. Gives the kind of the next states,
    /// and the steps that it took.
    fn expand(
        &mut self,
        state: State,
        after: Side,
        lists: &mut Interner,
        row: &mut [u32],
    ) -> (Kind, usize) {
        let Self { program, closure, moves, ages, list, listed_in, lists_made } = self;
        let new_thread: &[u32] = match state {
            State { restarts: false, .. } => &[],
            State { threads: 0, .. } => &[program.start.0],
            _ => &[MARK, program.start.0],
        };
        let (mut age, mut kind) = (0, Kind::Plain);
        closure.clear();
        ages.clear();
        for &thread in lists.get(state.threads as usize).iter().chain(new_thread) {
            if kind != Kind::Plain && (thread == MARK || !program.longest) {
                break;
            } else if thread == MARK {
                age = if program.longest { age + 1 } else { 1 };
            } else if closure
                .follow(InstructionId(thread), (state.before, after), !program.longest)
                .is_some()
            {
                kind = if age == 0 { Kind::Sure } else { Kind::Matched };
            }
            ages.resize(closure.letters.len(), age);
        }
        (0..).zip(&closure.letters).for_each(|(index, letter)| moves.add(letter.0, index));
        row.fill(0);
        let steps = moves.finish(row, |taken| {
            taken.sort_unstable();
            list.clear();
            *lists_made += 1;
            let mut age = 0;
            for &index in taken.iter() {
                let next = closure.letters[index as usize].1;
                if std::mem::replace(&mut listed_in[next.index()], *lists_made) != *lists_made {
                    if std::mem::replace(&mut age, ages[index as usize]) != age {
                        list.push(MARK);
                    }
                    list.push(next.0);
                }
            }
            if program.longest {
                list.split_mut(|&thread| thread == MARK).for_each(<[u32]>::sort_unstable);
            }
            lists.intern(list)
        });
        (kind, steps + 2 * std::mem::take(&mut closure.work))
    }
}

/// Merges equivalent states, and puts the rest in the runtime's order.
fn minimal<'t>(
    table: &[u32],
    kinds: &[Kind],
    starts: &[u32],
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Option<SearchDfa<'t>>, Exceeded> {
    let columns = table.len() / kinds.len();
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); kinds.len()];
    for (state, row) in table.chunks(columns).enumerate() {
        row.chunk_by(PartialEq::eq).for_each(|same| sources[same[0] as usize].push(state));
    }
    let live =
        graph::reachable(&sources, (0..kinds.len()).filter(|&state| kinds[state] >= Kind::Matched));
    let keys: Vec<_> =
        kinds.iter().zip(live).map(|(&kind, live)| live.then_some(kind as u32)).collect();
    let blocks = hopcroft::equivalence(table, columns, &keys, budget)?;
    let mut kept: Vec<usize> = (0..kinds.len()).filter(|&state| blocks[state] != 0).collect();
    kept.sort_by_key(|&state| (kinds[state], blocks[state]));
    kept.dedup_by_key(|state| blocks[*state]);
    if (kept.len() + 1) * columns > usize::from(u16::MAX) {
        return Ok(None);
    }
    let mut row_of_block = vec![0; kinds.len() + 1];
    for (number, &state) in (1..).zip(&kept) {
        row_of_block[blocks[state] as usize] = number * columns as u32;
    }
    let rows: Vec<u32> = blocks.iter().map(|&block| row_of_block[block as usize]).collect();
    let mut next = vec![0; 2 * columns];
    for &state in &kept {
        for &to in &table[state * columns..][..columns] {
            next.extend_from_slice(&(rows[to as usize] as u16).to_le_bytes());
        }
    }
    let first = |kind: Kind| (1 + kept.partition_point(|&state| kinds[state] < kind)) * columns;
    Ok(Some(SearchDfa {
        next: arena.keep_slice(&next),
        starts: arena.pack(&starts.iter().map(|&start| rows[start as usize]).collect::<Vec<_>>()),
        last_idle: first(Kind::Plain) - columns,
        first_matched: first(Kind::Matched),
        first_sure: first(Kind::Sure),
    }))
}
