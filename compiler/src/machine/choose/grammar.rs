//! The machine of a grammar: a finite or a pushdown automaton if its form allows, and otherwise a parser.

use std::rc::Rc;

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::linear::SelfEmbedding;
use glush_grammars::{finite, linear, reduce};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Engine;

use super::regular::{Choice, Chooser};
use crate::language::grammar::lower::Lowered;
use crate::language::{Language, Lexicon, Obstacle, Rules};
use crate::machine::glr::Parser;
use crate::machine::labels::Labelled;
use crate::machine::pda::Refusal;
use crate::machine::recognizer::Machine;
use crate::machine::{cyk, dfa, nfa, pda, stretches};

/// A letter costs the `nfa` engine a step for each 64 positions, so past this `glr` is tried first.
const QUICK_NFA_POSITIONS: u64 = 4096;

impl<'t> Chooser<'_, 't> {
    fn parser(&self) -> Result<Rc<Parser<'t>>, Diagnostic> {
        if let Some(shared) = self.shared {
            return shared();
        }
        let mut parser = Parser::of(self.language, self.arena)?;
        if self.language.options.engine.is_none() {
            parser.recognizer = stretches::recognizer(self.language, &parser, self.arena);
        }
        Ok(Rc::new(parser))
    }

    pub(super) fn general(&self) -> Result<Machine<'t>, Diagnostic> {
        let parser = self.parser()?;
        if self.language.options.engine != Some(Engine::Cyk) {
            return Ok(Machine::Glr(parser));
        }
        if !self.language.lexicon().is_none_or(Lexicon::is_plain) {
            let name = &self.language.name;
            let message =
                format!("the `cyk` engine cannot take `{}`: its lexer is stateful", name.text);
            let help = "leave out the `engine` option, and one that can is chosen";
            return Err(Diagnostic::error(name.span, message).help(help));
        }
        let build = |budget: &mut Budget| {
            let cfg = match parser.ranked.rejecting_chains().next().is_some()
                || parser.lowered.end.is_some()
                || !parser.yacc_precedence.is_empty()
            {
                true => parser.settled(budget)?.cfg,
                false => reduce::reduce(&parser.lowered.cfg),
            };
            cyk::build(&cfg, self.language, budget, self.arena)
        };
        let cyk = build(&mut self.budget()).map_err(|exceeded| self.too_large(exceeded))?;
        Ok(Machine::Cyk(cyk, parser))
    }

    pub(super) fn grammar(&self, rules: &Rules) -> Result<Choice<'t>, Diagnostic> {
        self.language.require_context_free()?;
        if let Some(expr) = self.language.drawn() {
            return self.regular(&expr);
        }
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
                (Err(Obstacle::Exceeded(exceeded)), None) => {
                    return self.fall_back(rules, exceeded);
                }
            };
        }
        Ok(Choice::new(self.general()?, reason))
    }

    /// The machine of a grammar whose deterministic one is too large.
    fn fall_back(&self, rules: &Rules, exceeded: Exceeded) -> Result<Choice<'t>, Diagnostic> {
        let limit = exceeded.limit.name();
        let reason = format!("a deterministic machine would pass its share of the `{limit}` limit");
        let regex = self.language.regex(&mut self.budget()).ok();
        let simulated = |most_positions: u64| {
            let expr = regex.as_ref().filter(|expr| expr.size() <= most_positions)?;
            nfa::build(expr, self.language.unit, &mut self.budget(), self.arena)
                .ok()
                .map(Machine::Nfa)
        };
        // The `nfa` engine knows no labels.
        let has_labels = rules.rules.iter().any(|rule| rule.label.is_some());
        let machine = match simulated(if has_labels { 0 } else { QUICK_NFA_POSITIONS }) {
            Some(machine) => machine,
            None => self.general().or_else(|error| simulated(u64::MAX).ok_or(error))?,
        };
        Ok(Choice::new(machine, reason))
    }

    fn deterministic(
        &self,
        rules: &Rules,
        lowered: &Lowered,
        budget: &mut Budget,
    ) -> Result<Choice<'t>, Obstacle> {
        let Language { unit, options, .. } = self.language;
        rules.require_plain()?;
        if lowered.end.is_some() {
            let rules = rules.without_ends(budget)?;
            return self.deterministic(&rules, &rules.lower(&rules.needed(), budget)?, budget);
        }
        let reduced = reduce::reduce(&lowered.cfg);
        let mut bodies = reduce::reduce_bodies(&rules.bodies(), &reduced);
        let (labelled, mut labels) = (Labelled::of(rules, &reduced, budget)?, None);
        if options.engine != Some(Engine::Nfa) {
            labelled.mark(&mut bodies);
        }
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
                let (alphabet, mut minimal) = finite::dfa(&solved, budget)?;
                labels = labelled.unmark(&mut minimal, &alphabet, budget, self.arena)?;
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
                match pda::build(
                    &bodies,
                    rules.start,
                    &embedding,
                    &labelled,
                    *unit,
                    budget,
                    self.arena,
                ) {
                    Ok((pda, own)) => {
                        labels = own;
                        (
                            Machine::Pda { pda, depth: options.depth },
                            "all recursion sits between brackets",
                        )
                    }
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
        Ok(Choice { machine, reason: reason.to_owned(), labels })
    }
}
