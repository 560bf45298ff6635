//! The loop for each kind of probe. A prefilter points to its own, so a program holds no other.
//!
//! `LANES` is the most bytes that a vector may have. Tests lower it to reach the narrower code.

use super::literals::starts_with;
use super::piece::byte_or_zero;
use super::{Piece, Prefilter, Probe};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use {
    super::{avx2, avx512},
    crate::x86::cpu,
};

pub type Scan = fn(&Prefilter<'_>, &[u8]) -> Option<usize>;

#[inline]
pub const fn for_probe<const LANES: usize>(probe: &Probe<'_>) -> Scan {
    match probe {
        Probe::Byte { .. } => by_byte::<LANES>,
        Probe::Pair { .. } => by_pair::<LANES>,
        Probe::Literal { literal, .. } => match literal.len() {
            1 => by_literal::<LANES, 1>,
            2 => by_literal::<LANES, 2>,
            _ => by_literal::<LANES, 3>,
        },
        Probe::Nibbles { offsets, .. } | Probe::Literals { offsets, .. } => match offsets.len() {
            1 => by_sets::<LANES, 1>,
            2 => by_sets::<LANES, 2>,
            3 => by_sets::<LANES, 3>,
            4 => by_sets::<LANES, 4>,
            5 => by_sets::<LANES, 5>,
            _ => by_sets::<LANES, { Probe::MOST_OFFSETS }>,
        },
        Probe::Run { .. } => by_run::<LANES, false>,
        Probe::Characters { .. } => by_run::<LANES, true>,
    }
}

fn by_byte<const LANES: usize>(prefilter: &Prefilter<'_>, text: &[u8]) -> Option<usize> {
    let Probe::Byte { offset, byte } = prefilter.probe else { return None };
    by_bytes::<LANES, 1>([offset], [byte], text, |rest| prefilter.piece.starts(rest))
}

fn by_pair<const LANES: usize>(prefilter: &Prefilter<'_>, text: &[u8]) -> Option<usize> {
    let Probe::Pair { offsets, bytes } = prefilter.probe else { return None };
    by_bytes::<LANES, 2>(offsets, bytes, text, |rest| prefilter.piece.starts(rest))
}

fn by_literal<const LANES: usize, const N: usize>(
    prefilter: &Prefilter<'_>,
    text: &[u8],
) -> Option<usize> {
    let Probe::Literal { offsets, literal } = prefilter.probe else { return None };
    let offsets = if N == 1 { [0; N] } else { *offsets.first_chunk::<N>()? };
    let bytes = offsets.map(|offset| byte_or_zero(literal, offset.into()));
    by_bytes::<LANES, N>(offsets, bytes, text, move |rest| {
        // The probe has seen all of so short a literal.
        if N < 3 { rest.len() >= N } else { starts_with(rest, literal) }
    })
}

/// The first place that has `bytes` at `offsets`, and from which the text passes `confirm`.
#[inline(always)]
fn by_bytes<const LANES: usize, const N: usize>(
    offsets: [u8; N],
    bytes: [u8; N],
    text: &[u8],
    confirm: impl Fn(&[u8]) -> bool,
) -> Option<usize> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if LANES >= 64 && cpu::has_vbmi() {
        // SAFETY: the processor has AVX-512 BW and VBMI, and BMI2.
        return unsafe { avx512::by_bytes(offsets, bytes, text, confirm) };
    } else if LANES >= 32 && N > 1 && cpu::has_avx2_and_bmi2() {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::by_bytes(offsets, bytes, text, confirm) };
    }
    by_bytes_portably(offsets, bytes, text, confirm)
}

#[inline(never)]
fn by_bytes_portably<const N: usize>(
    offsets: [u8; N],
    bytes: [u8; N],
    text: &[u8],
    confirm: impl Fn(&[u8]) -> bool,
) -> Option<usize> {
    places_of(bytes[0], text.get(offsets[0].into()..)?).find(|&place| {
        (1..N).all(|index| byte_or_zero(text, place + usize::from(offsets[index])) == bytes[index])
            && confirm(&text[place..])
    })
}

#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(unused_variables))]
fn by_sets<const LANES: usize, const N: usize>(
    prefilter: &Prefilter<'_>,
    text: &[u8],
) -> Option<usize> {
    let (Probe::Nibbles { offsets, tables } | Probe::Literals { offsets, tables, .. }) =
        prefilter.probe
    else {
        return None;
    };
    let (piece, &offsets) = (&prefilter.piece, offsets.first_chunk::<N>()?);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if LANES >= 64 && cpu::has_vbmi() {
        // SAFETY: the processor has AVX-512 BW and VBMI, and BMI2.
        return unsafe { avx512::by_columns(piece, offsets, text) };
    } else if LANES >= 32 && cpu::has_avx2_and_bmi2() {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::by_nibbles(piece, offsets, tables, text) };
    }
    by_column(piece, offsets[0].into(), text)
}

#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(unused_variables))]
fn by_run<const LANES: usize, const OF_CHARACTERS: bool>(
    prefilter: &Prefilter<'_>,
    text: &[u8],
) -> Option<usize> {
    let (Probe::Run { length, table } | Probe::Characters { length, table }) = prefilter.probe
    else {
        return None;
    };
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if LANES >= 32 && cpu::has_avx2_and_bmi2() {
        // SAFETY: the processor has AVX2, BMI2 and POPCNT.
        return unsafe { avx2::by_run::<OF_CHARACTERS>(&prefilter.piece, length, table, text) };
    }
    by_column(&prefilter.piece, 0, text)
}

#[inline(never)]
fn by_column(piece: &Piece<'_>, offset: usize, text: &[u8]) -> Option<usize> {
    let column = piece.columns.as_chunks::<256>().0.get(offset)?;
    (0..text.len()).find(|&place| {
        column[usize::from(byte_or_zero(text, place + offset))] != 0 && piece.starts(&text[place..])
    })
}

#[cfg(feature = "memchr")]
use memchr::memchr_iter as places_of;

/// The compiler runs no searches, so it need not wait for `memchr` to be built.
#[cfg(not(feature = "memchr"))]
fn places_of(byte: u8, text: &[u8]) -> impl Iterator<Item = usize> {
    (0..text.len()).filter(move |&place| text[place] == byte)
}
