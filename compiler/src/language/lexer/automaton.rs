//! One automaton for all the tokens of a lexer, whose final states name the winner.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::finite::nfa::Tag;
use glush_automata::finite::{Alphabet, Context, Dfa, Nfa, StateId, hopcroft, subset};
use glush_automata::regex::{Expr, Kind};
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_notations::diagnostic::Diagnostic;

use crate::language::{Lexicon, Token, TokenKind};

#[derive(Debug)]
pub struct TokenAutomaton {
    pub alphabet: Alphabet,
    /// Minimal. The tag of a token is its place in `by_priority`, from 1.
    pub dfa: Dfa,
    /// The tokens in the order in which they win a tie.
    pub by_priority: Vec<usize>,
}

impl TokenAutomaton {
    /// The inner error is a token that can be empty or can never win.
    pub fn of(
        lexicon: &Lexicon,
        budget: &mut Budget,
    ) -> Result<Result<Self, Diagnostic>, Exceeded> {
        let mut by_priority: Vec<usize> = (0..lexicon.tokens.len()).collect();
        by_priority.sort_by_key(|&token| !lexicon.tokens[token].is_literal);
        let mut moved = BTreeSet::new();
        loop {
            let tokens: Vec<&Token> =
                by_priority.iter().map(|&token| &lexicon.tokens[token]).collect();
            let mut context = Context::new(tokens.iter().map(|token| &token.pattern), budget)?;
            let (mut all, mut mistakes) = (Nfa::default(), Vec::new());
            for (tag, token) in (1..).zip(&tokens) {
                let mut nfa = automaton(token, &mut context)?;
                if let Err(mistake) = check_alone(token, &nfa) {
                    mistakes.push(mistake);
                    continue;
                }
                nfa.states
                    .iter_mut()
                    .filter(|state| state.tag != 0)
                    .for_each(|state| state.tag = tag);
                let offset = all.append(&nfa);
                all.starts.extend(nfa.starts.iter().map(|start| StateId(start.0 + offset)));
            }
            let least = |best: Tag, tag: Tag| if best == 0 { tag } else { best.min(tag) };
            let (whole, subsets) =
                subset::determinise_with_subsets(&all, &context.alphabet, least, context.budget)?;
            let hidden = losers(&tokens, &all, &whole, &subsets);
            if let Some((loser, winners)) = hidden.first()
                && lexicon.is_unordered
                && moved.insert(by_priority[*loser])
            {
                by_priority[winners[0]..=*loser].rotate_right(1);
                continue;
            }
            let dfa = hopcroft::minimise(&whole, context.budget)?;
            let alphabet = context.alphabet;
            mistakes.extend(hidden.iter().map(|(loser, winners)| {
                never_wins(
                    tokens[*loser],
                    &winners.iter().map(|&at| tokens[at]).collect::<Vec<_>>(),
                )
            }));
            return Ok(Diagnostic::all(mistakes).map(|()| Self { alphabet, dfa, by_priority }));
        }
    }
}

/// The automaton of the texts that `token` can be.
fn automaton(token: &Token, context: &mut Context<'_>) -> Result<Nfa, Exceeded> {
    if token.is_literal {
        return context.nfa(&token.pattern);
    }
    let mut nfa = context.dfa(&token.pattern)?.to_nfa(&mut context.alphabet);
    if is_lazy(&token.pattern) {
        nfa.states.iter_mut().filter(|state| state.tag != 0).for_each(|state| state.edges.clear());
    }
    Ok(nfa)
}

fn is_lazy(pattern: &Expr) -> bool {
    match pattern.kind() {
        Kind::Repeat(it) if !it.greedy && it.max != Some(it.min) => true,
        // What is taken away says nothing of where the token ends.
        Kind::Minus(kept, _) => is_lazy(kept),
        Kind::Not(..) => false,
        kind => kind.parts().into_iter().any(is_lazy),
    }
}

/// The name of a token in a message. A literal or a regex has its own quotes.
fn shown(token: &Token) -> String {
    let text = &token.name.text;
    if text.ends_with(['"', '\'', '#']) { text.clone() } else { format!("`{text}`") }
}

fn check_alone(token: &Token, nfa: &Nfa) -> Result<(), Diagnostic> {
    let (fault, help) = if token.pattern.has_assertions() {
        (
            "has an assertion, but a token cannot see the text around it",
            "leave out `^`, `$` and `\\b`: the longest match already keeps a word whole",
        )
    } else if nfa.starts.iter().any(|start| nfa.states[start.index()].tag != 0) {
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

fn never_wins(token: &Token, winners: &[&Token]) -> Diagnostic {
    let names: Vec<String> = winners.iter().map(|winner| shown(winner)).collect();
    let verb = if winners.len() == 1 { "hides" } else { "hide" };
    let message =
        format!("the token {} can never win: {} {verb} it", shown(token), names.join(" and "));
    let help = match winners.iter().all(|winner| winner.is_literal) {
        true => "on a tie a literal wins, and then the earlier token, so remove one of them",
        false => "on a tie the earlier token wins, so put the narrower one first, or remove it",
    };
    let error = Diagnostic::error(token.name.span, message).help(help);
    winners.iter().fold(error, |error, winner| error.related(winner.name.span, "this wins"))
}
