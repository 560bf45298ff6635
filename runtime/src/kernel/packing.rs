//! Packing two bytes into one ahead of a kernel, which then takes half as many steps. Chosen for
//! shifts and shuffles where the machine has at most 15 classes of bytes.
//!
//! Finding a byte's class does not depend on the state, so vector code does it for many bytes at
//! once. The classes of two neighbours become the halves of one byte, by which the kernel's table is
//! indexed.

/// The bytes that are packed in one go.
const BATCH: usize = 1024;

/// The class of each byte, in 16 rows by the byte's high half.
#[derive(Debug)]
pub struct Packing<'t> {
    /// The class of each byte.
    pub classes: &'t [u8; 256],
    /// The first byte of each row that has more than one class.
    pub mixed_rows: &'t [u8],
    /// The one class of each other row, and 0 for a mixed one.
    pub row_classes: &'t [u8; 16],
}

impl Packing<'_> {
    /// The class that pads an odd input, and leaves every state as it is.
    pub const NO_BYTE: u8 = 15;

    /// The state after `input`, given the kernel that `runs` packed bytes.
    pub fn run(&self, state: usize, input: &[u8], runs: impl Fn(usize, &[u8]) -> usize) -> usize {
        let mut buffer = [0; BATCH / 2];
        input.chunks(BATCH).fold(state, |state, batch| {
            let packed = &mut buffer[..batch.len().div_ceil(2)];
            self.pack(batch, packed);
            runs(state, packed)
        })
    }

    fn pack(&self, input: &[u8], packed: &mut [u8]) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if crate::x86::cpu::has_avx2_and_bmi2() {
            // SAFETY: the processor has AVX2.
            return unsafe { vector::pack(self, input, packed) };
        }
        self.pack_portably(input, packed);
    }

    fn pack_portably(&self, input: &[u8], packed: &mut [u8]) {
        let class = |byte: u8| self.classes[usize::from(byte)];
        let (pairs, odd) = input.as_chunks();
        for (slot, &[first, second]) in packed.iter_mut().zip(pairs) {
            *slot = class(first) << 4 | class(second);
        }
        if let (&[byte], Some(slot)) = (odd, packed.last_mut()) {
            *slot = class(byte) << 4 | Self::NO_BYTE;
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use core::arch::x86_64::{
        _mm256_adds_epu8, _mm256_maddubs_epi16, _mm256_or_si256, _mm256_packus_epi16,
        _mm256_permute4x64_epi64, _mm256_set1_epi8, _mm256_set1_epi16, _mm256_shuffle_epi8,
        _mm256_xor_si256,
    };

    use super::Packing;
    use crate::x86::avx2::{high_halves, load, load_twice, store};

    #[target_feature(enable = "avx2")]
    pub fn pack(packing: &Packing<'_>, input: &[u8], packed: &mut [u8]) {
        let row_classes = load_twice(packing.row_classes);
        let blocks = input.as_chunks::<32>().0.as_chunks::<4>().0;
        let slots = packed.as_chunks_mut::<32>().0.as_chunks_mut::<2>().0;
        for ([a, b, c, d], [front, back]) in blocks.iter().zip(slots) {
            let bytes = [load(a), load(b), load(c), load(d)];
            let mut classes = bytes;
            for class in &mut classes {
                *class = _mm256_shuffle_epi8(row_classes, high_halves(*class));
            }
            for &first in packing.mixed_rows {
                let row = load_twice(&packing.classes.as_chunks().0[usize::from(first / 16)]);
                for (class, &bytes) in classes.iter_mut().zip(&bytes) {
                    // A byte of another row gets its top bit set, for which a shuffle gives 0.
                    let in_row = _mm256_xor_si256(bytes, _mm256_set1_epi8(first as i8));
                    let index = _mm256_adds_epu8(in_row, _mm256_set1_epi8(0x70));
                    *class = _mm256_or_si256(*class, _mm256_shuffle_epi8(row, index));
                }
            }
            let weights = _mm256_set1_epi16(i16::from_le_bytes([16, 1]));
            let join = |left, right| {
                let left = _mm256_maddubs_epi16(left, weights);
                let right = _mm256_maddubs_epi16(right, weights);
                // Narrowing works on each half of a vector, and leaves the middle quarters swapped.
                _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packus_epi16(left, right))
            };
            store(front, join(classes[0], classes[1]));
            store(back, join(classes[2], classes[3]));
        }
        let done = size_of_val(blocks);
        packing.pack_portably(&input[done..], &mut packed[done / 2..]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::shared::noise;

    static CLASSES: [u8; 256] = {
        let (mut classes, mut byte) = ([0; 256], 0);
        while byte < 256 {
            classes[byte] = (if byte / 16 % 5 == 0 { byte } else { byte / 16 } % 15) as u8;
            byte += 1;
        }
        classes
    };

    #[test]
    fn agrees_with_its_portable_twin_at_every_length_and_alignment() {
        let packing = Packing {
            classes: &CLASSES,
            mixed_rows: &[0x00, 0x50, 0xA0, 0xF0],
            row_classes: &[0, 1, 2, 3, 4, 0, 6, 7, 8, 9, 0, 11, 12, 13, 14, 0],
        };
        let mut bytes = noise(3);
        for start in 0..32 {
            let text: [u8; 332] = core::array::from_fn(|_| bytes.next().unwrap());
            for length in 0..300 {
                let (input, mut fast, mut plain) = (&text[start..][..length], [0; 150], [0; 150]);
                packing.pack(input, &mut fast[..length.div_ceil(2)]);
                packing.pack_portably(input, &mut plain[..length.div_ceil(2)]);
                assert_eq!(fast, plain);
            }
        }
    }
}
