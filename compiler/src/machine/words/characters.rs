//! Reading an expression over octets as the characters whose UTF-8 it spells.
//!
//! Over octets a letter under `(?iu)` is a choice, so a word would be exponentially many words.

use glush_automata::regex::{CharSet, Expr, Kind, Repeat};

/// `expr` with no groups, if it is finite and takes only whole characters.
pub fn decode(expr: &Expr) -> Option<Expr> {
    Some(match expr.kind() {
        Kind::Set(set) if set.last() < Some(0x80) => expr.clone(),
        Kind::Assert(..) => expr.clone(),
        Kind::Pattern(body, _) | Kind::Group(body, _) => decode(body)?,
        Kind::Repeat(repeat) if repeat.max.is_some() => {
            Expr::new(Kind::Repeat(Repeat { body: decode(&repeat.body)?, ..*repeat }))
        }
        Kind::Choice(parts) => {
            let parts: Vec<Expr> = parts.iter().map(decode).collect::<Option<_>>()?;
            match parts.iter().map(set).collect::<Option<Vec<_>>>() {
                Some(sets) => Expr::set(CharSet::from_ranges(
                    sets.into_iter().flat_map(CharSet::ranges).copied(),
                )),
                None => Expr::new(Kind::Choice(parts)),
            }
        }
        Kind::Sequence(parts) => {
            let (mut rest, mut decoded) = (parts.as_slice(), Vec::new());
            while let [first, ..] = rest {
                let lead = set(first).and_then(CharSet::first).map_or(0, |lead| lead as u8);
                let own = rest.split_off(..lead.leading_ones().max(1) as usize)?;
                decoded.push(if own.len() == 1 { decode(first)? } else { characters(own)? });
            }
            Expr::sequence(decoded)
        }
        _ => return None,
    })
}

fn set(expr: &Expr) -> Option<&CharSet> {
    if let Kind::Set(set) = expr.kind() { Some(set) } else { None }
}

/// The characters that `octets` spell, if they differ only in the last.
fn characters(octets: &[Expr]) -> Option<Expr> {
    let ((last, others), mut bytes) = (octets.split_last()?, Vec::new());
    for other in others {
        bytes.push(set(other).filter(|set| set.len() == 1)?.first()? as u8);
    }
    let character = |last: u32| {
        let bytes = [&bytes[..], &[last as u8]].concat();
        str::from_utf8(&bytes).ok()?.chars().next().map(u32::from)
    };
    let ranges = set(last)?.ranges().iter().map(|range| character(range.0).zip(character(range.1)));
    Some(Expr::set(CharSet::from_ranges(ranges.collect::<Option<Vec<_>>>()?)))
}
