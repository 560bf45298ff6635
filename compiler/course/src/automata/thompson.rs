//! Thompson's construction (1968): each part of an expression becomes an automaton with
//! one entry and one exit, and ε-edges join them.
//!
//! This is the textbook's shape, to be shown. The searcher builds its own, whose branches are ordered
//! by priority and which has assertions and captures as instructions.

use glush_automata::finite::Context;
use glush_automata::finite::nfa::{Edge, FINAL, Nfa, StateId};
use glush_automata::regex::{Expr, Kind, Repeat};
use glush_automata::support::{Exceeded, Limit};

/// The automaton of `expr`, which names no rule. No edge enters its start or leaves its final state.
///
/// `&`, `-` and `!` have no translation, so their minimal automaton stands for them. So it does for
/// all of an expression with assertions, as those look beyond their own part.
pub fn translate(expr: &Expr, context: &mut Context<'_>) -> Result<Nfa, Exceeded> {
    context.budget.allow(Limit::Size, expr.size())?;
    let mut builder = Builder { context, nfa: Nfa::default() };
    let whole = builder.part(expr)?;
    builder.nfa.starts = vec![whole.entry];
    builder.nfa.states[whole.exit.index()].tag = FINAL;
    Ok(builder.nfa)
}

/// The automaton of a subexpression.
#[derive(Clone, Copy)]
struct Gadget {
    entry: StateId,
    exit: StateId,
}

struct Builder<'w, 'b> {
    context: &'w mut Context<'b>,
    nfa: Nfa,
}

impl Builder<'_, '_> {
    fn link(&mut self, from: StateId, to: StateId) {
        self.nfa.states[from.index()].epsilon.push(to);
    }

    fn unconnected(&mut self) -> Gadget {
        Gadget { entry: self.nfa.add_state(), exit: self.nfa.add_state() }
    }

    fn part(&mut self, expr: &Expr) -> Result<Gadget, Exceeded> {
        self.context.budget.spend(16)?;
        self.context.budget.allow(Limit::Size, self.nfa.states.len() as u64)?;
        match expr.kind() {
            _ if expr.has_assertions() => self.minimal(expr),
            Kind::Set(set) => {
                let part = self.unconnected();
                let edge = Edge { label: self.context.alphabet.label(set), to: part.exit };
                self.nfa.states[part.entry.index()].edges.push(edge);
                Ok(part)
            }
            Kind::Sequence(parts) => {
                let parts = parts.iter().map(|part| self.part(part)).collect::<Result<_, _>>()?;
                Ok(self.chain(parts))
            }
            Kind::Choice(parts) => self.choice(parts),
            Kind::Repeat(repeat) => self.repeat(repeat),
            Kind::Pattern(body, _) | Kind::Group(body, _) => self.part(body),
            _ => self.minimal(expr),
        }
    }

    fn chain(&mut self, parts: Vec<Gadget>) -> Gadget {
        parts.windows(2).for_each(|pair| self.link(pair[0].exit, pair[1].entry));
        if let (Some(first), Some(last)) = (parts.first(), parts.last()) {
            return Gadget { entry: first.entry, exit: last.exit };
        }
        let empty_word = self.unconnected();
        self.link(empty_word.entry, empty_word.exit);
        empty_word
    }

    /// Two at a time, as `(a|b)|c`, so that no state has more than two edges.
    fn choice(&mut self, parts: &[Expr]) -> Result<Gadget, Exceeded> {
        let Some((first, others)) = parts.split_first() else { return Ok(self.unconnected()) };
        let entries: Vec<StateId> = others.iter().map(|_| self.nfa.add_state()).collect();
        let mut left = self.part(first)?;
        for (other, &entry) in others.iter().zip(entries.iter().rev()) {
            let (right, exit) = (self.part(other)?, self.nfa.add_state());
            for side in [left, right] {
                self.link(entry, side.entry);
                self.link(side.exit, exit);
            }
            left = Gadget { entry, exit };
        }
        Ok(left)
    }

    fn repeat(&mut self, repeat: &Repeat) -> Result<Gadget, Exceeded> {
        let count = repeat.max.unwrap_or(repeat.min.max(1));
        let mut copies = Vec::new();
        for copy in 0..count {
            let (skips, loops) = (copy >= repeat.min, repeat.max.is_none() && copy + 1 == count);
            if !skips && !loops {
                copies.push(self.part(&repeat.body)?);
                continue;
            }
            let entry = self.nfa.add_state();
            let (body, exit) = (self.part(&repeat.body)?, self.nfa.add_state());
            self.link(entry, body.entry);
            if skips {
                self.link(entry, exit);
            }
            if loops {
                self.link(body.exit, body.entry);
            }
            self.link(body.exit, exit);
            copies.push(Gadget { entry, exit });
        }
        Ok(self.chain(copies))
    }

    fn minimal(&mut self, expr: &Expr) -> Result<Gadget, Exceeded> {
        let inner = self.context.dfa(expr)?.to_nfa(&mut self.context.alphabet);
        let entry = self.nfa.add_state();
        let (offset, exit) = (self.nfa.append(&inner), self.nfa.add_state());
        inner.starts.iter().for_each(|start| self.link(entry, StateId(start.0 + offset)));
        for state in &mut self.nfa.states[offset as usize..] {
            if std::mem::take(&mut state.tag) != 0 {
                state.epsilon.push(exit);
            }
        }
        Ok(Gadget { entry, exit })
    }
}
