//! Whether a grammar is linear as it is written, and on which side.

use glush_automata::regex::{Expr, Kind};
use glush_compiler::language::Rules;
use glush_grammars::linear::{self, Term};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Linearity {
    /// No alternative has more than one nonterminal.
    pub linear: bool,
    /// And that one always stands first.
    pub left: bool,
    /// And that one always stands last.
    pub right: bool,
}

impl Linearity {
    pub fn of(rules: &Rules) -> Self {
        let bodies = rules.bodies().into_iter().zip(rules.listed());
        let bodies: Vec<Expr> =
            bodies.filter_map(|(body, listed)| listed.then_some(body)).collect();
        let terms: Option<Vec<Vec<Term>>> =
            bodies.iter().map(|body| linear::terms(body, &|_| true)).collect();
        let all = |is| terms.as_ref().is_some_and(|terms| terms.iter().flatten().all(is));
        let [left, right] = [Term::is_left_linear, Term::is_right_linear].map(all);
        let linear = left || right || bodies.iter().all(|body| most_nonterminals(body) <= 1);
        Self { linear, left, right }
    }
}

/// The most nonterminals in a row that `expr` stands for.
fn most_nonterminals(expr: &Expr) -> u32 {
    let parts = || expr.kind().parts().into_iter().map(most_nonterminals);
    match expr.kind() {
        _ if !expr.has_rules() => 0,
        Kind::Rule(_) => 1,
        Kind::Choice(_) => parts().max().unwrap_or(0),
        Kind::Repeat(repeat) => {
            most_nonterminals(&repeat.body).saturating_mul(repeat.max.unwrap_or(u32::MAX))
        }
        _ => parts().fold(0, u32::saturating_add),
    }
}
