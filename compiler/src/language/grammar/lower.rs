//! Lowering: from rules with expressions to plain productions, and the value of each. Each group,
//! repeat and regex becomes a helper nonterminal.
//!
//! Repeats recur on the left, so that an LR parser takes them in constant stack. A regex goes through
//! its minimal DFA, so that it matches in one way only.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use glush_automata::finite::{Context, Nfa};
use glush_automata::regex::{Expr, Kind, Repeat, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::precedence::{Declared, Precedence, Ranked, Settled};
use glush_grammars::{Cfg, Symbol, end_of_input};

use super::actions::Meanings;
use super::shape::{Flow, Pick, Shape};
use super::value::{Piece, Value};
use super::value_type::ValueType;
use crate::language::Token;

/// What a nonterminal was made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One of the user's rules.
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
    /// For each nonterminal.
    pub roles: Vec<Role>,
    /// For each nonterminal, the types of the values that it yields.
    pub yields: Vec<Vec<ValueType>>,
    /// For each production, which alternative of its rule it is. Those of a helper are none.
    pub alternatives: Vec<Option<usize>>,
    /// For each production, what a helper yields, or what an alternative gives its action.
    pub values: Vec<Vec<Value>>,
    /// For each production, what the precedence lines say of it.
    pub declared: Vec<Declared>,
    /// Where the [`Marked`] parts lie, each with its production, in the order of those.
    pub marks: Vec<(usize, Mark)>,
    /// The nonterminals that are states of [stretches](super::stretches).
    pub states: Range<usize>,
    /// The expression of each helper that stands for a whole one.
    pub sources: BTreeMap<RuleId, Expr>,
    /// The empty production that stands for `$`, and holds only at the end of the input.
    pub end: Option<usize>,
}

impl Lowered {
    /// The grammar with a terminal for `$`.
    pub fn with_end(&self) -> Cow<'_, Cfg> {
        let mut cfg = Cow::Borrowed(&self.cfg);
        if let Some(end) = self.end {
            cfg.to_mut().productions[end].right.push(Symbol::Terminal(end_of_input::terminal()));
        }
        cfg
    }

    /// The part that each production plays in precedence.
    pub fn ranked(&self, budget: &mut Budget) -> Result<Ranked, Exceeded> {
        Ranked::new(&self.with_end(), &self.declared, budget)
    }

    /// The grammar, less the trees in which a letter follows a `$`.
    pub fn exact(&self, budget: &mut Budget) -> Result<Cfg, Exceeded> {
        let cfg = self.with_end().into_owned();
        let (origins, rules) = (0..cfg.productions.len(), RuleId::all(cfg.nonterminals()));
        let whole = Settled { origins: origins.collect(), rules: rules.collect(), cfg };
        Ok(end_of_input::eliminate(whole, budget)?.cfg)
    }

    /// The symbols of a production whose text or span is a value.
    pub fn texts(&self, production: usize) -> Vec<Range<usize>> {
        let mut texts = Vec::new();
        for mut value in self.values[production].iter().cloned() {
            value.walk(&mut |part| {
                if let Value::Text(symbols) | Value::Span(symbols) = part {
                    texts.push(symbols.clone());
                }
            });
        }
        texts
    }

    /// The rule and the alternative that a production is, or was made for.
    pub fn owner(&self, production: usize) -> (RuleId, usize) {
        // The helpers of an alternative come before it.
        let later = self.cfg.productions.iter().zip(&self.alternatives).skip(production);
        let mut owners = later.filter_map(|(it, alternative)| Some((it.left, (*alternative)?)));
        owners.next().expect("the last production is an alternative")
    }
}

/// Where the listed operators stand in an expression. It has a part for each part of that, or none.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub precedence: Option<Precedence>,
    pub parts: Vec<Listing>,
}

impl Listing {
    pub fn has_any(&self) -> bool {
        self.precedence.is_some() || self.parts.iter().any(Self::has_any)
    }

    fn collect(&self, expr: &Expr, listed: &mut BTreeMap<usize, Precedence>) {
        listed.extend(self.precedence.map(|it| (address(expr), it)));
        let parts = match expr.kind() {
            Kind::Sequence(parts) | Kind::Choice(parts) => parts,
            Kind::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            _ => &[],
        };
        self.parts.iter().zip(parts).for_each(|(listing, part)| listing.collect(part, listed));
    }
}

/// The labels of some parts of the rules, by their addresses.
#[derive(Debug, Default)]
pub struct Marked(BTreeMap<usize, Vec<u32>>);

impl Marked {
    pub fn add(&mut self, expr: &Expr, label: u32) {
        let labels = self.0.entry(address(expr)).or_default();
        if !labels.contains(&label) {
            labels.push(label);
        }
    }

    /// The marks of `expr`, where it is these `symbols`.
    fn marks(&self, expr: &Expr, symbols: Range<usize>) -> Vec<Mark> {
        let Some(labels) = self.0.get(&address(expr)) else { return Vec::new() };
        labels.iter().map(|&label| Mark { label, symbols: symbols.clone() }).collect()
    }
}

/// A label on some symbols of a right side.
#[derive(Clone, Debug)]
pub struct Mark {
    pub label: u32,
    pub symbols: Range<usize>,
}

/// What tells one occurrence of an expression from another.
fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr).addr()
}

/// A rule that is to be lowered.
pub struct Source<'r> {
    pub name: &'r str,
    pub alternatives: &'r [Expr],
    pub meanings: Option<&'r Meanings>,
    pub precedences: &'r [Option<Precedence>],
    pub listings: &'r [Listing],
}

pub fn lower(
    rules: &[Source<'_>],
    start: RuleId,
    marked: &Marked,
    budget: &mut Budget,
) -> Result<Lowered, Exceeded> {
    let names = rules.iter().map(|rule| rule.name.to_owned()).collect();
    let yields =
        |rule: &Source<'_>| Vec::from_iter(rule.meanings.and_then(|it| it.value_type.clone()));
    let lowered = Lowered {
        cfg: Cfg { names, productions: Vec::new(), start },
        roles: vec![Role::Rule; rules.len()],
        yields: rules.iter().map(yields).collect(),
        alternatives: Vec::new(),
        values: Vec::new(),
        declared: Vec::new(),
        marks: Vec::new(),
        states: 0..0,
        sources: BTreeMap::new(),
        end: None,
    };
    let (mut lowerer, valueless) = (
        Lowerer { lowered, budget, owner: start, symbols: 0, listed: BTreeMap::new(), marked },
        Shape::default(),
    );
    for (rule, source) in RuleId::all(rules.len()).zip(rules) {
        lowerer.owner = rule;
        for (index, alternative) in source.alternatives.iter().enumerate() {
            let shape = source.meanings.map_or(&valueless, |it| &it.alternatives[index].shape);
            if let Some(listing) = source.listings.get(index) {
                listing.collect(alternative, &mut lowerer.listed);
            }
            let mut right = lowerer.sequence(alternative, shape)?;
            if source.meanings.is_some_and(|it| it.alternatives[index].span_variable.is_some()) {
                right.values.push(Value::Span(0..right.symbols.len()));
            }
            right.declared.own = source.precedences.get(index).copied().flatten();
            lowerer.add(rule, right)?;
            lowerer.lowered.alternatives[lowerer.lowered.values.len() - 1] = Some(index);
        }
    }
    Ok(lowerer.lowered)
}

/// Lowers a regex, as the one rule `name`.
pub fn regex(name: &str, expr: &Expr, budget: &mut Budget) -> Result<Lowered, Exceeded> {
    let alternatives = &[Expr::pattern(expr.clone())];
    lower(
        &[Source { name, alternatives, meanings: None, precedences: &[], listings: &[] }],
        RuleId(0),
        &Marked::default(),
        budget,
    )
}

/// The texts of a token, as a grammar.
pub fn token(token: &Token, budget: &mut Budget) -> Result<Lowered, Exceeded> {
    let Some(recursion) = &token.nested else { return regex("", &token.pattern, budget) };
    let source = |alternatives| Source {
        name: "",
        alternatives,
        meanings: None,
        precedences: &[],
        listings: &[],
    };
    let sources: Vec<_> = recursion.rules.chunks(1).map(source).collect();
    lower(&sources, RuleId(0), &Marked::default(), budget)
}

/// The right side of a production, and its values.
#[derive(Clone, Default)]
struct Right {
    symbols: Vec<Symbol>,
    values: Vec<Value>,
    declared: Declared,
    marks: Vec<Mark>,
}

impl Right {
    /// No symbols, and `value` for each of the values of `shape`.
    fn empty(value: Value, shape: &Shape) -> Self {
        Self::new(Vec::new(), vec![value; shape.yields.len()])
    }

    fn new(symbols: Vec<Symbol>, values: Vec<Value>) -> Self {
        Self { symbols, values, ..Self::default() }
    }

    /// Its values, where it stands after `distance` symbols.
    fn values_after(&self, distance: usize) -> Vec<Value> {
        self.values.iter().map(|value| value.moved(distance)).collect()
    }

    /// Its marks, where it stands after `distance` symbols.
    fn marks_after(&self, distance: usize) -> Vec<Mark> {
        let mut marks = self.marks.clone();
        for Mark { symbols, .. } in &mut marks {
            *symbols = symbols.start + distance..symbols.end + distance;
        }
        marks
    }
}

struct Lowerer<'b> {
    lowered: Lowered,
    budget: &'b mut Budget,
    owner: RuleId,
    symbols: u64,
    /// The precedence of each listed operator, by its [`address`].
    listed: BTreeMap<usize, Precedence>,
    marked: &'b Marked,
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

/// The values of `shape`, from those that its inner shape gives for the same `symbols`.
fn reshaped(shape: &Shape, mut values: Vec<Value>, symbols: Range<usize>) -> Vec<Value> {
    let Flow::Gather(inner, places) = &shape.flow else {
        values.insert(0, Value::Span(symbols));
        return values;
    };
    let mut pieces = vec![Vec::new(); shape.yields.len()];
    for ((value, own), &place) in values.into_iter().zip(&inner.yields).zip(places) {
        // A value that is not gathered is the only piece of its place, and so stays as it is.
        let is_element = shape.yields[place].is_gathered() && !own.is_gathered();
        pieces[place].push(if is_element { Piece::Element(value) } else { Piece::List(value) });
    }
    pieces.into_iter().map(Value::gathered).collect()
}

impl Lowerer<'_> {
    fn helper(&mut self, role: Role, shape: &Shape) -> RuleId {
        self.lowered.roles.push(role);
        self.lowered.yields.push(shape.yields.clone());
        self.lowered.cfg.add_nonterminal(self.owner)
    }

    fn add(&mut self, left: RuleId, right: Right) -> Result<(), Exceeded> {
        let Right { symbols, values, declared, marks } = right;
        for mark in marks {
            self.lowered.marks.push((self.lowered.values.len(), mark));
        }
        self.lowered.declared.push(declared);
        self.symbols += symbols.len() as u64 + 1;
        self.lowered.cfg.add(left, symbols);
        self.lowered.alternatives.push(None);
        self.lowered.values.push(values);
        self.budget.allow(Limit::Size, self.symbols)
    }

    fn sequence(&mut self, expr: &Expr, shape: &Shape) -> Result<Right, Exceeded> {
        let mut right = Right::default();
        right.values = self.append(expr, shape, &mut right)?;
        Ok(right)
    }

    /// A right side for each choice of `expr`.
    fn alternatives(&mut self, expr: &Expr, shape: &Shape) -> Result<Vec<Right>, Exceeded> {
        let Kind::Choice(parts) = expr.kind() else { return Ok(vec![self.sequence(expr, shape)?]) };
        if let Flow::Span(inner) | Flow::Gather(inner, _) = &shape.flow {
            let mut rights = self.alternatives(expr, inner)?;
            for Right { symbols, values, .. } in &mut rights {
                *values = reshaped(shape, std::mem::take(values), 0..symbols.len());
            }
            return Ok(rights);
        }
        let Flow::Choice(shapes) = &shape.flow else {
            return parts.iter().map(|part| self.sequence(part, shape)).collect();
        };
        let mut rights = Vec::new();
        for (part, (shape, picks)) in parts.iter().zip(shapes) {
            let right = self.sequence(part, shape)?;
            let values = &right.values;
            let pick = |pick: &Pick| match *pick {
                Pick::Always(at) => values[at].clone(),
                Pick::Sometimes(Some(at)) => Value::Some(values[at].clone().into()),
                Pick::Sometimes(None) => Value::None,
                Pick::Empty => Value::EmptyList,
            };
            rights.push(Right { values: picks.iter().map(pick).collect(), ..right });
        }
        Ok(rights)
    }

    /// The [`alternatives`](Self::alternatives) of the body of a repeat, where a choice is no symbol.
    fn elements(&mut self, body: &Expr, shape: &Shape) -> Result<Vec<Right>, Exceeded> {
        let mut rights = self.alternatives(body, shape)?;
        if matches!(body.kind(), Kind::Choice(_)) {
            for right in &mut rights {
                right.marks.append(&mut self.marked.marks(body, 0..right.symbols.len()));
            }
        }
        Ok(rights)
    }

    /// Adds the symbols of `expr` to `right`, and gives its values.
    fn append(
        &mut self,
        expr: &Expr,
        shape: &Shape,
        right: &mut Right,
    ) -> Result<Vec<Value>, Exceeded> {
        let first = right.symbols.len();
        match &shape.flow {
            Flow::Text => {
                self.append(expr, &Shape::default(), right)?;
                return Ok(vec![Value::Text(first..right.symbols.len())]);
            }
            Flow::Tuple(parts) => return Ok(vec![Value::Tuple(self.append(expr, parts, right)?)]),
            Flow::Span(inner) | Flow::Gather(inner, _) => {
                let values = self.append(expr, inner, right)?;
                return Ok(reshaped(shape, values, first..right.symbols.len()));
            }
            _ => self.budget.spend(16)?,
        }
        let values = self.append_symbols(expr, shape, right)?;
        right.marks.append(&mut self.marked.marks(expr, first..right.symbols.len()));
        if let Some(&precedence) = self.listed.get(&address(expr)) {
            right.declared.operators.push((first..right.symbols.len(), precedence));
        }
        Ok(values)
    }

    fn append_symbols(
        &mut self,
        expr: &Expr,
        shape: &Shape,
        right: &mut Right,
    ) -> Result<Vec<Value>, Exceeded> {
        let first = right.symbols.len();
        let rule = match expr.kind() {
            Kind::Set(set) => {
                right.symbols.push(Symbol::Terminal(set.clone()));
                return self.budget.allow(Limit::Size, first as u64 + 1).map(|()| Vec::new());
            }
            Kind::Sequence(parts) => {
                let mut values = Vec::new();
                for (index, part) in parts.iter().enumerate() {
                    values.append(&mut self.append(part, shape.part(index), right)?);
                }
                return Ok(values);
            }
            Kind::Pattern(body, _) if is_word(body) => return self.append(body, shape, right),
            Kind::Group(body, _) => return self.append(body, shape, right),
            Kind::Rule(rule) => *rule,
            Kind::Choice(_) => self.group(expr, shape, Role::Group)?,
            Kind::Repeat(repeat) => self.repeat(repeat, shape)?,
            Kind::Assert(..) => self.end()?,
            Kind::Pattern(..)
            | Kind::Network(_)
            | Kind::And(..)
            | Kind::Minus(..)
            | Kind::Not(..) => self.text(expr)?,
        };
        if self.lowered.roles[rule.index()] != Role::Rule {
            self.lowered.sources.insert(rule, expr.clone());
        }
        right.symbols.push(Symbol::Nonterminal(rule));
        Ok(Value::parts(first, shape.yields.len()))
    }

    /// The one helper for `$`, which is the only assertion outside a regex.
    fn end(&mut self) -> Result<RuleId, Exceeded> {
        if let Some(end) = self.lowered.end {
            return Ok(self.lowered.cfg.productions[end].left);
        }
        self.lowered.end = Some(self.lowered.cfg.productions.len());
        let helper = self.helper(Role::Text, &Shape::default());
        self.add(helper, Right::default()).map(|()| helper)
    }

    fn group(&mut self, expr: &Expr, shape: &Shape, role: Role) -> Result<RuleId, Exceeded> {
        let group = self.helper(role, shape);
        for right in self.alternatives(expr, shape)? {
            self.add(group, right)?;
        }
        Ok(group)
    }

    /// `expr` as exactly one symbol.
    fn symbol(&mut self, expr: &Expr, shape: &Shape) -> Result<Right, Exceeded> {
        let right = self.sequence(expr, shape)?;
        if right.symbols.len() == 1 {
            return Ok(right);
        }
        let group = self.helper(Role::Group, shape);
        self.lowered.sources.insert(group, expr.clone());
        self.add(group, right)?;
        let values = Value::parts(0, shape.yields.len());
        Ok(Right::new(vec![Symbol::Nonterminal(group)], values))
    }

    fn repeat(&mut self, repeat: &Repeat, shape: &Shape) -> Result<RuleId, Exceeded> {
        match (repeat.min, repeat.max) {
            (_, Some(0)) => self.group(&Expr::epsilon(), shape, Role::Counted),
            (0, Some(1)) => {
                let optional = self.helper(Role::Optional, shape);
                for right in self.elements(&repeat.body, shape.part(0))? {
                    let some = |(it, own): (Value, &ValueType)| match own.is_gathered() {
                        true => it,
                        false => Value::Some(it.into()),
                    };
                    let values = right.values.into_iter().zip(&shape.yields).map(some).collect();
                    self.add(optional, Right { values, ..right })?;
                }
                let none =
                    |it: &ValueType| if it.is_gathered() { Value::EmptyList } else { Value::None };
                self.add(
                    optional,
                    Right::new(Vec::new(), shape.yields.iter().map(none).collect()),
                )?;
                Ok(optional)
            }
            (0 | 1, None) => {
                let elements = self.elements(&repeat.body, shape.part(0))?;
                self.list(&elements, shape, repeat.min == 0)
            }
            _ => self.counted(repeat, shape),
        }
    }

    fn list(
        &mut self,
        elements: &[Right],
        shape: &Shape,
        may_be_empty: bool,
    ) -> Result<RuleId, Exceeded> {
        let (list, empty) = (self.helper(Role::List, shape), Right::empty(Value::EmptyList, shape));
        for element in elements {
            let symbols = [&[Symbol::Nonterminal(list)], element.symbols.as_slice()].concat();
            let values = Value::pushed(
                Value::parts(0, shape.yields.len()),
                element.values_after(1),
                &shape.yields,
            );
            self.add(list, Right { marks: element.marks_after(1), ..Right::new(symbols, values) })?;
        }
        if may_be_empty {
            return self.add(list, empty).map(|()| list);
        }
        for Right { symbols, values, marks, .. } in elements.iter().cloned() {
            let values = Value::pushed(empty.values.clone(), values, &shape.yields);
            self.add(list, Right { marks, ..Right::new(symbols, values) })?;
        }
        Ok(list)
    }

    /// `x{2,4}` is `x x (x (x)?)?`, and `x{3,}` is `x x x+`.
    fn counted(&mut self, repeat: &Repeat, shape: &Shape) -> Result<RuleId, Exceeded> {
        let &Repeat { ref body, min, max, .. } = repeat;
        self.budget.allow(Limit::Size, min.into())?;
        let element = self.symbol(body, shape.part(0))?;
        let empty = Right::empty(Value::EmptyList, shape);
        // `count` elements and then `tail`, with the lists of the tail as its values.
        let before_tail = |count: usize, tail: Option<RuleId>| {
            let mut symbols = vec![element.symbols[0].clone(); count];
            symbols.extend(tail.map(Symbol::Nonterminal));
            let lists = tail.map(|_| Value::parts(count, shape.yields.len()));
            let marks = (0..count).flat_map(|before| element.marks_after(before)).collect();
            Right { marks, ..Right::new(symbols, lists.unwrap_or_else(|| empty.values.clone())) }
        };
        let mut tail = match max {
            None => Some(self.list(std::slice::from_ref(&element), shape, false)?),
            Some(_) => None,
        };
        let backwards = |(it, own): (&Value, &ValueType)| match own.is_gathered() {
            true => Value::Reversed(it.clone().into()),
            false => it.clone(),
        };
        let backwards: Vec<Value> =
            element.values.iter().zip(&shape.yields).map(backwards).collect();
        for _ in min..max.unwrap_or(min) {
            // These helpers recur on the right, so their lists grow from the last element.
            let (longer, right) = (self.helper(Role::Counted, shape), before_tail(1, tail));
            let values = Value::pushed(right.values, backwards.clone(), &shape.yields);
            self.add(longer, Right { values, ..right })?;
            self.add(longer, empty.clone())?;
            tail = Some(longer);
        }
        let required = (min - u32::from(max.is_none())) as usize;
        let mut right = before_tail(required, tail);
        for ((list, value), own) in right.values.iter_mut().zip(&element.values).zip(&shape.yields)
        {
            let rest = match max.and(tail) {
                Some(_) => Value::Reversed(list.clone().into()),
                None => list.clone(),
            };
            let first = (0..required).map(|symbol| value.moved(symbol));
            *list = match own.is_gathered() {
                true => Value::gathered(first.chain([rest]).map(Piece::List).collect()),
                false => Value::Joined { first: first.collect(), rest: rest.into() },
            };
        }
        let whole = self.helper(Role::Counted, shape);
        self.add(whole, right).map(|()| whole)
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
        let reached: Vec<Option<RuleId>> = entered
            .iter()
            .map(|&entered| entered.then(|| self.helper(Role::Text, &Shape::default())))
            .collect();
        let whole = self.helper(Role::Text, &Shape::default());
        for start in nfa.starts.iter().filter_map(|start| reached[start.index()]) {
            self.add(start, Right::default())?;
        }
        let mut sets = vec![None; context.alphabet.labels()];
        for (state, prefix) in nfa.states.iter().zip(&reached) {
            let prefix = prefix.map(Symbol::Nonterminal);
            for edge in &state.edges {
                let set = sets[edge.label.index()]
                    .get_or_insert_with(|| context.alphabet.set_of(edge.label, &class_sets));
                let symbols =
                    prefix.iter().cloned().chain([Symbol::Terminal(set.clone())]).collect();
                self.add(
                    reached[edge.to.index()].unwrap_or(whole),
                    Right::new(symbols, Vec::new()),
                )?;
            }
            if state.tag != 0 {
                self.add(whole, Right::new(prefix.into_iter().collect(), Vec::new()))?;
            }
        }
        Ok(whole)
    }
}
