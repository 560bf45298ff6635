//! The machine of a regular language: a DFA if one fits, and otherwise an NFA.

use glush_automata::finite::Context;
use glush_automata::regex::Expr;
use glush_automata::support::{Budget, Exceeded, Limit, Limits};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Engine;
use glush_runtime::engines as runtime;

use crate::language::Language;
use crate::machine::arena::Arena;
use crate::machine::kernel::Tuned;
#[cfg(feature = "grammars")]
use crate::machine::pda;
use crate::machine::recognizer::Machine;
use crate::machine::{counter, dfa, nfa, small, stack, words};

/// A machine, and why it is of its kind.
#[derive(Debug)]
pub struct Choice<'t> {
    pub machine: Machine<'t>,
    pub reason: String,
    pub labels: Option<&'t runtime::Labels<'t>>,
}

impl<'t> Choice<'t> {
    pub(super) fn new(machine: Machine<'t>, reason: String) -> Self {
        Self { machine, reason, labels: None }
    }
}

/// What a DFA may cost when the `nfa` engine could stand in: little, so that one that explodes is
/// given up at once. The wider its rows, the fewer it may have.
fn trial_budget(expr: &Expr, classes: usize, limits: &Limits) -> Budget {
    Budget::share(limits, 60, (2 * classes as u64).max(10)).plus_positions(expr.size())
}

/// About how much more code the `nfa` engine takes than a plain table.
const NFA_CODE_BYTES: usize = 1024;

pub(super) struct Chooser<'l, 't> {
    pub arena: &'t Arena,
    pub language: &'l Language,
    /// What gives an entry point the parser of its grammar.
    #[cfg(feature = "grammars")]
    pub shared: Option<SharedParser<'l, 't>>,
}

#[cfg(feature = "grammars")]
pub type SharedParser<'l, 't> =
    &'l dyn Fn() -> Result<std::rc::Rc<crate::machine::glr::Parser<'t>>, Diagnostic>;

impl<'t> Chooser<'_, 't> {
    pub(super) fn budget(&self) -> Budget {
        Budget::new(&self.language.options.limits)
    }

    pub(super) fn too_large(&self, exceeded: Exceeded) -> Diagnostic {
        Diagnostic::exceeded(
            exceeded,
            self.language.name.span,
            &format!("the machine for `{}`", self.language.name.text),
        )
    }

    pub(super) fn finite(&self, dfa: &'t runtime::Dfa<'t>) -> Machine<'t> {
        match self.language.options.engine {
            #[cfg(feature = "grammars")]
            Some(Engine::Pda) => Machine::Pda {
                pda: pda::without_stack(dfa, self.arena),
                depth: self.language.options.depth,
            },
            _ if self.language.options.is_for_size() => {
                Machine::Dfa(Tuned::plain(self.arena.keep(small::automaton(dfa))))
            }
            _ => Machine::Dfa(Tuned::choose(dfa, self.arena)),
        }
    }

    /// A machine with a counter, or of the `nfa` or `pda` engine, made small. The others are built so from the start.
    pub(super) fn for_size(&self, full: Machine<'t>) -> Machine<'t> {
        match full {
            Machine::Counter(machine) => {
                let dfa = small::automaton(&machine.dfa);
                Machine::Counter(self.arena.keep(runtime::CounterDfa { dfa, ..*machine }))
            }
            Machine::Nfa(nfa) => {
                let alphabet = runtime::Alphabet { blocks: &[], ..nfa.alphabet };
                Machine::Nfa(self.arena.keep(runtime::Nfa { alphabet, ..*nfa }))
            }
            #[cfg(feature = "grammars")]
            Machine::Pda { pda, depth } => {
                let control = small::automaton(&pda.control);
                Machine::Pda { pda: self.arena.keep(runtime::Pda { control, ..*pda }), depth }
            }
            _ => full,
        }
    }

    pub(super) fn regular(&self, expr: &Expr) -> Result<Choice<'t>, Diagnostic> {
        let Language { unit, options, .. } = self.language;
        let deterministic = |is_trial: bool| {
            let mut budget = self.budget();
            let (minimal, alphabet) = match words::recognizer(expr, *unit, &budget) {
                Some(automaton) => automaton?,
                None => {
                    let mut context = Context::new([expr], &mut budget)?;
                    // The DFAs of `&`, `-` and `!` have nothing to fall back on.
                    if is_trial && !expr.has_booleans() {
                        let classes = context.alphabet.classes();
                        *context.budget = trial_budget(expr, classes, &options.limits);
                    }
                    (context.dfa(expr)?, context.alphabet)
                }
            };
            let machine = self.finite(dfa::tables(&minimal, &alphabet, *unit, self.arena));
            budget.allow(Limit::TableBytes, machine.table_bytes() as u64).map(|()| machine)
        };
        let simulated =
            || nfa::build(expr, *unit, &mut self.budget(), self.arena).map(Machine::Nfa);
        let mut reason = "the language is regular".to_owned();
        let counted = || counter::recognizer(expr, *unit, &options.limits, self.arena);
        let refusal = match options.engine.is_none().then(counted).flatten() {
            Some(Ok(machine)) => {
                return Ok(Choice::new(Machine::Counter(self.arena.keep(machine)), reason));
            }
            other => other.and_then(Result::err).map(|why| format!("; {why}")).unwrap_or_default(),
        };
        let machine = match options.engine {
            #[cfg(feature = "grammars")]
            Some(Engine::Glr | Engine::Cyk) => Ok(self.general()?),
            #[cfg(not(feature = "grammars"))]
            Some(engine @ (Engine::Pda | Engine::Glr | Engine::Cyk)) => {
                let message =
                    format!("the `{}` engine needs the feature `macros` of `glush`", engine.name());
                let error = Diagnostic::error(self.language.name.span, message);
                return Err(error.help("the feature `regular` has only `dfa` and `nfa`"));
            }
            #[cfg(feature = "grammars")]
            Some(Engine::Pda) => deterministic(false),
            Some(Engine::Dfa) => deterministic(false),
            Some(Engine::Nfa) => simulated(),
            None => deterministic(true).or_else(|exceeded| {
                let limit = exceeded.limit.name();
                reason += &format!(", but a DFA would pass its share of the `{limit}` limit");
                simulated()
            }),
        };
        let machine = machine.map_err(|exceeded| self.too_large(exceeded))?;
        if options.is_for_size()
            && options.engine.is_none()
            && matches!(machine, Machine::Dfa(_))
            && let Ok(other) = simulated().map(|full| self.for_size(full))
            && other.room() <= stack::LEAST_ROOM
            && other.table_bytes() + NFA_CODE_BYTES < machine.table_bytes()
        {
            return Ok(Choice {
                labels: None,
                machine: other,
                reason: reason + ", and a DFA would be larger" + &refusal,
            });
        }
        Ok(Choice::new(machine, reason + &refusal))
    }
}
