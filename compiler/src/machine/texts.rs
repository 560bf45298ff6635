//! A shortest text for each token of a lexer.

use std::collections::{BTreeMap, VecDeque};

use glush_automata::regex::word::append;
use glush_runtime::engines::{Counted, Lexer};

use super::legible::legible;
use super::lexer::LexerMachine;

/// The token that wins on all of `text` in the default mode.
pub fn token_of(LexerMachine { lexer, .. }: &LexerMachine<'_>, text: &[u8]) -> Option<usize> {
    let step = |now: Counted, &byte: &u8| {
        lexer.enter(lexer.dfa.step(now.state, lexer.alphabet().class_of(byte.into())), now.count)
    };
    winner(lexer, text.iter().fold(Counted::at(lexer.dfa.start), step).state)
}

fn winner(lexer: &Lexer<'_>, state: usize) -> Option<usize> {
    lexer.dfa.is_final(state).then(|| lexer.terminal(state).checked_sub(1)).flatten()
}

/// For each token a text on which it wins in some mode and context, by a breadth-first search. It is empty
/// if the automaton has none, as for a token that recurs.
pub fn shortest(LexerMachine { lexer, stateful, .. }: &LexerMachine<'_>) -> Vec<Vec<u8>> {
    let (dfa, alphabet) = (&lexer.dfa, &lexer.dfa.alphabet);
    let long = (0..alphabet.run_starts.len()).map(|run| alphabet.run_starts.get(run) as u32);
    let long = long.map(|letter| if char::from_u32(letter).is_some() { letter } else { 0xE000 });
    let mut is_known = vec![false; alphabet.classes];
    let letters: Vec<(u32, usize)> = (legible().chain(0..alphabet.single.len() as u32).chain(long))
        .map(|letter| (letter, alphabet.class_of(letter)))
        .filter(|&(_, class)| !std::mem::replace(&mut is_known[class], true))
        .collect();
    let mut starts = vec![Counted::at(dfa.start)];
    for cells in stateful.iter().map(|it| it.starts) {
        starts.extend((0..cells.len()).step_by(2).map(|at| Counted::at(cells.get(at))));
    }
    let mut texts = vec![Vec::new(); lexer.names.len()];
    let mut sources: BTreeMap<Counted, (Counted, u32)> = BTreeMap::new();
    let (mut pending, mut missing) = (VecDeque::from(starts.clone()), texts.len());
    while let Some(now @ Counted { state, count }) = pending.pop_front().filter(|_| missing > 0) {
        if let Some(token) = winner(lexer, state).filter(|&token| texts[token].is_empty()) {
            let way: Vec<_> =
                std::iter::successors(sources.get(&now), |it| sources.get(&it.0)).collect();
            missing -= 1;
            way.iter()
                .rev()
                .for_each(|&&(_, letter)| append(letter, alphabet.unit, &mut texts[token]));
        }
        for &(letter, class) in &letters {
            let next = lexer.enter(dfa.step(state, class), count);
            if next.state != 0 && !sources.contains_key(&next) && !starts.contains(&next) {
                sources.insert(next, (now, letter));
                pending.push_back(next);
            }
        }
    }
    texts
}
