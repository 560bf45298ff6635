//! `EOF`, which many files name and few define.

use glush_automata::support::graph;

use crate::diagnostic::Diagnostic;
use crate::{Grammar, Name, Rule, Term, TermKind};

pub(super) const END_OF_INPUT: &str = "EOF";

/// Implies `EOF` as the empty word. That is exact only where nothing can follow it, so otherwise
/// there is a warning.
pub(super) fn imply(grammar: &mut Grammar) -> Option<Diagnostic> {
    let is_end = |term: &&Term| matches!(&term.kind, TermKind::Name(it) if it == END_OF_INPUT);
    let is_token = grammar.token_names().any(|name| name.text == END_OF_INPUT);
    if is_token || grammar.rule(END_OF_INPUT).is_some() {
        return None;
    }
    let patterns = || grammar.tokens.iter().map(|token| &token.term);
    let terms = grammar.rules.iter().flat_map(Rule::terms).chain(patterns());
    let span = terms.flat_map(|term| term.walk(|_| true)).find(is_end)?.span;
    let in_token = patterns().any(|term| term.walk(|_| true).iter().any(is_end));
    let name = Name { text: END_OF_INPUT.to_owned(), span };
    grammar
        .rules
        .push(Rule { implied: true, ..Rule::new(name, vec![Term::sequence(Vec::new(), span)]) });
    let message = "`EOF` is read as the empty word, so it also matches where the input goes on";
    (in_token || followed(grammar).last() == Some(&true)).then(|| {
        Diagnostic::warning(span, message).help("it is exact only at the end of the start rule")
    })
}

/// For each rule, whether something can come after it.
fn followed(grammar: &Grammar) -> Vec<bool> {
    let indices = grammar.rule_indices();
    let (mut uses, mut roots) = (vec![Vec::new(); grammar.rules.len()], Vec::new());
    for (rule, uses) in grammar.rules.iter().zip(&mut uses) {
        let mut pending: Vec<(&Term, bool)> = rule.terms().map(|term| (term, false)).collect();
        while let Some((term, is_followed)) = pending.pop() {
            if let TermKind::Name(name) = &term.kind {
                let named = indices.get(&grammar.key(name)).copied();
                uses.extend(named);
                roots.extend(named.filter(|_| is_followed));
            }
            for (at, part) in term.parts().into_iter().enumerate() {
                let has_more = match &term.kind {
                    TermKind::Sequence(parts) => at + 1 < parts.len(),
                    TermKind::Repeat { max, .. } => *max != Some(1),
                    _ => false,
                };
                pending.push((part, is_followed || has_more));
            }
        }
    }
    graph::reachable(&uses, roots)
}
