//! Reading a wrong input to its end, with a repair at each error.

use alloc::vec;
use alloc::vec::Vec;

use super::continuation::continuation;
use super::describe::Describer;
use super::edit::{Deleted, Edit};
use super::judge::{Best, Search};
use super::reading::{Read, Reading};
use super::repaired::{Piece, PieceKind, Repaired};
use super::search::BACK;
use super::tables::Recovery;
use crate::error::{Error, Fault, Limit};
use crate::glr::ascent::Code;
use crate::glr::driver::Driver;
use crate::glr::parser::Parser;
use crate::glr::sink::Halt;
use crate::glr::terminals::Terminals;
use crate::glr::trail::Trail;
use crate::lexer::{Buffer, Lexeme, TokenSource, Trouble};
use crate::slots::push_within;

/// At the error with this number, all the rest of the input is skipped.
pub const MOST_ERRORS: usize = 100;
/// The steps that all searches may take: so many, and so many more for each byte.
const CREDIT: (u64, u64) = (400_000, 8);
/// The terminals that may be supplied to end an input, in the same way.
const SUPPLIED: (usize, usize) = (1 << 16, 16);
/// The terminals between two checkpoints, at least.
const CHECKPOINT_GAP: usize = 128;

/// A place to go back to.
struct Checkpoint<S> {
    reading: Reading<S>,
    trail: Trail,
    pieces: usize,
}

impl<S: TokenSource> Clone for Checkpoint<S> {
    fn clone(&self) -> Self {
        Self { reading: self.reading.clone(), trail: self.trail.clone(), pieces: self.pieces }
    }
}

pub(super) struct Repairer<'input, S> {
    recovery: &'static Recovery<'static>,
    describer: Describer<'input>,
    input: Buffer<'input>,
    /// Whether the input may end anywhere.
    is_open: bool,
    pub reading: Reading<S>,
    pub trail: Trail,
    pieces: Vec<Piece>,
    pub errors: Vec<Error>,
    /// The last two, or one twice. Neither is before the last repair.
    checkpoints: [Checkpoint<S>; 2],
    credit: u64,
}

impl<T: Terminals, C: Code> Parser<T, C> {
    /// Repairs an input whose `first` error is known.
    pub fn repair(
        self,
        recovery: &'static Recovery<'static>,
        input: &[u8],
        first: Error,
    ) -> Repaired {
        if first.limit().is_some() {
            return Repaired { pieces: None, errors: vec![first] };
        }
        let mut repairer = Repairer::new(self, recovery, input, false);
        let is_whole = repairer.run().is_some();
        let Repairer { pieces, mut errors, .. } = repairer;
        // Another engine may have found it, and words it in its own way.
        match errors.first_mut() {
            Some(own) => *own = first.with_repair_of(own),
            None => errors.push(first),
        }
        Repaired { pieces: is_whole.then_some(pieces), errors }
    }
}

impl<'input, S: TokenSource> Repairer<'input, S> {
    #[inline]
    pub fn new(
        parser: Parser<impl Terminals<Tokenizer = S>, impl Code>,
        recovery: &'static Recovery<'static>,
        input: &'input [u8],
        is_open: bool,
    ) -> Self {
        let reading = Reading {
            driver: Driver::new(parser.glr),
            source: parser.terminals.tokenizer(),
            at: 0,
        };
        let trail = Trail::new(parser.code.guide());
        let start = Checkpoint { reading: reading.clone(), trail: trail.clone(), pieces: 0 };
        Self {
            recovery,
            describer: Describer { vocabulary: parser.terminals.vocabulary(), recovery, input },
            input: Buffer::new(input),
            is_open,
            reading,
            trail,
            pieces: Vec::new(),
            errors: Vec::new(),
            checkpoints: [start.clone(), start],
            credit: CREDIT.0 + CREDIT.1 * input.len() as u64,
        }
    }

    /// Reads to the end of the input. `None` if a limit was met, or if it cannot be ended.
    pub fn run(&mut self) -> Option<()> {
        loop {
            let (halt, wrong) = match self.read() {
                Read::Took(_) => {
                    self.keep_a_checkpoint();
                    continue;
                }
                Read::Ended => return Some(()),
                Read::Stuck(halt, wrong) => (halt, wrong),
            };
            let error = self.describer.error(&mut self.reading, &mut self.trail, halt, wrong);
            self.errors.push(error);
            halt.limit().is_none().then_some(())?;
            let is_the_last = self.errors.len() == MOST_ERRORS;
            if let (0, Trouble::Fault(Fault::Dedent | Fault::Tabs)) =
                (wrong.terminal, self.reading.source.trouble())
                && wrong.start < wrong.end
                && !is_the_last
            {
                // The layout has made the best of it, and no token is to blame.
                self.reading.at = wrong.start;
                self.restart_checkpoints();
                continue;
            }
            match (!is_the_last).then(|| self.search(wrong)).flatten() {
                Some(Best { edit, rest: Some(rest), .. }) if !self.is_open => {
                    self.apply(&edit)?;
                    for Piece { kind, terminal, start, end } in rest {
                        let (terminal, start, end) =
                            (terminal as usize, start as usize, end as usize);
                        self.push(kind, Lexeme { terminal, start, end }).ok()?;
                    }
                    return Some(());
                }
                Some(best) => self.apply(&best.edit)?,
                None => return self.skip_the_rest(),
            }
        }
    }

    #[inline]
    fn read(&mut self) -> Read {
        let read = self.reading.read(&mut self.input, self.is_open);
        let Read::Took(lexeme) = read else { return read };
        self.trail.follow(&self.reading.driver, lexeme);
        self.push(PieceKind::Taken, lexeme)
            .map_or_else(|it| Read::Stuck(Halt::Limit(it), lexeme), |()| read)
    }

    #[inline]
    fn push(&mut self, kind: PieceKind, lexeme: Lexeme) -> Result<(), Limit> {
        let piece = Piece::after(self.pieces.last(), kind, lexeme);
        push_within(&mut self.pieces, piece, self.reading.driver.glr.memory)
    }

    fn checkpoint(&self) -> Checkpoint<S> {
        Checkpoint {
            reading: self.reading.clone(),
            trail: self.trail.clone(),
            pieces: self.pieces.len(),
        }
    }

    /// The gaps grow with the stack, so that copying it costs a constant for each terminal.
    #[inline]
    fn keep_a_checkpoint(&mut self) {
        let gap = self.pieces.len() - self.checkpoints[1].pieces;
        if gap >= CHECKPOINT_GAP && gap >= self.reading.driver.height() {
            self.checkpoints.swap(0, 1);
            self.checkpoints[1] = self.checkpoint();
        }
    }

    fn restart_checkpoints(&mut self) {
        self.checkpoints = [self.checkpoint(), self.checkpoint()];
    }

    /// The last checkpoint that has at most so many `pieces`.
    fn checkpoint_before(&self, pieces: usize) -> Checkpoint<S> {
        self.checkpoints[usize::from(self.checkpoints[1].pieces <= pieces)].clone()
    }

    fn search(&mut self, wrong: Lexeme) -> Option<Best> {
        let last = self.pieces.len();
        // Each place holds a copy of the stack.
        let back = BACK.min((1 << 20) / self.reading.driver.height().max(1));
        let Checkpoint { mut reading, pieces, .. } =
            self.checkpoint_before(last.saturating_sub(back));
        let mut places = Vec::new();
        for count in pieces..=last {
            places.extend((count + back >= last).then(|| reading.clone()));
            reading.read(&mut self.input, self.is_open);
        }
        let text = |start: usize, end: usize| self.input.bytes.get(start..end);
        let is_doubled = self.pieces.last().is_some_and(|it| {
            wrong.start < wrong.end
                && text(it.start as usize, it.end as usize) == text(wrong.start, wrong.end)
        });
        let is_a_token =
            matches!(self.reading.source.trouble(), Trouble::Refused(_) | Trouble::Fault(_));
        let is_bad_text = wrong.terminal == 0 && wrong.start < wrong.end && !is_a_token;
        let Self { recovery, input, is_open, credit, .. } = self;
        let search = Search {
            recovery,
            input,
            is_open: *is_open,
            wrong,
            is_bad_text,
            credit,
            best: None,
            steps: 0,
            seen: Vec::new(),
            spare: Vec::new(),
        };
        search.run(&places, is_doubled)
    }

    /// Goes back so many terminals from the last error.
    fn go_back(&mut self, back: usize) {
        let wanted = self.pieces.len() - back;
        let Checkpoint { reading, trail, pieces } = self.checkpoint_before(wanted);
        (self.reading, self.trail) = (reading, trail);
        self.pieces.truncate(pieces);
        (pieces..wanted).for_each(|_| _ = self.read());
    }

    /// Makes `edit`, and notes it in the last error.
    fn apply(&mut self, edit: &Edit) -> Option<()> {
        self.go_back(edit.back);
        let before =
            self.pieces.last().map_or(0..0, |piece| piece.start as usize..piece.end as usize);
        let mut skipped = Lexeme::none(before.end);
        match edit.deleted {
            Deleted::Text(text) => {
                self.reading.source.leap();
                (self.reading.at, skipped) = (text.end, text);
            }
            Deleted::Lexemes(count) => {
                let passed = core::iter::from_fn(|| self.reading.pass(&mut self.input)).take(count);
                let end = |it: Lexeme| it.end;
                let mut passed = passed.filter(|it| it.start < it.end);
                if let Some(first) = passed.next() {
                    skipped = Lexeme {
                        terminal: 0,
                        start: first.start,
                        end: passed.last().map_or(first.end, end),
                    };
                }
            }
        }
        if skipped.start < skipped.end {
            self.push(PieceKind::Skipped, skipped).ok()?;
        }
        for &terminal in &edit.inserted {
            self.reading.supply(terminal).then_some(())?;
            let lexeme = Lexeme { terminal, ..Lexeme::none(skipped.end) };
            self.trail.follow(&self.reading.driver, lexeme);
            self.push(PieceKind::Missing, lexeme).ok()?;
        }
        let tokens: Vec<usize> =
            edit.inserted.iter().map(|&it| self.reading.source.token_of(it)).collect();
        let before = if before.end == skipped.start { before } else { 0..0 };
        let repair = self.describer.repair(before, skipped.start..skipped.end, &tokens);
        self.errors.last_mut()?.details().repair = Some(repair);
        self.restart_checkpoints();
        Some(())
    }

    /// Skips all that is left after the last error, and closes every rule.
    fn skip_the_rest(&mut self) -> Option<()> {
        self.go_back(0);
        let (driver, most) =
            (&self.reading.driver, SUPPLIED.0 + SUPPLIED.1 * self.input.bytes.len());
        let (supplied, is_all) = match self.is_open {
            true => (Vec::new(), true),
            false => continuation(driver.glr, self.recovery, driver.one_stack(usize::MAX), most),
        };
        is_all.then_some(())?;
        let inserted = supplied.iter().map(|it| it.terminal).collect();
        self.apply(&Edit { back: 0, deleted: Deleted::Lexemes(usize::MAX), inserted })?;
        if !self.is_open && self.reading.driver.finish(&mut ()).is_err() {
            self.errors.last_mut()?.details().repair = None;
            return None;
        }
        Some(())
    }
}
