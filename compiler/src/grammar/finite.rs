//! The minimal automata of rules that [`linear`](super::linear) has solved.

use super::linear::Solved;
use crate::budget::{Budget, Exceeded};
use crate::regular::{Alphabet, Dfa, Workshop};

/// Builds the minimal automaton of each rule, from the leaves up, and leaves it in the workshop.
/// Minimising each before it is used keeps the ambiguity of a rule from multiplying in its callers.
pub fn dfas(solved: &Solved, workshop: &mut Workshop<'_>) -> Result<Vec<Option<Dfa>>, Exceeded> {
    let mut dfas = vec![None; solved.bodies.len()];
    workshop.rules = vec![None; solved.bodies.len()];
    for rule in &solved.order {
        let dfa = workshop.dfa(&solved.bodies[rule.index()])?;
        workshop.rules[rule.index()] = Some(dfa.to_nfa(&mut workshop.alphabet));
        dfas[rule.index()] = Some(dfa);
    }
    Ok(dfas)
}

/// The alphabet and the automaton of the last rule in order, which is the start.
pub fn dfa(solved: &Solved, budget: &mut Budget) -> Result<(Alphabet, Dfa), Exceeded> {
    let mut workshop =
        Workshop::new(solved.order.iter().map(|rule| &solved.bodies[rule.index()]), budget)?;
    let mut dfas = self::dfas(solved, &mut workshop)?;
    let start = solved.order.last().and_then(|start| dfas[start.index()].take());
    Ok((workshop.alphabet, start.expect("the start rule is always needed")))
}
