//! The 64 places that vector code probes at a time.

use super::Probe;

pub const BLOCK: usize = 64;

/// The bytes that the probes at the places of one block may read.
pub type Window = [u8; BLOCK + Probe::REACH];

/// The first of the places in `hits` from which `text` passes `confirm`.
#[inline(always)]
pub fn first_true_hit(
    text: &[u8],
    mut hits: u64,
    confirm: &impl Fn(&[u8]) -> bool,
) -> Option<usize> {
    while hits != 0 {
        let place = hits.trailing_zeros() as usize;
        if place < text.len() && confirm(&text[place..]) {
            return Some(place);
        }
        hits &= hits - 1;
    }
    None
}
