//! The tables of a lexer.

use glush_automata::finite::{Dfa, StateId};
use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Exceeded};
use glush_notations::Name;
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::{Lexer, StatefulLexer};

use super::arena::Arena;
use super::counter::{self, CountedTokens, Refusal};
use super::dfa::{self, FinalsLast};
use super::size::TableBytes;
pub use super::stateful::ParserActions;
use super::stateful::{self, LEAST_PATIENCE};

use crate::language::{Lexicon, TokenAutomaton, TokenKind, by_rank};

#[derive(Clone, Copy, Debug)]
pub struct LexerMachine<'t> {
    /// Unless the lexer is stateful, it is a `Scanner`, and so the `Terminals` of a parser that runs on tables.
    pub lexer: &'t Lexer<'t>,
    /// The whole of a lexer that is not plain, of which `lexer` is only the quick automaton.
    pub stateful: Option<&'t StatefulLexer<'t>>,
    /// Whether its states are written as code, if they are few enough.
    pub may_be_code: bool,
    /// Why it has no counter for a large repeat.
    pub refusal: Option<Refusal>,
}

/// Evaluates `$body` with `$lexing` as what runs the tables of a [`LexerMachine`], whose type depends on
/// whether it is stateful. `$plain` makes that of its `lexer`.
#[macro_export]
macro_rules! with_lexing {
    ($machine:expr, $plain:expr, |$lexing:ident| $body:expr) => {
        match $machine.stateful.map(::glush_runtime::engines::Stateful::new) {
            Some($lexing) => $body,
            None => {
                let $lexing = $plain($machine.lexer);
                $body
            }
        }
    };
    ($machine:expr, |$lexing:ident| $body:expr) => {
        $crate::with_lexing!($machine, ::core::convert::identity, |$lexing| $body)
    };
}

impl LexerMachine<'_> {
    /// Without the dead one.
    pub fn states(&self) -> usize {
        dfa::state_count(&self.lexer.dfa) - 1
    }

    /// What it does with large repeats, if it has any.
    pub fn counting(&self) -> Option<String> {
        let counts = self.lexer.counter().map(|_| "large repeats by a counter".to_owned());
        counts.or(self.refusal.map(|refusal| refusal.to_string()))
    }

    pub fn table_bytes(&self) -> usize {
        let nested = self.stateful.iter().flat_map(|it| it.nested).map(|it| it.1.table_bytes());
        self.lexer.table_bytes() + self.stateful.table_bytes() + nested.sum::<usize>()
    }
}

/// The lexer of the item called `name`. A contextual one needs the `parser`.
pub fn build<'t>(
    lexicon: &Lexicon,
    unit: Unit,
    name: &Name,
    parser: Option<ParserActions<'_>>,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<LexerMachine<'t>, Diagnostic> {
    let names: Vec<&str> = lexicon.tokens.iter().map(|token| token.name.text.as_str()).collect();
    let (names, by_priority) = (arena.keep_names(&names), by_rank(lexicon));
    let what = format!("the lexer for `{}`", name.text);
    if !lexicon.is_plain() {
        let built = stateful::build(lexicon, unit, names, parser, budget, arena);
        let whole =
            built.map_err(|exceeded| Diagnostic::exceeded(exceeded, name.span, &what))??;
        let (lexer, stateful) = (whole.quick, Some(whole));
        return Ok(LexerMachine { lexer, stateful, may_be_code: true, refusal: None });
    }
    let refusal = match counted(lexicon, &by_priority, budget) {
        Some(Ok(CountedTokens { alphabet, automaton, reach })) => {
            let mut cells = endings(&automaton.dfa, &by_priority, lexicon);
            cells.extend(automaton.counter());
            let dfa = dfa::table(&automaton.dfa, &alphabet, unit, arena);
            let reach = reach.saturating_mul(if unit == Unit::Char { 4 } else { 1 });
            let patience = (reach as usize + dfa.first_final).max(LEAST_PATIENCE);
            let lexer = arena.keep(Lexer { dfa, endings: arena.pack(&cells), names, patience });
            return Ok(LexerMachine { lexer, stateful: None, may_be_code: false, refusal: None });
        }
        other => other.and_then(Result::err),
    };
    let too_large = |exceeded: Exceeded| {
        let error = Diagnostic::exceeded(exceeded, name.span, &what);
        refusal.iter().fold(error, |error, why| error.related(name.span, why.to_string()))
    };
    let automaton = TokenAutomaton::of(lexicon, budget).map_err(too_large)??;
    let dfa = dfa::table(&automaton.dfa, &automaton.alphabet, unit, arena);
    let lexer = Lexer {
        endings: arena.pack(&endings(&automaton.dfa, &automaton.by_priority, lexicon)),
        names,
        // Only a search that goes round a cycle can read more letters in vain than this.
        patience: dfa.first_final.max(LEAST_PATIENCE),
        dfa,
    };
    Ok(LexerMachine { lexer: arena.keep(lexer), stateful: None, may_be_code: true, refusal })
}

/// The automaton with a counter. A token that is empty or never wins is left to [`TokenAutomaton`],
/// which moves it or says what is wrong.
fn counted(
    lexicon: &Lexicon,
    by_priority: &[usize],
    budget: &Budget,
) -> Option<Result<CountedTokens, Refusal>> {
    let tokens = || by_priority.iter().map(|&token| &lexicon.tokens[token]);
    let patterns: Vec<_> = tokens().map(|token| &token.pattern).collect();
    match counter::tokens(&patterns, budget)? {
        Ok(CountedTokens { automaton: it, .. }) if it.dfa.is_final(it.dfa.start) => None,
        Ok(CountedTokens { automaton: it, .. })
            if (1..)
                .zip(tokens())
                .any(|(tag, token)| !token.is_spare && !it.dfa.tags.contains(&tag)) =>
        {
            Some(Err(Refusal::Hidden))
        }
        built => Some(built),
    }
}

/// The cell of each final state, in the runtime's order.
fn endings(minimal: &Dfa, by_priority: &[usize], lexicon: &Lexicon) -> Vec<u32> {
    let states = FinalsLast::new(&minimal.tags.iter().map(|&tag| tag != 0).collect::<Vec<_>>());
    let ending = |&state: &StateId| {
        let number = by_priority[minimal.tags[state.index()] as usize - 1];
        let (terminal, token) = (number + 1, &lexicon.tokens[number]);
        let skipped = usize::from(token.kind == TokenKind::Skipped) * Lexer::SKIPPED;
        let closed = usize::from(minimal.row(state).iter().all(|&to| to == 0)) * Lexer::CLOSED;
        (terminal * Lexer::TERMINAL + skipped + closed) as u32
    };
    states.order[states.first_final..].iter().map(ending).collect()
}
