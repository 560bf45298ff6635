//! One input on its way through a machine.

use glush_compiler::machine::{AnySession, Machine};
use glush_runtime::Stream;

use crate::verdict::Verdict;

/// An engine that needs its whole input is first asked at this length whether it could still
/// finish, and again at each doubling, so that an endless input cannot fill the memory.
const FIRST_CHECKPOINT: usize = 1 << 20;

#[derive(Clone)]
pub struct Judge<'a> {
    machine: &'a Machine,
    /// `cyk` has none of its own.
    stream: Option<Stream<AnySession>>,
    /// The input so far, if there is no stream.
    held: Vec<u8>,
    checkpoint: usize,
}

impl<'a> Judge<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let stream = (!matches!(machine, Machine::Cyk(..))).then(|| machine.stream());
        Self { machine, stream, held: Vec::new(), checkpoint: FIRST_CHECKPOINT }
    }

    /// Takes the next piece, and says whether more could change the verdict.
    pub fn feed(&mut self, chunk: &[u8]) -> bool {
        if let Some(stream) = &mut self.stream {
            return stream.feed(chunk).is_ok();
        }
        if self.held.len() < self.checkpoint {
            self.held.extend_from_slice(chunk);
            if self.held.len() >= self.checkpoint && self.machine.decide(&self.held).is_ok() {
                self.checkpoint = self.held.len() * 2;
            }
        }
        self.held.len() < self.checkpoint
    }

    pub fn finish(self) -> Verdict {
        match self.stream {
            Some(stream) => stream.finish(),
            None if self.machine.decide(&self.held)? => Ok(()),
            // Only a check can say where.
            None => self.machine.check(&self.held),
        }
    }
}
