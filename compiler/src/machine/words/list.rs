//! Recognising an expression as a long list of words, such as `(?i)\b(?:ant|bee|cats?|…)\b`.

use std::collections::BTreeSet;

use glush_automata::finite::Alphabet;
use glush_automata::regex::{CharSet, Expr, Guard, Kind, Repeat, Side, Unit};
use glush_automata::support::{Budget, Interner};

use super::characters;

/// Fewer words are better served by a prefilter and a DFA.
const FEWEST_WORDS: usize = 64;
/// The most letters in a set.
const LARGEST_SET: usize = 128;
/// How many times its size an expression may grow when it is written out as words.
const GROWTH: usize = 12;

/// Words that are not empty and share their assertions, in order of preference.
#[derive(Debug)]
pub struct WordList {
    /// Characters, even in an item over bytes, if the words are UTF-8.
    pub unit: Unit,
    pub alphabet: Alphabet,
    /// The letters of each class.
    pub letters: Vec<CharSet>,
    /// The side of each class.
    pub sides: Vec<Side>,
    /// Each word as classes.
    pub words: Vec<Vec<u32>>,
    pub before: Guard,
    pub after: Guard,
    /// The word characters beyond ASCII, if there are assertions.
    pub unicode_word: CharSet,
}

/// One way through an expression.
#[derive(Clone)]
struct Path {
    before: Guard,
    /// By their numbers.
    sets: Vec<u32>,
    after: Guard,
}

struct Expansion {
    numbers: Interner,
    sets: Vec<CharSet>,
    unicode_word: CharSet,
    letters_left: usize,
}

impl WordList {
    pub fn of(expr: &Expr, unit: Unit, budget: &mut Budget) -> Option<Self> {
        if expr.size() < FEWEST_WORDS as u64 || expr.has_booleans() {
            return None;
        }
        let decoded = (unit == Unit::Byte).then(|| characters::decode(expr)).flatten();
        let (expr, unit) = decoded.as_ref().map_or((expr, unit), |expr| (expr, Unit::Char));
        let allowance = GROWTH.saturating_mul(expr.size() as usize);
        let allowance = allowance.min((budget.steps_left() / 8).try_into().unwrap_or(usize::MAX));
        let mut expansion = Expansion {
            numbers: Interner::default(),
            sets: Vec::new(),
            unicode_word: CharSet::default(),
            letters_left: allowance,
        };
        let mut paths =
            vec![Path { before: Guard::ALWAYS, sets: Vec::new(), after: Guard::ALWAYS }];
        expansion.extend(&mut paths, expr)?;
        let &Path { before, after, .. } = paths.get(FEWEST_WORDS - 1)?;
        if paths.iter().any(|it| it.sets.is_empty() || it.before != before || it.after != after) {
            return None;
        }
        let mut sets: BTreeSet<CharSet> = expansion.sets.iter().cloned().collect();
        sets.extend(expansion.sides([before, after]));
        let mut alphabet = Alphabet::of_sets(&sets, budget).ok()?;
        let labels: Vec<_> = expansion.sets.iter().map(|set| alphabet.label(set)).collect();
        let classes: Vec<&[u32]> = labels.iter().map(|&it| alphabet.classes_of(it)).collect();
        let mut words = Vec::with_capacity(paths.len());
        for path in paths {
            expansion.split(path.sets, &classes, &mut words)?;
        }
        budget.spend(8 * (allowance - expansion.letters_left)).ok()?;
        let (letters, unicode_word) = (alphabet.class_sets(), expansion.unicode_word);
        let side =
            |set: &CharSet| set.first().map_or(Side::Invalid, |it| Side::of(it, &unicode_word));
        let sides = letters.iter().map(side).collect();
        Some(Self { unit, alphabet, letters, sides, words, before, after, unicode_word })
    }

    pub fn has_assertions(&self) -> bool {
        self.before & self.after != Guard::ALWAYS
    }
}

impl Expansion {
    fn spend(&mut self, letters: usize) -> Option<()> {
        self.letters_left = self.letters_left.checked_sub(letters)?;
        Some(())
    }

    /// Continues each path in every way through `expr`.
    fn extend(&mut self, paths: &mut Vec<Path>, expr: &Expr) -> Option<()> {
        match expr.kind() {
            Kind::Set(set) => {
                self.spend(paths.len())?;
                let number = self.number(set)?;
                for path in paths {
                    (path.after == Guard::ALWAYS).then(|| path.sets.push(number))?;
                }
            }
            Kind::Assert(guard, unicode_word) => {
                self.spend(paths.len())?;
                self.unicode_word = unicode_word.clone();
                for path in paths {
                    let own = if path.sets.is_empty() { &mut path.before } else { &mut path.after };
                    *own = *own & *guard;
                }
            }
            Kind::Sequence(parts) => {
                for part in parts {
                    self.extend(paths, part)?;
                }
            }
            Kind::Choice(parts) => self.branch(paths, parts)?,
            &Kind::Repeat(Repeat { ref body, min, max: Some(max), greedy }) if max - min <= 1 => {
                for _ in 0..min {
                    self.spend(1)?;
                    self.extend(paths, body)?;
                }
                match (max > min, greedy) {
                    (true, true) => self.branch(paths, &[body.clone(), Expr::epsilon()])?,
                    (true, false) => self.branch(paths, &[Expr::epsilon(), body.clone()])?,
                    (false, _) => {}
                }
            }
            Kind::Pattern(body, _) | Kind::Group(body, _) => self.extend(paths, body)?,
            _ => return None,
        }
        Some(())
    }

    fn branch(&mut self, paths: &mut Vec<Path>, choices: &[Expr]) -> Option<()> {
        let mut own = Vec::new();
        for path in std::mem::take(paths) {
            for choice in choices {
                self.spend(1 + path.sets.len())?;
                own.push(path.clone());
                self.extend(&mut own, choice)?;
                paths.append(&mut own);
            }
        }
        Some(())
    }

    fn number(&mut self, set: &CharSet) -> Option<u32> {
        let number = match *set.ranges() {
            [(first, last)] => self.numbers.intern(&[first, last]),
            [(a, b), (c, d)] => self.numbers.intern(&[a, b, c, d]),
            ref ranges => {
                self.numbers.intern(&ranges.iter().flat_map(|it| [it.0, it.1]).collect::<Vec<_>>())
            }
        };
        if number as usize == self.sets.len() {
            (set.len() <= LARGEST_SET).then(|| self.sets.push(set.clone()))?;
        }
        Some(number)
    }

    /// The letters of the words, in the sets that `guards` tell apart. So `\b` does not part `k` from
    /// the Kelvin sign, which would double each word that has a `k` under `(?i)`.
    fn sides(&self, guards: [Guard; 2]) -> Vec<CharSet> {
        let earliest = Side::ALL.map(|side| {
            let is_alike = |&other: &Side| guards.iter().all(|it| !it.tells_apart(side, other));
            Side::ALL.into_iter().find(is_alike).unwrap_or(side)
        });
        let mut sides = vec![Vec::new(); Side::ALL.len()];
        for letter in self.sets.iter().flat_map(CharSet::ranges).flat_map(|it| it.0..=it.1) {
            let side = earliest[Side::of(letter, &self.unicode_word) as usize];
            sides[side as usize].push((letter, letter));
        }
        sides.into_iter().map(CharSet::from_ranges).collect()
    }

    /// Adds a word for each choice of one class from each of `sets`.
    fn split(
        &mut self,
        sets: Vec<u32>,
        classes: &[&[u32]],
        words: &mut Vec<Vec<u32>>,
    ) -> Option<()> {
        let (first, length) = (words.len(), sets.len());
        words.push(sets.iter().map(|&set| classes[set as usize][0]).collect());
        for (at, set) in sets.into_iter().enumerate() {
            let (choices, end) = (classes[set as usize], words.len());
            if choices.len() == 1 {
                continue;
            }
            for &class in &choices[1..] {
                self.spend((end - first) * length)?;
                words.extend_from_within(first..end);
                words.iter_mut().rev().take(end - first).for_each(|word| word[at] = class);
            }
        }
        Some(())
    }
}
