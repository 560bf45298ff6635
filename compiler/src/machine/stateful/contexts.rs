//! Which tokens each state of a parser leaves out of the lexer's automata.
//!
//! The parser has the last word on every token, so this is only for speed. A token that it cannot take
//! matters if it can be long and starts as one that it can take does, as the text of a template starts
//! as any name does. Leaving out just those keeps the contexts few.

use glush_automata::support::BitRows;

use super::analysis::Analysis;
use crate::language::{Command, Lexicon, Origin, TokenKind};

/// Each context can cost a copy of the automaton. Past this, a state takes one that leaves out less.
const MAX_CONTEXTS: usize = 24;

/// What a lexer needs to know of its parser.
#[derive(Clone, Copy)]
pub struct ParserActions<'p> {
    pub states: usize,
    /// By state and terminal: 0 for none, a state to shift to, or more for a reduction.
    pub first: &'p dyn Fn(usize, usize) -> usize,
}

#[derive(Debug)]
pub struct Contexts {
    /// The tokens that each leaves out, in order. The first leaves out none.
    pub excluded: Vec<Vec<usize>>,
    /// That of each state, and then that of the start of a line.
    pub of_state: Vec<u32>,
    /// Whether each token can be the first of a line.
    pub leads: Vec<bool>,
}

impl Contexts {
    /// Those of a lexer that does not hear from a parser.
    pub fn none(lexicon: &Lexicon) -> Self {
        let leads = vec![true; lexicon.tokens.len()];
        Self { excluded: vec![Vec::new()], of_state: Vec::new(), leads }
    }

    pub fn of(lexicon: &Lexicon, analysis: &Analysis, parser: ParserActions<'_>) -> Self {
        let (count, line_start) = (lexicon.tokens.len(), parser.states);
        let terminals = valid_terminals(lexicon, parser);
        let is_always_valid = |number: usize| {
            let token = &lexicon.tokens[number];
            token.kind == TokenKind::Skipped
                || token.commands.contains(&Command::More)
                || lexicon.layout.as_ref().is_some_and(|layout| layout.newline == number)
        };
        let is_valid = |state: usize, token: usize| {
            is_always_valid(token)
                || terminals.contains(state, lexicon.tokens[token].alias.unwrap_or(token))
        };
        // A reserved token stays, as it keeps literals from ending inside it.
        let long: Vec<usize> = (0..count)
            .filter(|&token| analysis.is_long[token] && !lexicon.tokens[token].is_reserved)
            .collect();
        let shadowed: Vec<Vec<usize>> =
            long.iter().map(|&it| analysis.shadows.members(it)).collect();
        let leads = (0..count).map(|token| terminals.contains(line_start, token)).collect();
        let mut contexts = Self { leads, ..Self::none(lexicon) };
        for state in 0..=line_start {
            let is_in_the_way = |&(&token, shadowed): &(&usize, &Vec<usize>)| {
                !is_valid(state, token) && shadowed.iter().any(|&other| is_valid(state, other))
            };
            let excluded: Vec<usize> =
                long.iter().zip(&shadowed).filter(is_in_the_way).map(|it| *it.0).collect();
            if contexts.excluded.len() < MAX_CONTEXTS && !contexts.excluded.contains(&excluded) {
                contexts.excluded.push(excluded.clone());
            }
            contexts.of_state.push(contexts.within(&|token| excluded.contains(token)));
        }
        contexts
    }

    /// For each pair of contexts, the one for a parser that is in both.
    pub fn meets(&self) -> Vec<u32> {
        let mut meets = Vec::new();
        for one in &self.excluded {
            for other in &self.excluded {
                meets.push(self.within(&|token| one.contains(token) && other.contains(token)));
            }
        }
        meets
    }

    /// The context that leaves out the most, and only what `may_go`.
    fn within(&self, may_go: &dyn Fn(&usize) -> bool) -> u32 {
        let fitting = (0..).zip(&self.excluded).filter(|it| it.1.iter().all(may_go));
        fitting.max_by_key(|it| it.1.len()).map_or(0, |it| it.0)
    }
}

/// The tokens on which each state has an action, in either of their forms. A last row has those of all
/// the states that a token of the layout leads to.
fn valid_terminals(lexicon: &Lexicon, parser: ParserActions<'_>) -> BitRows {
    let states = parser.states;
    let mut valid = BitRows::new(states + 1, lexicon.tokens.len());
    for state in 0..states {
        for (number, token) in lexicon.tokens.iter().enumerate() {
            if (parser.first)(state, number + 1) != 0 {
                valid.insert(state, number);
                if let Origin::Adjacent(plain) = token.origin {
                    valid.insert(state, plain);
                }
            }
        }
    }
    for token in lexicon.layout.iter().flat_map(|it| [it.indent, it.dedent]) {
        for state in 0..states {
            let action = (parser.first)(state, token + 1);
            if (1..states).contains(&action) {
                valid.add_own(states, action);
            }
        }
    }
    valid
}
