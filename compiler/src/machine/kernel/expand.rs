//! Expanding a DFA over characters to one over the bytes of their UTF-8, where that is small.
//!
//! Each state gets a trie of the long characters that it takes. Equal nodes are shared, within a
//! trie and between tries, so `[^,]` costs seven more states however many states lead to its target.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use glush_runtime::engines::Dfa;

use super::bytes::ByteMachine;
use crate::machine::dfa::state_count;

const MOST_STATES: usize = 256;
/// With more states, the pairs of a machine with some blocks added would be too large.
const MOST_PAIRED_STATES: usize = 16;
/// An alphabet with more runs than this, such as that of `\w`, is not worth trying.
const MOST_RUNS: usize = 64;

/// The next state for each of 64 bytes: from 0x80 inside a character, from 0xC0 between two.
type Row = [u16; 64];

/// The long characters that a state takes: where each run starts, and its next state.
type Targets = Vec<(u32, u16)>;

/// `ascii` with the rest of UTF-8 added, unless that takes too many states.
pub fn to_utf8(dfa: &Dfa, ascii: &ByteMachine) -> Option<ByteMachine> {
    let states = state_count(dfa);
    if states > MOST_STATES || dfa.alphabet.run_starts.len() > MOST_RUNS {
        return None;
    }
    let mut tries = Tries { first: states, nodes: Vec::new(), uniform: BTreeMap::new() };
    let mut known: BTreeMap<Targets, Row> = BTreeMap::new();
    let mut leads = Vec::with_capacity(states);
    for state in 0..states {
        let targets = targets(dfa, state, dfa.alphabet.run_starts.len());
        let row = known.entry(targets.clone()).or_insert_with(|| tries.leads(&targets));
        leads.push(*row);
        if states + tries.nodes.len() > MOST_STATES {
            return None;
        }
    }

    let all = states + tries.nodes.len();
    let mut machine = ByteMachine { class_of: [0; 256], columns: Vec::new(), ascii_only: false };
    for byte in 0..=255 {
        let (mut column, low_bits) = (vec![0; all], usize::from(byte % 64));
        match byte {
            0x00..=0x7F => column[..states].copy_from_slice(&ascii.column(byte)[..states]),
            0x80..=0xBF => fill(&mut column[states..], &tries.nodes, low_bits),
            0xC0..=0xFF => fill(&mut column[..states], &leads, low_bits),
        }
        machine.class_of[usize::from(byte)] = machine.class_with(column);
    }
    Some(machine)
}

/// `ascii` with the characters of two bytes that are cheap to add: the letters of Latin-1, and each
/// block of 64 that has one class, as most of Latin and Cyrillic have in `\w`. It gives up on the rest.
pub fn to_simple_blocks(dfa: &Dfa, ascii: &ByteMachine) -> Option<ByteMachine> {
    let (states, starts) = (state_count(dfa), &dfa.alphabet.run_starts);
    if states > MOST_PAIRED_STATES {
        return None;
    }
    // Only the runs below U+0800 matter, and they are few.
    let runs = (0..starts.len()).take_while(|&run| starts.get(run) < 0x800).count();
    let mut is_mixed = [false; 32];
    (0..runs).map(|run| starts.get(run)).for_each(|it| is_mixed[it / 64] |= it % 64 != 0);
    let is_added = |block: usize| block == 0xC0 / 64 || block >= 0x80 / 64 && !is_mixed[block];
    let mut tries = Tries { first: states, nodes: Vec::new(), uniform: BTreeMap::new() };
    let mut known: BTreeMap<Targets, Row> = BTreeMap::new();
    let mut leads = |targets: &Targets| {
        std::array::from_fn(|block| match block < 32 && is_added(block) {
            true => tries.state(targets, block as u32, 1),
            false => 0,
        })
    };
    let leads: Vec<Row> = (0..states)
        .map(|state| *known.entry(targets(dfa, state, runs)).or_insert_with_key(&mut leads))
        .collect();

    let unknown = states + tries.nodes.len();
    let mut machine = ByteMachine { class_of: [0; 256], columns: Vec::new(), ascii_only: true };
    for byte in 0..=255 {
        let (mut column, low_bits) = (vec![0; unknown + 1], usize::from(byte % 64));
        match byte {
            0x80..=0xBF => fill(&mut column[states..], &tries.nodes, low_bits),
            0xC0..=0xDF if is_added(low_bits) => fill(&mut column, &leads, low_bits),
            _ => {
                for (cell, &next) in column[..states].iter_mut().zip(ascii.column(byte)) {
                    *cell = if usize::from(next) == states { unknown as u16 } else { next };
                }
            }
        }
        column[unknown] = unknown as u16;
        machine.class_of[usize::from(byte)] = machine.class_with(column);
    }
    Some(machine)
}

fn fill(cells: &mut [u16], rows: &[Row], low_bits: usize) {
    cells.iter_mut().zip(rows).for_each(|(cell, row)| *cell = row[low_bits]);
}

/// What `state` does on the first `runs` runs.
fn targets(dfa: &Dfa, state: usize, runs: usize) -> Targets {
    let (starts, classes) = (&dfa.alphabet.run_starts, &dfa.alphabet.run_classes);
    let run = |run| (starts.get(run) as u32, dfa.step(state, classes.get(run)) as u16);
    let mut targets: Targets = (0..runs).map(run).collect();
    targets.dedup_by_key(|&mut (_, next)| next);
    targets
}

/// The states inside characters.
struct Tries {
    /// The number of the first of them.
    first: usize,
    nodes: Vec<Row>,
    /// The state that takes any so many continuation bytes to a target.
    uniform: BTreeMap<(u32, u16), u16>,
}

impl Tries {
    fn leads(&mut self, targets: &Targets) -> Row {
        let mut row = [0; 64];
        for lead in 0xC2..=0xF4 {
            // The bounds rule out overlong forms, surrogates and values past U+10FFFF.
            let (remaining, second) = match lead {
                0xC2..=0xDF => (1, 0x00..=0x3F),
                0xE0 => (2, 0x20..=0x3F),
                0xED => (2, 0x00..=0x1F),
                0xE1..=0xEF => (2, 0x00..=0x3F),
                0xF0 => (3, 0x10..=0x3F),
                0xF4 => (3, 0x00..=0x0F),
                _ => (3, 0x00..=0x3F),
            };
            let prefix = lead & (0x3F >> remaining);
            row[lead as usize % 64] = match second.clone().count() {
                64 => self.state(targets, prefix, remaining),
                _ => self.node(targets, prefix, remaining, second),
            };
        }
        row
    }

    /// The state after the bits `prefix` of a character that has `remaining` bytes to come.
    fn state(&mut self, targets: &Targets, prefix: u32, remaining: u32) -> u16 {
        let (first, end) = (prefix << (6 * remaining), (prefix + 1) << (6 * remaining));
        let after = targets.partition_point(|&(start, _)| start <= first);
        if after < targets.len() && targets[after].0 < end {
            return self.node(targets, prefix, remaining, 0..=0x3F);
        }
        let target = targets[after - 1].1;
        if remaining == 0 || target == 0 {
            return target;
        }
        if let Some(&known) = self.uniform.get(&(remaining, target)) {
            return known;
        }
        let state = self.node(targets, prefix, remaining, 0..=0x3F);
        self.uniform.insert((remaining, target), state);
        state
    }

    /// Like `state`, where the next byte may only hold these `bits`.
    fn node(
        &mut self,
        targets: &Targets,
        prefix: u32,
        remaining: u32,
        bits: RangeInclusive<u32>,
    ) -> u16 {
        let mut row = [0; 64];
        for bits in bits {
            row[bits as usize] = self.state(targets, prefix << 6 | bits, remaining - 1);
        }
        if row == [0; 64] {
            return 0;
        }
        let index = self.nodes.iter().position(|known| *known == row).unwrap_or_else(|| {
            self.nodes.push(row);
            self.nodes.len() - 1
        });
        (self.first + index) as u16
    }
}
