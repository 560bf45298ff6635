//! Why a conversion failed.

use glush_automata::support::Exceeded;
use glush_notations::diagnostic::Diagnostic;

use super::Language;

/// Why a language was not brought into some form.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// As a clause: "`s` embeds itself".
    Shape(String),
    Exceeded(Exceeded),
}

impl From<Exceeded> for Obstacle {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

impl Obstacle {
    /// The error for what could not be done to `language`. `verb` is such as "compare".
    pub fn diagnostic(self, language: &Language, verb: &str) -> Diagnostic {
        let (span, cannot) =
            (language.name.span, format!("cannot {verb} `{}`:", language.name.text));
        match self {
            Self::Shape(why) => Diagnostic::error(span, format!("{cannot} {why}")),
            Self::Exceeded(exceeded) => {
                Diagnostic::exceeded(exceeded, span, &format!("{cannot} that"))
            }
        }
    }
}
