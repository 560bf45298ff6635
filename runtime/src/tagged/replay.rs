//! The events of a tagged automaton as the shifts and reductions that actions wait for.

use super::frames::{Frames, NodeSink};
use crate::glr::Sink;
use crate::slots::NEAR;

/// A kind below the number of productions reduces by that one. Kind `productions + n` shifts the text
/// since the last event, in the place of `n` symbols that have no value.
#[derive(Debug)]
pub struct Replay<'s, S> {
    sink: &'s mut S,
    /// Where the last shift ended.
    end: usize,
}

/// A sink that knows its productions.
pub trait Productions: Sink {
    /// The length of each.
    const LENGTHS: &'static [u32];
}

impl<'s, S: Productions> Replay<'s, S> {
    /// Frames that give `sink` its reductions.
    #[inline]
    pub fn frames(sink: &'s mut S, memory: u64) -> Frames<Self, NEAR> {
        Frames::new(Self { sink, end: 0 }, memory)
    }
}

impl<S: Productions> NodeSink for Replay<'_, S> {
    type Start = ();

    #[inline(always)]
    fn open(&mut self, _: usize) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, kind: u32, (): (), at: usize) -> bool {
        let kind = kind as usize;
        let Some(count) = kind.checked_sub(S::LENGTHS.len()) else {
            return self.sink.reduce(kind, S::LENGTHS[kind] as usize).is_ok();
        };
        at < u32::MAX as usize
            && (0..count)
                .all(|_| self.sink.shift(0, core::mem::replace(&mut self.end, at), at).is_ok())
    }
}
