//! Further tables for a parser over letters, in which the stretches that hold no node are DFAs.

use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::derivable;
use glush_grammars::lr::yacc::YaccPrecedence;
use glush_runtime::engines::Shape;

use super::arena::Arena;
use super::glr::{self, Parser};
use super::guide::{self, Guided};
use super::size::TableBytes;
use super::{direct, lr, shape};
use crate::language::grammar::lower::Lowered;
use crate::language::grammar::nodes::{NodeKind, Nodes};
use crate::language::grammar::stretches::Stretched;
use crate::language::{Body, Language, Rules};

/// The share of the `steps` limit for all the DFAs, and again for the tables.
const STEPS_SHARE: u64 = 8;
/// The share of the `states` limit for one DFA.
const STATES_SHARE: u64 = 10;

/// The tables for `accepts`, `check`, `prefix` and streams, to which no rule is a node.
pub fn recognizer<'t>(
    language: &Language,
    parser: &Parser<'t>,
    arena: &'t Arena,
) -> Option<Guided<'t>> {
    Some(tables(language, parser, &|_| false, arena)?.0)
}

/// What makes trees with a parser's terminals.
#[derive(Debug)]
pub struct TreeTables<'t> {
    pub shape: Shape<'t, &'t str>,
    /// The tables that `shape` is for, if those are not the parser's own.
    pub sparse: Option<Guided<'t>>,
    /// That of [`Nodes`].
    pub filler: Option<NodeKind>,
}

impl<'t> TreeTables<'t> {
    pub fn of(language: &Language, parser: &Parser<'t>, nodes: &Nodes, arena: &'t Arena) -> Self {
        let is_node = |rule: usize| nodes.of_rules[rule].is_some();
        let listed = language.options.nodes.as_ref().filter(|_| !language.options.views);
        let own = listed.and_then(|_| tables(language, parser, &is_node, arena));
        let lowered = own.as_ref().map_or(&parser.lowered, |own| &own.1);
        let shape = shape::of_productions(nodes, &lowered.cfg, arena);
        Self { shape, sparse: own.map(|own| own.0), filler: nodes.filler }
    }
}

/// Tables over the terminals of `parser`, and the grammar of their productions. `is_node` says which
/// rules the trees keep. `None` if `parser` serves as well, or if they would be too large.
fn tables<'t>(
    language: &Language,
    parser: &Parser<'t>,
    is_node: &dyn Fn(usize) -> bool,
    arena: &'t Arena,
) -> Option<(Guided<'t>, Lowered)> {
    let Body::Grammar(rules @ Rules { lexicon: None, .. }) = &language.body else { return None };
    // Yacc's trees and precedence are those of its own states.
    let is_yacc = parser.yacc_precedence.shifts_first || !parser.yacc_precedence.is_empty();
    if is_yacc
        || parser.lowered.end.is_some()
        || language.options.is_for_size()
        || direct::parser::plan(parser.glr).is_some()
    {
        return None;
    }
    let is_kept = |rule: usize| is_node(rule) || rules.rules[rule].label.is_some();
    let (guided @ Guided { glr, .. }, lowered) =
        build(language, rules, parser, &is_kept, arena).ok()??;
    let bytes = parser.table_bytes() + glr.table_bytes();
    let fits = language.options.limits.allow(Limit::TableBytes, bytes as u64).is_ok();
    // Two stretches that start alike fork, where a rule that they shared did not.
    let adds_forks = parser.conflicts.is_empty() && !glr.forks.is_empty();
    (fits && !adds_forks).then_some((guided, lowered))
}

fn build<'t>(
    language: &Language,
    rules: &Rules,
    parser: &Parser<'t>,
    is_node: &dyn Fn(usize) -> bool,
    arena: &'t Arena,
) -> Result<Option<(Guided<'t>, Lowered)>, Exceeded> {
    let (limits, whole) = (&language.options.limits, &parser.lowered.cfg);
    let budget = &mut Budget::share(limits, STEPS_SHARE, STATES_SHARE);
    let Stretched { rules, first_state } =
        Stretched::of(rules, is_node, &derivable::nullable(whole), budget)?;
    if rules.rules.len() == first_state.index() {
        return Ok(None);
    }
    let budget = &mut Budget::share(limits, STEPS_SHARE, 1);
    let mut lowered = rules.lower(&rules.needed(), budget)?;
    lowered.states = first_state.index()..rules.rules.len();
    let ranked = lowered.ranked(budget)?;
    // A minimal DFA tells no two letters apart that the whole grammar does not.
    let alphabet = &mut glr::alphabet(language, whole, budget)?;
    let tables =
        lr::tables(&lowered, &ranked, &YaccPrecedence::default(), alphabet, budget, arena)?;
    let guide = guide::build(language, &rules.rules, &lowered, &tables.table, arena);
    Ok(Some((Guided { glr: tables.glr, guide }, lowered)))
}
