//! The rules of a grammar, with the events that a tagged automaton is to tell of.

use glush_automata::regex::{Expr, Kind, RuleId};
use glush_grammars::Symbol;

use crate::language::grammar::lower::{Lowered, Role};
use crate::language::grammar::nodes::Nodes;
use crate::language::{NodeKind, Rules};
use crate::machine::evaluator::Evaluator;

#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// Its start and its end are told.
    Node(NodeKind),
    /// Only its end is.
    End(NodeKind),
}

#[derive(Debug)]
pub struct Marked<'r> {
    pub rules: &'r Rules,
    /// Those of the rules, and then of helpers, which are always written out.
    pub bodies: Vec<Expr>,
    /// For each of those. That of the start rule does not hold for the root.
    pub marks: Vec<Option<Mark>>,
}

impl<'r> Marked<'r> {
    pub fn of_nodes(rules: &'r Rules, nodes: &Nodes) -> Self {
        let marks = nodes.of_rules.iter().map(|kind| kind.map(Mark::Node));
        Self { rules, bodies: rules.bodies(), marks: marks.collect() }
    }

    /// Marks the shifts and reductions that `evaluator` needs, as the runtime's `Replay` numbers them.
    /// What holds no value and no action is only shifted.
    pub fn of_reductions(rules: &'r Rules, lowered: &Lowered, evaluator: &Evaluator) -> Self {
        let cfg = &lowered.cfg;
        let mut bodies = rules.bodies();
        bodies.resize(cfg.nonterminals(), Expr::nothing());
        let marked = Self { rules, marks: vec![None; bodies.len()], bodies };
        let is_reduced = evaluator.needed(lowered);
        let mut marker = Marker {
            marked,
            lowered,
            evaluator,
            is_reduced: &is_reduced,
            lengths: evaluator.lengths(lowered),
        };
        for (left, productions) in RuleId::all(cfg.nonterminals()).zip(cfg.by_left()) {
            marker.marked.bodies[left.index()] = match lowered.sources.get(&left) {
                _ if is_reduced[left.index()] => marker.body(left, &productions),
                Some(source) => source.clone(),
                None => continue,
            };
        }
        marker.marked
    }
}

struct Marker<'m, 'r> {
    marked: Marked<'r>,
    lowered: &'m Lowered,
    evaluator: &'m Evaluator,
    is_reduced: &'m [bool],
    lengths: Vec<usize>,
}

impl Marker<'_, '_> {
    fn body(&mut self, left: RuleId, productions: &[usize]) -> Expr {
        let (mut firsts, mut appended) = (Vec::new(), Vec::new());
        for &number in productions {
            let first = self.lowered.cfg.productions[number].right.first();
            let appends = self.lowered.roles[left.index()] == Role::List
                && first.and_then(Symbol::nonterminal) == Some(left);
            let right = self.right(number, appends.into());
            if appends { &mut appended } else { &mut firsts }.push(right);
        }
        let first = Expr::new(Kind::Choice(firsts));
        Expr::sequence([first, Expr::choice(appended).star()])
    }

    /// A production without its first `skipped` symbols.
    fn right(&mut self, number: usize, skipped: usize) -> Expr {
        let symbols = &self.lowered.cfg.productions[number].right;
        let texts = self.lowered.texts(number);
        let ends_run =
            |at| at == symbols.len() || texts.iter().any(|it| it.start == at || it.end == at);
        let is_spanned = self.evaluator.is_spanned(self.lowered, number);
        let is_reduced = self.is_reduced;
        let is_shifted =
            |at: usize| symbols[at].nonterminal().is_none_or(|it| !is_reduced[it.index()]);
        let (mut parts, mut waiting) = (Vec::new(), 0);
        for (at, symbol) in symbols.iter().enumerate().skip(skipped) {
            parts.push(match symbol {
                Symbol::Terminal(set) => Expr::set(set.clone()),
                Symbol::Nonterminal(rule) => Expr::rule(*rule),
            });
            waiting += usize::from(is_shifted(at));
            if waiting != 0 && (ends_run(at + 1) || !is_shifted(at + 1)) {
                let kind =
                    self.lowered.cfg.productions.len() + if is_spanned { waiting } else { 0 };
                waiting = 0;
                parts.push(self.ending(Expr::epsilon(), kind));
            }
        }
        if self.lengths[number] != 1 || self.evaluator.reductions[number].is_some() {
            // Round the last symbol, so that a call there is still a tail call.
            let last = parts.pop().unwrap_or_else(Expr::epsilon);
            parts.push(self.ending(last, number));
        }
        Expr::sequence(parts)
    }

    fn ending(&mut self, body: Expr, kind: usize) -> Expr {
        self.marked.bodies.push(body);
        self.marked.marks.push(Some(Mark::End(NodeKind::new(kind))));
        Expr::rule(RuleId::new(self.marked.bodies.len() - 1))
    }
}
