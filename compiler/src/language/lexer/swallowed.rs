//! Warnings for a token that a skip can swallow.
//!
//! Any comment can hide a token, as `//` hides `/`, and is meant to. So only two things count: a token
//! of white space that a run of skipped white space takes along, and a token whose every text a skip
//! matches too, and can go on from.

use glush_automata::finite::StateId;
use glush_automata::regex::{CharSet, Expr, Kind};
use glush_automata::support::{Budget, Exceeded, Interner, Limits, graph};
use glush_notations::diagnostic::Diagnostic;

use super::automaton::{TokenAutomaton, shown};
use super::lexicon::{Command, Lexicon, ModeId, Token, TokenKind};

/// There are none if the lexer cannot be built, which is an error of its own.
pub fn warnings(lexicon: &Lexicon, limits: &Limits) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for mode in ModeId::all(lexicon.modes.len().max(1)) {
        let parent = |mode: &ModeId| lexicon.modes.get(mode.index())?.parent;
        let mut tokens = Vec::new();
        for mode in std::iter::successors(Some(mode), parent) {
            let own = lexicon.tokens.iter().filter(|it| it.modes.contains(&mode));
            // A regex of a contextual lexer is often meant for places where nothing is skipped.
            let is_judged = |it: &&Token| !lexicon.is_contextual || it.is_literal || is_skip(it);
            tokens.extend(own.filter(is_judged).filter_map(as_plain));
        }
        let plain = Lexicon { tokens, is_unordered: lexicon.is_unordered, ..Lexicon::default() };
        warnings.append(&mut of_plain(plain, limits));
    }
    warnings
}

/// The token without its modes, unless more than its pattern decides what it matches.
fn as_plain(token: &Token) -> Option<Token> {
    let plain =
        Token { modes: vec![ModeId(0)], commands: Vec::new(), alias: None, ..token.clone() };
    (plain.is_plain() && !token.commands.contains(&Command::More)).then_some(plain)
}

fn of_plain(mut rivals: Lexicon, limits: &Limits) -> Vec<Diagnostic> {
    let skips = rivals.tokens.iter().filter(|token| is_skip(token));
    let first = skips.fold(CharSet::default(), |all, it| all.union(&first_letters(&it.pattern).0));
    // Only tokens that start as a skip does matter, and their automaton is small.
    rivals.tokens.retain(|it| first_letters(&it.pattern).0.meets(&first));
    if rivals.tokens.iter().all(is_skip) {
        return Vec::new();
    }
    let budget = &mut Budget::new(limits);
    let Ok(Ok(automaton)) = TokenAutomaton::of(&rivals, budget) else { return Vec::new() };
    let lexer = Lexer { automaton: &automaton, tokens: &rivals.tokens };
    let mut swallowers = lexer.by_going_on();
    // What was found before the budget ran out is still true.
    _ = lexer.by_white_space(&mut swallowers, budget);
    let warning = |(token, skip): (&Token, Option<usize>)| {
        let skip = &rivals.tokens[skip.filter(|_| !token.is_spare)?];
        let message = format!("a skip can swallow the token {}", shown(token));
        let warning = Diagnostic::warning(token.name.span, message)
            .related(skip.name.span, "this matches it together with the text beside it")
            .help("the longest match wins, so leave the token's text out of the skip");
        Some(warning)
    };
    rivals.tokens.iter().zip(swallowers).filter_map(warning).collect()
}

fn is_skip(token: &Token) -> bool {
    token.kind == TokenKind::Skipped
}

/// At least the letters that its texts start with, and whether one of them may be empty.
fn first_letters(expr: &Expr) -> (CharSet, bool) {
    let (mut letters, mut is_empty) = (CharSet::default(), false);
    match expr.kind() {
        Kind::Set(set) => letters = set.clone(),
        Kind::Not(_, any) => return (any.clone(), true),
        Kind::Sequence(parts) => {
            is_empty = parts.iter().map(first_letters).all(|(first, is_empty)| {
                letters = letters.union(&first);
                is_empty
            });
        }
        kind => {
            for (first, is_part_empty) in kind.parts().into_iter().map(first_letters) {
                letters = letters.union(&first);
                is_empty |= is_part_empty;
            }
            is_empty |= matches!(kind, Kind::Network(_))
                || matches!(kind, Kind::Repeat(repeat) if repeat.min == 0);
        }
    }
    (letters, is_empty)
}

struct Lexer<'a> {
    automaton: &'a TokenAutomaton,
    tokens: &'a [Token],
}

impl Lexer<'_> {
    fn winner(&self, state: u32) -> Option<usize> {
        let place = self.automaton.dfa.tags[state as usize].checked_sub(1)?;
        Some(self.automaton.by_priority[place as usize])
    }

    fn skip(&self, state: u32) -> Option<usize> {
        self.winner(state).filter(|&token| is_skip(&self.tokens[token]))
    }

    /// For each token, a skip that can go on from its texts, if skips match them all and can from each.
    fn by_going_on(&self) -> Vec<Option<usize>> {
        let TokenAutomaton { dfa, is_within_skips, .. } = self.automaton;
        let states = || 0..dfa.states() as u32;
        let row = |state| dfa.row(StateId(state)).iter().map(|&to| to as usize).collect();
        let successors: Vec<Vec<usize>> = states().map(row).collect();
        let skipping = states().filter(|&it| self.skip(it).is_some()).map(|it| it as usize);
        let goes_on = graph::reachable(&graph::reversed(&successors), skipping);
        let swallower = |token: usize| {
            (is_within_skips[token] && !is_skip(&self.tokens[token])).then_some(())?;
            let ends = states().filter(|&it| self.winner(it) == Some(token)).map(|it| it as usize);
            ends.clone().all(|state| goes_on[state]).then_some(())?;
            let later = graph::reachable(&successors, ends);
            states().filter(|&it| later[it as usize]).find_map(|it| self.skip(it))
        };
        (0..self.tokens.len()).map(swallower).collect()
    }

    /// Reads white space in two states at once: from the start, and from the end of a skipped text.
    fn by_white_space(
        &self,
        swallowers: &mut [Option<usize>],
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let TokenAutomaton { alphabet, dfa, .. } = self.automaton;
        let blanks = b" \t\r\n".map(|letter| alphabet.class_of(letter.into()));
        let step = |state: u32, class: u32| dfa.step(StateId(state), class).0;
        // Free text may start with white space, and loses nothing that matters.
        let is_text = |state: u32| {
            let mut visible = (b'!'..=b'~').map(|letter| alphabet.class_of(letter.into()));
            visible.any(|class| self.winner(step(state, class)) == self.winner(state))
        };
        let (mut pairs, mut done) = (Interner::default(), 0);
        // The second state is the dead one until a skipped text has ended.
        pairs.intern(&[dfa.start.0, 0]);
        while done < pairs.len() {
            budget.spend(64)?;
            let (whole, rest) = (pairs.get(done)[0], pairs.get(done)[1]);
            done += 1;
            if let Some(skip) = self.skip(whole) {
                pairs.intern(&[whole, dfa.start.0]);
                let token = self.winner(rest).filter(|&it| !is_skip(&self.tokens[it]));
                if let Some(token) = token.filter(|_| !is_text(rest)) {
                    swallowers[token] = Some(skip);
                }
            }
            for class in blanks {
                pairs.intern(&[step(whole, class), step(rest, class)]);
            }
        }
        Ok(())
    }
}
