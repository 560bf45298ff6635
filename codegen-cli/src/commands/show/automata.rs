//! The forms that are finite automata, or one-sided rules.

use glush_automata::finite::{Automaton, Dfa, StateId, hopcroft, subset};
use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_compiler::language::Obstacle;
use glush_course::automata::{affixes, completion, reversal};
use glush_course::grammars::one_sided;
use glush_course::notation::write;
use glush_grammars::Cfg;

use super::given::Given;
use super::steps::abridged;
use super::{Job, given, working};

pub fn deterministic(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    let (Given { mut alphabet, .. }, dfa, names) = subsets(Given::of(job)?, job)?;
    let nfa = dfa.to_nfa(&mut alphabet);
    let mut shown = Given::numbered(alphabet, nfa);
    if names.len() > 1 {
        shown.names = names[1..].to_vec();
    }
    Ok(shown.automaton(&job.budget)?)
}

/// The subset construction, and a name for each of its states, the dead one first.
fn subsets(given: Given, job: &mut Job<'_>) -> Result<(Given, Dfa, Vec<String>), Exceeded> {
    let (dfa, sets) = subset::determinise_with_subsets(
        &given.nfa,
        &given.alphabet,
        |a, b| a | b,
        &mut job.budget,
    )?;
    let keeps_names = given.is_users && (1..sets.len()).all(|set| sets.get(set).len() == 1);
    let name = |set: usize| match set {
        0 => "∅".to_owned(),
        _ if keeps_names => given.names[sets.get(set)[0] as usize].clone(),
        _ => (set - 1).to_string(),
    };
    let names: Vec<String> = (0..sets.len()).map(name).collect();
    if job.steps.wanted() {
        working::subsets(&given, &dfa, &sets, &names, job)?;
    }
    Ok((given, dfa, names))
}

pub fn minimal(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    Ok(minimal_of(Given::of(job)?, job)?)
}

pub fn minimal_of(given: Given, job: &mut Job<'_>) -> Result<Automaton, Exceeded> {
    let (Given { mut alphabet, .. }, dfa, names) = subsets(given, job)?;
    let (minimal, numbers) = hopcroft::minimise_with_numbers(&dfa, &mut job.budget)?;
    if job.steps.wanted() {
        working::rounds(&dfa, &names, &numbers, job)?;
    }
    let nfa = minimal.to_nfa(&mut alphabet);
    Given::numbered(alphabet, nfa).automaton(&job.budget)
}

pub fn complete(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    let (dfa, letters) = with_alphabet(true, job)?;
    let complete = completion::complete(&dfa, &letters);
    job.steps.heading(match complete.names.get(dfa.states()) {
        Some(sink) => format!("The missing moves lead to the new state {sink}."),
        None => "No move is missing.".to_owned(),
    });
    Ok(complete)
}

pub fn complement(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    let (dfa, letters) = with_alphabet(false, job)?;
    job.steps.heading("The automaton is completed, and its final and other states are swapped.");
    Ok(completion::complement(&dfa, &letters))
}

/// A deterministic automaton, which keeps close to the user's, and the alphabet to complete it over.
fn with_alphabet(keeps_words: bool, job: &mut Job<'_>) -> Result<(Automaton, CharSet), Obstacle> {
    let is_users = given::users_automaton(job.language).is_some();
    let dfa = if is_users { deterministic(job)? } else { minimal(job)? };
    let (used, unit) = (given::letters(job.language, &dfa), job.language.unit);
    let (letters, origin) = match job.alphabet.clone() {
        None => (used, "the letters that the source uses"),
        Some(listed) if unit == Unit::Byte && listed.last() > Some(0x7F) => {
            let why = "its letters are octets, so `--alphabet` must keep to ASCII";
            return Err(Obstacle::Shape(why.to_owned()));
        }
        Some(listed) if keeps_words && !used.difference(&listed).is_empty() => {
            (listed.union(&used), "those of --alphabet, and the letters that the source uses")
        }
        Some(listed) => (listed, "from --alphabet"),
    };
    job.budget.allow(Limit::Size, (dfa.states() * letters.ranges().len()) as u64)?;
    let spelled = if letters.is_empty() { "∅".to_owned() } else { write::label(&letters, unit) };
    job.steps.heading("Completion");
    job.steps.remark(format!("alphabet: {} ({origin})", abridged(spelled)));
    Ok((dfa, letters))
}

pub fn reverse(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    changed(reversal::reverse, "Edges are turned round, and starts and final states swapped.", job)
}

pub fn prefixes(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    changed(affixes::prefixes, "Each state that can reach a final one becomes final.", job)
}

pub fn suffixes(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    changed(affixes::suffixes, "Each state that can be reached becomes a start.", job)
}

pub fn factors(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    changed(affixes::factors, "Each state on a path from a start to a final one becomes both.", job)
}

pub fn subwords(job: &mut Job<'_>) -> Result<Automaton, Obstacle> {
    changed(affixes::subwords, "Each edge gets an ε-edge beside it.", job)
}

/// What `change` makes of the given automaton. `rule` says how.
fn changed(
    change: fn(&Automaton) -> Automaton,
    rule: &str,
    job: &mut Job<'_>,
) -> Result<Automaton, Obstacle> {
    let mut automaton = change(&Given::of(job)?.automaton(&job.budget)?);
    job.steps.heading(rule);
    if automaton.starts.is_empty() {
        automaton = Automaton { names: vec!["0".to_owned()], ..Automaton::default() };
        automaton.starts.push(StateId(0));
    }
    Ok(automaton)
}

pub fn right_linear(job: &mut Job<'_>) -> Result<Cfg, Obstacle> {
    rules(
        one_sided::right_linear,
        "An edge `p a q` gives P -> a Q, and a final q gives Q -> ε.",
        job,
    )
}

pub fn left_linear(job: &mut Job<'_>) -> Result<Cfg, Obstacle> {
    rules(
        one_sided::left_linear,
        "An edge `p a q` gives Q -> P a, and a start p gives P -> ε.",
        job,
    )
}

/// The rules that `convert` makes of the given automaton. `rule` says how.
fn rules(
    convert: fn(&Automaton, &mut Budget) -> Result<Cfg, Exceeded>,
    rule: &str,
    job: &mut Job<'_>,
) -> Result<Cfg, Obstacle> {
    let cfg = convert(&Given::of(job)?.automaton(&job.budget)?, &mut job.budget)?;
    job.budget.allow(Limit::Size, cfg.terminals().map(|set| set.ranges().len() as u64).sum())?;
    job.steps.heading(rule);
    Ok(cfg)
}
