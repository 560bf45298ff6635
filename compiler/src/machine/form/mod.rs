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

use glush_runtime::v1::{Dfa, DfaRun, Form, Forms, Shuffles};

use self::bytes::ByteMachine;
pub use self::lengths::Lengths;
use crate::emit::spell::Spell;
use crate::lean::Gather;
use crate::machine::cells::keep;

/// The most bytes for a table of pairs: half of a small first-level cache.
const PAIR_BYTES: usize = 16 << 10;
/// The most for one that reads more than ASCII. Past it, short inputs are presumed to be ASCII.
const EXPANDED_PAIR_BYTES: usize = 4 << 10;

/// A DFA, and the forms that run it fast.
#[derive(Clone, Copy, Debug)]
pub struct Tuned {
    pub dfa: &'static Dfa,
    /// `None` if the DFA is too large for any form.
    pub forms: Option<&'static Forms>,
    /// Whether the forms know only ASCII, and leave other characters to `dfa`.
    pub ascii_only: bool,
    pub lengths: Lengths,
}

impl Tuned {
    pub fn choose(dfa: &'static Dfa) -> Self {
        let lengths = Lengths::of(dfa);
        let Some(narrow) = ByteMachine::of_single_bytes(dfa) else {
            return Self { dfa, forms: None, ascii_only: false, lengths };
        };
        let expanded = if narrow.ascii_only { expand::to_utf8(dfa, &narrow) } else { None };
        let is_small = expanded.as_ref().is_some_and(|it| it.states() <= Shuffles::STATES);
        let trusting =
            if narrow.ascii_only && !is_small { narrow.trusting_utf8(dfa) } else { None };
        let widest = trusting.as_ref().or(expanded.as_ref()).unwrap_or(&narrow);

        let expanded_pairs =
            expanded.as_ref().and_then(|it| tables::pairs(it, EXPANDED_PAIR_BYTES));
        let pairs_ascii_only = narrow.ascii_only && expanded_pairs.is_none();
        let short = expanded_pairs.or_else(|| tables::pairs(&narrow, PAIR_BYTES));

        let always_short = lengths.longest.is_some_and(|longest| longest <= Forms::SHORT);
        let needs_long = short.is_none() || !always_short;
        let (long, packing) = needs_long.then(|| tables::long(widest)).unzip();
        let forms = Forms {
            start: dfa.start,
            first_final: dfa.first_final,
            states: state_count(dfa),
            short,
            long,
            packing: packing.flatten(),
            long_trusts_utf8: needs_long && trusting.is_some(),
            loops: tables::loops(&narrow),
        };
        let ascii_only = if needs_long { widest.ascii_only } else { pairs_ascii_only };
        Self { dfa, forms: Some(keep(forms)), ascii_only, lengths }
    }

    /// The forms, in words.
    pub fn name(&self) -> String {
        let Some(forms) = self.forms else {
            return "plain table".to_owned();
        };
        let long = forms.long.as_ref().map(|form| match form {
            Form::Shifts(_) => "shifts",
            Form::Shuffles(_) => "shuffles",
            Form::Parts(_) => "parallel parts",
        });
        let names = [
            forms.short.as_ref().map(|_| "byte pairs"),
            long,
            forms.packing.as_ref().map(|_| "class packing"),
            forms.long_trusts_utf8.then_some("separate UTF-8 check"),
            (!forms.loops.states.is_empty()).then_some("loop skipping"),
            self.ascii_only.then_some("plain table beyond ASCII"),
        ];
        names.into_iter().flatten().gather::<Vec<_>>().join(", ")
    }

    /// The bytes of all tables, the plain DFA's included.
    pub fn table_bytes(&self) -> usize {
        self.dfa.table_bytes() + self.forms.map_or(0, Spell::table_bytes)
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

fn state_count(dfa: &Dfa) -> usize {
    dfa.next.len() / dfa.alphabet.classes
}
