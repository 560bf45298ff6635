//! The minimal automata of rules that [`linear`](super::linear) has solved.

use glush_automata::finite::{Alphabet, Context, Dfa};
use glush_automata::support::{Budget, Exceeded};

use crate::linear::Solved;

/// Builds the minimal automaton of each rule, from the leaves up, and leaves it in the context.
/// Minimising each before it is used keeps the ambiguity of a rule from multiplying in its callers.
pub fn dfas(solved: &Solved, context: &mut Context<'_>) -> Result<Vec<Option<Dfa>>, Exceeded> {
    let mut dfas = vec![None; solved.bodies.len()];
    context.rules = vec![None; solved.bodies.len()];
    for rule in &solved.order {
        let dfa = context.dfa(&solved.bodies[rule.index()])?;
        context.rules[rule.index()] = Some(dfa.to_nfa(&mut context.alphabet));
        dfas[rule.index()] = Some(dfa);
    }
    Ok(dfas)
}

/// The alphabet and the automaton of the last rule in order, which is the start.
pub fn dfa(solved: &Solved, budget: &mut Budget) -> Result<(Alphabet, Dfa), Exceeded> {
    let mut context =
        Context::new(solved.order.iter().map(|rule| &solved.bodies[rule.index()]), budget)?;
    let mut dfas = self::dfas(solved, &mut context)?;
    let start = solved.order.last().and_then(|start| dfas[start.index()].take());
    Ok((context.alphabet, start.expect("the start rule is always needed")))
}
