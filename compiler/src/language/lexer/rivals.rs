//! For each mode of a lexer, an automaton whose final states list *all* the tokens that match.

use std::collections::BTreeSet;

use glush_automata::finite::{Alphabet, Context, Dfa, Nfa, subset};
use glush_automata::support::{Budget, Exceeded};
use glush_notations::diagnostic::Diagnostic;

use super::automaton::{self, AT_END, never_wins, rank};
use super::lexicon::{Lexicon, ModeId, Origin, Token, TokenKind};

/// A token that matches the text which leads to a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rival {
    pub token: usize,
    /// Whether it is out, as it is reserved and the text is a literal.
    pub is_reserved: bool,
    /// Whether it matches only if the input ends there.
    pub is_at_end: bool,
}

#[derive(Debug)]
pub struct ModeAutomaton {
    pub dfa: Dfa,
    /// For each state, in the order in which they win a tie.
    pub rivals: Vec<Vec<Rival>>,
}

#[derive(Debug)]
pub struct Rivals {
    pub alphabet: Alphabet,
    pub modes: Vec<ModeAutomaton>,
}

impl Rivals {
    /// The inner error is a token that can be empty or can never win.
    pub fn of(
        lexicon: &Lexicon,
        budget: &mut Budget,
    ) -> Result<Result<Self, Diagnostic>, Exceeded> {
        let tokens = &lexicon.tokens;
        let choices: Vec<_> = tokens.iter().map(automaton::lazy_choices).collect();
        let patterns = tokens.iter().map(|token| &token.pattern);
        let mut context = Context::new(patterns.chain(choices.iter().flatten()), budget)?;
        let (mut automata, mut mistakes) = (Vec::new(), Vec::new());
        for (number, token) in tokens.iter().enumerate() {
            let mut nfa = automaton::automaton(token, &choices[number], &mut context)?;
            if token.origin == Origin::Matched {
                mistakes.extend(automaton::check_alone(token, &nfa).err());
            }
            for state in nfa.states.iter_mut().filter(|state| state.tag != 0) {
                state.tag = 2 * (number as u32 + 1) + u32::from(state.tag == AT_END);
            }
            automata.push(nfa);
        }
        if let Err(mistake) = Diagnostic::all(mistakes) {
            return Ok(Err(mistake));
        }
        let (mut modes, mut hidden) = (Vec::new(), Vec::new());
        for mode in ModeId::all(lexicon.modes.len().max(1)) {
            let (mut order, mut all) = (by_priority(lexicon, mode), Nfa::default());
            order.iter().for_each(|&token| automaton::unite(&mut all, &automata[token]));
            let (dfa, subsets) = subset::determinise_with_subsets(
                &all,
                &context.alphabet,
                u32::max,
                context.budget,
            )?;
            let listed = |state| {
                let mut tags: Vec<u32> =
                    subsets.get(state).iter().map(|&it| all.states[it as usize].tag).collect();
                tags.retain(|&tag| tag != 0);
                tags.sort_unstable();
                tags.dedup_by_key(|tag| *tag / 2);
                rivals(&tags, tokens)
            };
            let mut mode_automaton =
                ModeAutomaton { rivals: (0..dfa.states()).map(listed).collect(), dfa };
            let losers = mode_automaton.settle(&mut order, lexicon);
            hidden.extend(losers.into_iter().filter(|it| tokens[it.0].modes == [mode]));
            modes.push(mode_automaton);
        }
        let mistakes = hidden.iter().map(|(loser, winners)| {
            never_wins(&tokens[*loser], &winners.iter().map(|&it| &tokens[it]).collect::<Vec<_>>())
        });
        Ok(Diagnostic::all(mistakes.collect()).map(|()| Self { alphabet: context.alphabet, modes }))
    }
}

/// Whether it is one word, or one but for case, and nothing more.
pub fn is_plain_literal(token: &Token) -> bool {
    token.kind != TokenKind::Skipped && !token.is_extended() && rank(token) < 2
}

fn rivals(tags: &[u32], tokens: &[Token]) -> Vec<Rival> {
    let token_of = |tag: u32| tag as usize / 2 - 1;
    let has_literal = tags.iter().any(|&tag| is_plain_literal(&tokens[token_of(tag)]));
    let rival = |&tag: &u32| {
        let token = &tokens[token_of(tag)];
        let is_reserved = has_literal && token.is_reserved && !is_plain_literal(token);
        Rival { token: token_of(tag), is_reserved, is_at_end: tag % 2 == 1 }
    };
    tags.iter().map(rival).collect()
}

/// The tokens of `mode` in the order in which they win a tie: its own, and then each parent's.
fn by_priority(lexicon: &Lexicon, mode: ModeId) -> Vec<usize> {
    let parent = |mode: &ModeId| lexicon.modes.get(mode.index())?.parent;
    let (ranked, mut order) = (automaton::by_rank(lexicon), Vec::new());
    for mode in std::iter::successors(Some(mode), parent) {
        for &token in &ranked {
            if lexicon.tokens[token].modes.contains(&mode) && !order.contains(&token) {
                order.push(token);
            }
        }
    }
    let is_last =
        |&token: &usize| lexicon.is_contextual && lexicon.tokens[token].kind == TokenKind::Skipped;
    let (skips, tokens): (Vec<usize>, Vec<usize>) = order.into_iter().partition(is_last);
    [tokens, skips].concat()
}

impl ModeAutomaton {
    /// Puts each list in `order`, where a hidden token goes before a spare one. Gives the tokens that
    /// still never win, with those that beat them.
    fn settle(
        &mut self,
        order: &mut Vec<usize>,
        lexicon: &Lexicon,
    ) -> Vec<(usize, BTreeSet<usize>)> {
        let mut moved = BTreeSet::new();
        loop {
            let mut places = vec![0; lexicon.tokens.len()];
            order.iter().enumerate().for_each(|(place, &token)| places[token] = place);
            for rivals in &mut self.rivals {
                let mut sorted: Vec<u32> =
                    rivals.iter().map(|it| places[it.token] as u32).collect();
                sorted.sort_unstable();
                let at = |&place: &u32| rivals.iter().find(|it| it.token == order[place as usize]);
                *rivals = sorted.iter().filter_map(at).copied().collect();
            }
            // In a context, any token may be the only one.
            let hidden = if lexicon.is_contextual { Vec::new() } else { self.losers(lexicon) };
            let gives_way =
                |&winner: &usize| lexicon.is_unordered || lexicon.tokens[winner].is_spare;
            let movable = hidden.iter().find(|it| it.1.iter().any(gives_way) && moved.insert(it.0));
            let Some((loser, winners)) = movable else { return hidden };
            let first = winners.iter().filter(|it| gives_way(it)).map(|&it| places[it]).min();
            order.remove(places[*loser]);
            order.insert(first.unwrap_or(0), *loser);
        }
    }

    fn losers(&self, lexicon: &Lexicon) -> Vec<(usize, BTreeSet<usize>)> {
        let tokens = &lexicon.tokens;
        let (mut wins, mut beaten) =
            (vec![false; tokens.len()], vec![BTreeSet::new(); tokens.len()]);
        let is_mere_skip =
            |it: usize| tokens[it].kind == TokenKind::Skipped && tokens[it].commands.is_empty();
        for rivals in &self.rivals {
            let mut winner = None;
            for &Rival { token, is_at_end, .. } in rivals {
                let may_grow = tokens[token].is_extended();
                match winner {
                    Some(winner) if !(may_grow || is_mere_skip(token) && is_mere_skip(winner)) => {
                        beaten[token].insert(winner);
                    }
                    _ => wins[token] = true,
                }
                winner = winner.or((!may_grow && !is_at_end).then_some(token));
            }
        }
        let is_lost = |it: &(usize, BTreeSet<usize>)| {
            !wins[it.0] && !tokens[it.0].is_spare && !it.1.is_empty()
        };
        beaten.into_iter().enumerate().filter(is_lost).collect()
    }
}
