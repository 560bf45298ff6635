//! `&`, `-` and `!`, by the product of the operands' minimal automata.

use super::{Context, Dfa, hopcroft, product};
use crate::regex::{Expr, Kind, Side};
use crate::support::Exceeded;

/// Builds the minimal automaton of an expression whose root is none of these operators.
pub type OperandDfa = fn(&Expr, Side, &mut Context<'_>) -> Result<Dfa, Exceeded>;

/// The minimal automaton of the matches after `before`, tagged with what may follow them.
pub fn dfa(
    expr: &Expr,
    before: Side,
    operand: OperandDfa,
    context: &mut Context<'_>,
) -> Result<Dfa, Exceeded> {
    let (left, right, combine): (_, _, fn(u32, u32) -> u32) = match expr.kind() {
        Kind::And(left, right) => (left.clone(), right, |left, right| left & right),
        Kind::Minus(left, right) => (left.clone(), right, |left, right| left & !right),
        Kind::Not(body, letters) => {
            (Expr::set(letters.clone()).star(), body, |left, right| left & !right)
        }
        _ => return operand(expr, before, context),
    };
    let left = dfa(&left, before, operand, context)?;
    let right = dfa(right, before, operand, context)?;
    let both = product::product(&left, &right, combine, context.budget)?;
    hopcroft::minimise(&both, context.budget)
}
