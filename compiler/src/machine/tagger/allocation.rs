//! Register allocation: which events of a state share a register, and the copies that lead there.

use glush_automata::support::Interner;

/// In the place of a register: the offset after the last letter that was taken.
pub const HERE: u32 = u32::MAX;

/// When events share a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    /// Whenever they have one offset. That takes few copies, but a state for each way to share.
    ByOffset,
    /// Only if they have one offset on every way into their state, as for Laurikari. Greedy groups
    /// that overlap have far fewer states so.
    ByState,
}

pub struct Allocator {
    sharing: Sharing,
    /// States without their registers.
    shapes: Interner,
    /// For each shape, the register of each event.
    layouts: Vec<Vec<u32>>,
    /// Whether a register has been split, so that states which were made before it are needless.
    pub has_split: bool,
}

impl Allocator {
    pub fn new(sharing: Sharing) -> Self {
        Self { sharing, shapes: Interner::default(), layouts: Vec::new(), has_split: false }
    }

    /// Gives new registers to these `cells` of a state, which say where each offset is now. The
    /// result is a source for each register.
    pub fn allocate(&mut self, state: &mut [u32], cells: &[usize]) -> Vec<u32> {
        let mut sources: Vec<u32> = cells.iter().map(|&cell| state[cell]).collect();
        if self.sharing == Sharing::ByOffset {
            // Registers are in the order of their offsets, so equal states have equal cells.
            sources.sort_unstable();
            sources.dedup();
            for &cell in cells {
                state[cell] = sources.partition_point(|&it| it < state[cell]) as u32;
            }
            return sources;
        }
        cells.iter().for_each(|&cell| state[cell] = 0);
        let shape = self.shapes.intern(state) as usize;
        let is_new = shape == self.layouts.len();
        self.layouts.extend(is_new.then(|| vec![0; cells.len()]));
        let mut pairs = Interner::default();
        for ((register, source), &cell) in self.layouts[shape].iter_mut().zip(sources).zip(cells) {
            state[cell] = pairs.intern(&[*register, source]);
            self.has_split |= std::mem::replace(register, state[cell]) != state[cell] && !is_new;
        }
        (0..pairs.len()).map(|register| pairs.get(register)[1]).collect()
    }
}

/// The copies, each to a register and from a place, that fill all registers from their `sources`
/// as if at once. A cycle takes one more register.
pub fn copies(sources: &[u32]) -> Vec<[u32; 2]> {
    let (count, mut copies) = (sources.len(), Vec::new());
    let mut is_done: Vec<bool> = (0..).zip(sources).map(|(to, &from)| to == from).collect();
    let mut readers = vec![0; count];
    sources
        .iter()
        .filter(|&&from| from < count as u32)
        .for_each(|&from| readers[from as usize] += 1);
    for last in 0..count {
        let mut to = last;
        while to <= last && !is_done[to] && readers[to] == 0 {
            copies.push([to as u32, sources[to]]);
            is_done[to] = true;
            to = sources[to] as usize;
            if let Some(readers) = readers.get_mut(to) {
                *readers -= 1;
            }
        }
    }
    // Only cycles are left, so no register past those that are filled is still read.
    for first in 0..count {
        let mut to = first;
        copies.extend((!is_done[first]).then_some([count as u32, first as u32]));
        while !std::mem::replace(&mut is_done[to], true) {
            let from = sources[to] as usize;
            copies.push([to as u32, if from == first { count } else { from } as u32]);
            to = from;
        }
    }
    copies
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_act_as_if_all_were_made_at_once() {
        for number in 0..6u32.pow(4) {
            let sources = [1, 6, 36, 216].map(|digit| number / digit % 6);
            let mut values = [0, 1, 2, 3, 4, 5];
            for [to, from] in copies(&sources) {
                values[to as usize] = values[from as usize];
            }
            assert_eq!(values[..4], sources);
        }
    }
}
