//! The automaton from which the conversions of a regular language start.

use glush_automata::finite::{Alphabet, Automaton, Context, Nfa, StateId};
use glush_automata::regex::{CharSet, Expr, Kind};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_compiler::language::{Body, Language, Obstacle};
use glush_course::grammars::one_sided;
use glush_notations::Written;

use super::{Job, positions};

/// An automaton as the compiler's passes take it, with a name for each state.
pub struct Given {
    pub alphabet: Alphabet,
    pub nfa: Nfa,
    pub names: Vec<String>,
    /// Whether the user drew it, or wrote it as one-sided rules.
    pub is_users: bool,
}

impl Given {
    /// The user's own automaton, the position automaton of a regex, or the minimal one of a grammar.
    pub fn of(job: &mut Job<'_>) -> Result<Self, Obstacle> {
        if let Some(automaton) = users_automaton(job.language) {
            let (alphabet, nfa) = automaton.to_nfa(&mut job.budget)?;
            return Ok(Self { alphabet, nfa, names: automaton.names, is_users: true });
        }
        if let Body::Regular(expr) = &job.language.body {
            return Ok(Self::positions(expr, job)?);
        }
        let (mut alphabet, dfa) = job.language.minimal_dfa(&mut job.budget)?;
        job.steps.heading("The rules were made into a minimal automaton, from the leaves up.");
        let nfa = dfa.to_nfa(&mut alphabet);
        Ok(Self::numbered(alphabet, nfa))
    }

    pub fn positions(expr: &Expr, job: &mut Job<'_>) -> Result<Self, Exceeded> {
        let mut context = Context::new([expr], &mut job.budget)?;
        let mut nfa = context.nfa(expr)?;
        if !is_plain(expr) {
            nfa = nfa.trimmed();
        }
        // A star within a star lets the same position follow twice.
        for state in &mut nfa.states {
            state.edges.sort_unstable_by_key(|edge| (edge.to, edge.label));
            state.edges.dedup();
        }
        let given = Self::numbered(context.alphabet, nfa);
        if job.steps.wanted() {
            positions::explain(&given.automaton(&job.budget)?, is_plain(expr), job);
        }
        Ok(given)
    }

    /// With no states it gets one, so that there is a start.
    pub fn numbered(alphabet: Alphabet, mut nfa: Nfa) -> Self {
        if nfa.states.is_empty() {
            nfa.starts = vec![nfa.add_state()];
        }
        let names = StateId::all(nfa.states.len()).map(|state| state.0.to_string()).collect();
        Self { alphabet, nfa, names, is_users: false }
    }

    /// The automaton with its labels spelled out, unless that is too large to show.
    pub fn automaton(&self, budget: &Budget) -> Result<Automaton, Exceeded> {
        budget.allow(Limit::Size, self.nfa.size() as u64)?;
        let automaton = Automaton::of(&self.nfa, &self.alphabet);
        let labels = automaton.transitions.iter().filter_map(|edge| edge.on.as_ref());
        budget.allow(Limit::Size, labels.map(|set| set.ranges().len() as u64).sum())?;
        Ok(Automaton { names: self.names.clone(), ..automaton })
    }
}

pub fn users_automaton(language: &Language) -> Option<Automaton> {
    match (language.written.as_deref(), &language.body) {
        (Some(Written::Automaton(automaton)), _) => Some(automaton.clone()),
        (None, Body::Grammar(rules)) if rules.lexicon.is_none() => {
            let cfg = language.plain_grammar(&mut Budget::share(&language.options.limits, 16, 1));
            one_sided::automaton(&cfg.ok().filter(|cfg| cfg.nonterminals() == rules.rules.len())?)
        }
        _ => None,
    }
}

/// Whether it has only letters, unions, concatenations and repeats.
pub fn is_plain(expr: &Expr) -> bool {
    let mut is_plain = !expr.has_assertions() && !expr.has_booleans();
    expr.walk(&mut |part| {
        is_plain &= !matches!(part.kind(), Kind::Network(_));
        is_plain
    });
    is_plain
}

/// The letters that the source names, or on which `automaton` moves.
pub fn letters(language: &Language, automaton: &Automaton) -> CharSet {
    let mut sets: std::collections::BTreeSet<CharSet> =
        automaton.transitions.iter().filter_map(|edge| edge.on.clone()).collect();
    let exprs = match (language.written.as_deref(), &language.body) {
        (Some(Written::Automaton(drawn)), _) => {
            sets.extend(drawn.transitions.iter().filter_map(|edge| edge.on.clone()));
            Vec::new()
        }
        (_, Body::Regular(expr)) => vec![expr.clone()],
        (_, Body::Grammar(rules)) => {
            let bodies = rules.bodies().into_iter().zip(rules.needed());
            bodies.filter_map(|(body, is_needed)| is_needed.then_some(body)).collect()
        }
    };
    for expr in exprs {
        expr.walk(&mut |part| {
            if let Kind::Set(set) = part.kind() {
                sets.insert(set.clone());
            }
            true
        });
    }
    let ranges = sets.iter().flat_map(|set| set.ranges().iter().copied());
    CharSet::from_ranges(ranges).intersection(&CharSet::any(language.unit))
}
