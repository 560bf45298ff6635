//! Choosing how a search skips the text in which no match can start.

use glush_runtime::v1::Prefilter;

use crate::charset::Unit;
use crate::expr::{Expr, Kind};

/// Every prefilter that is sound for `expr`.
pub fn candidates(expr: &Expr, unit: Unit) -> Vec<Prefilter> {
    let single = if unit == Unit::Char { 0x7F } else { 0xFF };
    match expr.kind() {
        Kind::Set(set) => match set.ranges() {
            &[(first, last)] if first == last && last <= single => {
                vec![Prefilter { first: first as usize }]
            }
            _ => Vec::new(),
        },
        Kind::Sequence(parts) if !parts.is_empty() => candidates(&parts[0], unit),
        Kind::Pattern(body, _) | Kind::Group(body, _) => candidates(body, unit),
        _ => Vec::new(),
    }
}

/// The best of the [`candidates`], if any would pay.
pub fn choose(expr: &Expr, unit: Unit) -> Option<Prefilter> {
    candidates(expr, unit).pop()
}
