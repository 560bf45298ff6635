//! Putting leaves into a finished tree, for the text that its parser was not given.
//!
//! A node spans its first terminal to its last. So the innermost node that has terminals on both
//! sides of some text is the innermost whose span holds it, and spans alone say where a leaf goes.

use alloc::vec::Vec;

use super::arena::{NONE, Record};
use super::records::Records;
use crate::glr::Halt;

/// A node whose children are being copied.
struct Open {
    record: Record,
    /// Its next child in the old tree.
    next: u32,
    /// Its last child so far in the new one.
    last: u32,
}

struct Weaver<'l> {
    records: Records,
    /// Those that are still to come.
    leaves: &'l [Record],
    letters: Option<u32>,
    /// Where the last leaf ended.
    at: u32,
}

/// A copy of `old` with the `leaves`, which are in order and not empty. Given a kind for `letters`, any
/// other text between two nodes is such a leaf. It also settles which rules are missing.
#[inline]
pub(super) fn weave(
    old: &[Record],
    leaves: &[Record],
    letters: Option<u32>,
    records: Records,
) -> Result<Records, Halt> {
    let open = |record: Record| Open { record, next: record.first_child, last: NONE };
    let mut node = open(old[old.len() - 1]);
    if let (Some(first), Some(last)) = (leaves.first(), leaves.last()) {
        node.record.start = node.record.start.min(first.start);
        node.record.end = node.record.end.max(last.end);
    }
    let (mut weaver, mut outer) = (Weaver { records, leaves, letters, at: 0 }, Vec::new());
    // The records before `copied` are done, and those before `marked` have no part in a repair.
    let (mut copied, mut marked) = (0, 0);
    loop {
        if let Some(&child) = old.get(node.next as usize) {
            weaver.fill(&mut node, child.start)?;
            let index = core::mem::replace(&mut node.next, child.next_sibling) as usize;
            marked = marked.max(copied);
            marked += old[marked..].iter().take_while(|it| it.rule & Record::FLAGS == 0).count();
            let gains_leaves = weaver.leaves.first().is_some_and(|leaf| leaf.start < child.end);
            if marked > index && !gains_leaves && letters.is_none() {
                weaver.copy(&mut node, &old[copied..=index], copied as u32)?;
                copied = index + 1;
            } else {
                outer.push(core::mem::replace(&mut node, open(child)));
            }
            continue;
        }
        copied += 1;
        let end = node.record.end;
        weaver.fill(&mut node, end)?;
        let Some(parent) = outer.pop() else {
            weaver.records.push(node.record)?;
            return Ok(weaver.records);
        };
        let child = core::mem::replace(&mut node, parent).record;
        weaver.append(&mut node, child)?;
    }
}

impl Weaver<'_> {
    /// Gives `parent` a subtree that stays as it is, and that started at `first` in the old tree.
    #[inline]
    fn copy(&mut self, parent: &mut Open, subtree: &[Record], first: u32) -> Result<(), Halt> {
        let shift = self.records.all.len() as u32 - first;
        let link = |link: u32| if link == NONE { NONE } else { link + shift };
        let moved = |it: &Record| Record {
            first_child: link(it.first_child),
            next_sibling: link(it.next_sibling),
            ..*it
        };
        let Some((top, below)) = subtree.split_last() else { return Ok(()) };
        below.iter().try_for_each(|record| self.records.push(moved(record)))?;
        self.append(parent, moved(top))
    }

    /// Gives `parent` the leaves that lie before `end`.
    #[inline]
    fn fill(&mut self, parent: &mut Open, end: u32) -> Result<(), Halt> {
        while let Some((&leaf, rest)) = self.leaves.split_first().filter(|it| it.0.end <= end) {
            self.leaves = rest;
            self.spell(parent, leaf.start)?;
            self.append(parent, leaf)?;
        }
        self.spell(parent, end)
    }

    #[inline]
    fn spell(&mut self, parent: &mut Open, end: u32) -> Result<(), Halt> {
        match self.letters {
            Some(rule) if self.at < end => self.append(parent, Record::leaf(rule, self.at, end)),
            _ => Ok(()),
        }
    }

    #[inline]
    fn append(&mut self, parent: &mut Open, mut child: Record) -> Result<(), Halt> {
        let (own, above) = (self.records.all.len() as u32, &mut parent.record);
        if child.kind() == Record::OF_PARENT as usize {
            child.rule = child.rule & Record::FLAGS | above.kind() as u32;
        }
        if above.start == above.end {
            above.rule |= child.rule & Record::MISSING;
        }
        match self.records.all.get_mut(parent.last as usize) {
            Some(last) => last.next_sibling = own,
            None => above.first_child = own,
        }
        (parent.last, self.at) = (own, child.end);
        self.records.push(Record { next_sibling: NONE, ..child })
    }
}
