//! The events of a tagged automaton as the shifts and reductions that actions wait for.

use super::frames::{Frames, NodeSink};
use crate::glr::Sink;
use crate::slots::NEAR;

/// A kind below the number of productions reduces by that one. Kind `productions + n` shifts the text
/// since the last event, in the place of `n` symbols that have no value. With 0 it passes over it.
#[derive(Debug)]
pub struct Replay<'s, S> {
    sink: &'s mut S,
    /// Where the last shift ended.
    end: usize,
}

/// A sink that knows its productions.
pub trait Productions: Sink {
    /// The symbols that each takes off the stack.
    const LENGTHS: &'static [u32];
    /// Whether a reduction is copied to each place that tells of it.
    const IS_INLINED: bool;
}

impl<'s, S: Productions> Replay<'s, S> {
    /// Frames that give `sink` its reductions.
    #[inline]
    pub fn frames(sink: &'s mut S, memory: u64) -> Frames<Self, NEAR> {
        Frames::new(Self { sink, end: 0 }, memory)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, production: usize) -> bool {
        self.sink.reduce(production, S::LENGTHS[production] as usize).is_ok()
    }

    #[inline(never)]
    fn reduce_by_call(&mut self, production: usize) -> bool {
        self.reduce(production)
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
            return if S::IS_INLINED { self.reduce(kind) } else { self.reduce_by_call(kind) };
        };
        let mut start = core::mem::replace(&mut self.end, at);
        at < u32::MAX as usize
            && (0..count)
                .all(|_| self.sink.shift(0, core::mem::replace(&mut start, at), at).is_ok())
    }
}
