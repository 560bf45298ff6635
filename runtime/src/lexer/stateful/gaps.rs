//! Cutting the skips between tokens that are known, for a lossless tree.
//!
//! What won at a place also wins there among fewer rivals. So no parser is needed: only the skips
//! compete in a gap, and a token is cut again only to learn what it does to the mode.

use core::marker::PhantomData;
use core::ops::Range;

use super::choice::{Place, Standing};
use super::cut::FunctionsOf;
use super::layout::{Indentation, Line};
use super::scanner::StatefulScanner;
use super::source::StatefulSource;
use super::tables::StatefulLexer;
use crate::lexer::scanner::Lexeme;
use crate::lexer::source::Buffer;

impl<'t, S: StatefulScanner<'t>> StatefulSource<'t, S> {
    pub(super) fn first_skip(&mut self, input: &mut Buffer<'_>, gap: Range<usize>) -> Lexeme {
        let (lexer, start) = (self.scanner.tables(), gap.start);
        if self.layout.line == Line::Start {
            self.layout.line = Line::Blank;
            if let (_, length @ 1..) = Indentation::of(&input.bytes[gap.clone()]) {
                return Lexeme { terminal: 0, start, end: start + length };
            }
        }
        let is_skip = |it| lexer.has(it, StatefulLexer::SKIPPED) || lexer.is_line_end(it);
        let standing = |pattern| if is_skip(pattern) { Standing::Skip } else { Standing::Out };
        let (terminal, end) = self.cut_again(input, gap.clone(), &standing).unwrap_or((0, gap.end));
        if lexer.is_line_end(terminal) && self.layout.depth == 0 {
            self.layout.line = Line::Start;
        }
        Lexeme { terminal, start, end }
    }

    pub(super) fn pass_known(&mut self, input: &mut Buffer<'_>, lexeme: Lexeme) {
        let lexer = self.scanner.tables();
        let (token, span) = (lexer.terminal(lexeme.terminal, false), lexeme.start..lexeme.end);
        // A dedent comes before the blanks of its line.
        if span.is_empty() {
            return;
        }
        let is_indent = !lexer.layout.is_empty() && lexer.layout.get(1) == token;
        if !lexer.commands.cells.is_empty() && !is_indent {
            let gives = |pattern| lexer.terminal(pattern, false) == token;
            self.cut_again(input, span, &|it| {
                if gives(it) { Standing::Token } else { Standing::Out }
            });
        }
        match lexer.is_line_end(token) {
            true => self.layout.line = Line::Start,
            false => self.layout.note_a_token(lexer, token),
        }
    }

    /// The first pattern in `span` that has some `standing`, after any with `more`, and where it ends.
    /// Only a repair can leave a span that has none.
    fn cut_again(
        &mut self,
        input: &mut Buffer<'_>,
        Range { mut start, end: last }: Range<usize>,
        standing: &dyn Fn(usize) -> Standing,
    ) -> Option<(usize, usize)> {
        let lexer = self.scanner.tables();
        let is_a_part = |pattern| lexer.commands.get(pattern).any(|it| it == StatefulLexer::MORE);
        while start < last {
            let chosen = self.chooser.choose(&mut Place {
                lexer,
                functions: &FunctionsOf(self.scanner, PhantomData),
                standing: &mut |it| Ok(if is_a_part(it) { Standing::Token } else { standing(it) }),
                input,
                is_all: true,
                start,
                mode: self.mode,
                context: 0,
            });
            let (pattern, end) = chosen.ok().filter(|it| it.1 <= last)?;
            self.obey(pattern, &mut ()).ok()?;
            if !is_a_part(pattern) {
                return Some((pattern, end));
            }
            start = end;
        }
        None
    }
}
