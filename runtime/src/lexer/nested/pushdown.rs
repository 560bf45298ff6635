//! A search by a deterministic pushdown automaton.

use alloc::vec::Vec;

use super::fates::{Checkpoint, Fate, Fates};
use super::tables::NestedPushdown;
use super::window::{BLOCK, Reach, Window};
use crate::error::Limit;

const DEAD: usize = 0;
/// In place of a state: the whole input has ended.
const ENDED: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub struct Memo {
    start: Option<usize>,
    at: usize,
    state: usize,
    stack: Vec<u32>,
    /// The end of the longest match so far, or 0.
    longest: usize,
    /// How far any search has come.
    furthest: usize,
    /// Whether this search goes over text that another has read. Only then are fates kept.
    is_rereading: bool,
    /// How many frames are from earlier blocks.
    old_frames: usize,
    /// The checkpoints whose fate is still open, each with the height of the stack there.
    open: Vec<(Checkpoint, usize)>,
    fates: Fates,
    pub steps: u64,
}

impl NestedPushdown<'_> {
    pub(super) fn longest(
        &self,
        memo: &mut Memo,
        window: Window<'_>,
        memory: u64,
    ) -> Result<Reach, Limit> {
        let (Window { text, offset, is_all }, end) = (window, window.end());
        let holds = |state, at| if state == ENDED { is_all && at == end } else { at <= end };
        if memo.start != Some(offset) || !holds(memo.state, memo.at) {
            memo.restart(self.control.start, offset);
        }
        // A search that meets the limit is not taken up again.
        memo.start = None;
        while memo.state != DEAD && memo.state != ENDED && memo.at < end {
            let block = memo.at / BLOCK;
            let stop = if memo.is_rereading { end.min((block + 1) * BLOCK) } else { end };
            if !self.read(memo, text, offset, stop) {
                if window.is_cut(memo.at, self.control.alphabet.unit) && !self.is_closed(memo.state)
                {
                    break;
                }
                memo.state = DEAD;
            }
            let is_new_block = memo.at / BLOCK != block;
            if is_new_block {
                memo.old_frames = memo.stack.len();
            }
            let mut is_checkpoint = self.use_stack(memo) || is_new_block;
            while memo.is_rereading && is_checkpoint && memo.state != DEAD && memo.state != ENDED {
                let checkpoint = (memo.at, memo.state);
                let Some(fate) = memo.fates.get(checkpoint).filter(|it| holds(it.state, it.at))
                else {
                    memo.open.push((checkpoint, memo.stack.len()));
                    break;
                };
                (memo.state, memo.at) = (fate.state, fate.at);
                memo.longest = memo.longest.max(fate.longest);
                memo.old_frames = memo.stack.len();
                is_checkpoint = self.use_stack(memo);
            }
            memo.allow(memory)?;
        }
        if is_all && memo.state != DEAD {
            memo.state = ENDED;
        }
        let is_over = memo.state == DEAD || memo.state == ENDED;
        if is_over {
            memo.settle(0);
            memo.allow(memory)?;
        }
        (memo.start, memo.furthest) = (Some(offset), memo.furthest.max(memo.at));
        Ok(if memo.longest != 0 && (is_over || self.is_closed(memo.state)) {
            Reach::Ends(memo.longest - offset)
        } else if memo.state == DEAD {
            Reach::Fails(memo.at - offset)
        } else {
            Reach::RunsOut
        })
    }

    /// Reads letters up to `stop` or a state that does not read. `false` if it stops before a letter
    /// that no edge takes.
    fn read(&self, memo: &mut Memo, text: &[u8], offset: usize, stop: usize) -> bool {
        let (mut state, mut at, mut is_alive) = (memo.state, memo.at - offset, true);
        while at < stop - offset {
            let (class, length) = self.control.alphabet.classify(text, at);
            let next = self.control.step(state, class);
            if next == DEAD {
                is_alive = false;
                break;
            }
            (state, at) = (next, at + length);
            if state >= self.control.first_final {
                if state >= self.first_push {
                    break;
                }
                memo.longest = offset + at;
            }
        }
        memo.steps += (offset + at - memo.at) as u64;
        (memo.state, memo.at) = (state, offset + at);
        is_alive
    }

    /// Pushes and pops up to a state that reads. Says whether it popped a frame of an earlier block.
    fn use_stack(&self, memo: &mut Memo) -> bool {
        let old_frames = memo.old_frames;
        while (self.first_push..ENDED).contains(&memo.state) {
            if let Some(pop) = memo.state.checked_sub(self.first_pop) {
                memo.settle(memo.stack.len());
                let target = |frame| self.returns.get(pop * self.frames + frame as usize);
                memo.state = memo.stack.pop().map_or(DEAD, target);
                memo.old_frames = memo.old_frames.min(memo.stack.len());
            } else {
                let push = 2 * (memo.state - self.first_push);
                memo.stack.push(self.pushes.get(push) as u32);
                memo.state = self.pushes.get(push + 1);
            }
        }
        if memo.state != ENDED && self.control.is_final(memo.state) {
            memo.longest = memo.at;
        }
        memo.old_frames < old_frames
    }

    /// Whether no letter can follow in `state`.
    fn is_closed(&self, state: usize) -> bool {
        (0..self.control.alphabet.classes).all(|class| self.control.step(state, class) == DEAD)
    }
}

impl Memo {
    fn restart(&mut self, state: usize, offset: usize) {
        (self.state, self.at, self.longest, self.old_frames) = (state, offset, 0, 0);
        self.is_rereading = offset + BLOCK < self.furthest;
        self.stack.clear();
        self.open.clear();
        self.fates.forget_before(offset);
    }

    /// The present state and place are the fate of each open checkpoint with at least `height` frames.
    fn settle(&mut self, height: usize) {
        while let Some((checkpoint, _)) = self.open.pop_if(|it| it.1 >= height) {
            let longest = if self.longest > checkpoint.0 { self.longest } else { 0 };
            self.fates.insert(checkpoint, Fate { state: self.state, at: self.at, longest });
        }
    }

    fn allow(&self, memory: u64) -> Result<(), Limit> {
        let bytes = size_of_val(&*self.stack) + size_of_val(&*self.open) + self.fates.bytes();
        if bytes as u64 > memory { Err(Limit::Memory) } else { Ok(()) }
    }
}
