//! Moving an expression between characters and octets.

use regex_syntax::utf8::Utf8Sequences;

use crate::charset::{CharSet, Unit};
use crate::expr::{Expr, Kind};

/// The UTF-8 of any character of `set`.
pub fn encode_set(set: &CharSet) -> Expr {
    if set.last().is_none_or(|last| last < 0x80) {
        return Expr::set(set.clone());
    }
    let ranges = set
        .ranges()
        .iter()
        .filter_map(|&(first, last)| Some((char::from_u32(first)?, char::from_u32(last)?)));
    Expr::choice(ranges.flat_map(|(first, last)| Utf8Sequences::new(first, last)).map(|sequence| {
        Expr::sequence(
            sequence
                .into_iter()
                .map(|range| Expr::set(CharSet::range(range.start.into(), range.end.into()))),
        )
    }))
}

/// An expression over `from` as one over `to`. Characters become their UTF-8; octets can be
/// characters only if they are ASCII.
pub fn convert(expr: &Expr, from: Unit, to: Unit) -> Option<Expr> {
    match (from, to) {
        (Unit::Char, Unit::Byte) => Some(encode(expr)),
        (Unit::Byte, Unit::Char) => {
            let mut ascii = true;
            expr.walk(&mut |part| {
                if let Kind::Set(set) | Kind::Not(_, set) = part.kind() {
                    ascii &= set.last().is_none_or(|last| last < 0x80);
                }
                ascii
            });
            ascii.then(|| expr.clone())
        }
        _ => Some(expr.clone()),
    }
}

fn encode(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Set(set) => encode_set(set),
        Kind::Not(body, letters) => {
            Expr::new(Kind::Minus(encode_set(letters).star(), encode(body)))
        }
        _ => expr.map_parts(false, &mut encode),
    }
}
