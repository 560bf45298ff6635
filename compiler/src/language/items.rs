//! Looking up the items of a document by name, and resolving terms that name only regular ones.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, Unit};
use glush_automata::support::{Limit, Limits};
use glush_notations::diagnostic::{Diagnostic, Span, did_you_mean};
use glush_notations::{Item, Term};

use super::regex::octets;
use super::term::{self, Scope};
use super::{Language, Resolved};

/// The items of a document, as far as they are resolved.
pub struct Items<'d> {
    pub(super) by_name: BTreeMap<&'d str, usize>,
    pub(super) resolved: Vec<Option<Resolved>>,
}

/// What a name means among the items.
pub enum Lookup<'i> {
    Found(&'i Language),
    Enum,
    /// An item whose own mistake was reported.
    Broken,
    Unknown,
}

impl Items<'_> {
    pub fn get(&self, name: &str) -> Lookup<'_> {
        match self.by_name.get(name) {
            Some(&index) => match &self.resolved[index] {
                Some(Resolved::Language(language)) => Lookup::Found(language),
                Some(Resolved::Enumeration(_)) => Lookup::Enum,
                None => Lookup::Broken,
            },
            None => Lookup::Unknown,
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().copied()
    }

    /// The expression of the item `name`, or the mistake unless it was reported. `if_grammar` says what
    /// is wrong with naming a grammar here, and `others` are names that may have been meant.
    pub fn regular_item(
        &self,
        name: &str,
        span: Span,
        unit: Unit,
        if_grammar: &str,
        others: &[&str],
    ) -> Result<Expr, Option<Diagnostic>> {
        Err(Some(match self.get(name) {
            Lookup::Found(language) => match language.regular() {
                Some(expr) => return in_unit(expr, language, unit, span).map_err(Some),
                None => Diagnostic::error(span, format!("`{name}` {if_grammar}")),
            },
            Lookup::Enum => names_an_enum(name, span),
            Lookup::Broken => return Err(None),
            Lookup::Unknown => undefined(name, span, others.iter().copied().chain(self.names())),
        }))
    }

    /// Resolves a term that may name only regular items.
    pub fn regular(
        &self,
        item: &Item,
        term: &Term,
        unit: Unit,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Expr> {
        self.regular_with(item, term, unit, &|_| None, diagnostics)
    }

    /// The same, where the names that `own` knows hide those of items.
    pub fn regular_with(
        &self,
        item: &Item,
        term: &Term,
        unit: Unit,
        own: &dyn Fn(&str) -> Option<Expr>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Expr> {
        let limits = &item.options.limits;
        let mut scope = RegularScope {
            as_written: item.options.as_written,
            items: self,
            own,
            unit,
            limits,
            diagnostics,
            failed: false,
        };
        let expr = term::convert(term, &mut scope);
        if let Err(error) =
            check_bounds(&expr, limits, item.name.span, &format!("`{}`", item.name.text))
        {
            scope.report(error);
        }
        (!scope.failed).then_some(expr)
    }
}

/// Items share their parts, so a few short lines can stand for an expression too large to walk.
pub fn check_bounds(
    expr: &Expr,
    limits: &Limits,
    span: Span,
    what: &str,
) -> Result<(), Diagnostic> {
    limits
        .allow(Limit::Size, expr.size())
        .map_err(|exceeded| Diagnostic::exceeded(exceeded, span, what))?;
    if expr.depth() > Expr::MAX_DEPTH {
        let message = format!(
            "{what} nests more than {} deep, with the items that it names written out",
            Expr::MAX_DEPTH
        );
        return Err(Diagnostic::error(span, message)
            .help("make them rules of one `grammar`, which may chain to any length"));
    }
    Ok(())
}

/// `expr`, from the item `from`, in the letters of the item that names it.
pub fn in_unit(expr: &Expr, from: &Language, unit: Unit, span: Span) -> Result<Expr, Diagnostic> {
    octets::convert(expr, from.unit, unit).ok_or_else(|| {
        Diagnostic::error(
            span,
            format!(
                "`{}` matches octets beyond ASCII, and this item is over characters",
                from.name.text
            ),
        )
        .help("give this item `#[glush(bytes)]` too")
    })
}

/// The error for a name that means nothing.
pub fn undefined<'n>(
    name: &str,
    span: Span,
    known: impl IntoIterator<Item = &'n str>,
) -> Diagnostic {
    let error = Diagnostic::error(span, format!("`{name}` is undefined"));
    match did_you_mean(name, known) {
        _ if name == "recover" => error.help(
            "to give a broken rule its value, make it a whole alternative: `… | recover => { … };`",
        ),
        None if name == "super" => {
            error.help("in the braces after an `include`, `super` is the rule that is replaced")
        }
        None if name == "include" => {
            error.help("a file is included as a whole item: `grammar Name = include(\"path\");`")
        }
        Some(close) => error.help(format!("did you mean `{close}`?")),
        None => error,
    }
}

/// The error for an enum that another item names.
pub fn names_an_enum(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` is an enum, which no other item can name"))
        .help("to share a pattern, make it a regular item and name that in both places")
        .help("a grammar declares its own lexer, with `token` and `skip` lines")
}

struct RegularScope<'s, 'd> {
    items: &'s Items<'d>,
    own: &'s dyn Fn(&str) -> Option<Expr>,
    unit: Unit,
    limits: &'s Limits,
    as_written: bool,
    diagnostics: &'s mut Vec<Diagnostic>,
    failed: bool,
}

impl Scope for RegularScope<'_, '_> {
    fn unit(&self) -> Unit {
        self.unit
    }

    fn limits(&self) -> &Limits {
        self.limits
    }

    fn as_written(&self) -> bool {
        self.as_written
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.failed = true;
        self.diagnostics.push(diagnostic);
    }

    fn name(&mut self, name: &str, span: Span) -> Expr {
        if let Some(expr) = (self.own)(name) {
            return expr;
        }
        let found = self.items.regular_item(name, span, self.unit, "is not a regular item", &[]);
        found.unwrap_or_else(|mistake| {
            self.failed = true;
            self.diagnostics.extend(mistake);
            Expr::nothing()
        })
    }
}
