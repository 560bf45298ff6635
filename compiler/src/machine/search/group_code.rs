//! Groups by a tagged DFA as code: the subset construction over threads in the order of Perl's rule.
//!
//! The end of the match is known, so a thread that could end earlier stops no other.

use glush_automata::finite::Alphabet;
use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Interner};
use glush_runtime::engines::Event;

use super::positions::{Decides, Follow, PositionId, Positions, looks_outside};
use super::simulation::Simulation;
use crate::language::Obstacle;
use crate::language::regex::program::{ClassSides, Program};
use crate::machine::arena::Arena;
use crate::machine::direct::Plan;
use crate::machine::tagger::threads::Threads;
use crate::machine::tagger::{Code, Sharing, Tagger};

/// Group `n + 1` is the node of kind `n`.
#[derive(Debug)]
pub struct GroupCode<'t> {
    pub code: Code<'t>,
    pub decides: Decides,
}

impl<'t> GroupCode<'t> {
    pub fn of(
        program: &Program,
        sides: &ClassSides,
        alphabet: &Alphabet,
        unit: Unit,
        budget: &mut Budget,
        arena: &'t Arena,
    ) -> Result<Self, Obstacle> {
        let positions = Positions::of(program, sides, alphabet, budget)?;
        let decides = positions.decides;
        let threads = threads(positions, alphabet, budget)?;
        let tagger = Tagger::sharing(Sharing::ByState, &threads, unit, budget, arena)?;
        let plan =
            Plan::of(&tagger).ok_or_else(|| Obstacle::Shape("it is too large".to_owned()))?;
        Ok(Self { code: Code { tagger, plan }, decides })
    }
}

fn threads(
    positions: Positions,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Threads, Obstacle> {
    let simulation = Simulation::of(&positions.all, budget)?;
    let [states, links] = [(); 2].map(|()| Interner::default());
    let mut builder = Builder { simulation, states, links, budget };
    builder.states.intern(&[u32::MAX]);
    builder.links.intern(&[0; 4]);
    let (start, classes) = (builder.link(&[(0, &positions.start)])?, alphabet.classes());
    let mut moves = vec![0; classes];
    while moves.len() < builder.states.len() * classes {
        let state = builder.states.get(moves.len() / classes).to_vec();
        let mut takers = vec![Vec::new(); classes];
        for (thread, &position) in (1..).zip(&state) {
            let own = &positions.all[position as usize].classes;
            builder.budget.spend(classes + own.len())?;
            own.iter().for_each(|&class| takers[class as usize].push(thread));
        }
        // Many classes are taken by the same threads.
        let (mut seen, mut links) = (Interner::default(), Vec::new());
        for takers in takers {
            let number = seen.intern(&takers) as usize;
            if number == links.len() {
                let follow =
                    |thread: u32| &positions.all[state[thread as usize - 1] as usize].follow;
                let ways: Vec<_> = takers.iter().map(|&it| (it, follow(it))).collect();
                links.push(builder.link(&ways)?);
            }
            moves.push(links[number]);
        }
    }
    Ok(Threads {
        alphabet: alphabet.clone(),
        moves,
        start,
        links: builder.links,
        events: events(&positions.slots),
        returns: Vec::new(),
    })
}

/// Each list of slots as a list of events.
fn events(slots: &Interner) -> Interner {
    let event = |slot: &u32| {
        let event = if slot.is_multiple_of(2) { Event::Open } else { Event::Close };
        event(slot / 2 - 1).cell()
    };
    let mut events = Interner::default();
    for list in 0..slots.len() {
        events.intern(&slots.get(list).iter().map(event).collect::<Vec<_>>());
    }
    events
}

struct Builder<'b> {
    simulation: Simulation,
    /// Each is the positions of its threads, the best first.
    states: Interner,
    links: Interner,
    budget: &'b mut Budget,
}

impl Builder<'_> {
    /// The link on which each of these threads goes on in its own ways.
    fn link(&mut self, ways: &[(u32, &Follow)]) -> Result<u32, Obstacle> {
        let mut exits = ways.iter().filter_map(|&(from, follow)| Some((from, follow.exit?)));
        let best = exits.next();
        let mut cells = vec![0, best.is_some().into(), 0, 0, 0, 0];
        if let Some((from, (slots, after))) = best {
            if exits.any(|(_, (_, other))| other.0 & !after.0 != 0) {
                return Err(looks_outside());
            }
            (cells[4], cells[5]) = (from, slots);
        }
        let mut state = Vec::new();
        for &(from, follow) in ways {
            for &(position, slots) in &follow.letters {
                self.budget.spend(8 + state.len())?;
                if !state.iter().any(|&it| self.simulation.holds(PositionId(it), position)) {
                    state.push(position.0);
                    cells.extend([from, slots]);
                }
            }
        }
        if state.is_empty() && best.is_none() {
            return Ok(0);
        }
        cells[0] = self.states.intern(&state);
        self.budget.allow_states(self.states.len())?;
        Ok(self.links.intern(&cells))
    }
}
