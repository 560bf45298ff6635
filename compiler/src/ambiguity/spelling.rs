//! From a word of terminals to an input that a user can type.

use std::collections::{BTreeMap, VecDeque};

use glush_automata::finite::Context;
use glush_automata::regex::word::append;
use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::Budget;
use glush_runtime::engines::{Counted, Lexemes, Lexer, TableScanner};

use crate::language::{Language, Token, TokenKind};
use crate::machine::glr::{Parser, Terminals};

/// The letters that read best, in that order.
const LEGIBLE: [(char, char); 7] =
    [('a', 'z'), ('1', '9'), ('0', '0'), ('A', 'Z'), (' ', '~'), ('\n', '\n'), ('\t', '\t')];

fn legible() -> impl Iterator<Item = u32> {
    LEGIBLE.into_iter().flat_map(|(first, last)| u32::from(first)..=u32::from(last))
}

/// The letter that stands for `set`.
pub fn letter_of(set: &CharSet) -> u32 {
    legible().find(|&letter| set.contains(letter)).or(set.first()).unwrap_or(0)
}

pub enum Spelling<'t> {
    Letters(Unit),
    Tokens {
        /// `None` if it is stateful. What that makes of a text depends on more than the text.
        lexer: Option<&'t Lexer<'t>>,
        /// A shortest text on which each token wins.
        texts: Vec<Vec<u8>>,
        /// What may stand between two tokens, the best first.
        gaps: Vec<Vec<u8>>,
    },
}

impl<'t> Spelling<'t> {
    pub fn new(language: &Language, parser: &Parser<'t>) -> Self {
        let Terminals::Tokens(machine) = &parser.terminals else {
            return Self::Letters(language.unit);
        };
        let lexer = machine.stateful.is_none().then_some(machine.lexer);
        let texts = match lexer {
            Some(lexer) => shortest_texts(lexer),
            None => language.tokens().iter().map(|token| own_text(token, language)).collect(),
        };
        let skipped =
            language.tokens().iter().zip(&texts).filter(|it| it.0.kind == TokenKind::Skipped);
        let mut gaps = vec![b" ".to_vec(), Vec::new()];
        gaps.extend(skipped.flat_map(|(_, text)| [text.clone(), [text, &b"\n"[..]].concat()]));
        Self::Tokens { lexer, texts, gaps }
    }

    /// An input of these terminals. There may be none, as where two tokens would run together.
    pub fn text(&self, word: &[CharSet]) -> Option<Vec<u8>> {
        match self {
            Self::Letters(unit) => {
                let mut text = Vec::new();
                word.iter().for_each(|set| append(letter_of(set), *unit, &mut text));
                Some(text)
            }
            Self::Tokens { lexer, texts, gaps } => {
                let tokens: Vec<usize> = word.iter().filter_map(CharSet::as_marker).collect();
                let pieces: Vec<&[u8]> = tokens.iter().map(|&it| texts[it].as_slice()).collect();
                let mut joined = gaps.iter().map(|gap| pieces.join(gap.as_slice()));
                joined.find(|text| lexes_as(*lexer, text, &tokens))
            }
        }
    }
}

/// Whether `text` is cut into exactly these tokens, apart from what is skipped. With no lexer to
/// ask, it is taken to be.
pub fn lexes_as(lexer: Option<&Lexer<'_>>, text: &[u8], tokens: &[usize]) -> bool {
    let Some(lexer) = lexer else { return true };
    let lexed = Lexemes::new(TableScanner(lexer), text).map(|lexeme| lexeme.terminal);
    lexed.eq(tokens.iter().map(|token| token + 1))
}

/// A shortest text of the token's pattern, or `<name>` if it is more than a pattern.
fn own_text(token: &Token, language: &Language) -> Vec<u8> {
    let shortest = || {
        let budget = &mut Budget::share(&language.options.limits, 100, 1);
        let mut context = Context::new([&token.pattern], budget).ok()?;
        let word = context.dfa(&token.pattern).ok()?.least_word(&context.alphabet)?;
        let (sets, mut text) = (context.alphabet.class_sets(), Vec::new());
        for letter in word {
            let alike = &sets[context.alphabet.class_of(letter) as usize];
            append(letter_of(alike), language.unit, &mut text);
        }
        Some(text)
    };
    let is_pattern = token.nested.is_none() && token.then.is_none();
    is_pattern.then(shortest).flatten().unwrap_or_else(|| format!("<{}>", token.name.text).into())
}

/// Searches the lexer's automaton breadth first.
fn shortest_texts(lexer: &Lexer) -> Vec<Vec<u8>> {
    let (dfa, alphabet) = (&lexer.dfa, &lexer.dfa.alphabet);
    let long = (0..alphabet.run_starts.len()).map(|run| alphabet.run_starts.get(run) as u32);
    let long = long.map(|letter| if char::from_u32(letter).is_some() { letter } else { 0xE000 });
    let mut is_known = vec![false; alphabet.classes];
    let letters: Vec<(u32, usize)> = (legible().chain(0..alphabet.single.len() as u32).chain(long))
        .map(|letter| (letter, alphabet.class_of(letter)))
        .filter(|&(_, class)| !std::mem::replace(&mut is_known[class], true))
        .collect();
    let mut texts = vec![Vec::new(); lexer.names.len()];
    let start = Counted::at(dfa.start);
    let mut sources: BTreeMap<Counted, (Counted, u32)> = BTreeMap::new();
    let (mut pending, mut missing) = (VecDeque::from([start]), texts.len());
    while let Some(now @ Counted { state, count }) = pending.pop_front().filter(|_| missing > 0) {
        if dfa.is_final(state) && texts[lexer.terminal(state) - 1].is_empty() {
            let way: Vec<_> =
                std::iter::successors(sources.get(&now), |it| sources.get(&it.0)).collect();
            missing -= 1;
            let text = &mut texts[lexer.terminal(state) - 1];
            way.iter().rev().for_each(|&&(_, letter)| append(letter, alphabet.unit, text));
        }
        for &(letter, class) in &letters {
            let next = lexer.enter(dfa.step(state, class), count);
            if next.state != 0 && next != start && !sources.contains_key(&next) {
                sources.insert(next, (now, letter));
                pending.push_back(next);
            }
        }
    }
    texts
}
