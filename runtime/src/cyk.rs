//! The `cyk` engine: Cocke–Younger–Kasami on a grammar in Chomsky normal form, 64 spans at a time.
//!
//! For each start `i` and nonterminal `A`, a bit set holds every `j` such that `A` derives the
//! letters from `i` to `j`. Once `B` is known to derive `i..k`, a rule `A → B C` adds all the ends
//! of `C` from `k` to those of `A` from `i`, with one `or` for each word.

use alloc::vec;
use alloc::vec::Vec;

use crate::alphabet::{Alphabet, Unit};
use crate::cells::Cells;
use crate::error::{Error, Found, Limit};
use crate::lexer::{AnyScanner, Lexemes};
use crate::position::Position;

/// Word operations are so much cheaper than the steps of other engines that this many count as one.
const WORDS_A_STEP: u128 = 32;

/// A grammar in Chomsky normal form. Nonterminal 0 is the start.
#[derive(Debug)]
pub struct Cyk<'t> {
    /// The number of nonterminals.
    pub nonterminals: usize,
    /// Whether the empty word is in the language.
    pub accepts_empty: bool,
    /// Where the entries of each terminal start in `leaves`, and where the last ends.
    pub leaf_starts: Cells<'t>,
    /// `A` for each rule `A → a`, grouped by `a`.
    pub leaves: Cells<'t>,
    /// Where the pairs of each nonterminal start in `pairs`, and where the last ends.
    pub pair_starts: Cells<'t>,
    /// `A` then `C` for each rule `A → B C`, grouped by `B`.
    pub pairs: Cells<'t>,
    /// The most steps that one input may take.
    pub work: u64,
    /// The most bytes that one input may take.
    pub memory: u64,
}

/// Which nonterminals derive which spans of one input.
#[derive(Debug)]
pub struct Chart {
    nonterminals: usize,
    words: usize,
    ends: Vec<u64>,
}

impl Chart {
    /// Whether `nonterminal` derives the terminals from `start` up to `end`.
    #[inline]
    pub fn derives(&self, nonterminal: usize, start: usize, end: usize) -> bool {
        self.ends[self.row(start, nonterminal) + end / 64] >> (end % 64) & 1 == 1
    }

    #[inline(always)]
    fn row(&self, start: usize, nonterminal: usize) -> usize {
        (start * self.nonterminals + nonterminal) * self.words
    }
}

impl Cyk<'_> {
    /// Whether the whole input is in the language, or the limit that it would pass.
    #[inline]
    pub fn verdict(&self, alphabet: &Alphabet<'_>, input: &[u8]) -> Result<bool, Limit> {
        let mut at = 0;
        self.decide_terminals(core::iter::from_fn(move || {
            let (class, length) = (at < input.len()).then(|| alphabet.classify(input, at))?;
            at += length;
            Some(class)
        }))
    }

    /// Like [`verdict`](Self::verdict), for a grammar whose terminals are tokens.
    pub fn verdict_tokens(&self, scanner: impl AnyScanner, input: &[u8]) -> Result<bool, Limit> {
        self.decide_terminals(Lexemes::new(scanner, input).map(|lexeme| lexeme.terminal))
    }

    /// [`verdict`](Self::verdict), with a limit as an error.
    #[inline]
    pub fn decide(&self, alphabet: &Alphabet<'_>, input: &[u8]) -> Result<bool, Error> {
        self.verdict(alphabet, input).map_err(|limit| refusal(input, alphabet.unit, limit))
    }

    /// [`verdict_tokens`](Self::verdict_tokens), with a limit as an error.
    pub fn decide_tokens(&self, scanner: impl AnyScanner, input: &[u8]) -> Result<bool, Error> {
        let unit = scanner.tables().alphabet().unit;
        self.verdict_tokens(scanner, input).map_err(|limit| refusal(input, unit, limit))
    }

    fn decide_terminals(&self, terminals: impl Iterator<Item = usize>) -> Result<bool, Limit> {
        let mut word = Vec::new();
        for terminal in terminals {
            word.push(terminal);
            if word.len() % 1024 == 0 {
                self.afford(word.len())?;
            }
        }
        if word.is_empty() {
            return Ok(self.accepts_empty);
        }
        self.afford(word.len())?;
        Ok(self.chart(&word).derives(0, 0, word.len()))
    }

    /// Judges by the worst case, so that a refusal comes before any of the work.
    #[inline]
    fn afford(&self, length: usize) -> Result<(), Limit> {
        let (length, rules) = (length as u128, self.pairs.len() as u128 / 2);
        let words = length / 64 + 1;
        if length * self.nonterminals as u128 * words * 8 > u128::from(self.memory) {
            return Err(Limit::Memory);
        }
        let spans = length * length / 2;
        if spans * (rules * (words / 3 + 1) + self.nonterminals as u128) / WORDS_A_STEP
            > u128::from(self.work)
        {
            return Err(Limit::Work);
        }
        Ok(())
    }

    /// Fills the chart for a word of terminals, with no limit.
    #[inline]
    pub fn chart(&self, word: &[usize]) -> Chart {
        let (nonterminals, words) = (self.nonterminals, word.len() / 64 + 1);
        let mut chart =
            Chart { nonterminals, words, ends: vec![0; word.len() * nonterminals * words] };
        for (start, &terminal) in word.iter().enumerate().rev() {
            for leaf in self.leaf_starts.get(terminal)..self.leaf_starts.get(terminal + 1) {
                let row = chart.row(start, self.leaves.get(leaf));
                chart.ends[row + (start + 1) / 64] |= 1 << ((start + 1) % 64);
            }
            for split in start + 1..word.len() {
                for left in 0..nonterminals {
                    if chart.derives(left, start, split) {
                        self.extend(&mut chart, left, start, split);
                    }
                }
            }
        }
        chart
    }

    /// Applies every rule whose right side starts with `left`, which derives `start..split`.
    #[inline]
    fn extend(&self, chart: &mut Chart, left: usize, start: usize, split: usize) {
        let (skipped, words) = (split / 64, chart.words);
        for pair in self.pair_starts.get(left)..self.pair_starts.get(left + 1) {
            let target = chart.row(start, self.pairs.get(2 * pair));
            let source = chart.row(split, self.pairs.get(2 * pair + 1));
            let (earlier, later) = chart.ends.split_at_mut(source);
            let targets = &mut earlier[target + skipped..target + words];
            for (ends, more) in targets.iter_mut().zip(&later[skipped..words]) {
                *ends |= more;
            }
        }
    }
}

/// A limit is met before any work is done, so the error is at the start.
#[inline]
fn refusal(input: &[u8], unit: Unit, limit: Limit) -> Error {
    Error::at_limit(Position::START, Found::first_of(input, unit), limit)
}
