//! A character a step. Chosen for short inputs beyond ASCII, where byte pairs give up and the
//! UTF-8 remap would not pay.
//!
//! The bytes of a character index the alphabet's blocks as they are, with no decoding. Characters
//! of one and of two bytes take the same branch, as words mix them in no order that a processor
//! could guess.

use core::hint::select_unpredictable;

use crate::alphabet::Alphabet;
use crate::cells::Cells;
use crate::dfa::Dfa;
use crate::utf8::is_continuation;

/// Whether the whole input is in the language.
#[inline]
pub fn accepts(dfa: &Dfa<'_>, input: &[u8]) -> bool {
    let Some(classes) = Classes::of(&dfa.alphabet) else { return dfa.accepts(input) };
    match dfa.next {
        Cells::U8(next) => classes.accepts(dfa, input, |at| next[at].into()),
        Cells::U16(next) => classes.accepts(dfa, input, |at| u16::from_le_bytes(next[at]).into()),
        Cells::U32(_) => dfa.accepts(input),
    }
}

/// The parts of an [`Alphabet`] that has blocks, with their lengths known.
struct Classes<'t> {
    ascii: &'t [u8; 128],
    blocks: &'t [u8; Alphabet::BLOCKS],
    leaves: &'t [[u8; 64]],
}

impl<'t> Classes<'t> {
    #[inline(always)]
    fn of(alphabet: &Alphabet<'t>) -> Option<Self> {
        let Cells::U8(ascii) = alphabet.single else { return None };
        let (blocks, leaves) = alphabet.blocks.split_first_chunk()?;
        Some(Self { ascii: ascii.try_into().ok()?, blocks, leaves: leaves.as_chunks().0 })
    }

    #[inline(always)]
    fn in_block(&self, block: usize, last_byte: u8) -> u8 {
        self.leaves[usize::from(self.blocks[block])][usize::from(last_byte % 64)]
    }

    #[inline(always)]
    fn accepts(&self, dfa: &Dfa<'_>, input: &[u8], next: impl Fn(usize) -> usize) -> bool {
        let (mut state, mut at) = (dfa.start, 0);
        while at < input.len() && state != 0 {
            // At the end this is the lead again, which continues nothing.
            let (lead, second) = (input[at], input[(at + 1).min(input.len() - 1)]);
            let is_two = (0xC2..0xE0).contains(&lead) & is_continuation(second);
            let class;
            if select_unpredictable(lead.is_ascii(), true, is_two) {
                let long = self.in_block(usize::from(lead % 32), second);
                class = select_unpredictable(is_two, long, self.ascii[usize::from(lead % 128)]);
                at += 1 + usize::from(lead >> 7);
            } else if let Some((block, third)) = three_bytes(&input[at..]) {
                class = self.in_block(block, third);
                at += 3;
            } else {
                let (rare, length) = dfa.alphabet.classify(input, at);
                class = rare as u8;
                at += length;
            }
            state = next(state * dfa.alphabet.classes + usize::from(class));
        }
        state != 0 && dfa.is_final(state)
    }
}

/// The block and the last byte of the character that `bytes` start with, if it has three bytes.
#[inline(always)]
fn three_bytes(bytes: &[u8]) -> Option<(usize, u8)> {
    let &[lead @ 0xE0..0xF0, second @ 0x80..0xC0, third @ 0x80..0xC0, ..] = bytes else {
        return None;
    };
    let block = usize::from(lead % 16) << 6 | usize::from(second % 64);
    let (is_overlong, is_surrogate) = (block < 0x800 / 64, block / 32 == 0xD800 / 64 / 32);
    (!is_overlong && !is_surrogate).then_some((block, third))
}
