//! Large counted repeats as loops: `x{100,900}` becomes `x+`, with marks where a counter is to act.

use glush_automata::finite::nfa::Tag;
use glush_automata::regex::{Expr, Kind, Repeat};
use glush_automata::support::{Limit, Limits};

use crate::language::regex::program::can_be_empty;

/// A repeat is large if its copies would take more than this share of the `states` limit.
const SHARE: u64 = 192;

/// What a group of a marked expression stands for.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// All of a repeat. The next mark is its [`Round`](Self::Round).
    Repeat { min: u32, max: Option<u32> },
    /// One time round it.
    Round,
    /// The end of a token.
    Token(Tag),
}

/// Which repeats are counted, and the marks that they were given.
#[derive(Clone, Debug)]
pub struct Relaxer {
    most_copies: u64,
    pub marks: Vec<Mark>,
}

impl Relaxer {
    pub fn new(limits: &Limits) -> Self {
        Self { most_copies: (limits.get(Limit::States) / SHARE).max(2), marks: Vec::new() }
    }

    fn is_large(&self, repeat: &Repeat) -> bool {
        u64::from(repeat.max.unwrap_or(repeat.min)) > self.most_copies
    }

    pub fn has_large_repeat(&self, expr: &Expr) -> bool {
        expr.size() > self.most_copies
            && (matches!(expr.kind(), Kind::Repeat(it) if self.is_large(it))
                || expr.kind().parts().into_iter().any(|part| self.has_large_repeat(part)))
    }

    /// With such a body, the repeat can go round any number of times, and each takes a letter.
    fn is_counted(&self, repeat: &Repeat) -> bool {
        let body = &repeat.body;
        self.is_large(repeat)
            && !(body.has_assertions() || can_be_empty(body) || self.has_large_repeat(body))
    }

    /// `expr` with loops for the repeats that are counted. Its groups stay.
    pub fn relaxed(&self, expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Repeat(repeat) if self.is_counted(repeat) => looped(repeat, repeat.body.clone()),
            _ if is_opaque(expr) => expr.clone(),
            _ => expr.map_parts(false, &mut |part| self.relaxed(part)),
        }
    }

    /// The same, with marks as its only groups.
    pub fn marked(&mut self, expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Repeat(repeat) if self.is_counted(repeat) => {
                let (body, number) = (self.marked(&repeat.body), self.marks.len() as u32);
                self.marks.extend([Mark::Repeat { min: repeat.min, max: repeat.max }, Mark::Round]);
                let round = Expr::new(Kind::Group(body, number + 1));
                Expr::new(Kind::Group(looped(repeat, round), number))
            }
            Kind::Group(body, _) | Kind::Pattern(body, _) => self.marked(body),
            _ if is_opaque(expr) => expr.clone(),
            _ => expr.map_parts(false, &mut |part| self.marked(part)),
        }
    }

    /// `pattern`, which is marked, and then the end of a token.
    pub fn token(&mut self, pattern: Expr, tag: Tag) -> Expr {
        self.marks.push(Mark::Token(tag));
        let end = Expr::new(Kind::Group(Expr::epsilon(), self.marks.len() as u32 - 1));
        Expr::sequence([pattern, end])
    }

    /// The most letters of `expr` up to the end of its last large repeat, if there is such a bound.
    pub fn reach(&self, expr: &Expr) -> Option<u64> {
        match expr.kind() {
            _ if !self.has_large_repeat(expr) => Some(0),
            Kind::Repeat(repeat) if repeat.max.is_some() || self.is_counted(repeat) => {
                is_bounded(&repeat.body).then(|| expr.size())
            }
            Kind::Sequence(parts) => {
                let last = parts.iter().rposition(|part| self.has_large_repeat(part))?;
                let before: u64 = parts[..last].iter().map(Expr::size).sum();
                let reach = self.reach(&parts[last])?;
                parts[..last].iter().all(is_bounded).then_some(before + reach)
            }
            Kind::Choice(parts) => {
                parts.iter().try_fold(0, |most, part| Some(self.reach(part)?.max(most)))
            }
            Kind::Group(body, _) | Kind::Pattern(body, _) => self.reach(body),
            _ => None,
        }
    }
}

fn looped(repeat: &Repeat, body: Expr) -> Expr {
    Expr::new(Kind::Repeat(Repeat { body, min: repeat.min.min(1), max: None, ..*repeat }))
}

/// Whether it goes through an automaton of its own.
fn is_opaque(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::And(..) | Kind::Minus(..) | Kind::Not(..) | Kind::Network(_))
}

/// Whether its words are no longer than its size.
fn is_bounded(expr: &Expr) -> bool {
    !is_opaque(expr)
        && !matches!(expr.kind(), Kind::Repeat(Repeat { max: None, .. }))
        && expr.kind().parts().into_iter().all(is_bounded)
}
