//! `.pda`: a pushdown automaton, as lines `start p Z`, `final r` or `empty`, and `p a Z -> q A Z`.

use std::rc::Rc;

use glush_automata::finite::StateId;
use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::{Budget, Exceeded, Limit, Limits};
use glush_grammars::npda::{Acceptance, Move, Npda, StackSymbol};
use glush_grammars::{Symbol, triples};

use super::file::TextbookFile;
use super::letters::{self, TerminalReader};
use super::lexer::{Token, bare, span_of};
use super::names::NameTable;
use super::spelling::distinct;
use super::words::{
    TokenRun, is_arrow, is_empty_word, keyword, label, list_states, named, state, words,
};
use crate::diagnostic::{Diagnostic, Span};
use crate::{Grammar, Name, Rule, Term, TermKind, Written};

/// A move as it is written. What it pushes is split into symbols once they are all known.
struct WrittenMove<'p> {
    from: StateId,
    on: Vec<CharSet>,
    /// `None` leaves the top as it is, whatever it is.
    pop: Option<StackSymbol>,
    to: StateId,
    push: Vec<TokenRun<'p>>,
}

struct PdaParser<'p> {
    states: NameTable,
    symbols: NameTable,
    letters: TerminalReader,
    start: Option<(StateId, StackSymbol)>,
    acceptance: Option<Acceptance>,
    written_moves: Vec<WrittenMove<'p>>,
}

pub(super) fn read(file: &mut TextbookFile<'_>) -> Option<Grammar> {
    let (states, symbols, start, acceptance, written_moves) = Default::default();
    let letters = TerminalReader::new(file.unit);
    let mut parser = PdaParser { states, symbols, letters, start, acceptance, written_moves };
    file.mistakes.extend(file.lines.iter().filter_map(|line| parser.line(line).err()));
    file.require(&["start"], "name the start state and the first stack symbol, as in `start p Z`");
    file.require(
        &["final", "empty"],
        "write `final r` to accept in `r`, or `empty` for an empty stack",
    );
    let npda = parser.finish(file).filter(|_| !file.has_failed())?;
    let grammar = grammar_of(npda, file.unit, file.whole, file.limits);
    grammar.map_err(|exceeded| file.too_large(exceeded)).ok()
}

impl<'p> PdaParser<'p> {
    fn line(&mut self, line: &'p [Token]) -> Result<(), Diagnostic> {
        let words = words(line);
        let wrong = |message: &str| Diagnostic::error(span_of(line), message);
        match (keyword(words[0]), &words[1..], &mut self.acceptance) {
            (Some("start"), ..) if self.start.is_some() => {
                return Err(wrong("a pushdown automaton has only one start"));
            }
            (Some("start"), &[first, bottom], _) if !is_empty_word(bottom) => {
                let bottom = StackSymbol::new(named(bottom, &mut self.symbols)?);
                self.start = Some((state(first, &mut self.states)?, bottom));
            }
            (Some("start"), ..) => {
                return Err(wrong("expected a state and a stack symbol, as in `start p Z`"));
            }
            (Some("final"), states, Some(Acceptance::FinalState(finals))) => {
                list_states(states, &mut self.states, finals)?;
            }
            (Some("final"), _, None) => {
                self.acceptance = Some(Acceptance::FinalState(Vec::new()));
                self.line(line)?;
            }
            (Some("empty"), [], None | Some(Acceptance::EmptyStack)) => {
                self.acceptance = Some(Acceptance::EmptyStack);
            }
            (Some("final"), ..) | (Some("empty"), [], _) => {
                return Err(wrong("it accepts by `final` states or by an `empty` stack, not both"));
            }
            (_, [on, pop, arrow, right @ ..], _) if is_arrow(arrow) => {
                let from = state(words[0], &mut self.states)?;
                let rows = label(on, &mut self.letters)?;
                let pop = (!is_empty_word(pop)).then(|| named(pop, &mut self.symbols));
                let pop = pop.transpose()?.map(StackSymbol::new);
                for outcome in right.split(|word| matches!(word, [only] if only.is_bar())) {
                    let no_state = || wrong("expected a state after the arrow, and after each `|`");
                    let (to, push) = outcome.split_first().ok_or_else(no_state)?;
                    let to = state(to, &mut self.states)?;
                    let written_move = |on: &Vec<_>| WrittenMove {
                        from,
                        on: on.clone(),
                        pop,
                        to,
                        push: push.to_vec(),
                    };
                    self.written_moves.extend(rows.iter().map(written_move));
                }
            }
            _ => {
                return Err(wrong("expected a move, such as `p a Z -> q A Z`")
                    .help("before the arrow: a state, a label or `ε`, and the top of the stack")
                    .help("the other lines are `start p Z`, and `final r` or `empty`"));
            }
        }
        Ok(())
    }

    /// The symbols of a pushed word. `AZ` is two, if those can be on top and `AZ` cannot.
    /// Those that can are the first `tops` symbols, whose names are at most `longest` long.
    fn pushed(
        &mut self,
        word: TokenRun<'_>,
        tops: usize,
        longest: usize,
    ) -> Result<Vec<usize>, Diagnostic> {
        let (mut symbols, mut rest) = (Vec::new(), word);
        while !rest.is_empty() && !is_empty_word(word) {
            let top = (1..=rest.len().min(longest)).rev().find_map(|length| {
                let top = self.symbols.find(&bare(&rest[..length])?).filter(|&top| top < tops)?;
                Some((top, length))
            });
            let Some((top, length)) = top else { return Ok(vec![named(word, &mut self.symbols)?]) };
            symbols.push(top);
            rest = &rest[length..];
        }
        Ok(symbols)
    }

    fn finish(mut self, file: &mut TextbookFile<'_>) -> Option<Npda> {
        let (tops, written_moves) =
            (self.symbols.list.len(), std::mem::take(&mut self.written_moves));
        let longest = self.symbols.list.iter().map(|top| top.text.len()).max().unwrap_or(0);
        let mut pushes = Vec::new();
        for written_move in &written_moves {
            let pushed = written_move.push.iter().filter_map(|word| {
                self.pushed(word, tops, longest).map_err(|mistake| file.mistakes.push(mistake)).ok()
            });
            pushes.push(pushed.flatten().map(StackSymbol::new).collect::<Vec<_>>());
        }
        let (mut moves, mut size) = (Vec::new(), 0);
        for (WrittenMove { from, mut on, pop, to, .. }, pushed) in
            written_moves.into_iter().zip(pushes)
        {
            let last = on.pop();
            let span = self.states.list[from.index()].span;
            let between: Vec<_> =
                on.iter().map(|_| self.states.unnamed(from.index(), span)).collect();
            let any = || StackSymbol::all(self.symbols.list.len()).collect();
            for top in pop.map_or_else(any, |top| vec![top]) {
                size += (1 + on.len() + pushed.len()) as u64;
                let room = file.limits.allow(Limit::Size, size);
                room.map_err(|exceeded| file.too_large(exceeded)).ok()?;
                let mut from = from;
                for (set, &to) in on.iter().zip(&between) {
                    let (on, to) = (Some(set.clone()), StateId::new(to));
                    moves.push(Move { from, on, pop: top, to, push: vec![top] });
                    from = to;
                }
                let push = pushed.iter().copied().chain(pop.is_none().then_some(top)).collect();
                moves.push(Move { from, on: last.clone(), pop: top, to, push });
            }
        }
        let ((start, bottom), acceptance) = (self.start?, self.acceptance?);
        let states = self.states.finish().into_iter().map(|name| name.text).collect();
        Some(Npda { states, stack_symbols: self.symbols.texts(), start, bottom, acceptance, moves })
    }
}

/// The grammar that the triple construction gives. Every rule gets `span`.
pub(super) fn grammar_of(
    npda: Npda,
    unit: Unit,
    span: Span,
    limits: &Limits,
) -> Result<Grammar, Exceeded> {
    let cfg = triples::grammar(&npda, &mut Budget::new(limits))?;
    let names = distinct(&cfg.names, |_| true);
    let term = |symbol: &Symbol| match symbol {
        Symbol::Terminal(set) => letters::term(set, unit, span),
        Symbol::Nonterminal(rule) => {
            Term { kind: TermKind::Name(names[rule.index()].clone()), span }
        }
    };
    let right =
        |at: usize| Term::sequence(cfg.productions[at].right.iter().map(term).collect(), span);
    let rules = names.iter().zip(cfg.by_left()).map(|(name, productions)| {
        Rule::new(Name { text: name.clone(), span }, productions.into_iter().map(right).collect())
    });
    let (rules, written) = (rules.collect(), Some(Rc::new(Written::Pushdown(npda))));
    Ok(Grammar { rules, written, unit, ..Grammar::default() })
}
