//! From an expression to a plain regex of an [`Algebra`].

use glush_automata::finite::{Automaton, Context};
use glush_automata::regex::{Expr, Kind};
use glush_automata::support::{Budget, Exceeded, Limit};

use super::algebra::{Algebra, Regex};
use super::elimination;

/// `expr`, which names no rule, simplified. What has assertions, `&`, `-` or `!` goes through its automaton.
pub fn simplify(
    algebra: &mut Algebra,
    expr: &Expr,
    budget: &mut Budget,
) -> Result<Regex, Exceeded> {
    budget.allow(Limit::Size, expr.size())?;
    let mut all = |parts: &[Expr]| -> Result<Vec<Regex>, Exceeded> {
        parts.iter().map(|part| simplify(algebra, part, budget)).collect()
    };
    let regex = match expr.kind() {
        _ if expr.has_assertions() => through_automaton(algebra, expr, budget)?,
        Kind::Set(set) => algebra.set(set),
        Kind::Sequence(parts) => all(parts).map(|parts| algebra.concat(&parts))?,
        Kind::Choice(parts) => all(parts).map(|parts| algebra.union(&parts))?,
        Kind::Repeat(repeat) => {
            let body = simplify(algebra, &repeat.body, budget)?;
            algebra.repeat(body, repeat.min, repeat.max)
        }
        Kind::Pattern(body, _) | Kind::Group(body, _) => simplify(algebra, body, budget)?,
        _ => through_automaton(algebra, expr, budget)?,
    };
    algebra.check(regex, budget)
}

fn through_automaton(
    algebra: &mut Algebra,
    expr: &Expr,
    budget: &mut Budget,
) -> Result<Regex, Exceeded> {
    let mut context = Context::new([expr], budget)?;
    let nfa = match expr.kind() {
        Kind::Network(_) => context.nfa(expr)?,
        _ => context.dfa(expr)?.to_nfa(&mut context.alphabet),
    };
    let automaton = Automaton::of(&nfa, &context.alphabet);
    Ok(elimination::eliminate(&automaton, algebra, budget)?.regex)
}
