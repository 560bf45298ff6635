//! `.fa`: a finite automaton, as lines `start 0`, `final 1` and `0 a 1`.

use std::rc::Rc;

use glush_automata::finite::{Automaton, StateId, Transition};
use glush_automata::regex::Unit;

use super::file::TextbookFile;
use super::letters::{self, TerminalReader};
use super::lexer::{Token, span_of};
use super::names::NameTable;
use super::words::{is_arrow, keyword, label, list_states, state, words};
use crate::diagnostic::{Diagnostic, Span};
use crate::{Grammar, Name, Rule, Term, TermKind, Written};

struct FaParser {
    automaton: Automaton,
    states: NameTable,
    letters: TerminalReader,
    /// The span of each transition.
    spans: Vec<Span>,
}

pub(super) fn read(file: &mut TextbookFile<'_>) -> Option<Grammar> {
    let (automaton, states, spans) = Default::default();
    let mut parser = FaParser { automaton, states, letters: TerminalReader::new(file.unit), spans };
    file.mistakes.extend(file.lines.iter().filter_map(|line| parser.line(line).err()));
    file.require(&["start"], "name the start states, as in `start 0`");
    file.require(&["final"], "name the final states, as in `final 1 2`; `final` alone names none");
    (!file.has_failed()).then(|| parser.into_grammar(file.unit, file.whole))
}

impl FaParser {
    fn line(&mut self, line: &[Token]) -> Result<(), Diagnostic> {
        let mut words = words(line);
        let Automaton { starts, finals, transitions, .. } = &mut self.automaton;
        match keyword(words[0]) {
            Some("start") => return list_states(&words[1..], &mut self.states, starts),
            Some("final") => return list_states(&words[1..], &mut self.states, finals),
            _ if words.len() == 4 && is_arrow(words[2]) => _ = words.remove(2),
            _ => {}
        }
        let [from, on, to] = words[..] else {
            return Err(Diagnostic::error(span_of(line), "expected a state, a label and a state")
                .help(
                    "a line is `0 a 1`, `1 ε 2`, `start 0` or `final 2`; `//` starts a comment",
                ));
        };
        let (from, to) = (state(from, &mut self.states)?, state(to, &mut self.states)?);
        for mut row in label(on, &mut self.letters)? {
            let (last, mut at) = (row.pop(), from);
            for set in row {
                let next = StateId::new(self.states.unnamed(from.index(), span_of(on)));
                transitions.push(Transition { from: at, on: Some(set), to: next });
                at = next;
            }
            transitions.push(Transition { from: at, on: last, to });
        }
        self.spans.resize(transitions.len(), span_of(on));
        Ok(())
    }

    /// A right-linear rule for each state, in their order, and a new start rule if one is needed.
    fn into_grammar(self, unit: Unit, whole: Span) -> Grammar {
        let Self { mut automaton, mut states, spans, .. } = self;
        let count = states.list.len();
        let start = match automaton.starts[..] {
            [only] => only.index(),
            _ => states.add_unnamed("S", whole),
        };
        let names: Vec<Name> = states.finish();
        let goto =
            |to: StateId, span| Term { kind: TermKind::Name(names[to.index()].text.clone()), span };
        let mut terms = vec![Vec::new(); names.len()];
        for (edge, span) in automaton.transitions.iter().zip(spans) {
            let letter = edge.on.iter().map(|set| letters::term(set, unit, span));
            let parts = letter.chain([goto(edge.to, span)]).collect();
            terms[edge.from.index()].push(Term::sequence(parts, span));
        }
        for state in &automaton.finals {
            terms[state.index()].push(Term::sequence(Vec::new(), names[state.index()].span));
        }
        if start == count {
            terms[start] = automaton.starts.iter().map(|&state| goto(state, whole)).collect();
        }
        automaton.names = names[..count].iter().map(|name| name.text.clone()).collect();
        Grammar {
            start: Some(names[start].clone()),
            rules: names
                .into_iter()
                .zip(terms)
                .map(|(name, terms)| Rule::new(name, terms))
                .collect(),
            written: Some(Rc::new(Written::Automaton(automaton))),
            ..Grammar::default()
        }
    }
}
