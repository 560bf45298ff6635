//! Counting the steps of one parse against the `work` limit.

use super::sink::Halt;
use crate::error::Limit;

/// The steps that each terminal may take without counting towards the `work` limit, so that a long
/// input is never refused for its length alone.
pub(super) const STEPS_A_TERMINAL: u64 = 512;

/// What is left of the `work` limit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Work(pub u64);

impl Work {
    #[inline(always)]
    pub fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        self.0 = self.0.checked_sub(steps).ok_or(Halt::Limit(Limit::Work))?;
        Ok(())
    }

    #[inline(always)]
    pub fn allow_terminals(&mut self, count: usize) {
        self.0 = self.0.saturating_add(STEPS_A_TERMINAL.saturating_mul(count as u64));
    }
}
