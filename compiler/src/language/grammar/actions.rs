//! How each alternative makes its value. It is kept beside the rules, so it cannot change a parse.

use std::collections::BTreeMap;

use glush_automata::regex::RuleId;
use glush_automata::support::Limits;
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Alternative, Binding, ContextParameter, Grammar, Rust, Signature};
use proc_macro2::Ident;

use super::bindings::bindings;
use super::instance::{Instance, type_instance};
use super::shape::{Flow, Shape, Shapes};
use super::value_type::ValueType;

#[derive(Clone, Debug, Default)]
pub struct Actions {
    /// There is none if no rule of the grammar's own has a type or an action.
    pub signature: Option<Signature>,
    /// The rules that have either.
    pub rules: BTreeMap<RuleId, Meanings>,
}

#[derive(Clone, Debug)]
pub struct Meanings {
    pub value_type: Option<ValueType>,
    /// That type as the rule has it.
    pub written_type: Option<Rust>,
    /// For an instance, the type that each `T` of an `x: T` stands for.
    pub arguments: Vec<(Ident, ValueType)>,
    pub alternatives: Vec<Meaning>,
    /// Which of those is the action of `recover`. It comes after all that match anything.
    pub recover: Option<usize>,
    /// What the rule's own grammar declares.
    pub error: Option<Rust>,
    pub context: Option<ContextParameter>,
}

impl Meanings {
    /// Whether an alternative has no action, and its value, if any, already has the rule's type.
    pub fn only_passes_on(&self, alternative: usize) -> bool {
        let Meaning { shape, action, .. } = &self.alternatives[alternative];
        let is_alike = |own: &ValueType| shape.yields == std::slice::from_ref(own);
        action.is_none() && self.value_type.as_ref().is_none_or(is_alike)
    }
}

/// The shape yields a value for each binding of the action. With no action it yields the rule's
/// value, or nothing if that is `()`.
#[derive(Clone, Debug, Default)]
pub struct Meaning {
    pub shape: Shape,
    pub action: Option<(Vec<Binding>, Rust)>,
    /// If the action may use the span of the alternative, its name. That value comes last.
    pub span_variable: Option<Ident>,
}

/// Whether `code` can refer to `name`. A macro can do so without spelling it.
pub fn may_mention(code: &Rust, name: &Ident) -> bool {
    let (code, name) = (code.tokens.to_string(), name.to_string());
    let mut words = code.split(|letter: char| !(letter.is_alphanumeric() || letter == '_'));
    code.contains('!') || !code.is_ascii() || words.any(|it| it == name.trim_start_matches("r#"))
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

    /// Adds the grammar's own rules, and gives the mistakes. A rule that is only a part of tokens is
    /// not resolved, and its alternatives mean nothing.
    pub fn resolve(
        &mut self,
        mut shapes: Shapes<'_>,
        instances: &[Instance],
        is_resolved: &dyn Fn(RuleId) -> bool,
        limits: &Limits,
    ) -> Vec<Diagnostic> {
        let rules = &shapes.grammar.rules;
        for (value_type, rule) in shapes.types.iter_mut().zip(rules) {
            *value_type = rule.value_type.clone().map(ValueType::Rust);
        }
        for (rule, meanings) in &self.rules {
            shapes.types[rule.index()].clone_from(&meanings.value_type);
        }
        let mut names: Vec<&str> = rules.iter().map(|rule| rule.name.text.as_str()).collect();
        let mut arguments = vec![Vec::new(); rules.len()];
        for instance in instances {
            names[instance.rule.index()] = &instance.name;
            match type_instance(instance, &mut shapes, limits) {
                Ok(types) => arguments[instance.rule.index()] = types,
                Err(mistake) => return vec![mistake],
            }
        }
        let Signature { error, context, .. } = self.signature.clone().unwrap_or_default();
        let mut mistakes = Vec::new();
        for ((id, rule), arguments) in RuleId::all(rules.len()).zip(rules).zip(arguments) {
            let (name, value_type) = (names[id.index()], shapes.types[id.index()].clone());
            let recover = rule.recover.as_ref().filter(|it| it.action.is_some() && is_resolved(id));
            let alternatives = rule.alternatives.iter().filter(|_| is_resolved(id));
            let alternatives = alternatives.chain(recover).map(|it| {
                let meaning = meaning(name, value_type.as_ref(), it, &shapes, context.as_ref());
                meaning.map_err(|mistake| mistakes.push(mistake)).unwrap_or_default()
            });
            let alternatives: Vec<Meaning> = alternatives.collect();
            if value_type.is_some() || alternatives.iter().any(|it| it.action.is_some()) {
                let (written_type, error, context) =
                    (rule.value_type.clone(), error.clone(), context.clone());
                let recover = recover.map(|_| rule.alternatives.len());
                let meanings = Meanings {
                    value_type,
                    written_type,
                    arguments,
                    alternatives,
                    recover,
                    error,
                    context,
                };
                self.rules.insert(id, meanings);
            }
        }
        mistakes
    }
}

/// What an `alternative` of a `rule` means.
fn meaning(
    rule: &str,
    value_type: Option<&ValueType>,
    alternative: &Alternative,
    shapes: &Shapes<'_>,
    context: Option<&ContextParameter>,
) -> Result<Meaning, Diagnostic> {
    let Alternative { term, span_variable, .. } = alternative;
    let (bindings, shape) = bindings(term, shapes)?;
    if let Some(action) = &alternative.action {
        let context = context.map(|it| &it.ident);
        for (ident, what) in [(context, "context"), (span_variable.as_ref(), "span")] {
            if let Some(Binding { name, .. }) = bindings.iter().find(|it| Some(&it.ident) == ident)
            {
                let message = format!("`{}` is already the name of the {what}", name.text);
                return Err(Diagnostic::error(name.span, message));
            }
        }
        if let Some(name) = context.filter(|&it| Some(it) == span_variable.as_ref()) {
            let message = format!("`{name}` names both the span and the context of this action");
            return Err(Diagnostic::error(action.span, message));
        }
        let span_variable = span_variable.clone().filter(|name| may_mention(action, name));
        return Ok(Meaning { shape, action: Some((bindings, action.clone())), span_variable });
    }
    let needs_action = |why: &str| {
        Diagnostic::error(term.span, format!("this alternative of `{rule}` needs an action: {why}"))
            .help("add `=> { … }`")
    };
    let spelling = value_type.map(|it| it.spelling(shapes.unit));
    let shape = match (spelling.as_deref(), bindings.len()) {
        (None | Some("()"), 0) => Shape::default(),
        (None, _) if shapes.has_views => Shape::default(),
        (None, _) => return Err(needs_action("nothing uses its bindings")),
        (_, 1) => shape,
        (_, 2..) => return Err(needs_action("it has several bindings")),
        _ if shapes.is_typed(term) => shapes.value(term)?,
        (Some("&'inputstr" | "&'input[u8]"), _) => Shape::text(),
        _ => return Err(needs_action("it has no typed part to pass on")),
    };
    if matches!(shape.flow, Flow::Tuple(_)) && !spelling.is_some_and(|it| it.starts_with('(')) {
        return Err(needs_action("it has several typed parts"));
    }
    Ok(Meaning { shape, ..Meaning::default() })
}
