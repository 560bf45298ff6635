//! From the tokens that match to the terminals that the parser is given.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::choice::{Chooser, Stop};
use super::layout::{Change, Indentation, Layout, Line};
use super::scanner::StatefulScanner;
use super::tables::StatefulLexer;
use crate::error::{Fault, Limit};
use crate::lexer::scanner::Lexeme;
use crate::lexer::source::{Buffer, Trouble, Viable};
use crate::slots::push_within;

/// A stream reads a token again for each piece only while it is no longer than this. Then it waits for
/// the text to grow by a quarter, which keeps the whole linear.
const SHORT_TOKEN: usize = 256;

/// A stateful lexer part of the way through an input. Offsets are in the present [`Buffer`].
#[derive(Clone, Debug)]
pub struct StatefulSource<'t, S> {
    pub(super) scanner: S,
    tables: PhantomData<&'t ()>,
    /// Whether the quick automaton may cut the next token, and nothing else is to be done first.
    pub(super) is_calm: bool,
    pub(super) mode: usize,
    pub(super) outer_modes: Vec<u32>,
    pub(super) layout: Layout,
    /// Where reading goes on. Skipped text may lie between the last lexeme and here.
    pub(super) at: usize,
    /// Where the last token ended, unless that is forgotten.
    pub(super) behind: Option<usize>,
    /// Where the next token starts, after `more`.
    pub(super) begun: Option<usize>,
    /// The quick automaton has read this far in vain, and must not do so again.
    pub(super) wasted: usize,
    /// A stream need not try again before its text is this long.
    pub(super) wanted: usize,
    /// Whether a repair deletes the token that is being cut.
    pub(super) is_passing: bool,
    /// Whether the next choice is made as in a whole input.
    pub(super) is_hurried: bool,
    pub(super) trouble: Trouble,
    pub(super) chooser: Chooser,
}

/// Stands for the parser before the layout has told it of an indent or a dedent.
pub(super) struct LineStart<'l>(pub &'l StatefulLexer<'l>);

impl Viable for LineStart<'_> {
    fn can_take(&mut self, terminal: usize) -> Result<bool, Limit> {
        Ok(self.0.has(terminal, StatefulLexer::LEADS))
    }

    fn top(&self, stack: usize) -> Option<usize> {
        self.0.contexts.of_state.len().checked_sub(1).filter(|_| stack == 0)
    }
}

impl<'t, S: StatefulScanner<'t>> StatefulSource<'t, S> {
    #[inline]
    pub(super) fn new(scanner: S) -> Self {
        let mut layout = Layout::default();
        if scanner.tables().layout.is_empty() {
            layout.line = Line::Filled;
        }
        Self {
            scanner,
            tables: PhantomData,
            is_calm: false,
            mode: 0,
            outer_modes: Vec::new(),
            layout,
            at: 0,
            behind: None,
            begun: None,
            wasted: 0,
            wanted: 0,
            is_passing: false,
            is_hurried: false,
            trouble: Trouble::NoMatch,
            chooser: Chooser::default(),
        }
    }

    /// `scanned` is what the quick automaton has cut at `at`.
    #[inline(never)]
    pub(super) fn next_with_care(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        is_all: bool,
        scanned: Option<Lexeme>,
        parser: &mut dyn Viable,
    ) -> Lexeme {
        let length = input.bytes.len();
        (self.at, self.is_calm) = (self.at.max(at), false);
        if !is_all && length < self.wanted {
            return Lexeme::none(self.held());
        }
        match self.terminal(input, is_all, scanned, parser) {
            Ok(lexeme) => {
                let is_within_line = self.layout.line == Line::Filled;
                self.is_calm = is_within_line && lexeme.end >= self.wasted && lexeme.terminal != 0;
                lexeme
            }
            Err(Stop::Wait) => {
                let unsure = length - self.at;
                self.wanted = if unsure > SHORT_TOKEN { length + unsure / 4 } else { 0 };
                Lexeme::none(self.held())
            }
            Err(Stop::Trouble(trouble, end)) => {
                let start = if trouble == Trouble::NoMatch { self.at } else { self.held() };
                // No text is to blame for wrong indentation, so a parser that recovers reads the token after all.
                let is_indentation = matches!(trouble, Trouble::Fault(Fault::Dedent | Fault::Tabs));
                (self.trouble, self.at, self.begun) =
                    (trouble, if is_indentation { start } else { end }, None);
                Lexeme { terminal: 0, start, end }
            }
        }
    }

    /// Where the text starts that a later lexeme may cover.
    fn held(&self) -> usize {
        match self.layout.line {
            Line::Moved(_, start, _) => start,
            _ => self.begun.unwrap_or(self.at),
        }
    }

    #[inline(always)]
    fn terminal(
        &mut self,
        input: &mut Buffer<'_>,
        is_all: bool,
        mut scanned: Option<Lexeme>,
        parser: &mut dyn Viable,
    ) -> Result<Lexeme, Stop> {
        let lexer = self.scanner.tables();
        loop {
            if self.layout.owed > 0 {
                self.layout.owed -= 1;
                return Ok(Lexeme { terminal: lexer.layout.get(2), ..Lexeme::none(self.at) });
            }
            if self.layout.line == Line::Start {
                self.measure(input.bytes, is_all)?;
            }
            let moved = match self.layout.line {
                Line::Moved(indentation, start, end) => Some((indentation, start, end)),
                _ => None,
            };
            let mut line_start = LineStart(lexer);
            let asked: &mut dyn Viable =
                if moved.is_some() { &mut line_start } else { &mut *parser };
            let cut = self.cut(input, is_all, scanned.take(), asked);
            let is_token = match cut {
                Ok(Some((pattern, _))) => !self.is_skipped(pattern),
                Ok(None) | Err(Stop::Wait) => false,
                Err(Stop::Trouble(..)) => true,
            };
            if let Some((indentation, start, end)) = moved.filter(|_| is_token) {
                self.layout.line = Line::Blank;
                let letter = lexer.full.alphabet.classify(input.bytes, self.at).1;
                let change = self.layout.move_to(indentation, lexer.memory);
                match change.map_err(|trouble| Stop::Trouble(trouble, self.at + letter))? {
                    Change::Indent => {
                        return Ok(Lexeme { terminal: lexer.layout.get(1), start, end });
                    }
                    Change::Dedents => continue,
                }
            }
            let given = match cut? {
                Some((pattern, end)) => self.take(pattern, end, parser)?,
                None => self.at_the_end(parser)?,
            };
            if let Some(lexeme) = given {
                return Ok(lexeme);
            }
        }
    }

    /// Passes the blanks at the start of a line.
    pub(super) fn measure(&mut self, text: &[u8], is_all: bool) -> Result<(), Stop> {
        let (indentation, length) = Indentation::of(&text[self.at..]);
        let (start, end) = (self.at, self.at + length);
        if end == text.len() && !is_all {
            return Err(Stop::Wait);
        }
        let is_same = indentation == self.layout.level();
        self.layout.line = if is_same { Line::Blank } else { Line::Moved(indentation, start, end) };
        self.at = end;
        Ok(())
    }

    pub(super) fn is_skipped(&self, pattern: usize) -> bool {
        let (lexer, layout) = (self.scanner.tables(), &self.layout);
        lexer.has(pattern, StatefulLexer::SKIPPED)
            || lexer.is_line_end(pattern) && (layout.depth > 0 || layout.line != Line::Filled)
    }

    /// The terminal of a token that is being cut.
    pub(super) fn terminal_of(&self, pattern: usize) -> usize {
        let is_adjacent = self.behind == Some(self.begun.unwrap_or(self.at));
        self.scanner.tables().terminal(pattern, is_adjacent)
    }

    /// Passes the token at `at`, and gives its lexeme if the parser is to have one.
    #[inline(always)]
    fn take(
        &mut self,
        pattern: usize,
        end: usize,
        parser: &mut dyn Viable,
    ) -> Result<Option<Lexeme>, Stop> {
        let lexer = self.scanner.tables();
        let (start, terminal) = (self.begun.unwrap_or(self.at), self.terminal_of(pattern));
        let is_skipped = self.is_skipped(pattern);
        let is_a_part = lexer.commands.get(pattern).any(|it| it == StatefulLexer::MORE);
        let is_deleted = self.is_passing && !is_skipped && !is_a_part && self.begun.is_none();
        if !is_deleted {
            self.obey(pattern, parser).map_err(|trouble| Stop::Trouble(trouble, end))?;
        }
        (self.at, self.begun) = (end, is_a_part.then_some(start));
        if lexer.is_line_end(pattern) && self.layout.depth == 0 {
            self.layout.line = Line::Start;
        } else if !is_skipped && !is_deleted {
            self.layout.note_a_token(lexer, pattern);
        }
        if is_skipped || is_a_part {
            return Ok(None);
        }
        self.behind = Some(end);
        Ok(Some(Lexeme { terminal, start, end }))
    }

    /// Changes the mode as the commands of `pattern` say.
    #[inline(always)]
    pub(super) fn obey(&mut self, pattern: usize, parser: &mut dyn Viable) -> Result<(), Trouble> {
        let lexer = self.scanner.tables();
        for command in lexer.commands.get(pattern) {
            let mode = command / StatefulLexer::MODE;
            self.mode = match command % StatefulLexer::MODE {
                StatefulLexer::PUSH => {
                    push_within(&mut self.outer_modes, self.mode as u32, lexer.memory)
                        .map_err(Trouble::Limit)?;
                    mode
                }
                StatefulLexer::POP => match self.outer_modes.pop() {
                    Some(outer) => outer as usize,
                    // A closer that nothing opened is better called unexpected.
                    None if self.is_refused(pattern, parser) => {
                        return Err(Trouble::Refused(self.terminal_of(pattern)));
                    }
                    None => return Err(Trouble::Fault(Fault::LastMode)),
                },
                StatefulLexer::SWITCH => mode,
                _ => self.mode,
            };
        }
        Ok(())
    }

    #[cold]
    fn is_refused(&self, pattern: usize, parser: &mut dyn Viable) -> bool {
        !self.is_skipped(pattern) && parser.can_take(self.terminal_of(pattern)) == Ok(false)
    }

    /// The line end that the last line lacks, if the parser wants one; or nothing where dedents are now
    /// owed; or else the end.
    fn at_the_end(&mut self, parser: &mut dyn Viable) -> Result<Option<Lexeme>, Stop> {
        let (terminals, end) = (self.scanner.tables().layout, Lexeme::none(self.at));
        if self.begun.is_some() {
            return Err(Stop::Trouble(Trouble::Unfinished(0), self.at));
        }
        if terminals.is_empty() || self.layout.depth > 0 {
            return Ok(Some(end));
        }
        if core::mem::replace(&mut self.layout.line, Line::Blank) == Line::Filled
            && parser.can_take(terminals.get(0)) != Ok(false)
        {
            return Ok(Some(Lexeme { terminal: terminals.get(0), ..end }));
        }
        self.layout.close_all();
        Ok((self.layout.owed == 0).then_some(end))
    }
}
