//! Automata and unrestricted grammars, kept as their files wrote them.

use glush_automata::finite::Automaton;
use glush_grammars::npda::Npda;
use glush_grammars::rewriting::Rewriting;

use crate::diagnostic::Diagnostic;
use crate::model::Name;

/// What a file held, where that was not context-free rules.
#[derive(Clone, Debug)]
pub enum Written {
    /// The grammar's rules have its language.
    Automaton(Automaton),
    /// The grammar's rules have its language.
    Pushdown(Npda),
    /// Type 1 or 0. No context-free rules stand for it, so only the command can take it.
    Rewriting(Rewriting),
}

impl Written {
    /// 1 or 0, unless it is context-free.
    pub fn type_beyond_context_free(&self) -> Option<u8> {
        match self {
            Self::Rewriting(rewriting) => Some(rewriting.is_context_sensitive().into()),
            Self::Automaton(_) | Self::Pushdown(_) => None,
        }
    }

    /// Why it is not context-free, as a clause.
    pub fn obstacle(&self) -> Option<String> {
        let chomsky_type = self.type_beyond_context_free()?;
        Some(format!("it is of type {chomsky_type}, as a rule has several symbols on its left"))
    }

    /// The error for making a machine of it, where it is called `name`.
    pub fn refusal(&self, name: &Name) -> Option<Diagnostic> {
        let message = format!("`{}` is not context-free: {}", name.text, self.obstacle()?);
        let why = match self.type_beyond_context_free()? {
            1 => "there is no engine for type 1, where deciding a word can take exponential time",
            _ => "there is no engine for type 0, where no program can decide every word",
        };
        let error = Diagnostic::error(name.span, message).help(why);
        Some(error.help("`glush match` and `glush derive` can search for a derivation of a word"))
    }
}
