//! The rules of a token that recurs.

use glush_automata::regex::{CharSet, Expr, Kind, RuleId};
use glush_automata::support::{Budget, Exceeded};

/// A rule is written out in another only while that stays this small.
const MOST_INLINED: u64 = 500;

/// Rules over letters. The first is the token.
#[derive(Clone, Debug)]
pub struct Recursion {
    pub rules: Vec<Expr>,
}

impl Recursion {
    /// `whole`, and those of `definitions` that it reaches.
    pub(super) fn new(whole: &Expr, definitions: &[Expr]) -> Self {
        let (mut rules, mut done) = (vec![whole.clone()], 0);
        let mut numbers = vec![None; definitions.len()];
        while let Some(rule) = rules.get(done).cloned() {
            for named in rule.rules() {
                numbers[named].get_or_insert_with(|| {
                    rules.push(definitions[named].clone());
                    RuleId::new(rules.len() - 1)
                });
            }
            rules[done] = replaced(&rule, &|named| numbers[named.index()].map(Expr::rule));
            done += 1;
        }
        Self { rules }
    }

    /// Whether two tokens recur alike, or neither does.
    pub fn are_same(a: Option<&Self>, b: Option<&Self>) -> bool {
        let [a, b] = [a, b].map(|it| it.map_or(&[][..], |it| &it.rules));
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| marked(a).same_as(&marked(b)))
    }

    /// The rules, with those that do not name themselves written out, which leaves fewer kinds of call.
    pub(super) fn inlined(&self, budget: &mut Budget) -> Result<Vec<Expr>, Exceeded> {
        let mut rules = self.rules.clone();
        for at in (1..rules.len()).rev() {
            let body = rules[at].clone();
            if body.rules().contains(&at) {
                continue;
            }
            for rule in &mut rules {
                budget.spend(8 * rule.size() as usize)?;
                if rule.rules().contains(&at) && rule.depth() + body.depth() < Expr::MAX_DEPTH {
                    let new = replaced(rule, &|named| (named.index() == at).then(|| body.clone()));
                    if new.size() <= MOST_INLINED {
                        *rule = new;
                    }
                }
            }
        }
        Ok(rules)
    }
}

/// Like `Expr::substitute`, but what names no rule stays as it was written.
fn replaced(expr: &Expr, replace: &dyn Fn(RuleId) -> Option<Expr>) -> Expr {
    match expr.kind() {
        &Kind::Rule(rule) => replace(rule).unwrap_or_else(|| expr.clone()),
        _ if expr.has_rules() => expr.map_parts(false, &mut |part| replaced(part, replace)),
        _ => expr.clone(),
    }
}

/// `expr` with the marker of each rule in its place.
pub(super) fn marked(expr: &Expr) -> Expr {
    replaced(expr, &|rule| Some(Expr::set(CharSet::marker(rule.index()))))
}
