//! pre*: the sentential forms that derive a word of a regular set, and the configurations that reach
//! one (Bouajjani, Esparza and Maler, 1997). Both come from [`saturate`].
//!
//! The automata are over letters, so a nonterminal, a state or a stack symbol is spelled as its name.

use std::collections::BTreeSet;

use glush_automata::finite::{Automaton, StateId, Transition};
use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::npda::Npda;
use glush_grammars::saturation::saturate;
use glush_grammars::{Cfg, Symbol};

/// The automaton for pre* of `target`, which has no ε edges. The first nonterminals of `cfg` are
/// spelled as `spellings`; the others may not stand in a sentential form.
pub fn of_grammar(
    cfg: &Cfg,
    spellings: &[Vec<u32>],
    target: &Automaton,
    budget: &mut Budget,
) -> Result<Automaton, Exceeded> {
    let mut result = target.clone();
    let added = transitions(cfg.clone(), spellings, target, budget)?;
    add_all(&mut result, &added, spellings, budget)?;
    Ok(result)
}

/// The same for configurations: a state, and then the stack from its top. What the moves read is
/// left open.
pub fn of_pushdown(
    npda: &Npda,
    target: &Automaton,
    budget: &mut Budget,
) -> Result<Automaton, Exceeded> {
    let letters = |name: &String| name.chars().map(u32::from).collect::<Vec<u32>>();
    // Each control state gets a state that reads the stack, and that no old transition enters.
    let control = |state: StateId| StateId::new(target.states() + state.index());
    let mut result = Automaton { starts: Vec::new(), ..target.clone() };
    result.names.extend(npda.states.iter().cloned());
    for (state, name) in StateId::all(npda.states.len()).zip(&npda.states) {
        budget.spend(target.transitions.len() * (1 + name.len()))?;
        let after = reached(target, &letters(name));
        let leaving = target.transitions.iter().filter(|it| after.contains(&it.from));
        result
            .transitions
            .extend(leaving.map(|it| Transition { from: control(state), ..it.clone() }));
        if target.finals.iter().any(|state| after.contains(state)) {
            result.finals.push(control(state));
        }
    }
    // A move `p X → q α` is the production `X → ⟨p q⟩ α`, where only `p` reads `⟨p q⟩`, to `q`.
    let mut with_moves = result.clone();
    let mut cfg =
        Cfg { names: npda.stack_symbols.clone(), productions: Vec::new(), start: RuleId(0) };
    for (number, it) in npda.moves.iter().enumerate() {
        let marker = CharSet::marker(number);
        let pushed = it.push.iter().map(|symbol| Symbol::Nonterminal(RuleId(symbol.0)));
        let right = [Symbol::Terminal(marker.clone())].into_iter().chain(pushed);
        cfg.add(RuleId(it.pop.0), right.collect());
        let (from, to) = (control(it.from), control(it.to));
        with_moves.transitions.push(Transition { from, on: Some(marker), to });
    }
    let spellings: Vec<Vec<u32>> = npda.stack_symbols.iter().map(letters).collect();
    let added = transitions(cfg, &spellings, &with_moves, budget)?;
    let start = result.add_state();
    result.starts.push(start);
    for (state, name) in StateId::all(npda.states.len()).zip(&npda.states) {
        add_path(&mut result, start, &letters(name), control(state));
    }
    add_all(&mut result, &added, &spellings, budget)?;
    Ok(result)
}

type Added = BTreeSet<(StateId, RuleId, StateId)>;

/// The transitions on spelled nonterminals that `automaton` does not have yet.
fn transitions(
    mut cfg: Cfg,
    spellings: &[Vec<u32>],
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<Added, Exceeded> {
    // With `A → "A"`, a path that spells `A` counts as a transition on it from the start.
    let first_spelled = cfg.productions.len();
    for (rule, spelling) in RuleId::all(spellings.len()).zip(spellings) {
        cfg.add(rule, spelling.iter().map(|&it| Symbol::Terminal(CharSet::single(it))).collect());
    }
    let asked = StateId::all(automaton.states())
        .flat_map(|state| RuleId::all(spellings.len()).map(move |rule| (state, rule)));
    let found = saturate(&cfg, automaton, asked, budget)?;
    let new = found.triples.iter().filter(|triple| {
        triple.rule.index() < spellings.len()
            && triple.paths.iter().all(|path| found.paths[path.index()].production < first_spelled)
    });
    Ok(new.map(|triple| (triple.from, triple.rule, triple.to)).collect())
}

fn reached(automaton: &Automaton, word: &[u32]) -> BTreeSet<StateId> {
    word.iter().fold(automaton.starts.iter().copied().collect(), |states, &letter| {
        let reads = |it: &&Transition| it.on.as_ref().is_some_and(|on| on.contains(letter));
        let leaving = automaton.transitions.iter().filter(|it| states.contains(&it.from));
        leaving.filter(reads).map(|it| it.to).collect()
    })
}

fn add_all(
    automaton: &mut Automaton,
    added: &Added,
    spellings: &[Vec<u32>],
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    added.iter().try_for_each(|&(from, rule, to)| {
        add_path(automaton, from, &spellings[rule.index()], to);
        budget.allow(Limit::Size, automaton.transitions.len() as u64)
    })
}

fn add_path(automaton: &mut Automaton, mut from: StateId, word: &[u32], last: StateId) {
    for (read, &letter) in (1..).zip(word) {
        let to = if read == word.len() { last } else { automaton.add_state() };
        automaton.transitions.push(Transition { from, on: Some(CharSet::single(letter)), to });
        from = to;
    }
}
