//! What `optimize = "size"` leaves out of finished tables. Cells are always as narrow as they can be.

use glush_notations::options::Options;
use glush_runtime::v1::{Alphabet, Dfa, Lexer, Nfa, Pda};

use super::Machine;
use super::cells::keep;
use super::form::Tuned;
use super::lexer::LexerMachine;

/// `full`, with no short cut past its runs if the goal is size.
pub fn alphabet(full: Alphabet, options: &Options) -> Alphabet {
    if options.is_for_size() { Alphabet { blocks: &[], ..full } } else { full }
}

fn automaton(full: &Dfa) -> Dfa {
    Dfa { alphabet: Alphabet { blocks: &[], ..full.alphabet }, ..*full }
}

/// The `dfa` engine on its plain table.
pub fn dfa(full: &Dfa) -> Machine {
    Machine::Dfa(Tuned::plain(keep(automaton(full))))
}

/// A machine of the `nfa` or `pda` engine. The others are built small from the start.
pub fn machine(full: Machine) -> Machine {
    match full {
        Machine::Nfa(nfa) => {
            Machine::Nfa(keep(Nfa { alphabet: Alphabet { blocks: &[], ..nfa.alphabet }, ..*nfa }))
        }
        Machine::Pda { pda, depth } => {
            Machine::Pda { pda: keep(Pda { control: automaton(&pda.control), ..*pda }), depth }
        }
        _ => full,
    }
}

/// A lexer that runs on its table if the goal is size.
pub fn lexer(full: LexerMachine, options: &Options) -> LexerMachine {
    if !options.is_for_size() {
        return full;
    }
    let lexer = keep(Lexer { dfa: automaton(&full.lexer.dfa), ..*full.lexer });
    LexerMachine { lexer, may_be_code: false }
}
