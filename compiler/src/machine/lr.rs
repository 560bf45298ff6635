//! The tables of the `glr` engine, and the conflicts that are left in them.

use std::collections::BTreeSet;

use glush_automata::finite::Alphabet;
use glush_automata::regex::CharSet;
use glush_automata::support::{Budget, Exceeded, Limit, graph};
use glush_grammars::lr::actions::{Actions, actions};
use glush_grammars::lr::automaton::Automaton;
use glush_grammars::lr::items::Items;
use glush_grammars::lr::operators;
use glush_grammars::lr::table::Table;
use glush_grammars::lr::yacc::YaccPrecedence;
use glush_grammars::precedence::{Ranked, Settled};
use glush_grammars::{Production, Symbol, derivable};
use glush_runtime::engines::{Cells, Glr};

use super::arena::Arena;
use super::sparse::{Blanks, compress};
use crate::language::grammar::lower::{Lowered, Role};

/// A choice that one terminal of lookahead does not decide. Productions are those of the lowered grammar.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Conflict {
    /// The productions that could end here.
    pub reductions: Vec<usize>,
    /// Those that could go on, each with the number of its symbols that are behind.
    pub shifts: Vec<(usize, usize)>,
    /// The letters or tokens ahead.
    pub terminals: CharSet,
    /// Whether the end of the input is among them.
    pub at_end: bool,
}

#[derive(Debug)]
pub struct Tables<'t> {
    pub glr: &'t Glr<'t>,
    pub conflicts: Vec<Conflict>,
    pub table: Table,
}

/// The tables for `lowered`, whose terminals are the classes of `alphabet`.
pub fn tables<'t>(
    lowered: &Lowered,
    ranked: &Ranked,
    yacc_precedence: &YaccPrecedence,
    alphabet: &mut Alphabet,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Tables<'t>, Exceeded> {
    let mut copied = ranked.irregular.clone();
    if !yacc_precedence.is_empty() {
        // Yacc's precedence acts on states, so these must be the states that `yacc_grammar` sees.
        copied.extend(&ranked.operands);
    }
    let (mut settled, items, lr0, mut dropped) = loop {
        let (settled, all) = ranked.settle(&copied, budget)?;
        let items = Items::with_entries(&settled.cfg, &ranked.entries, alphabet, budget)?;
        let lr0 = Automaton::of(&items, alphabet, budget)?;
        match operators::settle(&items, &lr0, &all) {
            Ok(dropped) => break (settled, items, lr0, dropped),
            Err(refused) => copied.extend(refused),
        }
    };
    let (lr0, lookaheads) =
        yacc_precedence.resolve(&settled.origins, &items, lr0, &mut dropped, budget)?;
    let actions = actions(&items, &lr0, &lookaheads, &dropped, budget)?;
    let conflicts = conflicts(&settled, &items, &lr0, &actions, alphabet);

    let mut gotos = vec![Vec::new(); items.nonterminals()];
    for (state, moves) in (0..).zip(&lr0.gotos) {
        moves.iter().for_each(|&(rule, to)| gotos[rule as usize].push((state, to)));
    }
    let rows: Vec<_> = actions.cells.chunks(items.terminals).map(listed).collect();
    let forks: Vec<_> =
        (0..actions.forks.len()).map(|fork| actions.forks.get(fork).to_vec()).collect();
    let (fork_starts, forks) = arena.pack_lists(&forks, 1);
    let labels: Vec<u32> = settled.origins.iter().map(|&origin| origin as u32).collect();
    let (flags, cyclic_rules) = flags(lowered, &settled, yacc_precedence.shifts_first, arena);
    let glr = Glr {
        actions: compress(&rows, items.terminals, Blanks::Zero, arena),
        first_reduce: actions.first_reduce as usize,
        first_fork: actions.first_fork as usize,
        fork_starts,
        forks,
        gotos: compress(&gotos, lr0.states(), Blanks::Anything, arena),
        lefts: arena.pack(&items.lefts),
        lengths: arena
            .pack(&(0..items.productions()).map(|own| items.length(own)).collect::<Vec<_>>()),
        labels: if labels.iter().copied().eq(0..labels.len() as u32) {
            Cells::EMPTY
        } else {
            arena.pack(&labels)
        },
        flags,
        cyclic_rules,
        work: budget.limits().get(Limit::Work),
        memory: budget.limits().get(Limit::Memory),
    };
    // Those who read the table go by its items, in which a `$` is empty.
    items.ends.iter().for_each(|&end| settled.cfg.productions[end as usize].right.clear());
    let table = Table { settled, items, lr0, actions, classes: alphabet.class_sets() };
    Ok(Tables { glr: arena.keep(glr), conflicts, table })
}

/// The cells of a row that are not 0, with their columns. Macros run unoptimised, where iterators
/// here add a tenth to the whole work on a large yacc grammar.
fn listed(row: &[u32]) -> Vec<(u32, u32)> {
    let (mut listed, mut column) = (Vec::new(), 0);
    while column < row.len() {
        if row[column] != 0 {
            listed.push((column as u32, row[column]));
        }
        column += 1;
    }
    listed
}

fn conflicts(
    settled: &Settled,
    items: &Items,
    lr0: &Automaton,
    actions: &Actions,
    alphabet: &Alphabet,
) -> Vec<Conflict> {
    let class_sets = alphabet.class_sets();
    let conflict = |(fork, terminals): (usize, &Vec<u32>)| {
        let cells = actions.forks.get(fork);
        let (shifts, reductions) = cells.split_at(usize::from(cells[0] < actions.first_reduce));
        let place = |&item: &u32| {
            let production = settled.origins.get(items.production_of[item as usize] as usize)?;
            Some((*production, items.dot(item) as usize - 1))
        };
        let origin = |cell: &u32| settled.origins[(cell - actions.first_reduce) as usize];
        let terminals: BTreeSet<usize> = terminals.iter().map(|&class| class as usize).collect();
        let sets = terminals.iter().filter_map(|&class| class_sets.get(class));
        Conflict {
            reductions: reductions.iter().map(origin).collect(),
            shifts: shifts
                .iter()
                .flat_map(|&to| lr0.kernels.get(to as usize))
                .filter_map(place)
                .collect(),
            terminals: CharSet::from_ranges(sets.flat_map(|set| set.ranges()).copied()),
            at_end: terminals.contains(&class_sets.len()),
        }
    };
    actions.fork_terminals.iter().enumerate().map(conflict).collect()
}

/// The runtime's `flags` and `cyclic_rules`.
fn flags<'t>(
    lowered: &Lowered,
    settled: &Settled,
    shifts_first: bool,
    arena: &'t Arena,
) -> (Cells<'t>, Cells<'t>) {
    let is_list = |production: &Production| lowered.roles[production.left.index()] == Role::List;
    let appends = |production: &Production| {
        is_list(production)
            && production.right.first() == Some(&Symbol::Nonterminal(production.left))
    };
    let nullable = derivable::nullable(&lowered.cfg);
    let productions = || settled.origins.iter().map(|&origin| &lowered.cfg.productions[origin]);
    // `A` leads to `B` if `B` can have all the span of `A`. The engine itself refuses empty elements.
    let mut same_span = vec![Vec::new(); lowered.cfg.nonterminals()];
    for production in productions() {
        let spanning = production.spanning(&nullable).into_iter();
        let rules = spanning.filter(|it| it.0 != 0 || !appends(production)).map(|it| it.1.index());
        same_span[production.left.index()].extend(rules);
    }
    let cyclic = graph::components(&same_span).cyclic;
    let mut is_led = vec![true; lowered.cfg.nonterminals()];
    for production in productions().filter(|production| appends(production)) {
        let first = production.right.get(1);
        is_led[production.left.index()] &= first.is_some_and(|first| first.nonterminal().is_none());
    }
    let is_edge = |production: &Production| {
        lowered.states.contains(&production.left.index()) && production.right.len() == 2
    };
    // Precedence may have copied a rule, so it is the settled production that must loop.
    let loops = |(production, own): (&Production, &Production)| {
        is_edge(production)
            && matches!(own.right[..], [Symbol::Nonterminal(from), Symbol::Terminal(_)] if from == own.left)
    };
    let has_loops = productions().zip(&settled.cfg.productions).any(loops);
    let flags = productions().zip(&settled.cfg.productions).map(|(production, own)| {
        let flags = usize::from(appends(production)) * Glr::APPENDS
            + usize::from(is_list(production)) * Glr::LIST
            + usize::from(cyclic[production.left.index()]) * Glr::CYCLIC
            + usize::from(is_list(production) && is_led[production.left.index()])
                * Glr::LED_BY_TERMINALS
            + usize::from(shifts_first) * Glr::SHIFTS_FIRST
            + usize::from(is_edge(production)) * Glr::EDGE
            + usize::from(loops((production, own))) * Glr::LOOPS
            + usize::from(has_loops) * Glr::HAS_LOOPS;
        flags as u32
    });
    let rules = settled.rules.iter().map(|rule| match lowered.roles[rule.index()] {
        Role::Rule => rule.0 + 1,
        _ => 0,
    });
    let rules: Vec<u32> = if cyclic.contains(&true) { rules.collect() } else { Vec::new() };
    (arena.pack(&flags.collect::<Vec<_>>()), arena.pack(&rules))
}
