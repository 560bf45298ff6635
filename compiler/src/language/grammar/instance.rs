//! An instance of a rule with parameters, and its type.

use glush_automata::regex::RuleId;
use glush_automata::support::{Limit, Limits};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Parameter, Term};
use proc_macro2::Ident;

use super::shape::Shapes;
use super::value_type::ValueType;

pub struct Instance {
    pub rule: RuleId,
    /// That of the rule with parameters, which its nodes have.
    pub name: String,
    /// They name only instances that were made before this one.
    pub arguments: Vec<(Parameter, Term)>,
}

/// Tells `shapes` the type of an instance, and gives those of its arguments that have names.
pub fn type_instance(
    instance: &Instance,
    shapes: &mut Shapes<'_>,
    limits: &Limits,
) -> Result<Vec<(Ident, ValueType)>, Diagnostic> {
    let mut types = Vec::new();
    for (parameter, argument) in &instance.arguments {
        let Some(name) = &parameter.type_name else { continue };
        let own = shapes.value(argument)?.yields.remove(0);
        // `pair<x, x>` doubles a type, so a few lines can stand for one too large to write.
        let allowed = limits.allow(Limit::Size, own.spelling(shapes.unit).len() as u64);
        allowed
            .map_err(|it| Diagnostic::exceeded(it, argument.span, "the type of this argument"))?;
        types.push((name.clone(), own));
    }
    let written = shapes.grammar.rules[instance.rule.index()].value_type.as_ref();
    shapes.types[instance.rule.index()] = written.map(|it| ValueType::of(it, &types, shapes.unit));
    Ok(types)
}
