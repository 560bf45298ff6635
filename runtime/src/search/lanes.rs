//! Running the automaton at four places of the haystack at once, where matches are rare.
//!
//! Each step of an automaton waits for the one before it. So three more *lanes* start further on, as
//! if the search began there. Each lane runs a little way into the next one's text. If the two are then
//! in one state, the guess did no harm.

use core::hint::select_unpredictable;

use super::automaton::{Automaton, Run};
use super::classes::Classes;

/// From the start of one lane to that of the next, and how far each runs on.
const SPACING: usize = 160;
const OVERLAP: usize = 32;
/// The bytes that the lanes read between them.
pub(super) const BLOCK: usize = 4 * SPACING + OVERLAP;

/// Takes `run` over as many blocks as it can, and says whether there was any.
#[inline(never)]
pub(super) fn cross(
    run: &mut Run,
    dfa: &mut impl Automaton,
    classes: &Classes<'_>,
    text: &[u8],
) -> bool {
    let start = run.at;
    while cross_block(run, dfa, classes, text).is_some() {}
    run.at != start
}

/// Takes it over one block. `None` if a lane meets a match or a letter of several bytes, or guessed wrong.
#[inline(always)]
fn cross_block(
    run: &mut Run,
    dfa: &mut impl Automaton,
    classes: &Classes<'_>,
    text: &[u8],
) -> Option<()> {
    let block: &[u8; BLOCK] = text.get(run.at..)?.first_chunk()?;
    let mut start = |lane: usize| dfa.start(classes.side_before(text, run.at + lane * SPACING));
    let mut states = [run.state, start(1), start(2), start(3)];
    let (single, quiet_rows) = (classes.alphabet.single_bytes(), dfa.first_matched() - 1);
    let step = |states: &mut [usize; 4], offset: usize| {
        for (lane, state) in states.iter_mut().enumerate() {
            let class = *single.get(usize::from(block[lane * SPACING + offset]))?;
            *state = dfa.peek(*state, class.into());
            (state.wrapping_sub(1) < quiet_rows).then_some(())?;
        }
        Some(())
    };
    (0..OVERLAP).try_for_each(|offset| step(&mut states, offset))?;
    let (guessed, mut idle) = (states, 0);
    for offset in OVERLAP..SPACING + OVERLAP {
        step(&mut states, offset)?;
        idle = select_unpredictable(states[3] <= dfa.last_idle(), offset, idle);
    }
    (states[..3] == guessed[1..] && idle != 0).then_some(())?;
    *run = Run { state: states[3], at: run.at + BLOCK, idle: run.at + 3 * SPACING + idle + 1 };
    Some(())
}
