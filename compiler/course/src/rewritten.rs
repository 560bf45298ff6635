//! Looking for a witness where a grammar is of type 1 or 0, and so has no machine.

use std::collections::BTreeSet;

use glush_automata::regex::word;
use glush_automata::support::Limit;
use glush_compiler::compare::{Answer, Witness};
use glush_compiler::language::Language;
use glush_compiler::machine::choose::choose;
use glush_compiler::machine::{Arena, Compiled};
use glush_notations::Written;

use crate::grammars::derivation::Order;
use crate::grammars::sentential;
use crate::sample::{self, Searched, Shortage, Wanted};

/// Few words first, as listing many can pass a limit and leave none.
const BATCHES: [usize; 4] = [4, 20, 100, 500];
/// The search for one word gets this part of the `work` limit.
const WORD_SHARE: u64 = 64;

/// The words that only the one has, and only the other. `None` if both are context-free.
pub fn differences([one, other]: &[Language; 2]) -> Option<[Answer; 2]> {
    let grammar = searched(one).or(searched(other))?.language;
    let why = format!("`{}` is not context-free, so words can only be tried", grammar.name.text);
    Some([(one, other), (other, one)].map(|(left, right)| {
        only_left(left, right).unwrap_or_else(|tried| Answer::Undecided(format!("{why}; {tried}")))
    }))
}

fn searched(language: &Language) -> Option<Searched<'_>> {
    match language.written.as_deref()? {
        Written::Rewriting(grammar) => Some(Searched { grammar, language }),
        _ => None,
    }
}

/// Fails with how far the search came, as a clause.
fn only_left(left: &Language, right: &Language) -> Result<Answer, String> {
    let arena = &Arena::default();
    let compiled = match searched(left) {
        Some(searched) => Err(searched),
        None => Ok(Compiled::of(left.clone(), arena).map_err(|error| error.message)?),
    };
    let keeps_order = searched(left).is_none_or(|it| it.grammar.is_context_sensitive());
    let decide = decider(right, arena)?;
    let none_among = |count: usize| format!("there is no witness among the first {count}");
    let mut members = BTreeSet::new();
    for count in BATCHES {
        let mut words = Vec::new();
        let listed = match &compiled {
            Ok(compiled) => sample::shortest(compiled, Wanted::Valid, count, &mut words),
            Err(searched) => searched.shortest(Wanted::Valid, count, &mut words),
        };
        let is_all = matches!(listed, Ok(()) | Err(Shortage::NoneExists)) && words.len() < count;
        for bytes in words {
            if !members.contains(&bytes)
                && !decide(&bytes).ok_or_else(|| none_among(members.len()))?
            {
                return Ok(Answer::Witness(Witness { bytes, is_least: is_all || keeps_order }));
            }
            members.insert(bytes);
        }
        if is_all {
            return Ok(Answer::None);
        }
        if listed.is_err() {
            break;
        }
    }
    Err(none_among(members.len()))
}

/// Whether a text is in a language, or `None` at a limit.
type Decider<'l> = Box<dyn Fn(&[u8]) -> Option<bool> + 'l>;

fn decider<'l>(language: &'l Language, arena: &'l Arena) -> Result<Decider<'l>, String> {
    let Some(Searched { grammar, .. }) = searched(language) else {
        let machine = choose(language, arena).map_err(|error| error.message)?.machine;
        return Ok(Box::new(move |text| machine.verdict(text).ok()));
    };
    let mut limits = language.options.limits;
    limits.set(Limit::Work, limits.get(Limit::Work).div_ceil(WORD_SHARE));
    Ok(Box::new(move |text| {
        let Some(word) = word::decode(text, language.unit) else { return Some(false) };
        Some(sentential::search(grammar, &word, Order::Leftmost, &limits).ok()?.is_some())
    }))
}
