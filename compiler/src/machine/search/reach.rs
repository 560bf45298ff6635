//! The bytes that a match can hold, by which `find_in` knows most text to be settled.

use glush_automata::regex::{CharSet, Expr, Kind, Repeat, Unit};
use glush_automata::support::{Limit, Limits};
use glush_runtime::engines::{Program, Reach};

use crate::machine::arena::Arena;

/// Past this size an expression is not worth reading.
const MAX_SIZE: u64 = 500_000;
/// What a window holds beside an open match: a letter on each side, and a part of another.
const MARGIN: u64 = 16;

/// A bit for each byte.
type Bytes = [u128; 2];

pub fn reach<'t>(
    expr: &Expr,
    unit: Unit,
    program: Option<&'t Program<'t>>,
    limits: &Limits,
    arena: &'t Arena,
) -> Reach<'t> {
    let mut survey = Survey { unit, held: [0; 2], free: [0; 2] };
    let most = if expr.size() <= MAX_SIZE {
        survey.note(expr, false);
        survey.count(expr)
    } else {
        survey.free = [u128::MAX; 2];
        0
    };
    let has = |set: Bytes, byte: usize| set[byte / 128] >> (byte % 128) & 1 == 1;
    let bytes: [u8; 256] = std::array::from_fn(|byte| match byte {
        _ if has(survey.free, byte) => Reach::FREE,
        _ if has(survey.held, byte) => Reach::COUNTED,
        _ => Reach::BARRIER,
    });
    let memory = limits.get(Limit::Memory);
    let is_short = survey.free == [0; 2] && most + MARGIN <= memory;
    let program = program.filter(|_| !is_short);
    Reach { bytes: arena.keep(bytes), most: most as usize, program, memory }
}

struct Survey {
    unit: Unit,
    held: Bytes,
    /// Those under a repeat with no bound.
    free: Bytes,
}

impl Survey {
    /// Any character beyond ASCII counts as all bytes beyond it.
    fn bytes(&self, set: &CharSet) -> Bytes {
        let mut bytes = [0; 2];
        for &(first, last) in set.ranges().iter().take_while(|range| range.0 < 256) {
            for half in first / 128..=last.min(255) / 128 {
                let (from, to) = (first.saturating_sub(128 * half), (last - 128 * half).min(127));
                bytes[half as usize] |= u128::MAX << from & u128::MAX >> (127 - to);
            }
        }
        if self.unit == Unit::Char && set.last() >= Some(128) {
            bytes[1] = u128::MAX;
        }
        bytes
    }

    fn note(&mut self, expr: &Expr, is_free: bool) {
        match expr.kind() {
            Kind::Set(set) | Kind::Not(_, set) => {
                let is_free = is_free || matches!(expr.kind(), Kind::Not(..));
                let [low, high] = self.bytes(set);
                let all = if is_free { &mut self.free } else { &mut self.held };
                *all = [all[0] | low, all[1] | high];
            }
            Kind::And(kept, _) | Kind::Minus(kept, _) => self.note(kept, is_free),
            Kind::Rule(_) => self.free = [u128::MAX; 2],
            kind => {
                let loops =
                    matches!(kind, Kind::Network(_) | Kind::Repeat(Repeat { max: None, .. }));
                kind.parts().into_iter().for_each(|part| self.note(part, is_free || loops));
            }
        }
    }

    /// The most bytes of a match that are not free.
    fn count(&self, expr: &Expr) -> u64 {
        match expr.kind() {
            Kind::Set(set) => match (self.bytes(set), self.unit) {
                ([_, high], Unit::Char) if high & !self.free[1] != 0 => {
                    set.last().and_then(char::from_u32).map_or(4, char::len_utf8) as u64
                }
                ([low, high], _) => u64::from(low & !self.free[0] | high & !self.free[1] != 0),
            },
            Kind::Sequence(parts) => parts.iter().map(|part| self.count(part)).sum(),
            Kind::Choice(parts) => parts.iter().map(|part| self.count(part)).max().unwrap_or(0),
            Kind::Repeat(repeat) => {
                repeat.max.map_or(0, |max| u64::from(max) * self.count(&repeat.body))
            }
            Kind::And(body, _)
            | Kind::Minus(body, _)
            | Kind::Pattern(body, _)
            | Kind::Group(body, _) => self.count(body),
            Kind::Assert(..) | Kind::Not(..) | Kind::Rule(_) | Kind::Network(_) => 0,
        }
    }
}
