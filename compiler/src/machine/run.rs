//! A machine's verdict where it was built, with no `rustc`.

use glush_runtime::engines::{HeapStack, Limit, TableScanner};

use super::glr::Terminals;
use super::recognizer::Machine;

/// The stack of a `pda` with this `depth` option.
pub fn stack(depth: Option<u32>) -> HeapStack {
    depth.map_or_else(HeapStack::default, |depth| HeapStack::bounded(depth as usize))
}

impl Machine<'_> {
    /// Whether the whole input is in the language, or the limit that was met.
    pub fn verdict(&self, input: &[u8]) -> Result<bool, Limit> {
        match self {
            Self::Dfa(tuned) => Ok(tuned.accepts(input)),
            Self::Counter(machine) => Ok(machine.accepts(input)),
            Self::Nfa(nfa) => {
                Ok(nfa.accepts_in(&mut vec![0; nfa.words], &mut vec![0; nfa.words], input))
            }
            Self::Pda { pda, depth } => pda.verdict(input, stack(*depth)),
            Self::Glr(parser) => parser.verdict(input),
            Self::Cyk(machine, parser) => match parser.terminals {
                Terminals::Letters(_) => machine.cyk.verdict(machine.alphabet, input),
                Terminals::Tokens(tokens) => {
                    machine.cyk.verdict_tokens(TableScanner(tokens.lexer), input)
                }
            },
        }
    }
}
