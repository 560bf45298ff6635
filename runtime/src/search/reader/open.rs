//! The horizon of a text by the automata, for when its bytes alone settle too little.
//!
//! They go from match to match as `find_iter` does, but never see the end of the text. What is still
//! under way there is open.

use core::hint::select_unpredictable;

use crate::prefilter::Prefilter;
use crate::search::automaton::Automaton;
use crate::search::classes::Classes;
use crate::search::program::{Place, Program};
use crate::search::skipper::Skipper;

/// How often the text may be read again after matches, before a way that is always linear is taken.
const REREADS: usize = 4;
/// More than a prefilter looks past the start of its piece.
const LOOKAHEAD: usize = 256;

/// Passes over places at which no match starts, whatever follows the text.
struct Idler<'f> {
    classes: &'f Classes<'f>,
    skipper: Skipper<'f>,
    /// From here on, what the prefilter looks for may lie past the text.
    limit: usize,
}

impl<'f> Idler<'f> {
    fn new(classes: &'f Classes<'f>, prefilter: Option<&'f Prefilter<'f>>, text: &[u8]) -> Self {
        let lead = prefilter.and_then(|prefilter| prefilter.lead.longest);
        let limit = lead.map_or(0, |lead| text.len().saturating_sub(lead + LOOKAHEAD));
        let skipper = Skipper::new(classes, prefilter);
        Self { classes, skipper, limit: classes.floor(text, limit) }
    }

    #[inline(always)]
    fn skip(&mut self, text: &[u8], at: usize) -> usize {
        if at >= self.limit {
            return at;
        }
        self.skipper.skip(text, at).map_or(self.limit, |next| next.min(self.limit))
    }

    /// Where the search goes on after one from `from` has found a match that ends at `end`.
    fn after_match(&self, text: &[u8], from: usize, end: usize) -> usize {
        if end == from { end + self.classes.after(text, end).1 } else { end }
    }
}

/// A horizon by a DFA that searches. It is early if one try has always begun before another has failed.
pub(in crate::search) fn by_dfa(
    dfa: &mut impl Automaton,
    classes: &Classes<'_>,
    prefilter: Option<&Prefilter<'_>>,
    text: &[u8],
    mut from: usize,
) -> usize {
    let mut idler = Idler::new(classes, prefilter, text);
    let single = classes.alphabet.single_bytes();
    let mut allowance = REREADS.saturating_mul(text.len() - from);
    loop {
        from = idler.skip(text, from);
        let (mut at, mut idle, mut end) = (from, from, None);
        let mut state = dfa.start(classes.side_before(text, at));
        while state != 0 {
            let Some(&byte) = text.get(at) else { return idle };
            let (class, length) = match single.get(usize::from(byte)) {
                Some(&class) => (class.into(), 1),
                None => classes.after(text, at),
            };
            let before = state;
            state = dfa.step(state, class);
            if state >= dfa.first_matched() {
                end = Some(at);
            }
            at += length;
            if state == before && state > dfa.last_idle() && state < dfa.first_matched() {
                // While it stays, no step waits for the one before.
                while let Some(&class) =
                    text.get(at).and_then(|&byte| single.get(usize::from(byte)))
                    && dfa.peek(state, class.into()) == state
                {
                    at += 1;
                }
            }
            let is_idle = state != 0 && state <= dfa.last_idle();
            idle = select_unpredictable(is_idle, at, idle);
            if at < idler.limit && at >= idler.skipper.resume && is_idle {
                break;
            }
        }
        from = match end {
            // The pattern is anchored, and its place has passed.
            None if state == 0 => return text.len(),
            None => at,
            Some(end) => {
                let Some(left) = allowance.checked_sub(at - end) else { return idle };
                allowance = left;
                idler.after_match(text, from, end)
            }
        };
    }
}

/// The horizon by the Pike VM.
pub(in crate::search) fn by_program(
    program: &Program<'_>,
    classes: &Classes<'_>,
    prefilter: Option<&Prefilter<'_>>,
    text: &[u8],
    from: usize,
) -> usize {
    let mut idler = Idler::new(classes, prefilter, text);
    let (mut allowance, mut horizon) = (REREADS.saturating_mul(text.len() - from), text.len());
    program.with_pike_vm(0, 1, &mut |mut vm| {
        let mut from = idler.skip(text, from);
        let (mut at, mut before, mut best) = (from, classes.side_before(text, from), None);
        while at < text.len() {
            let (class, length) = classes.after(text, at);
            let place = Place { class, before, after: classes.side(class) };
            // With no allowance, a match ends no thread. More stays open, but nothing is read twice.
            vm.search(place, at, (allowance > 0).then_some(&mut best));
            (at, before) = (at + length, place.after);
            if vm.first_start().is_none() {
                if let Some([_, end]) = best.take() {
                    allowance = allowance.saturating_sub(at - end);
                    at = idler.after_match(text, from, end);
                }
                from = idler.skip(text, at);
                (at, before) = (from, classes.side_before(text, from));
            }
        }
        horizon = vm.first_start().unwrap_or(text.len());
    });
    horizon
}
