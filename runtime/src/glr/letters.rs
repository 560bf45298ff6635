//! The `glr` engine on a grammar with no lexer, where each class of letters is a terminal.

use core::ops::Range;

use super::driver::Driver;
use super::guide::Guide;
use super::outlook::Outlook;
use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::terminals::{Terminals, Vocabulary};
use super::trail::Trail;
use super::trial::Trial;
use super::wording::reword;
use crate::alphabet::{Alphabet, Unit};
use crate::error::{Error, Limit};
use crate::expected::Expected;
use crate::lexer::{Buffer, Closing, Lexeme, TokenSource, Viable};
use crate::note::Note;
use crate::position::Position;
use crate::run::{self, LetterSession, Run, Stop};

/// Each letter of a whole input is a terminal.
impl TokenSource for &Alphabet<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &mut Buffer<'_>, at: usize, _: bool, _: &mut impl Viable) -> Lexeme {
        let (terminal, length) =
            if at < input.bytes.len() { self.classify(input.bytes, at) } else { (0, 0) };
        Lexeme { terminal, start: at, end: at + length }
    }
}

impl Terminals for &'static Alphabet<'static> {
    type Session = LetterSession<GlrRun>;
    type Tokenizer = Self;

    #[inline(always)]
    fn tokenizer(self) -> Self {
        self
    }

    #[inline]
    fn vocabulary(self) -> Vocabulary {
        Vocabulary::Letters(self)
    }

    #[inline(always)]
    fn drive(
        self,
        glr: &Glr<'_>,
        input: &[u8],
        driver: &mut Driver<'_>,
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)> {
        drive(self, glr, input, driver, sink)
    }

    #[inline]
    fn check(
        self,
        glr: &'static Glr<'static>,
        guide: Option<&'static Guide<'static>>,
        input: &[u8],
    ) -> Result<(), Error> {
        run::check(GlrRun::new(self, glr, guide), input)
    }

    #[inline]
    fn session(
        self,
        glr: &'static Glr<'static>,
        guide: Option<&'static Guide<'static>>,
    ) -> Self::Session {
        LetterSession::new(GlrRun::new(self, glr, guide))
    }
}

/// Gives `driver` the class of every letter of `input`.
#[inline(always)]
fn drive<S: Sink>(
    alphabet: &Alphabet<'_>,
    glr: &Glr<'_>,
    input: &[u8],
    driver: &mut Driver<'_>,
    sink: &mut S,
) -> Result<(), (Halt, usize)> {
    let has_loops = !glr.flags.is_empty() && glr.has(0, Glr::HAS_LOOPS);
    let mut at = 0;
    while at < input.len() {
        let (class, length) = alphabet.classify(input, at);
        let (loops, mut end) = (has_loops && driver.loops(glr, class), at + length);
        if loops {
            let last = last_of_run(alphabet, glr, input, at..end, driver);
            // The last letter may yet turn out to start what follows, so a tree needs it apart.
            end = if S::BUILDS { last.start.max(end) } else { last.end };
            driver.skip(end - at);
        }
        if S::BUILDS || !loops {
            driver.step(glr, class, at, end, sink).map_err(|halt| (halt, at))?;
        }
        at = end;
    }
    Ok(())
}

/// The last of the letters that leave `driver` as it is, from the one at `last` on.
#[inline]
fn last_of_run(
    alphabet: &Alphabet<'_>,
    glr: &Glr<'_>,
    input: &[u8],
    mut last: Range<usize>,
    driver: &Driver<'_>,
) -> Range<usize> {
    let mut is_known = [false; 128];
    while last.end < input.len() {
        let (class, length) = alphabet.classify(input, last.end);
        match is_known.get_mut(class) {
            Some(true) => {}
            _ if !driver.loops(glr, class) => break,
            Some(is_known) => *is_known = true,
            None => {}
        }
        last = last.end..last.end + length;
    }
    last
}

impl Glr<'_> {
    /// Whether the whole input is in the language, or the limit that was met.
    #[inline]
    pub fn verdict(&self, alphabet: &Alphabet<'_>, input: &[u8]) -> Result<bool, Limit> {
        let mut driver = Driver::new(self);
        let taken = drive(alphabet, self, input, &mut driver, &mut ()).map_err(|(halt, _)| halt);
        Ok(Halt::verdict(taken)? && driver.trial()?.is_complete()?)
    }
}

/// A [`Glr`] part of the way through an input of letters.
#[derive(Clone, Debug)]
pub struct GlrRun {
    alphabet: &'static Alphabet<'static>,
    driver: Driver<'static>,
    outlook: Outlook,
    trail: Trail,
    /// It is kept up only where the trail may need it.
    position: Position,
}

impl GlrRun {
    #[inline]
    fn new(
        alphabet: &'static Alphabet<'static>,
        glr: &'static Glr<'static>,
        guide: Option<&'static Guide<'static>>,
    ) -> Self {
        Self {
            alphabet,
            driver: Driver::new(glr),
            outlook: Outlook::default(),
            trail: Trail::new(guide),
            position: Position::START,
        }
    }
}

#[inline]
fn holds_nothing(_: &mut Trial<'_>) -> Result<Option<Closing>, Limit> {
    Ok(Some(Closing::default()))
}

impl LetterSession<GlrRun> {
    /// The rule that forks and since where, if that has taken more than `steps` of the `work` limit.
    #[inline]
    pub fn slow_forks(&self, steps: u64) -> Option<Note> {
        self.run().trail.slow_forks(&self.run().driver, steps)
    }
}

impl Run for GlrRun {
    #[inline]
    fn unit(&self) -> Unit {
        self.alphabet.unit
    }

    #[inline]
    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        let stop = |(halt, at): (Halt, usize)| Stop { at, limit: halt.limit() };
        let outcome = self.alphabet.drive(self.driver.glr, input, &mut self.driver, &mut ());
        if self.trail.guide.is_some() && !self.driver.glr.forks.is_empty() {
            self.trail.follow_forks(&mut self.driver);
            let taken = &input[..outcome.err().map_or(input.len(), |(_, at)| at)];
            self.position = self.trail.locate(self.position, taken, self.alphabet.unit);
        }
        self.outlook.renew(&mut self.driver, holds_nothing);
        outcome.map_err(stop)
    }

    #[inline]
    fn is_complete(&self) -> bool {
        self.outlook.is_complete(&self.driver, holds_nothing)
    }

    #[inline]
    fn expected(&self) -> Expected {
        Expected::classes(self.alphabet, self.outlook.expected(&self.driver, holds_nothing))
    }

    #[inline]
    fn explain(&mut self, error: Error) -> Error {
        if error.limit().is_some() {
            return self.trail.blame_forks(error, &self.driver);
        }
        match self.driver.trial() {
            Ok(mut trial) => reword(error, &mut trial, &self.trail, &[], 0),
            Err(_) => error,
        }
    }

    #[inline]
    fn try_end(&mut self) -> Result<bool, Limit> {
        self.driver.trial()?.is_complete()
    }

    #[inline]
    fn try_expected(&mut self) -> Result<Expected, Limit> {
        Ok(Expected::classes(self.alphabet, self.driver.trial()?.expected()?))
    }
}
