//! The `dfa` engine's tuned forms.
//!
//! A plain table waits on one load a byte and then tests for the dead state. Each form here is the
//! same machine over bytes, laid out so that it waits less, and runs a block of input with no test
//! at all. Only the state after the block is looked at.
//!
//! All forms of a machine number their states as its [`Dfa`] does. Higher numbers are a form's own:
//! it is inside a character, or it knows only ASCII and has met something else. After a block that
//! ends there or in the dead state, the plain table walks that block again and has the last word.

mod characters;
mod loops;
mod packing;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod pair_parts;
mod pair_vectors;
mod pairs;
mod parts;
mod shifts;
mod shuffles;
mod stand_ins;
mod stencil;
mod valid_utf8;

pub use loops::Loops;
pub use packing::Packing;
pub use pair_vectors::PairVectors;
pub use pairs::Pairs;
pub use parts::Parts;
pub use shifts::Shifts;
pub use shuffles::Shuffles;
pub use stencil::Stencil;

use crate::dfa::Dfa;
use crate::utf8;

/// A form for long inputs.
#[derive(Debug)]
pub enum Form {
    /// For up to 10 states.
    Shifts(Shifts),
    /// For up to 16 states.
    Shuffles(Shuffles),
    /// For any more.
    Parts(Parts),
}

impl Form {
    /// The state after `input`. `short` is the machine's form for short inputs.
    #[inline]
    pub fn run(&self, short: Option<&Pairs>, state: usize, input: &[u8]) -> usize {
        match self {
            Self::Shifts(form) => form.run(state, input),
            Self::Shuffles(form) => form.run(state, input),
            Self::Parts(form) => form.run_with(short, state, input),
        }
    }

    /// The length from which it beats [`Pairs`].
    #[inline]
    fn pays_from(&self) -> usize {
        match self {
            Self::Shifts(_) | Self::Shuffles(_) => Forms::SHORT + 1,
            Self::Parts(form) => form.pays_from(),
        }
    }

    /// The furthest that it goes between two looks at the state.
    #[inline]
    fn block(&self) -> usize {
        match self {
            Self::Shifts(_) | Self::Shuffles(_) => 4096,
            Self::Parts(_) => parts::LARGE_BLOCK,
        }
    }
}

/// The forms of one [`Dfa`], with enough of it to give a verdict.
#[derive(Debug)]
pub struct Forms {
    /// The start state.
    pub start: usize,
    /// The first final state.
    pub first_final: usize,
    /// The number of states of the `Dfa`.
    pub states: usize,
    /// The form that is tried first.
    pub stencil: Option<Stencil>,
    /// The form for short inputs.
    pub short: Option<Pairs>,
    /// The form for long inputs, and for those that `short` cannot judge. `None` if all words are short.
    pub long: Option<Form>,
    /// How bytes are packed for `long`, if they are.
    pub packing: Option<Packing>,
    /// Whether `long` takes any bytes beyond ASCII for characters, so that they need a check.
    pub long_trusts_utf8: bool,
    /// Whether it also needs the first byte of each to be [`Forms::STAND_IN`] plus its class.
    pub long_needs_stand_ins: bool,
    /// The states in which runs of bytes can be skipped.
    pub loops: Loops,
}

impl Forms {
    /// The longest input that counts as short.
    pub const SHORT: usize = 96;
    /// The longest that is one block.
    const MEDIUM: usize = 256;
    /// The byte that stands in for a long character of class 0.
    pub const STAND_IN: u8 = stand_ins::FIRST;
    /// Most wrong inputs go wrong early, so blocks start at this length and then grow.
    pub(crate) const FIRST_BLOCK: usize = 8;

    /// Whether the whole input is in the language. Forms that know only ASCII need `plain`.
    #[inline(always)]
    pub fn accepts(&self, input: &[u8], plain: Option<&Dfa>) -> bool {
        if let Some(dfa) = plain
            && input.len() <= Self::SHORT
            && input.first().is_some_and(|byte| !byte.is_ascii())
        {
            return characters::accepts(dfa, input);
        }
        if let Some(stencil) = &self.stencil
            && let Some(verdict) = stencil.judge(input)
        {
            return verdict;
        }
        if let Some(pairs) = &self.short
            && input.len() <= Self::SHORT
        {
            let state = pairs.run(self.start, input);
            if state < self.states {
                return state >= self.first_final;
            }
        }
        // The optimiser knows `long`, so a language of short words links no code for long ones.
        match self.long {
            Some(_) => self.accepts_in_blocks(input, plain),
            None => plain.is_some_and(|dfa| characters::accepts(dfa, input)),
        }
    }

    fn accepts_in_blocks(&self, input: &[u8], plain: Option<&Dfa>) -> bool {
        if input.len() <= Self::SHORT {
            // A form has given up, or would.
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
        plain: Option<&Dfa>,
        length: &mut usize,
    ) -> (usize, usize) {
        let full = self.long.as_ref().map_or(Self::SHORT, Form::block);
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
    fn run_block(&self, state: usize, block: &[u8], plain: Option<&Dfa>) -> usize {
        if let Some(pairs) = &self.short
            && self.long.as_ref().is_none_or(|form| block.len() < form.pays_from())
        {
            let next = pairs.run(state, block);
            if next < self.states {
                return next;
            }
        }
        self.run_long(state, block, plain)
    }

    #[inline]
    fn run_long(&self, state: usize, block: &[u8], plain: Option<&Dfa>) -> usize {
        let Some(form) = &self.long else {
            return self.states;
        };
        let run = |state, bytes: &[u8]| match &self.packing {
            Some(packing) => {
                packing.run(state, bytes, |state, packed| form.run(None, state, packed))
            }
            None => form.run(self.short.as_ref(), state, bytes),
        };
        if self.long_trusts_utf8 && !block.is_ascii() {
            if !valid_utf8::is_valid(block) {
                return 0;
            }
            if self.long_needs_stand_ins {
                return match plain.filter(|_| block.len() > stand_ins::TOO_SHORT) {
                    Some(dfa) => stand_ins::run(&dfa.alphabet, state, block, run),
                    None => self.states,
                };
            }
        }
        run(state, block)
    }
}

/// The first `length` bytes of `input`, and the rest of a character that they end inside.
#[inline]
fn whole_characters(input: &[u8], length: usize) -> &[u8] {
    let Some(rest) = input.get(length..) else {
        return input;
    };
    let more = rest.iter().take(3).take_while(|&&byte| utf8::is_continuation(byte)).count();
    &input[..length + more]
}

/// The entry for `byte` in a table of 256 little-endian `u16`s.
#[inline(always)]
fn offset_of(table: &[u8; 512], byte: u8) -> usize {
    usize::from(u16::from_le_bytes(table.as_chunks().0[usize::from(byte)]))
}

/// Bytes that look random and are the same in every run.
#[cfg(test)]
fn noise(mut seed: u32) -> impl Iterator<Item = u8> {
    core::iter::repeat_with(move || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 24) as u8
    })
}
