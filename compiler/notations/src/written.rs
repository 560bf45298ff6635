//! When what a file held still stands for its grammar, and why types 1 and 0 get no machine.

use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::{Grammar, Name, Written};

impl Grammar {
    /// What the file held, unless an item with these options reads its characters as octets.
    pub fn written_in(&self, options: &Options) -> Option<Rc<Written>> {
        self.written.clone().filter(|_| self.octets || !options.bytes)
    }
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
