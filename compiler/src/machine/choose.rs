//! Choosing the cheapest engine that can take a language, or building the one that was asked for.

use std::rc::Rc;

use glush_automata::finite::Context;
use glush_automata::regex::{Expr, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit, Limits};
use glush_grammars::linear::SelfEmbedding;
use glush_grammars::precedence::rejects_chains;
use glush_grammars::{finite, linear, reduce};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Engine;
use glush_runtime::engines as runtime;

use super::arena::Arena;
use super::glr::Parser;
use super::kernel::Tuned;
use super::pda::Refusal;
use super::recognizer::Machine;
use super::{cyk, dfa, nfa, pda, small};
use crate::language::grammar::lower::Lowered;
use crate::language::{Body, Language, Obstacle, Rules};

/// A machine, and why it is of its kind.
#[derive(Debug)]
pub struct Choice<'t> {
    pub machine: Machine<'t>,
    pub reason: String,
}

pub fn choose<'t>(language: &Language, arena: &'t Arena) -> Result<Choice<'t>, Diagnostic> {
    let chooser = Chooser { arena, language };
    language.require_context_free()?;
    let mut choice = match (&language.body, &language.drawn()) {
        (Body::Regular(expr), _) | (_, Some(expr)) => chooser.regular(expr),
        (Body::Grammar(rules), None) => chooser.grammar(rules),
    }?;
    if language.options.is_for_size() {
        choice.machine = chooser.for_size(choice.machine);
    }
    let room =
        language.options.limits.allow(Limit::TableBytes, choice.machine.table_bytes() as u64);
    room.map_err(|exceeded| chooser.too_large(exceeded))?;
    if language.options.engine.is_some() {
        choice.reason = "it was asked for".to_owned();
    }
    Ok(choice)
}

/// What a DFA may cost when the `nfa` engine could stand in: little, so that one that explodes is
/// given up at once. The wider its rows, the fewer it may have.
fn trial_budget(expr: &Expr, classes: usize, limits: &Limits) -> Budget {
    Budget::share(limits, 60, (2 * classes as u64).max(10)).plus_positions(expr.size())
}

/// A letter costs the `nfa` engine a step for each 64 positions, so past this `glr` is tried first.
const QUICK_NFA_POSITIONS: u64 = 4096;

/// About how much more code the `nfa` engine takes than a plain table.
const NFA_CODE_BYTES: usize = 1024;

struct Chooser<'l, 't> {
    arena: &'t Arena,
    language: &'l Language,
}

impl<'t> Chooser<'_, 't> {
    fn budget(&self) -> Budget {
        Budget::new(&self.language.options.limits)
    }

    fn too_large(&self, exceeded: Exceeded) -> Diagnostic {
        Diagnostic::exceeded(
            exceeded,
            self.language.name.span,
            &format!("the machine for `{}`", self.language.name.text),
        )
    }

    fn finite(&self, dfa: &'t runtime::Dfa<'t>) -> Machine<'t> {
        match self.language.options.engine {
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

    /// A machine of the `nfa` or `pda` engine, made small. The others are built so from the start.
    fn for_size(&self, full: Machine<'t>) -> Machine<'t> {
        match full {
            Machine::Nfa(nfa) => {
                let alphabet = runtime::Alphabet { blocks: &[], ..nfa.alphabet };
                Machine::Nfa(self.arena.keep(runtime::Nfa { alphabet, ..*nfa }))
            }
            Machine::Pda { pda, depth } => {
                let control = small::automaton(&pda.control);
                Machine::Pda { pda: self.arena.keep(runtime::Pda { control, ..*pda }), depth }
            }
            _ => full,
        }
    }

    fn general(&self) -> Result<Machine<'t>, Diagnostic> {
        let parser = Rc::new(Parser::of(self.language, self.arena)?);
        if self.language.options.engine != Some(Engine::Cyk) {
            return Ok(Machine::Glr(parser));
        }
        let build = |budget: &mut Budget| {
            let cfg =
                match rejects_chains(&parser.precedences) || !parser.yacc_precedence.is_empty() {
                    true => parser.settled(budget)?.cfg,
                    false => reduce::reduce(&parser.lowered.cfg),
                };
            cyk::build(&cfg, self.language, budget, self.arena)
        };
        let cyk = build(&mut self.budget()).map_err(|exceeded| self.too_large(exceeded))?;
        Ok(Machine::Cyk(cyk, parser))
    }

    fn regular(&self, expr: &Expr) -> Result<Choice<'t>, Diagnostic> {
        let Language { unit, options, .. } = self.language;
        let deterministic = |is_trial: bool| {
            let mut budget = self.budget();
            let mut context = Context::new([expr], &mut budget)?;
            // The DFAs of `&`, `-` and `!` have nothing to fall back on.
            if is_trial && !expr.has_booleans() {
                *context.budget = trial_budget(expr, context.alphabet.classes(), &options.limits);
            }
            let minimal = context.dfa(expr)?;
            let machine = self.finite(dfa::tables(&minimal, &context.alphabet, *unit, self.arena));
            budget.allow(Limit::TableBytes, machine.table_bytes() as u64).map(|()| machine)
        };
        let simulated =
            || nfa::build(expr, *unit, &mut self.budget(), self.arena).map(Machine::Nfa);
        let mut reason = "the language is regular".to_owned();
        let machine = match options.engine {
            Some(Engine::Glr | Engine::Cyk) => Ok(self.general()?),
            Some(Engine::Dfa | Engine::Pda) => deterministic(false),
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
            && other.table_bytes() + NFA_CODE_BYTES < machine.table_bytes()
        {
            return Ok(Choice { machine: other, reason: reason + ", and a DFA would be larger" });
        }
        Ok(Choice { machine, reason })
    }

    fn grammar(&self, rules: &Rules) -> Result<Choice<'t>, Diagnostic> {
        let options = &self.language.options;
        let lowered = rules
            .lower(&rules.needed(), &mut self.budget())
            .map_err(|exceeded| self.too_large(exceeded))?;
        // A fixed depth promises no heap, which only these engines can keep.
        let required = options
            .engine
            .filter(|engine| matches!(engine, Engine::Dfa | Engine::Nfa | Engine::Pda));
        let required =
            required.or(options.depth.and(options.engine.is_none().then_some(Engine::Pda)));
        let mut reason = String::new();
        if required.is_some() || options.engine.is_none() {
            let mut budget = if required.is_some() {
                self.budget()
            } else {
                Budget::share(&options.limits, 2, 1)
            };
            reason = match (self.deterministic(rules, &lowered, &mut budget), required) {
                (Ok(choice), _) => return Ok(choice),
                (Err(Obstacle::Exceeded(exceeded)), Some(_)) => {
                    return Err(self.too_large(exceeded));
                }
                (Err(Obstacle::Shape(why)), Some(engine)) => {
                    let message = format!(
                        "the `{}` engine cannot take `{}`: {why}",
                        engine.name(),
                        self.language.name.text
                    );
                    let option = if options.engine.is_some() { "engine" } else { "depth" };
                    let help =
                        format!("leave out the `{option}` option, and one that can is chosen");
                    return Err(Diagnostic::error(self.language.name.span, message).help(help));
                }
                (Err(Obstacle::Shape(why)), None) => why,
                (Err(Obstacle::Exceeded(exceeded)), None) => return self.fall_back(exceeded),
            };
        }
        Ok(Choice { machine: self.general()?, reason })
    }

    /// The machine of a grammar whose deterministic one is too large.
    fn fall_back(&self, exceeded: Exceeded) -> Result<Choice<'t>, Diagnostic> {
        let limit = exceeded.limit.name();
        let reason = format!("a deterministic machine would pass its share of the `{limit}` limit");
        let regex = self.language.regex(&mut self.budget()).ok();
        let simulated = |most_positions: u64| {
            let expr = regex.as_ref().filter(|expr| expr.size() <= most_positions)?;
            nfa::build(expr, self.language.unit, &mut self.budget(), self.arena)
                .ok()
                .map(Machine::Nfa)
        };
        let machine = match simulated(QUICK_NFA_POSITIONS) {
            Some(machine) => machine,
            None => self.general().or_else(|error| simulated(u64::MAX).ok_or(error))?,
        };
        Ok(Choice { machine, reason })
    }

    fn deterministic(
        &self,
        rules: &Rules,
        lowered: &Lowered,
        budget: &mut Budget,
    ) -> Result<Choice<'t>, Obstacle> {
        let Language { unit, options, .. } = self.language;
        rules.require_plain()?;
        let bodies = reduce::reduce_bodies(&rules.bodies(), &reduce::reduce(&lowered.cfg));
        let name = |rule: RuleId| &rules.rules[rule.index()].name.text;
        let (machine, reason) = match linear::solve(&bodies, &[rules.start]) {
            Ok(solved) if options.engine == Some(Engine::Nfa) => {
                let too_deep = || Obstacle::Shape("its rules nest too deeply".to_owned());
                let expr = solved.inlined().ok_or_else(too_deep)?;
                (
                    Machine::Nfa(nfa::build(&expr, *unit, budget, self.arena)?),
                    "no rule embeds itself",
                )
            }
            Ok(solved) => {
                let (alphabet, minimal) = finite::dfa(&solved, budget)?;
                (
                    self.finite(dfa::tables(&minimal, &alphabet, *unit, self.arena)),
                    "no rule embeds itself, so the language is regular",
                )
            }
            Err(SelfEmbedding(groups))
                if matches!(options.engine, Some(Engine::Dfa | Engine::Nfa)) =>
            {
                return Err(Obstacle::Shape(format!(
                    "`{}` embeds itself, and a finite automaton cannot count",
                    name(groups[0][0])
                )));
            }
            Err(embedding) => {
                match pda::build(&bodies, rules.start, &embedding, *unit, budget, self.arena) {
                    Ok(pda) => (
                        Machine::Pda { pda, depth: options.depth },
                        "all recursion sits between brackets",
                    ),
                    Err(Refusal::Exceeded(exceeded)) => return Err(exceeded.into()),
                    Err(Refusal::Unbracketed(rule)) => {
                        return Err(Obstacle::Shape(format!(
                            "the recursion of `{}` does not sit between brackets",
                            name(rule)
                        )));
                    }
                    Err(Refusal::Conflict(letter)) => {
                        let letter = char::from_u32(letter).unwrap_or(char::REPLACEMENT_CHARACTER);
                        return Err(Obstacle::Shape(format!(
                            "{letter:?} is a bracket in one reading and not in another"
                        )));
                    }
                }
            }
        };
        budget.allow(Limit::TableBytes, machine.table_bytes() as u64)?;
        Ok(Choice { machine, reason: reason.to_owned() })
    }
}
