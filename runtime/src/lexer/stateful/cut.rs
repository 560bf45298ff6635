//! Cutting one token: by the quick automaton where that can be believed, and else by a full choice.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::choice::{Functions, Place, Standing, Stop, is_in_word};
use super::layout::Line;
use super::scanner::StatefulScanner;
use super::source::{LineStart, StatefulSource};
use super::tables::StatefulLexer;
use crate::error::Limit;
use crate::lexer::scanner::Lexeme;
use crate::lexer::source::{Buffer, Viable};

pub(super) struct FunctionsOf<'t, S>(pub S, pub PhantomData<&'t ()>);

impl<'t, S: StatefulScanner<'t>> Functions for FunctionsOf<'t, S> {
    fn on_text(&self, pattern: usize, text: &str, rest: &str) -> Option<usize> {
        self.0.then_text(pattern, text, rest)
    }

    fn on_bytes(&self, pattern: usize, text: &[u8], rest: &[u8]) -> Option<usize> {
        self.0.then_bytes(pattern, text, rest)
    }
}

impl<'t, S: StatefulScanner<'t>> StatefulSource<'t, S> {
    /// The next pattern and where it ends, or `None` at the end of the input. `at` is then its start.
    #[inline(always)]
    pub(super) fn cut(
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
    pub(super) fn unclosed(
        &mut self,
        input: &mut Buffer<'_>,
        parser: &mut dyn Viable,
    ) -> Vec<usize> {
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
}
