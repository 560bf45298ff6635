//! Any graph of states as nested blocks and loops, after Ramsey's "Beyond Relooper" (2022).
//!
//! A state's code sits inside that of its immediate dominator. With one way in, it is written in
//! that arm. With several, it follows a labelled block that they `break` out of. An edge back to a
//! dominator is a `continue`. Around everything is the dispatch, a `loop { match state { … } }`,
//! which serves the edges that fit none of these and those that would nest too deep.

use super::machine::StateId;
use super::order::weak_topological;

/// The deepest that states nest, as parsers of Rust recurse on it.
const MAX_DEPTH: usize = 40;

/// How control passes along an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// The target's code is written in the arm.
    Inline,
    /// The target's code comes right after the `match`.
    FallThrough,
    /// Out of the block that the target's code follows.
    Break,
    /// To the top of the target's loop.
    Continue,
    /// Through the dispatch.
    Dispatch,
}

/// Where the code of one state goes.
#[derive(Clone, Debug, Default)]
pub struct Place {
    /// Whether its code is a loop.
    pub is_loop: bool,
    /// The states that follow the blocks around its own code, in order, so the innermost is first.
    pub followers: Vec<StateId>,
    /// The state that it falls through to. It is the largest, which keeps nesting shallow.
    pub tail: Option<StateId>,
    /// Its place in the weak topological order, from 1. The dispatch has 0.
    position: usize,
    /// The position of its immediate dominator.
    dominator: usize,
    ways_in: usize,
    /// Whether the dispatch has an arm for it.
    is_entry: bool,
    /// Whether even forward edges reach it through the dispatch.
    is_detached: bool,
}

/// Where the code of every state goes.
#[derive(Debug)]
pub struct Layout {
    /// The states that follow the blocks around the dispatch's `match`, innermost first.
    pub followers: Vec<StateId>,
    places: Vec<Place>,
    order: Vec<StateId>,
}

impl Layout {
    /// Lays out what `entries` reach. `successors` has an item for each arm of each state.
    pub fn of(successors: &[Vec<StateId>], entries: &[StateId]) -> Self {
        let order = weak_topological(successors, entries);
        let mut places = vec![Place::default(); successors.len()];
        for (at, state) in order.iter().enumerate() {
            places[state.index()].position = at + 1;
        }
        for state in entries {
            places[state.index()].is_entry = true;
        }
        let mut layout = Self { followers: Vec::new(), places, order };
        // A new arm of the dispatch changes the dominators. Each round but the last adds an arm or
        // detaches a state, and neither is undone.
        loop {
            layout.find_dominators(successors);
            if layout.find_loops(successors) {
                layout.nest();
                if layout.bound_depth() {
                    return layout;
                }
            }
        }
    }

    pub fn place(&self, state: StateId) -> &Place {
        &self.places[state.index()]
    }

    /// The arms of the dispatch, each [`Jump::Inline`] or [`Jump::Break`].
    pub fn entries(&self) -> impl Iterator<Item = (StateId, Jump)> {
        let jump = |state| if self.place(state).ways_in > 1 { Jump::Break } else { Jump::Inline };
        let states = StateId::all(self.places.len());
        states.filter(|&state| self.place(state).is_entry).map(move |state| (state, jump(state)))
    }

    /// How an arm of `from` gets to `to`.
    pub fn jump(&self, from: StateId, to: StateId) -> Jump {
        let (source, target) = (self.place(from), self.place(to));
        if target.position <= source.position {
            let dominates =
                self.common_dominator(source.position, target.position) == target.position;
            if dominates { Jump::Continue } else { Jump::Dispatch }
        } else if target.is_detached {
            Jump::Dispatch
        } else if target.ways_in > 1 {
            Jump::Break
        } else if source.tail == Some(to) {
            Jump::FallThrough
        } else {
            Jump::Inline
        }
    }

    fn common_dominator(&self, mut left: usize, mut right: usize) -> usize {
        while left != right {
            let later = if left > right { &mut left } else { &mut right };
            *later = self.places[self.order[*later - 1].index()].dominator;
        }
        left
    }

    /// Forward edges have no cycle, so one pass in order is enough.
    fn find_dominators(&mut self, successors: &[Vec<StateId>]) {
        for place in &mut self.places {
            (place.dominator, place.ways_in) = (0, usize::from(place.is_entry));
            (place.is_loop, place.tail) = (false, None);
            place.followers.clear();
        }
        for position in 1..=self.order.len() {
            for &next in &successors[self.order[position - 1].index()] {
                let target = self.place(next);
                if target.position > position && !target.is_detached {
                    let dominator = match target.ways_in {
                        0 => position,
                        _ => self.common_dominator(target.dominator, position),
                    };
                    self.places[next.index()].dominator = dominator;
                    self.places[next.index()].ways_in += 1;
                }
            }
        }
    }

    /// Marks the loops, and says whether the dispatch had every arm that backward edges need.
    fn find_loops(&mut self, successors: &[Vec<StateId>]) -> bool {
        let mut is_settled = true;
        for &state in &self.order {
            for &next in &successors[state.index()] {
                match self.jump(state, next) {
                    Jump::Continue => self.places[next.index()].is_loop = true,
                    Jump::Dispatch => {
                        is_settled &=
                            std::mem::replace(&mut self.places[next.index()].is_entry, true);
                    }
                    Jump::Inline | Jump::FallThrough | Jump::Break => {}
                }
            }
        }
        is_settled
    }

    /// Gives each state its followers and its tail.
    fn nest(&mut self) {
        self.followers.clear();
        let mut sizes = vec![1; self.places.len()];
        for &state in self.order.iter().rev() {
            let Place { dominator, ways_in, .. } = self.places[state.index()];
            if dominator == 0 {
                if ways_in > 1 {
                    self.followers.insert(0, state);
                }
                continue;
            }
            let parent = self.order[dominator - 1].index();
            sizes[parent] += sizes[state.index()];
            let parent = &mut self.places[parent];
            if ways_in > 1 {
                parent.followers.insert(0, state);
            } else if parent.tail.is_none_or(|tail| sizes[tail.index()] < sizes[state.index()]) {
                parent.tail = Some(state);
            }
        }
    }

    /// Detaches the states that nest too deep, and says whether there were none.
    fn bound_depth(&mut self) -> bool {
        let mut excess = self.crowd(&self.followers, 0);
        // The depth inside each state's loop, by position.
        let mut depths = vec![0; self.order.len() + 1];
        // Depths mean nothing until the blocks around the dispatch are few enough.
        let states = if excess.is_empty() { self.order.as_slice() } else { &[] };
        for &state in states {
            let place = self.place(state);
            let parent = place.dominator.checked_sub(1).map(|at| self.place(self.order[at]));
            let blocks = parent.map_or(&self.followers, |parent| &parent.followers);
            let mut depth = depths[place.dominator]
                + match blocks.iter().position(|&follower| follower == state) {
                    Some(at) => blocks.len() - 1 - at,
                    None if parent.is_some_and(|parent| parent.tail == Some(state)) => blocks.len(),
                    None => blocks.len() + 2,
                };
            if depth > MAX_DEPTH {
                excess.push(state);
                depth = 0;
            }
            depths[place.position] = depth + usize::from(place.is_loop);
            excess.extend(self.crowd(&place.followers, depth));
        }
        for state in &excess {
            let place = &mut self.places[state.index()];
            (place.is_entry, place.is_detached) = (true, true);
        }
        excess.is_empty()
    }

    /// Those of `followers` that there is no room for: the ones with the fewest ways in.
    fn crowd(&self, followers: &[StateId], depth: usize) -> Vec<StateId> {
        let mut crowd = followers.to_vec();
        crowd.sort_by_key(|&state| self.place(state).ways_in);
        // A quarter of the depth that is left is kept for what is inside the blocks.
        crowd.truncate(followers.len().saturating_sub((MAX_DEPTH - depth) * 3 / 4));
        crowd
    }
}
