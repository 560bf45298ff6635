//! The keywords that can come next in a grammar with no lexer, found by trying letters.
//!
//! A word is a run of ASCII letters, digits and `_` after which something else can come. Each first
//! letter is tried on its own, so JSON has `true` although its numbers are endless.

use alloc::string::String;
use alloc::vec::Vec;

use crate::alphabet::Alphabet;
use crate::glr::driver::Driver;
use crate::glr::trial::Trial;
use crate::lexer::Viable;

const MOST_WORDS: usize = 64;
/// The most words that go on from the cursor by one letter.
const MOST_ALIKE: usize = 12;
/// The most letters that are added.
const LONGEST: usize = 32;
/// Where this many letters can come, they are a class such as the digits, and no keyword's.
const CLASS: usize = 10;

/// The words that start with `typed`, which `driver` has taken, and are longer. None if they are many.
#[inline]
pub(super) fn words(driver: &mut Driver<'_>, alphabet: &Alphabet<'_>, typed: &str) -> Vec<String> {
    let mut is_other = alloc::vec![false; alphabet.classes];
    for (first, _, class) in alphabet.runs() {
        is_other[class] |= !u8::try_from(first).is_ok_and(is_in_word);
    }
    let is_capital = typed.chars().rfind(|it| it.is_alphabetic()).is_some_and(char::is_uppercase);
    let (speller, mut all) = (Speller { alphabet, is_other, is_capital }, Vec::new());
    let Ok(mut trial) = driver.trial() else { return all };
    for letter in speller.letters(&mut trial) {
        let (mut ending, mut endings) = (String::new(), Vec::new());
        if speller.add(&mut trial, letter, &mut ending, &mut endings).is_some() {
            all.extend(endings.iter().map(|ending| [typed, ending].concat()));
        }
    }
    all.retain(|word: &String| word.len() > 1 && !word.starts_with(|it: char| it.is_ascii_digit()));
    if all.len() > MOST_WORDS { Vec::new() } else { all }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

struct Speller<'s> {
    alphabet: &'s Alphabet<'s>,
    /// For each class, whether it has a letter that is in no word.
    is_other: Vec<bool>,
    /// The case to use where either will do.
    is_capital: bool,
}

impl Speller<'_> {
    /// The letters of words that can come. Of two cases that lead to the same states, it has one.
    #[inline]
    fn letters(&self, trial: &mut Trial<'_>) -> Vec<u8> {
        let mut states_after = |letter: u8| {
            let (class, mut further) = (self.alphabet.class_of(letter.into()), trial.further());
            let is_taken = class != 0 && further.take(class) == Ok(true);
            is_taken.then(|| (0..).map_while(|stack| further.top(stack)).collect::<Vec<_>>())
        };
        let is_wanted = |&letter: &u8| {
            let has_a_twin =
                letter.is_ascii_alphabetic() && letter.is_ascii_uppercase() != self.is_capital;
            let own = states_after(letter);
            own.is_some() && !(has_a_twin && own == states_after(letter ^ 0x20))
        };
        (0..128).filter(|&it| is_in_word(it)).filter(is_wanted).collect()
    }

    /// Adds each way to end a word after `ending` and `letter`. `None` if there are many.
    #[inline]
    fn add(
        &self,
        trial: &mut Trial<'_>,
        letter: u8,
        ending: &mut String,
        endings: &mut Vec<String>,
    ) -> Option<()> {
        let mut trial = trial.further();
        trial.take(self.alphabet.class_of(letter.into())).ok()?;
        ending.push(letter.into());
        let letters = self.letters(&mut trial);
        let mut others = (1..self.alphabet.classes).filter(|&it| self.is_other[it]);
        if letters.is_empty()
            || trial.is_complete().ok()?
            || others.any(|it| trial.can_take(it) == Ok(true))
        {
            endings.push(ending.clone());
        }
        (letters.len() < CLASS && ending.len() <= LONGEST && endings.len() <= MOST_ALIKE)
            .then_some(())?;
        letters.into_iter().try_for_each(|next| self.add(&mut trial, next, ending, endings))?;
        ending.pop().map(drop)
    }
}
