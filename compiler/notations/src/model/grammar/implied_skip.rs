//! Keeps the white space that a notation implies from swallowing a token.
//!
//! The longest match wins, so a skip of `[ \n]+` would take the line end in `" \n"` from a token
//! `"\n"`. So a character that is a token is not skipped, and one that can start a token is skipped
//! by itself.

use std::collections::BTreeMap;

use glush_automata::regex::CharSet;
use glush_automata::support::graph;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::{Grammar, Rule};
use crate::model::{Term, TermKind, TokenDefinition};

impl Grammar {
    pub(crate) fn narrow_implied_skips(&mut self) {
        let is_implied_skip = |token: &TokenDefinition| token.implied && token.name.is_none();
        if !self.tokens.iter().any(is_implied_skip) {
            return;
        }
        let Starts { first, alone, .. } = self.token_starts();
        self.tokens.retain_mut(|token| {
            let skipped = Starts::of(&token.term, &|_| Starts::NOTHING).first;
            if !is_implied_skip(token) || skipped & first == 0 {
                return true;
            }
            let span = token.term.span;
            let set = |bits: Bits| {
                let members = (0..Bits::BITS).filter(|at| bits >> at & 1 == 1);
                let kind = TermKind::Set(CharSet::from_ranges(members.map(|at| (at, at))));
                (bits != 0).then_some(Term { kind, span })
            };
            let run = set(skipped & !first).map(|it| it.repeat(1, None, span));
            token.term =
                Term::choice(run.into_iter().chain(set(skipped & first & !alone)).collect(), span);
            skipped & !alone != 0
        });
    }

    /// How the tokens start that rules name or spell out.
    fn token_starts(&self) -> Starts {
        let rules = self.rules.iter().map(|rule| (&rule.name, rule.terms().collect()));
        let tokens = self.tokens.iter().filter_map(|it| Some((it.name.as_ref()?, vec![&it.term])));
        let definitions: Vec<(_, Vec<&Term>)> = rules.chain(tokens).collect();
        let mut indices = BTreeMap::new();
        indices.extend(definitions.iter().map(|it| self.key(&it.0.text)).zip(0..));
        let place = |term: &Term| match &term.kind {
            TermKind::Name(name) => indices.get(&self.key(name)).copied(),
            _ => None,
        };
        let named = |terms: &[&Term]| {
            terms.iter().flat_map(|it| it.walk(|_| true)).filter_map(place).collect()
        };
        let uses: Vec<Vec<usize>> = definitions.iter().map(|it| named(&it.1)).collect();
        let mut known = vec![Starts::NOTHING; uses.len()];
        let starts = |term: &Term, known: &[Starts]| {
            Starts::of(term, &|name| place(name).map_or(Starts::NOTHING, |at| known[at]))
        };
        for at in graph::components(&uses).members.into_iter().flatten() {
            known[at] = definitions[at]
                .1
                .iter()
                .fold(Starts::NOTHING, |all, it| all.or(starts(it, &known)));
        }

        let is_part = graph::reachable(&uses, uses[self.rules.len()..].concat());
        let over_tokens = self.rules.iter().zip(is_part).filter(|it| !it.1).map(|it| it.0);
        let terms = over_tokens.flat_map(Rule::terms).flat_map(|it| it.walk(|it| !it.is_boolean()));
        let is_token = |term: &&Term| {
            (term.is_boolean() || term.parts().is_empty())
                && place(term).is_none_or(|at| at >= self.rules.len())
        };
        terms.filter(is_token).fold(Starts::NOTHING, |all, term| all.or(starts(term, &known)))
    }
}

/// A set of the characters up to the space, a bit each.
type Bits = u64;

/// How the words of a regular language start.
#[derive(Clone, Copy)]
struct Starts {
    is_nullable: bool,
    /// At least the characters that start a word.
    first: Bits,
    /// The characters that are words.
    alone: Bits,
}

impl Starts {
    const NOTHING: Self = Self { is_nullable: false, first: 0, alone: 0 };
    const EMPTY: Self = Self { is_nullable: true, ..Self::NOTHING };

    fn of(term: &Term, named: &dyn Fn(&Term) -> Self) -> Self {
        let of = |term: &Term| Self::of(term, named);
        match &term.kind {
            TermKind::Literal { text, .. } => Self::word(&mut text.bytes().map(u32::from)),
            TermKind::Values(values) => Self::word(&mut values.iter().copied()),
            TermKind::Set(set) => Self::class(&mut set.ranges().iter().copied()),
            TermKind::Regex { pattern, .. } => {
                let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
                parser.parse(pattern).map_or(Self::NOTHING, |it| Self::of_regex(&it))
            }
            TermKind::Name(_) => named(term),
            TermKind::Prose(_) => Self::NOTHING,
            TermKind::Sequence(parts) => parts.iter().map(of).fold(Self::EMPTY, Self::then),
            TermKind::Choice(parts) => parts.iter().map(of).fold(Self::NOTHING, Self::or),
            TermKind::Repeat { body, min, max } => of(body).repeat(*min, *max),
            TermKind::And(left, right) => of(left).and(of(right)),
            TermKind::Minus(kept, taken) => of(kept).and(of(taken).complement()),
            TermKind::Not(body) => of(body).complement(),
            TermKind::Bound { body, .. }
            | TermKind::Valued { body, .. }
            | TermKind::Adjacent(body) => of(body),
            // No token that a file implies has either.
            TermKind::Call(_) | TermKind::Parameter(_) => Self::NOTHING,
        }
    }

    fn of_regex(regex: &Hir) -> Self {
        match regex.kind() {
            HirKind::Empty | HirKind::Look(_) => Self::EMPTY,
            HirKind::Literal(text) => Self::word(&mut text.0.iter().map(|&it| it.into())),
            HirKind::Class(Class::Unicode(class)) => {
                Self::class(&mut class.iter().map(|it| (it.start().into(), it.end().into())))
            }
            HirKind::Class(Class::Bytes(class)) => {
                Self::class(&mut class.iter().map(|it| (it.start().into(), it.end().into())))
            }
            HirKind::Repetition(it) => Self::of_regex(&it.sub).repeat(it.min, it.max),
            HirKind::Capture(it) => Self::of_regex(&it.sub),
            HirKind::Concat(parts) => {
                parts.iter().map(Self::of_regex).fold(Self::EMPTY, Self::then)
            }
            HirKind::Alternation(parts) => {
                parts.iter().map(Self::of_regex).fold(Self::NOTHING, Self::or)
            }
        }
    }

    fn class(ranges: &mut dyn Iterator<Item = (u32, u32)>) -> Self {
        let bits =
            ranges.flat_map(|(low, high)| low..=high.min(0x20)).fold(0, |bits, at| bits | 1 << at);
        Self { is_nullable: false, first: bits, alone: bits }
    }

    fn word(letters: &mut dyn Iterator<Item = u32>) -> Self {
        letters
            .take(2)
            .map(|it| Self::class(&mut [(it, it)].into_iter()))
            .fold(Self::EMPTY, Self::then)
    }

    fn then(self, next: Self) -> Self {
        let if_empty = |side: Self, bits: Bits| if side.is_nullable { bits } else { 0 };
        Self {
            is_nullable: self.is_nullable && next.is_nullable,
            first: self.first | if_empty(self, next.first),
            alone: if_empty(next, self.alone) | if_empty(self, next.alone),
        }
    }

    fn or(self, other: Self) -> Self {
        let is_nullable = self.is_nullable || other.is_nullable;
        Self { is_nullable, first: self.first | other.first, alone: self.alone | other.alone }
    }

    fn and(self, other: Self) -> Self {
        let is_nullable = self.is_nullable && other.is_nullable;
        Self { is_nullable, first: self.first & other.first, alone: self.alone & other.alone }
    }

    fn complement(self) -> Self {
        Self { is_nullable: !self.is_nullable, first: Bits::MAX, alone: !self.alone }
    }

    fn repeat(self, min: u32, max: Option<u32>) -> Self {
        match (min, max) {
            (_, Some(0)) => Self::EMPTY,
            (0, _) => self.or(Self::EMPTY),
            (1, _) => self,
            _ => self.then(self),
        }
    }
}
