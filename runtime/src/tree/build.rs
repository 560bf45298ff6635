//! From a parser's shifts and reductions to a tree.

use alloc::vec::Vec;

use super::arena::{NONE, Record, Tree};
use super::records::{Records, grow};
use crate::alphabet::Unit;
use crate::cells::Cells;
use crate::error::{Error, Found, Limit};
use crate::glr::{Code, Failure, Halt, Parser, Sink, Terminals};
use crate::position::Position;
use crate::text::Text;

/// Which productions and terminals make nodes. A cell is an index into `rules` plus one, or 0 for
/// what leaves no trace.
#[derive(Debug)]
pub struct Shape<'t, R> {
    /// What a node can be.
    pub rules: &'t [R],
    /// A cell for each production.
    pub productions: Cells<'t>,
    /// A cell for each terminal, up to the last that makes a leaf. Terminal 0 never comes, so its
    /// cell is for a root that is put over all, where the start rule makes no node.
    pub terminals: Cells<'t>,
}

impl<R> Shape<'static, R> {
    /// The chosen tree of `input`.
    #[inline]
    pub fn parse<'input, T: Text + ?Sized>(
        &self,
        parser: Parser<impl Terminals, impl Code>,
        input: &'input T,
    ) -> Result<Tree<'input, R, T>, Error> {
        let mut builder = self.builder(Records::new(parser.glr.memory, input.as_ref().len()));
        parser.parse(input.as_ref(), &mut builder).map_err(error_of)?;
        self.tree(builder.finish(), input, parser.terminals.unit())
    }

    #[inline]
    pub(super) fn builder(&self, records: Records) -> Builder {
        let Self { productions, terminals, .. } = *self;
        Builder { productions, terminals, records, symbols: Vec::new(), end: 0 }
    }

    /// The tree of a right input, unless there was no room for its last `records`.
    #[inline]
    pub(super) fn tree<'input, T: Text + ?Sized>(
        &self,
        records: Result<Records, Halt>,
        input: &'input T,
        unit: Unit,
    ) -> Result<Tree<'input, R, T>, Error> {
        let records = records.map_err(|_| no_room(input.as_ref(), unit))?;
        Ok(records.into_tree(self.rules, input, unit))
    }
}

#[inline]
pub(super) fn error_of(failure: Failure) -> Error {
    match failure {
        Failure::Input(error) => error,
        Failure::Sink => unreachable!("a builder stops only at a limit"),
    }
}

/// The error for a tree that met the `memory` limit when all the input was read.
#[cold]
#[inline]
pub(super) fn no_room(input: &[u8], unit: Unit) -> Error {
    Error::at_limit(Position::START.after(input, unit), Found::End, Limit::Memory)
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy, Debug)]
struct Symbol {
    /// Where its first terminal starts, or `NONE` if it has none.
    start: u32,
    /// The number of records before its own.
    mark: u32,
}

/// Until a record has a parent, its `next_sibling` is the number of records before its subtree.
/// So the records that wait form a chain, which their parent turns round.
#[derive(Debug)]
pub(super) struct Builder {
    productions: Cells<'static>,
    terminals: Cells<'static>,
    pub records: Records,
    symbols: Vec<Symbol>,
    /// Where the last terminal ended.
    end: u32,
}

/// Pushes to a vector that may take `memory` bytes.
#[inline(always)]
pub(super) fn push<T>(items: &mut Vec<T>, item: T, memory: u64) -> Result<(), Halt> {
    if items.len() == items.capacity() {
        grow(items, items.len(), memory)?;
    }
    items.push(item);
    Ok(())
}

impl Builder {
    /// All the records, once the parser has accepted.
    #[inline]
    pub fn finish(mut self) -> Result<Records, Halt> {
        if !self.terminals.is_empty()
            && let Some(root) = (self.terminals.get(0) as u32).checked_sub(1)
        {
            self.adopt(root, self.symbols[0])?;
        }
        Ok(self.records)
    }

    /// Turns the chain of the records that wait round, and gives the first.
    #[inline(always)]
    fn link_children(&mut self, symbol: Symbol) -> u32 {
        let (mut waiting, mut first_child) = (self.records.all.len() as u32, NONE);
        while waiting > symbol.mark {
            let child = waiting - 1;
            let link = &mut self.records.all[child as usize].next_sibling;
            waiting = core::mem::replace(link, first_child);
            first_child = child;
        }
        first_child
    }

    /// Makes a node over the records of `symbol`.
    #[inline(always)]
    fn adopt(&mut self, rule: u32, symbol: Symbol) -> Result<(), Halt> {
        let start = symbol.start.min(self.end);
        let first_child = self.link_children(symbol);
        // Empty nodes at the front were made before the skipped text that precedes this one.
        for record in &mut self.records.all[symbol.mark as usize..] {
            if record.start >= start {
                break;
            }
            (record.start, record.end) = (start, start);
        }
        let record = Record { start, end: self.end, rule, first_child, next_sibling: symbol.mark };
        self.records.push(record)
    }
}

impl Sink for Builder {
    #[inline]
    fn restart(&mut self) -> bool {
        (self.records.all, self.symbols, self.end) = (Vec::new(), Vec::new(), 0);
        true
    }

    #[inline(always)]
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt> {
        let (start, end, mark) = (start as u32, end as u32, self.records.all.len() as u32);
        self.end = end;
        if terminal < self.terminals.len()
            && let Some(rule) = (self.terminals.get(terminal) as u32).checked_sub(1)
        {
            let leaf = Record { start, end, rule, first_child: NONE, next_sibling: mark };
            self.records.push(leaf)?;
        }
        push(&mut self.symbols, Symbol { start, mark }, self.records.memory)
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let first = self.symbols.len() - length;
        if length == 0 {
            let empty = Symbol { start: NONE, mark: self.records.all.len() as u32 };
            push(&mut self.symbols, empty, self.records.memory)?;
        } else if self.symbols[first].start == NONE {
            let starts = self.symbols[first..].iter().map(|symbol| symbol.start);
            self.symbols[first].start = starts.min().unwrap_or(NONE);
        }
        self.symbols.truncate(first + 1);
        match (self.productions.get(production) as u32).checked_sub(1) {
            Some(rule) => self.adopt(rule, self.symbols[first]),
            None => Ok(()),
        }
    }
}

/// Tells two sinks the same. Both can start again.
pub(super) struct Both<'s, A, B>(pub &'s mut A, pub &'s mut B);

impl<A: Sink, B: Sink> Sink for Both<'_, A, B> {
    #[inline]
    fn restart(&mut self) -> bool {
        self.0.restart() & self.1.restart()
    }

    #[inline]
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.0.shift(terminal, start, end)?;
        self.1.shift(terminal, start, end)
    }

    #[inline]
    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        self.0.reduce(production, length)?;
        self.1.reduce(production, length)
    }
}
