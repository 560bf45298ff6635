//! Which kernel takes which input, and which block of a long one.

use super::loops::{self, Loops};
use super::packing::Packing;
use super::pairs::Pairs;
use super::shared::whole_characters;
use super::shifts::Shifts;
use super::shuffles::Shuffles;
use super::speculative::{self, Speculative};
use super::stencil::Stencil;
use super::{characters, utf8_remap, valid_utf8};
use crate::dfa::Dfa;

/// A kernel for long inputs.
#[derive(Debug)]
pub enum Kernel<'t> {
    /// For up to 10 states.
    Shifts(Shifts<'t>),
    /// For up to 16 states.
    Shuffles(Shuffles<'t>),
    /// For any more.
    Speculative(Speculative<'t>),
}

impl Kernel<'_> {
    /// The state after `input`. `short` is the machine's kernel for short inputs.
    #[inline]
    pub fn run(&self, short: Option<&Pairs<'_>>, state: usize, input: &[u8]) -> usize {
        match self {
            Self::Shifts(kernel) => kernel.run(state, input),
            Self::Shuffles(kernel) => kernel.run(state, input),
            Self::Speculative(kernel) => kernel.run_with(short, state, input),
        }
    }

    /// The length from which it beats [`Pairs`].
    #[inline]
    fn pays_from(&self) -> usize {
        match self {
            Self::Shifts(_) | Self::Shuffles(_) => Kernels::SHORT + 1,
            Self::Speculative(kernel) => kernel.pays_from(),
        }
    }

    /// The furthest that it goes between two looks at the state.
    #[inline]
    fn block(&self) -> usize {
        match self {
            Self::Shifts(_) | Self::Shuffles(_) => 4096,
            Self::Speculative(_) => speculative::LARGE_BLOCK,
        }
    }
}

/// The kernels of one [`Dfa`], with enough of it to give a verdict.
#[derive(Debug)]
pub struct Kernels<'t> {
    /// The start state.
    pub start: usize,
    /// The first final state.
    pub first_final: usize,
    /// The number of states of the `Dfa`.
    pub states: usize,
    /// The kernel that is tried first.
    pub stencil: Option<Stencil<'t>>,
    /// The kernel for short inputs.
    pub short: Option<Pairs<'t>>,
    /// The kernel for long inputs, and for those that `short` cannot judge. `None` if all words are short.
    pub long: Option<Kernel<'t>>,
    /// How bytes are packed for `long`, if they are.
    pub packing: Option<Packing<'t>>,
    /// Whether `long` takes any bytes beyond ASCII for characters, so that they need a check.
    pub long_trusts_utf8: bool,
    /// Whether it also needs the first byte of each to be [`Kernels::FIRST_REMAPPED`] plus its class.
    /// That is the UTF-8 remap; `v1` fixes the name of the field.
    pub long_needs_stand_ins: bool,
    /// The states in which runs of bytes can be skipped.
    pub loops: Loops<'t>,
}

impl Kernels<'_> {
    /// The longest input that counts as short.
    pub const SHORT: usize = 96;
    /// The bytes of a longer one that are tried before any loop is set up.
    const GLANCE: usize = 4;
    /// The longest that is one block.
    const MEDIUM: usize = 256;
    /// What the UTF-8 remap makes of the first byte of a multi-byte character of class 0.
    pub const FIRST_REMAPPED: u8 = utf8_remap::FIRST;
    /// Most wrong inputs go wrong early, so blocks start at this length and then grow.
    pub(crate) const FIRST_BLOCK: usize = 8;

    /// Whether the whole input is in the language. Kernels that know only ASCII need `plain`.
    #[inline(always)]
    pub fn accepts(&self, input: &[u8], plain: Option<&Dfa<'_>>) -> bool {
        if let Some(dfa) = plain
            && input.len() <= Self::SHORT
            && let Some(&lead @ 0x80..) = input.first()
            && !self.short.as_ref().is_some_and(|pairs| pairs.knows(lead))
        {
            return characters::accepts(dfa, input);
        }
        if let Some(stencil) = &self.stencil
            && let Some(verdict) = stencil.judge(input)
        {
            return verdict;
        }
        if let Some(pairs) = &self.short {
            if input.len() <= Self::SHORT {
                let state = pairs.run(self.start, input);
                if state < self.states {
                    return state >= self.first_final;
                }
            } else if pairs.run(self.start, &input[..Self::GLANCE]) == 0 {
                return false;
            }
        }
        // The optimiser knows `long`, so a language of short words links no code for long ones.
        match self.long {
            Some(_) => self.accepts_in_blocks(input, plain),
            None => plain.is_some_and(|dfa| characters::accepts(dfa, input)),
        }
    }

    fn accepts_in_blocks(&self, input: &[u8], plain: Option<&Dfa<'_>>) -> bool {
        if input.len() <= Self::SHORT {
            // A kernel has given up, or would.
            if let Some(dfa) = plain.filter(|_| self.short.is_some() || !input.is_ascii()) {
                return characters::accepts(dfa, input);
            }
            let state = self.run_long(self.start, input, plain);
            if state < self.states {
                return state >= self.first_final;
            }
        }
        let mut block = if input.len() <= Self::MEDIUM { Self::MEDIUM } else { Self::FIRST_BLOCK };
        let (state, taken) = self.walk(self.start, input, plain, &mut block);
        taken == input.len() && state >= self.first_final
    }

    /// The last live state on the way from `state` through `input`, and the bytes taken to it.
    /// Without `plain` it stops before the block that holds a mismatch. `length` is that of the next
    /// block, which a stream keeps from one chunk to the next.
    #[inline]
    pub(crate) fn walk(
        &self,
        mut state: usize,
        input: &[u8],
        plain: Option<&Dfa<'_>>,
        length: &mut usize,
    ) -> (usize, usize) {
        let full = self.long.as_ref().map_or(Self::SHORT, Kernel::block);
        let mut at = 0;
        while at < input.len() {
            if input.len() - at >= loops::BLOCK && *length > Self::SHORT {
                at += self.loops.skip(state, &input[at..]);
            }
            let block = whole_characters(&input[at..], *length);
            let next = if block.is_empty() { break } else { self.run_block(state, block, plain) };
            if next != 0 && next < self.states {
                state = next;
            } else {
                let taken;
                (state, taken) = plain.map_or((state, 0), |dfa| dfa.walk(state, block));
                if taken < block.len() {
                    return (state, at + taken);
                }
            }
            at += block.len();
            *length = full.min(2 * *length);
        }
        (state, at)
    }

    #[inline]
    fn run_block(&self, state: usize, block: &[u8], plain: Option<&Dfa<'_>>) -> usize {
        if let Some(pairs) = &self.short
            && self.long.as_ref().is_none_or(|kernel| block.len() < kernel.pays_from())
        {
            let next = pairs.run(state, block);
            if next < self.states {
                return next;
            }
        }
        self.run_long(state, block, plain)
    }

    #[inline]
    fn run_long(&self, state: usize, block: &[u8], plain: Option<&Dfa<'_>>) -> usize {
        let Some(kernel) = &self.long else {
            return self.states;
        };
        let run = |state, bytes: &[u8]| match &self.packing {
            Some(packing) => {
                packing.run(state, bytes, |state, packed| kernel.run(None, state, packed))
            }
            None => kernel.run(self.short.as_ref(), state, bytes),
        };
        if self.long_trusts_utf8 && !block.is_ascii() {
            if !valid_utf8::is_valid(block) {
                return 0;
            }
            if self.long_needs_stand_ins {
                return match plain.filter(|_| block.len() > utf8_remap::TOO_SHORT) {
                    Some(dfa) => utf8_remap::run(&dfa.alphabet, state, block, run),
                    None => self.states,
                };
            }
        }
        run(state, block)
    }
}
