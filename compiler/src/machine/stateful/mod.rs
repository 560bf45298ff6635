//! The tables of a lexer that is not plain: one with contexts, modes or layout, or with tokens that no
//! regex finds alone.

mod analysis;
mod automata;
mod contexts;

use glush_automata::finite::{Alphabet, StateId};
use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::{self as runtime, Lexer, Lists, StatefulLexer};

use self::analysis::Analysis;
use self::automata::{Automata, Started, UNSURE};
use self::contexts::Contexts;
pub use self::contexts::ParserActions;
use super::arena::Arena;
use super::dfa::{self, FinalsLast};
use crate::language::{Command, Lexicon, Rivals, Token, TokenKind};

/// Reading this many bytes again costs less than keeping track of them.
pub const LEAST_PATIENCE: usize = 32;

/// A contextual lexer needs the `parser`. The inner error is a mistake in a token.
pub fn build<'t>(
    lexicon: &Lexicon,
    unit: Unit,
    names: &'t [&'t str],
    parser: Option<ParserActions<'_>>,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Result<&'t StatefulLexer<'t>, Diagnostic>, Exceeded> {
    let rivals = match Rivals::of(lexicon, budget)? {
        Ok(rivals) => rivals,
        Err(mistake) => return Ok(Err(mistake)),
    };
    let mut nested = Vec::new();
    for (pattern, token) in (1..).zip(&lexicon.tokens).filter(|it| it.1.nested.is_some()) {
        match super::nested::build(token, unit, budget, arena) {
            Ok(tables) => nested.push((pattern, tables)),
            Err(mistake) => return Ok(Err(mistake)),
        }
    }
    let analysis = Analysis::of(lexicon, unit, &rivals);
    let contexts = match parser.filter(|_| lexicon.is_contextual) {
        Some(parser) => Contexts::of(lexicon, &analysis, parser),
        None => Contexts::none(lexicon),
    };
    let Automata { quick, full, matches, doubts } =
        Automata::of(lexicon, &rivals, &analysis, &contexts, budget)?;
    let (quick, full) = (
        Packed::of(&quick, &rivals.alphabet, unit, arena),
        Packed::of(&full, &rivals.alphabet, unit, arena),
    );
    let lists = |lists: Vec<Vec<u32>>| {
        let (starts, cells) = arena.pack_lists(&lists, 1);
        Lists { starts, cells }
    };
    let (mut flags, mut terminals) = (vec![StatefulLexer::ACTS as u32], vec![0, 0]);
    let mut commands = vec![Vec::new()];
    for (number, token) in lexicon.tokens.iter().enumerate() {
        let own = lexicon.terminals_of(number);
        let acts = own != [number + 1; 2] || !token.commands.is_empty();
        let bits = [
            (token.kind == TokenKind::Skipped, StatefulLexer::SKIPPED),
            (analysis.is_word[number], StatefulLexer::WORD),
            (token.is_reserved, StatefulLexer::NAME),
            (acts, StatefulLexer::ACTS),
            (contexts.leads[number], StatefulLexer::LEADS),
            (token.then.is_some(), StatefulLexer::THEN),
            (token.nested.is_some(), StatefulLexer::NESTED),
        ];
        let bits = bits.iter().filter(|bit| bit.0).fold(doubts[number], |all, bit| all | bit.1);
        flags.push((bits | layout_flags(lexicon, own[0] - 1)) as u32);
        terminals.extend(own.map(|terminal| terminal as u32));
        commands.push(token.commands.iter().map(command).collect());
    }
    let layout = lexicon.layout.iter().flat_map(|it| [it.newline, it.indent, it.dedent]);
    let starts = quick.starts.iter().zip(&full.starts).flat_map(|(&quick, &full)| [quick, full]);
    let endings: Vec<u32> = quick.tags.iter().map(|&tag| ending(tag, &lexicon.tokens)).collect();
    Ok(Ok(arena.keep(StatefulLexer {
        starts: arena.pack(&starts.collect::<Vec<_>>()),
        quick: arena.keep(Lexer {
            endings: arena.pack(&endings),
            names,
            patience: LEAST_PATIENCE,
            dfa: quick.dfa,
        }),
        endings: arena.pack(&full.tags),
        full: full.dfa,
        matches: lists((0..matches.len()).map(|list| matches.get(list).to_vec()).collect()),
        contexts: runtime::Contexts {
            count: contexts.excluded.len(),
            of_state: arena.pack(&contexts.of_state),
            meets: arena.pack(&contexts.meets()),
        },
        flags: arena.pack(&flags),
        terminals: arena.pack(&terminals),
        commands: lists(commands),
        nested: arena.keep_all(nested),
        layout: arena.pack(&layout.map(|token| token as u32 + 1).collect::<Vec<_>>()),
        memory: budget.limits().get(Limit::Memory),
    })))
}

/// An automaton with its states in the runtime's order.
struct Packed<'t> {
    dfa: runtime::Dfa<'t>,
    starts: Vec<u32>,
    /// Those of the final states.
    tags: Vec<u32>,
}

impl<'t> Packed<'t> {
    fn of(
        Started { dfa, starts }: &Started,
        alphabet: &Alphabet,
        unit: Unit,
        arena: &'t Arena,
    ) -> Self {
        let states = FinalsLast::new(&dfa.tags.iter().map(|&tag| tag != 0).collect::<Vec<_>>());
        let tag = |state: &StateId| dfa.tags[state.index()];
        Self {
            dfa: dfa::table(dfa, alphabet, unit, arena),
            starts: starts.iter().map(|start| states.number[start.index()]).collect(),
            tags: states.order[states.first_final..].iter().map(tag).collect(),
        }
    }
}

/// The cell of a final state of the quick automaton. It passes over a skip only if that does nothing.
fn ending(tag: u32, tokens: &[Token]) -> u32 {
    let pattern = (tag - UNSURE) as usize;
    let token = pattern.checked_sub(1).map(|token| &tokens[token]);
    let is_passed = token.is_some_and(|it| it.kind == TokenKind::Skipped && it.commands.is_empty());
    (pattern * Lexer::TERMINAL + usize::from(is_passed) * Lexer::SKIPPED) as u32
}

fn layout_flags(lexicon: &Lexicon, token: usize) -> usize {
    let Some(layout) = &lexicon.layout else { return 0 };
    let flags = usize::from(layout.brackets.iter().any(|it| it.0 == token)) * StatefulLexer::OPENS
        + usize::from(layout.brackets.iter().any(|it| it.1 == token)) * StatefulLexer::CLOSES;
    flags + usize::from(flags != 0 || token == layout.newline) * StatefulLexer::ACTS
}

fn command(command: &Command) -> u32 {
    (match *command {
        Command::Push(mode) => StatefulLexer::PUSH + mode.index() * StatefulLexer::MODE,
        Command::Switch(mode) => StatefulLexer::SWITCH + mode.index() * StatefulLexer::MODE,
        Command::Pop => StatefulLexer::POP,
        Command::More => StatefulLexer::MORE,
    }) as u32
}
