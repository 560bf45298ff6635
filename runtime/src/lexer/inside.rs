//! How far some text is the start of a token, such as a string up to its bad escape.

use alloc::vec;
use alloc::vec::Vec;

use crate::counter::{Counted, Counter};
use crate::dfa::Dfa;

/// More letters than this that do the same are not worth a list.
const MANY_LETTERS: u32 = 90;

/// The place at which a token can go no further.
#[derive(Clone, Debug)]
pub struct Inside {
    /// The nearest one that it could still have become.
    pub(crate) terminal: usize,
    /// Its bytes so far.
    pub(crate) read: usize,
    /// The ranges of letters that could come next.
    pub(crate) letters: Vec<(u32, u32)>,
    /// Whether very many more could, as most of those in a string only go on with it.
    pub(crate) has_other_text: bool,
}

impl Inside {
    /// A place in a token that is not regular, where no automaton tells what could come.
    pub(crate) fn beyond(terminal: usize, read: usize) -> Self {
        Self { terminal, read, letters: Vec::new(), has_other_text: false }
    }
}

/// Follows `text` from `start` for as long as it can reach a final state that has a `wanted` terminal.
/// `None` if not even its first letter can.
#[inline]
pub(super) fn follow(
    dfa: &Dfa<'_>,
    counter: Option<Counter<'_>>,
    start: usize,
    text: &[u8],
    wanted: &dyn Fn(usize) -> Option<usize>,
) -> Option<Inside> {
    let states = dfa.next.len() / dfa.alphabet.classes;
    let mut prospects = Prospects { dfa, counter, wanted, known: vec![None; states] };
    prospects.known[0] = Some(None);
    let (mut now, mut read, mut terminal) = (Counted::at(start), 0, None);
    while read < text.len() {
        let (class, length) = dfa.alphabet.classify(text, read);
        let state = dfa.step(now.state, class);
        let next = counter.map_or(Counted::at(state), |counter| counter.enter(state, now.count));
        let Some(ahead) = prospects.nearest(next.state) else { break };
        (now, read, terminal) = (next, read + length, Some(ahead));
    }
    let mut inside =
        Inside { terminal: terminal?, read, letters: Vec::new(), has_other_text: false };
    let mut ways_in = vec![0; states];
    for (first, last, class) in dfa.alphabet.runs() {
        ways_in[dfa.step(now.state, class)] += last - first + 1;
    }
    for (first, last, class) in dfa.alphabet.runs() {
        let next = dfa.step(now.state, class);
        match inside.letters.last_mut() {
            _ if prospects.nearest(next).is_none() => {}
            _ if ways_in[next] > MANY_LETTERS => inside.has_other_text = true,
            Some(range) if range.1 + 1 == first => range.1 = last,
            _ => inside.letters.push((first, last)),
        }
    }
    Some(inside)
}

struct Prospects<'p> {
    dfa: &'p Dfa<'p>,
    counter: Option<Counter<'p>>,
    wanted: &'p dyn Fn(usize) -> Option<usize>,
    /// For each state that was asked about, the answer.
    known: Vec<Option<Option<usize>>>,
}

impl Prospects<'_> {
    /// A wanted terminal ahead, by a breadth-first search. If that fails, so would one from any state it met.
    #[inline]
    fn nearest(&mut self, from: usize) -> Option<usize> {
        if let Some(known) = self.known[from] {
            return known;
        }
        let (mut is_seen, mut met, mut done) = (vec![false; self.known.len()], vec![from], 0);
        while let Some(&state) = met.get(done) {
            done += 1;
            if self.known[state] == Some(None) {
                continue;
            } else if self.dfa.is_final(state)
                && let Some(terminal) = (self.wanted)(state)
            {
                return *self.known[from].insert(Some(terminal));
            }
            for next in (0..self.dfa.alphabet.classes).map(|class| self.dfa.step(state, class)) {
                let both = [next, self.counter.map_or(0, |counter| counter.beyond(next))];
                met.extend(
                    both.into_iter().filter(|&it| !core::mem::replace(&mut is_seen[it], true)),
                );
            }
        }
        met.into_iter().for_each(|state| self.known[state] = Some(None));
        None
    }
}
