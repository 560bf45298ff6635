//! The short texts that tell the lexer where a token that recurs may start.

use glush_automata::regex::{CharSet, Expr};
use glush_automata::support::{Budget, Exceeded};

use super::network::{Configuration, Network};

/// The most letters in a trigger.
const LONGEST: usize = 4;
/// Where more letters than this can follow, the next one tells little.
const WIDEST: usize = 4;

/// Texts, none of them empty, one of which starts each match.
pub fn trigger(network: &Network, budget: &mut Budget) -> Result<Expr, Exceeded> {
    rest(network, &network.alphabet.class_sets(), &network.start(), 0, budget)
}

/// What follows the `taken` letters that led to `set`.
fn rest(
    network: &Network,
    letters: &[CharSet],
    set: &[Configuration],
    taken: usize,
    budget: &mut Budget,
) -> Result<Expr, Exceeded> {
    if taken == LONGEST || network.can_end(set) {
        return Ok(Expr::epsilon());
    }
    let mut moves = Vec::new();
    for (class, on) in letters.iter().enumerate() {
        let next = network.step(set, class, budget)?;
        if !next.is_empty() {
            moves.push((on, next));
        }
    }
    if taken > 0 && moves.iter().map(|it| it.0.len()).sum::<usize>() > WIDEST {
        return Ok(Expr::epsilon());
    }
    let mut choices = Vec::new();
    for (on, next) in moves {
        let rest = rest(network, letters, &next, taken + 1, budget)?;
        choices.push(Expr::sequence([Expr::set(on.clone()), rest]));
    }
    Ok(Expr::choice(choices))
}
