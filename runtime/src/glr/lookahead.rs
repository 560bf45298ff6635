//! Whether a plain stack can take a terminal, without changing it.
//!
//! LALR tables may reduce by a terminal that turns out to be wrong, so the reductions are followed until
//! it is shifted or rejected. If it is shifted, the parser repeats them, which bounds the work. Where a
//! long chain of them ends in a rejection, that is remembered for as long as the stack under it stands.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::sink::Halt;
use super::tables::Glr;
use super::work::{STEPS_A_TERMINAL, Work};
use crate::error::Limit;

/// Of so many reductions, one is remembered.
const SHORT_CHAIN: usize = 32;

/// A plain stack: the number of states under the top one, and that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Top {
    pub below: usize,
    pub state: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lookahead {
    /// The states that empty rules have put on the stack.
    pushed: Vec<usize>,
    passed: Vec<Top>,
    rejected: BTreeSet<(Top, usize)>,
}

impl Lookahead {
    /// `None` if a fork is met on the way, unless the parser `never_forks`.
    /// `under` gives the state at a place of the stack.
    #[inline]
    pub fn can_take(
        &mut self,
        glr: &Glr<'_>,
        Top { mut below, mut state }: Top,
        under: impl Fn(usize) -> usize,
        terminal: usize,
        never_forks: bool,
        work: &mut Work,
    ) -> Result<Option<bool>, Limit> {
        self.pushed.clear();
        self.passed.clear();
        let (first, mut empties) = (below, 0);
        loop {
            let action = if never_forks {
                glr.first_action(state, terminal)
            } else {
                glr.actions.get(state, terminal)
            };
            if action >= glr.first_fork {
                return Ok(None);
            }
            let Some(production) = action.checked_sub(glr.first_reduce) else {
                if action != 0 {
                    return Ok(Some(true));
                }
                break;
            };
            let (length, block) = (glr.lengths.get(production), below / SHORT_CHAIN);
            if length == 0 {
                // As in the driver, only a settled conflict piles up empty symbols for ever.
                if self.pushed.len() > glr.first_reduce {
                    break;
                }
                empties += 1;
                Halt::verdict(work.spend((empties > STEPS_A_TERMINAL).into()))?;
                self.pushed.push(state);
            } else {
                below -= (length - 1).saturating_sub(self.pushed.len());
                self.pushed.truncate(self.pushed.len().saturating_sub(length - 1));
            }
            let origin = self.pushed.last().copied().unwrap_or_else(|| under(below - 1));
            state = glr.gotos.get(glr.lefts.get(production), origin);
            if below / SHORT_CHAIN != block && first - below > SHORT_CHAIN {
                if self.rejected.contains(&(Top { below, state }, terminal)) {
                    break;
                }
                self.passed.push(Top { below, state });
            }
        }
        self.rejected.extend(self.passed.iter().map(|&top| (top, terminal)));
        Ok(Some(false))
    }

    /// Keeps what holds if the places below `untouched` are as they were.
    #[inline]
    pub fn forget_from(&mut self, untouched: usize) {
        while self.rejected.last().is_some_and(|last| last.0.below > untouched) {
            self.rejected.pop_last();
        }
    }
}
