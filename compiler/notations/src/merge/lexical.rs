//! Makes tokens of a specification's lexical rules, once the user has given it a `skip`.
//!
//! Otherwise white space could stand between the letters of `identifier = letter { letter }`.

use std::collections::BTreeMap;

use glush_automata::support::graph;
use regex_syntax::hir::HirKind;

use crate::model::MergeRole;
use crate::{Grammar, Rule, Term, TermKind, TokenDefinition};

/// A rule becomes a token if its name marks it as lexical, it is regular, it leads to a class of
/// characters, and a rule over tokens names it. So `add_op = "+" | "-"` stays a rule.
pub(super) fn make_tokens(grammar: &mut Grammar) {
    let rules = &grammar.rules;
    if !rules.iter().any(|rule| rule.role == MergeRole::Lexical) {
        return;
    }
    let tokens = grammar.tokens.iter().filter_map(|it| Some((it.name.as_ref()?, vec![&it.term])));
    let definitions = rules.iter().map(|rule| (&rule.name, rule.terms().collect())).chain(tokens);
    let definitions: Vec<(_, Vec<&Term>)> = definitions.collect();
    let mut indices = BTreeMap::new();
    indices.extend(definitions.iter().map(|it| grammar.key(&it.0.text)).zip(0..));
    let place = |name: &str| indices.get(&grammar.key(name)).copied();
    let terms = |at: usize| definitions[at].1.iter().flat_map(|term| term.walk(|_| true));
    let named =
        |term: &Term| if let TermKind::Name(name) = &term.kind { place(name) } else { None };
    let mut uses: Vec<Vec<usize>> =
        (0..definitions.len()).map(|at| terms(at).filter_map(named).collect()).collect();

    let (mut is_regular, mut spells) = (vec![false; uses.len()], vec![false; uses.len()]);
    for at in graph::components(&uses).members.into_iter().flatten() {
        is_regular[at] = terms(at).all(|term| match &term.kind {
            TermKind::Name(name) => place(name).is_some_and(|at| is_regular[at]),
            kind => !matches!(kind, TermKind::Prose(_)),
        });
        // A token of the user's is a whole word, unless it is one class.
        spells[at] = is_class(&definitions[at].1)
            || (at < rules.len()
                && (terms(at).any(|term| is_class(&[term]))
                    || uses[at].iter().any(|&it| spells[it])));
    }
    let is_plain = |rule: &Rule| {
        rule.value_type.is_none()
            && rule.parameters.is_empty()
            && rule.alternatives.iter().all(|it| it.action.is_none())
    };
    let is_lexical = |at: usize| {
        rules
            .get(at)
            .is_some_and(|rule| rule.role == MergeRole::Lexical && !rule.is_entry && is_plain(rule))
            && is_regular[at]
            && spells[at]
            && !is_list_of_tokens(&definitions[at].1)
    };
    let start = grammar.start.as_ref().and_then(|start| place(&start.text)).unwrap_or(0);
    (0..uses.len())
        .filter(|&at| at >= rules.len() || is_lexical(at))
        .for_each(|at| uses[at].clear());
    let is_needed = graph::reachable(&uses, grammar.entries().chain([start]));
    let is_token: Vec<bool> =
        (0..rules.len()).map(|at| at != start && is_needed[at] && is_lexical(at)).collect();
    let mut is_token = is_token.into_iter();
    let tokens = grammar.rules.extract_if(.., |_| is_token.next() == Some(true));
    grammar.tokens.extend(tokens.map(TokenDefinition::of_rule));
}

/// Whether these alternatives only gather tokens, which other rules may name too.
fn is_list_of_tokens(alternatives: &[&Term]) -> bool {
    let is_whole = |term: &&Term| matches!(term.kind, TermKind::Name(_) | TermKind::Literal { .. });
    alternatives.iter().all(is_whole) && !is_class(alternatives)
}

/// Whether these alternatives are a range, a regex's class, or a list of letters and digits.
fn is_class(alternatives: &[&Term]) -> bool {
    let is_letter = |term: &&Term| matches!(&term.kind, TermKind::Literal { text, .. } if text.parse().is_ok_and(char::is_alphanumeric));
    match alternatives {
        [Term { kind: TermKind::Set(set), .. }] => set.len() > 1,
        [Term { kind: TermKind::Regex { pattern, .. }, .. }] => {
            regex_syntax::parse(pattern).is_ok_and(|it| matches!(it.kind(), HirKind::Class(_)))
        }
        _ => alternatives.len() > 1 && alternatives.iter().all(is_letter),
    }
}
