//! A stateful lexer as a token source: its fast path, and what streams, errors and tools ask of it.

use alloc::vec::Vec;
use core::ops::Range;

use super::layout::{Change, Line};
use super::scanner::StatefulScanner;
use super::source::StatefulSource;
use super::tables::StatefulLexer;
use crate::lexer::begun::{Begun, Indents, Patterns};
use crate::lexer::inside::{self, Inside};
use crate::lexer::scanner::Lexeme;
use crate::lexer::source::{Buffer, Closing, TokenSource, Trouble, Viable};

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
