//! One automaton for all the tokens of a lexer, whose final states name the winner.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::finite::nfa::{FINAL, Tag};
use glush_automata::finite::{
    Alphabet, Context, Dfa, Nfa, StateId, assertions, glushkov, hopcroft, subset,
};
use glush_automata::regex::{Expr, Side, Sides};
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_notations::diagnostic::Diagnostic;

pub use super::lazy::AT_END;
use super::{keyword, lazy};
use crate::language::regex::program::is_lazy;
use crate::language::{Lexicon, Token, TokenKind};

#[derive(Debug)]
pub struct TokenAutomaton {
    pub alphabet: Alphabet,
    /// Minimal. The tag of a token is its place in `by_priority`, from 1.
    pub dfa: Dfa,
    /// The tokens in the order in which they win a tie.
    pub by_priority: Vec<usize>,
    /// For each token, whether a skip also matches each text on which it wins.
    pub is_within_skips: Vec<bool>,
}

impl TokenAutomaton {
    /// The inner error is a token that can be empty or can never win.
    pub fn of(
        lexicon: &Lexicon,
        budget: &mut Budget,
    ) -> Result<Result<Self, Diagnostic>, Exceeded> {
        let mut by_priority = by_rank(lexicon);
        let choices: Vec<Vec<Expr>> = lexicon.tokens.iter().map(lazy_choices).collect();
        let (mut moved, mut demoted) = (BTreeSet::new(), BTreeSet::new());
        loop {
            let tokens: Vec<&Token> =
                by_priority.iter().map(|&token| &lexicon.tokens[token]).collect();
            let patterns = tokens.iter().map(|token| &token.pattern);
            let mut context = Context::new(patterns.chain(choices.iter().flatten()), budget)?;
            let (mut all, mut mistakes) = (Nfa::default(), Vec::new());
            for (tag, token) in (1..).zip(&tokens) {
                let mut nfa =
                    automaton(token, &choices[by_priority[tag as usize - 1]], &mut context)?;
                if let Err(mistake) = check_alone(token, &nfa) {
                    mistakes.push(mistake);
                    continue;
                }
                nfa.states
                    .iter_mut()
                    .filter(|state| state.tag != 0)
                    .for_each(|state| state.tag = tag);
                unite(&mut all, &nfa);
            }
            let least = |best: Tag, tag: Tag| if best == 0 { tag } else { best.min(tag) };
            let (whole, subsets) =
                subset::determinise_with_subsets(&all, &context.alphabet, least, context.budget)?;
            let mut hidden = losers(&tokens, &all, &whole, &subsets);
            if lexicon.is_unordered
                && let Some((loser, winners)) =
                    hidden.iter().find(|it| moved.insert(by_priority[it.0]))
            {
                by_priority[winners[0]..=*loser].rotate_right(1);
                continue;
            }
            // A spare token may lose, and gives way to one that it hides.
            hidden.retain(|(loser, _)| !tokens[*loser].is_spare);
            let winners = hidden.iter().flat_map(|it| &it.1).map(|&at| by_priority[at]);
            let known = demoted.len();
            demoted.extend(winners.filter(|&token| lexicon.tokens[token].is_spare));
            if demoted.len() > known {
                by_priority.retain(|token| !demoted.contains(token));
                by_priority.extend(&demoted);
                continue;
            }
            let mut is_within_skips = vec![true; tokens.len()];
            for (state, &tag) in whole.tags.iter().enumerate().filter(|it| *it.1 != 0) {
                let mut tags = subsets.get(state).iter().map(|&it| all.states[it as usize].tag);
                is_within_skips[by_priority[tag as usize - 1]] &=
                    tags.any(|it| it != 0 && tokens[it as usize - 1].kind == TokenKind::Skipped);
            }
            let dfa = hopcroft::minimise(&whole, context.budget)?;
            let alphabet = context.alphabet;
            mistakes.extend(hidden.iter().map(|(loser, winners)| {
                never_wins(
                    tokens[*loser],
                    &winners.iter().map(|&at| tokens[at]).collect::<Vec<_>>(),
                )
            }));
            return Ok(Diagnostic::all(mistakes).map(|()| Self {
                alphabet,
                dfa,
                by_priority,
                is_within_skips,
            }));
        }
    }
}

/// The choices of a token that has a lazy repeat. Any other has none.
pub fn lazy_choices(Token { pattern, .. }: &Token) -> Vec<Expr> {
    if is_lazy(pattern) { lazy::choices(pattern) } else { Vec::new() }
}

/// The automaton of the texts that `token` can be, where some may be tagged [`AT_END`].
pub fn automaton(
    token: &Token,
    choices: &[Expr],
    context: &mut Context<'_>,
) -> Result<Nfa, Exceeded> {
    if token.is_literal {
        return context.nfa(&token.pattern);
    }
    if choices.is_empty() && token.pattern.has_assertions() {
        let (anywhere, positions) =
            (Sides::only(Side::Other), glushkov::positions(&token.pattern, context)?);
        let after = Sides(anywhere.0 | Sides::only(Side::Edge).0);
        let mut nfa = assertions::resolve(&positions, Side::Edge, after, context)?;
        for state in nfa.states.iter_mut().filter(|state| state.tag != 0) {
            state.tag = if state.tag & anywhere.0 != 0 { FINAL } else { AT_END };
        }
        return Ok(nfa);
    }
    if choices.is_empty() {
        return Ok(context.dfa(&token.pattern)?.to_nfa(&mut context.alphabet));
    }
    let mut union = Nfa::default();
    for choice in choices {
        let nfa = lazy::preferred_matches(choice, context)?.to_nfa(&mut context.alphabet);
        unite(&mut union, &nfa);
    }
    Ok(union)
}

pub fn unite(union: &mut Nfa, other: &Nfa) {
    let offset = union.append(other);
    union.starts.extend(other.starts.iter().map(|start| StateId(start.0 + offset)));
}

/// The tokens in the order in which they win a tie, before any that is hidden moves.
pub fn by_rank(lexicon: &Lexicon) -> Vec<usize> {
    let mut tokens: Vec<usize> = (0..lexicon.tokens.len()).collect();
    let ranks: Vec<u8> = lexicon.tokens.iter().map(rank).collect();
    tokens.sort_by_key(|&token| ranks[token]);
    tokens
}

/// Lower wins a tie. A literal is narrower than the keyword that has it in any case.
pub fn rank(token: &Token) -> u8 {
    let is_keyword = || !token.is_alternative && keyword::is_keyword(&token.pattern);
    if token.is_literal { 0 } else { 2 - u8::from(is_keyword()) }
}

/// The name of a token in a message. A literal or a regex has its own quotes.
pub fn shown(token: &Token) -> String {
    let text = &token.name.text;
    if text.ends_with(['"', '\'', '#']) { text.clone() } else { format!("`{text}`") }
}

pub fn check_alone(token: &Token, nfa: &Nfa) -> Result<(), Diagnostic> {
    let (fault, help) = if nfa.starts.iter().any(|start| nfa.states[start.index()].tag == FINAL) {
        ("can be empty", "make it take at least one character, as with `+` in place of `*`")
    } else if nfa.states.iter().all(|state| state.tag == 0) {
        ("matches nothing", "remove it, or correct its pattern")
    } else {
        return Ok(());
    };
    let message = format!("the token {} {fault}", shown(token));
    Err(Diagnostic::error(token.name.span, message).help(help))
}

/// Each token that loses on all of its texts, with those that beat it, as places in `by_priority`.
fn losers(
    by_priority: &[&Token],
    all: &Nfa,
    whole: &Dfa,
    subsets: &Interner,
) -> Vec<(usize, Vec<usize>)> {
    let mut wins = vec![false; by_priority.len() + 1];
    whole.tags.iter().for_each(|&tag| wins[tag as usize] = true);
    let token_of = |tag: Tag| by_priority[tag as usize - 1];
    // For each token that never wins, those that beat it.
    let mut beaten: BTreeMap<Tag, BTreeSet<Tag>> = BTreeMap::new();
    if wins[1..].contains(&false) {
        for state in 0..whole.states() {
            let tags = subsets.get(state).iter().map(|&member| all.states[member as usize].tag);
            for loser in tags.filter(|&tag| tag != 0 && !wins[tag as usize]) {
                beaten.entry(loser).or_default().insert(whole.tags[state]);
            }
        }
    }
    // Which of two skips passes over a text makes no difference.
    let is_skip = |tag: &Tag| token_of(*tag).kind == TokenKind::Skipped;
    let hidden = beaten.iter().filter(|(loser, by)| !(is_skip(loser) && by.iter().all(is_skip)));
    let place = |&tag: &Tag| tag as usize - 1;
    hidden.map(|(loser, by)| (place(loser), by.iter().map(place).collect())).collect()
}

pub fn never_wins(token: &Token, winners: &[&Token]) -> Diagnostic {
    let names: Vec<String> = winners.iter().map(|winner| shown(winner)).collect();
    let verb = if winners.len() == 1 { "hides" } else { "hide" };
    let message =
        format!("the token {} can never win: {} {verb} it", shown(token), names.join(" and "));
    let help = match winners.iter().all(|winner| rank(winner) < 2) {
        true => "on a tie a literal wins, and then the earlier token, so remove one of them",
        false => "on a tie the earlier token wins, so put the narrower one first, or remove it",
    };
    let error = Diagnostic::error(token.name.span, message).help(help);
    winners.iter().fold(error, |error, winner| error.related(winner.name.span, "this wins"))
}
