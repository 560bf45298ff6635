//! `r"$"` in rules: the end of the input.
//!
//! Resolving takes it out of regexes and tokens, so that it only ever stands by itself. The parser
//! has a production for it. Automata get rules without it.

use glush_automata::regex::{CharSet, Expr, Guard, Kind, RuleId, Side};
use glush_automata::support::{Budget, Exceeded, Limits, graph};
use glush_grammars::derivable;
use glush_notations::diagnostic::{Diagnostic, Span};

use super::rules::{Rule, Rules};
use crate::language::lexer::lexicon::asserts_only_the_end;

pub fn end() -> Expr {
    Expr::new(Kind::Assert(Guard::from_fn(|_, after| after == Side::Edge), CharSet::default()))
}

/// A regex of a rule with no lexer, as the choice of its texts and those that the end must follow.
pub fn apart(regex: Expr, span: Span, limits: &Limits) -> Result<Expr, Diagnostic> {
    if !regex.has_assertions() {
        return Ok(regex);
    } else if !asserts_only_the_end(&regex) {
        let message = "a rule cannot hold an assertion such as `^`, `(?m:$)` or `\\b`";
        return Err(Diagnostic::error(span, message)
            .help("it looks at the text round a match, and a context-free rule knows no context")
            .help("a regex in a rule is already anchored at both ends, so `^` can go"));
    }
    let mut is_in_operand = false;
    regex.walk(&mut |part| {
        let is_boolean = matches!(part.kind(), Kind::And(..) | Kind::Minus(..) | Kind::Not(..));
        is_in_operand |= is_boolean && part.has_assertions();
        part.has_assertions()
    });
    if is_in_operand {
        return Err(Diagnostic::error(span, "in a rule, `$` cannot stand under `&`, `-` or `!`")
            .help("an operand is already anchored at both ends; for the end of the input, put `r\"$\"` after the whole"));
    }
    let last = Splitter { rules: &[], budget: &mut Budget::new(limits) }.last(&regex);
    let last = last.map_err(|exceeded| Diagnostic::exceeded(exceeded, span, "this regex"))?;
    let anywhere = anywhere(&regex);
    // No text is in both choices, so that the regex still matches in one way.
    let only_last = match anywhere.is_nothing() {
        true => last,
        false if last.is_epsilon() && !is_nullable(&anywhere, false, &[]) => last,
        false => Expr::new(Kind::Minus(last, anywhere.clone())),
    };
    let leaf = |it: Expr| if it.is_nothing() || it.is_epsilon() { it } else { Expr::pattern(it) };
    Ok(Expr::choice([leaf(anywhere), Expr::sequence([leaf(only_last), end()])]))
}

/// Whether the token with this pattern can be empty at the end, and only there. If so it gives the
/// pattern for the lexer, which lacks each choice that is just `$`.
pub fn of_token(pattern: &Expr) -> Option<Expr> {
    (pattern.has_assertions()
        && is_nullable(pattern, true, &[])
        && !is_nullable(pattern, false, &[]))
    .then(|| without_bare_ends(pattern))
}

fn without_bare_ends(expr: &Expr) -> Expr {
    match expr.kind() {
        _ if !expr.has_assertions() => expr.clone(),
        Kind::Assert(..) => Expr::nothing(),
        Kind::Choice(parts) => Expr::choice(parts.iter().map(without_bare_ends)),
        Kind::Group(body, _) => without_bare_ends(body),
        Kind::Pattern(body, _) if without_bare_ends(body).is_nothing() => Expr::nothing(),
        Kind::Pattern(..) => expr.map_parts(false, &mut without_bare_ends),
        _ => expr.clone(),
    }
}

/// Whether it can be empty where `$` holds, or where it does not.
fn is_nullable(expr: &Expr, at_end: bool, rules: &[Copies]) -> bool {
    let of = |part: &Expr| is_nullable(part, at_end, rules);
    match expr.kind() {
        Kind::Set(_) => false,
        Kind::Assert(..) => at_end,
        Kind::Rule(rule) => rules.get(rule.index()).is_some_and(|it| it.is_nullable),
        Kind::Sequence(parts) => parts.iter().all(of),
        Kind::Choice(parts) => parts.iter().any(of),
        Kind::Repeat(repeat) => repeat.min == 0 || of(&repeat.body),
        Kind::And(left, right) => of(left) && of(right),
        Kind::Minus(left, right) => of(left) && !of(right),
        Kind::Not(body, _) => !of(body),
        Kind::Pattern(body, _) | Kind::Group(body, _) => of(body),
        Kind::Network(network) => {
            let mut edges = vec![Vec::new(); network.states];
            network.edges.iter().filter(|it| of(&it.1)).for_each(|it| edges[it.0].push(it.2));
            let reached = graph::reachable(&edges, network.starts.iter().copied());
            network.finals.iter().any(|&state| reached[state])
        }
    }
}

/// The matches that need no `$`.
fn anywhere(expr: &Expr) -> Expr {
    match expr.kind() {
        _ if !expr.has_assertions() => expr.clone(),
        Kind::Assert(..) => Expr::nothing(),
        _ => expr.map_parts(true, &mut anywhere),
    }
}

/// What is known of a rule.
struct Copies {
    /// Whether it can be empty at the end.
    is_nullable: bool,
    /// The rule for its matches that have a `$`, if it leads to one.
    last: Option<RuleId>,
}

struct Splitter<'s> {
    rules: &'s [Copies],
    budget: &'s mut Budget,
}

impl Splitter<'_> {
    /// The texts of the matches that have a `$`. What follows the first one is empty.
    fn last(&mut self, expr: &Expr) -> Result<Expr, Exceeded> {
        Ok(match expr.kind() {
            _ if !expr.has_assertions() && !expr.has_rules() => Expr::nothing(),
            Kind::Assert(..) => Expr::epsilon(),
            Kind::Rule(rule) => {
                self.rules[rule.index()].last.map_or_else(Expr::nothing, Expr::rule)
            }
            Kind::Sequence(parts) => {
                let (before, mut choices): (Vec<_>, _) =
                    (parts.iter().map(anywhere).collect(), Vec::new());
                for (at, part) in parts.iter().enumerate().rev() {
                    self.budget.spend(8 * at)?;
                    choices.push(Expr::sequence([&before[..at], &[self.last(part)?]].concat()));
                    if !is_nullable(part, true, self.rules) {
                        break;
                    }
                }
                Expr::choice(choices)
            }
            Kind::Repeat(repeat) if repeat.max == Some(0) => Expr::nothing(),
            Kind::Repeat(repeat) => {
                let min =
                    if is_nullable(&repeat.body, true, self.rules) { 1 } else { repeat.min.max(1) };
                let before = anywhere(&repeat.body).repeat(min - 1, repeat.max.map(|max| max - 1));
                Expr::sequence([before, self.last(&repeat.body)?])
            }
            kind => {
                let each = kind.parts().into_iter().map(|part| self.last(part));
                Expr::choice(each.collect::<Result<Vec<_>, _>>()?)
            }
        })
    }
}

impl Rules {
    /// Whether the start rule leads to a `$`.
    pub fn has_end(&self) -> bool {
        let has = |rule: &Rule| rule.alternatives.iter().any(Expr::has_assertions);
        self.rules.iter().any(has)
            && self.rules.iter().zip(self.needed()).any(|it| it.1 && has(it.0))
    }

    /// Rules with no `$` for the same language, but for precedence. They make other trees.
    pub fn without_ends(&self, budget: &mut Budget) -> Result<Self, Exceeded> {
        let (bodies, count) = (self.bodies(), self.rules.len());
        let nullable = derivable::nullable(&self.lower(&self.needed(), budget)?.cfg);
        let mut users = vec![Vec::new(); count];
        for (user, named) in self.references().into_iter().enumerate() {
            named.into_iter().for_each(|rule| users[rule].push(user));
        }
        let leads = graph::reachable(&users, (0..count).filter(|&it| bodies[it].has_assertions()));
        let copies = (0..count).map(|rule| Copies {
            is_nullable: nullable[rule],
            last: leads[rule].then(|| RuleId::new(count + rule)),
        });
        let mut splitter = Splitter { rules: &copies.collect::<Vec<_>>(), budget };
        let mut exprs: Vec<Expr> = bodies.iter().map(anywhere).collect();
        for body in &bodies {
            exprs.push(splitter.last(body)?);
        }
        let start = [self.start, RuleId::new(count + self.start.index())];
        exprs.push(Expr::choice(start.map(Expr::rule)));
        let originals =
            self.rules.iter().chain(&self.rules).chain([&self.rules[self.start.index()]]);
        let rules =
            originals.zip(exprs).map(|(rule, expr)| Rule::new(rule.name.clone(), vec![expr]));
        Ok(Self {
            rules: rules.collect(),
            start: RuleId::new(2 * count),
            entries: Vec::new(),
            lexicon: self.lexicon.clone(),
            actions: Box::default(),
        })
    }
}
