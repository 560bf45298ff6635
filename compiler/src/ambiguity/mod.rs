//! Conflicts and ambiguity, in the user's own terms: what `glush info` shows and `deny_ambiguity` refuses.

mod advice;
pub mod nodes;
pub mod notation;
pub mod spelling;
mod stateful;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use glush_automata::regex::word::quote;
use glush_automata::support::Budget;
use glush_grammars::ambiguity::{Witness, from_conflicts, search};
use glush_notations::diagnostic::{Diagnostic, Span};
use spelling::Spelling;

use crate::language::{Body, Language};
use crate::machine::Compiled;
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
    let (limits, spelling) = (&language.options.limits, Spelling::new(language, parser));
    let is_real = |witness: &Witness| spelling.text(&witness.word).is_some();
    // A walk through the tables does not see that nothing can follow a `$`.
    let quick = || from_conflicts(&parser.table, &mut Budget::share(limits, 2, 1), &is_real);
    let first = parser.lowered.end.is_none().then(quick).flatten();
    let known = first.as_ref().map(|it| it.word.len());
    let budget = &mut Budget::share(limits, if known.is_some() { 2 } else { 1 }, 1);
    let all = parser.settled(budget).ok();
    let least = all.as_ref().and_then(|all| Some((search(&all.cfg, known, budget, is_real)?, all)));
    let (Witness { word, trees, rule, is_shortest }, settled) =
        least.or(first.map(|first| (first, &parser.table.settled)))?;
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

/// What `conflicts = N` asks for.
pub fn expect(compiled: &Compiled<'_>, expected: u64) -> Result<(), Diagnostic> {
    const MOST_SHOWN: usize = 5;
    let language = &compiled.language;
    let name = &language.name.text;
    if !matches!(language.body, Body::Grammar(_)) || language.written.is_some() {
        let message = format!("`conflicts` is for the rules of a grammar, and `{name}` has none");
        return Err(Diagnostic::error(language.name.span, message).help("leave out the option"));
    }
    let parser = compiled.parser()?;
    let count = parser.conflicts.len();
    if count as u64 == expected {
        return Ok(());
    }
    let plural = if count == 1 { "" } else { "s" };
    let message = format!("`{name}` has {count} conflict{plural}, not the {expected} expected");
    let mut error = Diagnostic::error(language.name.span, message);
    for Conflict { ahead, reduce, shift, .. } in conflicts(language, &parser, MOST_SHOWN) {
        let reductions = reduce.iter().map(|item| format!("reduce `{item}`"));
        let ways: Vec<_> =
            reductions.chain(shift.first().map(|item| format!("shift `{item}`"))).collect();
        error = error.help(format!("before {ahead}: {}", ways.join(" or ")));
    }
    if count > MOST_SHOWN {
        error = error.help("`glush info --json` lists more");
    }
    if let Some(lines) = find(language, &parser).and_then(|found| found.precedence) {
        error = error.help(format!("`{lines}` would settle an ambiguity"));
    }
    Err(error.help(format!("if that is as intended, set `conflicts` to {count}")))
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
