//! Recursive ascent: how an LR parser written as code reads its input and works its stack.
//!
//! In an optimised build every method is inlined, so the height and the lookahead live in
//! registers. In a debug build each is one call, which keeps the code quick to compile.

use alloc::boxed::Box;

use super::guide::Guide;
use super::lookahead::{Lookahead, Top};
use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::terminals::Terminals;
use super::work::{STEPS_A_TERMINAL, Work};
use crate::error::Limit;
use crate::lexer::{Buffer, Lexeme, TokenSource, Viable};
use crate::slots::Slots;

/// What is known of a [`Glr`] when the program is compiled.
pub trait Code: Copy {
    /// Its tables. As a constant, they cost no test of their widths and layouts at each look-up.
    const TABLES: Option<&'static Glr<'static>> = None;
    /// Whether its states are written as [`run_on`](Self::run_on).
    const HAS_STATES: bool = false;

    /// What its errors know of the grammar.
    #[inline]
    fn guide(self) -> Option<&'static Guide<'static>> {
        None
    }

    /// Takes a whole input, by the first action of every fork. An error has the offset of the
    /// terminal that was not taken.
    #[inline]
    fn run_on(
        self,
        _: impl Terminals,
        input: &[u8],
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)> {
        self.run(input, sink)
    }

    /// The same on the parser's own terminals, as code of version 1 has it.
    #[inline]
    fn run(self, _: &[u8], _: &mut impl Sink) -> Result<(), (Halt, usize)> {
        Err((Halt::Rejected, 0))
    }
}

/// Tables that were made at run time.
impl Code for () {}

/// The same, with their guide.
impl Code for Option<&'static Guide<'static>> {
    #[inline]
    fn guide(self) -> Self {
        self
    }
}

/// What an [`Ascent`] keeps in memory.
#[allow(missing_debug_implementations)]
pub struct Scratch<T: Terminals> {
    tokenizer: T::Tokenizer,
    states: Slots<u32>,
    work: Work,
    empties: Empties,
    lookahead: Option<Box<Lookahead>>,
}

/// The empty rules that were reduced before one terminal.
#[derive(Debug, Default)]
struct Empties {
    /// Where that terminal starts.
    before: usize,
    count: u64,
    /// The symbols above this height are empty.
    solid: usize,
}

impl<T: Terminals> Scratch<T> {
    /// For one input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(glr: &Glr<'_>, terminals: T) -> Self {
        let (tokenizer, states) = (terminals.tokenizer(), Slots::new());
        Self {
            tokenizer,
            states,
            work: Work(glr.work),
            empties: Empties::default(),
            lookahead: None,
        }
    }

    #[inline(never)]
    fn next_in(
        &mut self,
        glr: &Glr<'_>,
        top: Top,
        untouched: usize,
        input: &mut Buffer<'_>,
        at: usize,
    ) -> Lexeme {
        let Self { tokenizer, states, work, empties, lookahead } = self;
        lookahead.iter_mut().for_each(|lookahead| lookahead.forget_from(untouched));
        // Empty terminals can start at one place, and each has its own count.
        empties.before = usize::MAX;
        next(tokenizer, input, at, glr.end(), &mut Marks { glr, top, states, work, lookahead })
    }
}

/// The stack of an [`Ascent`]. Reductions come back only to states that were marked, so those are enough.
struct Marks<'a> {
    glr: &'a Glr<'a>,
    top: Top,
    states: &'a Slots<u32>,
    work: &'a mut Work,
    lookahead: &'a mut Option<Box<Lookahead>>,
}

impl Viable for Marks<'_> {
    #[inline]
    fn can_take(&mut self, terminal: usize) -> Result<bool, Limit> {
        let (lookahead, under) =
            (self.lookahead.get_or_insert_default(), |at| self.states.get(at) as usize);
        Ok(lookahead.can_take(self.glr, self.top, under, terminal, true, self.work)? == Some(true))
    }

    #[inline(always)]
    fn top(&self, stack: usize) -> Option<usize> {
        (stack == 0).then_some(self.top.state)
    }

    #[inline(always)]
    fn is_partial(&self) -> bool {
        !self.glr.forks.is_empty()
    }
}

/// A parser part of the way through an input. A method that gives `false` has ended the run.
#[allow(missing_debug_implementations)]
pub struct Ascent<'a, T: Terminals> {
    glr: &'static Glr<'static>,
    scratch: &'a mut Scratch<T>,
    input: Buffer<'a>,
    ahead: Lexeme,
    /// For a stateful source: where the last terminal with any text ended, and the least height since
    /// the last was read.
    behind: usize,
    untouched: usize,
    /// The number of symbols on the stack.
    height: usize,
    halt: Halt,
}

impl<'a, T: Terminals> Ascent<'a, T> {
    /// A parser that has read nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(
        glr: &'static Glr<'static>,
        _: T,
        scratch: &'a mut Scratch<T>,
        input: &'a [u8],
    ) -> Self {
        let (input, ahead) = (Buffer::new(input), Lexeme::none(0));
        Self {
            glr,
            scratch,
            input,
            ahead,
            behind: 0,
            untouched: 0,
            height: 0,
            halt: Halt::Rejected,
        }
    }

    /// Reads the next terminal with a copy of the lexer, whose branches then lead straight to
    /// those of the parser.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self) {
        let tokenizer = &mut self.scratch.tokenizer;
        self.ahead = next(tokenizer, &mut self.input, self.ahead.end, self.glr.end(), &mut ());
    }

    /// Reads the next terminal with a call, where copies would be too large.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_by_call(&mut self) {
        let tokenizer = &mut self.scratch.tokenizer;
        self.ahead = next_by_call(tokenizer, self.input.bytes, self.ahead.end, self.glr.end());
    }

    /// Reads the next terminal from a stateful source, which may ask what can come in `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_in(&mut self, state: usize) {
        let (top, mut input) = (Top { below: self.height, state }, self.input);
        let untouched = core::mem::replace(&mut self.untouched, self.height);
        self.ahead = self.scratch.next_in(self.glr, top, untouched, &mut input, self.ahead.end);
        self.input = input;
    }

    /// The terminal that was last read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn terminal(&self) -> usize {
        self.ahead.terminal
    }

    /// Makes that terminal the last symbol.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, sink: &mut impl Sink) -> bool {
        self.height += 1;
        let (start, end) = self.ahead.span_after::<T::Tokenizer>(&mut self.behind);
        self.goes_on(sink.shift(self.ahead.terminal, start, end))
    }

    /// Makes one symbol of the last `length`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, production: usize, length: usize, sink: &mut impl Sink) -> bool {
        if length == 0 && !self.count_an_empty_rule() {
            return false;
        }
        if T::Tokenizer::IS_STATEFUL {
            self.untouched = self.untouched.min(self.height - length);
        }
        self.height = self.height + 1 - length;
        self.goes_on(sink.reduce(production, length))
    }

    /// Notes the present state, for a reduction that will come back to it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&mut self, state: u32) -> bool {
        let fits = self.scratch.states.put(self.height, state, self.glr.memory);
        self.goes_on(if fits { Ok(()) } else { Err(Halt::Limit(Limit::Memory)) })
    }

    /// The state that was marked under the last symbol.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn origin(&self) -> u32 {
        self.scratch.states.get(self.height - 1)
    }

    /// Why and where the run ended, if not well.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn halt(&self) -> (Halt, usize) {
        (self.halt, self.ahead.start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goes_on(&mut self, outcome: Result<(), Halt>) -> bool {
        if let Err(halt) = outcome {
            self.halt = halt;
        }
        outcome.is_ok()
    }

    /// Bounds empty rules as the [`Driver`](super::driver::Driver) does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_an_empty_rule(&mut self) -> bool {
        let empties = &mut self.scratch.empties;
        if empties.before != self.ahead.start {
            *empties = Empties { before: self.ahead.start, count: 1, solid: self.height };
            return true;
        }
        (empties.count, empties.solid) = (empties.count + 1, empties.solid.min(self.height));
        if self.height - empties.solid > self.glr.first_reduce {
            return false;
        }
        let spent = self.scratch.work.spend((empties.count > STEPS_A_TERMINAL).into());
        self.goes_on(spent)
    }
}

/// The terminal of a whole input that follows `at`. At the end of the input that is `last`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn next(
    source: &mut impl TokenSource,
    input: &mut Buffer<'_>,
    at: usize,
    last: usize,
    parser: &mut impl Viable,
) -> Lexeme {
    match source.next(input, at, true, parser) {
        Lexeme { terminal: 0, start, end } if start == end => Lexeme { terminal: last, start, end },
        lexeme => lexeme,
    }
}

#[inline(never)]
fn next_by_call(source: &mut impl TokenSource, input: &[u8], at: usize, last: usize) -> Lexeme {
    next(source, &mut Buffer::new(input), at, last, &mut ())
}
