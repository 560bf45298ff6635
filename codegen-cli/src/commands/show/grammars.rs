//! The forms that are grammars in a normal form, or pushdown automata made from grammars.

use glush_automata::regex::RuleId;
use glush_automata::support::{Exceeded, Limit};
use glush_compiler::language::Obstacle;
use glush_course::grammars::stages::Stage;
use glush_course::grammars::top_down;
use glush_course::notation::write;
use glush_grammars::npda::Npda;
use glush_grammars::unit_rules::Closures;
use glush_grammars::{Cfg, Symbol, derivable, reduce};

use super::Job;
use super::form::Form;
use super::steps::{Steps, braces};

/// A growing set is written out in each round up to this size, and past it only what joins.
const MOST_REPEATED: usize = 26;

/// The grammar that `form` is, or that its automaton is made from.
pub fn grammar(form: Form, job: &mut Job<'_>) -> Result<Cfg, Obstacle> {
    let mut cfg = job.language.plain_grammar(&mut job.budget)?;
    let stages = match form {
        Form::Reduced => &[Stage::Reduce],
        Form::NoEpsilon => Stage::NO_EPSILON,
        Form::NoUnit => Stage::no_unit(&cfg),
        Form::Proper => Stage::PROPER,
        Form::Cnf => Stage::CHOMSKY,
        Form::Gnf | Form::PdaGnf => Stage::GREIBACH,
        _ => return Ok(cfg),
    };
    job.steps.heading("The grammar");
    list(&cfg, job);
    for (index, &stage) in stages.iter().enumerate() {
        let next = stage.apply(&cfg, &mut job.budget)?;
        let is_same = next.productions == cfg.productions;
        let only_tidies = stage == Stage::Reduce && index > 0;
        if job.steps.wanted() && !(only_tidies && is_same) {
            job.steps.heading(title(stage));
            working(stage, &cfg, job)?;
            if is_same { job.steps.line("  nothing changes") } else { list(&next, job) }
        }
        cfg = next;
    }
    let symbols = cfg.productions.iter().map(|production| production.right.len() as u64 + 1);
    job.budget.allow(Limit::Size, symbols.sum())?;
    Ok(cfg)
}

pub fn pushdown(form: Form, job: &mut Job<'_>) -> Result<Npda, Obstacle> {
    let cfg = grammar(form, job)?;
    let (names, unit) = (write::nonterminal_names(&cfg), job.language.unit);
    let name = |symbol: &Symbol| match symbol {
        Symbol::Nonterminal(rule) => names[rule.index()].clone(),
        Symbol::Terminal(set) => {
            // The writer quotes a name where it must, so a label's own quotes would be doubled.
            let label = write::label(set, unit);
            let bare = label.strip_prefix('r').filter(|_| label.len() > 1).unwrap_or(&label);
            match bare.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
                Some(letter) if set.len() == 1 => format!("<{letter}>"),
                Some(class) => class.to_owned(),
                None => label,
            }
        }
    };
    if form == Form::PdaGnf {
        job.steps
            .heading("Each rule A -> a B C becomes a move that reads a, pops A and pushes B C");
        return Ok(top_down::real_time(&cfg, &name));
    }
    job.steps.heading("The grammar");
    list(&cfg, job);
    job.steps.heading("Expand: each rule A -> α becomes an ε-move that pops A and pushes α");
    job.steps.line("Match: each terminal on top of the stack is popped by reading it");
    Ok(top_down::expand_and_match(&cfg, &name))
}

fn title(stage: Stage) -> &'static str {
    match stage {
        Stage::Reduce => "Remove unproductive symbols, then unreachable ones",
        Stage::Binarise => "Split long right sides",
        Stage::RemoveEmptyRules => "Remove empty rules",
        Stage::RemoveUnitRules => "Remove unit rules",
        Stage::IsolateTerminals { spared: 0 } => "Give terminals in long right sides a nonterminal",
        Stage::IsolateTerminals { .. } => "Give terminals that do not stand first a nonterminal",
        Stage::LeftCorners => {
            "Left-corner transform: a new nonterminal is the rest of an old one after a first symbol"
        }
        Stage::SubstituteLeaders => "Substitute for each nonterminal that stands first",
    }
}

fn list(cfg: &Cfg, job: &mut Job<'_>) {
    if job.steps.wanted() {
        let text = write::grammar(cfg, job.language.unit);
        text.lines().for_each(|line| job.steps.line(format_args!("    {line}")));
    }
}

/// The sets that `stage` computes for `cfg`.
fn working(stage: Stage, cfg: &Cfg, job: &mut Job<'_>) -> Result<(), Exceeded> {
    let (names, steps) = (write::nonterminal_names(cfg), &mut job.steps);
    match stage {
        Stage::Reduce => {
            growth("productive", &derivable::productive_rounds(cfg), &names, steps);
            let kept = reduce::productive_productions(cfg);
            growth("reachable", &reduce::reachable_rounds(cfg, &kept), &names, steps);
        }
        Stage::RemoveEmptyRules => {
            growth("nullable", &derivable::nullable_rounds(cfg), &names, steps);
        }
        Stage::RemoveUnitRules => {
            let (mut closures, mut count) = (Closures::new(cfg), 0);
            for left in RuleId::all(cfg.nonterminals()) {
                let reached = closures.of(left, &mut job.budget)?.reached;
                count += reached.len() as u64;
                job.budget.allow(Limit::Size, count)?;
                let pair =
                    |to: &RuleId| format!("({}, {})", names[left.index()], names[to.index()]);
                if !reached.is_empty() {
                    let pairs: Vec<String> = reached.iter().map(pair).collect();
                    steps.line(format_args!("  unit pairs: {}", pairs.join(" ")));
                }
            }
        }
        _ => {}
    }
    Ok(())
}

fn growth(what: &str, rounds: &[Vec<RuleId>], names: &[String], steps: &mut Steps) {
    let set = |rules: &[RuleId]| {
        let mut members: Vec<&String> = rules.iter().map(|rule| &names[rule.index()]).collect();
        members.sort();
        braces(members)
    };
    if rounds.is_empty() {
        steps.line(format_args!("  {what}: ∅"));
    }
    let mut so_far = Vec::new();
    for (number, round) in (1..).zip(rounds) {
        so_far.extend_from_slice(round);
        let is_short = number == 1 || so_far.len() <= MOST_REPEATED;
        let members = if is_short { set(&so_far) } else { format!("also {}", set(round)) };
        steps.line(format_args!("  {what}, round {number}: {members}"));
    }
}
