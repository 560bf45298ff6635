//! Two runs of a network on one input, and a shortest input on which their weights differ: the test
//! for a functional transducer of Béal, Carton, Prieur and Sakarovitch ("Squaring transducers", 2003).
//!
//! The two stacks make one. As soon as both runs have frames, all of those become one frame, and what
//! happens above it is searched once for all its callers (Reps, Horwitz and Sagiv, 1995). Frames that
//! only one run has are part of the state. So the search is exhaustive if neither run nests ever deeper
//! without the other, as in a grammar that has a `dfa` or a `pda`.

use glush_automata::finite::StateId;
use glush_automata::id;
use glush_automata::regex::CharSet;
use glush_automata::support::{Budget, Exceeded, Interner};

use super::network::{Move, Network, SetId};
use super::weight::{Reached, Weight};

/// The most terminals of a witness.
const MAX_LENGTH: usize = 10_000;
/// What it costs to look a pair up, in steps.
const PAIR_STEPS: usize = 64;

id! {
    /// What happens above the frames of both runs, by the pair of states that it starts in.
    SummaryId
}

id! {
    /// A list of states to return to, from the bottom.
    FramesId
}

id! {
    ItemId
}

const NO_FRAMES: FramesId = FramesId(0);

#[derive(Clone, Copy)]
struct Pair {
    states: [StateId; 2],
    /// Those of each run since the start of the summary.
    frames: [FramesId; 2],
}

/// A way from the start of a summary to a pair.
#[derive(Clone, Copy)]
struct Item {
    summary: SummaryId,
    pair: Pair,
    /// That of the first run, less that of the second.
    weight: Weight,
    length: usize,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    Entry,
    Move(ItemId),
    Read(ItemId, [SetId; 2]),
    Return { caller: ItemId, exit: ItemId },
}

#[derive(Default)]
struct Summary {
    /// The fewest terminals before it.
    prefix: usize,
    callers: Vec<ItemId>,
    /// Each with the run that returns.
    exits: Vec<(ItemId, usize)>,
}

#[derive(Default)]
pub struct Outcome {
    /// Each terminal may be any of its set.
    pub word: Option<Vec<CharSet>>,
    /// Whether every shorter word, or with none every word, was ruled out.
    pub is_exhaustive: bool,
}

/// Which pairs a search leaves out.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// How often one run may have the same frame in a pair.
    pub repeats: usize,
    /// In how many pairs both states may have been before. A few keep the search linear and still let
    /// it reach each state, as in the iterated width of Lipovetzky and Geffner (2012).
    pub visits: usize,
}

/// Looks at words of fewer terminals than `known`.
pub fn search(
    network: &Network,
    bounds: Bounds,
    known: usize,
    budget: &mut Budget,
) -> Result<Outcome, Exceeded> {
    let mut search = Search {
        network,
        budget,
        bounds,
        visits: vec![[0; 2]; network.states.len()],
        frames: Interner::default(),
        repeats: Vec::new(),
        entries: Interner::default(),
        summaries: Vec::new(),
        pairs: Interner::default(),
        reached: Vec::new(),
        items: Vec::new(),
        queue: Vec::new(),
        left_out: usize::MAX,
    };
    search.list(Vec::new())?;
    search.summary([Network::START; 2], 0)?;
    let mut length = 0;
    while length < search.queue.len().min(known) {
        let mut next = 0;
        while let Some(&(id, pair)) = search.queue[length].get(next) {
            next += 1;
            let item = search.items[id.index()];
            if !search.reached[pair].insert(item.weight) {
                continue;
            }
            if item.weight != Weight::ZERO && item.pair.states == [Network::END; 2] {
                let is_exhaustive = length <= search.left_out;
                return Ok(Outcome { word: Some(search.word(id)?), is_exhaustive });
            }
            if search.is_novel(&item) {
                for state in item.pair.states {
                    search.visits[state.index()][usize::from(item.weight == Weight::ZERO)] += 1;
                }
                search.advance(id, item)?;
            } else {
                search.left_out = search.left_out.min(length);
            }
        }
        length += 1;
    }
    Ok(Outcome { word: None, is_exhaustive: search.left_out >= known })
}

struct Search<'s> {
    network: &'s Network,
    budget: &'s mut Budget,
    bounds: Bounds,
    /// For each state, in how many pairs it was with some weight, and with none.
    visits: Vec<[usize; 2]>,
    frames: Interner,
    /// For each list of frames, how often it has its commonest.
    repeats: Vec<usize>,
    /// Numbers the summaries.
    entries: Interner,
    summaries: Vec<Summary>,
    /// Numbers the pairs of all summaries.
    pairs: Interner,
    reached: Vec<Reached>,
    items: Vec<Item>,
    /// Items and the numbers of their pairs, by the fewest terminals that lead there from the start.
    queue: Vec<Vec<(ItemId, usize)>>,
    /// The fewest terminals after which a pair was left out.
    left_out: usize,
}

impl Search<'_> {
    fn add(&mut self, item: Item) -> Result<(), Exceeded> {
        self.budget.spend(PAIR_STEPS / 8)?;
        if !self.network.may_agree(item.pair.states) {
            return Ok(());
        }
        let Pair { states, frames } = item.pair;
        let length = self.summaries[item.summary.index()].prefix + item.length;
        if length > MAX_LENGTH
            || !self.is_novel(&item)
            || self.is_too_deep(frames[0])
            || self.is_too_deep(frames[1])
        {
            self.left_out = self.left_out.min(length);
            return Ok(());
        }
        self.budget.spend(PAIR_STEPS)?;
        let key = [item.summary.0, states[0].0, states[1].0, frames[0].0, frames[1].0];
        let pair = self.pairs.intern(&key) as usize;
        if pair == self.reached.len() {
            self.reached.push(Reached::Never);
        }
        if self.reached[pair].wants(item.weight) {
            if length >= self.queue.len() {
                self.queue.resize(length + 1, Vec::new());
            }
            self.queue[length].push((ItemId::new(self.items.len()), pair));
            self.items.push(item);
        }
        Ok(())
    }

    fn is_novel(&self, item: &Item) -> bool {
        let ([one, other], kind) = (item.pair.states, usize::from(item.weight == Weight::ZERO));
        let (visits, most) = (self.visits.as_slice(), self.bounds.visits);
        visits[one.index()][kind] < most || visits[other.index()][kind] < most
    }

    fn is_too_deep(&self, frames: FramesId) -> bool {
        self.repeats[frames.index()] > self.bounds.repeats
    }

    fn list(&mut self, mut frames: Vec<u32>) -> Result<FramesId, Exceeded> {
        self.budget.spend(PAIR_STEPS + 16 * frames.len())?;
        if frames.len() > 1 {
            frames
                .dedup_by(|one, other| one == other && self.network.states[*one as usize].is_star);
        }
        let id = FramesId(self.frames.intern(&frames));
        if id.index() == self.repeats.len() {
            frames.sort_unstable();
            self.repeats.push(frames.chunk_by(u32::eq).map(<[u32]>::len).max().unwrap_or(0));
        }
        Ok(id)
    }

    /// The one that starts in `states`.
    fn summary(&mut self, states: [StateId; 2], prefix: usize) -> Result<SummaryId, Exceeded> {
        let summary = SummaryId(self.entries.intern(&[states[0].0, states[1].0]));
        if summary.index() == self.summaries.len() {
            self.summaries.push(Summary { prefix, ..Summary::default() });
            let pair = Pair { states, frames: [NO_FRAMES; 2] };
            self.add(Item {
                summary,
                pair,
                weight: Weight::ZERO,
                length: 0,
                origin: Origin::Entry,
            })?;
        }
        Ok(summary)
    }

    fn advance(&mut self, id: ItemId, item: Item) -> Result<(), Exceeded> {
        let Pair { states, frames } = item.pair;
        let has_frames = [frames[0].0 != NO_FRAMES.0, frames[1].0 != NO_FRAMES.0];
        if has_frames[0] && has_frames[1] {
            return self.enter(id, item);
        }
        let all = self.network.states.as_slice();
        let states = [&all[states[0].index()], &all[states[1].index()]];
        let can_move = |run: usize| states[run].is_final || !states[run].moves.is_empty();
        // Either run could go first. This choice keeps their depths close.
        let deeper = usize::from(has_frames[1]);
        let first =
            if has_frames[deeper] && !states[deeper].is_final { 1 - deeper } else { deeper };
        let run = if can_move(first) { first } else { 1 - first };
        if can_move(run) {
            if states[run].is_final {
                self.leave(id, item, run)?;
            }
            return states[run].moves.iter().try_for_each(|&step| self.take(id, item, run, step));
        }
        self.budget.spend(4 * states[0].reads.len() * states[1].reads.len())?;
        for &(one, to) in &states[0].reads {
            for &(other, other_to) in &states[1].reads {
                if self.network.sets_meet(one, other) {
                    let pair = Pair { states: [to, other_to], ..item.pair };
                    let origin = Origin::Read(id, [one, other]);
                    self.add(Item { pair, length: item.length + 1, origin, ..item })?;
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, id: ItemId, item: Item, run: usize, step: Move) -> Result<(), Exceeded> {
        let (network, mut pair) = (self.network, item.pair);
        pair.states[run] = step.call.map_or(step.to, |rule| network.entries[rule.index()]);
        if !network.may_agree(pair.states) {
            return self.budget.spend(PAIR_STEPS / 4);
        }
        let weight = item.weight + if run == 0 { step.weight } else { -step.weight };
        if step.call.is_some() && !network.states[step.to.index()].only_returns() {
            let mut frames = self.frames.get(pair.frames[run].index()).to_vec();
            frames.push(step.to.0);
            pair.frames[run] = self.list(frames)?;
        }
        self.add(Item { pair, weight, origin: Origin::Move(id), ..item })
    }

    fn enter(&mut self, id: ItemId, item: Item) -> Result<(), Exceeded> {
        let prefix = self.summaries[item.summary.index()].prefix + item.length;
        let inner = self.summary(item.pair.states, prefix)?.index();
        self.summaries[inner].callers.push(id);
        (0..self.summaries[inner].exits.len())
            .try_for_each(|exit| self.resume(id, self.summaries[inner].exits[exit]))
    }

    /// `run` is at the end of its rule.
    fn leave(&mut self, id: ItemId, item: Item, run: usize) -> Result<(), Exceeded> {
        if item.pair.frames[run] != NO_FRAMES {
            let Some(pair) = self.pop(item.pair, run)? else { return Ok(()) };
            return self.add(Item { pair, origin: Origin::Move(id), ..item });
        }
        let summary = item.summary.index();
        self.summaries[summary].exits.push((id, run));
        (0..self.summaries[summary].callers.len())
            .try_for_each(|caller| self.resume(self.summaries[summary].callers[caller], (id, run)))
    }

    /// `None` if the runs cannot go on together once `run` has returned.
    fn pop(&mut self, mut pair: Pair, run: usize) -> Result<Option<Pair>, Exceeded> {
        self.budget.spend(PAIR_STEPS / 4)?;
        let [below @ .., top] = self.frames.get(pair.frames[run].index()) else { return Ok(None) };
        pair.states[run] = StateId(*top);
        if !self.network.may_agree(pair.states) {
            return Ok(None);
        }
        pair.frames[run] = if below.is_empty() { NO_FRAMES } else { self.list(below.to_vec())? };
        Ok(Some(pair))
    }

    /// Both runs get back the frames of `caller`, and one returns.
    fn resume(&mut self, caller: ItemId, (exit, run): (ItemId, usize)) -> Result<(), Exceeded> {
        let (outer, inner) = (self.items[caller.index()], self.items[exit.index()]);
        let pair = Pair { states: inner.pair.states, frames: outer.pair.frames };
        let Some(mut pair) = self.pop(pair, run)? else { return Ok(()) };
        let (below, above) = (pair.frames[1 - run], inner.pair.frames[1 - run]);
        if above != NO_FRAMES {
            let both = [self.frames.get(below.index()), self.frames.get(above.index())].concat();
            pair.frames[1 - run] = self.list(both)?;
        }
        self.add(Item {
            summary: outer.summary,
            pair,
            weight: outer.weight + inner.weight,
            length: outer.length + inner.length,
            origin: Origin::Return { caller, exit },
        })
    }

    fn word(&mut self, last: ItemId) -> Result<Vec<CharSet>, Exceeded> {
        let (mut word, mut pending, sets) = (Vec::new(), vec![last], &self.network.sets);
        while let Some(id) = pending.pop() {
            self.budget.spend(PAIR_STEPS / 8)?;
            match self.items[id.index()] {
                Item { length: 0, .. } | Item { origin: Origin::Entry, .. } => {}
                Item { origin: Origin::Move(before), .. } => pending.push(before),
                Item { origin: Origin::Return { caller, exit }, .. } => {
                    pending.extend([caller, exit])
                }
                Item { origin: Origin::Read(before, [one, other]), .. } => {
                    word.push(sets[one.index()].intersection(&sets[other.index()]));
                    pending.push(before);
                }
            }
        }
        word.reverse();
        Ok(word)
    }
}
