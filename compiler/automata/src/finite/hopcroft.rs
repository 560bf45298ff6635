//! Hopcroft's minimisation (1971), in the form for partial automata of Valmari and Lehtinen (2008).
//!
//! States start in one block for each tag. A block *splits* another when, on some class, only part
//! of the other leads into it. Of the two halves only the smaller need split further blocks, which
//! bounds the work by the number of edges times the logarithm of the number of states.
//!
//! Loops over edges and cells index slices by hand. Macros run unoptimised, where each step of an
//! iterator is a call; with [`subset`](super::subset), that is a tenth of the work on an ABNF grammar.

use super::Dfa;
use super::nfa::StateId;
use crate::support::{Budget, Exceeded};

/// The minimal automaton, numbered breadth first. Equal languages give equal automata.
pub fn minimise(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
    Ok(minimise_with_numbers(dfa, budget)?.0)
}

/// The minimal automaton, and the new number of each state that is reachable.
pub fn minimise_with_numbers(dfa: &Dfa, budget: &mut Budget) -> Result<(Dfa, Vec<u32>), Exceeded> {
    minimise_from(dfa, &[dfa.start], budget)
}

/// The same for an automaton with several `starts`, of which the first is that of the result.
pub fn minimise_from(
    dfa: &Dfa,
    starts: &[StateId],
    budget: &mut Budget,
) -> Result<(Dfa, Vec<u32>), Exceeded> {
    let incoming = Incoming::of(&dfa.next, dfa.classes, budget)?;
    let live = incoming.reaching((0..dfa.states()).filter(|&state| dfa.tags[state] != 0).collect());
    let keys: Vec<Option<u32>> =
        live.iter().zip(&dfa.tags).map(|(&live, &tag)| live.then_some(tag)).collect();
    let blocks = refine(&incoming, dfa.classes, &keys, budget)?;

    let mut number_of_block = vec![u32::MAX; dfa.states() + 1];
    let (numbers, blocks) = (number_of_block.as_mut_slice(), blocks.as_slice());
    numbers[0] = 0;
    let mut representatives = vec![Dfa::DEAD];
    for &start in starts {
        let block = blocks[start.index()] as usize;
        if numbers[block] == u32::MAX {
            numbers[block] = representatives.len() as u32;
            representatives.push(start);
        }
    }
    let start = StateId(numbers[blocks[starts[0].index()] as usize]);
    let mut minimal = Dfa { classes: dfa.classes, next: Vec::new(), tags: Vec::new(), start };
    while let Some(&state) = representatives.get(minimal.states()) {
        minimal.tags.push(dfa.tags[state.index()]);
        minimal.next.extend_from_slice(dfa.row(state));
        let (row, mut class) = (&mut minimal.next[(minimal.tags.len() - 1) * dfa.classes..], 0);
        while class < row.len() {
            let block = blocks[row[class] as usize] as usize;
            if numbers[block] == u32::MAX {
                numbers[block] = representatives.len() as u32;
                representatives.push(StateId(row[class]));
            }
            row[class] = numbers[block];
            class += 1;
        }
    }
    Ok((minimal, blocks.iter().map(|&block| numbers[block as usize]).collect()))
}

/// The coarsest partition that keeps different keys apart and is compatible with the table. Blocks are
/// numbered from 1, as node 0 is dead, has no key, and is alone in block 0.
pub fn equivalence(
    next: &[u32],
    classes: usize,
    keys: &[Option<u32>],
    budget: &mut Budget,
) -> Result<Vec<u32>, Exceeded> {
    refine(&Incoming::of(next, classes, budget)?, classes, keys, budget)
}

/// The edges into each live state, as (class, source).
struct Incoming {
    starts: Vec<u32>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn of(next: &[u32], classes: usize, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.spend(next.len())?;
        let states = next.len() / classes;
        let mut starts = vec![0; states + 2];
        let (ends, mut cell) = (starts.as_mut_slice(), 0);
        while cell < next.len() {
            ends[next[cell] as usize + 2] += (next[cell] != 0) as u32;
            cell += 1;
        }
        for state in 0..states {
            ends[state + 2] += ends[state + 1];
        }
        let mut edges = vec![(0, 0); ends[states + 1] as usize];
        let (slots, mut cell) = (edges.as_mut_slice(), 0);
        while cell < next.len() {
            let to = next[cell] as usize;
            if to != 0 {
                slots[ends[to + 1] as usize] = ((cell % classes) as u32, (cell / classes) as u32);
                ends[to + 1] += 1;
            }
            cell += 1;
        }
        starts.pop();
        Ok(Self { starts, edges })
    }

    /// Which states can reach one of `pending`.
    fn reaching(&self, mut pending: Vec<usize>) -> Vec<bool> {
        let mut seen = vec![false; self.starts.len() - 1];
        let (marks, starts, edges) =
            (seen.as_mut_slice(), self.starts.as_slice(), self.edges.as_slice());
        pending.iter().for_each(|&state| marks[state] = true);
        while let Some(state) = pending.pop() {
            let mut edge = starts[state] as usize;
            while edge < starts[state + 1] as usize {
                let source = edges[edge].1 as usize;
                if !marks[source] {
                    marks[source] = true;
                    pending.push(source);
                }
                edge += 1;
            }
        }
        seen
    }
}

/// A range of `Partition::order`. The states before `marked` lead into the current splitter.
#[derive(Clone, Copy, Default)]
struct Block {
    first: usize,
    marked: usize,
    end: usize,
}

/// Blocks of states. Block 0 holds the states that have no key, and is never used or split.
struct Partition<'p> {
    order: &'p mut [u32],
    place: &'p mut [usize],
    block_of: &'p mut [u32],
    blocks: &'p mut [Block],
    count: usize,
    touched: Vec<usize>,
}

impl Partition<'_> {
    #[inline(always)]
    fn mark(&mut self, state: usize) {
        let number = self.block_of[state] as usize;
        let block = self.blocks[number];
        if block.marked == block.first {
            self.touched.push(number);
        }
        let (place, displaced) = (self.place[state], self.order[block.marked]);
        (self.order[place], self.order[block.marked]) = (displaced, state as u32);
        (self.place[displaced as usize], self.place[state]) = (place, block.marked);
        self.blocks[number].marked += 1;
    }

    /// Makes the smaller half of each partly marked block a new block.
    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { first, marked, end } = self.blocks[number];
            self.blocks[number].marked = first;
            if marked == end {
                continue;
            }
            let halves =
                [Block { first, marked: first, end: marked }, Block { first: marked, marked, end }];
            let smaller = usize::from(end - marked < marked - first);
            (self.blocks[self.count], self.blocks[number]) = (halves[smaller], halves[1 - smaller]);
            for &state in &self.order[halves[smaller].first..halves[smaller].end] {
                self.block_of[state as usize] = self.count as u32;
            }
            self.count += 1;
        }
    }
}

fn refine(
    incoming: &Incoming,
    classes: usize,
    keys: &[Option<u32>],
    budget: &mut Budget,
) -> Result<Vec<u32>, Exceeded> {
    const END: usize = usize::MAX;
    let mut keyed: Vec<(u32, u32)> =
        (0..).zip(keys).filter_map(|(state, key)| Some(((*key)?, state))).collect();
    keyed.sort_unstable();
    let mut order: Vec<u32> = keyed.iter().map(|&(_, state)| state).collect();
    let (mut place, mut block_of) = (vec![0; keys.len()], vec![0; keys.len()]);
    let mut blocks = vec![Block::default(); keys.len() + 1];
    let mut count = 1;
    for (at, &state) in order.iter().enumerate() {
        if at == 0 || keyed[at].0 != keyed[at - 1].0 {
            blocks[count] = Block { first: at, marked: at, end: at };
            count += 1;
        }
        blocks[count - 1].end += 1;
        (place[state as usize], block_of[state as usize]) = (at, count as u32 - 1);
    }
    let (order, place, blocks) =
        (order.as_mut_slice(), place.as_mut_slice(), blocks.as_mut_slice());
    let mut partition =
        Partition { order, place, block_of: &mut block_of, blocks, count, touched: Vec::new() };

    // The edges into the splitter, as one linked list for each class.
    let (mut heads, mut links) = (vec![END; classes], vec![END; incoming.edges.len()]);
    let (heads, links) = (heads.as_mut_slice(), links.as_mut_slice());
    let (starts, edges) = (incoming.starts.as_slice(), incoming.edges.as_slice());
    let mut used_classes = Vec::new();
    // New blocks take the next numbers, so counting up is the work list.
    let mut splitter = 1;
    while splitter < partition.count {
        let Block { first, end, .. } = partition.blocks[splitter];
        let mut steps = 8;
        for &state in &partition.order[first..end] {
            let mut edge = starts[state as usize] as usize;
            steps += 2 + 2 * (starts[state as usize + 1] as usize - edge);
            while edge < starts[state as usize + 1] as usize {
                let class = edges[edge].0 as usize;
                if heads[class] == END {
                    used_classes.push(class);
                }
                (links[edge], heads[class]) = (heads[class], edge);
                edge += 1;
            }
        }
        budget.spend(steps)?;
        while let Some(class) = used_classes.pop() {
            while heads[class] != END {
                partition.mark(edges[heads[class]].1 as usize);
                heads[class] = links[heads[class]];
            }
            partition.split();
        }
        splitter += 1;
    }
    Ok(block_of)
}
