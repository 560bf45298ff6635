//! Any language as the theory wants it: a plain grammar, or a regex.

use glush_automata::finite::{Alphabet, Dfa};
use glush_automata::regex::Expr;
use glush_automata::support::Budget;
use glush_grammars::linear::{SelfEmbedding, Solved};
use glush_grammars::{Cfg, finite, linear, reduce};

use super::lower;
use super::rules::Rules;
use crate::language::lexer::lexicon::asserts_only_the_end;
use crate::language::regex::minimal::dfa_of_regex;
use crate::language::{Body, Language, Obstacle};

impl Language {
    fn context_free(&self) -> Result<(), Obstacle> {
        let obstacle = self.written.as_ref().and_then(|written| written.obstacle());
        obstacle.map_or(Ok(()), |why| Err(Obstacle::Shape(why)))
    }

    /// A plain grammar over letters with exactly this language. Unless there is a lexer or a `$`, its first
    /// nonterminals are the user's rules, the unneeded ones too.
    pub fn plain_grammar(&self, budget: &mut Budget) -> Result<Cfg, Obstacle> {
        self.context_free()?;
        match &self.body {
            Body::Regular(expr) => Ok(lower::regex("S", expr, budget)?.cfg),
            Body::Grammar(rules @ Rules { lexicon: Some(lexicon), .. }) => {
                let scannerless = rules.scannerless(lexicon, self.unit, budget)?;
                Ok(scannerless.lower(&scannerless.needed(), budget)?.cfg)
            }
            Body::Grammar(rules) if rules.rejects_chains() => {
                Ok(rules.settled(rules.start, budget)?.cfg)
            }
            Body::Grammar(rules) => Ok(rules.lower(&rules.listed(), budget)?.exact(budget)?),
        }
    }

    /// An expression with no rules, if the language is regular by its form.
    pub fn regex(&self, budget: &mut Budget) -> Result<Expr, Obstacle> {
        self.context_free()?;
        match (&self.body, &self.drawn()) {
            (Body::Regular(expr), _) | (_, Some(expr)) => Ok(expr.clone()),
            (Body::Grammar(rules), None) if rules.has_end() && rules.require_plain().is_ok() => {
                inlined(&rules.without_ends(budget)?, budget)
            }
            (Body::Grammar(rules), None) => inlined(rules, budget),
        }
    }

    /// The same with each `$` in its place, as a search has text after a match.
    pub(super) fn regex_with_ends(&self, budget: &mut Budget) -> Result<Expr, Obstacle> {
        let Body::Grammar(rules) = &self.body else { return self.regex(budget) };
        let expr = if rules.has_end() { inlined(rules, budget)? } else { self.regex(budget)? };
        let why = || Obstacle::Shape("a rule that recurs leads to a `$`".to_owned());
        asserts_only_the_end(&expr).then_some(expr).ok_or_else(why)
    }

    /// [`minimal_dfa`](Self::minimal_dfa) of a language that has these rules.
    pub(in crate::language) fn dfa_of_rules(
        &self,
        rules: &Rules,
        budget: &mut Budget,
    ) -> Result<(Alphabet, Dfa), Obstacle> {
        self.context_free()?;
        if let Some(expr) = self.drawn() {
            return Ok(dfa_of_regex(&expr, budget)?);
        }
        let Some(lexicon) = &rules.lexicon else {
            if rules.has_end() {
                rules.require_plain()?;
                return self.dfa_of_rules(&rules.without_ends(budget)?, budget);
            }
            return Ok(finite::dfa(&solved(rules, budget)?, budget)?);
        };
        // Taking the lexer out costs far more than seeing that it would be in vain.
        solved_as_written(rules, budget)?;
        let scannerless = rules.scannerless(lexicon, self.unit, budget)?;
        Ok(finite::dfa(&solved(&scannerless, budget)?, budget)?)
    }
}

impl Rules {
    /// Refuses rules whose language also depends on a lexer or on precedence.
    pub fn require_plain(&self) -> Result<(), Obstacle> {
        if self.lexicon.is_some() {
            return Err(Obstacle::Shape("it has a lexer".to_owned()));
        }
        if self.rejects_chains() {
            return Err(Obstacle::Shape("`nonassoc` rejects inputs by their trees".to_owned()));
        }
        Ok(())
    }
}

fn inlined(rules: &Rules, budget: &mut Budget) -> Result<Expr, Obstacle> {
    let too_deep = || Obstacle::Shape("its rules nest too deeply".to_owned());
    solved(rules, budget)?.inlined().ok_or_else(too_deep)
}

fn solved(rules: &Rules, budget: &mut Budget) -> Result<Solved, Obstacle> {
    if rules.lexicon.is_some() {
        // A rule that embeds itself is the deeper reason.
        solved_as_written(rules, budget)?;
    }
    rules.require_plain()?;
    solved_as_written(rules, budget)
}

fn solved_as_written(rules: &Rules, budget: &mut Budget) -> Result<Solved, Obstacle> {
    let lowered = rules.lower(&rules.needed(), budget)?;
    let bodies = reduce::reduce_bodies(&rules.bodies(), &reduce::reduce(&lowered.cfg));
    linear::solve(&bodies, &[rules.start]).map_err(|SelfEmbedding(groups)| {
        Obstacle::Shape(format!("`{}` embeds itself", rules.rules[groups[0][0].index()].name.text))
    })
}
