//! Version 1 of the interface between generated code and the runtime, which Glush 0.1 wrote for.
//!
//! Users check generated code in, so nothing here may change its name, its fields or the meaning of
//! its tables. That code builds tables with struct literals. So before a table gains a field, its
//! alias here must become a wrapper that has the old ones.

mod search;

pub use self::search::{Capturer, Finder};
pub use crate::alphabet::Unit;
pub use crate::cursor::Cursor;
pub use crate::dfa_run::DfaRun;
use crate::engines;
pub use crate::error::Error;
#[cfg(feature = "alloc")]
pub use crate::evaluate::{
    EvaluateError, Symbols, byte_text, joined, pushed, reversed, syntax_error, utf8_text,
};
#[cfg(feature = "alloc")]
pub use crate::glr::{
    Ascent, Code, Failure, GlrRun, Halt, Parser, Scratch, Sink, Terminals, TokenSession,
};
pub use crate::lexer::tokens::{Token, Tokens, lex};
pub use crate::lexer::{Lexeme, Lexemes, Scanner};
pub use crate::nfa::{Masks, NfaRun};
pub use crate::pda::PdaCode as Walk;
pub use crate::recognizer::{Recognizer, Session, Stream, stream};
pub use crate::run::{LetterSession as Letters, Run, accepts, check};
pub use crate::scope::variables;
#[cfg(feature = "alloc")]
pub use crate::search::Replacer;
pub use crate::search::{Groups, Match, Matches, Split};
#[cfg(feature = "alloc")]
pub use crate::stack::HeapStack;
pub use crate::stack::{FixedStack, Stack};
pub use crate::text::{Input, Text};
#[cfg(feature = "alloc")]
pub use crate::tree::Tree;
#[cfg(feature = "alloc")]
pub use crate::value_stack::ValueStack as Pile;
pub use crate::{__if_alloc as if_alloc, __needs_alloc as needs_alloc};

#[cfg(feature = "alloc")]
pub use alloc::{borrow::Cow, vec::Vec};

pub type Alphabet = engines::Alphabet<'static>;
pub type Cells = engines::Cells<'static>;
pub type Classes = engines::Classes<'static>;
#[cfg(feature = "alloc")]
pub type Cyk = engines::Cyk<'static>;
pub type Dfa = engines::Dfa<'static>;
pub type Form = engines::Kernel<'static>;
pub type Forms = engines::Kernels<'static>;
#[cfg(feature = "alloc")]
pub type Glr = engines::Glr<'static>;
pub type Lead = engines::Lead<'static>;
pub type Lexer = engines::Lexer<'static>;
pub type Loops = engines::Loops<'static>;
pub type Nfa = engines::Nfa<'static>;
pub type OnePass = engines::OnePass<'static>;
pub type Packing = engines::Packing<'static>;
pub type PairVectors = engines::PairVectors<'static>;
pub type Pairs = engines::Pairs<'static>;
pub type Parts = engines::Speculative<'static>;
pub type Pda = engines::Pda<'static>;
pub type PdaRun<S, W = ()> = engines::PdaRun<'static, S, W>;
pub type Piece = engines::Piece<'static>;
pub type Prefilter = engines::Prefilter<'static>;
pub type Probe = engines::Probe<'static>;
pub type Program = engines::Program<'static>;
pub type SearchDfa = engines::SearchDfa<'static>;
#[cfg(feature = "alloc")]
pub type Shape<R> = engines::Shape<'static, R>;
pub type Shifts = engines::Shifts<'static>;
pub type Shuffles = engines::Shuffles<'static>;
#[cfg(feature = "alloc")]
pub type Sparse = engines::Sparse<'static>;
pub type Stencil = engines::Stencil<'static>;

impl Form {
    /// The variant `Speculative`, under the name that it has in this version.
    #[expect(non_snake_case)]
    pub const fn Parts(tables: Parts) -> Self {
        Self::Speculative(tables)
    }
}
