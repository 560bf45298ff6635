//! Choosing the kernels in which a finished DFA runs, from its size and shape alone.
//!
//! The runtime's `kernel` module says why each is fast. Here the DFA becomes a machine over bytes
//! (`bytes`, `expand`), and that machine is laid out in the kernels that it fits (`tables`).

mod bytes;
mod expand;
mod lengths;
mod tables;
#[cfg(test)]
mod tests;

use glush_runtime::engines::{Dfa, DfaRun, Kernel, Kernels, Shuffles, Speculative};

use self::bytes::ByteMachine;
pub use self::lengths::Lengths;
use crate::machine::arena::Arena;
use crate::machine::dfa::state_count;
use crate::machine::size::TableBytes;

/// The most bytes for a table of pairs, so that a `u16` can say where a column starts. An input
/// touches little of it.
const PAIR_BYTES: usize = 64 << 10;
/// The most for one that reads more than ASCII. Past it, short inputs are presumed to be ASCII.
const EXPANDED_PAIR_BYTES: usize = 4 << 10;

/// A DFA, and the kernels that run it fast.
#[derive(Clone, Copy, Debug)]
pub struct Tuned<'t> {
    pub dfa: &'t Dfa<'t>,
    /// `None` if the DFA is too large for any kernel.
    pub kernels: Option<&'t Kernels<'t>>,
    /// Whether the kernels know only ASCII, and need `dfa` for other characters.
    pub ascii_only: bool,
    pub lengths: Lengths,
}

impl<'t> Tuned<'t> {
    /// The plain table alone, which is the smallest.
    pub fn plain(dfa: &'t Dfa<'t>) -> Self {
        Self { dfa, kernels: None, ascii_only: false, lengths: Lengths::of(dfa) }
    }

    pub fn choose(dfa: &'t Dfa<'t>, arena: &'t Arena) -> Self {
        let plain = Self::plain(dfa);
        let Some(narrow) = ByteMachine::of_single_bytes(dfa) else { return plain };
        let expanded = if narrow.ascii_only { expand::to_utf8(dfa, &narrow) } else { None };
        let are_alike = bytes::long_characters_are_alike(dfa);
        let is_enough = |it: &ByteMachine| it.states() <= Shuffles::STATES || !are_alike;
        let may_trust = narrow.ascii_only && !expanded.as_ref().is_some_and(is_enough);
        let trusting = if may_trust { narrow.trusting_utf8(dfa, !are_alike) } else { None };
        let widest = trusting.as_ref().or(expanded.as_ref()).unwrap_or(&narrow);

        let is_small = |it: &&ByteMachine| tables::pair_bytes(it) <= EXPANDED_PAIR_BYTES;
        let may_add_blocks = expanded.is_none() && trusting.is_some();
        let partial = may_add_blocks.then(|| expand::to_simple_blocks(dfa, &narrow)).flatten();
        let paired = (expanded.as_ref().or(partial.as_ref()).filter(is_small))
            .or((tables::pair_bytes(&narrow) <= PAIR_BYTES).then_some(&narrow));
        let short = paired.map(|machine| tables::pairs(machine, arena));

        let needs_long =
            short.is_none() || plain.lengths.longest.is_none_or(|it| it > Kernels::SHORT);
        let (long, packing) = needs_long.then(|| tables::long(widest, paired, arena)).unzip();
        let long_needs_stand_ins = needs_long && trusting.is_some() && !are_alike;
        let kernels = Kernels {
            start: dfa.start,
            first_final: dfa.first_final,
            states: state_count(dfa),
            stencil: tables::stencil(&narrow, dfa, arena),
            short,
            long,
            packing: packing.flatten(),
            long_trusts_utf8: needs_long && trusting.is_some(),
            long_needs_stand_ins,
            loops: tables::loops(&narrow, arena),
        };
        let last_resort = paired.filter(|_| !needs_long).unwrap_or(widest);
        let ascii_only = last_resort.ascii_only || long_needs_stand_ins;
        Self { kernels: Some(arena.keep(kernels)), ascii_only, ..plain }
    }

    /// The kernels, in words.
    pub fn name(&self) -> String {
        let Some(kernels) = self.kernels else {
            return "plain table".to_owned();
        };
        let long = kernels.long.as_ref().map(|kernel| match kernel {
            Kernel::Shifts(_) => "shifts",
            Kernel::Shuffles(_) => "shuffles",
            Kernel::Speculative(Speculative { by_pairs: Some(_), .. }) => "speculative by pairs",
            Kernel::Speculative(_) => "speculative",
        });
        let names = [
            kernels.stencil.as_ref().map(|_| "stencil"),
            kernels.short.as_ref().map(|_| "byte pairs"),
            long,
            kernels.packing.as_ref().map(|_| "class packing"),
            kernels.long_trusts_utf8.then_some("separate UTF-8 check"),
            (!kernels.loops.states.is_empty()).then_some("loop skipping"),
            match kernels.long_needs_stand_ins {
                true => Some("UTF-8 remap"),
                false => self.ascii_only.then_some("plain table beyond ASCII"),
            },
        ];
        names.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// The bytes of all tables, the plain DFA's included.
    pub fn table_bytes(&self) -> usize {
        self.dfa.table_bytes() + self.kernels.table_bytes()
    }

    pub fn accepts(&self, input: &[u8]) -> bool {
        self.lengths.admit(input.len())
            && match self.kernels {
                Some(kernels) => kernels.accepts(input, self.ascii_only.then_some(self.dfa)),
                None => self.dfa.accepts(input),
            }
    }
}

impl Tuned<'static> {
    pub fn run(&self) -> DfaRun {
        match self.kernels {
            Some(kernels) => DfaRun::tuned(self.dfa, kernels),
            None => DfaRun::new(self.dfa),
        }
    }
}
