//! Version 2 of the interface between generated code and the runtime, which the compiler writes for.
//!
//! Generated code builds tables only through the functions of [`table`] and of `Cells`, and runs them
//! only through methods. It names no field, so a table can gain one: its constructor gives it a
//! default, and a new constructor takes it. `tests/released` lists what is promised.

pub mod table;

#[cfg(feature = "alloc")]
pub use crate::__view_traits as view_traits;
pub use crate::alphabet::Unit;
#[cfg(feature = "alloc")]
pub use crate::completions::Completions;
pub use crate::counter::CounterRun;
pub use crate::cursor::Cursor;
pub use crate::dfa_run::DfaRun;
use crate::engines;
pub use crate::error::Error;
#[cfg(feature = "alloc")]
pub use crate::evaluate::{
    EvaluateError, Symbols, byte_text, joined, pushed, reversed, syntax_error, unrepaired, utf8_or,
    utf8_text,
};
#[cfg(feature = "alloc")]
pub use crate::glr::{
    Ascent, Code, GlrRun, Halt, Parser, Recover, Scratch, Sink, Terminals, TokenSession,
};
#[cfg(feature = "alloc")]
pub use crate::lexer::StatefulScanner;
#[cfg(feature = "alloc")]
pub use crate::lexer::outside::{ExternToken, ExternTokens};
pub use crate::lexer::tokens::{Token, Tokens, lex};
pub use crate::lexer::{Lexeme, Scanner};
pub use crate::nfa::NfaRun;
pub use crate::pda::PdaCode;
pub use crate::recognizer::{Recognizer, Stream, stream};
pub use crate::run::{LabelledRun, LetterSession, accepts, check, prefix};
pub use crate::scope::variables;
#[cfg(feature = "std")]
pub use crate::search::ReadMatches;
#[cfg(feature = "alloc")]
pub use crate::search::Replacer;
pub use crate::search::{Groups, Match, Matches, Split};
pub use crate::search::{Set, SetMatch, SetMatches, Variant};
pub use crate::spans::Spans;
#[cfg(feature = "alloc")]
pub use crate::stack::HeapStack;
pub use crate::stack::{FixedStack, Stack};
pub use crate::tagged::{Frames, NodeSink, Teller};
#[cfg(feature = "alloc")]
pub use crate::tagged::{Productions, Replay};
pub use crate::text::{Input, Text, split_text};
#[cfg(feature = "alloc")]
pub use crate::tree::{
    Fragment, Node, Tree, Viewed, case_of, labelled, node_of, required, tree_by, visit,
    with_letters,
};
#[cfg(feature = "alloc")]
pub use crate::value_stack::ValueStack;
pub use crate::{__if_alloc as if_alloc, __if_std as if_std, __needs_alloc as needs_alloc};

#[cfg(feature = "alloc")]
pub use alloc::{borrow::Cow, vec::Vec};
#[cfg(feature = "std")]
pub use std::io::BufRead;

pub type Alphabet = engines::Alphabet<'static>;
pub type Capturer = engines::Capturer<'static>;
pub type Cells = engines::Cells<'static>;
pub type Classes = engines::Classes<'static>;
pub type CounterSearch = engines::CounterSearch<'static>;
pub type CounterDfa = engines::CounterDfa<'static>;
#[cfg(feature = "alloc")]
pub type Cyk = engines::Cyk<'static>;
pub type Dfa = engines::Dfa<'static>;
pub type Finder = engines::Finder<'static>;
#[cfg(feature = "alloc")]
pub type Glr = engines::Glr<'static>;
#[cfg(feature = "alloc")]
pub type Guide = engines::Guide<'static>;
pub type Labels = engines::Labels<'static>;
pub type Kernels = engines::Kernels<'static>;
pub type LazyDfa = engines::LazyDfa<'static>;
pub type Lexer = engines::Lexer<'static>;
pub type Nfa = engines::Nfa<'static>;
pub type OnePass = engines::OnePass<'static>;
pub type Patterns = engines::Patterns<'static>;
pub type Pda = engines::Pda<'static>;
pub type PdaRun<S, W = ()> = engines::PdaRun<'static, S, W>;
pub type Prefilter = engines::Prefilter<'static>;
pub type Program = engines::Program<'static>;
pub type Reach = engines::Reach<'static>;
#[cfg(feature = "alloc")]
pub type Recovery = engines::Recovery<'static>;
pub type SearchDfa = engines::SearchDfa<'static>;
#[cfg(feature = "alloc")]
pub type Shape<R> = engines::Shape<'static, R>;
#[cfg(feature = "alloc")]
pub type Simulation = engines::Simulation<'static>;
#[cfg(feature = "alloc")]
pub type Stateful<S> = engines::Stateful<'static, S>;
#[cfg(feature = "alloc")]
pub type StatefulLexer = engines::StatefulLexer<'static>;
#[cfg(feature = "alloc")]
pub type Trace = engines::Trace<'static>;
pub type Words = engines::Words<'static>;
