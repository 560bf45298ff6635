//! `&`, `-` and `!`, by the product of the operands' minimal automata.

use super::glushkov::positions;
use super::{Context, Dfa, assertions, hopcroft, product};
use crate::regex::{Expr, Kind, Side, Sides};
use crate::support::Exceeded;

/// The minimal automaton of the matches after `before`, tagged with what may follow them.
pub fn dfa(expr: &Expr, before: Side, context: &mut Context<'_>) -> Result<Dfa, Exceeded> {
    let (left, right, combine): (_, _, fn(u32, u32) -> u32) = match expr.kind() {
        Kind::And(left, right) => (left.clone(), right, |left, right| left & right),
        Kind::Minus(left, right) => (left.clone(), right, |left, right| left & !right),
        Kind::Not(body, letters) => {
            (Expr::set(letters.clone()).star(), body, |left, right| left & !right)
        }
        _ => {
            let nfa = assertions::resolve(&positions(expr, context)?, before, Sides::ANY, context)?;
            return context.minimal(&nfa);
        }
    };
    let (left, right) = (dfa(&left, before, context)?, dfa(right, before, context)?);
    let both = product::product(&left, &right, combine, context.budget)?;
    hopcroft::minimise(&both, context.budget)
}
