//! Words of a grammar of type 1 or 0, by rewriting the shortest sentential form first.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use glush_automata::regex::word::encode;
use glush_automata::regex::{CharSet, FIRST_MARKER, RuleId};
use glush_automata::support::{Budget, Exceeded, Interner, Limits};
use glush_compiler::language::Language;
use glush_grammars::rewriting::Rewriting;
use glush_grammars::{Cfg, Symbol};

use super::derivation::{Deriver, Style};
use super::mutation::mutate;
use super::rng::Rng;
use super::{Shortage, TRIES_FOR_ANY, TRIES_FOR_NEW, Wanted, first_words, outside};
use crate::grammars::derivation::Order;
use crate::grammars::meter::Meter;
use crate::grammars::sentential;

/// Random words are drawn from so many short ones.
const POOL: usize = 200;
/// They are looked for with this part of the steps, as the search seldom ends by itself.
const POOL_SHARE: u64 = 4;

/// A grammar that has no machine, and so is sampled by search.
pub struct Searched<'a> {
    pub grammar: &'a Rewriting,
    pub language: &'a Language,
}

impl Searched<'_> {
    fn limits(&self) -> &Limits {
        &self.language.options.limits
    }

    fn is_outside(&self, word: &[u32]) -> Result<bool, Shortage> {
        Ok(sentential::search(self.grammar, word, Order::Leftmost, self.limits())?.is_none())
    }

    /// A finite part of the language with `count` words or more, or all of it, and the limit that
    /// left it with fewer. In type 1 it has all words up to some length.
    fn part(&self, count: usize, budget: &mut Budget) -> (Cfg, Result<(), Exceeded>) {
        let mut cfg = Cfg { names: vec![String::new()], productions: Vec::new(), start: RuleId(0) };
        let mut length = 0;
        let outcome = self.rewrite(count, &mut cfg, &mut length, budget);
        if outcome.is_err() && self.grammar.is_context_sensitive() {
            cfg.productions.retain(|word| word.right.len() < length);
        }
        (cfg, outcome)
    }

    /// Adds each word to `cfg`. `length` is that of the form in hand.
    fn rewrite(
        &self,
        count: usize,
        cfg: &mut Cfg,
        length: &mut usize,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let mut meter = Meter::new(self.limits());
        let classes = sentential::classes(self.grammar, &[], self.limits())?;
        let rules = sentential::spelled_out(self.grammar, &classes, &mut meter)?;
        let class_of = |&letter: &u32| classes.iter().find(|class| class.contains(letter));
        let mut forms = Interner::default();
        let start = forms.intern(&[FIRST_MARKER + self.grammar.start.0]) as usize;
        let mut queue = BinaryHeap::from([Reverse((1, start))]);
        let (mut known, mut words, mut longest) = (1, 0usize, 1);
        while let Some(Reverse((letters, number))) = queue.pop() {
            if words >= count && letters > longest {
                break;
            }
            *length = letters;
            let form = forms.get(number).to_vec();
            if form.iter().all(|&symbol| symbol < FIRST_MARKER) {
                let sets: Vec<_> = form.iter().filter_map(class_of).cloned().collect();
                words = words
                    .saturating_add(sets.iter().map(CharSet::len).fold(1, usize::saturating_mul));
                longest = longest.max(letters);
                cfg.add(cfg.start, sets.into_iter().map(Symbol::Terminal).collect());
            }
            budget.spend(form.len() * rules.len())?;
            for [left, right] in &rules {
                for at in (0..form.len()).filter(|&at| form[at..].starts_with(left)) {
                    let next = [&form[..at], right, &form[at + left.len()..]].concat();
                    budget.spend(96 + 4 * next.len())?;
                    if forms.intern(&next) as usize == known {
                        meter.hold(64 + 8 * next.len())?;
                        queue.push(Reverse((next.len(), known)));
                        known += 1;
                    }
                }
            }
        }
        Ok(())
    }

    /// As [`shortest`](super::shortest). In type 0 a short word is missed if it takes a long form.
    pub fn shortest(
        &self,
        wanted: Wanted,
        count: usize,
        words: &mut Vec<Vec<u8>>,
    ) -> Result<(), Shortage> {
        let (unit, budget) = (self.language.unit, &mut Budget::new(self.limits()));
        if wanted == Wanted::Invalid {
            let is_wanted = |word: &[u32]| self.is_outside(word);
            return first_words(&outside::everything(unit), unit, count, is_wanted, words, budget);
        }
        let (part, outcome) = self.part(count, &mut budget.clone());
        let listed = first_words(&part, unit, count, |_| Ok(true), words, budget);
        outcome?;
        listed
    }

    /// An endless supply of random words, which are drawn from the short ones.
    pub fn random(
        &self,
        wanted: Wanted,
        seed: u64,
    ) -> Result<impl FnMut() -> Result<Vec<u8>, Shortage>, Shortage> {
        let (part, outcome) = self.part(POOL, &mut Budget::share(self.limits(), POOL_SHARE, 1));
        let mut deriver = Deriver::new(&part);
        if deriver.is_none() && wanted == Wanted::Valid {
            return Err(outcome.map_or(Shortage::NoneFound, |()| Shortage::NoneExists));
        }
        let any = CharSet::any(self.language.unit);
        let letters: Vec<_> = part.terminals().chain([&any]).cloned().collect();
        let style = Style { growth: u32::MAX, persistence: 1, is_plain: true };
        let (mut rng, mut given) = (Rng::new(seed), BTreeSet::new());
        Ok(move || {
            let rng = &mut rng;
            for tries in 0..TRIES_FOR_ANY {
                let budget = &mut Budget::new(self.limits());
                let word = deriver.as_mut().map(|deriver| deriver.word(style, rng, budget));
                let mut word = word.transpose()?.unwrap_or_default();
                if wanted == Wanted::Invalid {
                    let set = if rng.one_in(4) { &any } else { rng.pick(&letters) };
                    mutate(&mut word, rng.letter(set, true), rng);
                }
                if (tries >= TRIES_FOR_NEW || !given.contains(&word))
                    && (wanted == Wanted::Valid || self.is_outside(&word)?)
                {
                    given.insert(word.clone());
                    return Ok(encode(&word, self.language.unit));
                }
            }
            Err(Shortage::NoneFound)
        })
    }
}
