//! Running a machine where it was built, on the runtime's own engines, with no `rustc`.

use glush_runtime::engines::{
    self as runtime, DfaRun, GlrRun, HeapStack, LetterSession, Lexer, Limit, NfaRun, PdaRun,
    Session, TableScanner, TokenSession,
};
use glush_runtime::{Error, ErrorKind, Expected, Stream};

use super::glr::Terminals;
use super::recognizer::Machine;

/// The session of whichever engine a machine has.
#[derive(Clone, Debug)]
pub enum AnySession {
    Dfa(LetterSession<DfaRun>),
    Nfa(LetterSession<NfaRun<Vec<u64>>>),
    Pda(LetterSession<PdaRun<'static, HeapStack>>),
    Glr(LetterSession<GlrRun>),
    Tokens(TokenSession<&'static Lexer<'static>>),
}

macro_rules! on_session {
    ($any:expr, $session:ident => $body:expr) => {
        match $any {
            AnySession::Dfa($session) => $body,
            AnySession::Nfa($session) => $body,
            AnySession::Pda($session) => $body,
            AnySession::Glr($session) => $body,
            AnySession::Tokens($session) => $body,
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

fn stack(depth: Option<u32>) -> HeapStack {
    depth.map_or_else(HeapStack::default, |depth| HeapStack::bounded(depth as usize))
}

impl Machine<'_> {
    /// Whether the whole input is in the language, or the limit that was met.
    pub fn verdict(&self, input: &[u8]) -> Result<bool, Limit> {
        match self {
            Self::Dfa(tuned) => Ok(tuned.accepts(input)),
            Self::Nfa(nfa) => {
                Ok(nfa.accepts_in(&mut vec![0; nfa.words], &mut vec![0; nfa.words], input))
            }
            Self::Pda { pda, depth } => pda.verdict(input, stack(*depth)),
            Self::Glr(parser) => parser.verdict(input),
            Self::Cyk(machine, parser) => match parser.terminals {
                Terminals::Letters(_) => machine.cyk.verdict(machine.alphabet, input),
                Terminals::Tokens(tokens) => {
                    machine.cyk.verdict_tokens(TableScanner(tokens.lexer), input)
                }
            },
        }
    }
}

/// An [`Error`] refers to the tables that it came from, so these need an arena that is never dropped.
impl Machine<'static> {
    /// A check that takes its input in pieces. `cyk` leaves that to `glr`.
    pub fn stream(&self) -> Stream<AnySession> {
        runtime::stream(match self {
            Self::Dfa(tuned) => AnySession::Dfa(LetterSession::new(tuned.run())),
            Self::Nfa(nfa) => {
                AnySession::Nfa(LetterSession::new(NfaRun::new(nfa, vec![0; nfa.words])))
            }
            Self::Pda { pda, depth } => {
                AnySession::Pda(LetterSession::new(PdaRun::new(pda, stack(*depth), ())))
            }
            Self::Glr(parser) | Self::Cyk(_, parser) => match parser.terminals {
                Terminals::Letters(letters) => {
                    AnySession::Glr(runtime::Terminals::session(letters, parser.glr))
                }
                Terminals::Tokens(tokens) => {
                    AnySession::Tokens(runtime::Terminals::session(tokens.lexer, parser.glr))
                }
            },
        })
    }

    pub fn check(&self, input: &[u8]) -> Result<(), Error> {
        // A stream would copy each token, and could meet a limit in doing so.
        if let Some(parser) = self.parser()
            && let Terminals::Tokens(tokens) = parser.terminals
        {
            return runtime::Terminals::check(tokens.lexer, parser.glr, input);
        }
        let mut stream = self.stream();
        stream.feed(input).and_then(|()| stream.finish())
    }

    /// Like [`verdict`](Self::verdict), but it says where a limit was met.
    pub fn decide(&self, input: &[u8]) -> Result<bool, Error> {
        match self {
            Self::Dfa(tuned) => Ok(tuned.accepts(input)),
            Self::Cyk(machine, parser) => machine.decide(parser, input),
            Self::Nfa(_) | Self::Pda { .. } | Self::Glr(_) => match self.check(input) {
                Err(error) if error.kind() == ErrorKind::Limit => Err(error),
                result => Ok(result.is_ok()),
            },
        }
    }
}
