//! What `evaluate` needs beside the parser: the spans of its symbols, lists, and its error.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::alphabet::Unit;
use crate::error::{Error, Limit};
use crate::glr::{Code, Failure, Halt, Parser, Terminals};
use crate::position::Position;
use crate::slots::Slots;
use crate::text::{Input, Text};

/// Why a grammar that declares `error E;` gave no value.
///
/// ```
/// glush::grammar! {
///     grammar Octet {
///         error std::num::ParseIntError;
///         octet -> u8 = digits:r"[0-9]+" => { digits.parse()? };
///     }
/// }
/// use glush::EvaluateError::{Action, Syntax};
///
/// assert!(matches!(Octet.evaluate("2x"), Err(Syntax(error)) if error.offset() == 1));
/// assert!(matches!(Octet.evaluate("256"), Err(Action { span, .. }) if span == (0..3)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvaluateError<E> {
    /// The input is not in the language, or a limit was met.
    Syntax(Error),
    /// An action failed.
    #[non_exhaustive]
    Action {
        /// What the action gave.
        error: E,
        /// The bytes of the input that its rule matched.
        span: Range<usize>,
        /// The line on which they start, from 1.
        line: usize,
        /// The column at which they start, from 1.
        column: usize,
    },
}

impl<E> From<Error> for EvaluateError<E> {
    fn from(error: Error) -> Self {
        Self::Syntax(error)
    }
}

impl<E: fmt::Display> fmt::Display for EvaluateError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::Action { error, line, column, .. } => {
                write!(f, "line {line}, column {column}: {error}")
            }
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for EvaluateError<E> {}

/// The only error of a grammar whose actions cannot fail.
pub fn syntax_error(error: EvaluateError<Infallible>) -> Error {
    match error {
        EvaluateError::Syntax(error) => error,
        EvaluateError::Action { error, .. } => match error {},
    }
}

/// Where each symbol on the parser's stack lies in the input, and the action that failed, if one has.
#[derive(Debug)]
pub struct Symbols<'input, T: ?Sized, E> {
    text: &'input T,
    /// An empty symbol lies at the end of the one before it. Below the first is an empty one.
    spans: Slots<(u32, u32)>,
    /// The place of the last symbol.
    top: usize,
    failure: Option<(E, Range<usize>)>,
}

impl<'input, T: Text + ?Sized, E> Symbols<'input, T, E> {
    /// No symbols yet.
    #[inline(always)]
    pub fn new(text: &'input T) -> Self {
        Self { text, spans: Slots::new(), top: 0, failure: None }
    }

    /// Adds a terminal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, start: usize, end: usize) -> Result<(), Halt> {
        self.top += 1;
        let fits = self.spans.put(self.top, (start as u32, end as u32), u64::MAX);
        if fits { Ok(()) } else { Err(Halt::Limit(Limit::Memory)) }
    }

    /// Makes one symbol of the last `length`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, length: usize) -> Result<(), Halt> {
        if length == 1 {
            return Ok(());
        }
        let span = self.span(length, 0);
        self.top -= length;
        self.shift(span.start, span.end)
    }

    /// Like [`reduce`](Self::reduce), for a symbol whose span is never asked for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_unseen(&mut self, length: usize) -> Result<(), Halt> {
        if length == 0 {
            return self.shift(0, 0);
        }
        self.top -= length - 1;
        Ok(())
    }

    /// The text of the `count` symbols that come before the last `after`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self, count: usize, after: usize) -> &'input T {
        self.text.part(self.span(count, after))
    }

    /// Where that text lies. Skipped text lies between an empty symbol and the next, so a span starts
    /// with its first solid one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self, count: usize, after: usize) -> Range<usize> {
        let last = self.top - after;
        let end = self.spans.get(last).1 as usize;
        for back in (0..count).rev() {
            let span = self.spans.get(last - back);
            if back == 0 || span.0 != span.1 {
                return span.0 as usize..end;
            }
        }
        end..end
    }

    /// Keeps the error of the action over the last `length` symbols.
    #[cold]
    pub fn fail(&mut self, error: impl Into<E>, length: usize) -> Halt {
        self.failure = Some((error.into(), self.span(length, 0)));
        Halt::Sink
    }

    /// The error, if any, with which `parser` ended.
    #[inline]
    pub fn finish(
        &mut self,
        parser: Parser<impl Terminals, impl Code>,
        outcome: Result<(), Failure>,
    ) -> Result<(), EvaluateError<E>> {
        let outcome = if let Err(Failure::Input(error)) = outcome { Err(error) } else { Ok(()) };
        self.conclude(parser.terminals.unit(), outcome)
    }

    /// The error of the action that failed, which stops a run, or else `outcome`.
    #[inline]
    pub fn conclude(
        &mut self,
        unit: Unit,
        outcome: Result<(), Error>,
    ) -> Result<(), EvaluateError<E>> {
        let Some((error, span)) = self.failure.take() else { return Ok(outcome?) };
        let before = &self.text.as_ref()[..span.start];
        let Position { line, column, .. } = Position::START.after(before, unit);
        Err(EvaluateError::Action { error, span, line, column })
    }

    /// The syntax `errors`, and then that of the action that failed, if one has.
    pub fn with_failure(&mut self, unit: Unit, errors: Vec<Error>) -> Vec<EvaluateError<E>> {
        let failure = self.conclude(unit, Ok(())).err();
        errors.into_iter().map(EvaluateError::Syntax).chain(failure).collect()
    }
}

/// The result of `evaluate` as that of `evaluate_recovering`.
#[inline]
pub fn unrepaired<T, E>(result: Result<T, E>) -> (Option<T>, Vec<E>) {
    result.map_or_else(|error| (None, alloc::vec![error]), |value| (Some(value), Vec::new()))
}

/// The input of a grammar over characters.
pub fn utf8_text(
    parser: Parser<impl Terminals, impl Code>,
    input: &(impl Input + ?Sized),
) -> Result<&str, Error> {
    utf8_or(|bytes| parser.check(bytes), input)
}

/// The same, where `check` describes one that is not UTF-8.
#[inline]
pub fn utf8_or(
    check: impl FnOnce(&[u8]) -> Result<(), Error>,
    input: &(impl Input + ?Sized),
) -> Result<&str, Error> {
    let refuse = || check(byte_text(input)).expect_err("invalid UTF-8 matches no character");
    input.text().to_str().ok_or_else(refuse)
}

/// The input of a grammar over bytes.
#[inline]
pub fn byte_text(input: &(impl Input + ?Sized)) -> &[u8] {
    input.text().as_ref()
}

/// `list`, and then `last`.
#[inline]
pub fn pushed<T>(mut list: Vec<T>, last: T) -> Vec<T> {
    list.push(last);
    list
}

/// `list` from its end.
pub fn reversed<T>(mut list: Vec<T>) -> Vec<T> {
    list.reverse();
    list
}

/// `first`, and then `rest`.
pub fn joined<T, const N: usize>(first: [T; N], rest: Vec<T>) -> Vec<T> {
    first.into_iter().chain(rest).collect()
}
