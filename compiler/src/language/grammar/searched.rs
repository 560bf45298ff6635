//! What a search looks for, given any language.

use glush_automata::regex::{CharSet, Expr, Kind};
use glush_automata::support::Budget;
use glush_notations::diagnostic::Diagnostic;

use crate::language::{Body, Language, Obstacle};

impl Language {
    /// The expression whose matches are this language's. A grammar's are leftmost-longest.
    /// `advice` is for one that is not regular.
    pub fn searched(&self, advice: &str) -> Result<Expr, Diagnostic> {
        if let Body::Regular(expr) = &self.body {
            return Ok(expr.clone());
        }
        // A grammar's alternatives have no order, and neither have those under `&`.
        let any = Expr::set(CharSet::any(self.unit)).star();
        Ok(Expr::new(Kind::And(self.searchable(advice)?, any)))
    }

    /// Its rules as one expression, or why it cannot be searched for.
    pub fn searchable(&self, advice: &str) -> Result<Expr, Diagnostic> {
        let (span, name) = (self.name.span, &self.name.text);
        self.regex_with_ends(&mut Budget::new(&self.options.limits)).map_err(|it| match it {
            Obstacle::Exceeded(it) => {
                Diagnostic::exceeded(it, span, &format!("the search for `{name}`"))
            }
            Obstacle::Shape(why) => {
                Diagnostic::error(span, format!("`{name}` cannot be searched for: {why}"))
                    .help(format!("`find` takes regular languages; {advice}"))
            }
        })
    }
}
