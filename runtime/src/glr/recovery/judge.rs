//! Trying edits for one error within a budget, and keeping the one after which the parser reads furthest.

use alloc::vec::Vec;

use super::edit::Edit;
use super::reading::{Read, Reading};
use super::repaired::{Piece, PieceKind};
use super::tables::Recovery;
use crate::glr::driver::Driver;
use crate::lexer::{Buffer, Lexeme, TokenSource};

/// A repair must let the parser take this many terminals from the error on, or end the input.
pub(super) const LEAST_TAKEN: usize = 3;
/// The horizon lies this many bytes past an edit and its error.
const HORIZON: usize = 40;
/// The steps of each stage for one error, beside those that follow an edit past the horizon.
pub(super) const STAGE_STEPS: u64 = 8_000;
/// Copying this much of a stack costs a step.
pub(super) const CELLS_A_STEP: usize = 256;

/// Edits that fail at one place can differ in their progress by this many tokens.
const SLACK: usize = 4;
/// What it is worth, in the progress of letters, that an edit leaves no other error.
const WHOLE: usize = 2;

/// The best edit so far.
pub(super) struct Best {
    pub edit: Edit,
    /// Where the parser then stops.
    reach: usize,
    /// The tokens that it has taken by then. Of letters, those count that change the height of its stack.
    progress: usize,
    pub is_past_the_horizon: bool,
    /// Whether the parser has taken enough to show that it is right.
    pub is_sure: bool,
    /// What follows the edit, if the input then has no other error.
    pub rest: Option<Vec<Piece>>,
}

pub(super) struct Search<'s, 'input> {
    pub recovery: &'static Recovery<'static>,
    pub input: &'s mut Buffer<'input>,
    pub is_open: bool,
    /// The lexeme that was not taken.
    pub wrong: Lexeme,
    /// Whether that is text which is no terminal at all.
    pub is_bad_text: bool,
    /// The steps that are left for the whole input.
    pub credit: &'s mut u64,
    pub best: Option<Best>,
    /// Those that are left for this stage.
    pub steps: u64,
    /// The places and the stacks with which edits have reached the horizon.
    pub seen: Vec<(usize, Vec<u32>)>,
    /// Room for the pieces of the next edit.
    pub spare: Vec<Piece>,
}

impl Search<'_, '_> {
    pub fn begin_stage<S>(&mut self, here: &Reading<S>) {
        self.steps = STAGE_STEPS + here.driver.height() as u64;
    }

    /// Only a lexer has texts for its terminals.
    pub fn has_a_lexer(&self) -> bool {
        self.recovery.texts.starts.len() > 1
    }

    /// Whether text up to `end` may be skipped. Where the best edit fails there may be another mistake,
    /// which deserves an error of its own, so skipping stays clear of that.
    pub fn may_skip_to(&self, end: usize) -> bool {
        self.best.as_ref().is_none_or(|best| end <= self.wrong.start.midpoint(best.reach))
    }

    /// Whether it may go on.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_sub(steps as u64);
        *self.credit = self.credit.saturating_sub(steps as u64);
        self.steps > 0
            && *self.credit > 0
            && !self.best.as_ref().is_some_and(|best| best.rest.is_some() && best.is_sure)
    }

    #[inline]
    pub fn copy<S: TokenSource>(
        &mut self,
        driver: &Driver<'static>,
        of: &Reading<S>,
    ) -> Option<Reading<S>> {
        let may_go_on = self.spend(2 + driver.height() / CELLS_A_STEP);
        may_go_on.then(|| Reading {
            driver: driver.snapshot(),
            source: of.source.clone(),
            at: of.at,
        })
    }

    /// Judges an edit whose insertions `driver` has taken, and whose deletions lie behind `from`.
    #[inline]
    pub fn attempt<S: TokenSource>(
        &mut self,
        driver: &Driver<'static>,
        from: &Reading<S>,
        edit: Edit,
    ) -> Option<()> {
        let mut after = self.copy(driver, from)?;
        edit.inserted.iter().for_each(|&terminal| after.source.supply(terminal));
        self.judge(after, edit);
        Some(())
    }

    /// Reads on after `edit`, and keeps it if that goes further than after any before.
    #[inline(never)]
    pub fn judge<S: TokenSource>(&mut self, mut after: Reading<S>, edit: Edit) {
        let horizon = self.wrong.start.max(after.at) + HORIZON;
        let (mut pieces, mut taken, mut is_past_the_horizon) =
            (core::mem::take(&mut self.spare), 0, false);
        pieces.clear();
        // A deletion has dealt with the wrong lexeme, as an insertion before it will.
        let mut progress = usize::from(after.at > self.wrong.start);
        let (mut height, has_a_lexer) = (after.driver.below, self.has_a_lexer());
        let reach = loop {
            let cost = after.driver.cost_of_a_step() as u64;
            *self.credit = self.credit.saturating_sub(cost);
            self.steps = self.steps.saturating_sub(if is_past_the_horizon { 0 } else { cost });
            let lexeme = match after.read(self.input, self.is_open) {
                Read::Took(lexeme) => lexeme,
                Read::Ended => break usize::MAX,
                Read::Stuck(_, lexeme) => break lexeme.start,
            };
            pieces.push(Piece::after(pieces.last(), PieceKind::Taken, lexeme));
            let has_moved = core::mem::replace(&mut height, after.driver.below) != height;
            if lexeme.start >= self.wrong.start {
                taken += 1;
                progress += usize::from(has_a_lexer || has_moved);
            }
            if !is_past_the_horizon && taken >= LEAST_TAKEN && lexeme.end >= horizon {
                is_past_the_horizon = true;
                if let Some(stack) = after.driver.plain_stack() {
                    let state = (after.at, stack);
                    if self.seen.contains(&state) {
                        self.spare = pieces;
                        return;
                    }
                    self.seen.push(state);
                }
            }
            if *self.credit == 0 && is_past_the_horizon {
                break after.at;
            }
        };
        let is_whole = reach == usize::MAX;
        // Letters that only lengthen a string or a comment show little.
        let is_sure =
            if is_whole { has_a_lexer || 4 * progress >= taken } else { taken >= LEAST_TAKEN };
        // Bad text is a mistake of its own, however soon another follows.
        let is_plain = self.is_bad_text
            && taken > 0
            && edit.back == 0
            && edit.inserted.is_empty()
            && self.best.is_none();
        let progress = progress + if is_whole && !has_a_lexer { WHOLE } else { 0 };
        if (is_whole || is_sure || is_plain) && self.is_better(reach, progress) {
            let (is_past_the_horizon, rest) =
                (is_past_the_horizon || is_whole, is_whole.then(|| core::mem::take(&mut pieces)));
            self.best = Some(Best { edit, reach, progress, is_past_the_horizon, is_sure, rest });
        }
        self.spare = pieces;
    }

    /// An edit that opens a string may reach far and parse little, so progress counts before reach.
    fn is_better(&self, reach: usize, progress: usize) -> bool {
        let Some(best) = &self.best else { return true };
        let slack = if self.has_a_lexer() { SLACK } else { 0 };
        match progress.abs_diff(best.progress) > slack && reach != best.reach {
            true => progress > best.progress,
            false => reach > best.reach && (slack > 0 || reach != self.input.bytes.len()),
        }
    }
}
