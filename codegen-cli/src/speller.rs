//! The symbols of a sentential form as text.

use std::collections::HashSet;

use glush_automata::regex::{CharSet, FIRST_MARKER, Unit};
use glush_compiler::language::{Language, Origin, Token};
use glush_course::grammars::derivation::FormSymbol;
use glush_course::notation::write;

pub struct Speller<'a> {
    names: &'a [String],
    taken: HashSet<&'a str>,
    tokens: &'a [Token],
    unit: Unit,
}

impl<'a> Speller<'a> {
    /// `names` are those of the nonterminals.
    pub fn new(language: &'a Language, names: &'a [String]) -> Self {
        let taken = names.iter().map(String::as_str).collect();
        Self { names, taken, tokens: language.tokens(), unit: language.unit }
    }

    /// As a `.cfg` file has it, but in quotes if a rule has that name. Tokens go by their names.
    pub fn terminal(&self, set: &CharSet) -> String {
        if set.first() >= Some(FIRST_MARKER) {
            let name = |token: usize| match self.tokens[token].origin {
                Origin::Adjacent(plain) => self.tokens[plain].name.text.as_str(),
                _ => self.tokens[token].name.text.as_str(),
            };
            let names = set.markers().into_iter().map(name).collect::<Vec<_>>().join(" | ");
            return if set.len() == 1 { names } else { format!("({names})") };
        }
        let label = write::label(set, self.unit);
        if self.taken.contains(label.as_str()) { format!("\"{label}\"") } else { label }
    }

    pub fn piece(&self, piece: FormSymbol) -> String {
        match piece {
            FormSymbol::Letter(letter) => self.terminal(&CharSet::single(letter)),
            FormSymbol::Nonterminal(rule) => self.names[rule.index()].clone(),
        }
    }
}
