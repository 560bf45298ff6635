//! The forms in which a tagged automaton runs, and which of them a grammar gets.

use glush_runtime::engines::{Simulation, Trace};

use super::tagged::Tagged;
use super::tagger::Code;
use crate::language::Obstacle;

/// What tells of the events of an input.
#[derive(Debug)]
pub enum Walker<'t> {
    Code(Box<Code<'t>>),
    Trace(Box<Trace<'t>>),
    /// With why there are no tables.
    Simulation(Box<Simulation<'t>>, Obstacle),
}

impl<'t> Walker<'t> {
    /// One that runs on tables. A parser that `never_forks` is linear too, and faster than a simulation.
    pub fn on_tables(
        tagged: &Tagged<'_, 't>,
        never_forks: impl FnOnce() -> bool,
    ) -> Result<Self, Obstacle> {
        let why = match tagged.trace() {
            Ok(trace) => return Ok(Self::Trace(trace.into())),
            Err(why) => why,
        };
        match tagged.simulation() {
            Some(simulation) if !never_forks() => Ok(Self::Simulation(simulation.into(), why)),
            _ => Err(why),
        }
    }

    /// As `glush info` says it.
    pub fn form(&self) -> String {
        match self {
            Self::Code(_) => "by a tagged automaton, as code".to_owned(),
            Self::Trace(_) => "by a tagged automaton, forward and back".to_owned(),
            Self::Simulation(_, why) => {
                format!("by simulating a tagged automaton, as {}", reason(why))
            }
        }
    }
}

/// As a clause.
pub fn reason(obstacle: &Obstacle) -> String {
    match obstacle {
        Obstacle::Shape(why) => why.clone(),
        Obstacle::Exceeded(exceeded) => {
            let limit = exceeded.limit.name();
            format!("a tagged DFA would pass its share of the `{limit}` limit")
        }
    }
}
