//! One numbering for the groups of all the regexes in an item.

use glush_automata::regex::{Expr, Kind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub is_required: bool,
}

/// The groups in the order in which they open, and `expr` with each `Group` numbered from 0 among
/// them. Groups of one name, from different regexes, are one group.
pub fn number(expr: &Expr) -> (Expr, Vec<Group>) {
    let mut groups = Vec::new();
    let numbered = renumber(expr, &[], &mut groups);
    for group in required(&numbered) {
        groups[group as usize].is_required = true;
    }
    (numbered, groups)
}

/// `numbers` has the new number of each group of the enclosing regex.
fn renumber(expr: &Expr, numbers: &[u32], groups: &mut Vec<Group>) -> Expr {
    match expr.kind() {
        Kind::Pattern(body, names) => {
            let number = |name: &Option<String>| {
                let same = groups.iter().position(|group| name.is_some() && group.name == *name);
                same.unwrap_or_else(|| {
                    groups.push(Group { name: name.clone(), is_required: false });
                    groups.len() - 1
                }) as u32
            };
            let numbers: Vec<u32> = names.iter().map(number).collect();
            renumber(body, &numbers, groups)
        }
        Kind::Group(body, own) => {
            Expr::new(Kind::Group(renumber(body, numbers, groups), numbers[*own as usize]))
        }
        // These go through a DFA, which has no groups.
        Kind::And(..) | Kind::Minus(..) | Kind::Not(..) | Kind::Network(_) => expr.clone(),
        _ => expr.map_parts(false, &mut |part| renumber(part, numbers, groups)),
    }
}

fn required(expr: &Expr) -> Vec<u32> {
    match expr.kind() {
        Kind::Group(body, group) => [*group].into_iter().chain(required(body)).collect(),
        Kind::Sequence(parts) => parts.iter().flat_map(required).collect(),
        Kind::Repeat(repeat) if repeat.min > 0 => required(&repeat.body),
        Kind::Choice(parts) => {
            let common = |mut all: Vec<u32>, more: Vec<u32>| {
                all.retain(|group| more.contains(group));
                all
            };
            parts.iter().map(required).reduce(common).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}
