//! What the command searches for, given any language.

use super::{Body, Language};
use crate::budget::Budget;
use crate::charset::CharSet;
use crate::diagnostic::Diagnostic;
use crate::expr::{Expr, Kind};
use crate::grammar::linear::{self, SelfEmbedding};
use crate::grammar::reduce;

impl Language {
    /// The expression whose matches are this language's. A grammar's are leftmost-longest.
    pub fn searched(&self) -> Result<Expr, Diagnostic> {
        let rules = match &self.body {
            Body::Regular(expr) => return Ok(expr.clone()),
            Body::Grammar(rules) => rules,
        };
        let (span, name) = (self.name.span, &self.name.text);
        let refusal = |why: &str| {
            Diagnostic::error(span, format!("`{name}` cannot be searched for: {why}")).help(
                "`find` takes regular languages; `match --lines` tests each line with any grammar",
            )
        };
        if rules.lexicon.is_some() {
            return Err(refusal("it has a lexer"));
        }
        if rules.rejects_chains() {
            return Err(refusal("`nonassoc` rejects inputs by their trees"));
        }
        let lowered = rules.lower(&rules.needed(), &mut Budget::new(&self.options.limits));
        let lowered =
            lowered.map_err(|it| it.diagnostic(span, &format!("the search for `{name}`")))?;
        let bodies = reduce::reduce_bodies(&rules.bodies(), &reduce::reduce(&lowered.cfg));
        let solved = linear::solve(&bodies, &[rules.start]).map_err(|SelfEmbedding(groups)| {
            refusal(&format!("`{}` embeds itself", rules.rules[groups[0][0].index()].name.text))
        })?;
        let expr = solved.inlined().ok_or_else(|| refusal("its rules nest too deeply"))?;
        // A grammar's alternatives have no order, and neither have those under `&`.
        Ok(Expr::new(Kind::And(expr, Expr::set(CharSet::any(self.unit)).star())))
    }
}
