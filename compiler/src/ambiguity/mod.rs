//! Conflicts and ambiguity, in the user's own terms: what `glush info` shows and `deny_ambiguity` refuses.

mod advice;
pub mod notation;
pub mod spelling;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use glush_automata::regex::word::quote;
use glush_automata::support::Budget;
use glush_grammars::ambiguity::{Witness, search};
use glush_notations::diagnostic::{Diagnostic, Span};
use spelling::Spelling;

use crate::language::{Body, Language};
use crate::machine::glr::Parser;
pub use notation::Conflict;
use notation::Notation;

/// An input with two trees.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub input: Vec<u8>,
    /// The input in quotes.
    pub quoted: String,
    /// Whether every input of fewer terminals was ruled out.
    pub is_shortest: bool,
    /// The rule below which the trees differ.
    pub rule: String,
    /// Each as `rule(child child)`.
    pub trees: [String; 2],
    /// The precedence lines that would leave this input one of the two, if any would.
    pub precedence: Option<String>,
    span: Span,
}

/// The first `most` conflicts of `parser`.
pub fn conflicts(language: &Language, parser: &Parser, most: usize) -> Vec<Conflict> {
    let notation = Notation::new(language, &parser.lowered);
    parser.conflicts.iter().take(most).map(|conflict| notation.conflict(conflict)).collect()
}

/// The rules that have conflicts and how many, those with the most first.
pub fn conflicts_by_rule<'p>(parser: &'p Parser<'_>) -> Vec<(&'p str, usize)> {
    let cfg = &parser.lowered.cfg;
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for conflict in &parser.conflicts {
        let rule = cfg.productions[conflict.reductions[0]].left;
        *counts.entry(&cfg.names[rule.index()]).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

/// An input with two trees that precedence allows, if a search within the `steps` limit finds one.
pub fn find(language: &Language, parser: &Parser) -> Option<Ambiguity> {
    if parser.conflicts.is_empty() {
        return None;
    }
    let budget = &mut Budget::new(&language.options.limits);
    let settled = parser.settled(budget).ok()?;
    let spelling = Spelling::new(language, parser);
    let Witness { word, trees, rule, is_shortest } =
        search(&settled.cfg, budget, |witness| spelling.text(&witness.word).is_some())?;
    let trees = trees.map(|tree| tree.iter().map(|&it| settled.origins[it]).collect::<Vec<_>>());
    let input = spelling.text(&word)?;
    let notation = Notation::new(language, &parser.lowered);
    let rule = parser.lowered.cfg.names[settled.rules[rule.index()].index()].clone();
    let own = match &language.body {
        Body::Grammar(rules) => rules.rules.iter().find(|it| it.name.text == rule && !it.implied),
        _ => None,
    };
    Some(Ambiguity {
        quoted: quote(&input, language.unit),
        input,
        is_shortest,
        trees: notation.trees(&trees, &word),
        precedence: advice::precedence_lines(parser, &notation, &trees),
        span: own.map_or(language.name.span, |own| own.name.span),
        rule,
    })
}

/// What `deny_ambiguity` asks for.
pub fn deny(language: &Language, parser: &Parser) -> Result<(), Diagnostic> {
    let Some(found) = find(language, parser) else { return Ok(()) };
    let Ambiguity { quoted, rule, trees: [one, other], .. } = &found;
    let message = format!("the rule `{rule}` is ambiguous: the input {quoted} has two trees");
    let error = Diagnostic::error(found.span, message)
        .help(format!("one is {one}"))
        .help(format!("the other is {other}"));
    Err(error.help(match &found.precedence {
        Some(lines) => format!("`{lines}` would settle it"),
        None => "rewrite the rule, or remove `deny_ambiguity` to let the earlier alternative win"
            .to_owned(),
    }))
}
