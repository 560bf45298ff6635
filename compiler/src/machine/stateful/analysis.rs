//! How the tokens of a lexer overlap.

use glush_automata::finite::StateId;
use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::{BitRows, graph};

use crate::language::{Lexicon, ModeAutomaton, Rivals, TokenKind, is_plain_literal};

/// One mode's automaton as a graph.
#[derive(Debug)]
pub struct ModeGraph {
    /// The edges of each state, each with whether all its letters are word characters.
    edges: Vec<Vec<(usize, bool)>>,
    /// For each state, the tokens that match there or further on.
    pub ahead: BitRows,
}

#[derive(Debug)]
pub struct Analysis {
    pub modes: Vec<ModeGraph>,
    /// For each token, whether it is a literal that must not end inside a word.
    pub is_word: Vec<bool>,
    /// For each token, whether it can be of any length.
    pub is_long: Vec<bool>,
    /// For each token, the others that match a prefix of one of its texts, but for words.
    pub shadows: BitRows,
}

impl Analysis {
    pub fn of(lexicon: &Lexicon, unit: Unit, rivals: &Rivals) -> Self {
        let (tokens, classes) = (&lexicon.tokens, rivals.alphabet.class_sets());
        let ascii = [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z'), ('\u{80}', char::MAX)];
        let word = CharSet::from_ranges(ascii.map(|(first, last)| (first.into(), last.into())));
        let in_words: Vec<bool> =
            classes.iter().map(|it| it.difference(&word).is_empty()).collect();
        let ends_a_word = |class: usize| {
            let letter = classes[class].first().and_then(char::from_u32);
            letter.is_some_and(|it| {
                it == '_' || it.is_alphanumeric() && (unit == Unit::Char || it.is_ascii())
            })
        };
        let is_literal: Vec<bool> =
            tokens.iter().map(|it| lexicon.is_contextual && is_plain_literal(it)).collect();
        let mut analysis = Self {
            modes: Vec::new(),
            is_word: vec![false; tokens.len()],
            is_long: tokens.iter().map(|token| token.is_extended()).collect(),
            shadows: BitRows::new(tokens.len(), tokens.len()),
        };
        for ModeAutomaton { dfa, rivals } in &rivals.modes {
            let mut edges = vec![Vec::new(); dfa.states()];
            let mut ahead = BitRows::new(dfa.states(), tokens.len());
            for (state, own) in edges.iter_mut().enumerate() {
                rivals[state].iter().for_each(|rival| ahead.insert(state, rival.token));
                for (class, &to) in dfa.row(StateId::new(state)).iter().enumerate() {
                    let edge = (to as usize, in_words[class]);
                    if to != 0 && own.last() != Some(&edge) && !own.contains(&edge) {
                        own.push(edge);
                        for rival in rivals[edge.0].iter().filter(|it| is_literal[it.token]) {
                            analysis.is_word[rival.token] |= ends_a_word(class);
                        }
                    }
                }
            }
            let targets = |edges: &Vec<(usize, bool)>| edges.iter().map(|edge| edge.0).collect();
            let successors: Vec<Vec<usize>> = edges.iter().map(targets).collect();
            ahead.close_over(&successors);
            let cyclic = graph::components(&successors).cyclic;
            for (state, rivals) in rivals.iter().enumerate() {
                for token in ahead.members(state) {
                    analysis.is_long[token] |= cyclic[state];
                    let others = rivals.iter().map(|it| it.token).filter(|&it| it != token);
                    others.for_each(|other| analysis.shadows.insert(token, other));
                }
            }
            analysis.modes.push(ModeGraph { edges, ahead });
        }
        let all =
            std::mem::replace(&mut analysis.shadows, BitRows::new(tokens.len(), tokens.len()));
        for token in 0..tokens.len() {
            let others = all.members(token).into_iter().filter(|&it| !analysis.is_word[it]);
            others.for_each(|other| analysis.shadows.insert(token, other));
        }
        analysis
    }

    /// For each state of a mode, the tokens whose longest match may lie there or on the way to it, and
    /// that would win if no longer one could be taken.
    pub fn fallbacks(&self, lexicon: &Lexicon, mode: usize, automaton: &ModeAutomaton) -> BitRows {
        let (rivals, edges) = (&automaton.rivals, &self.modes[mode].edges);
        let mut fallbacks = BitRows::new(rivals.len(), lexicon.tokens.len());
        for (state, own) in rivals.iter().enumerate() {
            own.iter()
                .filter(|it| !it.is_reserved)
                .for_each(|it| fallbacks.insert(state, it.token));
        }
        let has_a_token = |state: usize| {
            let is_token = |it: usize| lexicon.tokens[it].kind != TokenKind::Skipped;
            rivals[state].iter().any(|it| !it.is_at_end && is_token(it.token))
        };
        let mut pending: Vec<usize> = (0..rivals.len()).rev().collect();
        while let Some(state) = pending.pop() {
            for token in fallbacks.members(state) {
                let ends_here = rivals[state].iter().any(|it| it.token == token);
                for &(to, is_in_word) in &edges[state] {
                    let is_out = rivals[to].iter().any(|it| it.token == token && !it.is_at_end)
                        || ends_here && self.is_word[token] && is_in_word && has_a_token(to);
                    if !is_out && !fallbacks.contains(to, token) {
                        fallbacks.insert(to, token);
                        pending.push(to);
                    }
                }
            }
        }
        fallbacks
    }
}
