//! Proving an `assert`.

use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Assertion, Relation};

use super::{Answer, Question, Side};
use crate::language::Language;

/// An assertion that is false or undecided is an error.
pub fn prove(assertion: &Assertion, mut languages: [Language; 2]) -> Result<(), Diagnostic> {
    for (language, side) in languages.iter_mut().zip(&assertion.sides) {
        language.options.override_with(&side.options);
    }
    let [left, right] = &Side::pair(&languages)?;
    let questions = match assertion.relation {
        Relation::Within => vec![(left, Question::OnlyLeft, right)],
        Relation::Equal => {
            vec![(left, Question::OnlyLeft, right), (right, Question::OnlyLeft, left)]
        }
        Relation::Disjoint => vec![(left, Question::Shared, right)],
    };
    let (mut witnesses, mut undecided) = (Vec::new(), None);
    for (one, question, other) in questions {
        match one.ask(question, other) {
            Answer::None => {}
            Answer::Undecided(why) => undecided = undecided.or(Some(why)),
            Answer::Witness(word) => {
                let joint = if question == Question::Shared { "and in" } else { "but not in" };
                let fact = format!("{word} is in `{}` {joint} `{}`", one.name(), other.name());
                witnesses.push((word.bytes.len(), word.bytes, fact));
            }
        }
    }
    witnesses.sort();
    let mut facts = witnesses.into_iter().map(|witness| witness.2);
    match (facts.next(), undecided) {
        (None, None) => Ok(()),
        (Some(fact), _) => {
            let error =
                Diagnostic::error(assertion.span, format!("this assertion is false: {fact}"));
            Err(facts.fold(error, |error, fact| error.help(format!("also, {fact}"))))
        }
        (None, Some(why)) => {
            Err(Diagnostic::error(assertion.span, format!("this assertion is undecided: {why}"))
                .help("it can be proved that any language lies within a regular one, or avoids it"))
        }
    }
}
