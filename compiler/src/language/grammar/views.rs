//! The types and methods of a grammar's views, in the manner of rust-analyzer's `ungrammar`.
//!
//! Each method has a *label*, which marks the parts of the rules that it gives. Each struct, and each
//! variant of an enum, is a *case*, which a node gets from the alternative that made it.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, Kind};
use glush_automata::support::{Budget, Exceeded, graph};
use glush_notations::diagnostic::Diagnostic;

use super::lower::Marked;
use super::naming::{Bindings, Naming};
use super::nodes::{NodeKind, Nodes};
use super::rules::{Rule, Rules};

#[derive(Debug)]
pub struct Views {
    /// Those of rules, and then those of named alternatives.
    pub views: Vec<View>,
    /// What each label stands for.
    pub labels: Vec<Label>,
    /// For each rule that makes a node, the case of each alternative.
    pub cases: Vec<Vec<u32>>,
}

#[derive(Debug)]
pub struct View {
    /// That of its rule, or of the instance of a rule.
    pub name: String,
    /// The name of its alternatives, if it is only for those.
    pub variant: Option<String>,
    pub form: Form,
}

#[derive(Debug)]
pub enum Form {
    Struct { case: u32, methods: Methods },
    Enum(Vec<Variant>),
}

#[derive(Debug)]
pub struct Variant {
    pub case: u32,
    /// The view that it holds.
    pub view: usize,
    /// The label of the child that this is a view of, unless it is one of the node itself.
    pub child: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    Binding(String),
    /// A use of the rule with this view that no binding gives.
    Rule(usize),
    /// The same for a named token.
    Token(NodeKind),
}

/// By their labels.
pub type Methods = BTreeMap<u32, Method>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method {
    pub target: Target,
    /// Whether every node has at least one.
    pub is_sure: bool,
    pub is_repeated: bool,
}

/// What a method gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    View(usize),
    Node,
    Fragment,
}

impl Target {
    /// The most telling one that serves for both.
    fn or(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Fragment, _) | (_, Self::Fragment) => Self::Fragment,
            _ => Self::Node,
        }
    }
}

/// Why a grammar has no views.
pub enum Failure {
    Mistake(Diagnostic),
    Exceeded(Exceeded),
}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

impl Views {
    /// The views, and the parts of `rules` that have labels.
    pub fn of(
        rules: &Rules,
        nodes: &Nodes,
        budget: &mut Budget,
    ) -> Result<(Self, Marked), Failure> {
        let (needed, count) = (rules.needed_by_any(), rules.rules.len());
        // `&` and `-` make several rules of one name.
        let (mut groups, mut places) = (Vec::<Vec<usize>>::new(), BTreeMap::new());
        let (mut view_of, mut nodeless) = (vec![None; count], Vec::new());
        for rule in (0..count).filter(|&rule| needed[rule]) {
            let Some(kind) = nodes.of_rules[rule] else {
                nodeless.push(rule);
                continue;
            };
            let view = *places.entry((kind, &rules.rules[rule].instance)).or_insert(groups.len());
            groups.resize(groups.len().max(view + 1), Vec::new());
            groups[view].push(rule);
            view_of[rule] = Some(view);
        }
        let mut finder = Finder {
            nodes,
            view_of,
            inside: vec![Methods::new(); count],
            labels: Vec::new(),
            numbers: BTreeMap::new(),
            marked: Marked::default(),
            budget,
        };
        finder.look_inside(rules, &nodeless)?;
        let unions = finder.unions(rules, &groups);
        let (mut views, mut named, mut cases) = (Vec::new(), Vec::new(), vec![Vec::new(); count]);
        let mut last_case = 0;
        for (group, members) in groups.iter().zip(unions) {
            let first = &rules.rules[group[0]];
            let name = first.instance.as_ref().unwrap_or(&first.name.text);
            let is_union = !members.is_empty();
            // Each case of this rule: its name, and the methods of each of its alternatives.
            let mut own: Vec<(Option<&String>, Vec<Methods>)> = Vec::new();
            for &id in group {
                let rule = &rules.rules[id];
                let is_named = group.len() == 1 && is_named(rule).map_err(Failure::Mistake)?;
                for (index, expr) in rule.alternatives.iter().enumerate() {
                    let naming = rule.namings.get(index);
                    let variant = naming.filter(|_| is_named).and_then(|it| it.name.as_ref());
                    let variant = variant.map(|it| &it.text);
                    let known = own.iter().position(|it| !is_union && it.0 == variant);
                    let place = known.unwrap_or(own.len());
                    own.extend(known.is_none().then(|| (variant, Vec::new())));
                    let bindings = naming.map_or(&Bindings::None, |it| &it.bindings);
                    own[place].1.push(finder.methods(expr, bindings, None)?);
                    cases[id].push(last_case + 1 + place as u32);
                }
            }
            let (mut variants, mut form) = (Vec::new(), None);
            own.extend(own.is_empty().then(|| (None, Vec::new())));
            for (place, (variant, alternatives)) in own.into_iter().enumerate() {
                last_case += 1;
                let (case, methods) = (last_case, either(alternatives));
                if is_union {
                    let child = methods.into_keys().next();
                    variants.push(Variant { case, view: members[place], child });
                } else if variant.is_some() {
                    variants.push(Variant { case, view: groups.len() + named.len(), child: None });
                    let form = Form::Struct { case, methods };
                    named.push(View { name: name.clone(), variant: variant.cloned(), form });
                } else {
                    form = Some(Form::Struct { case, methods });
                }
            }
            let form = form.unwrap_or(Form::Enum(variants));
            views.push(View { name: name.clone(), variant: None, form });
        }
        views.append(&mut named);
        Ok((Self { views, labels: finder.labels, cases }, finder.marked))
    }
}

/// Whether the alternatives of `rule` have names.
fn is_named(rule: &Rule) -> Result<bool, Diagnostic> {
    let Some(name) = rule.namings.iter().find_map(|it| it.name.as_ref()) else { return Ok(false) };
    let Some(place) = rule.namings.iter().position(|it| it.name.is_none()) else { return Ok(true) };
    let message = format!("alternative {} of `{}` has no name", place + 1, rule.name.text);
    Err(Diagnostic::error(rule.name.span, message)
        .related(name.span, "but this one has")
        .help("each is a variant of one enum, so put `#Name` after all of them, or after none"))
}

/// The methods of one of the `parts`.
fn either(parts: Vec<Methods>) -> Methods {
    let (count, mut all, mut sure) = (parts.len(), Methods::new(), BTreeMap::<_, usize>::new());
    for (label, method) in parts.into_iter().flatten() {
        let (known, times) = (all.entry(label).or_insert(method), sure.entry(label).or_default());
        *times += usize::from(method.is_sure);
        known.target = known.target.or(method.target);
        known.is_sure = *times == count;
        known.is_repeated |= method.is_repeated;
    }
    all
}

/// Adds the methods of what comes `next` in a sequence.
fn append(all: &mut Methods, next: Methods) {
    for (label, mut method) in next {
        if let Some(known) = all.get(&label) {
            let (target, is_sure) =
                (known.target.or(method.target), known.is_sure | method.is_sure);
            method = Method { target, is_sure, is_repeated: true };
        }
        all.insert(label, method);
    }
}

struct Finder<'f> {
    nodes: &'f Nodes,
    /// For each rule.
    view_of: Vec<Option<usize>>,
    /// For each rule that makes no node, the methods that it gives to the node above.
    inside: Vec<Methods>,
    labels: Vec<Label>,
    numbers: BTreeMap<Label, u32>,
    marked: Marked,
    budget: &'f mut Budget,
}

impl Finder<'_> {
    /// Finds the least fixed point of `inside`.
    fn look_inside(&mut self, rules: &Rules, nodeless: &[usize]) -> Result<(), Exceeded> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            // Rules mostly name later ones.
            for &rule in nodeless.iter().rev() {
                let mut parts = Vec::new();
                for expr in &rules.rules[rule].alternatives {
                    parts.push(self.methods(expr, &Bindings::None, None)?);
                }
                let methods = either(parts);
                changed |= self.inside[rule] != methods;
                self.inside[rule] = methods;
            }
        }
        Ok(())
    }

    /// For each view whose alternatives are just different rules, their views. Any other has none.
    fn unions(&self, rules: &Rules, groups: &[Vec<usize>]) -> Vec<Vec<usize>> {
        let members = |group: &Vec<usize>| {
            let (rule, mut members) = (&rules.rules[group[0]], Vec::new());
            for expr in &rule.alternatives {
                let Kind::Rule(member) = expr.kind() else { return None };
                members.push(self.view_of[member.index()].filter(|it| !members.contains(it))?);
            }
            let is_bare = |it: &Naming| it.name.is_none() && matches!(it.bindings, Bindings::None);
            (group.len() == 1 && members.len() > 1 && rule.namings.iter().all(is_bare))
                .then_some(members)
        };
        let mut unions: Vec<_> = groups.iter().map(|it| members(it).unwrap_or_default()).collect();
        // An enum cannot hold itself.
        let cyclic = graph::components(&unions).cyclic;
        (0..unions.len()).filter(|&view| cyclic[view]).for_each(|view| unions[view].clear());
        unions
    }

    /// The methods for `expr`, which it marks. `bound` is a binding of it, or of a repeat round it.
    fn methods(
        &mut self,
        expr: &Expr,
        bindings: &Bindings,
        bound: Option<&String>,
    ) -> Result<Methods, Exceeded> {
        let label = bound.map(|name| Label::Binding(name.clone()));
        let methods = match (bindings, expr.kind(), label) {
            (Bindings::Bound(name, inner), ..) => self.methods(expr, inner, Some(name))?,
            (Bindings::Span(inner), _, None) => self.methods(expr, inner, None)?,
            (Bindings::Span(inner), _, Some(label)) => self.fragment(expr, inner, label)?,
            (_, Kind::Repeat(repeat), _) if repeat.max == Some(0) && bound.is_none() => {
                Methods::new()
            }
            (_, Kind::Repeat(repeat), _)
                if bound.is_none()
                    || matches!(bindings, Bindings::Parts(_)) && repeat.max != Some(0) =>
            {
                let mut methods = self.methods(&repeat.body, bindings.part(0), bound)?;
                for method in methods.values_mut() {
                    method.is_sure &= repeat.min > 0;
                    method.is_repeated |= (repeat.min, repeat.max) != (0, Some(1));
                }
                methods
            }
            (_, _, Some(label)) => match self.target(expr) {
                Target::Fragment => self.fragment(expr, bindings, label)?,
                target => self.mark(expr, label, target),
            },
            (_, Kind::Sequence(parts), _) => {
                let mut all = Methods::new();
                for (index, part) in parts.iter().enumerate() {
                    append(&mut all, self.methods(part, bindings.part(index), None)?);
                }
                all
            }
            (_, Kind::Choice(parts), _) => {
                let mut each = Vec::new();
                for (index, part) in parts.iter().enumerate() {
                    each.push(self.methods(part, bindings.part(index), None)?);
                }
                either(each)
            }
            (_, Kind::Rule(rule), _) => match self.view_of[rule.index()] {
                Some(view) => self.mark(expr, Label::Rule(view), Target::View(view)),
                None => self.inside[rule.index()].clone(),
            },
            _ => match self.token(expr) {
                Some(kind) => self.mark(expr, Label::Token(kind), Target::Node),
                None => Methods::new(),
            },
        };
        self.budget.spend(1 + methods.len()).map(|()| methods)
    }

    /// The nodes inside a fragment keep their own methods.
    fn fragment(
        &mut self,
        expr: &Expr,
        bindings: &Bindings,
        label: Label,
    ) -> Result<Methods, Exceeded> {
        let mut methods = self.mark(expr, label, Target::Fragment);
        append(&mut methods, self.methods(expr, bindings, None)?);
        Ok(methods)
    }

    /// What a binding of `expr` gives.
    fn target(&self, expr: &Expr) -> Target {
        let node = match expr.kind() {
            Kind::Rule(rule) => self.view_of[rule.index()].map(Target::View),
            Kind::Choice(parts) => parts.iter().map(|it| self.target(it)).reduce(Target::or),
            _ => self.token(expr).map(|_| Target::Node),
        };
        node.unwrap_or(Target::Fragment)
    }

    /// The leaf that `expr` makes, if it is a named token.
    fn token(&self, expr: &Expr) -> Option<NodeKind> {
        let Kind::Set(set) = expr.kind() else { return None };
        // It has a second marker where it can follow a `~`.
        *self.nodes.of_tokens.get(*set.markers().first()?)?
    }

    fn mark(&mut self, expr: &Expr, label: Label, target: Target) -> Methods {
        let number = *self.numbers.entry(label).or_insert_with_key(|label| {
            self.labels.push(label.clone());
            self.labels.len() as u32 - 1
        });
        self.marked.add(expr, number);
        Methods::from([(number, Method { target, is_sure: true, is_repeated: false })])
    }
}
