//! What `evaluate` runs on.

use glush_automata::support::Budget;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;

use super::compiled::Compiled;
use super::evaluator::Evaluator;
use super::glr;
use super::lazy_parser::LazyParser;
use super::tagged::{Marked, Tagged};
use super::tagger::Code;
use super::walker::{Walker, reason};
use crate::language::grammar::lower::Lowered;
use crate::language::{Body, Obstacle, Rules};

/// Past this, a copy of a reduction at each step costs rustc too much.
const MAX_INLINED_STEPS: usize = 400;

#[derive(Debug)]
pub struct Evaluation<'t> {
    /// The grammar whose reductions the `evaluator` acts on.
    pub lowered: Lowered,
    pub evaluator: Evaluator,
    /// What tells of those, or why the parser does.
    pub walker: Result<Walker<'t>, Obstacle>,
}

impl<'t> Evaluation<'t> {
    /// `None` if the item has neither `evaluate` nor `evaluate_recovering`.
    pub fn of(
        compiled: &Compiled<'t>,
        parser: &LazyParser<'_, 't>,
    ) -> Result<Option<Self>, Diagnostic> {
        let language = &compiled.language;
        let Body::Grammar(rules) = &language.body else { return Ok(None) };
        let methods = [Method::Evaluate, Method::EvaluateRecovering];
        if !methods.iter().any(|&it| language.options.wants(it))
            || rules.actions.signature.is_none()
        {
            return Ok(None);
        }
        let lowered = match glr::lowered(language, &mut Budget::new(&language.options.limits)) {
            Ok(lowered) => lowered,
            Err(_) => parser.get()?.lowered.clone(),
        };
        Ok(Evaluator::of(rules, &lowered, language.unit).map(|evaluator| {
            let walker = walker(compiled, rules, &lowered, &evaluator, parser);
            Self { lowered, evaluator, walker }
        }))
    }

    /// Whether each step of its code has a copy of its reduction, and not a call.
    pub fn is_inlined(&self) -> bool {
        !matches!(&self.walker, Ok(Walker::Code(code)) if !is_small(code))
    }

    /// As `glush info` says it.
    pub fn form(&self) -> String {
        let by_parser = |why| format!("by the parser, as {}", reason(why));
        self.walker.as_ref().map_or_else(by_parser, Walker::form)
    }
}

fn walker<'t>(
    compiled: &Compiled<'t>,
    rules: &Rules,
    lowered: &Lowered,
    evaluator: &Evaluator,
    parser: &LazyParser<'_, 't>,
) -> Result<Walker<'t>, Obstacle> {
    Tagged::require_automaton(compiled)?;
    let marked = Marked::of_reductions(rules, lowered, evaluator);
    let tagged = Tagged::of(compiled, &marked, compiled.language.options.is_for_size())?;
    // A parser that never forks is linear too, and runs each action as soon as it can.
    match tagged.code() {
        Ok(code) if is_small(&code) || !parser.never_forks() => Ok(Walker::Code(code.into())),
        Ok(_) => Err(Obstacle::Shape("it has no conflict, and its code is shorter".to_owned())),
        Err(why) if parser.never_forks() => Err(why),
        Err(_) => Walker::on_tables(&tagged, || false),
    }
}

fn is_small(code: &Code<'_>) -> bool {
    code.tagger.written_steps() <= MAX_INLINED_STEPS
}
