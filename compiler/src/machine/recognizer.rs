//! The tables of whichever engine recognizes a language.

use glush_notations::options::Engine;
use glush_runtime::engines as runtime;

use super::kernel;
use super::size::TableBytes;
#[cfg(feature = "grammars")]
use super::{cyk, dfa, direct, glr};
#[cfg(feature = "grammars")]
use glush_notations::options::Options;
#[cfg(feature = "grammars")]
use std::rc::Rc;

/// The tables that recognize one language.
#[derive(Debug)]
pub enum Machine<'t> {
    Dfa(kernel::Tuned<'t>),
    Counter(&'t runtime::CounterDfa<'t>),
    Nfa(&'t runtime::Nfa<'t>),
    #[cfg(feature = "grammars")]
    Pda {
        pda: &'t runtime::Pda<'t>,
        depth: Option<u32>,
    },
    #[cfg(feature = "grammars")]
    Glr(Rc<glr::Parser<'t>>),
    /// The parser serves every method but `accepts`.
    #[cfg(feature = "grammars")]
    Cyk(cyk::CykMachine<'t>, Rc<glr::Parser<'t>>),
}

impl Machine<'_> {
    pub fn engine(&self) -> Engine {
        match self {
            Self::Dfa(_) | Self::Counter(_) => Engine::Dfa,
            Self::Nfa(_) => Engine::Nfa,
            #[cfg(feature = "grammars")]
            Self::Pda { .. } => Engine::Pda,
            #[cfg(feature = "grammars")]
            Self::Glr(_) => Engine::Glr,
            #[cfg(feature = "grammars")]
            Self::Cyk(..) => Engine::Cyk,
        }
    }

    pub fn table_bytes(&self) -> usize {
        match self {
            Self::Dfa(tuned) => tuned.table_bytes(),
            Self::Counter(machine) => machine.table_bytes(),
            Self::Nfa(nfa) => nfa.table_bytes(),
            #[cfg(feature = "grammars")]
            Self::Pda { pda, .. } => pda.table_bytes(),
            #[cfg(feature = "grammars")]
            Self::Glr(parser) => parser.table_bytes(),
            #[cfg(feature = "grammars")]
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

#[cfg(feature = "grammars")]
impl<'t> Machine<'t> {
    /// The parser, if the recognizer has one.
    pub fn parser(&self) -> Option<&Rc<glr::Parser<'t>>> {
        match self {
            Self::Glr(parser) | Self::Cyk(_, parser) => Some(parser),
            _ => None,
        }
    }

    /// How generated code runs the engine.
    pub fn form(&self, options: &Options) -> String {
        match self {
            Self::Dfa(tuned) => tuned.name(),
            Self::Counter(_) => "table, with a counter".to_owned(),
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
                format!("{}, {forks}, states as code", parser.method())
            }
            Self::Glr(parser) if parser.conflicts.is_empty() => {
                format!("{}, never forks", parser.method())
            }
            Self::Glr(parser) => format!("{}, forks at conflicts", parser.method()),
            Self::Cyk(..) => "bit-parallel chart".to_owned(),
        }
    }

    /// The number of states, but for the dead one, if the engine has states.
    pub fn states(&self) -> Option<usize> {
        match self {
            Self::Dfa(tuned) => Some(dfa::state_count(tuned.dfa) - 1),
            Self::Counter(machine) => Some(dfa::state_count(&machine.dfa) - 1),
            Self::Pda { pda, .. } => Some(pda.first_push - 1),
            Self::Glr(parser) => Some(parser.states()),
            Self::Nfa(_) | Self::Cyk(..) => None,
        }
    }
}
