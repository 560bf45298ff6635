//! The tables of a lexer: one automaton for all the tokens, whose final states name the winner.

use std::collections::{BTreeMap, BTreeSet};

use glush_runtime::v1::{self as runtime, Lexer};

use super::cells::{keep, pack};
use super::dfa::{self, FinalsLast};
use crate::budget::{Budget, Exceeded};
use crate::charset::Unit;
use crate::diagnostic::Diagnostic;
use crate::emit::spell::Spell;
use crate::expr::{Expr, Kind};
use crate::intern::Interner;
use crate::language::{Lexicon, Token, TokenKind};
use crate::regular::nfa::Tag;
use crate::regular::{Dfa, Nfa, StateId, Workshop, hopcroft, subset};
use crate::syntax::Name;

/// Reading this many bytes again costs less than keeping track of them.
const LEAST_PATIENCE: usize = 32;

#[derive(Clone, Copy, Debug)]
pub struct LexerMachine {
    /// It is a `Scanner`, and so the `Terminals` of a parser that runs on tables.
    pub lexer: &'static Lexer,
}

impl LexerMachine {
    /// Without the dead one.
    pub fn states(&self) -> usize {
        self.lexer.dfa.first_final + self.lexer.endings.len() - 1
    }

    pub fn table_bytes(&self) -> usize {
        self.lexer.table_bytes()
    }
}

/// The lexer of the item called `name`.
pub fn build(
    lexicon: &Lexicon,
    unit: Unit,
    name: &Name,
    budget: &mut Budget,
) -> Result<LexerMachine, Diagnostic> {
    let too_large = |exceeded: Exceeded| {
        exceeded.diagnostic(name.span, &format!("the lexer for `{}`", name.text))
    };
    let mut ranked: Vec<(usize, &Token)> = (1..).zip(&lexicon.tokens).collect();
    ranked.sort_by_key(|(_, token)| !token.is_literal);
    let patterns = lexicon.tokens.iter().map(|token| &token.pattern);
    let mut workshop = Workshop::new(patterns, budget).map_err(too_large)?;
    // The tag of a token is its place in `ranked`, from 1, so the least wins.
    let mut all = Nfa::default();
    for (tag, (_, token)) in (1..).zip(&ranked) {
        let mut nfa = automaton(token, &mut workshop).map_err(too_large)?;
        check_alone(token, &nfa)?;
        nfa.states.iter_mut().filter(|state| state.tag != 0).for_each(|state| state.tag = tag);
        let offset = all.append(&nfa);
        all.starts.extend(nfa.starts.iter().map(|start| StateId(start.0 + offset)));
    }
    let least = |best: Tag, tag: Tag| if best == 0 { tag } else { best.min(tag) };
    let (whole, subsets) =
        subset::determinise_with_subsets(&all, &workshop.alphabet, least, workshop.budget)
            .map_err(too_large)?;
    check_winners(&ranked, &all, &whole, &subsets)?;
    let minimal = hopcroft::minimise(&whole, workshop.budget).map_err(too_large)?;
    let dfa = dfa::table(&minimal, &workshop.alphabet, unit);
    let names = lexicon.tokens.iter().map(|token| &*token.name.text.clone().leak());
    let lexer = runtime::Lexer {
        endings: pack(&endings(&minimal, &ranked)),
        names: names.collect::<Vec<_>>().leak(),
        // Only a search that goes round a cycle can read more letters in vain than this.
        patience: dfa.first_final.max(LEAST_PATIENCE),
        dfa,
    };
    Ok(LexerMachine { lexer: keep(lexer) })
}

/// The automaton of the texts that `token` can be.
fn automaton(token: &Token, workshop: &mut Workshop<'_>) -> Result<Nfa, Exceeded> {
    if token.is_literal {
        return workshop.nfa(&token.pattern);
    }
    let mut nfa = workshop.dfa(&token.pattern)?.to_nfa(&mut workshop.alphabet);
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

/// Refuses a token that loses on each of its texts.
fn check_winners(
    ranked: &[(usize, &Token)],
    all: &Nfa,
    whole: &Dfa,
    subsets: &Interner,
) -> Result<(), Diagnostic> {
    let mut wins = vec![false; ranked.len() + 1];
    whole.tags.iter().for_each(|&tag| wins[tag as usize] = true);
    let token_of = |tag: Tag| ranked[tag as usize - 1].1;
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
    let hidden = beaten.iter().find(|(loser, by)| !(is_skip(loser) && by.iter().all(is_skip)));
    let Some((&loser, winners)) = hidden else { return Ok(()) };
    let winners: Vec<&Token> = winners.iter().copied().map(token_of).collect();
    let names: Vec<String> = winners.iter().map(|winner| shown(winner)).collect();
    let token = token_of(loser);
    let verb = if winners.len() == 1 { "hides" } else { "hide" };
    let message =
        format!("the token {} can never win: {} {verb} it", shown(token), names.join(" and "));
    let help = match winners.iter().all(|winner| winner.is_literal) {
        true => "on a tie a literal wins, and then the earlier token, so remove one of them",
        false => "on a tie the earlier token wins, so put the narrower one first, or remove it",
    };
    let error = Diagnostic::error(token.name.span, message).help(help);
    Err(winners.iter().fold(error, |error, winner| error.related(winner.name.span, "this wins")))
}

/// The cell of each final state, in the runtime's order.
fn endings(minimal: &Dfa, ranked: &[(usize, &Token)]) -> Vec<u32> {
    let states = FinalsLast::new(&minimal.tags.iter().map(|&tag| tag != 0).collect::<Vec<_>>());
    let ending = |&state: &StateId| {
        let (terminal, token) = ranked[minimal.tags[state.index()] as usize - 1];
        let skipped = usize::from(token.kind == TokenKind::Skipped) * Lexer::SKIPPED;
        let closed = usize::from(minimal.row(state).iter().all(|&to| to == 0)) * Lexer::CLOSED;
        (terminal * Lexer::TERMINAL + skipped + closed) as u32
    };
    states.order[states.first_final..].iter().map(ending).collect()
}
