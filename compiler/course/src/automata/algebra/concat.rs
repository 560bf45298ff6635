//! The laws of concatenation.

use super::{Algebra, Power, Regex, Shape};

/// How many factors a repeated group may have, for a copy beside it to be noticed.
const WINDOW: usize = 12;

impl Algebra {
    pub fn concat(&mut self, parts: &[Regex]) -> Regex {
        if parts.contains(&Regex::NOTHING) {
            return Regex::NOTHING;
        }
        let mut row = Vec::new();
        for factor in parts.iter().flat_map(|&part| self.factors(part)).collect::<Vec<_>>() {
            self.work += 16;
            row.push(factor);
            while let Some((count, merged)) = self.merge_end(&row) {
                row.truncate(row.len() - count);
                row.push(merged);
            }
        }
        self.row(&row)
    }

    /// The concatenation of factors to which no law applies.
    pub(super) fn row(&mut self, factors: &[Regex]) -> Regex {
        self.work += factors.len();
        if let [only] = factors { *only } else { self.intern(Shape::Concat(factors.to_vec())) }
    }

    /// How many of the last factors can become one repeat, and that repeat.
    fn merge_end(&mut self, row: &[Regex]) -> Option<(usize, Regex)> {
        let &[.., left, right] = row else { return None };
        if let Some(merged) = self.merge_pair(left, right) {
            return Some((2, merged));
        }
        // xy(xy)* = (xy)+ = (xy)*xy
        (3..=row.len().min(WINDOW + 1)).find_map(|count| {
            let end = &row[row.len() - count..];
            let sides = [(end[0], &end[1..]), (right, &end[..count - 1])];
            let (repeat, _) = sides.into_iter().find(|&(repeat, copy)| {
                matches!(self.node(self.power(repeat).body), Shape::Concat(parts) if parts == copy)
            })?;
            let power = self.power(repeat);
            Some((count, self.add_powers(power, self.power(power.body))?))
        })
    }

    fn merge_pair(&mut self, left: Regex, right: Regex) -> Option<Regex> {
        if self.power(left).body == self.power(right).body {
            return self.add_powers(self.power(left), self.power(right));
        }
        for (one, other, is_left) in [(left, right, true), (right, left, false)] {
            let Power { body, max: None, .. } = self.power(one) else { continue };
            // [ab]*a? = [ab]*
            if self.is_nullable(other) && self.lies_in_star(other, body) {
                return Some(one);
            }
            // x*(yx*)* = (x|y)* = (x*y)*x*
            if let (Some(_), Some(inner)) = (self.starred(one), self.starred(other)) {
                let factors = self.factors(inner);
                let split = if is_left { factors.split_last() } else { factors.split_first() };
                if let Some((_, rest)) = split.filter(|(end, _)| **end == one) {
                    let rest = self.row(rest);
                    let either = self.union(&[body, rest]);
                    return Some(self.repeat(either, 0, None));
                }
            }
        }
        None
    }

    /// x{a,b}x{c,d} = x{a+c,b+d}
    fn add_powers(&mut self, left: Power, right: Power) -> Option<Regex> {
        let sum = |a: u32, b: u32| u64::from(a) + u64::from(b);
        let max = left.max.zip(right.max).map(|(a, b)| sum(a, b));
        self.counted(left.body, sum(left.min, right.min), max)
    }
}
