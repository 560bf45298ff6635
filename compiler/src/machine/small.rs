//! What `optimize = "size"` leaves out of finished tables. Cells are always as narrow as they can be.

use glush_notations::options::Options;
use glush_runtime::engines::{Alphabet, Dfa, Lexer, StatefulLexer};

use super::arena::Arena;
use super::lexer::LexerMachine;

/// `full`, with no short cut past its runs if the goal is size.
pub fn alphabet<'t>(full: Alphabet<'t>, options: &Options) -> Alphabet<'t> {
    if options.is_for_size() { Alphabet { blocks: &[], ..full } } else { full }
}

/// `full`, with no short cut past the runs of its alphabet.
pub fn automaton<'t>(full: &Dfa<'t>) -> Dfa<'t> {
    Dfa { alphabet: Alphabet { blocks: &[], ..full.alphabet }, ..*full }
}

/// A lexer that runs on its table if the goal is size.
pub fn lexer<'t>(full: LexerMachine<'t>, options: &Options, arena: &'t Arena) -> LexerMachine<'t> {
    if !options.is_for_size() {
        return full;
    }
    let lexer = arena.keep(Lexer { dfa: automaton(&full.lexer.dfa), ..*full.lexer });
    let stateful = full
        .stateful
        .map(|it| arena.keep(StatefulLexer { quick: lexer, full: automaton(&it.full), ..*it }));
    LexerMachine { lexer, stateful, may_be_code: false, ..full }
}
