//! `&`, `-` and `!`, by the product of the operands' minimal automata.

use super::glushkov::positions;
use super::{Dfa, Workshop, assertions, hopcroft, product};
use crate::budget::Exceeded;
use crate::expr::{Expr, Kind};
use crate::guard::{Side, Sides};

/// The minimal automaton of the matches after `before`, tagged with what may follow them.
pub fn dfa(expr: &Expr, before: Side, workshop: &mut Workshop<'_>) -> Result<Dfa, Exceeded> {
    let (left, right, combine): (_, _, fn(u32, u32) -> u32) = match expr.kind() {
        Kind::And(left, right) => (left.clone(), right, |left, right| left & right),
        Kind::Minus(left, right) => (left.clone(), right, |left, right| left & !right),
        Kind::Not(body, letters) => {
            (Expr::set(letters.clone()).star(), body, |left, right| left & !right)
        }
        _ => {
            let nfa =
                assertions::resolve(&positions(expr, workshop)?, before, Sides::ANY, workshop)?;
            return workshop.minimal(&nfa);
        }
    };
    let (left, right) = (dfa(&left, before, workshop)?, dfa(right, before, workshop)?);
    let both = product::product(&left, &right, combine, workshop.budget)?;
    hopcroft::minimise(&both, workshop.budget)
}
