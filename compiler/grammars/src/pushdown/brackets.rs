//! Finding the brackets around recursion, so that a stack can stand in for it.
//!
//! In `array = "[" ws value ws "]"`, the nearest terminals that must stand on each side of the
//! recursive `value` are `[` and `]`. What lies between becomes a *callee*, and the whole a *call*:
//! one marker, so the rule no longer names `value`. Such a replacement is a *cut*. Any cut keeps the language,
//! and which are made only decides whether the machine comes out deterministic.

use std::collections::BTreeSet;

use glush_automata::regex::{CharSet, Expr, Kind, RuleId};
use glush_automata::support::graph;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Brackets {
    pub open: CharSet,
    pub close: CharSet,
}

/// What marker `i` stands for: an opening letter, a word of the callee, and a closing letter.
#[derive(Clone, Debug)]
pub struct Call {
    pub brackets: Brackets,
    pub callee: RuleId,
}

/// Which cuts to make.
#[derive(Clone, Debug, Default)]
pub struct Strategy {
    /// Also cut between the same brackets where nothing recurs, as in `"(" ")"`.
    pub alike: bool,
    /// Close at the last of several terminals in a row: `</a>` starts as `<a>` does, and ends differently.
    pub late_close: bool,
    /// Brackets that are not to be used.
    pub shunned: BTreeSet<Brackets>,
}

/// The rules with calls in them. The callees are added as further rules.
#[derive(Debug)]
pub struct Cut {
    pub bodies: Vec<Expr>,
    pub calls: Vec<Call>,
}

/// Rules are inlined into a sequence, to look for terminals, only while it is this short.
const MOST_ITEMS: usize = 200;

/// Cuts the recursion of each group in `embedding`.
pub fn cut(bodies: &[Expr], embedding: &[Vec<RuleId>], strategy: &Strategy) -> Cut {
    let recursive = graph::components(&bodies.iter().map(Expr::rules).collect::<Vec<_>>()).cyclic;
    let cut = Cut { bodies: bodies.to_vec(), calls: Vec::new() };
    let mut cutter = Cutter { original: bodies, recursive, strategy, cut };
    for group in embedding {
        for rule in group {
            cutter.rewrite_rule(rule.index(), &mut |cutter, items| {
                cutter.around_recursion(items, group)
            });
        }
    }
    if strategy.alike {
        let mut used = Vec::new();
        for call in &cutter.cut.calls {
            if !used.contains(&call.brackets) {
                used.push(call.brackets.clone());
            }
        }
        let mut rule = 0;
        while rule < cutter.cut.bodies.len() {
            cutter.rewrite_rule(rule, &mut |_, items| between_brackets(items, &used));
            rule += 1;
        }
    }
    cutter.cut
}

/// Picks pairs of places in a sequence, in order and apart, that hold an opening and a closing terminal.
type Chooser<'c> = dyn FnMut(&Cutter<'_>, &[Expr]) -> Vec<(usize, usize)> + 'c;

struct Cutter<'g> {
    original: &'g [Expr],
    recursive: Vec<bool>,
    strategy: &'g Strategy,
    cut: Cut,
}

fn terminal(item: &Expr) -> Option<&CharSet> {
    match item.kind() {
        Kind::Set(set) if set.as_marker().is_none() => Some(set),
        _ => None,
    }
}

fn brackets_at(items: &[Expr], open: usize, close: usize) -> Option<Brackets> {
    Some(Brackets {
        open: terminal(&items[open])?.clone(),
        close: terminal(&items[close])?.clone(),
    })
}

impl Cutter<'_> {
    fn rewrite_rule(&mut self, rule: usize, choose: &mut Chooser<'_>) {
        self.cut.bodies[rule] = self.rewrite(&self.cut.bodies[rule].clone(), choose);
    }

    /// Cuts inner sequences first, so that recursion takes its nearest brackets.
    fn rewrite(&mut self, expr: &Expr, choose: &mut Chooser<'_>) -> Expr {
        if !matches!(expr.kind(), Kind::Sequence(_) | Kind::Choice(_) | Kind::Repeat(_)) {
            return expr.clone();
        }
        let expr = expr.map_parts(true, &mut |part| self.rewrite(part, choose));
        let Kind::Sequence(parts) = expr.kind() else { return expr };
        let items = self.flatten(parts);
        let mut result = Vec::new();
        let mut done = 0;
        for (open, close) in choose(self, &items) {
            let Some(brackets) = brackets_at(&items, open, close) else { continue };
            if self.strategy.shunned.contains(&brackets) {
                continue;
            }
            result.extend_from_slice(&items[done..open]);
            result.push(Expr::set(CharSet::marker(self.cut.calls.len())));
            self.cut.calls.push(Call { brackets, callee: RuleId::new(self.cut.bodies.len()) });
            self.cut.bodies.push(Expr::sequence(items[open + 1..close].iter().cloned()));
            done = close + 1;
        }
        if done == 0 {
            expr
        } else {
            Expr::sequence(result.into_iter().chain(items[done..].iter().cloned()))
        }
    }

    /// The items of a sequence, with inner sequences and plain rules written out.
    fn flatten(&self, parts: &[Expr]) -> Vec<Expr> {
        let mut items = Vec::new();
        let mut pending: Vec<&Expr> = parts.iter().rev().collect();
        while let Some(part) = pending.pop() {
            match part.kind() {
                Kind::Sequence(inner) => pending.extend(inner.iter().rev()),
                Kind::Rule(rule)
                    if items.len() + pending.len() < MOST_ITEMS && self.is_plain(*rule) =>
                {
                    pending.push(&self.original[rule.index()]);
                }
                _ => items.push(part.clone()),
            }
        }
        items
    }

    fn is_plain(&self, rule: RuleId) -> bool {
        let body = self.original[rule.index()].kind();
        !self.recursive[rule.index()]
            && matches!(body, Kind::Sequence(_) | Kind::Set(_) | Kind::Rule(_))
    }

    fn around_recursion(&self, items: &[Expr], group: &[RuleId]) -> Vec<(usize, usize)> {
        let recurs = |item: &Expr| {
            item.rules().into_iter().any(|rule| group.binary_search(&RuleId::new(rule)).is_ok())
        };
        let is_terminal =
            |place: &usize| items.get(*place).is_some_and(|item| terminal(item).is_some());
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        for place in (0..items.len()).filter(|&place| recurs(&items[place])) {
            let free = pairs.last().map_or(0, |pair| pair.1 + 1);
            if place < free {
                continue;
            }
            let Some(mut close) = (place + 1..items.len()).find(is_terminal) else { break };
            while self.strategy.late_close && is_terminal(&(close + 1)) {
                close += 1;
            }
            match ((free..place).rfind(is_terminal), pairs.last_mut()) {
                (Some(open), _) => pairs.push((open, close)),
                // In `"(" e "," e ")"` the comma cannot both close and open, so one call takes both.
                (None, Some(previous)) => previous.1 = close,
                (None, None) => {}
            }
        }
        pairs
    }
}

/// The outermost places where one of `used` opens and closes again.
fn between_brackets(items: &[Expr], used: &[Brackets]) -> Vec<(usize, usize)> {
    let mut pairs: Vec<(usize, usize)> = Vec::new();
    for open in 0..items.len().min(MOST_ITEMS) {
        if pairs.last().is_some_and(|pair| open <= pair.1) {
            continue;
        }
        let closing = |brackets: &Brackets| {
            let mut depth = 0;
            (open + 1..items.len()).find(|&place| {
                let letter = terminal(&items[place]);
                depth += if letter == Some(&brackets.close) {
                    -1
                } else {
                    i32::from(letter == Some(&brackets.open))
                };
                depth < 0
            })
        };
        let opened = used.iter().filter(|brackets| terminal(&items[open]) == Some(&brackets.open));
        pairs.extend(opened.filter_map(closing).min().map(|close| (open, close)));
    }
    pairs
}
