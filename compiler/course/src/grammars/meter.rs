//! Counting the work of a search for one input.

use glush_automata::support::{Exceeded, Limit, Limits};

/// The `work` and `memory` that the command's own searches have taken for one input.
#[derive(Clone, Debug)]
pub struct Meter {
    limits: Limits,
    work: u64,
    bytes: u64,
}

impl Meter {
    pub fn new(limits: &Limits) -> Self {
        Self { limits: *limits, work: 0, bytes: 0 }
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Exceeded> {
        self.work = self.work.saturating_add(work as u64);
        self.limits.allow(Limit::Work, self.work)
    }

    pub fn hold(&mut self, bytes: usize) -> Result<(), Exceeded> {
        self.bytes = self.bytes.saturating_add(bytes as u64);
        self.limits.allow(Limit::Memory, self.bytes)
    }
}
