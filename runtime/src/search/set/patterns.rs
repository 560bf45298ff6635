//! Deciding which members of a set match.

use super::member::Member;
use super::shift_or::ShiftOr;
use crate::cells::Cells;
use crate::search::classes::Classes;
use crate::search::span::Span;

/// How often tries that fail may read the haystack, beyond once for each member. After that the
/// Pike VM decides the member at hand, so the time stays linear.
const REREADS: usize = 16;

/// The tables of a set.
#[derive(Debug)]
pub struct Patterns<'t> {
    /// The classes that the members share.
    pub classes: &'t Classes<'t>,
    /// One for each variant.
    pub members: &'t [Member<'t>],
    /// Each has the rows of some members.
    pub filters: &'t [ShiftOr<'t>],
    /// The members that have no rows, and are tried everywhere.
    pub unfiltered: Cells<'t>,
}

/// One call of [`Patterns::matches`].
struct Decision<'d> {
    patterns: &'d Patterns<'d>,
    haystack: &'d [u8],
    found: &'d mut [u64],
    /// The members that are known to match, or not to.
    decided: &'d mut [u64],
    is_any_enough: bool,
    is_over: bool,
    /// The bytes that tries may still read.
    allowance: usize,
}

impl Patterns<'_> {
    /// Sets the bit in `found` of each member that matches, or of some one if that is enough.
    /// `scratch` is as long, and both start as zeros.
    pub fn matches(
        &self,
        haystack: &[u8],
        is_any_enough: bool,
        found: &mut [u64],
        scratch: &mut [u64],
    ) {
        let mut decision = Decision {
            patterns: self,
            haystack,
            found,
            decided: scratch,
            is_any_enough,
            is_over: false,
            allowance: passes(haystack, REREADS + self.members.len()),
        };
        for index in 0..self.unfiltered.len() {
            if !decision.is_over {
                decision.try_member(self.unfiltered.get(index), None);
            }
        }
        for filter in self.filters {
            let mut live = u32::MAX;
            if !decision.is_over {
                filter.scan(haystack, &mut |end, lanes| {
                    live &= !decision.try_lanes(filter, end, lanes);
                    live
                });
            }
        }
    }

    /// The member that has a match of their alternation: the first that matches just that span.
    pub fn member_of(&self, haystack: &[u8], span: Span) -> usize {
        let others = &self.members[..self.members.len() - 1];
        others.iter().position(|it| it.spans(self.classes, haystack, span)).unwrap_or(others.len())
    }
}

fn passes(haystack: &[u8], count: usize) -> usize {
    (haystack.len() + 32).saturating_mul(count)
}

impl Decision<'_> {
    /// Tries the members of the lanes whose rows end at `end`. Gives the lanes that have none left.
    #[inline(always)]
    fn try_lanes(&mut self, filter: &ShiftOr<'_>, end: usize, mut lanes: u32) -> u32 {
        let mut spent = 0;
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            let (place, mut is_spent) = (end - filter.length(lane), true);
            for entry in filter.entries.get(lane)..filter.entries.get(lane + 1) {
                let member = filter.members.get(entry);
                if !self.is_decided(member) && filter.confirms(entry, self.haystack, place) {
                    self.try_member(member, Some(place));
                }
                is_spent &= self.is_decided(member);
            }
            spent |= u32::from(is_spent) << lane;
            lanes &= lanes - 1;
        }
        if self.is_over { u32::MAX } else { spent }
    }

    #[inline(always)]
    fn is_decided(&self, member: usize) -> bool {
        self.decided[member / 64] >> (member % 64) & 1 == 1
    }

    /// Tries a member whose row is at `place`, or everywhere.
    fn try_member(&mut self, index: usize, place: Option<usize>) {
        let (Patterns { classes, members, .. }, haystack) = (self.patterns, self.haystack);
        let (member, everywhere) = (&members[index], [0, haystack.len()]);
        let starts = match place {
            _ if member.is_anchored => Some([0, 0]),
            Some(place) => member.starts(haystack, place),
            None => Some(everywhere),
        };
        let Some(starts) = starts else { return };
        let is_found = match member.try_starts(classes, haystack, starts, &mut self.allowance) {
            Some(false) if !member.is_anchored => return,
            Some(is_found) => is_found,
            None => {
                self.allowance = passes(haystack, REREADS);
                member.program.has_match(classes, haystack, everywhere, None).0
            }
        };
        self.decided[index / 64] |= 1 << (index % 64);
        self.found[index / 64] |= u64::from(is_found) << (index % 64);
        self.is_over |= is_found && self.is_any_enough;
    }
}
