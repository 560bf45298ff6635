//! Sorting calls into left recursion, right recursion and nesting. Only the last needs frames.

use glush_automata::support::graph::{self, Components};
use glush_runtime::engines::Operator;

use super::parts::{Part, PartId, Parts};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
    Anywhere,
}

/// Which calls get a frame on the stack. Either way, no letter ends two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    /// Those of a rule that always ends in text of its own, like a closing bracket.
    Rules,
    /// Those that their caller always follows with text, as the first in `s = "(" s ")" s | ""`.
    Sites,
}

#[derive(Debug)]
pub struct Recursion {
    /// For each rule, whether it embeds itself or calls one that does.
    nests: Vec<bool>,
    /// For each rule, whether it embeds itself.
    embeds: Vec<bool>,
}

impl Recursion {
    /// Rewrites the calls of `parts` that recurse on one side. There are `rules` rules.
    pub fn sort(parts: &mut Parts, rules: usize, start: usize) -> Self {
        let all = calls_by_rule(parts, rules, Side::Anywhere);
        let (references, bodies) = (named(parts, &all), parts.callees.clone());
        let (mut is_sided, mut needs_group) = (vec![false; rules], vec![false; rules]);
        for side in [Side::Left, Side::Right] {
            let mut calls = calls_by_rule(parts, rules, side);
            (0..rules).filter(|&rule| is_sided[rule]).for_each(|rule| calls[rule].clear());
            let Components { members, cyclic, .. } = graph::components(&named(parts, &calls));
            for members in members.iter().filter(|members| cyclic[members[0]]) {
                let mut has_nodes = false;
                for rule in members {
                    has_nodes |= rewrite(parts, bodies[rule], side, members).unwrap_or(false);
                }
                for (index, &rule) in members.iter().enumerate() {
                    let entry = if side == Side::Left {
                        let children = members.iter().map(|rule| bodies[rule]).collect();
                        parts.add(Operator::LeftRecursion, index, children)
                    } else {
                        parts.add(Operator::RightRecursion, rule, vec![bodies[&rule]])
                    };
                    parts.callees.insert(rule, entry);
                    (is_sided[rule], needs_group[rule]) = (true, has_nodes);
                }
            }
        }
        for part in parts.parts.iter_mut().filter(|part| part.operator == Operator::TailCall) {
            part.children.push(bodies[&part.argument]);
        }
        if is_sided[start] {
            parts.whole = parts.add(Operator::Call, start, Vec::new());
        }
        add_groups(parts, &needs_group);

        let components = graph::components(&references);
        let mut embeds = vec![false; rules];
        for (calls, &own) in all.iter().zip(&components.of) {
            let nests = |&call: &PartId| {
                let call = if parts[call].operator == Operator::Group {
                    parts[call].children[0]
                } else {
                    call
                };
                parts[call].operator == Operator::Call && components.of[parts[call].argument] == own
            };
            if calls.iter().any(nests) {
                components.members[own].iter().for_each(|&rule| embeds[rule] = true);
            }
        }
        let embedding = (0..rules).filter(|&rule| embeds[rule]);
        Self { nests: graph::reachable(&graph::reversed(&references), embedding), embeds }
    }

    pub fn is_regular(&self) -> bool {
        !self.embeds.contains(&true)
    }

    /// For each part, whether it is a call that gets a frame.
    pub fn frames(&self, parts: &Parts, framing: Framing) -> Vec<bool> {
        let (mut is_framed, mut ends_in_text) =
            (vec![false; parts.parts.len()], vec![false; self.embeds.len()]);
        for (&rule, &body) in parts.callees.iter().filter(|it| self.embeds[*it.0]) {
            ends_in_text[rule] = true;
            visit_calls(parts, body, false, &mut |call, is_followed| {
                is_framed[call.index()] = is_followed;
                let Part { operator, argument, .. } = parts[call];
                ends_in_text[rule] &=
                    is_followed || operator == Operator::LeftCall || !self.nests[argument];
            });
        }
        let decide = |(part, is_followed): (&Part, bool)| match framing {
            _ if part.operator != Operator::Call => false,
            Framing::Rules => ends_in_text[part.argument],
            Framing::Sites => is_followed && self.embeds[part.argument],
        };
        parts.parts.iter().zip(is_framed).map(decide).collect()
    }
}

/// Calls `visit` with each call in `part`, and whether text must follow it there.
fn visit_calls(
    parts: &Parts,
    part: PartId,
    mut is_followed: bool,
    visit: &mut dyn FnMut(PartId, bool),
) {
    let Part { operator, ref children, .. } = parts[part];
    if matches!(operator, Operator::Call | Operator::TailCall | Operator::LeftCall) {
        return visit(part, is_followed);
    }
    for &child in children.iter().rev() {
        visit_calls(parts, child, is_followed, visit);
        is_followed = is_followed || operator == Operator::Sequence && !parts.may_be_empty(child);
    }
}

/// The children of `part` that stand at this `side` of it.
fn on_side(part: &Part, side: Side) -> &[PartId] {
    let children = &part.children[..];
    match (part.operator, side) {
        (Operator::Repeat, Side::Left | Side::Right) => &[],
        (Operator::Sequence, Side::Left) => &children[..children.len().min(1)],
        (Operator::Sequence, Side::Right) => &children[children.len().saturating_sub(1)..],
        _ => children,
    }
}

fn calls_by_rule(parts: &Parts, rules: usize, side: Side) -> Vec<Vec<PartId>> {
    let mut calls = vec![Vec::new(); rules];
    for (&rule, &body) in &parts.callees {
        let mut pending = vec![body];
        while let Some(part) = pending.pop() {
            pending.extend(on_side(&parts[part], side));
            calls[rule].extend((parts[part].operator == Operator::Call).then_some(part));
        }
    }
    calls
}

fn named(parts: &Parts, calls: &[Vec<PartId>]) -> Vec<Vec<usize>> {
    calls.iter().map(|calls| calls.iter().map(|&call| parts[call].argument).collect()).collect()
}

/// Rewrites the calls of `members` at one `side` of `part`, and the marks around them. If there are
/// any, it says whether one of those marks now needs a node around the whole recursion.
fn rewrite(parts: &mut Parts, part: PartId, side: Side, members: &[usize]) -> Option<bool> {
    let mut below = None;
    for child in on_side(&parts[part], side).to_vec() {
        below = below.max(rewrite(parts, child, side, members));
    }
    let Part { operator, argument, .. } = &mut parts.parts[part.index()];
    *operator = match (*operator, side) {
        (Operator::Call, _) => {
            let member = members.binary_search(argument).ok()?;
            (*operator, *argument) = match side {
                Side::Left => (Operator::LeftCall, member),
                _ => (Operator::TailCall, *argument),
            };
            return Some(false);
        }
        (Operator::Node, Side::Left) if below.is_some() => Operator::Wrap,
        (Operator::Node | Operator::Wrap, Side::Right) if below.is_some() => Operator::LastNode,
        _ => return below,
    };
    Some(true)
}

/// Puts a group round each call that needs a node and is the whole of none.
fn add_groups(parts: &mut Parts, needs_group: &[bool]) {
    let mut has_node = vec![false; parts.parts.len()];
    for node in parts.parts.iter().filter(|part| part.operator == Operator::Node) {
        has_node[node.children[0].index()] = true;
    }
    for call in parts.ids() {
        let Part { operator, argument, .. } = parts[call];
        if operator == Operator::Call && needs_group[argument] && !has_node[call.index()] {
            let children = vec![parts.add(operator, argument, Vec::new())];
            parts.parts[call.index()] = Part { operator: Operator::Group, argument: 0, children };
        }
    }
}
