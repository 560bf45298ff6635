//! Sharing the first letters of many alternatives, so that a search has few threads in them.

use glush_automata::regex::{CharSet, Expr, Kind};
use glush_automata::support::{Budget, Exceeded};

/// The fewest alternatives for which it pays, and how many letters are shared.
pub const MANY: usize = 8;
pub const DEPTH: usize = 8;

/// An alternative as a sequence.
pub fn steps(expr: &Expr) -> &[Expr] {
    match expr.kind() {
        Kind::Sequence(parts) => parts,
        Kind::Pattern(body, _) => steps(body),
        _ => std::slice::from_ref(expr),
    }
}

/// Gathers the `ways` that start with the same set. One passes only those that cannot start as it
/// does, so the order of preference is kept.
pub fn groups<'e>(
    ways: Vec<&'e [Expr]>,
    budget: &mut Budget,
) -> Result<Vec<Vec<&'e [Expr]>>, Exceeded> {
    let (mut firsts, mut groups) = (Vec::<Option<&CharSet>>::new(), Vec::<Vec<_>>::new());
    for way in ways {
        let first = match way.first().map(Expr::kind) {
            Some(Kind::Set(set)) => Some(set),
            _ => None,
        };
        let blocks = |other: &Option<&CharSet>| first.zip(*other).is_none_or(|(a, b)| a.meets(b));
        // Looking no further back keeps it linear where the alphabet is large.
        let passed = firsts.iter().rev().take(128).position(blocks);
        budget.spend(passed.unwrap_or(0) / 8)?;
        match passed.map(|passed| firsts.len() - 1 - passed) {
            Some(group) if first.is_some() && firsts[group] == first => groups[group].push(way),
            _ => {
                firsts.push(first);
                groups.push(vec![way]);
            }
        }
    }
    Ok(groups)
}
