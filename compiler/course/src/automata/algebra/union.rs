//! The laws of union.

use std::collections::HashMap;

use glush_automata::regex::CharSet;

use super::{Algebra, Power, Regex, Shape};

/// How deep common prefixes and suffixes are factored out, which bounds the recursion.
const DEEPEST: u32 = 24;

/// How many starred alternatives may absorb others, which keeps the work linear.
const MOST_STARS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Front,
    Back,
}

impl Algebra {
    pub fn union(&mut self, parts: &[Regex]) -> Regex {
        self.union_at(parts, 0)
    }

    fn union_at(&mut self, parts: &[Regex], depth: u32) -> Regex {
        let mut parts = self.alternatives(parts);
        if depth < DEEPEST && parts.len() > 1 {
            parts = self.take_out(End::Front, &parts, depth);
            parts = self.take_out(End::Back, &parts, depth);
            parts = self.alternatives(&parts);
        }
        let has_epsilon = parts.contains(&Regex::EPSILON);
        parts.retain(|&part| part != Regex::EPSILON);
        // a|a+ must merge before the `a` is lost in a wider set.
        parts = self.merge_powers(&parts);
        parts = self.merge_sets(&parts);
        self.drop_swallowed(&mut parts);
        let mut is_optional = has_epsilon && !parts.iter().any(|&part| self.is_nullable(part));
        // ε|x+ = x*
        let is_plus = |part: Regex| matches!(self.power(part), Power { min: 1, max: None, .. });
        if let Some(at) = parts.iter().position(|&part| is_optional && is_plus(part)) {
            parts[at] = self.repeat(parts[at], 0, Some(1));
            is_optional = false;
        }
        // A fixed order makes equal unions equal regexes.
        parts.sort_by_key(|&part| (self.least_first_letter(part), part));
        parts.dedup();
        let union = if let [only] = parts[..] { only } else { self.intern(Shape::Union(parts)) };
        if is_optional { self.repeat(union, 0, Some(1)) } else { union }
    }

    /// The parts with their own unions opened, and `x?` as `ε` and `x`.
    fn alternatives(&mut self, parts: &[Regex]) -> Vec<Regex> {
        let (mut found, mut pending) = (Vec::new(), parts.to_vec());
        while let Some(part) = pending.pop() {
            match self.node(part) {
                Shape::Union(inner) => pending.extend(inner),
                &Shape::Repeat(Power { body, min: 0, max: Some(1) }) => {
                    pending.extend([body, Regex::EPSILON]);
                }
                _ => found.push(part),
            }
        }
        self.work += 64 * found.len();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// xy|xz = x(y|z), or yx|zx = (y|z)x
    fn take_out(&mut self, end: End, parts: &[Regex], depth: u32) -> Vec<Regex> {
        let turned = |mut factors: Vec<Regex>| {
            if end == End::Back {
                factors.reverse();
            }
            factors
        };
        let rows = parts.iter().map(|&part| turned(self.factors(part)));
        let mut taken = Vec::new();
        for rows in grouped(rows, |row| row.first().copied()) {
            let is_shared = |&at: &usize| rows.iter().all(|row| row.get(at) == Some(&rows[0][at]));
            let shared = (0..rows[0].len()).take_while(is_shared).count();
            let common = self.row(&turned(rows[0][..shared].to_vec()));
            if rows.len() == 1 {
                taken.push(common);
                continue;
            }
            let rests: Vec<_> =
                rows.iter().map(|row| self.row(&turned(row[shared..].to_vec()))).collect();
            let rest = self.union_at(&rests, depth + 1);
            taken.push(self.concat(&turned(vec![common, rest])));
        }
        taken
    }

    /// x{a,b}|x{c,d} = x{a,d}, if the counts touch.
    fn merge_powers(&mut self, parts: &[Regex]) -> Vec<Regex> {
        let mut merged = Vec::new();
        for mut powers in grouped(parts.iter().map(|&part| self.power(part)), |it| it.body) {
            powers.sort_by_key(|power| power.min);
            powers.dedup_by(|next, kept| {
                let touches = kept.max.is_none_or(|max| next.min <= max + 1);
                if touches {
                    kept.max = kept.max.zip(next.max).map(|(a, b)| a.max(b));
                }
                touches
            });
            for power in powers {
                let is_once = (power.min, power.max) == (1, Some(1));
                merged.push(if is_once { power.body } else { self.intern(Shape::Repeat(power)) });
            }
        }
        merged
    }

    /// a|b = [ab]
    fn merge_sets(&mut self, parts: &[Regex]) -> Vec<Regex> {
        let (mut others, mut ranges) = (Vec::new(), Vec::new());
        for &part in parts {
            match self.node(part) {
                Shape::Set(set) => ranges.extend_from_slice(set.ranges()),
                _ => others.push(part),
            }
        }
        if !ranges.is_empty() {
            others.push(self.set(&CharSet::from_ranges(ranges)));
        }
        others
    }

    /// [ab]*|ab = [ab]*
    fn drop_swallowed(&self, parts: &mut Vec<Regex>) {
        let stars = parts.iter().filter_map(|&part| Some((part, self.starred(part)?)));
        for (star, body) in stars.take(MOST_STARS).collect::<Vec<_>>() {
            if parts.contains(&star) {
                parts.retain(|&part| part == star || !self.lies_in_star(part, body));
            }
        }
    }

    /// The least letter of the first set in its text.
    fn least_first_letter(&self, regex: Regex) -> Option<u32> {
        match self.node(regex) {
            Shape::Set(set) => set.first(),
            Shape::Concat(parts) | Shape::Union(parts) => self.least_first_letter(*parts.first()?),
            Shape::Repeat(power) => self.least_first_letter(power.body),
        }
    }
}

/// The items with equal keys together, in the order of each group's first.
fn grouped<T, K: Eq + std::hash::Hash>(
    items: impl Iterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let (mut groups, mut places) = (Vec::<Vec<T>>::new(), HashMap::new());
    for item in items {
        let place = *places.entry(key(&item)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(item);
    }
    groups
}
