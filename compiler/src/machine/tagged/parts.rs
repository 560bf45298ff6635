//! A grammar as one expression, whose leaves are the stretches that hold no mark.

use std::collections::BTreeMap;

use glush_automata::finite::{Alphabet, Dfa};
use glush_automata::id;
use glush_runtime::engines::{self as runtime, Operator};

use crate::machine::arena::Arena;

id! {
    /// One place of an expression. A rule that is named twice is written out twice.
    PartId
}

/// As [`Operator`] says, but that a stretch names its automaton, and a call has no child.
#[derive(Clone, Debug)]
pub struct Part {
    pub operator: Operator,
    pub argument: usize,
    pub children: Vec<PartId>,
}

#[derive(Debug)]
pub struct Parts {
    pub alphabet: Alphabet,
    pub parts: Vec<Part>,
    pub stretches: Vec<Dfa>,
    /// The body of each recursive rule, which is written out only once.
    pub callees: BTreeMap<usize, PartId>,
    /// The inside of the root.
    pub whole: PartId,
}

impl std::ops::Index<PartId> for Parts {
    type Output = Part;

    fn index(&self, part: PartId) -> &Part {
        &self.parts[part.index()]
    }
}

impl Parts {
    pub fn add(&mut self, operator: Operator, argument: usize, children: Vec<PartId>) -> PartId {
        self.parts.push(Part { operator, argument, children });
        PartId::new(self.parts.len() - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = PartId> + use<> {
        PartId::all(self.parts.len())
    }

    pub fn has(&self, operator: Operator) -> bool {
        self.parts.iter().any(|part| part.operator == operator)
    }

    /// The most parts that `count` on one path down from `part`, which ends at a call.
    pub fn height(&self, part: PartId, counts: fn(Operator) -> bool) -> usize {
        let Part { operator, ref children, .. } = self[part];
        let below = children.iter().filter(|_| operator != Operator::TailCall);
        usize::from(counts(operator))
            + below.map(|&child| self.height(child, counts)).max().unwrap_or(0)
    }

    /// A call is taken to match the empty word.
    pub fn may_be_empty(&self, part: PartId) -> bool {
        let Part { operator, argument, ref children } = self[part];
        match operator {
            Operator::Stretch => self.stretches[argument].is_final(self.stretches[argument].start),
            Operator::TailCall => true,
            Operator::Repeat if argument == 0 => true,
            Operator::Choice | Operator::LeftRecursion => {
                children.iter().any(|&it| self.may_be_empty(it))
            }
            _ => children.iter().all(|&it| self.may_be_empty(it)),
        }
    }

    /// `is_framed` says of each part whether it is a call that gets a frame.
    pub fn tables<'t>(&self, is_framed: &[bool], arena: &'t Arena) -> runtime::Parts<'t> {
        let classes = self.alphabet.classes();
        let (mut next, mut flags, mut starts) = (vec![0; classes], vec![0], Vec::new());
        for dfa in &self.stretches {
            let before = flags.len() as u32 - 1;
            let state = |own: u32| if own == 0 { 0 } else { before + own };
            starts.push(state(dfa.start.0));
            for (row, &tag) in dfa.next.chunks(classes).zip(&dfa.tags).skip(1) {
                next.extend(row.iter().map(|&to| state(to)));
                flags.push(u32::from(tag != 0) + 2 * u32::from(row.iter().any(|&to| to != 0)));
            }
        }
        let (mut parts, mut children) = (Vec::new(), Vec::new());
        for (part, &is_framed) in self.parts.iter().zip(is_framed) {
            let operator = if is_framed { Operator::FramedCall } else { part.operator };
            let is_stretch = part.operator == Operator::Stretch;
            let argument = if is_stretch { starts[part.argument] } else { part.argument as u32 };
            parts.extend([operator as u32, argument, children.len() as u32]);
            children.extend(part.children.iter().map(|child| child.0));
            if part.operator == Operator::Call {
                children.push(self.callees[&part.argument].0);
            }
            parts.push(children.len() as u32);
        }
        runtime::Parts {
            parts: arena.pack(&parts),
            children: arena.pack(&children),
            whole: self.whole.index(),
            classes,
            next: arena.pack(&next),
            flags: arena.pack(&flags),
        }
    }
}
