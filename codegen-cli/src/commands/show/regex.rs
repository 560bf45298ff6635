//! The form `regex`. No one way gives a short regex for every language, so several are tried.

use glush_automata::finite::{Automaton, StateId};
use glush_automata::regex::Expr;
use glush_automata::support::{Budget, Exceeded};
use glush_compiler::language::Obstacle;
use glush_course::automata::algebra::{Algebra, Regex};
use glush_course::automata::elimination::{Elimination, eliminate};
use glush_course::automata::reversal::reverse;
use glush_course::automata::simplify::simplify;
use glush_course::notation::regex_writer::RegexWriter;

use super::given::Given;
use super::steps::{Steps, abridged};
use super::{Job, automata, given};

/// The fraction of the budget for a method that can only shorten what another has found.
const SHARE: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Given,
    Laws,
    Minimal,
    MinimalReversed,
}

/// What one way found.
struct Found {
    way: Way,
    regex: Regex,
    text: String,
    working: Option<(Automaton, Elimination)>,
}

pub fn text(job: &mut Job<'_>) -> Result<String, Obstacle> {
    Ok(shortest(&mut Algebra::new(&job.budget), job)?.text)
}

/// The same regex, for the constructions that start from one.
pub fn expression(job: &mut Job<'_>) -> Result<Expr, Obstacle> {
    let mut algebra = Algebra::new(&job.budget);
    let found = shortest(&mut algebra, job)?;
    job.steps.heading(format!("The regex is {}", abridged(found.text)));
    Ok(algebra.to_expr(found.regex))
}

fn shortest(algebra: &mut Algebra, job: &mut Job<'_>) -> Result<Found, Obstacle> {
    let limits = &job.language.options.limits;
    let writer = RegexWriter::new(job.language.unit, job.textbook, limits);
    let first = given::users_automaton(job.language).map_or(Way::Laws, |_| Way::Given);
    let (mut best, mut obstacle) = (None::<Found>, None);
    for way in [first, Way::Minimal, Way::MinimalReversed] {
        let share = if best.is_some() { SHARE } else { 1 + 3 * u64::from(way != first) };
        let (budget, steps) = (Budget::share(limits, share, share), Steps::new(false));
        let mut quiet = Job { budget, steps, alphabet: None, ..*job };
        match attempt(way, algebra, &writer, &mut quiet) {
            Ok(found) if best.as_ref().is_some_and(|best| length(best) <= length(&found)) => {}
            Ok(found) => {
                if job.steps.wanted() {
                    explain(&found, algebra, &writer, job)?;
                }
                best = Some(found);
            }
            Err(met) => _ = obstacle.get_or_insert(met),
        }
    }
    best.ok_or_else(|| obstacle.expect("each way ends in a regex or an obstacle"))
}

fn length(found: &Found) -> usize {
    found.text.chars().count()
}

fn attempt(
    way: Way,
    algebra: &mut Algebra,
    writer: &RegexWriter,
    job: &mut Job<'_>,
) -> Result<Found, Obstacle> {
    let automaton = match way {
        Way::Laws => {
            let regex = simplify(algebra, &job.language.regex(&mut job.budget)?, &mut job.budget)?;
            return Ok(Found { way, regex, text: writer.write(algebra, regex)?, working: None });
        }
        Way::Given => Given::of(job)?.automaton(&job.budget)?,
        Way::Minimal => automata::minimal(job)?,
        Way::MinimalReversed => {
            let backwards = reverse(&Given::of(job)?.automaton(&job.budget)?);
            let (alphabet, nfa) = backwards.to_nfa(&mut job.budget)?;
            reverse(&automata::minimal_of(Given::numbered(alphabet, nfa), job)?)
        }
    };
    let elimination = eliminate(&automaton, algebra, &mut job.budget)?;
    let regex = elimination.regex;
    let text = writer.write(algebra, regex)?;
    Ok(Found { way, regex, text, working: Some((automaton, elimination)) })
}

fn explain(
    found: &Found,
    algebra: &Algebra,
    writer: &RegexWriter,
    job: &mut Job<'_>,
) -> Result<(), Exceeded> {
    const LONGEST: u64 = 100;
    job.steps.heading(match found.way {
        Way::Given => "State elimination, between a new entry and a new exit",
        Way::Laws => "The source's own expression, simplified",
        Way::Minimal => "State elimination on the minimal automaton",
        Way::MinimalReversed => {
            "State elimination on the least automaton that is deterministic backwards"
        }
    });
    if let Some((automaton, elimination)) = &found.working {
        let name = |state: Option<StateId>, frame: &str| {
            state.map_or(format!("({frame})"), |state| automaton.names[state.index()].clone())
        };
        for (state, edges) in &elimination.stages {
            job.steps.line(format!("  without {}:", automaton.names[state.index()]));
            for edge in edges {
                let on = match algebra.length(edge.on) {
                    length if length > LONGEST => format!("(a regex of {length} letters)"),
                    _ => abridged(writer.write(algebra, edge.on)?),
                };
                let (from, to) = (name(edge.from, "entry"), name(edge.to, "exit"));
                job.steps.line(format!("    {from} → {to}: {on}"));
            }
        }
    }
    job.steps.line(format!("  result: {}", abridged(found.text.clone())));
    Ok(())
}
