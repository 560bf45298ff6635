//! The precedence lines that would choose between two trees.

use std::collections::BTreeSet;

use glush_grammars::{Cfg, Production, Symbol};

use super::notation::Notation;
use crate::language::grammar::lower::Role;
use crate::machine::glr::Parser;

/// Each production of a tree with a child's production and that child's place in it.
fn edges(cfg: &Cfg, tree: &[usize]) -> BTreeSet<(usize, usize, usize)> {
    let (mut edges, mut pending) = (BTreeSet::new(), Vec::new());
    for &child in tree {
        edges.extend(pending.pop().map(|(parent, place)| (parent, place, child)));
        let symbols = cfg.productions[child].right.iter().enumerate().rev();
        pending.extend(symbols.filter(|it| it.1.nonterminal().is_some()).map(|it| (child, it.0)));
    }
    edges
}

/// On which sides a production has its own rule.
struct Ends {
    is_left_open: bool,
    is_right_open: bool,
}

fn ends(cfg: &Cfg, production: usize) -> Ends {
    let Production { left, right } = &cfg.productions[production];
    let is_own = |end: Option<&Symbol>| right.len() > 1 && end == Some(&Symbol::Nonterminal(*left));
    Ends { is_left_open: is_own(right.first()), is_right_open: is_own(right.last()) }
}

/// Precedence helps where two operators of one rule compete for the operand between them: the later
/// is the last child of the earlier in one tree, and its parent in the other.
pub fn precedence_lines(
    parser: &Parser,
    notation: &Notation,
    trees: &[Vec<usize>; 2],
) -> Option<String> {
    let cfg = &parser.lowered.cfg;
    let operator = |production: usize| ends(cfg, production);
    let [one, other] = trees.each_ref().map(|tree| edges(cfg, tree));
    let (earlier, later) =
        [(&one, &other), (&other, &one)].into_iter().find_map(|(one, other)| {
            let competes = |&&(earlier, place, later): &&(usize, usize, usize)| {
                let production = &cfg.productions[earlier];
                parser.lowered.roles[production.left.index()] == Role::Rule
                    && operator(earlier).is_right_open
                    && operator(later).is_left_open
                    && place + 1 == production.right.len()
                    && other.contains(&(later, 0, earlier))
            };
            one.iter()
                .filter(|it| !other.contains(it))
                .find(competes)
                .map(|&(earlier, _, later)| (earlier, later))
        })?;
    let mut unranked = vec![earlier, later];
    unranked.retain(|&production| {
        !parser.ranked.operators().any(|it| it.0 == production && it.1.precedence().is_some())
    });
    // Later lines bind tighter, and by custom unary operators do.
    unranked.sort_by_key(|&it| (!(operator(it).is_left_open && operator(it).is_right_open), it));
    unranked.dedup();
    let mut listed = BTreeSet::new();
    let mut lines = Vec::new();
    for production in unranked {
        let own = &cfg.productions[production];
        let inner = &own.right[usize::from(operator(production).is_left_open)..];
        let mut of_first = cfg
            .productions
            .iter()
            .filter(|it| inner.first().and_then(|first| first.nonterminal()) == Some(it.left));
        // A mid-rule action is no operator, and its conflict is between reductions.
        if of_first.next().is_some_and(|it| it.right.is_empty()) && of_first.next().is_none() {
            return None;
        }
        match notation.operators(inner, own.left) {
            Some(mut names) => {
                names.retain(|name| listed.insert(name.clone()));
                lines.extend((!names.is_empty()).then(|| format!("left {};", names.join(" "))));
            }
            None => {
                let before = cfg.productions[..production].iter().filter(|it| it.left == own.left);
                let number = before.count() + 1;
                let rule = &cfg.names[own.left.index()];
                lines.push(format!(
                    "left op{number}; /* and end alternative {number} of {rule} with %prec op{number} */"
                ));
            }
        }
    }
    (!lines.is_empty()).then(|| lines.join(" "))
}
