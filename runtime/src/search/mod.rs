//! Finding matches and their groups, with the results of the `regex` crate, in linear time.
//!
//! A [`Finder`] gives the span of a match: by a [`SearchDfa`] where the compiler could afford one,
//! and otherwise by a [`LazyDfa`] or the Pike VM, which run a [`Program`]. A [`Capturer`] then goes over
//! that span for the groups. Both step over whole letters, so no match splits a character.

mod automaton;
mod backtrack;
mod classes;
mod counter_search;
mod counting_sets;
mod dfa;
mod doomed;
mod finder;
mod groups;
mod lanes;
mod lazy;
mod matches;
mod one_pass;
mod pike;
mod program;
mod reader;
#[cfg(feature = "alloc")]
mod replace;
mod scan;
mod scratch;
mod set;
mod skipper;
mod span;
mod words;

pub use classes::Classes;
pub use counter_search::CounterSearch;
pub use dfa::SearchDfa;
pub use finder::{Finder, Strategy};
pub use groups::{Capturer, Groups};
pub use lazy::LazyDfa;
pub use matches::{Match, Matches, Split};
pub use one_pass::OnePass;
pub use program::Program;
pub use reader::Reach;
#[cfg(feature = "alloc")]
pub use reader::Window;
#[cfg(feature = "std")]
pub use reader::{ReadMatch, ReadMatches};
#[cfg(feature = "alloc")]
pub use replace::Replacer;
pub use set::{Member, Patterns, Set, SetIter, SetMatch, SetMatches, ShiftOr, Variant};
pub use span::Span;
pub use words::{Filter, Grams, Guards, Trie, Words};
