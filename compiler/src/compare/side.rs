//! Deciding a question by a product with the right side's automaton.

use glush_automata::finite::nfa::Tag;
use glush_automata::finite::product::product;
use glush_automata::finite::{Alphabet, Dfa};
use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Exceeded};
use glush_notations::diagnostic::Diagnostic;

#[cfg(feature = "grammars")]
use super::search;
use super::{Answer, Question, Witness};
use crate::language::{Language, Obstacle};
#[cfg(feature = "grammars")]
use glush_automata::finite::Automaton;
#[cfg(feature = "grammars")]
use glush_automata::regex::CharSet;
#[cfg(feature = "grammars")]
use glush_grammars::bar_hillel;
#[cfg(feature = "grammars")]
use glush_grammars::least_word::least_word;

/// One of two languages over the same letters, with its minimal automaton if it has one.
#[derive(Debug)]
pub struct Side {
    language: Language,
    automaton: Result<(Alphabet, Dfa), Obstacle>,
}

impl Side {
    /// Where one has octets beyond ASCII, the other is taken as its UTF-8.
    pub fn pair(languages: &[Language; 2]) -> Result<[Self; 2], Diagnostic> {
        let budget = |language: &Language| Budget::new(&language.options.limits);
        let both_in = |unit: Unit| {
            let [left, right] = languages.each_ref().map(|it| {
                it.in_unit(unit, &mut budget(it))
                    .map_err(|obstacle| obstacle.diagnostic(it, "compare"))
            });
            Ok([left?, right?])
        };
        let languages = match languages.iter().any(|language| language.unit == Unit::Char) {
            true => both_in(Unit::Char).or_else(|_: Diagnostic| both_in(Unit::Byte)),
            false => both_in(Unit::Byte),
        };
        Ok(languages?.map(|language| Self {
            automaton: language.minimal_dfa(&mut budget(&language)),
            language,
        }))
    }

    pub fn name(&self) -> &str {
        &self.language.name.text
    }

    pub fn ask(&self, question: Question, right: &Self) -> Answer {
        if question == Question::Shared && right.automaton.is_err() && self.automaton.is_ok() {
            return right.ask(question, self);
        }
        let obstacle = match &right.automaton {
            Ok(automaton) => match self.decide(question, automaton) {
                Ok(None) => return Answer::None,
                Ok(Some(word)) => {
                    return Answer::Witness(Witness::new(&word, self.language.unit, true));
                }
                Err(Obstacle::Shape(why)) => return Answer::Undecided(why),
                Err(obstacle) => obstacle,
            },
            Err(obstacle) => obstacle.clone(),
        };
        let why = match (obstacle, question) {
            (Obstacle::Exceeded(exceeded), _) => format!("the proof {exceeded}"),
            (Obstacle::Shape(why), Question::OnlyLeft) => format!(
                "`{}` is a grammar ({why}), and no algorithm decides what lies within one",
                right.name()
            ),
            (Obstacle::Shape(_), Question::Shared) => {
                "no algorithm decides whether two grammars share a word".to_owned()
            }
        };
        match self.search(question, right) {
            Answer::Undecided(searched) => Answer::Undecided(format!("{why}; {searched}")),
            decided => decided,
        }
    }

    fn decide(
        &self,
        question: Question,
        right: &(Alphabet, Dfa),
    ) -> Result<Option<Vec<u32>>, Obstacle> {
        let budget = &mut Budget::new(&self.language.options.limits);
        match &self.automaton {
            Ok(own) => {
                let (wanted, joint) = product_over_both(own, question, right, budget)?;
                Ok(wanted.least_word(&joint))
            }
            #[cfg(feature = "grammars")]
            Err(_) => self.decide_as_grammar(question, right, budget),
            #[cfg(not(feature = "grammars"))]
            Err(obstacle) => Err(obstacle.clone()),
        }
    }
}

#[cfg(feature = "grammars")]
impl Side {
    fn decide_as_grammar(
        &self,
        question: Question,
        right: &(Alphabet, Dfa),
        budget: &mut Budget,
    ) -> Result<Option<Vec<u32>>, Obstacle> {
        let cfg = self.language.plain_grammar(budget)?;
        let letters = [CharSet::any(self.language.unit)].into_iter().collect();
        let everything = (Alphabet::of_sets(&letters, budget)?, Dfa::universal(2));
        let (wanted, mut joint) = product_over_both(&everything, question, right, budget)?;
        let nfa = wanted.to_nfa(&mut joint).trimmed();
        let shared = bar_hillel::intersect(&cfg, &Automaton::of(&nfa, &joint), budget)?;
        Ok(least_word(&shared.cfg, budget)?)
    }

    fn search(&self, question: Question, right: &Self) -> Answer {
        match search::search(&self.language, question, &right.language) {
            Answer::Undecided(_) if question == Question::Shared => {
                search::search(&right.language, question, &self.language)
            }
            answer => answer,
        }
    }
}

#[cfg(not(feature = "grammars"))]
impl Side {
    fn search(&self, _: Question, _: &Self) -> Answer {
        Answer::Undecided("other ways to decide it need the feature `macros`".to_owned())
    }
}

/// The automaton of the words that `question` asks for, over an alphabet that serves both.
fn product_over_both(
    (left_alphabet, left): &(Alphabet, Dfa),
    question: Question,
    (right_alphabet, right): &(Alphabet, Dfa),
    budget: &mut Budget,
) -> Result<(Dfa, Alphabet), Exceeded> {
    let combine: fn(Tag, Tag) -> Tag = match question {
        Question::OnlyLeft => |left, right| Tag::from(left != 0 && right == 0),
        Question::Shared => |left, right| Tag::from(left != 0 && right != 0),
    };
    let sets = left_alphabet.class_sets().into_iter().chain(right_alphabet.class_sets());
    let joint = Alphabet::of_sets(&sets.collect(), budget)?;
    let (left, right) = (left.over(left_alphabet, &joint), right.over(right_alphabet, &joint));
    Ok((product(&left, &right, combine, budget)?, joint))
}
