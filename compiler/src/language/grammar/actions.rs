//! How each alternative makes its value. It is kept beside the rules, so it cannot change a parse.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, RuleId};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Alternative, Binding, ContextParameter, Grammar, Rule, Rust, Signature};

use super::shape::ValueType;
use super::shape::{Flow, Shape, Shapes};

#[derive(Clone, Debug, Default)]
pub struct Actions {
    /// There is none if no rule of the grammar's own has a type or an action.
    pub signature: Option<Signature>,
    /// The rules that have either.
    pub rules: BTreeMap<RuleId, Meanings>,
}

#[derive(Clone, Debug)]
pub struct Meanings {
    pub value_type: Option<Rust>,
    pub alternatives: Vec<Meaning>,
    /// What the rule's own grammar declares.
    pub error: Option<Rust>,
    pub context: Option<ContextParameter>,
}

impl Meanings {
    /// Whether an alternative has no action, and its value, if any, already has the rule's type.
    pub fn only_passes_on(&self, alternative: usize) -> bool {
        let Meaning { shape, action } = &self.alternatives[alternative];
        let is_alike = |own: &Rust| matches!(&shape.yields[..], [ValueType::Rust(it)] if it == own);
        action.is_none() && self.value_type.as_ref().is_none_or(is_alike)
    }
}

/// The shape yields a value for each binding of the action. With no action it yields the rule's
/// value, or nothing if that is `()`.
#[derive(Clone, Debug, Default)]
pub struct Meaning {
    pub shape: Shape,
    pub action: Option<(Vec<Binding>, Rust)>,
}

impl Actions {
    pub fn new(grammar: &Grammar) -> Self {
        Self { signature: grammar.signature(), rules: BTreeMap::new() }
    }

    /// Takes in the actions of another grammar, which is named at `span`. `moved` gives the number
    /// that a rule has here, if it was taken.
    pub fn import(
        &mut self,
        other: &Self,
        moved: impl Fn(RuleId) -> Option<RuleId>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let (Some(ours), Some(theirs)) = (&mut self.signature, &other.signature) else {
            return Ok(());
        };
        if let (Some(ours), Some(theirs)) = (&ours.context, &theirs.context)
            && ours.value_type != theirs.value_type
        {
            return Err(Diagnostic::error(
                span,
                "the actions of this grammar need a context of another type",
            )
            .related(theirs.value_type.span, "they need this")
            .related(ours.value_type.span, "but would get this"));
        }
        ours.context = ours.context.take().or_else(|| theirs.context.clone());
        ours.error = ours.error.take().or_else(|| theirs.error.clone());
        self.rules.extend(
            other
                .rules
                .iter()
                .filter_map(|(&rule, meanings)| Some((moved(rule)?, meanings.clone()))),
        );
        Ok(())
    }

    /// Adds the grammar's own rules, whose resolved alternatives are `rules`, and gives the mistakes.
    pub fn resolve(&mut self, grammar: &Grammar, rules: &[&[Expr]]) -> Vec<Diagnostic> {
        let mut types: Vec<_> = grammar.rules.iter().map(|rule| rule.value_type.clone()).collect();
        types.resize(rules.len(), None);
        for (rule, meanings) in &self.rules {
            types[rule.index()].clone_from(&meanings.value_type);
        }
        let Signature { error, context, .. } = self.signature.clone().unwrap_or_default();
        let mut mistakes = Vec::new();
        for ((id, rule), resolved) in RuleId::all(rules.len()).zip(&grammar.rules).zip(rules) {
            let alternatives =
                rule.alternatives.iter().zip(*resolved).map(|(alternative, expr)| {
                    let meaning =
                        meaning(rule, alternative, expr, Shapes(&types), context.as_ref());
                    meaning.map_err(|mistake| mistakes.push(mistake)).unwrap_or_default()
                });
            let alternatives: Vec<Meaning> = alternatives.collect();
            if rule.value_type.is_some() || alternatives.iter().any(|it| it.action.is_some()) {
                let (value_type, error, context) =
                    (rule.value_type.clone(), error.clone(), context.clone());
                self.rules.insert(id, Meanings { value_type, alternatives, error, context });
            }
        }
        mistakes
    }
}

fn meaning(
    rule: &Rule,
    alternative: &Alternative,
    expr: &Expr,
    shapes: Shapes<'_>,
    context: Option<&ContextParameter>,
) -> Result<Meaning, Diagnostic> {
    let (bindings, shape) = shapes.bindings(&alternative.term, expr)?;
    if let Some(action) = &alternative.action {
        let hides = |binding: &&Binding| context.is_some_and(|it| it.ident == binding.ident);
        if let Some(Binding { name, .. }) = bindings.iter().find(hides) {
            return Err(Diagnostic::error(
                name.span,
                format!("`{}` is already the name of the context", name.text),
            ));
        }
        return Ok(Meaning { shape, action: Some((bindings, action.clone())) });
    }
    let span = alternative.term.span;
    let needs_action = |why: &str| {
        Diagnostic::error(
            span,
            format!("this alternative of `{}` needs an action: {why}", rule.name.text),
        )
        .help("add `=> { … }`")
    };
    let spelling = rule.value_type.as_ref().map(Rust::spelling);
    let shape = match (spelling.as_deref(), bindings.len()) {
        (None | Some("()"), 0) => Shape::default(),
        (None, _) => return Err(needs_action("nothing uses its bindings")),
        (_, 1) => shape,
        (_, 2..) => return Err(needs_action("it has several bindings")),
        _ if shapes.is_typed(expr) => shapes.value(expr, span)?,
        (Some("&'inputstr" | "&'input[u8]"), _) => Shape::text(),
        _ => return Err(needs_action("it has no typed part to pass on")),
    };
    if matches!(shape.flow, Flow::Tuple(_)) && !spelling.is_some_and(|it| it.starts_with('(')) {
        return Err(needs_action("it has several typed parts"));
    }
    Ok(Meaning { shape, action: None })
}
