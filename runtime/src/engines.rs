//! The tables and engines as the compiler and the command use them. Nothing here is stable.
//!
//! A table borrows its bytes for `'t`: from a static in generated code, and from an arena in the
//! compiler. A verdict needs no more. Errors, streams, trees and iterators keep a reference to their
//! tables, so they need `'static` ones.

pub use crate::alphabet::{Alphabet, Unit};
pub use crate::cells::Cells;
pub use crate::counter::{Counted, Counter, CounterDfa, CounterRun};
#[cfg(feature = "alloc")]
pub use crate::cyk::Cyk;
pub use crate::dfa::Dfa;
pub use crate::dfa_run::DfaRun;
pub use crate::error::{Error, Limit, labelled};
#[cfg(feature = "alloc")]
pub use crate::glr::{
    Failure, Glr, GlrRun, Guide, Halt, Parser, Recover, Sink, Sparse, Terminals, TokenSession,
};
#[cfg(feature = "alloc")]
pub use crate::glr::{MOST_ERRORS, Piece as RepairedPiece, PieceKind, Recovery, Repaired};
pub use crate::kernel::{
    Kernel, Kernels, Loops, Packing, PairVectors, Pairs, Shifts, Shuffles, Speculative, Stencil,
};
pub use crate::labels::Labels;
pub use crate::lexer::nested::{Nested, NestedCounter, NestedPushdown};
#[cfg(feature = "alloc")]
pub use crate::lexer::nested::{NestedMemo, Reach as NestedReach};
pub use crate::lexer::{AnyScanner, Lexeme, Lexemes, Lexer, Lexing, Scanner, StaticLexing};
pub use crate::lexer::{Contexts, Lists, StatefulLexer};
#[cfg(feature = "alloc")]
pub use crate::lexer::{Stateful, StatefulScanner, TableScanner};
pub use crate::nfa::{Masks, Nfa, NfaRun};
pub use crate::pda::{Pda, PdaRun};
pub use crate::prefilter::{Lead, Literals, Piece, Prefilter, Probe};
pub use crate::recognizer::{Session, session, stream};
pub use crate::run::{LetterSession, Run, accepts, check, prefix};
#[cfg(feature = "alloc")]
pub use crate::search::Window;
pub use crate::search::{
    Capturer, Classes, CounterSearch, Finder, LazyDfa, OnePass, Program, SearchDfa, Strategy,
};
pub use crate::search::{Filter, Grams, Guards, Trie, Words};
pub use crate::search::{Member, Patterns, Reach, ShiftOr};
#[cfg(feature = "alloc")]
pub use crate::stack::HeapStack;
pub use crate::tagged::Event;
#[cfg(feature = "alloc")]
pub use crate::tagged::{HOLE, History, Operator, Parts, Simulation, Stepper, Trace};
#[cfg(feature = "alloc")]
pub use crate::tree::{Marks, Shape, TreeFrames, Viewed, tree_by, with_letters};
