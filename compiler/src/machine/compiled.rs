//! A language together with its machine.

use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::Labels;

use super::arena::Arena;
use super::choose;
#[cfg(feature = "grammars")]
use super::glr;
use super::recognizer::Machine;
use crate::language::Language;
#[cfg(feature = "grammars")]
use std::rc::Rc;

/// A language and the machine that recognizes it.
#[derive(Debug)]
pub struct Compiled<'t> {
    pub language: Language,
    pub machine: Machine<'t>,
    /// Why the machine is of its kind, as a clause.
    pub reason: String,
    /// What the errors of a `dfa` or a `pda` call rules. A parser has its own.
    pub labels: Option<&'t Labels<'t>>,
    /// Where its tables are, and where further ones for the language go.
    pub arena: &'t Arena,
}

impl<'t> Compiled<'t> {
    pub fn of(language: Language, arena: &'t Arena) -> Result<Self, Diagnostic> {
        let choose::Choice { machine, reason, labels } = choose::choose(&language, arena)?;
        Ok(Self { language, machine, reason, labels, arena })
    }

    /// The parser, which is built now unless the recognizer runs on it.
    #[cfg(feature = "grammars")]
    pub fn parser(&self) -> Result<Rc<glr::Parser<'t>>, Diagnostic> {
        match self.machine.parser() {
            Some(parser) => Ok(parser.clone()),
            None => glr::Parser::of(&self.language, self.arena).map(Rc::new),
        }
    }
}
