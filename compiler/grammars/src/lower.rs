//! From rules with expressions to plain productions. Each group, repeat and regex becomes a helper.
//!
//! Repeats recur on the left, so that an LR parser takes them in constant stack. A regex goes through
//! its minimal DFA, so that it matches in one way only.

use glush_automata::finite::{Context, Nfa};
use glush_automata::regex::{Expr, Kind, Repeat, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit};

use crate::{Cfg, Symbol};

/// What a nonterminal was made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One of the user's rules. Its productions are its alternatives, in order.
    Rule,
    /// A choice or a sequence in brackets.
    Group,
    /// A regex or a part of one.
    Text,
    /// `x?`.
    Optional,
    /// `L → L x | x` or `L → L x | ε`.
    List,
    /// A part of a counted repeat.
    Counted,
}

/// A plain grammar whose first nonterminals are the user's rules.
#[derive(Clone, Debug)]
pub struct Lowered {
    pub cfg: Cfg,
    pub roles: Vec<Role>,
}

/// Lowers `rules`, each a name and its alternatives.
pub fn lower(
    rules: &[(&str, &[Expr])],
    start: RuleId,
    budget: &mut Budget,
) -> Result<Lowered, Exceeded> {
    let cfg = Cfg {
        names: rules.iter().map(|rule| rule.0.to_owned()).collect(),
        productions: Vec::new(),
        start,
    };
    let lowered = Lowered { cfg, roles: vec![Role::Rule; rules.len()] };
    let mut lowerer = Lowerer { lowered, budget, owner: start, symbols: 0 };
    for (rule, (_, alternatives)) in RuleId::all(rules.len()).zip(rules) {
        lowerer.owner = rule;
        for alternative in *alternatives {
            let right = lowerer.sequence(alternative)?;
            lowerer.add(rule, right)?;
        }
    }
    Ok(lowerer.lowered)
}

/// Lowers a regex, as the one rule `name`.
pub fn regex(name: &str, expr: &Expr, budget: &mut Budget) -> Result<Lowered, Exceeded> {
    lower(&[(name, &[Expr::pattern(expr.clone())])], RuleId(0), budget)
}

struct Lowerer<'b> {
    lowered: Lowered,
    budget: &'b mut Budget,
    owner: RuleId,
    symbols: u64,
}

/// Whether it is only letters in a row, which need no helper.
fn is_word(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Set(_) => true,
        Kind::Sequence(parts) => parts.iter().all(is_word),
        Kind::Pattern(body, _) | Kind::Group(body, _) => is_word(body),
        _ => false,
    }
}

/// The number of symbols that `expr` becomes in the production where it stands.
pub fn width(expr: &Expr) -> usize {
    match expr.kind() {
        Kind::Sequence(parts) => parts.iter().map(width).sum(),
        Kind::Pattern(body, _) if is_word(body) => width(body),
        Kind::Group(body, _) => width(body),
        _ => 1,
    }
}

impl Lowerer<'_> {
    fn helper(&mut self, role: Role) -> RuleId {
        self.lowered.roles.push(role);
        self.lowered.cfg.add_nonterminal(self.owner)
    }

    fn add(&mut self, left: RuleId, right: Vec<Symbol>) -> Result<(), Exceeded> {
        self.symbols += right.len() as u64 + 1;
        self.lowered.cfg.add(left, right);
        self.budget.allow(Limit::Size, self.symbols)
    }

    fn sequence(&mut self, expr: &Expr) -> Result<Vec<Symbol>, Exceeded> {
        let mut right = Vec::new();
        match expr.kind() {
            Kind::Sequence(parts) => {
                parts.iter().try_for_each(|part| self.append(part, &mut right))?
            }
            _ => self.append(expr, &mut right)?,
        }
        Ok(right)
    }

    fn alternatives(&mut self, expr: &Expr) -> Result<Vec<Vec<Symbol>>, Exceeded> {
        match expr.kind() {
            Kind::Choice(parts) => parts.iter().map(|part| self.sequence(part)).collect(),
            _ => Ok(vec![self.sequence(expr)?]),
        }
    }

    fn append(&mut self, expr: &Expr, right: &mut Vec<Symbol>) -> Result<(), Exceeded> {
        self.budget.spend(16)?;
        let rule = match expr.kind() {
            Kind::Set(set) => {
                right.push(Symbol::Terminal(set.clone()));
                return self.budget.allow(Limit::Size, right.len() as u64);
            }
            Kind::Sequence(parts) => {
                return parts.iter().try_for_each(|part| self.append(part, right));
            }
            Kind::Pattern(body, _) if is_word(body) => return self.append(body, right),
            Kind::Group(body, _) => return self.append(body, right),
            Kind::Rule(rule) => *rule,
            Kind::Choice(_) => self.group(expr, Role::Group)?,
            Kind::Repeat(repeat) => self.repeat(repeat)?,
            Kind::Pattern(..)
            | Kind::Network(_)
            | Kind::Assert(..)
            | Kind::And(..)
            | Kind::Minus(..)
            | Kind::Not(..) => self.text(expr)?,
        };
        right.push(Symbol::Nonterminal(rule));
        Ok(())
    }

    fn group(&mut self, expr: &Expr, role: Role) -> Result<RuleId, Exceeded> {
        let group = self.helper(role);
        for right in self.alternatives(expr)? {
            self.add(group, right)?;
        }
        Ok(group)
    }

    /// `expr` as exactly one symbol.
    fn symbol(&mut self, expr: &Expr) -> Result<Symbol, Exceeded> {
        let mut right = self.sequence(expr)?;
        if right.len() == 1 {
            return Ok(right.remove(0));
        }
        let group = self.helper(Role::Group);
        self.add(group, right)?;
        Ok(Symbol::Nonterminal(group))
    }

    fn repeat(&mut self, &Repeat { ref body, min, max, .. }: &Repeat) -> Result<RuleId, Exceeded> {
        match (min, max) {
            (_, Some(0)) => self.group(&Expr::epsilon(), Role::Counted),
            (0, Some(1)) => {
                let optional = self.group(body, Role::Optional)?;
                self.add(optional, Vec::new())?;
                Ok(optional)
            }
            (0 | 1, None) => {
                let elements = self.alternatives(body)?;
                self.list(&elements, min == 0)
            }
            _ => self.counted(body, min, max),
        }
    }

    fn list(&mut self, elements: &[Vec<Symbol>], may_be_empty: bool) -> Result<RuleId, Exceeded> {
        let list = self.helper(Role::List);
        for element in elements {
            self.add(list, [&[Symbol::Nonterminal(list)], element.as_slice()].concat())?;
        }
        let empty = [Vec::new()];
        for first in if may_be_empty { &empty } else { elements } {
            self.add(list, first.clone())?;
        }
        Ok(list)
    }

    /// `x{2,4}` is `x x (x (x)?)?`, and `x{3,}` is `x x x+`.
    fn counted(&mut self, body: &Expr, min: u32, max: Option<u32>) -> Result<RuleId, Exceeded> {
        self.budget.allow(Limit::Size, min.into())?;
        let element = self.symbol(body)?;
        let mut tail = match max {
            None => Some(self.list(&[vec![element.clone()]], false)?),
            Some(_) => None,
        };
        for _ in min..max.unwrap_or(min) {
            let longer = self.helper(Role::Counted);
            self.add(
                longer,
                [element.clone()].into_iter().chain(tail.map(Symbol::Nonterminal)).collect(),
            )?;
            self.add(longer, Vec::new())?;
            tail = Some(longer);
        }
        let whole = self.helper(Role::Counted);
        let mut right = vec![element; (min - u32::from(max.is_none())) as usize];
        right.extend(tail.map(Symbol::Nonterminal));
        self.add(whole, right)?;
        Ok(whole)
    }

    /// A regular expression as left-linear rules, one for each state of its automaton.
    fn text(&mut self, expr: &Expr) -> Result<RuleId, Exceeded> {
        let mut trial = Budget::share(self.budget.limits(), 20, 5);
        let mut context = Context::new([expr], self.budget)?;
        let positions = context.nfa(expr)?;
        let Context { alphabet, rules, .. } = context;
        let mut context = Context { alphabet, rules, budget: &mut trial };
        let nfa: Nfa = match context.minimal(&positions) {
            Ok(dfa) => dfa.to_nfa(&mut context.alphabet),
            Err(_) => positions.trimmed(),
        };
        self.budget.spend(32 * nfa.size())?;
        let class_sets = context.alphabet.class_sets();
        let mut entered = vec![false; nfa.states.len()];
        nfa.states
            .iter()
            .flat_map(|state| &state.edges)
            .for_each(|edge| entered[edge.to.index()] = true);
        // A start state that nothing enters is only ever the empty word, so it needs no rule.
        let reached: Vec<Option<RuleId>> =
            entered.iter().map(|&entered| entered.then(|| self.helper(Role::Text))).collect();
        let whole = self.helper(Role::Text);
        for start in nfa.starts.iter().filter_map(|start| reached[start.index()]) {
            self.add(start, Vec::new())?;
        }
        let mut sets = vec![None; context.alphabet.labels()];
        for (state, prefix) in nfa.states.iter().zip(&reached) {
            let prefix = prefix.map(Symbol::Nonterminal);
            for edge in &state.edges {
                let set = sets[edge.label.index()]
                    .get_or_insert_with(|| context.alphabet.set_of(edge.label, &class_sets));
                let right = prefix.iter().cloned().chain([Symbol::Terminal(set.clone())]).collect();
                self.add(reached[edge.to.index()].unwrap_or(whole), right)?;
            }
            if state.tag != 0 {
                self.add(whole, prefix.into_iter().collect())?;
            }
        }
        Ok(whole)
    }
}
