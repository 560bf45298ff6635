//! The `<x, y: T>` after the name of a rule, and the uses of those in its alternatives.

use proc_macro2::Ident;

use crate::diagnostic::Diagnostic;
use crate::glush::Parsed;
use crate::glush::cursor::Cursor;
use crate::{Parameter, Rule, Term, TermKind};

/// Reads the parameters, if there are any.
pub(super) fn parameters(cursor: &mut Cursor) -> Parsed<Vec<Parameter>> {
    let mut parameters: Vec<Parameter> = Vec::new();
    if !cursor.eat("<") {
        return Ok(parameters);
    }
    while parameters.is_empty() || !cursor.eat(">") {
        let name = cursor.name("the name of a parameter")?;
        if let Some(first) = parameters.iter().find(|it| it.name.text == name.text) {
            let message = format!("two parameters are called `{}`", name.text);
            return Err(
                Diagnostic::error(name.span, message).related(first.name.span, "first here")
            );
        }
        let type_name = cursor.eat(":").then(|| type_name(cursor, &parameters)).transpose()?;
        parameters.push(Parameter { name, type_name });
        if !(cursor.eat(",") || cursor.at(">")) {
            return Err(cursor.expected("`,` or `>`"));
        }
    }
    Ok(parameters)
}

fn type_name(cursor: &mut Cursor, earlier: &[Parameter]) -> Parsed<Ident> {
    let (span, ident) = (cursor.span(), cursor.tokens.ident(cursor.index));
    let Some(ident) = ident.filter(|_| !matches!(cursor.next().text(), "<" | ":")) else {
        return Err(Diagnostic::error(span, "expected a new name for a type, such as `T`")
            .help("it stands for the type of the argument's value, whatever that is"));
    };
    if earlier.iter().any(|it| it.type_name.as_ref() == Some(&ident)) {
        return Err(Diagnostic::error(span, format!("two parameters have the type `{ident}`"))
            .help("each argument has a type of its own, so give each a name of its own"));
    }
    cursor.bump();
    Ok(ident)
}

/// Tells the parameters of `rule` from the names that they hide, so that no merge renames them.
pub(super) fn bind_parameters(rule: &mut Rule) -> Parsed<()> {
    let Rule { name, parameters, alternatives, .. } = rule;
    if parameters.is_empty() {
        return Ok(());
    }
    let mut is_used = vec![false; parameters.len()];
    let mut bind = |leaf: &mut TermKind| {
        if let TermKind::Name(name) = leaf
            && let Some(place) = parameters.iter().position(|it| it.name.text == *name)
        {
            (*leaf, is_used[place]) = (TermKind::Parameter(place), true);
        }
    };
    for alternative in alternatives {
        alternative.precedence.iter_mut().for_each(|it| it.for_each_leaf(&mut bind));
        alternative.term.for_each_leaf(&mut bind);
        for term in alternative.term.walk(|_| true) {
            if let TermKind::Call(parts) = &term.kind
                && let Term { kind: TermKind::Parameter(place), span } = parts[0]
            {
                let name = &parameters[place].name.text;
                return Err(Diagnostic::error(
                    span,
                    format!("the parameter `{name}` takes no arguments"),
                )
                .help("an argument is a whole term, such as `list<a>`, and never a bare `list`"));
            }
        }
    }
    let Some(place) = is_used.iter().position(|is_used| !is_used) else { return Ok(()) };
    let unused = &parameters[place].name;
    let message = format!("`{}` never uses its parameter `{}`", name.text, unused.text);
    Err(Diagnostic::error(unused.span, message))
}
