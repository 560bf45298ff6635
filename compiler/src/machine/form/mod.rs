//! Choosing the forms in which a finished DFA runs, from its size and shape alone.
//!
//! The runtime's `form` module says why each is fast. Here the DFA becomes a machine over bytes
//! (`bytes`, `expand`), and that machine is laid out in the forms that it fits (`tables`).

mod bytes;
mod expand;
mod lengths;
mod tables;
#[cfg(test)]
mod tests;

use glush_runtime::v1::{Dfa, DfaRun, Form, Forms, Parts, Shuffles};

use self::bytes::ByteMachine;
pub use self::lengths::Lengths;
use crate::machine::cells::keep;
use crate::machine::dfa::state_count;
use crate::machine::size::TableBytes;

/// The most bytes for a table of pairs, so that a `u16` can say where a column starts. An input
/// touches little of it.
const PAIR_BYTES: usize = 64 << 10;
/// The most for one that reads more than ASCII. Past it, short inputs are presumed to be ASCII.
const EXPANDED_PAIR_BYTES: usize = 4 << 10;

/// A DFA, and the forms that run it fast.
#[derive(Clone, Copy, Debug)]
pub struct Tuned {
    pub dfa: &'static Dfa,
    /// `None` if the DFA is too large for any form.
    pub forms: Option<&'static Forms>,
    /// Whether the forms know only ASCII, and need `dfa` for other characters.
    pub ascii_only: bool,
    pub lengths: Lengths,
}

impl Tuned {
    /// The plain table alone, which is the smallest.
    pub fn plain(dfa: &'static Dfa) -> Self {
        Self { dfa, forms: None, ascii_only: false, lengths: Lengths::of(dfa) }
    }

    pub fn choose(dfa: &'static Dfa) -> Self {
        let plain = Self::plain(dfa);
        let Some(narrow) = ByteMachine::of_single_bytes(dfa) else { return plain };
        let expanded = if narrow.ascii_only { expand::to_utf8(dfa, &narrow) } else { None };
        let are_alike = bytes::long_characters_are_alike(dfa);
        let is_enough = |it: &ByteMachine| it.states() <= Shuffles::STATES || !are_alike;
        let may_trust = narrow.ascii_only && !expanded.as_ref().is_some_and(is_enough);
        let trusting = if may_trust { narrow.trusting_utf8(dfa, !are_alike) } else { None };
        let widest = trusting.as_ref().or(expanded.as_ref()).unwrap_or(&narrow);

        let paired = (expanded.as_ref().filter(|it| tables::pair_bytes(it) <= EXPANDED_PAIR_BYTES))
            .or((tables::pair_bytes(&narrow) <= PAIR_BYTES).then_some(&narrow));
        let short = paired.map(tables::pairs);

        let needs_long =
            short.is_none() || plain.lengths.longest.is_none_or(|it| it > Forms::SHORT);
        let (long, packing) = needs_long.then(|| tables::long(widest, paired)).unzip();
        let long_needs_stand_ins = needs_long && trusting.is_some() && !are_alike;
        let forms = Forms {
            start: dfa.start,
            first_final: dfa.first_final,
            states: state_count(dfa),
            stencil: tables::stencil(&narrow, dfa),
            short,
            long,
            packing: packing.flatten(),
            long_trusts_utf8: needs_long && trusting.is_some(),
            long_needs_stand_ins,
            loops: tables::loops(&narrow),
        };
        let last_resort = paired.filter(|_| !needs_long).unwrap_or(widest);
        let ascii_only = last_resort.ascii_only || long_needs_stand_ins;
        Self { forms: Some(keep(forms)), ascii_only, ..plain }
    }

    /// The forms, in words.
    pub fn name(&self) -> String {
        let Some(forms) = self.forms else {
            return "plain table".to_owned();
        };
        let long = forms.long.as_ref().map(|form| match form {
            Form::Shifts(_) => "shifts",
            Form::Shuffles(_) => "shuffles",
            Form::Parts(Parts { by_pairs: Some(_), .. }) => "parallel parts by pairs",
            Form::Parts(_) => "parallel parts",
        });
        let names = [
            forms.stencil.as_ref().map(|_| "stencil"),
            forms.short.as_ref().map(|_| "byte pairs"),
            long,
            forms.packing.as_ref().map(|_| "class packing"),
            forms.long_trusts_utf8.then_some("separate UTF-8 check"),
            (!forms.loops.states.is_empty()).then_some("loop skipping"),
            match forms.long_needs_stand_ins {
                true => Some("stand-ins beyond ASCII"),
                false => self.ascii_only.then_some("plain table beyond ASCII"),
            },
        ];
        names.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// The bytes of all tables, the plain DFA's included.
    pub fn table_bytes(&self) -> usize {
        self.dfa.table_bytes() + self.forms.table_bytes()
    }

    pub fn accepts(&self, input: &[u8]) -> bool {
        self.lengths.admit(input.len())
            && match self.forms {
                Some(forms) => forms.accepts(input, self.ascii_only.then_some(self.dfa)),
                None => self.dfa.accepts(input),
            }
    }

    pub fn run(&self) -> DfaRun {
        match self.forms {
            Some(forms) => DfaRun::tuned(self.dfa, forms),
            None => DfaRun::new(self.dfa),
        }
    }
}
