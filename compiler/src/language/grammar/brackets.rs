//! Recursion between brackets, cut out as rules of its own, so that what surrounds it is regular.
//!
//! `note = "(" (text | note)* ")"` becomes `note = call`, with `call = "(" (text | note)* ")"`.
//! If `call` counts as a letter, no rule recurses. This keeps the language, but not the trees.

use glush_automata::regex::{Expr, Kind, RuleId};

#[derive(Debug)]
pub struct Cutter<'c> {
    /// For each rule, whether it derives the empty word.
    pub nullable: &'c [bool],
    /// Each call as its opener, its inside and its closer. Their ids follow those of the rules.
    pub calls: Vec<[Expr; 3]>,
}

/// The children of a sequence. One inside it is no child of its own.
pub fn children(expr: &Expr) -> Vec<Expr> {
    match expr.kind() {
        Kind::Sequence(parts) => parts.iter().flat_map(children).collect(),
        _ => vec![expr.clone()],
    }
}

impl Cutter<'_> {
    /// `expr` with a call in place of each bracketed part that names a rule of `cycle`.
    pub fn cut(&mut self, expr: &Expr, cycle: &dyn Fn(usize) -> bool) -> Expr {
        let recurses = |expr: &Expr| expr.rules().into_iter().any(cycle);
        if !recurses(expr) {
            return expr.clone();
        }
        let inner = expr.map_parts(false, &mut |part| self.cut(part, cycle));
        let mut parts = children(&inner);
        let (Some(first), Some(last)) =
            (parts.iter().position(recurses), parts.iter().rposition(recurses))
        else {
            return inner;
        };
        let is_solid = |part: &Expr| !self.may_be_empty(part);
        let opener = parts[..first].iter().rposition(is_solid);
        let closer = (last + 1..parts.len()).find(|&at| is_solid(&parts[at]));
        let (Some(opener), Some(closer)) = (opener, closer) else { return inner };
        let inside = Expr::sequence(parts[opener + 1..closer].iter().cloned());
        let call = self.call([parts[opener].clone(), inside, parts[closer].clone()]);
        parts.splice(opener..=closer, [call]);
        Expr::sequence(parts)
    }

    fn call(&mut self, parts: [Expr; 3]) -> Expr {
        self.calls.push(parts);
        Expr::rule(RuleId::new(self.nullable.len() + self.calls.len() - 1))
    }

    /// It may err towards yes.
    fn may_be_empty(&self, expr: &Expr) -> bool {
        match expr.kind() {
            Kind::Set(_) => false,
            Kind::Rule(rule) => self.nullable.get(rule.index()) == Some(&true),
            Kind::Sequence(parts) => parts.iter().all(|part| self.may_be_empty(part)),
            Kind::Choice(parts) => parts.iter().any(|part| self.may_be_empty(part)),
            Kind::Repeat(repeat) => repeat.min == 0 || self.may_be_empty(&repeat.body),
            Kind::Pattern(body, _) | Kind::Group(body, _) => self.may_be_empty(body),
            _ => true,
        }
    }
}
