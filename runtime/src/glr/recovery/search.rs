//! The search for one repair, after Diekmann and Tratt's CPCT+ (2020) and Burke and Fisher (1987).
//!
//! A repair is one *edit*: some lexemes are passed over, and some terminals supplied in their place.
//! Edits are tried from the likeliest on, and the one after which the parser reads furthest wins:
//!
//! 1. one terminal inserted, deleted or replaced, at the error or up to [`BACK`] terminals before it;
//! 2. up to [`MOST_COST`] such steps at the error;
//! 3. text skipped and open rules closed, until the parser can go on (Röhrich, 1980).
//!
//! A later stage runs only if no edit has reached the *horizon*, a little way past the error. An edit that
//! has is followed on, unless an earlier one came there with the same stack.

use alloc::vec;
use alloc::vec::Vec;

use super::completion::completion;
use super::reading::{Read, Reading};
use super::repaired::{Piece, PieceKind};
use super::tables::Recovery;
use crate::glr::driver::Driver;
use crate::lexer::{Buffer, Lexeme, TokenSource, Viable};

/// How many terminals before an error a repair may lie.
pub(super) const BACK: usize = 24;
const MOST_COST: usize = 4;
/// A repair must let the parser take this many terminals from the error on, or end the input.
const LEAST_TAKEN: usize = 3;
/// The horizon lies this many bytes past an edit and its error.
const HORIZON: usize = 40;
/// The most terminals that close rules anywhere but at the end of the input.
const MOST_CLOSERS: usize = 48;
/// How many more lexemes are skipped for a better place to go on, once there is one.
const PATIENCE: usize = 16;
/// The steps of each stage for one error, beside those that follow an edit past the horizon.
const STAGE_STEPS: u64 = 8_000;
/// Copying this much of a stack costs a step.
const CELLS_A_STEP: usize = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct Edit {
    /// How many terminals before the error it lies.
    pub back: usize,
    pub deleted: Deleted,
    pub inserted: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Deleted {
    Lexemes(usize),
    /// The text of a token that went wrong inside.
    Text(Lexeme),
}

impl Default for Deleted {
    fn default() -> Self {
        Self::Lexemes(0)
    }
}

/// The best edit so far.
pub(super) struct Best {
    pub edit: Edit,
    /// Where the parser then stops.
    reach: usize,
    is_past_the_horizon: bool,
    /// What follows the edit, if the input then has no other error.
    pub rest: Option<Vec<Piece>>,
}

pub(super) struct Search<'s, 'input> {
    pub recovery: &'static Recovery<'static>,
    pub input: &'s mut Buffer<'input>,
    pub is_open: bool,
    /// The lexeme that was not taken.
    pub wrong: Lexeme,
    /// The steps that are left for the whole input.
    pub credit: &'s mut u64,
    pub best: Option<Best>,
    /// Those that are left for this stage.
    pub steps: u64,
    /// The places and the stacks with which edits have reached the horizon.
    pub seen: Vec<(usize, Vec<u32>)>,
}

impl Search<'_, '_> {
    /// `places` ends with the one before the wrong lexeme, and has those before the terminals before that.
    #[inline]
    pub fn run<S: TokenSource>(mut self, places: &[Reading<S>], is_doubled: bool) -> Option<Best> {
        let here = places.last()?;
        self.begin_stage(here);
        self.mend_a_token(here);
        if is_doubled {
            let mut after = here.clone();
            after.pass(self.input);
            self.judge(after, Edit { deleted: Deleted::Lexemes(1), ..Edit::default() });
        }
        places
            .iter()
            .rev()
            .enumerate()
            .try_for_each(|(back, place)| self.single_steps(place, back));
        for stage in [Self::several_steps, Self::skip_and_close] {
            if !self.best.as_ref().is_some_and(|best| best.is_past_the_horizon) {
                self.begin_stage(here);
                stage(&mut self, here);
            }
        }
        self.best
    }

    fn begin_stage<S>(&mut self, here: &Reading<S>) {
        self.steps = STAGE_STEPS + here.driver.height() as u64;
    }

    /// Whether it may go on.
    #[inline]
    fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_sub(steps as u64);
        *self.credit = self.credit.saturating_sub(steps as u64);
        self.steps > 0
            && *self.credit > 0
            && self.best.as_ref().is_none_or(|best| best.rest.is_none())
    }

    #[inline]
    fn copy<S: TokenSource>(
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

    /// Takes a token that went wrong inside for a right one. It reaches to the next copy of its first
    /// byte on its line, as a string would, or else to the end of that line.
    #[inline]
    fn mend_a_token<S: TokenSource>(&mut self, here: &Reading<S>) {
        let (start, text) = (self.wrong.start, &self.input.bytes[self.wrong.start..]);
        let inside =
            (self.wrong.terminal == 0).then(|| here.source.inside(text, &|_| true)).flatten();
        let Some(inside) = inside else { return };
        let stop = text[inside.read..]
            .iter()
            .position(|&it| it == b'\n' || it == text[0] && it.is_ascii());
        let length = stop.map_or(text.len(), |at| inside.read + at);
        let end = start + length + usize::from(text.get(length) == Some(&text[0]));
        for inserted in [vec![inside.terminal], Vec::new()] {
            let mut after = here.clone();
            after.source.leap();
            after.at = end;
            if inserted.iter().all(|&terminal| after.supply(terminal)) {
                let deleted = Deleted::Text(Lexeme { terminal: 0, start, end });
                self.judge(after, Edit { back: 0, deleted, inserted });
            }
        }
    }

    #[inline]
    fn single_steps<S: TokenSource>(&mut self, place: &Reading<S>, back: usize) -> Option<()> {
        let mut passed = self.copy(&place.driver, place)?;
        let (first, count) = self.pass_a_unit(&mut passed);
        let second = self.pass_a_unit(&mut passed.clone()).0;
        let mut drivers = self.insertions(&place.driver, &[]);
        let mut insert =
            |search: &mut Self, from: &Reading<S>, deleted: usize, next: Option<usize>| {
                for (inserted, driver) in &mut drivers {
                    // A stateful lexer may cut another token after this one.
                    if S::IS_STATEFUL && back < 2 || could_go_on(driver, next) {
                        search.attempt(
                            driver,
                            from,
                            Edit {
                                back,
                                deleted: Deleted::Lexemes(deleted),
                                inserted: inserted.clone(),
                            },
                        )?;
                    }
                }
                Some(())
            };
        insert(self, place, 0, first)?;
        if first.is_none() {
            return Some(());
        }
        self.attempt(
            &place.driver,
            &passed,
            Edit { back, deleted: Deleted::Lexemes(count), inserted: Vec::new() },
        )?;
        insert(self, &passed, count, second)
    }

    /// Passes a lexeme, or all the bad text that follows. Gives its terminal, and how many lexemes it is.
    #[inline]
    fn pass_a_unit<S: TokenSource>(&mut self, reading: &mut Reading<S>) -> (Option<usize>, usize) {
        let Some(first) = reading.pass(self.input) else { return (None, 0) };
        let mut count = 1;
        while first.terminal == 0 && self.spend(2) {
            let (source, at) = (reading.source.clone(), reading.at);
            if !reading.pass(self.input).is_some_and(|next| next.terminal == 0 && next.start == at)
            {
                (reading.source, reading.at) = (source, at);
                break;
            }
            count += 1;
        }
        (Some(first.terminal), count)
    }

    /// `driver` after each terminal that it can take, with `earlier` and that terminal.
    #[inline]
    fn insertions(
        &mut self,
        driver: &Driver<'static>,
        earlier: &[usize],
    ) -> Vec<(Vec<usize>, Driver<'static>)> {
        let (order, mut found) = (self.recovery.insertions, Vec::new());
        for terminal in (0..order.len()).map(|at| order.get(at)).filter(|&it| driver.may_take(it)) {
            if !self.spend(driver.cost_of_a_step() + 1 + driver.height() / CELLS_A_STEP) {
                break;
            }
            let mut after = driver.snapshot();
            if after.step(after.glr, terminal, 0, 0, &mut ()).is_ok() {
                found.push(([earlier, &[terminal]].concat(), after));
            }
        }
        found
    }

    #[inline]
    fn several_steps<S: TokenSource>(&mut self, here: &Reading<S>) -> Option<()> {
        // After each number of deletions: the reading, the lexemes passed, and the terminal ahead.
        let (mut passed, mut reading, mut count) = (Vec::new(), here.clone(), 0);
        for _ in 0..=MOST_COST {
            let before = self.copy(&here.driver, &reading)?;
            let (next, lexemes) = self.pass_a_unit(&mut reading);
            passed.push((before, count, next));
            count += lexemes;
            if next.is_none() {
                break;
            }
        }
        let mut levels = vec![vec![(Vec::new(), here.driver.snapshot())]];
        for cost in 2..=MOST_COST {
            for insertions in 0..=cost {
                if levels.len() == insertions {
                    levels.push(self.next_level(&levels[insertions - 1]));
                }
                let Some((from, count, next)) = passed.get(cost - insertions) else { continue };
                for (inserted, driver) in &mut levels[insertions] {
                    if could_go_on(driver, *next) {
                        let deleted = Deleted::Lexemes(*count);
                        self.attempt(
                            driver,
                            from,
                            Edit { back: 0, deleted, inserted: inserted.clone() },
                        )?;
                    }
                }
            }
            if self.best.as_ref().is_some_and(|best| best.is_past_the_horizon) {
                break;
            }
        }
        Some(())
    }

    /// One more insertion after each of `level`, within half of the steps that are left.
    #[inline]
    fn next_level(
        &mut self,
        level: &[(Vec<usize>, Driver<'static>)],
    ) -> Vec<(Vec<usize>, Driver<'static>)> {
        let (reserve, mut next) = (self.steps / 2, Vec::<(Vec<usize>, Driver<'static>)>::new());
        for (earlier, driver) in level {
            if self.steps <= reserve {
                break;
            }
            next.extend(self.insertions(driver, earlier));
        }
        next
    }

    #[inline]
    fn skip_and_close<S: TokenSource>(&mut self, here: &Reading<S>) -> Option<()> {
        let glr = here.driver.glr;
        let stack = here.driver.one_stack(4 * MOST_CLOSERS);
        let closers = completion(glr, self.recovery, stack, MOST_CLOSERS).0;
        let (mut hinted, mut others) = (Vec::new(), vec![(Vec::new(), here.driver.snapshot())]);
        let (mut closed, mut inserted) = (here.driver.snapshot(), Vec::new());
        for closer in closers {
            if !self.spend(1 + closed.height() / CELLS_A_STEP)
                || closed.step(glr, closer.terminal, 0, 0, &mut ()).is_err()
            {
                break;
            }
            inserted.push(closer.terminal);
            if closer.ends_a_hint { &mut hinted } else { &mut others }
                .push((inserted.clone(), closed.snapshot()));
        }
        hinted.append(&mut others);
        let (mut reading, mut patience) = (self.copy(&here.driver, here)?, PATIENCE);
        for count in 0.. {
            // Skipped text pays for its own search, so a long stretch of it does not end recovery.
            *self.credit += STAGE_STEPS / 128;
            self.begin_stage(here);
            let before = Reading {
                driver: Driver::new(glr),
                source: reading.source.clone(),
                at: reading.at,
            };
            let next = reading.pass(self.input)?.terminal;
            for (inserted, driver) in &mut hinted {
                if could_go_on(driver, Some(next)) {
                    let edit = Edit {
                        back: 0,
                        deleted: Deleted::Lexemes(count),
                        inserted: inserted.clone(),
                    };
                    self.attempt(driver, &before, edit);
                }
            }
            patience -= usize::from(self.best.is_some());
            if patience == 0 || self.best.as_ref().is_some_and(|best| best.is_past_the_horizon) {
                break;
            }
        }
        Some(())
    }

    /// Judges an edit whose insertions `driver` has taken, and whose deletions lie behind `from`.
    #[inline]
    fn attempt<S: TokenSource>(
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
    fn judge<S: TokenSource>(&mut self, mut after: Reading<S>, edit: Edit) {
        let horizon = self.wrong.start.max(after.at) + HORIZON;
        let (mut pieces, mut taken, mut is_past_the_horizon) = (Vec::new(), 0, false);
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
            taken += usize::from(lexeme.start >= self.wrong.start);
            if !is_past_the_horizon && taken >= LEAST_TAKEN && lexeme.end >= horizon {
                is_past_the_horizon = true;
                if let Some(stack) = after.driver.plain_stack() {
                    let state = (after.at, stack);
                    if self.seen.contains(&state) {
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
        if (taken >= LEAST_TAKEN || is_whole)
            && self.best.as_ref().is_none_or(|best| reach > best.reach)
        {
            let is_past_the_horizon = is_past_the_horizon || is_whole;
            self.best =
                Some(Best { edit, reach, is_past_the_horizon, rest: is_whole.then_some(pieces) });
        }
    }
}

/// Whether `driver` can take the `next` terminal, where `None` is the end of the input.
#[inline]
fn could_go_on(driver: &mut Driver<'static>, next: Option<usize>) -> bool {
    next.is_none_or(|it| it != 0 && driver.may_take(it) && driver.can_take(it) == Ok(true))
}
