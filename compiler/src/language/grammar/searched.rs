//! What the command searches for, given any language.

use glush_automata::regex::{CharSet, Expr, Kind};
use glush_automata::support::Budget;
use glush_notations::diagnostic::Diagnostic;

use crate::language::{Body, Language, Obstacle};

impl Language {
    /// The expression whose matches are this language's. A grammar's are leftmost-longest.
    pub fn searched(&self) -> Result<Expr, Diagnostic> {
        if let Body::Regular(expr) = &self.body {
            return Ok(expr.clone());
        }
        let (span, name) = (self.name.span, &self.name.text);
        let expr = self.regex(&mut Budget::new(&self.options.limits)).map_err(|it| match it {
            Obstacle::Exceeded(it) => {
                Diagnostic::exceeded(it, span, &format!("the search for `{name}`"))
            }
            Obstacle::Shape(why) => Diagnostic::error(
                span,
                format!("`{name}` cannot be searched for: {why}"),
            )
            .help(
                "`find` takes regular languages; `match --lines` tests each line with any grammar",
            ),
        })?;
        // A grammar's alternatives have no order, and neither have those under `&`.
        Ok(Expr::new(Kind::And(expr, Expr::set(CharSet::any(self.unit)).star())))
    }
}
