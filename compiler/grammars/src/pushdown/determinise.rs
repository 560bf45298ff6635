//! Determinising over moves, pushes and pops, as for visibly pushdown automata (Alur and
//! Madhusudan, 2004), except that here the state decides whether a letter is a bracket.
//!
//! The start rule and each callee have a minimal DFA over letters and calls. A state of the result
//! is a set of their states. A push saves, for each callee entered, where to go on if it finishes;
//! a pop goes on from those of the callees that did finish.
//!
//! It is a subset construction, but shares no loop with the finite one: a cell is one of three kinds
//! of action, and a new pop adds returns to stack symbols that are already done.

use glush_automata::finite::{Alphabet, Dfa, StateId};
use glush_automata::regex::FIRST_MARKER;
use glush_automata::support::{Budget, Exceeded, Interner};

use super::dpda::{Action, Pushdown};
use super::npda::StackSymbol;
use crate::brackets::{Brackets, Call};

#[derive(Debug)]
pub enum Failure {
    /// In some state this letter has more than one kind of action, and these brackets give one.
    Conflict(u32, Brackets),
    Exceeded(Exceeded),
}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

/// The machine for `procedures`: the automaton of each call's callee, and last that of the start rule.
/// After the letters it has a column for each of the `watched` classes, with a loop where that could come.
pub fn determinise(
    procedures: &[Dfa],
    calls: &[Call],
    watched: &[u32],
    alphabet: &mut Alphabet,
    budget: &mut Budget,
) -> Result<Pushdown, Failure> {
    let mut builder = Builder::new(procedures, calls, alphabet);
    let top = calls.len() as u32;
    builder.states.intern(&[]);
    let start = builder.enter(&[top]).1;
    let mut machine = Pushdown {
        classes: builder.classes + watched.len(),
        actions: Vec::new(),
        finals: Vec::new(),
        start,
        returns: Vec::new(),
    };
    while machine.finals.len() < builder.states.len() {
        budget.allow_states(builder.states.len() - 1)?;
        let key = builder.states.get(machine.finals.len()).to_vec();
        let (frame, items) =
            key.split_first().map_or((0, &key[..]), |(frame, items)| (*frame, items));
        budget
            .spend(builder.classes * (4 + 2 * items.len()) + std::mem::take(&mut builder.steps))?;
        machine.finals.push(items.iter().any(|&item| builder.finishes(item) == Some(top)));
        machine.actions.extend(builder.row(frame, items)?);
        for &class in watched {
            let can_come = items.iter().any(|&item| {
                let (procedure, state) = builder.items[item as usize];
                procedures[procedure as usize].step(state, class) != Dfa::DEAD
            });
            let own = StateId::new(machine.finals.len() - 1);
            machine.actions.push(Action::Move(if can_come { own } else { Dfa::DEAD }));
        }
    }
    machine.returns = builder.returns;
    Ok(machine)
}

/// A call frame: the callees that one push enters together. Every state belongs to one, so that a pop
/// is paired only with the pushes that can be on top of the stack.
#[derive(Default)]
struct Frame {
    symbols: Vec<StackSymbol>,
    /// The sets of callees that finish together.
    exits: Vec<Vec<u32>>,
}

struct Builder<'p> {
    procedures: &'p [Dfa],
    calls: &'p [Call],
    classes: usize,
    /// An *item* numbers a state of a procedure: this gives the procedure and the state.
    items: Vec<(u32, StateId)>,
    first_item: Vec<u32>,
    /// For each call: the class of its marker, and the classes that open and close it.
    call_classes: Vec<(u32, Vec<u32>, Vec<u32>)>,
    least_letters: Vec<u32>,
    frame_numbers: Interner,
    frames: Vec<Frame>,
    /// A frame, then sorted items.
    states: Interner,
    /// The caller's frame, then pairs of a call and the item that follows it.
    symbols: Interner,
    returns: Vec<Vec<StateId>>,
    steps: usize,
}

impl<'p> Builder<'p> {
    fn new(procedures: &'p [Dfa], calls: &'p [Call], alphabet: &mut Alphabet) -> Self {
        let (mut items, mut first_item) = (Vec::new(), Vec::new());
        for (procedure, dfa) in (0..).zip(procedures) {
            first_item.push(items.len() as u32);
            items.extend(StateId::all(dfa.states()).map(|state| (procedure, state)));
        }
        let call_classes = (0..).zip(calls).map(|(number, call): (u32, _)| {
            let (open, close) =
                (alphabet.label(&call.brackets.open), alphabet.label(&call.brackets.close));
            let marker = alphabet.class_of(FIRST_MARKER + number);
            (marker, alphabet.classes_of(open).to_vec(), alphabet.classes_of(close).to_vec())
        });
        let call_classes = call_classes.collect();
        let mut least_letters: Vec<u32> =
            alphabet.class_sets().iter().map(|set| set.first().unwrap_or(0)).collect();
        least_letters.retain(|&letter| letter < FIRST_MARKER);
        Self {
            procedures,
            calls,
            classes: least_letters.len(),
            items,
            first_item,
            call_classes,
            least_letters,
            frame_numbers: Interner::default(),
            frames: Vec::new(),
            states: Interner::default(),
            symbols: Interner::default(),
            returns: Vec::new(),
            steps: 0,
        }
    }

    /// The procedure that may end at `item`, if any.
    fn finishes(&self, item: u32) -> Option<u32> {
        let (procedure, state) = self.items[item as usize];
        self.procedures[procedure as usize].is_final(state).then_some(procedure)
    }

    fn state(&mut self, frame: u32, mut items: Vec<u32>) -> StateId {
        if items.is_empty() {
            return Dfa::DEAD;
        }
        self.steps += 24 + 4 * items.len();
        items.sort_unstable();
        items.dedup();
        items.insert(0, frame);
        StateId(self.states.intern(&items))
    }

    /// The frame of these sorted procedures, and the state in which they all start.
    fn enter(&mut self, procedures: &[u32]) -> (u32, StateId) {
        let frame = self.frame_numbers.intern(procedures);
        self.frames.resize_with(self.frame_numbers.len(), Frame::default);
        let starts = procedures
            .iter()
            .map(|&procedure| (procedure as usize, self.procedures[procedure as usize].start));
        let starts = starts
            .filter(|start| start.1 != Dfa::DEAD)
            .map(|(procedure, start)| self.first_item[procedure] + start.0);
        (frame, self.state(frame, starts.collect()))
    }

    fn row(&mut self, frame: u32, items: &[u32]) -> Result<Vec<Action>, Failure> {
        let mut moves = vec![Vec::new(); self.classes];
        let mut pushes = vec![Vec::new(); self.classes];
        let mut pops = vec![Vec::new(); self.classes];
        for &item in items {
            let (procedure, state) = self.items[item as usize];
            let (row, first) = (
                self.procedures[procedure as usize].row(state),
                self.first_item[procedure as usize],
            );
            for (targets, &to) in moves.iter_mut().zip(row).filter(|(_, to)| **to != 0) {
                targets.push(first + to);
            }
            for (call, (marker, open, close)) in (0..).zip(&self.call_classes) {
                if row[*marker as usize] != 0 {
                    open.iter().for_each(|&class| {
                        pushes[class as usize].push((call, first + row[*marker as usize]))
                    });
                }
                if call == procedure && self.finishes(item).is_some() {
                    close.iter().for_each(|&class| pops[class as usize].push(call));
                }
            }
            self.steps += self.calls.len();
        }
        let mut row: Vec<Action> = Vec::with_capacity(self.classes);
        for class in 0..self.classes {
            row.push(match (moves[class].is_empty(), pushes[class].first(), pops[class].first()) {
                (true, None, None) => Action::Move(Dfa::DEAD),
                (false, None, None) if moves[class] == moves[class - 1] => row[class - 1],
                (false, None, None) => Action::Move(self.state(frame, moves[class].clone())),
                (true, Some(_), None) => self.push(frame, &mut pushes[class]),
                (true, None, Some(_)) => self.pop(frame, &mut pops[class]),
                (_, Some(&(call, _)), _) | (_, _, Some(&call)) => {
                    let brackets = self.calls[call as usize].brackets.clone();
                    return Err(Failure::Conflict(self.least_letters[class], brackets));
                }
            });
        }
        Ok(row)
    }

    fn push(&mut self, caller: u32, resumptions: &mut Vec<(u32, u32)>) -> Action {
        resumptions.sort_unstable();
        resumptions.dedup();
        let mut callees: Vec<u32> = resumptions.iter().map(|pair| pair.0).collect();
        callees.dedup();
        let (frame, entry) = self.enter(&callees);
        let mut key = vec![caller];
        for &(call, item) in resumptions.iter() {
            key.extend([call, item]);
        }
        let symbol = StackSymbol(self.symbols.intern(&key));
        if symbol.index() == self.returns.len() {
            self.returns.push(Vec::new());
            self.frames[frame as usize].symbols.push(symbol);
            for exit in self.frames[frame as usize].exits.clone() {
                self.add_return(symbol, &exit);
            }
        }
        Action::Push(symbol, entry)
    }

    fn pop(&mut self, frame: u32, finished: &mut Vec<u32>) -> Action {
        finished.dedup();
        let frame = &mut self.frames[frame as usize];
        if let Some(exit) = frame.exits.iter().position(|exit| exit == finished) {
            return Action::Pop(exit as u32);
        }
        frame.exits.push(finished.clone());
        let exit = frame.exits.len() as u32 - 1;
        for symbol in frame.symbols.clone() {
            self.add_return(symbol, finished);
        }
        Action::Pop(exit)
    }

    fn add_return(&mut self, symbol: StackSymbol, finished: &[u32]) {
        let key = self.symbols.get(symbol.index());
        let resumed =
            key[1..].chunks(2).filter(|pair| finished.contains(&pair[0])).map(|pair| pair[1]);
        let state = self.state(key[0], resumed.collect());
        self.returns[symbol.index()].push(state);
    }
}
