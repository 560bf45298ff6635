//! Which productions and tokens of a language make the nodes of its trees.

use glush_grammars::Cfg;
use glush_runtime::engines::Shape;

use super::arena::Arena;
use super::glr::Parser;
use crate::language::grammar::nodes::{NodeKind, Nodes};

pub fn shape<'t>(nodes: &Nodes, parser: &Parser, arena: &'t Arena) -> Shape<'t, &'t str> {
    of_productions(nodes, &parser.lowered.cfg, arena)
}

/// The same for a grammar whose first nonterminals are the rules.
pub fn of_productions<'t>(nodes: &Nodes, cfg: &Cfg, arena: &'t Arena) -> Shape<'t, &'t str> {
    let cell = |kind: Option<NodeKind>| kind.map_or(0, |kind| kind.0 + 1);
    let added_root = nodes.root.filter(|_| nodes.of_rules[cfg.start.index()].is_none());
    let mut terminals: Vec<u32> =
        [added_root].into_iter().chain(nodes.leaves.iter().copied()).map(cell).collect();
    while terminals.pop_if(|cell| *cell == 0).is_some() {}
    let productions: Vec<u32> = (cfg.productions.iter())
        .map(|production| cell(nodes.of_rules.get(production.left.index()).copied().flatten()))
        .collect();
    Shape {
        rules: names(nodes, arena),
        productions: arena.pack(&productions),
        terminals: arena.pack(&terminals),
    }
}

pub fn names<'t>(nodes: &Nodes, arena: &'t Arena) -> &'t [&'t str] {
    arena.keep_names(&nodes.names.iter().map(String::as_str).collect::<Vec<_>>())
}
