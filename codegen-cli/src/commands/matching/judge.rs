//! One input on its way through a machine.

use glush_compiler::machine::{Compiled, Machine};
use glush_course::run::{AnySession, Run, slow_forks, with_labels};
use glush_runtime::{Note, Stream};

use crate::hint::{self, HEAD_BYTES, Hint, TAIL_BYTES};
use crate::verdict::Verdict;

/// An engine that needs its whole input is first asked at this length whether it could still
/// finish, and again at each doubling, so that an endless input cannot fill the memory.
const FIRST_CHECKPOINT: usize = 1 << 20;

#[derive(Clone)]
pub struct Judge<'a> {
    compiled: &'a Compiled<'static>,
    /// `cyk` has none of its own.
    stream: Option<Stream<AnySession>>,
    /// The input so far, if there is no stream.
    held: Vec<u8>,
    checkpoint: usize,
    head: [u8; HEAD_BYTES],
    head_length: usize,
    /// The bytes of line ends since the input was last complete, if nothing else has come since.
    trailing: Option<usize>,
}

impl<'a> Judge<'a> {
    pub fn new(compiled: &'a Compiled<'static>) -> Self {
        let machine = &compiled.machine;
        let stream = (!matches!(machine, Machine::Cyk(..))).then(|| machine.stream());
        Self {
            compiled,
            stream,
            held: Vec::new(),
            checkpoint: FIRST_CHECKPOINT,
            head: [0; HEAD_BYTES],
            head_length: 0,
            trailing: None,
        }
    }

    /// Takes the next piece, and says whether more could change the verdict or its hint.
    pub fn feed(&mut self, chunk: &[u8]) -> bool {
        for (slot, &byte) in self.head[self.head_length..].iter_mut().zip(chunk) {
            *slot = byte;
            self.head_length += 1;
        }
        if let Some(stream) = &mut self.stream {
            let (body, tail) = chunk.split_at(chunk.len() - hint::tail_length(chunk));
            self.trailing.take_if(|_| !body.is_empty());
            let mut is_alive = stream.feed(body).is_ok();
            for &byte in tail {
                let before = if stream.is_complete() { Some(0) } else { self.trailing };
                self.trailing = before.map(|bytes| bytes + 1).filter(|&it| it <= TAIL_BYTES);
                is_alive = stream.feed([byte]).is_ok();
            }
            return is_alive || self.trailing.is_some();
        }
        if self.held.len() < self.checkpoint {
            self.held.extend_from_slice(chunk);
            if self.held.len() >= self.checkpoint
                && self.compiled.machine.decide(&self.held).is_ok()
            {
                self.checkpoint = self.held.len() * 2;
            }
        }
        self.held.len() < self.checkpoint
    }

    /// Whether its parser has conflicts, and so may be slow.
    pub fn may_fork(&self) -> bool {
        self.compiled.machine.parser().is_some_and(|parser| !parser.conflicts.is_empty())
    }

    /// The forks that have made the input slow so far, if any have.
    pub fn slow_forks(&self) -> Option<Note> {
        slow_forks(&self.compiled.machine, self.stream.as_ref()?)
    }

    pub fn finish(self) -> (Verdict, Option<Hint>) {
        let Self { compiled: compiled @ Compiled { machine, .. }, held, .. } = self;
        let verdict = match self.stream {
            Some(stream) => stream.finish(),
            // Only a check can say where.
            None => machine
                .decide(&held)
                .and_then(|yes| if yes { Ok(()) } else { machine.check(&held) }),
        };
        let hint = Hint::of(&verdict, &self.head[..self.head_length], || {
            self.trailing.is_some() || hint::fits_trimmed(&held, |text| machine.check(text).is_ok())
        });
        (verdict.map_err(|error| with_labels(compiled, error)), hint)
    }
}
