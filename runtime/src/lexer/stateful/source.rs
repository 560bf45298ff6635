//! From the tokens that match to the terminals that the parser is given.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::choice::{Chooser, Functions, Place, Standing, Stop, is_in_word};
use super::layout::{Change, Indentation, Layout, Line};
use super::scanner::StatefulScanner;
use super::tables::StatefulLexer;
use crate::error::{Fault, Limit};
use crate::lexer::begun::{Begun, Indents, Patterns};
use crate::lexer::inside::{self, Inside};
use crate::lexer::scanner::Lexeme;
use crate::lexer::source::{Buffer, Closing, TokenSource, Trouble, Viable};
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
    is_calm: bool,
    pub(super) mode: usize,
    outer_modes: Vec<u32>,
    pub(super) layout: Layout,
    /// Where reading goes on. Skipped text may lie between the last lexeme and here.
    at: usize,
    /// Where the last token ended, unless that is forgotten.
    behind: Option<usize>,
    /// Where the next token starts, after `more`.
    begun: Option<usize>,
    /// The quick automaton has read this far in vain, and must not do so again.
    wasted: usize,
    /// A stream need not try again before its text is this long.
    wanted: usize,
    /// Whether a repair deletes the token that is being cut.
    is_passing: bool,
    /// Whether the next choice is made as in a whole input.
    is_hurried: bool,
    trouble: Trouble,
    pub(super) chooser: Chooser,
}

/// Stands for the parser before the layout has told it of an indent or a dedent.
struct LineStart<'l>(&'l StatefulLexer<'l>);

impl Viable for LineStart<'_> {
    fn can_take(&mut self, terminal: usize) -> Result<bool, Limit> {
        Ok(self.0.has(terminal, StatefulLexer::LEADS))
    }

    fn top(&self, stack: usize) -> Option<usize> {
        self.0.contexts.of_state.len().checked_sub(1).filter(|_| stack == 0)
    }
}

pub(super) struct FunctionsOf<'t, S>(pub S, pub PhantomData<&'t ()>);

impl<'t, S: StatefulScanner<'t>> Functions for FunctionsOf<'t, S> {
    fn on_text(&self, pattern: usize, text: &str, rest: &str) -> Option<usize> {
        self.0.then_text(pattern, text, rest)
    }

    fn on_bytes(&self, pattern: usize, text: &[u8], rest: &[u8]) -> Option<usize> {
        self.0.then_bytes(pattern, text, rest)
    }
}

impl<'t, S: StatefulScanner<'t>> TokenSource for StatefulSource<'t, S> {
    const IS_STATEFUL: bool = true;

    #[inline(always)]
    fn next(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        is_all: bool,
        parser: &mut impl Viable,
    ) -> Lexeme {
        if !self.is_calm {
            return self.next_with_care(input, at, is_all, None, parser);
        }
        let lexer = self.scanner.tables();
        let first = lexer.quick_start(self.mode, lexer.contexts.of(parser));
        let lexeme = self.scanner.scan_from(first, input.bytes, at, is_all);
        if !lexer.has(lexeme.terminal, StatefulLexer::NEEDS_CARE) {
            return lexeme;
        }
        self.behind = Some(at);
        self.next_with_care(input, at, is_all, Some(lexeme), parser)
    }

    #[inline]
    fn trouble(&self) -> Trouble {
        self.trouble
    }

    #[inline]
    fn closing(&self) -> Closing {
        let (layout, terminals) = (&self.layout, self.scanner.tables().layout);
        let mut closing = Closing { is_barred: self.begun.is_some(), ..Closing::default() };
        if !terminals.is_empty() && layout.depth == 0 {
            let line_ends = usize::from(layout.line == Line::Filled);
            closing.runs =
                [(terminals.get(0), line_ends), (terminals.get(2), layout.open_blocks())];
        }
        closing
    }

    #[inline]
    fn token_of(&self, terminal: usize) -> usize {
        self.scanner.tables().terminal(terminal, false)
    }

    fn inside(&self, text: &[u8], is_wanted: &dyn Fn(usize) -> bool) -> Option<Inside> {
        let lexer = self.scanner.tables();
        let is_useful = |pattern| {
            lexer.has(pattern, StatefulLexer::SKIPPED)
                || [false, true].into_iter().any(|it| is_wanted(lexer.terminal(pattern, it)))
        };
        inside::follow(&lexer.full, None, lexer.full_start(self.mode, 0), text, &|state| {
            let mut patterns =
                lexer.matches.get(lexer.ending(state)).map(|it| it / StatefulLexer::PATTERN);
            patterns.find(|&it| is_useful(it)).map(|it| lexer.terminal(it, false))
        })
    }

    fn pass(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        is_all: bool,
        parser: &mut impl Viable,
    ) -> Lexeme {
        self.is_passing = true;
        let lexeme = self.next(input, at, is_all, parser);
        self.is_passing = false;
        let layout = self.scanner.tables().layout;
        if !layout.is_empty() && lexeme.terminal == layout.get(1) {
            self.layout.hide_a_block();
        }
        lexeme
    }

    fn begun(
        &mut self,
        input: &mut Buffer<'_>,
        _: usize,
        parser: &mut dyn Viable,
    ) -> Option<Begun> {
        let lexer = self.scanner.tables();
        if self.layout.line == Line::Start {
            self.measure(input.bytes, true).ok()?;
        }
        let (text, is_skip) =
            (&input.bytes[self.at..], &|it| lexer.has(it, StatefulLexer::SKIPPED));
        let of_state = &|state| {
            let cells = lexer.matches.get(lexer.ending(state));
            cells
                .filter(|it| it & StatefulLexer::RESERVED == 0)
                .map(|it| it / StatefulLexer::PATTERN)
                .collect()
        };
        let patterns = Patterns { dfa: &lexer.full, counter: None, of_state, is_skip };
        let unclosed = self.unclosed(input, parser);
        let regular = (self.chooser.reach() == input.bytes.len())
            .then(|| patterns.after(lexer.full_start(self.mode, 0), text))
            .flatten();
        if regular.is_none() && unclosed.is_empty() {
            return None;
        }
        let (mut pending, is_comment) = regular.unwrap_or_default();
        let is_comment = is_comment || unclosed.iter().any(|&it| is_skip(it));
        pending.extend(unclosed);
        let (mut terminals, mut modes) = (Vec::new(), Vec::new());
        while let Some(pattern) = pending.pop() {
            if !lexer.commands.get(pattern).any(|it| it == StatefulLexer::MORE) {
                terminals.extend((!self.is_skipped(pattern)).then(|| self.terminal_of(pattern)));
                continue;
            }
            // It is the start of some token of the mode that it leads to.
            let mode = lexer.commands.get(pattern).fold(self.mode, |mode, command| {
                match command % StatefulLexer::MODE {
                    StatefulLexer::POP => self.outer_modes.last().map_or(mode, |&it| it as usize),
                    StatefulLexer::MORE => mode,
                    _ => command / StatefulLexer::MODE,
                }
            });
            if !modes.contains(&mode) {
                modes.push(mode);
                pending.extend(patterns.beyond(lexer.full_start(mode, 0)));
            }
        }
        let start = self.begun.unwrap_or(self.at);
        Some(Begun { start, is_empty: text.is_empty(), terminals, is_comment })
    }

    #[inline]
    fn hurry(&mut self) {
        (self.is_hurried, self.wanted) = (true, 0);
    }

    fn indentation(&mut self) -> Option<Indents> {
        let (lexer, layout) = (self.scanner.tables(), &mut self.layout);
        let deeper = (layout.line == Line::Blank).then(|| lexer.layout.get(1));
        let Line::Moved(indentation, ..) = layout.line else {
            return Some(Indents { deeper, ..Indents::default() });
        };
        let (terminal, count) = match layout.move_to(indentation, lexer.memory).ok()? {
            Change::Indent => (lexer.layout.get(1), 1),
            Change::Dedents => (lexer.layout.get(2), layout.owed),
        };
        Some(Indents { terminal, count, deeper })
    }

    fn supply(&mut self, terminal: usize) {
        let lexer = self.scanner.tables();
        self.is_calm = false;
        match (0..lexer.layout.len()).find(|&at| lexer.layout.get(at) == terminal) {
            Some(0) if self.layout.line == Line::Filled => self.layout.line = Line::Blank,
            Some(0) => {}
            Some(1) => self.layout.add_a_block(),
            Some(_) => self.layout.hide_a_block(),
            None => {
                let pattern = lexer.pattern_of(self.token_of(terminal), self.mode);
                // Where a command fails, the mode stays as it is.
                _ = self.obey(pattern, &mut ());
                self.layout.note_a_token(lexer, pattern);
            }
        }
    }

    fn skip_in(&mut self, input: &mut Buffer<'_>, gap: Range<usize>) -> Lexeme {
        self.first_skip(input, gap)
    }

    fn follow(&mut self, input: &mut Buffer<'_>, lexeme: Lexeme) {
        self.pass_known(input, lexeme);
    }

    #[inline]
    fn forget(&mut self, input: &[u8], length: usize) {
        self.chooser.forget(self.scanner.tables(), input, length);
        for offset in [&mut self.at, &mut self.wasted, &mut self.wanted] {
            *offset = offset.saturating_sub(length);
        }
        for offset in [&mut self.behind, &mut self.begun] {
            *offset = offset.and_then(|offset| offset.checked_sub(length));
        }
        if let Line::Moved(_, start, end) = &mut self.layout.line {
            (*start, *end) = (*start - length, *end - length);
        }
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
    fn next_with_care(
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
    fn measure(&mut self, text: &[u8], is_all: bool) -> Result<(), Stop> {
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

    fn is_skipped(&self, pattern: usize) -> bool {
        let (lexer, layout) = (self.scanner.tables(), &self.layout);
        lexer.has(pattern, StatefulLexer::SKIPPED)
            || lexer.is_line_end(pattern) && (layout.depth > 0 || layout.line != Line::Filled)
    }

    /// The terminal of a token that is being cut.
    fn terminal_of(&self, pattern: usize) -> usize {
        let is_adjacent = self.behind == Some(self.begun.unwrap_or(self.at));
        self.scanner.tables().terminal(pattern, is_adjacent)
    }

    /// The next pattern and where it ends, or `None` at the end of the input. `at` is then its start.
    #[inline(always)]
    fn cut(
        &mut self,
        input: &mut Buffer<'_>,
        is_all: bool,
        scanned: Option<Lexeme>,
        parser: &mut dyn Viable,
    ) -> Result<Option<(usize, usize)>, Stop> {
        let (lexer, text) = (self.scanner.tables(), input.bytes);
        let context = lexer.contexts.of(parser);
        let scanned = scanned.or_else(|| {
            let first = lexer.quick_start(self.mode, context);
            (self.at >= self.wasted).then(|| self.scanner.scan_from(first, text, self.at, is_all))
        });
        if let Some(Lexeme { terminal: pattern, start, end }) = scanned {
            self.at = start;
            let is_in_doubt = lexer.has(pattern, StatefulLexer::WORD_IN_DOUBT)
                && text.get(end).map_or(!is_all, |&byte| is_in_word(byte));
            let is_beaten = |parser: &mut dyn Viable| {
                lexer.has(pattern, StatefulLexer::CONTESTED)
                    && self.standing(pattern, parser) != Ok(Standing::Token)
            };
            if pattern != 0 && !is_in_doubt && !is_beaten(parser) {
                return Ok(Some((pattern, end)));
            }
        }
        if self.at == text.len() {
            return if is_all { Ok(None) } else { Err(Stop::Wait) };
        }
        self.choose(input, is_all, context, parser).map(Some)
    }

    #[inline(never)]
    fn choose(
        &mut self,
        input: &mut Buffer<'_>,
        is_all: bool,
        context: usize,
        parser: &mut dyn Viable,
    ) -> Result<(usize, usize), Stop> {
        let (lexer, mut chooser) = (self.scanner.tables(), core::mem::take(&mut self.chooser));
        let is_all = core::mem::take(&mut self.is_hurried) || is_all;
        let chosen = chooser.choose(&mut Place {
            lexer,
            functions: &FunctionsOf(self.scanner, PhantomData),
            standing: &mut |pattern| self.standing(pattern, parser),
            input,
            is_all,
            start: self.at,
            mode: self.mode,
            context,
        });
        let end = chosen.map_or(self.at, |(_, end)| end);
        if chooser.reach() > end + lexer.quick.patience {
            self.wasted = self.wasted.max(chooser.reach());
        }
        self.chooser = chooser;
        chosen
    }

    /// The patterns that are not regular, start at `at`, and do not end in the input.
    fn unclosed(&mut self, input: &mut Buffer<'_>, parser: &mut dyn Viable) -> Vec<usize> {
        let (lexer, mut chooser) = (self.scanner.tables(), core::mem::take(&mut self.chooser));
        let mut line_start = LineStart(lexer);
        let asked: &mut dyn Viable = if matches!(self.layout.line, Line::Moved(..)) {
            &mut line_start
        } else {
            &mut *parser
        };
        let found = chooser.unclosed(&mut Place {
            lexer,
            functions: &FunctionsOf(self.scanner, PhantomData),
            standing: &mut |pattern| self.standing(pattern, asked),
            input,
            is_all: true,
            start: self.at,
            mode: self.mode,
            context: 0,
        });
        self.chooser = chooser;
        found
    }

    fn standing(&self, pattern: usize, parser: &mut dyn Viable) -> Result<Standing, Limit> {
        let lexer = self.scanner.tables();
        let is_a_part = || lexer.commands.get(pattern).any(|it| it == StatefulLexer::MORE);
        // On a partial parser the longest of all tokens wins. If that is wrong, the whole parser reads again.
        Ok(if self.is_skipped(pattern) {
            Standing::Skip
        } else if !lexer.is_contextual()
            || parser.is_partial()
            || is_a_part()
            || parser.can_take(self.terminal_of(pattern))?
        {
            Standing::Token
        } else {
            Standing::Out
        })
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
