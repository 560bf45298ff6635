//! How a command ends.

use std::{fmt, io};

use glush_automata::support::Exceeded;

/// The exit status. Over several inputs, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    Error = 2,
}

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// The diagnostics have been printed.
    Reported,
    /// Standard output could not be written.
    Output(io::Error),
}

impl Failure {
    /// `action` is what could not be done, such as "read".
    pub fn cannot(action: &str, what: impl fmt::Display, error: &io::Error) -> Self {
        Self::Message(format!("cannot {action} `{what}`: {error}"))
    }

    /// `what` met a limit, and has no place in a source.
    pub fn limit(what: &str, exceeded: Exceeded) -> Self {
        let name = exceeded.limit.name();
        Self::Message(format!("{what} {exceeded}; raise it with `--limit {name}=N`"))
    }
}
