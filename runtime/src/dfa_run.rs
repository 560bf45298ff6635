//! `check` and `stream` on the `dfa` engine, through its kernels if it has any.

use crate::alphabet::Unit;
use crate::dfa::Dfa;
use crate::expected::Expected;
use crate::kernel::Kernels;
use crate::run::{Run, Stop};
use crate::utf8::{self, Decoded};

type KernelLoop =
    fn(&Kernels<'static>, usize, &[u8], Option<&Dfa<'_>>, &mut usize) -> (usize, usize);

/// A [`Dfa`] part of the way through an input.
#[derive(Clone, Debug)]
pub struct DfaRun {
    dfa: &'static Dfa<'static>,
    /// Through a pointer, so that a program with only plain tables holds no code of the kernels.
    kernels: Option<(&'static Kernels<'static>, KernelLoop)>,
    state: usize,
    /// The length of the next block that the kernels take.
    block: usize,
}

impl DfaRun {
    /// A run in the start state.
    pub const fn new(dfa: &'static Dfa<'static>) -> Self {
        Self { dfa, kernels: None, state: dfa.start, block: 0 }
    }

    /// A run in the start state that goes through `kernels`, which were made from `dfa`.
    pub const fn tuned(dfa: &'static Dfa<'static>, kernels: &'static Kernels<'static>) -> Self {
        Self {
            dfa,
            kernels: Some((kernels, Kernels::walk)),
            state: dfa.start,
            block: Kernels::FIRST_BLOCK,
        }
    }

    /// `input` without a last character that is cut short, which would cost a kernel its last block.
    fn whole_letters<'i>(&self, input: &'i [u8]) -> &'i [u8] {
        if self.unit() == Unit::Byte || input.last().is_none_or(u8::is_ascii) {
            return input;
        }
        let mut tail = input.len().saturating_sub(3)..input.len();
        let cut = tail.find(|&at| utf8::decode(input, at) == Decoded::Truncated);
        &input[..cut.unwrap_or(input.len())]
    }
}

impl Run for DfaRun {
    fn unit(&self) -> Unit {
        self.dfa.alphabet.unit
    }

    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        let taken;
        (self.state, taken) = match self.kernels {
            Some((kernels, walk)) => walk(
                kernels,
                self.state,
                self.whole_letters(input),
                Some(self.dfa),
                &mut self.block,
            ),
            None => self.dfa.walk(self.state, input),
        };
        if taken == input.len() { Ok(()) } else { Err(Stop::mismatch(taken)) }
    }

    /// By the plain table, as a kernel skips the states on its way.
    fn advance_noting(&mut self, input: &[u8], end: &mut Option<usize>) -> Result<(), Stop> {
        let (dfa, mut at) = (self.dfa, 0);
        loop {
            if dfa.is_final(self.state) {
                *end = Some(at);
            }
            if at == input.len() {
                return Ok(());
            }
            let (class, length) = dfa.alphabet.classify(input, at);
            match dfa.step(self.state, class) {
                0 => return Err(Stop::mismatch(at)),
                next => (self.state, at) = (next, at + length),
            }
        }
    }

    fn is_complete(&self) -> bool {
        self.dfa.is_final(self.state)
    }

    fn expected(&self) -> Expected {
        Expected::in_state(self.dfa, self.state)
    }
}
