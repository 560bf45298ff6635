//! The laws of repeats.

use super::{Algebra, Power, Regex, Shape};

/// The most alternatives under a star that are compared in pairs.
const MOST_COMPARED: usize = 8;

impl Algebra {
    pub fn repeat(&mut self, body: Regex, min: u32, max: Option<u32>) -> Regex {
        let min = if self.is_nullable(body) { 0 } else { min };
        match (min, max) {
            (_, Some(0)) => return Regex::EPSILON,
            (0, _) if body == Regex::NOTHING => return Regex::EPSILON,
            (1, Some(1)) => return body,
            (0, Some(1)) if self.is_nullable(body) => return body,
            _ if body == Regex::NOTHING || body == Regex::EPSILON => return body,
            _ => {}
        }
        if let Some(flat) = self.multiply_powers(body, min, max) {
            return flat;
        }
        let body = if max.is_none() && min <= 1 { self.under_star(body) } else { body };
        self.multiply_powers(body, min, max)
            .unwrap_or_else(|| self.intern(Shape::Repeat(Power { body, min, max })))
    }

    /// A repeat, unless a count is too large.
    pub(super) fn counted(&mut self, body: Regex, min: u64, max: Option<u64>) -> Option<Regex> {
        (max.unwrap_or(min) <= self.most_copies)
            .then(|| self.repeat(body, min as u32, max.map(|max| max as u32)))
    }

    /// (x{a,b}){c,d} = x{ac,bd}, if that leaves no count out.
    fn multiply_powers(&mut self, body: Regex, min: u32, max: Option<u32>) -> Option<Regex> {
        let &Shape::Repeat(inner) = self.node(body) else { return None };
        let times = |a: u32, b: u32| u64::from(a) * u64::from(b);
        // The widest gap lies between `min` copies of the inner repeat and one more.
        let reach = if min == 0 { Some(0) } else { inner.max.map(|most| times(most, min)) };
        let has_gap = reach.is_some_and(|reach| reach + 1 < times(inner.min, min + 1));
        if has_gap && max != Some(min) {
            return None;
        }
        let most = inner.max.zip(max).map(|(a, b)| times(a, b));
        self.counted(inner.body, times(inner.min, min), most)
    }

    /// The star normal form (Brüggemann-Klein, 1993): (x*y?|z+)* = (x|y|z)*.
    fn under_star(&mut self, body: Regex) -> Regex {
        let (mut pieces, mut pending) = (Vec::new(), vec![body]);
        while let Some(regex) = pending.pop() {
            self.work += 4;
            match self.node(regex) {
                Shape::Union(parts) => pending.extend(parts.iter().rev()),
                Shape::Concat(parts) if self.is_nullable(regex) => {
                    pending.extend(parts.iter().rev());
                }
                Shape::Repeat(power) if power.min <= 1 => pending.push(power.body),
                _ => pieces.push(regex),
            }
        }
        let union = self.union(&pieces);
        // (a|b|ab)* = (a|b)*
        let mut kept = match self.node(union) {
            Shape::Union(parts) if parts.len() <= MOST_COMPARED => parts.clone(),
            _ => return union,
        };
        for part in kept.clone() {
            let others: Vec<Regex> = kept.iter().copied().filter(|&other| other != part).collect();
            if others.iter().any(|&other| self.lies_in_star(part, other)) {
                kept = others;
            }
        }
        self.union(&kept)
    }
}
