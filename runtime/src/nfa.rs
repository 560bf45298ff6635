//! The `nfa` engine: a position (Glushkov) automaton, run bit-parallel with a bit for each position.
//!
//! Most positions follow the one before them or themselves, which a shift and two masks do for 64
//! at once. Every other edge is part of a *link*: "after any of these, any of those". A letter
//! then keeps those of the positions that could come which match it.

use crate::alphabet::{Alphabet, Unit};
use crate::cells::Cells;
use crate::expected::Expected;
use crate::run::{Run, Stop};

/// The number of kinds of neighbour that assertions tell apart.
const SIDES: usize = 7;
/// The kind that the start and the end of the input are.
const EDGE: usize = 0;

/// A table of 64-bit words, little-endian.
#[derive(Clone, Copy, Debug)]
pub struct Masks<'t>(pub &'t [u8]);

impl Masks<'_> {
    #[inline(always)]
    const fn get(&self, index: usize) -> u64 {
        u64::from_le_bytes(self.0.as_chunks().0[index])
    }
}

/// A position automaton. Bit 0 is the start, and the last bit of the last word the end.
#[derive(Debug)]
pub struct Nfa<'t> {
    /// The class of each letter.
    pub alphabet: Alphabet<'t>,
    /// The words in a set of positions.
    pub words: usize,
    /// For each class, the positions that match it and can then still reach the end.
    pub matching: Masks<'t>,
    /// The positions that follow the one before them.
    pub shifts: Masks<'t>,
    /// The positions that follow themselves.
    pub loops: Masks<'t>,
    /// For each link, the entry at which its sources end, then that at which its targets do.
    pub links: Cells<'t>,
    /// The word of each entry. A source from `words` up is among the targets of earlier links.
    pub entry_words: Cells<'t>,
    /// The bits of each entry.
    pub entry_masks: Masks<'t>,
    /// What kind of neighbour each class is. Empty if there are no assertions.
    pub sides: Cells<'t>,
    /// With assertions: bit `7 * before + after` says if a link holds between those neighbours.
    pub guards: Masks<'t>,
}

impl Nfa<'_> {
    #[inline(always)]
    const fn side(&self, class: usize) -> usize {
        if self.sides.is_empty() { EDGE } else { self.sides.get(class) }
    }

    /// Sets `next` to what can follow `state` between these neighbours.
    #[inline(always)]
    const fn follow(&self, state: &[u64], before: usize, after: usize, next: &mut [u64]) {
        let (mut word, mut carry) = (0, 0);
        while word < state.len() {
            let bits = state[word];
            next[word] = (bits << 1 | carry) & self.shifts.get(word) | bits & self.loops.get(word);
            carry = bits >> 63;
            word += 1;
        }
        let (mut link, mut entry) = (0, 0);
        while 2 * link < self.links.len() {
            let (targets, end) = (self.links.get(2 * link), self.links.get(2 * link + 1));
            let mut active = 0;
            while entry < targets {
                let word = self.entry_words.get(entry);
                let bits = if word < state.len() { state[word] } else { next[word - state.len()] };
                active |= bits & self.entry_masks.get(entry);
                entry += 1;
            }
            if active != 0
                && (self.sides.is_empty()
                    || self.guards.get(link) >> (SIDES * before + after) & 1 == 1)
            {
                while entry < end {
                    next[self.entry_words.get(entry)] |= self.entry_masks.get(entry);
                    entry += 1;
                }
            }
            (link, entry) = (link + 1, end);
        }
    }

    /// Moves `state` through `input` while it stays alive. Gives the bytes taken, and the kind of
    /// the last letter.
    #[inline(always)]
    const fn walk(
        &self,
        state: &mut [u64],
        next: &mut [u64],
        mut before: usize,
        input: &[u8],
    ) -> (usize, usize) {
        let mut at = 0;
        while at < input.len() {
            let (class, length) = self.alphabet.classify(input, at);
            let after = self.side(class);
            self.follow(state, before, after, next);
            let (mut word, mut alive) = (0, 0);
            while word < next.len() {
                next[word] &= self.matching.get(class * next.len() + word);
                alive |= next[word];
                word += 1;
            }
            if alive == 0 {
                break;
            }
            state.copy_from_slice(next);
            (at, before) = (at + length, after);
        }
        (at, before)
    }

    const fn may_end(&self, state: &[u64], before: usize, next: &mut [u64]) -> bool {
        self.follow(state, before, EDGE, next);
        next[next.len() - 1] >> 63 == 1
    }

    /// Whether the whole input is in the language. `WORDS` is [`words`](Self::words).
    #[inline]
    pub const fn accepts<const WORDS: usize>(&self, input: &[u8]) -> bool {
        self.accepts_in(&mut [0; WORDS], &mut [0; WORDS], input)
    }

    /// The same in two sets of zeros, each [`words`](Self::words) long.
    #[inline(always)]
    pub const fn accepts_in(&self, state: &mut [u64], next: &mut [u64], input: &[u8]) -> bool {
        state[0] = 1;
        let (taken, before) = self.walk(state, next, EDGE, input);
        taken == input.len() && self.may_end(state, before, next)
    }
}

/// An [`Nfa`] part of the way through an input. `Set` holds its words: an array, in generated code.
#[derive(Clone, Debug)]
pub struct NfaRun<Set> {
    nfa: &'static Nfa<'static>,
    state: Set,
    before: usize,
}

impl<Set: AsMut<[u64]>> NfaRun<Set> {
    /// A run at the start. `zeros` is [`Nfa::words`] long.
    pub fn new(nfa: &'static Nfa<'static>, mut zeros: Set) -> Self {
        zeros.as_mut()[0] = 1;
        Self { nfa, state: zeros, before: EDGE }
    }
}

impl<Set: AsRef<[u64]> + AsMut<[u64]> + Clone + Send + Sync> Run for NfaRun<Set> {
    fn unit(&self) -> Unit {
        self.nfa.alphabet.unit
    }

    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        let mut next = self.state.clone();
        let taken;
        (taken, self.before) =
            self.nfa.walk(self.state.as_mut(), next.as_mut(), self.before, input);
        if taken == input.len() { Ok(()) } else { Err(Stop::mismatch(taken)) }
    }

    fn is_complete(&self) -> bool {
        self.nfa.may_end(self.state.as_ref(), self.before, self.state.clone().as_mut())
    }

    fn expected(&self) -> Expected {
        let (nfa, mut next, mut followed_for) = (self.nfa, self.state.clone(), None);
        Expected::of_classes(&nfa.alphabet, self.is_complete(), |class| {
            let after = nfa.side(class);
            if followed_for.replace(after) != Some(after) {
                nfa.follow(self.state.as_ref(), self.before, after, next.as_mut());
            }
            let mut words = (class * nfa.words..).zip(next.as_ref());
            words.any(|(index, bits)| bits & nfa.matching.get(index) != 0)
        })
    }
}
