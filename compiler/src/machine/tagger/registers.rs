//! A tagged DFA with registers (Laurikari, 2000), which tells of each node in one pass with no heap.
//!
//! A state has, for each thread, the events that not all threads agree on yet. As soon as they all
//! start with the same one, it is told. The offset of an event goes into a register only if its
//! thread takes the next letter, so a loop that could end after each letter does nothing.

use glush_automata::finite::hopcroft;
use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Interner};
use glush_runtime::engines::{Alphabet, Event};

use super::allocation::{self, Allocator, HERE, Sharing};
use super::threads::{Link, Threads};
use crate::language::Obstacle;
use crate::machine::arena::Arena;
use crate::machine::classifier::{Columns, classifier};
use crate::machine::direct::{Machine, Move, StateId};

/// Past this many events in doubt, there is taken to be no bound.
const MAX_PENDING: usize = 24;

/// An offset: that in a register, or else that of the letter which is being read, or of the end.
pub type Place = Option<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Tell(Event, Place),
    /// Fills the register with this number.
    Save(usize, Place),
    Push(u32),
    /// Pops, and goes on as the list with this index in [`Tagger::returns`] says.
    Pop(usize),
}

/// The first cell of a step.
mod kind {
    pub const TELL: u32 = 0;
    pub const SAVE: u32 = 1;
    pub const PUSH: u32 = 2;
    pub const POP: u32 = 3;
}

glush_automata::id! {
    /// A list of [`Step`]s. The first is empty.
    ActionId
}

#[derive(Debug)]
pub struct Tagger<'t> {
    pub alphabet: Alphabet<'t>,
    pub start: StateId,
    pub registers: usize,
    /// For each state and class. State 0 is dead.
    moves: Vec<(ActionId, StateId)>,
    /// For each state, what the end of the input does, if it may come.
    pub endings: Vec<Option<ActionId>>,
    /// Lists of a symbol that may be popped, what is then done, and the next state.
    pub returns: Vec<Vec<(u32, ActionId, StateId)>>,
    /// Each step is its kind, its first argument and its place.
    actions: Interner,
}

/// The cells of the events of one thread, each with its register.
type Queue = Vec<(u32, u32)>;

struct Builder<'b> {
    threads: &'b Threads,
    /// Each is a state of `threads`, whether it is final, and for each thread the length of its
    /// queue and then that queue.
    states: Interner,
    actions: Interner,
    returns: Interner,
    allocator: &'b mut Allocator,
    registers: usize,
}

impl<'t> Tagger<'t> {
    pub fn of(
        threads: &Threads,
        unit: Unit,
        budget: &mut Budget,
        arena: &'t Arena,
    ) -> Result<Self, Obstacle> {
        Self::sharing(Sharing::ByOffset, threads, unit, budget, arena)
    }

    pub fn sharing(
        sharing: Sharing,
        threads: &Threads,
        unit: Unit,
        budget: &mut Budget,
        arena: &'t Arena,
    ) -> Result<Self, Obstacle> {
        let allocator = &mut Allocator::new(sharing);
        loop {
            let tagger = Self::build(threads, allocator, unit, budget, arena)?;
            if !std::mem::take(&mut allocator.has_split) {
                return Ok(tagger);
            }
        }
    }

    fn build(
        threads: &Threads,
        allocator: &mut Allocator,
        unit: Unit,
        budget: &mut Budget,
        arena: &'t Arena,
    ) -> Result<Self, Obstacle> {
        let [states, actions, returns] = std::array::from_fn(|_| Interner::default());
        let mut builder = Builder { threads, states, actions, returns, allocator, registers: 0 };
        builder.states.intern(&[]);
        builder.actions.intern(&[]);
        let start = builder.take(&[Queue::new()], threads.link(threads.start))?.1;
        let classes = threads.alphabet.classes();
        let (mut moves, mut endings) = (vec![(0, 0); classes], vec![None]);
        while endings.len() < builder.states.len() {
            let key = builder.states.get(endings.len()).to_vec();
            let queues = queues(&key[2..]);
            endings.push((key[1] != 0).then(|| builder.actions.intern(&telling(&queues[0]))));
            let row = &threads.moves[key[0] as usize * classes..][..classes];
            for (class, &link) in row.iter().enumerate() {
                let cell = match row[..class].iter().position(|&other| other == link) {
                    Some(same) => moves[moves.len() - class + same],
                    None => {
                        budget.spend(16 * key.len())?;
                        match threads.exit(link) {
                            Some(exit) => (builder.pop(&queues, exit, budget)?, 0),
                            None => builder.take(&queues, threads.link(link))?,
                        }
                    }
                };
                moves.push(cell);
            }
            budget.allow_states(builder.states.len())?;
        }
        let (mut rows, mut keys) = (Interner::default(), vec![None]);
        for (row, ending) in moves.chunks(classes).zip(&endings).skip(1) {
            let key = row.iter().map(|cell| cell.0).chain(*ending).collect::<Vec<_>>();
            keys.push(Some(rows.intern(&key)));
        }
        let next: Vec<u32> = moves.iter().map(|cell| cell.1).collect();
        let blocks = hopcroft::equivalence(&next, classes, &keys, budget)?;
        let mut kept = vec![0; blocks.iter().max().map_or(0, |&last| last as usize + 1)];
        blocks.iter().enumerate().for_each(|(state, &block)| kept[block as usize] = state);
        let (mut cells, mut table) = (Interner::default(), Vec::new());
        for &(action, to) in kept.iter().flat_map(|state| &moves[state * classes..][..classes]) {
            table.push(cells.intern(&[action, blocks[to as usize]]));
        }
        let columns = Columns::merged(&table, classes);
        let cell = |cell: u32| cells.get(cell as usize);
        let moves = columns.select(&table).into_iter().map(cell);
        let returns = (0..builder.returns.len()).map(|list| {
            let ways = builder.returns.get(list).as_chunks().0.iter();
            ways.map(|&[symbol, action, to]| {
                (symbol, ActionId(action), StateId(blocks[to as usize]))
            })
            .collect()
        });
        Ok(Self {
            returns: returns.collect(),
            alphabet: classifier(&threads.alphabet, &columns, unit, arena),
            start: StateId(blocks[start as usize]),
            registers: builder.registers,
            moves: moves.map(|cell| (ActionId(cell[0]), StateId(cell[1]))).collect(),
            endings: kept.iter().map(|&state| endings[state].map(ActionId)).collect(),
            actions: builder.actions,
        })
    }

    /// How many steps its code has.
    pub fn written_steps(&self) -> usize {
        let mut moves: Vec<_> = self
            .moves
            .iter()
            .enumerate()
            .map(|(at, it)| (at / self.alphabet.classes, it))
            .collect();
        moves.sort_unstable();
        moves.dedup();
        let count = |step| match step {
            Step::Pop(list) => self.returns[list].iter().map(|way| self.steps(way.1).count()).sum(),
            _ => 1,
        };
        moves.iter().flat_map(|(_, cell)| self.steps(cell.0)).map(count).sum()
    }

    pub fn steps(&self, action: ActionId) -> impl Iterator<Item = Step> {
        let steps = self.actions.get(action.index()).as_chunks().0.iter();
        steps.map(|&[kind, number, place]| {
            let place = (place != HERE).then_some(place as usize);
            match kind {
                kind::TELL => Step::Tell(Event::of_cell(number), place),
                kind::SAVE => Step::Save(number as usize, place),
                kind::PUSH => Step::Push(number),
                _ => Step::Pop(number as usize),
            }
        })
    }
}

fn queues(mut cells: &[u32]) -> Vec<Queue> {
    let mut queues = Vec::new();
    while let Some((&length, rest)) = cells.split_first() {
        let (queue, rest) = rest.split_at(2 * length as usize);
        queues.push(queue.as_chunks().0.iter().map(|&[event, place]| (event, place)).collect());
        cells = rest;
    }
    queues
}

/// The steps that tell of these events.
fn telling(events: &[(u32, u32)]) -> Vec<u32> {
    events.iter().flat_map(|&(event, place)| [kind::TELL, event, place]).collect()
}

impl Builder<'_> {
    /// The action that leaves a frame.
    fn pop(&mut self, queues: &[Queue], exit: usize, budget: &mut Budget) -> Result<u32, Obstacle> {
        let mut ways = Vec::new();
        for &(symbol, link) in &self.threads.returns[exit] {
            budget.spend(64 * queues.len())?;
            let (action, to) = self.take(queues, self.threads.link(link))?;
            ways.extend([symbol, action, to]);
        }
        Ok(self.actions.intern(&[kind::POP, self.returns.intern(&ways), HERE]))
    }

    /// The action and the next state of a move.
    fn take(&mut self, queues: &[Queue], link: Link<'_>) -> Result<(u32, u32), Obstacle> {
        if link.to == 0 {
            return Ok((0, 0));
        }
        let live = &link.threads[usize::from(!link.is_final)..];
        // After a pop, the threads of the frame are counted once for each hole.
        let index =
            |from: u32| from.checked_sub(1).map_or(0, |it| 1 + it as usize % (queues.len() - 1));
        let queue = |thread: &[u32; 2]| queues[index(thread[0])].as_slice();
        let first = queue(&live[0]);
        let shared =
            |other: &[(u32, u32)]| first.iter().zip(other).take_while(|it| it.0 == it.1).count();
        let agreed = live.iter().map(queue).map(shared).min().unwrap_or(0);
        let mut action = telling(&first[..agreed]);
        let mut key = vec![link.to as u32, link.is_final.into()];
        key.extend((!link.is_final).then_some(0));
        let mut cells = Vec::new();
        for thread in live {
            let (old, new) =
                (&queue(thread)[agreed..], self.threads.events.get(thread[1] as usize));
            if old.len() > MAX_PENDING {
                let why = "any number of its nodes can be in doubt until later input";
                return Err(Obstacle::Shape(why.to_owned()));
            }
            key.push((old.len() + new.len()) as u32);
            for &(event, place) in old {
                cells.push(key.len() + 1);
                key.extend([event, place]);
            }
            key.extend(new.iter().flat_map(|&event| [event, HERE]));
        }
        let sources = self.allocator.allocate(&mut key, &cells);
        for [to, from] in allocation::copies(&sources) {
            action.extend([kind::SAVE, to, from]);
            self.registers = self.registers.max(to as usize + 1);
        }
        if let Some((symbol, holes)) = link.push {
            let (all, length) = (&key[3..], (key.len() - 3) / holes);
            if all != all[..length].repeat(holes) {
                return Err(Obstacle::Shape("a node is in doubt across brackets".to_owned()));
            }
            key.truncate(3 + length);
            action.extend([kind::PUSH, symbol, HERE]);
        }
        Ok((self.actions.intern(&action), self.states.intern(&key)))
    }
}

impl Machine for Tagger<'_> {
    type Effect = ActionId;
    const IS_TAGGED: bool = true;

    fn alphabet(&self) -> &Alphabet<'_> {
        &self.alphabet
    }

    fn states(&self) -> usize {
        self.endings.len()
    }

    fn entries(&self) -> Vec<StateId> {
        let resumed = self.returns.iter().flatten().map(|way| way.2).filter(|to| to.0 != 0);
        std::iter::once(self.start).chain(resumed).collect()
    }

    fn is_final(&self, state: StateId) -> bool {
        self.endings[state.index()].is_some()
    }

    fn on(&self, state: StateId, class: usize) -> Option<Move<ActionId>> {
        let (action, to) = self.moves[state.index() * self.alphabet.classes + class];
        let (effect, to) = ((action.0 != 0).then_some(action), (to.0 != 0).then_some(to));
        (effect.is_some() || to.is_some()).then_some(Move { effect, to })
    }
}
