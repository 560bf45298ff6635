//! `accepts`, `check`, `prefix` and `stream` for any engine that reads a letter at a time.

use crate::alphabet::Unit;
use crate::error::{Error, Found, Limit, labelled};
use crate::expected::Expected;
use crate::labels::Labels;
use crate::position::Position;
use crate::recognizer::Session;
use crate::utf8::{self, Decoded};

/// Where an engine stopped before the end of its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stop {
    /// The offset of the letter that it did not take.
    pub at: usize,
    /// The limit that it met; otherwise the letter was wrong, or not a whole letter.
    pub limit: Option<Limit>,
}

impl Stop {
    pub(crate) const fn mismatch(at: usize) -> Self {
        Self { at, limit: None }
    }
}

/// The state of an engine between two letters.
pub trait Run: Clone + Send + Sync {
    /// What a letter is.
    fn unit(&self) -> Unit;
    /// Takes letters for as long as the input can be completed, and stays before the first that it cannot take.
    fn advance(&mut self, input: &[u8]) -> Result<(), Stop>;
    /// The same, and sets `end` to each offset that it reaches at which the input could end.
    fn advance_noting(&mut self, input: &[u8], end: &mut Option<usize>) -> Result<(), Stop> {
        let (mut at, is_text) = (0, self.unit() == Unit::Char);
        loop {
            if self.try_end().map_err(|limit| Stop { at, limit: Some(limit) })? {
                *end = Some(at);
            }
            if at == input.len() {
                return Ok(());
            }
            let length = match is_text.then(|| utf8::decode(input, at)) {
                Some(Decoded::Char(_, length)) => length,
                _ => 1,
            };
            self.advance(&input[at..at + length]).map_err(|stop| Stop { at, ..stop })?;
            at += length;
        }
    }
    /// Whether the input could end here.
    fn is_complete(&self) -> bool;
    /// What could come next.
    fn expected(&self) -> Expected;
    /// [`is_complete`](Self::is_complete), for an engine that must run to tell, and may meet a limit.
    #[inline(always)]
    fn try_end(&mut self) -> Result<bool, Limit> {
        Ok(self.is_complete())
    }
    /// The same for [`expected`](Self::expected).
    #[inline(always)]
    fn try_expected(&mut self) -> Result<Expected, Limit> {
        Ok(self.expected())
    }
    /// Adds what it knows of the grammar to the error at which it stopped.
    #[inline(always)]
    fn explain(&mut self, error: Error) -> Error {
        error
    }
}

/// A `dfa` or a `pda` whose errors have labels. It runs as it would without them.
#[derive(Clone, Debug)]
pub struct LabelledRun<R>(R, &'static Labels<'static>);

impl<R> LabelledRun<R> {
    /// `labels` are for the states of `run`.
    pub const fn new(run: R, labels: &'static Labels<'static>) -> Self {
        Self(run, labels)
    }
}

impl<R: Run> Run for LabelledRun<R> {
    fn unit(&self) -> Unit {
        self.0.unit()
    }

    #[inline]
    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        self.0.advance(input)
    }

    #[inline]
    fn advance_noting(&mut self, input: &[u8], end: &mut Option<usize>) -> Result<(), Stop> {
        self.0.advance_noting(input, end)
    }

    #[inline]
    fn is_complete(&self) -> bool {
        self.0.is_complete()
    }

    fn expected(&self) -> Expected {
        self.0.expected()
    }

    fn explain(&mut self, error: Error) -> Error {
        labelled(error, self.1)
    }
}

/// Whether `run` takes all of `input` and may end there.
#[inline]
pub fn accepts(mut run: impl Run, input: &[u8]) -> bool {
    run.advance(input).is_ok() && run.try_end() == Ok(true)
}

/// Like [`accepts`], with the reason. Lines are counted only if there is an error.
pub fn check(mut run: impl Run, input: &[u8]) -> Result<(), Error> {
    let stop = match run.advance(input) {
        Ok(()) => match run.try_end() {
            Ok(true) => return Ok(()),
            end => Stop { at: input.len(), limit: end.err() },
        },
        Err(stop) => stop,
    };
    Err(error_at(&mut run, input, stop))
}

/// The length of the longest prefix of `input` that `run` accepts, or else the error of [`check`].
pub fn prefix(mut run: impl Run, input: &[u8]) -> Result<usize, Error> {
    // Most prefixes end where the engine stops, and it gets there fastest in one go.
    let mut ahead = run.clone();
    let mut stop = ahead.advance(input).err().unwrap_or(Stop::mismatch(input.len()));
    match stop.limit.map_or_else(|| ahead.try_end(), Err) {
        Ok(true) => return Ok(stop.at),
        Ok(false) => {
            let mut end = None;
            match (run.advance_noting(&input[..stop.at], &mut end), end) {
                (Ok(()), Some(length)) => return Ok(length),
                (Ok(()), None) => {}
                (Err(earlier), _) => stop = earlier,
            }
        }
        Err(limit) => stop.limit = Some(limit),
    }
    Err(error_at(&mut ahead, input, stop))
}

fn error_at(run: &mut impl Run, input: &[u8], stop: Stop) -> Error {
    let (taken, rest) = input.split_at(stop.at);
    let position = Position::START.after(taken, run.unit());
    error(run, position, rest, stop.limit)
}

fn error(run: &mut impl Run, position: Position, rest: &[u8], limit: Option<Limit>) -> Error {
    let found = Found::first_of(rest, run.unit());
    let error = match limit.map_or_else(|| run.try_expected(), Err) {
        Ok(expected) => Error::mismatch(position, found, expected),
        Err(limit) => Error::at_limit(position, found, limit),
    };
    run.explain(error)
}

/// Moves a run through a text that starts at an offset.
trait Advance<R>: FnMut(&mut R, &[u8], usize) -> Result<(), Stop> {}

impl<R, F: FnMut(&mut R, &[u8], usize) -> Result<(), Stop>> Advance<R> for F {}

/// Feeds a [`Run`] from chunks, holding back a character that a chunk ends inside.
#[derive(Clone, Debug)]
pub struct LetterSession<R> {
    run: R,
    position: Position,
    held: [u8; 4],
    held_length: usize,
}

impl<R: Run> LetterSession<R> {
    /// A session at the start of its input.
    pub const fn new(run: R) -> Self {
        Self { run, position: Position::START, held: [0; 4], held_length: 0 }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn run(&self) -> &R {
        &self.run
    }

    #[inline]
    fn feed_by(&mut self, mut chunk: &[u8], mut advance: impl Advance<R>) -> Result<(), Error> {
        while self.held_length > 0 {
            let Some((&byte, rest)) = chunk.split_first() else {
                return Ok(());
            };
            let mut letter = self.held;
            letter[self.held_length] = byte;
            self.take(&letter[..=self.held_length], &mut advance)?;
            chunk = rest;
        }
        self.take(chunk, &mut advance)
    }

    /// The verdict if the input ends here.
    fn end(&mut self) -> Result<(), Error> {
        match if self.held_length == 0 { self.run.try_end() } else { Ok(false) } {
            Ok(true) => Ok(()),
            end => {
                Err(error(&mut self.run, self.position, &self.held[..self.held_length], end.err()))
            }
        }
    }

    fn take(&mut self, text: &[u8], advance: &mut impl Advance<R>) -> Result<(), Error> {
        let unit = self.run.unit();
        let stop = advance(&mut self.run, text, self.position.offset).err();
        let (taken, rest) = text.split_at(stop.map_or(text.len(), |stop| stop.at));
        self.position = self.position.after(taken, unit);
        self.held_length = 0;
        match stop {
            None => Ok(()),
            Some(_) if unit == Unit::Char && utf8::decode(rest, 0) == Decoded::Truncated => {
                self.held[..rest.len()].copy_from_slice(rest);
                self.held_length = rest.len();
                Ok(())
            }
            Some(stop) => Err(error(&mut self.run, self.position, rest, stop.limit)),
        }
    }
}

impl<R: Run> Session for LetterSession<R> {
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        self.feed_by(chunk, |run: &mut R, text: &[u8], _| run.advance(text))
    }

    fn feed_noting(&mut self, chunk: &[u8], end: &mut Option<usize>) -> Result<(), Error> {
        self.feed_by(chunk, |run: &mut R, text: &[u8], offset: usize| {
            let mut own = None;
            let outcome = run.advance_noting(text, &mut own);
            *end = own.map(|at| offset.saturating_add(at)).or(*end);
            outcome
        })
    }

    fn prefix(&mut self, end: Option<usize>) -> Result<usize, Error> {
        end.map_or_else(|| self.end().map(|()| self.position.offset), Ok)
    }

    fn is_complete(&self) -> bool {
        self.held_length == 0 && self.run.is_complete()
    }

    fn expected(&self) -> Expected {
        self.run.expected()
    }

    fn finish(mut self) -> Result<(), Error> {
        self.end()
    }
}
