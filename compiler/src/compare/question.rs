//! What can be asked of two languages, and the answers.

use glush_automata::regex::{Unit, word};

/// Which words of the left language are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Those that the right one lacks.
    OnlyLeft,
    Shared,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// It is proved that there is no such word.
    None,
    Witness(Witness),
    /// Why, as a clause.
    Undecided(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub bytes: Vec<u8>,
    /// Whether it is known to be the first by length, and then alphabetically.
    pub is_least: bool,
}

impl Witness {
    pub(super) fn new(letters: &[u32], unit: Unit, is_least: bool) -> Self {
        Self { bytes: word::encode(letters, unit), is_least }
    }
}

/// As a Rust literal.
impl std::fmt::Display for Witness {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&word::quote(&self.bytes, Unit::Char))
    }
}
