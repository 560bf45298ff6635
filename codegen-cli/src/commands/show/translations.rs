//! The forms that are a regex's direct translation into an automaton.

use glush_automata::finite::{Automaton, Context};
use glush_automata::regex::Expr;
use glush_compiler::language::{Body, Obstacle};
use glush_course::automata::thompson;

use super::given::Given;
use super::{Job, given, regex};

pub fn glushkov(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    Ok(Given::positions(&expression(job)?, job)?.automaton(&job.budget)?)
}

pub fn thompson(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    let expr = expression(job)?;
    let mut context = Context::new([&expr], &mut job.budget)?;
    let nfa = thompson::translate(&expr, &mut context)?;
    job.steps.heading("Each part has one entry and one exit, numbered from left to right.");
    if !given::is_plain(&expr) {
        job.steps.line("What is no plain regex stands as its minimal automaton.");
    }
    Ok(Given::numbered(context.alphabet, nfa).automaton(&job.budget)?)
}

/// The source's regex. Where it has automata instead, a regex is made first.
fn expression(job: &mut Job<'_>) -> Result<Expr, Obstacle> {
    match &job.language.body {
        Body::Regular(expr) if job.language.written.is_none() => Ok(expr.clone()),
        _ => regex::expression(job),
    }
}
