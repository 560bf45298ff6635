//! The tables of a lexer.

use glush_automata::finite::StateId;
use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Exceeded};
use glush_notations::Name;
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::{self as runtime, Lexer};

use super::arena::Arena;
use super::dfa::{self, FinalsLast};
use super::size::TableBytes;
use crate::language::{Lexicon, TokenAutomaton, TokenKind};

/// Reading this many bytes again costs less than keeping track of them.
const LEAST_PATIENCE: usize = 32;

#[derive(Clone, Copy, Debug)]
pub struct LexerMachine<'t> {
    /// It is a `Scanner`, and so the `Terminals` of a parser that runs on tables.
    pub lexer: &'t Lexer<'t>,
    /// Whether its states are written as code, if they are few enough.
    pub may_be_code: bool,
}

impl LexerMachine<'_> {
    /// Without the dead one.
    pub fn states(&self) -> usize {
        dfa::state_count(&self.lexer.dfa) - 1
    }

    pub fn table_bytes(&self) -> usize {
        self.lexer.table_bytes()
    }
}

/// The lexer of the item called `name`.
pub fn build<'t>(
    lexicon: &Lexicon,
    unit: Unit,
    name: &Name,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<LexerMachine<'t>, Diagnostic> {
    let too_large = |exceeded: Exceeded| {
        Diagnostic::exceeded(exceeded, name.span, &format!("the lexer for `{}`", name.text))
    };
    let automaton = TokenAutomaton::of(lexicon, budget).map_err(too_large)??;
    let dfa = dfa::table(&automaton.dfa, &automaton.alphabet, unit, arena);
    let names: Vec<&str> = lexicon.tokens.iter().map(|token| token.name.text.as_str()).collect();
    let lexer = runtime::Lexer {
        endings: arena.pack(&endings(&automaton, lexicon)),
        names: arena.keep_names(&names),
        // Only a search that goes round a cycle can read more letters in vain than this.
        patience: dfa.first_final.max(LEAST_PATIENCE),
        dfa,
    };
    Ok(LexerMachine { lexer: arena.keep(lexer), may_be_code: true })
}

/// The cell of each final state, in the runtime's order.
fn endings(automaton: &TokenAutomaton, lexicon: &Lexicon) -> Vec<u32> {
    let minimal = &automaton.dfa;
    let states = FinalsLast::new(&minimal.tags.iter().map(|&tag| tag != 0).collect::<Vec<_>>());
    let ending = |&state: &StateId| {
        let number = automaton.by_priority[minimal.tags[state.index()] as usize - 1];
        let (terminal, token) = (number + 1, &lexicon.tokens[number]);
        let skipped = usize::from(token.kind == TokenKind::Skipped) * Lexer::SKIPPED;
        let closed = usize::from(minimal.row(state).iter().all(|&to| to == 0)) * Lexer::CLOSED;
        (terminal * Lexer::TERMINAL + skipped + closed) as u32
    };
    states.order[states.first_final..].iter().map(ending).collect()
}
