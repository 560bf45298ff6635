//! The values of a repaired input: actions run outside its broken rules, and `recover` stands for those.
//!
//! A rule is broken if it holds a missing terminal, skipped text, or a broken rule that has no `recover`.
//! That is known only when the rule is reduced, so the shifts and reductions are first recorded. A broken
//! rule with `recover` then puts one event in the place of all of its own.

use alloc::vec;
use alloc::vec::Vec;

use super::repaired::{Piece, PieceKind, Repaired};
use super::tables::Recovery;
use crate::error::{Error, Limit};
use crate::glr::ascent::Code;
use crate::glr::parser::Parser;
use crate::glr::sink::{Halt, Sink};
use crate::glr::tables::Glr;
use crate::glr::terminals::Terminals;
use crate::slots::push_within;

/// A sink that has values for some broken rules.
pub trait Recover: Sink {
    /// Whether the rule of `production` has `recover`.
    fn recovers(&self, production: usize) -> bool;

    /// Gives the value of that rule to the last symbol, which was shifted in the place of all its text.
    fn recover(&mut self, production: usize) -> Result<(), Halt>;
}

#[derive(Clone, Copy)]
enum Event {
    Shift { piece: u32 },
    Reduce { production: u32, length: u32 },
    Recover { production: u32, from: u32, to: u32 },
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy)]
struct Symbol {
    /// Its first piece, counting those that were skipped just before it.
    from: usize,
    first_event: usize,
    is_broken: bool,
}

struct Recorder<'r> {
    pieces: &'r [Piece],
    recovers: &'r dyn Fn(usize) -> bool,
    memory: u64,
    /// The piece after the last that was shifted.
    next: usize,
    /// For each piece and the end, whether skipped text starts there that no rule with `recover` touches.
    is_stray: Vec<bool>,
    symbols: Vec<Symbol>,
    events: Vec<Event>,
}

impl Recorder<'_> {
    #[inline]
    fn push(&mut self, symbol: Symbol, event: Event) -> Result<(), Halt> {
        push_within(&mut self.symbols, symbol, self.memory).map_err(Halt::Limit)?;
        push_within(&mut self.events, event, self.memory).map_err(Halt::Limit)
    }
}

impl Sink for Recorder<'_> {
    #[inline]
    fn shift(&mut self, _: usize, _: usize, _: usize) -> Result<(), Halt> {
        let (from, first_event) = (self.next, self.events.len());
        let piece = from + skipped(&self.pieces[from..]);
        self.next = piece + 1;
        let is_broken = self.pieces[piece].kind == PieceKind::Missing;
        self.push(Symbol { from, first_event, is_broken }, Event::Shift { piece: piece as u32 })
    }

    #[inline]
    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let (below, to) = (self.symbols.len() - length, self.next);
        let parts = &self.symbols[below..];
        let empty = Symbol { from: to, first_event: self.events.len(), is_broken: false };
        let Symbol { from, first_event, .. } = parts.first().copied().unwrap_or(empty);
        // Any rule that touches text between two parts lies in one of them, and so has been reduced.
        let is_broken = parts
            .iter()
            .any(|it| it.is_broken || from < it.from && it.from < to && self.is_stray[it.from]);
        self.symbols.truncate(below);
        let (recovers, production) = ((self.recovers)(production), production as u32);
        if recovers {
            (self.is_stray[from], self.is_stray[to]) = (false, false);
        }
        let mut event = Event::Reduce { production, length: length as u32 };
        if recovers && is_broken {
            self.events.truncate(first_event);
            event = Event::Recover { production, from: from as u32, to: to as u32 };
        }
        self.push(Symbol { from, first_event, is_broken: is_broken && !recovers }, event)
    }
}

/// How many of the first pieces are skipped.
#[inline]
fn skipped(pieces: &[Piece]) -> usize {
    pieces.iter().take_while(|it| it.kind == PieceKind::Skipped).count()
}

/// Where the text of a symbol lies, if it has any. What a missing terminal replaces is a part of it.
#[inline]
fn span(pieces: &[Piece]) -> Option<(usize, usize)> {
    let own = &pieces[skipped(pieces)..];
    let own = if own.first()?.kind == PieceKind::Missing { pieces } else { own };
    let mut solid = own.iter().filter(|it| it.start < it.end);
    let first = solid.next()?;
    Some((first.start as usize, solid.next_back().unwrap_or(first).end as usize))
}

impl Glr<'_> {
    /// Gives `sink` the tree of `pieces`, with one symbol for each outermost broken rule that has
    /// `recover`. If the start rule stays broken it gives nothing, and says `false`.
    #[inline]
    pub fn salvage(&self, pieces: &[Piece], sink: &mut impl Recover) -> Result<bool, Halt> {
        let is_skipped = pieces.iter().map(|it| it.kind == PieceKind::Skipped);
        let mut recorder = Recorder {
            pieces,
            recovers: &|production| sink.recovers(production),
            memory: self.memory,
            next: 0,
            is_stray: is_skipped.chain([false]).collect(),
            symbols: Vec::new(),
            events: Vec::new(),
        };
        self.replay(pieces, &mut recorder)?;
        let Recorder { next, is_stray, symbols, events, .. } = recorder;
        if is_stray[0] || is_stray[next] || symbols.iter().any(|it| it.is_broken) {
            return Ok(false);
        }
        // An empty symbol lies at the end of the one before it.
        let mut end = 0;
        for event in events {
            let (own, terminal) = match event {
                Event::Reduce { production, length } => {
                    sink.reduce(production as usize, length as usize)?;
                    continue;
                }
                Event::Shift { piece } => (piece..piece + 1, pieces[piece as usize].terminal),
                Event::Recover { from, to, .. } => (from..to, 0),
            };
            let start;
            (start, end) =
                span(&pieces[own.start as usize..own.end as usize]).unwrap_or((end, end));
            sink.shift(terminal as usize, start, end)?;
            if let Event::Recover { production, .. } = event {
                sink.recover(production as usize)?;
            }
        }
        Ok(true)
    }
}

impl<T: Terminals, C: Code> Parser<T, C> {
    /// Repairs an input whose `first` error is known, and gives `sink`, if there is one, what can be
    /// [salvaged](Glr::salvage). Says whether that left the value of the start rule.
    pub fn salvage(
        self,
        recovery: &'static Recovery<'static>,
        input: &[u8],
        first: Error,
        sink: Option<&mut impl Recover>,
    ) -> (bool, Vec<Error>) {
        // Spans have 32 bits.
        if input.len() as u64 >= u32::MAX.into() {
            return (false, vec![first, self.at_limit(input, input.len(), Limit::Memory)]);
        }
        let Repaired { pieces, mut errors } = self.repair(recovery, input, first);
        let outcome = pieces.zip(sink).map_or(Ok(false), |it| self.glr.salvage(&it.0, it.1));
        let limit = outcome.err().and_then(Halt::limit);
        errors.extend(limit.map(|limit| self.at_limit(input, input.len(), limit)));
        (outcome == Ok(true), errors)
    }
}
