//! The stack that an item's methods need at most, in an optimised build for a 64-bit target with a heap.
//!
//! No engine recurses over its input, so that is its frames and some room that grows with the language.

use super::recognizer::Machine;

/// The frames of any method, with the buffers of fixed size in them.
const FRAMES: usize = 16 << 10;
/// The room that every item is taken to need. Below it, a small table is worth more than a small stack.
pub const LEAST_ROOM: usize = 16 << 10;
/// How many copies of an engine's state `prefix` and an error can hold at once.
const COPIES: usize = 8;

/// The bytes of stack, where the methods need `room` to work in.
pub fn bytes(room: usize) -> usize {
    FRAMES + room.max(LEAST_ROOM)
}

/// The room for the sets of states of a lexer, each of so many `words`.
pub fn lexer_room(words: usize) -> usize {
    COPIES * 3 * 8 * words
}

impl Machine<'_> {
    /// The room on the stack that it works in.
    pub fn room(&self) -> usize {
        match self {
            Self::Dfa(_) | Self::Counter(_) => 0,
            Self::Nfa(nfa) => COPIES * 8 * nfa.words,
            #[cfg(feature = "grammars")]
            Self::Pda { depth, .. } => COPIES * 2 * depth.unwrap_or(0) as usize,
            #[cfg(feature = "grammars")]
            Self::Glr(parser) | Self::Cyk(_, parser) => match parser.terminals {
                super::glr::Terminals::Tokens(tokens) => lexer_room(tokens.lexer.set_words()),
                super::glr::Terminals::Letters(_) => 0,
            },
        }
    }
}
