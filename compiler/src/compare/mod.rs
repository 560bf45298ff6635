//! Questions about two languages: is a word in one and not the other, or in both?
//!
//! With a regular language on the right, a product decides that. Otherwise it is undecidable
//! (Bar-Hillel, Perles and Shamir, 1961), and [`search`] looks for a witness to a bound.

pub mod assertion;
mod search;

use glush_automata::finite::nfa::Tag;
use glush_automata::finite::product::product;
use glush_automata::finite::{Alphabet, Automaton, Dfa};
use glush_automata::regex::{CharSet, Unit, word};
use glush_automata::support::{Budget, Exceeded};
use glush_grammars::bar_hillel;
use glush_grammars::least_word::least_word;
use glush_notations::diagnostic::Diagnostic;

use crate::language::{Language, Obstacle};

/// Which words of the left language are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Those that the right one lacks.
    OnlyLeft,
    Shared,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// It is proved that there is no such word.
    None,
    Witness(Witness),
    /// Why, as a clause.
    Undecided(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub bytes: Vec<u8>,
    /// Whether it is known to be the first by length, and then alphabetically.
    pub is_least: bool,
}

impl Witness {
    fn new(letters: &[u32], unit: Unit, is_least: bool) -> Self {
        Self { bytes: word::encode(letters, unit), is_least }
    }
}

/// As a Rust literal.
impl std::fmt::Display for Witness {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&word::quote(&self.bytes, Unit::Char))
    }
}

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
        let mut answer = search::search(&self.language, question, &right.language);
        if question == Question::Shared && matches!(answer, Answer::Undecided(_)) {
            answer = search::search(&right.language, question, &self.language);
        }
        match answer {
            Answer::Undecided(searched) => Answer::Undecided(format!("{why}; {searched}")),
            decided => decided,
        }
    }

    fn decide(
        &self,
        question: Question,
        (alphabet, dfa): &(Alphabet, Dfa),
    ) -> Result<Option<Vec<u32>>, Obstacle> {
        let budget = &mut Budget::new(&self.language.options.limits);
        let combine: fn(Tag, Tag) -> Tag = match question {
            Question::OnlyLeft => |left, right| Tag::from(left != 0 && right == 0),
            Question::Shared => |left, right| Tag::from(left != 0 && right != 0),
        };
        let against = |own: &(Alphabet, Dfa), budget: &mut Budget| {
            let sets = own.0.class_sets().into_iter().chain(alphabet.class_sets());
            let joint = Alphabet::of_sets(&sets.collect(), budget)?;
            let (left, right) = (own.1.over(&own.0, &joint), dfa.over(alphabet, &joint));
            Ok::<_, Exceeded>((product(&left, &right, combine, budget)?, joint))
        };
        if let Ok(own) = &self.automaton {
            let (wanted, joint) = against(own, budget)?;
            return Ok(wanted.least_word(&joint));
        }
        let cfg = self.language.plain_grammar(budget)?;
        let letters = [CharSet::any(self.language.unit)].into_iter().collect();
        let everything = (Alphabet::of_sets(&letters, budget)?, Dfa::universal(2));
        let (wanted, mut joint) = against(&everything, budget)?;
        let nfa = wanted.to_nfa(&mut joint).trimmed();
        let shared = bar_hillel::intersect(&cfg, &Automaton::of(&nfa, &joint), budget)?;
        Ok(least_word(&shared.cfg, budget)?)
    }
}
