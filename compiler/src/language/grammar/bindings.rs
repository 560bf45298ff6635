//! The bindings of an alternative, and the value of each.
//!
//! A name that a sequence binds twice is *gathered*: all that it binds in the alternative goes into
//! one flat list, as in `items:x ("," items:x)*`.

use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Binding, Term, TermKind, Valuation};

use super::shape::{Flow, Pick, Shape, Shapes};
use super::value_type::ValueType;

/// Some bindings, and a shape that yields a value for each.
type Bound = (Vec<Binding>, Shape);

pub fn bindings(alternative: &Term, shapes: &Shapes<'_>) -> Result<Bound, Diagnostic> {
    let mut gathered = Vec::new();
    bound_names(alternative, &mut gathered);
    Binder { shapes, gathered }.bindings(alternative)
}

/// The names that `term` binds. Those that it binds twice in a row are added to `gathered`.
fn bound_names<'t>(term: &'t Term, gathered: &mut Vec<&'t str>) -> Vec<&'t str> {
    let mut names = Vec::new();
    if let TermKind::Bound { binding, .. } = &term.kind {
        names.push(binding.name.text.as_str());
    }
    for part in term.parts() {
        for name in bound_names(part, gathered) {
            if !names.contains(&name) {
                names.push(name);
            } else if !matches!(term.kind, TermKind::Choice(_)) && !gathered.contains(&name) {
                gathered.push(name);
            }
        }
    }
    names
}

struct Binder<'b> {
    shapes: &'b Shapes<'b>,
    gathered: Vec<&'b str>,
}

impl Binder<'_> {
    fn bindings(&self, term: &Term) -> Result<Bound, Diagnostic> {
        let Some(first) = first_binding(term) else { return Ok(Bound::default()) };
        let each = |terms: &[Term]| -> Result<Vec<_>, Diagnostic> {
            terms.iter().map(|term| self.bindings(term)).collect()
        };
        match &term.kind {
            TermKind::Bound { body, .. } => match (&body.kind, first_binding(body)) {
                // A span takes no value from what it spans.
                (TermKind::Valued { value: Valuation::Span, body }, Some(_)) => {
                    let (inner, shape) = self.bindings(body)?;
                    self.gather([vec![first.clone()], inner].concat(), shape.spanned())
                }
                (_, Some(inner)) => Err(Diagnostic::error(
                    inner.name.span,
                    format!("`{}` is bound inside `{}`", inner.name.text, first.name.text),
                )
                .help("a value has one owner: bind the group or its parts")),
                (_, None) => self.bind(first, body),
            },
            TermKind::Valued { body, .. } | TermKind::Adjacent(body) => self.bindings(body),
            TermKind::Sequence(terms) => {
                let (bindings, parts): (Vec<_>, _) = each(terms)?.into_iter().unzip();
                self.gather(bindings.concat(), Shape::sequence(parts))
            }
            TermKind::Choice(terms) => self.choice(each(terms)?),
            &TermKind::Repeat { ref body, min, max } if max != Some(0) => {
                let (bindings, body) = self.bindings(body)?;
                Ok((bindings, body.repeat(min, max)))
            }
            _ => Err(Diagnostic::error(
                first.name.span,
                format!("`{}` is bound in a part that never occurs", first.name.text),
            )),
        }
    }

    fn is_gathered(&self, binding: &Binding) -> bool {
        self.gathered.contains(&binding.name.text.as_str())
    }

    /// `binding:body`. For a gathered name, `x:a*` is `(x:a)*`.
    fn bind(&self, binding: &Binding, body: &Term) -> Result<Bound, Diagnostic> {
        match body.kind {
            TermKind::Repeat { ref body, min, max }
                if max != Some(0) && self.is_gathered(binding) =>
            {
                let (bindings, element) = self.bind(binding, body)?;
                Ok((bindings, element.repeat(min, max)))
            }
            _ => self.gather(vec![binding.clone()], self.shapes.value(body)?),
        }
    }

    /// Makes one list of the values of each gathered name among those that come in a `row`.
    fn gather(&self, row: Vec<Binding>, shape: Shape) -> Result<Bound, Diagnostic> {
        if !row.iter().any(|binding| self.is_gathered(binding)) {
            return Ok((row, shape));
        }
        let (mut bindings, mut yields, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for (binding, value) in row.iter().zip(&shape.yields) {
            let value = match self.is_gathered(binding) && !value.is_gathered() {
                true => ValueType::Gathered(value.clone().into()),
                false => value.clone(),
            };
            places.push(self.add(binding, value, &mut bindings, &mut yields)?);
        }
        Ok((bindings, Shape { yields, flow: Flow::Gather(Box::new(shape), places) }))
    }

    /// Gives the place of `binding` among `bindings`, whose types are `yields`. It may be a new one.
    fn add(
        &self,
        binding: &Binding,
        value: ValueType,
        bindings: &mut Vec<Binding>,
        yields: &mut Vec<ValueType>,
    ) -> Result<usize, Diagnostic> {
        let Some(known) = place(bindings, binding) else {
            bindings.push(binding.clone());
            yields.push(value);
            return Ok(yields.len() - 1);
        };
        bindings[known].is_mutable |= binding.is_mutable;
        if self.shapes.are_alike(&yields[known], &value) {
            return Ok(known);
        }
        let (name, first) = (&binding.name, bindings[known].name.span);
        Err(match value.is_gathered() {
            true => Diagnostic::error(
                name.span,
                format!("`{}` gathers values of different types", name.text),
            )
            .related(first, "it has another type here")
            .help("a name that is bound several times in a row is one `Vec`: give these two names"),
            false => {
                let message = format!("`{}` has another type in an earlier choice", name.text);
                Diagnostic::error(name.span, message).related(first, "here")
            }
        })
    }

    /// A name that only some parts bind is optional.
    fn choice(&self, parts: Vec<Bound>) -> Result<Bound, Diagnostic> {
        let (mut bindings, mut yields) = (Vec::new(), Vec::new());
        for (binding, value) in parts.iter().flat_map(|(own, shape)| own.iter().zip(&shape.yields))
        {
            self.add(binding, value.clone(), &mut bindings, &mut yields)?;
        }
        let mut picks = vec![Vec::new(); parts.len()];
        for (binding, value) in bindings.iter().zip(&mut yields) {
            let places: Vec<_> = parts.iter().map(|part| place(&part.0, binding)).collect();
            let is_optional = places.contains(&None) && !value.is_gathered();
            if is_optional {
                *value = ValueType::Option(Box::new(value.clone()));
            }
            for (picks, place) in picks.iter_mut().zip(places) {
                picks.push(match is_optional {
                    true => Pick::Sometimes(place),
                    false => place.map_or(Pick::Empty, Pick::Always),
                });
            }
        }
        let parts = parts.into_iter().map(|part| part.1).zip(picks).collect();
        Ok((bindings, Shape { yields, flow: Flow::Choice(parts) }))
    }
}

fn place(bindings: &[Binding], wanted: &Binding) -> Option<usize> {
    bindings.iter().position(|binding| binding.name.text == wanted.name.text)
}

fn first_binding(term: &Term) -> Option<&Binding> {
    match &term.kind {
        TermKind::Bound { binding, .. } => Some(binding),
        TermKind::Sequence(parts) | TermKind::Choice(parts) => parts.iter().find_map(first_binding),
        TermKind::Repeat { body, .. }
        | TermKind::Valued { body, .. }
        | TermKind::Adjacent(body) => first_binding(body),
        _ => None,
    }
}
