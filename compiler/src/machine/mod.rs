//! Choosing an engine for a language, and building its tables.

pub mod cells;
pub mod choose;
pub mod classifier;
pub mod cyk;
pub mod dfa;
pub mod direct;
pub mod form;
pub mod glr;
pub mod lexer;
pub mod lr;
pub mod nfa;
pub mod pda;
pub mod prefilter;
mod run;
pub mod search;
mod size;
pub mod small;
mod sparse;
pub mod tree;

use std::rc::Rc;

use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::{Engine, Options};
use glush_runtime::v1 as runtime;

use self::size::TableBytes;
use crate::language::Language;
pub use run::AnySession;

/// A language and the machine that recognizes it.
#[derive(Debug)]
pub struct Compiled {
    pub language: Language,
    pub machine: Machine,
    /// Why the machine is of its kind, as a clause.
    pub reason: String,
}

impl Compiled {
    pub fn of(language: Language) -> Result<Self, Diagnostic> {
        let choose::Choice { machine, reason } = choose::choose(&language)?;
        Ok(Self { language, machine, reason })
    }

    /// The parser, which is built now unless the recognizer runs on it.
    pub fn parser(&self) -> Result<Rc<glr::Parser>, Diagnostic> {
        match self.machine.parser() {
            Some(parser) => Ok(parser.clone()),
            None => glr::Parser::of(&self.language).map(Rc::new),
        }
    }
}

/// The tables that recognize one language.
#[derive(Debug)]
pub enum Machine {
    Dfa(form::Tuned),
    Nfa(&'static runtime::Nfa),
    Pda {
        pda: &'static runtime::Pda,
        depth: Option<u32>,
    },
    Glr(Rc<glr::Parser>),
    /// The parser serves every method but `accepts`.
    Cyk(cyk::CykMachine, Rc<glr::Parser>),
}

impl Machine {
    pub fn engine(&self) -> Engine {
        match self {
            Self::Dfa(_) => Engine::Dfa,
            Self::Nfa(_) => Engine::Nfa,
            Self::Pda { .. } => Engine::Pda,
            Self::Glr(_) => Engine::Glr,
            Self::Cyk(..) => Engine::Cyk,
        }
    }

    /// The parser, if the recognizer has one.
    pub fn parser(&self) -> Option<&Rc<glr::Parser>> {
        match self {
            Self::Glr(parser) | Self::Cyk(_, parser) => Some(parser),
            _ => None,
        }
    }

    /// How generated code runs the engine.
    pub fn form(&self, options: &Options) -> String {
        match self {
            Self::Dfa(tuned) => tuned.name(),
            Self::Nfa(nfa) => format!("bit-parallel, on {} bits", 64 * nfa.words),
            Self::Pda { pda, .. } if !options.is_for_size() && direct::fits(pda) => {
                "states as code".to_owned()
            }
            Self::Pda { .. } => "table".to_owned(),
            Self::Glr(parser)
                if parser.may_be_code && direct::parser::plan(parser.glr).is_some() =>
            {
                let forks =
                    if parser.conflicts.is_empty() { "never forks" } else { "shifts first" };
                format!("LALR(1), {forks}, states as code")
            }
            Self::Glr(parser) if parser.conflicts.is_empty() => "LALR(1), never forks".to_owned(),
            Self::Glr(_) => "LALR(1), forks at conflicts".to_owned(),
            Self::Cyk(..) => "bit-parallel chart".to_owned(),
        }
    }

    /// The number of states, but for the dead one, if the engine has states.
    pub fn states(&self) -> Option<usize> {
        match self {
            Self::Dfa(tuned) => Some(dfa::state_count(tuned.dfa) - 1),
            Self::Pda { pda, .. } => Some(pda.first_push - 1),
            Self::Glr(parser) => Some(parser.states()),
            Self::Nfa(_) | Self::Cyk(..) => None,
        }
    }

    pub fn table_bytes(&self) -> usize {
        match self {
            Self::Dfa(tuned) => tuned.table_bytes(),
            Self::Nfa(nfa) => nfa.table_bytes(),
            Self::Pda { pda, .. } => pda.table_bytes(),
            Self::Glr(parser) => parser.table_bytes(),
            Self::Cyk(machine, parser) => {
                machine.cyk.table_bytes()
                    + match parser.terminals {
                        glr::Terminals::Letters(_) => machine.alphabet.table_bytes(),
                        glr::Terminals::Tokens(tokens) => tokens.table_bytes(),
                    }
            }
        }
    }
}
