//! The `glr` engine on a grammar with a lexer, where each token is a terminal.

use alloc::vec::Vec;
use core::fmt;

use super::driver::Driver;
use super::guide::Guide;
use super::outlook::Outlook;
use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::terminals::{Terminals, Vocabulary};
use super::token_error::{Scene, expected};
use super::trail::Trail;
use super::trial::Trial;
use crate::error::{Error, Limit};
use crate::expected::Expected;
use crate::lexer::{Buffer, Closing, Lexeme, Lexing, StaticLexing, TokenSource, Trouble};
use crate::note::Note;
use crate::position::Position;
use crate::recognizer::Session;

/// A stream copies a chunk this much at a time, so a large one takes no more room than a small one.
const PIECE_BYTES: usize = 8 * 1024;

/// Where the last token ended, or the one that was not taken.
type Taken = Result<usize, (Halt, Lexeme)>;

impl<S: StaticLexing> Terminals for S {
    type Session = TokenSession<S>;
    type Tokenizer = S::Source;

    #[inline(always)]
    fn tokenizer(self) -> S::Source {
        self.source()
    }

    #[inline]
    fn vocabulary(self) -> Vocabulary {
        Vocabulary::Tokens(self.static_lexer())
    }

    #[inline(always)]
    fn drive(
        self,
        glr: &Glr<'_>,
        input: &[u8],
        driver: &mut Driver<'_>,
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)> {
        let outcome = drive(glr, &mut self.source(), input, true, driver, sink, None);
        outcome.map(drop).map_err(|(halt, lexeme)| (halt, lexeme.start))
    }

    fn check(
        self,
        glr: &'static Glr<'static>,
        guide: Option<&'static Guide<'static>>,
        input: &[u8],
    ) -> Result<(), Error> {
        self.session(glr, guide).end_with(input)
    }

    fn session(
        self,
        glr: &'static Glr<'static>,
        guide: Option<&'static Guide<'static>>,
    ) -> TokenSession<S> {
        TokenSession {
            scanner: self,
            tokenizer: self.source(),
            driver: Driver::new(glr),
            position: Position::START,
            unfinished: Vec::new(),
            outlook: Outlook::default(),
            trail: Trail::new(guide),
        }
    }
}

/// Gives `driver` every token that can be cut from `input`, and says where the last one ended.
#[inline(always)]
fn drive<S: TokenSource>(
    glr: &Glr<'_>,
    source: &mut S,
    input: &[u8],
    is_all: bool,
    driver: &mut Driver<'_>,
    sink: &mut impl Sink,
    mut trail: Option<&mut Trail>,
) -> Taken {
    let (mut input, mut at, mut behind) = (Buffer::new(input), 0, 0);
    loop {
        let lexeme = source.next(&mut input, at, is_all, driver);
        if lexeme.terminal == 0 {
            return stop(source, lexeme);
        }
        let (start, end) = lexeme.span_after::<S>(&mut behind);
        driver.step(glr, lexeme.terminal, start, end, sink).map_err(|halt| (halt, lexeme))?;
        if let Some(trail) = &mut trail {
            trail.follow(driver, lexeme);
        }
        at = lexeme.end;
    }
}

/// What it means that `source` gave no terminal.
#[inline(always)]
fn stop(source: &impl TokenSource, lexeme: Lexeme) -> Taken {
    match source.trouble() {
        _ if lexeme.start == lexeme.end => Ok(lexeme.end),
        Trouble::Limit(limit) => Err((Halt::Limit(limit), lexeme)),
        _ => Err((Halt::Rejected, lexeme)),
    }
}

impl Glr<'_> {
    /// Like [`verdict`](Self::verdict), for a grammar whose terminals are tokens.
    pub fn verdict_tokens(&self, scanner: impl Lexing, input: &[u8]) -> Result<bool, Limit> {
        let mut driver = Driver::new(self);
        let taken = drive(self, &mut scanner.source(), input, true, &mut driver, &mut (), None);
        Halt::verdict(taken.map_err(|(halt, _)| halt).and_then(|_| driver.finish(&mut ())))
    }
}

/// A [`Glr`] part of the way through an input of tokens.
///
/// A token is taken once no further input could change it. Until then its text is kept, up to the
/// `memory` limit. `is_complete` and `expected` answer as if the input ended here: after `1 + 2`
/// they take `2` as whole, and after `1 + "a` they tell what could stand in the place of `"a`.
#[derive(Clone)]
pub struct TokenSession<S: StaticLexing> {
    scanner: S,
    tokenizer: S::Source,
    driver: Driver<'static>,
    /// Where `unfinished` starts.
    position: Position,
    unfinished: Vec<u8>,
    outlook: Outlook,
    trail: Trail,
}

impl<S: StaticLexing> fmt::Debug for TokenSession<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenSession").field("position", &self.position).finish_non_exhaustive()
    }
}

impl<S: StaticLexing> TokenSession<S> {
    #[inline(never)]
    fn take(&mut self, text: &[u8], is_all: bool) -> Taken {
        drive(
            self.driver.glr,
            &mut self.tokenizer,
            text,
            is_all,
            &mut self.driver,
            &mut (),
            Some(&mut self.trail),
        )
    }

    /// Takes `text`, which starts at `position`, and then the end of the input.
    fn end_with(mut self, text: &[u8]) -> Result<(), Error> {
        let outcome = self
            .take(text, true)
            .and_then(|end| self.driver.finish(&mut ()).map_err(|halt| (halt, Lexeme::none(end))));
        outcome.map_err(|(halt, lexeme)| self.error(text, halt, lexeme))
    }

    /// [`take`](Self::take) for a text that may go on, which asks before each token if the input could end.
    fn take_noting(&mut self, text: &[u8], longest: &mut Option<usize>) -> Taken {
        let (mut input, mut at) = (Buffer::new(text), 0);
        loop {
            let closing = self.tokenizer.closing();
            let lexeme @ Lexeme { terminal, start, end } =
                self.tokenizer.next(&mut input, at, false, &mut self.driver);
            if terminal == 0 && start == end {
                return Ok(end);
            }
            let could_end = self.driver.trial().and_then(|mut trial| trial.could_end(closing));
            if could_end.map_err(|limit| (Halt::Limit(limit), lexeme))? {
                *longest = Some(self.position.offset.saturating_add(start));
            }
            if terminal == 0 {
                return stop(&self.tokenizer, lexeme);
            }
            let glr = self.driver.glr;
            self.driver.step(glr, terminal, start, end, &mut ()).map_err(|halt| (halt, lexeme))?;
            self.trail.follow(&self.driver, lexeme);
            at = end;
        }
    }

    #[inline]
    fn feed_by(
        &mut self,
        chunk: &[u8],
        mut take: impl FnMut(&mut Self, &[u8]) -> Taken,
    ) -> Result<(), Error> {
        let mut text = core::mem::take(&mut self.unfinished);
        for piece in chunk.chunks(PIECE_BYTES) {
            if text.len() as u64 > self.driver.glr.memory || text.try_reserve(piece.len()).is_err()
            {
                return Err(self.error(&text, Halt::Limit(Limit::Memory), Lexeme::none(0)));
            }
            text.extend_from_slice(piece);
            let taken = take(self, &text);
            let taken = taken.map_err(|(halt, lexeme)| self.error(&text, halt, lexeme))?;
            self.position = self.trail.locate(self.position, &text[..taken], self.scanner.unit());
            self.tokenizer.forget(&text, taken);
            text.drain(..taken);
        }
        self.outlook
            .renew(&mut self.driver, |trial| take_as_the_end(&self.tokenizer, &text, trial));
        self.unfinished = text;
        Ok(())
    }

    #[cold]
    fn error(&mut self, text: &[u8], halt: Halt, lexeme: Lexeme) -> Error {
        let (lexer, source, start) = (self.scanner.static_lexer(), &self.tokenizer, self.position);
        let scene = Scene { lexer, source, start, text, lexeme };
        let error =
            scene.error(halt.limit().map_or_else(|| self.driver.trial(), Err), &mut self.trail);
        self.trail.blame_forks(error, &self.driver)
    }

    /// The rule that forks and since where, if that has taken more than `steps` of the `work` limit.
    pub fn slow_forks(&self, steps: u64) -> Option<Note> {
        self.trail.slow_forks(&self.driver, steps)
    }
}

/// Gives `trial` as much of the `unfinished` text as it takes. If that is all, it says what is then owed.
fn take_as_the_end(
    source: &impl TokenSource,
    unfinished: &[u8],
    trial: &mut Trial<'_>,
) -> Result<Option<Closing>, Limit> {
    let (mut source, mut input, mut at) = (source.clone(), Buffer::new(unfinished), 0);
    loop {
        let closing = source.closing();
        let Lexeme { terminal, start, end } = source.next(&mut input, at, true, trial);
        if start == unfinished.len() {
            return Ok(Some(closing));
        }
        if terminal == 0 || !trial.take(terminal)? {
            return Ok(None);
        }
        at = end;
    }
}

impl<S: StaticLexing<Source: Send + Sync> + Send + Sync> Session for TokenSession<S> {
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        self.feed_by(chunk, |session, text| session.take(text, false))
    }

    fn feed_noting(&mut self, chunk: &[u8], end: &mut Option<usize>) -> Result<(), Error> {
        self.feed_by(chunk, |session, text| session.take_noting(text, end))
    }

    fn prefix(&mut self, mut longest: Option<usize>) -> Result<usize, Error> {
        let (mut tokenizer, mut lexeme) = (self.tokenizer.clone(), Lexeme::none(0));
        let (mut input, mut trail) = (Buffer::new(&self.unfinished), self.trail.clone());
        let mut search = |trial: &mut Trial<'_>| loop {
            let closing = tokenizer.closing();
            lexeme = tokenizer.next(&mut input, lexeme.end, true, trial);
            if trial.could_end(closing)? {
                longest = Some(self.position.offset.saturating_add(lexeme.start));
            }
            if lexeme.terminal == 0 || !trial.take(lexeme.terminal)? {
                return Ok(());
            }
            trail.follow_forked(trial.graph, lexeme);
        };
        let trial = self.driver.trial().and_then(|mut trial| search(&mut trial).map(|()| trial));
        let (lexer, text) = (self.scanner.static_lexer(), &self.unfinished[..]);
        let scene = Scene { lexer, source: &tokenizer, start: self.position, text, lexeme };
        longest.filter(|_| trial.is_ok()).ok_or_else(|| scene.error(trial, &mut trail))
    }

    fn is_complete(&self) -> bool {
        let rest =
            |trial: &mut Trial<'_>| take_as_the_end(&self.tokenizer, &self.unfinished, trial);
        self.outlook.is_complete(&self.driver, rest)
    }

    fn expected(&self) -> Expected {
        let rest =
            |trial: &mut Trial<'_>| take_as_the_end(&self.tokenizer, &self.unfinished, trial);
        expected(
            self.scanner.static_lexer(),
            &self.tokenizer,
            self.outlook.expected(&self.driver, rest),
        )
    }

    fn finish(mut self) -> Result<(), Error> {
        let text = core::mem::take(&mut self.unfinished);
        self.end_with(&text)
    }
}
