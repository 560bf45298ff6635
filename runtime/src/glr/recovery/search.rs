//! The search for one repair, after Diekmann and Tratt's CPCT+ (2020) and Burke and Fisher (1987).
//!
//! Edits are tried from the likeliest on, and the one after which the parser reads furthest wins:
//!
//! 1. one terminal inserted, deleted or replaced, at the error or up to [`BACK`] terminals before it;
//! 2. with no lexer, a run of letters deleted or replaced by one, as that is what a token is there;
//! 3. up to [`MOST_COST`] single steps at the error;
//! 4. text skipped and open rules closed, until the parser can go on (Röhrich, 1980).
//!
//! The last two run only if no earlier edit has shown itself to be right. An edit that reaches the *horizon*,
//! a little way past the error, is followed on, unless an earlier one came there with the same stack.

use alloc::vec;
use alloc::vec::Vec;

use super::continuation::continuation;
use super::edit::{Deleted, Edit};
use super::judge::{Best, CELLS_A_STEP, STAGE_STEPS, Search};
use super::reading::Reading;
use crate::glr::driver::Driver;
use crate::lexer::{Inside, Lexeme, TokenSource, Viable};

/// How many terminals before an error a repair may lie.
pub(super) const BACK: usize = 24;
const MOST_COST: usize = 4;
/// The most letters of a run that counts as one token.
const LONGEST_RUN: usize = 64;
/// The most terminals that close rules anywhere but at the end of the input.
const MOST_CLOSERS: usize = 48;

/// Some terminals, and the parser after them.
type Inserted = (Vec<usize>, Driver<'static>);

impl Search<'_, '_> {
    /// `places` ends with the one before the wrong lexeme, and has those before the terminals before that.
    #[inline]
    pub fn run<S: TokenSource>(mut self, places: &[Reading<S>], is_doubled: bool) -> Option<Best> {
        let here = places.last()?;
        self.begin_stage(here);
        let text = &self.input.bytes[self.wrong.start..];
        let inside = self.is_bad_text.then(|| here.source.inside(text, &|_| true)).flatten();
        // One letter that a token could start with is more likely astray.
        if let Some(inside) = inside.as_ref().filter(|inside| inside.read > 1) {
            self.mend_a_token(here, inside);
        }
        if is_doubled {
            let mut after = here.clone();
            after.pass(self.input);
            self.judge(after, Edit::new(0, 1, &[]));
        }
        places
            .iter()
            .rev()
            .enumerate()
            .try_for_each(|(back, place)| self.single_steps(place, back));
        if let Some(inside) = inside.filter(|inside| inside.read <= 1 && self.best.is_none()) {
            self.mend_a_token(here, &inside);
        }
        if !self.has_a_lexer() {
            self.begin_stage(here);
            self.runs_of_letters(here);
        }
        for stage in [Self::several_steps, Self::skip_and_close] {
            // A few letters show less than a few tokens.
            let is_enough =
                |best: &Best| best.is_past_the_horizon || best.is_sure && self.has_a_lexer();
            if !self.best.as_ref().is_some_and(is_enough) {
                self.begin_stage(here);
                stage(&mut self, here);
            }
        }
        self.best
    }

    /// Takes a token that went wrong inside for a right one. It reaches to the next copy of its first
    /// byte on its line, as a string would, or else to the end of that line.
    #[inline]
    fn mend_a_token<S: TokenSource>(&mut self, here: &Reading<S>, inside: &Inside) {
        let (start, text) = (self.wrong.start, &self.input.bytes[self.wrong.start..]);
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
        // A stateful lexer may cut another token after an inserted one.
        let fits = |driver: &mut Driver<'static>, next| {
            S::IS_STATEFUL && back < 2 || could_go_on(driver, next)
        };
        let is_useful = &|driver: &mut Driver<'static>| fits(driver, first) || fits(driver, second);
        let mut drivers = self.insertions(&place.driver, &[], is_useful);
        let mut insert =
            |search: &mut Self, from: &Reading<S>, count: usize, next: Option<usize>| {
                for (inserted, driver) in &mut drivers {
                    if fits(driver, next) {
                        search.attempt(driver, from, Edit::new(back, count, inserted))?;
                    }
                }
                Some(())
            };
        insert(self, place, 0, first)?;
        if first.is_none() {
            return Some(());
        }
        self.attempt(&place.driver, &passed, Edit::new(back, count, &[]))?;
        insert(self, &passed, count, second)
    }

    #[inline]
    fn runs_of_letters<S: TokenSource>(&mut self, here: &Reading<S>) -> Option<()> {
        let mut reading = self.copy(&here.driver, here)?;
        let mut drivers = vec![(Vec::new(), here.driver.snapshot())];
        drivers.extend(self.insertions(&here.driver, &[], &|_| true));
        reading.pass(self.input)?;
        for count in 2..=LONGEST_RUN {
            reading.pass(self.input)?;
            if !self.may_skip_to(reading.at) {
                break;
            }
            let next = self.copy(&here.driver, &reading)?.pass(self.input).map(|it| it.terminal);
            for (inserted, driver) in &mut drivers {
                if could_go_on(driver, next) {
                    self.attempt(driver, &reading, Edit::new(0, count, inserted))?;
                }
            }
        }
        Some(())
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

    /// `driver` after each terminal that it can take, where that `is_useful`, with `earlier` and that terminal.
    #[inline]
    fn insertions(
        &mut self,
        driver: &Driver<'static>,
        earlier: &[usize],
        is_useful: &dyn Fn(&mut Driver<'static>) -> bool,
    ) -> Vec<Inserted> {
        let (order, mut found, mut after) =
            (self.recovery.insertions, Vec::new(), driver.snapshot());
        for terminal in (0..order.len()).map(|at| order.get(at)).filter(|&it| driver.may_take(it)) {
            if !self.spend(driver.cost_of_a_step() + 1 + driver.height() / CELLS_A_STEP) {
                break;
            }
            if after.step(after.glr, terminal, 0, 0, &mut ()).is_ok() && is_useful(&mut after) {
                found.push(([earlier, &[terminal]].concat(), after.snapshot()));
            }
            after.restore(driver);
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
                    if self.may_skip_to(from.at) && could_go_on(driver, *next) {
                        self.attempt(driver, from, Edit::new(0, *count, inserted))?;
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
    fn next_level(&mut self, level: &[Inserted]) -> Vec<Inserted> {
        let (reserve, mut next) = (self.steps / 2, Vec::<Inserted>::new());
        for (earlier, driver) in level {
            if self.steps <= reserve {
                break;
            }
            next.extend(self.insertions(driver, earlier, &|_| true));
        }
        next
    }

    #[inline]
    fn skip_and_close<S: TokenSource>(&mut self, here: &Reading<S>) -> Option<()> {
        let glr = here.driver.glr;
        let stack = here.driver.one_stack(4 * MOST_CLOSERS);
        let closers = continuation(glr, self.recovery, stack, MOST_CLOSERS).0;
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
        let mut reading = self.copy(&here.driver, here)?;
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
                    self.attempt(driver, &before, Edit::new(0, count, inserted));
                }
            }
            if !self.may_skip_to(reading.at)
                || self.best.as_ref().is_some_and(|best| best.is_past_the_horizon)
            {
                break;
            }
        }
        Some(())
    }
}

/// Whether `driver` can take the `next` terminal, where `None` is the end of the input.
#[inline]
fn could_go_on(driver: &mut Driver<'static>, next: Option<usize>) -> bool {
    next.is_none_or(|it| it != 0 && driver.may_take(it) && driver.can_take(it) == Ok(true))
}
