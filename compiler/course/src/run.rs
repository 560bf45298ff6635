//! Running a machine as generated code would, with errors, streams and trees.
//!
//! An [`Error`] refers to the tables that it came from, so these need an arena that is never dropped.

use std::rc::Rc;

use glush_automata::support::Limit;
use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::language::{Language, NodeKind};
use glush_compiler::machine::glr::{Parser, Terminals};
use glush_compiler::machine::guide::Guided;
use glush_compiler::machine::lazy_parser::LazyParser;
use glush_compiler::machine::lexer::LexerMachine;
use glush_compiler::machine::run::stack;
use glush_compiler::machine::scanner::{require_dfa, standalone};
use glush_compiler::machine::stretches::TreeTables;
use glush_compiler::machine::walker::Walker;
use glush_compiler::machine::{Arena, Compiled, Machine, shape, trees};
use glush_compiler::{pipeline, with_lexing};
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::{
    self as runtime, CounterRun, DfaRun, GlrRun, HeapStack, LetterSession, Lexer, NfaRun, PdaRun,
    Session, Shape, Sparse, Stateful, StatefulLexer, TokenSession, TreeFrames, Unit,
};
use glush_runtime::{Error, ErrorKind, Expected, Note, NoteKind, Stream, Tree};

/// The session of whichever engine a machine has.
#[derive(Clone, Debug)]
pub enum AnySession {
    Dfa(LetterSession<DfaRun>),
    Counter(LetterSession<CounterRun>),
    Nfa(LetterSession<NfaRun<Vec<u64>>>),
    Pda(LetterSession<PdaRun<'static, HeapStack>>),
    Glr(LetterSession<GlrRun>),
    Tokens(TokenSession<&'static Lexer<'static>>),
    Stateful(Box<TokenSession<Stateful<'static, &'static StatefulLexer<'static>>>>),
}

macro_rules! on_session {
    ($any:expr, $session:ident => $body:expr) => {
        match $any {
            AnySession::Dfa($session) => $body,
            AnySession::Counter($session) => $body,
            AnySession::Nfa($session) => $body,
            AnySession::Pda($session) => $body,
            AnySession::Glr($session) => $body,
            AnySession::Tokens($session) => $body,
            AnySession::Stateful($session) => $body,
        }
    };
}

impl Session for AnySession {
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        on_session!(self, session => session.feed(chunk))
    }

    fn feed_noting(&mut self, chunk: &[u8], end: &mut Option<usize>) -> Result<(), Error> {
        on_session!(self, session => session.feed_noting(chunk, end))
    }

    fn prefix(&mut self, end: Option<usize>) -> Result<usize, Error> {
        on_session!(self, session => session.prefix(end))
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

pub trait Run {
    /// A check that takes its input in pieces. `cyk` leaves that to `glr`.
    fn stream(&self) -> Stream<AnySession>;

    fn check(&self, input: &[u8]) -> Result<(), Error>;

    /// The length of the longest prefix in the language.
    fn prefix(&self, input: &[u8]) -> Result<usize, Error>;

    /// Like [`verdict`](Machine::verdict), but it says where a limit was met.
    fn decide(&self, input: &[u8]) -> Result<bool, Error>;
}

impl Run for Machine<'static> {
    fn stream(&self) -> Stream<AnySession> {
        runtime::stream(match self {
            Self::Dfa(tuned) => AnySession::Dfa(LetterSession::new(tuned.run())),
            Self::Counter(machine) => {
                AnySession::Counter(LetterSession::new(CounterRun::new(machine)))
            }
            Self::Nfa(nfa) => {
                AnySession::Nfa(LetterSession::new(NfaRun::new(nfa, vec![0; nfa.words])))
            }
            Self::Pda { pda, depth } => {
                AnySession::Pda(LetterSession::new(PdaRun::new(pda, stack(*depth), ())))
            }
            Self::Glr(parser) | Self::Cyk(_, parser) => match parser.terminals {
                Terminals::Letters(letters) => {
                    let Guided { glr, guide } = parser.recognizing();
                    AnySession::Glr(runtime::Terminals::session(letters, glr, guide))
                }
                Terminals::Tokens(tokens) => match tokens.stateful.map(Stateful::new) {
                    Some(lexing) => AnySession::Stateful(
                        runtime::Terminals::session(lexing, parser.glr, parser.guide).into(),
                    ),
                    None => AnySession::Tokens(runtime::Terminals::session(
                        tokens.lexer,
                        parser.glr,
                        parser.guide,
                    )),
                },
            },
        })
    }

    fn check(&self, input: &[u8]) -> Result<(), Error> {
        // A stream would copy each token, and could meet a limit in doing so.
        if let Some(parser) = self.parser()
            && let Terminals::Tokens(tokens) = parser.terminals
        {
            return with_lexing!(tokens, |lexing| runtime::Terminals::check(
                lexing,
                parser.glr,
                parser.guide,
                input
            ));
        }
        let mut stream = self.stream();
        stream.feed(input).and_then(|()| stream.finish())
    }

    fn prefix(&self, input: &[u8]) -> Result<usize, Error> {
        match self {
            Self::Dfa(tuned) => runtime::prefix(tuned.run(), input),
            Self::Counter(machine) => runtime::prefix(CounterRun::new(machine), input),
            Self::Nfa(nfa) => runtime::prefix(NfaRun::new(nfa, vec![0; nfa.words]), input),
            Self::Pda { pda, depth } => runtime::prefix(PdaRun::new(pda, stack(*depth), ()), input),
            Self::Glr(parser) | Self::Cyk(_, parser) => {
                match (parser.recognizing(), &parser.terminals) {
                    (Guided { glr, guide: code }, &Terminals::Letters(terminals)) => {
                        runtime::Parser { glr, terminals, code }.prefix(input)
                    }
                    (Guided { glr, guide: code }, Terminals::Tokens(tokens)) => {
                        with_lexing!(tokens, |terminals| {
                            runtime::Parser { glr, terminals, code }.prefix(input)
                        })
                    }
                }
            }
        }
    }

    fn decide(&self, input: &[u8]) -> Result<bool, Error> {
        match self {
            Self::Dfa(tuned) => Ok(tuned.accepts(input)),
            Self::Counter(machine) => Ok(machine.accepts(input)),
            Self::Cyk(machine, parser) => machine.decide(parser, input),
            Self::Nfa(_) | Self::Pda { .. } | Self::Glr(_) => match self.check(input) {
                Err(error) if error.kind() == ErrorKind::Limit => Err(error),
                result => Ok(result.is_ok()),
            },
        }
    }
}

/// An error of the machine of `compiled`, as generated code would give it.
pub fn with_labels(compiled: &Compiled<'static>, error: Error) -> Error {
    match compiled.labels {
        Some(labels) => runtime::labelled(error, labels),
        None => error,
    }
}

/// The steps past which a parse is called slow, if it may take so much `work`.
fn slow_steps(work: u64) -> u64 {
    (work / 10).clamp(200_000, 30_000_000)
}

/// The forks that have made a `stream` of `machine` slow so far, if any have.
pub fn slow_forks(machine: &Machine<'_>, stream: &Stream<AnySession>) -> Option<Note> {
    let steps = slow_steps(machine.parser()?.glr.work);
    match runtime::session(stream)? {
        AnySession::Glr(session) => session.slow_forks(steps),
        AnySession::Tokens(session) => session.slow_forks(steps),
        AnySession::Stateful(session) => session.slow_forks(steps),
        _ => None,
    }
}

/// A tree whose rules are known by their names.
pub type NamedTree<'input> = Tree<'input, &'static str, [u8]>;

/// What makes the trees of a language.
#[derive(Debug)]
pub enum TreeMaker {
    /// With the names of the nodes, and the root. The recognizer describes what the walker rejects.
    Tagged(Walker<'static>, &'static [&'static str], NodeKind, Box<Compiled<'static>>),
    Parser(Rc<Parser<'static>>, TreeTables<'static>),
}

impl TreeMaker {
    /// `parser` is called only if there is no tagged automaton, and the recognizer has no parser.
    pub fn of(
        language: &Language,
        arena: &'static Arena,
        parser: impl FnOnce() -> Result<Rc<Parser<'static>>, Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let nodes = Nodes::of(language)?;
        let compile = || pipeline::compile(language.clone(), arena).ok();
        let mut built = None;
        if let Some(compiled) = language.lexicon().is_none().then(compile).flatten() {
            let never_forks = || LazyParser::new(&compiled).never_forks();
            if let Ok((tagged, root)) = trees::tagged(&compiled, &nodes)
                && let Ok(walker) = Walker::on_tables(&tagged, never_forks)
            {
                return Ok(Self::Tagged(
                    walker,
                    shape::names(&nodes, arena),
                    root,
                    compiled.into(),
                ));
            }
            built = compiled.machine.parser().cloned();
        }
        let parser = built.map_or_else(parser, Ok)?;
        Ok(Self::Parser(parser.clone(), TreeTables::of(language, &parser, &nodes, arena)))
    }

    /// Like [`parse`](Self::parse), but if forks make it slow, it says so and starts again.
    pub fn parse_or_tell<'input>(
        &self,
        input: &'input [u8],
        arena: &'static Arena,
        tell: &dyn Fn(&Note),
    ) -> Result<NamedTree<'input>, Error> {
        if let Self::Parser(parser, TreeTables { shape, sparse, filler }) = self
            && let Guided { glr, guide } = sparse.unwrap_or(parser.whole())
            && slow_steps(glr.work) < glr.work
        {
            let (actions, gotos) = (Sparse { ..glr.actions }, Sparse { ..glr.gotos });
            let glr =
                arena.keep(runtime::Glr { actions, gotos, work: slow_steps(glr.work), ..*glr });
            match parse_by(Guided { glr, guide }, parser, (shape, *filler), input) {
                Err(error) if error.limit() == Some(Limit::Work.name()) => {
                    error.notes().iter().filter(|it| it.kind() == NoteKind::Fork).for_each(tell);
                }
                outcome => return outcome,
            }
        }
        self.parse(input)
    }

    pub fn parse<'input>(&self, input: &'input [u8]) -> Result<NamedTree<'input>, Error> {
        match self {
            Self::Tagged(walker, names, root, compiled) => {
                let walk = |input: &[u8], frames: &mut TreeFrames| match walker {
                    Walker::Trace(trace) => trace.walk(input, frames),
                    Walker::Simulation(simulation, _) => simulation.walk(input, frames),
                    Walker::Code(_) => unreachable!("only rustc can run it"),
                };
                let Language { unit, options, .. } = &compiled.language;
                let (check, memory) =
                    (|it: &[u8]| compiled.machine.check(it), options.limits.get(Limit::Memory));
                let tree = runtime::tree_by(walk, check, (names, root.0), (*unit, memory), input)
                    .map_err(|error| with_labels(compiled, error))?;
                let filler = options.lossless.then(|| NodeKind::new(names.len() - 1));
                with_letters(tree, filler, (*unit, memory))
            }
            Self::Parser(parser, TreeTables { shape, sparse, filler }) => {
                parse_by(sparse.unwrap_or(parser.whole()), parser, (shape, *filler), input)
            }
        }
    }
}

/// The tree of `input` that the parser chooses.
pub fn parse<'input>(
    parser: &Parser<'static>,
    shape: &Shape<'static, &'static str>,
    input: &'input [u8],
) -> Result<NamedTree<'input>, Error> {
    parse_by(parser.whole(), parser, (shape, None), input)
}

/// The same on other tables over its terminals.
fn parse_by<'input>(
    Guided { glr, guide: code }: Guided<'static>,
    parser: &Parser<'static>,
    (shape, filler): (&Shape<'static, &'static str>, Option<NodeKind>),
    input: &'input [u8],
) -> Result<NamedTree<'input>, Error> {
    match parser.terminals {
        Terminals::Letters(terminals) => {
            let tree = shape.parse(runtime::Parser { glr, terminals, code }, input)?;
            with_letters(tree, filler, (terminals.unit, glr.memory))
        }
        Terminals::Tokens(machine) => with_lexing!(machine, |terminals| {
            let parser = runtime::Parser { glr, terminals, code };
            match filler {
                Some(filler) => shape.parse_lossless(parser, filler.0, input),
                None => shape.parse(parser, input),
            }
        }),
    }
}

/// A tree over letters as it is, or lossless if there is a `filler`.
fn with_letters(
    tree: NamedTree<'_>,
    filler: Option<NodeKind>,
    (unit, memory): (Unit, u64),
) -> Result<NamedTree<'_>, Error> {
    match filler {
        Some(filler) => runtime::with_letters(tree, filler.0, (unit, memory)),
        None => Ok(tree),
    }
}

/// Refuses a language whose lexer needs the user's Rust.
pub fn runnable(language: Language) -> Result<Language, Diagnostic> {
    let Some(what) = language.lexicon().and_then(|it| it.needs_rust()) else { return Ok(language) };
    let message = format!("`{}` has {what}, which the command cannot run", language.name.text);
    Err(Diagnostic::error(language.name.span, message)
        .help("that takes your own Rust: use the macro, a build script or `glush gen`"))
}

/// The lexer of an enum or of a grammar, and no parser.
pub fn lexer<'t>(language: &Language, arena: &'t Arena) -> Result<LexerMachine<'t>, Diagnostic> {
    let Language { name, unit, options, .. } = language;
    if language.is_set() {
        return Err(Diagnostic::error(
            name.span,
            format!("`{}` is a set, and no lexer", name.text),
        )
        .help("`glush find` gives its matches, each with its variant"));
    }
    let lexicon = language.lexicon().ok_or_else(|| {
        Diagnostic::error(name.span, format!("`{}` has no tokens", name.text))
            .help("an `enum` has them, and so does a grammar with a `token` or `skip` line")
    })?;
    if language.is_enum {
        require_dfa(name, options)?;
    }
    standalone(lexicon, *unit, name, options, arena)
}
