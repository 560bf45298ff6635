//! Recursive ascent: how an LR parser written as code reads its input and works its stack.
//!
//! In an optimised build every method is inlined, so the height and the lookahead live in
//! registers. In a debug build each is one call, which keeps the code quick to compile.

use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::terminals::Terminals;
use super::work::{STEPS_A_TERMINAL, Work};
use crate::error::Limit;
use crate::lexer::Lexeme;
use crate::slots::Slots;

/// What is known of a [`Glr`] when the program is compiled.
pub trait Code: Copy {
    /// Its tables. As a constant, they cost no test of their widths and layouts at each look-up.
    const TABLES: Option<&'static Glr<'static>> = None;
    /// Whether its states are written as [`run`](Self::run).
    const HAS_STATES: bool = false;

    /// Takes a whole input, by the first action of every fork. An error has the offset of the
    /// terminal that was not taken.
    #[inline]
    fn run(self, _: &[u8], _: &mut impl Sink) -> Result<(), (Halt, usize)> {
        Err((Halt::Rejected, 0))
    }
}

/// Tables that were made at run time.
impl Code for () {}

/// What an [`Ascent`] keeps in memory.
#[allow(missing_debug_implementations)]
pub struct Scratch<T: Terminals> {
    tokenizer: T::Tokenizer,
    states: Slots<u32>,
    work: Work,
    empties: Empties,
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
        Self { tokenizer, states, work: Work(glr.work), empties: Empties::default() }
    }
}

/// A parser part of the way through an input. A method that gives `false` has ended the run.
#[allow(missing_debug_implementations)]
pub struct Ascent<'a, T: Terminals> {
    glr: &'static Glr<'static>,
    terminals: T,
    scratch: &'a mut Scratch<T>,
    input: &'a [u8],
    ahead: Lexeme,
    /// The number of symbols on the stack.
    height: usize,
    halt: Halt,
}

impl<'a, T: Terminals> Ascent<'a, T> {
    /// A parser that has read nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(
        glr: &'static Glr<'static>,
        terminals: T,
        scratch: &'a mut Scratch<T>,
        input: &'a [u8],
    ) -> Self {
        let ahead = Lexeme::none(0);
        Self { glr, terminals, scratch, input, ahead, height: 0, halt: Halt::Rejected }
    }

    /// Reads the next terminal with a copy of the lexer, whose branches then lead straight to
    /// those of the parser.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self) {
        let tokenizer = &mut self.scratch.tokenizer;
        self.ahead =
            self.terminals.next_lexeme(tokenizer, self.input, self.ahead.end, self.glr.end());
    }

    /// Reads the next terminal with a call, where copies would be too large.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_by_call(&mut self) {
        let tokenizer = &mut self.scratch.tokenizer;
        self.ahead =
            next_by_call(self.terminals, tokenizer, self.input, self.ahead.end, self.glr.end());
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
        self.goes_on(sink.shift(self.ahead.terminal, self.ahead.start, self.ahead.end))
    }

    /// Makes one symbol of the last `length`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, production: usize, length: usize, sink: &mut impl Sink) -> bool {
        if length == 0 && !self.count_an_empty_rule() {
            return false;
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

#[inline(never)]
fn next_by_call<T: Terminals>(
    terminals: T,
    tokenizer: &mut T::Tokenizer,
    input: &[u8],
    at: usize,
    last: usize,
) -> Lexeme {
    terminals.next_lexeme(tokenizer, input, at, last)
}
