//! Counting the compiler's work, so that a machine that explodes is given up in good time.

use crate::support::{Limit, Limits};

/// A limit was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exceeded {
    pub limit: Limit,
    pub value: u64,
}

/// As a predicate: "passes the `steps` limit of 100".
impl std::fmt::Display for Exceeded {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "passes the `{}` limit of {}", self.limit.name(), self.value)
    }
}

impl Limits {
    pub fn allow(&self, limit: Limit, amount: u64) -> Result<(), Exceeded> {
        if amount > self.get(limit) { Err(self.exceeded(limit)) } else { Ok(()) }
    }

    pub fn exceeded(&self, limit: Limit) -> Exceeded {
        Exceeded { limit, value: self.get(limit) }
    }
}

/// What one construction may still spend.
#[derive(Clone, Debug)]
pub struct Budget {
    limits: Limits,
    steps_left: u64,
    most_states: u64,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Self::share(limits, 1, 1)
    }

    /// A fraction of the steps and of the states, for an attempt that has another engine to fall back on.
    pub fn share(limits: &Limits, of_steps: u64, of_states: u64) -> Self {
        Self {
            limits: *limits,
            steps_left: limits.get(Limit::Steps) / of_steps,
            most_states: limits.get(Limit::States).div_ceil(of_states),
        }
    }

    /// A little more for each position, within the limits, so that a machine that is only long fits.
    pub fn plus_positions(mut self, positions: u64) -> Self {
        let (steps, states) = (positions.saturating_mul(400), positions.saturating_mul(3));
        self.steps_left = self.steps_left.saturating_add(steps).min(self.limits.get(Limit::Steps));
        self.most_states =
            self.most_states.saturating_add(states).min(self.limits.get(Limit::States));
        self
    }

    pub fn steps_left(&self) -> u64 {
        self.steps_left
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    // Every inner loop calls it, and macros run unoptimised.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        if steps as u64 > self.steps_left {
            self.steps_left = 0;
            return Err(self.limits.exceeded(Limit::Steps));
        }
        self.steps_left -= steps as u64;
        Ok(())
    }

    /// Checks the number of states of one machine.
    pub fn allow_states(&self, states: usize) -> Result<(), Exceeded> {
        if states as u64 > self.most_states {
            Err(self.limits.exceeded(Limit::States))
        } else {
            Ok(())
        }
    }

    /// Checks any other quantity against its limit.
    pub fn allow(&self, limit: Limit, amount: u64) -> Result<(), Exceeded> {
        self.limits.allow(limit, amount)
    }
}
