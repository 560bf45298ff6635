//! The rules that are easier to check than to parse, and that give better messages so.

use std::fmt;

use crate::grammar::{FieldCode, Quoted};
use crate::tree::*;

/// Something that fits the grammar, and yet is not Python.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub span: Span,
    pub message: &'static str,
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message)
    }
}

type Checked<T> = Result<T, Mistake>;

fn require(holds: bool, span: &Span, message: &'static str) -> Checked<()> {
    if holds { Ok(()) } else { Err(Mistake { span: span.clone(), message }) }
}

/// What is done to a target.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Assign,
    /// As by `+=`, or an annotation.
    Update,
    Delete,
}

pub fn target(target: Expr<'_>, usage: Use) -> Checked<Expr<'_>> {
    let (mut next, mut pending) = (Some(&target), Vec::new());
    while let Some(Node { kind, span, .. }) = next {
        match (&**kind, usage) {
            (ExprKind::Name(_) | ExprKind::Attribute { .. } | ExprKind::Subscript { .. }, _) => {}
            (_, Use::Update) => require(false, span, "expected one name, attribute or item here")?,
            (ExprKind::Tuple(items) | ExprKind::List(items), _) => {
                pending.extend(items.iter().rev())
            }
            (ExprKind::Starred(inner), Use::Assign) => pending.push(inner),
            (_, Use::Assign) => require(false, span, "this cannot be assigned to")?,
            (_, Use::Delete) => require(false, span, "this cannot be deleted")?,
        }
        next = pending.pop();
    }
    Ok(target)
}

fn is_starred(value: &Expr<'_>) -> bool {
    matches!(*value.kind, ExprKind::Starred(_))
}

pub fn not_starred(value: Expr<'_>) -> Checked<Expr<'_>> {
    require(!is_starred(&value), &value.span, "a starred expression cannot stand alone here")?;
    Ok(value)
}

/// An item in a list of parameters.
pub enum Written<'a> {
    Slash(Span),
    Star(Span),
    Parameter(Parameter<'a>),
}

/// Checks their order, and gives each the kind that `/` and `*` make it.
pub fn parameters(written: Vec<Written<'_>>) -> Checked<Vec<Parameter<'_>>> {
    use ParameterKind::*;

    let mut all: Vec<Parameter<'_>> = Vec::with_capacity(written.len());
    let (mut reached, mut bare_star) = (Ordinary, None);
    for item in written {
        let (Written::Slash(span)
        | Written::Star(span)
        | Written::Parameter(Parameter { name: Name { span, .. }, .. })) = &item;
        require(reached != ExtraKeywords, span, "nothing can follow the parameter with `**`")?;
        match item {
            Written::Slash(span) => {
                let fits = reached == Ordinary && all.first().is_some_and(|it| it.kind == Ordinary);
                require(fits, &span, "`/` stands once, after a parameter and before any `*`")?;
                all.iter_mut().for_each(|it| it.kind = PositionalOnly);
            }
            Written::Star(span) => {
                require(reached == Ordinary, &span, "`*` can stand only once")?;
                (reached, bare_star) = (KeywordOnly, Some(span));
            }
            Written::Parameter(mut parameter) => {
                if (parameter.kind, reached) == (Ordinary, KeywordOnly) {
                    (parameter.kind, bare_star) = (KeywordOnly, None);
                }
                self::parameter(&parameter, all.last())?;
                require(
                    parameter.kind >= reached,
                    &parameter.name.span,
                    "`*` can stand only once",
                )?;
                reached =
                    if parameter.kind == ExtraPositional { KeywordOnly } else { parameter.kind };
                all.push(parameter);
            }
        }
    }
    match bare_star {
        Some(span) => Err(Mistake { span, message: "a named parameter must follow a bare `*`" }),
        None => Ok(all),
    }
}

fn parameter(parameter: &Parameter<'_>, previous: Option<&Parameter<'_>>) -> Checked<()> {
    let Parameter { kind, name: Name { span, .. }, annotation, default } = parameter;
    if let Some(annotation) = annotation.as_ref().filter(|it| is_starred(it)) {
        let fits = *kind == ParameterKind::ExtraPositional;
        require(fits, &annotation.span, "only a parameter with `*` can have a starred annotation")?;
    }
    match kind {
        ParameterKind::ExtraPositional | ParameterKind::ExtraKeywords => {
            require(default.is_none(), span, "a parameter with `*` or `**` cannot have a default")
        }
        ParameterKind::PositionalOnly | ParameterKind::Ordinary => {
            let fits = default.is_some() || previous.is_none_or(|it| it.default.is_none());
            require(fits, span, "this parameter needs a default, as the one before has one")
        }
        ParameterKind::KeywordOnly => Ok(()),
    }
}

pub fn arguments(all: Vec<Argument<'_>>) -> Checked<Vec<Argument<'_>>> {
    let (mut after_keyword, mut after_keywords) = (false, false);
    for argument in &all {
        match argument {
            Argument::Positional(value) => {
                let fits = !after_keywords && (!after_keyword || is_starred(value));
                require(
                    fits,
                    &value.span,
                    "a positional argument cannot follow a keyword argument",
                )?;
            }
            Argument::Keyword(..) => after_keyword = true,
            Argument::Keywords(_) => after_keywords = true,
        }
    }
    Ok(all)
}

pub fn argument_patterns<'a>(all: &[(Option<Name<'a>>, Pattern<'a>)]) -> Checked<()> {
    all.iter().skip_while(|(name, _)| name.is_none()).try_for_each(|(name, pattern)| {
        require(
            name.is_some(),
            &pattern.span,
            "a positional pattern cannot follow a keyword pattern",
        )
    })
}

pub fn not_wildcard(name: Name<'_>) -> Checked<Name<'_>> {
    require(name.text != "_", &name.span, "`_` cannot be a target here")?;
    Ok(name)
}

/// Three quotes that are never closed could pass for an empty string and the start of another.
pub fn strings<'a>(all: Vec<Literal<'a>>, source: &str) -> Checked<Vec<Literal<'a>>> {
    for Literal { span, text, .. } in &all {
        let quoted = without_prefix(text);
        let is_open = quoted.len() == 2 && source[span.end..].starts_with(&quoted[1..]);
        require(!is_open, span, "this string is never closed")?;
    }
    Ok(all)
}

/// Python 3.11 finds the end of an f-string before it looks inside.
pub fn f_string<'a>(parts: Vec<Part<'a>>, span: Span, source: &'a str) -> Checked<Literal<'a>> {
    let text = &source[span.clone()];
    let message =
        "a field cannot hold the quotes of its f-string, nor a line end unless they are triple";
    require(Quoted.accepts(without_prefix(text)), &span, message)?;
    Ok(Literal { span, text, parts: Some(parts) })
}

pub fn field_code(span: Span, source: &str) -> Checked<()> {
    let fits = FieldCode.accepts(&source[span.clone()]);
    require(fits, &span, "a field of an f-string cannot hold a backslash or a comment")
}

fn without_prefix(string: &str) -> &str {
    string.trim_start_matches(|letter: char| letter.is_ascii_alphabetic())
}
