//! The machines of a long list of words, which the general constructions would find too large.
//!
//! 1. `list`: the expression is written out as words over classes, if possible of `characters`.
//! 2. `dawg`: their minimal automaton. As a dense table, it is the recognizer.
//! 3. `trie`: that automaton over bytes, as a double array, for searching.
//! 4. `keys` and `filter`: hashed q-grams that say where to try the trie.

mod characters;
mod dawg;
mod filter;
mod keys;
mod list;
mod trie;

use glush_automata::finite::{Alphabet, Dfa};
use glush_automata::regex::{CharSet, Expr, Kind, Side, Unit, word};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_notations::options::{Engine, Options};
use glush_runtime::engines::{Classes, Guards, Words};

use self::dawg::Dawg;
use self::keys::Keys;
use self::list::WordList;
use super::arena::Arena;
use super::classifier::{Columns, classifier};
use super::small;
use crate::language::Language;

/// The steps for a cell of a dense table, which several passes read.
const CELL_STEPS: usize = 12;

/// If `expr` is a word list, the minimal automaton of the whole inputs that it matches.
pub fn recognizer(
    expr: &Expr,
    unit: Unit,
    budget: &Budget,
) -> Option<Result<(Dfa, Alphabet), Exceeded>> {
    let budget = &mut budget.clone();
    Some(WordList::of(expr, unit, budget)?.dfa(unit, budget))
}

/// If `expr` is a word list, the tables that find it, and its [`outline`].
pub fn search<'t>(
    expr: &Expr,
    Language { unit, options, .. }: &Language,
    budget: &Budget,
    arena: &'t Arena,
) -> Option<(&'t Words<'t>, Option<Expr>)> {
    if options.engine == Some(Engine::Nfa) {
        return None;
    }
    let words = WordList::of(expr, *unit, &mut budget.clone())?.searcher(options, arena)?;
    Some((arena.keep(words), outline(expr, *unit)))
}

impl WordList {
    fn dfa(self, unit: Unit, budget: &mut Budget) -> Result<(Dfa, Alphabet), Exceeded> {
        let side = |class: u32| self.sides[class as usize];
        let is_whole = |word: &&[u32]| {
            self.before.passes(Side::Edge, side(word[0]))
                && self.after.passes(side(word[word.len() - 1]), Side::Edge)
        };
        let words: Vec<&[u32]> = self.words.iter().map(Vec::as_slice).filter(is_whole).collect();
        let dawg = Dawg::of(&words, &|_, _| false);
        let (dawg, alphabet, columns): (_, _, Vec<u32>) = if unit == self.unit {
            let columns = (0..self.alphabet.classes() as u32).collect();
            (dawg, self.alphabet, columns)
        } else {
            let spellings = self.spellings();
            let bytes = spellings.iter().flatten().flatten().map(|&byte| CharSet::single(byte));
            let alphabet = Alphabet::of_sets(&bytes.collect(), budget)?;
            let columns = (0..256).map(|byte| alphabet.class_of(byte)).collect();
            (dawg.over_bytes(&spellings), alphabet, columns)
        };
        let cells = dawg.states().saturating_mul(alphabet.classes());
        budget.allow_states(dawg.states() - 1)?;
        budget.allow(Limit::TableBytes, 2 * cells as u64)?;
        budget.spend(cells.saturating_mul(CELL_STEPS))?;
        Ok((dawg.to_dfa(&columns, alphabet.classes()), alphabet))
    }

    /// The bytes of each letter of each class.
    fn spellings(&self) -> Vec<Vec<Vec<u8>>> {
        let spell = |set: &CharSet| {
            let letters = set.ranges().iter().flat_map(|&(first, last)| first..=last);
            letters.map(|letter| word::encode(&[letter], self.unit)).collect()
        };
        self.letters.iter().map(spell).collect()
    }

    /// The tables that find the words, unless they would be too large.
    fn searcher<'t>(&self, options: &Options, arena: &'t Arena) -> Option<Words<'t>> {
        let (side, spellings) = (|class: u32| self.sides[class as usize], self.spellings());
        let words: Vec<&[u32]> = self.words.iter().map(Vec::as_slice).collect();
        let dawg = Dawg::of(&words, &|last, next| self.after.passes(side(last), side(next)));
        let firsts: Vec<Side> = dawg.edges(dawg.start).iter().map(|edge| side(edge[0])).collect();
        let barred = filter::barred(self.before, &firsts, self.unit);
        let guards = match self.has_assertions() {
            true => Some(self.guards(options, arena).ok()?),
            false => None,
        };
        Some(Words {
            trie: trie::trie(&dawg.over_bytes(&spellings), arena)?,
            filter: Keys::of(self, &spellings)
                .map(|keys| filter::filter(&keys, barred, options.is_for_size(), arena)),
            guards,
        })
    }

    /// The assertions, with only the classes that they tell apart.
    fn guards<'t>(&self, options: &Options, arena: &'t Arena) -> Result<Guards<'t>, Exceeded> {
        let unit = self.unit;
        let assertion = |guard| Expr::new(Kind::Assert(guard, self.unicode_word.clone()));
        let exprs = [assertion(self.before), assertion(self.after), Expr::set(CharSet::any(unit))];
        let alphabet = Alphabet::of(&exprs, &mut Budget::new(&options.limits))?;
        let sides = alphabet.class_sides().into_iter().chain([Side::Edge]);
        let letters = classifier(&alphabet, &Columns::all(alphabet.classes()), unit, arena);
        let ascii_side = |letter: usize| Side::of(letter as u32, &self.unicode_word) as u8;
        let classes = Classes {
            alphabet: small::alphabet(letters, options),
            sides: arena.pack(&sides.map(|side| side as u32).collect::<Vec<_>>()),
        };
        let ascii_sides = arena.keep(std::array::from_fn(ascii_side));
        Ok(Guards { before: self.before.0, after: self.after.0, ascii_sides, classes })
    }
}

/// For a list whose groups each hold the whole match, a short expression with the same groups that
/// takes any text. What finds groups can then do without the words.
fn outline(expr: &Expr, unit: Unit) -> Option<Expr> {
    let mut has_groups = false;
    expr.walk(&mut |part| {
        has_groups |= match part.kind() {
            Kind::Pattern(_, groups) => !groups.is_empty(),
            kind => matches!(kind, Kind::Group(..)),
        };
        !has_groups
    });
    let is_empty = |part: &Expr| matches!(part.kind(), Kind::Assert(..));
    match expr.kind() {
        _ if !has_groups => Some(Expr::set(CharSet::any(unit)).star()),
        Kind::Pattern(body, groups) => {
            Some(Expr::new(Kind::Pattern(outline(body, unit)?, groups.clone())))
        }
        Kind::Group(body, group) => Some(Expr::new(Kind::Group(outline(body, unit)?, *group))),
        Kind::Sequence(parts) => {
            let is_bare = |part: &&Expr| match part.kind() {
                Kind::Pattern(body, groups) => groups.is_empty() && is_empty(body),
                _ => is_empty(part),
            };
            let mut others = parts.iter().filter(|part| !is_bare(part));
            outline(others.next().filter(|_| others.next().is_none())?, unit)
        }
        _ => None,
    }
}
