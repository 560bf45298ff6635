//! The prescribed tree, by trying every derivation in the order of preference.

use crate::grammar::{Grammar, Part};
use crate::naive::Spans;

impl Grammar {
    /// The tree of `word`, with a node written `(RULE.ALTERNATIVE children)` and a letter `.`.
    pub fn tree(&self, word: &str) -> Option<String> {
        let mut search = Search { grammar: self, spans: Spans::new(self, word), open: Vec::new() };
        search.part(&Part::Rule(0), 0, word.chars().count())
    }
}

struct Search<'g> {
    grammar: &'g Grammar,
    spans: Spans,
    /// The rules above, with their spans.
    open: Vec<(usize, usize, usize)>,
}

fn flatten(part: &Part) -> Vec<Part> {
    match part {
        Part::Sequence(parts) => parts.iter().flat_map(flatten).collect(),
        _ => vec![part.clone()],
    }
}

impl Search<'_> {
    fn derives(&self, part: &Part, from: usize, to: usize) -> bool {
        self.spans.after(part, 1 << from) >> to & 1 == 1
    }

    fn part(&mut self, part: &Part, from: usize, to: usize) -> Option<String> {
        if !self.derives(part, from, to) {
            return None;
        }
        match part {
            Part::Letters(_) => Some(".".to_owned()),
            Part::Rule(rule) if self.open.contains(&(*rule, from, to)) => None,
            Part::Rule(rule) => {
                self.open.push((*rule, from, to));
                let alternatives = self.grammar.rules[*rule].iter().enumerate();
                let tree = alternatives.into_iter().find_map(|(index, alternative)| {
                    Some(format!("({rule}.{index} {})", self.part(alternative, from, to)?))
                });
                self.open.pop();
                tree
            }
            Part::Sequence(_) => self.sequence(&flatten(part), from, to),
            Part::Choice(parts) => parts.iter().find_map(|part| self.part(part, from, to)),
            Part::Repeat(body, min, max) => self.repeat(body, *min, *max, from, to),
        }
    }

    fn sequence(&mut self, parts: &[Part], from: usize, to: usize) -> Option<String> {
        let Some((first, rest)) = parts.split_first() else {
            return (from == to).then(String::new);
        };
        (from..=to).rev().find_map(|split| {
            self.derives(&Part::Sequence(rest.to_vec()), split, to).then_some(())?;
            Some(self.part(first, from, split)? + &self.sequence(rest, split, to)?)
        })
    }

    /// With no upper bound, an element beyond those that are needed is never empty.
    fn repeat(
        &mut self,
        body: &Part,
        min: usize,
        max: Option<usize>,
        from: usize,
        to: usize,
    ) -> Option<String> {
        let may_stop = (min == 0 && from == to).then(String::new);
        if max == Some(0) || max.is_none() && may_stop.is_some() {
            return may_stop;
        }
        let (fewer, at_most) = (min.saturating_sub(1), max.map(|max| max - 1));
        let rest = Part::Repeat(Box::new(body.clone()), fewer, at_most);
        let shortest = from + usize::from(min == 0 && max.is_none());
        let more = (shortest..=to).rev().find_map(|split| {
            self.derives(&rest, split, to).then_some(())?;
            Some(self.part(body, from, split)? + &self.part(&rest, split, to)?)
        });
        more.or(may_stop)
    }
}
