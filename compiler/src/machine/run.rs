//! Running a machine where it was built, on the runtime's own engines, with no `rustc`.

use glush_runtime::v1::{self as runtime, DfaRun, HeapStack, Letters, PdaRun, Session};
use glush_runtime::{Error, ErrorKind, Expected, Stream};

use super::Machine;

/// The session of whichever engine a machine has.
#[derive(Clone, Debug)]
pub enum AnySession {
    Dfa(Letters<DfaRun>),
    Pda(Letters<PdaRun<HeapStack>>),
}

macro_rules! on_session {
    ($any:expr, $session:ident => $body:expr) => {
        match $any {
            AnySession::Dfa($session) => $body,
            AnySession::Pda($session) => $body,
        }
    };
}

impl Session for AnySession {
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        on_session!(self, session => session.feed(chunk))
    }

    fn is_complete(&self) -> bool {
        on_session!(self, session => session.is_complete())
    }

    fn expected(&self) -> Expected {
        on_session!(self, session => session.expected())
    }

    fn finish(self) -> Result<(), Error> {
        on_session!(self, session => session.finish())
    }
}

impl Machine {
    /// A check that takes its input in pieces, if the engine can do that.
    pub fn stream(&self) -> Option<Stream<AnySession>> {
        Some(runtime::stream(match self {
            Self::Dfa(tuned) => AnySession::Dfa(Letters::new(tuned.run())),
            Self::Pda { pda, depth } => {
                let stack = depth
                    .map_or_else(HeapStack::default, |depth| HeapStack::bounded(depth as usize));
                AnySession::Pda(Letters::new(PdaRun::new(pda, stack)))
            }
            Self::Cyk(_) => return None,
        }))
    }

    /// Whether the whole input is in the language. An error is a limit.
    pub fn decide(&self, input: &[u8]) -> Result<bool, Error> {
        match (self, self.stream()) {
            (Self::Dfa(tuned), _) => Ok(tuned.accepts(input)),
            (Self::Cyk(machine), _) => machine.cyk.decide(machine.alphabet, input),
            (_, None) => Ok(false),
            (_, Some(mut stream)) => match stream.feed(input).and_then(|()| stream.finish()) {
                Err(error) if error.kind() == ErrorKind::Limit => Err(error),
                result => Ok(result.is_ok()),
            },
        }
    }
}
