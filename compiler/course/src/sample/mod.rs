//! Test data: words of a language, and words just outside it.
//!
//! A grammar proposes each word, and the compiled machine decides. So the grammar may
//! allow too much, as it does where a lexer or `nonassoc` rules some texts out.

mod derivation;
mod forms;
mod mutation;
mod outside;
mod random;
mod rng;

pub use forms::Searched;
pub use random::RandomWords;

use glush_automata::regex::Unit;
use glush_automata::regex::word::encode;
use glush_automata::support::{Budget, Exceeded};
use glush_compiler::language::Obstacle;
use glush_compiler::machine::Compiled;
use glush_grammars::Cfg;
use glush_grammars::shortlex::Shortlex;

/// After so many tries, a random word that was given before will do.
const TRIES_FOR_NEW: usize = 16;
const TRIES_FOR_ANY: usize = 400;

/// Which words are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Valid,
    Invalid,
}

/// Why there is no word, or no further one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortage {
    /// It is certain that no word is as wanted.
    NoneExists,
    /// No try gave one.
    NoneFound,
    /// The machine met a limit on a word.
    Undecided,
    Exceeded(Exceeded),
}

impl From<Exceeded> for Shortage {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

impl Wanted {
    fn is_met(self, compiled: &Compiled, text: &[u8]) -> Result<bool, Shortage> {
        let accepted = compiled.machine.verdict(text).map_err(|_| Shortage::Undecided)?;
        Ok(accepted == (self == Self::Valid))
    }
}

/// Adds to `words` the first `count` words, by their number of letters and then letter by letter,
/// or all if there are fewer. After an error it holds those that were found.
pub fn shortest(
    compiled: &Compiled,
    wanted: Wanted,
    count: usize,
    words: &mut Vec<Vec<u8>>,
) -> Result<(), Shortage> {
    let language = &compiled.language;
    let budget = &mut Budget::new(&language.options.limits);
    let cfg = match wanted {
        Wanted::Valid => language.plain_grammar(budget).map_err(|obstacle| match obstacle {
            Obstacle::Exceeded(exceeded) => Shortage::Exceeded(exceeded),
            Obstacle::Shape(_) => Shortage::NoneFound,
        })?,
        Wanted::Invalid => {
            outside::complement(language).unwrap_or_else(|| outside::everything(language.unit))
        }
    };
    let is_wanted = |word: &[u32]| wanted.is_met(compiled, &encode(word, language.unit));
    first_words(&cfg, language.unit, count, is_wanted, words, budget)
}

/// The same for those words of `cfg` that are wanted.
fn first_words(
    cfg: &Cfg,
    unit: Unit,
    count: usize,
    is_wanted: impl Fn(&[u32]) -> Result<bool, Shortage>,
    words: &mut Vec<Vec<u8>>,
    budget: &mut Budget,
) -> Result<(), Shortage> {
    /// What a letter of a word that is turned down costs.
    const STEPS_A_CHECK: usize = 50;
    let shortlex = Shortlex::new(cfg, budget)?;
    // The machine may turn candidates down, and then more are needed.
    let (mut checked, mut asked) = (0, count);
    while words.len() < count {
        let mut candidates = Vec::new();
        let outcome = shortlex.first(asked, &mut candidates, budget);
        for candidate in candidates.iter().skip(checked) {
            let text = encode(candidate, unit);
            if !is_wanted(candidate)? {
                budget.spend(STEPS_A_CHECK * (text.len() + 1))?;
            } else if words.len() < count {
                words.push(text);
            } else {
                return Ok(());
            }
        }
        outcome?;
        if candidates.len() < asked {
            return if words.is_empty() { Err(Shortage::NoneExists) } else { Ok(()) };
        }
        (checked, asked) = (asked, asked.saturating_mul(2));
    }
    Ok(())
}
