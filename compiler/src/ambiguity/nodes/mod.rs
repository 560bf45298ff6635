//! Ambiguity that changes which of the nodes of `nodes(…)` a tree has. Two trees with as many nodes of
//! each listed rule differ only in where borders lie, and do not count.
//!
//! | step | gives |
//! |---|---|
//! | `automata`, `absorption`, `network` | the rules as automata that call each other, with a `weight` for each node |
//! | `square` | a shortest word with two runs of unequal weight, or the proof that there is none |
//! | `chart` | the two trees of that word, from the parser's own productions |
//! | `difference` | the warning |

mod absorption;
mod automata;
mod calls;
mod chart;
mod difference;
mod network;
mod square;
mod weight;

use glush_automata::regex::{CharSet, Expr};
use glush_automata::support::{Budget, Exceeded};
use glush_grammars::ambiguity::{Witness, from_conflicts};
use glush_grammars::precedence::Settled;
use glush_grammars::{Cfg, Symbol};
use glush_notations::Item;
use glush_notations::diagnostic::Diagnostic;

use self::calls::Calls;
pub use self::difference::Difference;
use self::difference::Writer;
use self::network::Network;
use self::square::{Bounds, Outcome};
use self::weight::Weight;
use super::spelling::Spelling;
use crate::language::grammar::lower::Listing;
use crate::language::grammar::nodes::Nodes;
use crate::language::{Body, Language, NodeKind, Rule, Rules, lints};
use crate::machine::glr::Parser;
use crate::machine::legible::letter_of;

/// The fraction of the `steps` limit for each step but the square, as a macro takes them on every build.
const SHARE: u64 = 2;
/// The fraction of the `states` limit past which the automaton of a rule stays nondeterministic.
const SHARE_OF_STATES: u64 = 16;
/// One search after another. The first find a witness in a large grammar, and the last are exhaustive.
const WIDENING: [Bounds; 4] = [
    Bounds { repeats: 1, visits: 6 },
    Bounds { repeats: 1, visits: 64 },
    Bounds { repeats: 2, visits: usize::MAX },
    Bounds { repeats: 6, visits: usize::MAX },
];

/// Whether an input has two trees that differ in their listed nodes.
#[derive(Clone, Debug)]
pub enum Answer {
    Yes(Difference),
    No,
    Undecided,
}

impl Answer {
    /// `None` unless it is a grammar that lists its nodes. One with a lexer needs its `parser`.
    pub fn of(language: &Language, parser: Option<&Parser<'_>>) -> Option<Self> {
        let (Body::Grammar(rules), Some(_)) = (&language.body, &language.options.nodes) else {
            return None;
        };
        let nodes = &Nodes::of(language).ok()?;
        let has_nodes = nodes.of_rules.iter().zip(rules.needed()).any(|it| it.0.is_some() && it.1);
        if !has_nodes || parser.is_some_and(|it| it.conflicts.is_empty()) {
            return Some(Self::No);
        }
        let question = Question { language, rules, nodes, parser };
        let outcome = question.search().unwrap_or_default();
        if outcome.word.is_none() && outcome.is_exhaustive {
            return Some(Self::No);
        }
        let found = outcome.word.and_then(|word| question.explain(&word, outcome.is_exhaustive));
        let found = found.or_else(|| question.explain(&question.search_from_conflicts()?, false));
        Some(found.map_or(Self::Undecided, Self::Yes))
    }

    /// The warning for `item`, unless it allows that.
    pub fn warning(&self, item: &Item) -> Option<Diagnostic> {
        match self {
            Self::Yes(difference) if !lints::are_allowed(item) => {
                Some(difference.warning(&item.name))
            }
            _ => None,
        }
    }
}

/// That warning, or the one for a listed node that no tree has. An item that allows them needs no search.
pub fn warning(
    item: &Item,
    language: &Language,
    parser: Option<&Parser<'_>>,
) -> Option<Diagnostic> {
    if lints::are_allowed(item) {
        return None;
    }
    Nodes::absent(language).or_else(|| Answer::of(language, parser)?.warning(item))
}

struct Question<'q> {
    language: &'q Language,
    rules: &'q Rules,
    nodes: &'q Nodes,
    parser: Option<&'q Parser<'q>>,
}

impl Question<'_> {
    fn budget(&self) -> Budget {
        Budget::share(&self.language.options.limits, SHARE, SHARE_OF_STATES)
    }

    /// The plain grammar of the trees that precedence leaves.
    fn settled(&self) -> Result<Settled, Exceeded> {
        self.rules.settled(self.rules.start, &mut self.budget())
    }

    /// The node that each nonterminal makes.
    fn kinds(&self, settled: &Settled) -> Vec<Option<NodeKind>> {
        settled.rules.iter().map(|rule| *self.nodes.of_rules.get(rule.index())?).collect()
    }

    fn search(&self) -> Result<Outcome, Exceeded> {
        let (bodies, weights, start) = if self.rules.rules.iter().all(is_plain) {
            (self.rules.bodies(), weights(&self.nodes.of_rules), self.rules.start)
        } else {
            let settled = self.settled()?;
            (bodies(&settled.cfg), weights(&self.kinds(&settled)), settled.cfg.start)
        };
        let (calls, budget) = (Calls::after(self.language.tokens().len()), &mut self.budget());
        let automata = automata::of_rules(&bodies, &weights, start, calls, budget)?;
        let network = Network::of(&automata, calls, &weights, start, budget)?;
        let budget = &mut Budget::new(&self.language.options.limits);
        let mut best = Outcome::default();
        for bounds in WIDENING {
            let known = best.word.as_ref().map_or(usize::MAX, Vec::len);
            let Ok(outcome) = square::search(&network, bounds, known, budget) else { break };
            best = Outcome { word: outcome.word.or(best.word), ..outcome };
            if best.is_exhaustive {
                break;
            }
        }
        Ok(best)
    }

    /// For a grammar that is too large for the square.
    fn search_from_conflicts(&self) -> Option<Vec<CharSet>> {
        let parser =
            self.parser.filter(|it| self.rules.lexicon.is_some() && it.lowered.end.is_none())?;
        let (settled, spelling) = (&parser.table.settled, Spelling::new(self.language, parser));
        let weights = weights(&self.kinds(settled));
        let weigh = |tree: &[usize]| {
            let each = tree.iter().map(|&it| weights[settled.cfg.productions[it].left.index()]);
            each.fold(Weight::ZERO, |sum, weight| sum + weight)
        };
        let is_real = |Witness { word, trees: [one, other], .. }: &Witness| {
            weigh(one) != weigh(other) && spelling.text(word).is_some()
        };
        from_conflicts(&parser.table, &mut self.budget(), &is_real).map(|witness| witness.word)
    }

    /// `None` if the word has no such trees, or no text.
    fn explain(&self, word: &[CharSet], is_shortest: bool) -> Option<Difference> {
        let (language, letters) = (self.language, word.iter().map(letter_of).collect::<Vec<_>>());
        let spelling = &match self.rules.lexicon {
            Some(_) => Spelling::new(language, self.parser?),
            None => Spelling::Letters(language.unit),
        };
        let settled = self.settled().ok()?;
        let (kinds, budget) = (&self.kinds(&settled), &mut self.budget());
        let trees = chart::two_trees(&settled.cfg, &weights(kinds), &letters, budget).ok()??;
        let single = &letters.into_iter().map(CharSet::single).collect::<Vec<_>>();
        // A token and its twin are left open, as only one of them may have a text.
        let word = if matches!(spelling, Spelling::Stateful(_)) { word } else { single };
        Writer { language, nodes: self.nodes, kinds, spelling, word }
            .difference(&trees, is_shortest)
    }
}

/// Whether its expressions alone say which trees it has.
fn is_plain(rule: &Rule) -> bool {
    rule.precedences.iter().chain(&rule.yacc_precedence).all(Option::is_none)
        && !rule.listings.iter().any(Listing::has_any)
        && !rule.alternatives.iter().any(Expr::has_assertions)
}

fn weights(kinds: &[Option<NodeKind>]) -> Vec<Weight> {
    kinds.iter().copied().map(Weight::of).collect()
}

fn bodies(cfg: &Cfg) -> Vec<Expr> {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Terminal(set) => Expr::set(set.clone()),
        Symbol::Nonterminal(rule) => Expr::rule(*rule),
    };
    let right = |&it: &usize| Expr::sequence(cfg.productions[it].right.iter().map(symbol));
    cfg.by_left().iter().map(|productions| Expr::choice(productions.iter().map(right))).collect()
}
