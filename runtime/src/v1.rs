//! Version 1 of the interface between generated code and the runtime.
//!
//! Users check generated code in, so once released nothing here may change its name, its fields
//! or the meaning of its tables. A new layout gets a new type.

pub use crate::alphabet::{Alphabet, Unit};
pub use crate::cells::Cells;
pub use crate::cursor::Cursor;
#[cfg(feature = "alloc")]
pub use crate::cyk::Cyk;
pub use crate::dfa::{Dfa, DfaRun};
pub use crate::error::Error;
#[cfg(feature = "alloc")]
pub use crate::evaluate::{
    EvaluateError, Symbols, byte_text, joined, pushed, reversed, syntax_error, utf8_text,
};
pub use crate::form::{
    Form, Forms, Loops, Packing, PairVectors, Pairs, Parts, Shifts, Shuffles, Stencil,
};
#[cfg(feature = "alloc")]
pub use crate::glr::{Ascent, Code, Scratch, TokenSession};
#[cfg(feature = "alloc")]
pub use crate::glr::{Failure, Glr, GlrRun, Halt, Parser, Sink, Sparse, Terminals};
pub use crate::lexer::tokens::{Token, Tokens, lex};
pub use crate::lexer::{Lexeme, Lexemes, Lexer, Scanner};
pub use crate::nfa::{Masks, Nfa, NfaRun};
pub use crate::pda::{Pda, PdaRun, Walk};
#[cfg(feature = "alloc")]
pub use crate::pile::Pile;
pub use crate::prefilter::{Lead, Piece, Prefilter, Probe};
pub use crate::recognizer::{Recognizer, Session, Stream, stream};
pub use crate::run::{Letters, Run, accepts, check};
#[cfg(feature = "alloc")]
pub use crate::search::Replacer;
pub use crate::search::{
    Capturer, Classes, Finder, Groups, Match, Matches, OnePass, Program, SearchDfa, Split,
};
#[cfg(feature = "alloc")]
pub use crate::stack::HeapStack;
pub use crate::stack::{FixedStack, Stack};
pub use crate::text::{Input, Text};
#[cfg(feature = "alloc")]
pub use crate::tree::{Shape, Tree};

#[cfg(feature = "alloc")]
pub use alloc::{borrow::Cow, vec::Vec};

/// A function for each name that generated code gives a variable. No variable can take the name of
/// a unit struct, a constant or a static, so the code imports these to hide any that the user has.
pub mod variables {
    macro_rules! functions {
        ($($name:ident)*) => { $(#[doc(hidden)] pub fn $name() {})* };
    }

    functions! {
        context cursor end error f glr groups input is_all length other outcome passed production
        replacer run scratch sink stack start state symbol terminal terminals text value values
    }
}

pub use crate::__if_alloc as if_alloc;

/// Keeps the items that need a heap, if there is one.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ($($items:tt)*) => { $($items)* };
}

/// Keeps the items that need a heap, if there is one.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ($($items:tt)*) => {};
}

pub use crate::__needs_alloc as needs_alloc;

/// Fails the build with this message unless there is a heap.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_alloc {
    ($message:literal) => {};
}

/// Fails the build with this message unless there is a heap.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_alloc {
    ($message:literal) => {
        ::core::compile_error!($message);
    };
}
