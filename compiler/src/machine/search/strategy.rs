//! The ways to search that few patterns need.

use glush_runtime::engines::{self as runtime, CounterSearch, LazyDfa, Program, Words};

#[derive(Clone, Copy, Debug)]
pub enum Strategy<'t> {
    /// With what it was made from: the program of the mirror images, or none if it is anchored.
    Lazy(&'t LazyDfa<'t>, Option<&'t Program<'t>>),
    Counter(&'t CounterSearch<'t>),
    Words(&'t Words<'t>),
}

impl<'t> Strategy<'t> {
    pub fn table(self) -> &'t dyn runtime::Strategy {
        match self {
            Self::Lazy(table, _) => table,
            Self::Counter(table) => table,
            Self::Words(table) => table,
        }
    }

    /// As `glush info` says it.
    pub fn form(self) -> &'static str {
        match self {
            Self::Counter(_) => "a DFA with a counter from each start, then counting sets",
            Self::Lazy(..) => {
                "a lazy DFA, as a whole one is too large (without `std`, the slow Pike VM)"
            }
            Self::Words(Words { filter: Some(_), .. }) => "word list: hashed q-grams, then a trie",
            Self::Words(_) => "word list: a trie from each start",
        }
    }
}
