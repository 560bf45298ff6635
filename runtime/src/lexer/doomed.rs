//! What keeps the longest match linear.
//!
//! With the tokens `x` and `x*!`, each `x` of `xxx…` is known only after a search for `!` to the end
//! of the input. But a search that fails shows that its state is *doomed* at that place: no token
//! ends after it. Reps (1998) keeps every such pair of state and place. A doomed state leads only
//! to doomed ones, so it is enough to keep those of one place, and to move them along with the
//! input. A search stops when it meets one, so no pair is searched in vain twice.
//!
//! A state that counts is not doomed for every count. But the count matters only so far into a
//! token, so a lexer with a counter keeps its place that far ahead of the token's start.

use super::scanner::AnyScanner;

/// The states from which no further token can be reached.
#[derive(Clone, Debug)]
pub struct Doomed<S: AnyScanner> {
    /// How far past the start of the token `behind` is.
    lead: usize,
    /// At that place.
    behind: S::StateSet,
    /// At the place that the search has reached.
    ahead: S::StateSet,
    /// Always empty between calls.
    spare: S::StateSet,
}

impl<S: AnyScanner> Doomed<S> {
    pub fn new(scanner: S) -> Self {
        let none = || scanner.empty_set();
        Self { lead: 0, behind: none(), ahead: none(), spare: none() }
    }

    /// Moves the search's set over the letter at `at`, and says whether it then holds `state`.
    pub fn meets(&mut self, scanner: S, at: usize, class: usize, state: usize) -> bool {
        if at < self.lead {
            return false;
        }
        self.step(scanner, class);
        self.ahead.as_mut()[state / 64] >> (state % 64) & 1 == 1
    }

    /// Moves the set from before the search to the first letter of `text` from `place` on. It is
    /// empty if the text ends first.
    pub fn pass(&mut self, scanner: S, text: &[u8], place: usize) {
        self.ahead.as_mut().copy_from_slice(self.behind.as_mut());
        while self.lead < place {
            if self.lead >= text.len() {
                self.lead = place;
                return self.ahead.as_mut().fill(0);
            }
            let (class, length) = scanner.tables().dfa.alphabet.classify(text, self.lead);
            self.step(scanner, class);
            self.lead += length;
        }
    }

    /// Dooms `state` at `place`, where the set is.
    pub fn add(&mut self, state: usize, place: usize) {
        self.ahead.as_mut()[state / 64] |= 1 << (state % 64);
        self.lead = place;
    }

    /// Starts the next token `length` bytes on, and says whether any state is left.
    pub fn settle(&mut self, length: usize) -> bool {
        self.lead -= length;
        self.behind.as_mut().copy_from_slice(self.ahead.as_mut());
        self.behind.as_mut().iter().any(|&word| word != 0)
    }

    fn step(&mut self, scanner: S, class: usize) {
        let (before, after) = (self.ahead.as_mut(), self.spare.as_mut());
        for (index, word) in before.iter_mut().enumerate() {
            while *word != 0 {
                let next = scanner.next_state(index * 64 + word.trailing_zeros() as usize, class);
                after[next / 64] |= u64::from(next != 0) << (next % 64);
                *word &= *word - 1;
            }
        }
        core::mem::swap(&mut self.ahead, &mut self.spare);
    }
}
