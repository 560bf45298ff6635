//! The runtime's double array for an automaton of words.

use glush_automata::finite::StateId;
use glush_runtime::engines::Trie;

use super::dawg::Dawg;
use crate::machine::arena::Arena;

/// After so many bases that do not fit a row, the gaps passed are given up, so that packing is linear.
const PATIENCE: usize = 24;

/// The trie of an automaton over bytes, unless a cell cannot hold a base.
pub fn trie<'t>(dawg: &Dawg, arena: &'t Arena) -> Option<Trie<'t>> {
    let (bases, length) = pack(dawg);
    if length >> (u32::BITS - Trie::BASE_SHIFT) != 0 {
        return None;
    }
    let mut cells = vec![[0; 4]; length];
    for state in StateId::all(dawg.states()) {
        for &[byte, target] in dawg.edges(state) {
            let ending = if dawg.is_final(StateId(target)) { Trie::FINAL } else { 0 };
            let cell =
                (bases[target as usize] as u32) << Trie::BASE_SHIFT | ending | Trie::USED | byte;
            cells[bases[state.index()] + byte as usize] = cell.to_le_bytes();
        }
    }
    Some(Trie { cells: arena.keep_slice(cells.as_flattened()), root: bases[dawg.start.index()] })
}

/// A base for each state, by first fit, and the number of cells. Base 0 is for those with no edges.
fn pack(dawg: &Dawg) -> (Vec<usize>, usize) {
    let (mut bases, mut length, mut floor) = (vec![0; dawg.states()], 0, 1);
    let (mut is_base, mut is_used) = (Vec::new(), Vec::new());
    for state in (0..dawg.states()).rev() {
        let edges = dawg.edges(StateId::new(state));
        let Some(&[last, _]) = edges.last() else { continue };
        if is_used.len() < length + 1024 {
            is_base.resize(2 * length + 1024, false);
            is_used.resize(2 * length + 1024, false);
        }
        let (is_base, is_used) = (is_base.as_mut_slice(), is_used.as_mut_slice());
        let (mut base, mut edge) = (floor, 0);
        while edge < edges.len() {
            let is_taken = is_base[base] || is_used[base + edges[edge][0] as usize];
            (base, edge) = if is_taken { (base + 1, 0) } else { (base, edge + 1) };
        }
        floor += (base - floor).saturating_sub(PATIENCE).div_ceil(2);
        (bases[state], is_base[base]) = (base, true);
        for &[byte, _] in edges {
            is_used[base + byte as usize] = true;
        }
        length = length.max(base + last as usize + 1);
    }
    (bases, length)
}
