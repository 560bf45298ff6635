//! Whether some text is the start of a token.

use alloc::vec;
use alloc::vec::Vec;

use crate::counter::Counter;
use crate::dfa::Dfa;

/// Whether a final state that `is_wanted` can be reached from `state`.
#[inline]
pub(super) fn leads_to(
    dfa: &Dfa<'_>,
    counter: Option<Counter<'_>>,
    state: usize,
    is_wanted: &dyn Fn(usize) -> bool,
) -> bool {
    let mut seen = vec![false; dfa.next.len() / dfa.alphabet.classes];
    let mut pending = if state != 0 { vec![state] } else { Vec::new() };
    while let Some(state) = pending.pop() {
        if dfa.is_final(state) && is_wanted(state) {
            return true;
        }
        let next = (0..dfa.alphabet.classes).map(|class| dfa.step(state, class));
        let next = next.flat_map(|next| [next, counter.map_or(0, |it| it.beyond(next))]);
        pending.extend(next.filter(|&next| !core::mem::replace(&mut seen[next], true)));
    }
    false
}
