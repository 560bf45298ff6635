//! What the text at the end of an input could still become.

use alloc::vec;
use alloc::vec::Vec;

use crate::counter::{Counted, Counter};
use crate::dfa::Dfa;

/// Text that reaches the end of the input, and is the start of a token. It may be empty.
#[derive(Clone, Debug, Default)]
pub struct Begun {
    pub(crate) start: usize,
    /// Whether the source has cut all the text. Only after `more` is `start` then not the end.
    pub(crate) is_empty: bool,
    /// The terminals that more text could make of it. The parser has not been asked.
    pub(crate) terminals: Vec<usize>,
    /// Whether a word that came next would be skipped with it.
    pub(crate) is_comment: bool,
}

/// What the blanks at the start of a line give the parser before its first token.
#[derive(Clone, Copy, Debug, Default)]
pub struct Indents {
    /// An indent or a dedent.
    pub(crate) terminal: usize,
    pub(crate) count: usize,
    /// The indent, if more blanks would give one.
    pub(crate) deeper: Option<usize>,
}

/// The automaton of a lexer.
pub(super) struct Patterns<'p> {
    pub dfa: &'p Dfa<'p>,
    pub counter: Option<Counter<'p>>,
    /// The patterns of a final state, the winner first.
    pub of_state: &'p dyn Fn(usize) -> Vec<usize>,
    pub is_skip: &'p dyn Fn(usize) -> bool,
}

impl Patterns<'_> {
    /// The patterns that can go on from `text`, and whether that is a comment. `None` if it starts none.
    #[inline]
    pub fn after(&self, first: usize, text: &[u8]) -> Option<(Vec<usize>, bool)> {
        let (dfa, mut now, mut read, mut last_final) = (self.dfa, Counted::at(first), 0, None);
        while read < text.len() {
            let (class, length) = dfa.alphabet.classify(text, read);
            let state = dfa.step(now.state, class);
            now = self.counter.map_or(Counted::at(state), |it| it.enter(state, now.count));
            if now.state == 0 {
                return None;
            }
            read += length;
            last_final = dfa.is_final(now.state).then_some(now.state).or(last_final);
        }
        let longer = self.beyond(now.state);
        let has_a_skip = |patterns: &[usize]| patterns.iter().any(|&it| (self.is_skip)(it));
        let winner = last_final.and_then(|state| (self.of_state)(state).first().copied());
        let is_skipped = winner.is_some_and(self.is_skip);
        let goes_on_by = |letter: u8| {
            let next = dfa.step(now.state, dfa.alphabet.class_of(letter.into()));
            dfa.is_final(next) && has_a_skip(&(self.of_state)(next))
                || has_a_skip(&self.beyond(next))
        };
        let is_comment = match dfa.is_final(now.state) {
            true => is_skipped && goes_on_by(b'a') && goes_on_by(b'z'),
            // After a shorter skip, the rest is judged on its own.
            false => !text.is_empty() && !is_skipped && has_a_skip(&longer),
        };
        Some((longer, is_comment))
    }

    /// The patterns that match one or more letters after `from`.
    #[inline]
    pub fn beyond(&self, from: usize) -> Vec<usize> {
        let dfa = self.dfa;
        let mut is_seen = vec![false; dfa.next.len() / dfa.alphabet.classes];
        let (mut pending, mut found) = (vec![from], Vec::new());
        while let Some(state) = pending.pop() {
            for next in (0..dfa.alphabet.classes).map(|class| dfa.step(state, class)) {
                for next in [next, self.counter.map_or(0, |counter| counter.beyond(next))] {
                    if !core::mem::replace(&mut is_seen[next], true) {
                        pending.push(next);
                        if dfa.is_final(next) {
                            found.extend((self.of_state)(next));
                        }
                    }
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}
