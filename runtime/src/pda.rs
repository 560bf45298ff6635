//! The `pda` engine: a DFA in which some moves push a symbol and some pop one.
//!
//! For `s = "(" s ")" s | ""`, `(` pushes the place to come back to and enters the inner `s`,
//! and `)` pops it. The state alone knows whether the stack is empty and which letters may pop,
//! so a pop never fails, and the row of a state is exactly what can come next.

use crate::alphabet::{Alphabet, Unit};
use crate::cells::Cells;
use crate::dfa::Dfa;
use crate::error::Limit;
use crate::expected::Expected;
use crate::run::{Run, Stop};
use crate::stack::{FixedStack, Stack};

/// A deterministic pushdown automaton that reads a letter at every step.
#[derive(Debug)]
pub struct Pda<'t> {
    /// The finite control. A cell below `first_push` is the next state.
    pub control: Dfa<'t>,
    /// A cell of `first_push + i` does push `i`.
    pub first_push: usize,
    /// A cell of `first_pop + i` pops, and leaves by exit `i`.
    pub first_pop: usize,
    /// For each push, its symbol and then its next state.
    pub pushes: Cells<'t>,
    /// The number of exits.
    pub exits: usize,
    /// A row for each stack symbol, with the next state for each exit.
    pub returns: Cells<'t>,
}

impl<'t> Pda<'t> {
    /// The class of each letter.
    #[inline(always)]
    pub const fn alphabet(&self) -> &Alphabet<'t> {
        &self.control.alphabet
    }

    /// The symbol and the next state of a cell that pushes.
    #[inline(always)]
    pub const fn push(&self, cell: usize) -> (u16, usize) {
        let row = 2 * (cell - self.first_push);
        (self.pushes.get(row) as u16, self.pushes.get(row + 1))
    }

    /// The next state of a cell that pops, if it pops `symbol`.
    #[inline(always)]
    pub const fn pop(&self, cell: usize, symbol: u16) -> usize {
        self.returns.get(symbol as usize * self.exits + cell - self.first_pop)
    }

    /// Whether the whole input is in the language, and `stack` had room for it.
    #[inline]
    pub fn accepts_by(&self, code: impl PdaCode, input: &[u8], stack: &mut impl Stack) -> bool {
        let (state, taken) = code.walk(self.control.start, input, stack);
        taken == input.len() && self.control.is_final(state)
    }

    /// Whether the whole input is in the language, or the limit that `stack` met.
    pub fn verdict(&self, input: &[u8], stack: impl Stack) -> Result<bool, Limit> {
        let mut run = PdaRun::new(self, stack, ());
        match run.take(input) {
            Ok(()) => Ok(self.control.is_final(run.state)),
            Err(stop) => stop.limit.map_or(Ok(false), Err),
        }
    }

    /// Whether the whole input is in the language, in `const` code.
    ///
    /// # Panics
    ///
    /// If the input nests deeper than `DEPTH`.
    pub const fn accepts_const<const DEPTH: usize>(&self, input: &[u8]) -> bool {
        let mut stack = FixedStack::<DEPTH>::EMPTY;
        let (mut state, mut at) = (self.control.start, 0);
        while at < input.len() && state != 0 {
            let (class, length) = self.control.alphabet.classify(input, at);
            state = self.control.step(state, class);
            if state >= self.first_pop {
                state = self.pop(state, stack.pop_const());
            } else if state >= self.first_push {
                let (symbol, next) = self.push(state);
                assert!(
                    stack.push_const(symbol),
                    "the input nests deeper than the `depth` option allows"
                );
                state = next;
            }
            at += length;
        }
        self.control.is_final(state)
    }
}

/// The states of a [`Pda`] as code, or `()` if there is none.
pub trait PdaCode: Copy + Send + Sync {
    /// Whether the code can start in `state`. It can in the start state, and after every pop.
    fn enters(self, state: usize) -> bool;

    /// Takes letters, and gives the state that it stopped in and the bytes that it took. It stops
    /// where the table would, or before a literal that the table would stop inside.
    fn walk(self, state: usize, input: &[u8], stack: &mut impl Stack) -> (usize, usize);
}

impl PdaCode for () {
    #[inline(always)]
    fn enters(self, _: usize) -> bool {
        false
    }

    #[inline(always)]
    fn walk(self, state: usize, _: &[u8], _: &mut impl Stack) -> (usize, usize) {
        (state, 0)
    }
}

/// A [`Pda`] part of the way through an input. Of each chunk the table takes the letters before
/// the code can start, and those after it has stopped.
#[derive(Clone, Debug)]
pub struct PdaRun<'t, S, W = ()> {
    pda: &'t Pda<'t>,
    state: usize,
    stack: S,
    code: W,
}

impl<'t, S: Stack, W: PdaCode> PdaRun<'t, S, W> {
    /// A run in the start state, on an empty `stack`.
    pub const fn new(pda: &'t Pda<'t>, stack: S, code: W) -> Self {
        Self { pda, state: pda.control.start, stack, code }
    }

    /// [`Run::advance`], for tables of any lifetime.
    #[inline]
    fn take(&mut self, input: &[u8]) -> Result<(), Stop> {
        match self.pda.control.next {
            Cells::U8(next) => self.advance_over(next, usize::from, input),
            Cells::U16(next) => {
                self.advance_over(next, |cell| u16::from_le_bytes(cell).into(), input)
            }
            Cells::U32(next) => {
                self.advance_over(next, |cell| u32::from_le_bytes(cell) as usize, input)
            }
        }
    }

    /// The same for one width of cell.
    fn advance_over<C: Copy>(
        &mut self,
        next: &[C],
        read: impl Fn(C) -> usize,
        input: &[u8],
    ) -> Result<(), Stop> {
        let pda = self.pda;
        let alphabet = &pda.control.alphabet;
        let single = alphabet.single_bytes();
        let (mut state, mut at) = (self.state, 0);
        let mut has_walked = false;
        let outcome = 'input: loop {
            if !has_walked && self.code.enters(state) {
                let (stopped, taken) = self.code.walk(state, &input[at..], &mut self.stack);
                (state, at, has_walked) = (stopped, at + taken, true);
            }
            let row = &next[state * alphabet.classes..];
            // While the state stays the same, no look-up waits for the one before it.
            let (cell, length) = loop {
                let Some(&byte) = input.get(at) else { break 'input Ok(()) };
                let (class, length) = match single.get(usize::from(byte)) {
                    Some(&class) => (usize::from(class), 1),
                    None => alphabet.classify(input, at),
                };
                match read(row[class]) {
                    0 => break 'input Err(Stop::mismatch(at)),
                    cell if cell == state => at += length,
                    cell => break (cell, length),
                }
            };
            state = if cell < pda.first_push {
                cell
            } else if cell >= pda.first_pop {
                pda.pop(cell, self.stack.pop())
            } else {
                let (symbol, entered) = pda.push(cell);
                if !self.stack.push(symbol) {
                    break Err(Stop { at, limit: Some(Limit::Depth) });
                }
                entered
            };
            at += length;
        };
        self.state = state;
        outcome
    }
}

impl<S: Stack, W: PdaCode> Run for PdaRun<'static, S, W> {
    fn unit(&self) -> Unit {
        self.pda.control.alphabet.unit
    }

    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        self.take(input)
    }

    fn is_complete(&self) -> bool {
        self.pda.control.is_final(self.state)
    }

    fn expected(&self) -> Expected {
        Expected::in_state(&self.pda.control, self.state)
    }
}
