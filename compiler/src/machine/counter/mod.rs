//! Large counted repeats by a counter, for verdicts, lexers and searches.
//!
//! 1. `relax`: each such repeat becomes a loop between marks, so nothing grows with its count.
//! 2. `determinise`: a DFA whose states say what to do with the counter.
//!
//! Each builder here gives `None` if there is no large repeat, and a [`Refusal`] if the caller must
//! write it out.

mod determinise;
mod relax;

use glush_automata::finite::{Alphabet, Context};
use glush_automata::regex::{CharSet, Expr, Kind, Unit};
use glush_automata::support::{Budget, Limits};
use glush_runtime::engines::{CounterDfa, CounterSearch};

pub use self::determinise::{CounterAutomaton, Refusal};
use self::determinise::{Goal, NO_LIMIT, determinise};
use self::relax::{Mark, Relaxer};
use super::arena::Arena;
use super::dfa::{self, FinalsLast};
use crate::language::regex::program::{Program, is_lazy};

/// The shares of the `steps` and `states` limits that a trial may take. A lexer has no other engine
/// to turn to, and takes the whole.
const TRIAL: (u64, u64) = (60, 10);

/// A relaxer for `exprs`, if any has a large repeat.
fn relaxer<'e>(exprs: impl IntoIterator<Item = &'e Expr>, limits: &Limits) -> Option<Relaxer> {
    let relaxer = Relaxer::new(limits);
    exprs.into_iter().any(|expr| relaxer.has_large_repeat(expr)).then_some(relaxer)
}

fn trial(marked: &Expr, limits: &Limits) -> Budget {
    Budget::share(limits, TRIAL.0, TRIAL.1).plus_positions(marked.size())
}

/// The automaton of `marked`, over the classes that it and `also` tell apart.
fn automaton(
    marked: &Expr,
    also: Option<&Expr>,
    marks: &[Mark],
    goal: Goal,
    budget: &mut Budget,
) -> Result<(Alphabet, CounterAutomaton), Refusal> {
    if !marks.iter().any(|mark| matches!(mark, Mark::Round)) {
        return Err(Refusal::Shape);
    }
    let mut context = Context::new([marked].into_iter().chain(also), budget)?;
    let program = Program::of(marked, &mut context)?;
    let automaton = determinise(&program, marks, goal, &context.alphabet, context.budget)?;
    Ok((context.alphabet, automaton))
}

impl CounterAutomaton {
    /// The cells of the states in `order`, each of which has a new `number`.
    fn cells_of(
        &self,
        order: impl Iterator<Item = usize>,
        number: impl Fn(u32) -> u32,
    ) -> Vec<u32> {
        // One past the highest limit is never met, and keeps the cells narrow.
        let limits = self.cells.iter().map(|cells| cells[1]).filter(|&limit| limit != NO_LIMIT);
        let never = limits.max().unwrap_or(1) + 1;
        let cells = order.map(|state| self.cells[state]);
        cells
            .flat_map(|[action, limit, beyond]| [action, limit.min(never), number(beyond)])
            .collect()
    }

    /// The cells of its counter, for the states of [`dfa::table`].
    pub fn counter(&self) -> Vec<u32> {
        let states = FinalsLast::new(&self.dfa.tags.iter().map(|&it| it != 0).collect::<Vec<_>>());
        self.cells_of(states.order.iter().map(|it| it.index()), |it| states.number[it as usize])
    }
}

/// The machine that judges whole inputs.
pub fn recognizer<'t>(
    expr: &Expr,
    unit: Unit,
    limits: &Limits,
    arena: &'t Arena,
) -> Option<Result<CounterDfa<'t>, Refusal>> {
    let mut relaxer = relaxer([expr], limits)?;
    let marked = relaxer.marked(expr);
    let built = automaton(&marked, None, &relaxer.marks, Goal::Whole, &mut trial(&marked, limits));
    Some(built.map(|(alphabet, automaton)| CounterDfa {
        dfa: dfa::table(&automaton.dfa, &alphabet, unit, arena),
        counter: arena.pack(&automaton.counter()),
    }))
}

/// The automaton of some tokens. The tag of each is its place, from 1.
#[derive(Debug)]
pub struct CountedTokens {
    pub alphabet: Alphabet,
    pub automaton: CounterAutomaton,
    /// The most letters of a token after which the count still matters.
    pub reach: u64,
}

/// The automaton of `patterns`, of which the earlier wins a tie.
pub fn tokens(patterns: &[&Expr], budget: &Budget) -> Option<Result<CountedTokens, Refusal>> {
    let mut relaxer = relaxer(patterns.iter().copied(), budget.limits())?;
    if patterns.iter().any(|pattern| is_lazy(pattern)) {
        return Some(Err(Refusal::Lazy));
    }
    let reach = patterns.iter().try_fold(0, |most, it| Some(relaxer.reach(it)?.max(most)));
    let Some(reach) = reach else { return Some(Err(Refusal::Unbounded)) };
    let token = |(tag, pattern): (u32, &&Expr)| {
        let marked = relaxer.marked(pattern);
        relaxer.token(marked, tag)
    };
    let marked = Expr::choice((1..).zip(patterns).map(token));
    let built = automaton(&marked, None, &relaxer.marks, Goal::Whole, &mut budget.clone());
    Some(built.map(|(alphabet, automaton)| CountedTokens { alphabet, automaton, reach }))
}

/// The tables of a search, and what is left for its groups.
#[derive(Debug)]
pub struct CountedSearch<'t> {
    /// Over the classes of the pattern and of any letter.
    pub search: &'t CounterSearch<'t>,
    /// The pattern with loops for its large repeats, if that gives each match the same groups.
    pub relaxed: Option<Expr>,
}

/// The machine that finds the matches of `expr`.
pub fn search<'t>(
    expr: &Expr,
    unit: Unit,
    limits: &Limits,
    arena: &'t Arena,
) -> Option<Result<CountedSearch<'t>, Refusal>> {
    let mut relaxer = relaxer([expr], limits)?;
    let (marked, any) = (relaxer.marked(expr), Expr::set(CharSet::any(unit)));
    let build = |marks: &[Mark], goal| {
        automaton(&marked, Some(&any), marks, goal, &mut trial(&marked, limits)).map(|it| it.1)
    };
    Some(build(&relaxer.marks, Goal::Search).map(|automaton| {
        let search = arena.keep(CounterSearch {
            next: arena.pack(&automaton.dfa.next),
            counter: arena.pack(&automaton.cells_of(0..automaton.dfa.states(), |state| state)),
            starts: arena.pack(&automaton.starts),
            ends: arena.pack(&automaton.dfa.tags),
            is_anchored: false,
        });
        // If a text has one parse even with no bounds, then the bounds cannot choose its groups.
        let unbound = |&mark: &Mark| match mark {
            Mark::Repeat { .. } => Mark::Repeat { min: 0, max: None },
            other => other,
        };
        let marks: Vec<Mark> = relaxer.marks.iter().map(unbound).collect();
        let has_one_parse = || build(&marks, Goal::Parses).is_ok_and(|it| !it.may_be_ambiguous);
        let is_same = !has_groups(expr) || has_one_parse();
        CountedSearch { search, relaxed: is_same.then(|| relaxer.relaxed(expr)) }
    }))
}

fn has_groups(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Group(..)) || expr.kind().parts().into_iter().any(has_groups)
}
