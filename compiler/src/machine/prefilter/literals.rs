//! Patterns that match only a few literals, which need no automaton.

use std::cmp::Reverse;

use glush_automata::regex::{Expr, Kind, Repeat, Unit};
use glush_runtime::engines as runtime;

use crate::machine::arena::Arena;

const MOST: usize = 64;
/// A record has one byte for the length.
const LONGEST: usize = u8::MAX as usize;
/// The nodes that are read.
const WORK: usize = 4_000;
const DEEPEST: u32 = 32;

pub type Literal = Vec<u8>;

/// The words of `expr`, if they are few, none is empty, and it prefers the longest at any place.
pub fn literals(expr: &Expr, unit: Unit) -> Option<Vec<Literal>> {
    if expr.depth() > DEEPEST {
        return None;
    }
    let words = words(expr, unit, &mut { WORK })?;
    let hides_longer = |(index, word): (usize, &Literal)| {
        words[index..].iter().any(|later| later.len() > word.len() && later.starts_with(word))
    };
    let is_plain = !words.iter().any(Vec::is_empty) && !words.iter().enumerate().any(hides_longer);
    (is_plain && !words.is_empty()).then_some(words)
}

/// In the order of preference.
fn words(expr: &Expr, unit: Unit, work: &mut usize) -> Option<Vec<Literal>> {
    *work = work.checked_sub(1)?;
    let all = match expr.kind() {
        Kind::Set(set) => {
            let letters = set.ranges().iter().flat_map(|&(first, last)| first..=last);
            let encode = |letter| match unit {
                Unit::Byte => Some(vec![u8::try_from(letter).ok()?]),
                Unit::Char => Some(char::from_u32(letter)?.to_string().into_bytes()),
            };
            letters.take(MOST + 1).map(encode).collect::<Option<_>>()?
        }
        Kind::Sequence(parts) => parts
            .iter()
            .try_fold(vec![Vec::new()], |all, part| product(&all, &words(part, unit, work)?))?,
        Kind::Choice(parts) if parts.len() <= MOST => {
            let each = parts.iter().map(|part| words(part, unit, work));
            each.collect::<Option<Vec<_>>>()?.concat()
        }
        Kind::Repeat(Repeat { body, min: 0, max: Some(1), greedy }) => {
            let mut all = words(body, unit, work)?;
            all.insert(if *greedy { all.len() } else { 0 }, Vec::new());
            all
        }
        Kind::Repeat(Repeat { body, min, max, .. }) if Some(*min) == *max => {
            *work = work.checked_sub(*min as usize)?;
            let body = words(body, unit, work)?;
            (0..*min).try_fold(vec![Vec::new()], |all, _| product(&all, &body))?
        }
        Kind::Pattern(body, _) | Kind::Group(body, _) => words(body, unit, work)?,
        _ => return None,
    };
    (all.len() <= MOST).then_some(all)
}

fn product(fronts: &[Literal], backs: &[Literal]) -> Option<Vec<Literal>> {
    let mut all = Vec::new();
    for front in fronts {
        for back in backs {
            if all.len() == MOST || front.len() + back.len() > LONGEST {
                return None;
            }
            all.push([&front[..], back].concat());
        }
    }
    Some(all)
}

pub fn table<'t>(literals: &[Literal], arena: &'t Arena) -> runtime::Literals<'t> {
    let key_length = literals.iter().map(Vec::len).fold(8, usize::min);
    let slot = |literal: &Literal| runtime::Literals::slot(key_length, literal);
    let mut sorted: Vec<_> = literals.iter().map(|it| (slot(it), Reverse(it.len()), it)).collect();
    sorted.sort();
    let (mut sorted, mut slots, mut records) = (sorted.iter().peekable(), Vec::new(), Vec::new());
    for slot in 0..=runtime::Literals::SLOTS {
        slots.extend((records.len() as u16).to_le_bytes());
        while let Some((.., literal)) = sorted.next_if(|it| it.0 == slot) {
            records.push(literal.len() as u8);
            records.extend_from_slice(literal);
        }
    }
    let (slots, records) = (arena.keep_slice(&slots), arena.keep_slice(&records));
    runtime::Literals { key_length, slots, records }
}
