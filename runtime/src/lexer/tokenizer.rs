//! Maximal munch in full: it falls back to a shorter token, and it can wait for more input.

use core::ops::Range;

#[cfg(feature = "alloc")]
use super::begun::{Begun, Patterns};
use super::doomed::Doomed;
#[cfg(feature = "alloc")]
use super::inside::{self, Inside};
use super::scanner::{AnyScanner, Lexeme, Scanner};
use super::source::{Buffer, Lexing, StaticLexing, TokenSource, Viable};
use super::tables::Lexer;
use crate::alphabet::Unit;
use crate::counter::Counted;
use crate::utf8::{self, Decoded};

/// Cuts one token after another from an input.
#[derive(Clone, Debug)]
pub struct Tokenizer<S: AnyScanner> {
    scanner: S,
    /// Whether `waiting` or `doomed` holds anything, which the scanner would not heed.
    is_careful: bool,
    /// Whether the search that is `waiting` ends with the text.
    is_hurried: bool,
    waiting: Option<Search>,
    doomed: Option<Doomed<S>>,
}

/// The search for one token. Lengths count from its start.
#[derive(Clone, Copy, Debug)]
struct Search {
    now: Counted,
    read: usize,
    /// The last final configuration, or the first if there was none.
    last_final: Counted,
    matched: usize,
}

impl<S: AnyScanner> Lexing for S {
    type Source = Tokenizer<S>;

    #[inline(always)]
    fn source(self) -> Tokenizer<S> {
        Tokenizer {
            scanner: self,
            is_careful: false,
            is_hurried: false,
            waiting: None,
            doomed: None,
        }
    }
}

impl<S: Scanner> StaticLexing for S {
    #[inline(always)]
    fn static_lexer(self) -> &'static Lexer<'static> {
        self.lexer()
    }
}

impl<S: AnyScanner> TokenSource for Tokenizer<S> {
    /// Bad text is one letter at which no token starts.
    #[inline(always)]
    fn next(
        &mut self,
        input: &mut Buffer<'_>,
        mut at: usize,
        is_all: bool,
        _: &mut impl Viable,
    ) -> Lexeme {
        let input = input.bytes;
        loop {
            if !self.is_careful {
                let lexeme = self.scanner.scan_token(input, at, is_all);
                if lexeme.terminal != 0 {
                    return lexeme;
                }
                at = lexeme.start;
            }
            if at == input.len() {
                return Lexeme::none(at);
            }
            match self.munch(&input[at..], is_all) {
                Munched::Piece { terminal, length } => {
                    return Lexeme { terminal, start: at, end: at + length };
                }
                Munched::Skipped { length, .. } => at += length,
            }
        }
    }

    #[inline(always)]
    fn next_if_easy(&mut self, input: &mut Buffer<'_>, at: usize) -> Lexeme {
        self.scanner.scan_token(input.bytes, at, true)
    }

    #[inline(always)]
    fn is_calm(&self) -> bool {
        !self.is_careful
    }

    #[inline]
    fn leap(&mut self) {
        *self = self.scanner.source();
    }

    /// No longest match reached past the gap, so the text after it cannot matter.
    fn skip_in(&mut self, input: &mut Buffer<'_>, gap: Range<usize>) -> Lexeme {
        let (terminal, length) = match self.munch(&input.bytes[gap.clone()], true) {
            Munched::Skipped { terminal, length } => (terminal, length),
            Munched::Piece { length, .. } => (0, length),
        };
        if length == gap.len() {
            self.leap();
        }
        Lexeme { terminal, start: gap.start, end: gap.start + length }
    }

    #[inline]
    fn hurry(&mut self) {
        self.is_hurried = true;
    }

    #[cfg(feature = "alloc")]
    fn begun(&mut self, input: &mut Buffer<'_>, start: usize, _: &mut dyn Viable) -> Option<Begun> {
        let (lexer, text) = (self.scanner.tables(), &input.bytes[start..]);
        // All skips are pattern 0 here.
        let of_state = &|state| {
            alloc::vec![if lexer.has(state, Lexer::SKIPPED) { 0 } else { lexer.terminal(state) }]
        };
        let patterns = Patterns {
            dfa: &lexer.dfa,
            counter: lexer.counter(),
            of_state,
            is_skip: &|it| it == 0,
        };
        let (mut terminals, is_comment) = patterns.after(lexer.dfa.start, text)?;
        terminals.retain(|&it| it != 0);
        Some(Begun { start, is_empty: text.is_empty(), terminals, is_comment })
    }

    #[cfg(feature = "alloc")]
    fn inside(&self, text: &[u8], is_wanted: &dyn Fn(usize) -> bool) -> Option<Inside> {
        let lexer = self.scanner.tables();
        inside::follow(&lexer.dfa, lexer.counter(), lexer.dfa.start, text, &|state| {
            Some(lexer.terminal(state))
                .filter(|&it| lexer.has(state, Lexer::SKIPPED) || is_wanted(it))
        })
    }
}

impl<S: AnyScanner> Tokenizer<S> {
    #[cold]
    #[inline(never)]
    fn munch(&mut self, text: &[u8], is_all: bool) -> Munched {
        let scanner = self.scanner;
        let lexer = scanner.tables();
        let start = Counted::at(lexer.dfa.start);
        let fresh = Search { now: start, read: 0, last_final: start, matched: 0 };
        let is_all = core::mem::take(&mut self.is_hurried) || is_all;
        let mut search = self.waiting.take().unwrap_or(fresh);
        if !self.search(&mut search, text) && !is_all {
            (self.waiting, self.is_careful) = (Some(search), true);
            return Munched::Piece { terminal: 0, length: 0 };
        }
        let length = match search.matched {
            0 => lexer.dfa.alphabet.classify(text, 0).1,
            matched => matched,
        };
        self.remember(search, text, length);
        match search.last_final.state {
            _ if search.matched == 0 => Munched::Piece { terminal: 0, length },
            state if lexer.has(state, Lexer::SKIPPED) => {
                Munched::Skipped { terminal: lexer.terminal(state), length }
            }
            state => Munched::Piece { terminal: lexer.terminal(state), length },
        }
    }

    /// Reads on, and says whether the search ended before the text did.
    fn search(&mut self, search: &mut Search, text: &[u8]) -> bool {
        let scanner = self.scanner;
        let lexer = scanner.tables();
        let alphabet = &lexer.dfa.alphabet;
        while search.read < text.len() {
            let (class, length) = alphabet.classify(text, search.read);
            let next = lexer.enter(scanner.next_state(search.now.state, class), search.now.count);
            let (state, at) = (next.state, search.read);
            if state == 0 {
                return alphabet.unit == Unit::Byte
                    || utf8::decode(text, search.read) != Decoded::Truncated;
            }
            (search.now, search.read) = (next, at + length);
            if lexer.dfa.is_final(state) {
                (search.last_final, search.matched) = (next, search.read);
                if lexer.has(state, Lexer::CLOSED) {
                    return true;
                }
            }
            if self.doomed.as_mut().is_some_and(|doomed| doomed.meets(scanner, at, class, state)) {
                return true;
            }
        }
        false
    }

    /// Moves the doomed states on by the `length` of a piece, with one more if `search` went far in vain.
    fn remember(&mut self, search: Search, text: &[u8], length: usize) {
        let scanner = self.scanner;
        let lexer = scanner.tables();
        let place = length + if lexer.counter().is_some() { lexer.patience } else { 0 };
        if let Some(doomed) = &mut self.doomed {
            doomed.pass(scanner, text, place);
        }
        if search.read.saturating_sub(place) > lexer.patience {
            let rest = &text[search.matched..];
            let (there, read) = lexer.walk(search.last_final, rest, place - search.matched);
            let doomed = self.doomed.get_or_insert_with(|| Doomed::new(scanner));
            doomed.add(there.state, search.matched + read);
        }
        self.is_careful = self.doomed.as_mut().is_some_and(|doomed| doomed.settle(length));
        if !self.is_careful {
            self.doomed = None;
        }
    }
}

/// What stands at the start of a text.
enum Munched {
    /// As in a [`Lexeme`].
    Piece {
        terminal: usize,
        length: usize,
    },
    Skipped {
        terminal: usize,
        length: usize,
    },
}
