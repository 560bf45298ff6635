//! The first words of a grammar, by length and then letter by letter (after Mäkinen, 1997).
//!
//! In Chomsky normal form, the first `n` words of a length that `A → B C` gives are made of the
//! first `n` of `B` and of `C` at shorter lengths. So no more than `n` are kept of each.

use glush_automata::support::{Budget, Exceeded, Limit, graph};

use crate::shortest::Shortest;
use crate::{Cfg, Symbol, chomsky, derivable, reduce};

type Word = Vec<u32>;
/// For each length at which a nonterminal has words, in order, the first of them.
type Lengths = Vec<(usize, Vec<Word>)>;

pub struct Shortlex {
    cfg: Cfg,
    by_left: Vec<Vec<usize>>,
    /// Each nonterminal in use, as (length of its shortest context, nonterminal), the longest first.
    contexts: Vec<(u32, usize)>,
    fewest_letters: usize,
    most_letters: usize,
}

impl Shortlex {
    pub fn new(cfg: &Cfg, budget: &mut Budget) -> Result<Self, Exceeded> {
        let cfg = reduce::reduce(&chomsky::normal_form(cfg, budget)?);
        let by_left = cfg.by_left();
        let shortest = Shortest::new(&cfg, &by_left);
        let in_use = (0..cfg.nonterminals()).filter(|&rule| !by_left[rule].is_empty());
        let mut contexts: Vec<_> = in_use.map(|it| (shortest.contexts[it].0, it)).collect();
        contexts.sort_unstable();
        contexts.reverse();
        let fewest_letters = shortest.words[cfg.start.index()].0 as usize;
        let most_letters = if derivable::is_finite(&cfg) { longest(&cfg) } else { usize::MAX };
        Ok(Self { cfg, by_left, contexts, fewest_letters, most_letters })
    }

    /// Adds words to `words` until it has `count`, or all of them.
    pub fn first(
        &self,
        count: usize,
        words: &mut Vec<Word>,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let mut table = vec![Lengths::new(); self.cfg.nonterminals()];
        for total in self.fewest_letters..=self.most_letters {
            let missing = count - words.len();
            if missing == 0 {
                break;
            }
            budget.allow(Limit::Size, total as u64)?;
            budget.spend(self.contexts.len())?;
            for &(context, rule) in &self.contexts {
                let Some(length) = total.checked_sub(context as usize) else { continue };
                let found = self.of_length(rule, length, missing, &table, budget)?;
                if rule == self.cfg.start.index() {
                    words.extend_from_slice(&found);
                }
                if !found.is_empty() && length > 0 {
                    table[rule].push((length, found));
                }
            }
        }
        Ok(())
    }

    fn of_length(
        &self,
        rule: usize,
        length: usize,
        count: usize,
        table: &[Lengths],
        budget: &mut Budget,
    ) -> Result<Vec<Word>, Exceeded> {
        let mut words = Vec::new();
        for &production in &self.by_left[rule] {
            budget.spend(1)?;
            match &self.cfg.productions[production].right[..] {
                [] if length == 0 => words.push(Word::new()),
                [Symbol::Terminal(set)] if length == 1 => {
                    let letters = set.ranges().iter().flat_map(|&(first, last)| first..=last);
                    merge(&mut words, letters.map(|letter| vec![letter]), count, budget)?;
                }
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    let (left, right) = (&table[left.index()], &table[right.index()]);
                    let fewer = if left.len() <= right.len() { left } else { right };
                    budget.spend(fewer.len())?;
                    for &(part, _) in fewer.iter().take_while(|it| it.0 < length) {
                        let cut = if left.len() <= right.len() { part } else { length - part };
                        let (Some(heads), Some(tails)) = (at(left, cut), at(right, length - cut))
                        else {
                            continue;
                        };
                        let joined = (heads.iter()).flat_map(|head| {
                            tails.iter().map(move |tail| [&head[..], tail].concat())
                        });
                        merge(&mut words, joined, count, budget)?;
                    }
                }
                _ => {}
            }
        }
        Ok(words)
    }
}

fn at(lengths: &Lengths, length: usize) -> Option<&[Word]> {
    lengths.binary_search_by_key(&length, |it| it.0).ok().map(|place| &lengths[place].1[..])
}

/// Leaves in `words` the first `count` of them and of `more`. Both are in order.
fn merge(
    words: &mut Vec<Word>,
    more: impl Iterator<Item = Word>,
    count: usize,
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    let known = words.len();
    for word in more.take(count) {
        budget.spend(8 + word.len() / 2)?;
        if known == count && word >= words[known - 1] {
            break;
        }
        words.push(word);
    }
    if words.len() > known {
        budget.spend(known)?;
        words.sort();
        words.dedup();
        words.truncate(count);
    }
    Ok(())
}

/// The length of the longest word of a grammar with no recursion.
fn longest(cfg: &Cfg) -> usize {
    let (by_left, components) = (cfg.by_left(), graph::components(&cfg.references()));
    let callees_first = components.members.iter().flatten().flat_map(|&rule| &by_left[rule]);
    let mut longest = vec![0; cfg.nonterminals()];
    for production in callees_first.map(|&index| &cfg.productions[index]) {
        let lengths = production.right.iter().map(|symbol| match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(rule) => longest[rule.index()],
        });
        let (left, length) = (production.left.index(), lengths.fold(0, usize::saturating_add));
        longest[left] = longest[left].max(length);
    }
    longest[cfg.start.index()]
}
