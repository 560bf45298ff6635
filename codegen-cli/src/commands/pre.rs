//! `glush pre`: the automaton for pre* of a regular language.

use clap::ArgMatches;
use glush_automata::finite::Automaton;
use glush_automata::regex::{CharSet, Unit, word};
use glush_automata::support::Budget;
use glush_compiler::language::{Body, Language, Obstacle};
use glush_course::grammars::pre_star;
use glush_notations::Written;

use super::show::{self, Format, Shown};
use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::source::TwoSources;

#[derive(clap::Args)]
#[command(after_help = "\
The first SOURCE is a grammar or a pushdown automaton, and the second the regular language.
A nonterminal is spelled as its name; a configuration as the state, then the stack from its top.")]
pub struct Arguments {
    #[command(flatten)]
    sources: TwoSources,
    /// How to write it
    #[arg(long, default_value = "text")]
    format: Format,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let [rules, target] = arguments.sources.in_order(matches)?;
    let (mut rules, mut target) = (rules.read()?, target.read()?);
    let unit = rules.build_selected(|language| Ok(language.unit))?;
    let (target, unit) = target.build_selected(|language| {
        automaton(&language, unit).map_err(|it| it.diagnostic(&language, "take pre* of"))
    })?;
    let text = rules.build_selected(|language| {
        let drawn = saturated(&language, &target, unit)
            .and_then(|it| show::write_or_draw(&Shown::Automaton(it), arguments.format, unit));
        drawn.map_err(|obstacle| obstacle.diagnostic(&language, "take pre* under"))
    })?;
    let mut output = Output::new();
    output.line(text.trim_end())?;
    output.flush()?;
    Ok(Status::Yes)
}

/// An automaton that was drawn by hand keeps its states, if it can.
fn automaton(language: &Language, unit: Unit) -> Result<(Automaton, Unit), Obstacle> {
    let unit = if language.unit == Unit::Byte { Unit::Byte } else { unit };
    if let Some(Written::Automaton(drawn)) = language.written.as_deref() {
        let is_plain = |on: &CharSet| language.unit == unit || on.last() < Some(0x80);
        if drawn.transitions.iter().all(|it| it.on.as_ref().is_some_and(is_plain)) {
            return Ok((drawn.clone(), unit));
        }
    }
    let budget = &mut Budget::new(&language.options.limits);
    let (mut alphabet, dfa) = language.in_unit(unit, budget)?.minimal_dfa(budget)?;
    Ok((Automaton::of(&dfa.to_nfa(&mut alphabet), &alphabet), unit))
}

fn saturated(language: &Language, target: &Automaton, unit: Unit) -> Result<Automaton, Obstacle> {
    let budget = &mut Budget::new(&language.options.limits);
    if let Some(Written::Pushdown(npda)) = language.written.as_deref() {
        require_names(npda.states.iter().chain(&npda.stack_symbols).map(String::as_str))?;
        return Ok(pre_star::of_pushdown(npda, target, budget)?);
    }
    let names: Vec<&str> = match &language.body {
        Body::Regular(_) => {
            return Err(Obstacle::Shape("it is a regex, and the grammar comes first".to_owned()));
        }
        Body::Grammar(rules) if rules.lexicon.is_some() => {
            return Err(Obstacle::Shape(
                "it has a lexer, so its sentential forms are not text".to_owned(),
            ));
        }
        Body::Grammar(rules) if rules.has_end() => {
            return Err(Obstacle::Shape(
                "it has a `$`, so what a rule derives depends on its place".to_owned(),
            ));
        }
        Body::Grammar(rules) => {
            rules.rules.iter().take_while(|it| !it.is_hidden).map(|it| &*it.name.text).collect()
        }
    };
    require_names(names.iter().copied())?;
    let cfg = language.in_unit(unit, budget)?.plain_grammar(budget)?;
    let terminals = CharSet::from_ranges(cfg.terminals().flat_map(CharSet::ranges).copied());
    let letters = |text: &str| word::letters(text.as_bytes(), unit);
    let spell = |name: &str| match terminals.contains(letters(name)[0]) {
        true => letters(&format!("<{name}>")),
        false => letters(name),
    };
    let spellings: Vec<Vec<u32>> = names.into_iter().map(spell).collect();
    Ok(pre_star::of_grammar(&cfg, &spellings, target, budget)?)
}

fn require_names<'n>(mut names: impl Iterator<Item = &'n str>) -> Result<(), Obstacle> {
    if names.any(str::is_empty) {
        return Err(Obstacle::Shape(
            "one of its names is empty, so no word can spell it".to_owned(),
        ));
    }
    Ok(())
}
