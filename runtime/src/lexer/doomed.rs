//! What keeps the longest match linear.
//!
//! With the tokens `x` and `x*!`, each `x` of `xxx…` is known only after a search for `!` to the end
//! of the input. But a search that fails shows that its state is *doomed* at that place: no token
//! ends after it. Reps (1998) keeps every such pair of state and place. A doomed state leads only
//! to doomed ones, so it is enough to keep those of one place, and to move them along with the
//! input. A search stops when it meets one, so no pair is searched in vain twice.

use super::scanner::AnyScanner;

/// The states from which no further token can be reached.
#[derive(Clone, Debug)]
pub struct Doomed<S: AnyScanner> {
    /// At the start of the token.
    behind: S::StateSet,
    /// At the place that the search has reached.
    ahead: S::StateSet,
    /// Always empty between calls.
    spare: S::StateSet,
}

impl<S: AnyScanner> Doomed<S> {
    pub fn new(scanner: S) -> Self {
        let none = || scanner.empty_set();
        Self { behind: none(), ahead: none(), spare: none() }
    }

    /// Moves the search's set over a letter, and says whether it then holds `state`.
    pub fn meets(&mut self, scanner: S, class: usize, state: usize) -> bool {
        self.step(scanner, class);
        self.ahead.as_mut()[state / 64] >> (state % 64) & 1 == 1
    }

    /// Takes the search back to the start of the token.
    pub fn rewind(&mut self) {
        self.ahead.as_mut().copy_from_slice(self.behind.as_mut());
    }

    /// Moves the search's set over `text`.
    pub fn pass(&mut self, scanner: S, text: &[u8]) {
        let mut at = 0;
        while at < text.len() {
            let (class, length) = scanner.tables().dfa.alphabet.classify(text, at);
            self.step(scanner, class);
            at += length;
        }
    }

    /// Dooms `state` at the place of the search.
    pub fn add(&mut self, state: usize) {
        self.ahead.as_mut()[state / 64] |= 1 << (state % 64);
    }

    /// Starts the next token at the place of the search, and says whether any state is left.
    pub fn settle(&mut self) -> bool {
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
