//! Disambiguation: which of two derivations wins.
//!
//! Those in which a rule derives itself over the same span are out. Then the earlier alternative
//! wins, then the longer child, from left to right.

use alloc::vec::Vec;
use core::iter::successors;

use super::forest::{Above, Forest, PackedNode, TreeId};
use super::sink::Halt;
use super::tables::Glr;
use super::work::Work;

impl PackedNode {
    /// Whether both parts are shorter than the whole, so that nothing above can rule it out.
    #[inline]
    const fn is_proper(&self) -> bool {
        !self.first_is_all && !self.rest_is_all
    }
}

impl Forest {
    /// Takes another way to derive a node, and gives the steps that it cost.
    #[inline]
    pub(super) fn offer(
        &mut self,
        id: TreeId,
        new: PackedNode,
        is_symbol: bool,
        glr: &Glr<'_>,
    ) -> u64 {
        let mut steps = 0;
        let mut loser = new;
        if self.beats(&new, &self.get(id).packing, is_symbol, glr, &mut steps) {
            loser = core::mem::replace(&mut self.trees[id.0 as usize].packing, new);
        }
        if glr.is_cyclic() && glr.has(new.production as usize, Glr::CYCLIC) {
            self.keep_as_rival(id, loser, is_symbol, glr, &mut steps);
        }
        steps
    }

    /// Keeps the best proper packing, and all the others, of which a production has at most two.
    #[inline]
    fn keep_as_rival(
        &mut self,
        id: TreeId,
        new: PackedNode,
        is_symbol: bool,
        glr: &Glr<'_>,
        steps: &mut u64,
    ) {
        let proper = self.ways(id).find(|&way| self.get(way).packing.is_proper());
        match proper.filter(|_| new.is_proper()) {
            Some(way) if self.beats(&new, &self.get(way).packing, is_symbol, glr, steps) => {
                self.trees[way.0 as usize].packing = new;
            }
            Some(_) => {}
            None => {
                let added = self.add(new);
                let others = core::mem::replace(&mut self.trees[id.0 as usize].rival, added);
                self.trees[added.0 as usize].rival = others;
            }
        }
    }

    #[inline]
    fn ways(&self, id: TreeId) -> impl Iterator<Item = TreeId> {
        successors(Some(id), |&way| Some(self.get(way).rival).filter(|rival| rival.is_node()))
    }

    #[inline(always)]
    fn beats(
        &self,
        new: &PackedNode,
        old: &PackedNode,
        is_symbol: bool,
        glr: &Glr<'_>,
        steps: &mut u64,
    ) -> bool {
        if is_symbol && glr.has(new.production as usize, Glr::LIST) {
            let (new_end, old_end) = self.first_difference(new, old, glr, steps);
            if new_end != old_end {
                return new_end > old_end;
            }
        }
        new.production < old.production || new.production == old.production && new.split > old.split
    }

    /// Where the first elements that differ in two repeats end. A repeat grows on its right, so
    /// this walks back to the elements that the two share.
    #[inline]
    fn first_difference(
        &self,
        a: &PackedNode,
        b: &PackedNode,
        glr: &Glr<'_>,
        steps: &mut u64,
    ) -> (u32, u32) {
        const NO_ELEMENTS: (TreeId, u32) = (TreeId::NOTHING, 0);
        let shorter = |list: &PackedNode| match glr.has(list.production as usize, Glr::APPENDS) {
            true => (list.first, list.split),
            false => NO_ELEMENTS,
        };
        let mut lists = [shorter(a), shorter(b)];
        let mut ends = [u32::MAX; 2];
        while lists[0].1 != lists[1].1 {
            let later = usize::from(lists[1].1 > lists[0].1);
            let (list, end) = lists[later];
            ends[later] = end;
            lists[later] =
                if list.is_node() { shorter(&self.get(list).packing) } else { NO_ELEMENTS };
            *steps += 1;
        }
        (ends[0], ends[1])
    }

    /// The best way to derive a node without the rules `above`, and those rules with its own.
    #[inline]
    pub(super) fn choose(
        &mut self,
        id: TreeId,
        is_symbol: bool,
        mut above: Above,
        glr: &Glr<'_>,
        work: &mut Work,
    ) -> Result<(PackedNode, Above), Halt> {
        if above == Above::NONE && self.get(id).packing.is_proper() {
            return Ok((self.get(id).packing, above));
        }
        if is_symbol && self.rule_of(id, glr) != 0 {
            self.open_rules.push((self.rule_of(id, glr), above));
            above = Above(self.open_rules.len() as u32 - 1);
        }
        let mut steps = 0;
        let region = self.derivable_without(id, above, glr, &mut steps);
        let ways = self.ways(id).map(|way| self.get(way).packing);
        let best = ways.filter(|way| is_derivable(way, &region)).reduce(|old, new| {
            if self.beats(&new, &old, is_symbol, glr, &mut steps) { new } else { old }
        });
        work.spend(steps)?;
        Ok((best.ok_or(Halt::Rejected)?, above))
    }

    #[inline]
    fn rule_of(&self, id: TreeId, glr: &Glr<'_>) -> u32 {
        glr.cyclic_rules.get(glr.lefts.get(self.get(id).packing.production as usize)) as u32
    }

    /// The nodes under `root` that have its span and can derive themselves, each with whether it
    /// has a derivation that avoids the rules `above`. This is a least fixed point.
    #[inline]
    fn derivable_without(
        &self,
        root: TreeId,
        above: Above,
        glr: &Glr<'_>,
        steps: &mut u64,
    ) -> Vec<Member> {
        let is_above = |rule: u32| {
            let entry = |place: Above| self.open_rules.get(place.0 as usize);
            successors(entry(above), |open| entry(open.1)).any(|open| open.0 == rule)
        };
        let mut region: Vec<Member> = Vec::new();
        let mut pending = alloc::vec![root];
        while let Some(node) = pending.pop() {
            for way in self.ways(node).map(|way| self.get(way).packing) {
                let parts =
                    [(way.first, way.first_is_all, true), (way.rest, way.rest_is_all, false)];
                for (id, _, is_symbol) in
                    parts.into_iter().filter(|part| part.1 && part.0.is_node())
                {
                    let packing = self.get(id).packing;
                    *steps += 1 + region.len() as u64;
                    if packing.is_leaf()
                        || !glr.has(packing.production as usize, Glr::CYCLIC)
                        || region.iter().any(|member| member.id == id)
                    {
                        continue;
                    }
                    let is_out = is_symbol && is_above(self.rule_of(id, glr));
                    region.push(Member { id, is_out, is_derivable: false });
                    pending.extend((!is_out).then_some(id));
                }
            }
        }
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for index in (0..region.len()).rev() {
                let Member { id, is_out, is_derivable: known } = region[index];
                let mut ways = self.ways(id).map(|way| &self.get(way).packing);
                if !is_out && !known && ways.any(|way| is_derivable(way, &region)) {
                    (region[index].is_derivable, changed) = (true, true);
                }
                *steps += region.len() as u64;
            }
        }
        region
    }
}

#[derive(Clone, Copy)]
struct Member {
    id: TreeId,
    /// Whether its own rule is open above it.
    is_out: bool,
    is_derivable: bool,
}

#[inline]
fn is_derivable(way: &PackedNode, region: &[Member]) -> bool {
    let is_part =
        |id: TreeId| way.first_is_all && id == way.first || way.rest_is_all && id == way.rest;
    region.iter().all(|member| member.is_derivable || !is_part(member.id))
}
