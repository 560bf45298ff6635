//! Choosing the form in which a finished DFA runs.

use glush_runtime::v1::{Dfa, DfaRun};

use crate::emit::spell::Spell;

/// A DFA, and the forms that run it fast.
#[derive(Clone, Copy, Debug)]
pub struct Tuned {
    pub dfa: &'static Dfa,
}

impl Tuned {
    pub fn choose(dfa: &'static Dfa) -> Self {
        Self { dfa }
    }

    /// The forms, in words.
    pub fn name(&self) -> String {
        "plain table".to_owned()
    }

    /// The bytes of all tables, the plain DFA's included.
    pub fn table_bytes(&self) -> usize {
        self.dfa.table_bytes()
    }

    pub fn accepts(&self, input: &[u8]) -> bool {
        self.dfa.accepts(input)
    }

    pub fn run(&self) -> DfaRun {
        DfaRun::new(self.dfa)
    }
}
